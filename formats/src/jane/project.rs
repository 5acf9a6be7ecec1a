//! The archive's layout, and its documents read into trees.

use std::collections::BTreeMap;

use super::grammar::{ASSEMBLY, FLAT, GENERAL, MANIFEST, MATERIALS, PRODUCTION, SOLID};
use crate::archive::{Archive, Container, Entry};
use crate::checker::{Checker, Meaning, Place};
use crate::coverage::{Item, Kind};
use crate::error::Error;
use crate::grammar::{Grammar, Node, Tree};
use crate::source::Source;
use crate::text::quote;
use crate::xml;

const CLAUSE: &str = "Chapter 2";

rules! {
    MISSING_PART: Error, Survive, "jane.archive.missing-part", CLAUSE,
        "The archive holds `META-INF/manifest.xml` and `general.xml`.";
    ZIPPED_FOLDER: Error, Survive, "jane.archive.zipped-folder", CLAUSE,
        "The documents are at the top of the archive, not in a folder that was zipped along with them.";
    NAME_CASE: Error, Survive, "jane.archive.name-case", CLAUSE,
        "Entries are named exactly as in the standard, upper and lower case included.";
    STRAY_ENTRY: Warning, Accept, "jane.archive.stray-entry", CLAUSE,
        "Files other than the standard's documents belong in `EXTRA`.";
}

/// A document of the archive.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Part {
    Manifest,
    General,
    Flat,
    Assembly,
    Solid,
    Materials,
    Production,
}

/// In the order of [`Part`].
pub(super) static GRAMMARS: [&Grammar; 7] = [&MANIFEST, &GENERAL, &FLAT, &ASSEMBLY, &SOLID, &MATERIALS, &PRODUCTION];

const REQUIRED_PARTS: usize = 2;

impl Part {
    pub fn label(self) -> &'static str {
        GRAMMARS[self as usize].label
    }
}

fn entry_name(part: usize) -> &'static str {
    if part == Part::Manifest as usize { "META-INF/manifest.xml" } else { GRAMMARS[part].label }
}

#[derive(Default)]
pub(super) struct Project {
    /// The name of each part's entry, if the archive has it, readable or not.
    names: [Option<String>; 7],
    trees: [Option<Tree>; 7],
    /// The size of each file in `EXTRA`, by its name there. `None` for a document outside an archive.
    pub extra: Option<BTreeMap<String, u64>>,
}

impl Project {
    /// Reads an archive, or one of its documents on its own.
    pub fn read(source: &Source, checker: &mut Checker) -> Result<(Self, Container), Error> {
        let mut project = Self::default();
        let root = if source.extension() == "jane" { None } else { xml::root_name(source.open()?) };
        if let Some(part) = GRAMMARS.iter().position(|grammar| Some(grammar.root_name()) == root.as_deref()) {
            project.names[part] = Some(String::new());
            project.trees[part] = GRAMMARS[part].read("", source.open()?, checker)?;
            return Ok((project, Container(None)));
        }
        let Some(mut archive) = Archive::open(source, checker)? else { return Ok((project, Container(None))) };
        for (part, index) in project.find_parts(&archive.entries, checker) {
            let name = archive.entries[index].name.clone();
            if archive.entries[index].readable {
                project.trees[part] = GRAMMARS[part].read(&name, archive.read(index)?, checker)?;
            }
            project.names[part] = Some(name);
        }
        Ok((project, Container(Some(archive))))
    }

    /// The entry of each part, by position. A misnamed entry is reported and still read.
    fn find_parts(&mut self, entries: &[Entry], checker: &mut Checker) -> BTreeMap<usize, usize> {
        let folder = zipped_folder(entries);
        if !folder.is_empty() {
            let message =
                format!("everything is inside the folder {}; zip the folder's contents instead", quote(&folder));
            checker.report(&ZIPPED_FOLDER, Place::default(), message);
        }
        let (mut parts, extra) = (BTreeMap::new(), self.extra.insert(BTreeMap::new()));
        for (index, entry) in entries.iter().enumerate().filter(|(_, entry)| !entry.is_folder()) {
            let tidy = entry.name.replace('\\', "/");
            let name = tidy.trim_start_matches('/').strip_prefix(&folder).unwrap_or(&tidy);
            let place = Place::part(&entry.name);
            if let Some(part) = (0..GRAMMARS.len()).find(|&part| entry_name(part).eq_ignore_ascii_case(name)) {
                let rivals = parts.insert(part, index).is_some();
                if name != entry_name(part) || rivals {
                    let message = format!("{} must be named `{}`, in that case", quote(name), entry_name(part));
                    checker.report_as(Meaning::unclear_if(rivals), &NAME_CASE, place, message);
                }
            } else if let Some(name) = name.strip_prefix("EXTRA/") {
                extra.insert(name.to_owned(), entry.size);
            } else if !name.starts_with("META-INF/") {
                checker.report(&STRAY_ENTRY, place, format!("{} is not part of a JANE archive", quote(&entry.name)));
            }
        }
        for (part, grammar) in GRAMMARS.iter().enumerate().filter(|(part, _)| !parts.contains_key(part)) {
            if part < REQUIRED_PARTS {
                checker.report(&MISSING_PART, Place::default(), format!("the archive lacks `{}`", entry_name(part)));
            } else {
                checker.cover(Kind::Absent, || grammar.label.to_owned());
            }
        }
        checker.cover(if extra.is_empty() { Kind::Absent } else { Kind::Element }, || "EXTRA".to_owned());
        parts
    }

    /// The root of a part, if the archive has it and it could be read.
    pub fn root(&self, part: Part) -> Option<Node<'_>> {
        self.trees[part as usize].as_ref().map(Tree::root)
    }

    pub fn roots(&self) -> impl Iterator<Item = Node<'_>> {
        self.trees.iter().flatten().map(Tree::root)
    }

    /// The name of a part's entry, if the archive has it.
    pub fn entry(&self, part: Part) -> Option<&str> {
        self.names[part as usize].as_deref()
    }
}

/// The folder, with its slash, that holds the manifest or `general.xml` when the top of the archive holds neither.
fn zipped_folder(entries: &[Entry]) -> String {
    let folders = entries.iter().flat_map(|entry| (0..REQUIRED_PARTS).map(move |part| (entry, entry_name(part))));
    let folders = folders.filter_map(|(entry, part)| {
        let name = entry.name.replace('\\', "/").trim_start_matches('/').to_owned();
        let (folder, rest) = name.split_at_checked(name.len().checked_sub(part.len())?)?;
        (rest.eq_ignore_ascii_case(part) && (folder.is_empty() || folder.ends_with('/'))).then(|| folder.to_owned())
    });
    folders.min_by_key(String::len).unwrap_or_default()
}

pub(super) fn features() -> impl Iterator<Item = Item> {
    let absent = GRAMMARS[REQUIRED_PARTS..].iter().map(|grammar| grammar.label).chain(["EXTRA"]);
    absent.map(|name| Item::new(Kind::Absent, name)).chain([Item::new(Kind::Element, "EXTRA")])
}
