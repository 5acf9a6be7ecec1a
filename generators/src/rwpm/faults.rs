//! One-fault mutations of a written pattern that has one piece and something of everything.

use super::part21::Value::{self, Integer, List, Real, Reference, Unset};
use super::part21::{CUT, File, Record};
use super::spellings::{add_piece, complex_notches, polyline};
use crate::faults::{Fault, fatal, mild};

const PIECE: &str = "BASIC_PATTERN_PIECE";
const COMPOSITE: &str = "COMPOSITE_CURVE_FEATURE";
const DATA: &str = "GRADE_DATA_AT_POINT";
const PIECE_RULES: &str = "GRADE_RULES_OF_PIECE";
const RULES: &str = "GRADE_RULES_OF_PATTERN";
const GARMENT: &str = "READY_TO_WEAR_PATTERN";

/// Each entity's attributes. `?` marks an optional one, and a digit the lower bound of an aggregate.
#[rustfmt::skip]
const ENTITIES: &[(&str, &[&str])] = &[
    ("PATTERN_SIZE", &["size_number", "?alternate_size"]),
    ("POINT", &["x", "y"]),
    ("LINE", &["location1", "location2"]),
    ("MARK_FEATURE", &["feature_type", "location"]),
    ("V_NOTCH", &["notch_base_point", "depth", "width"]),
    ("SLIT_NOTCH", &["notch_base_point", "depth", "angle"]),
    ("ORIENTATION_CONSTRAINT", &["feature_type", "location"]),
    ("ANNOTATION_FEATURE", &["text", "location"]),
    ("ARC", &["start_point", "intermediate_point", "end_point"]),
    ("POLYLINE", &["2points"]),
    (COMPOSITE, &["feature_type", "1composite_curve"]),
    (PIECE, &["piece_name", "?description", "1geometry_entities", "?tolerance"]),
    ("PATTERN_PIECE", &["piece", "mirror_type", "quantity"]),
    ("PATTERN", &["style_name", "?description", "?tolerance", "1pattern_pieces"]),
    ("GRADE_POINT", &["location", "identifier"]),
    ("GRADE_DELTA", &["delta_x", "delta_y"]),
    (DATA, &["point", "smooth_option", "1grade_deltas", "?alternate_grade_reference_line"]),
    (PIECE_RULES, &["piece_name", "?identifier", "?grade_reference_line", "0rules"]),
    (RULES, &["?identifier", "2pattern_sizes", "0rules"]),
    (GARMENT, &["unit", "base_size", "base_pattern", "?grade_rules"]),
];

/// One way to break what the schema says of an entity's attributes.
#[derive(Clone)]
pub struct Breach {
    pub id: String,
    pub rule: &'static str,
    /// Completes "a file in which ...".
    pub text: String,
    keyword: &'static str,
    position: usize,
    edit: Edit,
}

#[derive(Clone, Copy)]
enum Edit {
    Remove,
    Unset,
    Mistype,
    Keep(usize),
}

pub fn breaches() -> Vec<Breach> {
    let mut all = Vec::new();
    for &(keyword, attributes) in ENTITIES {
        for (position, marked) in attributes.iter().enumerate() {
            let name = marked.trim_start_matches(['?', '0', '1', '2']);
            let mut add = |kind: &str, rule, fault: &str, edit| {
                let id = format!("{}.{name}.{kind}", keyword.to_lowercase()).replace('_', "-");
                all.push(Breach {
                    id,
                    rule,
                    text: format!("`{name}` of a `{keyword}` {fault}"),
                    keyword,
                    position,
                    edit,
                });
            };
            add("type", "rwpm.attribute.type", "is of the wrong type", Edit::Mistype);
            if !marked.starts_with('?') {
                add("unset", "rwpm.attribute.missing", "is `$`", Edit::Unset);
            }
            if let Ok(least @ 1..) = marked[..1].parse::<usize>() {
                add("too-few", "rwpm.aggregate.too-few", "has too few members", Edit::Keep(least - 1));
            }
            if position + 1 == attributes.len() {
                add("left-out", "rwpm.attribute.count", "is left out", Edit::Remove);
            }
        }
    }
    all
}

