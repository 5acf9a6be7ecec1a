//! Ways to write a pattern that change nothing.

use std::collections::HashMap;

use super::part21::Value::{self, Integer, List, Real, Reference, Unset};
use super::part21::{File, Layout, Names, Record};
use super::tokens::{Numbers, Strings, string};
use crate::random::Random;

/// An id, what completes "Reads ...", and the change.
pub type Respelling = (&'static str, &'static str, fn(&mut File));

const GARMENT: &str = "READY_TO_WEAR_PATTERN";

fn scopes(file: &mut File) {
    file.nest_private(|owner, inner| {
        matches!(
            (owner, inner),
            ("COMPOSITE_CURVE_FEATURE", _) | ("ORIENTATION_CONSTRAINT", _) | ("GRADE_DATA_AT_POINT", "GRADE_DELTA")
        )
    });
}

/// The parameters of each instance of an entity.
fn each<'a>(file: &'a mut File, keyword: &'a str) -> impl Iterator<Item = &'a mut Vec<Value>> {
    let records = file.instances.iter_mut().map(|instance| &mut instance.records[0]);
    records.filter(move |record| record.keyword == keyword).map(|record| &mut record.values)
}

fn first_values(file: &mut File, keyword: &str) -> Vec<Value> {
    each(file, keyword).next().cloned().unwrap_or_default()
}

/// Adds a polyline. It ends on its first point if that is given again.
pub(super) fn polyline(file: &mut File, points: &[(f64, f64)]) -> Value {
    let points = points.iter().map(|&(x, y)| file.add("POINT", [Real(x), Real(y)])).collect();
    file.add("POLYLINE", [List(points)])
}

/// Adds a basic piece with this boundary, and gives a `PATTERN_PIECE` of it.
pub(super) fn add_piece(file: &mut File, boundary: &[(f64, f64)]) -> Value {
    let curve = polyline(file, boundary);
    let cut = file.add("COMPOSITE_CURVE_FEATURE", [Value::raw(".BOUNDARY_CUT."), List(vec![curve])]);
    let name = Value::Text(format!("POCKET {}", file.instances.len()));
    let piece = file.add("BASIC_PATTERN_PIECE", [name, Unset, List(vec![cut]), Unset]);
    file.add("PATTERN_PIECE", [piece, Value::raw(".BASIC."), Integer(1)])
}

/// Adds what is left of an earlier state of the work.
fn leftovers(file: &mut File) {
    file.flatten();
    let curve = polyline(file, &[(-70.5, 3.0), (-61.0, 12.25)]);
    file.add("COMPOSITE_CURVE_FEATURE", [Value::raw(".SEW_LINE."), List(vec![curve])]);
    file.add("MARK_FEATURE", [Value::raw(".DRILL_HOLE."), Reference(0)]);
    file.add("PATTERN_SIZE", [Real(777.0), Unset]);
    let mut uses = first_values(file, "PATTERN")[3].targets().into_iter().map(Reference).collect::<Vec<_>>();
    uses.push(add_piece(file, &[(1.0, 1.0), (9.0, 1.0), (9.0, 7.0), (1.0, 1.0)]));
    file.add("PATTERN", [Value::text("DRAFT"), Unset, Real(0.2), List(uses)]);
    let name = first_values(file, "BASIC_PATTERN_PIECE").swap_remove(0);
    let identifier = Value::Text(format!("DRAFT {}", file.instances.len()));
    let point = file.add("GRADE_POINT", [Reference(0), identifier.clone()]);
    let steps = first_values(file, "GRADE_RULES_OF_PATTERN").get(1).map_or(1, |sizes| sizes.targets().len() - 1);
    let deltas = List((0..steps).map(|_| file.add("GRADE_DELTA", [Real(9.0), Real(-7.0)])).collect());
    file.add("GRADE_DATA_AT_POINT", [point, Value::raw(".F."), deltas, Unset]);
    file.add("GRADE_RULES_OF_PIECE", [name, identifier, Unset, List(Vec::new())]);
}

