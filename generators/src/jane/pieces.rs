//! The pieces of a shoe, graded over its sizes.

use cutcert_formats::Side;
use cutcert_geometry::{Point, Point3, Transform};

use super::design::{Flat, Piece, Shape, Size, Skiving, WorkPath};
use super::scene::Scene;
use super::tract::{LINE, Tract};
use super::traits::{Area, Detail, Outline, Trait};
use super::wish::Wish;
use super::{details, outlines};
use crate::random::{Random, rounded, snapped};

const UPPER: [Outline; 5] = [Outline::Vamp, Outline::Quarter, Outline::Tongue, Outline::Counter, Outline::Strap];
const SIZE_UNITS: [&str; 16] = [
    "au-m", "au-w", "en", "eu", "jp-m", "jp-w", "mp", "mx", "us-m", "us-w", "us-b", "us-g", "uk-m", "uk-w", "uk-b",
    "uk-g",
];

pub(super) fn draw(scene: &mut Scene, wish: Wish<'_>, random: &mut Random) {
    let mut flat = Flat { sizes: sizes(wish, &mut random.fork()), ..Flat::default() };
    let count = piece_count(scene.area, wish);
    let (size, target) = (wish.target(flat.sizes.len(), random), wish.target(count, random));
    let classes = random.fork().ids("class", count);
    for (i, id) in wish.ids("P", count, &mut random.fork()).into_iter().enumerate() {
        let stream = &mut random.fork();
        // The other pieces are plain, but keep what makes the file small or the samples coarse.
        let kept: Vec<Trait> =
            wish.0.iter().copied().filter(|asked| matches!(asked, Trait::Tiny | Trait::Coarse | Trait::Bare)).collect();
        let piece_wish = if i == target { wish } else { Wish(&kept) };
        let is_cut = matches!(scene.area, Area::Cutting | Area::Stitching) && (i == target || count <= 3);
        let outline = outline(piece_wish, is_cut, stream);
        let mut piece = heading(id, classes[i].clone(), outline, piece_wish, stream);
        for (position, graded) in flat.sizes.iter_mut().enumerate() {
            let (paths, probes) = paths(outline, graded.foot_length, piece_wish, &mut stream.clone());
            if piece_wish.has(Trait::Skiving) {
                piece.skiving = skiving(&paths[0], &mut stream.clone());
            }
            if (i, position) == (target, size) && scene.area == Area::Cutting {
                scene.request.probes = probes;
            }
            graded.shapes.push((piece.id.clone(), Shape::Paths(paths)));
        }
        flat.pieces.push(piece);
    }
    share_shapes(&mut flat, size, target, wish);
    if wish.has(Trait::Extremes) {
        push_to_limits(&mut flat, (size + 1) % 3, (target + 1) % 3);
    }
    if wish.has(Trait::ShuffledComponents) {
        flat.sizes.iter_mut().for_each(|size| size.shapes.rotate_left(1));
    }
    let piece = &flat.pieces[target];
    (scene.request.size, scene.request.piece) = (Some(flat.sizes[size].id.clone()), Some(piece.id.clone()));
    scene.request.side = Some(if wish.has(Trait::OtherShoe) { piece.side.opposite() } else { piece.side });
    scene.project.flat = Some(flat);
}

fn piece_count(area: Area, wish: Wish<'_>) -> usize {
    match area {
        Area::Stitching => wish.count().max(2),
        // A file that is to be small needs no more pieces for having more sizes.
        Area::Cutting if wish.has(Trait::Tiny) => {
            Wish(&wish.0.iter().copied().filter(|asked| !asked.is_about_sizes()).collect::<Vec<_>>()).count()
        }
        Area::Cutting | Area::Lasts | Area::Lasting | Area::Heels | Area::Planning => wish.count(),
    }
}

fn sizes(wish: Wish<'_>, random: &mut Random) -> Vec<Size> {
    let count = if wish.has(Trait::AllSizeUnits) { wish.count().max(SIZE_UNITS.len()) } else { wish.count() };
    let step = if count > 3 { 8.0 / count as f64 } else { 1.5 };
    let smallest = if wish.has(Trait::Tiny) && count == 1 {
        41.0
    } else {
        37.0 + if count > 3 { 0.0 } else { random.whole(0, 4) as f64 }
    };
    let (ids, first_unit) = (wish.ids("S", count, random), random.whole(0, 15));
    let size = |(i, id): (usize, String)| {
        let value = rounded(smallest + step * i as f64);
        let mut measure =
            |low, high| (wish.has(Trait::Measures) && !wish.has(Trait::Bare)).then(|| random.between(low, high));
        Size {
            // A size's id is any text, and may look like another size's number.
            id: if wish.has(Trait::MisleadingSizeIds) {
                rounded(smallest + step * ((i + 1) % count) as f64).to_string()
            } else {
                id
            },
            unit: if wish.has(Trait::AllSizeUnits) { SIZE_UNITS[(first_unit + i) % 16] } else { "eu" }.to_owned(),
            value: if wish.has(Trait::Widths) { smallest } else { value },
            foot_length: rounded(262.0 + (value - 41.0) * 6.5),
            toe_width: measure(88.0, 104.0),
            fore_fit: measure(225.0, 250.0),
            heel_fit: measure(310.0, 345.0),
            shapes: Vec::new(),
        }
    };
    ids.into_iter().enumerate().map(size).collect()
}

