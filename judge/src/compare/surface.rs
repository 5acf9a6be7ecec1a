//! Meshes against a wanted surface: distance and area, and for a closed one volume and orientation.

use std::ops::Range;

use cutcert_formats::Observation;
use cutcert_formats::text::decimal;
use cutcert_geometry::{
    FlattenError, Mesh, Point3, SurfaceGap, Transform3, first_leak, first_turned_face, surface_gap_within,
};
use cutcert_suites::{Placement, Surface};

use super::precision::{ACCURACY, Strictness, millimetres};
use super::{causes, mesh_picture};
use crate::conditions::{Conditions, Units};
use crate::difference::{Comparison, Difference};

/// As for curves, ten kilometres.
const MAX_COORDINATE: f64 = 1e7;

/// In triangles.
const LARGE_MESH: usize = 5000;
/// Vertices within this share of the tolerance of each other count as one.
const WELD: f64 = 0.2;

/// How many pairs of a point and a triangle are measured in a first look at two surfaces.
const SAMPLING_WORK: usize = 400_000;

/// How many more points are tried for the widest gap once a failure is certain. To follow a gap exactly along a sliver
/// that is metres long takes minutes.
const PATIENCE: usize = 400_000;

/// The centre of the box around the triangles, and the length of its diagonal.
fn extent(mesh: &Mesh) -> (Point3, f64) {
    Point3::bounds(mesh.corners().flatten())
        .map_or_else(Default::default, |(min, max)| (min.lerp(max, 0.5), min.distance(max)))
}

fn centred_on(wanted: &Mesh, got: &Mesh) -> Mesh {
    got.transformed(Transform3::shift(extent(wanted).0 - extent(got).0))
}

/// Each connected part of `got`, centred on the part of `wanted` that is nearest to it in area.
fn rearranged(wanted: &Mesh, got: &Mesh) -> Mesh {
    let (homes, mut whole) = (wanted.connected_parts(), Mesh::default());
    for part in got.connected_parts() {
        let area = part.area();
        let home = homes.iter().min_by(|a, b| (a.area() - area).abs().total_cmp(&(b.area() - area).abs()));
        whole.append(&centred_on(home.unwrap_or(&part), &part));
    }
    whole
}

pub(super) fn compare(
    surface: &Surface,
    observation: &Observation,
    conditions: &Conditions,
    Strictness { tolerance, is_thorough, explains }: Strictness,
    comparison: &mut Comparison,
) -> Result<(), FlattenError> {
    let (wanted, mut got) = (&surface.mesh, observation.merged_mesh());
    if let (Units::File, Some(unit)) = (conditions.units, surface.file_unit_mm) {
        got = got.transformed(Transform3::scale(unit));
    }
    if got.vertices.iter().chain(&wanted.vertices).any(|vertex| !(0.0..=MAX_COORDINATE).contains(&vertex.length())) {
        return Err(FlattenError::TooFar);
    }
    let may_shift = surface.may_shift || conditions.placement != Placement::AsDrawn;
    if may_shift {
        got = centred_on(wanted, &got);
    }
    if surface.may_rearrange {
        got = rearranged(wanted, &got);
    }
    if !explains && is_plainly_off(wanted, &got, tolerance) {
        comparison.differences.push(Difference::new("surface", "the surface is off by more than the tolerance"));
        return Ok(());
    }
    // The verdict turns on what is near the tolerance. To measure a far smaller gap exactly can take hours, as where
    // rounding opens a crack along an edge that is metres long.
    let is_large = wanted.triangles.len().max(got.triangles.len()) > LARGE_MESH;
    let negligible_share = if is_large || !explains { 0.9 } else { 0.25 };
    let least = if is_thorough { negligible_share * tolerance } else { 0.0 };
    let patience = if explains { PATIENCE } else { 0 };
    let missing = gap(wanted, &got, least..tolerance, patience);
    let extra =
        if !explains && missing.distance > tolerance { missing } else { gap(&got, wanted, least..tolerance, patience) };
    let worst = if missing.distance >= extra.distance { missing } else { extra };
    comparison.note_deviation(worst.distance);
    let amount = format!("{}; the tolerance is {}", millimetres(worst.distance), millimetres(tolerance));
    let mut difference = if got.triangles.is_empty() && !wanted.triangles.is_empty() {
        Difference::new("no surface", "there is no triangle at all")
    } else if worst.distance <= tolerance {
        let closely = || is_thorough.then(|| compare_faces(surface, &got, tolerance)).flatten();
        let Some(difference) = compare_measures(surface, &got, tolerance).or_else(closely) else { return Ok(()) };
        difference
    } else if missing.distance >= extra.distance {
        Difference::new("surface", format!("the surface misses the wanted point {} by {amount}", worst.at))
    } else {
        Difference::new("surface", format!("the surface at {} is off by {amount}", worst.at))
    };
    let spot = worst.nearest.filter(|_| worst.distance > tolerance).map(|nearest| [worst.at, nearest]);
    if explains {
        if spot.is_some() {
            difference.likely_cause = likely_cause(wanted, &got, may_shift, tolerance);
        }
        difference.pictures = mesh_picture::of_meshes(wanted, &got, spot, tolerance);
    }
    comparison.differences.push(difference);
    Ok(())
}

