//! The plausible ways to take each open reading.

use cutcert_generators::amf::design::{Design, Volume};
use cutcert_generators::amf::{Dialect, Sampling, Smoothing};

/// What `a` is.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Alpha {
    #[default]
    Transparency,
    Opacity,
    /// It is reported beside the strongest colour, and nothing is blended.
    Apart,
}

/// What a positive share of the void does.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum VoidShare {
    #[default]
    Empties,
    IsMixedIn,
    IsMixedInAsOne,
}

/// How the values at a point are found. The default is cutcert's way.
#[derive(Clone, Copy, Default)]
pub(super) struct Way {
    pub dialect: Dialect,
    pub sampling: Sampling,
    pub alpha: Alpha,
    pub void_share: VoidShare,
    /// Whether shares that are all 0 give no share at all, and not the void.
    pub has_empty_mixtures: bool,
    pub blends_ingredients: bool,
    pub has_build_coordinates: bool,
    pub is_clear_outside_textures: bool,
}

/// One way to take a reading.
#[derive(Clone, Default)]
pub(super) struct Alternative {
    /// Completes "The product ...".
    pub label: String,
    pub way: Way,
    /// If there is one, every number between the results of the two ways passes.
    pub until: Option<Way>,
    /// What the file says, if it is read like this. Vertices, triangles and volumes keep their numbers.
    pub redesign: Option<fn(&mut Design)>,
    pub may_rearrange: bool,
    /// Whether the surface is not where the design has it, so that no probe can be placed.
    pub moves_surface: bool,
}

/// The readings that may bear on any probe, besides `rand`, which has no one other result.
const ON_VALUES: [&str; 9] = [
    "alpha",
    "void-share",
    "composite-color",
    "formula-frame",
    "formula-corners",
    "texture-coordinates",
    "texture-smoothing",
    "texture-outside",
    "tex",
];

fn taking(label: &str, change: impl FnOnce(&mut Way)) -> Alternative {
    let mut way = Way::default();
    change(&mut way);
    Alternative { label: label.to_owned(), way, ..Alternative::default() }
}

pub(super) fn ours(label: &str) -> Alternative {
    taking(label, |_| {})
}

pub(super) fn as_if(label: &str, redesign: fn(&mut Design)) -> Alternative {
    Alternative { redesign: Some(redesign), ..ours(label) }
}

fn change_last_volume(design: &mut Design, change: fn(&mut Volume)) {
    if let Some(volume) = design.objects[0].volumes.last_mut() {
        change(volume);
    }
}

const DIRECTIONS: [(&str, [bool; 3]); 3] = [
    ("counts from the first row and layer", [false, false, false]),
    ("counts from the last row", [false, true, false]),
    ("counts from the last row and layer", [false, true, true]),
];

const SMOOTHINGS: [(&str, Smoothing, bool); 4] = [
    ("interpolates, with 0 and 1 at the outer edges", Smoothing::Linear, false),
    ("interpolates, with 0 and 1 at the outer pixels' centres", Smoothing::Linear, true),
    ("takes the nearest pixel, with 0 and 1 at the outer edges", Smoothing::Nearest, false),
    ("takes the nearest pixel, with 0 and 1 at the outer pixels' centres", Smoothing::Nearest, true),
];

fn for_tex() -> Vec<Alternative> {
    let mut all = vec![ours("counts pixels from 1")];
    for (direction, is_reversed) in DIRECTIONS {
        let in_pixels = taking(&format!("{direction}, in pixels"), |way| way.dialect.reverses_pixels = is_reversed);
        all.extend((is_reversed != [false; 3]).then_some(in_pixels));
        for (how, smoothing, spans_centres) in SMOOTHINGS {
            let sampling = Sampling { smoothing, spans_centres, is_reversed };
            all.push(taking(&format!("{direction}, and {how}"), |way| way.dialect.tex_as_texmap = Some(sampling)));
        }
    }
    all
}

