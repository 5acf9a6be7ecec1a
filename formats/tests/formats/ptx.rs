//! PTX solids against closed forms, and profiles against an independent count of windings.

use std::f64::consts::{PI, TAU};

use cutcert_formats::{Error, Format, Limit, Options, Request, Shown, Source};
use cutcert_geometry::{Mesh, Point, Point3, Region, self_crossing};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use serde_json::json;

/// What the reader promises.
const TOLERANCE: f64 = 0.01;

fn source(content: &str) -> Source {
    Source::from_bytes("a.ptx", format!("<parametric-object>\n{content}</parametric-object>").into_bytes())
}

fn show(content: &str) -> Result<Shown, Error> {
    Format::named("ptx").unwrap().show(&source(content), &Request::default(), &Options::default())
}

fn tripped(content: &str) -> Vec<&'static str> {
    let report = Format::named("ptx").unwrap().check(&source(content), &Options::default()).unwrap();
    report.findings.iter().map(|finding| finding.rule).collect()
}

fn mesh(content: &str) -> Mesh {
    show(content).unwrap().observation.merged_mesh()
}

/// A surface within the tolerance has a volume within the tolerance times its area.
fn assert_solid(content: &str, volume: f64) -> Mesh {
    let mesh = mesh(content);
    assert!(mesh.is_closed(), "{content}");
    assert!((mesh.volume() - volume).abs() <= TOLERANCE * mesh.area(), "{} is not {volume}: {content}", mesh.volume());
    mesh
}

/// Where a step ends, and its radius if it is an arc.
type Step = (f64, f64, Option<f64>);

fn tag(line: &str, arc: &str, [first, second]: [&str; 2], &(a, b, radius): &Step) -> String {
    let (name, radius) = radius.map_or((line, String::new()), |radius| (arc, format!(" radius='{radius}'")));
    format!("<{name} {first}='{a}' {second}='{b}'{radius}/>\n")
}

fn revolution(steps: &[Step]) -> String {
    let steps: String = steps.iter().map(|step| tag("linear", "round", ["height", "width"], step)).collect();
    format!("<revolution-object>\n{steps}</revolution-object>")
}

/// The first step is the `moveto`.
fn extrusion(height: f64, steps: &[Step]) -> String {
    let name = |i| if i == 0 { "moveto" } else { "lineto" };
    let steps: String = steps.iter().enumerate().map(|(i, step)| tag(name(i), "arcto", ["x", "y"], step)).collect();
    format!("<extrusion-object height='{height}'>\n{steps}</extrusion-object>")
}

fn polygon(corners: &[Point]) -> String {
    extrusion(1.0, &corners.iter().map(|at| (at.x, at.y, None)).collect::<Vec<_>>())
}

/// The area between an arc and its chord, positive to the right of the chord, and its centroid.
fn circular_segment(from: Point, to: Point, radius: f64) -> (f64, Point) {
    let (half, r) = (from.distance(to) / 2.0, radius.abs());
    let angle = (half / r).min(1.0).asin();
    let area = r * r * (angle - angle.sin() * angle.cos());
    let beyond_chord = 2.0 * half.powi(3) / (3.0 * area) - r * angle.cos();
    (area * radius.signum(), from.lerp(to, 0.5) - (to - from).unit().left() * (beyond_chord * radius.signum()))
}

/// Frustums, less each circular segment times the way of its centroid.
fn pappus(steps: &[Step]) -> f64 {
    let (mut from, mut volume) = (Point::default(), 0.0);
    for &(height, width, radius) in steps {
        let to = Point::new(from.x + height, width);
        volume += PI * height * (from.y * from.y + from.y * width + width * width) / 3.0;
        volume -= radius.map(|r| circular_segment(from, to, r)).map_or(0.0, |(area, centroid)| TAU * centroid.y * area);
        from = to;
    }
    volume
}

fn enclosed_area(steps: &[Step]) -> f64 {
    let sides = steps.iter().zip(steps.iter().cycle().skip(1));
    let share = |(a, b): (&Step, &Step)| {
        let (from, to) = (Point::new(a.0, a.1), Point::new(b.0, b.1));
        from.cross(to) / 2.0 + b.2.map_or(0.0, |radius| circular_segment(from, to, radius).0)
    };
    sides.map(share).sum()
}

