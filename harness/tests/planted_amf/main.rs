//! The AMF suite against an independent reader: it passes as it is, and fails with any one fault planted in it.

#[path = "../common/mod.rs"]
mod common;
mod formula;
mod looks;
mod reader;
mod space;

use common::{Bench, Quirk, SEEDS};
use cutcert::suites::{Purpose, Suite};

fn bench() -> Bench {
    Bench::new("amf", reader::read)
}

fn at(level: &'static str, quirks: &'static str) -> Vec<Quirk> {
    quirks.split_whitespace().map(|quirk| ("parts", level, quirk)).collect()
}

#[test]
fn the_reader_is_sound() {
    bench().assert_sound();
}

#[test]
fn faults_of_minimal_readers_are_caught() {
    bench().assert_caught(&at(
        "minimal",
        "no-zip first-entry entry-by-suffix no-utf-16 any-encoding local-names no-units short-foot default-inch \
         index-clamped index-in-a-byte index-in-32-bits bad-number-is-zero unknown-unit-is-mm clockwise drops-last-triangle",
    ));
}

#[test]
fn faults_of_geometry_are_caught() {
    bench().assert_caught(&at(
        "geometry",
        "first-volume flat depth-1 no-edges edge-direction normal-over-edge needs-three-normals single-precision \
         no-constellations builds-originals radians turn-order turns-backwards shift-first unscaled-shift \
         first-instance no-nesting outer-first cycle-cut-off skips-dangling last-duplicate-wins",
    ));
}

#[test]
fn faults_of_materials_and_colours_are_caught() {
    bench().assert_caught(&at(
        "full",
        "no-normalising keeps-negative one-level-mix no-void formula-in-mm flat-precedence right-to-left tight-minus \
         degrees floor-truncates ln-is-log10 whole-mod strict-or-equal xor-is-or true-is-one \
         default-black material-over-object object-over-volume vertex-over-triangle nearest-vertex triangle-over-texture \
         swaps-u-v never-tiled tile-truncates pads-with-white tex-to-255 one-texture metadata-by-type no-vertex-metadata",
    ));
}

#[test]
fn combined_purposes_expect_what_the_reader_finds() {
    let valid: Vec<&Purpose> =
        Suite::named("amf").unwrap().purposes().iter().filter(|own| own.is_combinable()).collect();
    let pick = |seed: usize, step: usize| valid[(seed * step + seed / 7) % valid.len()];
    let combined = |seed| pick(seed, 1).combined(&[pick(seed, 17), pick(seed, 43), pick(seed, 71)], seed as u64);
    let cases: Vec<_> = (0..200).filter_map(combined).collect();
    assert!(cases.len() > 50, "only {} combinations gave a file", cases.len());
    for result in cases.iter().map(|case| bench().judge(case, "")) {
        assert!(!result.fails(), "{}: {}", result.id, result.headline());
    }
}

#[test]
fn unusual_readers_are_certified() {
    let variants = [
        at("minimal", "flat no-constellations first-volume"),
        at("geometry", "depth-4 merges-volumes plain-mean"),
        at("full", "opaque-is-one v-upwards fractional-void rand-unmasked rand-no-k"),
    ];
    bench().assert_certified(&variants.concat(), &SEEDS[..1]);
}
