//! A program written against the first release. It must compile and pass as it stands: add to it, and change nothing.

use cutcert::formats::cutter::{Kind, Unit};
use cutcert::formats::{Limits, Options, Source};
use cutcert::geometry::{Point, Transform};
use cutcert::reports::{
    CaseResult, Certificate, ClaimRecord, Comparison, Conclusion, Conditions, Counts, Difference, Ending, Output,
    Product, Role, RunRecord, SCHEMA_VERSION, SuiteRecord, Units, Verdict, badge_svg, certificate_html,
    certificate_pdf, junit_xml, report_html, terminal,
};
use cutcert::suites::{Case, Claim, Expectation, Placement, Suite};

fn claim_and_case() -> (Claim, Case) {
    let claim = Claim::new(Suite::named("jane").unwrap(), &["cutting"], "basic").unwrap();
    let case = claim.purposes().find(|purpose| purpose.id == "jane.cutting.keyhole").unwrap().case(1);
    (claim, case)
}

fn observed(case: &Case) -> cutcert::formats::Observation {
    let source = Source::from_bytes(&case.file_name, case.bytes.clone());
    Suite::named("jane").unwrap().format().show(&source, &case.request, &Options::default()).unwrap().observation
}

#[test]
fn it_judges_and_compares() {
    let (_, case) = claim_and_case();
    let mut observation = observed(&case);
    let expectation = Expectation::like(&observation, 0.1);
    for stroke in &mut observation.strokes {
        stroke.path = stroke.path.transformed(Transform::shift(Point::new(5.0, 0.0)));
    }
    let comparison: Comparison = cutcert::compare(&expectation, &observation, &Conditions::default()).unwrap();
    let difference: &Difference = &comparison.differences[0];
    assert!(terminal::difference(difference).contains(&difference.message));

    let mut conditions = Conditions::default();
    conditions.output = Output::File(Kind::Dxf);
    conditions.units = Units::Fixed(Unit::Mm);
    conditions.tool_width_mm = 0.0;
    conditions.same_tool.insert("etch".to_owned(), "mark".to_owned());
    conditions.loosened_to_mm = None;
    let output = Kind::Dxf.write(&observation).unwrap();
    for (placement, verdict) in [(Placement::AsDrawn, Verdict::WrongResult), (Placement::Shifted, Verdict::Pass)] {
        conditions.placement = placement;
        let result: CaseResult =
            cutcert::judge(&case, Ending::Accepted, Some(&output), &conditions, &Limits::default());
        assert_eq!((result.verdict, result.fails()), (verdict, verdict != Verdict::Pass));
    }
}

#[test]
fn it_makes_a_record_and_renders_it() {
    let (claim, case) = claim_and_case();
    let result = cutcert::judge(&case, Ending::Refused, None, &Conditions::default(), &Limits::default());
    assert!(terminal::failure(&result).contains(result.headline()));
    let mut record = RunRecord::new(
        Product::default(),
        ClaimRecord::new(&claim, vec![Role::Reader]),
        SuiteRecord::new(&claim, 1, &[case]),
        Conditions::default(),
    );
    record.results.push(result);
    record.result_conditions = None;
    record.finished = Some("2026-01-02T03:04:05Z".to_owned());
    assert_eq!((record.schema_version, Counts::of(&record.results).failed), (SCHEMA_VERSION, 1));
    assert!(terminal::summary(&record.results).contains("wrongly refused"));
    assert!(report_html(&record).contains("jane.cutting.keyhole") && junit_xml(&record).contains("<failure"));

    let certificate = Certificate::of(&record).unwrap();
    assert_eq!(certificate.result, Conclusion::Fail);
    assert!(certificate_html(&certificate).contains("Assomac JANE") && badge_svg(&certificate).contains("<svg"));
    assert!(certificate_pdf(&certificate).unwrap().starts_with(b"%PDF"));
}
