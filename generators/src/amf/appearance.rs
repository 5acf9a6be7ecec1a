//! Materials and colours for a design.

use super::design::{Color, Composite, Design, Material};
use super::formula::Formula;
use super::traits::{Mix, Paint, Trait, agreed};
use super::{jumble, textures};
use crate::random::Random;

const GRADED: [&str; 3] = ["(+ 0.5 (/ x (* k 80)))", "(/ (abs (sin (/ y 9))) k)", "(/ (- 60 z) (* k 100))"];

/// Whether a vertex's formula is evaluated there or across its triangles is open, so these have no coordinate.
const CONSTANT: [&str; 3] = ["(/ k 2)", "(- 2 k)", "(* (- k 1) (< k 2))"];

const SAMPLED: [&str; 3] = ["(tex 90 1 1)", "(- 1 (tex 90 1 1))", "(/ (tex 90 1 1 1) k)"];

const STARK: [[&str; 3]; 5] =
    [["0", "0", "0"], ["1", "1", "1"], ["1", "0", "0"], ["(+ k 0.2)", "(- 1 k)", "0.5"], ["0.5", "1.004", "-0.1"]];

/// The `a` of each coloured triangle in turn.
const ALPHAS: [&str; 6] = ["0.25", "0", "1", "-0.4", "1.6", "(- k 1.1)"];

fn painted_objects(traits: &[Trait]) -> usize {
    if traits.contains(&Trait::Painted(Paint::FirstObjectOnly)) { 1 } else { usize::MAX }
}

struct Painter<'a> {
    traits: &'a [Trait],
    unit_mm: f64,
    random: Random,
}

impl Painter<'_> {
    fn paints(&self, paint: Paint) -> bool {
        self.traits.contains(&Trait::Painted(paint))
    }

    fn formulas(&mut self, templates: [&str; 3]) -> [Formula; 3] {
        templates.map(|template| Formula::draw(template, self.unit_mm, &mut self.random))
    }

    /// The colour for the one of its kind that is at `position`, if that kind is painted.
    fn color(&mut self, paint: Paint, position: usize) -> Option<Color> {
        if !self.paints(paint) {
            return None;
        }
        let rgb = if self.paints(Paint::Stark) && [Paint::Volume, Paint::Triangles].contains(&paint) {
            self.formulas(STARK[position % STARK.len()])
        } else if paint == Paint::Sampled {
            self.formulas(SAMPLED)
        } else if self.paints(Paint::Computed) || paint == Paint::Graded {
            self.formulas(if paint == Paint::Vertices { CONSTANT } else { GRADED })
        } else {
            [(); 3].map(|()| Formula::Number(self.random.between(0.05, 0.9)))
        };
        // All vertices have the same `a`, so that it does not matter whether blending or interpolating comes first.
        let alpha = match paint {
            _ if !self.paints(Paint::Translucent) => None,
            Paint::Vertices => Some("0.35"),
            Paint::Triangles => Some(ALPHAS[position % ALPHAS.len()]),
            Paint::Volume => Some("(+ (/ k 4) (/ z 90))"),
            Paint::Object | Paint::Graded | Paint::Sampled => Some("(/ k 5)"),
            Paint::Material | Paint::Ingredients => None,
            Paint::FirstObjectOnly | Paint::Computed | Paint::Stark | Paint::Translucent | Paint::Fading => None,
        };
        Some(Color { rgb, alpha: alpha.map(|template| Formula::draw(template, self.unit_mm, &mut self.random)) })
    }

    fn paint(&mut self, design: &mut Design) {
        for material in &mut design.materials {
            let mut volumes = design.objects.iter().flat_map(|object| &object.volumes);
            let is_used = volumes.any(|volume| volume.material == Some(material.id));
            material.color = self.color(if is_used { Paint::Material } else { Paint::Ingredients }, 0);
        }
        if self.paints(Paint::Sampled) && design.texture(90).is_none() {
            design.textures.push(textures::for_formulas(90, &mut self.random));
        }
        for object in design.objects.iter_mut().take(painted_objects(self.traits)) {
            object.color = self.color(Paint::Object, 0);
            object.volumes.iter_mut().step_by(2).for_each(|volume| volume.color = self.color(Paint::Volume, 0));
            if let Some(color) = self.color(Paint::Graded, 0).or_else(|| self.color(Paint::Sampled, 0)) {
                object.volumes[0].color = Some(color);
            }
            object.vertices.iter_mut().for_each(|vertex| vertex.color = self.color(Paint::Vertices, 0));
            if let Some(color) = self.color(Paint::Fading, 0) {
                for vertex in &mut object.vertices {
                    let alpha = Some(Formula::Number(self.random.between(0.0, 1.0)));
                    vertex.color = Some(Color { alpha, ..color.clone() });
                }
            }
            let step = if object.is_curved() { 1 } else { 2 };
            for (position, triangle) in object.triangles_mut().step_by(step).enumerate() {
                triangle.color = self.color(Paint::Triangles, position);
            }
        }
    }
}

