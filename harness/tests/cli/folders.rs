//! No command loses a file.

use std::fs;

use crate::signing::make_key;
use crate::support::*;

#[test]
fn a_folder_that_holds_anything_else_is_not_overwritten() {
    let desk = Desk::of_a_lab();
    desk.run("certify w.toml --out run --key key").ends(0);
    desk.run("generate ptx --level basic --out suite").ends(0);
    desk.run("generate ptx --level basic --corpus --out seeds").ends(0);
    let in_a_case = format!("run/cases/{}/notes.txt", desk.verdicts("run").keys().next().unwrap());
    for (line, others) in [
        ("certify w.toml --key key --out run", vec!["run/notes.txt", "run/cases/mine/a.txt", &in_a_case]),
        ("generate ptx --level basic --out suite", vec!["suite/notes.txt", "suite/kit/notes.txt"]),
        ("generate ptx --level basic --corpus --out seeds", vec!["seeds/corpus/found-by-a-fuzzer"]),
    ] {
        for other in others {
            desk.write(other, "mine");
            let before = desk.files();
            desk.run(&format!("{line} --overwrite")).ends(2).says("which cutcert did not write");
            assert!(desk.files() == before, "{other}");
            fs::remove_file(desk.path(other)).unwrap();
            let _ = fs::remove_dir(desk.path(other).parent().unwrap());
        }
        desk.run(line).ends(2).says("--overwrite");
        desk.run(&format!("{line} --overwrite")).ends(0);
    }
    desk.run("verify run --signers key.signers").ends(0);
}

#[test]
fn a_file_of_the_same_name_does_not_make_a_folder_ours() {
    let desk = Desk::of_a_lab();
    for name in ["app/manifest.json", "job/run.json", "draft/run.new"] {
        desk.write(name, r#"{"name": "mine"}"#);
    }
    let before = desk.files();
    for folder in ["app", "job", "draft", "."] {
        desk.run(&format!("certify w.toml --out {folder} --overwrite")).ends(2);
        desk.run(&format!("certify w.toml --out {folder} --resume")).ends(2);
        desk.run(&format!("test w.toml --out {folder}")).ends(2);
        desk.run(&format!("generate ptx --out {folder} --overwrite")).ends(2);
    }
    assert!(desk.files() == before);
}

#[test]
fn the_key_in_use_outlives_the_run_that_it_lies_in() {
    let desk = Desk::of_a_lab();
    desk.run("certify w.toml --out run").ends(0);
    make_key(&desk, "run/key", 3);
    desk.run("certify w.toml --out run --overwrite --key run/key").ends(2).says("key");
    assert!(desk.has("run/key") && desk.has("run/certificate.json"));
}

#[test]
fn a_link_in_a_run_is_neither_followed_nor_removed() {
    let desk = Desk::of_a_lab();
    desk.run("certify w.toml --out run").ends(0);
    desk.shell("mv run/cases kept && ln -s ../kept run/cases");
    let before = desk.files();
    desk.run("certify w.toml --out run --overwrite").ends(2).says("cases");
    assert!(desk.files() == before);
}

#[test]
fn the_old_run_stays_until_the_new_one_can_start() {
    let desk = Desk::of_a_lab();
    desk.run("certify w.toml --out run --key key").ends(0);
    let adapter = desk.text("w.toml");
    desk.write("version.toml", adapter.replace("version = '1'", "version_command = ['false']"));
    desk.write("missing.toml", adapter.replace(r#"["sh""#, r#"["no-such-program""#));
    desk.adapter("lost.toml", SOLIDS, "[write]\ncommand = ['sh', 'lost.sh', '{output}']");
    desk.adapter("typo.toml", SOLIDS, "[write]\ncommand = ['sh', '-c', 'no-such-program {output}']");
    desk.writer("class.toml", "echo 'Error: Could not find or load main class Cam' >&2; exit 1", "");
    desk.write("lib/cam.py", "# code");
    desk.writer("grows.toml", r#"echo > "$PYTHONPATH/table.py""#, "[run]\nenv = { PYTHONPATH = '{adapter_dir}/lib' }");
    desk.writer("full.toml", "head -c 20000000 /dev/zero > big; sleep 20", "[run]\ndisk_mb = 1");
    for (line, words) in [
        ("certify version.toml", "`version_command` gave no version"),
        ("certify missing.toml", "no-such-program"),
        ("certify lost.toml", "not to be installed"),
        ("certify typo.toml", "not to be installed"),
        ("certify w.toml --received 2999-01-01", "has not come yet"),
        ("certify class.toml", "not to be installed"),
        ("certify grows.toml", "table.py was written"),
        ("certify full.toml", "`disk_mb`"),
        ("certify w.toml --key key.signers", "not a private key"),
        ("certify w.toml --lab-file w.toml", "unknown key"),
        ("certify w.toml --extra run/cases", "is needed"),
        ("judge run", "is needed"),
    ] {
        desk.run(&format!("{line} --out run --overwrite")).ends(2).says(words);
    }
    desk.run("verify run --signers key.signers").ends(0).says("all unchanged");
}

#[test]
fn a_second_command_is_kept_from_a_folder_in_use() {
    let desk = Desk::of_a_lab();
    let mut first = desk.stalled("certify w.toml --out run --key key");
    for line in [
        "certify w.toml --out run --key key --overwrite",
        "certify w.toml --out run --key key --resume",
        "test w.toml --out run",
        "generate ptx --out run --overwrite",
        "judge run --out other",
        "verify run",
    ] {
        desk.run(line).ends(2).says("in use by another command");
    }
    desk.go_on();
    assert!(first.wait().unwrap().success());
    desk.run("verify run --signers key.signers").ends(0);
}

#[test]
fn no_output_replaces_a_file_that_is_someone_elses() {
    let desk = Desk::of_a_lab();
    desk.write("a.ptx", case(plain_solid()).bytes);
    desk.write("found/report.html", "mine");
    desk.write("site/index.html", "mine");
    desk.product("crashes.toml", SOLIDS, "kill -ABRT $$", "");
    desk.run("certify w.toml --out run --key key").ends(0);
    desk.run("show a.ptx -o a.ptx").ends(2).says("is needed");
    desk.run("show a.ptx -o key").ends(2).says("private key");
    desk.write(
        "brief.json",
        desk.read(&format!("run/cases/{}/brief.json", desk.verdicts("run").keys().next().unwrap())),
    );
    desk.run("follow brief.json -o brief.json").ends(2).says("is needed");
    desk.run("fuzz crashes.toml --files 1 --seed 1 --out found").ends(2).says("report.html");
    desk.run("register add site run --key key").ends(2).says("index.html");
    assert_eq!(desk.read("a.ptx"), case(plain_solid()).bytes);
    assert_eq!([desk.text("found/report.html"), desk.text("site/index.html")], ["mine", "mine"]);
}

#[test]
fn no_command_writes_into_a_run_that_has_a_certificate() {
    let desk = Desk::of_a_lab();
    desk.write("a.ptx", case(plain_solid()).bytes);
    desk.run("certify w.toml --out run --key key").ends(0);
    for line in [
        "certify w.toml --out run/again",
        "generate ptx --out run/cases/new/suite",
        "show a.ptx -o run/certificate.json",
        "dispute a.ptx reference-ptx reference-ptx --add-to run",
        "fuzz reference-ptx --files 1 --out run/found",
        "register add run/list run --key key",
    ] {
        desk.run(line).ends(2).says("would spoil its certificate");
    }
    desk.run("verify run --signers key.signers").ends(0);
}
