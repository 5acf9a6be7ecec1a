//! What a design can be asked to show.

use super::design::Unit;
use super::shapes::Shape;

/// What the volumes are made of.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Mix {
    /// Each volume has a plain material of its own.
    Plain,
    /// The first volume mixes plain materials, one for each of these templates for `Formula::draw`.
    Shares(&'static [&'static str]),
    /// A mixture with a mixture in it.
    Nested,
    /// The shares of the void and of one plain material.
    Porous([&'static str; 2]),
    /// The last volume is of material 0.
    VoidVolume,
    /// The object names the material.
    OfObject,
}

/// What has a colour. Any of these go together.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Paint {
    Material,
    /// The ingredients of a mixture.
    Ingredients,
    Object,
    /// The first volume.
    Volume,
    Vertices,
    /// Every second triangle.
    Triangles,
    /// The first volume, by formulas.
    Graded,
    /// Every colour is partly transparent.
    Translucent,
}

/// The textures on two triangles in three.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Pattern {
    /// Bands that follow one another along this axis.
    Bands(usize),
    /// The coordinates lie whole tiles away.
    Tiled,
    /// The same, with a texture that is not tiled.
    Outside,
    /// The data ends early.
    Short,
    /// The data runs on.
    Long,
    /// Only this channel has a texture.
    Channel(usize),
}

/// How the part is placed. Any of these go together.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Layout {
    /// An instance that says nothing.
    InPlace,
    Shifted,
    /// About this axis.
    Turned(usize),
    /// By angles beyond a half turn, of both signs.
    WideAngles,
    /// Three instances of one object.
    Copies,
    TwoObjects,
    Nested,
    /// The inner constellation is placed twice.
    NestedTwice,
    /// With an instance of a constellation that holds nothing.
    WithEmpty,
    /// Modelled kilometres from the origin, and shifted back.
    Far,
}

/// Something that a design must show.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Trait {
    Tiny,
    Of(Shape),
    /// `None` states no unit.
    In(Option<Unit>),
    Placed(Layout),
    /// A second object that no instance names.
    Loose,
    IdZero,
    LargeIds,
    /// The version, the language, and the type of each volume.
    Declared,
    /// The last volume is a support.
    Support,
    Notes,
    Mixed(Mix),
    Painted(Paint),
    Textured(Pattern),
}

/// The one value that `traits` ask for, if any; `None` if they ask for two.
pub(super) fn agreed<T: PartialEq>(traits: &[Trait], pick: fn(Trait) -> Option<T>) -> Option<Option<T>> {
    let mut asked = traits.iter().copied().filter_map(pick);
    let first = asked.next();
    asked.all(|other| Some(other) == first).then_some(first)
}
