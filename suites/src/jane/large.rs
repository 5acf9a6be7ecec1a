//! The purposes that are as large as real work, and the sizes that they reach.

use cutcert_generators::jane::Area;
use cutcert_generators::jane::Broad::Perforations;
use cutcert_generators::jane::Detail::Broad;
use cutcert_generators::jane::Trait::*;
use cutcert_generators::xml::Layout;

use super::recipe::{Recipe, section};
use super::tables::Row;
use crate::edit::Edit;
use crate::purpose::Purpose;
use crate::suite::{Size, Suite};

const PROJECT: Row = (
    "project",
    "Finds the last of 66 sizes and of hundreds of things, among long notes and many files.",
    &[Crowd, Tiny, Alpha],
);

#[rustfmt::skip]
fn rows(area: Area) -> &'static [Row] {
    match area {
        Area::Cutting => &[("piece", "Cuts a panel with a thousand holes, and tracts of thousands of curves and samples.", &[Single, ManyNotches, Skiving, Inner(Broad(Perforations))])],
        Area::Stitching => &[("seams", "Sews dozens of seams through ten layers, with thousands of needle points.", &[LargeStitching, Tiny, Flipped])],
        Area::Lasts => &[
            ("scan", "Joins a thousand rings, with more than 65,536 points in all.", &[Scan(1030, 64), Tiny]),
            ("rings", "Joins rings of a thousand points.", &[Scan(4, 1030), Tiny]),
        ],
        Area::Lasting => &[("works", "Gives dozens of paths, one of thousands of points.", &[LargeWorks, Tiny])],
        Area::Heels => &[("heel", "Takes a heel with ten areas and ten cones, and an outline of hundreds of points.", &[LargeHeel, Tiny])],
        Area::Planning => &[],
    }
}

pub(super) fn purposes(suite: &'static Suite, area: Area) -> Vec<Purpose> {
    let purpose = |(name, text, traits): &Row| {
        // A reader may have a limit on the length of a line, too.
        let recipe = Recipe::edited(traits, Edit::Respell(|package| package.spelling.layout = Layout::OneLine));
        section(suite, area, "basic", "Chapter 3").reads(&format!("large.{name}"), text, recipe)
    };
    rows(area).iter().chain([&PROJECT]).map(purpose).collect()
}

#[rustfmt::skip]
pub(super) const SIZES: &[Size] = &[
    Size::new("sizes, in every area", 66, "jane.cutting.large.project"),
    Size::new("pieces", 260, "jane.cutting.large.project"),
    Size::new("files in `EXTRA`", 260, "jane.cutting.large.project"),
    Size::new("bytes of such a file", 2_100_000, "jane.cutting.large.project"),
    Size::new("characters of its name", 130, "jane.cutting.large.project"),
    Size::new("descriptions of a project, and of anything in it", 66, "jane.cutting.large.project"),
    Size::new("characters of a description", 4_100, "jane.cutting.large.project"),
    Size::new("notes of a document", 18, "jane.cutting.large.project"),
    Size::new("characters of a note", 66_000, "jane.cutting.large.project"),
    Size::new("characters of an id", 279, "jane.cutting.ids.long"),
    Size::new("characters of a text", 130, "jane.cutting.text-long"),
    Size::new("characters of a text, at `full`", 260, "jane.cutting.full.long-text"),
    Size::new("millimetres from the origin, along an axis", 4_200, "jane.cutting.far-away"),
    Size::new("degree of a Bézier curve", 24, "jane.cutting.vector.high-degree"),
    Size::new("paths of a piece", 1_365, "jane.cutting.large.piece"),
    Size::new("quality areas of a piece", 260, "jane.cutting.large.piece"),
    Size::new("corners of a quality area", 1_030, "jane.cutting.large.piece"),
    Size::new("notches, and texts, of a piece", 66, "jane.cutting.large.piece"),
    Size::new("ways of skiving a piece, and tracts of one", 43, "jane.cutting.large.piece"),
    Size::new("tracts of a path, open or closed", 260, "jane.cutting.large.piece"),
    Size::new("breaks of a tract", 259, "jane.cutting.large.piece"),
    Size::new("curves of a tract", 4_100, "jane.cutting.large.piece"),
    Size::new("Bézier curves, and circles, of a tract", 260, "jane.cutting.large.piece"),
    Size::new("samples of a tract", 33_000, "jane.cutting.large.piece"),
    Size::new("bytes of `2d.xml`, in one line", 2 << 20, "jane.cutting.large.piece"),
    Size::new("stitchings of a size", 260, "jane.stitching.large.project"),
    Size::new("layers of a stack", 10, "jane.stitching.large.seams"),
    Size::new("seams of a stitching", 34, "jane.stitching.large.seams"),
    Size::new("listed needle points of a seam", 16_500, "jane.stitching.large.seams"),
    Size::new("tracts of a seam, and curves and samples of such a tract", 260, "jane.stitching.large.seams"),
    Size::new("bytes of `assembly.xml`, in one line", 1 << 20, "jane.stitching.large.seams"),
    Size::new("swing points between two peaks", 17, "jane.stitching.large.seams"),
    Size::new("needle points of a zig-zag", 2_100, "jane.stitching.large.seams"),
    Size::new("samplings, and coordinate systems, of a last", 18, "jane.lasts.large.project"),
    Size::new("rings of a sampling", 1_030, "jane.lasts.large.scan"),
    Size::new("points of a sampling", 65_920, "jane.lasts.large.scan"),
    Size::new("bytes of `3d.xml`, in one line", 4 << 20, "jane.lasts.large.scan"),
    Size::new("points of a ring", 1_030, "jane.lasts.large.rings"),
    Size::new("works of a size", 18, "jane.lasting.large.works"),
    Size::new("paths of a work", 66, "jane.lasting.large.works"),
    Size::new("points of a work path", 4_100, "jane.lasting.large.works"),
    Size::new("combinations that a work path allows", 260, "jane.lasting.large.project"),
    Size::new("areas of a heel and of an insole", 10, "jane.heels.large.heel"),
    Size::new("points of such an area", 260, "jane.heels.large.heel"),
    Size::new("cones of a heel", 10, "jane.heels.large.heel"),
    Size::new("nail profiles", 10, "jane.heels.large.heel"),
    Size::new("nails of a profile", 34, "jane.heels.large.heel"),
    Size::new("orders, and material combinations", 260, "jane.planning.large.project"),
    Size::new("material classes, and sizes of an order", 18, "jane.planning.large.project"),
    Size::new("additions, and exceptions, to a size", 260, "jane.planning.large.project"),
    Size::new("shoes of one size and side", 287_000, "jane.planning.large-order"),
];
