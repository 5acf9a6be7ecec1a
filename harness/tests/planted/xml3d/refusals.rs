//! What cutcert's own reader does with files that no case holds: those it cannot read, and those that blow up.

use std::io::{Cursor, Write};

use cutcert::formats::{Error, Format, Limit, Options, Report, Request, Shown, Source};
use libtest_mimic::Trial;

use crate::trials::asserting;

const MESH: &[u8] = b"<XMLRepresentation><Root><Rep><Faces><Face triangles='0 1 2'/></Faces>\
<VertexBuffer><Positions>0 0 0,1 0 0,0 1 0</Positions></VertexBuffer></Rep></Root></XMLRepresentation>";

pub fn trials() -> Vec<Trial> {
    vec![
        asserting("3dxml::what_cannot_be_read_is_named", what_cannot_be_read_is_named),
        asserting("3dxml::blow_ups_are_refused_before_they_are_built", blow_ups_are_refused_before_they_are_built),
        asserting(
            "3dxml::a_fault_blocks_only_the_area_that_needs_the_value",
            a_fault_blocks_only_the_area_that_needs_the_value,
        ),
    ]
}

/// `depth` levels of `copies` instances each, over one representation.
fn model(version: &str, format: &str, depth: usize, copies: usize, rest: &str) -> String {
    let ends = |owner: usize, target: &str| {
        format!("<IsAggregatedBy>{owner}</IsAggregatedBy><IsInstanceOf>{target}</IsInstanceOf>")
    };
    let level = |i: usize| {
        let instances =
            (0..copies).map(|k| format!("<Instance3D id='{i}.{k}'>{}</Instance3D>", ends(i - 1, &i.to_string())));
        format!("<Reference3D id='{i}'/>{}", instances.collect::<String>())
    };
    format!(
        "<Model_3dxml xmlns='http://www.3ds.com/xsd/3DXML'><Header><SchemaVersion>{version}</SchemaVersion></Header>\
<ProductStructure root='0'><Reference3D id='0'/>{}<ReferenceRep id='r' format='{format}' associatedFile='urn:3DXML:a.3DRep'/>\
<InstanceRep id='i'>{}</InstanceRep></ProductStructure>{rest}</Model_3dxml>",
        (1..=depth).map(level).collect::<String>(),
        ends(depth, "r")
    )
}

fn zipped(model: &str, mesh: &[u8]) -> Source {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in [
        ("Manifest.xml", &b"<Manifest><Root>a.3dxml</Root></Manifest>"[..]),
        ("a.3dxml", model.as_bytes()),
        ("a.3DRep", mesh),
    ] {
        zip.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        zip.write_all(bytes).unwrap();
    }
    Source::from_bytes("a.3dxml", zip.finish().unwrap().into_inner())
}

fn check(source: &Source) -> Report {
    Format::named("3dxml").unwrap().check(source, &Options::default()).unwrap()
}

fn show(source: &Source, area: &str) -> Result<Shown, Error> {
    Format::named("3dxml").unwrap().show(source, &Request::for_area(area), &Options::default())
}

fn what_cannot_be_read_is_named() {
    let (binary, old) = (b"V5_CFV3\0\0\0", model("3.0", "TESSELLATED", 1, 1, ""));
    for (source, name) in [
        (zipped(&model("4.3", "UVR", 1, 1, ""), binary), "UVR geometry in `a.3DRep`"),
        (zipped(&model("4.3", "TESSELLATED", 1, 1, ""), binary), "UVR geometry in `a.3DRep`"),
        (zipped(&model("4.3", "EXACT", 1, 1, ""), b""), "`EXACT` geometry"),
        (zipped(&old, MESH), "schema `3.0`"),
        (Source::from_bytes("a.3dxml", old.clone().into_bytes()), "schema `3.0`"),
    ] {
        let report = check(&source);
        assert!(report.findings.is_empty() && report.unchecked.concat().contains(name), "{name}: {report:?}");
        for area in ["structure", "appearance"] {
            assert!(matches!(show(&source, area), Err(Error::Unsupported(why)) if why.contains(name)), "{name}");
        }
    }
}

fn blow_ups_are_refused_before_they_are_built() {
    let strip =
        String::from_utf8_lossy(MESH).replace("triangles='0 1 2'", &format!("strips='{}'", "0 1 2 ".repeat(5000)));
    for (depth, copies, mesh, wanted) in [
        (80, 2, MESH, Limit::Instances),
        (20_000, 1, MESH, Limit::Nesting),
        (10, 2, strip.as_bytes(), Limit::Triangles),
    ] {
        let source = zipped(&model("4.3", "TESSELLATED", depth, copies, ""), mesh);
        assert!(check(&source).is_conforming());
        assert!(matches!(show(&source, "structure"), Err(Error::Limit { limit, .. }) if limit == wanted), "{wanted:?}");
    }
}

fn a_fault_blocks_only_the_area_that_needs_the_value() {
    let source =
        zipped(&model("4.3", "TESSELLATED", 1, 2, "\n<DefaultView><DefaultViewProperty/></DefaultView>"), MESH);
    assert_eq!(show(&source, "structure").unwrap().observation.merged_mesh().triangles.len(), 2);
    let Err(Error::Unclear(findings)) = show(&source, "appearance") else { panic!("the view has no clear meaning") };
    assert_eq!(
        (findings[0].part.as_deref(), findings[0].line, findings[0].column),
        (Some("a.3dxml"), Some(2), Some(14))
    );
}
