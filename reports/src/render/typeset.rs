//! Text and lines on A4 pages of a PDF. Every edition draws with this, so what it draws must not change.

use cutcert_formats::text::printable;
use krilla::color::rgb;
use krilla::geom::{PathBuilder, Point, Rect};
use krilla::paint::{Fill, Stroke};
use krilla::surface::Surface;
use krilla::text::{Font, GlyphId, KrillaGlyph};
use skrifa::charmap::Charmap;
use skrifa::instance::{LocationRef, Size};
use skrifa::metrics::GlyphMetrics;
use skrifa::{FontRef, MetadataProvider};

use crate::certificate::Conclusion;

pub(super) const PAGE: (f32, f32) = (595.28, 841.89);
pub(super) const MARGIN: f32 = 62.0;
pub(super) const WIDTH: f32 = PAGE.0 - 2.0 * MARGIN;

pub(super) type Colour = [u8; 3];
pub(super) const INK: Colour = [0x1C, 0x24, 0x30];
pub(super) const SOFT: Colour = [0x5B, 0x66, 0x75];
pub(super) const AMBER: Colour = [0xB2, 0x6A, 0x00];

/// DejaVu Sans has Latin, Greek and Cyrillic; the PDF holds only the letters that it uses.
pub(super) struct Face {
    charmap: Charmap<'static>,
    metrics: GlyphMetrics<'static>,
    font: Font,
}

impl Face {
    pub fn new(data: &'static [u8]) -> Option<Self> {
        let tables = FontRef::new(data).ok()?;
        let metrics = tables.glyph_metrics(Size::new(1000.0), LocationRef::default());
        Some(Self { charmap: tables.charmap(), metrics, font: Font::new(data.into(), 0)? })
    }

    /// A character's glyph, and its advance in ems.
    fn glyph(&self, character: char) -> Option<(u32, f32)> {
        let id = self.charmap.map(character)?;
        Some((id.to_u32(), self.metrics.advance_width(id)? / 1000.0))
    }

    fn width(&self, text: &str) -> f32 {
        text.chars().filter_map(|character| self.glyph(character)).map(|(_, advance)| advance).sum()
    }

    /// Lines of at most `ems`. A character that the font lacks is spelled out, and never left as an empty box.
    fn wrap(&self, text: &str, ems: f32) -> Vec<String> {
        let spelled =
            |c: char| if self.glyph(c).is_some() { c.to_string() } else { format!("[U+{:04X}]", u32::from(c)) };
        let (mut lines, mut line) = (Vec::new(), String::new());
        for word in printable(text).chars().map(spelled).collect::<String>().split_inclusive(' ') {
            if !line.is_empty() && self.width(&line) + self.width(word.trim_end()) > ems {
                lines.push(std::mem::take(&mut line));
            }
            for character in word.chars() {
                if self.width(&line) > ems && character != ' ' {
                    lines.push(std::mem::take(&mut line));
                }
                line.push(character);
            }
        }
        lines.into_iter().chain([line]).map(|line| line.trim_end().to_owned()).collect()
    }
}

pub(super) enum Mark<'a> {
    Text { at: (f32, f32), text: String, face: &'a Face, size: f32, colour: Colour },
    Frame { at: (f32, f32), size: (f32, f32), weight: f32, colour: Colour },
}

/// Marks from the top down, before it is known whether they fit.
pub(super) struct Layout<'a> {
    pub marks: Vec<Mark<'a>>,
    pub y: f32,
}

impl<'a> Layout<'a> {
    /// A paragraph in a column, or centred on the page if there is none.
    pub fn paragraph(&mut self, text: &str, (face, size, colour): (&'a Face, f32, Colour), column: Option<(f32, f32)>) {
        for line in face.wrap(text, column.map_or(WIDTH, |(_, width)| width) / size) {
            self.y += size * 1.4;
            let x = column.map_or((PAGE.0 - face.width(&line) * size) / 2.0, |(x, _)| x);
            self.marks.push(Mark::Text { at: (x, self.y), text: line, face, size, colour });
        }
    }

    /// PASS or FAIL, in a box.
    pub fn stamp(&mut self, result: Conclusion, bold: &'a Face) {
        let (word, colour) = match result {
            Conclusion::Pass => ("PASS", [0x17, 0x69, 0x3A]),
            Conclusion::Fail => ("FAIL", [0xB3, 0x26, 0x1E]),
        };
        let at = (PAGE.0 / 2.0 - 60.0, self.y + 2.0);
        self.marks.push(Mark::Frame { at, size: (120.0, 42.0), weight: 2.5, colour });
        self.paragraph(word, (bold, 23.0, colour), None);
        self.y += 18.0;
    }

    pub fn rule(&mut self) {
        self.marks.push(Mark::Frame { at: (MARGIN, self.y + 14.0), size: (WIDTH, 0.01), weight: 0.4, colour: SOFT });
        self.y += 20.0;
    }
}

pub(super) fn draw(mark: &Mark<'_>, surface: &mut Surface<'_>) {
    let paint = |[r, g, b]: Colour| rgb::Color::new(r, g, b).into();
    match *mark {
        Mark::Text { ref text, .. } if text.is_empty() => {}
        Mark::Text { at, ref text, face, size, colour } => {
            let glyph = |(i, character): (usize, char)| {
                let (id, advance) = face.glyph(character)?;
                Some(KrillaGlyph::new(GlyphId::new(id), advance, 0.0, 0.0, 0.0, i..i + character.len_utf8(), None))
            };
            let glyphs: Vec<KrillaGlyph> = text.char_indices().filter_map(glyph).collect();
            surface.set_stroke(None);
            surface.set_fill(Some(Fill { paint: paint(colour), ..Fill::default() }));
            surface.draw_glyphs(Point::from_xy(at.0, at.1), &glyphs, face.font.clone(), text, size, false);
        }
        Mark::Frame { at, size, weight, colour } => {
            let mut path = PathBuilder::new();
            if let Some(rect) = Rect::from_xywh(at.0, at.1, size.0, size.1) {
                path.push_rect(rect);
            }
            surface.set_fill(None);
            surface.set_stroke(Some(Stroke { paint: paint(colour), width: weight, ..Stroke::default() }));
            if let Some(path) = path.finish() {
                surface.draw_path(&path);
            }
        }
    }
}

pub(super) fn draw_border(surface: &mut Surface<'_>) {
    for (inset, weight) in [(28.0, 2.0), (33.0, 0.6)] {
        let size = (PAGE.0 - 2.0 * inset, PAGE.1 - 2.0 * inset);
        draw(&Mark::Frame { at: (inset, inset), size, weight, colour: INK }, surface);
    }
}
