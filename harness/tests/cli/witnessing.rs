//! A signature covers only what its signer saw, or says otherwise.

use serde_json::json;

use crate::signing::make_key;
use crate::support::*;

const NOT_WITNESSED: &str = "The signer did not witness the tests";

/// Runs both halves of a run into `shards/`, the second with its own adapter and flags.
fn two_shards(desk: &Desk, second: &str) {
    desk.write("seed", "7\n");
    desk.shell("mkdir -p shards");
    for (share, words) in [(1, "w.toml --key key"), (2, second)] {
        let place = format!("--shard {share}/2 --out shards/{share} --hide shards --overwrite");
        let done = desk.run(&format!("certify {words} --seed-file seed {place}"));
        assert!(done.status < 2, "{}", done.text);
    }
}

fn merge(desk: &Desk) -> Done {
    desk.run("judge shards/1 shards/2 --out merged --overwrite --key key")
}

#[test]
fn shards_of_the_signing_key_are_witnessed_and_no_others() {
    let desk = Desk::of_a_lab();
    make_key(&desk, "other", 2);
    for (second, is_witnessed) in [("w.toml --key key", true), ("w.toml --key other", false), ("w.toml", false)] {
        two_shards(&desk, second);
        merge(&desk).ends(0);
        assert_eq!(desk.json("merged/certificate.json")["witnessed"], is_witnessed, "{second}");
        assert_eq!(desk.text("merged/certificate.html").contains(NOT_WITNESSED), !is_witnessed, "{second}");
        let verified = desk.run("verify merged --signers key.signers").ends(0);
        assert_eq!(verified.text.contains(NOT_WITNESSED), !is_witnessed, "{second}");
    }
}

