//! What machines emit. Each file here is the same piece, written out from the language's description.

use crate::saved_forms::FORMS;
use crate::support::*;

/// 40 by 20 mm, with a half circle bulging out of the right end and one corner cut off.
const PIECE: &str = r#"{"strokes": [{"action": "cut", "start": [0, 0], "segments": [{"to": [40, 0]},
    {"through": [50, 10], "to": [40, 20]}, {"to": [10, 20]}, {"to": [0, 0]}]}]}"#;

fn dxf(unit: u8, blocks: &str, entities: &str) -> String {
    let header = format!("0 SECTION 2 HEADER 9 $INSUNITS 70 {unit} 0 ENDSEC");
    let words = format!("{header} 0 SECTION 2 BLOCKS {blocks} 0 ENDSEC 0 SECTION 2 ENTITIES {entities} 0 ENDSEC 0 EOF");
    words.split_whitespace().flat_map(|word| [word, "\n"]).collect()
}

fn programs() -> Vec<(&'static str, String)> {
    let svg = |body: &str| {
        format!("<svg xmlns='http://www.w3.org/2000/svg' width='10cm' viewBox='0 0 200 200'>\n{body}</svg>")
    };
    let outline = "0 LWPOLYLINE 8 0 90 4 70 1 10 0 20 0 10 4 20 0 42 1 10 4 20 2 10 1 20 2";
    let arc: String = (1..=90)
        .map(|i| (f64::from(i) * 2.0).to_radians())
        .map(|angle| {
            format!("X{:.0}Y{:.0}*\n", (40.0 + 10.0 * angle.sin()) / 0.0254, (10.0 - 10.0 * angle.cos()) / 0.0254)
        })
        .collect();
    vec![
        ("a.plt", "IN;CO\"PD; is no command\";SP1;\nPU0,0;PD1600,0;AA1600,400,180;PA400,800,0,0;PU;SP0;".into()),
        ("b.plt", "\x1b.(\x1b.I81;;17:\x1b.KIN;DT#,1 PD1600,0;AA1600,400,180;CO\"a:b\";DT$PA400,800,0,0;".into()),
        ("a.HPGL", "IN SP2 PU PA 0,0 PD PR 1600,0\nAR0,400,180 PR-1200,0,-400,-800".into()),
        (
            "a.nc",
            "%\n(più; X9)\nG21 G90\nG0 X0 Y0\nM3\nG1 X40 F100\nG3 Y20 J10\nG1 X10\nX0 Y0 ; home\nM5\nG0 X99\nM30\n"
                .into(),
        ),
        ("a.ngc", "g21\ng0 z5\ng1 z-1\ng91 x10 y20\nx30\ng2 y-20 r10\ng1 x-40\ng0 z6\nx50\n".into()),
        ("b.NC", format!("H1*G70*M20*M14 is no code*N1*X0Y0*M14*\nX1575Y0*{arc}X394Y787*X0Y0*M15*X900Y900*M0*")),
        ("a.svg", svg("<path d='M0 0h80a20 20 0 0 0 0-40H20z' stroke='red'/>")),
        (
            "b.svg",
            svg(
                "<defs><path id='p' d='M0 0H40A10 10 0 0 1 40 20L10 20Z'/></defs><g id='cut' transform='scale(2 -2)'><use href='#p'/></g>",
            ),
        ),
        ("a.dxf", dxf(5, &format!("0 BLOCK 2 P 10 0 20 0 {outline} 0 ENDBLK"), "0 INSERT 8 CUT 2 P 10 0 20 0")),
    ]
}

#[test]
fn every_language_gives_the_piece_however_it_is_saved() {
    let desk = Desk::new();
    desk.write("piece.json", PIECE);
    desk.write("hollow.json", PIECE.replace("50", "30"));
    for (name, text) in programs() {
        for bytes in FORMS.map(|form| form(&text)).into_iter().chain([text.clone().into()]) {
            desk.write(name, bytes);
            let done = desk.run(&format!("compare piece.json {name} --tolerance 0.03"));
            assert_eq!(done.status, 0, "{name}: {}", done.text);
        }
        let wrong = desk.run(&format!("compare hollow.json {name} --json")).ends(1).json();
        assert!((wrong["max_deviation_mm"].as_f64().unwrap() - 200_f64.sqrt()).abs() < 0.03, "{name}: {wrong}");
    }
}

