//! Pictures of a wanted and a produced mesh: each shaded from the same side, then a section through the worst spot.

use std::collections::HashSet;

use cutcert_geometry::{Mesh, Point, Point3, Polyline};

use super::picture::{Figures, rounded};
use crate::difference::{Face, Picture};

const MOST_FACES: usize = 1500;

/// A way of looking: the directions that are right, up and towards the eye.
#[derive(Clone, Copy)]
struct View([Point3; 3]);

impl View {
    fn from(eye: Point3, up: Point3) -> Self {
        let right = up.cross(eye).unit();
        Self([right, eye.unit().cross(right), eye.unit()])
    }

    fn project(self, point: Point3) -> Point {
        Point::new(point.dot(self.0[0]), point.dot(self.0[1]))
    }
}

pub(super) fn of_meshes(wanted: &Mesh, got: &Mesh, spot: Option<[Point3; 2]>, tolerance: f64) -> Vec<Picture> {
    let (min, max) = Point3::bounds(wanted.corners().flatten()).unwrap_or_default();
    // From the side that the worst spot is on.
    let outwards = spot.map_or(Point3::new(1.0, -1.0, 1.0), |[at, _]| at - min.lerp(max, 0.5));
    let view = View::from(
        Point3::new(0.8_f64.copysign(outwards.x), 1.0_f64.copysign(outwards.y), 0.7_f64.copysign(outwards.z)),
        Point3::new(0.0, 0.0, 1.0),
    );
    let shaded = [faces(wanted, view, false), faces(got, view, true)];
    let corners: Vec<Polyline> = shaded.iter().flatten().map(|face| face.corners.to_vec()).collect();
    let marks: Vec<Point> = spot.iter().take(1).map(|[at, _]| view.project(*at)).collect();
    let frame = Figures { wanted: &corners, got: &[], zones: &[], spot: &marks, tolerance }.whole("");
    let picture = |(faces, caption): (Vec<Face>, &str)| Picture {
        caption: caption.to_owned(),
        window: frame.window,
        faces,
        spot: marks.clone(),
        ..Picture::default()
    };
    let mut pictures: Vec<Picture> =
        shaded.into_iter().zip(["Wanted", "Produced, from the same side and at the same scale"]).map(picture).collect();
    if let Some([at, nearest]) = spot {
        // Any plane through both points will do; this one is unlikely to run along an edge.
        let across =
            [Point3::new(0.03, 0.02, 1.0), Point3::new(1.0, 0.03, 0.02)].map(|hint| (nearest - at).unit().cross(hint));
        let normal = if across[0].length() > 0.3 { across[0] } else { across[1] };
        let plane = View::from(normal, (nearest - at).cross(normal));
        let (wanted, got, spot) =
            (section(wanted, plane, at), section(got, plane, at), [at, nearest].map(|point| plane.project(point)));
        let figures = Figures { wanted: &wanted, got: &got, zones: &[], spot: &spot, tolerance };
        pictures.extend([figures.whole("A section through the worst spot"), figures.detail("The section, magnified")]);
    }
    pictures
}

/// The triangles from back to front. A fine mesh is first drawn together on a grid.
fn faces(mesh: &Mesh, view: View, got: bool) -> Vec<Face> {
    let mut triangles: Vec<[Point3; 3]> = mesh.corners().collect();
    let mut cell = (mesh.area() / MOST_FACES as f64).sqrt().max(1e-6);
    while triangles.len() > MOST_FACES {
        let mut seen = HashSet::new();
        let snap = |corner: Point3| <[f64; 3]>::from(corner).map(|coordinate| (coordinate / cell).round() as i64);
        let cells = mesh
            .corners()
            .map(|corners| corners.map(snap))
            .filter(|&[a, b, c]| a != b && b != c && c != a && seen.insert([a, b, c]));
        triangles =
            cells.map(|corners| corners.map(|corner| Point3::from(corner.map(|index| index as f64 * cell)))).collect();
        cell *= 1.4;
    }
    // Sorting by depth goes wrong between large triangles, so the few that there are get divided.
    while !triangles.is_empty() && triangles.len() * 4 <= MOST_FACES / 2 {
        let quarters = |[a, b, c]: [Point3; 3]| {
            let [ab, bc, ca] = [a.lerp(b, 0.5), b.lerp(c, 0.5), c.lerp(a, 0.5)];
            [[a, ab, ca], [ab, b, bc], [ca, bc, c], [ab, bc, ca]]
        };
        triangles = triangles.into_iter().flat_map(quarters).collect();
    }
    let depth = |[a, b, c]: &[Point3; 3]| (*a + *b + *c).dot(view.0[2]);
    triangles.sort_by(|a, b| depth(a).total_cmp(&depth(b)));
    let lamp = (view.0[2] + view.0[1] * 0.7 + view.0[0] * 0.35).unit();
    let face = |[a, b, c]: [Point3; 3]| Face {
        corners: [a, b, c].map(|corner| rounded(view.project(corner))),
        light: ((b - a).cross(c - a).unit().dot(lamp).abs() * 100.0) as u8,
        got,
    };
    triangles.into_iter().map(face).collect()
}

/// Where `mesh` meets the plane through `origin` that faces the eye.
fn section(mesh: &Mesh, view: View, origin: Point3) -> Vec<Polyline> {
    let height = |point: Point3| (point - origin).dot(view.0[2]);
    let cut = |[a, b, c]: [Point3; 3]| {
        let crossing = [(a, b), (b, c), (c, a)].into_iter().filter(|&(p, q)| (height(p) < 0.0) != (height(q) < 0.0));
        crossing.map(|(p, q)| view.project(p.lerp(q, height(p) / (height(p) - height(q))))).collect::<Polyline>()
    };
    mesh.corners().map(cut).filter(|line| !line.is_empty()).collect()
}
