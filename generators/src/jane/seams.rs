//! Pieces stacked on a pallet, and the seams through them.

use cutcert_geometry::{Bounds, Point, Transform, flatten_all, length};

use super::design::{Flat, Placed, Seam, SewnSize, Stitch, Stitching};
use super::scene::Scene;
use super::tract::{Curve, LINE, Tract};
use super::traits::{Area, Trait};
use super::wish::{Wish, unsorted_ids};
use crate::random::{Random, rounded, snapped};

pub(super) fn draw(scene: &mut Scene, wish: Wish<'_>, random: &mut Random) {
    let ((sizes, target_size), Some(flat)) = (scene.sizes(), &scene.project.flat) else { return };
    let ids = wish.ids("J", wish.count(), random);
    let target = wish.target(ids.len(), random);
    let mut sewn = Vec::new();
    for (position, size) in sizes.into_iter().enumerate() {
        let stitching = |(i, id): (usize, &String)| {
            let is_target = (position, i) == (target_size, target) && scene.area == Area::Stitching;
            let plain = if wish.has(Trait::Extremes) && i != target { &[Trait::Extremes][..] } else { &[] };
            let traits: Vec<Trait> = if is_target {
                wish.0.iter().copied().filter(|asked| *asked != Trait::Extremes).collect()
            } else {
                plain.to_vec()
            };
            stitching(id, flat, &size, scene.request.piece.as_deref(), Wish(&traits), &mut random.fork())
        };
        // With many sizes, only the one that is asked for has many stitchings too.
        let count = if position == target_size || ids.len() <= 3 { ids.len() } else { 1 };
        let stitchings = ids.iter().enumerate().take(count).map(stitching).collect();
        let emptied = wish.has(Trait::Extremes) && position == (target_size + 1) % 3;
        sewn.push(SewnSize { size, stitchings: if emptied { Vec::new() } else { stitchings } });
    }
    scene.project.assembly = Some(sewn);
    if scene.area == Area::Stitching {
        scene.request.item = Some(ids[target].clone());
    }
}

fn stitching(id: &str, flat: &Flat, size: &str, first: Option<&str>, wish: Wish<'_>, random: &mut Random) -> Stitching {
    let mut pieces: Vec<&str> = flat.pieces.iter().map(|piece| &*piece.id).collect();
    random.shuffle(&mut pieces);
    pieces.sort_by_key(|piece| Some(*piece) != first);
    pieces.truncate(if wish.has(Trait::TallStack) {
        3
    } else if wish.has(Trait::Extremes) || wish.has(Trait::Tiny) {
        1
    } else {
        2
    });
    if wish.has(Trait::PieceTwice) {
        pieces.push(pieces[0]);
    }
    if wish.has(Trait::LargeStitching) {
        pieces = pieces.into_iter().cycle().take(10).collect();
    }
    let centre = Point::new(random.signed(50.0, 200.0), random.signed(50.0, 200.0));
    let place = |(layer, piece): (usize, &&str)| {
        let flipped = wish.has(Trait::Flipped) && layer % 2 == 0;
        let degrees = match () {
            () if wish.has(Trait::RightAngles) => [0.0, 270.0, 180.0, -90.0][layer % 4],
            () if wish.has(Trait::WideAngles) => random.between(200.0, 340.0) + [0.0, 180.0][layer % 2],
            () if wish.has(Trait::SlightAngles) => random.signed(0.3, 0.45),
            () => random.signed(20.0, 160.0),
        };
        // Every piece lands on the spot that is sewn.
        let runs: Vec<_> =
            flat.paths(size, piece).iter().take(1).flat_map(|path| &path.tracts).flat_map(Tract::runs).collect();
        let middle =
            Bounds::around(flatten_all(&runs, 1.0).unwrap_or_default().concat()).map_or(centre, Bounds::centre);
        let turned = Point::new(if flipped { -middle.x } else { middle.x }, middle.y).turned(degrees.to_radians());
        let is_unplaced = wish.has(Trait::SeamDefaults) || wish.has(Trait::UnplacedTop) && layer + 1 == pieces.len();
        let placement = (!is_unplaced).then(|| (flipped, degrees, snapped(centre - turned)));
        Placed { piece: (*piece).to_owned(), placement }
    };
    let mut stack: Vec<Placed> = pieces.iter().enumerate().map(place).collect();
    let kinds = kinds_of_seam(wish);
    let ids = unsorted_ids("seam", kinds.len(), random);
    let seam = |(i, id): (usize, String)| {
        let placement =
            Transform::turn(random.between(-3.0, 3.0)).then(Transform::shift(centre + Point::new(0.0, 7.0 * i as f64)));
        let mut seam = seam(placement, Wish(&kinds[i]), &mut random.fork());
        seam.id = (!wish.has(Trait::Bare)).then_some(id);
        if wish.has(Trait::Extremes) {
            seam.needles = seam.needles.map(|_| Vec::new());
            seam.stitch.iter_mut().for_each(|stitch| stitch.form = Some((0.0, 0.1, 0)));
        }
        seam
    };
    let mut seams: Vec<Seam> = ids.into_iter().enumerate().map(seam).collect();
    if wish.has(Trait::Twice) {
        stack.extend(stack.last().cloned());
        seams.push(Seam { id: seams[0].id.as_ref().map(|id| format!("{id} again")), ..seams[0].clone() });
    }
    let names = [("name", "Back seam"), ("thread", "Nylon 40, écru")]
        .map(|(field, value)| (field.to_owned(), value.to_owned()));
    Stitching {
        id: id.to_owned(),
        descriptions: if wish.has(Trait::Descriptions) { names.to_vec() } else { Vec::new() },
        stack,
        seams,
    }
}

