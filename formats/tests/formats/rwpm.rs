//! What the generated cases cannot show: several faults at once, limits, and arbitrary damage.

use cutcert_formats::{Error, Format, Limit, Options, Request, Source};
use proptest::prelude::*;

const TRIANGLE: &str = "#1=POINT(0.,0.);#2=POINT(4.,0.);#3=POINT(0.,3.);#4=POINT(1.,0.);
#5= &SCOPE #6=POLYLINE((#1,#4,#2,#3,#1)); ENDSCOPE COMPOSITE_CURVE_FEATURE(.BOUNDARY_CUT.,(#6));
#7=BASIC_PATTERN_PIECE('A',$,(#5,#20),$);#8=PATTERN_PIECE(#7,.BASIC.,1);#9=PATTERN('\\X2\\00E9\\X0\\',$,$,(#8));
#10=PATTERN_SIZE(1.,$);#11=PATTERN_SIZE(2.,$);#20=V_NOTCH(#4,0.2,0.2);
#12=GRADE_POINT(#1,'a');#13=GRADE_DELTA(0.,0.);#14=GRADE_DATA_AT_POINT(#12,.F.,(#13),$);
#15=GRADE_POINT(#2,'b');#16=GRADE_DELTA(2.,0.);#17=GRADE_DATA_AT_POINT(#15,.F.,(#16),$);
#18=GRADE_RULES_OF_PIECE('A',$,$,(#14,#17));#19=GRADE_RULES_OF_PATTERN($,(#10,#11),(#18));
#21=READY_TO_WEAR_PATTERN(.CENTIMETER.,#10,#9,#19);";

fn rwpm() -> &'static Format {
    Format::named("rwpm").unwrap()
}

fn text(data: &str) -> String {
    format!(
        "ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','2000-01-01T00:00:00',(''),(''),'','','');\
         FILE_SCHEMA(('RWPM_SCHEMA'));ENDSEC;DATA;\n{data}\nENDSEC;END-ISO-10303-21;"
    )
}

fn source(data: &str) -> Source {
    Source::from_bytes("a.stp", text(data).into_bytes())
}

#[test]
fn faults_after_the_first_are_found_in_their_places() {
    let data = format!("#90=POINT(1.,,2.);\n#91=LINE(#90,#99);\n#92=POINT(.5,\n 1.)\n{TRIANGLE}");
    let report = rwpm().check(&source(&data), &Options::default()).unwrap();
    let found: Vec<_> =
        report.findings.iter().map(|finding| (finding.rule, finding.line.unwrap(), finding.column.unwrap())).collect();
    assert_eq!(
        found,
        [("p21.syntax", 2, 14), ("p21.name.undefined", 3, 1), ("p21.number", 4, 11), ("p21.terminator", 6, 1)]
    );
}

#[test]
fn a_point_between_grade_points_moves_in_proportion() {
    let mut request = Request::default();
    request.size = Some("2".to_owned());
    let values = rwpm().show(&source(TRIANGLE), &request, &Options::default()).unwrap().observation.values;
    assert_eq!(values["notches"][0]["at"], serde_json::json!([15.0, 0.0]));
    assert_eq!(values["pattern"]["style"], "é");
}

#[test]
fn a_notch_does_not_lean_on_an_edge_that_only_rounding_made() {
    let notch = |data: &str| {
        let mut request = Request::default();
        request.size = Some("1".to_owned());
        let strokes = rwpm().show(&source(data), &request, &Options::default()).unwrap().observation.strokes;
        strokes.into_iter().find(|stroke| stroke.action == "notch").unwrap()
    };
    let noisy = TRIANGLE.replace("#1,#4,#2", "#1,#4,#40,#2") + "#40=POINT(1.,1.E-16);";
    assert!(notch(&noisy).path.start.distance(notch(TRIANGLE).path.start) < 1e-9);
}

#[test]
fn a_quantity_is_exact_or_has_a_finding() {
    let with_quantity = |quantity: u64| source(&TRIANGLE.replace(".BASIC.,1", &format!(".BASIC.,{quantity}")));
    let show = |quantity| rwpm().show(&with_quantity(quantity), &Request::default(), &Options::default());
    let exact = (1 << 53) - 1;
    assert_eq!(show(exact).unwrap().observation.values["pieces"][0]["count"], exact);
    for quantity in [exact + 2, u64::MAX] {
        let Err(Error::Unclear(findings)) = show(quantity) else { panic!("{quantity} was shown") };
        assert_eq!(findings[0].rule, "rwpm.attribute.range");
        assert_eq!(findings[0].message, "`quantity` of the `PATTERN_PIECE` `#8` is too large to hold exactly");
    }
}

#[test]
fn a_control_character_between_instances_does_not_conform() {
    let conforms = |level: &str, between: char| {
        let file = text(&format!("#1=POINT(0.,0.);{between}#2=POINT(1.,0.);")).replace("2;1", level);
        rwpm().check(&Source::from_bytes("a.stp", file.into_bytes()), &Options::default()).unwrap().is_conforming()
    };
    for byte in (0..=31_u8).chain([127, 160]).map(char::from) {
        assert_eq!(conforms("2;1", byte), matches!(byte, '\n' | '\r'), "{byte:?}");
    }
    assert!(conforms("4;1", '\t') && !conforms("4;1", '\0'));
}

#[test]
fn a_quarter_may_end_on_two_mirror_lines() {
    let is_open_with = |features: &str| {
        let lines = "#30=LINE(#1,#2);#31=ORIENTATION_CONSTRAINT(.MIRROR_LINE.,#30);\
                     #32=LINE(#1,#3);#33=ORIENTATION_CONSTRAINT(.MIRROR_LINE.,#32);";
        let quarter = TRIANGLE.replace("#1,#4,#2,#3,#1", "#2,#3").replace("(#5,#20)", features) + lines;
        let report = rwpm().check(&source(&quarter), &Options::default()).unwrap();
        report.findings.iter().any(|finding| finding.message.contains("no other boundary cut"))
    };
    assert!(!is_open_with("(#5,#31,#33)"));
    assert!(is_open_with("(#5,#31)") && is_open_with("(#5,#33)"));
}

#[test]
fn deep_nesting_is_a_limit() {
    for opening in ["(", "A(", "&SCOPE #1="] {
        let data = format!("#1={}{}", if opening == "(" { "A" } else { "" }, opening.repeat(100_000));
        let outcome = rwpm().check(&source(&data), &Options::default());
        assert!(matches!(outcome, Err(Error::Limit { limit: Limit::Nesting, .. })), "{opening}");
    }
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(3000))]

    #[test]
    fn a_damaged_file_that_has_no_finding_has_a_meaning(
        edits in prop::collection::vec((any::<prop::sample::Index>(), 0..6_usize, "[#(),;$'/*=.&E0-9\\\\\n]{0,2}"), 1..3),
    ) {
        let mut damaged = text(TRIANGLE);
        for (at, removed, inserted) in edits {
            let at = at.index(damaged.len());
            damaged.replace_range(at..damaged.len().min(at + removed), &inserted);
        }
        let source = Source::from_bytes("a.stp", damaged.into_bytes());
        let is_clean = rwpm().check(&source, &Options::default()).unwrap().findings.is_empty();
        let shown = rwpm().show(&source, &Request::default(), &Options::default());
        prop_assert!(!is_clean || matches!(shown, Ok(_) | Err(Error::Unmeasurable(_))));
    }
}
