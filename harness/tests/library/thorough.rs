//! What is judged beyond distance. Each wrong result here is within the tolerance, and passed version 1 of the suites.

use cutcert::formats::{Limits, Observation};
use cutcert::reports::Conditions;
use cutcert::suites::Expectation;
use serde_json::{Value, json};

fn compared(expectation: &Value, is_thorough: bool, observation: &Value) -> cutcert::reports::Comparison {
    let mut expectation: Expectation = serde_json::from_value(expectation.clone()).unwrap();
    expectation.thorough = is_thorough;
    let observation = Observation::from_json(observation.to_string().as_bytes(), &Limits::default()).unwrap();
    cutcert::compare(&expectation, &observation, &Conditions::default()).unwrap()
}

#[track_caller]
fn passes(expectation: &Value, observation: &Value) {
    let differences = compared(expectation, true, observation).differences;
    assert!(differences.is_empty(), "{}", differences[0].message);
}

#[track_caller]
fn fails(expectation: &Value, observation: &Value, words: &str) {
    assert!(compared(expectation, false, observation).differences.is_empty(), "distance alone fails it");
    let differences = compared(expectation, true, observation).differences;
    let message = &differences.first().expect("it passed").message;
    assert!(message.contains(words), "{message}");
}

fn curve(points: &[[f64; 2]]) -> Value {
    let segments: Vec<Value> = points[1..].iter().map(|to| json!({"to": to})).collect();
    json!({"curve": {"forms": [[{"start": points[0], "segments": segments}]], "tool_side": 0}})
}

fn cutting(features: Value) -> Value {
    json!({"tolerance_mm": 0.1, "drawing": {"layers": [{"action": "cut", "optional": false, "features": features}]}})
}

fn cuts(lines: impl IntoIterator<Item = Vec<[f64; 2]>>) -> Value {
    json!({"strokes": Vec::from_iter(lines.into_iter().map(|points| json!({"action": "cut", "points": points})))})
}

const SQUARE: [[f64; 2]; 5] = [[0.0, 0.0], [10.0, 0.0], [10.0, 10.0], [0.0, 10.0], [0.0, 0.0]];

/// The square without the first `gap` of its first side.
fn square_from(gap: f64) -> Vec<[f64; 2]> {
    [&[[gap, 0.0]], &SQUARE[1..]].concat()
}

#[test]
fn a_cut_is_unbroken() {
    let square = cutting(json!([curve(&SQUARE)]));
    let but_the_first_side = || [SQUARE[1..].to_vec()];
    let along = |length: f64| (0..67).map(move |i| f64::from(i) * 0.15).map(move |x| vec![[x, 0.0], [x + length, 0.0]]);
    fails(&square, &cuts(along(0.0).chain(but_the_first_side())), "break off");
    fails(&square, &cuts(along(0.08).chain(but_the_first_side())), "break off");
    fails(&square, &cuts([square_from(0.08)]), "break off");
    let there_and_back = [square_from(0.08), square_from(0.08).into_iter().rev().collect()].concat();
    fails(&square, &cuts([there_and_back]), "break off");

    passes(&square, &cuts([square_from(0.03)]));
    passes(&square, &cuts(along(0.15).chain(but_the_first_side())));
    passes(&square, &cuts(SQUARE.windows(2).rev().map(<[_]>::to_vec)));
    // Overshoots that cross, and an overcut beside the start.
    passes(&square, &cuts([vec![[-0.08, 0.0], [10.0, 0.0], [10.0, 10.0], [0.0, 10.0], [0.0, -0.08]]]));
    passes(&square, &cuts([[&SQUARE[..], &[[3.0, 0.09]]].concat()]));
}

#[test]
fn a_gap_that_the_file_has_is_no_break() {
    let dashes = [vec![[0.0, 0.0], [5.0, 0.0]], vec![[5.3, 0.0], [9.0, 0.0]]];
    passes(&cutting(json!([curve(&dashes[0]), curve(&dashes[1])])), &cuts(dashes));
}

