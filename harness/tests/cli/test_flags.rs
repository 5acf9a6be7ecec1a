//! `cutcert test` takes what people give to `cargo test`.

use crate::support::*;

fn talkative() -> Desk {
    let desk = Desk::new();
    desk.product("p.toml", CUTTING, &format!("echo reading now >&2; {READ}"), "");
    desk
}

/// The ids that `--list` gives with these flags.
fn listed(desk: &Desk, flags: &str) -> Vec<String> {
    let done = desk.run(&format!("test p.toml --list --format terse {flags}")).ends(0);
    done.text.lines().map(|line| line.strip_suffix(": test").expect(line).to_owned()).collect()
}

#[test]
fn several_filters_choose_what_any_of_them_does() {
    let desk = talkative();
    let (keyholes, bulges) = (listed(&desk, "keyhole"), listed(&desk, "bulge"));
    assert!(!keyholes.is_empty() && !bulges.is_empty());
    assert_eq!(listed(&desk, "keyhole bulge").len(), keyholes.len() + bulges.len());
    assert_eq!(listed(&desk, "keyhole bulge --skip bulge"), keyholes);
    desk.run("test p.toml --exact jane.cutting.keyhole jane.cutting.vamp").ends(0).says("2 passed");
}

#[test]
fn the_ignored_cases_are_those_on_open_readings() {
    let desk = talkative();
    let (ignored, all) = (listed(&desk, "--ignored"), listed(&desk, ""));
    let open: Vec<&String> = all.iter().filter(|id| purpose(id).reading.is_some()).collect();
    assert!(!open.is_empty());
    assert_eq!(Vec::from_iter(&ignored), open);
    desk.run(&format!("test p.toml --ignored --exact {}", open[0])).ends(0).says("open reading: ");
}

#[test]
fn nocapture_shows_the_log_of_a_case_that_passes() {
    let desk = talkative();
    let line = "test p.toml --exact jane.cutting.keyhole";
    assert!(!desk.run(line).ends(0).text.contains("reading now"));
    desk.run(&format!("{line} --nocapture")).ends(0).says("reading now");
}

#[test]
fn test_threads_bounds_the_products_that_run_at_once() {
    let desk = Desk::new();
    desk.write("log/events", "");
    let events = desk.path("log/events");
    // Each waits a second for a second product to start.
    let script = format!(
        "echo start >> '{0}'; for i in 1 2 3 4 5 6 7 8 9 10; do [ $(grep -c start '{0}') = 2 ] || sleep 0.1; done
         echo end >> '{0}'; {READ}",
        events.display()
    );
    desk.product("p.toml", CUTTING, &script, "");
    desk.run("test p.toml --exact jane.cutting.keyhole jane.cutting.vamp --test-threads 1").ends(0);
    assert_eq!(desk.text("log/events"), "start\nend\nstart\nend\n");
    desk.run("test p.toml --test-threads 0").ends(2);
}

#[test]
fn a_closed_pipe_is_no_trouble_and_changes_no_exit_status() {
    let desk = Desk::of_a_lab();
    desk.writer("wrong.toml", "exit 9", "");
    for (line, status) in [("test w.toml", 0), ("test wrong.toml", 1), ("test w.toml --list", 0), ("list formats", 0)] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        Done::of(desk.command(line).stdout(writer).output().unwrap()).ends(status).lacks("panicked");
    }
}

#[test]
fn junit_agrees_with_the_exit_status_on_known_failures() {
    for (script, status, counts) in [("exit 3", 0, r#"failures="0""#), (READ, 1, r#"failures="1""#)] {
        let desk = Desk::new();
        desk.product("p.toml", SOLIDS, script, &format!("[test]\nknown_failures = ['{}']", plain_solid()));
        desk.run(&format!("test p.toml --exact {} --out run", plain_solid())).ends(status);
        let junit = desk.text("run/junit.xml");
        assert!(junit.contains(counts) && junit.contains("<failure") == (status == 1), "{junit}");
    }
}
