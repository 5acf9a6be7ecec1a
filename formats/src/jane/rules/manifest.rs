//! What the manifest says that the archive is.

use crate::checker::{Checker, Meaning};
use crate::grammar::Node;
use crate::text::quote;

const CLAUSE: &str = "Chapter 3, Manifesto";

rules! {
    MEDIA_TYPE: Error, Survive, "jane.manifest.media-type", CLAUSE,
        "The media type is `assomac/jane`.";
    VERSION: Error, Reject, "jane.manifest.version", "Chapter 3, Manifesto; Appendix C",
        "The version is 0.7 with any revision. Another major version is another standard, which a reader must refuse.";
}

pub(super) fn check(manifest: Node<'_>, checker: &mut Checker) {
    let Some(entry) = manifest.child("fileEntry") else { return };
    if let Some(media_type) = entry.text("mediaType").filter(|&media_type| media_type != "assomac/jane") {
        checker.report(&MEDIA_TYPE, entry, format!("the media type is {}, not `assomac/jane`", quote(media_type)));
    }
    let Some(version) = entry.text("versionString") else { return };
    let numbers: Vec<Option<u64>> = version.split('.').map(|number| number.parse().ok()).collect();
    // The fourth number, if any, counts changes of wording alone.
    if !matches!(numbers[..], [Some(0), Some(7), Some(_)] | [Some(0), Some(7), Some(_), Some(_)]) {
        let other_standard = numbers[0].is_some_and(|major| major > 0);
        checker.report_as(
            Meaning::unclear_if(other_standard),
            &VERSION,
            entry,
            format!("the version is {}, not 0.7.x", quote(version)),
        );
    }
}
