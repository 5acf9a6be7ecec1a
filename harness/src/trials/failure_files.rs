//! The files of a case that failed, for whoever has to mend the product.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::Context;
use cutcert_judge::{Conditions, Response, output_name, own_result_name};
use cutcert_suites::Case;

use crate::files::plain_name;
use crate::running::extra_cases::has_input;
use crate::running::runner::{BRIEF_FILE, REQUEST_FILE};

/// Writes what the product got and gave into the case's own folder in `parent`, and returns that folder.
pub fn save(parent: &Path, case: &Case, conditions: &Conditions, response: &Response) -> anyhow::Result<PathBuf> {
    let folder = parent.join(plain_name(&case.id)?);
    fs::create_dir_all(&folder).with_context(|| format!("cannot create {}", folder.display()))?;
    let request = serde_json::to_vec(&case.request)?;
    let brief = case.brief.as_ref().map(serde_json::to_vec).transpose()?;
    let files = [
        (plain_name(&case.file_name)?.to_owned(), has_input(case).then_some(&case.bytes)),
        (REQUEST_FILE.to_owned(), Some(&request)),
        (BRIEF_FILE.to_owned(), brief.as_ref()),
        (output_name(case, conditions), response.output.as_ref()),
        (own_result_name(conditions), response.own_result.as_ref()),
    ];
    for (name, bytes) in files {
        let path = folder.join(name);
        let done = match bytes {
            Some(bytes) => fs::write(&path, bytes),
            // An earlier failure's output would be taken for this one's.
            None if path.is_file() => fs::remove_file(&path),
            None => Ok(()),
        };
        done.with_context(|| format!("cannot write {}", path.display()))?;
    }
    Ok(folder)
}
