//! The rules of well-formedness, which the files beside this one share.

rules! {
    pub(super) ENCODING: Error, Survive, "xml.encoding", "XML 1.0, 4.3.3",
        "The bytes are in the encoding that the declaration names, or else in UTF-8 or UTF-16.";
    pub(super) ENCODING_NAME: Error, Survive, "xml.encoding-name", "XML 1.0, 4.3.3",
        "The declaration names an encoding that exists.";
    pub(super) ENCODING_SUSPECT: Warning, Accept, "xml.encoding-suspect", "XML 1.0, 4.3.3",
        "A document declared in a one-byte encoding does not hold what looks like UTF-8, which would garble its accents.";
    pub(super) DECLARATION: Error, Survive, "xml.declaration", "XML 1.0, 2.8",
        "The declaration, if there is one, is the very first thing, is well-formed and says version 1.0.";
    pub(super) CHARACTER: Error, Survive, "xml.character", "XML 1.0, 2.2",
        "There are no control characters but tab and line ends, written out or as references.";
    pub(super) SYNTAX: Error, Survive, "xml.syntax", "XML 1.0, 2.3 to 3.1",
        "Names, tags, attributes, comments and character data are written as XML requires.";
    pub(super) DUPLICATE_ATTRIBUTE: Error, Reject, "xml.duplicate-attribute", "XML 1.0, 3.1",
        "No tag has the same attribute twice.";
    pub(super) NESTING: Error, Survive, "xml.nesting", "XML 1.0, 3",
        "Every end tag matches the start tag that is open.";
    pub(super) TRUNCATED: Error, Reject, "xml.truncated", "XML 1.0, 2.1",
        "The document has a root element and does not end inside it.";
    pub(super) OUTSIDE_ROOT: Error, Survive, "xml.outside-root", "XML 1.0, 2.1",
        "Outside the one root element there are only comments, processing instructions and white space.";
    pub(super) REFERENCE: Error, Reject, "xml.reference", "XML 1.0, 4.1",
        "Every `&` starts a reference to a character or to a declared entity, and no entity contains itself.";
    pub(super) DOCTYPE: Error, Survive, "xml.doctype", "XML 1.0, 2.8",
        "The document type declaration, if there is one, is well-formed and stands once, before the root element.";
}
