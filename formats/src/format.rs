//! The registry of formats, and what each can do.

use std::collections::BTreeSet;

use cutcert_geometry::{Point, Quad};

use crate::checker::Checker;
use crate::coverage::{Item, Kind};
use crate::grammar::Grammar;
use crate::{
    Breach, Error, Limit, Limits, Observation, Reading, Report, Request, Rule, Source, Untestable, amf, archive, jane,
    ptx, rwpm, xml, xml3d,
};

static FORMATS: &[&Format] = &[&jane::FORMAT, &rwpm::FORMAT, &amf::FORMAT, &xml3d::FORMAT, &ptx::FORMAT];

/// How to read.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// Bounds on the work.
    pub limits: Limits,
    /// Whether a check records what the file exercises.
    pub coverage: bool,
    /// The width of the cutting tool. Strokes follow its centre.
    pub tool_width_mm: f64,
}

/// What a file means.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Shown {
    /// The meaning.
    pub observation: Observation,
    /// Choices that were made for the caller, such as the size shown when none was asked for.
    pub notes: Vec<String>,
    /// Where the standard leaves the shape to the product.
    pub free_shapes: Vec<FreeShape>,
    /// The actions and values in which a correct product may differ altogether.
    pub free_names: Vec<&'static str>,
}

/// A notch or a text, which may have any shape within its zone.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct FreeShape {
    /// The tool that makes it.
    pub action: String,
    /// The ends of its tract.
    pub ends: [Point; 2],
    /// A parallelogram whose first side runs along the tract.
    pub zone: Quad,
    /// Its words, if it is a text.
    pub words: Option<String>,
}

/// What the start of a file gives away.
pub(crate) enum Signature {
    Zip(Vec<String>),
    /// The name of the root element.
    Xml(String),
    /// The first few kilobytes of anything else.
    Other(Vec<u8>),
}

/// Runs the rules, and works out the meaning if there is a request and nothing blocks it.
type Reader = fn(&Source, &mut Checker, Option<(&Request, &Options)>) -> Result<Option<Shown>, Error>;

/// An exchange format.
#[non_exhaustive]
pub struct Format {
    /// The name used in commands and adapters.
    pub id: &'static str,
    /// The title of the standard.
    pub standard: &'static str,
    /// The version of the standard that certificates name.
    pub version: &'static str,
    /// The extensions of its files, the usual one first.
    pub extensions: &'static [&'static str],
    /// The register of readings.
    pub readings: &'static [Reading],
    /// The requirements that have no rule.
    pub untestable: &'static [Untestable],
    pub(crate) rules: fn() -> Vec<&'static Rule>,
    pub(crate) grammars: &'static [&'static Grammar],
    /// Coverage items that no grammar states.
    pub(crate) features: fn() -> Vec<Item>,
    pub(crate) recognises: fn(&Signature) -> bool,
    pub(crate) read: Reader,
}

impl Format {
    /// Every format.
    pub fn all() -> &'static [&'static Self] {
        FORMATS
    }

    /// The format with this id.
    pub fn named(id: &str) -> Option<&'static Self> {
        FORMATS.iter().copied().find(|format| format.id == id)
    }

    /// The format of a file, by its content and failing that by its extension.
    pub fn detect(source: &Source) -> Result<Option<&'static Self>, Error> {
        let signature = if archive::is_zip(source)? {
            Signature::Zip(archive::entry_names(source)?)
        } else {
            xml::root_name(source.open()?).map_or(Signature::Other(source.head()?), Signature::Xml)
        };
        let extension = source.extension();
        let by_content = FORMATS.iter().find(|format| (format.recognises)(&signature));
        Ok(by_content.or_else(|| FORMATS.iter().find(|format| format.extensions.contains(&&*extension))).copied())
    }

    /// Its rules, with those of the layers beneath it.
    pub fn rules(&self) -> Vec<&'static Rule> {
        (self.rules)()
    }

    /// Everything that a complete set of files exercises.
    pub fn coverage_items(&self) -> BTreeSet<Item> {
        let rules = self.rules().into_iter().map(|rule| Item::new(Kind::Rule, rule.id));
        rules
            .chain(self.grammars.iter().flat_map(|grammar| grammar.coverage_items()))
            .chain((self.features)())
            .collect()
    }

    /// One way to break each constraint on the structure of its XML documents.
    pub fn breaches(&self) -> Vec<Breach> {
        self.grammars.iter().flat_map(|grammar| grammar.breaches()).collect()
    }

    /// Tests a file against every rule.
    pub fn check(&self, source: &Source, options: &Options) -> Result<Report, Error> {
        source.require_size(&options.limits, Limit::UnpackedBytes)?;
        let mut checker = Checker::new(options, true);
        (self.read)(source, &mut checker, None)?;
        Ok(checker.into_report())
    }

    /// What a file means. It need not conform, as long as its meaning is clear.
    pub fn show(&self, source: &Source, request: &Request, options: &Options) -> Result<Shown, Error> {
        source.require_size(&options.limits, Limit::UnpackedBytes)?;
        let mut checker = Checker::new(options, false);
        let shown = (self.read)(source, &mut checker, Some((request, options)))?;
        let shown = shown.ok_or_else(|| Error::Unclear(checker.into_blocking_findings()))?;
        shown.observation.require_sound()?;
        Ok(shown)
    }
}