/// No arc, or a radius in chords, of either sign.
fn bend(least: f64) -> impl Strategy<Value = Option<f64>> {
    prop_oneof![Just(None), (least..4.0).prop_map(Some), (-4.0..-least).prop_map(Some)]
}

fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() }
}

proptest! {
    #![proptest_config(seeded(64))]

    #[test]
    fn revolutions_agree_with_pappus(parts in prop::collection::vec((6.0..12.0, 8.0..12.0, bend(0.65)), 1..6)) {
        let mut steps: Vec<Step> = vec![(0.0, 10.0, None)];
        for (height, width, bend) in parts {
            let chord = f64::hypot(height, width - steps[steps.len() - 1].1);
            steps.push((height, width, bend.map(|chords| chords * chord)));
        }
        assert_solid(&revolution(&steps), pappus(&steps));
    }

    #[test]
    fn extrusions_agree_with_their_area(height in 0.5..90.0, sides in prop::collection::vec((18.0..22.0, bend(0.9)), 5..9)) {
        let corner = |i: usize| Point::polar(TAU * i as f64 / sides.len() as f64) * sides[i % sides.len()].0;
        let step = |i: usize| {
            let bend = i.checked_sub(1).and_then(|side| sides[side].1.map(|chords| chords * corner(side).distance(corner(i))));
            (corner(i % sides.len()).x, corner(i % sides.len()).y, bend)
        };
        let steps: Vec<Step> = (0..=sides.len()).map(step).collect();
        assert_solid(&extrusion(height, &steps), height * enclosed_area(&steps));
    }

    #[test]
    fn primitives_agree_with_their_formulas(a in 0.5..40.0_f64, b in 0.5..40.0_f64, c in 0.5..40.0_f64) {
        assert_solid(&format!("<cylinder height='{a}' radius='{b}'/>"), PI * b * b * a);
        assert_solid(&format!("<cone height='{a}' radius='{b}'/>"), PI * b * b * a / 3.0);
        assert_solid(&format!("<rhombo x-diagonal='{a}' y-diagonal='{b}' height='{c}'/>"), a * b * c / 2.0);
        assert_solid(&format!("<box x-side-length='{a}' y-side-length='{b}' z-side-length='{c}'/>"), a * b * c);
        let sphere = assert_solid(&format!("<sphere radius='{a}'/>"), 4.0 * PI * a.powi(3) / 3.0);
        for [p, q, r] in sphere.corners() {
            // No point of a triangle is nearer to the centre than its plane.
            let plane = p.dot((q - p).cross(r - p).unit());
            prop_assert!((p.length() - a).abs() < 1e-6 && a - plane <= TOLERANCE, "{plane} for a radius of {a}");
        }
    }
}

/// The windings round many points that lie on no line between two points of a small grid.
fn windings(corners: &[Point]) -> Vec<(Point, i32)> {
    let winding = |at: Point| {
        let sides = corners.iter().zip(corners.iter().cycle().skip(1));
        (sides.map(|(&a, &b)| (a - at).angle_to(b - at)).sum::<f64>() / TAU).round() as i32
    };
    let probes = (0..900).map(|i| Point::new(f64::from(i % 30) / 7.5 + 0.013_71, f64::from(i / 30) / 7.5 + 0.007_93));
    probes.map(|at| (at, winding(at))).collect()
}

