//! Other ways to write the lists of numbers in a model.

use super::forms::each;
use crate::package::Package;
use crate::xml::{Value, with_exponent};

const LISTS: [&str; 9] = [
    "Positions",
    "Normals",
    "TextureCoordinates",
    "RelativeMatrix",
    "RelativePosition",
    "Position",
    "Sight",
    "Right",
    "Up",
];

/// Changes every list of numbers: those of coordinates, and with `indices` the others too.
fn lists(package: &mut Package, indices: bool, change: &dyn Fn(&str) -> String) {
    for (_, root) in &mut package.documents {
        root.each(&mut |node| {
            let has_list = LISTS.contains(&&*node.name);
            let is_list = |name: &str| name == "vertices" || indices && matches!(name, "triangles" | "strips" | "fans");
            let attributes = node.attributes.iter_mut().filter(|(name, _)| is_list(name)).map(|(_, value)| value);
            for value in attributes.chain(node.text.as_mut().filter(|_| has_list)) {
                if let Value::Text(list) = value {
                    *list = change(list);
                }
            }
        });
    }
}

/// `list` with each number spelled anew, from its value and its position.
pub(super) fn respelled(list: &str, spell: fn(f64, usize) -> String) -> String {
    let mut position = 0;
    let mut word = |word: &str| {
        position += 1;
        word.parse().map_or(word.to_owned(), |number| spell(number, position))
    };
    let tuples = list.split(',').map(|tuple| tuple.split_whitespace().map(&mut word).collect::<Vec<_>>().join(" "));
    tuples.collect::<Vec<_>>().join(",")
}

/// The digits of a number with a point after the first, and its power of ten.
fn parts(scientific: &str) -> (&str, i32) {
    let (digits, power) = scientific.split_once('e').expect("it was written with an exponent");
    (digits, power.parse().expect("an exponent is whole"))
}

/// As `1.25e+001`.
pub(super) fn with_long_exponent(number: f64) -> String {
    with_exponent(&format!("{number:e}"), 3)
}

pub fn exponents(package: &mut Package) {
    each(package, &mut |node| {
        if let ("Attr", Some(Value::Text(value))) = (&*node.name, node.get("Value"))
            && let Some(list) = value.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'))
        {
            node.set("Value", &format!("[{}]", respelled(list, |number, _| with_long_exponent(number))));
        }
    });
    lists(package, false, &|list| respelled(list, |number, _| with_long_exponent(number)));
}

/// Five spellings in turn, so that each comes to stand for x, y and z.
fn unusually(number: f64, position: usize) -> String {
    let (sign, scientific) = (if number < 0.0 { "-" } else { "" }, format!("{:e}", number.abs()));
    let (digits, power) = parts(&scientific);
    let digits = digits.replace('.', "");
    match position % 5 {
        turn if number == 0.0 => ["-0", "1e-50", "0.", "-0.000000", "+.0"][turn].to_owned(),
        0 => format!("{number:+}"),
        1 => format!("{number:E}"),
        2 => format!("{sign}.{digits}e{}", power + 1),
        3 => format!("{number:.32e}"),
        _ => format!("{sign}00{digits}.e{}", power + 1 - digits.len() as i32),
    }
}

pub fn every_spelling(package: &mut Package) {
    lists(package, false, &|list| respelled(list, unusually));
}

pub fn loose(package: &mut Package) {
    lists(package, true, &|list| format!(" {}\n", list.replace(' ', " \t").replace(',', " ,\n ")));
}

/// A comment, a CDATA section and a processing instruction cut each list into several pieces of text.
pub fn interrupted(package: &mut Package) {
    for (_, root) in &mut package.documents {
        root.each(&mut |node| {
            if let Some(Value::Text(list)) = node.text.as_ref().filter(|_| LISTS.contains(&&*node.name)) {
                let (first, rest) = list.split_at(list.len() / 3);
                let (second, third) = rest.split_at(rest.len() / 2);
                node.text = Some(Value::Raw(format!("{first}<!-- 1 2 3 --><![CDATA[{second}]]><?page 2?>{third}")));
            }
        });
    }
}

/// How long [`padded`] makes the positions of a large mesh. XML libraries often stop at ten million bytes.
pub const LONGEST_TEXT: usize = 10_500_000;

/// Indents each position of a large mesh on a line of its own. Blanks cost the least to make and to read.
pub fn padded(package: &mut Package) {
    for (_, root) in &mut package.documents {
        let Some(Value::Text(list)) = root.find("Positions").and_then(|list| list.text.as_mut()) else { continue };
        let commas = list.matches(',').count();
        if commas > usize::from(u16::MAX) {
            let blanks = LONGEST_TEXT.saturating_sub(list.len()) / commas;
            *list = list.replace(',', &format!(",\n{}", " ".repeat(blanks)));
        }
    }
    // It packs to a thousandth of its size, as a blank picture does.
    package.files.push(crate::zip::Entry::new("Preview.dat", vec![0xFF; 300_000]));
}
