//! What docs/architecture.md says of the source holds.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use cutcert::suites::Suite;
use regex_lite::{Captures, Regex};

const CRATES: [&str; 7] = ["geometry", "formats", "generators", "suites", "judge", "reports", "harness"];

/// A suite holds its purposes, and the public `Purpose::case` needs the suite that makes its file.
const ALLOWED_CIRCLE: [&str; 2] = ["suites/src/purpose.rs", "suites/src/suite.rs"];

fn repository() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

/// The text of each source file without its comments, by its path in the repository.
fn sources(crates: &[&str]) -> BTreeMap<String, String> {
    let mut folders: Vec<String> = crates.iter().map(|name| format!("{name}/src")).collect();
    let mut sources = BTreeMap::new();
    while let Some(folder) = folders.pop() {
        for entry in fs::read_dir(repository().join(&folder)).unwrap().map(Result::unwrap) {
            let path = format!("{folder}/{}", entry.file_name().display());
            if entry.path().is_dir() {
                folders.push(path);
            } else if path.ends_with(".rs") {
                let text = fs::read_to_string(entry.path()).unwrap();
                let code: Vec<&str> = text.lines().filter(|line| !line.trim().starts_with("//")).collect();
                sources.insert(path, code.join("\n"));
            }
        }
    }
    sources
}

fn files_that_hold(crates: &[&str], words: &[&str]) -> Vec<String> {
    let holding = sources(crates).into_iter().filter(|(_, code)| words.iter().any(|word| code.contains(word)));
    holding.map(|(path, _)| path).collect()
}

/// Every path such as `a::b` in `code`, with the groups of its `use` lines written out.
fn paths_in(code: &str) -> Vec<String> {
    let innermost_group = Regex::new(r"([\w:]+::)\{([\w\s:,*]*)\}").unwrap();
    let written_out = |group: &Captures<'_>| {
        let members = group[2].split(',').map(str::trim).filter(|member| !member.is_empty());
        members.map(|member| format!("{}{member}", &group[1])).collect::<Vec<_>>().join(", ")
    };
    let mut code = code.to_owned();
    while innermost_group.is_match(&code) {
        code = innermost_group.replace_all(&code, written_out).into_owned();
    }
    let words = code.split(|letter: char| !letter.is_alphanumeric() && !"_:".contains(letter));
    words.filter(|word| word.contains("::")).map(str::to_owned).collect()
}

/// The file that `path` leads to from `file`, which is `file` itself for a path into another crate.
fn target_of<'a>(path: &str, file: &str, sources: &'a BTreeMap<String, String>) -> &'a str {
    let file_of = |module: &[&str]| {
        let candidates = [".rs", "/mod.rs", "/lib.rs"].map(|ending| module.join("/") + ending);
        candidates.iter().find_map(|candidate| sources.get_key_value(candidate)).map(|(path, _)| path.as_str())
    };
    let mut module: Vec<&str> = file.trim_end_matches(".rs").split('/').collect();
    module.pop_if(|last| ["mod", "lib"].contains(last));
    for segment in path.split("::") {
        match segment {
            "crate" => module.truncate(2),
            "super" => drop(module.pop()),
            "self" => {}
            name if file_of(&[&module[..], &[name]].concat()).is_some() => module.push(name),
            _ => break,
        }
    }
    file_of(&module).unwrap_or_else(|| panic!("{file}: `{path}` leads nowhere"))
}

/// Each set of files that all import one another, directly or not.
fn circles(sources: &BTreeMap<String, String>) -> BTreeSet<Vec<&str>> {
    let imports_of = |(file, code): (&String, &String)| -> BTreeSet<&str> {
        paths_in(code).iter().map(|path| target_of(path, file, sources)).collect()
    };
    let imports: BTreeMap<&str, _> = sources.iter().map(|source| (source.0.as_str(), imports_of(source))).collect();
    let reached_from = |start| {
        let (mut reached, mut waiting) = (BTreeSet::from([start]), vec![start]);
        while let Some(file) = waiting.pop() {
            waiting.extend(imports[file].iter().filter(|&&import| reached.insert(import)));
        }
        reached
    };
    let reached: BTreeMap<&str, BTreeSet<&str>> = imports.keys().map(|&file| (file, reached_from(file))).collect();
    let circle_of = |file| reached[file].iter().copied().filter(|other| reached[other].contains(file)).collect();
    reached.keys().map(circle_of).filter(|circle: &Vec<&str>| circle.len() > 1).collect()
}

#[test]
fn no_files_import_one_another_in_a_circle() {
    assert_eq!(circles(&sources(&CRATES)), BTreeSet::from([ALLOWED_CIRCLE.to_vec()]));
}

#[test]
fn a_circle_is_found_through_groups_parents_and_paths_in_code() {
    let sources = [
        ("c/src/lib.rs", "mod a; mod b; pub use a::A;"),
        ("c/src/a.rs", "use crate::{b::{inner::Inner}, b::leaf};"),
        ("c/src/b/mod.rs", "fn f() { crate::a::g() }"),
        ("c/src/b/inner.rs", "use super::f;"),
        ("c/src/b/leaf.rs", "use std::fmt;"),
    ];
    let sources = sources.map(|(path, code)| (path.to_owned(), code.to_owned())).into();
    assert_eq!(circles(&sources), BTreeSet::from([vec!["c/src/a.rs", "c/src/b/inner.rs", "c/src/b/mod.rs"]]));
}

#[test]
fn the_judge_opens_no_file_and_starts_no_process() {
    let modules = ["std::fs", "std::process", "std::env", "std::net", "std::path", "Source::from_path"];
    for (file, code) in sources(&["judge"]) {
        let found = paths_in(&code).into_iter().find(|path| modules.iter().any(|module| path.starts_with(module)));
        assert_eq!(found, None, "{file}");
    }
}

#[test]
fn the_last_three_crates_know_no_format_by_name() {
    let names: Vec<String> = Suite::all().iter().map(|suite| format!("\"{}", suite.id)).collect();
    let names: Vec<&str> = names.iter().map(String::as_str).collect();
    assert_eq!(files_that_hold(&["judge", "reports", "harness"], &names), [""; 0]);
}

/// The libraries have `test = false`, which spares compiling each twice. A unit test would never run.
#[test]
fn no_test_lies_where_it_would_not_be_run() {
    assert_eq!(files_that_hold(&CRATES, &["#[test]", "cfg(test)"]), [""; 0]);
}

#[test]
fn the_architecture_names_each_file_of_a_cases_way_once() {
    let page = fs::read_to_string(repository().join("docs/architecture.md")).unwrap();
    let section = page.split("\n## ").find(|section| section.starts_with("One case")).unwrap();
    let named: Vec<&str> = section.split('`').skip(1).step_by(2).filter(|word| word.ends_with(".rs")).collect();
    assert!(named.len() > 20);
    for file in &named {
        assert!(repository().join(file).is_file(), "there is no {file}");
        assert_eq!(named.iter().filter(|other| *other == file).count(), 1, "{file}");
    }
}
