//! 3D XML archives: designs, their writer, and their faults.

mod appearance;
mod assembly;
pub mod design;
pub mod faults;
pub mod forms;
mod process;
mod solids;
mod write;
mod write_mesh;

use cutcert_geometry::{Point3, Transform3};

use crate::Random;
pub use appearance::BOUNDED;
use design::{Matrix, Model};
pub use write::package;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Area {
    Structure,
    Appearance,
    Process,
}

impl Area {
    pub const ALL: [Self; 3] = [Self::Structure, Self::Appearance, Self::Process];

    pub fn name(self) -> &'static str {
        ["structure", "appearance", "process"][self as usize]
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|area| area.name() == name)
    }
}

/// Something that a model shows. The purposes of the suite say what each means.
#[rustfmt::skip]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trait {
    Tiny, FullHeader, BareHeader, Version(&'static str), Nameless, SameNames, OddNames,
    // The assembly.
    Nested, Deep, Many, External, RootPart, Hollow, SharedRepresentation, SeveralRepresentations, EmptyReference, Unused,
    Technical, Scaled, Mirrored, NoMatrix,
    // Meshes.
    Strips, SeveralStrips, Stitched, Fans, SeveralFaces, SeveralSets, SeveralBodies, Bags, PolygonalRoot, Details,
    Polylines, Wire, Channels, NoNormals, OpposedNormals,
    // Graphic attributes and the default view.
    BodyColor, SetColor, FaceColor, Alpha, BodyLine, SetLine, OwnLine, Extremes, Words, ThickLine,
    Hidden, HiddenAssembly, Shown, ViewColor, AssemblyColor, ViewLine, Moved, RootMoved, Viewpoint(&'static str),
    // Materials.
    Materials, FewAttributes, Textures, Applied, Layers, Connections, Core, Context,
    // Processes.
    LoneProcess, SubProcesses, SharedIds, ProcessAttributes, ProcessLinks, Resources, ResourceLinks, Manikin, Extensions, Customized,
}

/// The traits that are asked for, and a stream of values for each part of the design, so that one trait shifts no other.
struct Brief<'a> {
    traits: &'a [Trait],
    seed: u64,
}

impl Brief<'_> {
    fn has(&self, wanted: Trait) -> bool {
        self.traits.contains(&wanted)
    }

    fn has_any(&self, wanted: &[Trait]) -> bool {
        wanted.iter().any(|&asked| self.has(asked))
    }

    fn random(&self, name: &str) -> Random {
        Random::new(self.seed, name)
    }

    /// The `count`th id. Ids are in no order, and the root's is not 1.
    fn id(&self, count: usize) -> String {
        (2 + (self.seed as usize % 997 + count * 389) % 997).to_string()
    }

    fn name(&self, name: String) -> Option<String> {
        match () {
            () if self.has(Trait::Nameless) => None,
            () if self.has(Trait::SameNames) => Some("Part".to_owned()),
            () if self.has(Trait::OddNames) => Some(format!("{name} <Größe & 寸法>")),
            () => Some(name),
        }
    }
}

/// A turn about all three axes and a shift, to nine decimals.
fn placement(random: &mut Random) -> Matrix {
    let turns = [(0, 1), (1, 2), (2, 0)].map(|(from, to)| Transform3::turn(from, to, random.signed(0.3, 1.3)));
    let turn = turns[0].then(turns[1]).then(turns[2]);
    let [x, y, z] =
        [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]].map(|axis| turn.apply(Point3::from(axis)).into());
    let columns: [[f64; 3]; 4] = [x, y, z, [(); 3].map(|()| random.signed(60.0, 300.0))];
    std::array::from_fn(|i| (columns[i / 3][i % 3] * 1e9).round() / 1e9 + 0.0)
}

impl Model {
    pub fn draw(area: Area, traits: &[Trait], random: &mut Random) -> Self {
        let brief = Brief { traits, seed: random.whole(0, u32::MAX as usize - 1) as u64 };
        let mut model = assembly::draw(&brief, area);
        appearance::add(&brief, &mut model);
        if area == Area::Process || brief.has(Trait::ProcessLinks) {
            process::add(&brief, &mut model);
        }
        model
    }
}
