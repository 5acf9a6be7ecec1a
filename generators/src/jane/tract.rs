//! A tract as it is designed, and its samples.

use cutcert_formats::Side;
use cutcert_geometry::{Path, Point, Segment, Transform};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::random::snapped;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Curve {
    /// By its bulge; 0 is a line.
    Arc(f64),
    Bezier(Vec<Point>),
    Circle,
    Break,
}

pub const LINE: Curve = Curve::Arc(0.0);

impl Curve {
    /// What is drawn between two points.
    pub fn path(&self, from: Point, to: Point) -> Option<Path> {
        match self {
            Self::Arc(bulge) => Some(Path::new(from).arc_to(*bulge, to)),
            Self::Bezier(controls) => Some(Path::new(from).bezier_to(controls.clone(), to)),
            Self::Circle => Some(Path::circle(from, to)),
            Self::Break => None,
        }
    }
}

#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Meaning {
    Text {
        text: String,
        height: f64,
    },
    ReferenceNotch {
        side: Side,
        depth: f64,
        angle: f64,
    },
    SymbolicNotch {
        side: Side,
        allow_opposite: bool,
    },
    /// A notch element of this name, without attributes.
    BareNotch(String),
}

#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
pub struct Tract {
    pub id: String,
    pub from: Point,
    /// Each curve with its end. A text that is not drawn has one break.
    pub steps: Vec<(Curve, Point)>,
    /// How far the samples may stray from the curves, in millimetres. `null` for a text without samples.
    pub sampling: Option<f64>,
    pub has_vector: bool,
    pub meaning: Option<Meaning>,
    pub high_smoothness: bool,
    pub high_fidelity: bool,
    /// `Some(None)` states that there is no limit.
    pub max_tool_size: Option<Option<f64>>,
}

impl Tract {
    /// Stands until a piece or a seam chooses its own.
    pub(super) const USUAL_SAMPLING: f64 = 0.05;

    pub fn new(from: Point, steps: Vec<(Curve, Point)>) -> Self {
        Self {
            id: String::new(),
            from,
            steps,
            sampling: Some(Self::USUAL_SAMPLING),
            has_vector: true,
            meaning: None,
            high_smoothness: true,
            high_fidelity: true,
            max_tool_size: None,
        }
    }

    pub fn to(&self) -> Point {
        self.steps.last().map_or(self.from, |(_, to)| *to)
    }

    /// What each step draws.
    pub fn step_paths(&self) -> Vec<Option<Path>> {
        let starts = std::iter::once(self.from).chain(self.steps.iter().map(|(_, to)| *to));
        starts.zip(&self.steps).map(|(from, (curve, to))| curve.path(from, *to)).collect()
    }

    /// The ideal curves, one path for each stroke of the tool.
    pub fn runs(&self) -> Vec<Path> {
        let mut runs: Vec<Path> = Vec::new();
        let mut joins = false;
        for ((curve, _), path) in self.steps.iter().zip(self.step_paths()) {
            let continues = matches!(curve, Curve::Arc(_) | Curve::Bezier(_));
            match (path, runs.last_mut()) {
                (Some(path), Some(last)) if joins && continues => last.segments.extend(path.segments),
                (path, _) => runs.extend(path),
            }
            joins = continues;
        }
        runs
    }

    /// The samples of each run, with its ends, and whether each is a corner.
    pub fn samples(&self) -> Vec<Vec<(Point, bool)>> {
        self.sampling
            .iter()
            .flat_map(|&tolerance| self.runs().into_iter().map(move |run| sample(&run, tolerance)))
            .collect()
    }

    /// The straight lines through the samples.
    pub fn sampled_runs(&self) -> Vec<Path> {
        let points = |run: &Vec<(Point, bool)>| run.iter().map(|(point, _)| *point).collect::<Vec<_>>();
        self.samples().iter().filter_map(|run| Path::from_points(&points(run))).collect()
    }

