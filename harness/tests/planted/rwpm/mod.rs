//! A second reader of ready-to-wear patterns.

mod grading;
mod meaning;
mod plane;
mod strokes;
mod syntax;
mod validate;

use cutcert::formats::Request;
use libtest_mimic::Trial;
use serde_json::Value;

use crate::bench::Bench;
use crate::subject::{SEEDS, Setup, Subject};
use crate::trials;

pub fn trials() -> Vec<Trial> {
    let bench = Bench::new(Subject {
        format: "rwpm",
        read,
        tool_width_mm: 0.0,
        faults: include_str!("faults.txt"),
        variants: include_str!("variants.txt"),
        variant_seeds: &SEEDS[..1],
    });
    trials::of(&bench)
}

fn read(file: &[u8], request: &Request, Setup { quirk, .. }: Setup) -> Result<Value, String> {
    let instances = syntax::parse(file, quirk).ok_or("bad syntax")?;
    let model = validate::Model { instances, quirk };
    model.validate().ok_or("bad content")?;
    meaning::observe(&model, request).ok_or_else(|| "no such piece or size".to_owned())
}
