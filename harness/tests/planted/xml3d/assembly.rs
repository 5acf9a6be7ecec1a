//! Occurrences and their triangles.

use std::collections::BTreeMap;

use serde_json::{Value, json};

use super::archive::*;

type Matrix = [f64; 12];
const IDENTITY: Matrix = [1.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0];

fn apply(m: &Matrix, p: &[f64], weight: f64) -> [f64; 3] {
    [0, 1, 2].map(|i| m[i] * p[0] + m[3 + i] * p[1] + m[6 + i] * p[2] + m[9 + i] * weight)
}

fn product(outer: &Matrix, inner: &Matrix) -> Matrix {
    std::array::from_fn(|i| apply(outer, &inner[i / 3 * 3..], if i < 9 { 0.0 } else { 1.0 })[i % 3])
}

fn matrix(archive: &Archive, tag: Tag) -> Outcome<Matrix> {
    let m: Matrix = numbers(text(tag))?.try_into().or(Err("not twelve numbers"))?;
    Ok(if archive.has("matrix-by-rows") { [0, 3, 6, 1, 4, 7, 2, 5, 8, 9, 10, 11].map(|i| m[i]) } else { m })
}

#[derive(Clone)]
pub struct Occurrence<'a> {
    pub path: Vec<&'a str>,
    pub instance: Option<Tag<'a>>,
    pub reference: Tag<'a>,
    pub world: Matrix,
    pub local: Matrix,
    /// The properties of the default view for it and for those above it.
    pub properties: Vec<Tag<'a>>,
}

impl Occurrence<'_> {
    pub fn row(&self) -> Value {
        json!({"path": self.path, "instance": self.instance.and_then(|instance| instance.attribute("name")), "reference": self.reference.attribute("name")})
    }
}

/// The instances of one name that a reference holds, each with what it stands for.
fn held<'a>(
    archive: &'a Archive,
    reference: Tag<'a>,
    name: &'static str,
    container: &'static str,
) -> Outcome<Vec<(Tag<'a>, Tag<'a>)>> {
    let parent = reference.parent().ok_or("no container")?;
    let is_ours =
        |tag: &Tag<'_>| tag.tag_name().namespace() == parent.tag_name().namespace() || archive.has("any-namespace");
    let deep = parent.descendants().filter(|tag| tag.tag_name().name() == name).filter(is_ours);
    let mut found = Vec::new();
    for instance in deep.filter(|tag| tag.parent() == Some(parent) || archive.has("searches-descendants")) {
        let end = |name| archive.follow(instance, text(need(instance, name)?), container);
        match (end("IsAggregatedBy"), end("IsInstanceOf")) {
            (Ok(owner), Ok(target)) => found.extend((owner == reference).then_some((instance, target))),
            (Err(why), _) | (_, Err(why)) if !archive.has("skips-dangling") => return Err(why),
            _ => {}
        }
    }
    Ok(found)
}

pub fn unfold<'a>(
    archive: &'a Archive,
    container: &'static str,
    instances: &'static str,
    view: &[Tag<'a>],
) -> Outcome<Vec<Occurrence<'a>>> {
    let top = need(archive.main()?, container)?;
    let first = all(top, "Reference3D").next().filter(|_| archive.has("root-is-first"));
    let reference = first.map_or_else(|| archive.follow(top, attribute(top, "root")?, container), Ok)?;
    let mut found = vec![Occurrence {
        path: vec![],
        instance: None,
        reference,
        world: IDENTITY,
        local: IDENTITY,
        properties: vec![],
    }];
    let mut next = 0;
    while let Some(above) = found.get(next).cloned() {
        next += 1;
        for (instance, reference) in held(archive, above.reference, instances, container)? {
            if above.path.len() > 50 || found.len() > 5000 {
                return Err("a cycle".into());
            } else if archive.has("needs-names") && !instance.has_attribute("name")
                || archive.has("needs-matrix") && one(instance, "RelativeMatrix").is_none()
            {
                return Err("an incomplete instance".into());
            } else if archive.has("each-reference-once") && found.iter().any(|earlier| earlier.reference == reference) {
                continue;
            }
            let path = [&above.path[..], &[attribute(instance, "id")?]].concat();
            let is_meant =
                |ids: Vec<&str>| if archive.has("last-id-of-path") { ids.last() == path.last() } else { ids == path };
            let property =
                view.iter().copied().find(|&property| one(property, "OccurenceId").map(ids).is_some_and(is_meant));
            let moved = property
                .and_then(|property| one(property, "RelativePosition"))
                .filter(|_| !archive.has("ignores-positions"));
            let local = moved.or(one(instance, "RelativeMatrix")).map_or(Ok(IDENTITY), |tag| matrix(archive, tag))?;
            let world = match () {
                () if archive.has("parent-first") => product(&local, &above.world),
                () if archive.has("last-matrix-only") => local,
                () => product(&above.world, &local),
            };
            let properties = above.properties.iter().copied().chain(property).collect();
            found.push(Occurrence { path, instance: Some(instance), reference, world, local, properties });
        }
    }
    if archive.has("reversed-order") {
        found.reverse();
    }
    Ok(found)
}

