//! An independent reader of 3D XML, with the faults that real ones have.

mod appearance;
mod archive;
mod assembly;
#[path = "../common/mod.rs"]
mod common;
mod process;
mod refusals;

use common::{Bench, Quirk, SEEDS};
use cutcert::formats::Request;
use serde_json::Value;

fn read(file: &[u8], request: &Request, quirk: &str) -> Result<Value, String> {
    let texts = archive::unpack(file, quirk)?;
    let archive = archive::Archive::parse(&texts, quirk)?;
    match request.area.as_deref() {
        Some("structure") => assembly::structure(&archive),
        Some("appearance") => appearance::appearance(&archive),
        _ => process::process(&archive),
    }
}

fn quirks(area: &'static str, level: &'static str, names: &'static str) -> Vec<Quirk> {
    names.split_whitespace().map(|name| (area, level, name)).collect()
}

#[test]
fn the_reader_is_sound() {
    Bench::new("3dxml", read).assert_sound();
}

#[test]
fn faults_of_structure_are_caught() {
    let basic = "matrix-by-rows parent-first last-matrix-only root-is-first first-document ids-are-global first-representation
        each-reference-once adds-details repeats-faces first-set strips-never-turn strips-run-together no-fans fans-as-strips
        shared-buffer shallow-bags needs-normals needs-names searches-descendants any-namespace only-4.3 any-version skips-dangling
        skips-bad-indices utf-8-only applies-view";
    let faults = [quirks("structure", "basic", basic), quirks("structure", "full", "local-polylines local-matrices")];
    Bench::new("3dxml", read).assert_caught(&faults.concat());
}

#[test]
fn faults_of_appearance_are_caught() {
    let basic =
        "no-inheritance outer-color-wins ignores-alpha last-id-of-path ignores-visibility unselectable-is-hidden
        mesh-color-wins only-false-hides";
    let full =
        "outer-line-wins first-layer color-ends-materials swaps-right-and-up material-defaults cells-in-text-order";
    Bench::new("3dxml", read)
        .assert_caught(&[quirks("appearance", "basic", basic), quirks("appearance", "full", full)].concat());
}

#[test]
fn faults_of_process_are_caught() {
    let basic = "ends-by-position short-links-only any-extension-is-a-resource each-reference-once one-id-space";
    let full = "swaps-percentiles references-only keeps-prefixes";
    Bench::new("3dxml", read)
        .assert_caught(&[quirks("process", "basic", basic), quirks("process", "full", full)].concat());
}

#[test]
fn correct_but_unusual_readers_are_certified() {
    let structure = quirks("structure", "full", "single-precision reversed-order needs-matrix");
    let appearance =
        quirks("appearance", "full", "ignores-positions assembly-color-wins truncates-colors reversed-order");
    Bench::new("3dxml", read).assert_certified(&[structure, appearance].concat(), &SEEDS[..1]);
}
