//! The rules of AMF that its grammar cannot state, by subject.

pub(super) mod curves;
pub(super) mod extras;
mod references;
mod space;
mod topology;

use super::model::Model;
use crate::checker::Checker;
use crate::rule::Rule;

pub(super) fn all() -> Vec<&'static Rule> {
    [references::RULES, topology::RULES, space::RULES, curves::RULES, extras::RULES].concat()
}

pub(super) fn check(model: &mut Model, checker: &mut Checker) {
    references::rename_namesakes(model, checker);
    references::check(model, checker);
    let mut effort = space::effort(model, checker);
    for object in model.objects.iter().map(|object| &object.body).filter(|object| object.is_whole) {
        // A volume with fewer triangles has been reported, and cannot be closed.
        let can_close = object.volumes.iter().all(|volume| volume.triangles.len() >= 4);
        if topology::indices_are_in_range(model, object, checker) && can_close && checker.thorough {
            let shells = topology::check(model, object, checker);
            if space::check(model, object, &shells, &mut effort, checker).is_err() {
                checker.leave_unchecked(
                    "clause 7.3 where too many triangles lie close together; raise --limit triangles=N".to_owned(),
                );
            }
            curves::check(model, object, checker);
        }
    }
}
