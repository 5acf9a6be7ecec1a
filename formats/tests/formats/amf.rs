//! AMF's formulas, textures and ids, as a probe sees them.

use cutcert_formats::{Error, Format, Options, Request, Shown, Source};
use cutcert_geometry::Point3;

/// A tetrahedron around every probe. `extra` stands in its object, before the mesh.
fn object(id: &str, extra: &str) -> String {
    let vertices = [[-9, -9, -9], [90, -9, -9], [-9, 90, -9], [-9, -9, 90]]
        .map(|[x, y, z]| format!("<vertex><coordinates><x>{x}</x><y>{y}</y><z>{z}</z></coordinates></vertex>"));
    let triangles = [[0, 2, 1], [0, 1, 3], [0, 3, 2], [1, 2, 3]]
        .map(|[a, b, c]| format!("<triangle><v1>{a}</v1><v2>{b}</v2><v3>{c}</v3></triangle>"));
    let (vertices, triangles) = (vertices.concat(), triangles.concat());
    format!(
        "<object id='{id}'>{extra}<mesh><vertices>{vertices}</vertices><volume>{triangles}</volume></mesh></object>"
    )
}

fn painted(red: &str) -> String {
    object("1", &format!("<color><r>{red}</r><g>0</g><b>0</b></color>"))
}

/// The content starts on line 2.
fn source(content: &str) -> Source {
    Source::from_bytes("a.amf", format!("<?xml version='1.0' encoding='UTF-8'?><amf>\n{content}</amf>").into_bytes())
}

fn show(content: &str, probes: &[Point3]) -> Result<Shown, Error> {
    let mut request = Request::default();
    request.probes = probes.to_vec();
    Format::named("amf").unwrap().show(&source(content), &request, &Options::default())
}

fn red_at(content: &str, probe: Point3) -> f64 {
    show(content, &[probe]).unwrap().observation.values["colors"][0][0].as_f64().unwrap()
}

#[test]
fn rand_gives_the_numbers_of_the_reference_routine() {
    for (arguments, whole) in [
        ("0, 0, 0, 0", 2_345_282_020_u32),
        ("1, 2, 3, 0", 2_435_830_726),
        ("1, 2, 3, 1", 1_238_477_074),
        ("0.5, -0.25, 0, 0", 530_105_666),
        ("0.1, 0.2, 0.3, 2", 308_530_885),
    ] {
        let red = red_at(&painted(&format!("rand({arguments})")), Point3::default());
        assert_eq!(red, f64::from(whole) / f64::from(u32::MAX));
    }
}
