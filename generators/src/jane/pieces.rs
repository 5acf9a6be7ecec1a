//! The pieces of a shoe, graded over its sizes.

use cutcert_formats::Side;

use super::design::{Flat, Piece, SIZE_UNITS, Shape, Size, Skiving, WorkPath};
use super::outlines;
use super::paths::paths;
use super::scene::Scene;
use super::traits::{Area, Detail, Outline, Trait};
use super::wish::Wish;
use crate::random::{Random, rounded};

const UPPER: [Outline; 5] = [Outline::Vamp, Outline::Quarter, Outline::Tongue, Outline::Counter, Outline::Strap];

pub(super) fn draw(scene: &mut Scene, wish: Wish<'_>, random: &mut Random) {
    let mut flat = Flat { sizes: sizes(wish, &mut random.fork()), ..Flat::default() };
    let count = piece_count(scene.area, wish);
    let (size, target) = (wish.target(flat.sizes.len(), random), wish.target(count, random));
    let classes = random.fork().ids("class", if wish.has(Trait::Crowd) { count.min(18) } else { count });
    let way = way_to_the_paths(size, flat.sizes.len(), wish);
    let holder = way[way.len() - 1];
    let first_size = flat.sizes[0].id.clone();
    for (i, id) in wish.ids("P", count, &mut random.fork()).into_iter().enumerate() {
        let stream = &mut random.fork();
        // The other pieces are plain, but keep what makes the file small or the samples coarse.
        let kept = wish.among(&[Trait::Tiny, Trait::Coarse, Trait::Bare, Trait::OneTract]);
        let piece_wish = if i == target { wish } else { Wish(&kept) };
        let is_cut = matches!(scene.area, Area::Cutting | Area::Stitching) && (i == target || count <= 3);
        let outline = outline(piece_wish, is_cut, stream);
        let mut piece = heading(id, classes[i % classes.len()].clone(), outline, piece_wish, stream);
        for (position, graded) in flat.sizes.iter_mut().enumerate() {
            // Drawing every piece of a crowd in every size would take long, and show nothing more.
            if wish.has(Trait::Crowd) && position > 0 && (i, position) != (target, size) {
                graded.shapes.push((piece.id.clone(), Shape::SameAs(first_size.clone())));
                continue;
            }
            let (paths, probes) = paths(outline, graded.foot_length, piece_wish, &mut stream.clone());
            if piece_wish.has(Trait::Skiving) {
                piece.skiving = skiving(&paths[0], &mut stream.clone());
            }
            // The mirror has no stated axis, so a probe would have no place in it.
            if (i, position) == (target, holder) && scene.area == Area::Cutting && !wish.has(Trait::OtherShoe) {
                scene.request.probes = probes;
            }
            graded.shapes.push((piece.id.clone(), Shape::Paths(paths)));
        }
        flat.pieces.push(piece);
    }
    share_shapes(&mut flat, &way, target);
    if wish.has(Trait::Extremes) {
        push_to_limits(&mut flat, (size + 1) % 3, (target + 1) % 3);
    }
    if wish.has(Trait::ShuffledComponents) {
        for (position, size) in flat.sizes.iter_mut().enumerate() {
            size.shapes.rotate_left((position + 1) % count);
        }
    }
    if wish.has(Trait::EdgeValues) {
        give_edge_values(&mut flat, size, target, random);
    } else if wish.has(Trait::Outliers) {
        give_outliers(&mut flat, size, target, random);
    }
    let piece = &flat.pieces[target];
    (scene.request.size, scene.request.piece) = (Some(flat.sizes[size].id.clone()), Some(piece.id.clone()));
    scene.request.side = Some(if wish.has(Trait::OtherShoe) { piece.side.opposite() } else { piece.side });
    scene.project.flat = Some(flat);
}

fn piece_count(area: Area, wish: Wish<'_>) -> usize {
    match area {
        Area::Stitching => wish.count().max(2),
        Area::Lasts | Area::Lasting | Area::Heels if wish.has(Trait::Crowd) => 1,
        // A file that is to be small needs no more pieces for having more sizes.
        Area::Cutting if wish.has(Trait::Tiny) => {
            Wish(&wish.0.iter().copied().filter(|asked| !asked.is_about_sizes()).collect::<Vec<_>>()).count()
        }
        Area::Cutting | Area::Lasts | Area::Lasting | Area::Heels | Area::Planning => wish.count(),
    }
}

