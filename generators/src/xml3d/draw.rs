//! Seeded models with wanted traits.

use super::brief::Brief;
use super::builder::Builder;
use super::design::Model;
use super::traits::{Area, Trait};
use super::{appearance, assembly, jumble, large, library, process};
use crate::random::Random;

impl Model {
    pub fn draw(area: Area, traits: &[Trait], random: &mut Random) -> Self {
        let brief = Brief { traits, seed: random.whole(0, u32::MAX as usize - 1) as u64 };
        let mut model = assembly::draw(&brief, area);
        library::add(&brief, &mut model);
        appearance::add(&brief, &mut model);
        if area == Area::Process || brief.has(Trait::ProcessLinks) {
            process::add(&brief, &mut model);
        }
        process::add_additions(&brief, &mut model);
        if brief.has(Trait::Jumble) {
            jumble::add(&mut Builder::new(&brief, &mut model));
        }
        large::add(&mut Builder::new(&brief, &mut model));
        model
    }
}
