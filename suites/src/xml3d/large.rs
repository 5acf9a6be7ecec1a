//! The purposes that are as large as real work, and the sizes that the suite reaches.

use cutcert_generators::xml3d::Trait::*;
use cutcert_generators::xml3d::large::{BAGS, INDICES, LEVELS, MANY, PARTS, POINTS, RACKS, SEVERAL, VERTICES};
use cutcert_generators::xml3d::{Area, LONG_TEXT, lists};

use super::recipe::{Edit, Recipe, section};
use crate::purpose::Purpose;
use crate::suite::{Size, Suite};

#[rustfmt::skip]
pub(super) fn purposes(suite: &'static Suite, area: Area) -> Vec<Purpose> {
    let large = |name, clause, text, recipe: Recipe| section(suite, area, "basic", clause).reads(name, text, recipe).large();
    match area {
        Area::Structure => vec![
            large("long-lists", "8.3", "Reads a deep assembly, and a mesh with hundreds of bodies, faces and edges.", Recipe::of(&[LongLists])),
            large("large-assembly", "3.1", "Reads an assembly of a thousand parts, each in its own member.", Recipe::of(&[LargeAssembly])),
            large("large-mesh", "8.2", "Reads a mesh whose indices need more than 16 bits.",
                Recipe { edit: Some(Edit::Respell(lists::padded)), ..Recipe::of(&[LargeMesh]) }),
        ],
        Area::Appearance => vec![large("large-scene", "4.3", "Reads hundreds of colours, materials and properties of the default view.", Recipe::of(&[LargeScene]))],
        Area::Process => vec![large("large-plan", "9.1", "Reads hundreds of steps, resources and links.", Recipe::of(&[LargePlan]))],
    }
}

const fn size(what: &'static str, amount: usize, case: &'static str) -> Size {
    Size { what, amount: amount as u64, case }
}

const MESH: &str = "3dxml.structure.large-mesh";
const ASSEMBLY: &str = "3dxml.structure.large-assembly";
const LISTS: &str = "3dxml.structure.long-lists";
const SCENE: &str = "3dxml.appearance.large-scene";
const PLAN: &str = "3dxml.process.large-plan";

#[rustfmt::skip]
pub(super) const SIZES: &[Size] = &[
    size("Vertices in a buffer", VERTICES, MESH),
    size("Triangles in a face", 2 * VERTICES, MESH),
    size("Indices in a strip", INDICES, MESH),
    size("Bytes in the text of an element, and in a member", lists::LONGEST_TEXT - VERTICES, MESH),
    size("Members of an archive, and instances in a reference", PARTS, ASSEMBLY),
    size("Occurrences", RACKS * PARTS, ASSEMBLY),
    size("Levels of an assembly", LEVELS, LISTS),
    size("Bags inside one another", BAGS, LISTS),
    size("Bodies in a member, sets in a body, faces or polylines in a set, and triangles in a fan", MANY, LISTS),
    size("Points in a polyline", POINTS, LISTS),
    size("Representations of a reference, and levels of detail or channels of a body", SEVERAL, LISTS),
    size("Colours, materials, images, connections, and properties of the default view", MANY, SCENE),
    size("Instances in the path of a property or a connection", LEVELS, SCENE),
    size("Layers of material on a face", SEVERAL, SCENE),
    size("Steps of a process, resources, links of each kind, attributes, and fields of an extension", MANY, PLAN),
    size("Levels of a process", LEVELS, PLAN),
    size("Characters in a name, an attribute or a field", LONG_TEXT, "3dxml.process.long-texts"),
    size("Characters in the name of a member", 130, "3dxml.structure.odd-members"),
    size("The value of an id", u32::MAX as usize, "3dxml.structure.large-ids"),
    size("Millimetres from the origin", 121_000, "3dxml.structure.far"),
];
