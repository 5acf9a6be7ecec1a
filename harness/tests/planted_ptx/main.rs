//! The PTX suite against an independent reader, with and without planted faults.

#[path = "../common/mod.rs"]
mod common;
mod meshing;
mod reader;

use common::{Bench, Quirk};

#[rustfmt::skip]
const SHAPE_FAULTS: &[&str] = &[
    "width is a diameter", "height is absolute", "skips steps of no height", "starts at the first width", "turns about y",
    "arcs are chords", "ignores the sign", "takes the longer arc", "stretches impossible arcs", "refuses half circles",
    "ignores moveto", "closes to the origin", "needs moveto", "fans the caps", "no caps", "centres the extrusion",
    "inside out", "bottom inside out", "twelve sectors", "cone upside down", "half diagonals", "box sides swapped", "sphere by diameter",
    "missing is zero", "takes the first shape", "skips unknown steps", "takes NaN", "only UTF-8", "at most 100 steps",
];

#[rustfmt::skip]
const APPEARANCE_FAULTS: &[&str] = &[
    "no appearance", "blue first", "divides by 256", "upper case only", "digits are decimal", "opacity",
    "defaults are zero", "zero is left out", "specular for emissive",
];

/// Other ways to take what the guide leaves open, and a coarse but adequate mesh.
#[rustfmt::skip]
const VARIANTS: &[&str] = &[
    "centre to the right", "centre above", "centred primitives", "leaves the end open", "table spelling only", "coarse",
];

fn at(level: &'static str, names: &[&'static str]) -> Vec<Quirk> {
    names.iter().map(|&name| ("solids", level, name)).collect()
}

fn bench() -> Bench {
    Bench::new("ptx", reader::read)
}

#[test]
fn the_reader_is_sound() {
    bench().assert_sound();
}

#[test]
fn faults_of_shape_are_caught() {
    bench().assert_caught(&at("basic", SHAPE_FAULTS));
}

#[test]
fn faults_of_appearance_are_caught() {
    bench().assert_caught(&at("full", APPEARANCE_FAULTS));
}

#[test]
fn unusual_readers_are_certified() {
    bench().assert_certified(&[at("full", VARIANTS), at("basic", &["no appearance"])].concat(), &[21]);
}
