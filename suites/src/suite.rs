//! The registry of suites.

use std::sync::OnceLock;

use cutcert_formats::{Format, Request};
use cutcert_generators::Random;

use crate::Task;
use crate::authoring::{self, Authoring};
use crate::{Expectation, Purpose, amf, jane, ptx, rwpm, xml3d};

static SUITES: &[&Suite] = &[&jane::SUITE, &rwpm::SUITE, &amf::SUITE, &xml3d::SUITE, &ptx::SUITE];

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

/// Makes one file that shows all of some purposes of one area; `tiny` keeps it as small as they allow.
/// Only the last may break a rule or turn on a reading. `None` if they do not go together.
type Maker = fn(purposes: &[&Purpose], tiny: bool, random: &mut Random) -> Option<Made>;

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
    pub(crate) list: fn() -> Vec<Purpose>,
    pub(crate) make: Maker,
    pub(crate) authoring: &'static Authoring,
    pub(crate) listed: OnceLock<Vec<Purpose>>,
}

impl Suite {
    /// Every suite.
    pub fn all() -> &'static [&'static Self] {
        SUITES
    }

    /// The suite for the format with this id.
    pub fn named(id: &str) -> Option<&'static Self> {
        SUITES.iter().copied().find(|suite| suite.id == id)
    }

    /// The format that it tests.
    pub fn format(&self) -> &'static Format {
        Format::named(self.id).expect("a suite is named after its format")
    }

    /// Its purposes for readers, in every area and at every level.
    pub fn purposes(&'static self) -> &'static [Purpose] {
        let all = self.all_purposes();
        &all[..all.partition_point(|purpose| purpose.task == Task::Read)]
    }

    /// Its purposes for readers, then those for writers and editors.
    pub fn all_purposes(&'static self) -> &'static [Purpose] {
        self.listed.get_or_init(|| {
            let mut purposes = (self.list)();
            purposes.extend(authoring::purposes(self, &purposes));
            purposes
        })
    }

    /// The reference writer and editor: carries out a brief, on `input` if it is a change, for a file called `name`.
    pub fn follow_brief(&self, brief: &serde_json::Value, input: &[u8], name: &str) -> Result<Vec<u8>, String> {
        authoring::saved_as(self, authoring::follow(self, brief, input)?, name)
    }

    /// The JSON Schema of the design in a brief.
    pub fn design_schema(&self) -> schemars::Schema {
        (self.authoring.schema)()
    }

    /// The position of a level, from 0 for the lowest.
    pub(crate) fn rank(&self, level: &str) -> Option<usize> {
        self.levels.iter().position(|known| known.id == level)
    }
}
