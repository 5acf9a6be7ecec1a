use std::process::{Command, Stdio};

use crate::support::*;

fn one_case(script: &str, more: &str, flags: &str) -> Done {
    let desk = Desk::new();
    desk.product("p.toml", SOLIDS, script, more);
    desk.run_after("export SECRET=s PASSED=p", &format!("test p.toml --exact {} {flags}", plain_solid()))
}

#[test]
fn an_output_that_is_a_link_a_pipe_or_endless_is_unreadable() {
    for (script, words) in [
        (r#""$0" show "$1" -o real; ln -s real "$2""#, "a link"),
        (r#"mkfifo "$2""#, "a pipe"),
        (r#"mkdir "$2""#, "a folder"),
        (r#"yes > "$2""#, "`output-bytes`"),
        ("true", "wrote none"),
    ] {
        one_case(script, "", "--limit output-bytes=1000000").ends(1).says("unreadable output").says(words);
    }
}

#[test]
fn an_endless_log_is_capped() {
    let desk = Desk::new();
    desk.product("p.toml", SOLIDS, &format!("yes | head -c 30000000; echo last words; {READ}"), "");
    desk.run(&format!("test p.toml --exact {} --out run", plain_solid())).ends(0);
    let log = desk.text(&format!("run/cases/{}/log.txt", plain_solid()));
    assert!(log.len() < 1 << 20 && log.contains("last words"));
}

#[test]
fn a_product_gets_only_the_variables_that_its_adapter_names() {
    let script = format!(r#"[ "$SECRET-$PASSED-$OWN" = -p-o ] || exit 1; {READ}"#);
    one_case(&script, "[run]\npass_env = ['PASSED']\nenv = { OWN = 'o' }", "").ends(0);
    one_case(&script, "", "").ends(1);
}

#[cfg(target_os = "linux")]
#[test]
fn the_memory_that_all_of_a_products_processes_use_is_capped() {
    // Each `dd` holds its block until the pipe is read.
    let hold = "dd if=/dev/zero bs=60M count=1 2>/dev/null | { head -c 1 >/dev/null; sleep $SECONDS_HELD; }";
    let script = format!("{hold} & {hold} & wait; {READ}");
    let settings = |mb: u32, seconds: u32| format!("[run]\nmemory_mb = {mb}\nenv = {{ SECONDS_HELD = '{seconds}' }}");
    one_case(&script, &settings(100, 25), "").ends(1).says("crash").says("100 MB of memory, the limit `memory_mb`");
    one_case(&script, &settings(200, 1), "").ends(0);
}

#[test]
fn what_a_product_only_reserves_is_not_capped() {
    let reserve = "dd if=/dev/null of=/dev/null bs=900M && dd if=/dev/null of=sparse bs=1M seek=100000 && sleep 0.2";
    one_case(&format!("{reserve} || exit 1; {READ}"), "[run]\nmemory_mb = 100\ndisk_mb = 5", "").ends(0);
}

#[test]
fn the_disk_that_a_product_fills_is_capped() {
    let script = r#"for part in 1 2 3; do head -c 3000000 /dev/urandom > "$TMPDIR/$part"; done; sleep 25"#;
    one_case(script, "[run]\ndisk_mb = 5", "").ends(1).says("crash").says("5 MB of disk, the limit `disk_mb`");
}

#[test]
fn a_product_cannot_tell_a_case_by_its_paths() {
    let desk = Desk::new();
    desk.product("p.toml", SOLIDS, r#"echo "$@"; pwd; ls; env; exit 3"#, "");
    desk.run("test p.toml --seed 987654321 --out run").ends(1);
    for id in desk.verdicts("run").keys() {
        let log = desk.text(&format!("run/cases/{id}/log.txt"));
        assert!(
            log.contains("input.ptx") && ["solids", "broken", "987654321"].iter().all(|word| !log.contains(word)),
            "{log}"
        );
    }
}

#[cfg(target_os = "linux")]
mod orphans {
    use super::*;

    /// A product that leaves its process group. Its processes have the desk's path in their variables.
    fn escaping(desk: &Desk, more: &str) {
        desk.write("log/started", "");
        let script = format!("setsid sleep 600 & echo >> '{}'; sleep 600", desk.path("log/started").display());
        let marked = format!("{more}\n[run]\nenv = {{ MARK = '{}' }}", desk.path("").display());
        desk.product("p.toml", SOLIDS, &script, &marked);
    }

    /// The processes of which `/proc/ID/FILE` holds `text`.
    fn processes_with(file: &str, text: &str) -> Vec<String> {
        let holds = |id: &String| {
            std::fs::read(format!("/proc/{id}/{file}"))
                .is_ok_and(|bytes| String::from_utf8_lossy(&bytes).contains(text))
        };
        let names =
            std::fs::read_dir("/proc").unwrap().flatten().filter_map(|entry| entry.file_name().into_string().ok());
        names.filter(holds).collect()
    }

    fn is_running(desk: &Desk) -> bool {
        !processes_with("environ", &format!("MARK={}", desk.path("").display())).is_empty()
    }

    /// A process, and those below it that are cutcert's.
    fn cutcerts_from(id: String) -> Vec<String> {
        let children = processes_with("status", &format!("\nPPid:\t{id}\n"));
        let ours = processes_with("comm", "cutcert");
        children.into_iter().filter(|child| ours.contains(child)).flat_map(cutcerts_from).chain([id]).collect()
    }

    #[test]
    fn none_is_left_after_a_time_out() {
        let desk = Desk::new();
        escaping(&desk, "timeout_s = 2");
        desk.run(&format!("test p.toml --exact {}", plain_solid())).ends(1).says("time-out");
        assert!(!desk.text("log/started").is_empty() && !is_running(&desk));
    }

    #[test]
    fn none_is_left_when_the_harness_is_interrupted_or_killed() {
        for (signal, to_all) in [("INT", false), ("KILL", false), ("TERM", false), ("TERM", true), ("HUP", true)] {
            for flag in ["", "--no-sandbox"] {
                let desk = Desk::new();
                escaping(&desk, "timeout_s = 500");
                // A shell's background job inherits ignored signals, and this test may be run as one.
                let mut harness = Command::new("env");
                harness.args(["--default-signal=INT,HUP", CUTCERT, "certify", "p.toml", "--out", "run"]);
                harness.args(flag.split_whitespace()).current_dir(desk.path("")).stdout(Stdio::null());
                let mut harness = harness.spawn().unwrap();
                eventually("the product's start", || !desk.text("log/started").is_empty() && is_running(&desk));
                let id = harness.id().to_string();
                let targets = if to_all { cutcerts_from(id).join(" ") } else { id };
                desk.shell(&format!("kill -{signal} {targets}; true"));
                harness.wait().unwrap();
                eventually("the product's end", || !is_running(&desk));
                assert!(!desk.has("run/certificate.json"));
            }
        }
    }
}

#[test]
fn the_record_says_truly_whether_the_run_folder_and_the_key_were_out_of_reach() {
    let desk = Desk::new();
    crate::signing::make_key(&desk, "key", 1);
    let script = format!(
        "for name in key run/run.json; do [ -n \"$(head -c 1 '{}'/$name 2>/dev/null)\" ] && echo read it; done; exit 3",
        desk.path("").display()
    );
    desk.product("p.toml", SOLIDS, &script, "");
    for flag in ["", "--no-sandbox"] {
        desk.run(&format!("certify p.toml --out run --overwrite --key key {flag}")).ends(1);
        let sandboxed = desk.json("run/run.json")["sandboxed"] == true;
        let log = desk.text(&format!("run/cases/{}/log.txt", plain_solid()));
        assert_eq!(log.matches("read it").count(), if sandboxed { 0 } else { 2 }, "{log}");
        assert!(flag.is_empty() || !sandboxed);
    }
}

#[test]
fn a_run_that_cannot_be_written_leaves_no_certificate() {
    let desk = Desk::new();
    desk.write("file", "");
    desk.run("certify reference-ptx --out file/run").ends(2).says("cannot create file/run");
    // A write past the shell's limit on file size fails as one to a full disk does.
    desk.product("p.toml", SOLIDS, "exit 3", "");
    desk.run_after("trap '' XFSZ; ulimit -f 64", "certify p.toml --out run")
        .ends(2)
        .says("no certificate")
        .says("cannot write");
    assert!(["json", "html", "pdf"].iter().all(|kind| !desk.path(&format!("run/certificate.{kind}")).exists()));
}
