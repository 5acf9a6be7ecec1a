//! What a reader is asked about a design, and what it must make of it.

use std::borrow::Cow;

use cutcert_formats::Request;
use cutcert_generators::amf::design::{Design, Object};
use serde_json::{Value, json};

use super::findings::{self, Finding, Probe};
use super::ways::{Alpha, Alternative, Way};
use super::{metadata, probes, surface};
use crate::expectation::{Expectation, Matching, Surface};
use crate::patterns::between;

pub(super) const FLAT: f64 = 0.01;
pub(super) const CURVED: f64 = 0.1;

/// All that a level judges of one design.
pub(super) struct Question<'a> {
    design: &'a Design,
    level: &'a str,
    alternatives: &'a [Alternative],
    probes: Vec<Probe>,
}

impl<'a> Question<'a> {
    /// Each of `alternatives` passes, and the ways `beside` them make no difference.
    pub fn new(design: &'a Design, level: &'a str, alternatives: &'a [Alternative], beside: &[Way]) -> Self {
        let listed: Vec<Way> = alternatives.iter().map(|alternative| alternative.way).collect();
        let has_probes = level == "full" && !alternatives.iter().any(|alternative| alternative.moves_surface);
        let probes = if has_probes { probes::of(design, &listed, beside) } else { Vec::new() };
        Self { design, level, alternatives, probes }
    }

    pub fn request(&self) -> Request {
        let mut request = Request::for_area("parts");
        request.probes = self.probes.iter().map(|probe| probe.at).collect();
        request
    }

    /// Every right result. `None` if the design has a formula or a reference that means nothing.
    ///
    /// Each is labelled with its alternative, or with its rule for curves if `is_about_curves`.
    pub fn expectations(&self, is_about_curves: bool) -> Option<Vec<Expectation>> {
        let (mut all, mut answers) = (Vec::new(), Vec::new());
        for alternative in self.alternatives {
            let mut design = Cow::Borrowed(self.design);
            if let Some(redesign) = alternative.redesign {
                redesign(design.to_mut());
            }
            let values = self.values(&design, alternative)?;
            let answer = json!(values.values);
            if alternative.redesign.is_none() && !alternative.may_rearrange && answers.contains(&answer) {
                continue;
            }
            answers.push(answer);
            for (curve_rule, surface) in surface::all(&design, self.level == "minimal") {
                let reading = if is_about_curves { curve_rule.to_owned() } else { alternative.label.clone() };
                let surface = Some(Surface { may_rearrange: alternative.may_rearrange, ..surface });
                all.push(Expectation { reading, surface, ..values.clone() });
            }
        }
        Some(all)
    }

    /// An expectation without its surface.
    fn values(&self, design: &Design, alternative: &Alternative) -> Option<Expectation> {
        let mut wanted = Expectation::within(if design.objects.iter().any(Object::is_curved) { CURVED } else { FLAT });
        if !self.probes.is_empty() {
            let find = |way| -> Option<Vec<Finding>> {
                self.probes.iter().map(|probe| findings::at(design, probe, way, 0.0)).collect()
            };
            let found = find(alternative.way)?;
            let mut materials: Value = found.iter().map(Finding::materials).collect();
            if let Some(until) = alternative.until {
                materials = spanning(&materials, &find(until)?.iter().map(Finding::materials).collect());
            }
            wanted.want("materials", Matching::Exact, materials);
            wanted.want("colors", Matching::Exact, found.iter().map(Finding::color).collect());
            if alternative.way.alpha == Alpha::Apart {
                wanted.want_if_given("alphas", Matching::Exact, found.iter().map(Finding::alpha).collect());
            }
        }
        if self.level == "full" {
            wanted.want("metadata", Matching::Unordered, metadata::rows(design));
        }
        Some(wanted)
    }
}

/// What matches two values of the same shape, and every number between theirs.
fn spanning(one: &Value, other: &Value) -> Value {
    if let Some(items) = one.as_array() {
        items.iter().enumerate().map(|(position, item)| spanning(item, &other[position])).collect()
    } else if let Some(fields) = one.as_object() {
        Value::Object(fields.iter().map(|(key, field)| (key.clone(), spanning(field, &other[key]))).collect())
    } else {
        one.as_f64().zip(other.as_f64()).map_or(one.clone(), |(a, b)| between(a.min(b), a.max(b)))
    }
}
