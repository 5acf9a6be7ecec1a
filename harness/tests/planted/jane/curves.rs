//! Tracts as polylines.

use std::f64::consts::PI;

use super::archive::{Form, Outcome, Reader, Tag, all};

pub type Xy = [f64; 2];

/// How far chords stray from their curve, in millimetres.
const ACCURACY: f64 = 0.002;

pub fn mix(a: Xy, b: Xy, t: f64) -> Xy {
    [a[0] + (b[0] - a[0]) * t, a[1] + (b[1] - a[1]) * t]
}

pub fn gap(a: Xy, b: Xy) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

/// `origin` moved by `along` in the direction from `a` to `b`, and by `aside` to the left of it.
pub fn step(origin: Xy, a: Xy, b: Xy, along: f64, aside: f64) -> Xy {
    let [dx, dy] = [0, 1].map(|i| (b[i] - a[i]) / gap(a, b).max(1e-12));
    [origin[0] + along * dx - aside * dy, origin[1] + along * dy + aside * dx]
}

pub fn inside(p: Xy, ring: &[Xy]) -> bool {
    let sides = ring.iter().zip(ring.iter().cycle().skip(1));
    sides
        .filter(|(a, b)| (a[1] > p[1]) != (b[1] > p[1]) && p[0] < mix(**a, **b, (p[1] - a[1]) / (b[1] - a[1]))[0])
        .count()
        % 2
        == 1
}

/// The ends of `count` chords along a Bézier curve.
fn de_casteljau(polygon: &[Xy], count: u32) -> Vec<Xy> {
    let at = |t: f64| {
        let mut row = polygon.to_vec();
        for i in (1..row.len()).rev().flat_map(|length| 0..length) {
            row[i] = mix(row[i], row[i + 1], t);
        }
        row[0]
    };
    (1..count).map(|i| at(f64::from(i) / f64::from(count))).chain(polygon.last().copied()).collect()
}

