//! What a reader must make of a garment, from its design.

use cutcert_formats::Request;
use cutcert_generators::rwpm::Scene;
use cutcert_generators::rwpm::design::{Garment, Mirror};
use cutcert_geometry::Transform;

use super::curves::{Fold, curves};
use super::graded::{Graded, Way};
use super::recipe::AREA;
use super::signs::{self, Facing};
use super::values;
use crate::expectation::{Drawing, Expectation, Placement};

pub(super) const TOLERANCE: f64 = 0.1;

/// What a product makes of a piece that is stored as a half.
#[derive(Clone, Copy)]
pub(super) struct Unfolding {
    pub is_whole: bool,
    pub cuts_the_fold: bool,
}

/// What is asked of a garment, and how the open readings are taken.
#[derive(Clone, Copy)]
pub(super) struct View<'a> {
    pub garment: &'a Garment,
    /// Positions in the garment's pieces and sizes.
    pub piece: usize,
    pub size: usize,
    pub mirror: Mirror,
    pub way: Way,
    pub facing: Facing,
    /// `None` draws what is stored.
    pub unfolding: Option<Unfolding>,
    pub has_lettering: bool,
}

impl<'a> View<'a> {
    /// As cutcert reads it.
    pub fn new(garment: &'a Garment, piece: usize, size: usize, mirror: Mirror) -> Self {
        let (way, facing) = Default::default();
        Self { garment, piece, size, mirror, way, facing, unfolding: None, has_lettering: true }
    }

    pub fn of(scene: &'a Scene) -> Self {
        Self::new(&scene.garment, scene.piece, scene.size, scene.mirror)
    }

    pub fn request(&self) -> Request {
        let mut request = Request::for_area(AREA);
        request.size = Some(self.garment.size_id(self.size));
        request.piece = Some(self.garment.pieces[self.piece].name.clone());
        request.item = Some(self.mirror.word().to_owned());
        request
    }

    pub fn graded(&self) -> Graded<'a> {
        Graded::new(self.garment, &self.garment.pieces[self.piece], self.size, self.way)
    }

    pub fn expectation(&self) -> Expectation {
        let (graded, mut expectation) = (self.graded(), Expectation::within(TOLERANCE));
        expectation.drawing = Some(self.drawing(&graded));
        values::of_garment(self.garment, &mut expectation);
        values::of_piece(self.garment, &graded, self.size == self.garment.base_size, &mut expectation);
        expectation
    }

    fn drawing(&self, graded: &Graded) -> Drawing {
        let (mut drawing, fold) = (Drawing::default(), Fold::of(graded));
        let mut wanted = [curves(graded, fold), signs::notches(graded, self.facing), signs::marks(graded)].concat();
        let unfolding = fold
            .map(|fold| (fold, self.unfolding.unwrap_or(Unfolding { is_whole: false, cuts_the_fold: fold.is_cut })));
        if let Some((fold, _)) = unfolding.filter(|(_, unfolding)| unfolding.is_whole) {
            let reflection = fold.reflection(graded);
            let images = wanted.clone().into_iter().map(|(action, feature)| (action, feature.transformed(reflection)));
            wanted.extend(images);
            // Lines and words may be shown on one half or on both.
            drawing.ignored.push("show".to_owned());
        } else {
            wanted.extend(signs::shown(graded, self.has_lettering));
        }
        wanted.extend(
            unfolding.filter(|(_, unfolding)| unfolding.cuts_the_fold).map(|(fold, _)| ("cut", fold.edge(graded))),
        );

        let (mirroring, placement) = match self.mirror {
            Mirror::Basic => (Transform::IDENTITY, Placement::AsDrawn),
            Mirror::HorizontalMirror => (Transform::MIRROR, Placement::Free),
            Mirror::VerticalMirror => (Transform::scale(1.0, -1.0), Placement::Free),
        };
        drawing.placement = placement;
        for (action, feature) in wanted {
            drawing.add(action, feature.transformed(mirroring));
        }
        // Version 1 did not judge these.
        for layer in drawing.layers.iter_mut().filter(|layer| ["notch", "mark", "show"].contains(&&*layer.action)) {
            (layer.optional, layer.is_missed) = (true, true);
        }
        drawing
    }
}
