//! The result of showing a file.

use cutcert_geometry::{Point, Quad};

use crate::observation::Observation;

/// What a file means.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Shown {
    /// The meaning.
    pub observation: Observation,
    /// Choices that were made for the caller, such as the size shown when none was asked for.
    pub notes: Vec<String>,
    /// Where the standard leaves the shape to the product.
    pub free_shapes: Vec<FreeShape>,
    /// The actions and values in which a correct product may differ altogether.
    pub free_names: Vec<&'static str>,
}

/// A notch or a text, which may have any shape within its zone.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct FreeShape {
    /// The tool that makes it.
    pub action: String,
    /// The ends of its tract.
    pub ends: [Point; 2],
    /// A parallelogram whose first side runs along the tract.
    pub zone: Quad,
    /// Its words, if it is a text.
    pub words: Option<String>,
}