    /// Moves it by a turn and a shift, and rounds it as it will be written.
    pub fn place(&mut self, transform: Transform) {
        let place = |point: &mut Point| *point = snapped(transform.apply(*point));
        place(&mut self.from);
        for (curve, to) in &mut self.steps {
            place(to);
            if let Curve::Bezier(controls) = curve {
                controls.iter_mut().for_each(place);
            }
        }
    }

    /// The same tract, travelled the other way.
    pub fn reverse(&mut self) {
        let mut at = self.from;
        for (curve, to) in &mut self.steps {
            std::mem::swap(&mut at, to);
            match curve {
                Curve::Arc(bulge) => *bulge = 0.0 - *bulge,
                Curve::Bezier(controls) => controls.reverse(),
                Curve::Circle | Curve::Break => {}
            }
        }
        self.steps.reverse();
        self.from = at;
        if let Some(Meaning::ReferenceNotch { side, .. } | Meaning::SymbolicNotch { side, .. }) = &mut self.meaning {
            *side = side.opposite();
        }
    }
}

/// Whether going from one step to the next turns by more than two degrees.
fn turns((from, before): (Point, &Segment), (joint, after): (Point, &Segment)) -> bool {
    (joint - before.point_at(from, 1.0 - 1e-5)).angle_to(after.point_at(joint, 1e-5) - joint).abs() > 2_f64.to_radians()
}

/// Whether the point between two drawn things is a corner. It is, unless both are there and meet smoothly.
pub fn is_corner(before: Option<&Path>, after: Option<&Path>) -> bool {
    let joint = before.zip(after).filter(|(before, after)| before.end() == after.start);
    joint.and_then(|(before, after)| Some(turns(before.steps().last()?, after.steps().next()?))).unwrap_or(true)
}

/// A stretch of one step between two samples.
#[derive(Clone, Copy)]
struct Chord {
    step: usize,
    from: f64,
    to: f64,
    ends_in_corner: bool,
}

fn sample(run: &Path, tolerance: f64) -> Vec<(Point, bool)> {
    let steps: Vec<(Point, &Segment)> = run.steps().collect();
    let at = |step: usize, t: f64| steps[step].1.point_at(steps[step].0, t);
    let strays = |chord: &Chord| {
        let (a, b) = (at(chord.step, chord.from), at(chord.step, chord.to));
        (1..8).any(|i| {
            at(chord.step, chord.from + (chord.to - chord.from) * f64::from(i) / 8.0).distance_to_segment(a, b)
                > tolerance
        })
    };
    let mut chords = Vec::new();
    for step in 0..steps.len() {
        let corner = steps.get(step + 1).is_none_or(|&next| turns(steps[step], next));
        let split = |count: u32| {
            let fraction = move |i: u32| f64::from(i) / f64::from(count);
            (0..count).map(move |i| Chord {
                step,
                from: fraction(i),
                to: fraction(i + 1),
                ends_in_corner: corner && i + 1 == count,
            })
        };
        let mut counts = std::iter::successors(Some(1), |count| Some(count + 1 + count / 16));
        chords.extend(split(counts.find(|&count| !split(count).any(|chord| strays(&chord))).unwrap_or(1)));
    }
    // A reader may draw a spline through the samples, which would swing wide where a long chord follows a short one.
    let length = |chord: &Chord| at(chord.step, chord.from).distance(at(chord.step, chord.to));
    let mut i = 0;
    while i + 1 < chords.len() {
        let (first, second) = (length(&chords[i]), length(&chords[i + 1]));
        if chords[i].ends_in_corner || first.max(second) <= 2.0 * first.min(second).max(0.05) {
            i += 1;
            continue;
        }
        let long = if first > second { i } else { i + 1 };
        let middle = (chords[long].from + chords[long].to) / 2.0;
        chords.insert(long, Chord { to: middle, ends_in_corner: false, ..chords[long] });
        chords[long + 1].from = middle;
        i = i.saturating_sub(1);
    }
    let ends = chords.iter().map(|chord| (snapped(at(chord.step, chord.to)), chord.ends_in_corner));
    std::iter::once((run.start, true)).chain(ends).collect()
}