fn tuples(list: &str) -> Outcome<Vec<Vec<f64>>> {
    list.split(',').map(numbers).collect()
}

fn points(archive: &Archive, list: &str, world: &Matrix) -> Outcome<Vec<[f64; 3]>> {
    let round = |number: f64| if archive.has("single-precision") { f64::from(number as f32) } else { number };
    tuples(list)?
        .iter()
        .map(|p| if p.len() == 3 { Ok(apply(world, p, 1.0).map(round)) } else { Err("not a point".into()) })
        .collect()
}

pub fn triangles(archive: &Archive, face: Tag) -> Outcome<Vec<[usize; 3]>> {
    let mut found = Vec::new();
    for kind in ["triangles", "strips", "fans"] {
        let written =
            face.attribute(kind).unwrap_or("").replace(',', if archive.has("strips-run-together") { " " } else { "," });
        for list in written.split(',') {
            let v: Vec<usize> =
                list.split_whitespace().map(str::parse).collect::<Result<_, _>>().or(Err("not an index"))?;
            for i in 0..v.len().saturating_sub(2) {
                found.extend(match kind {
                    "triangles" if !v.len().is_multiple_of(3) => return Err("part of a triangle".into()),
                    "triangles" => (i % 3 == 0).then(|| [v[i], v[i + 1], v[i + 2]]),
                    "fans" if !archive.has("fans-as-strips") => {
                        (!archive.has("no-fans")).then(|| [v[0], v[i + 1], v[i + 2]])
                    }
                    _ if i % 2 == 0 || archive.has("strips-never-turn") => Some([v[i], v[i + 1], v[i + 2]]),
                    _ => Some([v[i + 1], v[i], v[i + 2]]),
                });
            }
        }
    }
    Ok(found)
}

/// The bodies and bags of a reference, each with the name of its member.
pub fn bodies<'a>(archive: &'a Archive, reference: Tag<'a>) -> Outcome<Vec<(&'a str, Tag<'a>)>> {
    let mut found = Vec::new();
    let representations = held(archive, reference, "InstanceRep", "ProductStructure")?;
    for (_, representation) in
        representations.into_iter().take(if archive.has("first-representation") { 1 } else { 99 })
    {
        if attribute(representation, "format")? == "TESSELLATED" {
            let file = attribute(representation, "associatedFile")?.trim_start_matches("urn:3DXML:");
            let reps = need(archive.document(file)?, "Root")?
                .descendants()
                .filter(|tag| matches!(tag.tag_name().name(), "Root" | "Rep"));
            found.extend(
                reps.filter(|rep| !archive.has("shallow-bags") || rep.ancestors().count() <= 4).map(|rep| (file, rep)),
            );
        }
    }
    Ok(found)
}