fn for_rand() -> Vec<Alternative> {
    let fixed = |value| taking("has another generator", |way| way.dialect.fixed_rand = Some(value));
    vec![ours("has the generator of A.4"), Alternative { until: Some(fixed(1.0).way), ..fixed(0.0) }]
}

/// Ours first. `reading` is the last part of its id.
pub(super) fn plausible(reading: &str) -> Vec<Alternative> {
    match reading {
        "alpha" => vec![
            ours("takes `a` as transparency"),
            taking("takes `a` as opacity", |way| way.alpha = Alpha::Opacity),
            taking("does not blend", |way| way.alpha = Alpha::Apart),
        ],
        "arrangement" => vec![
            ours("leaves each at its own coordinates"),
            Alternative { may_rearrange: true, moves_surface: true, ..ours("arranges them") },
        ],
        "colour" => vec![
            ours("reads `colour`"),
            as_if("ignores `colour`", |design| change_last_volume(design, |volume| volume.color = None)),
        ],
        "composite-color" => {
            vec![ours("takes white"), taking("blends the ingredients", |way| way.blends_ingredients = true)]
        }
        "constellation-metadata" => vec![
            ours("reports it"),
            as_if("leaves it out", |design| design.constellations.iter_mut().for_each(|named| named.metadata.clear())),
        ],
        "edge-in-mesh" => vec![
            ours("curves the edges"),
            Alternative { moves_surface: true, ..as_if("ignores the edges", |design| design.objects[0].edges.clear()) },
        ],
        "formula-corners" => vec![
            ours("reads it as cutcert does"),
            taking("gives `mod` the sign of its divisor", |way| way.dialect.floors_mod = true),
        ],
        "formula-frame" => vec![
            ours("takes the object's coordinates"),
            taking("takes the build's coordinates", |way| way.has_build_coordinates = true),
        ],
        "object-material" => {
            vec![ours("takes the object's material"), as_if("ignores it", |design| design.objects[0].material = None)]
        }
        "rand" => for_rand(),
        "support" => vec![
            ours("leaves the support out"),
            as_if("builds the support", |design| change_last_volume(design, |volume| volume.support = None)),
        ],
        "tex" => for_tex(),
        "texture-coordinates" => {
            DIRECTIONS.map(|(label, is_reversed)| taking(label, |way| way.sampling.is_reversed = is_reversed)).to_vec()
        }
        "texture-outside" => {
            vec![ours("finds 0"), taking("shows the colour beneath", |way| way.is_clear_outside_textures = true)]
        }
        "texture-smoothing" => SMOOTHINGS
            .map(|(label, smoothing, spans_centres)| {
                taking(label, |way| way.sampling = Sampling { smoothing, spans_centres, ..way.sampling })
            })
            .to_vec(),
        "void-share" => vec![
            ours("finds the void"),
            taking("mixes the void in", |way| way.void_share = VoidShare::IsMixedIn),
            taking("mixes the void in with a share of 1", |way| way.void_share = VoidShare::IsMixedInAsOne),
            taking("finds no share at all", |way| way.has_empty_mixtures = true),
        ],
        "void-volume" => vec![
            ours("keeps the surface"),
            as_if("leaves the volume out", |design| change_last_volume(design, |volume| volume.support = Some(true))),
            as_if("takes it to have no material", |design| change_last_volume(design, |volume| volume.material = None)),
        ],
        _ => vec![ours("reads it as cutcert does")],
    }
}

/// The ways that must make no difference to a case that turns on `reading`, or on none.
pub(super) fn beside(reading: Option<&str>) -> Vec<Way> {
    let others = ON_VALUES.into_iter().filter(|other| Some(*other) != reading);
    let fading = taking("", |way| way.sampling.smoothing = Smoothing::Fading);
    others.flat_map(|other| plausible(other).into_iter().skip(1)).chain([fading]).map(|other| other.way).collect()
}
