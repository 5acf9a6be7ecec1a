//! Every limit, at its default, against a file that is past it and with a gibibyte of memory.

use std::fs::File;

use cutcert::formats::Limit;
use cutcert_generators::zip::{Entry, Packing};

use crate::support::*;

fn dxf(blocks: &str, entities: &str) -> Vec<u8> {
    let words = format!("0 SECTION 2 BLOCKS {blocks} 0 ENDSEC 0 SECTION 2 ENTITIES {entities} 0 ENDSEC 0 EOF");
    words.split_whitespace().flat_map(|word| [word, "\n"]).collect::<String>().into_bytes()
}

/// Ten thousand copies of four curved triangles, each of which becomes a thousand.
fn curved_heap() -> String {
    let vertices = [[0, 0, 0], [9, 0, 0], [0, 9, 0], [0, 0, 9]].map(|[x, y, z]| {
        format!("<vertex><coordinates><x>{x}</x><y>{y}</y><z>{z}</z></coordinates><normal><nx>1</nx><ny>0</ny><nz>0</nz></normal></vertex>")
    });
    let triangles = [[0, 2, 1], [0, 1, 3], [1, 2, 3], [2, 0, 3]]
        .map(|[a, b, c]| format!("<triangle><v1>{a}</v1><v2>{b}</v2><v3>{c}</v3></triangle>"));
    format!(
        "<amf><object id='1'><mesh><vertices>{}</vertices><volume>{}</volume></mesh></object><constellation id='2'>{}</constellation></amf>",
        vertices.concat(),
        triangles.concat(),
        "<instance objectid='1'/>".repeat(10_000)
    )
}

/// Writes a file that is past `limit`, and returns the command that reads it.
fn past(limit: Limit, desk: &Desk) -> &'static str {
    let sparse = |name, size| File::create(desk.path(name)).unwrap().set_len(size).unwrap();
    let zip = |entries| desk.write("a.jane", Packing::default().pack(entries));
    match limit {
        Limit::UnpackedBytes => sparse("a.jane", 4 << 30),
        Limit::UnpackRatio => zip(vec![Entry::new("2d.xml", vec![b' '; 20 << 20])]),
        Limit::Entries => {
            zip((0..30_000).map(|i| Entry { stored: true, ..Entry::new(&i.to_string(), Vec::new()) }).collect())
        }
        Limit::Nesting => desk.write("a.xml", "<root2d>".repeat(1_000_000)),
        Limit::Elements => desk.write("a.xml", format!("<root2d>{}</root2d>", "<info id=''/>".repeat(12_100_000))),
        Limit::EntityExpansion => {
            let laughs: String =
                (1..12).map(|i| format!("<!ENTITY e{i} '{}'>", format!("&e{};", i - 1).repeat(10))).collect();
            desk.write("a.xml", format!("<!DOCTYPE root2d [<!ENTITY e0 'ha'>{laughs}]><root2d>&e11;</root2d>"));
        }
        Limit::CurveDegree => {
            let controls = "<bezierControlPoint x='0' y='0'/>".repeat(100_000) + "</bezier>";
            desk.write(
                "a.jane",
                rewritten(&case("jane.cutting.bezier").bytes, |text| text.replacen("</bezier>", &controls, 1).into()),
            );
        }
        Limit::Instances => {
            desk.write("a.dxf", dxf("0 BLOCK 2 A 0 POINT 10 0 20 0 0 ENDBLK", "0 INSERT 2 A 70 30000 71 30000"))
        }
        Limit::Triangles => desk.write("a.amf", curved_heap()),
        Limit::OutputBytes => sparse("a.dxf", 4 << 30),
        Limit::Findings => panic!("findings past their limit are counted, not refused"),
        _ => unreachable!("a variant from a later release"),
    }
    match limit {
        Limit::Nesting | Limit::Elements | Limit::EntityExpansion => "check a.xml",
        Limit::Instances | Limit::OutputBytes => "show a.dxf --units mm",
        Limit::Triangles => "show a.amf",
        Limit::UnpackedBytes | Limit::UnpackRatio | Limit::Entries | Limit::CurveDegree | Limit::Findings => {
            "check a.jane"
        }
        _ => unreachable!("a variant from a later release"),
    }
}

