//! Seeded garments with wanted traits.

use cutcert_geometry::Point;

use super::design::{Curve, Garment, GradePoint, Mirror, Piece, Rules, Size, Unit, Use};
use super::shapes::Draft;
use super::traits::Trait::{self, *};
use crate::random::{Random, rounded, snapped};

/// A garment, and what is asked of it.
#[derive(Clone, Debug)]
pub struct Scene {
    pub garment: Garment,
    /// Positions in the garment's pieces and sizes.
    pub piece: usize,
    pub size: usize,
    pub mirror: Mirror,
}

impl Scene {
    pub fn draw(traits: &[Trait], random: &mut Random) -> Self {
        let has = |wanted| traits.contains(&wanted);
        let unit = match random.coin() {
            coin if has(Inches) || coin && !has(Centimetres) => Unit::Inch,
            _ => Unit::Centimeter,
        };
        let scale = 10.0 / unit.millimetres();
        let (sizes, base_size, size) = sizes(traits, &mut random.fork());
        let number = random.whole(100, 999);
        let names = match () {
            () if has(SimilarNames) => vec![
                format!("FRONT {number} A"),
                format!("Front {number}"),
                format!("FRONT {number}"),
                format!("FRONT_{number}"),
            ],
            () if has(SeveralPieces) => ["BACK", "FRONT", "SIDE"].map(|name| format!("{name} {number}")).to_vec(),
            () => vec![format!("PANEL {number}")],
        };
        let asked = names.len() / 2;
        let mirror = match () {
            () if has(Horizontal) => Mirror::HorizontalMirror,
            () if has(Vertical) => Mirror::VerticalMirror,
            () => Mirror::Basic,
        };
        let (mut own_stream, mut other_streams) = (random.fork(), random.fork());
        let plain: Vec<Trait> = traits.iter().copied().filter(|kept| matches!(kept, NoPieceRules | Tiny)).collect();
        let piece = |(position, name): (usize, String)| {
            let mut drawn = match position == asked {
                true => piece(traits, mirror, sizes.len(), scale, &mut own_stream),
                false => piece(&plain, Mirror::Basic, sizes.len(), scale, &mut other_streams.fork()),
            };
            drawn.name = name;
            // The report may mean identifiers to be unique in the whole file.
            let points = drawn.rules.iter_mut().flat_map(|rules| &mut rules.points);
            points.for_each(|point| point.id.insert_str(0, &(position + 1).to_string()));
            drawn
        };
        let pieces = names.into_iter().enumerate().map(piece).collect();
        // The boundary's gap is 0.005 cm.
        let tolerance = match () {
            () if has(PieceTolerance) => Some(0.001),
            () => (has(PatternTolerance) || has(Described)).then(|| rounded(0.04 * scale)),
        };
        let garment = Garment {
            unit,
            style: format!("STYLE {}", random.whole(1000, 9999)),
            description: has(Described).then(|| format!("Lined jacket, revision {}", number % 7 + 1)),
            tolerance,
            rules_identifier: (has(Described) && sizes.len() > 1).then(|| format!("MISSES-{number}")),
            sizes,
            base_size,
            pieces,
        };
        Self { garment, piece: asked, size, mirror }
    }
}

/// The sizes, the position of the base size, and that of the one asked for.
fn sizes(traits: &[Trait], random: &mut Random) -> (Vec<Size>, usize, usize) {
    let has = |wanted| traits.contains(&wanted);
    let first = random.whole(6, 38) as f64 + if has(HalfSizes) { 0.5 } else { 0.0 };
    let count: usize = match () {
        () if has(Ungraded) => 1,
        () if has(TwoSizes) => 2,
        () if has(Furthest) => 6,
        () => 3,
    };
    let base = match () {
        () if has(BaseFirst) => 0,
        () if has(BaseLast) => count - 1,
        () => (count - 1) / 2,
    };
    let size = |position: usize| match has(SizeGroups) {
        true => {
            Size { number: first + (position / 2) as f64, alternate: Some(["SHORT", "LONG"][position % 2].to_owned()) }
        }
        false => Size {
            number: first + if has(UnevenSteps) { position * (position + 1) } else { position } as f64,
            alternate: has(Described).then(|| "REGULAR".to_owned()),
        },
    };
    let reach = if has(Furthest) { count } else { 1 };
    let asked = match () {
        // Between groups the step in size number is not 1, and a piece without rules has no stated other size.
        () if has(SizeGroups) || has(NoPieceRules) || has(NoGradePoints) => base,
        () if has(Larger) => (base + reach).min(count - 1),
        () if has(Smaller) => base.saturating_sub(reach),
        () => base,
    };
    ((0..count).map(size).collect(), base, asked)
}

fn piece(traits: &[Trait], mirror: Mirror, sizes: usize, scale: f64, random: &mut Random) -> Piece {
    let has = |wanted| traits.contains(&wanted);
    let mut draft = Draft::new(traits, scale, &mut random.fork());
    let mut grading = random.fork();
    let rules = (sizes > 1 && !has(NoPieceRules)).then(|| rules(&mut draft, traits, sizes, &mut grading));
    let quantity = random.whole(2, 4) as u32;
    let mut uses = vec![Use { mirror: Mirror::Basic, quantity }];
    uses.extend((mirror != Mirror::Basic).then_some(Use { mirror, quantity: quantity - 1 }));
    Piece {
        description: has(Described).then(|| format!("Self fabric, cut {quantity}")),
        tolerance: (has(PieceTolerance) || has(Described)).then(|| rounded(0.025 * scale)),
        uses,
        rules,
        ..draft.piece
    }
}

fn rules(draft: &mut Draft, traits: &[Trait], sizes: usize, random: &mut Random) -> Rules {
    let has = |wanted| traits.contains(&wanted);
    let mut graded = draft.corners.clone();
    if has(FullyGraded) {
        graded = draft
            .piece
            .curves
            .iter()
            .flat_map(|composite| &composite.curves)
            .flat_map(Curve::points)
            .copied()
            .collect();
        graded.sort_unstable();
        graded.dedup();
    }
    graded.retain(|_| !has(NoGradePoints));
    let mut line = |rise: f64| Some([draft.point(0.2, 0.3), draft.point(0.8, 0.3 + rise)]);
    let own_reference = if has(OwnReferences) { line(0.0) } else { None };
    let reference = match () {
        () if has(OwnReferences) || has(SlantedReference) => line(0.2),
        () if has(LevelReference) => line(0.0),
        () => None,
    };
    // A piece grows from a point near its first corner, and by a different share at each step.
    let centre = draft.piece.points[0] + Point::new(4.0, 6.0) * draft.scale;
    let growths: Vec<Point> = (1..sizes)
        .map(|step| Point::new(random.between(0.02, 0.026), random.between(0.008, 0.011)) * (1.0 + 0.35 * step as f64))
        .collect();
    let ids = random.ids("", graded.len());
    let point = |(position, &at): (usize, &usize)| {
        let offset = draft.piece.points[at] - centre;
        GradePoint {
            at,
            id: ids[if has(SharedIdentifiers) { position / 2 } else { position }].clone(),
            smooth: position % 3 == 2 && !has(FullyGraded),
            deltas: growths
                .iter()
                .map(|growth| snapped(Point::new(offset.x * growth.x, offset.y * growth.y)))
                .collect(),
            reference: own_reference,
        }
    };
    let points = graded.iter().enumerate().map(point).collect();
    Rules { identifier: has(Described).then(|| format!("RULE-{}", random.whole(10, 99))), reference, points }
}