proptest! {
    #![proptest_config(seeded(6000))]

    /// On so small a grid, nearly every profile touches, overlaps or crosses itself.
    #[test]
    fn caps_cover_what_a_profile_winds_round_exactly_once(grid in prop::collection::vec((0..5_i32, 0..5_i32), 3..10)) {
        let corners: Vec<Point> = grid.iter().map(|&(x, y)| Point::new(x.into(), y.into())).collect();
        let windings = windings(&corners);
        let Ok(shown) = show(&polygon(&corners)) else {
            let span = |pick: fn(i32, i32) -> i32| windings.iter().map(|probe| probe.1).fold(0, pick);
            let ring = [&corners[..], &corners[..1]].concat();
            prop_assert!(span(i32::max) - span(i32::min) != 1 || self_crossing(&[ring]).is_some(), "wrongly refused");
            return Ok(());
        };
        let mesh = shown.observation.merged_mesh();
        prop_assert!(mesh.is_closed());
        let top = mesh.corners().filter(|corners| corners.iter().all(|at| at.z == 1.0));
        let top: Vec<[Point; 3]> = top.map(|corners| corners.map(|at| Point::new(at.x, at.y))).collect();
        prop_assert!(top.iter().all(|&[a, b, c]| (b - a).cross(c - a) > 0.0), "a triangle is flat or faces down");
        let top: Vec<Region> = top.iter().map(|triangle| Region::new(vec![triangle.to_vec()])).collect();
        for (at, winding) in windings {
            prop_assert_eq!(top.iter().filter(|triangle| triangle.contains(at)).count(), winding.unsigned_abs() as usize);
        }
    }

    #[test]
    fn jagged_profiles_keep_their_area(reaches in prop::collection::vec(1.0..50.0_f64, 4..60)) {
        let corner = |(i, &reach): (usize, &f64)| Point::polar(TAU * i as f64 / reaches.len() as f64) * reach;
        let steps: Vec<Step> = reaches.iter().enumerate().map(corner).map(|at| (at.x, at.y, None)).collect();
        let mesh = mesh(&extrusion(1.0, &steps));
        let top = mesh.corners().filter(|corners| corners.iter().all(|at| at.z == 1.0));
        let area: f64 = top.map(|[a, b, c]| (b - a).cross(c - a).length() / 2.0).sum();
        prop_assert!(mesh.is_closed() && (area - enclosed_area(&steps)).abs() < 1e-5);
    }
}

#[test]
#[rustfmt::skip]
fn shapes_with_the_dimensions_of_the_guide_conform() {
    let turned = [
        (0.0, 12.0, None), (18.0, 12.0, None), (12.0, 9.0, Some(9.0)), (15.0, 3.0, None), (0.0, 12.0, None),
        (12.0, 6.0, None), (9.0, 0.0, Some(-18.0)),
    ];
    let tool = [(0.0, 12.5, None), (50.8, 12.5, None), (44.56, 6.25, None), (6.25, 0.0, Some(6.25))];
    let drawn = [
        (15.0, -3.2, None), (9.0, 9.8, None), (-9.5, 9.5, None), (-14.5, -6.5, Some(29.5)), (6.2, -12.0, None),
        (15.0, -3.2, Some(-6.5)),
    ];
    let shapes = [
        (revolution(&turned), pappus(&turned)),
        (revolution(&tool), pappus(&tool)),
        (extrusion(200.0, &drawn), 200.0 * enclosed_area(&drawn)),
        ("<cylinder radius='22' height='53'/>".to_owned(), PI * 484.0 * 53.0),
        ("<cone radius='20' height='50'/>".to_owned(), PI * 400.0 * 50.0 / 3.0),
        ("<rhombo height='5' x-diagonal='15' y-diagonal='10'/>".to_owned(), 375.0),
        ("<box x-side-length='10' y-side-length='15' z-side-length='3'/>".to_owned(), 450.0),
        ("<sphere radius='20'/>".to_owned(), PI * 32_000.0 / 3.0),
    ];
    for (shape, volume) in shapes {
        assert_eq!(tripped(&shape), [""; 0], "{shape}");
        assert_solid(&shape, volume);
    }
    let panel = "<box z-side-lenght='25' y-side-lenght='1000' x-side-lenght='2400'/>";
    assert!(Format::named("ptx").unwrap().check(&source(panel), &Options::default()).unwrap().is_conforming());
    assert_eq!(Point3::bounds(mesh(panel).vertices).unwrap().1, Point3::new(2400.0, 1000.0, 25.0));
}

