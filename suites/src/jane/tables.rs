//! Purposes from the rows of a table.

use cutcert_generators::jane::Trait::Coarse;
use cutcert_generators::jane::{Area, Trait};

use super::recipe::{Recipe, section};
use crate::purpose::Purpose;
use crate::suite::Suite;

/// A name, a sentence and the traits.
pub(super) type Row = (&'static str, &'static str, &'static [Trait]);

pub(super) fn from_tables(
    suite: &'static Suite,
    area: Area,
    clause: &'static str,
    basic: &[Row],
    vector: &[Row],
    full: &[Row],
) -> Vec<Purpose> {
    let at = |level| section(suite, area, level, clause);
    let coarse = |traits: &[Trait]| Recipe::of(&[traits, &[Coarse]].concat());
    let basic = basic.iter().map(|(name, text, traits)| at("basic").reads(name, text, Recipe::of(traits)));
    let vector =
        vector.iter().map(|(name, text, traits)| at("vector").reads(&format!("vector.{name}"), text, coarse(traits)));
    let full =
        full.iter().map(|(name, text, traits)| at("full").reads(&format!("full.{name}"), text, Recipe::of(traits)));
    basic.chain(vector).chain(full).collect()
}
