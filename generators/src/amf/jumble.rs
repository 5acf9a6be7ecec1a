//! Designs in which every choice is left to chance, and values come from so few that they often coincide.
//!
//! They show a reader that lets one thing's state reach the next, or shares what is only alike.

use super::design::{Color, Composite, Constellation, Design, Instance, Material, Note, Object, Texmap, Texture, Unit};
use super::formula::Formula;
use super::notes::note;
use super::shapes::{self, Shape};
use super::textures;
use super::traits::Pattern;
use crate::random::Random;

const CHANNELS: [f64; 7] = [0.0, 0.0, 1.0, 1.0, 0.25, 0.625, 1.004];
const ANGLES: [f64; 8] = [0.0, 90.0, 90.0, -90.0, 180.0, 30.0, -45.0, 270.0];
/// Each kind of thing takes its ids from these.
const IDS: [usize; 7] = [1, 2, 3, 10, 11, 12, 256];
/// Between neighbours, in millimetres. No part reaches further than half of it from its origin.
const PITCH: f64 = 120.0;

pub(super) fn draw(random: &mut Random) -> Design {
    let unit = random.pick(&[None, Some(Unit::Millimeter), Some(Unit::Inch), Some(Unit::Meter), Some(Unit::Micron)]);
    let mut design = Design { unit, metadata: notes(random), ..Design::default() };
    design.textures = some_textures(random);
    design.materials = materials(random);
    let (ids, mut meshes) = (ids(random), Vec::new());
    for &id in &ids[..3] {
        // An object may have the very mesh of another, and nothing else in common with it.
        if meshes.is_empty() || random.coin() {
            meshes.push(shapes::draw(random.pick(&[Shape::Wedge, Shape::Block, Shape::TwoWedges]), random));
        }
        let object = dressed(Object { id, ..random.pick(&meshes) }, &design, random);
        design.objects.push(object);
    }
    let mut members = vec![ids[0], ids[1], random.pick(&ids[..2])];
    random.shuffle(&mut members);
    let outer = [ids[3], ids[2], ids[3]];
    design.constellations = vec![row(ids[3], &members, PITCH, random), row(ids[4], &outer, 6.0 * PITCH, random)];
    random.shuffle(&mut design.constellations);
    design
}

fn ids(random: &mut Random) -> [usize; 7] {
    let mut ids = IDS;
    random.shuffle(&mut ids);
    ids
}

fn notes(random: &mut Random) -> Vec<Note> {
    let texts = ["", "0", "Clip", "clip", "two\nlines", "a < b &amp; c", "Größe 寸法"];
    (0..random.pick(&[0, 0, 1, 2])).map(|_| note(random.pick(&["name", "description"]), random.pick(&texts))).collect()
}

fn color(random: &mut Random) -> Color {
    Color { rgb: [(); 3].map(|()| Formula::Number(random.pick(&CHANNELS))), alpha: None }
}

fn some_textures(random: &mut Random) -> Vec<Texture> {
    let pictures =
        [(0, Pattern::Flat), (1, Pattern::Solid)].map(|(size, kind)| textures::texture(0, size, kind, random));
    let tiling = [None, Some(true), Some(false), Some(true)];
    let all = ids(random).into_iter().zip(tiling);
    all.map(|(id, tiled)| Texture { id, tiled, ..random.pick(&pictures) }).collect()
}

/// Three plain ones, then mixtures of any that come before. Whether a mixture has its ingredients' colours is open.
fn materials(random: &mut Random) -> Vec<Material> {
    let (ids, mut all) = (ids(random), Vec::<Material>::new());
    for (position, &id) in ids[..5].iter().enumerate() {
        // An ingredient may be named twice.
        let mut earlier = ids[..position].repeat(2);
        random.shuffle(&mut earlier);
        earlier.truncate(if position < 3 { 0 } else { random.whole(1, 3) });
        let composite = |material| Composite { material, share: Formula::Number(random.pick(&[1.0, 0.25, 40.0])) };
        let composites: Vec<Composite> = earlier.into_iter().map(composite).collect();
        let color = (!composites.is_empty() || random.coin()).then(|| color(random));
        let model = all.last().filter(|last| last.color.is_some() && random.coin());
        let (color, metadata) = model.map_or((color, notes(random)), |it| (it.color.clone(), it.metadata.clone()));
        all.push(Material { id, color, metadata, composites });
    }
    random.shuffle(&mut all);
    all
}

