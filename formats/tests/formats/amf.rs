//! AMF's formulas, textures and ids, as a probe sees them.

use cutcert_formats::{Error, Finding, Format, Options, Request, Shown, Source};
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

fn findings(content: &str) -> Vec<Finding> {
    Format::named("amf").unwrap().check(&source(content), &Options::default()).unwrap().findings
}

fn only_finding(content: &str) -> Finding {
    let mut findings = findings(content);
    assert_eq!(findings.len(), 1, "{findings:?}");
    findings.remove(0)
}

/// One row of eight pixels.
fn texture(id: &str, data: &str) -> String {
    format!("<texture id='{id}' width='8' height='1'>{data}</texture>")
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

fn assert_decodes(data: &str, bytes: &str) {
    let content = painted("tex(1, x, 1)") + &texture("1", data);
    assert!(findings(&content).is_empty(), "{data:?}");
    let pixel = |x: u8| (red_at(&content, Point3::new(x.into(), 0.0, 0.0)) * 255.0).round() as u8;
    let mut expected = bytes.as_bytes().to_vec();
    expected.resize(8, 0);
    assert_eq!((1..=8).map(pixel).collect::<Vec<_>>(), expected, "{data:?}");
}

#[test]
fn a_texture_decodes_the_vectors_of_rfc_4648() {
    for (length, data) in ["", "Zg==", "Zm8=", "Zm9v", "Zm9vYg==", "Zm9vYmE=", "Zm9vYmFy"].into_iter().enumerate() {
        assert_decodes(data, &"foobar"[..length]);
    }
}

#[test]
fn a_texture_may_have_white_space_any_padding_and_spare_bits() {
    for data in ["Zm9vYg", "Zm9vYg=", "Zm9vYg=====", "\n Z m9\tv&#13;\nYg = =\n", "Zm9vYh=="] {
        assert_decodes(data, "foob");
    }
    assert_decodes("fn5+Pz8/", "~~~???");
    assert_decodes(" == ", "");
}

#[test]
fn a_faulty_texture_is_told_its_first_fault() {
    for (data, fault) in [
        ("Zm9vY", "ends with a lone Base64 digit"),
        ("Z===", "ends with a lone Base64 digit"),
        ("Zg==Zg==", "holds `=`, which is no Base64 digit"),
        ("Z-9v_", "holds `-`, which is no Base64 digit"),
        ("Zmé", "holds `é`, which is no Base64 digit"),
    ] {
        let finding = only_finding(&(object("1", "") + &texture("1", data)));
        assert_eq!((finding.rule, finding.message), ("amf.texture.base64", format!("the texture's data {fault}")));
    }
}
