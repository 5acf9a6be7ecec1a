//! The outlines of shoe pieces, at real size, with their notches.

use cutcert_geometry::Point;

use super::notches;
use super::tract::{Curve, LINE, Tract};
use super::traits::{Outline, Trait};
use super::wish::Wish;
use crate::random::Random;

/// An outline in size 41, in millimetres.
pub(super) struct Pattern {
    pub name: &'static str,
    /// Counter-clockwise, each with whether it is a corner. If the first two are corners, notches go between them.
    knots: &'static [(f64, f64, bool)],
    /// The centres of four boxes of 44 by 14 that lie inside it in every size.
    pub slots: [[f64; 2]; 4],
}

const C: bool = true;
const S: bool = false;

#[rustfmt::skip]
pub(super) fn pattern(outline: Outline) -> Pattern {
    let (name, knots, slots): (_, &[_], _) = match outline {
        Outline::Vamp => ("Vamp", &[(-107., 0., C), (-33., 6., C), (-27., 48., S), (2., 74., S), (30., 50., S), (40., 4., C),
            (108., -4., C), (103., 70., S), (72., 150., S), (8., 196., S), (-60., 158., S), (-97., 76., S)],
            [[0., 96.], [0., 116.], [0., 136.], [2., 156.]]),
        Outline::Quarter => ("Quarter", &[(0., 0., C), (190., -6., C), (236., 14., C), (205., 48., S), (168., 88., S),
            (150., 112., C), (112., 84., S), (62., 72., S), (8., 88., C), (-8., 46., S)],
            [[50., 22.], [110., 22.], [170., 22.], [110., 50.]]),
        Outline::Tongue => ("Tongue", &[(0., 0., C), (74., 2., C), (82., 55., S), (78., 105., S), (46., 134., S), (4., 108., S),
            (-5., 56., S)],
            [[38., 22.], [38., 44.], [38., 66.], [40., 88.]]),
        Outline::Counter => ("Counter", &[(0., 0., C), (200., 4., C), (190., 36., S), (150., 62., S), (98., 68., S), (48., 55., S),
            (10., 32., S)],
            [[47., 20.], [101., 21.], [155., 22.], [100., 44.]]),
        Outline::Strap => ("Strap", &[(0., 0., C), (250., 0., C), (270., 6., S), (282., 20., S), (268., 31., S), (246., 34., C),
            (8., 34., C)],
            [[42., 19.], [100., 19.], [158., 19.], [216., 19.]]),
        Outline::Pad => ("Collar pad", &[(0., 0., S), (70., -8., S), (140., 4., S), (160., 50., S), (128., 96., S), (60., 84., S),
            (-8., 70., S), (-22., 30., S)],
            [[40., 25.], [100., 25.], [40., 52.], [100., 55.]]),
        Outline::Disc => ("Rosette", &[], [[3., -31.], [-8., -10.], [9., 10.], [0., 31.]]),
        Outline::Patch => ("Patch", &[(0., 0., C), (120., 0., C), (112., 60., C), (0., 54., C)],
            [[30., 19.], [84., 19.], [30., 39.], [84., 41.]]),
        Outline::Panel => ("Shaft", &[(0., 0., C), (720., -12., C), (704., 560., C), (-6., 530., C)],
            [[350., 240.], [350., 258.], [350., 276.], [350., 294.]]),
    };
    Pattern { name, knots, slots }
}

impl Pattern {
    /// The perimeter, stretched by `grade`, with a tract from each corner to the next.
    pub fn perimeter(&self, grade: Point, wish: Wish<'_>, random: &mut Random) -> Vec<Tract> {
        if self.knots.is_empty() {
            let edge = Point::new(random.between(58.0, 64.0) * grade.x, 0.0);
            return vec![Tract::new(edge, vec![(Curve::Circle, -edge), (Curve::Break, edge)])];
        }
        let mut vary = |knot: f64| knot + if wish.has(Trait::Tiny) { 0.0 } else { random.between(-1.5, 1.5) };
        let points: Vec<Point> =
            self.knots.iter().map(|&(x, y, _)| Point::new(vary(x) * grade.x, vary(y) * grade.y)).collect();
        let (count, is_corner) = (points.len(), |i: usize| self.knots[i % points.len()].2);
        let mut tracts: Vec<Tract> = Vec::new();
        for i in 0..count {
            let [before, from, to, after] = [count - 1, 0, 1, 2].map(|ahead| points[(i + ahead) % count]);
            let leaving = if is_corner(i) { to - from } else { to - before };
            let arriving = if is_corner(i + 1) { to - from } else { after - from };
            let reach = from.distance(to) / 3.0;
            let bezier = Curve::Bezier(vec![from + leaving.unit() * reach, to - arriving.unit() * reach]);
            let step = (if is_corner(i) && is_corner(i + 1) { LINE } else { bezier }, to);
            match tracts.last_mut() {
                Some(tract) if !is_corner(i) || wish.has(Trait::OneTract) && i > 1 => tract.steps.push(step),
                _ => tracts.push(Tract::new(from, vec![step])),
            }
        }
        let mut edge =
            if is_corner(0) { notches::edge(points[0], points[1], notches::wanted(wish, random)) } else { Vec::new() };
        if edge.len() > 1 {
            edge.extend(tracts.drain(1..));
            return edge;
        }
        if wish.has(Trait::OneTract) && tracts.len() == 2 {
            let rest = tracts.remove(1);
            tracts[0].steps.extend(rest.steps);
        }
        tracts
    }
}
