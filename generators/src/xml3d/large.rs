//! Models as large as real work. Each count is just past a power of two.

use std::f64::consts::TAU;

use cutcert_geometry::{Point, Point3};

use super::blocks::{self, face, somewhere, tetrahedron};
use super::brief::{color, placement};
use super::builder::Builder;
use super::design::{Body, Connection, Face, Image, Instance, Layer, Link, Material, Override, Reference, Setting};
use super::process::{addition, typing};
use super::traits::Trait::*;
use crate::random::{Random, rounded, snapped3};

/// Of whatever an assembly or a mesh has hundreds of.
pub const MANY: usize = 260;
pub const VERTICES: usize = 66_560;
/// In the ring's one long strip, and in its list of triangles.
pub const INDICES: usize = 65_602;
/// Of short strips, and of fans, in one face.
pub const RUNS: usize = 4100;
pub const PARTS: usize = 1030;
pub const RACKS: usize = 4;
pub const LEVELS: usize = 130;
pub const BAGS: usize = 66;
pub const POINTS: usize = 4100;
/// Of levels of detail, channels, layers and representations.
pub const SEVERAL: usize = 17;

pub(super) fn add(builder: &mut Builder<'_>) {
    let brief = builder.brief;
    let random = &mut brief.random("large");
    if brief.has(LargeMesh) {
        let tyre = builder.part_of("Tyre", vec![ring(random)]);
        builder.instance(0, tyre, "Tyre.1");
    }
    if brief.has(LargeAssembly) {
        add_racks(builder, random);
    }
    if brief.has(LongLists) {
        add_long_lists(builder, random);
    }
    if brief.has(LargeScene) {
        add_scene(builder, random);
    }
    if brief.has(LargePlan) {
        add_plan(builder);
    }
}

/// A torus whose vertices lie along one helix. Triangles, a strip and fans all reach past index 65,535.
fn ring(random: &mut Random) -> Body {
    const AROUND: usize = 256;
    let (radius, tube) = (random.between(150.0, 200.0), random.between(40.0, 60.0));
    let (mut positions, mut normals, mut coordinates) = (Vec::new(), Vec::new(), Vec::new());
    for i in 0..VERTICES {
        let shares = [i as f64 / VERTICES as f64, (i % AROUND) as f64 / AROUND as f64];
        let [along, across] = shares.map(|share| Point::polar(share * TAU));
        let normal = Point3::new(along.x * across.x, along.y * across.x, across.y);
        // It swells and waves, so that no mirror maps it onto itself.
        let (swell, wave) = (1.0 + 0.15 * along.x + 0.2 * along.y, 0.1 * along.x * along.y);
        positions.push(Point3::new(along.x, along.y, wave) * radius + normal * (tube * swell));
        normals.push(snapped3(normal));
        coordinates.push(vec![rounded(shares[0] * 40.0)]);
    }
    let pair = |i: usize| [i % VERTICES, (i + AROUND) % VERTICES];
    let quad = |i: usize| {
        let ([a, b], [c, d]) = (pair(i), pair(i + 1));
        [[a, b, c], [c, b, d]]
    };
    let (strip_start, strip_end, fans_start) = (33_000, 33_000 + INDICES / 2 - 1, VERTICES - 300);
    let short_strips = (0..RUNS).map(|i| [pair(i), pair(i + 1)].concat());
    let skin = Face {
        triangles: (2 * RUNS..strip_start).chain(strip_end..fans_start).flat_map(quad).collect(),
        strips: short_strips.chain([(strip_start..=strip_end).flat_map(pair).collect()]).collect(),
        fans: (RUNS..2 * RUNS)
            .chain(fans_start..VERTICES)
            .map(quad)
            .map(|[[a, b, c], [.., d]]| vec![c, a, b, d])
            .collect(),
        ..Face::default()
    };
    let details = vec![(tube, vec![face(&[[0, VERTICES / 3, VERTICES - 1]])])];
    Body { normals, channels: vec![coordinates], details, ..blocks::body(positions, vec![skin]) }
}