impl Reader<'_> {
    pub fn point(self, node: Tag<'_>) -> Outcome<Xy> {
        let point = [self.number(node, "x")?, self.number(node, "y")?];
        Ok(if self.has("clamps to a table of two metres") {
            point.map(|along| along.clamp(-1000.0, 1000.0))
        } else {
            point
        })
    }

    fn arc(self, from: Xy, mut bulge: f64, to: Xy) -> Vec<Xy> {
        bulge = match self.quirk {
            "reads the bulge as DXF does" => -bulge,
            "drops the sign of the bulge" => bulge.abs(),
            "stops the bulge at a half circle" => bulge.clamp(-1.0, 1.0),
            "takes the bulge over the whole chord" => 2.0 * bulge,
            "takes a small bulge for none" if bulge.abs() < 0.01 => 0.0,
            "takes a tiny bulge for none" if bulge.abs() < 0.001 => 0.0,
            "stops the bulge at ten" => bulge.clamp(-10.0, 10.0),
            "takes only a bulge of 0 for a line" => bulge,
            _ if bulge.abs() < 1e-9 => 0.0,
            _ => bulge,
        };
        self.round(from, bulge, to)
    }

    fn round(self, from: Xy, bulge: f64, to: Xy) -> Vec<Xy> {
        if bulge == 0.0 {
            return vec![to];
        }
        let centre = step(mix(from, to, 0.5), from, to, 0.0, gap(from, to) * (bulge - 1.0 / bulge) / 4.0);
        let centre = if self.has("finds an arc's centre in single precision") {
            centre.map(|mm| f64::from(mm as f32))
        } else {
            centre
        };
        let radius = gap(from, centre);
        let radius =
            if self.has("finds an arc's centre in single precision") { f64::from(radius as f32) } else { radius };
        let count = match self.quirk {
            "draws arcs in ten steps" => 10,
            "draws arcs in 256 steps" => 256,
            _ => ((4.0 * bulge.atan().abs() * (radius / (8.0 * ACCURACY)).sqrt()).ceil() as u32).clamp(8, 10_000),
        };
        let on_arc = |i: u32| (-4.0 * bulge.atan() * f64::from(i) / f64::from(count)).sin_cos();
        (1..count)
            .map(on_arc)
            .map(|(sin, cos)| step(centre, centre, from, radius * cos, radius * sin))
            .chain([to])
            .collect()
    }

    fn bezier(self, mut polygon: Vec<Xy>) -> Outcome<Vec<Xy>> {
        match self.quirk {
            "knows only cubic Béziers" if polygon.len() > 4 => drop(polygon.drain(2..polygon.len() - 2)),
            "has room for ten control points" if polygon.len() > 12 => return Err("too many control points".into()),
            "repeats the control point of a quadratic" if polygon.len() == 3 => polygon.insert(1, polygon[1]),
            "drops repeated control points" => polygon.dedup(),
            "needs a control point" if polygon.len() == 2 => return Err("no control point".into()),
            "skips a curve that ends at its start" if polygon[0] == polygon[polygon.len() - 1] => return Ok(Vec::new()),
            _ => {}
        }
        let bends = polygon.windows(3).map(|three| 2.0 * gap(three[1], mix(three[0], three[2], 0.5)));
        let bend = bends.fold(0.0, f64::max) * (polygon.len() * polygon.len()) as f64;
        Ok(de_casteljau(&polygon, ((bend / (8.0 * ACCURACY)).sqrt().ceil() as u32).clamp(1, 10_000)))
    }

    /// A curve through the samples that turns only at sharp ones.
    fn spline(points: &[(Xy, bool)]) -> Vec<Xy> {
        let tangent = |i: usize, chord: usize| {
            let (a, b, c) = (points[i.saturating_sub(1)].0, points[i].0, points[(i + 1).min(points.len() - 1)].0);
            let direction = step([0.0; 2], points[chord].0, points[chord + 1].0, 1.0, 0.0);
            if points[i].1 || a == b || b == c {
                direction
            } else {
                mix(step([0.0; 2], a, b, 1.0, 0.0), step([0.0; 2], b, c, 1.0, 0.0), gap(a, b) / (gap(a, b) + gap(b, c)))
            }
        };
        let span = |i: usize| {
            let (a, b, reach) = (points[i].0, points[i + 1].0, gap(points[i].0, points[i + 1].0) / 3.0);
            let polygon =
                [a, step(a, [0.0; 2], tangent(i, i), reach, 0.0), step(b, [0.0; 2], tangent(i + 1, i), -reach, 0.0), b];
            de_casteljau(&polygon, 3)
        };
        [points[0].0].into_iter().chain((0..points.len() - 1).flat_map(span)).collect()
    }

    /// The strokes of one tract.
    pub fn trace(self, tract: Tag<'_>, from: Xy, to: Xy) -> Outcome<Vec<Vec<Xy>>> {
        let (vector, sampled) = (all(tract, "vector").next(), all(tract, "sampled").next());
        let is_bare_control =
            |node: roxmltree::Node| node.has_tag_name("point") && node.parent().unwrap().has_tag_name("bezier");
        let follows_the_samples = self.has("follows the samples")
            || self.has("follows the samples where control points are called point")
                && tract.descendants().any(is_bare_control)
            || self.has("follows the samples of circles")
                && tract.descendants().any(|node| node.has_tag_name("circle"));
        let wants_vector = self.prefers == Form::Vector && !follows_the_samples;
        let form = if self.has("needs a vector form") {
            vector
        } else if wants_vector {
            vector.or(sampled)
        } else {
            sampled.or(vector)
        };
        let form = form.ok_or("no description")?;
        let mut children: Vec<Tag<'_>> = form.children().filter(Tag::is_element).collect();
        match self.quirk {
            "draws a tract that is only a break" if children.len() == 1 => {
                children.retain(|child| !child.has_tag_name("break"))
            }
            "has room for 1000 samples" => children.truncate(1000),
            "skips a tract without samples" if children.is_empty() => return Ok(Vec::new()),
            "ignores a break that comes first" if children.first().is_some_and(|child| child.has_tag_name("break")) => {
                children.remove(0);
            }
            "ignores a break that comes last" => drop(children.pop_if(|child| child.has_tag_name("break"))),
            "ignores breaks" => children.retain(|child| !child.has_tag_name("break")),
            _ => {}
        }
        let (mut runs, mut curve): (Vec<Vec<(Xy, bool)>>, Option<Tag<'_>>) = (vec![vec![(from, true)]], None);
        for node in children.into_iter().map(Some).chain([None]) {
            if node.is_some_and(|node| !node.has_tag_name("point")) {
                curve = node;
                continue;
            }
            if self.has("needs flags") && node.is_some_and(|node| node.attribute("flags").is_none()) {
                return Err("no flags".into());
            }
            let (here, next) = (runs.last().unwrap().last().unwrap().0, node.map_or(Ok(to), |node| self.point(node))?);
            let (drawn, lifts) = match curve.take().map(|element| (element.tag_name().name(), element)) {
                None => (vec![next], false),
                Some(("arc", arc)) => (self.arc(here, self.number(arc, "bulge")?, next), false),
                Some(("bezier", bezier)) => {
                    let controls = bezier
                        .children()
                        .filter(Tag::is_element)
                        .map(|control| self.point(control))
                        .collect::<Outcome<Vec<Xy>>>()?;
                    (self.bezier([vec![here], controls, vec![next]].concat())?, false)
                }
                Some(("circle", _)) => {
                    let turn = if self.has("runs circles clockwise") { 1.0 } else { -1.0 };
                    let across = if self.has("takes a circle's points for centre and rim") {
                        mix(next, here, 2.0)
                    } else {
                        here
                    };
                    runs.push(vec![(across, true)]);
                    let back =
                        if self.has("draws half of each circle") { Vec::new() } else { self.round(next, turn, across) };
                    (
                        [self.round(across, turn, next), back].concat(),
                        !self.has("goes on from the first point of a circle"),
                    )
                }
                Some(("break", _)) => (Vec::new(), true),
                Some(_) => return Err("unknown curve".into()),
            };
            let sharp = node.is_none_or(|node| node.attribute("flags") != Some("smooth"));
            runs.last_mut().unwrap().extend(drawn.into_iter().map(|point| (point, sharp)));
            runs.extend(lifts.then(|| vec![(next, true)]));
        }
        let finish = |run: Vec<(Xy, bool)>| {
            if self.has("draws splines through the samples") {
                Self::spline(&run)
            } else {
                run.into_iter().map(|sample| sample.0).collect()
            }
        };
        Ok(runs.into_iter().filter(|run| run.len() > 1).map(finish).collect())
    }

    /// Each tract of a path with its ends.
    pub fn tracts<'a>(self, path: Tag<'a>) -> Outcome<Vec<(Tag<'a>, Xy, Xy)>> {
        let is_open = path.tag_name().name().starts_with("open");
        let names: Vec<&str> = path.children().filter(Tag::is_element).map(|child| child.tag_name().name()).collect();
        if names.len() < 2
            || (names.len() % 2 == 1) != is_open
            || names.iter().enumerate().any(|(i, name)| *name != ["point", "tract"][i % 2])
        {
            return Err("points and tracts do not alternate".into());
        }
        let ends = all(path, "point").map(|end| self.point(end)).collect::<Outcome<Vec<Xy>>>()?;
        let mut tracts: Vec<_> =
            all(path, "tract").enumerate().map(|(i, tract)| (tract, ends[i], ends[(i + 1) % ends.len()])).collect();
        if self.has("leaves out the closing tract") && !is_open && tracts.len() > 1 {
            tracts.pop();
        }
        Ok(tracts)
    }
}

/// A smooth run, moved `distance` to its left.
pub fn beside(run: &[Xy], distance: f64) -> Vec<Xy> {
    let mut run = run.to_vec();
    run.dedup();
    let (last, closed) = (run.len() - 1, run[0] == run[run.len() - 1]);
    let moved = |i: usize| {
        let before = if i == 0 && closed { run[last - 1] } else { run[i.saturating_sub(1)] };
        let after = if i == last && closed { run[1] } else { run[(i + 1).min(last)] };
        // Weighted so that a long straight keeps its own direction.
        let share = if before == run[i] || after == run[i] {
            0.5
        } else {
            gap(run[i], after) / (gap(before, run[i]) + gap(run[i], after))
        };
        let direction = mix(step([0.0; 2], before, run[i], 1.0, 0.0), step([0.0; 2], run[i], after, 1.0, 0.0), share);
        step(run[i], [0.0; 2], direction, 0.0, distance)
    };
    (0..=last).map(moved).collect()
}

pub fn turned(p: Xy, degrees: f64) -> Xy {
    let (sin, cos) = (degrees * PI / 180.0).sin_cos();
    [p[0] * cos - p[1] * sin, p[0] * sin + p[1] * cos]
}
