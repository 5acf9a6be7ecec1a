//! The suite for ready-to-wear patterns, against an independent reader with planted faults.

#[path = "../common/mod.rs"]
mod common;
mod meaning;
mod syntax;
mod validate;

use common::{Bench, Quirk, SEEDS};

fn bench() -> Bench {
    Bench::new("rwpm", |file, request, quirk| {
        let instances = syntax::parse(file, quirk).ok_or("bad syntax")?;
        let model = validate::Model { instances, quirk };
        model.validate().ok_or("bad content")?;
        meaning::observe(&model, request).ok_or_else(|| "no such piece or size".to_owned())
    })
}

fn quirks(names: &[&'static str]) -> Vec<Quirk> {
    names.iter().map(|&name| ("patterns", "full", name)).collect()
}

#[test]
fn the_plain_reader_is_certified() {
    bench().assert_sound();
}

#[test]
fn unusual_readers_are_certified() {
    let variants = [
        "other-mirror-axis",
        "deltas-per-unit",
        "ignores-slanted-lines",
        "flattens-arcs",
        "one-row-per-copy",
        "separate-uniqueness",
    ];
    bench().assert_certified(&quirks(&variants), &SEEDS[..1]);
}

#[test]
fn misread_syntax_is_caught() {
    #[rustfmt::skip]
    let faults = [
        "no-comments", "comments-in-strings", "no-scopes", "flat-scopes", "no-exports", "no-exponents", "short-names",
        "keeps-doubled-quotes", "keeps-doubled-backslashes", "backward-references-only", "no-carriage-returns",
    ];
    bench().assert_caught(&quirks(&faults));
}

#[test]
fn unrecognised_errors_are_caught() {
    #[rustfmt::skip]
    let faults = [
        "any-case", "any-number", "any-terminator", "last-name-wins", "no-end-needed", "any-schema", "spare-parameters",
        "any-target", "any-enumeration", "no-bounds", "repeated-members", "no-uniqueness", "open-boundaries", "gaps",
        "straight-arcs", "spare-deltas", "stray-rules",
    ];
    bench().assert_caught(&quirks(&faults));
}

#[test]
fn wrong_refusals_are_caught() {
    let faults = ["no-tolerance", "pattern-tolerance-wins", "boundary-in-order", "no-empty-sets"];
    bench().assert_caught(&quirks(&faults));
}

#[test]
fn wrong_meanings_are_caught() {
    #[rustfmt::skip]
    let faults = [
        "always-inches", "centimetres-as-millimetres", "arcs-as-lines", "arc-point-is-middle", "first-feature-only",
        "no-cut-outs", "cuts-seams", "sew-as-seam", "closes-curves", "no-mirror", "turns-for-mirror", "first-piece",
        "names-ignore-case", "quantity-one", "notch-swapped", "notch-unscaled", "every-mark-drilled", "first-size-is-base",
        "deltas-from-base", "adds-going-down", "first-delta-repeated", "rules-by-position", "piece-line-wins",
        "whole-sizes", "size-by-number", "outline-ungraded", "never-smooth", "notches-ungraded",
    ];
    bench().assert_caught(&quirks(&faults));
}
