//! The bodies of a member, and their triangles.

use std::collections::HashSet;

use serde_json::{Value, json};

use super::archive::*;
use super::assembly::{IDENTITY, Matrix, Occurrence, apply, determinant};

pub type Point = [f64; 3];

pub fn tuples(archive: &Archive, list: &str) -> Outcome<Vec<Vec<f64>>> {
    archive.refuse_if("no-plus-signs", archive.has("no-plus-signs") && list.contains(" +"))?;
    let mut tuples: Vec<Vec<f64>> = list.split(',').map(numbers).collect::<Outcome<_>>()?;
    if archive.has("six-digits") {
        for number in tuples.iter_mut().flatten() {
            *number = format!("{number:.5e}").parse().expect("a number");
        }
    }
    Ok(tuples)
}

/// `weight` is 1 for points and 0 for directions.
pub fn placed(archive: &Archive, list: &str, world: &Matrix, weight: f64) -> Outcome<Vec<Point>> {
    let (is_single, mut points) = (archive.has("single-precision"), Vec::new());
    for tuple in tuples(archive, list)? {
        if tuple.len() != 3 {
            return Err("not a point".into());
        }
        let point = apply(world, &tuple, weight);
        points.push(if is_single { point.map(|number| f64::from(number as f32)) } else { point });
    }
    Ok(points)
}

pub fn positions(archive: &Archive, body: Tag, world: &Matrix) -> Outcome<Vec<Point>> {
    let list = need(need(body, "VertexBuffer")?, "Positions")?;
    let list = if archive.has("first-piece-of-text") { list.text().unwrap_or("").to_owned() } else { text(list) };
    archive.refuse_if("65536-vertices", archive.has("65536-vertices") && list.matches(',').count() >= 65_536)?;
    let mut points = placed(archive, &list, world, 1.0)?;
    if archive.has("welds-near-vertices") {
        for i in 0..points.len() {
            let is_near = |other: &&Point| (0..3).all(|axis| (other[axis] - points[i][axis]).abs() < 0.05);
            points[i] = *points.iter().find(is_near).expect("it is near itself");
        }
    }
    Ok(points)
}

pub fn polylines<'a>(archive: &Archive, body: Tag<'a>) -> Vec<Tag<'a>> {
    all(body, "Edges").flat_map(|set| all(set, "Polyline").take(archive.keeps("256-polylines", 256))).collect()
}

pub fn polyline_points(archive: &Archive, line: Tag, world: &Matrix) -> Outcome<Vec<Point>> {
    let mut points = placed(archive, attribute(line, "vertices")?, world, 1.0)?;
    points.truncate(archive.keeps("4096-points", 4096));
    if archive.has("reversed-polylines") {
        points.reverse();
    } else if archive.has("drops-short-steps") {
        points.dedup_by(|a, b| (0..3).all(|axis| (a[axis] - b[axis]).abs() < 0.01));
    }
    Ok(points)
}

/// The faces of a body or of a level of detail.
pub fn faces<'a>(archive: &Archive, holder: Tag<'a>) -> Vec<Tag<'a>> {
    let sets = all(holder, "Faces").take(archive.keeps("first-set", 1).min(archive.keeps("256-sets", 256)));
    if archive.has("faces-at-any-depth") {
        return sets.flat_map(|set| set.descendants().filter(|tag| tag.tag_name().name() == "Face")).collect();
    }
    sets.flat_map(|set| all(set, "Face").take(archive.keeps("256-faces", 256))).collect()
}

pub fn triangles(archive: &Archive, face: Tag) -> Outcome<Vec<[usize; 3]>> {
    let mut found = Vec::new();
    for kind in ["triangles", "strips", "fans"] {
        let separator = if archive.has("strips-run-together") { " " } else { "," };
        for list in given(face, kind).unwrap_or("").replace(',', separator).split(',') {
            let mut v: Vec<usize> =
                list.split_ascii_whitespace().map(str::parse).collect::<Result<_, _>>().or(Err("not an index"))?;
            archive.refuse_if("65536-strip-indices", kind == "strips" && v.len() > 65_536)?;
            let starts = 0..v.len().saturating_sub(2);
            match kind {
                "triangles" if !v.len().is_multiple_of(3) => return Err("part of a triangle".into()),
                "triangles" => found.extend(v.as_chunks::<3>().0),
                "fans" if archive.has("no-fans") => {}
                "fans" if !archive.has("fans-as-strips") => {
                    v.truncate(archive.keeps("256-fan-indices", 256));
                    found.extend((2..v.len()).map(|i| [v[0], v[i - 1], v[i]]));
                }
                _ if archive.has("strips-never-turn") => found.extend(starts.map(|i| [v[i], v[i + 1], v[i + 2]])),
                _ => found.extend(starts.map(|i| [v[i + i % 2], v[i + 1 - i % 2], v[i + 2]])),
            }
        }
    }
    Ok(found)
}

pub fn corners(points: &[Point], triangle: [usize; 3]) -> Outcome<[Point; 3]> {
    let [a, b, c] = triangle.map(|index| points.get(index).copied().ok_or("an index is past the end"));
    Ok([a?, b?, c?])
}

