//! Materials, colours and textures for a design.

use super::design::{Color, Composite, Design, Material, Texmap, Texture};
use super::formula::Formula;
use super::traits::{Mix, Paint, Pattern, Trait, agreed};
use crate::random::Random;

const BANDS: usize = 5;
const BAND_WIDTH: usize = 4;

fn color(translucent: bool, random: &mut Random) -> Option<Color> {
    let [r, g, b, a] = [(); 4].map(|()| Formula::Number(random.between(0.05, 0.9)));
    Some(Color { rgb: [r, g, b], alpha: translucent.then_some(a) })
}

pub(super) fn add(design: &mut Design, traits: &[Trait], random: &mut Random) -> Option<()> {
    let paints = |paint| traits.contains(&Trait::Painted(paint));
    let [mut for_mix, mut for_paint, mut for_pattern] = [(); 3].map(|()| random.fork());
    let mix = agreed(traits, |asked| if let Trait::Mixed(mix) = asked { Some(mix) } else { None })?;
    if let Some(mix) = mix.or(paints(Paint::Material).then_some(Mix::Plain)) {
        add_materials(design, mix, &mut for_mix);
    }
    let (unit, mut next) =
        (design.unit_mm(), |paint| color(paints(Paint::Translucent), &mut for_paint).filter(|_| paints(paint)));
    for material in &mut design.materials {
        let is_used =
            design.objects.iter().flat_map(|object| &object.volumes).any(|volume| volume.material == Some(material.id));
        material.color = next(if is_used { Paint::Material } else { Paint::Ingredients });
    }
    for object in &mut design.objects {
        (object.color, object.volumes[0].color) = (next(Paint::Object), next(Paint::Volume));
        object.vertices.iter_mut().for_each(|vertex| vertex.color = next(Paint::Vertices));
        object.triangles_mut().step_by(2).for_each(|triangle| triangle.color = next(Paint::Triangles));
        if paints(Paint::Graded) {
            let templates = ["(+ 0.5 (/ x 120))", "(/ (abs (sin (/ y 9))) k)", "(/ (- 60 z) (* k 100))"];
            object.volumes[0].color =
                Some(Color { rgb: templates.map(|template| Formula::draw(template, unit, 0, random)), alpha: None });
        }
    }
    if let Some(pattern) =
        agreed(traits, |asked| if let Trait::Textured(pattern) = asked { Some(pattern) } else { None })?
    {
        add_textures(design, pattern, &mut for_pattern);
    }
    Some(())
}

fn add_materials(design: &mut Design, mix: Mix, random: &mut Random) {
    let (unit, first) = (design.unit_mm(), random.whole(5, 30));
    let mut ids: Vec<usize> = (first..first + 6).collect();
    random.shuffle(&mut ids);
    let volumes = design.objects.iter_mut().flat_map(|object| &mut object.volumes);
    volumes.zip(ids[..3].iter().cycle()).for_each(|(volume, &id)| volume.material = Some(id));
    let mixtures: Vec<(usize, Vec<(usize, &str)>)> = match mix {
        Mix::Shares(templates) => vec![(0, ids[1..].iter().copied().zip(templates.iter().copied()).collect())],
        Mix::Nested => {
            vec![(0, vec![(ids[1], "0.25"), (ids[5], "0.75")]), (5, vec![(ids[1], "k"), (ids[2], "k"), (ids[3], "k")])]
        }
        Mix::Porous([void, solid]) => vec![(0, vec![(0, void), (ids[1], solid)])],
        Mix::Plain | Mix::VoidVolume | Mix::OfObject => Vec::new(),
    };
    design.materials = ids.iter().map(|&id| Material { id, ..Material::default() }).collect();
    for (position, parts) in mixtures {
        if parts.iter().any(|(_, template)| template.contains("tex")) {
            let is_banded = parts.iter().any(|(_, template)| template.contains("tex id 6.5"));
            let even = Texture {
                id: 90,
                width: 1,
                height: 1,
                depth: Some(1),
                tiled: Some(true),
                pixels: vec![random.whole(60, 220) as u8],
            };
            design.textures.push(if is_banded { bands(90, 0, random) } else { even });
        }
        let composite = |(material, template)| Composite { material, share: Formula::draw(template, unit, 90, random) };
        design.materials[position].composites = parts.into_iter().map(composite).collect();
    }
    let object = &mut design.objects[0];
    match mix {
        Mix::VoidVolume => {
            if let Some(volume) = object.volumes.last_mut() {
                volume.material = Some(0);
            }
        }
        Mix::OfObject => object.material = object.volumes[0].material.take(),
        Mix::Plain | Mix::Shares(_) | Mix::Nested | Mix::Porous(_) => {}
    }
}

fn bands(id: usize, axis: usize, random: &mut Random) -> Texture {
    let mut size = [3, 2, 1];
    size[axis] = BANDS * BAND_WIDTH;
    let mut greys: Vec<u8> = (0..BANDS).map(|band| (20 + 47 * band + random.whole(0, 40)) as u8).collect();
    random.shuffle(&mut greys);
    let stride: usize = size[..axis].iter().product();
    let pixels =
        (0..size.iter().product()).map(|pixel: usize| greys[pixel / stride % size[axis] / BAND_WIDTH]).collect();
    Texture { id, width: size[0], height: size[1], depth: (axis == 2).then_some(size[2]), tiled: None, pixels }
}

fn add_textures(design: &mut Design, pattern: Pattern, random: &mut Random) {
    let axis = if let Pattern::Bands(axis) = pattern { axis } else { 0 };
    let first = random.whole(1, 20);
    let textures = [0, 1, 2, 3].map(|channel| {
        let is_mapped = if let Pattern::Channel(only) = pattern { channel == only } else { channel < 3 };
        is_mapped.then_some(first + (channel + 1) % 4)
    });
    for id in textures.into_iter().flatten() {
        let mut texture = bands(id, axis, random);
        match pattern {
            Pattern::Tiled | Pattern::Outside => texture.tiled = Some(pattern == Pattern::Tiled),
            Pattern::Short => (texture.height, texture.pixels) = (1, texture.pixels[..3 * BAND_WIDTH].to_vec()),
            Pattern::Long => texture.pixels.extend([255; 7]),
            Pattern::Bands(_) | Pattern::Channel(_) => {}
        }
        design.textures.push(texture);
    }
    for (position, triangle) in design.objects[0].triangles_mut().enumerate().filter(|(position, _)| position % 3 != 2)
    {
        let tiles = if matches!(pattern, Pattern::Tiled | Pattern::Outside) { [2.0, -1.0][position % 2] } else { 0.0 };
        // Probes weigh the corners 3:1:1, which leads to the middle of a band.
        let mut coordinates = [[0.3, 0.45, 0.7]; 3];
        coordinates[axis] = [0.0, 0.5, 1.0].map(|share| share + tiles);
        random.shuffle(&mut coordinates[axis]);
        let [u, v, w] = coordinates;
        triangle.texmap = Some(Texmap { textures, u, v, w: (axis == 2).then_some(w) });
    }
}