/// A cone whose base is one fan, and whose wall has a face for each triangle.
fn cone(random: &mut Random) -> Body {
    let (centre, radius) = (somewhere(random), random.between(60.0, 90.0));
    let rim = (0..MANY).map(|i| Point::polar(i as f64 * TAU / MANY as f64) * radius);
    let mut positions: Vec<Point3> = rim.map(|at| centre + Point3::new(at.x, at.y, 0.0)).collect();
    positions.extend([centre, centre + Point3::new(5.0, 0.0, 50.0)]);
    let mut faces: Vec<Face> = (0..MANY).map(|i| face(&[[i, (i + 1) % MANY, MANY + 1]])).collect();
    faces.push(Face { fans: vec![[MANY, 0].into_iter().chain((0..MANY).rev()).collect()], ..Face::default() });
    blocks::body(positions, faces)
}

/// Assemblies inside one another. Returns the innermost, and the path to it.
fn add_chain(builder: &mut Builder<'_>, random: &mut Random) -> (usize, Vec<usize>) {
    let (mut parent, mut path) = (0, Vec::new());
    for level in 1..LEVELS {
        // Short steps keep the errors of single precision from adding up.
        let mut matrix = placement(random);
        matrix[9..].fill_with(|| random.signed(1.0, 4.0));
        let link = builder.reference(&format!("Link{level}"));
        path.push(builder.instance_at(parent, link, &format!("Link{level}.1"), matrix));
        parent = link;
    }
    (parent, path)
}

fn add_stud(builder: &mut Builder<'_>, name: &str, random: &mut Random) -> usize {
    builder.part_of(name, vec![tetrahedron(somewhere(random), random.between(2.0, 6.0))])
}

fn add_racks(builder: &mut Builder<'_>, random: &mut Random) {
    let rack = builder.reference("Rack");
    for number in 1..=RACKS {
        builder.instance(0, rack, &format!("Rack.{number}"));
    }
    for number in 1..=PARTS {
        let stud = add_stud(builder, &format!("Stud{number}"), random);
        builder.instance(rack, stud, &format!("Stud{number}.1"));
    }
}

fn add_long_lists(builder: &mut Builder<'_>, random: &mut Random) {
    let (mut lid, start) = (cone(random), somewhere(random));
    lid.details = (1..=SEVERAL).map(|i| (rounded(i as f64 * 0.7), vec![face(&[[0, 7 * i, MANY + 1]])])).collect();
    let mut coordinates = || lid.positions.iter().map(|_| vec![random.between(0.0, 1.0)]).collect();
    lid.channels = (0..SEVERAL).map(|_| coordinates()).collect();
    let mut ribbed = cone(random);
    let (shared, faces) = ribbed.face_sets.remove(0);
    ribbed.face_sets = faces.into_iter().map(|face| (shared.clone(), vec![face])).collect();
    let coil = (0..POINTS).map(|i| {
        let at = Point::polar(i as f64 / 10.0) * 20.0;
        start + Point3::new(at.x, at.y, i as f64 / 50.0)
    });
    let spokes = lid.positions[..MANY].iter().map(|&end| vec![start, end]);
    let mut bodies = vec![blocks::edges(spokes.chain([coil.collect()])), lid, ribbed];
    bodies.extend((0..MANY).map(|_| tetrahedron(somewhere(random), 3.0)));

    let (innermost, _) = add_chain(builder, random);
    let drum = builder.part_of("Drum", bodies);
    builder.model.representations.last_mut().expect("the drum has one").bags = Some(BAGS);
    for number in 1..SEVERAL {
        builder.represent_by(drum, &format!("Drum{number}"), vec![tetrahedron(somewhere(random), 3.0)], None);
    }
    builder.instance(0, drum, "Drum.1");
    let hook = add_stud(builder, "Hook", random);
    builder.instance(innermost, hook, "Hook.1");
}

