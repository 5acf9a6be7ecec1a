//! How the silent and contradictory passages are taken, and what no file can show.

use crate::rule::{Reading, Untestable};

#[rustfmt::skip]
pub(super) static READINGS: &[Reading] = &[
    Reading::settled("rwpm.reading.refusal", "6.2.2",
        "A product must recognise bad syntax, values and relationships, so it refuses such a file even if it could guess what is meant. Faults that rest on parts of ISO 10303-21 that could not be confirmed, or that are only in the form of the header or after the end, need only be survived."),
    Reading::settled("rwpm.reading.sample", "Appendix C",
        "The schema and the syntax prevail over the printed sample, which ends twelve instances with a comma, gives single curves where a list belongs, and spells its piece's name in two ways. Its implementation level and time stamp draw warnings only."),
    Reading::settled("rwpm.reading.boundary", "4.1.3, 4.2.14",
        "A boundary may be split over several features, as the sample's is. They are a set, so they come in any order and direction, and close together. Ends meet within the piece's tolerance, else the pattern's, plus a millionth of the unit. A cut-out may be an open slash."),
    Reading::settled("rwpm.reading.deltas", "4.2.19, 4.2.20",
        "Each delta leads from one size of the list to the next, so there is one fewer than sizes. Towards sizes before the base size they are subtracted."),
    Reading::settled("rwpm.reading.mirror", "4.1.5",
        "The axis of a horizontal mirror is not named. Either axis gives the same piece up to a turn, so a mirrored piece may lie anywhere. The reference negates x for horizontal and y for vertical."),
    Reading::settled("rwpm.reading.unique", "4.2.18, 4.2.21, Appendix B",
        "A uniqueness rule over two attributes is joint, and says nothing if one is unset. References and members are the same if they are the same instance. The base size may be a copy of a listed size. A piece's name is unique in the whole file, as in the schema; the prose asks it only within a pattern."),
    Reading::settled("rwpm.reading.arc", "4.2.12", "Three points that coincide or lie in line give no arch, so they are no arc."),
    Reading::contradiction("rwpm.reading.delta-step", "4.2.19",
        "The text makes a delta the growth between two sizes, and the reference follows it. The sample's deltas become round figures only when multiplied by the step in size number, which passes too, with or without the step's sign. Other cases use steps of 1, where all agree."),
    Reading::contradiction("rwpm.reading.grade-identifier", "4.2.18, Appendix B",
        "The prose calls a grade point's identifier unique, and the schema only the pair of point and identifier. The reference follows the schema. A product may refuse a repeated identifier, but one that reads it grades each point by its own rule."),
    Reading::open("rwpm.reading.mirror-line", "4.1.2",
        "Whether a piece with a mirror line is stored whole or as a half is not said. A boundary may end on that line, and the reference draws what is stored. A half may also be drawn with or without its fold, or unfolded with its inner curves, notches and marks."),
    Reading::open("rwpm.reading.reference-line", "4.2.20, 4.2.21",
        "What a grade reference line does is not said. The reference takes it as the x axis of the deltas, from its first point to its second. Taking it from left to right passes too, and so does ignoring it. In other cases the line that applies points along +x."),
    Reading::open("rwpm.reading.between-grade-points", "4.2.18, 4.2.20",
        "How other points move, and how to smooth, is not said. The reference moves a curve's points in proportion to their distance between grade points, never smooths, and leaves alone all other points. Any unbroken curve through the graded points passes that keeps near this one: the more alike its ends move, the nearer. Leaving the points between them behind fails, since it would give the sample saw teeth. A point on no such curve may stay, or move as far as the grade points do."),
    Reading::open("rwpm.reading.notch-direction", "4.2.7, 4.2.8",
        "A slit's angle has no unit or origin, and a V notch no direction. The reference draws degrees from +x, and a V inwards with its mouth along the boundary. A V may point inwards or outwards, and a slit any way from its base point. Their values are compared."),
    Reading::open("rwpm.reading.curve-direction", "4.2.14",
        "Joining end to end may or may not allow a curve to run backwards within its feature. The reference allows it, and a product may refuse it."),
    Reading::open("rwpm.reading.several", "4.2.21, 4.2.23",
        "A file may hold several ready-to-wear patterns, and a piece several sets of rules, with no way to choose. The reference checks all and shows the first. Of two patterns a product may show either, or refuse the file."),
    Reading::open("p21.reading.line-breaks", "5", "A file is one stream of characters, so the reference ignores a line break even inside a token or a string. A product may refuse such a break, but not take it for data."),
    Reading::open("p21.reading.directives", "ISO 10303-21, strings",
        "The forms of the directives are known from the grammar, so a file that has them must be read. What each stands for could not be confirmed from the standard's text. The reference reads them as ISO 8859 and ISO 10646 codes, and no other meaning is known."),
    Reading::open("p21.reading.leading-zeros", "5", "The reference takes `#7` and `#007` for the same name. A product that does not will refuse the file."),
    Reading::open("p21.reading.exports", "ISO 10303-21, scope",
        "The reference lets an export list lift a name by one scope. This could not be confirmed, so a name used outside its scope is only a warning, and a product may refuse a name that is exported twice."),
    Reading::open("p21.reading.complex", "ISO 10303-21, external mapping",
        "No instance of this schema needs the complex form, which only one conformance class allows for it. The reference reads it, and a product may refuse it."),
];

#[rustfmt::skip]
pub(super) static UNTESTABLE: &[Untestable] = &[
    Untestable::new("4.2.1", "A size stands for a range of body measurements.", "No measurement is in the file."),
    Untestable::new("4.2.5, 4.2.6, 4.2.18", "Marks, notches and grade points are on their piece.",
        "No distance is given, and a point beside the cut edge may serve as a stacking, entry or construction point."),
    Untestable::new("4.2.20", "A grading curve is smoothed where the option says so.", "No method is given. The option's value is compared, and the curve must pass through the point and keep near its chords."),
    Untestable::new("4.2.9", "A piece is laid along the fabric's grain or design.", "It binds the making of a marker, which the file does not hold."),
    Untestable::new("6.4.1, 6.4.2", "The test site is accredited, unbiased and discreet, and a developer shows a certificate only for the version tested.",
        "These bind people, not files or programs."),
];
