//! The namespace and the header of a model document.

use super::package::Model;
use crate::checker::Checker;
use crate::text::quote;
use crate::xml;

pub(super) const NAMESPACE: &str = "http://www.3ds.com/xsd/3DXML";

rules! {
    WRONG_NAMESPACE: Error, Survive, "3dxml.header.namespace", "2.1.2",
        "`Model_3dxml` is in the namespace `http://www.3ds.com/xsd/3DXML`.";
    VERSION: Error, Survive, "3dxml.header.version", "2.2", "The schema version is two whole numbers with a point between them.";
    MAJOR: Error, Reject, "3dxml.header.major-version", "Chapter 11",
        "The major version is not above 4: a later one may give the same words another meaning.";
    DATE: Error, Survive, "3dxml.header.date", "2.2", "`Created` and `Modified` are days of the calendar, written YYYY-MM-DD.";
}

fn whole(digits: &str) -> Option<u64> {
    digits.bytes().all(|byte| byte.is_ascii_digit()).then(|| digits.parse().ok())?
}

pub(super) fn major(version: &str) -> Option<u64> {
    let (major, minor) = xml::trim(version).split_once('.')?;
    whole(minor).and(whole(major))
}

/// As XML Schema has it, so with an optional time zone.
fn is_date(text: &str) -> Option<bool> {
    let (date, zone) = text.split_at_checked(10)?;
    let (year, month, day) = (whole(date.get(..4)?)?, whole(date.get(5..7)?)?, whole(date.get(8..)?)?);
    let leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
    let days = [0, 31, 28 + u64::from(leap), 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
    let has_zone = matches!(
        zone.as_bytes(),
        [] | [b'Z'] | [b'+' | b'-', b'0'..=b'1', b'0'..=b'9', b':', b'0'..=b'5', b'0'..=b'9']
    );
    Some(
        has_zone
            && [4, 7].iter().all(|&at| date.as_bytes()[at] == b'-')
            && (1..=*days.get(month as usize)?).contains(&day),
    )
}

pub(super) fn check(model: &Model, checker: &mut Checker) {
    let root = model.outline.root();
    if &*root.name().namespace != NAMESPACE {
        checker.report(
            &WRONG_NAMESPACE,
            root,
            format!("the namespace is {}, not `{NAMESPACE}`", quote(&root.name().namespace)),
        );
    }
    for field in model.tree.root().all("Header").flat_map(|header| header.children()) {
        let text = xml::trim(field.inner_text().unwrap_or_default());
        match (field.name(), major(text)) {
            ("SchemaVersion", None) => {
                checker.report(&VERSION, field, format!("{} is not a version such as `4.3`", quote(text)))
            }
            ("SchemaVersion", Some(5..)) => {
                checker.report(&MAJOR, field, format!("schema {} is not compatible with schema 4", quote(text)));
            }
            ("Created" | "Modified", _) if is_date(text) != Some(true) => {
                checker.report(&DATE, field, format!("{} is not a date written YYYY-MM-DD", quote(text)));
            }
            _ => {}
        }
    }
}