pub fn meshes(archive: &Archive, occurrence: &Occurrence) -> Outcome<Vec<Value>> {
    let mut found: Vec<Value> = Vec::new();
    for (_, body) in
        bodies(archive, occurrence.reference)?.into_iter().filter(|(_, body)| one(*body, "Faces").is_some())
    {
        let buffer = need(body, "VertexBuffer")?;
        if archive.has("needs-normals") {
            need(buffer, "Normals")?;
        }
        let earlier = body
            .parent()
            .and_then(|bag| one(one(bag, "Rep")?, "VertexBuffer"))
            .filter(|_| archive.has("shared-buffer"));
        let vertices = points(archive, text(need(earlier.unwrap_or(buffer), "Positions")?), &occurrence.world)?;
        let details =
            all(body, "PolygonalLOD").filter(|_| archive.has("adds-details")).flat_map(|detail| all(detail, "Faces"));
        let mut corners = Vec::new();
        for set in all(body, "Faces").take(if archive.has("first-set") { 1 } else { 99 }).chain(details) {
            let mut pending = Vec::new();
            for face in all(set, "Face") {
                pending.extend(triangles(archive, face)?);
                if archive.has("repeats-faces") {
                    corners.extend(pending.clone())
                } else {
                    corners.append(&mut pending)
                }
            }
        }
        let count = corners.len();
        corners.retain(|triangle| triangle.iter().all(|&index| index < vertices.len()));
        if corners.len() < count && !archive.has("skips-bad-indices") {
            return Err("an index is past the end".into());
        }
        found.push(json!({"vertices": vertices, "triangles": corners}));
    }
    Ok(found)
}

pub fn view<'a>(archive: &'a Archive) -> Outcome<Vec<Tag<'a>>> {
    Ok(all(archive.main()?, "DefaultView").flat_map(|view| all(view, "DefaultViewProperty")).collect())
}

pub fn structure(archive: &Archive) -> Outcome<Value> {
    let view = if archive.has("applies-view") { view(archive)? } else { Vec::new() };
    let (mut shapes, mut rows, mut polylines, mut used) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
    for occurrence in unfold(archive, "ProductStructure", "Instance3D", &view)? {
        shapes.extend(meshes(archive, &occurrence)?);
        let mut row = occurrence.row();
        row["matrix"] = json!(if archive.has("local-matrices") { occurrence.local } else { occurrence.world });
        rows.push(row);
        for (file, body) in bodies(archive, occurrence.reference)? {
            for line in all(body, "Edges").flat_map(|set| all(set, "Polyline")) {
                let world = if archive.has("local-polylines") { &IDENTITY } else { &occurrence.world };
                polylines.push(
                    json!({"path": occurrence.path, "points": points(archive, attribute(line, "vertices")?, world)?}),
                );
            }
            if !used.contains(&(file, body)) {
                used.push((file, body));
            }
        }
    }
    let (mut details, mut buffers) = (Vec::new(), Vec::new());
    for (file, body) in used {
        for detail in all(body, "PolygonalLOD") {
            let faces = all(detail, "Faces").flat_map(|set| all(set, "Face"));
            let count: usize = faces.map(|face| Ok(triangles(archive, face)?.len())).sum::<Outcome<_>>()?;
            details
                .push(json!({"file": file, "accuracy": number(attribute(detail, "accuracy")?)?, "triangles": count}));
        }
        for buffer in all(body, "VertexBuffer") {
            let count = |name| one(buffer, name).map_or(0, |list| text(list).split(',').count());
            let channel =
                |list| Ok(json!({"channel": number(attribute(list, "channel")?)?, "last": tuples(text(list))?.last()}));
            let channels = all(buffer, "TextureCoordinates").map(channel).collect::<Outcome<Value>>()?;
            buffers.push(json!({"file": file, "vertices": count("Positions"), "normals": count("Normals"), "channels": channels}));
        }
    }
    let header: BTreeMap<_, _> =
        all(need(archive.main()?, "Header")?, "*").map(|field| (field.tag_name().name(), text(field))).collect();
    let values = json!({"header": header, "occurrences": rows, "polylines": polylines, "levels_of_detail": details, "vertex_buffers": buffers});
    Ok(json!({"meshes": shapes, "values": values}))
}
