//! What users stored with each version of the layouts, in `tests/stored/VERSION`. Those files never change.

use std::fs;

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

#[test]
fn a_later_layout_is_refused_by_name() {
    let desk = Desk::new();
    desk.write("a.json", r#"{"schema_version": 99}"#);
    desk.run("dispute a.json a.json").ends(2).says("needs a later release");
}