/// The traits of each seam of a stitching.
fn kinds_of_seam(wish: Wish<'_>) -> Vec<Vec<Trait>> {
    use Trait::*;
    let kinds: Vec<&[Trait]> = match () {
        () if wish.has(Extremes) => vec![&[NeedlePoints], &[ClosedSeam], &[]],
        () if wish.has(LargeStitching) => {
            let long: [&[Trait]; 5] = [
                &[LongSeam, ZigZag(7)],
                &[ManyArcs, ZigZag(17)],
                &[ManyArcs, SeamInTracts],
                &[Embroidery],
                &[Embroidery],
            ];
            std::iter::repeat_n(&[ShortSeam][..], 29).chain(long).collect()
        }
        () if wish.has(MixedSeams) => vec![
            &[ZigZag(3), ArcSeam, TackedEnd(0)],
            &[LongStitch, ClosedSeam],
            &[NeedlePoints],
            &[Tack],
            &[ShortSeam],
            &[FineStitch, TackedEnd(1)],
        ],
        () => return vec![wish.0.to_vec(); if wish.has(SeveralSeams) { 3 } else { 1 }],
    };
    kinds.into_iter().map(|kind| [kind, &wish.among(&[Coarse])].concat()).collect()
}

fn baseline(wish: Wish<'_>, random: &mut Random) -> Vec<(Curve, Point)> {
    let (reach, rise) = (random.between(32.0, 42.0), random.between(16.0, 22.0));
    let at = Point::new;
    match () {
        () if wish.has(Trait::ShortSeam) => vec![(Curve::Break, at(reach, 0.0)), (LINE, at(reach + 1.1, 0.0))],
        () if wish.has(Trait::LongSeam) => {
            let leg = |x: f64, y: f64| [(LINE, at(x, y)), (Curve::Arc(-x.signum()), at(x, y + 2.0 * rise))];
            let (start, end) = ((Curve::Break, at(-120.0, -2.0 * rise)), (LINE, at(120.0, 2.0 * rise)));
            [&[start][..], &leg(120.0, -2.0 * rise), &leg(-120.0, 0.0), &[end]].concat()
        }
        () if wish.has(Trait::ManyArcs) => {
            let along = |i: u32| Point::polar(f64::from(i) * 0.005) * (5.0 * reach) - at(5.0 * reach, 0.0);
            (0..=260).map(|i| (Curve::Arc(-0.00125), along(i))).collect()
        }
        () if wish.has(Trait::CircularSeam) => {
            let ring = |x: f64, next: f64| [(Curve::Circle, at(x, -rise)), (Curve::Break, at(next, rise))];
            [ring(-reach, reach), ring(reach, -reach)].concat()
        }
        () if wish.has(Trait::ClosedSeam) => {
            let end = |x: f64, y: f64| [(LINE, at(x, -y)), (Curve::Arc(-1.0), at(x, y))];
            let mut steps = [end(reach - rise, rise), end(rise - reach, -rise)].concat();
            if wish.has(Trait::BrokenSeam) {
                steps[0].0 = Curve::Break;
            }
            steps
        }
        () if wish.has(Trait::BrokenSeam) => {
            let dash = |x: f64| [(Curve::Break, at(x, 0.0)), (LINE, at(x + 48.0, 0.0))];
            // Shorter than a stitch, and so too short for a zig-zag.
            let short = [(Curve::Break, at(100.0, 0.0)), (LINE, at(101.1, 0.0))];
            let is_straight = !wish.0.iter().any(|asked| matches!(asked, Trait::ZigZag(_)));
            [dash(-80.0), dash(-20.0), dash(40.0)].into_iter().chain(is_straight.then_some(short)).flatten().collect()
        }
        () if wish.has(Trait::LoopSeam) => vec![(Curve::Break, at(-rise, 0.0)), (Curve::Arc(2.4), at(rise, 0.0))],
        () if wish.has(Trait::ArcSeam) => {
            vec![(Curve::Break, at(-reach, 0.0)), (Curve::Arc(0.4), at(0.0, 0.0)), (Curve::Arc(-0.4), at(reach, 0.0))]
        }
        () => {
            let first = Curve::Bezier(vec![at(-0.7 * reach, rise), at(-0.3 * reach, rise / 2.0)]);
            let second =
                Curve::Bezier(vec![at(0.3 * reach, -rise / 2.0), at(0.5 * reach, -rise), at(0.8 * reach, -rise)]);
            vec![(Curve::Break, at(-1.1 * reach, rise)), (first, at(0.0, 0.0)), (second, at(1.2 * reach, -rise))]
        }
    }
}

