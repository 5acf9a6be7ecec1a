//! The schema and the relationships, as a yes or a no.

use std::collections::BTreeSet;

use super::syntax::{Instances, Parameter};

pub type Xy = [f64; 2];

const FEATURE: &str =
    "MARK_FEATURE|V_NOTCH|SLIT_NOTCH|ORIENTATION_CONSTRAINT|ANNOTATION_FEATURE|COMPOSITE_CURVE_FEATURE";

/// `?` is optional, `.` an enumeration, `#` a reference, and `L` or `S` a list or set with its lower bound.
fn signature(entity: &str) -> Option<&'static str> {
    Some(match entity {
        "POINT" | "GRADE_DELTA" => "real real",
        "PATTERN_SIZE" => "real ?text",
        "LINE" => "#POINT #POINT",
        "MARK_FEATURE" => ".DRILL_HOLE|LIFT_AND_PLUNGE_POINT|STACKING_POINT|FACING_POINT|CUT_ENTRY_POINT #POINT",
        "V_NOTCH" | "SLIT_NOTCH" => "#POINT real real",
        "ORIENTATION_CONSTRAINT" => {
            ".GRAIN_REFERENCE_LINE|STRIPE_REFERENCE_LINE|PLAID_REFERENCE_LINE|MIRROR_LINE #LINE"
        }
        "ANNOTATION_FEATURE" => "text #LINE",
        "ARC" => "#POINT #POINT #POINT",
        "POLYLINE" => "L2#POINT",
        "COMPOSITE_CURVE_FEATURE" => ".BOUNDARY_CUT|INTERNAL_CUT_OUT|SEAM_LINE|SEW_LINE S1#ARC|POLYLINE",
        "BASIC_PATTERN_PIECE" => "text ?text S1#feature ?real",
        "PATTERN_PIECE" => "#BASIC_PATTERN_PIECE .BASIC|HORIZONTAL_MIRROR|VERTICAL_MIRROR whole",
        "PATTERN" => "text ?text ?real S1#PATTERN_PIECE",
        "GRADE_POINT" => "#POINT text",
        "GRADE_DATA_AT_POINT" => "#GRADE_POINT .T|F L1#GRADE_DELTA ?#LINE",
        "GRADE_RULES_OF_PIECE" => "text ?text ?#LINE S0#GRADE_DATA_AT_POINT",
        "GRADE_RULES_OF_PATTERN" => "?text S2#PATTERN_SIZE S0#GRADE_RULES_OF_PIECE",
        "READY_TO_WEAR_PATTERN" => ".INCH|CENTIMETER #PATTERN_SIZE #PATTERN ?#GRADE_RULES_OF_PATTERN",
        _ => return None,
    })
}

pub struct Model<'a> {
    pub instances: Instances,
    pub quirk: &'a str,
}

impl Parameter {
    pub fn real(&self) -> Option<f64> {
        if let Self::Real(value) = self { Some(*value) } else { None }
    }

    pub fn text(&self) -> Option<&str> {
        if let Self::Text(text) | Self::Word(text) = self { Some(text) } else { None }
    }

    pub fn items(&self) -> &[Self] {
        if let Self::List(items) = self { items } else { &[] }
    }
}

fn distance(a: Xy, b: Xy) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

