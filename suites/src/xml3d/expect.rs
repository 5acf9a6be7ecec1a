//! What a design calls for, in each area and at each level.

use cutcert_generators::xml3d::Area;
use serde_json::Value;

use super::scene::Scene;
use super::{expect_appearance as appearance, expect_process as process, expect_structure as structure};
use crate::expectation::{Expectation, Matching, Surface};

pub(super) const TOLERANCE: f64 = 0.01;

/// A value of an area.
pub(super) struct Wanted {
    pub name: &'static str,
    is_basic: bool,
    /// Version 1 of the suite did not ask for it.
    is_optional: bool,
    of: fn(&Scene<'_>) -> Value,
}

const fn full(name: &'static str, of: fn(&Scene<'_>) -> Value) -> Wanted {
    Wanted { name, is_basic: false, is_optional: false, of }
}

const fn basic(name: &'static str, of: fn(&Scene<'_>) -> Value) -> Wanted {
    Wanted { is_basic: true, ..full(name, of) }
}

impl Wanted {
    const fn optional(self) -> Self {
        Self { is_optional: true, ..self }
    }

    pub fn is_judged_at(&self, level: &str) -> bool {
        self.is_basic || level == "full"
    }
}

const STRUCTURE: &[Wanted] = &[
    full("header", structure::header),
    full("occurrences", structure::occurrences),
    full("polylines", structure::polylines),
    full("levels_of_detail", structure::levels_of_detail),
    full("vertex_buffers", structure::vertex_buffers),
    full("representations", structure::representations).optional(),
    full("detail_triangles", structure::detail_triangles).optional(),
    full("vertex_data", structure::vertex_data).optional(),
];

const APPEARANCE: &[Wanted] = &[
    basic("colors", appearance::colors),
    full("lines", appearance::lines),
    full("face_materials", appearance::face_materials),
    full("overrides", appearance::overrides),
    full("viewpoint", appearance::viewpoint),
    full("materials", appearance::materials),
    full("images", appearance::images),
    full("connections", appearance::connections),
    basic("triangle_colors", appearance::triangle_colors).optional(),
    full("triangle_materials", appearance::triangle_materials).optional(),
    full("polyline_styles", appearance::polyline_styles).optional(),
    full("domains", appearance::domains).optional(),
    full("image_files", appearance::image_files).optional(),
];

const PROCESS: &[Wanted] = &[
    basic("processes", process::processes),
    basic("resources", process::resources),
    basic("links", process::links),
    full("process_attributes", process::process_attributes),
    full("manikins", process::manikins),
    full("extensions", process::extensions),
    full("customizations", process::customizations),
];

/// Those values of `area` that are chosen, and nothing else.
pub(super) fn values(scene: &Scene<'_>, area: Area, is_chosen: &dyn Fn(&Wanted) -> bool) -> Expectation {
    let all = match area {
        Area::Structure => STRUCTURE,
        Area::Appearance => APPEARANCE,
        Area::Process => PROCESS,
    };
    let mut expectation = Expectation::within(TOLERANCE);
    for value in all.iter().filter(|value| is_chosen(value)) {
        let matching = if value.name == "colors" { Matching::Tally } else { Matching::Unordered };
        if value.is_optional {
            expectation.want_if_given(value.name, matching, (value.of)(scene));
        } else {
            expectation.want(value.name, matching, (value.of)(scene));
        }
    }
    expectation
}

/// The chosen values, and the surface if the area has one.
pub(super) fn expectation(scene: &Scene<'_>, area: Area, is_chosen: &dyn Fn(&Wanted) -> bool) -> Expectation {
    let surface = (area != Area::Process).then(|| Surface { is_exact: true, ..Surface::solid(scene.mesh()) });
    Expectation { surface, ..values(scene, area, is_chosen) }
}
