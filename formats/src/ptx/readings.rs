//! How the guide's silences are read. Its figures and its schema are not available, so there are many.

use crate::rule::{Reading, Untestable};

#[rustfmt::skip]
pub(super) static READINGS: &[Reading] = &[
    Reading::settled("ptx.reading.unit", "Chapter 6",
        "No unit is stated. The panel and the tool of the examples have their usual sizes in millimetres."),
    Reading::settled("ptx.reading.revolution", "Chapter 2",
        "The profile starts on the axis at z = 0. `height` is the advance along Z, and `width` is the distance from the \
         axis at the end of the step: a radius, not a diameter."),
    Reading::open("ptx.reading.cap", "Chapter 2",
        "A profile that ends off the axis is closed by a flat cap. Every example ends on the axis, and a reader may \
         leave the end open."),
    Reading::open("ptx.reading.backward-step", "Chapter 2",
        "A negative `height` goes back along Z, which makes a hollow. The guide neither shows nor forbids it."),
    Reading::settled("ptx.reading.extrusion", "Chapter 3",
        "The solid reaches from z = 0 to `height`. An open profile is closed to its own first point, which is the origin \
         only if there is no `moveto`."),
    Reading::settled("ptx.reading.shorter-arc", "Chapters 2 and 3",
        "Of the two arcs with one concavity, the shorter is meant: the longer would not make the profiles of the \
         examples. A half circle may have a radius that is a millionth too small, as single precision leaves it."),
    Reading::open("ptx.reading.arc-sign", "Chapters 2 and 3",
        "A positive radius is concave upwards. With the axis drawn level, that puts the centre to the left of travel, \
         and `arcto` is read alike. But the tip of the example tool is then hollow, where a ball nose is likelier, and \
         for `arcto` upwards may mean towards +y or -y. Each of these passes, if it is kept throughout the file."),
    Reading::open("ptx.reading.namespace", "2.1 and 3.1",
        "The root is said to declare its schema, but no listing shows how. Any namespace conforms, but a reader may refuse one that it does not know."),
    Reading::settled("ptx.reading.primitives", "Chapter 4",
        "`height` is along Z, as for every other solid and as the diagonals of `rhombo` imply. A `rhombo` is a prism \
         on a rhombus, and a cone has its tip upwards."),
    Reading::open("ptx.reading.position", "Chapter 4",
        "Only the figures say where a primitive sits. A box is given a corner at the origin, a sphere its centre, and \
         the others the centre of their base. In the cases on this reading, a corner, the centre, or the middle of the base or the top is at the origin; \
         the others judge a primitive up to a shift."),
    Reading::contradiction("ptx.reading.box-spelling", "Chapter 4 and 6.1",
        "Table 1 has `x-side-length` and the example of a panel `x-side-lenght`. Both conform, but nothing obliges a \
         reader to take the second."),
    Reading::open("ptx.reading.no-solid", "Chapters 2 to 4",
        "A size that is not positive, a negative `width`, an arc without a chord, and a profile that crosses itself or \
         encloses nothing describe no solid, and are errors. The guide does not name them, and its schema may admit them."),
    Reading::settled("ptx.reading.appearance", "Chapter 5",
        "A percentage runs from 0 to 1, as stated for `transparency`. Hexadecimal digits are in either case, as in HTML. \
         `emissiveColorrr` and `specularColorrr` in 5.1 are misprints, and not well-formed."),
    Reading::settled("ptx.reading.defaults", "Chapter 5",
        "The parameters are those of VRML 2.0, so one that is left out has its default there. How an object without any \
         `appearance` looks is not judged."),
    Reading::open("ptx.reading.appearance-order", "Chapter 5",
        "The parameters conform in any order. Every example has them in the order of the alphabet, which the schema may require."),
    Reading::open("ptx.reading.other-encodings", "2.1",
        "XML in an encoding other than UTF-8 or UTF-16 conforms, but nothing obliges a reader to take it."),
];

#[rustfmt::skip]
pub(super) static UNTESTABLE: &[Untestable] = &[
    Untestable::new("2.1 and 3.1", "A document is valid against the format's XML Schema.",
        "The schema is not published. The structure is checked as the text and the examples give it."),
    Untestable::new("Chapter 4", "A primitive extends from the origin as its figure shows.",
        "The figures are not available. Each plausible place passes, and is recorded."),
    Untestable::new("Chapter 5", "The appearance decides how the surface reflects and emits light.",
        "That is a matter of rendering. The values that a product reads are judged, not its pictures."),
];
