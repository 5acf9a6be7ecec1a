//! A design as XML.

use cutcert_geometry::Point;

use super::design::{Appearance, Colour, Design, Shape};
use crate::package::{Package, Vital};
use crate::xml::{Element, Value, element};

const NAME: &str = "input.ptx";

impl Design {
    pub fn package(&self) -> Package {
        let (shape, (vital_element, attribute)) = (shape(&self.shape), vital(&self.shape));
        let root = element("parametric-object").holding([shape]).holding(self.appearance.as_ref().map(appearance));
        // No drawn size comes near this one.
        let vital = Vital { element: vital_element, attribute, rival: Value::Number(77.7) };
        Package { packing: None, ..Package::new(vec![(NAME.to_owned(), root)], NAME, vital) }
    }
}

fn vital(shape: &Shape) -> (&'static str, &'static str) {
    match shape {
        Shape::Revolution { .. } => ("linear", "width"),
        Shape::Extrusion { .. } => ("lineto", "x"),
        Shape::Cylinder { .. } => ("cylinder", "radius"),
        Shape::Cone { .. } => ("cone", "radius"),
        Shape::Rhombo { .. } => ("rhombo", "height"),
        Shape::Box { .. } => ("box", "x-side-length"),
        Shape::Sphere { .. } => ("sphere", "radius"),
    }
}

pub(super) fn at(name: &str, point: Point) -> Element {
    element(name).with("x", point.x).with("y", point.y)
}

fn shape(shape: &Shape) -> Element {
    match *shape {
        Shape::Revolution { ref steps } => element("revolution-object").holding(steps.iter().map(|step| {
            let name = if step.radius.is_some() { "round" } else { "linear" };
            element(name).with("height", step.height).with("width", step.width).with_some("radius", step.radius)
        })),
        Shape::Extrusion { height, start, ref steps } => {
            let steps = steps.iter().map(|step| {
                at(if step.radius.is_some() { "arcto" } else { "lineto" }, step.to).with_some("radius", step.radius)
            });
            element("extrusion-object").with("height", height).holding(start.map(|to| at("moveto", to))).holding(steps)
        }
        Shape::Cylinder { height, radius } => element("cylinder").with("height", height).with("radius", radius),
        Shape::Cone { height, radius } => element("cone").with("height", height).with("radius", radius),
        Shape::Rhombo { diagonals: [x, y], height } => {
            element("rhombo").with("x-diagonal", x).with("y-diagonal", y).with("height", height)
        }
        Shape::Box { sides: [x, y, z] } => {
            element("box").with("x-side-length", x).with("y-side-length", y).with("z-side-length", z)
        }
        Shape::Sphere { radius } => element("sphere").with("radius", radius),
    }
}

fn appearance(appearance: &Appearance) -> Element {
    let amount = |name, value: Option<f64>| value.map(|value| element(name).with("value", value));
    let colour = |name, colour: &Option<Colour>| {
        colour.as_ref().map(|colour| match *colour {
            Colour::Rgb([r, g, b]) => element(name).with("r", r).with("g", g).with("b", b),
            Colour::Bytes([r, g, b]) => element(name).with("value", &format!("{r:02X}{g:02X}{b:02X}")),
        })
    };
    let parameters = [
        amount("ambientIntensity", appearance.ambient_intensity),
        colour("diffuseColor", &appearance.diffuse_color),
        colour("emissiveColor", &appearance.emissive_color),
        amount("shininess", appearance.shininess),
        colour("specularColor", &appearance.specular_color),
        amount("transparency", appearance.transparency),
    ];
    element("appearance").holding(parameters.into_iter().flatten())
}
