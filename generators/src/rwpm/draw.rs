//! Seeded garments with wanted traits.

use super::design::{Annotation, Garment, Mirror, Piece, Unit, Use};
use super::draft::Draft;
use super::sizes::Sizes;
use super::traits::Trait::{self, *};
use super::traits::amounts;
use crate::random::{Random, rounded};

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
        let sizes = Sizes::draw(traits, &mut random.fork());
        let number = random.whole(100, 999);
        let mirror = match () {
            () if has(Horizontal) => Mirror::HorizontalMirror,
            () if has(Vertical) => Mirror::VerticalMirror,
            () => Mirror::Basic,
        };
        // A mirrored piece may lie anywhere, and only an exact outline says surely where.
        let needs_exact_outline = mirror != Mirror::Basic && sizes.asked != sizes.base;
        let own: Vec<Trait> = traits.iter().copied().chain(needs_exact_outline.then_some(GradedArcs)).collect();
        // The other pieces state all that is optional, so that nothing of theirs may carry over.
        let kept = traits.iter().copied().filter(|kept| matches!(kept, NoPieceRules | Tiny));
        let plain: Vec<Trait> = kept.chain([Described]).collect();
        let (own_shape, mut others) = (random.fork(), random.fork());
        let (names, asked) = names(traits, number);
        let mut pieces = Vec::new();
        for (position, name) in names.into_iter().enumerate() {
            let mut stream = others.fork();
            let is_like_the_asked = position == asked || has(Linings);
            let (traits, mut shape) =
                if is_like_the_asked { (&own, own_shape.clone()) } else { (&plain, stream.fork()) };
            let mut piece = Piece { name, ..piece(traits, sizes.all.len(), scale, &mut shape, &mut stream) };
            piece.uses = uses(traits, if is_like_the_asked { mirror } else { Mirror::Basic }, &mut stream);
            identify(&mut piece, position, has(PieceIdentifiers), position == asked && has(OddIdentifiers));
            pieces.push(piece);
        }
        let tolerance = match () {
            () if has(WideGap) || has(FineDetail) => Some(rounded(0.1 * scale)),
            // The boundary's gap is 0.005 cm.
            () if has(PieceTolerance) => Some(0.001),
            () => (has(PatternTolerance) || has(Described) || has(ZeroTolerance)).then(|| rounded(0.04 * scale)),
        };
        let mut garment = Garment {
            unit,
            style: format!("{} {}", if has(Accents) { "Été" } else { "STYLE" }, random.whole(1000, 9999)),
            description: description(traits, number),
            tolerance,
            rules_identifier: (has(Described) && sizes.all.len() > 1).then(|| format!("MISSES-{number}")),
            sizes: sizes.all,
            base_size: sizes.base,
            pieces,
        };
        if has(ManyPieces) {
            replace_texts(&mut garment, asked, &words(amounts::NAME_LENGTH));
        } else if has(AccentsEverywhere) {
            garment.pieces[asked].name += &format!(" CÔTÉ {}", "脇".repeat(amounts::NAME_LENGTH - 20));
            replace_texts(&mut garment, asked, &"前身頃の見返しと衿ぐり é".repeat(amounts::NAME_LENGTH / 13));
        }
        Self { garment, piece: asked, size: sizes.asked, mirror }
    }
}

/// Numbered words, of `length` characters in all.
fn words(length: usize) -> String {
    let text: String =
        (1..length).flat_map(|step| format!("step {step}, ").into_bytes()).take(length - 1).map(char::from).collect();
    text + "."
}

/// Gives each kind of text that is no selector these words.
fn replace_texts(garment: &mut Garment, asked: usize, words: &str) {
    let text = || words.to_owned();
    (garment.style, garment.rules_identifier, garment.sizes[0].alternate) = (text(), Some(text()), Some(text()));
    let piece = &mut garment.pieces[asked];
    piece.description = Some(text());
    piece.annotations.push(Annotation { text: text(), line: [0, 2] });
    if let Some(rules) = &mut piece.rules {
        (rules.identifier, rules.points[0].id) = (Some(text()), text());
    }
}

fn description(traits: &[Trait], number: usize) -> Option<String> {
    let has = |wanted| traits.contains(&wanted);
    match () {
        () if has(ManyPoints) => Some(words(amounts::TEXT_LENGTH)),
        () if has(AwkwardTexts) => Some(String::new()),
        () if has(Wordy) => Some(words(150)),
        () => has(Described).then(|| format!("Lined jacket, revision {}", number % 7 + 1)),
    }
}

