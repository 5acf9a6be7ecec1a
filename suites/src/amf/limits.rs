//! How far the suite goes: the sizes that it reaches, and what it cannot judge.

use crate::suite::{Size, Unjudged};

const fn size(what: &'static str, amount: u64, case: &'static str) -> Size {
    Size { what, amount, case }
}

pub(super) const SIZES: &[Size] = &[
    size("vertices in an object", 65_792, "amf.parts.large.mesh"),
    size("triangles in a volume", 131_584, "amf.parts.large.mesh"),
    size("bytes in a zipped document", 1 << 24, "amf.parts.large.mesh"),
    size("millimetres across a part", 8_192, "amf.parts.hull"),
    size("objects", 257, "amf.parts.large.build"),
    size("volumes in an object", 257, "amf.parts.large.build"),
    size("instances in a constellation", 1_025, "amf.parts.large.build"),
    size("levels of constellations", 65, "amf.parts.large.build"),
    size("bytes in a line", 1 << 18, "amf.parts.large.build"),
    size("curved edges in an object", 66, "amf.parts.large.curved"),
    size("triangles in a volume with curved ones", 1_084, "amf.parts.large.curved"),
    size("an id", 2_000_000_000, "amf.parts.material.large-ids"),
    size("materials", 274, "amf.parts.large.palette"),
    size("ingredients of a mixture", 257, "amf.parts.large.palette"),
    size("levels of mixtures", 17, "amf.parts.large.palette"),
    size("characters in a formula", 4_097, "amf.parts.large.palette"),
    size("levels of brackets in a formula", 33, "amf.parts.large.palette"),
    size("textures", 257, "amf.parts.large.palette"),
    size("metadata elements", 1_029, "amf.parts.large.palette"),
    size("characters in a metadata element", 65_537, "amf.parts.large.palette"),
    size("pixels across or down a texture", 4_097, "amf.parts.large.textures"),
    size("layers of a texture", 257, "amf.parts.large.textures"),
    size("pixels in a texture", 1_052_929, "amf.parts.large.textures"),
];

pub(super) const UNJUDGED: &[Unjudged] = &[
    Unjudged {
        items: &["amf amf@version", "amf amf@xml:lang", "amf texture@type*"],
        reason: "No result depends on the version or the language, and `grayscale` is the only type of texture.",
    },
    Unjudged {
        items: &["amf volume@type=support"],
        reason: "Clause 7.1.5 rules supports out and the schema has them, so building one passes, and so does leaving it out.",
    },
    Unjudged {
        items: &[
            "brief parts minimal /objects/*/id",
            "brief parts geometry /objects/*/id",
            "brief parts * /constellations/*/id",
            "brief parts full /textures/*/id",
        ],
        reason: "These ids only join the parts of a file, so a writer may choose its own. What they join is judged.",
    },
    Unjudged {
        items: &["brief parts * /objects/*/volumes/*/triangles/*/corners/*"],
        reason: "No conforming file differs from a brief in one corner alone: its surface is open, and it fails for that.",
    },
];
