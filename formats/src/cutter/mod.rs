//! What machines emit and people look at: reading such files into an [`Observation`], and writing one out.
//!
//! Whatever cannot be read is an error that names it. Nothing that draws is ever skipped.

mod action;
mod dxf;
mod gcode;
mod gerber;
mod hpgl;
mod mapping;
mod points;
mod settings;
mod stl;
mod svg;
mod tool;
mod weight;

use std::fmt;
use std::str::FromStr;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::error::Error;
use crate::limit::Limit;
use crate::observation::Observation;
use crate::shown::Shown;
use crate::source::Source;
#[doc(hidden)]
pub use action::is_known_action;
pub use action::{IGNORE, colour_of};
pub use settings::{Settings, ToolDown, Unit};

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
    /// The language of plotters.
    Hpgl,
    /// ISO 6983.
    Gcode,
    /// Gerber cut data.
    Gerber,
    /// Points measured on a cut sample.
    Csv,
}

/// Each kind with its name and its extensions, the usual one first.
const KINDS: [(Kind, &str, &[&str]); 8] = [
    (Kind::Json, "json", &["json"]),
    (Kind::Dxf, "dxf", &["dxf"]),
    (Kind::Svg, "svg", &["svg"]),
    (Kind::Stl, "stl", &["stl"]),
    (Kind::Hpgl, "hpgl", &["plt", "hpgl", "hpg", "hgl"]),
    (Kind::Gcode, "gcode", &["gcode", "nc", "ngc", "tap", "cnc", "iso"]),
    (Kind::Gerber, "gerber", &["ggt", "cut", "gerber"]),
    (Kind::Csv, "csv", &["csv", "tsv"]),
];

/// What a kind of file can hold, and what it may leave unsaid.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, Default)]
pub struct Abilities {
    /// Strokes in the plane.
    pub holds_strokes: bool,
    /// A surface in space.
    pub holds_surface: bool,
    /// Named values, needle points among them.
    pub holds_values: bool,
    /// Whether it comes from a cutting table, where a piece may lie anywhere.
    pub is_from_a_table: bool,
    /// Whether it has points that were measured on a sample, and no whole strokes.
    pub is_measured: bool,
    /// If its tools are fixed, the name and the usual action of each.
    pub fixed_tools: Option<&'static [(&'static str, &'static str)]>,
    /// Whether its reader heeds [`Settings::layers`].
    pub takes_layers: bool,
    /// Whether its reader heeds [`Settings::unit`].
    pub takes_unit: bool,
    /// Whether its reader heeds [`Settings::tool_down`].
    pub takes_tool_down: bool,
}

impl Kind {
    /// What it can hold, and what it may leave unsaid.
    #[doc(hidden)]
    pub fn abilities(self) -> Abilities {
        const GERBER_TOOLS: &[(&str, &str)] =
            &[("knife", "cut"), ("pen", "mark"), ("drill", "drill"), ("notch", "notch")];
        let none = Abilities::default();
        let flat = Abilities { holds_strokes: true, is_from_a_table: true, takes_layers: true, ..none };
        match self {
            Self::Json => Abilities { holds_strokes: true, holds_surface: true, holds_values: true, ..none },
            Self::Stl => Abilities { holds_surface: true, takes_unit: true, ..none },
            Self::Dxf | Self::Svg => Abilities { takes_unit: true, ..flat },
            Self::Hpgl => flat,
            Self::Gcode => Abilities { takes_unit: true, takes_tool_down: true, ..flat },
            Self::Gerber => Abilities { fixed_tools: Some(GERBER_TOOLS), ..flat },
            Self::Csv => Abilities { takes_unit: true, is_measured: true, ..flat },
        }
    }

    /// The kind of a file, by its extension; and, where two kinds share one, by its content.
    pub fn detect(source: &Source) -> Option<Self> {
        let extension = source.extension();
        let kind = KINDS.iter().find(|(.., extensions)| extensions.contains(&&*extension))?.0;
        Some(if kind == Self::Gcode && source.head().is_ok_and(|head| gerber::is_gerber(&head)) {
            Self::Gerber
        } else {
            kind
        })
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
            Self::Svg => svg::read(&bytes, settings)?,
            Self::Hpgl => hpgl::read(&bytes, settings)?,
            Self::Gcode => gcode::read(&bytes, settings)?,
            Self::Gerber => gerber::read(&bytes, settings)?,
            Self::Csv => points::read(&bytes, settings)?,
            Self::Stl => stl::read(&bytes, settings)?,
        };
        observation.require_sound()?;
        Ok(Shown { observation, notes, ..Shown::default() })
    }

    /// Writes an observation as this kind of file. It fails if the kind can hold none of it.
    pub fn write(self, observation: &Observation) -> Result<Vec<u8>, Error> {
        let is_flat = !observation.strokes.is_empty() || !observation.texts.is_empty();
        match self {
            Self::Json => Ok(format!("{:#}\n", serde_json::json!(observation)).into_bytes()),
            Self::Dxf if is_flat => dxf::write(observation).map(String::into_bytes),
            Self::Svg if is_flat => svg::write(observation).map(String::into_bytes),
            Self::Stl if !observation.meshes.is_empty() => stl::write(observation),
            Self::Hpgl | Self::Gcode | Self::Gerber | Self::Csv => {
                Err(Error::Unsupported(format!("{self} can be read but not written")))
            }
            Self::Dxf | Self::Svg | Self::Stl => {
                Err(Error::Request(format!("there is nothing here that {self} can hold; try json")))
            }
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
