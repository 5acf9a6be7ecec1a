//! What a certificate says. `make outside` reads the same words in the PDF.

use std::fs;

use crate::support::*;

/// The page, the JSON and `verify` must all have each of `sentences`.
#[track_caller]
fn assert_stated(desk: &Desk, sentences: &[&str]) {
    let verified = desk.run("verify run --signers key.signers");
    assert!(verified.text.contains("all unchanged"), "{}", verified.text);
    for text in [desk.text("run/certificate.html"), desk.text("run/certificate.json"), verified.text] {
        for sentence in sentences {
            assert!(text.contains(sentence), "{sentence:?} is not in:\n{text}");
        }
    }
}

#[test]
fn a_crash_that_counts_as_a_refusal_a_long_time_out_and_no_sandbox_are_stated() {
    let desk = Desk::of_a_lab();
    desk.product("p.toml", SOLIDS, &READ.replace("exit 3", "exit 139"), "timeout_s = 600");
    desk.edit("p.toml", "[3]", "[139]");
    desk.run("certify p.toml --out run --key key --no-sandbox").ends(0);
    let crash = "The exit code 139, which usually means a crash, counted as a refusal";
    assert_stated(&desk, &[crash, "time-out was 600 s", "There was no sandbox"]);
    assert!(desk.text("run/badge.svg").contains("pass, with reservations"));
}

#[test]
fn a_cutters_face_has_its_ignored_layers_and_no_tolerance_for_lasts() {
    let desk = Desk::of_a_lab();
    desk.product("p.toml", CUTTING, "exit 3", "output = 'dxf'\nlayers = { KNIFE2 = 'ignore' }");
    desk.run("certify p.toml --out run --key key").ends(1);
    assert_stated(&desk, &["“KNIFE2” was ignored"]);
    let page = desk.text("run/certificate.html");
    assert!(page.contains("Tolerance") && !page.contains(" last"), "{page}");
}

#[test]
fn the_adapter_that_init_writes_is_said_to_run_cutcert_itself() {
    let desk = Desk::of_a_lab();
    desk.run("init mine.toml --format ptx").ends(0);
    desk.run("certify mine.toml --level basic --out run --key key").ends(0);
    assert_stated(&desk, &["The product was cutcert itself"]);
}

#[cfg(target_os = "linux")]
#[test]
fn a_product_that_was_not_eased_has_no_reservation() {
    let desk = Desk::of_a_lab();
    desk.adapter("p.toml", SOLIDS, "[write]\ncommand = ['cp', '{brief}', '{output}']");
    desk.run("certify p.toml --out run --key key").ends(1);
    let certificate = desk.json("run/certificate.json");
    let is_sandboxed = certificate["setup"]["isolation"] != "none";
    assert_eq!(certificate["reservations"].as_array().unwrap().len(), usize::from(!is_sandboxed));
}

#[test]
fn the_badge_names_the_roles() {
    let desk = Desk::new();
    desk.run("certify reference-ptx-writer --level basic --out run").ends(0);
    let badge = desk.text("run/badge.svg");
    assert!(badge.contains("writer + editor") && !badge.contains("reader"), "{badge}");
}

const LAB: &str = r#"name = "Lab <b> è"
address = "1 Street,\nTown"
contact = "lab@example.org"
authorised_by = "The manager"
number_prefix = "EXL"
valid_days = 30
key = "../key"
"#;

#[test]
fn the_certificate_and_the_report_have_what_a_quality_system_needs() {
    let desk = Desk::of_a_lab();
    desk.write("own/lab.toml", LAB);
    let line = "certify w.toml --lab-file own/lab.toml --customer Buyer --received 2026-01-05 --deviation Emulated";
    let numbers = ["run", "again"].map(|out| {
        desk.run(&format!("{line} --out {out}")).ends(0);
        string(&desk.json(&format!("{out}/certificate.json"))["issue"]["number"])
    });
    assert!(numbers[0].starts_with("EXL-") && numbers[0] != numbers[1]);
    assert_stated(&desk, &[&numbers[0], "1 Street, Town", "Buyer", "2026-01-05", "Emulated", "The manager"]);
    for page in ["run/certificate.html", "run/report.html"].map(|name| desk.text(name)) {
        let rows = ["Method", "Item tested", "Dates of test", "Date of issue", "Decision rule", "Expires"];
        for words in rows.into_iter().chain([&numbers[0], "Buyer", "relate only to the item tested"]) {
            assert!(page.contains(words), "{words}");
        }
        assert!(!page.contains("<b> è"));
    }
}

#[test]
fn a_labs_file_is_read_as_people_save_it_and_its_mistakes_are_named() {
    let desk = Desk::of_a_lab();
    desk.write("own/lab.toml", format!("\u{feff}{}", LAB.replace('\n', "\r\n")));
    desk.run("certify w.toml --lab-file own/lab.toml --out run").ends(0);
    assert_eq!(desk.json("run/certificate.json")["lab"], "Lab <b> è");
    for (right, wrong, words) in [
        ("address", "adress", "line 2"),
        ("\"Lab <b> è\"", "\" \"", "needs its `name`"),
        ("EXL", "../EXL", "`number_prefix`"),
        ("30", "-1", "line 6"),
        ("../key", "lost", "lost"),
    ] {
        desk.write("own/lab.toml", LAB.replace(right, wrong));
        desk.run("certify w.toml --lab-file own/lab.toml --out new").ends(2).says(words);
    }
    desk.run("certify w.toml --expires 2020-01-01 --out new").ends(2).says("has passed");
    assert!(!desk.has("new"));
}

#[test]
fn the_times_of_a_kits_files_do_not_undo_the_shuffle() {
    let desk = Desk::new();
    desk.run("generate ptx --level basic --out suite").ends(0);
    let requests = desk.json("suite/kit/requests.json");
    let files = requests["steps"].as_array().unwrap().iter().map(|step| format!("suite/kit/{}", string(&step["file"])));
    let times: Vec<_> = files.map(|file| fs::metadata(desk.path(&file)).unwrap().modified().unwrap()).collect();
    assert!(times.len() > 20 && times.is_sorted());
}
