//! What the targets do with a fuzzer's bytes. An error is a right answer; a panic, a hang or a disagreement is not.

mod mutate;
mod round_trip;
mod xml;

use cutcert_formats::cutter::{Kind, Settings, Unit};
use cutcert_formats::{Format, Limit, Limits, Observation, Options, Request, Source};
use cutcert_generators::zip::{Entry, Packing};
use cutcert_geometry::flatten_all;
use cutcert_suites::Suite;
use memchr::memmem;
pub use mutate::mutate;
pub use round_trip::round_trip;
pub use xml::xml;

/// Low enough that work within them takes no more than a second.
fn limits() -> Limits {
    let mut limits = Limits::default();
    limits.set(Limit::UnpackedBytes, 1 << 22);
    limits.set(Limit::Elements, 200_000);
    limits.set(Limit::Instances, 10_000);
    limits.set(Limit::Triangles, 50_000);
    limits
}

/// An archive of stored entries, packed again with the sizes and checksums that a mutation has spoiled.
pub fn repacked(data: &[u8]) -> Vec<u8> {
    const HEADER: usize = 30;
    if !data.starts_with(b"PK") {
        return data.to_vec();
    }
    let data = &data[..memmem::find(data, b"PK\x01\x02").unwrap_or(data.len())];
    let starts: Vec<usize> = memmem::find_iter(data, b"PK\x03\x04").chain([data.len()]).collect();
    let entry = |ends: &[usize]| {
        let (header, rest) = data[ends[0]..ends[1]].split_at_checked(HEADER)?;
        let (name, content) = rest.split_at_checked(header[26].into())?;
        Some(Entry::new(&String::from_utf8_lossy(name), content.to_vec()))
    };
    Packing { stored: true, ..Packing::default() }.pack(starts.windows(2).filter_map(entry).collect())
}

/// JSON has no infinity and no arc without a chord, so this finds geometry that arithmetic has spoiled.
fn assert_survives_json(observation: &Observation) {
    let steps = observation.strokes.iter().map(|stroke| stroke.path.segments.len());
    // Larger ones would take most of the time.
    if steps.chain(observation.meshes.iter().map(|named| named.mesh.triangles.len())).sum::<usize>() < 500 {
        let again = Observation::from_json(&Kind::Json.write(observation).unwrap(), &Limits::default()).unwrap();
        assert_eq!(
            (&again.strokes, &again.texts, &again.meshes),
            (&observation.strokes, &observation.texts, &observation.meshes)
        );
    }
}

/// Checks a file, and shows each area of it.
pub fn format(id: &str, bytes: Vec<u8>) {
    let (suite, mut options) = (Suite::named(id).unwrap(), Options::default());
    let format: &Format = suite.format();
    let source = Source::from_bytes(&format!("input.{}", format.extensions[0]), bytes);
    options.limits = limits();
    options.tool_width_mm = 1.2;
    let _ = format.check(&source, &options);
    for area in suite.areas {
        let mut request = Request::for_area(area.id);
        request.probes.push([1.0, 2.0, 3.0].into());
        if let Ok(shown) = format.show(&source, &request, &options) {
            assert_survives_json(&shown.observation);
        }
    }
}

/// Whatever starts like a file is one; anything else is the data section of a file of another schema.
pub fn part21(data: &[u8]) {
    let head = b"ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');FILE_SCHEMA(('S'));ENDSEC;DATA;";
    format(
        "rwpm",
        if data.starts_with(b"ISO") { data.to_vec() } else { [head, data, b"ENDSEC;END-ISO-10303-21;"].concat() },
    );
}

/// Has the formula evaluated, as the colour of a part around the probe.
pub fn formula(text: &str) {
    let vertices = [[0, 0, 0], [9, 0, 0], [0, 9, 0], [0, 0, 9]]
        .map(|[x, y, z]| format!("<vertex><coordinates><x>{x}</x><y>{y}</y><z>{z}</z></coordinates></vertex>"))
        .concat();
    let triangles = [[0, 2, 1], [0, 1, 3], [1, 2, 3], [2, 0, 3]]
        .map(|[a, b, c]| format!("<triangle><v1>{a}</v1><v2>{b}</v2><v3>{c}</v3></triangle>"))
        .concat();
    let color = format!("<color><r><![CDATA[{text}]]></r><g>0</g><b>0</b></color>");
    let texture = "<texture id='1' width='2' height='2' tiled='true'>AAECAw==</texture>";
    let mesh = format!("<mesh><vertices>{vertices}</vertices><volume>{triangles}</volume></mesh>");
    format("amf", format!("<amf><object id='0'>{color}{mesh}</object>{texture}</amf>").into_bytes());
}

/// Reads a product's output, and takes the first step of measuring it.
pub fn cutter_file(kind: &str, data: &[u8]) {
    let mut settings = Settings::default();
    settings.unit = Some(Unit::Mm);
    settings.limits = limits();
    if let Ok(shown) = kind.parse::<Kind>().unwrap().read(&Source::from_bytes("output", data.to_vec()), &settings) {
        assert_survives_json(&shown.observation);
        let _ = flatten_all(shown.observation.strokes.iter().map(|stroke| &stroke.path), 10.0);
        let _ = shown.observation.merged_mesh().area();
    }
}
