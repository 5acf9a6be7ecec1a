//! A shoe project as its designer means it. Expectations come from here, never from the file.

use cutcert_formats::Side;
use cutcert_geometry::{Point, Point3};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::tract::Tract;

pub const SIZE_UNITS: [&str; 16] = [
    "au-m", "au-w", "en", "eu", "jp-m", "jp-w", "mp", "mx", "us-m", "us-w", "us-b", "us-g", "uk-m", "uk-w", "uk-b",
    "uk-g",
];

/// A field and its value.
pub type Description = (String, String);

#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
pub struct Project {
    pub version: String,
    pub descriptions: Vec<Description>,
    pub info: Vec<Info>,
    /// The files in `EXTRA`, each with its content.
    pub extra: Vec<(String, String)>,
    pub flat: Option<Flat>,
    pub assembly: Option<Vec<SewnSize>>,
    pub solid: Option<Part<Last>>,
    pub materials: Option<Part<Combination>>,
    pub production: Option<Part<Order>>,
}

#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
pub struct Info {
    pub id: Option<String>,
    pub xhtml: String,
}

/// A document that is a list, followed by notes.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
pub struct Part<T> {
    pub items: Vec<T>,
    pub info: Vec<Info>,
}

impl<T> Default for Part<T> {
    fn default() -> Self {
        Self { items: Vec::new(), info: Vec::new() }
    }
}

#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
pub struct Flat {
    pub pieces: Vec<Piece>,
    pub sizes: Vec<Size>,
    pub info: Vec<Info>,
}

impl Flat {
    /// The paths of a piece in a size, wherever they are defined.
    pub fn paths(&self, size: &str, piece: &str) -> &[WorkPath] {
        let shapes = self.sizes.iter().filter(|listed| listed.id == size).flat_map(|size| &size.shapes);
        match shapes.into_iter().find(|(id, _)| id == piece) {
            Some((_, Shape::Paths(paths))) => paths,
            Some((_, Shape::SameAs(other))) => self.paths(other, piece),
            None => &[],
        }
    }
}

#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
pub struct Piece {
    pub id: String,
    pub material_class: String,
    pub left_count: usize,
    pub right_count: usize,
    pub side: Side,
    pub direction: f64,
    pub direction_tolerance: f64,
    pub descriptions: Vec<Description>,
    pub skiving: Vec<Skiving>,
}

#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
pub struct Skiving {
    pub depth: f64,
    pub lift: f64,
    pub angle: f64,
    pub visible_side: bool,
    pub folding: String,
    pub tracts: Vec<String>,
}

#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
pub struct Size {
    pub id: String,
    #[schemars(extend("enum" = SIZE_UNITS))]
    pub unit: String,
    pub value: f64,
    pub foot_length: f64,
    pub toe_width: Option<f64>,
    pub fore_fit: Option<f64>,
    pub heel_fit: Option<f64>,
    /// Each piece's id with its shape.
    pub shapes: Vec<(String, Shape)>,
}

impl Default for Size {
    fn default() -> Self {
        let (toe_width, fore_fit, heel_fit) = (None, None, None);
        Self {
            id: String::new(),
            unit: "eu".into(),
            value: 41.0,
            foot_length: 262.0,
            toe_width,
            fore_fit,
            heel_fit,
            shapes: vec![],
        }
    }
}

#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Shape {
    Paths(Vec<WorkPath>),
    SameAs(String),
}

#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
pub struct WorkPath {
    #[schemars(extend("enum" = ["perimeter", "closedPath", "openPath", "area"]))]
    pub kind: String,
    pub id: String,
    #[schemars(extend("enum" = ["cut", "etch", "mark", "show", "quality"]))]
    pub action: String,
    pub tool_side: Option<f64>,
    /// Whether the mechanical and the aesthetic quality are high.
    pub quality: Option<[bool; 2]>,
    pub tracts: Vec<Tract>,
}

impl WorkPath {
    pub fn new(kind: &str, action: &str, tracts: Vec<Tract>) -> Self {
        Self { kind: kind.into(), id: String::new(), action: action.into(), tool_side: None, quality: None, tracts }
    }
}

#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
pub struct SewnSize {
    pub size: String,
    pub stitchings: Vec<Stitching>,
}

#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
pub struct Stitching {
    pub id: String,
    pub descriptions: Vec<Description>,
    /// From the bottom up.
    pub stack: Vec<Placed>,
    pub seams: Vec<Seam>,
}

#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
pub struct Placed {
    pub piece: String,
    /// Whether it is flipped, its turn in degrees, and its shift. `None` leaves them all out.
    pub placement: Option<(bool, f64, Point)>,
}

#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
pub struct Seam {
    pub id: Option<String>,
    pub needles: Option<Vec<Point>>,
    pub stitch: Option<Stitch>,
}

#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
pub struct Stitch {
    pub closed: bool,
    /// The width, the length and the swing points. `None` leaves them all out.
    pub form: Option<(f64, f64, usize)>,
    /// At the beginning and at the end: the passes, and their length in stitches.
    pub back_tacking: [Option<(usize, usize)>; 2],
    pub baseline: Vec<Tract>,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize, JsonSchema)]
pub struct Last {
    pub size: String,
    pub descriptions: Vec<Description>,
    pub frames: Vec<Frame>,
    pub samplings: Vec<Sampling>,
    pub works: Vec<Work>,
    pub heel: Option<Heel>,
}

#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
pub struct Frame {
    pub reference: String,
    /// Alpha, beta and gamma, in degrees.
    pub angles: [f64; 3],
    pub offset: Point3,
}

#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
pub struct Sampling {
    pub id: String,
    pub error: f64,
    pub point_ids: Vec<String>,
    pub rings: Vec<Ring>,
}

#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
pub struct Ring {
    pub id: String,
    /// Each with its surface, in the order of the sampling's ids.
    pub points: Vec<(Point3, String)>,
    /// The point that is written first.
    pub start: usize,
}

#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
pub struct Work {
    pub id: String,
    pub action: String,
    pub paths: Vec<LastingPath>,
}

#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
pub struct LastingPath {
    pub id: String,
    pub label: String,
    pub combinations: Vec<String>,
    pub points: Vec<Directed>,
}

/// A work point with its size, or a nail with its length.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
pub struct Directed {
    pub at: Point3,
    pub theta: f64,
    pub phi: f64,
    pub extent: f64,
}

#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
pub struct Heel {
    pub id: String,
    pub frame: Frame,
    pub glue: bool,
    pub nail: bool,
    pub insole: Vec<NailArea>,
    pub areas: Vec<NailArea>,
    pub cones: Vec<Cone>,
    pub profiles: Vec<(String, Vec<Directed>)>,
}

#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
pub struct NailArea {
    pub id: String,
    pub allowed: bool,
    pub outline: Vec<Point>,
}

#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
pub struct Cone {
    pub height: f64,
    /// One for each of the heel's areas, in their order.
    pub apexes: Vec<Point3>,
}

#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
pub struct Combination {
    pub id: String,
    pub descriptions: Vec<Description>,
    pub materials: Vec<Material>,
}

#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
pub struct Material {
    pub class: String,
    pub id: String,
    pub thickness: f64,
    pub descriptions: Vec<Description>,
}

#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
pub struct Order {
    pub id: String,
    pub combination: String,
    pub sizes: Vec<OrderedSize>,
    pub info: Vec<Info>,
}

#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
pub struct OrderedSize {
    pub size: String,
    pub left: Option<usize>,
    pub right: Option<usize>,
    /// A piece, a side, and how many more to make; negative for fewer.
    pub adjustments: Vec<(String, Side, i64)>,
}
