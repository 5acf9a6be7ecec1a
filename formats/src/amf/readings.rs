//! How the unclear passages of GOST R 57591-2017 are read, and what no file can be checked for.

use crate::rule::{Reading, Untestable};

#[rustfmt::skip]
pub(super) static READINGS: &[Reading] = &[
    Reading::settled("amf.reading.structure", "Table A.1",
        "The table is incomplete. Names, parents and order follow the ISO/ASTM 52915 schema, and the prose wins where they differ: a mesh may \
         have several volumes, a material a colour, and a constellation any number of instances. The schema's bounds on angles and tangents are not enforced."),
    Reading::settled("amf.reading.units", "6.3",
        "The units are spelled `millimeter`, `inch`, `feet`, `meter` and `micron`, as in the schema. Displacements and the coordinates in formulas are in that unit too."),
    Reading::settled("amf.reading.zipped", "13.2, 13.3",
        "A file is zipped if it starts with `PK`; to the letter, UTF-16 would count as zipped, against 6.1. An archive whose only document has \
         another name does not conform, but its meaning is clear, so a reader need not give the error of 13.3."),
    Reading::settled("amf.reading.subdivision", "7.2.2, A.3",
        "The misprinted formulas A.1 and A.3 are the chord projected into the tangent plane, and the derivative of A.2. \
         This gives table B.4 at depth 4; the depth is 5, and the tolerance admits both."),
    Reading::settled("amf.reading.midpoint-normal", "A.3.3",
        "No formula gives a midpoint's normal. It is the mean of the ends', made square to the tangent. The plain mean passes too."),
    Reading::open("amf.reading.tangents", "A.3.2.3",
        "No length is given for a tangent from an earlier division. It gets that of the new chord. Halving it passes too, and so does taking it \
         from the normals again where no `edge` gave it; in every curved case, and with either normal at the midpoints."),
    Reading::open("amf.reading.constellation-metadata", "12, table A.1", "Neither the prose nor the schema gives a constellation metadata, but real files have it. It is read. Leaving it out passes too."),
    Reading::open("amf.reading.rand", "A.4",
        "The routine is an example, and its masks are printed as all ones. Here the masks on the generator's state clear its lowest 1, 3 and 4 bits, as in \
         the routine's other copies. A draw after the 1000th has no value. Any generator passes that stays from 0 to 1, persists, and depends on every argument."),
    Reading::settled("amf.reading.shares", "8.2.3", "Shares are divided by their sum, after negative ones have become 0."),
    Reading::settled("amf.reading.precedence", "9.2.3, 9.3",
        "From the strongest: texture, triangle, vertex, volume, object, material, white. 9.1.3 is garbled, but the other two clauses give every step."),
    Reading::settled("amf.reading.formulas", "A.2", "The operator printed `1` is `!`; `floor` rounds down and `ceil` up; true is 1. A sign binds less tightly than `^`. `and`, `or` and `xor` share a level, and group from the left."),
    Reading::settled("amf.reading.instances", "11",
        "An instance turns about the fixed axes x, y and z in that order, then shifts. Objects and constellations share their ids, and what no instance names is at the top level."),
    Reading::settled("amf.reading.namesake", "6.4, 11",
        "FreeCAD and others give a constellation the id of the object that it places. That does not conform, but only the object can be meant, so a reader must read it."),
    Reading::open("amf.reading.whole-turns", "11.1", "The schema keeps angles within 360 degrees either way, and the prose does not. Larger ones are read."),
    Reading::open("amf.reading.namespace", "6.3", "The schema has no namespace, but the root may have the standard attributes of XML. A default namespace changes nothing."),
    Reading::open("amf.reading.harmless-breaches", "6.1, 7.3, 13.3",
        "Real files have ISO-8859-1, a renamed archive, unused vertices and vertices that coincide. Each has one clear meaning, which a reader that accepts the file must give."),
    Reading::settled("amf.reading.touching", "7.3", "The restrictions hold within one object, for its flat triangles. Volumes may touch and share faces, which a reader may keep or merge."),
    Reading::open("amf.reading.same-place", "7.3", "The tolerance printed as a range from 8 to 10 units is taken as 1e-8 units."),
    Reading::open("amf.reading.arrangement", "6.4, 11.3", "A reader may shift each of several things at the top level as it likes, but builds them all. cutcert leaves each at its own coordinates."),
    Reading::open("amf.reading.empty-constellation", "11.1", "The prose sets no least number of instances and the schema sets two. Writers make one; none at all is taken to place nothing."),
    Reading::contradiction("amf.reading.edge-in-mesh", "Figure 2", "The figure has `edge` in `mesh`, and the schema in `vertices`. Both are read. Ignoring the figure's passes too."),
    Reading::contradiction("amf.reading.colour", "9.1.1", "The prose has `colour`, and the figures and the schema `color`. Both are read. Ignoring `colour` passes too."),
    Reading::open("amf.reading.object-material", "7.1.1", "An object may refer to a material, but no attribute is named. `materialid` is taken as the default for its volumes. Ignoring it passes too."),
    Reading::open("amf.reading.support", "7.1.5", "The schema has volumes of the type `support`, which the prose rules out. They are left out of the part. Building them passes too."),
    Reading::contradiction("amf.reading.void-volume", "8.1.1, figure 2",
        "A volume of material 0 is empty, though the figure gives that id to an ordinary one. Its surface is shown. Leaving it out passes too, and so does taking it to have no material."),
    Reading::open("amf.reading.void-share", "8.3.1, table A.1",
        "Any positive share of the void makes a point wholly void, and so do shares that are all 0. Mixing the void in, with its share or with 1, passes too, and so does finding no share at all."),
    Reading::open("amf.reading.alpha", "9.3",
        "`a` is transparency, so 0 is opaque. Many programs write 1 for opaque, and that reading passes too. So does giving the strongest colour unblended, with its `a` beside it."),
    Reading::open("amf.reading.composite-color", "9.1.3", "A composite without a colour of its own is white. A blend of its parts' colours passes too."),
    Reading::open("amf.reading.formula-frame", "8.2.1, 9.2.2", "The coordinates in a formula are the object's own, so a gradient moves with an instance. Those of the build pass too."),
    Reading::open("amf.reading.formula-corners", "A.2",
        "`^` groups from the right, `!` binds like a sign, `mod` has the sign of its dividend, and what has no finite value is 0. Version 1.1's `%`, `&` and `|` are read. \
         A `mod` with the sign of its divisor passes too."),
    Reading::open("amf.reading.texture-coordinates", "10.2, 10.3",
        "`texmap` spans 0 to 1 from the first row and layer. Counting v from the last row passes too, and then w from either end. A texture is flat and not tiled \
         unless it says so, and spare data is dropped."),
    Reading::open("amf.reading.texture-smoothing", "10.3",
        "In `texmap`, 0 and 1 are the outer edges of the outer pixels, and pixels are interpolated linearly. Their centres pass too, and so does the nearest pixel."),
    Reading::open("amf.reading.texture-outside", "10.3", "Outside a texture that is not tiled, the value is \"0 (transparent)\". The channel is 0 there. Showing the colour beneath passes too."),
    Reading::open("amf.reading.tex", "A.2, 10.3", "`tex` counts pixels from 1, and interpolates linearly. Giving it the coordinates of `texmap`, as some programs do, passes too."),
    Reading::open("amf.reading.zip64", "13.1", "The cited zip specification has Zip64, but no file of this size needs it."),
];

