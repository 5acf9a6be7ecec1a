//! What a product's outputs are called, unless it names them itself.

use cutcert_formats::Format;
use cutcert_suites::Case;

use crate::conditions::Conditions;
use crate::role::Role;

/// The format that a case's id starts with.
pub(crate) fn format_of(case: &Case) -> Option<&'static Format> {
    Format::named(case.id.split('.').next()?)
}

/// The name of the output for `case`.
pub fn output_name(case: &Case, conditions: &Conditions) -> String {
    let extension = match Role::of(case.task, conditions) {
        Role::Reader | Role::Validator => conditions.output.kind().map(|kind| kind.extension()),
        Role::Writer | Role::Editor => format_of(case).map(|format| format.extensions[0]),
    };
    extension.map_or("output".to_owned(), |extension| format!("output.{extension}"))
}

/// The name of a writer's own result.
pub fn own_result_name(conditions: &Conditions) -> String {
    let kind = conditions.own_result.as_ref().and_then(|own_result| own_result.output.kind());
    kind.map_or("result".to_owned(), |kind| format!("result.{}", kind.extension()))
}
