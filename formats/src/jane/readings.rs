//! Where JANE is contradictory or silent, and how it is read. Its figures are lost from the text that we have.

use crate::rule::{Reading, Untestable};

const FLAT: &str = "Chapter 3, Geometrie bidimensionali";
const ASSEMBLY: &str = "Chapter 3, Assemblaggi";
const SOLID: &str = "Chapter 3, Geometrie tridimensionali";
const WORK: &str = "Chapter 3, Lavorazioni lineari";
const HEELS: &str = "Chapter 3, Tacchi";
const PRACTICE: &str = "Appendix B, Pratiche di utilizzo";
const ADVICE: &str = "Appendix B, Raccomandazioni";

#[rustfmt::skip]
pub(super) static READINGS: &[Reading] = &[
    Reading::settled("jane.reading.text-over-schemas", "Chapter 4",
        "The schemas call themselves preliminary, so the text outranks them. Where the text is silent, they hold."),
    Reading::settled("jane.reading.container", "Chapter 2",
        "Readers take stored and deflated entries in any order, and XML in UTF-8, UTF-16 and ISO-8859-1. The manifest has \
         no schema: it holds one `fileEntry`, with any version 0.7.x. What a later revision may add is not known, and is \
         reported as unknown. Attributes in the `xsi` namespace are ignored."),
    Reading::open("jane.reading.other-encodings", "Chapter 2",
        "XML in any other encoding conforms, but nothing obliges a reader to take it: it reads it rightly, or refuses it."),
    Reading::open("jane.reading.zip64", "Chapter 2",
        "The text says ZIP and no more. An archive with Zip64 records conforms, but a reader may predate them, and then \
         refuses it."),
    Reading::settled("jane.reading.several-sizes", "Chapter 4, 2d.xsd",
        "The schema's key references reach into inner scopes, so a validator refuses any file whose sizes share component \
         ids, Appendix D's fourth example included. Such files conform."),
    Reading::settled("jane.reading.numbers", "Introduzione",
        "Numbers are finite in single precision. `INF` is allowed for `maxToolSize` alone, whose default it is."),
    Reading::settled("jane.reading.info", "Chapter 3, Informazioni generali",
        "A script in `info` is an error. Other departures from XHTML 1.0 Strict are warnings, because the standard's own \
         example has blanks before its declaration and no namespace."),
    Reading::contradiction("jane.reading.custom-measures", PRACTICE,
        "Custom tags for unforeseen measures are allowed, but the schema has no room for them. An unknown attribute or \
         child of `geometryDependent` is a warning; anywhere else it is an error. A reader passes over them, or refuses."),
    Reading::open("jane.reading.area-show", FLAT,
        "The table of actions has two ticks for `area`, in columns that are lost. One is `quality`; the other is taken to \
         be `show`. A reader shows such an area, leaves it out, or refuses the file; it never works it."),
    Reading::open("jane.reading.same-as-chain", FLAT,
        "`sameAsGeometry` is to name the size that holds the definition. A chain of references is followed, with a warning. \
         A reader may also refuse it."),
    Reading::settled("jane.reading.bulge", FLAT,
        "The bulge is the rise over the half chord. A positive arc lies to the left of its chord, the opposite of DXF; all \
         three arcs of Appendix D agree. Beyond 1 it is more than a half circle."),
    Reading::settled("jane.reading.circle", FLAT,
        "A circle is whole and counter-clockwise, on the diameter given by its two points. The path goes on from the second."),
    Reading::settled("jane.reading.bezier", FLAT,
        "A Bézier curve has any degree; Appendix D uses quintics. Without control points it is a line."),
    Reading::settled("jane.reading.samples", FLAT,
        "Samples leave out the tract's own ends, so an empty `sampled` is a line. A `break` may come first or last."),
    Reading::settled("jane.reading.tool-side", FLAT,
        "The tool's centre runs `toolSide` times half its width to the left of travel; the text calls it necessary, but \
         the schema and Appendix D give the default 0. How it rounds a corner is not said, so only smooth paths are tested \
         with an offset."),
    Reading::settled("jane.reading.reference-notch", FLAT,
        "The tip is `depth` from the chord, on `side`, and `angle` turns counter-clockwise from the normal at the chord's \
         middle: Appendix D's second notch gives 36.87° against the stated 37°. Any unbroken shape passes that reaches \
         the tip and stays in the parallelogram between the chord and the tip, if it is at least as wide as a V from the \
         middle half of the chord. One that stands out from the piece is not cut across."),
    Reading::settled("jane.reading.symbolic-notch", FLAT,
        "Any unbroken shape passes that leaves the chord and stays over it, on the stated side unless `allowOpposite`. No \
         depth is stated; up to the chord's length is allowed."),
    Reading::settled("jane.reading.text", FLAT,
        "Text lies in the box to the left of its tract. A text entity with the right words anchored in the box passes, if \
         its height and direction let it fit and be read. So do strokes inside the box. The baseline is not drawn."),
    Reading::open("jane.reading.low-fidelity", FLAT,
        "`fidelity=\"low\"` lets a machine move the curve slightly, and no figure is given. The tract is cut in one \
         line within 0.5 mm of its curve; its ends and its neighbours keep the usual tolerance."),
    Reading::settled("jane.reading.sides", FLAT,
        "`side` is the shoe that is drawn. The other is its mirror image, about no stated axis, so it may lie anywhere. The \
         counts are per right and per left shoe, as Appendix D says."),
    Reading::settled("jane.reading.seams", "Chapter 4, assembly.xsd",
        "A size has any number of stitchings and a stitching any number of paths, though the schema allows one. A closed \
         seam may have `swingPoints=\"0\"` too. Absent back-tacking means none."),
    Reading::contradiction("jane.reading.back-taking", ASSEMBLY,
        "The listing and the schema spell the attributes `BackTacking`, and the prose `BackTaking`. Both conform. Readers \
         must take the first. The second they take, pass over, or refuse."),
    Reading::settled("jane.reading.stitch-length", ASSEMBLY,
        "`length` is the advance from one peak to the next, on the other side: the text calls the way to the first peak \
         half a period, and gives a straight seam that pitch. `width` is from peak to peak. A machine may adjust the \
         length to fit the seam; the limits are cutcert's: a tenth for one stitch, and 2.5 stitches and 3% for their number."),
    Reading::open("jane.reading.zig-zag-start", ASSEMBLY,
        "The figure that shows on which side a zig-zag starts is lost. Either side passes."),
    Reading::open("jane.reading.straight-swings", ASSEMBLY,
        "A seam without width has no peaks for swing points to lie between. They are taken to divide each stitch evenly; \
         a reader may also pass over them."),
    Reading::open("jane.reading.zero-back-tacking", ASSEMBLY,
        "The schema refuses back-tacking of 0, and the text is silent. It is read as none, with a warning. A reader may also \
         report the zeros, or refuse the file."),
    Reading::contradiction("jane.reading.seam-control-points", "Chapter 4, assembly.xsd",
        "In a seam the schema calls a Bézier's control points `point`, and the text implies `bezierControlPoint`. Both \
         conform there. A reader that does not know `point` there follows the samples, or refuses the file."),
    Reading::open("jane.reading.seam-defaults", "Chapter 4, assembly.xsd",
        "The schema makes a piece's placement and a seam's stitch optional, and gives no defaults. They are read as no \
         movement, and a straight seam at the machine's own length, up to 10 mm. A reader may also flip a piece \
         without `flipX`, as the letter of the text has it, or refuse the file."),
    Reading::settled("jane.reading.transform", SOLID,
        "Turn by alpha from x to y, by beta from x to z, by gamma in the yz plane, then shift. The surviving first row of \
         the matrix fixes the first two. Appendix E's transform does not do what its comment says, and is no evidence."),
    Reading::open("jane.reading.gamma", SOLID,
        "The rows that fix the sign of gamma are lost. It is taken to turn y towards z, and the other way passes too."),
    Reading::settled("jane.reading.last-mesh", SOLID,
        "Rings close on themselves, matching points are found by id, and the diagonal joins a ring's next point to this \
         point of the next ring. A sampling need not be closed, and which way its triangles face is not said."),
    Reading::contradiction("jane.reading.heel-label", WORK,
        "The table has the label `heel`, the listing and the schema `back`. Both conform and mean the same. A reader may \
         refuse `heel`, but not drop its path."),
    Reading::open("jane.reading.directions", WORK,
        "The figure that defines `theta` and `phi` is lost. Their values are compared, never a direction."),
    Reading::settled("jane.reading.heels", HEELS,
        "`heelFastening`, `nailsAllowed` on a `heelArea`, `z` on a `vertex` and stacked cones are as in the text, which the \
         schema lacks. `nailArea` means `heelArea`. A cone's height counts from its own base; its vertex is in the heel's \
         coordinates, and ends the volume if it is below the top. An insole has at least one area, as in the schema."),
    Reading::settled("jane.reading.references", "Chapter 2",
        "A reference between parts must resolve only when the part referred to is in the archive, since an archive may \
         hold an order alone."),
    Reading::settled("jane.reading.cut-list", "Chapter 3, Ordine di produzione",
        "The pieces to cut, per size and side, are the shoes of that side times the component's count for that side, plus \
         `additional`, minus `except`, and never below 0."),
];

