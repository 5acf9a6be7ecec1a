use std::io::Write;
use std::path::PathBuf;

use cutcert_formats::Error;
use cutcert_formats::cutter::Kind;
use cutcert_reports::terminal;

use super::options::Selection;
use super::status::Status;
use crate::lab::out_folder::require_replaceable;
use crate::lab::save;

/// Show what a file means, in millimetres.
///
/// The file need not conform, as long as its meaning is clear. If it is not, the exit status is 1.
#[derive(clap::Args)]
pub struct Arguments {
    file: PathBuf,
    /// json, svg, dxf or stl.
    #[arg(long = "as", value_name = "KIND", default_value = "json")]
    kind: Kind,
    /// Write to this file instead of standard output.
    #[arg(short, long, value_name = "OUT")]
    out: Option<PathBuf>,
    #[command(flatten)]
    selection: Selection,
}

pub fn run(arguments: &Arguments) -> anyhow::Result<Status> {
    if let Some(out) = &arguments.out {
        require_replaceable(out, &arguments.file)?;
    }
    let mut request = arguments.selection.request()?;
    request.wants_mesh = arguments.kind == Kind::Stl;
    let shown = match arguments.selection.show(&arguments.file, &request) {
        Ok(shown) => shown,
        Err(error) => {
            let Some(Error::Unclear(findings)) = error.downcast_ref() else { return Err(error) };
            let path = arguments.file.display().to_string();
            findings.iter().for_each(|finding| note!("{}\n", terminal::finding(&path, finding, false)));
            note!("error: {} has no clear meaning", cutcert_formats::text::printable(&path));
            return Ok(Status::Fail);
        }
    };
    let bytes = arguments.kind.write(&shown.observation)?;
    match &arguments.out {
        Some(path) => save::write(path, bytes)?,
        None => match std::io::stdout().write_all(&bytes) {
            Err(error) if error.kind() != std::io::ErrorKind::BrokenPipe => return Err(error.into()),
            _ => {}
        },
    }
    Ok(Status::Pass)
}
