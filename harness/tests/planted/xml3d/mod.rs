//! A second reader of 3D XML, with the faults that real ones have.

mod appearance;
mod archive;
mod assembly;
mod process;
mod refusals;

use cutcert::formats::Request;
use libtest_mimic::Trial;
use serde_json::Value;

use crate::bench::Bench;
use crate::subject::{SEEDS, Setup, Subject};
use crate::trials;

pub fn trials() -> Vec<Trial> {
    let bench = Bench::new(Subject {
        format: "3dxml",
        read,
        tool_width_mm: 0.0,
        faults: include_str!("faults.txt"),
        variants: include_str!("variants.txt"),
        variant_seeds: &SEEDS[..1],
    });
    let mut all = trials::of(&bench);
    all.extend(refusals::trials());
    all
}

fn read(file: &[u8], request: &Request, Setup { quirk, .. }: Setup) -> Result<Value, String> {
    let texts = archive::unpack(file, quirk)?;
    let archive = archive::Archive::parse(&texts, quirk)?;
    match request.area.as_deref() {
        Some("structure") => assembly::structure(&archive),
        Some("appearance") => appearance::appearance(&archive),
        _ => process::process(&archive),
    }
}
