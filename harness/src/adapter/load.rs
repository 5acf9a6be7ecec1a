//! Finding an adapter by its name.

use std::path::{Path, PathBuf};

use anyhow::anyhow;
use cutcert_formats::text::{list, printable, quote};

use super::command::Places;
use super::definition::Adapter;
use super::embedded;
use super::parse::parse;
use super::text::AdapterText;
use crate::files;

/// Loads an adapter file, or the embedded adapter of that name, and prints its warnings.
/// `cutcert` is what the placeholder of that name stands for.
pub fn load(name: &str, cutcert: &Path) -> anyhow::Result<Adapter> {
    let parse_in = |text: &str, folder: PathBuf| {
        parse(&AdapterText { name, text, places: Places { adapter_dir: folder, cutcert: cutcert.to_owned() } })
    };
    let path = Path::new(name);
    let adapter = if path.is_file() {
        let folder = std::path::absolute(path)?.parent().map(PathBuf::from).unwrap_or_default();
        parse_in(&files::read_text(path)?, folder)?
    } else {
        let (text, unpacked) = embedded::unpack(name)?.ok_or_else(|| {
            let names = embedded::names();
            let names = list(names.iter().map(String::as_str), "and");
            anyhow!("{} is neither an adapter file nor one of {names}", quote(name))
        })?;
        let adapter = parse_in(&text, unpacked.path().to_owned())?;
        Adapter { _unpacked: Some(unpacked), ..adapter }
    };
    for warning in &adapter.warnings {
        note!("warning: {}", printable(warning));
    }
    Ok(adapter)
}
