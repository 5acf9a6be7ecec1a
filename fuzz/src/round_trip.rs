//! What the generators write is read, and what is shown can be written and read again.

use cutcert_formats::cutter::{Kind, Settings};
use cutcert_formats::{Observation, Options, Source};
use cutcert_geometry::{flatten_all, hausdorff};
use cutcert_suites::Demand;
use cutcert_suites::fuzz::Design;

const ACCURACY: f64 = 0.002;

pub fn round_trip(design: &Design) {
    let Some(case) = design.case() else { return };
    let (format, source) = (design.suite().format(), Source::from_bytes(&case.file_name, case.bytes));
    let shown = format.show(&source, &case.request, &Options::default());
    assert!(case.demand != Demand::Refuse || shown.is_err(), "a file with no clear meaning was shown");
    if case.demand != Demand::Read {
        return;
    }
    let report = format.check(&source, &Options::default()).unwrap();
    assert!(report.is_conforming(), "{:?}", report.findings);
    let observation = shown.unwrap().observation;
    let lines =
        |drawing: &Observation| flatten_all(drawing.strokes.iter().map(|stroke| &stroke.path), ACCURACY).unwrap();
    for kind in [Kind::Json, Kind::Dxf, Kind::Svg].into_iter().filter(|_| !observation.strokes.is_empty()) {
        let written = Source::from_bytes("output", kind.write(&observation).unwrap());
        let again = kind.read(&written, &Settings::default()).unwrap().observation;
        assert!(hausdorff(&lines(&observation), &lines(&again), ACCURACY) < 4.0 * ACCURACY, "{kind}");
    }
}
