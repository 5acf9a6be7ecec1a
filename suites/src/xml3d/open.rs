//! The purposes whose files conform, and turn on an open reading.

use cutcert_generators::package::Package;
use cutcert_generators::spellings;
use cutcert_generators::xml3d::Area::{Appearance, Process, Structure};
use cutcert_generators::xml3d::Trait::*;
use cutcert_generators::xml3d::{Area, Trait, forms, producers};

use super::recipe::{CATIA, Edit, POLYGONAL_ROOT, Recipe, content, section};
use super::ways::{self, SAME, Way};
use crate::purpose::Purpose;
use crate::suite::Suite;

#[derive(Clone, Copy)]
struct Open {
    area: Area,
    level: &'static str,
    name: &'static str,
    reading: &'static str,
    text: &'static str,
    traits: &'static [Trait],
    ways: &'static [Way],
    respell: Option<fn(&mut Package)>,
    /// The rule that warns of it.
    warning: Option<&'static str>,
    may_be_refused: bool,
}

const fn open(
    area: Area,
    name: &'static str,
    reading: &'static str,
    text: &'static str,
    traits: &'static [Trait],
    ways: &'static [Way],
) -> Open {
    Open { area, level: "basic", name, reading, text, traits, ways, respell: None, warning: None, may_be_refused: true }
}

impl Open {
    const fn full(self) -> Self {
        Self { level: "full", ..self }
    }

    const fn written(self, respell: fn(&mut Package)) -> Self {
        Self { respell: Some(respell), ..self }
    }

    const fn warned(self, rule: &'static str) -> Self {
        Self { warning: Some(rule), ..self }
    }

    const fn never_refused(self) -> Self {
        Self { may_be_refused: false, ..self }
    }

    fn purpose(self, suite: &'static Suite) -> Purpose {
        let recipe = Recipe { ways: self.ways, edit: self.respell.map(Edit::Respell), ..Recipe::of(self.traits) };
        let mut purpose = section(suite, self.area, self.level, "")
            .reads(&format!("open.{}", self.name), self.text, recipe)
            .turning_on(&format!("3dxml.reading.{}", self.reading));
        if let Some(rule) = self.warning {
            purpose = purpose.tripping(rule);
        }
        if self.may_be_refused { purpose } else { purpose.never_refused() }
    }
}

const UVR: &str = "Refuses a model of which one part is in UVR, or reads the rest.";

