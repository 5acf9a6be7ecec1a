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
fn a_products_memory_is_capped() {
    let script = format!("dd if=/dev/zero of=/dev/null bs=200M count=1 || exit 1; {READ}");
    one_case(&script, "[run]\nmemory_mb = 100", "").ends(1).says("crash");
    one_case(&script, "[run]\nmemory_mb = 1000", "").ends(0);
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

    /// A product that leaves its process group, and notes its child's process id.
    fn escaping(desk: &Desk, more: &str) {
        desk.write("log/pids", "");
        let script = format!("setsid sleep 600 & echo $! >> '{}'; sleep 600", desk.path("log/pids").display());
        desk.product("p.toml", SOLIDS, &script, more);
    }

    fn all_have_ended(desk: &Desk) -> bool {
        desk.text("log/pids").lines().all(|pid| !std::path::Path::new("/proc").join(pid).exists())
    }

    #[test]
    fn none_is_left_after_a_time_out() {
        let desk = Desk::new();
        escaping(&desk, "timeout_s = 2");
        desk.run(&format!("test p.toml --exact {}", plain_solid())).ends(1).says("time-out");
        assert!(!desk.text("log/pids").is_empty() && all_have_ended(&desk));
    }

    #[test]
    fn none_is_left_when_the_harness_is_interrupted_or_killed() {
        for signal in ["-INT", "-KILL"] {
            let desk = Desk::new();
            escaping(&desk, "timeout_s = 500");
            // A shell's background job inherits an ignored interrupt, and this test may be run as one.
            let mut harness = Command::new("env");
            harness
                .args(["--default-signal=INT", CUTCERT, "certify", "p.toml", "--out", "run"])
                .current_dir(desk.path(""));
            let mut harness = harness.stdout(Stdio::null()).spawn().unwrap();
            eventually("the product's start", || !desk.text("log/pids").is_empty());
            Command::new("sh").args(["-c", &format!("kill {signal} {}", harness.id())]).status().unwrap();
            harness.wait().unwrap();
            eventually("the product's end", || all_have_ended(&desk));
            assert!(!desk.path("run/certificate.json").exists());
        }
    }
}

#[test]
fn the_record_says_truly_whether_the_run_folder_and_the_key_were_out_of_reach() {
    let desk = Desk::new();
    crate::signing::make_key(&desk, "key", 1);
    let script = format!(
        "for name in key run/run.json; do [ -n \"$(head -c 1 '{}'/$name)\" ] && echo read it; done; exit 3",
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
