//! How the surface takes the light. A fault here leaves the shape clear.

use serde_json::{Value, json};

use crate::checker::Checker;
use crate::grammar::Node;
use crate::text::quote;
use crate::xml;

const CLAUSE: &str = "Chapter 5";

rules! {
    NOTATION: Error, Survive, "ptx.appearance.notation", CLAUSE,
        "A colour has either all of `r`, `g` and `b`, or `value`.";
    HEXADECIMAL: Error, Survive, "ptx.appearance.hexadecimal", CLAUSE,
        "A colour's `value` is six hexadecimal digits and nothing else.";
}

/// All six parameters, with VRML 2.0's defaults for those left out. `None` if a fault leaves one in doubt.
pub(super) fn read(appearance: Node<'_>, checker: &mut Checker) -> Option<Value> {
    let [diffuse, emissive, specular] = [("diffuseColor", 0.8), ("emissiveColor", 0.0), ("specularColor", 0.0)]
        .map(|(name, grey)| appearance.child(name).map_or(Some([grey; 3]), |node| colour(node, checker)));
    let amount = |name, default| appearance.child(name).map_or(Some(default), |node| node.number("value"));
    appearance.is_flawless().then_some(json!({
        "ambient_intensity": amount("ambientIntensity", 0.2)?,
        "diffuse_color": diffuse?,
        "emissive_color": emissive?,
        "shininess": amount("shininess", 0.2)?,
        "specular_color": specular?,
        "transparency": amount("transparency", 0.0)?,
    }))
}

fn colour(node: Node<'_>, checker: &mut Checker) -> Option<[f64; 3]> {
    let problem = match (node.text("value"), ["r", "g", "b"].map(|name| node.number(name))) {
        (None, [Some(r), Some(g), Some(b)]) => return Some([r, g, b]),
        (Some(written), [None, None, None]) => return hexadecimal(node, written, checker),
        // A component that is faulty has been reported, and is not missing.
        (None, _) if !node.is_flawless() => return None,
        (None, _) => "needs all of `r`, `g` and `b`, or `value`",
        (Some(_), _) => "has both `value` and components",
    };
    checker.report(&NOTATION, node, format!("`{}` {problem}", node.name()));
    None
}

fn hexadecimal(node: Node<'_>, written: &str, checker: &mut Checker) -> Option<[f64; 3]> {
    let trimmed = xml::trim(written);
    // HTML's `#` is not allowed, but leaves no doubt.
    let digits = trimmed.strip_prefix('#').unwrap_or(trimmed);
    let is_clear = digits.len() == 6 && digits.bytes().all(|byte| byte.is_ascii_hexdigit());
    if !is_clear || digits != trimmed {
        let message = format!("`value` of `{}`: {} is not six hexadecimal digits", node.name(), quote(written));
        checker.report(&HEXADECIMAL, node, message);
    }
    let [_, r, g, b] = u32::from_str_radix(digits, 16).ok().filter(|_| is_clear)?.to_be_bytes();
    Some([r, g, b].map(|byte| f64::from(byte) / 255.0))
}