/// The names of the pieces, and the position of the one asked for.
fn names(traits: &[Trait], number: usize) -> (Vec<String>, usize) {
    let has = |wanted| traits.contains(&wanted);
    let numbered = |names: &[&str]| names.iter().map(|name| name.replace('#', &number.to_string())).collect();
    let many =
        |count: usize, stem: &str| ((1..=count).map(|nth| format!("{stem} {}", number + nth)).collect(), count - 1);
    match () {
        // The names differ only at their ends.
        () if has(ManyPieces) => many(amounts::PIECES, &words(amounts::NAME_LENGTH - 4)),
        () if has(DozensOfPieces) => many(amounts::PIECES_IN_A_BRIEF, "GORE"),
        // Look-alikes come before it and after it, since a reader may take the first match or the last.
        () if has(SimilarNames) => {
            let before = ["FRONT", "FRONT # A", "Front #", "FRONT_#", "FRONT # "];
            (numbered(&[&before[..], &["FRONT #", "front #", "FRONT  #", "FRONT #0"]].concat()), before.len())
        }
        () if has(NumberNames) => (numbered(&["#.10", "#.1", "0#.1"]), 1),
        () if has(SeveralPieces) || has(Linings) => (numbered(&["SIDE #", "FRONT #", "BACK #"]), 1),
        () if has(AwkwardTexts) => (numbered(&["MEN'S (L,R); #"]), 0),
        () => (numbered(&["PANEL #"]), 0),
    }
}

/// A piece without a name or a use. Its points depend on `shape` alone.
fn piece(traits: &[Trait], sizes: usize, scale: f64, shape: &mut Random, random: &mut Random) -> Piece {
    let has = |wanted| traits.contains(&wanted);
    let mut draft = Draft::new(traits, scale, shape);
    draft.draw_boundary(&mut shape.fork());
    draft.draw_inner_curves(&mut shape.fork());
    draft.furnish(&mut shape.fork());
    let rules =
        (sizes > 1 && !has(NoPieceRules) && !has(RulelessPiece)).then(|| draft.rules(sizes, &mut random.fork()));
    let tolerance = match () {
        () if has(WideGap) => None,
        () if has(PieceTolerance) || has(Described) => Some(rounded(0.025 * scale)),
        () => (has(ZeroTolerance) && !has(PatternTolerance)).then_some(0.0),
    };
    let description = match () {
        () if has(AwkwardTexts) => Some("$".to_owned()),
        () => has(Described).then(|| format!("Self fabric, lot {}", random.whole(1, 99))),
    };
    Piece { description, tolerance, rules, ..draft.piece }
}

fn uses(traits: &[Trait], mirror: Mirror, random: &mut Random) -> Vec<Use> {
    let has = |wanted| traits.contains(&wanted);
    let quantity = match () {
        () if has(ManyPieces) => amounts::QUANTITY,
        // With a leading zero it would be another number in octal.
        () if has(Dozen) => random.whole(10, 17),
        () => random.whole(2, 4),
    } as u32;
    let mut uses = vec![Use { mirror: Mirror::Basic, quantity }];
    if mirror != Mirror::Basic {
        uses.truncate(usize::from(!has(OnlyMirrored)));
        uses.push(Use { mirror, quantity: quantity - 1 });
    }
    if has(LikeRows) {
        let rows = [(Mirror::VerticalMirror, 1), (Mirror::Basic, quantity), (Mirror::HorizontalMirror, 5)];
        uses.extend(rows.map(|(mirror, quantity)| Use { mirror, quantity }));
    }
    uses
}

/// The report may mean identifiers to be unique in the whole file, so they are unless `from_one`.
fn identify(piece: &mut Piece, position: usize, from_one: bool, are_odd: bool) {
    let mut odd = ["007", "7", "7.0", "a", "A", "A "].into_iter().filter(|_| are_odd);
    for (nth, point) in piece.rules.iter_mut().flat_map(|rules| &mut rules.points).enumerate() {
        point.id = match odd.next() {
            _ if from_one => (nth + 1).to_string(),
            Some(id) => id.to_owned(),
            None => format!("{}-{}", position + 1, point.id),
        };
    }
}