#[test]
fn a_notch_has_a_width_and_stays_on_its_piece() {
    let rest = [[6.0, 0.0], [10.0, 0.0], [10.0, 10.0], [0.0, 10.0], [0.0, 0.0], [4.0, 0.0]];
    let notched =
        |depth: f64| cutting(json!([curve(&rest), {"notch": {"from": [4, 0], "to": [6, 0], "tip": [5, depth]}}]));
    let vee = |depth: f64| vec![[4.0, 0.0], [5.0, depth], [6.0, 0.0]];
    passes(&notched(-2.0), &cuts([rest.to_vec(), vee(-2.0)]));
    passes(&notched(2.0), &cuts([rest.to_vec(), vec![[4.0, 0.0], [4.0, 2.0], [6.0, 2.0], [6.0, 0.0]]]));
    passes(&notched(2.0), &cuts([SQUARE.to_vec(), vee(2.0)]));
    fails(&notched(2.0), &cuts([SQUARE.to_vec(), vec![[5.0, 0.0], [5.0, 2.0]]]), "is a slit");
    fails(&notched(-2.0), &cuts([SQUARE.to_vec(), vee(-2.0)]), "takes the notch off");
    fails(&notched(2.0), &cuts([rest.to_vec(), vee(2.0)[..2].to_vec(), vec![[5.07, 1.9], [6.0, 0.0]]]), "unbroken");
}

#[test]
fn a_curve_of_open_course_keeps_to_its_corridor_in_one_piece() {
    let zone = [[0, -2], [10, -2], [10, 2], [0, 2]];
    let corridor = cutting(json!([{"corridor": {"from": [0, 0], "to": [10, 0], "zones": [zone]}}]));
    passes(&corridor, &cuts([vec![[0.0, 0.0], [5.0, 1.9], [10.0, 0.0]]]));
    fails(&corridor, &cuts([vec![[0.0, 0.0], [5.0, 0.0]], vec![[5.1, 0.0], [10.0, 0.0]]]), "no unbroken");
    assert!(!compared(&corridor, true, &cuts([vec![[0.0, 0.0], [5.0, 2.2], [10.0, 0.0]]])).differences.is_empty());
}

#[test]
fn lettering_fits_its_box() {
    let boxed = cutting(json!([{"text": {"words": "VAMP 38", "frame": [[0, 0], [0, 40], [-6, 40], [-6, 0]]}}]));
    let lettered = |at: [f64; 2], height: f64, angle: Option<f64>| json!({"texts": [{"action": "cut", "text": "VAMP 38", "at": at, "height": height, "angle": angle}]});
    passes(&boxed, &lettered([0.0, 0.0], 6.0, Some(90.0)));
    passes(&boxed, &lettered([-3.0, 20.0], 2.0, Some(-90.0)));
    fails(&boxed, &lettered([0.0, 0.0], 7.0, Some(90.0)), "high");
    fails(&boxed, &lettered([0.0, 0.0], 6.0, Some(0.0)), "runs out of its box");
    fails(&boxed, &lettered([0.0, 40.0], 6.0, Some(-90.0)), "runs out of its box");
    let mut underlined = lettered([0.0, 0.0], 6.0, Some(90.0));
    underlined["strokes"] = cuts([vec![[0.0, 0.0], [0.0, 40.0]]])["strokes"].take();
    fails(&boxed, &underlined, "baseline");

    for (without, what) in
        [(lettered([0.0; 2], 0.0, Some(90.0)), "height"), (lettered([0.0; 2], 6.0, None), "direction")]
    {
        passes(&boxed, &without);
        assert_eq!(Vec::from_iter(compared(&boxed, true, &without).absent), [format!("the {what} of lettering")]);
    }
}

/// A pyramid with its tip cut off, so that its top, the first triangle, is `top` wide.
fn frustum(top: f64) -> Value {
    let vertices = [[0.0, 0.0, 50.0], [top, 0.0, 50.0], [0.0, top, 50.0], [0.0; 3], [50.0, 0.0, 0.0], [0.0, 50.0, 0.0]];
    let triangles = [[0, 1, 2], [3, 5, 4], [3, 4, 1], [3, 1, 0], [4, 5, 2], [4, 2, 1], [5, 3, 0], [5, 0, 2]];
    json!({"vertices": vertices, "triangles": triangles})
}

