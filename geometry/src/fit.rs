//! Improving a placement locally, judged on a few witness points.

use crate::index::Index;
use crate::point::Point;
use crate::template::Direction;
use crate::transform::Transform;

/// A point whose distance to the other figure stands in for the whole measure.
pub(crate) struct Witness<'a> {
    pub direction: Direction,
    /// The point in its own figure's coordinates; for a wanted feature, once on each of its forms.
    pub points: Vec<Point>,
    pub other: &'a Index,
}

/// A witness's distance, and how it changes as the drawing moves.
pub(crate) struct Residual {
    pub distance: f64,
    /// Where it is measured, in wanted coordinates.
    at: Point,
    /// The direction in which moving the drawing makes it grow.
    normal: Point,
}

impl Witness<'_> {
    pub fn residual(&self, placement: Transform) -> Residual {
        let to_other = match self.direction {
            Direction::Extra => placement,
            Direction::Missing => placement.inverse(),
        };
        let hits =
            self.points.iter().map(|&point| to_other.apply(point)).map(|point| (point, self.other.nearest(point)));
        let (point, hit) = hits.min_by(|a, b| a.1.distance.total_cmp(&b.1.distance)).expect("a witness has a point");
        let away = match self.other.segments.get(hit.shape) {
            // On the line itself the difference is rounding noise, but the line still holds the point in place.
            Some(&(a, b)) if hit.foot != a && hit.foot != b => {
                let left = (b - a).left().unit();
                if left.dot(point - hit.foot) < 0.0 { -left } else { left }
            }
            _ => (point - hit.foot).unit(),
        };
        let (at, normal) = match self.direction {
            Direction::Extra => (point, away),
            Direction::Missing => (placement.apply(point), -placement.apply_to_vector(away)),
        };
        Residual { distance: hit.distance, at, normal }
    }
}

/// What a fit makes small.
#[derive(Clone, Copy)]
pub(crate) enum Goal {
    /// The mean distance, which a local fault hardly disturbs.
    Mean,
    /// The greatest distance, which decides the verdict.
    Worst,
}

impl Goal {
    pub fn cost(self, residuals: &[Residual]) -> f64 {
        let distances = residuals.iter().map(|residual| residual.distance);
        match self {
            Self::Mean => distances.sum::<f64>() / residuals.len() as f64,
            Self::Worst => distances.fold(0.0, f64::max),
        }
    }
}

pub(crate) struct Fitter<'a> {
    pub witnesses: Vec<Witness<'a>>,
    /// The wanted figure's centre, about which steps turn.
    pub centre: Point,
    /// How far the figure reaches from its centre.
    pub radius: f64,
    pub accuracy: f64,
    pub may_turn: bool,
}

impl Fitter<'_> {
    pub fn residuals(&self, placement: Transform) -> Vec<Residual> {
        self.witnesses.iter().map(|witness| witness.residual(placement)).collect()
    }

    /// The nearest local optimum of `goal`, and its cost: Gauss-Newton steps, halved until they help.
    pub fn fit(&self, mut placement: Transform, goal: Goal) -> (Transform, f64) {
        let mut residuals = self.residuals(placement);
        for _ in 0..40 {
            let cost = goal.cost(&residuals);
            let step = self.step(&residuals, goal);
            let improved = [1.0, 0.5, 0.25, 0.06, 0.01].into_iter().find_map(|fraction| {
                let moved = placement.then(self.motion(step.map(|amount| amount * fraction)));
                let residuals = self.residuals(moved);
                (goal.cost(&residuals) < cost).then_some((moved, residuals))
            });
            let Some(better) = improved else { break };
            (placement, residuals) = better;
            if cost - goal.cost(&residuals) < self.accuracy / 8.0 {
                break;
            }
        }
        (placement, goal.cost(&residuals))
    }

    /// A step is a shift in x and y and a turn, the last as travel at the radius so that all three are lengths.
    fn motion(&self, [x, y, travel]: [f64; 3]) -> Transform {
        Transform::shift(-self.centre)
            .then(Transform::turn(travel / self.radius))
            .then(Transform::shift(self.centre + Point::new(x, y)))
    }

    /// Solves the linearised problem by reweighted least squares; for the worst distance, that is Lawson's method.
    fn step(&self, residuals: &[Residual], goal: Goal) -> [f64; 3] {
        let lever = if self.may_turn { self.radius.recip() } else { 0.0 };
        let gradient = |r: &Residual| [r.normal.x, r.normal.y, (r.at - self.centre).cross(r.normal) * lever];
        let rows: Vec<([f64; 3], f64)> = residuals.iter().map(|r| (gradient(r), r.distance)).collect();
        let mut weights = vec![1.0; rows.len()];
        let mut step = [0.0; 3];
        let rounds = match goal {
            Goal::Mean => 8,
            Goal::Worst => 400,
        };
        for _ in 0..rounds {
            step = least_squares(&rows, &weights);
            for (weight, (gradient, distance)) in weights.iter_mut().zip(&rows) {
                let left = (distance + dot(*gradient, step)).abs();
                *weight = match goal {
                    Goal::Mean => left.max(self.accuracy).recip(),
                    Goal::Worst => *weight * left.max(f64::MIN_POSITIVE.sqrt()),
                };
            }
            let total: f64 = weights.iter().sum();
            // The floor lets a witness that looked harmless regain its weight.
            for weight in &mut weights {
                *weight = (*weight / total).max(f64::EPSILON);
            }
        }
        step
    }
}

fn dot(a: [f64; 3], b: [f64; 3]) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

/// The step that minimises the weighted squares of `distance + gradient · step`.
fn least_squares(rows: &[([f64; 3], f64)], weights: &[f64]) -> [f64; 3] {
    let (mut matrix, mut right) = ([[0.0; 3]; 3], [0.0; 3]);
    for ((gradient, distance), weight) in rows.iter().zip(weights) {
        for (i, row) in matrix.iter_mut().enumerate() {
            right[i] -= weight * gradient[i] * distance;
            for (cell, other) in row.iter_mut().zip(gradient) {
                *cell += weight * gradient[i] * other;
            }
        }
    }
    // A little damping keeps the system solvable when a motion changes nothing, as turning does for a circle.
    let damping = 1e-9 * weights.iter().sum::<f64>();
    for (i, row) in matrix.iter_mut().enumerate() {
        row[i] += damping;
    }
    let cross =
        |a: [f64; 3], b: [f64; 3]| [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
    let adjugate = [cross(matrix[1], matrix[2]), cross(matrix[2], matrix[0]), cross(matrix[0], matrix[1])];
    let determinant = dot(matrix[0], adjugate[0]);
    if determinant > 0.0 { adjugate.map(|row| dot(row, right) / determinant) } else { [0.0; 3] }
}
