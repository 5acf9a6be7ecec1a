//! Profiles of lines and arcs, and the plane figures that they enclose.

use cutcert_geometry::{Arc, Point};

use super::solid::{CHORD_ERROR, require_measurable};
use super::sweep::{self, Section};
use crate::checker::{Checker, Meaning};
use crate::coverage::{Item, Kind};
use crate::error::Error;
use crate::grammar::Node;
use crate::limit::Limit;
use crate::limits::Limits;
use crate::rule::Rule;
use crate::text::decimal;

const CLAUSE: &str = "Chapters 2 and 3";

rules! {
    IMPOSSIBLE_ARC: Error, Reject, "ptx.profile.impossible-arc", CLAUSE,
        "An arc has two different ends, and a radius of at least half the distance between them.";
    CROSSING: Error, Survive, "ptx.profile.crossing", CLAUSE,
        "A profile crosses neither itself nor the axis of a revolution. It may touch them.";
    EMPTY: Error, Survive, "ptx.profile.empty", CLAUSE,
        "A profile encloses an area, so that there is a solid.";
    CLOCKWISE: Error, Survive, "ptx.profile.clockwise", "Chapter 3",
        "The profile of an extrusion runs counter-clockwise.";
    ARC_SIDE: Warning, Survive, "ptx.profile.arc-side", CLAUSE,
        "A profile is sound with its arcs on the side that the text gives them. One that is sound only with the \
         signs of its radii read otherwise conforms, since that reading is open.";
}

const HALF_CHORD: &str = "ptx arc radius at least half the chord";
/// The share of a radius that may have been lost by writing it from single precision.
const RADIUS_SLACK: f64 = 1e-6;
/// A point of a profile costs at least two triangles of a wall, and one of each cap.
const TRIANGLES_PER_POINT: u64 = 4;

pub(super) fn features() -> Vec<Item> {
    Item::both_sides(HALF_CHORD).into()
}

/// Given the chord, 1 if an arc of positive radius has its centre to the left, and -1 if to the right.
type Convention = fn(Point) -> f64;

const LEFT: Convention = |_| 1.0;
const OTHER_CONVENTIONS: [Convention; 3] = [|_| -1.0, |chord| chord.x.signum(), |chord| -chord.x.signum()];

/// A chain of lines and arcs, closed by a line. For a revolution, x is along the axis and y the distance from it.
pub(super) struct Profile {
    start: Point,
    /// Where each step ends, and its signed radius if it is an arc.
    steps: Vec<(Point, Option<f64>)>,
}

impl Profile {
    pub fn polygon(corners: &[[f64; 2]; 4]) -> Self {
        Self { start: corners[0].into(), steps: corners[1..].iter().map(|&corner| (corner.into(), None)).collect() }
    }

    pub fn arcs(start: Point, arcs: &[(Point, f64)]) -> Self {
        Self { start, steps: arcs.iter().map(|&(to, radius)| (to, Some(radius))).collect() }
    }

    /// The figure inside a primitive's profile, which cannot cross itself.
    pub fn section(&self, limits: &Limits) -> Result<Section, Error> {
        Ok(sweep::section(&self.flatten(LEFT, CHORD_ERROR, limits)?).unwrap_or_default())
    }

    fn spans(&self) -> impl Iterator<Item = (Point, Point, Option<f64>)> {
        self.steps.iter().scan(self.start, |from, &(to, radius)| Some((std::mem::replace(from, to), to, radius)))
    }

    fn flatten(&self, convention: Convention, error: f64, limits: &Limits) -> Result<Vec<Point>, Error> {
        require_measurable(self.spans().flat_map(|(from, to, _)| [from.x, from.y, to.x, to.y]))?;
        let arcs = || {
            self.spans().map(|(from, to, radius)| {
                let Some(radius) = radius else { return (Arc::with_bulge(from, 0.0, to), 1, to) };
                let sine = (from.distance(to) / 2.0 / radius.abs()).min(1.0);
                let bulge = sine / (1.0 + (1.0 - sine * sine).sqrt());
                // Half the swept angle is at most 2 bulge, and a chord over twice the angle a is off by r a² / 2.
                let chords = (2.0 * bulge * (radius.abs().sqrt() / (2.0 * error).sqrt()).max(4.0)).ceil().max(2.0);
                (Arc::with_bulge(from, -bulge * radius.signum() * convention(to - from), to), chords as u64, to)
            })
        };
        let points: u64 = arcs().map(|(_, chords, _)| chords).sum();
        limits.require(Limit::Triangles, points * TRIANGLES_PER_POINT, || format!("a profile of {points} chords"))?;
        let mut ring = vec![self.start];
        for (arc, chords, to) in arcs() {
            ring.extend((1..chords).map(|i| arc.point_at(i as f64 / chords as f64)).chain([to]));
        }
        Ok(ring)
    }

