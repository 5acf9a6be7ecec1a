//! Briefs for writers of JANE, and what their files must say.

use cutcert_formats::Request;
use cutcert_generators::jane::design::{Flat, Project, Shape};
use cutcert_generators::jane::tract::{Meaning, Tract};
use cutcert_generators::jane::{Area, Scene};
use serde::Deserialize;
use serde_json::Value;

use super::changes::CHANGES;
use super::expect;
use super::terms::{Role, Terms};
use crate::authoring::{Authoring, Built};

pub(super) static AUTHORING: Authoring = Authoring {
    briefs: &[
        "jane.cutting.vamp",
        "jane.cutting.quarter",
        "jane.cutting.strap",
        "jane.cutting.counter",
        "jane.cutting.keyhole",
        "jane.cutting.quality-area",
        "jane.cutting.same-as-earlier",
        "jane.cutting.drawn-left",
        "jane.cutting.shown-line",
        "jane.cutting.tool-between",
        "jane.cutting.short-steps",
        "jane.cutting.far-away",
        "jane.cutting.text-accents",
        "jane.cutting.ids.long",
        "jane.cutting.ids.words",
        "jane.cutting.large.piece",
        "jane.cutting.vector.quintic",
        "jane.cutting.vector.minor-arcs",
        "jane.cutting.vector.circles",
        "jane.cutting.vector.breaks",
        "jane.cutting.full.skiving",
        "jane.cutting.full.piece",
        "jane.cutting.full.measures",
        "jane.cutting.full.info",
        "jane.cutting.full.symbolic-notches",
        "jane.cutting.full.tool-size",
        "jane.cutting.full.tool-side",
        "jane.cutting.full.care",
        "jane.cutting.full.nested-quality",
        "jane.cutting.full.edge-values",
        "jane.cutting.full.long-text",
        "jane.stitching.three-pieces",
        "jane.stitching.needle-points",
        "jane.stitching.closed-zig-zag",
        "jane.stitching.large.seams",
        "jane.stitching.vector.arcs",
        "jane.stitching.vector.zig-zag",
        "jane.stitching.full.closed-back-tacking",
        "jane.stitching.full.back-tacking",
        "jane.stitching.full.stitching-descriptions",
        "jane.lasts.several-samplings",
        "jane.lasts.alpha-beta",
        "jane.lasts.large.scan",
        "jane.lasts.full.error",
        "jane.lasts.full.info",
        "jane.lasting.works",
        "jane.lasting.odd-paths",
        "jane.lasting.large.works",
        "jane.heels.waisted",
        "jane.heels.nail-profiles",
        "jane.heels.placement",
        "jane.heels.large.heel",
        "jane.planning.repeated-adjustments",
        "jane.planning.order-alone",
        "jane.planning.large-order",
        "jane.planning.full.materials",
        "jane.planning.full.order",
    ],
    changes: CHANGES,
    build,
    schema: || schemars::schema_for!(Project),
    is_optional,
};

fn is_optional(item: &str, level: &str) -> bool {
    let is_any = |names: &[&str]| item.split([' ', '/']).any(|word| names.contains(&word));
    // Repeating a shape says the same as referring to it.
    is_any(&["sameAsGeometry", "EXTRA"])
        || level == "basic" && is_any(&["vector", "bezier"])
        || level != "full" && is_any(&["description", "info", "slicing", "referenceNotch", "symbolicNotch"])
}

/// The project without what a writer at `level` need not write, since all that a brief states is judged.
pub(super) fn briefed(mut project: Project, level: &str) -> Project {
    if level == "full" {
        return project;
    }
    project.descriptions.clear();
    for piece in project.flat.iter_mut().flat_map(|flat| &mut flat.pieces) {
        piece.descriptions.clear();
        piece.skiving.clear();
    }
    for (_, shape) in project.flat.iter_mut().flat_map(|flat| &mut flat.sizes).flat_map(|size| &mut size.shapes) {
        let Shape::Paths(paths) = shape else { continue };
        for tract in paths.iter_mut().flat_map(|path| &mut path.tracts) {
            tract.meaning.take_if(|meaning| !matches!(meaning, Meaning::Text { .. }));
        }
    }
    project
}

