//! The surface that a design calls for.

use std::collections::HashSet;

use cutcert_generators::amf::design::{Design, Object, Triangle, Volume};
use cutcert_geometry::{CurvedTriangle, Inheritance, Mesh, Point3, Transform3};

use crate::expectation::Surface;

/// How often a curved triangle is divided (7.2.2).
pub(super) const DEPTH: u32 = 5;

/// If the last division moves no point further than this, in millimetres, the surface before it serves for both depths.
/// With plain means of normals it often does move one further.
const SETTLED: f64 = 0.04;

/// A rule whose points are all this near those of an earlier one, in millimetres, needs no surface of its own.
const ALIKE: f64 = 0.02;

/// One way to fill in what A.3 leaves open.
#[derive(Clone, Copy)]
pub(super) struct CurveRule {
    label: &'static str,
    inheritance: Inheritance,
    has_plain_means: bool,
}

const fn rule(label: &'static str, inheritance: Inheritance, has_plain_means: bool) -> CurveRule {
    CurveRule { label, inheritance, has_plain_means }
}

/// Ours first.
pub(super) const CURVE_RULES: [CurveRule; 6] = [
    rule("gives tangents the length of the chord", Inheritance::Rescaled, false),
    rule("halves tangents", Inheritance::Halved, false),
    rule("recomputes tangents", Inheritance::Recomputed, false),
    rule("gives tangents the length of the chord, with plain means of normals", Inheritance::Rescaled, true),
    rule("halves tangents, with plain means of normals", Inheritance::Halved, true),
    rule("recomputes tangents, with plain means of normals", Inheritance::Recomputed, true),
];

/// Every copy that is built: the position of its object, and its map to millimetres.
pub(super) fn copies(design: &Design) -> Vec<(usize, Transform3)> {
    let instances = design.constellations.iter().flat_map(|constellation| &constellation.instances);
    let placed: HashSet<usize> = instances.map(|instance| instance.of).collect();
    let ids = design
        .objects
        .iter()
        .map(|object| object.id)
        .chain(design.constellations.iter().map(|constellation| constellation.id));
    ids.filter(|id| !placed.contains(id))
        .flat_map(|id| copies_of(design, id, Transform3::scale(design.unit_mm())))
        .collect()
}

fn copies_of(design: &Design, id: usize, outer: Transform3) -> Vec<(usize, Transform3)> {
    let instances = design
        .constellations
        .iter()
        .filter(|constellation| constellation.id == id)
        .flat_map(|constellation| &constellation.instances);
    let inner = instances.flat_map(|instance| {
        let [x, y, z] = instance.turn.map(|degrees| degrees.unwrap_or(0.0).to_radians());
        let turn = Transform3::turn(1, 2, x).then(Transform3::turn(2, 0, y)).then(Transform3::turn(0, 1, z));
        copies_of(
            design,
            instance.of,
            turn.then(Transform3::shift(instance.shift.map(Option::unwrap_or_default).into())).then(outer),
        )
    });
    let own = design.objects.iter().position(|object| object.id == id);
    own.map(|position| (position, outer)).into_iter().chain(inner).collect()
}

pub(super) fn is_built(volume: &Volume) -> bool {
    volume.support != Some(true)
}

pub(super) fn all_triangles(object: &Object) -> impl Iterator<Item = &Triangle> {
    object.volumes.iter().flat_map(|volume| &volume.triangles)
}

/// Tells whether a triangle lies between two volumes of the object.
pub(super) fn shared_faces(object: &Object) -> impl Fn(&Triangle) -> bool + use<> {
    let all = all_triangles(object).take_while(|_| object.volumes.len() > 1).map(|triangle| triangle.corners);
    let backs: HashSet<[usize; 3]> = all.flat_map(|[a, b, c]| [[a, c, b], [c, b, a], [b, a, c]]).collect();
    move |triangle| backs.contains(&triangle.corners)
}

/// The curved form of a triangle, unless it is flat.
pub(super) fn curved(object: &Object, triangle: &Triangle, rule: CurveRule) -> Option<CurvedTriangle> {
    let tangents = |from: usize, to: usize| -> Option<[Point3; 2]> {
        let edge = object.edges.iter().find(|edge| edge.ends == [from, to] || edge.ends == [to, from])?;
        Some(if edge.ends[0] == from { edge.tangents } else { [edge.tangents[1] * -1.0, edge.tangents[0] * -1.0] })
    };
    let corners @ [a, b, c] = triangle.corners;
    let normals = corners.map(|i| object.vertices[i].normal);
    let tangents = [tangents(a, b), tangents(b, c), tangents(c, a)];
    if normals == [None; 3] && tangents == [None; 3] {
        return None;
    }
    let curved = CurvedTriangle::new(corners.map(|i| object.vertices[i].at), normals, tangents);
    Some(if rule.has_plain_means { curved.with_plain_means() } else { curved }.with_inheritance(rule.inheritance))
}

