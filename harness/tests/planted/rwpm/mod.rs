//! A second reader of ready-to-wear patterns.

mod grading;
mod meaning;
mod piece;
mod plane;
mod strokes;
mod syntax;
mod validate;

use std::sync::{Arc, Mutex};

use cutcert::formats::Request;
use libtest_mimic::Trial;
use serde_json::Value;

use crate::bench::Bench;
use crate::subject::{SEEDS, Setup, Subject};
use crate::trials;
use syntax::Instances;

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

/// A large file is parsed once for all the switches that the parser does not name.
fn parsed(file: &[u8], quirk: &str) -> Option<Arc<Instances>> {
    static KNOWN: Mutex<Vec<(Vec<u8>, Arc<Instances>)>> = Mutex::new(Vec::new());
    if file.len() < 1 << 16 || include_str!("syntax.rs").contains(&format!("\"{quirk}\"")) {
        return syntax::parse(file, quirk).map(Arc::new);
    }
    let mut known = KNOWN.lock().unwrap();
    if let Some((_, instances)) = known.iter().find(|(other, _)| other == file) {
        return Some(Arc::clone(instances));
    }
    let instances = Arc::new(syntax::parse(file, quirk)?);
    known.push((file.to_vec(), Arc::clone(&instances)));
    Some(instances)
}

fn read(file: &[u8], request: &Request, Setup { quirk, .. }: Setup) -> Result<Value, String> {
    let instances = parsed(file, quirk).ok_or("bad syntax")?;
    let model = validate::Model { instances: &instances, quirk };
    model.validate().ok_or("bad content")?;
    meaning::observe(&model, request).ok_or_else(|| "no such piece or size".to_owned())
}
