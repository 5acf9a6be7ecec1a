//! What is built: flattened volumes, and the places of their copies.

use cutcert_geometry::{Mesh, Point3, Transform3};

use super::model::{Object, Pose, Volume};
use super::values::Id;

/// One volume, flattened, in its object's coordinates.
pub(super) struct Solid<'a> {
    pub object: &'a Object,
    pub volume: &'a Volume,
    pub mesh: Mesh,
    /// For each triangle of the mesh, the object's triangle that it comes from.
    pub origins: Vec<usize>,
}

/// One copy of an object, with the maps from its coordinates to millimetres and back.
#[derive(Clone, Copy)]
pub(super) struct Placed {
    pub id: Id,
    pub outwards: Transform3,
    pub inwards: Transform3,
}

impl Placed {
    /// What an instance in this constellation places: turned about x, then y, then z, and then shifted.
    pub fn inner(self, id: Id, pose: &Pose) -> Self {
        let turn = |axis: usize, sign: f64| {
            Transform3::turn((axis + 1) % 3, (axis + 2) % 3, sign * (pose.degrees[axis] % 360.0).to_radians())
        };
        let outwards = turn(0, 1.0).then(turn(1, 1.0)).then(turn(2, 1.0)).then(Transform3::shift(pose.shift));
        let inwards = Transform3::shift(Point3::default() - pose.shift)
            .then(turn(2, -1.0))
            .then(turn(1, -1.0))
            .then(turn(0, -1.0));
        Self { id, outwards: outwards.then(self.outwards), inwards: self.inwards.then(inwards) }
    }
}