/// One request for everything that `project` has of an area.
fn requests(project: &Project, area: Area) -> Vec<Request> {
    let request = |size: &str, item: Option<&String>| {
        let mut request = Request::for_area(area.name());
        (request.size, request.item) = (Some(size.to_owned()).filter(|size| !size.is_empty()), item.cloned());
        request
    };
    let mut all = Vec::new();
    let lasts = || project.solid.iter().flat_map(|part| &part.items);
    match area {
        Area::Cutting => {
            for (flat, size) in project.flat.iter().flat_map(|flat| flat.sizes.iter().map(move |size| (flat, size))) {
                for piece in &flat.pieces {
                    let mut asked = request(&size.id, None);
                    (asked.piece, asked.side) = (Some(piece.id.clone()), Some(piece.side));
                    all.push(asked);
                }
            }
        }
        Area::Stitching => {
            all.extend(
                project
                    .assembly
                    .iter()
                    .flatten()
                    .flat_map(|size| size.stitchings.iter().map(|stitching| request(&size.size, Some(&stitching.id)))),
            );
        }
        Area::Lasts => {
            for (last, sampling) in lasts().flat_map(|last| last.samplings.iter().map(move |sampling| (last, sampling)))
            {
                for frame in [None].into_iter().chain(last.frames.iter().map(Some)) {
                    let mut asked = request(&last.size, Some(&sampling.id));
                    asked.frame = frame.map(|frame| frame.reference.clone());
                    all.push(asked);
                }
            }
        }
        Area::Lasting => {
            let combinations = || project.materials.iter().flat_map(|part| &part.items);
            all.extend(
                lasts()
                    .filter(|last| !last.works.is_empty())
                    .flat_map(|last| combinations().map(|combination| request(&last.size, Some(&combination.id)))),
            );
        }
        Area::Heels => all.extend(lasts().filter_map(|last| {
            let mut asked = request(&last.size, None);
            asked.probes = last.heel.as_ref()?.probes();
            Some(asked)
        })),
        Area::Planning => {
            all.extend(
                project.production.iter().flat_map(|part| &part.items).map(|order| request("", Some(&order.id))),
            );
            all.extend((all.is_empty() && project.materials.is_some()).then(|| request("", None)));
        }
    }
    all
}

/// What writing takes for granted.
fn is_whole(project: &Project) -> bool {
    let defined = |flat: &Flat, size: &str, piece: &str| {
        let mut shapes = flat.sizes.iter().filter(|listed| listed.id == size).flat_map(|listed| &listed.shapes);
        shapes.any(|(id, shape)| id == piece && matches!(shape, Shape::Paths(_)))
    };
    let can_be_sampled = |tract: &Tract| tract.sampling.is_none_or(|mm| mm >= 1e-3);
    let stitchings = project.assembly.iter().flatten().flat_map(|size| &size.stitchings);
    let stitches = stitchings.flat_map(|stitching| &stitching.seams).flat_map(|seam| &seam.stitch);
    if !stitches.flat_map(|stitch| &stitch.baseline).all(can_be_sampled) {
        return false;
    }
    let pieces_resolve = project.flat.iter().all(|flat| {
        flat.sizes.iter().flat_map(|size| &size.shapes).all(|(piece, shape)| match shape {
            Shape::Paths(paths) => !paths.is_empty() && paths.iter().flat_map(|path| &path.tracts).all(can_be_sampled),
            Shape::SameAs(other) => defined(flat, other, piece),
        })
    });
    let lasts = || project.solid.iter().flat_map(|part| &part.items);
    let heels_close = lasts().filter_map(|last| last.heel.as_ref()).all(|heel| {
        !heel.cones.is_empty()
            && heel.cones.iter().all(|cone| cone.apexes.len() == heel.areas.len())
            && heel.areas.iter().all(|area| area.outline.len() > 2)
    });
    let describes_every_piece = project.flat.iter().all(|flat| {
        flat.sizes.iter().all(|size| flat.pieces.iter().all(|piece| size.shapes.iter().any(|(id, _)| *id == piece.id)))
    });
    pieces_resolve
        && describes_every_piece
        && heels_close
        && lasts().flat_map(|last| &last.works).all(|work| !work.paths.is_empty())
}

fn build(design: &Value, area: &str, level: &str) -> Result<Built, String> {
    let project = Project::deserialize(design).map_err(|error| error.to_string())?;
    let area = Area::ALL.into_iter().find(|known| known.name() == area).ok_or("there is no such area")?;
    if !is_whole(&project) {
        return Err("the design has an empty path, a reference that leads nowhere, or an incomplete heel".to_owned());
    }
    let mut scene = Scene { area, project, request: Request::default() };
    let (bytes, mut checks) = (scene.package().to_bytes(), Vec::new());
    // A brief may hold parts of other areas, and those are judged too.
    for area in [area].into_iter().chain(Area::ALL.into_iter().filter(|other| *other != area)) {
        for request in requests(&scene.project, area) {
            (scene.area, scene.request) = (area, request);
            checks.push((scene.request.clone(), vec![expect::expectation(&scene, Terms::new(Role::Writer, level))]));
        }
    }
    Ok(Built { bytes, checks })
}
