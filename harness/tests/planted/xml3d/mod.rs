//! A second reader of 3D XML, with the faults that real ones have.

mod appearance;
mod archive;
mod assembly;
mod materials;
mod mesh;
mod process;
mod refusals;
mod rows;
mod structure;

use cutcert::formats::Request;
use libtest_mimic::Trial;
use serde_json::{Value, json};

use self::archive::{Archive, Quirks};
use crate::bench::Bench;
use crate::subject::{PLAIN, SEEDS, Setup, Subject};
use crate::{table, trials};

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
    all.push(trials::asserting("3dxml::each_part_of_a_variant_is_planted", move || parts_are_planted(&bench)));
    all
}

/// Variants that bear on different cases share a line, which saves time, but would hide a misspelt one.
fn parts_are_planted(bench: &Bench) {
    for row in table::rows(bench.subject.variants).into_iter().filter(|row| row.quirk.contains('+')) {
        let of_area = bench.suite.purposes().iter().filter(|purpose| purpose.area == row.area);
        let mut purposes: Vec<_> =
            of_area.filter(|purpose| purpose.rule.is_none() || purpose.id.contains(".open.")).collect();
        purposes.sort_by_key(|purpose| purpose.reading.is_none());
        for part in row.quirk.split('+') {
            let answer = |purpose, quirk| bench.answer(purpose, SEEDS[0], Setup { level: row.level, quirk });
            assert!(purposes.iter().any(|purpose| answer(purpose, part) != answer(purpose, PLAIN)), "{part}");
        }
    }
}

fn read(file: &[u8], request: &Request, Setup { quirk, level }: Setup) -> Result<Value, String> {
    let members = archive::unpack(file, Quirks(quirk))?;
    let archive = Archive::parse(&members, Quirks(quirk))?;
    let answer = match request.area.as_deref() {
        Some("structure") => structure::structure(&archive, level == "full"),
        Some("appearance") => appearance::appearance(&archive),
        _ => process::process(&archive),
    };
    answer.or_else(|why| if why == mesh::NOTHING { Ok(json!({})) } else { Err(why) })
}
