//! The adapters that come with the binary.

use std::io;

use cutcert_suites::{Claim, Suite};
use tempfile::TempDir;

/// A file's name and content.
type File = (&'static str, &'static str);

/// Each adapter for another's product: its name, its text, and the files that lie beside it.
const OTHERS: &[(&str, &str, &[File])] = &[
    ("assimp", include_str!("../../adapters/assimp.toml"), &[]),
    (
        "openscad",
        include_str!("../../adapters/openscad.toml"),
        &[("import.scad", include_str!("../../adapters/import.scad"))],
    ),
    ("prusa-slicer", include_str!("../../adapters/prusa-slicer.toml"), &[]),
];

fn reference_name(suite: &Suite) -> String {
    format!("reference-{}", suite.id)
}

pub(super) fn names() -> Vec<String> {
    Suite::all()
        .iter()
        .map(|suite| reference_name(suite))
        .chain(OTHERS.iter().map(|(name, ..)| (*name).to_owned()))
        .collect()
}

/// The text of the adapter of this name, and a folder with its files.
pub(super) fn unpack(name: &str) -> io::Result<Option<(String, TempDir)>> {
    let reference = Suite::all().iter().find(|suite| reference_name(suite) == name).map(|&suite| {
        let claim = Claim::whole(suite);
        let areas: Vec<&str> = claim.areas.iter().map(|area| area.id).collect();
        let text = include_str!("../../adapters/reference.toml").replace("$version", env!("CARGO_PKG_VERSION"));
        (
            text.replace("$format", suite.id)
                .replace("[\"$areas\"]", &format!("{areas:?}"))
                .replace("$level", claim.level.id),
            &[][..],
        )
    });
    let other = OTHERS.iter().find(|(own, ..)| *own == name).map(|(_, text, files)| ((*text).to_owned(), *files));
    let Some((text, files)) = reference.or(other) else { return Ok(None) };
    let folder = tempfile::Builder::new().prefix("cutcert-adapter-").tempdir()?;
    files.iter().try_for_each(|(name, content)| std::fs::write(folder.path().join(name), content))?;
    Ok(Some((text, folder)))
}
