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
