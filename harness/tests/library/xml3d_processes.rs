//! Processes that are spread over several documents of a 3D XML archive.

use cutcert::formats::{Error, Format, Options, Request, Shown, Source};
use cutcert_generators::zip::{Entry, Packing};

fn model(name: &str, content: &str) -> Entry {
    let header = "<Header><SchemaVersion>4.3</SchemaVersion></Header>";
    let text = format!("<Model_3dxml xmlns='http://www.3ds.com/xsd/3DXML'>{header}{content}</Model_3dxml>");
    Entry::new(name, text.into_bytes())
}

/// A process of one step, which is an instance of `step`.
fn process(step: &str) -> String {
    format!(
        "<PROCESS root='1'><DELFmiFunctionReference id='1'/><DELFmiFunctionReference id='2'/>\
         <DELFmiFunctionInstance id='3'><IsAggregatedBy>1</IsAggregatedBy><IsInstanceOf>{step}</IsInstanceOf>\
         </DELFmiFunctionInstance></PROCESS>"
    )
}

/// Shows a conforming archive whose second process has `step`, and implements a product.
fn show(step: &str) -> Result<Shown, Error> {
    let products = "<ProductStructure root='1'><Reference3D id='1'/><Reference3D id='2'/><Instance3D id='3'>\
        <IsAggregatedBy>1</IsAggregatedBy><IsInstanceOf>2</IsInstanceOf></Instance3D></ProductStructure>";
    let ends = [("Source", 5, "3"), ("Target", 3, "urn:3DXML:a.3dxml#3")].map(|(role, semantics, id)| {
        format!(
            "<PLMRelation><C_Semantics>Reference{semantics}</C_Semantics><C_Role>PLM_ImplementLink_{role}</C_Role>\
             <Ids><id>{id}</id></Ids></PLMRelation>"
        )
    });
    let links = format!(
        "<DELFmiFunctionalModelImplementCnx><DELFmiProcessImplementCnx id='4'>{}</DELFmiProcessImplementCnx>\
         </DELFmiFunctionalModelImplementCnx>",
        ends.concat()
    );
    let entries = vec![
        Entry::new("Manifest.xml", b"<Manifest><Root>a.3dxml</Root></Manifest>".to_vec()),
        model("a.3dxml", &(products.to_owned() + &process("2"))),
        model("b.3dxml", &(process(step) + &links)),
    ];
    let (format, source) =
        (Format::named("3dxml").unwrap(), Source::from_bytes("a.3dxml", Packing::default().pack(entries)));
    let report = format.check(&source, &Options::default()).unwrap();
    assert!(report.is_conforming(), "{:?}", report.findings);
    format.show(&source, &Request::for_area("process"), &Options::default())
}

#[test]
fn the_root_is_the_process_that_no_other_holds() {
    let shown = show("urn:3DXML:a.3dxml#1").unwrap();
    assert_eq!(shown.observation.values["processes"].as_array().unwrap().len(), 3);
}

#[test]
fn a_second_tree_conforms_and_is_never_dropped() {
    let error = show("2").unwrap_err().to_string();
    assert!(error.contains("`1` in `b.3dxml` is the root of a second tree"), "{error}");
}
