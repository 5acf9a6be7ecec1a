//! Valid purposes that are combined give a valid file.

use cutcert_formats::{Options, Source};
use cutcert_suites::{Purpose, Suite};
use libtest_mimic::Failed;

use crate::support::require;

/// Whether the purposes go together at all.
fn conforms_with(suite: &Suite, first: &Purpose, others: &[&Purpose], seed: u64) -> Result<bool, Failed> {
    let Some(case) = first.combined(others, seed) else { return Ok(false) };
    let report = suite.format().check(&Source::from_bytes(&case.file_name, case.bytes), &Options::default())?;
    let ids: Vec<&str> = others.iter().chain([&first]).map(|purpose| &*purpose.id).collect();
    let finding = report.findings.first().map(ToString::to_string);
    require(report.is_conforming(), format!("{ids:?} with seed {seed}: {finding:#?}")).map(|()| true)
}

/// These change a finished file, where another purpose may have put an element of the same name and other rules.
pub fn changes_suit_any_company() -> Result<(), Failed> {
    let suite = Suite::named("jane").unwrap();
    let valid = || suite.purposes().iter().filter(|purpose| purpose.is_combinable());
    let mut made = 0;
    for change in valid().filter(|purpose| purpose.id.ends_with("empty-flags") || purpose.id.ends_with("back-taking")) {
        for other in valid() {
            made += usize::from(conforms_with(suite, change, &[other], 0)?);
        }
    }
    require(made > 20, format!("only {made} pairs gave a file"))
}

pub fn combinations_conform(suite: &'static Suite, seeds: u64) -> Result<(), Failed> {
    let (mut random, mut made) = (cutcert_generators::Random::new(0, "combinations"), 0);
    let valid: Vec<&Purpose> = suite.purposes().iter().filter(|purpose| purpose.is_combinable()).collect();
    for seed in 0..125 * seeds {
        let first = random.pick(&valid);
        let same_area: Vec<&Purpose> = valid.iter().copied().filter(|other| other.area == first.area).collect();
        let others: Vec<&Purpose> = (0..random.whole(0, 5)).map(|_| random.pick(&same_area)).collect();
        made += u64::from(conforms_with(suite, first, &others, seed)?);
    }
    require(made >= 25 * seeds, format!("only {made} combinations gave a file"))
}