/// Whether one of a few corners of `got` settles it. That spares the full measure where a case lists several surfaces.
fn is_plainly_off(wanted: &Mesh, got: &Mesh, tolerance: f64) -> bool {
    let count = (SAMPLING_WORK / wanted.triangles.len().max(1)).clamp(1, 100);
    let mut sample =
        got.triangles.iter().step_by((got.triangles.len() / count) | 1).map(|corners| got.vertices[corners[0]]);
    // The full measure may find a gap up to 1% too small, and must come to the same verdict.
    sample.any(|corner| wanted.nearest_triangle(corner).is_some_and(|(_, distance)| distance > 1.02 * tolerance))
}

/// To under 1% of the tolerance; and beyond the tolerance, where the verdict is certain, to under 1% of the gap.
/// `interest` ends at the tolerance.
fn gap(from: &Mesh, to: &Mesh, interest: Range<f64>, patience: usize) -> SurfaceGap {
    surface_gap_within(from, to, interest.end * 3.0 * ACCURACY, 3.0 * ACCURACY, interest, patience)
}

/// What distance cannot show: faces that are repeated or turned inside out.
fn compare_measures(surface: &Surface, got: &Mesh, tolerance: f64) -> Option<Difference> {
    let (wanted, area) = (&surface.mesh, surface.mesh.area());
    // A surface that keeps within the tolerance may still be a little larger or smaller, the more so the smaller it is.
    let slack = area * (0.01 + 8.0 * tolerance / extent(wanted).1);
    if (got.area() - area).abs() > slack {
        let mut difference = Difference::new(
            "area",
            format!("the area is {} mm², not {} mm²", decimal(got.area(), 1), decimal(area, 1)),
        );
        difference.likely_cause = (got.area() > area)
            .then(|| "the surface is in the right place, but some of it is there more than once".to_owned());
        return Some(difference);
    }
    if !surface.oriented || !wanted.is_closed() {
        return None;
    } else if (got.volume() - wanted.volume()).abs() <= area * tolerance {
        // A face in a plane through the point that volume is measured from adds nothing, whichever way it faces.
        let facing = got.corners().fold(Point3::default(), |sum, [a, b, c]| sum + (b - a).cross(c - a) * 0.5);
        return (facing.length() > slack).then(|| Difference::new("orientation", "some triangles face inwards"));
    }
    let mut difference = Difference::new(
        "volume",
        format!("the volume is {} mm³, not {} mm³", decimal(got.volume(), 1), decimal(wanted.volume(), 1)),
    );
    let all_flipped = (got.volume() + wanted.volume()).abs() <= area * tolerance;
    difference.likely_cause = Some(format!("{} triangles face inwards", if all_flipped { "all" } else { "some" }));
    Some(difference)
}

/// What is too small to show in the area or the volume.
fn compare_faces(surface: &Surface, got: &Mesh, tolerance: f64) -> Option<Difference> {
    if !surface.oriented {
        return None;
    } else if let Some(at) = first_turned_face(&surface.mesh, got, tolerance) {
        return Some(Difference::new("orientation", format!("the surface at {at} faces the wrong way")));
    }
    let at = surface.is_exact.then(|| first_leak(got, tolerance * WELD)).flatten()?;
    let message = format!("the surface is not closed at {at}: a triangle there is missing, repeated or turned over");
    surface.mesh.is_closed().then(|| Difference::new("open surface", message))
}

fn likely_cause(wanted: &Mesh, got: &Mesh, may_shift: bool, tolerance: f64) -> Option<String> {
    let lies_on = |a: &Mesh, b: &Mesh| {
        surface_gap_within(a, b, tolerance / 4.0, 0.25, tolerance..tolerance, 0).distance <= tolerance
    };
    let fits = |got: &Mesh| {
        let got = centred_on(wanted, got);
        (extent(&got).1 - extent(wanted).1).abs() <= 4.0 * tolerance && lies_on(&got, wanted) && lies_on(wanted, &got)
    };
    let scale = extent(got).1 / extent(wanted).1;
    let mirror = |axis: usize| {
        let axes = std::array::from_fn(|i| {
            Point3::from(std::array::from_fn(|k| {
                if k != i {
                    0.0
                } else if i == axis {
                    -1.0
                } else {
                    1.0
                }
            }))
        });
        got.transformed(Transform3::new(axes, Point3::default()))
    };
    Some(match () {
        () if !may_shift && fits(got) => "the shape is right, but it lies elsewhere".to_owned(),
        () if scale.is_normal() && fits(&got.transformed(Transform3::scale(scale.recip()))) => {
            causes::scale_cause(scale)
        }
        () if (0..3).any(|axis| fits(&mirror(axis))) => "the shape is mirrored".to_owned(),
        () if lies_on(got, wanted) => "what is there is right, but part of the surface is missing".to_owned(),
        () if lies_on(wanted, got) => "all that is wanted is there, and something else as well".to_owned(),
        () => return None,
    })
}
