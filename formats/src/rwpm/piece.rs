//! A basic piece in one size, as strokes and values in millimetres.

use std::collections::BTreeSet;

use cutcert_geometry::{Path, Point, Segment, Transform};
use serde_json::{Value, json};

use super::curves::{self, Run};
use super::grading::Shifts;
use super::model::Node;
use super::schema::Entity;
use crate::observation::{Observation, Stroke, Text};

/// Half the width of the cross that stands for a mark, and the height of an annotation.
const MARK_MM: f64 = 2.0;
const LETTER_MM: f64 = 5.0;

pub(super) fn lower(node: Node, attribute: &str) -> String {
    node.text(attribute).unwrap_or_default().to_lowercase()
}

/// A basic piece, with its curves in the order in which they are drawn.
pub(super) struct Piece<'a> {
    pub features: Vec<Node<'a>>,
    pub chains: Vec<Chain<'a>>,
    pub millimetres: f64,
    pub mirror: Transform,
}

pub(super) struct Chain<'a> {
    action: &'static str,
    is_boundary: bool,
    /// Whether its ends meet within the tolerance. Those of a half piece lie apart, on its mirror line.
    is_closed: bool,
    /// Whether each curve is an arc, and its points in the direction of the chain.
    curves: Vec<(bool, Vec<Node<'a>>)>,
}

/// How many points one size takes to draw. Features may share curves, and each V notch looks along the boundary.
pub(super) fn work(features: &[Node]) -> Option<usize> {
    let (mut points, mut notches) = (features.len(), 0);
    for feature in features {
        notches += usize::from(feature.entity == Entity::VNotch);
        points += feature.members("composite_curve")?.iter().map(|curve| curve.count("points").max(3)).sum::<usize>();
    }
    Some(points.saturating_mul(1 + notches / 16))
}

pub(super) fn chains<'a>(features: &[Node<'a>], allowance: f64) -> Option<Vec<Chain<'a>>> {
    let chain = |action, is_boundary, curves: Vec<(Node<'a>, bool)>| {
        let followed = |(curve, backwards): (Node<'a>, bool)| {
            let mut points = curves::points(curve)?;
            if backwards {
                points.reverse();
            }
            Some((curve.entity == Entity::Arc, points))
        };
        let curves: Vec<(bool, Vec<Node>)> = curves.into_iter().map(followed).collect::<Option<_>>()?;
        let gap = curves.first()?.1.first()?.pair()?.distance(curves.last()?.1.last()?.pair()?);
        Some(Chain { action, is_boundary, is_closed: gap <= if is_boundary { allowance } else { 0.0 }, curves })
    };
    let (mut boundary, mut others) = (Vec::new(), Vec::new());
    for &feature in features.iter().filter(|feature| feature.entity == Entity::Composite) {
        let run = Run::of(feature)?;
        match feature.text("feature_type")? {
            "BOUNDARY_CUT" => boundary.push(run),
            "INTERNAL_CUT_OUT" => others.push(chain("cut", false, run.curves)),
            "SEAM_LINE" => others.push(chain("seam", false, run.curves)),
            _ => others.push(chain("sew", false, run.curves)),
        }
    }
    curves::rings(&boundary, allowance).into_iter().map(|ring| chain("cut", true, ring)).chain(others).collect()
}