pub(super) fn add(design: &mut Design, traits: &[Trait], random: &mut Random) -> Option<()> {
    let has = |wanted| traits.contains(&wanted);
    let [mut for_mix, for_paint, mut for_pattern] = [(); 3].map(|()| random.fork());
    let shares_ids = has(Trait::SameIds) || has(Trait::LargeIds);
    let first_id = if shares_ids { design.objects[0].id } else { random.whole(5, 30) };
    let mix = agreed(traits, |asked| if let Trait::Mixed(mix) = asked { Some(mix) } else { None })?;
    if let Some(mix) = mix.or(has(Trait::Painted(Paint::Material)).then_some(Mix::Plain)) {
        let step = if has(Trait::LargeIds) { 1 << 24 } else { 1 };
        add_materials(design, mix, [0, 1, 2, 3, 4, 5].map(|i| first_id.max(1) + i * step), &mut for_mix);
    }
    Painter { traits, unit_mm: design.unit_mm(), random: for_paint }.paint(design);
    if let Some(pattern) =
        agreed(traits, |asked| if let Trait::Textured(pattern) = asked { Some(pattern) } else { None })?
    {
        let first_id = if has(Trait::IdZero) { 0 } else { first_id };
        textures::add(design, pattern, first_id, painted_objects(traits), &mut for_pattern);
    }
    Some(())
}

fn add_materials(design: &mut Design, mix: Mix, mut ids: [usize; 6], random: &mut Random) {
    let unit = design.unit_mm();
    random.shuffle(&mut ids);
    let volumes = design.objects.iter_mut().flat_map(|object| &mut object.volumes);
    let step = if mix == Mix::Partly { 2 } else { 1 };
    volumes.step_by(step).zip(ids[..3].iter().cycle()).for_each(|(volume, &id)| volume.material = Some(id));
    let drawn: Vec<String> = ids[1..].iter().filter(|_| mix == Mix::Drawn).map(|_| jumble::share(random)).collect();
    let mixtures: Vec<(usize, Vec<(usize, &str)>)> = match mix {
        Mix::Drawn => vec![(0, ids[1..].iter().copied().zip(drawn.iter().map(String::as_str)).collect())],
        Mix::Shares(templates) => vec![(0, ids[1..].iter().copied().zip(templates.iter().copied()).collect())],
        Mix::Nested => {
            vec![(0, vec![(ids[1], "0.25"), (ids[5], "0.75")]), (5, vec![(ids[1], "k"), (ids[2], "k"), (ids[3], "k")])]
        }
        Mix::NestedGraded => {
            vec![(0, vec![(ids[1], "0.25"), (ids[5], "0.75")]), (5, vec![(ids[2], "(+ 30 x)"), (ids[3], "(+ 30 y)")])]
        }
        Mix::Redundant => {
            vec![(0, vec![(ids[1], "k"), (ids[2], "k"), (ids[5], "0"), (ids[1], "k")]), (5, vec![(0, "1")])]
        }
        Mix::Porous([void, solid]) => vec![(0, vec![(0, void), (ids[1], solid)])],
        Mix::Plain | Mix::Partly | Mix::VoidVolume | Mix::OfObject => Vec::new(),
    };
    design.materials = ids.iter().map(|&id| Material { id, ..Material::default() }).collect();
    for (position, parts) in mixtures {
        let is_named = |id: &usize| parts.iter().any(|(_, template)| template.contains(&format!("tex {id}")));
        design
            .textures
            .extend(textures::FOR_FORMULAS.into_iter().filter(is_named).map(|id| textures::for_formulas(id, random)));
        let composite = |(material, template)| Composite { material, share: Formula::draw(template, unit, random) };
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
        Mix::Plain
        | Mix::Partly
        | Mix::Shares(_)
        | Mix::Drawn
        | Mix::Nested
        | Mix::NestedGraded
        | Mix::Redundant
        | Mix::Porous(_) => {}
    }
}
