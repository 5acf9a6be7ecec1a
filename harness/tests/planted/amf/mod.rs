//! A second AMF reader.

mod formula;
mod looks;
mod reader;
mod space;

use cutcert::suites::Purpose;
use libtest_mimic::Trial;

use crate::bench::Bench;
use crate::subject::{PLAIN, SEEDS, Setup, Subject};
use crate::trials;

pub fn trials() -> Vec<Trial> {
    let bench = Bench::new(Subject {
        format: "amf",
        read: |file, request, setup| reader::read(file, request, setup.quirk),
        tool_width_mm: 0.0,
        faults: include_str!("faults.txt"),
        variants: include_str!("variants.txt"),
        variant_seeds: &SEEDS[..1],
    });
    let mut all = trials::of(&bench);
    all.push(trials::asserting("amf::combined_purposes_expect_what_the_reader_finds", move || {
        combined_purposes_expect_what_the_reader_finds(&bench);
    }));
    all
}

fn combined_purposes_expect_what_the_reader_finds(bench: &Bench) {
    let valid: Vec<&Purpose> = bench.suite.purposes().iter().filter(|purpose| purpose.is_combinable()).collect();
    let pick = |seed: usize, step: usize| valid[(seed * step + seed / 7) % valid.len()];
    let combined = |seed| pick(seed, 1).combined(&[pick(seed, 17), pick(seed, 43), pick(seed, 71)], seed as u64);
    let cases: Vec<_> = (0..200).filter_map(combined).collect();
    assert!(cases.len() > 50, "only {} combinations gave a file", cases.len());
    for case in &cases {
        assert_eq!(bench.failure_in(case, Setup { level: "full", quirk: PLAIN }), None);
    }
}
