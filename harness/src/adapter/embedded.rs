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
    (
        "trimesh",
        include_str!("../../adapters/trimesh.toml"),
        &[("trimesh_reader.py", include_str!("../../adapters/trimesh_reader.py"))],
    ),
];

/// The name and the template of each of our own products.
fn references() -> impl Iterator<Item = (String, &'static str, &'static Suite)> {
    let templates = [
        ("", include_str!("../../adapters/reference.toml")),
        ("-writer", include_str!("../../adapters/reference-writer.toml")),
    ];
    templates.into_iter().flat_map(|(suffix, text)| {
        Suite::all().iter().map(move |&suite| (format!("reference-{}{suffix}", suite.id), text, suite))
    })
}

pub(super) fn names() -> Vec<String> {
    references().map(|(name, ..)| name).chain(OTHERS.iter().map(|(name, ..)| (*name).to_owned())).collect()
}

/// The text of the adapter of this name, and a folder with its files.
pub(super) fn unpack(name: &str) -> io::Result<Option<(String, TempDir)>> {
    let reference = references().find(|(known, ..)| known == name).map(|(_, template, suite)| {
        let claim = Claim::whole(suite);
        let areas: Vec<&str> = claim.areas.iter().map(|area| area.id).collect();
        let text = template.replace("$version", env!("CARGO_PKG_VERSION")).replace("$format", suite.id);
        let text = text.replace("\"$tool\"", if suite.offsets_tool { "1.2" } else { "0" });
        (text.replace("[\"$areas\"]", &format!("{areas:?}")).replace("$level", claim.level.id), &[][..])
    });
    let other = OTHERS.iter().find(|(known, ..)| *known == name).map(|(_, text, files)| ((*text).to_owned(), *files));
    let Some((text, files)) = reference.or(other) else { return Ok(None) };
    let folder = tempfile::Builder::new().prefix("cutcert-adapter-").tempdir()?;
    files.iter().try_for_each(|(name, content)| std::fs::write(folder.path().join(name), content))?;
    Ok(Some((text, folder)))
}
