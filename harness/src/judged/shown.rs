//! What the reference reader makes of a changed file.

use cutcert_formats::{Error, Options, Request, Source};
use cutcert_judge::meets;
use cutcert_suites::{Expectation, Suite};

/// Whether the right answer to `source` meets none of `expected`.
pub fn fails(suite: &Suite, source: &Source, request: &Request, expected: &[Expectation]) -> bool {
    match suite.format().show(source, request, &Options::default()) {
        Ok(shown) => !expected.iter().any(|expected| meets(expected, &shown.observation)),
        // A file that has lost its meaning shows nothing; one that has lost what is asked for does.
        Err(error) => matches!(error, Error::Request(_)),
    }
}
