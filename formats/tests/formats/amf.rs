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

/// Neighbours that are the same double.
const EVEN: &str = "9007199254740992";
const ODD: &str = "9007199254740993";

fn constellation(id: &str, member: &str) -> String {
    format!("<constellation id='{id}'><instance objectid='{member}'/></constellation>")
}

fn built(content: &str) -> Vec<String> {
    show(content, &[]).unwrap().observation.meshes.into_iter().map(|mesh| mesh.name).collect()
}

#[test]
fn large_ids_that_differ_stay_different() {
    for ids in
        [[EVEN, ODD], ["9223372036854775806", "9223372036854775807"], ["-9223372036854775806", "-9223372036854775807"]]
    {
        let content = ids.map(|id| object(id, "")).concat();
        assert!(findings(&content).is_empty(), "{ids:?}");
        assert_eq!(built(&content), ids.map(|id| format!("object {id}")));
    }
}

#[test]
fn a_reference_to_the_neighbour_of_a_large_id_dangles() {
    let corners =
        ["utex1", "utex2", "utex3", "vtex1", "vtex2", "vtex3"].map(|name| format!("<{name}>0</{name}>")).concat();
    let texmap = format!("<texmap rtexid='{ODD}'>{corners}</texmap></triangle>");
    let material = format!("<material id='{EVEN}'/>");
    let mixture = format!("<material id='1'><composite materialid='{ODD}'>1</composite></material>");
    for (kind, content) in [
        ("object or constellation", object(EVEN, "") + &constellation("1", ODD)),
        ("material", object("1", "").replace("<volume>", &format!("<volume materialid='{ODD}'>")) + &material),
        ("material", object("1", "") + &material + &mixture),
        ("texture", object("1", "").replacen("</triangle>", &texmap, 1) + &texture(EVEN, "")),
        ("texture", painted(&format!("tex({ODD}, 1, 1)")) + &texture(EVEN, "")),
    ] {
        assert_eq!(only_finding(&content).message, format!("there is no {kind} with the id {ODD}"));
    }
}

#[test]
fn tex_samples_the_texture_that_it_names() {
    let (black, white) = ("AA==", "/w==");
    let textures = [(EVEN, black), (ODD, white), ("-9007199254740993", white), ("7", white), ("0", white)];
    let textures = textures.map(|(id, data)| texture(id, data)).concat();
    let red = |id: &str| red_at(&(painted(&format!("tex({id}, 1, 1)")) + &textures), Point3::default());
    for id in
        [ODD, "-9007199254740993", "9007199254740993.0", "(9007199254740993)", "+7", " 007 ", "7.", "0.7e1", "3 + 4"]
    {
        assert_eq!(red(id), 1.0, "{id}");
    }
    for id in [EVEN, "9007199254740993 + 0", "0 / 0"] {
        assert_eq!(red(id), 0.0, "{id}");
    }
}

#[test]
fn tex_does_not_round_an_id() {
    for (id, fault) in [
        ("9223372036854775808", "too large to be read exactly"),
        ("9.007199254740993e15", "too large to be read exactly"),
        ("1.5", "not a whole number"),
        ("15e-1", "not a whole number"),
        ("1.00000000000000000001", "not a whole number"),
    ] {
        let finding = only_finding(&(painted(&format!("tex({id},1,1)")) + &texture("1", "")));
        assert_eq!((finding.rule, finding.line), ("amf.formula.syntax", Some(2)));
        assert!(finding.message.ends_with(&format!("a texture's id is {fault} at `{id},1,1)`")), "{finding}");
    }
}

#[test]
fn an_id_that_is_too_large_is_named_with_its_place() {
    for id in ["9223372036854775808", "-9223372036854775808", "99999999999999999999"] {
        let finding = only_finding(&object(id, ""));
        assert_eq!((finding.rule, finding.line, finding.column), ("amf.structure.number", Some(2), Some(9)));
        let limit = "a whole number is at most 9223372036854775807 in magnitude";
        assert_eq!(finding.message, format!("`id` of `object`: `{id}` is too large; {limit}"));
        assert!(matches!(show(&object(id, ""), &[]), Err(Error::Unclear(_))));
    }
}

#[test]
fn an_integer_has_the_forms_of_xml_schema_and_no_others() {
    for seven in ["+7", "007", " 7\t", "&#10;+0000000000000000000000007 "] {
        let content = object(seven, "").replace("<v1>1<", "<v1>\n+01 <") + &constellation("-0", "7");
        assert!(findings(&content).is_empty(), "{seven}");
        assert_eq!(built(&content), ["object 7"]);
    }
    for (id, fault) in
        [("7.0", "not a whole number"), ("7e0", "not a whole number"), ("+-7", "not a number"), ("", "empty")]
    {
        assert_eq!(only_finding(&object(id, "")).message, format!("`id` of `object`: `{id}` is {fault}"));
    }
}

#[test]
fn a_high_index_is_taken_for_no_other() {
    let with_index = |index: &str| object("1", "").replace("<v1>1<", &format!("<v1>{index}<"));
    assert_eq!(only_finding(&with_index("4294967297")).rule, "amf.mesh.index");
    assert_eq!(only_finding(&with_index("18446744073709551617")).rule, "amf.structure.number");
    let edges = [EVEN, ODD].map(|end| {
        format!("<edge><v1>0</v1><dx1>1</dx1><dy1>0</dy1><dz1>0</dz1><v2>{end}</v2><dx2>1</dx2><dy2>0</dy2><dz2>0</dz2></edge>")
    });
    let content = object("1", "").replace("</vertices>", &(edges.concat() + "</vertices>"));
    assert_eq!(only_finding(&content).rule, "amf.mesh.index");
}

#[test]
fn a_constellation_named_like_its_object_takes_no_id_of_the_file() {
    let lowest = "-9223372036854775807";
    let content = [object("1", ""), object(lowest, ""), constellation("5", lowest), constellation("1", "1")];
    assert_eq!(only_finding(&content.concat()).message, "an object has the id 1 too");
    assert_eq!(built(&content.concat()), [format!("object {lowest}"), "object 1".to_owned()]);
}
