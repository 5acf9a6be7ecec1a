//! The suite for ready-to-wear patterns (NISTIR 5115).

mod alternatives;
mod authoring;
mod curves;
mod expect;
mod graded;
mod purposes;
mod recipe;
mod signs;
mod values;

use std::sync::OnceLock;

use cutcert_generators::Random;
use cutcert_generators::rwpm::{Scene, Trait, amounts, spellings};

use crate::case::Demand;
use crate::purpose::Purpose;
use crate::suite::{Made, Measured, Named, Scope, Size, Suite, Tolerance, Unjudged};
use expect::{TOLERANCE, View};
use recipe::{AREA, Edit, Recipe};

pub(crate) static SUITE: Suite = Suite {
    id: "rwpm",
    version: 2,
    areas: &[Named { id: AREA, text: "The pieces of a garment, their features, and their grading." }],
    levels: &[Named { id: "full", text: "The whole protocol, which accepts no partial conformance." }],
    tolerances: &[Tolerance {
        mm: TOLERANCE,
        measures: Measured::Strokes,
        text: "from a piece's cut, seam and sew lines",
    }],
    offsets_tool: false,
    unjudged: UNJUDGED,
    sizes: SIZES,
    list: purposes::all,
    make,
    authoring: &authoring::AUTHORING,
    listed: OnceLock::new(),
};

const UNJUDGED: &[Unjudged] = &[
    Unjudged {
        items: &["p21 comment"],
        reason: "A comment says nothing. Cases hold comments that look like data, and fail a reader that takes them for it.",
    },
    Unjudged {
        items: &["*: strokes.mark truncate", "*: strokes.notch truncate"],
        reason: "No symbol is prescribed for a mark, nor a direction for a slit or for a V notch off a straight edge. Their places are judged, and their values.",
    },
    Unjudged {
        items: &[
            "*: strokes.show truncate",
            "*: texts drop",
            "*: texts swap",
            "*.text.awkward: strokes.show move",
            "*.reversed-sets: strokes.show drop",
        ],
        reason: "An annotation may be shown as its words, either way up, as its line, or as both. The value `annotations` is judged.",
    },
];

#[rustfmt::skip]
const SIZES: &[Size] = &[
    Size::new("points of a polyline, and instances of a file", amounts::POLYLINE_POINTS, "rwpm.patterns.large.points"),
    Size::new("bytes of a file, all on one line", 1 << 21, "rwpm.patterns.large.points"),
    Size::new("characters of a description", amounts::TEXT_LENGTH, "rwpm.patterns.large.points"),
    Size::new("millimetres from the origin", 6_554, "rwpm.patterns.huge"),
    Size::new("curves of a composite curve", amounts::CURVES, "rwpm.patterns.large.features"),
    Size::new("marks of a piece", amounts::MARKS, "rwpm.patterns.large.features"),
    Size::new("boundary cuts, notches, cut-outs, seam lines, sew lines, orientation lines and annotations of a piece, each", amounts::FEATURES, "rwpm.patterns.large.features"),
    Size::new("sizes", amounts::SIZES, "rwpm.patterns.large.sizes"),
    Size::new("pieces, and sets of grade rules", amounts::PIECES, "rwpm.patterns.large.pieces"),
    Size::new("grade points of a piece", amounts::GRADE_POINTS, "rwpm.patterns.large.pieces"),
    Size::new("quantity of a piece", amounts::QUANTITY, "rwpm.patterns.large.pieces"),
    Size::new("characters of any other text", amounts::NAME_LENGTH, "rwpm.patterns.large.pieces"),
    Size::new("instance name", 999_999_999, "rwpm.patterns.spelling.close-names"),
    Size::new("characters of a comment", amounts::COMMENT_LENGTH, "rwpm.patterns.spelling.odd-comments"),
    Size::new("digits of a real", 40, "rwpm.patterns.spelling.long-reals"),
    Size::new("depth of scopes", 6, "rwpm.patterns.spelling.deep-scopes"),
];

/// Of how many purposes a jumble has the traits.
const IN_A_JUMBLE: usize = 10;

fn make(purposes: &[&Purpose], Scope { tiny, .. }: Scope, random: &mut Random) -> Option<Made> {
    let last = purposes.last()?;
    let recipes = || purposes.iter().map(|purpose| purpose.recipe::<Recipe>());
    let company = last.company(IN_A_JUMBLE, random);
    let lenders = recipes().chain(company.iter().map(|purpose| purpose.recipe::<Recipe>()));
    let traits: Vec<Trait> =
        lenders.flat_map(|recipe| recipe.traits).copied().chain(tiny.then_some(Trait::Tiny)).collect();
    let scene = Scene::draw(&traits, random);
    // A fault goes into the first piece, which must be the one asked for.
    if last.demand != Demand::Read && scene.piece != 0 {
        return None;
    }
    let mut file = scene.garment.file();
    for recipe in recipes() {
        match &recipe.edit {
            Edit::None => {}
            Edit::Respell(respell) => respell(&mut file),
            Edit::Change(change) => change(&mut file)?,
            Edit::Breach(breach) => breach.apply(&mut file)?,
        }
    }
    if last.is_jumble() {
        spellings::at_random(&mut file, random);
    }
    let expected = match last.demand == Demand::Read {
        true => alternatives::alternatives(&scene, last.reading.map(|reading| reading.id)),
        false => Vec::new(),
    };
    let request = View::of(&scene).request();
    let design = Box::new(move || serde_json::json!(scene.garment));
    Some(Made { file_name: "input.stp".to_owned(), bytes: file.to_bytes(), request, expected, design })
}
