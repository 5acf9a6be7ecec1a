//! What machines emit and people look at: reading such files into an [`Observation`], and writing one out.
//!
//! Whatever cannot be read is an error that names it. Nothing that draws is ever skipped.

mod dxf;
mod gcode;
mod gerber;
mod hpgl;
mod points;
mod stl;
mod svg;
mod tool;

use std::collections::BTreeMap;
use std::fmt;
use std::str::FromStr;

use cutcert_geometry::{Path, Point, Segment, Transform};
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
    /// Pixels at 96 to the inch.
    Px,
    /// Pixels at 90 to the inch, as old Inkscape has them.
    Px90,
    /// Points, which are Illustrator's pixels.
    Pt,
}

impl Unit {
    /// Its length in millimetres.
    pub fn millimetres(self) -> f64 {
        match self {
            Self::Mm => 1.0,
            Self::Cm => 10.0,
            Self::M => 1000.0,
            Self::Inch => 25.4,
            Self::Px => 25.4 / 96.0,
            Self::Px90 => 25.4 / 90.0,
            Self::Pt => 25.4 / 72.0,
        }
    }
}

impl FromStr for Unit {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        by_name(name)
    }
}

/// What lowers the tool in G-code, which depends on the machine.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum ToolDown {
    /// Z below zero.
    Z,
    /// `M3` or `M4`, until `M5`.
    Spindle,
    /// `M14`, until `M15`.
    Knife,
    /// Every move but `G0` cuts.
    Feed,
}

impl FromStr for ToolDown {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        by_name(name)
    }
}

fn by_name<T: serde::de::DeserializeOwned>(name: &str) -> Result<T, String> {
    T::deserialize(serde::de::value::StrDeserializer::<serde::de::value::Error>::new(name))
        .map_err(|error| error.to_string())
}

/// How closely a curve is followed where it must become lines, in millimetres.
const ACCURACY: f64 = 2e-5;

/// What reading or copying a text counts for under a limit. Each use of a block pays it again.
fn weight(text: &str) -> u64 {
    text.len() as u64 / 32
}

/// At least the most that `transform` stretches anything.
fn stretch(transform: Transform) -> f64 {
    let image = |x, y| transform.apply_to_vector(Point::new(x, y)).length();
    image(1.0, 0.0).hypot(image(0.0, 1.0))
}

/// The image of `path`, as lines if its arcs would not stay arcs.
fn mapped(path: Path, transform: Transform) -> Result<Path, Error> {
    if transform.keeps_circles(1e-9) || !path.segments.iter().any(|segment| matches!(segment, Segment::Arc { .. })) {
        return Ok(path.transformed(transform));
    }
    Ok(Path::from_points(&path.flatten(ACCURACY / stretch(transform))?).unwrap_or(path).transformed(transform))
}

/// Whether a layer, pen or group is named after an action.
fn is_action(name: &str) -> bool {
    ["cut", "etch", "mark", "show", "quality", "notch", "drill", "outline", "stitch"]
        .iter()
        .any(|action| action.eq_ignore_ascii_case(name))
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
    /// What lowers the tool in G-code. It is needed unless a program shows just one way.
    pub tool_down: Option<ToolDown>,
    /// Of an apparel DXF, only the piece with this name.
    pub piece: Option<String>,
    /// Of an apparel DXF, only this size.
    pub size: Option<String>,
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
