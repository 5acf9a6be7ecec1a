//! Designs with as many things in them as real work has. In each, the last of a kind counts for the result.

use cutcert_geometry::Point3;

use super::design::{Color, Composite, Constellation, Design, Instance, Material, Object, Texmap, Texture, Unit};
use super::formula::Formula;
use super::notes::note;
use super::shapes::{self, Shape};
use super::textures;
use super::traits::Crowd;
use crate::random::{Random, snapped3};

/// Of objects, volumes, plain materials and textures.
const MANY: usize = 257;
const INSTANCES: usize = 1025;
const LEVELS: usize = 65;
const MIXTURE_LEVELS: usize = 17;
const BRACKETS: usize = 33;

/// Between neighbours on a grid, in millimetres.
const PITCH: f64 = 20.0;

fn grid(position: usize) -> Point3 {
    Point3::new((position % 33) as f64, (position / 33) as f64, 0.0) * PITCH
}

fn small_wedge(id: usize, at: Point3, random: &mut Random) -> Object {
    let mut wedge = Object { id, ..shapes::draw(Shape::Wedge, random) };
    wedge.vertices.iter_mut().for_each(|vertex| vertex.at = snapped3(vertex.at * 0.25 + at));
    wedge
}

/// One object whose volumes are wedges on a grid.
fn tray(id: usize, random: &mut Random) -> Object {
    let mut tray = Object { id, ..Object::default() };
    for position in 0..MANY {
        let (mut wedge, first) = (small_wedge(id, grid(position), random), tray.vertices.len());
        wedge.triangles_mut().for_each(|triangle| triangle.corners = triangle.corners.map(|corner| first + corner));
        tray.vertices.extend(wedge.vertices);
        tray.volumes.extend(wedge.volumes);
    }
    tray
}

fn build(design: &mut Design, random: &mut Random) {
    design.objects = (1..MANY).map(|id| small_wedge(id, Point3::default(), random)).collect();
    design.objects.push(tray(MANY, random));
    let mut instance = |of, at: Point3, widest: f64| Instance {
        of,
        shift: <[f64; 3]>::from(at).map(Some),
        turn: [None, None, Some(random.signed(widest / 4.0, widest))],
    };
    let mut instances: Vec<_> = (0..INSTANCES - 1).map(|i| instance(1 + i % (MANY - 1), grid(i), 180.0)).collect();
    instances.push(instance(MANY, Point3::new(0.0, 0.0, PITCH), 10.0));
    for id in 1000..1000 + LEVELS {
        let above = vec![instance(id, Point3::new(0.5, -0.25, 0.125), 2.0)];
        let instances = std::mem::replace(&mut instances, above);
        design.constellations.push(Constellation { id, instances, ..Constellation::default() });
    }
}

/// A sum of 2 to the power of `doublings` constants, of either sign.
fn long_sum(doublings: usize) -> String {
    (0..doublings).fold("(- k 1.5)".to_owned(), |half, _| format!("(+ {half} {half})"))
}

fn palette(design: &mut Design, random: &mut Random) {
    let mut tray = tray(1, random);
    for (id, volume) in (1..).zip(&mut tray.volumes) {
        let metadata = ["name", "description", "revision"].map(|kind| note(kind, &format!("{kind} {id}"))).to_vec();
        design.materials.push(Material { id, metadata, ..Material::default() });
        // Each value of a byte is some texture's first.
        design.textures.push(Texture { pixels: vec![(id + 31) as u8], ..textures::even(id, random) });
        (volume.material, volume.metadata) = (Some(id), vec![note("name", &format!("Wedge {id}"))]);
        let textures = [Some(id), None, Some(MANY + 1 - id), None];
        let texmap = Texmap { textures, u: [0.2, 0.8, 0.5], v: [0.2, 0.2, 0.8], w: None };
        for triangle in &mut volume.triangles {
            let rgb = [(); 3].map(|()| Formula::Number(random.between(0.0, 1.0)));
            (triangle.color, triangle.texmap) = (Some(Color { rgb, alpha: None }), Some(texmap.clone()));
        }
    }
    let mut part = |material, template: &str| Composite { material, share: Formula::draw(template, 1.0, random) };
    let nested = (0..=BRACKETS).fold("k".to_owned(), |inner, _| format!("(- k {inner})"));
    let mut composites: Vec<_> = (1..MANY - 1).map(|material| part(material, "(/ k 20)")).collect();
    composites.push(part(MANY - 1, &format!("(+ 9 (abs {nested}))")));
    composites.push(part(MANY, &format!("(+ (abs {}) 30)", long_sum(9))));
    for (level, id) in (1000..1000 + MIXTURE_LEVELS).enumerate() {
        let above = vec![part(id, "40"), part(1 + level, "k")];
        let composites = std::mem::replace(&mut composites, above);
        design.materials.push(Material { id, composites, ..Material::default() });
    }
    tray.volumes[MANY - 1].material = Some(999 + MIXTURE_LEVELS);
    // Whatever the size of a reader's blocks, one ends within a character.
    let settings: String =
        (0..4096).map(|line| format!("造形設定の一覧表{line:04}={:02};", random.whole(0, 99))).collect();
    design.metadata.push(note("description", &(settings + ".")));
    design.objects.push(tray);
}

pub(super) fn draw(crowd: Crowd, random: &mut Random) -> Design {
    let mut design = Design { unit: Some(Unit::Millimeter), ..Design::default() };
    match crowd {
        Crowd::Build => build(&mut design, random),
        Crowd::Palette => palette(&mut design, random),
    }
    design
}
