//! The certificate on as many A4 pages as it needs, each with its number.

use krilla::Document;
use krilla::page::PageSettings;

use super::first_edition;
use super::typeset::{AMBER, Face, INK, Layout, MARGIN, Mark, PAGE, SOFT, WIDTH, draw, draw_border};
use super::wording::Wording;
use crate::certificate::Certificate;
use crate::record::FIRST_EDITION;

const LABEL_WIDTH: f32 = 78.0;
/// The baselines of the first line of a later page, and of the last line of any page.
const TOP: f32 = MARGIN;
const BOTTOM: f32 = PAGE.1 - MARGIN;

fn lay_out<'a>(certificate: &Certificate, wording: &Wording, regular: &'a Face, bold: &'a Face) -> Layout<'a> {
    let mut page = Layout { marks: Vec::new(), y: 42.0 };
    let heading = [
        (&wording.issuer, (regular, 9.5, SOFT), 2.0),
        (&wording.title, (bold, 22.0, INK), 10.0),
        (&wording.product, (bold, 16.0, INK), 1.0),
        (&wording.vendor, (regular, 10.0, SOFT), 4.0),
        (&wording.statement, (regular, 10.0, INK), 10.0),
    ];
    for (text, style, gap) in heading {
        page.paragraph(text, style, None);
        page.y += gap;
    }
    page.stamp(certificate.result, bold);
    for reservation in &certificate.reservations {
        page.paragraph(reservation, (bold, 9.5, AMBER), None);
        page.y += 2.0;
    }
    page.y -= 6.0;
    page.rule();
    for (label, value) in wording.facts.iter().chain(&wording.readings_as_fact()) {
        let top = page.y;
        page.paragraph(label, (bold, 7.5, SOFT), Some((MARGIN, LABEL_WIDTH)));
        page.y = top;
        page.paragraph(value, (regular, 7.5, INK), Some((MARGIN + LABEL_WIDTH, WIDTH - LABEL_WIDTH)));
        page.y += 1.5;
    }
    page.y -= 6.0;
    page.rule();
    page.paragraph(&wording.footer, (regular, 7.5, SOFT), None);
    page
}

/// Cuts one long column into pages.
fn paginate(marks: Vec<Mark<'_>>) -> Vec<Vec<Mark<'_>>> {
    let (mut pages, mut page, mut cut_off) = (Vec::new(), Vec::new(), 0.0);
    for mut mark in marks {
        let (Mark::Text { at: (_, y), .. } | Mark::Frame { at: (_, y), .. }) = &mut mark;
        if *y - cut_off > BOTTOM {
            cut_off = *y - TOP;
            pages.push(std::mem::take(&mut page));
        }
        *y -= cut_off;
        page.push(mark);
    }
    pages.push(page);
    pages
}

/// The certificate as a PDF. `None` only if the built-in fonts cannot be embedded.
pub fn certificate_pdf(certificate: &Certificate) -> Option<Vec<u8>> {
    if certificate.edition == FIRST_EDITION {
        return first_edition::pdf::render(certificate);
    }
    let (regular, bold) = (Face::new(dejavu::sans::regular())?, Face::new(dejavu::sans::bold())?);
    let wording = Wording::of(certificate);
    let pages = paginate(lay_out(certificate, &wording, &regular, &bold).marks);
    let (mut document, count) = (Document::new(), pages.len());
    for (index, marks) in pages.into_iter().enumerate() {
        let mut layout = Layout { marks, y: BOTTOM + 10.0 };
        layout.paragraph(&format!("{} · page {} of {count}", wording.number, index + 1), (&regular, 7.5, INK), None);
        let mut page = document.start_page_with(PageSettings::from_wh(PAGE.0, PAGE.1)?);
        let mut surface = page.surface();
        draw_border(&mut surface);
        for mark in &layout.marks {
            draw(mark, &mut surface);
        }
        surface.finish();
        page.finish();
    }
    document.finish().ok()
}