    /// Reports each arc that cannot exist, and says whether all can. `nodes` are those of the steps.
    fn check_arcs<'a>(&self, nodes: impl Iterator<Item = Node<'a>>, checker: &mut Checker) -> bool {
        let mut all_exist = true;
        for ((from, to, radius), node) in self.spans().zip(nodes) {
            let Some(radius) = radius.map(f64::abs) else { continue };
            let least = from.distance(to) / 2.0;
            let message = if least == 0.0 {
                "the arc ends where it starts; write a circle as two arcs".to_owned()
            } else if radius < least * (1.0 - RADIUS_SLACK) {
                checker.cover(Kind::PastLimit, || HALF_CHORD.to_owned());
                let [radius, chord, least] = [radius, 2.0 * least, least].map(|length| decimal(length, 6));
                format!("no arc of radius {radius} joins points {chord} apart; it takes at least {least}")
            } else {
                if radius <= least * (1.0 + RADIUS_SLACK) {
                    checker.cover(Kind::AtLimit, || HALF_CHORD.to_owned());
                }
                continue;
            };
            checker.report(&IMPOSSIBLE_ARC, node, message);
            all_exist = false;
        }
        all_exist
    }

    fn has_arcs(&self) -> bool {
        self.steps.iter().any(|(_, radius)| radius.is_some())
    }

    fn enclose(&self, usage: Usage, convention: Convention, limits: &Limits) -> Result<Enclosed, Error> {
        let mut ring = self.flatten(convention, CHORD_ERROR, limits)?;
        let mut swept = sweep::section(&ring);
        if swept.is_err() && self.has_arcs() {
            // Where arcs come close, their chords can cross although they do not.
            ring = self.flatten(convention, CHORD_ERROR / 64.0, limits)?;
            swept = sweep::section(&ring);
        }
        let flawed = |rule, message, section| Enclosed { section, flaw: Some((rule, message)) };
        let beyond_axis = ring.iter().find(|point| usage == Usage::Revolution && point.y < -sweep::GRID / 2.0);
        Ok(match (beyond_axis, swept) {
            (Some(at), _) => flawed(&CROSSING, format!("the profile crosses the axis near z = {:.2}", at.x), None),
            (_, Err(at)) => flawed(&CROSSING, format!("the profile crosses itself near {}", usage.describe(at)), None),
            (_, Ok(section)) if section.border.is_empty() => {
                flawed(&EMPTY, "the profile encloses no area".to_owned(), None)
            }
            (_, Ok(section)) if section.was_clockwise && usage == Usage::Extrusion => {
                flawed(&CLOCKWISE, "the profile runs clockwise".to_owned(), Some(section))
            }
            (_, Ok(section)) => Enclosed { section: Some(section), flaw: None },
        })
    }

    fn checked(&self, usage: Usage, shape: Node<'_>, checker: &mut Checker) -> Result<Option<Section>, Error> {
        if !self.check_arcs(shape.children().filter(|step| !step.is("moveto")), checker) {
            return Ok(None);
        }
        let limits = checker.limits;
        let Enclosed { section, flaw } = self.enclose(usage, LEFT, &limits)?;
        if let Some((mut rule, mut message)) = flaw {
            // A profile of a revolution runs one way, so that upwards is always to its left.
            let others = if usage == Usage::Revolution { &OTHER_CONVENTIONS[..1] } else { &OTHER_CONVENTIONS };
            for &convention in others.iter().filter(|_| self.has_arcs()) {
                if self.enclose(usage, convention, &limits)?.flaw.is_none() {
                    rule = &ARC_SIDE;
                    message += ", unless the signs of its radii are read otherwise";
                    break;
                }
            }
            checker.report_as(Meaning::unclear_if(section.is_none()), rule, shape, message);
        }
        Ok(section)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Usage {
    Revolution,
    Extrusion,
}

impl Usage {
    fn describe(self, point: Point) -> String {
        match self {
            Self::Revolution => format!("z = {:.2}, width {:.2}", point.x, point.y),
            Self::Extrusion => point.to_string(),
        }
    }
}

/// The figure, if it is clear, and what is wrong with its profile.
struct Enclosed {
    section: Option<Section>,
    flaw: Option<(&'static Rule, String)>,
}

pub(super) fn of_revolution(shape: Node<'_>, checker: &mut Checker) -> Result<Option<Section>, Error> {
    let mut z = 0.0;
    let steps = shape.children().map(|step| {
        z += step.number("height")?;
        Some((Point::new(z, step.number("width")?), step.number("radius")))
    });
    let Some(mut steps) = steps.collect::<Option<Vec<_>>>().filter(|_| shape.is_sound()) else { return Ok(None) };
    steps.push((Point::new(z, 0.0), None));
    Profile { start: Point::default(), steps }.checked(Usage::Revolution, shape, checker)
}

pub(super) fn of_extrusion(shape: Node<'_>, checker: &mut Checker) -> Result<Option<Section>, Error> {
    let start = shape.child("moveto").map_or(Some(Point::default()), Node::point);
    let steps = shape.children().filter(|step| !step.is("moveto"));
    let steps: Option<Vec<_>> = steps.map(|step| Some((step.point()?, step.number("radius")))).collect();
    let Some((start, steps)) = start.zip(steps).filter(|_| shape.is_sound()) else { return Ok(None) };
    Profile { start, steps }.checked(Usage::Extrusion, shape, checker)
}
