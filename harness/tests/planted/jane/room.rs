//! Limits on size. A quirk such as `has room for 256 tract in openPath` or `has room for 256 characters of id` names one.

use super::archive::{Outcome, Reader, Tag, all};

impl Reader<'_> {
    /// The amount, and the words after it.
    fn room(&self) -> Option<(usize, &str)> {
        let (amount, what) = self.quirk.strip_prefix("has room for ")?.split_once(' ')?;
        Some((amount.parse().ok()?, what))
    }

    pub fn require_room_for(self, what: &str, amount: usize) -> Outcome<()> {
        let is_over = self.room().is_some_and(|(most, limited)| limited == what && amount > most);
        if is_over { Err(format!("too many {what}")) } else { Ok(()) }
    }

    pub fn require_room_in(self, root: Tag<'_>) -> Outcome<()> {
        let Some((_, what)) = self.room() else { return Ok(()) };
        let amount = if let Some(name) = what.strip_prefix("characters of ") {
            let texts = root
                .descendants()
                .filter_map(|node| node.attribute(name).or(node.text().filter(|_| node.has_tag_name(name))));
            texts.map(|text| text.chars().count()).max()
        } else if let Some((child, parent)) = what.split_once(" in ") {
            root.descendants().filter(|node| node.has_tag_name(parent)).map(|node| all(node, child).count()).max()
        } else {
            None
        };
        self.require_room_for(what, amount.unwrap_or(0))
    }
}
