//! Which of the things in a file is asked for.

use std::fmt;
use std::str::FromStr;

use cutcert_geometry::Point3;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::error::Error;
use crate::text;

/// Left or right.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
pub enum Side {
    /// Left.
    Left,
    /// Right.
    Right,
}

impl Side {
    /// `left` or `right`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Left => "left",
            Self::Right => "right",
        }
    }

    /// The other side.
    #[must_use]
    pub fn opposite(self) -> Self {
        match self {
            Self::Left => Self::Right,
            Self::Right => Self::Left,
        }
    }

    /// 1 for left, -1 for right: the factor on a vector that points to the left.
    pub fn sign(self) -> f64 {
        match self {
            Self::Left => 1.0,
            Self::Right => -1.0,
        }
    }
}

impl fmt::Display for Side {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl FromStr for Side {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let side = [Self::Left, Self::Right].into_iter().find(|side| side.name() == name);
        side.ok_or_else(|| "a side is `left` or `right`".to_owned())
    }
}

/// What to make of a file. Each area uses the fields that it needs.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
#[non_exhaustive]
pub struct Request {
    /// The area of the standard, such as `cutting`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub area: Option<String>,
    /// The id of a size.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub size: Option<String>,
    /// The id of a piece.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub piece: Option<String>,
    /// The shoe, or the half of the garment, that the piece is for.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub side: Option<Side>,
    /// The id of what else the area works on: a seam, a sampling, a material combination, an order.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub item: Option<String>,
    /// The name of the coordinate system to answer in.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub frame: Option<String>,
    /// Points, in millimetres, at which to say what is there.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub probes: Vec<Point3>,
    /// If no area is named, whether one that gives a mesh is preferred.
    #[serde(skip)]
    pub wants_mesh: bool,
}

/// The selectors that are given, such as `size 38, piece vamp`.
impl std::fmt::Display for Request {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let given = self.selectors().into_iter().filter_map(|(name, value)| Some(format!("{name} {}", value?)));
        f.write_str(&given.collect::<Vec<_>>().join(", "))
    }
}

impl Request {
    /// A request for one area, with nothing selected yet.
    pub fn for_area(area: &str) -> Self {
        Self { area: Some(area.to_owned()), ..Self::default() }
    }

    /// Each selector's name, as a flag of `show` and a placeholder of adapters, with its value.
    pub fn selectors(&self) -> [(&'static str, Option<&str>); 6] {
        [
            ("area", self.area.as_deref()),
            ("size", self.size.as_deref()),
            ("piece", self.piece.as_deref()),
            ("side", self.side.map(Side::name)),
            ("item", self.item.as_deref()),
            ("frame", self.frame.as_deref()),
        ]
    }
}

/// The candidate that `wanted` names. If none is named, the first; a note says so if there were others.
pub(crate) fn select<'a, T>(
    what: &str,
    flag: &str,
    wanted: Option<&str>,
    candidates: impl IntoIterator<Item = (&'a str, T)>,
    notes: &mut Vec<String>,
) -> Result<T, Error> {
    let mut candidates: Vec<_> = candidates.into_iter().collect();
    let listed = || text::list(candidates.iter().map(|(id, _)| *id), "and");
    if candidates.is_empty() {
        return Err(Error::Request(format!("the file has no {what}")));
    }
    let index = match wanted {
        Some(wanted) => candidates.iter().position(|(id, _)| *id == wanted).ok_or_else(|| {
            Error::Request(format!("the file has no {what} {}; it has {}", text::quote(wanted), listed()))
        })?,
        None if candidates.len() == 1 => 0,
        None => {
            notes.push(format!("took the first {what} of {}; choose with --{flag}", listed()));
            0
        }
    };
    Ok(candidates.swap_remove(index).1)
}
