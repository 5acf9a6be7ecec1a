//! What is not part of the part: metadata, supports and unofficial elements.

use crate::checker::Checker;
use crate::grammar::{Node, Stranger, Welcome};
use crate::text::{self, quote};

rules! {
    UNOFFICIAL: Warning, Accept, "amf.element.unofficial", "5.4, 12",
        "An element or attribute that the standard does not have is ignored. A namespace prefix shows that this is meant.";
    SUPPORT: Warning, Accept, "amf.volume.support", "7.1.5", "The geometry is that of the finished part, without supports.";
    METADATA_TYPE: Warning, Accept, "amf.metadata.type", "12, table A.1",
        "Metadata has one of the reserved types, on an element that the type is for. Other types go in an element with a prefix.";
    METADATA_VALUE: Warning, Accept, "amf.metadata.value", "Table A.1",
        "A tolerance, volume, elastic modulus or Poisson ratio is a number, and a colour profile is one of those listed.";
}

const PROFILES: [&str; 6] = ["sRGB", "AdobeRGB", "Wide-Gamut-RGB", "CIERGB", "CIELAB", "CIEXYZ"];

pub fn welcome_extension(stranger: &Stranger<'_>) -> Welcome {
    if stranger.name.starts_with("amf:") || !stranger.name.contains(':') && stranger.name != "xmlns" {
        Welcome::Report(
            &UNOFFICIAL,
            format!("{} in `{}` is not part of AMF, and is ignored", quote(stranger.name), stranger.parent),
        )
    } else {
        Welcome::Ignore
    }
}

pub fn is_support(volume: Node<'_>, checker: &mut Checker) -> bool {
    let is_support = volume.text("type") == Some("support");
    if is_support {
        checker.report(&SUPPORT, volume, "the volume is a support, and no part of what is built");
    }
    is_support
}

pub fn check_metadata(note: Node<'_>, parent: &str, checker: &mut Checker) {
    let Some(kind) = note.text("type") else { return };
    let value = note.inner_text().unwrap_or("").trim();
    let is_number = text::number(value).is_ok();
    let (belongs, fits) = match &*kind.to_ascii_lowercase() {
        "name" | "description" | "url" | "author" | "company" | "producer" | "cad" | "revision" => (true, true),
        "tolerance" => (true, is_number),
        "volume" => (matches!(parent, "object" | "volume"), is_number),
        "elasticmodulus" | "poissonratio" => (parent == "material", is_number),
        "colourprofile" | "colorprofile" => {
            (parent == "amf", PROFILES.iter().any(|name| name.eq_ignore_ascii_case(value)))
        }
        _ => (false, true),
    };
    if !belongs {
        checker.report(&METADATA_TYPE, note, format!("{} is no reserved type of metadata for `{parent}`", quote(kind)));
    } else if !fits {
        checker.report(&METADATA_VALUE, note, format!("{} is no value for {}", quote(value), quote(kind)));
    }
}
