//! The names in a jumble.

use crate::random::Random;

/// Alike but for case, blanks or the composition of a letter; or like a number or a keyword.
const NAMES: [&str; 12] =
    ["Bolt", "bolt", " Bolt ", "Bolt.1", "Bolt\tM8", "Écrou", "E\u{301}crou", "", "0", "1.50", "null", "a/b:c#d\\n"];

pub(super) fn name(random: &mut Random) -> Option<String> {
    random.pick(&[true, true, true, false]).then(|| random.pick(&NAMES).to_owned())
}
