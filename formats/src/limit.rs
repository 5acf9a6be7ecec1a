//! The things that are bounded, each with its name and its default.

use std::str::FromStr;

macro_rules! limits {
    ($($variant:ident, $name:literal, $default:expr, $text:literal;)+) => {
        /// Something that is bounded.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Limit {
            $(#[doc = $text] $variant,)+
        }

        impl Limit {
            /// Every limit.
            pub const ALL: &[Self] = &[$(Self::$variant),+];

            /// Its name on the command line.
            pub fn name(self) -> &'static str {
                match self { $(Self::$variant => $name),+ }
            }

            /// What it bounds.
            pub fn text(self) -> &'static str {
                match self { $(Self::$variant => $text),+ }
            }

            pub(crate) fn default_value(self) -> u64 {
                match self { $(Self::$variant => $default),+ }
            }
        }
    };
}

limits! {
    UnpackedBytes, "unpacked-bytes", 512 << 20, "Bytes in a file, or in all entries of an archive once unpacked.";
    UnpackRatio, "unpack-ratio", 200, "Unpacked over packed size, for an archive that unpacks to more than 16 MiB.";
    Entries, "entries", 20_000, "Entries in an archive.";
    Nesting, "nesting", 200, "Depth of nested elements, entities, lists, blocks or instances.";
    Elements, "elements", 12_000_000, "Elements or values of one document held in memory at once.";
    EntityExpansion, "entity-expansion", 8 << 20, "Bytes that the entities and attribute defaults of one XML document expand to.";
    CurveDegree, "curve-degree", 100, "Degree of a Bézier curve or spline.";
    Instances, "instances", 1_000_000, "Copies that instances, blocks or orders multiply out to.";
    Triangles, "triangles", 8_000_000, "Triangles after instancing and subdivision.";
    Findings, "findings", 100, "Findings listed for each rule in each part; further ones are only counted.";
    OutputBytes, "output-bytes", 128 << 20, "Bytes in a product's output, a cutter file or a mesh.";
}

impl FromStr for Limit {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        Self::ALL.iter().copied().find(|limit| limit.name() == name).ok_or_else(|| {
            let names: Vec<_> = Self::ALL.iter().map(|limit| limit.name()).collect();
            format!("there is no limit `{name}`; the limits are {}", names.join(", "))
        })
    }
}
