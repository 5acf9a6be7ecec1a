//! The files that a vendor hands back for a kit.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::Context;
use cutcert_formats::cutter::Kind;
use cutcert_formats::{Limits, Source, text};
use cutcert_judge::{Conditions, Ending, Output, Response};

use crate::running::collect::collect;

/// What a file's name says after its number. One without a mark is an output.
#[derive(Clone, Copy)]
enum Mark {
    Refused,
    Crashed,
    OwnResult,
    Log,
}

impl Mark {
    const ALL: [Self; 4] = [Self::Refused, Self::Crashed, Self::OwnResult, Self::Log];

    /// Whether the name has this mark, whatever extension Notepad has added.
    fn is_on(self, path: &Path) -> bool {
        let word = match self {
            Self::Refused => "refused",
            Self::Crashed => "crashed",
            Self::OwnResult => "result",
            Self::Log => "log",
        };
        path.file_name()
            .unwrap_or_default()
            .to_string_lossy()
            .split('.')
            .skip(1)
            .any(|part| part.eq_ignore_ascii_case(word))
    }
}

/// The files, by the row that each is named after.
pub struct Returned(BTreeMap<String, Vec<PathBuf>>);

impl Returned {
    pub fn read(folder: &Path) -> anyhow::Result<Self> {
        let mut rows: BTreeMap<String, Vec<PathBuf>> = BTreeMap::new();
        for entry in fs::read_dir(folder).with_context(|| format!("cannot read {}", folder.display()))? {
            let path = entry?.path();
            let name = path.file_name().unwrap_or_default().to_string_lossy();
            // People and spreadsheets drop the leading zeros.
            if let Some(row) = name.split('.').next().and_then(|number| number.parse::<u32>().ok()) {
                rows.entry(format!("{row:04}")).or_default().push(path);
            }
        }
        Ok(Self(rows))
    }

    /// What the files themselves show, for when no adapter says more.
    pub fn conditions(&self) -> Conditions {
        let (own_results, others): (Vec<_>, Vec<_>) =
            self.0.values().flatten().partition(|path| Mark::OwnResult.is_on(path));
        let mut conditions = for_usual_kind(&others).unwrap_or_default();
        conditions.own_result = for_usual_kind(&own_results).map(Box::new);
        conditions
    }

    pub fn response(&self, row: &str, limits: &Limits) -> Response {
        let files = self.0.get(row).map_or(&[][..], Vec::as_slice);
        let marked = |mark: Mark| files.iter().find(|path| mark.is_on(path));
        let outputs: Vec<&PathBuf> =
            files.iter().filter(|path| Mark::ALL.iter().all(|mark| !mark.is_on(path))).collect();
        let content = |path: Option<&PathBuf>| path.map_or(Ok(None), |path| collect(path, limits));

        let mut response = Response::ended(Ending::Accepted);
        let collected = content(outputs.first().copied()).and_then(|output| {
            response.own_result = content(marked(Mark::OwnResult))?;
            response.output = output;
            response.name =
                outputs.first().and_then(|path| path.file_name()).map(|name| name.to_string_lossy().into_owned());
            Ok(())
        });
        if marked(Mark::Crashed).is_some() {
            response.ending = Ending::Crashed { how: "crashed or hung, as the vendor reports".to_owned() };
        } else if outputs.is_empty() {
            response.ending = if marked(Mark::Refused).is_some() { Ending::Refused } else { Ending::NotReturned };
        } else if let Err(why) = collected {
            response.ending = Ending::BadOutput { why };
        } else if outputs.len() > 1 || marked(Mark::Refused).is_some() {
            response.ending = Ending::BadOutput { why: format!("more than one answer was handed back for row {row}") };
        }
        let note = marked(Mark::Crashed).or(marked(Mark::Refused)).or(marked(Mark::Log));
        let note = content(note).ok().flatten().unwrap_or_default();
        response.with_log(text::decode(&note).unwrap_or_else(|_| String::from_utf8_lossy(&note).into_owned()))
    }
}

/// The usual conditions for the kind that most of these files are of.
fn for_usual_kind(paths: &[&PathBuf]) -> Option<Conditions> {
    let kinds: Vec<Kind> = paths.iter().filter_map(|path| Kind::detect(&Source::from_path(path))).collect();
    let usual = kinds.iter().max_by_key(|&kind| kinds.iter().filter(|&other| other == kind).count())?;
    Some(Conditions::for_output(Output::File(*usual)))
}
