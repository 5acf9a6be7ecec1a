//! A register's folder: the signed list, and a page made from it.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, ensure};
use cutcert_formats::text;
use cutcert_reports::register::Register;
use cutcert_reports::{Signatory, SigningKey, register_html};

use super::{record, save};
use crate::files;

const LIST: &str = "register.json";
pub const PAGE: &str = "index.html";
const PAGE_MARK: &str = "Register of certificates";

fn signature_of(list: &Path) -> PathBuf {
    list.with_added_extension("sig")
}

/// A signature without its list shows that the list was lost, not that there never was one.
pub fn has_begun(folder: &Path) -> bool {
    folder.join(LIST).exists() || signature_of(&folder.join(LIST)).exists()
}

/// The list in a folder, or at `path` itself, and who has signed it.
pub fn read(path: &Path) -> anyhow::Result<(Register, Signatory)> {
    let list = if path.is_file() { path.to_owned() } else { path.join(LIST) };
    let json = files::read(&list)?;
    let signed_in =
        |file: PathBuf| -> anyhow::Result<Signatory> { Ok(Signatory::of(&json, &files::read_text(&file)?)?) };
    // If writing was interrupted between the list and its signature, that is still a draft.
    let signatory = signed_in(signature_of(&list)).or_else(|error| signed_in(draft_of(&list)).map_err(|_| error));
    let signatory = signatory.with_context(|| format!("the register {} is not genuine", list.display()))?;
    let register: Register = files::parse_json(&text::decode(&json)?, &list)?;
    ensure!(
        register.signer == signatory.fingerprint(),
        "the register {} names another key than signed it",
        list.display()
    );
    Ok((register, signatory))
}

fn draft_of(list: &Path) -> PathBuf {
    signature_of(list).with_added_extension("new")
}

/// Signs the list as of now, and renders it.
pub fn write(folder: &Path, register: &mut Register, key: &SigningKey) -> anyhow::Result<()> {
    save::require_free_for_page(&folder.join(PAGE), PAGE_MARK)?;
    register.signer = key.fingerprint();
    register.updated = record::now();
    let (list, json) = (folder.join(LIST), save::pretty(register)?);
    save::write(&draft_of(&list), key.sign(&json)?)?;
    save::replace(&list, &json)?;
    fs::rename(draft_of(&list), signature_of(&list))
        .with_context(|| format!("cannot write to {}", folder.display()))?;
    save::write(&folder.join(PAGE), register_html(register))
}
