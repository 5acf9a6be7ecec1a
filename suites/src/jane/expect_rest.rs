//! What a design calls for in lasts, lasting, heels and planning, and the paperwork of every area.

use cutcert_formats::Side;
use cutcert_generators::jane::design::{Combination, Description, Directed, Frame, Info, Last, NailArea};
use cutcert_generators::jane::{Area, Scene};
use cutcert_geometry::{Mesh, Point, Point3, Region};
use serde_json::{Value, json};

use super::tolerances::BASIC;
use crate::expectation::{Expectation, Matching, Surface};

/// Values that are judged at the level `full`, and for every writer.
pub(super) type Values = Vec<(&'static str, Value)>;

pub(super) fn object(entries: impl Iterator<Item = (impl AsRef<str>, Value)>) -> Value {
    Value::Object(entries.map(|(key, value)| (key.as_ref().to_owned(), value)).collect())
}

pub(super) fn descriptions(all: &[Description]) -> Value {
    all.iter().map(|(field, value)| json!({ "field": field, "value": value })).collect()
}

fn notes(all: &[Info]) -> Value {
    all.iter().map(|info| json!({ "id": info.id, "text": info.xhtml })).collect()
}

pub(super) fn paperwork(scene: &Scene) -> Values {
    let project = &scene.project;
    let of_area = match scene.area {
        Area::Cutting => vec![("2d.xml", project.flat.as_ref().map(|part| &part.info))],
        Area::Stitching => Vec::new(),
        Area::Lasts | Area::Lasting | Area::Heels => vec![("3d.xml", project.solid.as_ref().map(|part| &part.info))],
        Area::Planning => vec![
            ("materials.xml", project.materials.as_ref().map(|part| &part.info)),
            ("production.xml", project.production.as_ref().map(|part| &part.info)),
        ],
    };
    let parts = of_area.into_iter().chain([("general.xml", Some(&project.info))]);
    vec![
        ("descriptions", descriptions(&project.descriptions)),
        ("info", object(parts.filter_map(|(name, info)| Some((name, notes(info.filter(|info| !info.is_empty())?)))))),
        ("extra", object(project.extra.iter().map(|(name, content)| (name, json!(content.len()))))),
    ]
}

fn asked_last(scene: &Scene) -> &Last {
    let mut lasts = scene.project.solid.iter().flat_map(|part| &part.items);
    lasts.find(|last| Some(&last.size) == scene.request.size.as_ref()).expect("the size asked for exists")
}

/// Each turn is worked in its own plane, as the text describes it.
fn moved(point: Point3, frame: &Frame) -> Point3 {
    let turn =
        |a: f64, b: f64, angle: usize| <[f64; 2]>::from(Point::new(a, b).turned(frame.angles[angle].to_radians()));
    let [x, y] = turn(point.x, point.y, 0);
    let [x, z] = turn(x, point.z, 1);
    let [y, z] = turn(y, z, 2);
    Point3::new(x, y, z) + frame.offset
}

pub(super) fn lasts(scene: &Scene, expectation: &mut Expectation) -> Values {
    let (last, request) = (asked_last(scene), &scene.request);
    let sampling = last
        .samplings
        .iter()
        .find(|sampling| Some(&sampling.id) == request.item.as_ref())
        .expect("the sampling exists");
    let frame = last.frames.iter().find(|frame| Some(&frame.reference) == request.frame.as_ref());
    let points = || sampling.rings.iter().flat_map(|ring| &ring.points);
    let vertices: Vec<Point3> = points().map(|(point, _)| frame.map_or(*point, |frame| moved(*point, frame))).collect();
    let around = sampling.point_ids.len();
    let at = |ring: usize, i: usize| ring * around + i % around;
    let cells = (1..sampling.rings.len()).flat_map(|ring| (0..around).map(move |i| (ring, i)));
    let triangles = cells.flat_map(|(ring, i)| {
        [[at(ring - 1, i), at(ring - 1, i + 1), at(ring, i)], [at(ring - 1, i + 1), at(ring, i + 1), at(ring, i)]]
    });
    let extent = |surface: &'static str| {
        let labelled: Vec<Point3> =
            points().zip(&vertices).filter(|((_, label), _)| label == surface).map(|(_, point)| *point).collect();
        Point3::bounds(labelled.iter().copied())
            .map(|(min, max)| (surface, json!({ "points": labelled.len(), "min": min, "max": max })))
    };
    let surfaces = object(["top", "upper", "bottom"].into_iter().filter_map(extent));
    expectation.tolerance_mm = BASIC;
    expectation.surface =
        Some(Surface { mesh: Mesh { triangles: triangles.collect(), vertices }, is_exact: true, ..Surface::default() });
    vec![
        ("surfaces", surfaces),
        ("last", json!({ "error": sampling.error, "descriptions": descriptions(&last.descriptions) })),
    ]
}

