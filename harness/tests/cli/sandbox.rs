//! What each sandbox keeps from a product, and what it must not.
#![cfg(target_os = "linux")]

use std::fs;
use std::os::unix::fs::PermissionsExt;

use crate::support::*;

/// Those that this system allows. `make outside` insists on both.
fn sandboxes(desk: &Desk) -> Vec<&'static str> {
    let mut kinds = vec!["namespaces", "landlock"];
    kinds.retain(|kind| {
        let done = desk.run(&format!("certify w.toml --out tried --overwrite --seed 1 --shard 1/99 --sandbox {kind}"));
        assert!(done.status == 0 || done.text.contains("does not allow that sandbox"), "{}", done.text);
        done.status == 0
    });
    kinds
}

fn logs(desk: &Desk, run: &str) -> String {
    desk.verdicts(run).keys().map(|id| desk.text(&format!("{run}/cases/{id}/log.txt"))).collect()
}

#[test]
fn the_manuals_shard_recipe_hides_the_key_the_seed_and_the_other_shards() {
    let desk = Desk::of_a_lab();
    let kinds = sandboxes(&desk);
    desk.write("seed", "918273645\n");
    desk.write("open", "in plain sight");
    desk.shell("mkdir shards");
    let peek = "cd '{adapter_dir}' && cat open seed key shards/*/run.json /proc/[0-9]*/cmdline";
    desk.writer("w.toml", &format!("({peek}) | grep -aoE 'plain sigh[t]|91827364[5]|PRIVAT[E]'"), "");
    for kind in kinds {
        for share in [1, 2] {
            let place = format!("--shard {share}/2 --out shards/{share} --hide shards --overwrite --sandbox {kind}");
            desk.run(&format!("certify w.toml --seed-file seed --key key {place}")).ends(0);
        }
        let seen = logs(&desk, "shards/2");
        assert!(seen.contains("plain sight") && !seen.contains("918273645") && !seen.contains("PRIVATE"), "{seen}");
        desk.run("judge shards/1 shards/2 --out merged --overwrite --key key").ends(0).lacks("could have read");
    }
}

#[test]
fn what_was_hidden_stays_so_when_the_run_is_resumed() {
    let desk = Desk::of_a_lab();
    let kinds = sandboxes(&desk);
    desk.write("seed", "918273645");
    desk.write("private/note", "confidential");
    desk.writer("w.toml", "(cd '{adapter_dir}' && cat seed private/note | wc -c | sed 's/^/bytes:/')", "");
    for kind in kinds {
        desk.interrupt(&format!("certify w.toml --out {kind} --seed-file seed --hide private --sandbox {kind}"));
        desk.run(&format!("certify w.toml --out {kind} --resume --sandbox {kind}")).ends(0);
        let seen = logs(&desk, kind);
        assert!(seen.contains("bytes:0") && seen.matches("bytes:").count() == seen.matches("bytes:0").count());
    }
}

#[test]
fn a_key_and_a_run_beside_the_run_folder_are_hidden_unasked() {
    let desk = Desk::of_a_lab();
    let kinds = sandboxes(&desk);
    desk.writer("w.toml", "(cd '{adapter_dir}' && cat key tried/run.json | wc -c | sed 's/^/bytes:/')", "");
    for kind in kinds {
        desk.run(&format!("certify w.toml --out run --overwrite --sandbox {kind}")).ends(0);
        assert!(logs(&desk, "run").contains("bytes:0\n"), "{kind}");
    }
}

#[test]
fn a_seed_on_the_command_line_is_hidden_or_else_a_reservation() {
    let desk = Desk::of_a_lab();
    let kinds = sandboxes(&desk);
    desk.writer("w.toml", "cat /proc/[0-9]*/cmdline | grep -ao '56473829[1]'", "");
    for kind in kinds {
        let done = desk.run(&format!("certify w.toml --out run --overwrite --seed 564738291 --sandbox {kind}")).ends(0);
        let was_read = logs(&desk, "run").contains("564738291");
        assert_eq!(was_read, kind == "landlock");
        assert_eq!(done.text.contains("could have read the seed"), was_read, "{}", done.text);
    }
}