impl Piece<'_> {
    fn at(&self, point: Node, shifts: &Shifts) -> Option<Point> {
        Some(shifts.moved(point)? * self.millimetres)
    }

    fn path(&self, chain: &Chain, shifts: &Shifts) -> Option<Path> {
        let mut path = Path::new(self.at(chain.curves[0].1[0], shifts)?);
        for (is_arc, points) in &chain.curves {
            let points: Vec<Point> = points.iter().map(|&point| self.at(point, shifts)).collect::<Option<_>>()?;
            path.segments.extend((path.end() != points[0]).then_some(Segment::Line { to: points[0] }));
            match points[..] {
                [from, through, to] if *is_arc && from != to => path.segments.push(Segment::Arc { through, to }),
                _ => path.segments.extend(points[1..].iter().map(|&to| Segment::Line { to })),
            }
        }
        path.segments.extend(
            (chain.is_boundary && chain.is_closed && path.end() != path.start)
                .then_some(Segment::Line { to: path.start }),
        );
        Some(path)
    }

    pub(super) fn draw_curves(&self, shifts: &mut Shifts, observation: &mut Observation) -> Option<()> {
        for chain in &self.chains {
            let points: Vec<Node> = chain.curves.iter().flat_map(|(_, points)| points).copied().collect();
            shifts.follow(&points, chain.is_closed)?;
            observation.strokes.push(Stroke::new(chain.action, self.path(chain, shifts)?.transformed(self.mirror)));
        }
        Some(())
    }

    /// The boundary as short straight steps, each with the piece to its left.
    fn edges(&self, shifts: &Shifts) -> Option<Vec<[Point; 2]>> {
        let mut edges = Vec::new();
        for chain in self.chains.iter().filter(|chain| chain.is_boundary) {
            let first = edges.len();
            for (from, segment) in self.path(chain, shifts)?.steps() {
                let shares: &[f64] = if matches!(segment, Segment::Arc { .. }) { &ARC_SHARES } else { &[0.0, 1.0] };
                edges.extend(
                    shares.windows(2).map(|pair| [pair[0], pair[1]].map(|share| segment.point_at(from, share))),
                );
            }
            // Measured from the start, the area of a half needs no edge along its fold.
            let start = edges.get(first)?[0];
            if edges[first..].iter().map(|[from, to]| (*from - start).cross(*to - start)).sum::<f64>() < 0.0 {
                for edge in &mut edges[first..] {
                    edge.reverse();
                }
            }
        }
        edges.retain(|[from, to]| from != to);
        Some(edges)
    }

    /// Draws everything but the curves, and gives it as values in the coordinates of the basic piece.
    pub(super) fn draw_features(&self, shifts: &Shifts, observation: &mut Observation) -> Option<()> {
        let edges = self.edges(shifts)?;
        let (mut marks, mut notches, mut lines, mut annotations) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        let mut draw = |action: &str, points: &[Point]| {
            observation
                .strokes
                .extend(Path::from_points(points).map(|path| Stroke::new(action, path.transformed(self.mirror))));
        };
        for &feature in &self.features {
            let at = |node: Node, name: &str| self.at(node.child(name)?, shifts);
            let length = |name: &str| Some(feature.number(name)? * self.millimetres);
            let ends =
                || feature.child("location").and_then(|line| Some([at(line, "location1")?, at(line, "location2")?]));
            match feature.entity {
                Entity::Mark => {
                    let at = at(feature, "location")?;
                    let arm = Point::new(MARK_MM, 0.0);
                    draw("mark", &[at - arm, at + arm, at, at - arm.left(), at + arm.left()]);
                    marks.push(json!({"type": lower(feature, "feature_type"), "at": at}));
                }
                Entity::VNotch => {
                    let (at, depth, width) = (at(feature, "notch_base_point")?, length("depth")?, length("width")?);
                    if let Some(along) = direction_near(&edges, at) {
                        draw(
                            "notch",
                            &[at - along * (width / 2.0), at + along.left() * depth, at + along * (width / 2.0)],
                        );
                    }
                    notches.push(json!({"type": "v", "at": at, "depth": depth, "width": width}));
                }
                Entity::SlitNotch => {
                    let (at, depth, angle) =
                        (at(feature, "notch_base_point")?, length("depth")?, feature.number("angle")?);
                    draw("notch", &[at, at + Point::polar(angle.to_radians()) * depth]);
                    notches.push(json!({"type": "slit", "at": at, "depth": depth, "angle": angle}));
                }
                Entity::Orientation => {
                    let [from, to] = ends()?;
                    draw("show", &[from, to]);
                    lines.push(json!({"type": lower(feature, "feature_type"), "from": from, "to": to}));
                }
                Entity::Annotation => {
                    let ([from, to], words) = (ends()?, feature.text("text")?);
                    draw("show", &[from, to]);
                    let angle = Point::new(1.0, 0.0).angle_to(self.mirror.apply_to_vector(to - from)).to_degrees();
                    observation.texts.push(Text {
                        height: LETTER_MM,
                        angle,
                        ..Text::new("show", words, self.mirror.apply(from))
                    });
                    annotations.push(json!({"text": words, "from": from, "to": to}));
                }
                Entity::Point
                | Entity::Line
                | Entity::Size
                | Entity::Geometry
                | Entity::Notch
                | Entity::Curve
                | Entity::Arc
                | Entity::Polyline
                | Entity::Composite
                | Entity::BasicPiece
                | Entity::Piece
                | Entity::Pattern
                | Entity::GradePoint
                | Entity::Delta
                | Entity::GradeData
                | Entity::PieceRules
                | Entity::PatternRules
                | Entity::Garment => {}
            }
        }
        for (name, values) in [("marks", marks), ("notches", notches), ("lines", lines), ("annotations", annotations)] {
            observation.set(name, values);
        }
        Some(())
    }

    /// Each type once. Strokes cannot tell a boundary from a cut-out.
    pub(super) fn curve_types(&self) -> Vec<String> {
        let composites = self.features.iter().filter(|feature| feature.entity == Entity::Composite);
        Vec::from_iter(composites.map(|&feature| lower(feature, "feature_type")).collect::<BTreeSet<_>>())
    }

    pub(super) fn stored_line(&self, line: Option<Node>) -> Option<[Point; 2]> {
        Some(curves::segment(line?)?.map(|end| end * self.millimetres))
    }

    pub(super) fn grade_points(&self, graded: &[Node], shifts: &Shifts) -> Option<Value> {
        let row = |data: &Node| {
            let point = data.child("point")?;
            let at = self.at(point.child("location")?, shifts)?;
            Some(json!({"id": point.text("identifier"), "at": at, "smooth": data.text("smooth_option") == Some("T"),
                "reference": self.stored_line(data.child("alternate_grade_reference_line"))}))
        };
        graded.iter().map(row).collect()
    }
}

/// Short steps at the ends and in the middle of an arc, where notches sit, so that they follow its tangent there.
const ARC_SHARES: [f64; 13] = [0.0, 0.001, 0.125, 0.25, 0.375, 0.499, 0.5, 0.501, 0.625, 0.75, 0.875, 0.999, 1.0];

/// The direction of the nearest edge; at a corner, the mean of the two. An edge that only rounding made has none.
fn direction_near(edges: &[[Point; 2]], at: Point) -> Option<Point> {
    let distance = |[from, to]: &[Point; 2]| at.distance_to_segment(*from, *to);
    let least = edges.iter().map(distance).reduce(f64::min)?;
    let nearest = edges.iter().filter(|edge| distance(edge) <= least + 1e-6 && edge[0].distance(edge[1]) > 1e-6);
    let sum = nearest.fold(Point::default(), |sum, [from, to]| sum + (*to - *from).unit());
    (sum.length() > 1e-9).then(|| sum.unit())
}
