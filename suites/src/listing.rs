//! A suite's purposes: those of its format, and those for writers and editors that follow from them.

use crate::authoring::Change;
use crate::case::Task;
use crate::purpose::{Purpose, Section};
use crate::suite::Suite;

const CLAUSE: &str = "NISTIR 5115, 6.2.3 and 6.2.4; JANE, Appendix C";

impl Suite {
    /// Its purposes for readers, in every area and at every level.
    pub fn purposes(&'static self) -> &'static [Purpose] {
        let all = self.all_purposes();
        &all[..all.partition_point(|purpose| purpose.task == Task::Read)]
    }

    /// Its purposes for readers, then those for writers and editors.
    pub fn all_purposes(&'static self) -> &'static [Purpose] {
        self.listed.get_or_init(|| {
            let mut purposes = (self.list)(self);
            purposes.extend(for_writers(self, &purposes));
            purposes
        })
    }
}

/// The recipe of a writer's or an editor's purpose.
pub(crate) struct Origin {
    /// The position of the reader's purpose whose design is used.
    pub reader: usize,
    /// What an editor is to do to that design.
    pub change: Option<&'static Change>,
}

/// The purposes for writers and editors, which draw on those for `readers`.
fn for_writers(suite: &'static Suite, readers: &[Purpose]) -> Vec<Purpose> {
    let derived = |id: &str, task, change: Option<&'static Change>| {
        let position =
            readers.iter().position(|reader| reader.id == id).unwrap_or_else(|| panic!("there is no purpose {id}"));
        let Purpose { area, level, .. } = readers[position];
        let (name, text) = match change {
            Some(change) => {
                (format!("edit.{}", change.name), format!("Makes this change, and loses nothing else: {}", change.text))
            }
            None => (
                format!("write.{}", id.splitn(3, '.').last().unwrap_or(id)),
                format!("Writes a project like that of `{id}` from its brief."),
            ),
        };
        let mut purpose =
            Section { suite, area, level, clause: CLAUSE }.reads(&name, &text, Origin { reader: position, change });
        purpose.task = task;
        purpose
    };
    let mut purposes: Vec<Purpose> = suite.authoring.briefs.iter().map(|id| derived(id, Task::Write, None)).collect();
    for (area, level) in suite.areas.iter().flat_map(|area| suite.levels.iter().map(move |level| (area.id, level.id))) {
        let text = "Writes every kind of entity of the level in at least one of its files.";
        let mut purpose =
            Section { suite, area, level, clause: CLAUSE }.reads(&format!("write.every-entity.{level}"), text, ());
        purpose.task = Task::WriteAll;
        purposes.push(purpose);
    }
    purposes.extend(suite.authoring.changes.iter().map(|change| derived(change.purpose, Task::Edit, Some(change))));
    purposes
}
