//! A last's sampling as a mesh.

use std::collections::HashMap;

use cutcert_geometry::Mesh;

use crate::grammar::Node;

/// The points of each ring, in the order of the first ring's ids. `None` if the rings do not match.
pub(super) fn rings(sample: Node<'_>) -> Option<Vec<Vec<Node<'_>>>> {
    let order: Vec<&str> = sample.child("ring")?.by_id("surfacePoint").map(|(id, _)| id).collect();
    let matched = sample.all("ring").map(|ring| {
        let points: HashMap<&str, Node<'_>> = ring.by_id("surfacePoint").collect();
        order.iter().map(|id| points.get(id).copied().filter(|_| points.len() == order.len())).collect()
    });
    matched.collect::<Option<_>>().filter(|_| sample.is_sound())
}

/// The triangles between neighbouring rings, over the rings' points in order, facing outwards.
pub(super) fn mesh(rings: &[Vec<Node<'_>>]) -> Mesh {
    let around = rings.first().map_or(0, Vec::len);
    let vertices: Vec<_> = rings.iter().flatten().map(|point| point.point3().unwrap_or_default()).collect();
    let quads = (0..vertices.len() - around).map(|here| (here, here - here % around + (here + 1) % around));
    let mut triangles: Vec<[usize; 3]> =
        quads.flat_map(|(here, next)| [[here, next, here + around], [next, next + around, here + around]]).collect();
    // A ring drawn together into one point closes the surface, and leaves half its triangles as mere lines.
    triangles
        .retain(|&[a, b, c]| vertices[a] != vertices[b] && vertices[b] != vertices[c] && vertices[c] != vertices[a]);
    let mut mesh = Mesh { vertices, triangles };
    if mesh.volume() < 0.0 {
        for triangle in &mut mesh.triangles {
            triangle.swap(1, 2);
        }
    }
    mesh
}