fn tool_side(wish: Wish<'_>) -> Option<f64> {
    wish.0.iter().find_map(|asked| {
        if let Trait::ToolSide(hundredths) = asked { Some(f64::from(*hundredths) / 100.0) } else { None }
    })
}

fn outline(wish: Wish<'_>, is_cut: bool, random: &mut Random) -> Outline {
    let any = random.pick(&UPPER);
    match wish.0.iter().find_map(|asked| if let Trait::Shape(outline) = asked { Some(*outline) } else { None }) {
        Some(chosen) => chosen,
        None if wish.has(Trait::Tiny) || !is_cut => Outline::Patch,
        None => any,
    }
}

fn heading(id: String, material_class: String, outline: Outline, wish: Wish<'_>, random: &mut Random) -> Piece {
    let side = if wish.has(Trait::DrawnLeft) { Side::Left } else { Side::Right };
    let (mut left_count, mut right_count) = random.pick(&[(1, 2), (2, 1), (3, 1), (2, 3)]);
    if wish.has(Trait::OneShoeOnly) && !wish.has(Trait::OtherShoe) {
        *if side == Side::Left { &mut right_count } else { &mut left_count } = 0;
    }
    let named = !wish.has(Trait::Bare) && !wish.has(Trait::Tiny);
    Piece {
        id,
        material_class,
        left_count,
        right_count,
        side,
        direction: random.between(-170.0, 170.0),
        direction_tolerance: random.between(2.0, 25.0),
        descriptions: named
            .then(|| ("name".to_owned(), outlines::pattern(outline).name.to_owned()))
            .into_iter()
            .collect(),
        skiving: Vec::new(),
    }
}

/// The paths of one piece for one foot, and points at which to ask for the quality. The same stream gives the same piece.
fn paths(outline: Outline, foot_length: f64, wish: Wish<'_>, random: &mut Random) -> (Vec<WorkPath>, Vec<Point3>) {
    // Feet grow faster in length than in width.
    let grade = Point::new(foot_length / 262.0, 1.0 + 0.7 * (foot_length / 262.0 - 1.0));
    let pattern = outlines::pattern(outline);
    let mut paths = vec![WorkPath::new("perimeter", "cut", pattern.perimeter(grade, wish, &mut random.fork()))];
    let mut smooth = vec![matches!(outline, Outline::Pad | Outline::Disc)];
    let mut probes = Vec::new();
    let (streams, mut slots) = (random.fork(), pattern.slots);
    random.shuffle(&mut slots);
    let wanted = wish.0.iter().filter_map(|asked| if let Trait::Inner(detail) = asked { Some(*detail) } else { None });
    for (detail, [x, y]) in wanted.zip(slots) {
        let centre = Point::new(x * grade.x, y * grade.y);
        for mut path in details::draw(detail, &mut streams.clone()) {
            path.tracts.iter_mut().for_each(|tract| tract.place(Transform::shift(centre)));
            paths.push(path);
            smooth.push(matches!(detail, Detail::Eyelet | Detail::Slot));
        }
        if let (Detail::Overshoot(micrometres), [edge, ..]) = (detail, &paths[0].tracts[..])
            && edge.steps[0].0 == LINE
        {
            let (foot, inwards) = (edge.from.lerp(edge.steps[0].1, 0.5), (edge.steps[0].1 - edge.from).left().unit());
            let line =
                Tract::new(foot + inwards * 5.0, vec![(LINE, foot - inwards * (f64::from(micrometres) / 1000.0))]);
            paths.push(WorkPath::new("openPath", "mark", vec![line]));
            smooth.push(false);
        }
        if detail == Detail::OverlappingAreas {
            probes.extend(
                [-16.5, -7.0, 1.0, 9.0, 16.0]
                    .map(|x| centre + Point::new(x, 1.0))
                    .into_iter()
                    .chain([centre + Point::new(0.0, 6.8)]),
            );
        }
    }
    if wish.has(Trait::Clockwise) {
        paths[0].tracts.reverse();
        paths[0].tracts.iter_mut().for_each(Tract::reverse);
    }
    let reach = if wish.has(Trait::FarAway) { (1500.0, 3000.0) } else { (20.0, 200.0) };
    let anywhere = Transform::turn(random.between(-3.0, 3.0))
        .then(Transform::shift(Point::new(-random.between(reach.0, reach.1), random.signed(reach.0, reach.1))));
    let placement = if wish.has(Trait::Tiny) && !wish.has(Trait::FarAway) { Transform::IDENTITY } else { anywhere };
    for ((path, id), smooth) in paths.iter_mut().zip(random.fork().ids("", 16)).zip(smooth) {
        path.id = id;
        path.tracts.iter_mut().for_each(|tract| tract.place(placement));
        // The standard does not say how a tool with an offset rounds a corner.
        path.tool_side = match &*path.action {
            "cut" => {
                tool_side(wish).filter(|_| smooth).or((!wish.has(Trait::Bare) && !wish.has(Trait::Tiny)).then_some(0.0))
            }
            "etch" | "mark" if wish.has(Trait::PenSide) => Some(if path.action == "etch" { 1.0 } else { -1.0 }),
            _ => None,
        };
        finish_tracts(path, wish, &mut random.fork());
    }
    let probes = probes.into_iter().map(|probe| snapped(placement.apply(probe)));
    (paths, probes.map(|probe| Point3::new(probe.x, probe.y, 0.0)).collect())
}