#[test]
fn what_is_not_supported_is_named_and_never_skipped() {
    let desk = Desk::new();
    for (name, text, words) in [
        ("a.plt", "IN;SP1;PD10,10;\nSC0,10,0,10;".into(), "`SC`"),
        ("a.plt", "IN;PD10;".into(), "line 1"),
        ("a.plt", "IN;CO\"open;PD10,10;".into(), "`CO` has no end"),
        ("a.nc", "G21\nM3\nG1 (open X1".into(), "line 3: the comment"),
        ("a.nc", "G21\nM3\nG1 X1 X2".into(), "line 3: `X` is in the block twice"),
        ("a.nc", "G21\nM3\nG41 G1 X1".into(), "line 3: `G41`"),
        ("a.nc", "M3\nG1 X1".into(), "does not state its unit"),
        ("a.nc", "G21\nG1 X1".into(), "--tool-down"),
        ("a.nc", "G21\nM3\nG2 X10 I2".into(), "equally far"),
        ("a.ggt", "H1*M14*X1Y1*M69*M0*".into(), "`M69`"),
        ("a.ggt", "H1*M14*X1Y1*".into(), "cut short"),
        ("a.svg", "<svg width='9' viewBox='0 0 9 9'><path d='M0 0H9'/></svg>".into(), "does not state its unit"),
        ("a.svg", "<svg width='9mm' viewBox='0 0 9 9'><path d='M0 0H9 L'/></svg>".into(), "bad path data"),
        ("a.svg", "<svg width='9mm' viewBox='0 0 9 9'><image/></svg>".into(), "`image`"),
        ("a.dxf", dxf(4, "", "0 HATCH 8 cut"), "HATCH"),
        ("a.dxf", dxf(0, "", "0 POINT 10 0 20 0"), "does not state its unit"),
        ("a.csv", "x,y\n1,2\n3,four".into(), "does not state its unit"),
        ("a.csv", "x (mm),y (mm)\n1,2\n3,four".into(), "line 3"),
        ("a.csv", "x (mm),y (mm)\n1,2\n#N/A,4".into(), "line 3"),
        ("a.csv", "x (mm),y (mm)\n980,2\n\"1,240\",4".into(), "line 3: the comma in `1,240`"),
        ("a.dxf", dxf(1, "", "0 LINE 8 cut 10 0 20 0 11 1e308 21 0"), "stroke 1, `cut`, is too large"),
        ("a.json", r#"{"stroke": []}"#.to_owned(), "`stroke`"),
    ] {
        desk.write(name, text);
        desk.run(&format!("show {name}")).ends(2).says(words);
    }
}

#[test]
fn several_pens_are_never_guessed() {
    let desk = Desk::new();
    desk.write("piece.json", PIECE);
    desk.write("a.plt", programs()[0].1.clone() + "SP2;PU400,400;PD800,400;");
    desk.run("compare piece.json a.plt").ends(1).says("pen");
    desk.run("compare piece.json a.plt --layer 1=cut --layer 2=ignore").ends(0);
}

#[test]
fn measured_points_must_be_right_and_reach_all_round() {
    let desk = Desk::new();
    desk.write("piece.json", PIECE);
    let steps = || (0..=10).map(|i| f64::from(i) / 10.0);
    let arc =
        steps().map(|t| t * std::f64::consts::PI).map(|angle| (40.0 + 10.0 * angle.sin(), 10.0 - 10.0 * angle.cos()));
    let lines = steps().flat_map(|t| [(40.0 * t, 0.0), (10.0 + 30.0 * t, 20.0), (10.0 * t, 20.0 * t)]);
    let points: Vec<(f64, f64)> = lines.chain(arc).collect();
    let table = |points: &[(f64, f64)]| {
        points.iter().fold("X (mm),Y (mm)\n".to_owned(), |rows, (x, y)| rows + &format!("{x:.3},{y:.3}\n"))
    };
    let italian = format!("Misure, campione n° 3\n\n{}", table(&points).replace(',', ";").replace('.', ","));
    for text in [table(&points), italian] {
        for form in FORMS {
            desk.write("a.CSV", form(&text));
            desk.run("compare piece.json a.CSV").ends(0);
        }
    }
    let turned: Vec<(f64, f64)> = points.iter().map(|(x, y)| (0.6 * x - 0.8 * y + 300.0, 0.8 * x + 0.6 * y)).collect();
    desk.write("a.csv", table(&turned));
    desk.run("compare piece.json a.csv --align").ends(0);
    desk.write("a.csv", table(&points) + "20,0.3\n");
    desk.run("compare piece.json a.csv").ends(1).says("0.3 mm");
    desk.write("a.csv", table(&points[..33]));
    desk.run("compare piece.json a.csv").ends(1).says("not measured");
}