/// Lets one instance stand for all the deltas, polylines, lines, marks or V notches that are equal to it.
pub fn share_equal_instances(file: &mut File) {
    file.flatten();
    let (mut first_of, mut stand_ins) = (HashMap::new(), Vec::from_iter(0..file.instances.len()));
    for position in
        ["GRADE_DELTA", "POLYLINE", "LINE", "MARK_FEATURE", "V_NOTCH"].into_iter().flat_map(|keyword| file.all(keyword))
    {
        stand_ins[position] = *first_of.entry(format!("{:?}", file.instances[position].records)).or_insert(position);
    }
    for record in file.instances.iter_mut().flat_map(|instance| &mut instance.records) {
        for value in &mut record.values {
            value.redirect(&|target| stand_ins[target]);
        }
    }
}

/// Writes each coordinate that is zero in another way, or as what rounding leaves of it.
pub fn odd_zeros(file: &mut File) {
    let spellings = ["6.123233995736766E-17", "-0.", "-1.E-100", "0.E+00", "+0.0"];
    let zeros = each(file, "POINT").flatten().filter(|value| **value == Real(0.0));
    for (zero, spelling) in zeros.zip(spellings.into_iter().cycle()) {
        *zero = Value::raw(spelling);
    }
}

/// Spells the name of a piece otherwise in its rules than in the piece.
pub fn respell_rule_names(file: &mut File) {
    for values in each(file, "GRADE_RULES_OF_PIECE") {
        if let Value::Text(name) = &values[0] {
            values[0] = Value::Raw(string(name, Strings::Runs));
        }
    }
}

/// Spells the numbers, names and layout in ways that are left to chance.
pub fn at_random(file: &mut File, random: &mut Random) {
    for (_, _, respell) in REQUIRED.iter().filter(|(id, ..)| !id.contains("scopes") && !id.starts_with("export")) {
        if random.whole(0, 3) == 0 {
            respell(file);
        }
    }
    if random.coin() {
        file.nest_private(|_, _| true);
    }
}

/// Has the base size be a second instance that says the same as the listed one.
pub fn copy_base_size(file: &mut File) {
    let listed = first_values(file, GARMENT)[1].targets()[0];
    let copy = file.add("PATTERN_SIZE", file.instances[listed].records[0].values.clone());
    for garment in each(file, GARMENT) {
        garment[1] = copy.clone();
    }
}

/// Adds a second `READY_TO_WEAR_PATTERN`, which differs in its unit.
pub fn second_pattern(file: &mut File) {
    file.flatten();
    let mut values = first_values(file, GARMENT);
    let is_in_inches = values[0] == Value::Enumeration("inch".to_owned());
    values[0] = Value::raw(if is_in_inches { ".CENTIMETER." } else { ".INCH." });
    file.add(GARMENT, values);
}

fn reverse_sets(file: &mut File) {
    let sets = [("BASIC_PATTERN_PIECE", 2), ("PATTERN", 3), ("GRADE_RULES_OF_PIECE", 3), ("GRADE_RULES_OF_PATTERN", 2)];
    for (keyword, position) in sets {
        for members in each(file, keyword).filter_map(|values| values[position].list()) {
            members.reverse();
        }
    }
}

fn full_header(file: &mut File) {
    let texts = |lines: &[&str]| List(lines.iter().map(|line| Value::text(line)).collect());
    file.header[0].values = vec![texts(&["ENDSEC; DATA;", "FILE_SCHEMA(('OTHER'));"]), Value::text("1")];
    file.header[1].values[1] = Value::text("1993-01-31T15:05:00-05:00");
    file.header[1].values[2] = texts(&["A. O'Cutter", "#1=POINT(9.,9.);"]);
    file.header[2].values[0] = texts(&["RWPM_SCHEMA { 1 0 10303 5115 1 }"]);
    file.header.push(Record::new("!PLOTTER", [Value::text("wide"), Integer(2), List(vec![Real(1.5), Unset])]));
}

