//! The purposes that are as large as real work, and the sizes that the suite reaches.

use cutcert_generators::xml3d::Trait::*;
use cutcert_generators::xml3d::large::{BAGS, INDICES, LEVELS, MANY, PARTS, POINTS, RACKS, RUNS, SEVERAL, VERTICES};
use cutcert_generators::xml3d::{Area, LONG_TEXT, lists};

use super::recipe::{Edit, Recipe, section};
use crate::purpose::Purpose;
use crate::suite::{Size, Suite};

#[rustfmt::skip]
pub(super) fn purposes(suite: &'static Suite, area: Area) -> Vec<Purpose> {
    let large = |name, clause, text, recipe: Recipe| section(suite, area, "basic", clause).reads(name, text, recipe);
    match area {
        Area::Structure => vec![
            large("large.lists", "8.3", "Reads a deep assembly with long names, and a mesh with hundreds of bodies, faces and edges.", Recipe::of(&[LongLists, LongTexts])),
            large("large.assembly", "3.1", "Reads an assembly of a thousand parts, each in its own member.", Recipe::of(&[LargeAssembly])),
            large("large.mesh", "8.2", "Reads a mesh whose indices need more than 16 bits.",
                Recipe { edit: Some(Edit::Respell(lists::padded)), ..Recipe::of(&[LargeMesh]) }),
        ],
        Area::Appearance => vec![large("large.scene", "4.3", "Reads hundreds of colours, materials and properties of the default view.", Recipe::of(&[LargeScene]))],
        Area::Process => vec![large("large.plan", "9.1", "Reads hundreds of steps, resources and links.", Recipe::of(&[LargePlan]))],
    }
}

const MESH: &str = "3dxml.structure.large.mesh";
const ASSEMBLY: &str = "3dxml.structure.large.assembly";
const LISTS: &str = "3dxml.structure.large.lists";
const SCENE: &str = "3dxml.appearance.large.scene";
const PLAN: &str = "3dxml.process.large.plan";

#[rustfmt::skip]
pub(super) const SIZES: &[Size] = &[
    Size::new("Vertices in a buffer", VERTICES, MESH),
    Size::new("Triangles in a face", 2 * VERTICES, MESH),
    Size::new("Indices in a strip", INDICES, MESH),
    Size::new("Strips, and fans, in a face", RUNS, MESH),
    Size::new("Bytes in the text of an element, and in a member", lists::LONGEST_TEXT - VERTICES, MESH),
    Size::new("Members of an archive, and instances in a reference", PARTS, ASSEMBLY),
    Size::new("Occurrences", RACKS * PARTS, ASSEMBLY),
    Size::new("Levels of an assembly", LEVELS, LISTS),
    Size::new("Bags inside one another", BAGS, LISTS),
    Size::new("Bodies in a member, sets in a body, faces or polylines in a set, and triangles in a fan", MANY, LISTS),
    Size::new("Points in a polyline", POINTS, LISTS),
    Size::new("Representations of a reference, and levels of detail or channels of a body", SEVERAL, LISTS),
    Size::new("Colours, materials, images, connections, and properties of the default view", MANY, SCENE),
    Size::new("Instances in the path of a property or a connection", LEVELS, SCENE),
    Size::new("Layers of material on a face", SEVERAL, SCENE),
    Size::new("Steps of a process, resources, links of each kind, attributes, and fields of an extension", MANY, PLAN),
    Size::new("Levels of a process", LEVELS, PLAN),
    Size::new("Characters in a name, an attribute or a field", LONG_TEXT, "3dxml.process.long-texts"),
    Size::new("Characters in the name of a member", 130, "3dxml.structure.odd-members"),
    Size::new("The value of an id", u32::MAX as usize, "3dxml.structure.large-ids"),
    Size::new("Millimetres from the origin", 121_000, "3dxml.structure.far"),
];
