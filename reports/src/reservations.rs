//! What someone must know before relying on a certificate.

use cutcert_formats::text::decimal;
use cutcert_judge::{Conditions, Role, Units};

use crate::record::RunRecord;

/// `verify` holds a certificate to the number of these, so an existing record must always give as many as it did.
pub(crate) fn reservations(run: &RunRecord) -> Vec<String> {
    let mut reservations = Vec::new();
    if let Some(mm) = run.conditions.loosened_to_mm {
        reservations.push(format!("The lab loosened the tolerance to {} mm.", decimal(mm, 6)));
    }
    if run.claim.roles.contains(&Role::Validator) {
        reservations.push("Only accepting and refusing were tested, and no geometry.".to_owned());
    }
    if run.by_hand {
        reservations.push("The product was run by hand, and the results that were handed back were judged.".to_owned());
    }
    reservations.extend(of_output(&run.conditions));
    if let Some(own_result) = run.conditions.own_result.as_ref().filter(|_| run.claim.roles.contains(&Role::Writer)) {
        reservations
            .extend(of_output(own_result).iter().map(|sentence| format!("The writer's own result: {sentence}")));
    }
    reservations
}

/// What an output that is described like this cannot show.
fn of_output(conditions: &Conditions) -> Vec<String> {
    let mut reservations = Vec::new();
    if conditions.units == Units::File {
        reservations.push("The output is in each file's own unit, so units were not tested.".to_owned());
    }
    if conditions.output.kind().is_some_and(|kind| kind.abilities().is_measured) {
        let measured = "Samples were measured at points; lettering and the shapes of notches were not judged.";
        reservations.push(measured.to_owned());
    }
    for (action, other) in &conditions.same_tool {
        reservations.push(format!("One tool does both {action} and {other}, so they were not told apart."));
    }
    reservations
}