fn directed(points: &[Directed], extent: &str) -> Value {
    points
        .iter()
        .map(|point| json!({ "at": point.at, "theta": point.theta, "phi": point.phi, extent: point.extent }))
        .collect()
}

pub(super) fn lasting(scene: &Scene, expectation: &mut Expectation) -> Values {
    let paths = asked_last(scene).works.iter().flat_map(|work| work.paths.iter().map(move |path| (work, path)));
    let allowed = paths.filter(|(_, path)| path.combinations.iter().any(|id| Some(id) == scene.request.item.as_ref()));
    let rows = allowed.map(|(work, path)| {
        let label = if path.label == "heel" { "back" } else { &path.label };
        json!({ "work": work.id, "path": path.id, "action": work.action, "label": label, "points": directed(&path.points, "size") })
    });
    expectation.want("work_paths", Matching::Unordered, rows.collect());
    Vec::new()
}

pub(super) fn heels(scene: &Scene, expectation: &mut Expectation) -> Values {
    let heel = asked_last(scene).heel.as_ref().expect("the size has a heel");
    let answer = |probe: &Point3| {
        let takes_nails = |areas: &[NailArea], outline: &dyn Fn(usize) -> Option<Vec<Point>>| {
            let covers = |i: usize| {
                outline(i).is_some_and(|outline| Region::new(vec![outline]).contains(Point::new(probe.x, probe.y)))
            };
            let in_any = |allowed: bool| (0..areas.len()).any(|i| areas[i].allowed == allowed && covers(i));
            in_any(true) && !in_any(false)
        };
        json!({
            "insole": takes_nails(&heel.insole, &|i| Some(heel.insole[i].outline.clone())),
            "heel": takes_nails(&heel.areas, &|i| heel.section(i, probe.z)),
            "on_last": moved(*probe, &heel.frame),
        })
    };
    expectation.want("probes", Matching::Exact, scene.request.probes.iter().map(answer).collect());
    expectation.want("fastening", Matching::Exact, json!({ "glue": heel.glue, "nail": heel.nail }));
    expectation.want(
        "nail_profiles",
        Matching::Exact,
        object(heel.profiles.iter().map(|(id, nails)| (id, directed(nails, "length")))),
    );
    Vec::new()
}

fn combination_values(combination: &Combination) -> Value {
    let classes = combination.materials.iter().map(|material| {
        let values = json!({ "material": material.id, "thickness": material.thickness, "descriptions": descriptions(&material.descriptions) });
        (&material.class, values)
    });
    json!({ "descriptions": descriptions(&combination.descriptions), "classes": object(classes) })
}

pub(super) fn planning(scene: &Scene, expectation: &mut Expectation) -> Values {
    let project = &scene.project;
    let combinations = || project.materials.iter().flat_map(|part| &part.items);
    let materials = object(combinations().map(|combination| (&combination.id, combination_values(combination))));
    let mut orders = project.production.iter().flat_map(|part| &part.items);
    let Some(order) = orders.find(|order| Some(&order.id) == scene.request.item.as_ref()) else {
        expectation.want("materials", Matching::Exact, materials);
        return Vec::new();
    };
    let chosen = || {
        combinations()
            .filter(|combination| combination.id == order.combination)
            .flat_map(|combination| &combination.materials)
    };
    let (mut shoes, mut adjustments, mut cuts) = (Vec::new(), Vec::new(), Vec::new());
    for (size, side) in order.sizes.iter().flat_map(|size| [(size, Side::Left), (size, Side::Right)]) {
        let count = if side == Side::Left { size.left } else { size.right }.unwrap_or(0);
        let changes = || size.adjustments.iter().filter(move |(_, adjusted, _)| *adjusted == side);
        shoes.push(json!({ "size": size.size, "side": side, "count": count }));
        adjustments.extend(
            changes().map(|(piece, _, by)| json!({ "size": size.size, "piece": piece, "side": side, "count": by })),
        );
        for piece in project.flat.iter().flat_map(|flat| &flat.pieces) {
            let each = if side == Side::Left { piece.left_count } else { piece.right_count };
            let total =
                (count * each) as i64 + changes().filter(|(id, ..)| *id == piece.id).map(|(.., by)| by).sum::<i64>();
            let material =
                chosen().find(|material| material.class == piece.material_class).map(|material| &material.id);
            cuts.push(
                json!({ "material": material, "size": size.size, "piece": piece.id, "side": side, "count": total }),
            );
        }
    }
    let mut further = vec![
        ("materials", materials),
        ("order", json!({ "combination": order.combination, "info": notes(&order.info) })),
    ];
    if project.flat.is_some() {
        expectation.want("cut_list", Matching::Tally, cuts.into());
        further.extend([("shoes", shoes.into()), ("adjustments", adjustments.into())]);
    } else {
        expectation.want("shoes", Matching::Tally, shoes.into());
        expectation.want("adjustments", Matching::Tally, adjustments.into());
    }
    further
}