impl Breach {
    pub fn apply(&self, file: &mut File) -> Option<()> {
        let stranger = file.add(if self.keyword == DATA { "POINT" } else { "GRADE_DELTA" }, [Real(1.0), Real(2.0)]);
        let values = values(file, self.keyword)?;
        let value = &mut values[self.position];
        match (self.edit, &mut *value) {
            (Edit::Remove, _) => drop(values.pop()),
            (Edit::Unset, _) => *value = Unset,
            (Edit::Keep(count), _) => value.list()?.truncate(count),
            (Edit::Mistype, Reference(_)) => *value = stranger,
            (Edit::Mistype, List(items)) => *items.first_mut()? = stranger,
            (Edit::Mistype, Value::Text(_) | Unset) => *value = Value::raw(".T."),
            (Edit::Mistype, Integer(_)) => *value = Real(1.5),
            (Edit::Mistype, _) => *value = Value::text("1"),
        }
        Some(())
    }
}

fn first(file: &File, keyword: &str) -> Option<usize> {
    file.all(keyword).first().copied()
}

/// The parameters of the first instance of an entity.
fn values<'a>(file: &'a mut File, keyword: &str) -> Option<&'a mut Vec<Value>> {
    let position = first(file, keyword)?;
    Some(&mut file.instances[position].records[0].values)
}

fn set(file: &mut File, keyword: &str, position: usize, value: Value) -> Option<()> {
    values(file, keyword).map(|values| values[position] = value)
}

fn spell(file: &mut File, keyword: &str, position: usize, text: &str) -> Option<()> {
    set(file, keyword, position, Value::raw(text))
}

fn members<'a>(file: &'a mut File, keyword: &str, position: usize) -> Option<&'a mut Vec<Value>> {
    values(file, keyword)?[position].list()
}

fn repeat_member(file: &mut File, keyword: &str, position: usize) -> Option<()> {
    let members = members(file, keyword, position)?;
    members.push(members.last()?.clone());
    Some(())
}

/// Adds a copy of the first instance of an entity, in the same scope.
fn copy(file: &mut File, keyword: &str) -> Option<Value> {
    file.instances.push(file.instances[first(file, keyword)?].clone());
    Some(Reference(file.instances.len() - 1))
}

/// A copy would refer to what the original's scope keeps to itself.
fn copy_flat(file: &mut File, keyword: &str) -> Option<Value> {
    file.flatten();
    copy(file, keyword)
}

fn frame(file: &mut File, part: usize, text: &'static str) -> Option<()> {
    file.frame[part] = text;
    Some(())
}

fn header(file: &mut File, entity: usize, position: usize, value: Value) -> Option<()> {
    file.header[entity].values[position] = value;
    Some(())
}

/// Changes what stands around the record of the first point.
fn punctuate(file: &mut File, equals: &'static str, terminator: &'static str) -> Option<()> {
    let point = file.instances.first_mut()?;
    (point.equals, point.terminator) = (equals, terminator);
    Some(())
}

fn rename(file: &mut File, keyword: &str, to: &str, keep: usize) -> Option<()> {
    let position = first(file, keyword)?;
    let record = &mut file.instances[position].records[0];
    record.values.truncate(keep);
    record.keyword = to.to_owned();
    Some(())
}

fn name(file: &mut File, digits: &str) -> Option<()> {
    file.instances.first_mut().map(|point| point.name = Some(digits.to_owned()))
}

fn complex_notch(file: &mut File) -> Option<&mut Vec<Record>> {
    let position = first(file, "V_NOTCH")?;
    complex_notches(file);
    Some(&mut file.instances[position].records)
}

/// Moves one end of a curve a whole unit off the point that it shares with its neighbour.
fn detach(file: &mut File, curve: usize, is_last: bool, by: f64) -> Option<()> {
    let points = Value::List(file.instances[curve].records[0].values.clone()).targets();
    let [Real(x), Real(y)] =
        file.instances[*if is_last { points.last() } else { points.first() }?].records[0].values[..]
    else {
        return None;
    };
    let moved = file.add("POINT", [Real(((x + by) * 1000.0).round() / 1000.0), Real(y)]);
    let points = file.instances[curve].records[0].values[0].list()?;
    *if is_last { points.last_mut() } else { points.first_mut() }? = moved;
    Some(())
}

