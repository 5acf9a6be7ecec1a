//! 3D XML's channels are exact, or have a finding.

use cutcert_formats::{Format, Options, Request, Source};

use crate::archive::zipped;

/// One triangle, with texture coordinates in two channels and a material on the second.
fn with_channels(channels: [u64; 2]) -> Source {
    let document = |content: &str| {
        format!(
            "<Model_3dxml xmlns='http://www.3ds.com/xsd/3DXML'><Header><SchemaVersion>4.3</SchemaVersion></Header>\
             {content}</Model_3dxml>"
        )
    };
    let model = document(
        "<ProductStructure root='1'><Reference3D id='1'/>\
         <ReferenceRep id='2' format='TESSELLATED' associatedFile='urn:3DXML:a.3DRep'/>\
         <InstanceRep id='3'><IsAggregatedBy>1</IsAggregatedBy><IsInstanceOf>2</IsInstanceOf></InstanceRep>\
         </ProductStructure>",
    );
    let materials = document("<CATMaterialRef><CATMatReference id='1'/></CATMaterialRef>");
    let sets = channels.map(|channel| format!("<TextureCoordinates channel='{channel}'>0,0,0</TextureCoordinates>"));
    let mesh = format!(
        "<XMLRepresentation><Root><SurfaceAttributes><MaterialApplication mappingChannel='{}'>\
         <MaterialId id='urn:3DXML:CATMaterialRef.3dxml#1'/></MaterialApplication></SurfaceAttributes>\
         <Faces><Face triangles='0 1 2'/></Faces>\
         <VertexBuffer><Positions>0 0 0,1 0 0,0 1 0</Positions>{}</VertexBuffer></Root></XMLRepresentation>",
        channels[1],
        sets.concat()
    );
    let manifest = "<Manifest><Root>a.3dxml</Root></Manifest>";
    zipped(
        "a.3dxml",
        &[("Manifest.xml", manifest), ("a.3dxml", &model), ("CATMaterialRef.3dxml", &materials), ("a.3DRep", &mesh)],
    )
}

fn tripped(channels: [u64; 2]) -> Vec<&'static str> {
    let report = Format::named("3dxml").unwrap().check(&with_channels(channels), &Options::default()).unwrap();
    report.findings.iter().map(|finding| finding.rule).collect()
}

#[test]
fn large_channels_that_differ_stay_different() {
    let (even, odd) = (1 << 53, (1 << 53) + 1);
    assert_eq!(tripped([even, odd]), [""; 0]);
    assert_eq!(tripped([odd, odd]), ["3dxml.mesh.channel"]);
    let values = |area: &str| {
        let mut request = Request::default();
        request.area = Some(area.to_owned());
        let shown = Format::named("3dxml").unwrap().show(&with_channels([even, odd]), &request, &Options::default());
        shown.unwrap().observation.values
    };
    assert_eq!(values("structure")["vertex_buffers"][0]["channels"][1]["channel"], odd);
    assert_eq!(values("appearance")["face_materials"][0]["layers"][0]["channel"], odd);
}

#[test]
fn a_channel_that_is_too_large_has_a_finding() {
    assert_eq!(tripped([u64::MAX, 1]), ["3dxml.structure.number"]);
}
