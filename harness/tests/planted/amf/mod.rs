//! A second AMF reader.

mod formula;
mod looks;
mod meshes;
mod notes;
mod placing;
mod reader;
mod space;
mod textures;

use std::io::{Cursor, Read};
use std::sync::Arc;

use cutcert::formats::Limits;
use cutcert::reports::{Conditions, Ending};
use cutcert::suites::{Claim, Demand, Purpose};
use libtest_mimic::Trial;

use crate::bench::Bench;
use crate::subject::{PLAIN, SEEDS, Setup, Subject};
use crate::{table, trials};

/// Every plausible way to divide curved triangles, besides the plain reader's.
const CURVE_RULES: [&str; 11] = [
    "depth-4",
    "halves-tangents",
    "halves-tangents+depth-4",
    "recomputes-tangents",
    "recomputes-tangents+depth-4",
    "plain-mean",
    "plain-mean+depth-4",
    "plain-mean+halves-tangents",
    "plain-mean+halves-tangents+depth-4",
    "plain-mean+recomputes-tangents",
    "plain-mean+recomputes-tangents+depth-4",
];

/// One case for each curved shape, the one on which the rules differ most first.
const CURVED_SHAPES: [&str; 6] = ["one-normal", "edges", "edge-over-normal", "normals", "shallow", "volumes"];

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
    for quirk in CURVE_RULES {
        let bench = Arc::clone(&bench);
        all.push(trials::asserting(&format!("amf::curves::{quirk}"), move || curve_rule_passes(&bench, quirk)));
    }
    for (line, row) in table::rows(bench.subject.variants).into_iter().enumerate() {
        let (bench, setup) = (Arc::clone(&bench), Setup { level: row.level, quirk: row.quirk });
        all.push(trials::asserting(&format!("amf::readings::{line}"), move || open_readings_pass(&bench, setup)));
    }
    let shared = Arc::clone(&bench);
    all.push(trials::asserting("amf::a_plain_file_for_an_archive_draws_a_reservation", move || {
        a_plain_file_for_an_archive_draws_a_reservation(&shared);
    }));
    let shared = Arc::clone(&bench);
    all.push(trials::asserting("amf::each_quirk_of_a_variant_is_planted", move || {
        each_quirk_of_a_variant_is_planted(&shared);
    }));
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

fn seeds() -> impl Iterator<Item = u64> {
    1..=std::env::var("CUTCERT_SEEDS").map_or(1, |count| count.parse().expect("CUTCERT_SEEDS is a number"))
}

fn named(bench: &Bench, id: &str) -> &'static Purpose {
    bench.suite.all_purposes().iter().find(|purpose| purpose.id == id).expect(id)
}

/// On one case, or with `CUTCERT_SEEDS` on that many, which take the shapes in turn.
fn curve_rule_passes(bench: &Bench, quirk: &'static str) {
    for (seed, shape) in seeds().zip(CURVED_SHAPES.iter().cycle()) {
        let purpose = named(bench, &format!("amf.parts.curved.{shape}"));
        assert_eq!(bench.failure(purpose, seed, Setup { level: "geometry", quirk }), None, "seed {seed}");
    }
}

/// A variant joins quirks on unrelated readings, to save time. Among them a misspelt one would go unseen.
fn each_quirk_of_a_variant_is_planted(bench: &Bench) {
    let sources = [
        include_str!("formula.rs"),
        include_str!("looks.rs"),
        include_str!("meshes.rs"),
        include_str!("notes.rs"),
        include_str!("placing.rs"),
        include_str!("textures.rs"),
    ];
    for quirk in table::rows(bench.subject.variants).into_iter().flat_map(|row| row.quirk.split('+')) {
        assert!(sources.iter().any(|source| source.contains(&format!("\"{quirk}\""))), "no switch is called {quirk}");
    }
}

/// The flat cases on open readings alone, which are quick enough for many seeds.
fn open_readings_pass(bench: &Bench, setup: Setup) {
    let is_open_and_flat = |purpose: &&Purpose| {
        let is_flat = |id: &str| !["amf.reading.tangents", "amf.reading.edge-in-mesh"].contains(&id);
        purpose.demand == Demand::Read && purpose.reading.is_some_and(|reading| is_flat(reading.id))
    };
    let claim = Claim::new(bench.suite, &["parts"], setup.level).unwrap();
    let mut failures = Vec::new();
    for purpose in claim.purposes().filter(is_open_and_flat) {
        failures.extend(seeds().filter_map(|seed| Some((seed, bench.failure(purpose, seed, setup)?))));
    }
    assert!(failures.is_empty(), "{failures:#?}");
}

fn a_plain_file_for_an_archive_draws_a_reservation(bench: &Bench) {
    for (id, is_asked) in [("amf.parts.write.zipped", true), ("amf.parts.write.wedge", false)] {
        let case = named(bench, id).case(1);
        let zipped = bench.suite.follow_brief(case.brief.as_ref().unwrap(), &[], "output.amf").unwrap();
        let mut plain = Vec::new();
        zip::ZipArchive::new(Cursor::new(&zipped)).unwrap().by_index(0).unwrap().read_to_end(&mut plain).unwrap();
        for (file, is_reserved) in [(&zipped, false), (&plain, is_asked)] {
            let result =
                cutcert::judge(&case, Ending::Accepted, Some(file), &Conditions::default(), &Limits::default());
            assert_eq!((result.fails(), !result.comparison.absent.is_empty()), (false, is_reserved), "{id}");
        }
    }
}
