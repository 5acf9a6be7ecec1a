//! A design unfolded: where each occurrence is, and how it is shown.

use cutcert_generators::xml3d::Area;
use cutcert_generators::xml3d::design::{Body, Face, Matrix, Model, Override, Reference, Tree};
use cutcert_geometry::{Mesh, Point3, Transform3};
use serde_json::{Value, json};

use crate::patterns::any_of;

/// What `RelativePosition` does to the matrix of the last instance.
#[derive(Clone, Copy)]
pub(super) enum Position {
    Replaces,
    Follows,
    Precedes,
    IsIgnored,
}

/// Which of the colours that the default view gives along a path holds.
#[derive(Clone, Copy)]
pub(super) enum ViewColor {
    Innermost,
    Outermost,
    OwnOnly,
}

/// How the open questions of the default view are answered.
#[derive(Clone, Copy)]
pub(super) struct ViewRules {
    pub position: Position,
    pub color: ViewColor,
}

impl ViewRules {
    pub const OURS: Self = Self { position: Position::Replaces, color: ViewColor::Innermost };

    /// `properties` are those for `path` and above it, from the root down.
    fn world(self, products: &Tree, path: &[usize], properties: &[&Override]) -> Transform3 {
        (0..=path.len()).rev().fold(Transform3::IDENTITY, |inner, depth| {
            let own = path[..depth].last().and_then(|&step| products.instances[step].matrix);
            let own = own.map_or(Transform3::IDENTITY, transform);
            let given = properties.iter().find(|property| property.path.len() == depth);
            let Some(given) = given.and_then(|property| property.position).map(transform) else {
                return inner.then(own);
            };
            inner.then(match self.position {
                Position::Replaces => given,
                Position::Follows => own.then(given),
                Position::Precedes => given.then(own),
                Position::IsIgnored => own,
            })
        })
    }

    fn color<'a>(self, path: &[usize], properties: &[&'a Override]) -> Option<&'a Vec<f64>> {
        let mut colored = properties.iter().filter(|property| property.color.is_some());
        let property = match self.color {
            ViewColor::Innermost => colored.next_back(),
            ViewColor::Outermost => colored.next(),
            ViewColor::OwnOnly => colored.find(|property| property.path == path),
        };
        property?.color.as_ref()
    }
}

pub(super) struct Occurrence<'a> {
    pub path: Vec<usize>,
    pub ids: Vec<&'a str>,
    pub reference: &'a Reference,
    pub world: Transform3,
    /// The colour that the default view gives it.
    pub color: Option<&'a Vec<f64>>,
}

impl Occurrence<'_> {
    pub fn points(&self, points: &[Point3]) -> Vec<Point3> {
        points.iter().map(|&point| self.world.apply(point)).collect()
    }

    /// Nothing depends on the end from which a polyline is given.
    pub fn polyline(&self, points: &[Point3]) -> Value {
        let points = self.points(points);
        any_of([json!(points), json!(points.iter().rev().collect::<Vec<_>>())])
    }
}

pub(super) struct Scene<'a> {
    pub model: &'a Model,
    /// Those that are shown.
    pub occurrences: Vec<Occurrence<'a>>,
}

impl<'a> Scene<'a> {
    /// The default view counts only in the area `appearance`.
    pub fn new(model: &'a Model, area: Area, rules: ViewRules) -> Self {
        let mut view: Vec<&Override> = model.overrides.iter().filter(|_| area == Area::Appearance).collect();
        view.sort_by_key(|property| property.path.len());
        let shown = |(path, reference): (Vec<usize>, &'a Reference)| {
            let properties: Vec<&Override> =
                view.iter().copied().filter(|above| path.starts_with(&above.path)).collect();
            properties.iter().all(|property| property.visible != Some(false)).then(|| Occurrence {
                ids: model.products.ids(&path),
                world: rules.world(&model.products, &path, &properties),
                color: rules.color(&path, &properties),
                reference,
                path,
            })
        };
        Self { model, occurrences: model.products.occurrences().into_iter().filter_map(shown).collect() }
    }

    pub fn bodies(&self) -> impl Iterator<Item = (&Occurrence<'a>, &'a Body)> {
        let shapes = &self.model.representations;
        self.occurrences.iter().flat_map(move |occurrence| {
            let bodies = occurrence.reference.representations.iter().flat_map(move |(_, at)| &shapes[*at].bodies);
            bodies.map(move |body| (occurrence, body))
        })
    }

    pub fn mesh(&self) -> Mesh {
        let mut mesh = Mesh::default();
        for (occurrence, body) in self.bodies() {
            let triangles = body.face_sets.iter().flat_map(|(_, faces)| faces).flat_map(triangles).collect();
            mesh.append(&Mesh { vertices: body.positions.clone(), triangles }.transformed(occurrence.world));
        }
        mesh
    }
}

fn transform(matrix: Matrix) -> Transform3 {
    let column = |i: usize| Point3::new(matrix[3 * i], matrix[3 * i + 1], matrix[3 * i + 2]);
    Transform3::new([0, 1, 2].map(column), column(3))
}

pub(super) fn triangles(face: &Face) -> Vec<[usize; 3]> {
    let turned = |(i, v): (usize, &[usize])| if i % 2 == 0 { [v[0], v[1], v[2]] } else { [v[1], v[0], v[2]] };
    let strips = face.strips.iter().flat_map(|strip| strip.windows(3).enumerate().map(turned));
    let fans = face.fans.iter().flat_map(|fan| fan.windows(2).skip(1).map(|v| [fan[0], v[0], v[1]]));
    face.triangles.iter().copied().chain(strips).chain(fans).filter(|[a, b, c]| a != b && b != c && c != a).collect()
}

/// A triangle may be given from any of its corners.
pub(super) fn corners([a, b, c]: [Point3; 3]) -> Value {
    any_of([[a, b, c], [b, c, a], [c, a, b]].map(|turned| json!(turned)))
}

/// The path of an occurrence, and its two names.
pub(super) fn named(tree: &Tree, path: &[usize], reference: &Reference) -> Value {
    let instance = path.last().and_then(|&last| tree.instances[last].name.as_ref());
    json!({"path": tree.ids(path), "instance": instance, "reference": reference.name})
}
