//! What no verdict can depend on.

use crate::suite::Unjudged;

#[rustfmt::skip]
pub(super) const UNJUDGED: &[Unjudged] = &[
    Unjudged {
        items: &["*: values.polyline*.*.points swap"],
        reason: "A polyline is the same from either end.",
    },
    Unjudged {
        items: &[
            "3dxml.structure.open.empty: values.levels_of_detail *", "3dxml.appearance.open.core-material: values.connections *",
            "3dxml.appearance.open.perspective: values.viewpoint.field_of_view drop",
        ],
        reason: "Leaving it out is one of the plausible readings.",
    },
    Unjudged {
        items: &["model InstanceRep@id", "model MaterialDomainInstance@id", "model CATMatConnection@id", "model *Impl*Cnx@id"],
        reason: "No link can name such an object, so its id says nothing.",
    },
    Unjudged {
        items: &["model PLMRelation/C_Semantics", "model C_Semantics text", "model V_MatDomain text"],
        reason: "The guide gives it one value: the role fixes the semantics, and rendering is the only domain.",
    },
    Unjudged {
        items: &[
            "brief * /document", "brief * /representations/*/id", "brief * /representations/*/bags",
            "brief * basic /representations/*/file", "brief appearance full /representations/*/file",
            "brief * basic */references/*/id", "brief structure full /products/references/*/id",
            "brief structure basic /products/instances/*/id",
        ],
        reason: "A writer is free to name its members, to nest its bags, and to number the objects that no judged value names.",
    },
    Unjudged {
        items: &["brief * basic /header/*", "brief appearance full /header/*", "brief process full /header/*"],
        reason: "These briefs state only the schema version, and every minor version conforms.",
    },
    Unjudged {
        items: &["brief appearance full /connections/*/context"],
        reason: "It is judged, but no other context can hold the same path, so it cannot be changed alone.",
    },
];
