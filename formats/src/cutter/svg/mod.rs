//! SVG. A shape's action is that of the nearest group named after one, or else goes by its stroke's colour.

mod element;
mod shapes;
mod writer;

use std::collections::HashMap;

use cutcert_geometry::{Point, Transform};
use svgtypes::{Length, LengthUnit, ViewBox};
pub(super) use writer::write;

use super::action::is_action;
use super::mapping::{ACCURACY, mapped, stretch};
use super::settings::Settings;
use super::tool::Tool;
use super::weight::weight;
use crate::checker::Checker;
use crate::error::Error;
use crate::limit::Limit;
use crate::observation::Observation;
use crate::options::Options;
use crate::xml;
use element::Element;

/// How much of a font's size its capitals take, at least.
const CAPITAL_SHARE: f64 = 0.6;

/// Every element, the root first, and the positions of those that are open.
#[derive(Default)]
struct Document {
    elements: Vec<Element>,
    open: Vec<usize>,
}

impl xml::Sink for Document {
    fn start(&mut self, name: &str, attributes: &[xml::Attribute<'_>], _: u64) -> Result<(), Error> {
        let plain = attributes.iter().map(|attribute| (attribute.name, &*attribute.value));
        let styled = plain
            .clone()
            .filter(|(name, _)| *name == "style")
            .flat_map(|(_, style)| style.split(';').filter_map(|property| property.split_once(':')));
        let attributes = plain.chain(styled).map(|(name, value)| (name.trim().to_owned(), value.to_owned())).collect();
        let index = self.elements.len();
        if let Some(&parent) = self.open.last() {
            self.elements[parent].children.push(index);
        }
        self.open.push(index);
        self.elements.push(Element {
            name: name.trim_start_matches("svg:").to_owned(),
            attributes,
            ..Element::default()
        });
        Ok(())
    }

    fn text(&mut self, text: &str, _: u64) -> Result<(), Error> {
        let owner = self.open.iter().find(|&&open| self.elements[open].name == "text").or(self.open.last());
        if let Some(&owner) = owner {
            self.elements[owner].text += text;
        }
        Ok(())
    }

    fn end(&mut self) -> Result<(), Error> {
        self.open.pop();
        Ok(())
    }
}

/// What an element inherits.
#[derive(Clone, Copy)]
struct Inherited<'a> {
    transform: Transform,
    stroke: Option<&'a str>,
    fill: &'a str,
    group: Option<&'a str>,
    font_size: f64,
    /// Which end of a text, or its middle, is at its position.
    anchor: &'a str,
    depth: u64,
}

struct Walk<'a> {
    elements: &'a [Element],
    by_id: HashMap<&'a str, usize>,
    settings: &'a Settings,
    tool: Tool<'a>,
    visits: u64,
}

pub(super) fn read(bytes: &[u8], settings: &Settings) -> Result<Observation, Error> {
    let tags = memchr::memchr_iter(b'<', bytes).count() as u64;
    settings.limits.require(Limit::Instances, tags / 2, || "the number of elements".to_owned())?;
    let (mut document, mut checker) =
        (Document::default(), Checker::new(&Options { limits: settings.limits, ..Options::default() }, false));
    if !xml::parse("", bytes, &mut document, &mut checker)? {
        checker.locate("", xml::Decoder::new(bytes)?)?;
        return Err(Error::Malformed(checker.into_blocking_findings().iter().map(ToString::to_string).collect()));
    }
    let elements = &document.elements;
    let root = elements
        .first()
        .filter(|root| root.name == "svg")
        .ok_or_else(|| Error::Malformed("the root is not `svg`".to_owned()))?;
    if elements.iter().any(|element| element.name == "style" && !xml::is_blank(&element.text)) {
        return Err(Error::Unsupported("a style sheet is not supported; export styles as attributes".to_owned()));
    }
    let by_id = elements.iter().enumerate().filter_map(|(i, element)| Some((element.attribute("id")?, i))).collect();
    let mut walk = Walk { elements, by_id, settings, tool: Tool::new(settings, ""), visits: 0 };
    let scale = scale(root, settings)?;
    // SVG's y runs down.
    walk.visit(
        0,
        Inherited {
            transform: Transform::scale(scale, -scale),
            stroke: None,
            fill: "black",
            group: None,
            font_size: 0.0,
            anchor: "start",
            depth: 0,
        },
    )?;
    Ok(walk.tool.finish_unnamed("colour"))
}

/// Millimetres per user unit. A pixel is 1/96, 1/90 or 1/72 inch, depending on who wrote it, so it needs a setting.
fn scale(root: &Element, settings: &Settings) -> Result<f64, Error> {
    let view: Option<ViewBox> = root.parsed("viewBox")?;
    let along = |name: &str, span: Option<f64>| {
        let Some((Length { number, unit }, span)) = root.parsed(name)?.zip(span) else { return Ok(None) };
        let millimetres = match unit {
            LengthUnit::Mm => 1.0,
            LengthUnit::Cm => 10.0,
            LengthUnit::In => 25.4,
            LengthUnit::Pt => 25.4 / 72.0,
            LengthUnit::Pc => 25.4 / 6.0,
            LengthUnit::None | LengthUnit::Px => settings.unstated_unit()?,
            LengthUnit::Em | LengthUnit::Ex | LengthUnit::Percent => return Ok(None),
        };
        Ok::<_, Error>(Some(number * millimetres / span))
    };
    match (along("width", view.map(|view| view.w))?, along("height", view.map(|view| view.h))?) {
        (Some(x), Some(y)) if (x / y - 1.0).abs() > 1e-3 && root.attribute("preserveAspectRatio").is_some() => {
            Err(Error::Unsupported("a `viewBox` of another shape than the page is not supported".to_owned()))
        }
        (x, y) => x.into_iter().chain(y).reduce(f64::min).map_or_else(|| settings.unstated_unit(), Ok),
    }
}

