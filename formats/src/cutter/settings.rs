//! What a reader has to be told about a file.

use std::collections::BTreeMap;
use std::str::FromStr;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::action::IGNORE;
use crate::error::Error;
use crate::limits::Limits;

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
    pub(super) fn action(&self, layer: &str, default: &str) -> Option<String> {
        let listed = self.layers.iter().find(|(name, _)| name.to_lowercase() == layer.to_lowercase());
        Some(listed.map_or(default, |(_, action)| action).to_lowercase()).filter(|action| action != IGNORE)
    }

    /// Millimetres per unit for a file that states none.
    pub(super) fn unstated_unit(&self) -> Result<f64, Error> {
        let advice = "the file does not state its unit; give it with --units, or `units` in an adapter";
        self.unit.map(Unit::millimetres).ok_or_else(|| Error::Unsupported(advice.to_owned()))
    }
}
