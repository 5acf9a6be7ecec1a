use std::collections::BTreeSet;

use crate::support::*;

/// The verdicts that a product gets, other than pass.
fn failures(script: &str) -> BTreeSet<String> {
    let desk = Desk::new();
    desk.product("p.toml", SOLIDS, script, "");
    // Where Landlock is the only sandbox, a product that always crashes in it gets no verdict.
    desk.run("certify p.toml --out run --seed 1 --no-sandbox").ends(1).says("FAIL");
    assert_eq!(desk.json("run/certificate.json")["result"], "fail");
    assert!(desk.text("run/junit.xml").contains("<failure"));
    desk.verdicts("run").into_values().filter(|verdict| verdict != "pass").collect()
}

#[test]
fn each_kind_of_bad_product_has_its_own_verdict() {
    let only = |verdict: &str| BTreeSet::from([verdict.to_owned()]);
    assert_eq!(failures(r#""$0" show "$1" -o "$2"; exit 0"#), only("wrongly-accepted"));
    assert_eq!(failures("exit 3"), only("wrongly-refused"));
    assert_eq!(failures("kill -SEGV $$"), only("crash"));
    assert_eq!(failures(&format!(r#"{READ}; echo garbage > "$2""#)), only("unreadable-output"));
    assert_eq!(failures(&format!(r#"{READ}; echo '{{ }}' > "$2""#)), only("wrong-result"));
}

#[test]
fn a_crash_is_never_a_refusal() {
    assert!(failures(r#""$0" show "$1" -o "$2" || exit 101"#).contains("crash"));
}

#[test]
fn a_product_that_hangs_times_out() {
    let desk = Desk::new();
    desk.product("p.toml", SOLIDS, "sleep 600", "timeout_s = 0.05");
    desk.run("certify p.toml --out run --seed 1 --jobs 16").ends(1);
    assert!(desk.verdicts("run").values().all(|verdict| verdict == "time-out"));
}

#[test]
fn every_reference_reader_is_certified() {
    let desk = Desk::new();
    for format in desk.run("list formats").text.lines() {
        desk.run(&format!("certify reference-{format} --out {format} --seed 5"))
            .ends(0)
            .says("PASS")
            .says("report.html");
        assert!(desk.text(&format!("{format}/certificate.html")).contains("Self-check"));
        assert!(desk.read(&format!("{format}/certificate.pdf")).starts_with(b"%PDF"));
    }
}

#[test]
fn a_validator_is_judged_on_conformance_and_the_certificate_says_so() {
    let desk = Desk::new();
    desk.product("p.toml", SOLIDS, r#""$0" check --format ptx "$1" || exit 3"#, "output = 'verdict'");
    desk.run("certify p.toml --out run --seed 1").ends(0).says("no geometry");
}

#[test]
fn a_loosened_tolerance_is_on_the_certificate() {
    let desk = Desk::new();
    desk.run("certify reference-ptx --level basic --out run --tolerance 0.001").ends(2).says("can only loosen");
    desk.run("certify reference-ptx --level basic --out run --tolerance 0.5").ends(0);
    assert!(desk.text("run/certificate.html").contains("loosened the tolerance to 0.5 mm"));
}

#[test]
fn a_tolerance_that_would_fail_a_right_product_is_refused() {
    let desk = Desk::new();
    let line = "reference-jane --area cutting --level basic --seed 1";
    desk.run(&format!("test {line} notch text --tolerance 5")).ends(0);
    // A case that was saved with version 1 of the suite is judged as it was then.
    let mut saved = case("jane.cutting.symbolic-notches");
    saved.id = "jane.cutting.extra.notch".to_owned();
    saved.expected[0].thorough = false;
    desk.write("saved/jane.cutting.extra.notch/case.json", serde_json::to_vec(&saved).unwrap());
    desk.write("saved/jane.cutting.extra.notch/input.jane", &saved.bytes);
    desk.run(&format!("test {line} --extra saved .extra. --tolerance 5")).ends(2).says("a right product would fail");
    desk.run(&format!("test {line} --extra saved .extra. --tolerance 0.5")).ends(0);
}

#[test]
fn a_mirrored_piece_is_named_and_drawn() {
    let desk = Desk::new();
    desk.product("p.toml", CUTTING, r#""$0" show "$1" --request "$3" --side right --as dxf -o "$2""#, "output = 'dxf'");
    desk.run("test p.toml --exact jane.cutting.drawn-left --out run").ends(1).says("mirror");
    let report = desk.text("run/report.html");
    assert!(report.contains("<svg") && report.contains("Geometrie bidimensionali") && report.contains("cutcert test"));
    assert!(!desk.path("run/certificate.json").exists());
}

#[test]
fn a_known_failure_may_fail_but_not_pass() {
    let (desk, id) = (Desk::new(), plain_solid());
    for (script, status, words) in [("exit 3", 0, "known failure"), (READ, 1, "take it out of `known_failures`")] {
        desk.product("p.toml", SOLIDS, script, &format!("[test]\nknown_failures = ['{id}']"));
        desk.run(&format!("test p.toml --exact {id}")).ends(status).says(words);
    }
    desk.run("test p.toml no-such-case").ends(2);
}

#[test]
fn nothing_is_overwritten_unasked() {
    let desk = Desk::new();
    desk.write("mine/notes.txt", "keep");
    desk.run("certify reference-ptx --out mine").ends(2).says("not empty");
    desk.run("certify reference-ptx --out mine --overwrite").ends(2).says("not ours");
    desk.run("generate ptx --out mine").ends(2);
    desk.run("init mine/notes.txt").ends(2);
    assert_eq!(desk.text("mine/notes.txt"), "keep");
}

#[test]
fn what_a_product_says_stays_text() {
    let desk = Desk::new();
    desk.product("p.toml", SOLIDS, r#"printf '<script>x</script>\033[2J]]>\357\277\276' >&2; exit 1"#, "");
    desk.write("p.toml", desk.text("p.toml").replace("name = 'p.toml'", "name = 'Крой <script>'"));
    assert!(!desk.run("certify p.toml --out run --lab <script> --no-sandbox").ends(1).text.contains('\u{1B}'));
    for page in ["report.html", "certificate.html", "badge.svg", "junit.xml"] {
        assert!(!desk.text(&format!("run/{page}")).contains("<script"), "{page}");
    }
    roxmltree::Document::parse(&desk.text("run/junit.xml")).unwrap();
    roxmltree::Document::parse(&desk.text("run/badge.svg")).unwrap();
}

#[test]
fn a_finding_leads_to_its_rule_and_its_cases() {
    let desk = Desk::new();
    desk.write("a.jane", case("jane.cutting.broken.stray-samples").bytes);
    let finding = &desk.run("check --json a.jane").ends(1).json()["findings"][0];
    assert_eq!((&finding["rule"], &finding["part"]), (&"jane.2d.sampling-distance".into(), &"2d.xml".into()));
    assert!(finding["line"].as_u64() > Some(1) && finding["column"].is_u64());
    desk.run("check a.jane").says("<tract");
    desk.run("explain jane.2d.sampling-distance").ends(0).says("Appendix B").says("jane.cutting.broken.stray-samples");
    desk.run("explain jane.2d.sampling").ends(2).says("jane.2d.sampling-distance");
    desk.run("check absent.jane").ends(2).says("absent.jane");
}
