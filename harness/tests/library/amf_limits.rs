//! AMF files that are small but ask for a great deal.

use cutcert::formats::{Error, Format, Limit, Options, Report, Request, Shown, Source};

fn tetrahedron(material: usize) -> String {
    let vertices = [[0, 0, 0], [9, 0, 0], [0, 9, 0], [0, 0, 9]]
        .map(|[x, y, z]| format!("<vertex><coordinates><x>{x}</x><y>{y}</y><z>{z}</z></coordinates></vertex>"));
    let triangles = [[0, 2, 1], [0, 1, 3], [1, 2, 3], [2, 0, 3]]
        .map(|[a, b, c]| format!("<triangle><v1>{a}</v1><v2>{b}</v2><v3>{c}</v3></triangle>"));
    format!(
        "<object id='0'><mesh><vertices>{}</vertices><volume materialid='{material}'>{}</volume></mesh></object>",
        vertices.concat(),
        triangles.concat()
    )
}

fn source(body: &str) -> Source {
    Source::from_bytes("part.amf", format!("<?xml version='1.0' encoding='UTF-8'?>\n<amf>\n{body}</amf>").into_bytes())
}

fn check(body: &str) -> Result<Report, Error> {
    Format::named("amf").unwrap().check(&source(body), &Options::default())
}

fn show(body: &str) -> Result<Shown, Error> {
    let mut request = Request::default();
    request.probes.push([1.0, 1.0, 1.0].into());
    Format::named("amf").unwrap().show(&source(body), &request, &Options::default())
}

/// Constellations that each place the one before `copies` times.
fn tower(height: usize, copies: usize) -> String {
    let floor = |id: usize| {
        format!(
            "<constellation id='{id}'>{}</constellation>\n",
            format!("<instance objectid='{}'/>", id - 1).repeat(copies)
        )
    };
    (1..=height).map(floor).chain([tetrahedron(0)]).collect()
}

#[test]
fn an_exploding_instance_tree_conforms_but_is_not_built() {
    assert!(check(&tower(100, 2)).unwrap().is_conforming());
    assert!(matches!(show(&tower(100, 2)), Err(Error::Limit { limit: Limit::Instances, .. })));
    assert!(matches!(show(&tower(100_000, 1)), Err(Error::Limit { limit: Limit::Nesting, .. })));
    assert_eq!(show(&tower(3, 2)).unwrap().observation.meshes.len(), 8);
}

#[test]
fn a_cycle_is_reported_at_the_instance_that_closes_it() {
    let findings = check(&tower(3, 1).replace("objectid='0'", "objectid='3'")).unwrap().findings;
    assert_eq!(
        findings.iter().map(|finding| (finding.rule, finding.line)).collect::<Vec<_>>(),
        [("amf.constellation.cycle", Some(4))]
    );
}

#[test]
fn a_mixture_reached_in_countless_ways_is_resolved_once() {
    let mixture = |id: usize| {
        format!(
            "<material id='{id}'>{}</material>",
            format!("<composite materialid='{}'>1</composite>", id - 1).repeat(2)
        )
    };
    let body: String = (2..=5000).map(mixture).chain(["<material id='1'/>".to_owned(), tetrahedron(5000)]).collect();
    assert_eq!(show(&body).unwrap().observation.values["materials"][0]["1"], 1.0);
}

#[test]
fn formulas_may_be_long_but_not_deep() {
    let with = |formula: String| {
        format!("<material id='1'><color><r>{formula}</r><g>0</g><b>0</b></color></material>{}", tetrahedron(1))
    };
    assert_eq!(show(&with("x-y+".repeat(100_000) + "0.5")).unwrap().observation.values["colors"][0][0], 0.5);
    for opening in ["(", "-", "2^", "sin("] {
        assert!(matches!(check(&with(opening.repeat(100_000))), Err(Error::Limit { limit: Limit::Nesting, .. })));
    }
}

#[test]
fn a_heap_of_triangles_is_given_up_on_and_said_to_be() {
    let heap = "<triangle><v1>0</v1><v2>1</v2><v3>2</v3></triangle>".repeat(5000) + "</volume>";
    let mut options = Options::default();
    options.limits.set(Limit::Triangles, 10_000);
    let report =
        Format::named("amf").unwrap().check(&source(&tetrahedron(0).replace("</volume>", &heap)), &options).unwrap();
    assert_eq!(report.unchecked.len(), 1);
    assert!(report.findings.iter().any(|finding| finding.rule == "amf.mesh.self-intersection"));
}