#[test]
fn no_triangle_is_too_small_to_be_missed_or_turned_over() {
    let solid =
        |mesh: Value| json!({"tolerance_mm": 0.01, "surface": {"mesh": mesh, "oriented": true, "is_exact": true}});
    let changed = |mut mesh: Value, change: fn(&mut Vec<Value>)| {
        change(mesh["triangles"].as_array_mut().unwrap());
        json!({"meshes": [mesh]})
    };
    let (pinhole, narrow) = (frustum(0.02), frustum(0.5));
    passes(&solid(pinhole.clone()), &changed(pinhole.clone(), |triangles| triangles.reverse()));
    fails(&solid(pinhole.clone()), &changed(pinhole, |triangles| drop(triangles.remove(0))), "not closed");
    fails(&solid(narrow.clone()), &changed(narrow.clone(), |triangles| triangles[0] = json!([0, 2, 1])), "wrong way");
    fails(&solid(narrow.clone()), &changed(narrow.clone(), |triangles| triangles.push(json!([0, 1, 2]))), "not closed");

    // A vertex in the middle of another triangle's edge leaves no hole.
    let mut divided = narrow.clone();
    divided["vertices"].as_array_mut().unwrap().push(json!([25, 25, 0]));
    let divide = |triangles: &mut Vec<Value>| drop(triangles.splice(1..2, [json!([3, 5, 6]), json!([3, 6, 4])]));
    passes(&solid(narrow), &changed(divided, divide));
}

#[test]
fn a_newly_judged_value_may_be_absent_but_not_wrong() {
    let wanted = json!([{"$any_of": ["a", "b"]}, {"$between": [1, 2]}, 16_777_217]);
    let valued = json!({"values": [{"name": "new", "matching": "exact", "wanted": wanted, "may_be_absent": true}]});
    let with = |value: Value| compared(&valued, true, &json!({"values": {"new": value}}));
    assert!(with(json!(["b", 1.5, 16_777_217])).differences.is_empty());
    for wrong in
        [json!(["c", 1.5, 16_777_217]), json!(["a", 2.1, 16_777_217]), json!(["a", 1, 16_777_216]), json!(null)]
    {
        assert_eq!(with(wrong).differences.len(), 1);
    }
    let without = compared(&valued, true, &json!({}));
    assert!(without.differences.is_empty());
    assert_eq!(Vec::from_iter(without.absent), ["the value `new`"]);
}

#[test]
fn a_crack_that_rounding_opens_along_a_long_edge_passes() {
    let corners = [[0.0, 0.0, 0.0], [7000.001, 3000.003, 1000.001], [0.0, 6000.0, 0.0], [5000.0, -4000.0, 0.0]];
    let mesh = json!({"vertices": corners, "triangles": [[0, 1, 2], [1, 0, 3]]});
    let wanted = json!({"tolerance_mm": 0.01, "surface": {"mesh": mesh, "oriented": true, "may_shift": false}});
    let vertices = [&corners[..], &[[3500.001, 1500.001, 500.001]]].concat();
    passes(&wanted, &json!({"meshes": [{"vertices": vertices, "triangles": [[0, 4, 2], [4, 1, 2], [1, 0, 3]]}]}));
}

#[test]
fn a_line_may_be_thousands_of_strokes_that_overlap() {
    let strokes = cuts((0..30_000).map(|i| f64::from(i) / 100.0).map(|x| vec![[x, 0.0], [x + 0.012, 0.0]]));
    passes(&cutting(json!([curve(&[[0.0, 0.0], [300.0, 0.0]])])), &strokes);
    let zones = [[[-1.0, -1.0], [301.0, -1.0], [301.0, 1.0], [-1.0, 1.0]]];
    passes(&cutting(json!([{"corridor": {"from": [0, 0], "to": [300, 0], "zones": zones}}])), &strokes);
}
