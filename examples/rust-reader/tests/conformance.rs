use std::process::ExitCode;

use cutcert::formats::{Format, Options, Source};
use cutcert::reports::Conditions;
use cutcert::suites::{Case, Claim, Suite};
use cutcert::{Response, Trials};

/// Call your reader here. cutcert's own stands in for it.
fn read(case: &Case) -> Response {
    let file = Source::from_bytes(&case.file_name, case.bytes.clone());
    match Format::named("jane").unwrap().show(&file, &case.request, &Options::default()) {
        Ok(shown) => Response::observed(&shown.observation),
        Err(why) => Response::refused(why),
    }
}

fn main() -> ExitCode {
    let claim = Claim::new(Suite::named("jane").unwrap(), &["cutting"], "basic").unwrap();
    let trials = Trials::of_closure(claim, Conditions::default(), read);
    trials.with_seed(7).with_failures_in(env!("CARGO_TARGET_TMPDIR")).run()
}
