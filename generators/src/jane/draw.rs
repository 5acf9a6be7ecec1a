//! Seeded scenes with wanted traits.

use cutcert_formats::Request;

use super::design::{self, Project};
use super::scene::Scene;
use super::traits::{Area, Trait};
use super::wish::Wish;
use super::{heels, lasts, orders, paperwork, pieces, seams, works};
use crate::random::Random;

type Step = fn(&mut Scene, Wish<'_>, &mut Random);

impl Scene {
    pub fn draw(area: Area, traits: &[Trait], random: &mut Random) -> Self {
        let wish = Wish(traits);
        let mut scene = Self { area, project: Project::default(), request: Request::for_area(area.name()) };
        let wants = |areas: &[Area]| areas.contains(&area) || wish.has(Trait::AllParts);
        // Each step has a stream of its own, so that dropping one trait leaves the rest of a design as it was.
        pieces::draw(&mut scene, wish, &mut random.fork());
        let steps: [(bool, Step); 6] = [
            (wants(&[Area::Stitching]), seams::draw),
            (wants(&[Area::Planning, Area::Lasting]), orders::draw),
            (wants(&[Area::Lasts]), lasts::draw_samplings),
            (wants(&[Area::Lasting]), works::draw),
            (wants(&[Area::Heels]), heels::draw),
            (true, paperwork::draw),
        ];
        for (wanted, step) in steps {
            let mut stream = random.fork();
            if wanted {
                step(&mut scene, wish, &mut stream);
            }
        }
        scene.leave_out_parts(wish);
        scene
    }

    fn leave_out_parts(&mut self, wish: Wish<'_>) {
        let (area, project, whole) = (self.area, &mut self.project, wish.has(Trait::AllParts));
        let alone = wish.has(Trait::OwnPartOnly) && !whole;
        let keeps_pieces = match area {
            Area::Cutting => true,
            Area::Stitching | Area::Planning => !alone,
            Area::Lasts | Area::Lasting | Area::Heels => whole,
        };
        if !keeps_pieces {
            project.flat = None;
        }
        if area != Area::Planning && !whole {
            project.production = None;
        }
        if alone || wish.has(Trait::NoMaterials) {
            project.materials = None;
        }
        if area == Area::Planning && wish.has(Trait::MaterialsOnly) && project.materials.is_some() {
            (project.production, self.request.item) = (None, None);
        }
        if wish.has(Trait::EmptyParts) {
            project.assembly.get_or_insert_default();
            project.production.get_or_insert_default();
            if area == Area::Cutting {
                project.materials.get_or_insert_default();
            } else if area == Area::Planning && self.request.item.is_none() {
                project.flat = Some(design::Flat::default());
                project
                    .materials
                    .iter_mut()
                    .flat_map(|part| &mut part.items)
                    .for_each(|combination| combination.materials.clear());
                (project.assembly, project.solid) = (Some(Vec::new()), None);
            } else if let (None, Some(solid)) = (&project.flat, &project.solid) {
                let size = |last: &design::Last| design::Size { id: last.size.clone(), ..design::Size::default() };
                project.flat =
                    Some(design::Flat { sizes: solid.items.iter().map(size).collect(), ..design::Flat::default() });
                project.materials = None;
            }
        }
        if area == Area::Planning {
            self.request.size = None;
        }
        if area != Area::Cutting {
            (self.request.piece, self.request.side) = (None, None);
        }
    }
}
