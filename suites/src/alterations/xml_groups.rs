//! Changes to all the elements of one kind at once. A request reaches few of them, and these are sure to hit one.

use std::collections::BTreeMap;
use std::ops::Range;

use roxmltree::{Document, Node};

use super::edit::{Alteration, Vocabulary};
use super::other_texts::other_texts;

type Edits = Vec<(Range<usize>, String)>;

/// `names_of` gives the items that an element stands for, the most general last.
pub(super) fn alterations<'a>(
    document: &'a Document<'a>,
    entry: usize,
    vocabulary: &Vocabulary,
    names_of: &dyn Fn(Node<'a, 'a>) -> Vec<String>,
) -> Vec<Alteration> {
    let mut groups: BTreeMap<Vec<String>, Vec<Node<'_, '_>>> = BTreeMap::new();
    for element in document.root_element().descendants().skip(1).filter(Node::is_element) {
        groups.entry(names_of(element)).or_default().push(element);
    }
    let mut alterations = Vec::new();
    for (items, elements) in &groups {
        let Some((place, name)) = items.last().and_then(|item| item.rsplit_once('/')) else { continue };
        let mut add = |items: Vec<String>, mut edits: Edits| {
            edits.sort_by_key(|(range, _)| range.start);
            edits.dedup_by_key(|(range, _)| range.start);
            alterations.extend((!edits.is_empty()).then_some(Alteration { items, entry, edits }));
        };
        add(items.clone(), elements.iter().filter_map(|&element| other_number(element)).collect());

        let is_bare = |element: &Node<'_, '_>| !element.has_children() && element.attributes().len() == 0;
        if elements.iter().all(is_bare) {
            let siblings = format!("{place}/");
            for other in vocabulary.after(&siblings).filter(|other| *other != name && !other.contains(' ')) {
                add(items.clone(), elements.iter().map(|element| (element.range(), format!("<{other}/>"))).collect());
            }
        }

        let label = place.split(' ').next().unwrap_or_default();
        for id in elements[0].attributes().map(|attribute| attribute.name()).filter(|name| is_id(name)) {
            let item = format!("{label} {name}@{id}");
            if vocabulary.names().contains(&item) {
                add(
                    vec![item],
                    elements.iter().flat_map(|&element| exchange_with_next(element, id)).flatten().collect(),
                );
            }
        }
    }
    alterations
}

fn is_id(attribute: &str) -> bool {
    attribute == "id" || attribute.ends_with("Id")
}

/// Changes the first number in an attribute of `element`, or of something in it.
fn other_number(element: Node<'_, '_>) -> Option<(Range<usize>, String)> {
    let mut attributes = element.descendants().flat_map(|inner| inner.attributes());
    let number = attributes.find(|attribute| !is_id(attribute.name()) && attribute.value().parse::<f64>().is_ok())?;
    Some((number.range_value(), other_texts(number.value()).into_iter().next()?))
}

/// If `element` is the first of its name in its parent, exchanges its `id` with that of the second.
fn exchange_with_next(element: Node<'_, '_>, id: &str) -> Option<Edits> {
    let mut alike = element.parent()?.children().filter(|sibling| sibling.has_tag_name(element.tag_name()));
    let pair = [alike.next().filter(|first| *first == element)?, alike.next()?];
    let [one, other] = pair.map(|element| element.attribute_node(id).map(|attribute| attribute.range_value()));
    let (one, other, text) = (one?, other?, element.document().input_text());
    Some(vec![(one.clone(), text[other.clone()].to_owned()), (other, text[one].to_owned())])
}