fn sizes(wish: Wish<'_>, random: &mut Random) -> Vec<Size> {
    let count = match () {
        () if wish.has(Trait::Crowd) => 66,
        () if wish.has(Trait::AllSizeUnits) => wish.count().max(SIZE_UNITS.len()),
        () => wish.count(),
    };
    let step = if count > 3 { 8.0 / count as f64 } else { 1.5 };
    let smallest = if wish.has(Trait::Tiny) && count == 1 {
        41.0
    } else {
        37.0 + if count > 3 { 0.0 } else { random.whole(0, 4) as f64 }
    };
    let (ids, first_unit) = (wish.ids("S", count, random), random.whole(0, 15));
    let unit = wish.find(|asked| if let Trait::SizeUnit(unit) = asked { Some(unit) } else { None }).unwrap_or("eu");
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
            unit: if wish.has(Trait::AllSizeUnits) { SIZE_UNITS[(first_unit + i) % 16] } else { unit }.to_owned(),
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

fn outline(wish: Wish<'_>, is_cut: bool, random: &mut Random) -> Outline {
    let any = random.pick(&UPPER);
    match wish.find(|asked| if let Trait::Shape(outline) = asked { Some(outline) } else { None }) {
        _ if wish.0.iter().any(|asked| matches!(asked, Trait::Inner(Detail::Broad(_)))) => Outline::Panel,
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

fn skiving(perimeter: &WorkPath, random: &mut Random) -> Vec<Skiving> {
    let ids: Vec<String> = perimeter.tracts.iter().map(|tract| tract.id.clone()).collect();
    let mut groups = vec![
        ids.iter().step_by(3).cloned().collect(),
        ids.iter().skip(1).take(1).cloned().collect(),
        // The first tract is skived on both faces.
        ids.iter().skip(1).next_back().into_iter().chain(ids.first()).cloned().collect(),
    ];
    // On a long perimeter, every third tract after those has settings of its own.
    groups.extend(ids.iter().skip(16).step_by(3).map(|id| vec![id.clone()]));
    let skiving = |((tracts, folding), visible_side): ((Vec<String>, &str), bool)| Skiving {
        depth: random.between(4.0, 12.0),
        lift: random.between(0.2, 0.8),
        angle: random.between(10.0, 30.0),
        visible_side,
        folding: folding.to_owned(),
        tracts,
    };
    let foldings = ["simple", "reinforced", "none"].into_iter().cycle();
    let all = groups.into_iter().zip(foldings).zip((0..).map(|position| position == 2)).map(skiving);
    all.filter(|skiving| !skiving.tracts.is_empty()).collect()
}

/// The sizes through which the piece that is asked for leads to its paths: first `asked`, last the one that has them.
fn way_to_the_paths(asked: usize, count: usize, wish: Wish<'_>) -> Vec<usize> {
    let steps: &[usize] = match () {
        () if wish.has(Trait::SameAsChain) => &[0, 1, 2],
        () if wish.has(Trait::SameAsEarlier) => &[0, count - 1],
        () if wish.has(Trait::SameAsLater) => &[0, 1],
        () => &[0],
    };
    steps.iter().map(|step| (asked + step) % count).collect()
}

fn share_shapes(flat: &mut Flat, way: &[usize], piece: usize) {
    let (count, pieces) = (flat.sizes.len(), flat.pieces.len());
    let mut refer = |piece: usize, from: usize, to: usize| {
        flat.sizes[from].shapes[piece].1 = Shape::SameAs(flat.sizes[to].id.clone());
    };
    for step in way.windows(2) {
        refer(piece, step[0], step[1]);
    }
    if let &[asked, holder] = way {
        // The other pieces of the size refer the other way.
        for other in (0..pieces).filter(|&other| other != piece) {
            refer(other, asked, (2 * asked + count - holder) % count);
        }
    }
}

fn give_edge_values(flat: &mut Flat, size: usize, piece: usize, random: &mut Random) {
    let (size, piece) = (&mut flat.sizes[size], &mut flat.pieces[piece]);
    (size.value, size.toe_width, size.fore_fit, size.heel_fit) = (0.0, Some(0.0), None, Some(0.0));
    (piece.direction, piece.direction_tolerance) = (random.between(190.0, 350.0), 0.0);
    piece.right_count = random.whole(257, 300);
    if let Some(skiving) = piece.skiving.first_mut() {
        (skiving.lift, skiving.angle) = (0.0, 0.0);
    }
}

fn give_outliers(flat: &mut Flat, size: usize, piece: usize, random: &mut Random) {
    let (size, piece) = (&mut flat.sizes[size], &mut flat.pieces[piece]);
    size.value = random.between(256.0, 290.0);
    (size.toe_width, size.fore_fit) = (Some(random.between(4.0, 9.0)), Some(random.between(1030.0, 1100.0)));
    (piece.direction, piece.direction_tolerance) = (random.pick(&[90.0, -90.0, 270.0]), random.between(95.0, 180.0));
    // A count of 0 says that the piece is for one shoe only.
    piece.left_count *= random.whole(130, 140);
    if let Some(skiving) = piece.skiving.last_mut() {
        (skiving.depth, skiving.lift) = (random.between(33.0, 40.0), random.between(2.6, 4.0));
        skiving.angle = random.between(46.0, 89.0);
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