fn add_scene(builder: &mut Builder<'_>, random: &mut Random) {
    let brief = builder.brief;
    let layer = |i: usize| Layer { material: brief.id(i), ..Layer::default() };
    let mut shade = cone(random);
    for (i, face) in shade.face_sets[0].1.iter_mut().enumerate() {
        face.surface.color = Some(color(random)[..3].to_vec());
        face.surface.layers = if i < MANY { vec![layer(i)] } else { (0..SEVERAL).map(layer).collect() };
    }
    let shade = builder.part_of("Shade", vec![shade]);
    builder.instance(0, shade, "Shade.1");

    let (innermost, chain) = add_chain(builder, random);
    let stud = add_stud(builder, "Stud", random);
    let mut paths: Vec<Vec<usize>> = (0..MANY).map(|i| vec![builder.instance(0, stud, &format!("Stud.{i}"))]).collect();
    paths.extend(["Hook.1", "Hook.2"].map(|name| [&chain[..], &[builder.instance(innermost, stud, name)]].concat()));
    let model = &mut *builder.model;
    for (i, path) in paths.into_iter().enumerate() {
        let (color, visible) = if i % 2 == 0 { (Some(color(random).to_vec()), None) } else { (None, Some(false)) };
        model.overrides.push(Override { path: path.clone(), color, visible, ..Override::default() });
        let (material, matrix) = (brief.id(i % MANY), placement(random));
        model.connections.push(Connection { material, path, layer: 1, matrix, ..Connection::default() });
    }
    for i in 0..MANY {
        let (id, name) = (brief.id(MANY + i), format!("print{i}"));
        let attributes =
            [("DiffuseCoef", Setting::Real(random.between(0.1, 0.9))), ("TextureImage", Setting::Image(id.clone()))];
        model.images.push(Image { id, name: brief.name(&name), file: format!("{name}.bmp"), ..Image::default() });
        let attributes = attributes.map(|(name, setting)| (name.to_owned(), setting)).into();
        model.materials.push(Material {
            id: brief.id(i),
            name: brief.name(&format!("Foil{i}")),
            attributes,
            customization: None,
        });
    }
}

fn add_plan(builder: &mut Builder<'_>) {
    let brief = builder.brief;
    let tool = builder.reference("Tool");
    let tools: Vec<usize> = (0..MANY).map(|i| builder.instance(0, tool, &format!("Tool.{i}"))).collect();
    let model = &mut *builder.model;
    let texts: Vec<(String, String)> = (0..MANY).map(|i| (format!("V_Setting{i}"), brief.id(i))).collect();
    let fields: Vec<(&str, &str)> = texts.iter().map(|(name, text)| (&**name, &**text)).collect();
    model.products.references[tool].extensions = vec![typing("2"), addition("SettingsExtensionType", &fields)];

    let tree = &mut model.processes;
    tree.references[0].attributes = texts.iter().cloned().collect();
    let mut add_step = |parent: usize, name: String| {
        let (reference, count) = (tree.references.len(), 300 + 2 * tree.references.len());
        tree.references.push(Reference { id: brief.id(count), name: brief.name(&name), ..Reference::default() });
        let (id, name) = (brief.id(count + 1), brief.name(&format!("{name}.1")));
        tree.instances.push(Instance { id, name, parent, reference, ..Instance::default() });
        (reference, tree.instances.len() - 1)
    };
    let mut paths: Vec<Vec<usize>> = (0..MANY).map(|i| vec![add_step(0, format!("Weld{i}")).1]).collect();
    let (mut parent, mut chain) = (0, Vec::new());
    for level in 0..LEVELS {
        let (reference, instance) = add_step(parent, format!("Stage{level}"));
        parent = reference;
        chain.push(instance);
    }
    paths.push(chain);
    for (i, step) in paths.into_iter().enumerate() {
        model.process_links.push(Link { source: step.clone(), target: vec![i % 3] });
        model.resource_links.push(Link { source: vec![tools[i * 7 % MANY]], target: step });
    }
}