fn dressed(mut object: Object, design: &Design, random: &mut Random) -> Object {
    (object.color, object.metadata) = (random.coin().then(|| color(random)), notes(random));
    let has_vertex_colors = random.coin();
    for vertex in &mut object.vertices {
        vertex.color = has_vertex_colors.then(|| color(random));
        vertex.metadata = if random.coin() { notes(random) } else { Vec::new() };
    }
    for volume in &mut object.volumes {
        volume.material = (random.whole(0, 3) > 0).then(|| random.pick(&design.materials).id);
        (volume.color, volume.metadata) = (random.coin().then(|| color(random)), notes(random));
        volume.support = random.coin().then_some(false);
    }
    for triangle in object.triangles_mut() {
        triangle.color = (random.whole(0, 2) == 0).then(|| color(random));
        triangle.texmap = (random.whole(0, 2) == 0).then(|| texmap(&design.textures, random));
    }
    object
}

fn texmap(all: &[Texture], random: &mut Random) -> Texmap {
    let mut chosen = [(); 3].map(|()| random.coin().then(|| &all[random.whole(0, all.len() - 1)]));
    chosen[random.whole(0, 2)].get_or_insert(&all[0]);
    let is_tiled = chosen.iter().flatten().all(|texture| texture.tiled == Some(true));
    // All three corners may lie on one spot, as with a palette.
    let [u, v, w] = [(); 3].map(|()| {
        let corners = if random.coin() { textures::corners(random) } else { [textures::corners(random)[0]; 3] };
        textures::shifted(corners, [if is_tiled { random.pick(&[0.0, -1.0, 20.0, -260.0]) } else { 0.0 }; 3])
    });
    let has_layers = chosen.iter().flatten().any(|texture| texture.depth.is_some());
    let [red, green, blue] = chosen.map(|texture| Some(texture?.id));
    Texmap { textures: [red, green, blue, None], u, v, w: (has_layers || random.coin()).then_some(w) }
}

/// Instances along one axis, each of which leaves out some of its angles.
fn row(id: usize, members: &[usize], pitch: f64, random: &mut Random) -> Constellation {
    let axis = random.whole(0, 2);
    let instance = |(slot, &of): (usize, &usize)| {
        let mut shift = [(); 3].map(|()| random.pick(&[None, None, Some(0.0), Some(-2.5)]));
        shift[axis] = Some(pitch * (slot as f64 - 1.0));
        Instance { of, shift, turn: [(); 3].map(|()| random.coin().then(|| random.pick(&ANGLES))) }
    };
    Constellation { id, instances: members.iter().enumerate().map(instance).collect(), metadata: Vec::new() }
}

/// Each `_` stands for a formula. Whatever those give, the result is finite and of modest size.
#[rustfmt::skip]
const OPERATIONS: &[&str] = &[
    "(+ _ _)", "(- _ _)", "(- _ _)", "(* _ _)", "(* _ -1.5)", "(/ _ k)", "(/ _ (+ k (abs _)))", "(- _)", "(^ (sin _) 2)",
    "(^ k (cos _))", "(< _ _)", "(> _ -0.45)", "(<= _ _)", "(>= _ _)", "(= (floor _) -1)", "(and (< _ k) (> _ -0.35))",
    "(or (< _ _) (> _ k))", "(xor (< _ k) (< k _))", "(! (< _ _))", "(max _ _)", "(min _ _)", "(max -0.5 _)",
    "(mod (abs _) k)", "(floor _)", "(ceil _)", "(sqrt (+ 1 (abs _)))", "(ln (+ k (abs _)))", "(log10 (+ k (abs _)))",
    "(exp (sin _))", "(tan (cos _))", "(asin (/ (sin _) k))", "(acos (/ (cos _) k))", "(atan _)",
];

/// A template for `Formula::draw` whose value is a positive share.
pub(super) fn share(random: &mut Random) -> String {
    format!("(+ 2 (atan (+ {} {})))", operation(2, random), operation(2, random))
}

fn operation(depth: usize, random: &mut Random) -> String {
    let mut pieces = random.pick(OPERATIONS).split('_');
    let mut template = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        template += &match depth > 0 && random.whole(0, 3) > 0 {
            true => operation(depth - 1, random),
            false => random.pick(&["k", "(- k)", "(/ x 9)", "(/ y 9)", "(/ z 9)"]).to_owned(),
        };
        template += piece;
    }
    template
}
