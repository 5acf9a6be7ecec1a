//! JANE archives for real shoes.
//!
//! A list of [`Trait`]s says what a project must show; everything else is drawn at random. Any list gives a valid
//! project, so purposes and the fuzzer can combine traits freely.

pub mod design;
mod details;
pub mod faults;
mod heels;
mod lasts;
mod orders;
mod outlines;
mod paperwork;
mod pieces;
mod seams;
pub mod tract;
mod traits;
mod write;

use cutcert_formats::Request;
pub use traits::{Area, Detail, Outline, Trait};

use crate::Random;
use design::Project;

/// A project, and what a product is asked to make of it.
#[derive(Clone, Debug)]
pub struct Scene {
    pub area: Area,
    pub project: Project,
    pub request: Request,
}

type Step = fn(&mut Scene, Wish<'_>, &mut Random);

/// The traits that are asked for.
#[derive(Clone, Copy)]
struct Wish<'a>(&'a [Trait]);

impl Wish<'_> {
    fn has(self, wanted: Trait) -> bool {
        self.0.contains(&wanted)
    }

    /// How many sizes, pieces, seams and so on there are to choose from.
    fn count(self) -> usize {
        match () {
            () if self.has(Trait::Many) => 24,
            () if self.0.iter().any(Trait::needs_company) => 3,
            () if self.has(Trait::Tiny) || self.has(Trait::Single) => 1,
            () => 2,
        }
    }

    /// Which of `count` things is asked for.
    fn target(self, count: usize, random: &mut Random) -> usize {
        let any = random.whole(0, count - 1);
        match () {
            () if self.has(Trait::First) => 0,
            () if self.has(Trait::Last) || self.has(Trait::Many) => count - 1,
            () if count == 3 => 1,
            () => any,
        }
    }

    /// Ids for `count` things of one kind.
    fn ids(self, prefix: &str, count: usize, random: &mut Random) -> Vec<String> {
        let mut ids = random.ids(prefix, count);
        let number = random.whole(2, 9);
        let odd: [String; 3] = match () {
            () if self.has(Trait::NumberLikeIds) => [format!("{number}"), format!("0{number}"), format!("00{number}")],
            () if self.has(Trait::CaseIds) => [format!("ab{number}"), format!("Ab{number}"), format!("AB{number}")],
            () if self.has(Trait::PrefixIds) => {
                // The ordinary ids have three digits.
                [format!("{prefix}{number}100"), format!("{prefix}{number}"), format!("{prefix}{number}1")]
            }
            () if self.has(Trait::LongIds) => {
                [0, 1, 2].map(|i| format!("{}{}", "collection-autumn-winter.".repeat(4), ids[i]))
            }
            () if self.has(Trait::WordIds) => ["à", "è", "ù"].map(|accent| format!("metà {number}½ l'{accent} & <b>")),
            () => return ids,
        };
        ids.splice(..3, odd);
        ids
    }
}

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
            (wants(&[Area::Lasting]), lasts::draw_works),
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
            _ => whole,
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

    /// The ids of the sizes, and the position of the one that is asked for.
    fn sizes(&self) -> (Vec<String>, usize) {
        let ids: Vec<String> =
            self.project.flat.iter().flat_map(|flat| &flat.sizes).map(|size| size.id.clone()).collect();
        let target = ids.iter().position(|id| Some(id) == self.request.size.as_ref()).unwrap_or(0);
        (ids, target)
    }
}

#[cfg(test)]
mod tests {
    use super::Trait::*;
    use super::*;

    #[test]
    fn odd_ids_never_meet_ordinary_ones() {
        for (odd, seed) in [NumberLikeIds, CaseIds, PrefixIds, LongIds, WordIds]
            .into_iter()
            .flat_map(|odd| (0..300).map(move |seed| (odd, seed)))
        {
            let ids = Wish(&[odd]).ids("S", 24, &mut Random::new(seed, "ids"));
            assert_eq!(std::collections::BTreeSet::from_iter(&ids).len(), 24, "{ids:?}");
        }
    }
}
