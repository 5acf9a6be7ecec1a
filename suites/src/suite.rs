//! The tests for one format.

use std::sync::OnceLock;

use cutcert_formats::{Format, Request};
use cutcert_generators::Random;

use crate::authoring::Authoring;
use crate::expectation::Expectation;
use crate::purpose::Purpose;

/// An area or a level.
#[derive(Debug)]
#[non_exhaustive]
pub struct Named {
    /// Its name in adapters and certificates.
    pub id: &'static str,
    /// What it covers.
    pub text: &'static str,
}

/// How far a result may be off.
#[derive(Debug)]
#[non_exhaustive]
pub struct Tolerance {
    /// The distance, in millimetres.
    pub mm: f64,
    /// What it applies to.
    pub text: &'static str,
    pub(crate) measures: Measured,
}

/// What a tolerance is for, since two may have the same distance.
#[derive(Debug)]
pub(crate) enum Measured {
    Strokes,
    Surfaces,
}

impl Tolerance {
    /// Whether `expectation` is judged by it.
    pub fn applies_to(&self, expectation: &Expectation) -> bool {
        let is_measured = match self.measures {
            Measured::Strokes => expectation.drawing.is_some() || !expectation.seams.is_empty(),
            Measured::Surfaces => expectation.surface.is_some(),
        };
        is_measured && expectation.tolerance_mm == self.mm
    }
}

/// A file, what is asked of it, and the acceptable answers.
pub(crate) struct Made {
    pub file_name: String,
    pub bytes: Vec<u8>,
    pub request: Request,
    pub expected: Vec<Expectation>,
    /// The design as JSON, for briefs and changes.
    pub design: Box<dyn FnOnce() -> serde_json::Value>,
}

/// What a file is made for, besides its purposes.
#[derive(Clone, Copy)]
pub(crate) struct Scope {
    /// Whether it is to be as small as they allow.
    pub tiny: bool,
    /// The level that the product claims, which is at least theirs. All that this level judges is judged in every
    /// case, so the request and the expectation may depend on it. The file does not.
    pub level: &'static str,
}

/// Something that a file or a brief can say, or a right answer hold, on which no verdict can depend.
#[derive(Debug)]
#[non_exhaustive]
pub struct Unjudged {
    /// Its names in `list coverage`, where a `*` stands for any text.
    pub items: &'static [&'static str],
    /// Why it cannot be judged.
    pub reason: &'static str,
}

impl Unjudged {
    /// The one of its `items` that matches `name`, if any.
    pub fn matching(&self, name: &str) -> Option<&'static str> {
        self.items.iter().copied().find(|pattern| matches_with_stars(pattern, name))
    }
}

fn matches_with_stars(pattern: &str, name: &str) -> bool {
    let Some((start, rest)) = pattern.split_once('*') else { return pattern == name };
    let Some(name) = name.strip_prefix(start) else { return false };
    (0..=name.len()).filter_map(|skipped| name.get(skipped..)).any(|end| matches_with_stars(rest, end))
}

/// How large something gets in the cases.
#[derive(Debug)]
#[non_exhaustive]
pub struct Size {
    /// What is counted or measured.
    pub what: &'static str,
    /// The amount that a product must cope with.
    pub amount: u64,
    /// The id of a case that reaches it.
    pub case: &'static str,
}

impl Size {
    pub(crate) const fn new(what: &'static str, amount: usize, case: &'static str) -> Self {
        Self { what, amount: amount as u64, case }
    }
}

/// Makes one file that shows all of some purposes of one area.
/// Only the last may break a rule or turn on a reading. `None` if they do not go together.
type Maker = fn(purposes: &[&Purpose], scope: Scope, random: &mut Random) -> Option<Made>;

/// The tests for one format.
#[non_exhaustive]
pub struct Suite {
    /// The id of the format.
    pub id: &'static str,
    /// Raised whenever a seed gives other files or expectations than before.
    pub version: u32,
    /// What a product can be tested for.
    pub areas: &'static [Named],
    /// From the lowest up. Each includes those before it.
    pub levels: &'static [Named],
    /// The tolerances that its cases use.
    pub tolerances: &'static [Tolerance],
    /// Whether some results depend on the width of the tool.
    pub offsets_tool: bool,
    /// What is not judged, and why.
    pub unjudged: &'static [Unjudged],
    /// The sizes of real work that its cases reach.
    pub sizes: &'static [Size],
    pub(crate) list: fn(&'static Suite) -> Vec<Purpose>,
    pub(crate) make: Maker,
    pub(crate) authoring: &'static Authoring,
    pub(crate) listed: OnceLock<Vec<Purpose>>,
}

impl Suite {
    /// The format that it tests.
    pub fn format(&self) -> &'static Format {
        Format::named(self.id).expect("a suite is named after its format")
    }

    /// The JSON Schema of the design in a brief.
    pub fn design_schema(&self) -> schemars::Schema {
        (self.authoring.schema)()
    }

    /// What its format provides for writers and editors.
    #[doc(hidden)]
    pub fn authoring(&self) -> &'static Authoring {
        self.authoring
    }

    /// The position of a level, from 0 for the lowest.
    pub(crate) fn rank(&self, level: &str) -> Option<usize> {
        self.levels.iter().position(|known| known.id == level)
    }
}
