//! One A4 page.

use krilla::Document;
use krilla::geom::Transform;
use krilla::page::PageSettings;

use super::wording::wording;
use crate::certificate::Certificate;
use crate::render::typeset::{AMBER, Face, INK, Layout, MARGIN, PAGE, SOFT, WIDTH, draw, draw_border};

const LABEL_WIDTH: f32 = 82.0;

fn lay_out<'a>(certificate: &Certificate, regular: &'a Face, bold: &'a Face) -> Layout<'a> {
    let wording = wording(certificate);
    let mut page = Layout { marks: Vec::new(), y: MARGIN };
    let heading = [
        (&wording.issuer, (regular, 10.0, SOFT), 10.0),
        (&wording.title, (bold, 25.0, INK), 26.0),
        (&wording.product, (bold, 19.0, INK), 2.0),
        (&wording.vendor, (regular, 11.0, SOFT), 14.0),
        (&wording.statement, (regular, 11.0, INK), 20.0),
    ];
    for (text, style, gap) in heading {
        page.paragraph(text, style, None);
        page.y += gap;
    }
    page.stamp(certificate.result, bold);
    for reservation in &certificate.reservations {
        page.paragraph(reservation, (bold, 12.0, AMBER), None);
    }
    page.rule();
    let readings = wording.readings_as_fact();
    for (label, value) in wording.facts.iter().chain(&readings) {
        let top = page.y;
        page.paragraph(label, (bold, 8.5, SOFT), Some((MARGIN, LABEL_WIDTH)));
        page.y = top;
        page.paragraph(value, (regular, 8.5, INK), Some((MARGIN + LABEL_WIDTH, WIDTH - LABEL_WIDTH)));
        page.y += 3.0;
    }
    page.y = page.y.max(PAGE.1 - MARGIN - 60.0);
    page.rule();
    page.paragraph(&wording.footer, (regular, 8.0, SOFT), None);
    page
}

pub fn render(certificate: &Certificate) -> Option<Vec<u8>> {
    let (regular, bold) = (Face::new(dejavu::sans::regular())?, Face::new(dejavu::sans::bold())?);
    let layout = lay_out(certificate, &regular, &bold);
    let mut document = Document::new();
    let mut page = document.start_page_with(PageSettings::from_wh(PAGE.0, PAGE.1)?);
    let mut surface = page.surface();
    draw_border(&mut surface);
    // A long name or many readings shrink the text, and never run off the page.
    let scale = ((PAGE.1 - 2.0 * MARGIN + 10.0) / (layout.y - MARGIN)).min(1.0);
    surface.push_transform(&Transform::from_row(
        scale,
        0.0,
        0.0,
        scale,
        PAGE.0 / 2.0 * (1.0 - scale),
        MARGIN * (1.0 - scale),
    ));
    for mark in &layout.marks {
        draw(mark, &mut surface);
    }
    surface.pop();
    surface.finish();
    page.finish();
    document.finish().ok()
}
