//! The rules of structure, which every XML format has under its own name.

use crate::rule::Rule;

/// Declares a format's rules of structure, as `STRUCTURE` and the module's `RULES`.
macro_rules! structure_rules {
    ($format:literal, $clause:expr) => {
        rules! {
            WRONG_ROOT: Error, Reject, concat!($format, ".structure.root"), $clause,
                "Each document has the root element that belongs to it.";
            UNKNOWN_ELEMENT: Error, Reject, concat!($format, ".structure.unknown-element"), $clause,
                "An element holds only the elements that the standard gives it.";
            UNKNOWN_ATTRIBUTE: Error, Survive, concat!($format, ".structure.unknown-attribute"), $clause,
                "An element has only the attributes that the standard gives it.";
            MISSING_ELEMENT: Error, Reject, concat!($format, ".structure.missing-element"), $clause,
                "Required elements are there, as often as required.";
            REPEATED_ELEMENT: Error, Reject, concat!($format, ".structure.repeated-element"), $clause,
                "An element that may stand once is not repeated.";
            ELEMENT_ORDER: Error, Reject, concat!($format, ".structure.element-order"), $clause,
                "Elements stand in the order that the standard gives.";
            MISSING_ATTRIBUTE: Error, Reject, concat!($format, ".structure.missing-attribute"), $clause,
                "Required attributes are there.";
            STRAY_TEXT: Error, Survive, concat!($format, ".structure.text"), $clause,
                "There is no text where only elements belong.";
            BAD_NUMBER: Error, Reject, concat!($format, ".structure.number"), $clause,
                "A number is finite, within the format's precision, and written with a decimal point and no thousands \
separator. A count is a whole number.";
            OUT_OF_RANGE: Error, Reject, concat!($format, ".structure.range"), $clause,
                "A number is within the limits that the standard gives it.";
            BAD_WORD: Error, Reject, concat!($format, ".structure.value"), $clause,
                "An enumerated value is one of those listed, spelled exactly.";
        }
        static STRUCTURE: $crate::grammar::structure::StructureRules = $crate::grammar::structure::StructureRules {
            root: &WRONG_ROOT,
            unknown_element: &UNKNOWN_ELEMENT,
            unknown_attribute: &UNKNOWN_ATTRIBUTE,
            missing_element: &MISSING_ELEMENT,
            repeated_element: &REPEATED_ELEMENT,
            order: &ELEMENT_ORDER,
            missing_attribute: &MISSING_ATTRIBUTE,
            text: &STRAY_TEXT,
            number: &BAD_NUMBER,
            range: &OUT_OF_RANGE,
            word: &BAD_WORD,
        };
    };
}

pub(crate) struct StructureRules {
    pub root: &'static Rule,
    pub unknown_element: &'static Rule,
    pub unknown_attribute: &'static Rule,
    pub missing_element: &'static Rule,
    pub repeated_element: &'static Rule,
    pub order: &'static Rule,
    pub missing_attribute: &'static Rule,
    pub text: &'static Rule,
    pub number: &'static Rule,
    pub range: &'static Rule,
    pub word: &'static Rule,
}
