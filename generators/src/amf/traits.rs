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
    /// Likewise, for five formulas that are left to chance.
    Drawn,
    /// Every second volume has no material.
    Partly,
    /// A mixture with a mixture in it.
    Nested,
    /// One of constant shares, with a graded one in it.
    NestedGraded,
    /// One ingredient is named twice, and one that is all void has a share of 0.
    Redundant,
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
    /// Every second volume, from the first.
    Volume,
    Vertices,
    /// Every second triangle, or all of a curved object.
    Triangles,
    /// The first volume, by formulas.
    Graded,
    /// The first volume, by `tex`.
    Sampled,
    /// No other object has colours or textures.
    FirstObjectOnly,
    /// Every colour is given by formulas.
    Computed,
    /// Volumes and triangles are black, white, pure or beyond the range.
    Stark,
    /// Every colour but a material's has an `a`.
    Translucent,
    /// The vertices have one colour, and each its own `a`.
    Fading,
}

/// The textures on two triangles in three. Most are blocks of even grey, which are the same from either end of v and w.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Pattern {
    Flat,
    /// With layers.
    Solid,
    /// Flat, and not the same upside down.
    Upright,
    /// With layers, and not the same from either end.
    Stacked,
    /// Every pixel differs from its neighbours.
    Fine,
    /// With layers, and coordinates that run over several tiles.
    Tiled,
    /// The coordinates run beyond a texture that is not tiled.
    Outside,
    /// Likewise, but green has the very pixels of red, and is tiled.
    PartlyTiled,
    /// The data ends early.
    Short,
    /// The data runs on.
    Long,
    /// Only this channel has a texture.
    Channel(usize),
    /// One flat texture serves three channels, and the coordinates have a w all the same.
    Grey,
    /// Transparency has a texture too.
    Veiled,
    /// One is very wide, one very high and one very deep.
    Huge,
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
    /// Shifted in x and y and turned about z, which is all that FreeCAD writes.
    OnBed,
    /// By more than a whole turn.
    Wound,
    /// Instances with small, right and nearly right angles, each of which leaves out something else.
    Assorted,
    /// Those again, of the constellation that holds them.
    AssortedTwice,
    /// By a fiftieth of a degree, and a twentieth of a millimetre.
    Slight,
    /// Shifted by more than ten metres.
    Remote,
    /// Three instances that differ only in their angle.
    Rosette,
    /// The inner constellation has the id 0.
    NumberedZero,
    /// The second object is in a constellation of its own.
    Separately,
    /// The constellations have metadata.
    Named,
}

/// What there is a great deal of.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Crowd {
    /// Objects, volumes, instances and levels of constellations.
    Build,
    /// Materials, ingredients, textures, terms of formulas and metadata.
    Palette,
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
    /// For the first object and the first texture.
    IdZero,
    /// They have ten digits, and some differ by a multiple of 2 to the power of 24.
    LargeIds,
    /// An object, a material and a texture have the same id.
    SameIds,
    /// The version, the language, and the type of each volume.
    Declared,
    /// The last volume is a support.
    Support,
    Notes,
    /// Metadata that is empty, repeated, in several lines, or full of what XML escapes.
    AwkwardNotes,
    /// The first object has metadata of this type and text.
    Noted(&'static str, &'static str),
    /// It takes no other trait.
    Crowded(Crowd),
    /// All is left to chance. It takes no other trait.
    Jumble,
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
