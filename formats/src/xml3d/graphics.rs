//! Graphic attributes, in meshes and in the default view.

use serde_json::{Value, json};

use super::link;
use super::materials::Library;
use super::numbers::is_within;
use super::package::Package;
use crate::checker::Checker;
use crate::coverage::{Item, Kind};
use crate::grammar::Node;
use crate::text::{FIRST_INEXACT, list, quote};
use crate::xml;

rules! {
    COLOR: Error, Survive, "3dxml.graphics.color", "4.2.1", "Red, green, blue and alpha are from 0 to 1.";
    THICKNESS: Warning, Accept, "3dxml.graphics.thickness", "4.2.2", "A line is from 0.13 to 2.6 mm thick.";
    WORD: Warning, Accept, "3dxml.graphics.word", "4.2.2, 4.2.3 and 5.4.3",
        "A line type, a point symbol, a blend type or a side is one of those known.";
}

#[rustfmt::skip]
const WORDS: [(&str, &[&str]); 4] = [
    ("lineType", &["SOLID", "DOTTED", "DASHED", "DOT_DASHED", "PHANTOM", "SMALL_DOTTED", "SMALL_DOT", "JIS_AXIS"]),
    ("symbolType", &["CROSS", "PLUS", "CONCENTRIC", "COINCIDENT", "FULLCIRCLE", "FULLSQUARE", "STAR", "DOT", "SMALLDOT"]),
    ("blendType", &["REPLACE", "ADD", "ALPHA_TRANSPARENCY", "LIGHTMAP", "BURN", "INVERT"]),
    ("mappingSide", &["FRONT", "BACK", "FRONT_AND_BACK"]),
];
const CHANNELS: [&str; 4] = ["red", "green", "blue", "alpha"];

pub(super) fn features() -> Vec<Item> {
    let words = WORDS.iter().flat_map(|(name, words)| words.iter().map(move |word| format!("{name}={word}")));
    let limits = ["colour", "line thickness"].into_iter().flat_map(Item::both_sides);
    words.map(|name| Item::new(Kind::Value, name)).chain(limits).collect()
}

fn is_unset(color: Node<'_>) -> bool {
    CHANNELS[..3].iter().all(|channel| color.number(channel) == Some(-1.0))
}

/// The colour in some attributes, as `#rrggbbaa`.
pub(super) fn color_in(attributes: Node<'_>) -> Option<u32> {
    let color = attributes.child("Color").filter(|&color| !is_unset(color))?;
    Some(u32::from_be_bytes(CHANNELS.map(|channel| (color.number(channel).unwrap_or(1.0) * 255.0).round() as u8)))
}

pub(super) fn hex(color: Option<u32>) -> Value {
    json!(color.map(|color| format!("#{color:08x}")))
}

/// The attributes that hold for a primitive: of each kind, the nearest.
#[derive(Clone, Copy, Default)]
pub(super) struct Look<'a> {
    pub color: Option<u32>,
    /// The `SurfaceAttributes` that apply materials.
    pub materials: Option<Node<'a>>,
    pub line: Option<Node<'a>>,
}

impl<'a> Look<'a> {
    pub fn within(self, holder: Node<'a>) -> Self {
        let surface = holder.child("SurfaceAttributes");
        Self {
            color: surface.and_then(color_in).or(self.color),
            materials: surface.filter(|surface| surface.child("MaterialApplication").is_some()).or(self.materials),
            line: holder.child("LineAttributes").or(self.line),
        }
    }
}

pub(super) fn line_style(line: Node<'_>) -> Value {
    json!({"color": hex(color_in(line)), "thickness": line.number("thickness"), "type": line.text("lineType").map(xml::trim)})
}

/// A real in an observation, unless that would round it.
fn channel(number: i64) -> Value {
    if (number as f64) < FIRST_INEXACT { json!(number as f64) } else { json!(number) }
}

fn material_id(application: Node<'_>) -> Option<&str> {
    Some(link::object(application.child("MaterialId")?.id()?)?.1)
}

/// The materials that some surface attributes apply, from the bottom up.
pub(super) fn material_ids(surface: Node<'_>) -> Vec<Option<&str>> {
    surface.all("MaterialApplication").map(material_id).collect()
}

pub(super) fn layers(surface: Node<'_>) -> Value {
    let layer = |application: Node<'_>| {
        json!({
            "material": material_id(application),
            "channel": application.integer("mappingChannel").map(channel),
            "blend": application.text("blendType").map(xml::trim),
            "side": application.text("mappingSide").map_or("FRONT_AND_BACK", xml::trim),
        })
    };
    surface.all("MaterialApplication").map(layer).collect()
}

pub(super) fn check(package: &Package, library: &Library<'_>, checker: &mut Checker) {
    let views = package.models.iter().flat_map(|model| model.tree.root().all("DefaultView"));
    for node in views.chain(package.meshes.values().map(|tree| tree.root())).flat_map(Node::descendants) {
        match node.name() {
            "Color" if !is_unset(node) => {
                for (channel, value) in CHANNELS.iter().filter_map(|channel| Some((channel, node.number(channel)?))) {
                    if !is_within("colour", value, (0.0, 1.0), checker) {
                        checker.report(&COLOR, node, format!("`{channel}` is {value}; it must be from 0 to 1"));
                    }
                }
            }
            "MaterialId" => {
                if let Some(link) = node.id() {
                    library.materials.follow(0, node, link, Some("CATMatReference"), checker);
                }
            }
            "LineAttributes" | "PointAttributes" | "MaterialApplication" => check_style(node, checker),
            _ => {}
        }
    }
}

fn check_style(node: Node<'_>, checker: &mut Checker) {
    if let Some(thickness) =
        node.number("thickness").filter(|&mm| !is_within("line thickness", mm, (0.13, 2.6), checker))
    {
        checker.report(&THICKNESS, node, format!("a thickness of {thickness} is not from 0.13 to 2.6 mm"));
    }
    for (name, words) in WORDS {
        match node.text(name).map(xml::trim) {
            Some(word) if words.contains(&word) => checker.cover(Kind::Value, || format!("{name}={word}")),
            Some(word) => {
                checker.report(
                    &WORD,
                    node,
                    format!("`{name}` {} is none of {}", quote(word), list(words.iter().copied(), "or")),
                );
            }
            None => {}
        }
    }
}