#[rustfmt::skip]
const OPEN: &[Open] = &[
    open(Structure, "order", "order", "Reads a header that comes last.", &[], SAME).written(forms::containers_reversed),
    open(Structure, "no-matrix", "cardinality", "Reads an instance without a matrix.", &[Nested, NoMatrix], SAME),
    open(Structure, "empty", "cardinality", "Reads past empty containers and sets.", &[], ways::EMPTY).written(forms::empty_containers),
    open(Structure, "scaled", "not-rigid", "Applies a matrix that scales.", &[Scaled, NoNormals], ways::SCALED).warned("3dxml.matrix.not-rigid"),
    open(Structure, "mirrored", "not-rigid", "Applies a matrix that mirrors.", &[Mirrored], ways::MIRRORED).warned("3dxml.matrix.not-rigid"),
    open(Structure, "mirrored-twice", "not-rigid", "Applies two matrices that mirror, and so do not.", &[Nested, MirroredTwice], SAME).warned("3dxml.matrix.not-rigid"),
    open(Structure, "links-to-itself", "own-document", "Follows links that name their own document.", &[], SAME).written(forms::links_to_itself),
    open(Structure, "stitched", "degenerate", "Reads strips that are stitched into one.", &[Stitched], SAME),
    open(Structure, "opposed-normals", "winding", "Reads normals that point inwards.", &[OpposedNormals], ways::WINDING).warned("3dxml.mesh.winding").never_refused(),
    open(Structure, "polygonal-root", "polygonal-root", "Reads a body that is the root of its member.", POLYGONAL_ROOT, SAME),
    open(Structure, "escapes", "escapes", "Finds members with `#` and `%` in their names.", &[Escapes], SAME),
    open(Structure, "uvr", "uvr", UVR, &[Uvr("UVR")], ways::UVR),
    open(Structure, "uvr-as-tessellated", "uvr", "Refuses a model with UVR in a member that is called tessellated, or reads the rest.", &[Uvr("TESSELLATED")], ways::UVR),

    open(Appearance, "polygonal-root", "polygonal-root", "Reads a body that is the root of its member.", POLYGONAL_ROOT, SAME),
    open(Appearance, "sparse", "cardinality", "Reads attributes and connections that say little.",
        &[Words, Many, Connections, Details, Nameless, Textures, Viewpoint("Projection")], ways::SPARSE).written(forms::sparse),
    open(Appearance, "moved", "relative-position", "Moves two occurrences in the default view, one of them by a matrix that does nothing.", &[Moved], ways::POSITIONS).never_refused(),
    open(Appearance, "catia", "relative-position", "Reads a model as CATIA writes it, whose default view repeats the matrices.", CATIA, ways::POSITIONS)
        .written(producers::catia).never_refused(),
    open(Appearance, "root-moved", "root-in-path", "Moves the root in the default view.", &[RootMoved], ways::ROOT_IN_PATH),
    open(Appearance, "assembly-color", "view-inheritance", "Colours an assembly and one part in it.", &[AssemblyColor, ViewColor], ways::INHERITANCE).never_refused(),
    open(Appearance, "unset-color", "unset-color", "Reads past a colour of -1.", &[BodyColor], ways::UNSET_COLOR).written(forms::unset_colors),
    open(Appearance, "unknown-word", "words", "Reads past an unknown line type.", &[BodyLine, WavyLine], ways::UNKNOWN_WORD).warned("3dxml.graphics.word"),
    open(Appearance, "uvr", "uvr", UVR, &[BodyColor, Uvr("UVR")], ways::UVR),
    open(Appearance, "words", "words", "Reports every line type, symbol, blend type and side.", &[Words, Many], ways::WORDS).full(),
    open(Appearance, "thick-line", "thickness", "Reports a line of 4 mm.", &[ThickLine], ways::THICKNESS).warned("3dxml.graphics.thickness").full(),
    open(Appearance, "perspective", "field-of-view", "Reports a perspective viewpoint.", &[Viewpoint("Perspective")], ways::FIELD_OF_VIEW).never_refused().full(),
    open(Appearance, "core-material", "core-material", "Reports what a part is made of.", &[Core], ways::CORE).full(),
    open(Appearance, "context", "context", "Reports a material applied within a sub-assembly.", &[Context], ways::CONTEXT).full(),
    open(Appearance, "external-context", "context", "Reports a material that a linked document applies.", &[Context, Connections, External], ways::CONTEXT).full(),
    open(Appearance, "emissive", "emissive", "Reads `EmissiveCoeff`.", &[Materials], ways::EMISSIVE).written(forms::emissive_coeff).never_refused().full(),
    open(Appearance, "glossy", "specular-exponent", "Reports a specular exponent above 1.", &[Materials, Glossy], ways::EXPONENT).full(),
    open(Appearance, "loose-settings", "rendering-values", "Reads `1` as true, and colours with blanks.", &[Textures], SAME).written(forms::loose_settings).full(),

    open(Process, "nameless", "cardinality", "Reads processes without names.", &[Nameless], SAME),
    open(Process, "uvr", "uvr", UVR, &[ProcessLinks, Uvr("UVR")], ways::UVR),
];

pub(super) fn purposes(suite: &'static Suite, area: Area) -> Vec<Purpose> {
    let container = |respelling: &spellings::Respelling| {
        let recipe = Recipe { ways: SAME, edit: Some(Edit::Respell(respelling.apply)), ..Recipe::of(content(area)) };
        section(suite, area, "basic", "")
            .reads(&format!("open.{}", respelling.id), &format!("Reads {}.", respelling.text), recipe)
            .turning_on("3dxml.reading.containers")
    };
    let listed = OPEN.iter().filter(|open| open.area == area).map(|open| open.purpose(suite));
    [&spellings::LATIN_1, &spellings::ZIP64].map(container).into_iter().chain(listed).collect()
}
