//! The reports of one fixed record, `snapshots/run.json`, which has every verdict. `make docs` rewrites the others.

use std::fs;
use std::path::{Path, PathBuf};

use cutcert::formats::{Format, Options, Source};
use cutcert::reports::{Certificate, RunRecord, Verdict, certificate_html, junit_xml, report_html, terminal};

fn snapshot(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/library/snapshots").join(name)
}

fn record() -> RunRecord {
    serde_json::from_slice(&fs::read(snapshot("run.json")).unwrap()).unwrap()
}

#[track_caller]
fn assert_snapshot(name: &str, text: &str) {
    if std::env::var_os("CUTCERT_BLESS").is_some() {
        fs::write(snapshot(name), text).unwrap();
    }
    let stored = fs::read_to_string(snapshot(name)).unwrap_or_default();
    let diff = similar::TextDiff::from_lines(stored.as_str(), text);
    assert!(stored == text, "{name} has changed; if that is meant, run `make docs`\n{}", diff.unified_diff());
}

#[test]
fn the_terminal() {
    let results = record().results;
    let failures = results.iter().filter(|result| result.fails());
    let mut parts: Vec<String> =
        failures.map(|result| format!("{}\n{}", result.id, terminal::failure(result))).collect();
    parts.push(terminal::summary(&results));

    let file = Source::from_bytes("a.amf", b"<?xml version='1.0'?>\n<amf unit='furlong'/>\n".to_vec());
    let report = Format::named("amf").unwrap().check(&file, &Options::default()).unwrap();
    parts.push(terminal::finding("a.amf", &report.findings[0], false));
    assert_snapshot("terminal.txt", &(parts.join("\n\n") + "\n"));
}

#[test]
fn the_report() {
    assert_snapshot("report.html", &report_html(&record()));
}

#[test]
fn junit() {
    assert_snapshot("junit.xml", &junit_xml(&record()));
}

#[test]
fn the_certificate() {
    let mut record = record();
    assert!(Certificate::of(&record).is_err());
    record.results.retain(|result| result.verdict != Verdict::HarnessError);
    record.suite.cases = record.results.len();
    assert_snapshot("certificate.html", &certificate_html(&Certificate::of(&record).unwrap()));
}