#[rustfmt::skip]
pub(super) static UNTESTABLE: &[Untestable] = &[
    Untestable::new("4", "The format is independent of technology, simple, scalable and extensible.", "These are aims of the standard, not properties of a file."),
    Untestable::new("5.3, 7.2.3", "A writer gives enough digits and triangles for the intended shape.", "The file does not say what was intended."),
    Untestable::new("6.3", "The version is compatible with the standard's.", "The standard does not say which versions are."),
    Untestable::new("7.1.5", "No geometry describes supports.", "A support looks like any other volume, unless it is marked as one."),
    Untestable::new("7.2.2", "Curved triangles are divided five times.", "Four and five divisions differ by less than the tolerance."),
    Untestable::new("7.2.4", "A normal is square to the surface at its vertex.", "The normal is what defines the surface there."),
    Untestable::new("A.2", "A formula with `<` or `>` is in a CDATA section.", "XML gives an escaped character the same meaning, so both are read."),
    Untestable::new("7.2.5", "A vertex has the same normal in every volume.", "The structure has room for only one."),
    Untestable::new("7.2.7", "Flat triangles have no normals or edges.", "A normal or an edge is what makes a triangle curved."),
    Untestable::new("9.1.1", "Colours are in sRGB or the named profile.", "Any three numbers are a colour in it. They are reported as written."),
    Untestable::new("13.2", "Plain and zipped files have the extension `.amf`.", "It concerns the name under which a file is kept, not its content."),
    Untestable::new("Table A.1", "Metadata of the type `volume` gives the volume, for verification.", "No accuracy is stated."),
];
