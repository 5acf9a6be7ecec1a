//! What an archive means, area by area. The names of the values are in `docs/results/jane.md`.

mod cutting;
mod heels;
mod job;
mod lasts;
mod planning;
mod stitching;
mod values;

use serde_json::json;

use super::project::{Part, Project};
use crate::checker::Checker;
use crate::error::Error;
use crate::options::Options;
use crate::request::Request;
use crate::shown::Shown;
use crate::text::{list, quote};
use job::Job;
use values::{descriptions, info, object};

struct Area {
    name: &'static str,
    /// The parts that it is about; the archive needs one of them.
    parts: &'static [Part],
    /// Whether it also draws on `2d.xml`, if that is there.
    uses_pieces: bool,
    show: fn(&mut Job<'_>) -> Result<(), Error>,
}

static AREAS: [Area; 6] = [
    Area { name: "cutting", parts: &[Part::Flat], uses_pieces: true, show: cutting::show },
    Area { name: "stitching", parts: &[Part::Assembly], uses_pieces: true, show: stitching::show },
    Area { name: "lasts", parts: &[Part::Solid], uses_pieces: false, show: lasts::show_last },
    Area { name: "lasting", parts: &[Part::Solid], uses_pieces: false, show: lasts::show_work },
    Area { name: "heels", parts: &[Part::Solid], uses_pieces: false, show: heels::show },
    Area { name: "planning", parts: &[Part::Materials, Part::Production], uses_pieces: true, show: planning::show },
];

/// `None` if a finding blocks the meaning.
pub(super) fn show(
    project: &Project,
    request: &Request,
    options: &Options,
    checker: &Checker,
) -> Result<Option<Shown>, Error> {
    let is_there = |area: &&Area| area.parts.iter().any(|&part| project.entry(part).is_some());
    let area = match &request.area {
        Some(name) => AREAS.iter().find(|area| area.name == name).ok_or_else(|| {
            Error::Request(format!(
                "JANE has no area {}; it has {}",
                quote(name),
                list(AREAS.iter().map(|area| area.name), "and")
            ))
        })?,
        None => {
            AREAS.iter().filter(|area| area.name == "lasts" || !request.wants_mesh).find(is_there).unwrap_or(&AREAS[0])
        }
    };
    let needed = || area.parts.iter().copied().chain(area.uses_pieces.then_some(Part::Flat)).chain([Part::Manifest]);
    if checker.is_blocked(|entry| needed().any(|part| project.entry(part) == Some(entry))) {
        return Ok(None);
    }
    if !is_there(&area) {
        let parts = list(area.parts.iter().map(|part| part.label()), "or");
        return Err(Error::Request(format!("the file has nothing for {}: it lacks {parts}", area.name)));
    }
    let mut job = Job { project, request, options, shown: Shown::default() };
    (area.show)(&mut job)?;
    let observation = &mut job.shown.observation;
    observation.set("descriptions", project.root(Part::General).map_or(json!([]), descriptions));
    let with_info =
        [Part::General].iter().chain(area.parts).filter_map(|&part| Some((part.label(), info(project.root(part)?))));
    observation.set("info", object(with_info.filter(|(_, info)| info != &json!([]))));
    observation.set("extra", json!(project.extra.clone().unwrap_or_default()));
    Ok(Some(job.shown))
}