fn seam(placement: Transform, wish: Wish<'_>, random: &mut Random) -> Seam {
    if wish.has(Trait::Tack) {
        return Seam { id: None, needles: Some(vec![snapped(placement.apply(Point::default()))]), stitch: None };
    } else if wish.has(Trait::Embroidery) {
        let needle = |i: u32| Point::polar(f64::from(i) * 0.07) * (10.0 + f64::from(i) * 0.002);
        let needles = (0..16_500).map(|i| snapped(placement.apply(needle(i)))).collect();
        return Seam { id: None, needles: Some(needles), stitch: None };
    }
    let mut steps = baseline(wish, random);
    let closed = wish.has(Trait::CircularSeam) || wish.has(Trait::ClosedSeam);
    let from = if closed { steps[steps.len() - 1].1 } else { steps.remove(0).1 };
    let mut baseline = vec![Tract::new(from, steps)];
    let most_tracts = match () {
        () if wish.has(Trait::SeamInTracts) && wish.has(Trait::ManyArcs) => usize::MAX,
        () if wish.has(Trait::SeamInTracts) && !wish.has(Trait::CircularSeam) => 2,
        () => 1,
    };
    while baseline.len() < most_tracts
        && let Some(last) = baseline.last_mut().filter(|last| last.steps.len() > 1)
    {
        let rest = last.steps.split_off(1);
        let joint = last.to();
        baseline.push(Tract::new(joint, rest));
    }
    let ids = random.ids("t", baseline.len());
    for (tract, id) in baseline.iter_mut().zip(ids) {
        tract.place(placement);
        tract.id = id;
        tract.sampling = Some(match () {
            () if wish.has(Trait::LongSeam) => 0.001,
            () if wish.has(Trait::Coarse) => 0.09,
            () => 0.03,
        });
        tract.has_vector = !wish.has(Trait::LongSeam) && (!wish.has(Trait::Bare) || wish.has(Trait::Coarse));
    }
    let runs: Vec<_> = baseline.iter().flat_map(Tract::runs).collect();
    let lines = flatten_all(&runs, 1e-4).unwrap_or_default();
    let is_broken = wish.has(Trait::BrokenSeam) || wish.has(Trait::CircularSeam);
    let line = if is_broken { lines[0].clone() } else { lines.concat() };
    let zig_zag = wish.find(|asked| if let Trait::ZigZag(swings) = asked { Some(swings) } else { None });
    let zig_zag = zig_zag.filter(|_| !wish.has(Trait::CircularSeam));
    // A whole, even number of stitches fits, so that a machine need not choose how to spread a remainder.
    let (shortest, longest) = match () {
        // How a machine flattens a curve moves its peaks by more than a fine stitch allows.
        () if wish.has(Trait::FineStitch) && zig_zag.is_none() => (0.55, 0.7),
        () if wish.has(Trait::LongStitch) => (7.5, 9.0),
        () => (2.4, 3.0),
    };
    let pitch = random.between(shortest, longest);
    let count = 2 * (length(&line) / pitch / 2.0).round() as usize;
    let (narrowest, widest) = if wish.has(Trait::WideZigZag) { (8.5, 10.0) } else { (3.0, 5.0) };
    let form = (
        zig_zag.map_or(0.0, |_| random.between(narrowest, widest)),
        if count == 0 { pitch } else { rounded(length(&line) / count as f64) },
        zig_zag.unwrap_or(if wish.has(Trait::StraightSwings) { 3 } else { 0 }),
    );
    let back_tacking = [0, 1].map(|end| {
        let passes = random.whole(1, 2) + 2 * end + if wish.has(Trait::Outliers) { 16 } else { 0 };
        let is_tacked = wish.has(Trait::BackTacking) || wish.has(Trait::TackedEnd(end));
        if wish.has(Trait::ZeroBackTacking) {
            Some((0, 0))
        } else {
            is_tacked.then(|| (passes, passes + random.whole(4, 5)))
        }
    });
    let stitch = Stitch { closed, form: (!wish.has(Trait::SeamDefaults)).then_some(form), back_tacking, baseline };
    if wish.has(Trait::NeedlePoints) {
        // An ornament that no parametric seam could give: uneven, doubling back, through two holes twice,
        // and ending in a lock stitch of 0.15 mm.
        let mut needles: Vec<Point> = along(&line, 9)
            .iter()
            .map(|&point| snapped(point + Point::new(random.signed(1.0, 6.0), random.signed(1.0, 6.0))))
            .collect();
        needles.insert(5, needles[3]);
        needles.insert(8, needles[7]);
        needles.push(snapped(needles[needles.len() - 1] + Point::new(0.12, 0.09)));
        return Seam { id: None, needles: Some(needles), stitch: None };
    }
    let listed = wish.has(Trait::BothForms) && zig_zag.is_none() && form.2 == 0 && !is_broken;
    Seam { id: None, needles: listed.then(|| along(&line, count)), stitch: Some(stitch) }
}

/// The ends of `count` equal steps along `line`.
fn along(line: &[Point], count: usize) -> Vec<Point> {
    let (step, mut ahead, mut points) = (length(line) / count as f64, 0.0, Vec::new());
    for pair in line.windows(2) {
        let span = pair[0].distance(pair[1]);
        while ahead < span && points.len() < count {
            points.push(snapped(pair[0].lerp(pair[1], ahead / span)));
            ahead += step;
        }
        ahead -= span;
    }
    points.extend(line.last().copied().map(snapped));
    points
}
