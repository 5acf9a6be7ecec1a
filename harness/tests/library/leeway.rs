//! What passes in a case on an open reading.

use cutcert::Response;
use cutcert::formats::{Limits, Options, Source};
use cutcert::reports::{CaseResult, Conditions, Ending};
use cutcert::suites::{Case, Leeway, Suite};

fn case(name: &str) -> Case {
    let purposes = Suite::named("ptx").unwrap().purposes();
    purposes.iter().find(|purpose| purpose.id == format!("ptx.solids.open.{name}")).unwrap().case(1)
}

fn judged(case: &Case, response: &Response) -> CaseResult {
    cutcert::judge_response(case, &Conditions::default(), response, &Limits::default())
}

fn wrong_responses() -> [Response; 2] {
    [Response::accepted("{}"), Response::ended(Ending::Crashed { how: "panicked".to_owned() })]
}

#[test]
fn a_listed_reading_passes_and_is_recorded_and_nothing_else_does() {
    let (cap, cup) = (case("cap"), case("cup"));
    let source = Source::from_bytes(&cap.file_name, cap.bytes.clone());
    let shown = Suite::named("ptx").unwrap().format().show(&source, &cap.request, &Options::default()).unwrap();
    let capped = judged(&cap, &Response::observed(&shown.observation));
    assert_eq!((capped.fails(), capped.reading_taken.as_deref()), (false, Some("caps the end")));

    let refused = judged(&cup, &Response::refused("goes back"));
    assert_eq!((refused.fails(), refused.reading_taken.as_deref()), (false, Some("refuses the file")));
    assert!(judged(&cap, &Response::refused("ends off the axis")).fails());
    assert!(wrong_responses().iter().all(|wrong| judged(&cap, wrong).fails() && judged(&cup, wrong).fails()));
}

#[test]
fn a_case_that_lists_no_readings_decides_nothing() {
    let mut stored = case("cap");
    stored.leeway = Leeway::Unbounded;
    assert!(wrong_responses().iter().all(|wrong| !judged(&stored, wrong).fails()));
}
