//! A small badge for a product's page.

use cutcert_formats::text::escape_markup;

use crate::certificate::{Certificate, Conclusion};
use crate::record::FIRST_EDITION;

/// The claim, the roles and the result, as SVG.
pub fn badge_svg(certificate: &Certificate) -> String {
    let (claim, passed) = (&certificate.claim, certificate.result == Conclusion::Pass);
    let mut standard = format!("{} {}", claim.standard, claim.standard_version);
    if certificate.edition != FIRST_EDITION {
        standard += &format!(" {}", claim.roles_joined(" + "));
    }
    let label = format!("{standard}: {}, {}", claim.areas.join(" + "), claim.level);
    let notes =
        [("self-check", certificate.signer.is_none()), ("with reservations", !certificate.reservations.is_empty())];
    let notes = notes.into_iter().filter(|(_, applies)| *applies).map(|(note, _)| note);
    let result = std::iter::once(if passed { "pass" } else { "fail" }).chain(notes).collect::<Vec<_>>().join(", ");
    let [left, right] = [&label, &result].map(|text| 12 + text.chars().count() * 13 / 2);
    let text = |text: &str, x: usize, width: usize| {
        format!("<text x=\"{}\" y=\"14\" textLength=\"{}\">{}</text>", x + 6, width - 12, escape_markup(text))
    };
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{}\" height=\"20\" role=\"img\"><title>{}</title>\
         <rect width=\"{left}\" height=\"20\" fill=\"#444\"/><rect x=\"{left}\" width=\"{right}\" height=\"20\" fill=\"{}\"/>\
         <g fill=\"#fff\" font-family=\"Verdana, DejaVu Sans, sans-serif\" font-size=\"11\">{}{}</g></svg>\n",
        left + right,
        escape_markup(&format!("{} {}: {label}: {result}", certificate.product.name, certificate.product.version)),
        if passed { "#17693a" } else { "#b3261e" },
        text(&label, 0, left),
        text(&result, left, right),
    )
}
