//! What every trial uses.

use libtest_mimic::Failed;

pub fn require(holds: bool, otherwise: impl Into<Failed>) -> Result<(), Failed> {
    if holds { Ok(()) } else { Err(otherwise.into()) }
}
