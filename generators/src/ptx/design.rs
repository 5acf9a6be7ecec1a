//! What a PTX file says.

use cutcert_geometry::Point;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// One solid. Lengths are in millimetres.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Design {
    /// Its shape.
    pub shape: Shape,
    /// How its surface takes the light, if the file says.
    pub appearance: Option<Appearance>,
}

/// A revolution, an extrusion or a primitive.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
pub enum Shape {
    /// A profile turned about Z.
    Revolution {
        /// The profile, which starts on the axis at z = 0.
        steps: Vec<Turned>,
    },
    /// A profile in the plane z = 0, drawn out along Z.
    Extrusion {
        /// The z of the top.
        height: f64,
        /// Where the profile starts, if not at the origin.
        start: Option<Point>,
        /// The profile, counter-clockwise. A line closes it if it does not end at its start.
        steps: Vec<Drawn>,
    },
    /// A cylinder along Z.
    Cylinder {
        /// Its length.
        height: f64,
        /// Its radius.
        radius: f64,
    },
    /// A cone with its tip towards +z.
    Cone {
        /// From the base to the tip.
        height: f64,
        /// The radius of the base.
        radius: f64,
    },
    /// A prism on a rhombus.
    Rhombo {
        /// The whole diagonals along x and y.
        diagonals: [f64; 2],
        /// Its length along Z.
        height: f64,
    },
    /// A box.
    Box {
        /// Its sides along x, y and z.
        sides: [f64; 3],
    },
    /// A sphere.
    Sphere {
        /// Its radius.
        radius: f64,
    },
}

/// One step of the profile of a revolution.
#[derive(Clone, Copy, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Turned {
    /// The advance along Z.
    pub height: f64,
    /// The distance from the axis at its end.
    pub width: f64,
    /// For an arc, its radius: positive if it is hollow, negative if it bulges away from the axis.
    pub radius: Option<f64>,
}

/// One step of the profile of an extrusion.
#[derive(Clone, Copy, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Drawn {
    /// Where it ends.
    pub to: Point,
    /// For an arc, its radius: positive if the centre is to the left of travel. It is at most a half circle.
    pub radius: Option<f64>,
}

/// The parameters of a VRML 2.0 material. One that is left out has its default there.
#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Appearance {
    /// The share of ambient light that is reflected, from 0 to 1.
    pub ambient_intensity: Option<f64>,
    /// The colour in diffuse light.
    pub diffuse_color: Option<Colour>,
    /// The colour of its own light.
    pub emissive_color: Option<Colour>,
    /// From 0, dull, to 1.
    pub shininess: Option<f64>,
    /// The colour of highlights.
    pub specular_color: Option<Colour>,
    /// From 0, opaque, to 1.
    pub transparency: Option<f64>,
}

/// A colour. A writer may use either notation for it.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Colour {
    /// Red, green and blue, from 0 to 1.
    Rgb([f64; 3]),
    /// Red, green and blue from 0 to 255, to be written as six hexadecimal digits.
    Bytes([u8; 3]),
}