#[rustfmt::skip]
pub(super) static UNTESTABLE: &[Untestable] = &[
    Untestable::new("Introduzione", "Lengths are in millimetres and angles in degrees.",
        "A file does not say what unit its writer meant. Readers and writers are judged by their geometry."),
    Untestable::new("Chapter 2; Appendix B", "The archive has the extension `.jane` and a telling name.",
        "The name is not part of the content, and changes as the file is passed on."),
    Untestable::new("Chapter 3, Informazioni generali", "`info` passes the W3C's validator.",
        "The validator is a service on the network. `jane.info.xhtml` checks the main points, but not every attribute and \
         content model."),
    Untestable::new(FLAT, "A point flagged `smooth` is no corner, and one flagged `sharp` is.",
        "No angle is given, every sample is a small corner, and Appendix D flags right angles as smooth."),
    Untestable::new(FLAT, "`smoothness` sets the care of the work, `maxToolSize` bounds the tool, and the direction bounds nesting.",
        "These bind the machine's physical work. That a reader takes the values in is tested at the level `full`."),
    Untestable::new(FLAT, "A symbolic notch shows the piece's size.",
        "Its shape and code are left to the machine's owner."),
    Untestable::new(ASSEMBLY, "A seam's needle points and its parametric form are the same seam.",
        "The needle points may be an ornament along the baseline, and no distance is given."),
    Untestable::new(ASSEMBLY, "The thread is not cut and nothing is back-tacked at a `break`.",
        "The thread is not in a product's output. That no stitch falls in the gap is tested."),
    Untestable::new(SOLID, "The last's turning axis is z, with the toe towards positive z, and its rings are about planar.",
        "A file does not say which end is the toe, and planar rings are expressly not required."),
    Untestable::new(SOLID, "A sampling's points lie on the last, and its triangles within `error` of it.",
        "The true last is not in the file. Samplings are checked against each other."),
    Untestable::new(SOLID, "A transform's `reference` comes from a set of names.",
        "The standard has yet to define the set."),
    Untestable::new(WORK, "A work path lies on the line to be worked, with the direction and size that the table describes.",
        "The line is known only from the path itself, and the figure that defines the direction is lost."),
    Untestable::new(HEELS, "A nail profile fastens the heel adequately.",
        "Adequacy is not defined, and a nail's direction cannot be worked out without the lost figure."),
    Untestable::new(PRACTICE, "Samples stay within 0.1 mm of the ideal curve, where a tract has no vector form.",
        "The ideal curve is then not in the file. A writer is judged against its brief."),
    Untestable::new(FLAT, "Matching tracts have the same id in every size.",
        "A file does not say which tracts or inner paths match. `jane.2d.homologous-tracts` warns where a perimeter's seem to."),
    Untestable::new(FLAT, "A perimeter is closed, and text lies inside it.",
        "A `break` in a perimeter is not forbidden, and letters need not fill their box. Gaps are bridged, and a text's \
         baseline is checked."),
    Untestable::new("Chapter 3", "A direction's tolerance, a carding width and a nail's length are magnitudes.",
        "Neither the text nor the schemas give them a range, so any finite number conforms."),
    Untestable::new("Chapter 3", "A size's measures and a point's `surface` are true of the last, and a nail enters where nails are allowed.",
        "The true last is not in the file, and which end of a nail is given is in the lost figure."),
    Untestable::new("Appendix C", "A vendor corrects a certified product free of charge, and a lab keeps its samples.",
        "These bind people. Points measured on a sample can be judged as `csv`."),
    Untestable::new(ADVICE, "Parts that are distinct in concept get paths of their own, and semantic descriptions are exported where a CAD system has them.",
        "Both depend on what the designer meant, which is not in the file."),
];