/// 0, which stands for a size that is not known, unless it is a plain length.
fn size_in_user_units(written: &str) -> f64 {
    let length =
        written.parse::<Length>().ok().filter(|length| [LengthUnit::None, LengthUnit::Px].contains(&length.unit));
    length.map_or(0.0, |length| length.number)
}

impl<'a> Walk<'a> {
    fn visit(&mut self, index: usize, outer: Inherited<'a>) -> Result<(), Error> {
        let element = &self.elements[index];
        let inherited_names = outer.stroke.into_iter().chain(outer.group).chain([outer.fill]);
        self.visits += 1 + (element.weight() + inherited_names.map(weight).sum::<u64>()) / 2;
        self.settings.limits.require(Limit::Nesting, outer.depth, || "the nesting of elements".to_owned())?;
        self.settings.limits.require(Limit::Instances, self.visits, || "the number of elements in use".to_owned())?;
        if element.attribute("display") == Some("none")
            || element.attribute("visibility") == Some("hidden") && element.children.is_empty()
        {
            return Ok(());
        } else if let Some(effect) = ["clip-path", "mask", "stroke-dasharray"]
            .iter()
            .find(|name| element.attribute(name).is_some_and(|value| value != "none"))
        {
            return Err(Error::Unsupported(element.describe(&format!("has `{effect}`, which is not supported"))));
        }
        let matrix = element.parsed::<svgtypes::Transform>("transform")?.unwrap_or_default();
        let is_layer = |name: &&str| {
            element.name == "g"
                && (is_action(name) || self.settings.layers.keys().any(|key| key.eq_ignore_ascii_case(name)))
        };
        let mut inherited = Inherited {
            transform: Transform::new(
                Point::new(matrix.a, matrix.b),
                Point::new(matrix.c, matrix.d),
                Point::new(matrix.e, matrix.f),
            )
            .then(outer.transform),
            stroke: element.attribute("stroke").or(outer.stroke),
            fill: element.attribute("fill").unwrap_or(outer.fill),
            group: ["inkscape:label", "id"]
                .into_iter()
                .filter_map(|name| element.attribute(name))
                .find(is_layer)
                .or(outer.group),
            font_size: element.attribute("font-size").map_or(outer.font_size, size_in_user_units),
            anchor: element.attribute("text-anchor").unwrap_or(outer.anchor),
            depth: outer.depth + 1,
        };
        let colour = inherited.stroke.filter(|&stroke| stroke != "none").unwrap_or(inherited.fill);
        let colour = colour
            .parse::<svgtypes::Color>()
            .map_or(colour.to_owned(), |rgb| format!("#{:02x}{:02x}{:02x}", rgb.red, rgb.green, rgb.blue));
        self.tool.name = inherited.group.map_or(colour, str::to_owned);
        let anchor =
            || Ok::<_, Error>(Point::new(element.length("x")?.unwrap_or(0.0), element.length("y")?.unwrap_or(0.0)));
        match &*element.name {
            "g" | "a" => {}
            "svg" if outer.depth == 0 => {}
            "use" => {
                let target = element
                    .attribute("href")
                    .or(element.attribute("xlink:href"))
                    .and_then(|href| self.by_id.get(href.strip_prefix('#')?));
                inherited.transform = Transform::shift(anchor()?).then(inherited.transform);
                return self
                    .visit(*target.ok_or_else(|| element.malformed("refers to nothing in this file"))?, inherited);
            }
            "text" => {
                let text = self.tool.write(element.text.trim(), inherited.transform.apply(anchor()?));
                text.angle = Point::new(1.0, 0.0)
                    .angle_to(inherited.transform.apply_to_vector(Point::new(1.0, 0.0)))
                    .to_degrees();
                let upright = inherited.transform.apply_to_vector(Point::new(0.0, inherited.font_size));
                text.height = CAPITAL_SHARE * upright.length();
                text.lacks_direction = inherited.anchor == "end";
                return Ok(());
            }
            "path" | "line" | "polyline" | "polygon" | "rect" | "circle" | "ellipse" => {
                for path in shapes::paths(element, ACCURACY / stretch(inherited.transform), &self.settings.limits)? {
                    let mut path = mapped(path, inherited.transform)?;
                    self.tool.move_to(path.start);
                    self.tool.draw(|mut so_far| {
                        so_far.segments.append(&mut path.segments);
                        so_far
                    })?;
                }
                return Ok(());
            }
            // None of these draws anything where it stands; a prefix marks an editor's own notes.
            name if matches!(name, "defs" | "title" | "desc" | "metadata" | "style") || name.contains(':') => {
                return Ok(());
            }
            _ => return Err(Error::Unsupported(element.describe("is not supported"))),
        }
        element.children.iter().try_for_each(|&child| self.visit(child, inherited))
    }
}