/// The bodies and bags of an occurrence, each with the name of its member.
pub fn bodies<'a>(archive: &'a Archive, occurrence: &Occurrence<'a>) -> Outcome<Vec<(&'a str, Tag<'a>)>> {
    let mut found = Vec::new();
    let most = archive.keeps("first-representation", 1).min(archive.keeps("16-representations", 16));
    for &(_, representation) in occurrence.representations.iter().take(most) {
        let format = attribute(representation, "format")?;
        if format == "UVR" && archive.has("crashes-on-uvr") {
            // A panic that prints nothing.
            std::panic::resume_unwind(Box::new(()));
        }
        archive.refuse_if("refuses-uvr", format == "UVR")?;
        if format == "UVR" && archive.has("gives-nothing-with-uvr") {
            return Err(NOTHING.to_owned());
        } else if format != "TESSELLATED"
            || archive.has("skips-customized") && schema_type(representation).contains("shop:")
        {
            continue;
        }
        let file = attribute(representation, "associatedFile")?.trim_start_matches("urn:3DXML:");
        let root = match archive.document(file) {
            Err(_) if archive.has("skips-binary-members") && archive.size_of(file) == Some(512) => continue,
            root => need(root?, "Root")?,
        };
        let deepest = archive.keeps("shallow-bags", 1).min(archive.keeps("64-bags", 64));
        let (mut pending, first) = (vec![(root, 0)], found.len());
        while let Some((rep, depth)) = pending.pop() {
            let inner: Vec<_> = all(rep, "Rep").filter(|_| depth < deepest).map(|inner| (inner, depth + 1)).collect();
            pending.extend(inner.into_iter().rev());
            let is_known = |(_, other): &(&str, Tag<'_>)| given(*other, "id") == given(rep, "id");
            let is_skipped = archive.has("skips-non-solids") && given(rep, "solid") == Some("0")
                || archive.has("bodies-by-id") && found[first..].iter().any(is_known);
            found.extend((!is_skipped).then_some((file, rep)));
        }
        found.truncate(first.saturating_add(archive.keeps("256-bodies", 256)));
    }
    Ok(found)
}

/// An error after which the reader reports success, and nothing.
pub const NOTHING: &str = "nothing to show";

fn volume(points: &[Point], triangles: &[[usize; 3]]) -> f64 {
    let of = |&[a, b, c]: &[usize; 3]| {
        determinant(&[points[a], points[b], points[c], [0.0; 3]].as_flattened().try_into().unwrap())
    };
    triangles.iter().map(of).sum()
}

pub fn meshes(archive: &Archive, occurrence: &Occurrence) -> Outcome<Vec<Value>> {
    let mut found: Vec<Value> = Vec::new();
    for (_, body) in bodies(archive, occurrence)?.into_iter().filter(|(_, body)| one(*body, "Faces").is_some()) {
        archive.refuse_if("needs-normals", one(need(body, "VertexBuffer")?, "Normals").is_none())?;
        let earlier = body.parent().filter(|_| archive.has("shared-buffer")).and_then(|bag| one(bag, "Rep"));
        let vertices = positions(archive, earlier.unwrap_or(body), &occurrence.world)?;
        let details = all(body, "PolygonalLOD").filter(|_| archive.has("adds-details"));
        let (mut all_corners, mut pending) = (Vec::new(), Vec::new());
        for face in [body].into_iter().chain(details).flat_map(|holder| faces(archive, holder)) {
            pending.extend(triangles(archive, face)?);
            if archive.has("repeats-faces") {
                all_corners.extend(pending.clone())
            } else {
                all_corners.append(&mut pending)
            }
        }
        let (count, most) = (all_corners.len(), vertices.len());
        all_corners.retain(|&[a, b, c]| a < most && b < most && c < most);
        if all_corners.len() < count && !archive.has("skips-bad-indices") {
            return Err("an index is past the end".into());
        }
        if archive.has("drops-back-faces") {
            let mut seen = HashSet::new();
            all_corners.retain(|&[a, b, c]| seen.insert((a.min(b).min(c), a.max(b).max(c), a + b + c)));
        }
        let mirrors = determinant(&occurrence.world) < 0.0 && !archive.has("mirror-keeps-order");
        let turns = archive.has("turns-bodies-outwards") && volume(&vertices, &all_corners) < 0.0
            || archive.has("normals-decide") && are_normals_inwards(archive, body)?;
        if mirrors != turns {
            all_corners.iter_mut().for_each(|triangle| triangle.swap(1, 2));
        }
        found.push(json!({"vertices": vertices, "triangles": all_corners}));
    }
    Ok(found)
}

/// Judged by the first triangle.
pub fn are_normals_inwards(archive: &Archive, body: Tag) -> Outcome<bool> {
    let buffer = need(body, "VertexBuffer")?;
    let (Some(normals), Some(&face)) = (one(buffer, "Normals"), faces(archive, body).first()) else { return Ok(false) };
    let Some(&triangle) = triangles(archive, face)?.first() else { return Ok(false) };
    let [a, b, c] = corners(&positions(archive, body, &IDENTITY)?, triangle)?;
    let [normal, ..] = corners(&placed(archive, &text(normals), &IDENTITY, 0.0)?, triangle)?;
    let [u, v] = [b, c].map(|end| [0, 1, 2].map(|axis| end[axis] - a[axis]));
    Ok(determinant(&[u, v, normal, [0.0; 3]].as_flattened().try_into().unwrap()) < 0.0)
}
