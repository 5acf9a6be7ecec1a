//! Connected runs of lines, arcs and Béziers.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::arc::Arc;
use crate::bezier;
use crate::limits::{FlattenError, MAX_COORDINATE, MAX_DEGREE, MAX_POINTS};
use crate::point::Point;
use crate::transform::Transform;

/// Points joined by straight lines. A closed one ends on its first point; one point alone is a dot.
pub type Polyline = Vec<Point>;

/// One step of a [`Path`]. It starts where the step before it ended.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(untagged, deny_unknown_fields, expecting = "a segment: `to`, alone or with either `through` or `controls`")]
#[non_exhaustive]
pub enum Segment {
    /// A straight line.
    Line {
        /// The end.
        to: Point,
    },
    /// A circular arc.
    Arc {
        /// Any point of the arc between its ends.
        through: Point,
        /// The end.
        to: Point,
    },
    /// A Bézier curve of any degree.
    Bezier {
        /// The control points between the ends.
        controls: Vec<Point>,
        /// The end.
        to: Point,
    },
}

impl Segment {
    /// Where the step ends.
    pub fn end(&self) -> Point {
        match *self {
            Self::Line { to } | Self::Arc { to, .. } | Self::Bezier { to, .. } => to,
        }
    }

    /// The point at parameter `t`, from 0 to 1, of the step taken from `from`.
    pub fn point_at(&self, from: Point, t: f64) -> Point {
        match self {
            Self::Line { to } => from.lerp(*to, t),
            Self::Arc { through, to } => Arc::through(from, *through, *to).point_at(t),
            Self::Bezier { controls, to } => bezier::point_at(control_polygon(from, controls, *to), t),
        }
    }
}

fn control_polygon(from: Point, controls: &[Point], to: Point) -> Vec<Point> {
    [&[from], controls, &[to]].concat()
}

/// A curve drawn without lifting the tool.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
pub struct Path {
    /// The first point.
    pub start: Point,
    /// The steps from there.
    pub segments: Vec<Segment>,
}

impl Path {
    /// A path that has not left `start` yet.
    pub fn new(start: Point) -> Self {
        Self { start, segments: Vec::new() }
    }

    /// Straight lines through `points`, if there are any.
    pub fn from_points(points: &[Point]) -> Option<Self> {
        let (start, rest) = points.split_first()?;
        Some(Self { start: *start, segments: rest.iter().map(|&to| Segment::Line { to }).collect() })
    }

    /// The whole circle on the diameter from `start` to `opposite`, counter-clockwise from `start`.
    pub fn circle(start: Point, opposite: Point) -> Self {
        Self::new(start).arc_to(-1.0, opposite).arc_to(-1.0, start)
    }

    /// Adds a straight line.
    #[must_use]
    pub fn line_to(mut self, to: Point) -> Self {
        self.segments.push(Segment::Line { to });
        self
    }

    /// Adds an arc with the bulge of [`Arc::with_bulge`].
    #[must_use]
    pub fn arc_to(mut self, bulge: f64, to: Point) -> Self {
        let from = self.end();
        if bulge == 0.0 || from == to {
            return self.line_to(to);
        }
        self.segments.push(Segment::Arc { through: from.lerp(to, 0.5) + (to - from).left() * (bulge / 2.0), to });
        self
    }

    /// Adds a Bézier curve, which is a line if it has no control points.
    #[must_use]
    pub fn bezier_to(mut self, controls: Vec<Point>, to: Point) -> Self {
        if controls.is_empty() {
            return self.line_to(to);
        }
        self.segments.push(Segment::Bezier { controls, to });
        self
    }

    /// The last point.
    pub fn end(&self) -> Point {
        self.segments.last().map_or(self.start, Segment::end)
    }

    /// Each segment with the point that it starts from.
    pub fn steps(&self) -> impl Iterator<Item = (Point, &Segment)> {
        std::iter::once(self.start).chain(self.segments.iter().map(Segment::end)).zip(&self.segments)
    }

    /// The image under `transform`. For arcs it is exact only if the map [keeps circles](Transform::keeps_circles).
    #[must_use]
    pub fn transformed(&self, transform: Transform) -> Self {
        let map = |point: &Point| transform.apply(*point);
        let mut image = Self { start: map(&self.start), segments: Vec::with_capacity(self.segments.len()) };
        for segment in &self.segments {
            let to = map(&segment.end());
            match segment {
                Segment::Line { .. } => image.segments.push(Segment::Line { to }),
                // Rounding has closed the arc, and one segment cannot be a circle.
                Segment::Arc { through, .. } if to == image.end() => {
                    image.segments.extend(Self::circle(to, map(through)).segments);
                }
                Segment::Arc { through, .. } => image.segments.push(Segment::Arc { through: map(through), to }),
                Segment::Bezier { controls, .. } => {
                    image.segments.push(Segment::Bezier { controls: controls.iter().map(map).collect(), to });
                }
            }
        }
        image
    }

    /// A polyline within `tolerance` of the path, measured both ways.
    pub fn flatten(&self, tolerance: f64) -> Result<Polyline, FlattenError> {
        let mut budget = MAX_POINTS;
        self.flatten_within(tolerance, &mut budget)
    }

    fn flatten_within(&self, tolerance: f64, budget: &mut usize) -> Result<Polyline, FlattenError> {
        let mut points = Vec::with_capacity(self.segments.len() + 1);
        points.push(self.start);
        for (from, segment) in self.steps() {
            match segment {
                Segment::Line { to } => points.push(*to),
                Segment::Arc { through, to } => {
                    require_near(&[from, *through, *to])?;
                    let arc = Arc::through(from, *through, *to);
                    let chords = arc.chords_needed(tolerance);
                    *budget = budget.checked_sub(chords as usize - 1).ok_or(FlattenError::TooDetailed)?;
                    points.extend((1..chords as usize).map(|i| arc.point_at(i as f64 / chords)));
                    points.push(*to);
                }
                Segment::Bezier { controls, to } => {
                    if controls.len() >= MAX_DEGREE {
                        return Err(FlattenError::DegreeTooHigh);
                    }
                    let polygon = control_polygon(from, controls, *to);
                    require_near(&polygon)?;
                    bezier::flatten(polygon, tolerance, budget, &mut points)?;
                }
            }
        }
        require_near(&points)?;
        Ok(points)
    }
}

fn require_near(points: &[Point]) -> Result<(), FlattenError> {
    let near = |point: &Point| point.x.abs() <= MAX_COORDINATE && point.y.abs() <= MAX_COORDINATE;
    if points.iter().all(near) { Ok(()) } else { Err(FlattenError::TooFar) }
}

/// [Flattens](Path::flatten) each path, under one limit on the number of points.
pub fn flatten_all<'a>(
    paths: impl IntoIterator<Item = &'a Path>,
    tolerance: f64,
) -> Result<Vec<Polyline>, FlattenError> {
    let mut budget = MAX_POINTS;
    paths.into_iter().map(|path| path.flatten_within(tolerance, &mut budget)).collect()
}

/// The length of a polyline.
pub fn length(polyline: &[Point]) -> f64 {
    polyline.windows(2).map(|pair| pair[0].distance(pair[1])).sum()
}