fn finish_tracts(path: &mut WorkPath, wish: Wish<'_>, random: &mut Random) {
    let sampling = if wish.has(Trait::Coarse) || wish.has(Trait::Tiny) { 0.09 } else { random.between(0.03, 0.06) };
    let ids = random.ids("t", path.tracts.len());
    for (i, (tract, id)) in path.tracts.iter_mut().zip(ids).enumerate() {
        tract.id = id;
        tract.sampling = tract.sampling.map(|stated| if stated == f64::MAX { stated } else { sampling });
        // Neighbours differ, since a path is to be divided only where something changes.
        tract.high_smoothness = i % 2 == 0;
        tract.high_fidelity = !(wish.has(Trait::LowFidelity) && i % 2 == 0);
        if wish.has(Trait::ToolSizes) {
            tract.max_tool_size = [Some(Some(random.between(4.0, 9.0))), Some(None), None][i % 3];
        }
    }
}

fn skiving(perimeter: &WorkPath, random: &mut Random) -> Vec<Skiving> {
    let ids: Vec<String> = perimeter.tracts.iter().map(|tract| tract.id.clone()).collect();
    let groups = [
        ids.iter().step_by(3).cloned().collect(),
        ids.iter().skip(1).take(1).cloned().collect(),
        ids[ids.len() - 1..].to_vec(),
    ];
    let skiving = |((tracts, folding), visible_side): ((Vec<String>, &str), bool)| Skiving {
        depth: random.between(4.0, 12.0),
        lift: random.between(0.2, 0.8),
        angle: random.between(10.0, 30.0),
        visible_side,
        folding: folding.to_owned(),
        tracts,
    };
    let all = groups.into_iter().zip(["simple", "reinforced", "none"]).zip([false, false, true]).map(skiving);
    all.filter(|skiving| !skiving.tracts.is_empty()).collect()
}

fn share_shapes(flat: &mut Flat, size: usize, piece: usize, wish: Wish<'_>) {
    let count = flat.sizes.len();
    let mut refer = |from: usize, to: usize| {
        flat.sizes[from % count].shapes[piece].1 = Shape::SameAs(flat.sizes[to % count].id.clone());
    };
    if wish.has(Trait::SameAsChain) {
        refer(size, size + 1);
        refer(size + 1, size + 2);
    } else if wish.has(Trait::SameAsEarlier) {
        refer(size, size + count - 1);
    } else if wish.has(Trait::SameAsLater) {
        refer(size, size + 1);
    }
}

/// Puts the least and the most that each attribute allows into one size and one piece.
fn push_to_limits(flat: &mut Flat, size: usize, piece: usize) {
    let zero = Some(0.0);
    flat.sizes[size] = Size {
        value: 0.0,
        foot_length: 0.0,
        toe_width: zero,
        fore_fit: zero,
        heel_fit: zero,
        ..flat.sizes[size].clone()
    };
    let heading = &mut flat.pieces[piece];
    (heading.left_count, heading.right_count, heading.direction_tolerance) = (0, 0, 3.4e38);
    let shapes = flat.sizes.iter_mut().map(|size| &mut size.shapes[piece].1);
    for (i, shape) in shapes.enumerate() {
        let side = Some(if i == 0 { 1.0 } else { -1.0 });
        let (mut paths, _) = paths(
            Outline::Patch,
            262.0,
            Wish(&[
                Trait::Tiny,
                Trait::Inner(Detail::Slot),
                Trait::Inner(Detail::OpenCut),
                Trait::Inner(Detail::Lettering),
            ]),
            &mut Random::new(0, ""),
        );
        paths.iter_mut().take(3).for_each(|path| path.tool_side = side);
        paths[0].tracts[0].max_tool_size = Some(Some(0.01));
        paths[0].tracts[0].high_fidelity = false;
        paths[3].tracts[0].meaning = Some(super::tract::Meaning::Text { text: String::new(), height: 0.0 });
        let tracts = vec![paths[0].tracts[0].id.clone()];
        heading.skiving =
            vec![Skiving { depth: 0.0, lift: 0.0, angle: 0.0, visible_side: false, folding: "none".into(), tracts }];
        *shape = Shape::Paths(paths);
    }
}
