//! What no verdict can depend on.

use crate::suite::Unjudged;

#[rustfmt::skip]
pub(super) const UNJUDGED: &[Unjudged] = &[
    Unjudged {
        items: &["*point@flags*"],
        reason: "A flag describes a curve that the points already give, and no angle is stated that would tell the two apart.",
    },
    Unjudged {
        items: &["3d.xml ring@id", "3d.xml insoleArea@id", "3d.xml heelGeometry@id", "assembly.xml tract@id",
                 "brief */rings/*/id", "brief */point_ids/*", "brief */heel/id", "brief */heel/insole/*/id",
                 "brief */heel/areas/*/id", "brief */heel/frame/reference", "brief */baseline/*/id"],
        reason: "Nothing outside the element refers to these names, and no work depends on them.",
    },
    Unjudged {
        items: &["brief */version", "brief */sampling", "brief */rings/*/start", "brief * basic */has_vector",
                 "brief planning full */has_vector"],
        reason: "A writer chooses its revision of 0.7, its samples within 0.1 mm, where a ring starts, and whether \
                 to add the vector form at `basic`, or to straight lines.",
    },
    Unjudged {
        items: &["manifest.xml *", "2d.xml perimeter@action*",
                  "brief stitching */paths/*/kind", "brief stitching */paths/*/action",
                 "brief planning */paths/*/kind", "brief planning */paths/*/action"],
        reason: "No other value gives a conforming file with another result: the manifest only names the standard, \
                 a perimeter is always cut, and these briefs have no other paths. A writer's file must conform, and a \
                 reader must refuse another standard.",
    },
    Unjudged {
        items: &["jane.cutting.text-drawn: strokes.mark *", "jane.cutting.full.text: strokes.mark *"],
        reason: "The shapes of letters are the machine's choice, so strokes in a text's box are not read as words.",
    },
    Unjudged {
        items: &["brief */baseline/*/high_*"],
        reason: "A seam's tract has no `smoothness` or `fidelity` to write them to.",
    },
    Unjudged {
        items: &["*: strokes.stitch *"],
        reason: "These strokes only picture `needles`, which is judged.",
    },
    Unjudged {
        items: &["*: meshes swap"],
        reason: "The standard does not say which way a last's triangles face.",
    },
];