impl Model<'_> {
    pub fn has(&self, quirk: &str) -> bool {
        self.quirk == quirk
    }

    pub fn record(&self, reference: &Parameter) -> Option<(&str, &[Parameter])> {
        let Parameter::Name(name) = reference else { return None };
        self.instances.get(name).map(|(entity, parameters)| (&**entity, &**parameters))
    }

    pub fn get(&self, reference: &Parameter) -> Option<&[Parameter]> {
        Some(self.record(reference)?.1)
    }

    pub fn all(&self, entity: &str) -> impl Iterator<Item = &[Parameter]> {
        self.instances.values().filter(move |(name, _)| name == entity).map(|(_, parameters)| &**parameters)
    }

    pub fn xy(&self, reference: &Parameter) -> Option<Xy> {
        let pair = self.get(reference)?;
        Some([pair.first()?.real()?, pair.get(1)?.real()?])
    }

    /// Whether a curve is an arc, and its points.
    pub fn curve(&self, reference: &Parameter) -> Option<(bool, &[Parameter])> {
        let (entity, parameters) = self.record(reference)?;
        Some(if entity == "ARC" { (true, parameters) } else { (false, parameters[0].items()) })
    }

    fn fits(&self, kind: &str, value: &Parameter) -> bool {
        let among = |names: &str, name: &str| names.replace("feature", FEATURE).split('|').any(|listed| listed == name);
        match (kind.split_at(1), value) {
            (("?", rest), _) => *value == Parameter::Null || self.fits(rest, value),
            ((".", words), Parameter::Word(word)) => among(words, word) || self.has("any-enumeration"),
            (("#", entities), _) => {
                self.record(value).is_some_and(|(entity, _)| among(entities, entity) || self.has("any-target"))
            }
            ((aggregate @ ("L" | "S"), rest), Parameter::List(items)) => {
                let least = rest[..1].parse::<usize>().unwrap().max(usize::from(self.has("no-empty-sets")));
                let repeats = || items.iter().enumerate().any(|(at, item)| items[..at].contains(item));
                (items.len() >= least || self.has("no-bounds"))
                    && (aggregate == "L" || self.has("repeated-members") || !repeats())
                    && items.iter().all(|item| self.fits(&rest[1..], item))
            }
            (_, Parameter::Real(_)) => kind == "real",
            (_, Parameter::Whole(_)) => kind == "whole",
            (_, Parameter::Text(_)) => kind == "text",
            _ => false,
        }
    }

    pub fn validate(&self) -> Option<()> {
        for (entity, parameters) in self.instances.values() {
            let kinds: Vec<&str> = signature(entity)?.split(' ').collect();
            if kinds.len() > parameters.len() || kinds.len() < parameters.len() && !self.has("spare-parameters") {
                return None;
            }
            if !kinds.iter().zip(parameters).all(|(kind, value)| self.fits(kind, value)) {
                return None;
            }
        }
        let grade_key = if self.has("separate-uniqueness") { 1..2 } else { 0..2 };
        for (entity, key) in [("BASIC_PATTERN_PIECE", 0..1), ("GRADE_POINT", grade_key), ("GRADE_RULES_OF_PIECE", 0..2)]
        {
            let mut seen = BTreeSet::new();
            if !self.has("no-uniqueness")
                && !self.all(entity).all(|record| seen.insert(format!("{:?}", &record[key.clone()])))
            {
                return None;
            }
        }
        for arc in self.all("ARC").filter(|_| !self.has("straight-arcs")) {
            let (a, b, c) = (self.xy(&arc[0])?, self.xy(&arc[1])?, self.xy(&arc[2])?);
            let is_bent = ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])).abs() > 1e-9;
            if !is_bent {
                return None;
            }
        }
        let root = self.all("READY_TO_WEAR_PATTERN").next()?;
        let pattern = self.get(&root[2])?;
        self.all("BASIC_PATTERN_PIECE").try_for_each(|piece| self.closes(piece, pattern))?;
        let Some(grading) = self.get(&root[3]) else { return Some(()) };
        if !grading[1].items().contains(&root[1]) {
            return None;
        }
        for rules in self.all("GRADE_RULES_OF_PIECE") {
            if !self.has("stray-rules") && !self.all("BASIC_PATTERN_PIECE").any(|piece| piece[0] == rules[0]) {
                return None;
            }
        }
        let steps = grading[1].items().len() - 1;
        let fits = |deltas: usize| deltas == steps || deltas > steps && self.has("spare-deltas");
        self.all("GRADE_DATA_AT_POINT").all(|data| fits(data[2].items().len())).then_some(())
    }

    pub fn tolerance(&self, piece: &[Parameter], pattern: &[Parameter]) -> Option<f64> {
        let (of_piece, shared) = (piece[3].real(), pattern[2].real());
        if self.has("pattern-tolerance-wins") { shared.or(of_piece) } else { of_piece.or(shared) }
    }

    fn closes(&self, piece: &[Parameter], pattern: &[Parameter]) -> Option<()> {
        let tolerance = self.tolerance(piece, pattern).filter(|_| !self.has("no-tolerance")).unwrap_or(1e-9);
        let mut ends = Vec::new();
        for (_, feature) in piece[2]
            .items()
            .iter()
            .filter_map(|feature| self.record(feature))
            .filter(|record| record.0 == "COMPOSITE_CURVE_FEATURE")
        {
            let ends_of = |curve| {
                self.curve(curve).and_then(|(_, points)| Some([self.xy(points.first()?)?, self.xy(points.last()?)?]))
            };
            let curves: Vec<[Xy; 2]> = feature[1].items().iter().map(ends_of).collect::<Option<_>>()?;
            if !self.has("gaps") && !curves.windows(2).all(|pair| distance(pair[0][1], pair[1][0]) <= tolerance) {
                return None;
            }
            if feature[0].text() == Some("BOUNDARY_CUT") {
                ends.extend([curves.first()?[0], curves.last()?[1]]);
            }
        }
        if self.has("boundary-in-order") {
            return (1..ends.len())
                .step_by(2)
                .all(|at| distance(ends[at], ends[(at + 1) % ends.len()]) <= tolerance)
                .then_some(());
        }
        let is_met = |end: &Xy| ends.iter().filter(|other| distance(*end, **other) <= tolerance).count() == 2;
        (self.has("open-boundaries") || ends.iter().all(is_met)).then_some(())
    }
}