/// Some of an object's triangles, with the curved ones divided `depth` times.
pub(super) fn mesh<'a>(
    object: &Object,
    triangles: impl Iterator<Item = &'a Triangle>,
    rule: CurveRule,
    depth: u32,
) -> Mesh {
    let mut mesh = Mesh { vertices: object.vertices.iter().map(|vertex| vertex.at).collect(), triangles: Vec::new() };
    for triangle in triangles {
        match curved(object, triangle, rule) {
            Some(curved) => mesh.append(&curved.flattened(depth)),
            None => mesh.triangles.push(triangle.corners),
        }
    }
    mesh
}

struct Build<'a> {
    design: &'a Design,
    copies: Vec<(usize, Transform3)>,
}

impl Build<'_> {
    fn mesh(&self, rule: CurveRule, depth: u32, merges_volumes: bool) -> Mesh {
        let of_object = |object: &Object| {
            let is_shared = shared_faces(object);
            let built = object.volumes.iter().filter(|volume| is_built(volume)).flat_map(|volume| &volume.triangles);
            mesh(object, built.filter(|triangle| !(merges_volumes && is_shared(triangle))), rule, depth)
        };
        let (meshes, mut whole) = (Vec::from_iter(self.design.objects.iter().map(of_object)), Mesh::default());
        for &(object, placement) in &self.copies {
            whole.append(&meshes[object].transformed(placement));
        }
        whole
    }

    /// With `ours`, enough surfaces for each rule at depth 4 and at depth 5 to be well within the tolerance of one.
    fn by_other_rules(&self, ours: &Mesh) -> Vec<(&'static str, Mesh)> {
        let mut distinct: Vec<(&str, Mesh)> = Vec::new();
        for rule in CURVE_RULES {
            let [coarse, fine] = [DEPTH - 1, DEPTH].map(|depth| self.mesh(rule, depth, false));
            let is_settled = last_step(&coarse, &fine) <= SETTLED;
            if is_settled && are_alike(&fine, ours) {
                continue;
            }
            for mesh in [coarse].into_iter().chain((!is_settled).then_some(fine)) {
                if !are_alike(&mesh, ours) && !distinct.iter().any(|(_, earlier)| are_alike(earlier, &mesh)) {
                    distinct.push((rule.label, mesh));
                }
            }
        }
        distinct
    }
}

fn are_alike(one: &Mesh, other: &Mesh) -> bool {
    one.triangles.len() == other.triangles.len()
        && one.corners().flatten().zip(other.corners().flatten()).all(|(a, b)| a.distance(b) < ALIKE)
}

/// How far from the middles of the sides of `coarse` the new points of `fine` are, which is divided once more.
fn last_step(coarse: &Mesh, fine: &Mesh) -> f64 {
    let mut pieces = fine.corners();
    let step = |whole: [Point3; 3]| {
        // A flat triangle is its only piece. The last of four is the one in the centre.
        let centre = pieces.next().filter(|first| *first != whole).and_then(|_| pieces.nth(2))?;
        (0..3).map(|i| centre[i].distance(whole[i].lerp(whole[(i + 1) % 3], 0.5))).reduce(f64::max)
    };
    coarse.corners().filter_map(step).fold(0.0, f64::max)
}

/// Each acceptable surface with its rule for curves, the full meaning first. Faces between volumes may be merged away,
/// and a minimal reader may ignore curvature and constellations (7.2.1, 14.2).
pub(super) fn all(design: &Design, may_simplify: bool) -> Vec<(&'static str, Surface)> {
    let (unit, [ours, ..]) = (design.unit_mm(), CURVE_RULES);
    let mut builds = vec![Build { design, copies: copies(design) }];
    if may_simplify && !design.constellations.is_empty() {
        let copies = (0..design.objects.len()).map(|object| (object, Transform3::scale(unit))).collect();
        builds.push(Build { design, copies });
    }
    let is_curved = design.objects.iter().any(Object::is_curved);
    let has_shared_faces = design.objects.iter().any(|object| all_triangles(object).any(shared_faces(object)));
    let mut meshes = Vec::new();
    for build in &builds {
        let full = build.mesh(ours, DEPTH, false);
        let others = if is_curved { build.by_other_rules(&full) } else { Vec::new() };
        meshes.push((ours.label, full));
        meshes.extend(has_shared_faces.then(|| (ours.label, build.mesh(ours, DEPTH, true))));
        meshes.extend((is_curved && may_simplify).then(|| ("ignores curvature", build.mesh(ours, 0, false))));
        meshes.extend(others);
    }
    let surface =
        |mesh| Surface { file_unit_mm: (unit != 1.0).then_some(unit), is_exact: !is_curved, ..Surface::solid(mesh) };
    meshes.into_iter().map(|(label, mesh)| (label, surface(mesh))).collect()
}
