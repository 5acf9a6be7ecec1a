//! JANE's counts are exact, or have a finding.

use cutcert_formats::{Finding, Format, Options, Request, Source};

use crate::archive::zipped;

/// An order for left shoes of one piece each, less some pieces.
fn order(shoes: u64, excepted: u64) -> Source {
    let manifest = "<manifest><fileEntry mediaType='application/jane' versionString='0.7.0'/></manifest>";
    let flat = "<root2d><componentDependent id='a' materialClassId='m' leftCount='1' rightCount='0' side='left' \
                direction='0' directionTolerance='0'/><geometryDependent id='s'/></root2d>";
    let production = format!(
        "<rootProduction><order id='o' materialsCombinationId='c'><quantity><geometry id='s' leftCount='{shoes}'>\
         <except componentId='a' side='left' count='{excepted}'/></geometry></quantity></order></rootProduction>"
    );
    zipped(
        "a.jane",
        &[
            ("META-INF/manifest.xml", manifest),
            ("general.xml", "<rootGeneral/>"),
            ("2d.xml", flat),
            ("production.xml", &production),
        ],
    )
}

fn faults_of_order(source: &Source) -> Vec<(&'static str, String)> {
    let findings = Format::named("jane").unwrap().check(source, &Options::default()).unwrap().findings;
    let is_of_order = |finding: &Finding| finding.part.as_deref() == Some("production.xml");
    findings.into_iter().filter(is_of_order).map(|finding| (finding.rule, finding.message)).collect()
}

#[test]
fn large_counts_are_shown_and_subtracted_exactly() {
    let (even, odd) = (1 << 53, (1 << 53) + 1);
    let mut request = Request::default();
    request.area = Some("planning".to_owned());
    let shown = Format::named("jane").unwrap().show(&order(odd, even), &request, &Options::default()).unwrap();
    assert_eq!(shown.observation.values["shoes"][0]["count"], odd);
    assert_eq!(shown.observation.values["cut_list"][0]["count"], 1);
    let message = "this leaves -1 left pieces of `a` in size `s`".to_owned();
    assert_eq!(faults_of_order(&order(even, odd)), [("jane.production.negative-count", message)]);
}

#[test]
fn a_count_that_is_too_large_has_a_finding() {
    let faults = faults_of_order(&order(u64::MAX, 1));
    assert!(matches!(&faults[..], [("jane.structure.number", message)] if message.contains("too large")), "{faults:?}");
}