#[test]
fn the_passphrase_reaches_no_product() {
    let desk = Desk::of_a_lab();
    let secret = "export CUTCERT_KEY_PASSPHRASE=sesame-3141 COPY=pass:sesame-3141 OTHER=harmless";
    desk.writer("w.toml", "env", "[run]\npass_env = ['CUTCERT_KEY_PASSPHRASE', 'COPY', 'OTHER']");
    desk.run_after(secret, "certify w.toml --out run --key key").ends(0);
    let seen = logs(&desk, "run");
    assert!(seen.contains("OTHER=harmless") && !seen.contains("sesame-3141"), "{seen}");
}

#[test]
fn the_keys_mode_is_kept() {
    let desk = Desk::of_a_lab();
    let kinds = sandboxes(&desk);
    desk.shell("chmod 600 key");
    desk.writer("w.toml", "(cd '{adapter_dir}' && chmod 666 key)", "");
    for kind in kinds {
        let done = desk.run(&format!("certify w.toml --out run --overwrite --key key --sandbox {kind}")).ends(0);
        assert_eq!(fs::metadata(desk.path("key")).unwrap().permissions().mode() & 0o777, 0o600);
        let was_within_reach = kind == "landlock";
        assert_eq!(done.text.contains("put back"), was_within_reach);
        assert_eq!(desk.text("run/certificate.html").contains("changing the mode of the key"), was_within_reach);
    }
}

#[test]
fn a_product_may_write_in_its_home_and_live_under_a_folder_that_cannot_be_listed() {
    let desk = Desk::of_a_lab();
    let kinds = sandboxes(&desk);
    desk.write("closed/p/part.sh", "mkdir -p \"$HOME/.cache\" && echo > \"$HOME/.history$$\" || exit 9");
    desk.writer("w.toml", ". '{adapter_dir}/closed/p/part.sh'", "");
    desk.shell("mv key closed && chmod 111 closed");
    for kind in kinds {
        let line = format!("certify w.toml --out run --overwrite --key closed/key --sandbox {kind}");
        desk.run_after("export HOME=\"$PWD\"", &line).ends(0);
    }
    desk.shell("chmod 700 closed");
}

#[test]
fn where_the_sandbox_is_in_the_products_way_nothing_is_issued() {
    let desk = Desk::of_a_lab();
    let kinds = sandboxes(&desk);
    desk.write("private/licence", "granted");
    desk.writer("w.toml", "cat '{adapter_dir}/private/licence' || exit 9", "");
    desk.run("test w.toml").ends(0);
    for kind in kinds {
        desk.run(&format!("certify w.toml --out run --key key --hide private --sandbox {kind}"))
            .ends(2)
            .says("the sandbox seems to be in the product's way");
        assert!(!desk.has("run"));
    }
}

#[test]
fn a_product_that_landlock_stops_in_silence_does_not_fail() {
    let desk = Desk::of_a_lab();
    let kinds = sandboxes(&desk);
    desk.writer("w.toml", "mktemp -p '{adapter_dir}' 2>/dev/null || exit 9", "");
    for kind in kinds {
        let done = desk.run(&format!("certify w.toml --out {kind} --key key --sandbox {kind}"));
        let (status, words) = if kind == "landlock" { (2, "may be in the product's way") } else { (0, "PASS") };
        done.ends(status).says(words);
    }
}

#[test]
fn in_namespaces_a_product_that_always_crashes_fails() {
    let desk = Desk::of_a_lab();
    let kinds = sandboxes(&desk);
    desk.writer("w.toml", "kill -SEGV $$", "");
    for kind in kinds {
        let status = if kind == "namespaces" { 1 } else { 2 };
        desk.run(&format!("certify w.toml --out {kind} --key key --sandbox {kind}")).ends(status).says("crash");
    }
}
