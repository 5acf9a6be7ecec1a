use std::collections::{BTreeMap, BTreeSet};

use cutcert::formats::coverage::Kind;
use cutcert::suites::{Suite, Task};
use cutcert_generators::patch::{self, Operation};
use regex_lite::{Captures, Regex};
use serde::Deserialize;
use serde_json::{Value, json};

use crate::support::*;

#[test]
fn the_reference_writer_and_editor_pass_for_every_format() {
    let desk = Desk::new();
    for format in desk.run("list formats").text.lines() {
        desk.run(&format!("certify reference-{format}-writer --out {format} --seed 7")).ends(0);
        assert_eq!(desk.json(&format!("{format}/certificate.json"))["claim"]["roles"], json!(["writer", "editor"]));
    }
}

/// Does a kit as the reference would, but for `fault`, and returns the message of each case that fails.
fn failures(claim: &str, fault: impl Fn(Vec<u8>, Option<Vec<u8>>) -> Vec<u8>) -> BTreeMap<String, String> {
    let (desk, suite) = (Desk::new(), Suite::named(claim.split(' ').next().unwrap()).unwrap());
    desk.run(&format!("generate {claim} --out suite --seed 2")).ends(0);
    for step in desk.json("suite/kit/requests.json")["steps"].as_array().unwrap() {
        let name = format!("{}.{}", string(&step["name"]), suite.format().extensions[0]);
        let brief = desk.json(&format!("suite/kit/files/{}/brief.json", string(&step["name"])));
        let input = (step["task"] == "edit").then(|| desk.read(&format!("suite/kit/{}", string(&step["file"]))));
        let written = suite.follow_brief(&brief, input.as_deref().unwrap_or_default(), &name).unwrap();
        desk.write(&format!("back/{name}"), fault(written, input));
    }
    let status = desk.run("judge suite back --vendor V --product P --product-version 1 --out run").status;
    desk.run("verify run").ends(status).says("give the same again");
    let record = desk.json("run/run.json");
    let failed = record["results"].as_array().unwrap().iter().filter(|result| result["verdict"] != "pass");
    failed
        .map(|result| (string(&result["id"]), result["comparison"]["differences"][0]["message"].to_string()))
        .collect()
}