/// The curves of the first feature, if it is a whole boundary.
fn boundary(file: &mut File) -> Option<Vec<usize>> {
    Some(values(file, COMPOSITE)?[1].targets()).filter(|curves| curves.len() > 1)
}

#[rustfmt::skip]
pub static SYNTAX: &[Fault<File>] = &[
    mild("byte-order-mark", "p21.alphabet", "a byte-order mark comes first", |f| frame(f, 0, "\u{FEFF}ISO-10303-21;\nHEADER;\n")),
    mild("tab", "p21.control-character", "a tab stands between two tokens", |f| punctuate(f, "=\t", ";")),
    mild("nul", "p21.control-character", "a NUL byte stands between two instances", |f| punctuate(f, "=", ";\0")),
    mild("raw-accent", "p21.alphabet", "a string holds UTF-8", |f| spell(f, "PATTERN", 0, "'Été'")),
    fatal("lower-case", "p21.keyword", "an entity's name is in lower case", |f| rename(f, "POINT", "point", 2)),
    fatal("no-leading-digit", "p21.number", "a real starts with its point", |f| spell(f, "V_NOTCH", 1, ".5")),
    fatal("exponent-without-point", "p21.number", "a real has an exponent but no point", |f| spell(f, "V_NOTCH", 1, "5E-1")),
    fatal("lower-case-exponent", "p21.number", "an exponent follows `e`", |f| spell(f, "V_NOTCH", 1, "5.e-1")),
    fatal("two-points", "p21.number", "a real has two points", |f| spell(f, "POINT", 0, "1.234.5")),
    fatal("ten-digits", "p21.name", "an instance name has ten digits", |f| name(f, "1234567890")),
    mild("name-zero", "p21.name.zero", "an instance is named `#0`", |f| name(f, "0")),
    fatal("name-twice", "p21.name.duplicate", "two different points have the same name", |f| {
        let name = f.name(0);
        f.add("POINT", [Real(-3.5), Real(7.25)]);
        f.instances.last_mut().map(|again| again.name = Some(name))
    }),
    fatal("undefined-name", "p21.name.undefined", "a reference leads nowhere", |f| spell(f, "MARK_FEATURE", 1, "#99999")),
    fatal("open-enumeration", "p21.enumeration", "an enumerated value lacks its last point", |f| spell(f, "PATTERN_PIECE", 1, ".BASIC")),
    fatal("lower-case-enumeration", "p21.enumeration", "an enumerated value is in lower case", |f| spell(f, "PATTERN_PIECE", 1, ".basic.")),
    fatal("double-quotes", "p21.binary", "a string stands in double quotes", |f| spell(f, "PATTERN", 0, "\"STYLE\"")),
    fatal("lone-backslash", "p21.string", "a backslash is not doubled", |f| spell(f, "PATTERN", 0, "'left\\right'")),
    fatal("short-code", "p21.string", "a code in a string has too few digits", |f| spell(f, "PATTERN", 0, "'\\X2\\0E9\\X0\\'")),
    fatal("open-code", "p21.string", "a run of codes lacks `\\X0\\`", |f| spell(f, "PATTERN", 0, "'\\X2\\00E9'")),
    fatal("lone-quote", "p21.syntax", "a quote in a string is not doubled", |f| spell(f, "PATTERN", 0, "'A' LINE 'B'")),
    fatal("bare-exponent", "p21.number", "an exponent has no digit", |f| spell(f, "V_NOTCH", 1, "0.5E")),
    fatal("no-comma", "p21.syntax", "only a blank parts two parameters", |f| values(f, "POINT").map(|all| *all = vec![Value::raw("1.5 2.5")])),
    fatal("unused-undefined-name", "p21.name.undefined", "a reference leads nowhere from an instance that nothing uses", |f| {
        f.add("LINE", [Reference(0), Value::raw("#99999")]);
        Some(())
    }),
    fatal("cut-in-instance", "p21.truncated", "the text stops inside an instance", |f| spell(f, GARMENT, 2, CUT)),
    fatal("cut-in-string", "p21.truncated", "the text stops inside a string", |f| spell(f, "PATTERN", 0, &format!("'STY{CUT}"))),
    fatal("no-end", "p21.truncated", "`END-ISO-10303-21;` is missing", |f| frame(f, 2, "ENDSEC;\n")),
    fatal("open-comment", "p21.truncated", "a comment is never closed", |f| frame(f, 2, "/* the end\nENDSEC;\nEND-ISO-10303-21;\n")),
    fatal("no-start", "p21.sections", "`ISO-10303-21;` is missing", |f| frame(f, 0, "HEADER;\n")),
    fatal("no-data", "p21.sections", "`DATA;` is missing", |f| frame(f, 1, "ENDSEC;\n")),
    fatal("open-section", "p21.sections", "the data section lacks `ENDSEC;`", |f| frame(f, 2, "END-ISO-10303-21;\n")),
    mild("trailer", "p21.trailer", "text follows the end", |f| frame(f, 2, "ENDSEC;\nEND-ISO-10303-21;\nEOF\n")),
    fatal("no-equals", "p21.syntax", "an instance has no `=`", |f| punctuate(f, " ", ";")),
    fatal("trailing-comma", "p21.syntax", "a list ends with a comma", |f| members(f, "POLYLINE", 0).map(|all| all.push(Value::raw("")))),
    fatal("two-commas", "p21.syntax", "two commas follow each other", |f| values(f, "POINT").map(|all| all.insert(1, Value::raw("")))),
    fatal("name-twice-alike", "p21.name.duplicate", "an instance is written twice", |f| {
        let name = f.name(0);
        copy_flat(f, "POINT")?;
        f.instances.last_mut().map(|again| again.name = Some(name))
    }),
    fatal("open-list", "p21.syntax", "a parenthesis is not closed", |f| spell(f, "POINT", 0, "(1.5")),
    fatal("comma-for-semicolon", "p21.terminator", "an instance ends with a comma", |f| punctuate(f, "=", ",")),
    fatal("no-semicolon", "p21.terminator", "an instance has no `;`", |f| punctuate(f, "=", "")),
    fatal("empty-scope", "p21.scope", "a scope holds nothing", |f| punctuate(f, "= &SCOPE ENDSCOPE ", ";")),
    fatal("empty-export-list", "p21.scope", "an export list names nothing", |f| punctuate(f, "= &SCOPE #99999=POINT(0.,0.); ENDSCOPE / / ", ";")),
    mild("scope-in-later-edition", "p21.scope.edition", "the second edition has a scope", |f| {
        f.nest(COMPOSITE, &["POLYLINE"], false);
        header(f, 0, 1, Value::text("3;1"))
    }),
    mild("not-exported", "p21.scope.hidden", "a size is used outside its scope", |f| {
        f.flatten();
        f.nest(RULES, &["PATTERN_SIZE"], false);
        Some(())
    }),
    mild("foreign-export", "p21.scope.export", "a scope exports its own owner", |f| {
        name(f, "99998")?;
        punctuate(f, "= &SCOPE #99999=POINT(0.,0.); ENDSCOPE /#99998/ ", ";")
    }),
    fatal("no-file-schema", "p21.header.entities", "the header has no `FILE_SCHEMA`", |f| f.header.pop().map(drop)),
    mild("header-order", "p21.header.entities", "the header's entities are out of order", |f| f.header.get_mut(..2).map(<[_]>::reverse)),
    mild("header-count", "p21.header.parameters", "`FILE_NAME` has six parameters", |f| f.header[1].values.pop().map(drop)),
    mild("header-type", "p21.header.parameters", "the authors are no list", |f| header(f, 1, 2, Value::text("A. Cutter"))),
    mild("header-stranger", "p21.header.unknown-entity", "the header has an entity that no edition defines", |f| { f.header.push(Record::new("FILE_OWNER", [Value::text("A. Cutter")])); Some(()) }),
    mild("header-string", "p21.header.long-string", "the file's name has 257 characters", |f| header(f, 1, 0, Value::Text("x".repeat(257)))),
    mild("level", "p21.header.level", "the implementation level names no edition", |f| header(f, 0, 1, Value::text("RWPM 1.0"))),
    mild("time-stamp", "p21.header.time-stamp", "the time stamp holds a blank", |f| header(f, 1, 1, Value::text("2000-01-01 T12:00:00"))),
];

