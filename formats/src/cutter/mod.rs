//! What machines emit and people look at: reading such files into an [`Observation`], and writing one out.
//!
//! Whatever cannot be read is an error that names it. Nothing that draws is ever skipped.

mod dxf;
mod stl;
mod svg_writer;

use std::collections::BTreeMap;
use std::fmt;
use std::str::FromStr;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::{Error, Limit, Limits, Observation, Shown, Source};

/// A kind of file that holds geometry and no more rules than its syntax.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Kind {
    /// The observation itself.
    Json,
    /// AutoCAD's drawing exchange format, as text.
    Dxf,
    /// Scalable Vector Graphics.
    Svg,
    /// A triangle mesh, as text or binary.
    Stl,
}

/// Each kind with its name and its extensions, the usual one first.
const KINDS: [(Kind, &str, &[&str]); 4] = [
    (Kind::Json, "json", &["json"]),
    (Kind::Dxf, "dxf", &["dxf"]),
    (Kind::Svg, "svg", &["svg"]),
    (Kind::Stl, "stl", &["stl"]),
];

/// A unit of length.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Unit {
    /// Millimetres.
    Mm,
    /// Centimetres.
    Cm,
    /// Metres.
    M,
    /// Inches.
    Inch,
}

impl Unit {
    /// Its length in millimetres.
    pub fn millimetres(self) -> f64 {
        match self {
            Self::Mm => 1.0,
            Self::Cm => 10.0,
            Self::M => 1000.0,
            Self::Inch => 25.4,
        }
    }
}

impl FromStr for Unit {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        Self::deserialize(serde::de::value::StrDeserializer::<serde::de::value::Error>::new(name))
            .map_err(|error| error.to_string())
    }
}

/// The action that drops a layer, pen or colour.
pub const IGNORE: &str = "ignore";

/// What a file does not say about itself.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Settings {
    /// The action of each layer, pen or colour, or [`IGNORE`]. One that is not listed is its own action, in lower case.
    pub layers: BTreeMap<String, String>,
    /// The unit of a file that states none.
    pub unit: Option<Unit>,
    /// Bounds on the work.
    pub limits: Limits,
}

impl Settings {
    /// The action of a layer, pen or colour, with a `default` for one that is not listed. `None` if it is ignored.
    fn action(&self, layer: &str, default: &str) -> Option<String> {
        let listed = self.layers.iter().find(|(name, _)| name.to_lowercase() == layer.to_lowercase());
        Some(listed.map_or(default, |(_, action)| action).to_lowercase()).filter(|action| action != IGNORE)
    }

    /// Millimetres per unit for a file that states none.
    fn unstated_unit(&self) -> Result<f64, Error> {
        let advice = "the file does not state its unit; give it with --units, or `units` in an adapter";
        self.unit.map(Unit::millimetres).ok_or_else(|| Error::Unsupported(advice.to_owned()))
    }
}

impl Kind {
    /// The kind of a file, by its extension.
    pub fn detect(source: &Source) -> Option<Self> {
        let extension = source.extension();
        KINDS.iter().find(|(.., extensions)| extensions.contains(&&*extension)).map(|(kind, ..)| *kind)
    }

    /// The usual extension.
    pub fn extension(self) -> &'static str {
        KINDS[self as usize].2[0]
    }

    /// Reads a file of this kind.
    pub fn read(self, source: &Source, settings: &Settings) -> Result<Shown, Error> {
        let bytes = source.read(&settings.limits, Limit::OutputBytes)?;
        if bytes.is_empty() {
            return Err(Error::Malformed("the file is empty".to_owned()));
        }
        let mut notes = Vec::new();
        let observation = match self {
            Self::Json => Observation::from_json(&bytes, &settings.limits)?,
            Self::Dxf => dxf::read(&bytes, settings, &mut notes)?,
            Self::Svg => return Err(Error::Unsupported("SVG can be written but not read".to_owned())),
            Self::Stl => stl::read(&bytes, settings)?,
        };
        Ok(Shown { observation, notes })
    }

    /// Writes an observation as this kind of file. It fails if the kind can hold none of it.
    pub fn write(self, observation: &Observation) -> Result<Vec<u8>, Error> {
        let is_flat = !observation.strokes.is_empty() || !observation.texts.is_empty();
        match self {
            Self::Json => Ok(format!("{:#}\n", serde_json::json!(observation)).into_bytes()),
            Self::Dxf if is_flat => dxf::write(observation).map(String::into_bytes),
            Self::Svg if is_flat => svg_writer::write(observation).map(String::into_bytes),
            Self::Stl if !observation.meshes.is_empty() => stl::write(observation),
            _ => Err(Error::Request(format!("there is nothing here that {self} can hold; try json"))),
        }
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(KINDS[*self as usize].1)
    }
}

impl FromStr for Kind {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let found = KINDS.iter().find(|(_, known, _)| *known == name).map(|(kind, ..)| *kind);
        found.ok_or_else(|| format!("expected {}", crate::text::list(KINDS.iter().map(|(_, name, _)| *name), "or")))
    }
}

/// The colour in which an action is drawn.
pub fn colour_of(action: &str) -> &'static str {
    match action {
        "cut" => "#c62828",
        "etch" => "#1565c0",
        "mark" => "#2e7d32",
        "show" => "#757575",
        "quality" => "#f9a825",
        _ => "#4a148c",
    }
}
