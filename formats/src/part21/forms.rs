//! The forms of the syntax, as coverage counts them.

use crate::checker::Checker;
use crate::coverage::Kind;

pub(super) fn cover(checker: &mut Checker, form: &str) {
    checker.cover(Kind::Value, || format!("p21 {form}"));
}
