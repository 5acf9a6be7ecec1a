//! How far the suite goes: the sizes that it reaches, and what it cannot judge.

use crate::suite::{Size, Unjudged};

pub(super) const SIZES: &[Size] = &[
    Size::new("vertices in an object", 65_792, "amf.parts.large.mesh"),
    Size::new("triangles in a volume", 131_584, "amf.parts.large.mesh"),
    Size::new("bytes in a zipped document", 1 << 24, "amf.parts.large.mesh"),
    Size::new("millimetres across a part", 8_192, "amf.parts.hull"),
    Size::new("millimetres from the origin to a placed part", 10_500, "amf.parts.instance.remote"),
    Size::new("times as long as it is wide, a triangle", 100_000, "amf.parts.fine.sliver"),
    Size::new("objects", 257, "amf.parts.large.build"),
    Size::new("volumes in an object", 257, "amf.parts.large.build"),
    Size::new("instances in a constellation", 1_025, "amf.parts.large.build"),
    Size::new("levels of constellations", 65, "amf.parts.large.build"),
    Size::new("bytes in a line", 1 << 18, "amf.parts.large.build"),
    Size::new("curved edges, and curved triangles, in an object", 66, "amf.parts.large.curved"),
    Size::new("triangles in a volume with curved ones", 1_084, "amf.parts.large.curved"),
    Size::new("triangles at a vertex", 260, "amf.parts.large.curved"),
    Size::new("an id", 2_000_000_000, "amf.parts.material.large-ids"),
    Size::new("materials", 274, "amf.parts.large.palette"),
    Size::new("ingredients of a mixture", 257, "amf.parts.large.palette"),
    Size::new("levels of mixtures", 17, "amf.parts.large.palette"),
    Size::new("characters in a formula", 4_097, "amf.parts.large.palette"),
    Size::new("levels of brackets in a formula", 33, "amf.parts.large.palette"),
    Size::new("different colours", 1_028, "amf.parts.large.palette"),
    Size::new("textures", 257, "amf.parts.large.palette"),
    Size::new("metadata elements", 1_029, "amf.parts.large.palette"),
    Size::new("characters in a metadata element", 65_537, "amf.parts.large.palette"),
    Size::new("pixels across or down a texture", 4_097, "amf.parts.large.textures"),
    Size::new("layers of a texture", 257, "amf.parts.large.textures"),
    Size::new("pixels in a texture", 1_052_929, "amf.parts.large.textures"),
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