const CAP: &str = "ulimit -d 1048576; ulimit -t 30";

#[test]
fn every_limit_refuses_by_name() {
    for &limit in Limit::ALL.iter().filter(|&&limit| limit != Limit::Findings) {
        let desk = Desk::new();
        desk.run_after(CAP, past(limit, &desk)).ends(2).says(&format!("--limit {}=N", limit.name()));
    }
}

#[test]
fn a_copy_or_a_curve_counts_for_the_work_that_it_takes() {
    let long = "x".repeat(500_000);
    let svg = |part: &str, uses: usize| {
        let uses = "<use href='#a'/>".repeat(uses);
        format!("<svg xmlns='http://www.w3.org/2000/svg'><g id='a'>{part}</g>{uses}</svg>").into_bytes()
    };
    let array = |part: &str, layer: &str| {
        dxf(&format!("0 BLOCK 2 A {part} 0 ENDBLK"), &format!("0 INSERT 8 {layer} 2 A 70 900 71 900"))
    };
    let knots = "40 0 ".repeat(101) + &"40 1 ".repeat(101);
    let zigzag: String = (0..=100).map(|i| format!("10 {} 20 {} 41 {} ", i * 9000, i * i * 90, 1 + i % 2)).collect();
    for (name, bytes) in [
        ("text.svg", svg(&format!("<text>{long}</text>"), 10_000)),
        ("colour.svg", svg(&format!("<path stroke='{long}' d='{}'/>", "M0 0h1".repeat(10_000)), 0)),
        ("ellipses.svg", svg(&format!("<path d='M0 0{}'/>", "a900000 800000 0 1 0 1 0".repeat(1000)), 0)),
        ("layer.dxf", array("0 POINT 10 0 20 0", &long)),
        ("vertex.dxf", array(&format!("0 POLYLINE 0 VERTEX {} 10 0 20 0 0 SEQEND", "5 a ".repeat(100_000)), "cut")),
        ("spline.dxf", array(&format!("0 SPLINE 71 100 {knots} {zigzag}"), "cut")),
    ] {
        let desk = Desk::new();
        desk.write(name, bytes);
        desk.run_after(CAP, &format!("show {name} --units mm")).ends(2).says("--limit");
    }
}

#[test]
fn a_limit_can_be_raised_and_lowered() {
    let desk = Desk::new();
    desk.run(&format!("{} --limit entries=40000", past(Limit::Entries, &desk))).ends(1).says("does not conform");
    desk.write("b.jane", case("jane.cutting.vamp").bytes);
    desk.run("check b.jane --limit elements=10").ends(2).says("`elements`");
    desk.run("check b.jane --limit patience=10").ends(2).says("there is no limit");
}

#[test]
fn countless_findings_are_counted_and_not_listed() {
    let desk = Desk::new();
    desk.write("a.xml", format!("<root2d>{}</root2d>", (0..200_000).map(|i| format!("<e{i}/>\n")).collect::<String>()));
    let report = desk.run_after(CAP, "check a.xml --json").ends(1).json();
    let findings = report["findings"].as_array().unwrap();
    assert_eq!(
        (findings.len(), findings.iter().map(|finding| finding["count"].as_u64().unwrap()).sum()),
        (100, 200_000)
    );
}

#[test]
fn no_entity_is_fetched_and_no_entry_name_becomes_a_path() {
    let desk = Desk::new();
    desk.write("private.txt", "the private words");
    desk.write("a.xml", "<!DOCTYPE root2d [<!ENTITY e SYSTEM 'private.txt'>]><root2d><info id='a'>&e;</info></root2d>");
    assert!(!desk.run("show a.xml").ends(2).text.contains("private words"));
    desk.write("in/a.jane", Packing::default().pack(vec![Entry::new("../escaped", b"x".to_vec())]));
    desk.run("check in/a.jane").ends(1).says("zip.entry-name");
    assert!(!desk.path("escaped").exists() && !desk.path("../escaped").exists());
}
