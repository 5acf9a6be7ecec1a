//! What users stored with each version of the layouts, in `tests/stored/VERSION`. Those files never change.

use std::fs;
use std::process::Command;

use crate::support::*;

#[test]
fn everything_that_was_stored_still_opens() {
    let versions: Vec<_> = fs::read_dir(repository().join("harness/tests/stored")).unwrap().collect();
    assert_eq!(versions.len(), cutcert::reports::SCHEMA_VERSION as usize);
    for version in versions {
        let desk = Desk::new();
        std::os::unix::fs::symlink(version.unwrap().path(), desk.path("old")).unwrap();
        desk.run("verify old/run --signers old/allowed_signers").ends(0).says("give the same again");
        desk.run("dispute old/run/certificate.json old/run").ends(0);
        desk.run("judge old/suite old/returned --adapter old/adapter.toml --out judged").ends(0);
        assert_eq!(desk.verdicts("judged"), desk.verdicts("old/run"));
        desk.run("test old/adapter.toml --extra old/cases .extra.").ends(0).says("1 passed");
    }
}

/// A desk with a copy of what the first release made of two writers.
fn with_the_first_writers() -> Desk {
    let desk = Desk::new();
    let stored = repository().join("harness/tests/stored/1/writers");
    assert!(Command::new("cp").arg("-R").arg(stored).arg(desk.path("old")).status().unwrap().success());
    desk
}

/// Its adapter has `units` and `placement` under `[write]`, which its certificate does not state, and an idle key.
/// The unit costs it one case.
#[test]
fn a_first_release_run_with_an_own_result_stays_genuine_and_its_adapter_runs() {
    let desk = with_the_first_writers();
    desk.run("verify old/run --signers old/allowed_signers")
        .ends(1)
        .says("give the same again")
        .says("FAIL ExampleCAD");
    desk.run("certify old/adapter.toml --out run --seed 1").ends(1).says("`tool_down`: it has no effect");
    let today = desk.verdicts("run");
    assert!(desk.verdicts("old/run").iter().all(|(id, verdict)| today[id] == *verdict));
}

#[test]
fn a_first_release_shard_is_run_again_beside_its_old_work_and_then_merges_with_a_later_one() {
    let desk = with_the_first_writers();
    desk.run("certify old/refuses.toml --out later --seed 1 --shard 2/2").ends(1);
    desk.run("judge later old/shard --out merged").ends(2).says("versions 2 and 1").says("--resume");
    let record = desk.text("old/shard/run.json");
    desk.run("certify old/refuses.toml --out old/shard --resume").ends(1).says("begins again").says("shard 1 of 2");
    assert_eq!(desk.text("old/shard.suite-1/run.json"), record);
    desk.run("judge later old/shard --out merged").ends(1).says("FAIL");
    desk.run("verify merged").says("give the same again");
}

#[test]
fn the_shards_of_a_first_release_run_merge() {
    let desk = with_the_first_writers();
    desk.run("judge old/shard old/second-shard --out merged").ends(1).says("FAIL").says("of an earlier suite");
    desk.run("verify merged").says("give the same again");
    assert_eq!(desk.json("merged/certificate.json")["suite"], {
        let mut suite = desk.json("old/shard/run.json")["suite"].take();
        suite["digest"] = desk.json("merged/run.json")["suite"]["digest"].take();
        suite
    });
}

#[test]
fn a_later_layout_is_refused_by_name() {
    let desk = Desk::new();
    desk.write("a.json", r#"{"schema_version": 99}"#);
    desk.run("dispute a.json a.json").ends(2).says("needs a later release");
}

#[test]
fn a_first_release_run_can_be_listed_and_signed_anew_but_not_as_witnessed() {
    let desk = Desk::of_a_lab();
    desk.shell(&format!("cp -R '{}' old", repository().join("harness/tests/stored/1").display()));
    desk.run("verify old/writers/run --signers old/writers/allowed_signers").says("Not on its face: The record");
    desk.run("register add list old/run --key key --signers old/allowed_signers").ends(0);
    desk.run("judge old/run --out signed --key key").ends(0).says("The signer did not witness");
    assert_eq!(desk.json("signed/certificate.json")["date"], desk.json("old/run/certificate.json")["date"]);
    desk.run("verify signed --signers key.signers").ends(0);
    desk.run("certify w.toml --out old/run --overwrite").ends(0);
    desk.run("generate ptx --level basic --out old/suite --overwrite").ends(0);
}

/// The hashes of its page, PDF and badge are in it, so this fails when any of them would be rendered otherwise.
#[test]
fn a_certificate_of_the_second_edition_renders_as_it_was_signed() {
    let desk = Desk::new();
    std::os::unix::fs::symlink(repository().join("harness/tests/editions/2"), desk.path("old")).unwrap();
    desk.run("verify old --signers old/allowed_signers").ends(0).says("Società Example");
}
