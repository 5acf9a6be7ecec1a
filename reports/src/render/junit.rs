//! A run as JUnit XML, for CI systems.

use std::time::Duration;

use cutcert_formats::text::{printable, printable_lines};
use cutcert_judge::CaseResult;
use quick_junit::{NonSuccessKind, Report, TestCase, TestCaseStatus, TestSuite};

use crate::record::RunRecord;
use crate::standing::Standing;
use crate::terminal;

fn test_case(result: &CaseResult, standing: Standing, class: &str) -> TestCase {
    let mut status = match standing {
        Standing::Passes => TestCaseStatus::success(),
        Standing::IsOpen | Standing::FailsAsKnown => TestCaseStatus::skipped(),
        Standing::Fails | Standing::PassesNow => TestCaseStatus::non_success(NonSuccessKind::Failure),
        Standing::CouldNotTell => TestCaseStatus::non_success(NonSuccessKind::Error),
    };
    // The library would write U+FFFE as it stands, which is not XML; `printable` spells it out.
    match standing.remark(result) {
        Some(remark) => status.set_message(remark),
        None => status
            .set_type(result.verdict.to_string())
            .set_message(printable(result.headline()))
            .set_description(terminal::failure(result)),
    };
    let mut case = TestCase::new(printable(&result.id), status);
    case.set_classname(class).set_time(Duration::from_millis(result.duration_ms));
    if !result.log_tail.is_empty() {
        case.set_system_out(printable_lines(&result.log_tail));
    }
    case
}

/// One test suite for each area. Cases on open readings and known failures count as skipped.
pub fn junit_xml(run: &RunRecord) -> String {
    let mut report = Report::new(printable(&format!("{} {}", run.product.name, run.product.version)));
    for area in &run.claim.areas {
        let name = printable(&format!("{}.{area}", run.claim.format));
        let mut suite = TestSuite::new(&name);
        suite.add_property(("seed", &*run.suite.seed.to_string()));
        for result in run.results.iter().filter(|result| result.area == *area) {
            suite.add_test_case(test_case(result, Standing::of(result, &run.known_failures), &name));
        }
        report.add_test_suite(suite);
    }
    report.to_string().expect("writing to memory cannot fail")
}