#[test]
fn a_shard_whose_endings_or_evidence_were_edited_is_refused() {
    let desk = Desk::of_a_lab();
    desk.writer("w.toml", &format!("{WRITE}; exit 9"), "reject_exit_codes = [9]");
    two_shards(&desk, "w.toml --key key");
    let original = desk.text("shards/2/run.json");
    desk.edit("shards/2/run.json", r#"{"kind":"refused"}"#, r#"{"kind":"accepted"}"#);
    merge(&desk).ends(2).says("has been changed since it was authenticated");

    desk.write("shards/2/run.json", original);
    desk.write(&format!("shards/2/cases/{}/output.ptx", desk.verdicts("shards/2").keys().next().unwrap()), "better");
    merge(&desk).ends(2).says("has been changed since it was authenticated");
    assert!(!desk.has("merged"));
}

#[test]
fn a_shard_that_is_stripped_of_its_authentication_is_not_witnessed() {
    let desk = Desk::of_a_lab();
    two_shards(&desk, "w.toml --key key");
    desk.edit_json("shards/2/run.json", |record| drop(record.as_object_mut().unwrap().remove("authentication")));
    merge(&desk).ends(0).says(NOT_WITNESSED);
    // Nor does judging the merged run once more make it so.
    desk.run("judge merged --out again --key key").ends(0).says(NOT_WITNESSED);
}

#[test]
fn shards_that_were_not_run_alike_do_not_merge() {
    let desk = Desk::of_a_lab();
    let adapter = desk.text("w.toml");
    for (other, what) in [
        (adapter.replace("\"{output}\"", "\"{output}\",\"--lenient\""), "adapter's command"),
        (format!("{adapter}[run]\nenv = {{ MODE = 'lenient' }}"), "product's environment"),
        (format!("{adapter}reject_exit_codes = [139]"), "way of judging outputs and refusals"),
        (format!("{adapter}timeout_s = 99"), "way of judging outputs and refusals"),
        (format!("{adapter}[run]\nmemory_mb = 9999"), "limit on memory or disk"),
    ] {
        desk.write("other.toml", other);
        two_shards(&desk, "other.toml --key key");
        merge(&desk).ends(2).says(what);
    }
}

#[test]
fn a_self_check_keeps_its_dates_and_is_not_witnessed() {
    let desk = Desk::of_a_lab();
    desk.run("certify w.toml --out own").ends(0);
    let dated = |year: u32| {
        desk.edit_json("own/run.json", |record| {
            record["started"] = json!(format!("{year}-01-02T03:04:05Z"));
            record["finished"] = json!(format!("{year}-01-02T04:00:00Z"));
        });
        desk.run("judge own --out signed --key key --lab Lab")
    };
    dated(2999).ends(2).says("no time in the past");
    dated(2020).ends(0).says(NOT_WITNESSED);
    let first_number = string(&desk.json("own/certificate.json")["issue"]["number"]);
    assert!(desk.text("signed/certificate.html").contains(&first_number));
    desk.run("verify signed --signers key.signers").ends(0).says("2020-01-02T03:04:05Z to 2020-01-02T04:00:00Z");
    assert!(desk.text("signed/badge.svg").contains("with reservations"));
}

#[test]
fn a_vendors_test_never_becomes_a_certificate() {
    let desk = Desk::of_a_lab();
    desk.run("test w.toml --seed 1 --out run").ends(0);
    desk.run("certify w.toml --out run --resume --key key").ends(2).says("a run of `test`");
    desk.run("judge run --out judged --key key").ends(2).says("a run of `test`");
    assert!(!desk.has("run/certificate.json") && !desk.has("judged"));

    desk.edit("run/run.json", "\"self_test\":true", "\"self_test\":false");
    desk.run("certify w.toml --out run --resume --key key").ends(0).says(NOT_WITNESSED);
}

#[test]
fn an_interrupted_run_is_witnessed_only_with_the_same_key() {
    for (flag, is_witnessed) in [("--key key", true), ("", false)] {
        let desk = Desk::of_a_lab();
        desk.interrupt(&format!("certify w.toml --out run --customer Buyer --expires 2999-01-01 {flag}"));
        let before = desk.starts();
        desk.run("certify w.toml --out run --resume --key key").ends(0);
        assert_eq!(desk.json("run/certificate.json")["witnessed"], is_witnessed);
        let page = desk.text("run/certificate.html");
        assert_eq!([page.contains("Buyer"), page.contains("2999-01-01")], [is_witnessed; 2]);
        assert!(desk.starts() - before < desk.verdicts("run").len() - 1, "it began again");
        desk.run("verify run --signers key.signers").ends(0).says("resumed once");
    }
}

#[test]
fn edited_results_are_run_again_or_judged_again() {
    for flag in ["--key key", ""] {
        let desk = Desk::of_a_lab();
        desk.writer("w.toml", r#"echo nonsense > "$2"; exit"#, "");
        desk.interrupt(&format!("certify w.toml --out run {flag}"));
        let first: serde_json::Value =
            serde_json::from_str(desk.text("run/results.jsonl").lines().next().unwrap()).unwrap();
        desk.edit("run/results.jsonl", &format!("\"verdict\":{}", first["verdict"]), "\"verdict\":\"pass\"");
        let resumed = desk.run("certify w.toml --out run --resume --key key").ends(1);
        resumed.says(if flag.is_empty() { NOT_WITNESSED } else { "results.jsonl, line 1" });
        assert!(desk.verdicts("run").values().all(|verdict| verdict != "pass"));
    }
}

#[test]
fn resuming_without_any_result_does_not_make_a_chosen_seed_a_drawn_one() {
    for flag in ["--key key", ""] {
        let desk = Desk::of_a_lab();
        desk.interrupt(&format!("certify w.toml --out run --seed 42 --no-sandbox --deviation Emulated {flag}"));
        desk.write("run/results.jsonl", "");
        desk.run("certify w.toml --out run --resume --key key").ends(0).says("There was no sandbox");
        desk.run("verify run --signers key.signers").ends(0).says("42, which the tester chose").says("Emulated");
        assert_eq!(desk.json("run/certificate.json")["witnessed"], !flag.is_empty());
    }
}

#[test]
fn results_cannot_be_moved_from_one_run_to_another() {
    let desk = Desk::of_a_lab();
    desk.interrupt("certify w.toml --out lucky --key key --seed 1");
    desk.interrupt("certify w.toml --out run --key key --seed 1");
    desk.write("run/results.jsonl", desk.read("lucky/results.jsonl"));
    desk.run("certify w.toml --out run --resume --key key").ends(0).says("results.jsonl, line 1");
}

#[test]
fn another_adapter_cannot_resume_a_run() {
    let desk = Desk::of_a_lab();
    desk.interrupt("certify w.toml --out run --key key");
    desk.edit("w.toml", "\"{output}\"", "\"{output}\",\"--lenient\"");
    desk.run("certify w.toml --out run --resume --key key").ends(2).says("adapter's command");
}

#[test]
fn a_kit_must_be_the_whole_suite() {
    let desk = Desk::of_a_lab();
    desk.run("generate ptx --level basic --out suite").ends(0);
    desk.write("back/0001.refused", "");
    let whole = desk.read("suite/manifest.json");
    for (version, words) in [(json!(0), "no version 0"), (json!(77), "no version 77"), (json!(null), "are not the")] {
        desk.write("suite/manifest.json", &whole);
        desk.edit_json("suite/manifest.json", |manifest| {
            manifest["cases"].as_array_mut().unwrap().truncate(1);
            manifest["suite"]["cases"] = json!(1);
            if !version.is_null() {
                manifest["suite"]["version"] = version;
            }
        });
        desk.run("judge suite back --vendor V --product P --product-version 1 --out judged --key key")
            .ends(2)
            .says(words);
        assert!(!desk.has("judged"));
    }
}