fn replacing(pattern: &str, with: fn(&Captures<'_>) -> String) -> impl Fn(Vec<u8>, Option<Vec<u8>>) -> Vec<u8> {
    let pattern = Regex::new(pattern).unwrap();
    move |bytes, _| rewritten(&bytes, |text| pattern.replace_all(text, with).into_owned().into())
}

#[track_caller]
fn assert_one_says(failures: &BTreeMap<String, String>, words: &str) {
    assert!(failures.values().any(|message| message.contains(words)), "{words}: {failures:#?}");
}

const WRITER: &str = "jane --area cutting --level basic --role writer";

#[test]
fn coarse_sampling_fails() {
    let every_third = replacing(r#"(<point [^>]*smooth"/>\s*){3}"#, |three| three[1].to_owned());
    assert_one_says(&failures(WRITER, every_third), "jane.2d.sampling-distance");
}

#[test]
fn a_flipped_bulge_fails() {
    let flipped = replacing(r#"bulge="(-?)"#, |sign| format!("bulge=\"{}", if sign[1].is_empty() { "-" } else { "" }));
    assert_one_says(&failures(WRITER, flipped), "jane.2d.sampling-distance");
}

#[test]
fn a_lost_part_fails_though_the_file_conforms() {
    let without_marks = replacing(r"(?s)<openPath.*?</openPath>", |_| String::new());
    assert_one_says(&failures(WRITER, without_marks), "stroke");
    let without_orders = |bytes: Vec<u8>, _| {
        let entries = patch::unpack(&bytes).unwrap().into_iter().filter(|entry| entry.name != "production.xml");
        patch::repack(entries.collect(), &Default::default())
    };
    assert_one_says(&failures("jane --area planning --level basic --role writer", without_orders), "lacks");
}

#[test]
fn an_entity_that_is_never_written_fails_the_set_and_each_file_whose_brief_has_it() {
    let failures = failures(WRITER, replacing(r"(?s)<area .*?</area>", |_| String::new()));
    assert_eq!(
        Vec::from_iter(failures.keys().cloned()),
        ["every-entity.basic", "large.piece", "quality-area"].map(|name| format!("jane.cutting.write.{name}"))
    );
    assert_one_says(&failures, "area");
}

#[test]
fn an_editor_that_changes_nothing_fails_every_case() {
    for suite in Suite::all() {
        let edits = suite.all_purposes().iter().filter(|purpose| purpose.task == Task::Edit);
        let unchanged = |written: Vec<u8>, input: Option<Vec<u8>>| {
            // Under the new names, so that only the content is at fault.
            let mut entries = patch::unpack(&written).unwrap();
            entries.iter_mut().zip(patch::unpack(&input.unwrap()).unwrap()).for_each(|(new, old)| new.data = old.data);
            patch::repack(entries, &Default::default())
        };
        let failed = failures(&format!("{} --role editor", suite.id), unchanged);
        let passed: Vec<&String> = edits.map(|purpose| &purpose.id).filter(|id| !failed.contains_key(*id)).collect();
        assert!(passed.is_empty(), "{passed:?}");
    }
}

#[test]
fn a_zipped_document_is_held_to_the_name_that_it_was_handed_back_under() {
    assert_eq!(failures("amf --level minimal --role writer", |bytes, _| bytes), BTreeMap::new());
    let always_alike = |bytes: Vec<u8>, _| {
        let mut entries = patch::unpack(&bytes).unwrap();
        entries[0].name = "output.amf".to_owned();
        patch::repack(entries, &Default::default())
    };
    assert_one_says(&failures("amf --level minimal --role writer", always_alike), "amf.file.entry-name");
}

#[test]
fn a_writers_own_result_must_agree_with_its_file() {
    let desk = Desk::new();
    for (side, status) in [("", 0), ("--side left", 1)] {
        let script = format!(r#""$0" follow "$1" -o "$2" && "$0" show "$2" --request "$4" {side} --as dxf -o "$3""#);
        let command = json!(["sh", "-c", script, "{cutcert}", "{brief}", "{output}", "{result}", "{request}"]);
        desk.adapter("p.toml", CUTTING, &format!("[write]\ncommand = {command}\noutput = 'dxf'"));
        let done = desk.run("test p.toml write.keyhole").ends(status);
        assert_eq!(done.text.contains("own result"), status == 1);
    }
}

/// The names of the elements or entities that a change is to, is in, or rewrites.
fn touched(brief: &Value) -> Vec<String> {
    let name = Regex::new(r"<(\w+)|(\w+)\(").unwrap();
    let operations = Vec::<Operation>::deserialize(&brief["operations"]).unwrap();
    let of = |operation: &Operation| {
        let written = name.captures_iter(&operation.text).map(|found| found[0].trim_matches(['<', '(']).to_owned());
        operation.path.iter().map(|(name, _)| name.clone()).chain(written).collect::<Vec<_>>()
    };
    operations.iter().flat_map(of).map(|name| name.to_lowercase()).collect()
}

#[test]
fn every_kind_of_entity_that_writers_need_is_changed_or_must_survive_a_change() {
    let mut untouched = Vec::new();
    for suite in Suite::all() {
        let cases = |task| {
            suite.all_purposes().iter().filter(move |purpose| purpose.task == task).map(|purpose| purpose.case(1))
        };
        let edits: Vec<_> = cases(Task::Edit).collect();
        let changed: BTreeSet<String> = edits.iter().flat_map(|case| touched(case.brief.as_ref().unwrap())).collect();
        let needed: BTreeSet<String> = cases(Task::WriteAll).flat_map(|case| case.entities).collect();
        let known = suite.format().coverage_items();
        assert!(
            needed.len() > 10
                && needed.iter().all(|name| known.iter().any(|item| item.kind == Kind::Element && item.name == *name))
        );
        let is_changed = |name: &&String| changed.contains(&name.rsplit([' ', '/']).next().unwrap().to_lowercase());

        let is_kept = |name: &&String| edits.iter().any(|case| case.entities.contains(name));
        untouched.extend(needed.iter().filter(|name| !is_changed(name) && !is_kept(name)).cloned());
    }
    assert!(untouched.is_empty(), "{untouched:#?}");
}