/// Forms that every reader must take.
#[rustfmt::skip]
pub static REQUIRED: &[Respelling] = &[
    ("one-line", "a file without any line break", |f| f.spelling.layout = Layout::OneLine),
    ("sprawling", "a file with CRLF and blanks between its tokens", |f| f.spelling.layout = Layout::Sprawling),
    ("carriage-returns", "lines that end with a carriage return alone", |f| f.spelling.layout = Layout::Returns),
    ("comments", "past comments that hold quotes and instances", |f| f.spelling.layout = Layout::Comments),
    ("odd-comments", "past comments that are empty, are long, span lines or hold `/*`", |f| f.spelling.layout = Layout::OddComments),
    ("exponents", "reals with exponents", |f| f.spelling.numbers = Numbers::Exponent),
    ("wide-exponents", "exponents of three digits", |f| f.spelling.numbers = Numbers::WideExponent),
    ("whole-mantissas", "reals such as `125.E-1`", |f| f.spelling.numbers = Numbers::WholeMantissa),
    ("small-mantissas", "reals such as `0.000000000000125E14`", |f| f.spelling.numbers = Numbers::SmallMantissa),
    ("long-reals", "reals of forty digits", |f| f.spelling.numbers = Numbers::Long),
    ("padded-numbers", "numbers with a plus sign and spare zeros", |f| f.spelling.numbers = Numbers::Padded),
    ("long-names", "instance names of nine digits, in no order", |f| f.spelling.names = Names::Scattered),
    ("close-names", "instance names that are the same once they are cut short", |f| f.spelling.names = Names::Close),
    ("forward-references", "references to instances that come later", |f| f.spelling.reversed = true),
    ("reversed-sets", "sets whose members come in another order than their instances", reverse_sets),
    ("full-header", "a header with an object identifier, a user-defined entity and awkward strings", full_header),
    ("scopes", "curves, lines and deltas in the scopes of their owners", scopes),
    ("nested-scopes", "scopes within scopes", |f| {
        scopes(f);
        f.nest("BASIC_PATTERN_PIECE", &["COMPOSITE_CURVE_FEATURE", "ORIENTATION_CONSTRAINT"], false);
        f.nest("GRADE_RULES_OF_PIECE", &["GRADE_DATA_AT_POINT"], false);
    }),
    ("deep-scopes", "each instance in the scope of its only user", |f| f.nest_private(|_, _| true)),
    ("export-lists", "a size that a scope exports", |f| f.nest("GRADE_RULES_OF_PATTERN", &["PATTERN_SIZE"], true)),
    ("unused-instances", "past a curve, a size, a piece, rules and a pattern that nothing refers to", leftovers),
    ("unused-first", "past such instances when they come first", |f| {
        leftovers(f);
        (f.spelling.reversed, f.spelling.names) = (true, Names::Falling);
    }),
];

/// Writes every notch as a complex instance.
pub(super) fn complex_notches(file: &mut File) {
    for position in [file.all("V_NOTCH"), file.all("SLIT_NOTCH")].concat() {
        let records = &mut file.instances[position].records;
        let base = records[0].values.remove(0);
        records.splice(..0, [Record::new("NOTCH_FEATURE", [base]), Record::new("PATTERN_GEOMETRY_ENTITY", [])]);
    }
}

/// Writes every instance of a subtype as a complex one.
fn complex_instances(file: &mut File) {
    complex_notches(file);
    for records in file.instances.iter_mut().map(|instance| &mut instance.records) {
        let supertype = match &*records[0].keyword {
            "ARC" | "POLYLINE" => "BOUNDED_CURVE",
            "MARK_FEATURE" | "ORIENTATION_CONSTRAINT" | "ANNOTATION_FEATURE" | "COMPOSITE_CURVE_FEATURE" => {
                "PATTERN_GEOMETRY_ENTITY"
            }
            _ => continue,
        };
        records.push(Record::new(supertype, []));
        records.sort_by(|a, b| a.keyword.cmp(&b.keyword));
    }
}

/// Forms that turn on an open reading, each with its id.
#[rustfmt::skip]
pub static OPEN: &[(&str, Respelling)] = &[
    ("p21.reading.line-breaks", ("wrapped", "lines that break in the middle of tokens", |f| f.spelling.layout = Layout::Wrapped)),
    ("p21.reading.leading-zeros", ("leading-zeros", "names that are defined with leading zeros and used without", |f| f.spelling.names = Names::Padded)),
    ("p21.reading.complex", ("complex-instances", "curves and features written as complex instances", complex_instances)),
    ("p21.reading.exports", ("exported-twice", "points that are exported through two scopes", |f| {
        scopes(f);
        f.nest("POLYLINE", &["POINT"], true);
    })),
];
