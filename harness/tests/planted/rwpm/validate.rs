//! The schema and the relationships, as a yes or a no.

use std::collections::BTreeSet;

use super::plane::{Xy, cross, direction, distance, minus};
use super::syntax::{Instances, Parameter};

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
    pub instances: &'a Instances,
    pub quirk: &'a str,
}

impl Parameter {
    pub fn real(&self) -> Option<f64> {
        if let Self::Real(value) = self { Some(*value) } else { None }
    }

    pub fn text(&self) -> Option<&str> {
        if let Self::Text(text) | Self::Word(text) = self { Some(text) } else { None }
    }

    pub fn name(&self) -> Option<u64> {
        if let Self::Name(name) = self { Some(*name) } else { None }
    }

    pub fn items(&self) -> &[Self] {
        if let Self::List(items) = self { items } else { &[] }
    }
}

impl Model<'_> {
    pub fn has(&self, quirk: &str) -> bool {
        self.quirk == quirk
    }

    /// With the fault `limit`, whose name starts with a number, only so many of `items`.
    pub fn capped<'a>(&self, items: &'a [Parameter], limit: &str) -> &'a [Parameter] {
        let most = limit.split('-').next().filter(|_| self.has(limit)).and_then(|most| most.parse().ok());
        &items[..items.len().min(most.unwrap_or(usize::MAX))]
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
        let among = |names: &str, name: &str| {
            names == name || (if names == "feature" { FEATURE } else { names }).split('|').any(|listed| listed == name)
        };
        match (kind.split_at(1), value) {
            (("?", rest), _) => *value == Parameter::Null || self.fits(rest, value),
            ((".", words), Parameter::Word(word)) => among(words, word) || self.has("any-enumeration"),
            (("#", entities), _) => {
                self.record(value).is_some_and(|(entity, _)| among(entities, entity) || self.has("any-target"))
            }
            ((aggregate @ ("L" | "S"), rest), Parameter::List(items)) => {
                let least = rest[..1].parse::<usize>().unwrap().max(usize::from(self.has("no-empty-sets")));
                let repeats = || items.iter().map(Parameter::name).collect::<BTreeSet<_>>().len() < items.len();
                (items.len() >= least || self.has("no-bounds"))
                    && (aggregate == "L" || self.has("repeated-members") || !repeats())
                    && self.capped(items, "1-member-checked").iter().all(|item| self.fits(&rest[1..], item))
            }
            (_, Parameter::Real(_)) => kind == "real",
            (_, Parameter::Whole(_)) => kind == "whole",
            (_, Parameter::Text(_)) => kind == "text",
            _ => false,
        }
    }

    pub fn validate(&self) -> Option<()> {
        for (entity, parameters) in self.instances.values() {
            // Most instances are points.
            if entity == "POINT" && matches!(parameters[..], [Parameter::Real(_), Parameter::Real(_)]) {
                continue;
            }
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
            if cross(minus(b, a), minus(c, a)).abs() < if self.has("no-tiny-arcs") { 0.002 } else { 1e-9 } {
                return None;
            }
        }
        let root = self.all("READY_TO_WEAR_PATTERN").next()?;
        let pattern = self.get(&root[2])?;
        let checked = if self.has("one-piece-checked") { 1 } else { usize::MAX };
        self.all("BASIC_PATTERN_PIECE").take(checked).try_for_each(|piece| self.closes(piece, pattern))?;
        let Some(grading) = self.get(&root[3]) else { return Some(()) };
        let is_base = |size: &Parameter| {
            *size == root[1] || !self.has("base-by-instance") && self.get(size) == self.get(&root[1])
        };
        if !grading[1].items().iter().any(is_base) {
            return None;
        }
        let used = pattern[3].items().iter().filter_map(|used| self.get(self.get(used)?.first()?));
        let names: BTreeSet<_> = used.map(|piece| piece[0].text()).collect();
        for rules in grading[2].items().iter().filter_map(|rules| self.get(rules)) {
            if !self.has("stray-rules") && !names.contains(&rules[0].text()) {
                return None;
            }
        }
        let steps = grading[1].items().len() - 1;
        let fits = |deltas: usize| deltas == steps || deltas > steps && self.has("spare-deltas");
        self.all("GRADE_DATA_AT_POINT").all(|data| fits(data[2].items().len())).then_some(())
    }

    pub fn tolerance(&self, piece: &[Parameter], pattern: &[Parameter]) -> Option<f64> {
        let (of_piece, shared) = (piece[3].real(), pattern[2].real());
        let of_piece = of_piece.filter(|tolerance| *tolerance > 0.0 || !self.has("zero-tolerance-is-unset"));
        if self.has("pattern-tolerance-wins") { shared.or(of_piece) } else { of_piece.or(shared) }
    }

    fn closes(&self, piece: &[Parameter], pattern: &[Parameter]) -> Option<()> {
        let tolerance = self.tolerance(piece, pattern).filter(|_| !self.has("no-tolerance")).unwrap_or(0.0) + 1e-9;
        let tolerance = if self.has("narrow-gaps-only") { tolerance.min(0.01) } else { tolerance };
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
            let mut curves: Vec<[Xy; 2]> = feature[1].items().iter().map(ends_of).collect::<Option<_>>()?;
            for at in (1..curves.len()).filter(|_| !self.has("forward-curves-only")) {
                let away = curves[at].map(|end| distance(curves[at - 1][1], end));
                if away[1] < away[0] {
                    curves[at].reverse();
                }
            }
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
        let features = piece[2].items().iter().filter_map(|feature| self.get(feature));
        let mut mirrors = features.filter(|feature| feature.first().and_then(Parameter::text) == Some("MIRROR_LINE"));
        let fold =
            mirrors.find_map(|mirror| self.get(&mirror[1]).and_then(|line| self.xy(&line[0]).zip(self.xy(&line[1]))));
        let is_on_fold = |end: &Xy| {
            fold.filter(|_| !self.has("no-halves")).is_some_and(|(from, to)| {
                self.has("any-end-with-a-fold") || cross(direction(from, to), minus(*end, from)).abs() <= tolerance
            })
        };
        (self.has("open-boundaries") || ends.iter().all(|end| is_met(end) || is_on_fold(end))).then_some(())
    }
}