#[test]
fn a_slit_makes_a_tube_without_inner_walls() {
    let circle = |r: f64, way: f64| [(r, 0.0, None), (-r, 0.0, Some(way * r)), (r, 0.0, Some(way * r))];
    let tube = extrusion(10.0, &[circle(8.0, 1.0), circle(5.0, -1.0)].concat());
    assert_eq!(tripped(&tube), [""; 0]);
    let area = assert_solid(&tube, PI * 39.0 * 10.0).area();
    assert!((area - (TAU * 39.0 + TAU * 130.0)).abs() < 2.0, "{area}");
}

#[test]
fn arcs_that_come_close_do_not_cross() {
    for gap in [0.001, 0.002, 0.004] {
        let (outer, inner) = (20.0, 20.0 - gap);
        let steps = [(outer, 0.0, None), (0.0, outer, Some(outer)), (-outer, 0.0, Some(outer)), (-inner, 0.0, None)];
        let shell = extrusion(1.0, &[&steps[..], &[(inner, 0.0, Some(-inner))]].concat());
        assert_eq!(tripped(&shell), [""; 0], "{gap}");
    }
}

#[test]
fn a_star_of_many_long_spikes_is_meshed() {
    // The boxes of its sides nearly all overlap, so that testing pairs or clipping ears would take minutes.
    let count = 200_000;
    let spike =
        |i: u32| Point::polar(TAU * f64::from(i) / f64::from(count)) * if i.is_multiple_of(2) { 900.0 } else { 1.0 };
    let mesh = mesh(&polygon(&(0..count).map(spike).collect::<Vec<_>>()));
    assert_eq!(mesh.triangles.len(), 4 * count as usize - 4);
}

#[test]
fn blow_ups_are_refused_before_they_are_built() {
    assert!(matches!(show("<sphere radius='1e6'/>"), Err(Error::Limit { limit: Limit::Triangles, .. })));
    let arcs: Vec<Step> = (0..200).map(|i| (f64::from(i % 2) * 1e7, 0.0, (i > 0).then_some(5e6))).collect();
    assert!(matches!(show(&extrusion(1.0, &arcs)), Err(Error::Limit { limit: Limit::Triangles, .. })));
    assert!(matches!(show("<cone height='1e300' radius='1'/>"), Err(Error::Unmeasurable(_))));
    assert!(matches!(show("<sphere radius='1e-300'/>"), Err(Error::Unsupported(_))));
    assert_solid(&revolution(&[(0.0, 2.0, None), (5.0, 2.0, Some(1e308))]), PI * 20.0);
}

#[test]
fn an_impossible_arc_is_named_with_its_line() {
    let Err(Error::Unclear(findings)) = show(&revolution(&[(0.0, 4.0, None), (8.0, 10.0, Some(-4.9))])) else {
        panic!("the arc was accepted")
    };
    assert_eq!((findings[0].rule, findings[0].line), ("ptx.profile.impossible-arc", Some(4)));
    assert!(findings[0].message.ends_with("at least 5"), "{}", findings[0].message);
}

#[test]
fn a_faulty_appearance_is_left_out_and_the_shape_kept() {
    let with = |value: &str| {
        show(&format!("<sphere radius='1'/><appearance><diffuseColor value='{value}'/></appearance>")).unwrap()
    };
    assert_eq!(with("Ff0033").observation.values["appearance"]["diffuse_color"], json!([1.0, 0.0, 0.2]));
    let faulty = with("+F0033");
    assert!(faulty.observation.values.is_empty() && faulty.observation.meshes.len() == 1 && faulty.notes.len() == 1);
}

#[test]
fn a_cutting_list_with_the_same_extension_gets_no_verdict() {
    let list = Source::from_bytes("job.ptx", b"HEADER,1,kitchen\r\nJOBS,1,doors\r\n".to_vec());
    assert!(matches!(Format::named("ptx").unwrap().check(&list, &Options::default()), Err(Error::Unsupported(_))));
    let renamed = Source::from_bytes("tool.xml", b"<parametric-object/>".to_vec());
    assert_eq!(Format::detect(&renamed).unwrap().map(|format| format.id), Some("ptx"));
}
