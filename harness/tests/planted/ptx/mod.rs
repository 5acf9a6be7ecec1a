//! A second PTX reader.

mod meshing;
mod reader;

use libtest_mimic::Trial;

use crate::bench::Bench;
use crate::subject::Subject;
use crate::trials;

pub fn trials() -> Vec<Trial> {
    let bench = Bench::new(Subject {
        format: "ptx",
        read: |file, _, setup| reader::read(file, setup.quirk),
        tool_width_mm: 0.0,
        faults: include_str!("faults.txt"),
        variants: include_str!("variants.txt"),
        variant_seeds: &[21],
    });
    trials::of(&bench)
}
