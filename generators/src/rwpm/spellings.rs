//! Ways to write a pattern that change nothing.

use super::part21::{File, Layout, Names, Numbers, Record, Value};

/// An id, what completes "Reads ...", and the change.
pub type Respelling = (&'static str, &'static str, fn(&mut File));

fn scopes(file: &mut File) {
    file.nest("COMPOSITE_CURVE_FEATURE", &["POLYLINE", "ARC"], false);
    file.nest("ORIENTATION_CONSTRAINT", &["LINE"], false);
    file.nest("GRADE_DATA_AT_POINT", &["GRADE_DELTA"], false);
}

/// Forms that every reader must take.
#[rustfmt::skip]
pub static REQUIRED: &[Respelling] = &[
    ("one-line", "a file without any line break", |f| f.spelling.layout = Layout::OneLine),
    ("sprawling", "a file with CRLF and blanks between its tokens", |f| f.spelling.layout = Layout::Sprawling),
    ("comments", "past comments that hold quotes and instances", |f| f.spelling.layout = Layout::Comments),
    ("exponents", "reals with exponents", |f| f.spelling.numbers = Numbers::Exponent),
    ("padded-numbers", "numbers with a plus sign and spare zeros", |f| f.spelling.numbers = Numbers::Padded),
    ("long-names", "instance names of nine digits, in no order", |f| f.spelling.names = Names::Scattered),
    ("forward-references", "references to instances that come later", |f| f.spelling.reversed = true),
    ("scopes", "curves, lines and deltas in the scopes of their owners", scopes),
    ("nested-scopes", "scopes within scopes", |f| {
        scopes(f);
        f.nest("BASIC_PATTERN_PIECE", &["COMPOSITE_CURVE_FEATURE", "ORIENTATION_CONSTRAINT"], false);
        f.nest("GRADE_RULES_OF_PIECE", &["GRADE_DATA_AT_POINT"], false);
    }),
    ("export-lists", "a size that a scope exports", |f| f.nest("GRADE_RULES_OF_PATTERN", &["PATTERN_SIZE"], true)),
    ("unused-instances", "past a curve and a size that nothing refers to", |f| {
        let points = [(-70.5, 3.0), (-61.0, 12.25)].map(|(x, y)| f.add("POINT", [Value::Real(x), Value::Real(y)]));
        let curve = f.add("POLYLINE", [Value::List(points.to_vec())]);
        f.add("COMPOSITE_CURVE_FEATURE", [Value::raw(".SEW_LINE."), Value::List(vec![curve])]);
        f.add("PATTERN_SIZE", [Value::Real(99.0), Value::Unset]);
    }),
];

/// Writes every V notch as a complex instance.
pub(super) fn complex_notches(file: &mut File) {
    for position in file.all("V_NOTCH") {
        let records = &mut file.instances[position].records;
        let base = records[0].values.remove(0);
        records.splice(..0, [Record::new("NOTCH_FEATURE", [base]), Record::new("PATTERN_GEOMETRY_ENTITY", [])]);
    }
}

/// Forms that turn on an open reading, each with its id.
#[rustfmt::skip]
pub static OPEN: &[(&str, Respelling)] = &[
    ("p21.reading.line-breaks", ("wrapped", "lines that break in the middle of tokens", |f| f.spelling.layout = Layout::Wrapped)),
    ("p21.reading.leading-zeros", ("leading-zeros", "names that are defined with leading zeros and used without", |f| f.spelling.names = Names::Padded)),
    ("p21.reading.complex", ("complex-instances", "notches written as complex instances", complex_notches)),
    ("p21.reading.exports", ("exported-twice", "points that are exported through two scopes", |f| {
        scopes(f);
        f.nest("POLYLINE", &["POINT"], true);
    })),
];