#[rustfmt::skip]
pub static CONTENT: &[Fault<File>] = &[
    fatal("other-schema", "rwpm.schema", "the header names another schema", |f| header(f, 2, 0, List(vec![Value::text("CONFIG_CONTROL_DESIGN")]))),
    fatal("unknown-entity", "rwpm.entity.unknown", "a notch is of an entity that the schema does not have", |f| rename(f, "V_NOTCH", "U_NOTCH", 3)),
    mild("user-defined", "rwpm.entity.user-defined", "an unused instance is of a user-defined entity", |f| {
        f.add("!FABRIC", [Value::text("twill")]);
        Some(())
    }),
    fatal("abstract-notch", "rwpm.entity.abstract", "a notch is of no subtype", |f| rename(f, "V_NOTCH", "NOTCH_FEATURE", 1)),
    fatal("abstract-curve", "rwpm.entity.abstract", "a curve is of no subtype", |f| rename(f, "POLYLINE", "BOUNDED_CURVE", 0)),
    fatal("abstract-feature", "rwpm.entity.abstract", "a feature is of no subtype", |f| rename(f, "MARK_FEATURE", "PATTERN_GEOMETRY_ENTITY", 0)),
    fatal("both-notches", "rwpm.entity.complex", "a notch is both a slit and a V",
        |f| complex_notch(f).map(|records| records.insert(2, Record::new("SLIT_NOTCH", [Real(0.25), Real(90.0)])))),
    mild("record-order", "rwpm.entity.record-order", "the records of a complex instance are out of order", |f| complex_notch(f).map(|records| records.reverse())),
    fatal("third-coordinate", "rwpm.attribute.count", "a point has three coordinates", |f| values(f, "POINT").map(|all| all.push(Real(1.0)))),
    fatal("bare-curve", "rwpm.attribute.type", "a single curve stands where a list belongs", |f| {
        let curves = &mut values(f, COMPOSITE)?[1];
        *curves = curves.list()?.first()?.clone();
        Some(())
    }),
    fatal("last-member", "rwpm.attribute.type", "the last point of a polyline is a delta", |f| {
        let stranger = f.add("GRADE_DELTA", [Real(1.0), Real(2.0)]);
        let last = *f.all("POLYLINE").last()?;
        f.instances[last].records[0].values[0].list().map(|points| points.push(stranger))
    }),
    fatal("unused-mistyped", "rwpm.attribute.type", "a coordinate is a string in a point that nothing uses", |f| {
        f.add("POINT", [Real(1.0), Value::text("2.")]);
        Some(())
    }),
    fatal("unset-member", "rwpm.attribute.missing", "a point of a polyline is `$`", |f| members(f, "POLYLINE", 0).map(|all| all.insert(1, Unset))),
    fatal("nested-list", "rwpm.attribute.type", "the points of a polyline are in two pairs of parentheses", |f| {
        members(f, "POLYLINE", 0).map(|all| *all = vec![List(all.clone()), List(all.clone())])
    }),
    fatal("typed-value", "rwpm.attribute.type", "a depth is of a type that the schema does not have", |f| spell(f, "V_NOTCH", 1, "LENGTH(0.5)")),
    fatal("real-for-integer", "rwpm.attribute.type", "a quantity has a point", |f| set(f, "PATTERN_PIECE", 2, Real(2.0))),
    fatal("derived", "rwpm.attribute.type", "a coordinate is `*`", |f| spell(f, "POINT", 1, "*")),
    mild("integer-for-real", "rwpm.attribute.integer-for-real", "a depth is an integer", |f| set(f, "V_NOTCH", 1, Integer(1))),
    mild("huge", "rwpm.attribute.range", "a coordinate is beyond double precision", |f| spell(f, "POINT", 0, "1.E999")),
    fatal("unlisted-unit", "rwpm.attribute.unlisted", "the unit is the millimetre", |f| spell(f, GARMENT, 0, ".MILLIMETER.")),
    fatal("unlisted-mirror", "rwpm.attribute.unlisted", "a mirror type is unknown", |f| spell(f, "PATTERN_PIECE", 1, ".MIRROR.")),
    fatal("unlisted-curve", "rwpm.attribute.unlisted", "a curve's type is one for marks", |f| spell(f, COMPOSITE, 0, ".DRILL_HOLE.")),
    fatal("unlisted-mark", "rwpm.attribute.unlisted", "a mark's type is unknown", |f| spell(f, "MARK_FEATURE", 0, ".BUTTON.")),
    fatal("unlisted-line", "rwpm.attribute.unlisted", "a line's type is cut short", |f| spell(f, "ORIENTATION_CONSTRAINT", 0, ".GRAIN.")),
    fatal("unknown-boolean", "rwpm.attribute.unlisted", "a smooth option is `.U.`", |f| spell(f, DATA, 1, ".U.")),
    fatal("feature-twice", "rwpm.aggregate.repeated", "a piece lists a feature twice", |f| repeat_member(f, PIECE, 2)),
    fatal("curve-twice", "rwpm.aggregate.repeated", "a feature lists a curve twice", |f| repeat_member(f, COMPOSITE, 1)),
    fatal("piece-twice", "rwpm.aggregate.repeated", "the pattern lists a piece twice", |f| repeat_member(f, "PATTERN", 3)),
    fatal("data-twice", "rwpm.aggregate.repeated", "a piece's rules list a point's data twice", |f| repeat_member(f, PIECE_RULES, 3)),
    fatal("rules-twice", "rwpm.aggregate.repeated", "the pattern's rules list a piece's twice", |f| repeat_member(f, RULES, 2)),
    fatal("size-twice", "rwpm.aggregate.repeated", "a size is listed twice", |f| {
        let sizes = members(f, RULES, 1)?;
        *sizes.first_mut()? = sizes.last()?.clone();
        Some(())
    }),
    fatal("same-piece-name", "rwpm.unique.piece-name", "two pieces have the same name", |f| {
        let again = copy_flat(f, PIECE)?;
        let used = f.add("PATTERN_PIECE", [again, Value::raw(".BASIC."), Integer(1)]);
        members(f, "PATTERN", 3).map(|all| all.push(used))
    }),
    fatal("same-grade-point", "rwpm.unique.grade-point", "two grade points have the same point and identifier", |f| copy(f, "GRADE_POINT").map(drop)),
    fatal("same-piece-rules", "rwpm.unique.piece-rules", "two sets of rules have the same piece and identifier", |f| copy_flat(f, PIECE_RULES).map(drop)),
    fatal("arc-in-line", "rwpm.arc.degenerate", "an arc's points lie in line", |f| {
        let points = [0.0, 4.0, 2.0].map(|step| f.add("POINT", [Real(14.0 + step), Real(16.0 + step)]));
        let arc = f.add("ARC", points);
        let feature = f.add(COMPOSITE, [Value::raw(".SEW_LINE."), List(vec![arc])]);
        members(f, PIECE, 2).map(|all| all.push(feature))
    }),
    fatal("arc-through-its-start", "rwpm.arc.degenerate", "an arc's intermediate point is its start", |f| values(f, "ARC").map(|all| all[1] = all[0].clone())),
    fatal("arc-back-to-its-start", "rwpm.arc.degenerate", "an arc ends where it starts", |f| {
        let [start, opposite] = [14.0, 16.0].map(|x| f.add("POINT", [Real(x), Real(16.0)]));
        let arc = f.add("ARC", [start.clone(), opposite, start]);
        let feature = f.add(COMPOSITE, [Value::raw(".INTERNAL_CUT_OUT."), List(vec![arc])]);
        members(f, PIECE, 2).map(|all| all.push(feature))
    }),
    fatal("gap", "rwpm.curve.gap", "two curves of a feature do not meet", |f| boundary(f).and_then(|curves| detach(f, curves[0], true, 1.5))),
    fatal("narrow-gap", "rwpm.curve.gap", "a gap is within the pattern's tolerance, but not the piece's", |f| {
        spell(f, "PATTERN", 2, "0.2").and(spell(f, "BASIC_PATTERN_PIECE", 3, "0.02"))?;
        boundary(f).and_then(|curves| detach(f, curves[0], true, 0.06))
    }),
    fatal("open-boundary", "rwpm.boundary.open", "the boundary ends short of its start", |f| boundary(f).and_then(|curves| detach(f, curves[0], false, 1.5))),
    fatal("seam-gap", "rwpm.curve.gap", "two curves of a seam line do not meet", |f| {
        let curves = [[(12.0, 14.0), (14.0, 14.5)], [(15.0, 14.5), (17.0, 16.0)]].map(|points| polyline(f, &points));
        let feature = f.add(COMPOSITE, [Value::raw(".SEAM_LINE."), List(curves.to_vec())]);
        members(f, PIECE, 2).map(|all| all.push(feature))
    }),
    fatal("other-piece-open", "rwpm.boundary.open", "the boundary of a piece that is not asked for is open", |f| {
        let used = add_piece(f, &[(1.0, 1.0), (9.0, 1.0), (9.0, 7.0), (3.0, 5.0)]);
        members(f, "PATTERN", 3).map(|all| all.push(used))
    }),
    fatal("open-beside-the-fold", "rwpm.boundary.open", "the boundary ends short of its start, and not on the mirror line", |f| {
        spell(f, "ORIENTATION_CONSTRAINT", 0, ".MIRROR_LINE.")?;
        boundary(f).and_then(|curves| detach(f, curves[0], false, 1.5))
    }),
    mild("no-boundary", "rwpm.boundary.absent", "a piece has no boundary cut", |f| boundary(f).and_then(|_| spell(f, COMPOSITE, 0, ".SEAM_LINE."))),
    mild("line-without-length", "rwpm.line.no-direction", "a grain line starts where it ends", |f| values(f, "LINE").map(|all| all[1] = all[0].clone())),
    mild("negative-quantity", "rwpm.value.not-positive", "a quantity is negative", |f| set(f, "PATTERN_PIECE", 2, Integer(-2))),
    mild("flat-notch", "rwpm.value.not-positive", "a notch has no depth", |f| set(f, "V_NOTCH", 1, Real(0.0))),
    fatal("unlisted-base-size", "rwpm.grade.base-size", "the base size is not among the sizes", |f| {
        first(f, RULES)?;
        let size = f.add("PATTERN_SIZE", [Real(77.0), Unset]);
        set(f, GARMENT, 1, size)
    }),
    fatal("base-size-of-another-group", "rwpm.grade.base-size", "the base size has a listed number, but another alternate size", |f| {
        first(f, RULES)?;
        let number = values(f, "PATTERN_SIZE")?[0].clone();
        let size = f.add("PATTERN_SIZE", [number, Value::text("TALL")]);
        set(f, GARMENT, 1, size)
    }),
    fatal("unused-piece-graded", "rwpm.grade.unknown-piece", "grade rules name a piece that the pattern does not use", |f| {
        add_piece(f, &[(1.0, 1.0), (9.0, 1.0), (9.0, 7.0), (1.0, 1.0)]);
        let name = f.instances[*f.all(PIECE).last()?].records[0].values[0].clone();
        let rules = f.add(PIECE_RULES, [name, Unset, Unset, List(Vec::new())]);
        members(f, RULES, 2).map(|all| all.push(rules))
    }),
    fatal("delta-too-many", "rwpm.grade.delta-count", "a point has as many deltas as there are sizes", |f| repeat_member(f, DATA, 2)),
    fatal("delta-too-few", "rwpm.grade.delta-count", "a point lacks a delta", |f| members(f, DATA, 2).filter(|all| all.len() > 1)?.pop().map(drop)),
    fatal("last-delta-too-few", "rwpm.grade.delta-count", "the last grade point lacks a delta", |f| {
        let last = *f.all(DATA).last()?;
        f.instances[last].records[0].values[2].list().filter(|all| all.len() > 1)?.pop().map(drop)
    }),
    fatal("unknown-piece", "rwpm.grade.unknown-piece", "grade rules spell their piece's name with `_` for a blank", |f| {
        let Value::Text(name) = &mut values(f, PIECE_RULES)?[0] else { return None };
        *name = name.replace(' ', "_");
        Some(())
    }),
    mild("point-graded-twice", "rwpm.grade.ambiguous", "a point has two sets of deltas", |f| {
        let again = copy_flat(f, DATA)?;
        f.instances.last_mut()?.records[0].values[2].list()?.reverse();
        members(f, PIECE_RULES, 3).map(|all| all.push(again))
    }),
    mild("no-pattern", "rwpm.pattern.absent", "nothing ties the pattern to a unit and a size", |f| {
        let position = first(f, GARMENT)?;
        f.instances[position].records = vec![Record::new("PATTERN_SIZE", [Real(77.0), Unset])];
        Some(())
    }),
];
