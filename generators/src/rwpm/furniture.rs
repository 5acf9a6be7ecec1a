//! The marks, notches, lines and annotations of a piece.

use super::design::{Annotation, Curve, LineKind, Mark, MarkKind, Notch, NotchShape, Orientation};
use super::draft::Draft;
use super::traits::Trait::{self, *};
use super::traits::amounts;
use crate::random::{Random, rounded};

#[rustfmt::skip]
const TEXTS: &[(Trait, &[&str])] = &[
    (Annotations, &["Ease to notch 3"]),
    (Quotes, &["Women's 'A' line \\ lining"]),
    (SyntaxInText, &["/* fold */ #1=POINT(0.,0.); ENDSEC; $, \"x\""]),
    (Accents, &["Doublure à côté"]),
    (WideCharacters, &["Łódź 前身頃 🧵🪡", "cut 2\nfuse\t1"]),
    (Cyrillic, &["Перед ½ côté спинка"]),
    (ShiftedQuotes, &["§ 4, Übertritt §"]),
    (AwkwardTexts, &[
        "'hem 2''", "'", "C:\\", "\\\\host\\X\\41\\S\\a\\N\\", "a\\'b", "$", "*", ".T.", "#1", "1.50", " a  b ", "(a,b));",
        "&SCOPE ENDSCOPE", "!\"#$%&()*+,-./:;<=>?@[]^_`{|}", "%s &amp; \\n", "", "cut 2 -- fuse",
    ]),
];

impl Draft<'_> {
    pub(super) fn furnish(&mut self, random: &mut Random) {
        self.marks(&mut random.fork());
        self.notches(&mut random.fork());
        self.lines(&mut random.fork());
        self.annotations(&mut random.fork());
        if self.has(ManyFeatures) {
            self.crowd(&mut random.fork());
        }
    }

    fn marks(&mut self, random: &mut Random) {
        let kinds = if self.has(Marks) { MarkKind::ALL } else { &[] };
        for (row, &kind) in (0..).zip(kinds) {
            let at = self.point(random.between(0.1, 0.25), 0.1 + 0.12 * f64::from(row));
            self.piece.marks.push(Mark { kind, at });
        }
        if self.has(Lookalikes) {
            let [alone, shared] = [0.3, 0.15].map(|y| self.point(random.between(0.7, 0.9), y));
            let outside = self.point(0.5, -0.05);
            let close_by = self.beside(shared, 0.3, 0.0);
            let marks = [
                (MarkKind::DrillHole, alone),
                (MarkKind::DrillHole, shared),
                (MarkKind::StackingPoint, shared),
                (MarkKind::StackingPoint, close_by),
                (MarkKind::CutEntryPoint, outside),
            ];
            self.piece.marks.extend(marks.map(|(kind, at)| Mark { kind, at }));
        }
    }

    /// Adds a notch whose depth, and width if it is no slit, are drawn at random.
    fn notch(&mut self, at: usize, slit_angle: Option<f64>, random: &mut Random) {
        let [depth, width] =
            [(0.4, 0.55), (0.6, 0.8)].map(|(low, high)| rounded(random.between(low, high) * self.scale));
        self.piece.notches.push(Notch { at, depth, shape: slit_angle.map_or(NotchShape::V(width), NotchShape::Slit) });
    }

    fn notches(&mut self, random: &mut Random) {
        let corners = self.corners.clone();
        if self.has_any(&[VNotches, HemNotch]) {
            self.notch(1, None, random);
        }
        if self.has_any(&[HemNotch, OddNotches]) {
            let on_the_shoulder = self.between(corners[3], random.between(0.4, 0.6), corners[4]);
            self.notch(on_the_shoulder, None, random);
        }
        if self.has(VNotches) {
            self.notch(corners[2], None, random);
        }
        if self.has(FineDetail) {
            let on_the_repeated_point = self.point(0.8, 0.0);
            self.notch(on_the_repeated_point, None, random);
        }
        if self.has(Slits) {
            self.notch(corners[3], Some(random.between(200.0, 250.0)), random);
            self.notch(corners[1], Some(random.between(110.0, 160.0)), random);
        }
        if self.has(OddNotches) {
            self.notch(corners[4], None, random);
            let (at, [depth, width]) = (self.point(0.12, 0.0), [1.7, 2.8].map(|size| rounded(size * self.scale)));
            self.piece.notches.push(Notch { at, depth, shape: NotchShape::V(width) });
            let first = self.point(0.88, 0.0);
            for at in [first, self.beside(first, 1.5, 0.0)] {
                self.notch(at, None, random);
            }
            let angles = [0.0, -random.between(30.0, 60.0), random.between(1.1, 1.5), random.between(370.0, 400.0)];
            for (corner, angle) in [1, 1, 4, 5].into_iter().zip(angles) {
                self.notch(corners[corner], Some(angle), random);
            }
        }
    }

    fn lines(&mut self, random: &mut Random) {
        use LineKind::{GrainReferenceLine, MirrorLine, PlaidReferenceLine, StripeReferenceLine};
        let all = [
            (!self.has(Bare) && !self.has(Whole), GrainReferenceLine, [(0.3, 0.1), (0.3, 0.7)]),
            (!self.has(Bare) && !self.has(Whole), StripeReferenceLine, [(0.9, 0.48), (0.1, 0.48)]),
            (self.has_any(&[Lines, Lookalikes]), PlaidReferenceLine, [(0.2, 0.15), (0.8, 0.45)]),
            (self.has(Lookalikes), PlaidReferenceLine, [(0.15, 0.4), (0.6, -0.12)]),
        ];
        for (_, kind, ends) in all.into_iter().filter(|(is_wanted, ..)| *is_wanted) {
            let shift = random.between(-0.02, 0.02);
            let line = ends.map(|(x, y)| self.point(x + shift, y + shift));
            self.piece.lines.push(Orientation { kind, line });
        }
        // A line across the hem's corners is its own mirror image.
        if let Some(hem) = self.piece.boundary().last().filter(|_| self.has(Whole)).map(Curve::ends) {
            self.piece.lines.push(Orientation { kind: StripeReferenceLine, line: [hem[0], self.corners[1]] });
        }
        if self.has_fold() {
            let mut line = [self.corners[5], self.corners[0]];
            if self.has(ShortMirrorLine) {
                line = [0.15, 0.85].map(|share| self.between(line[0], share, line[1]));
            }
            self.piece.lines.push(Orientation { kind: MirrorLine, line });
        }
    }

    fn annotate(&mut self, text: &str, y: f64, random: &mut Random) {
        let line = [self.point(random.between(0.1, 0.2), y), self.point(0.5, y + 0.01)];
        self.piece.annotations.push(Annotation { text: text.to_owned(), line });
    }

    fn annotations(&mut self, random: &mut Random) {
        let wanted = TEXTS.iter().filter(|(wanted, _)| self.has(*wanted));
        let texts: Vec<&str> = wanted.flat_map(|(_, texts)| *texts).copied().collect();
        for (row, text) in (0..).zip(texts) {
            self.annotate(text, 0.5 + 0.012 * f64::from(row), random);
        }
        if self.has(Lookalikes) {
            self.annotate("Style line", 0.2, random);
            self.annotate("Style line", 1.1, random);
            let line = self.piece.annotations[self.piece.annotations.len() - 1].line;
            self.piece.annotations.push(Annotation { text: "Topstitch".to_owned(), line });
        }
    }

    fn crowd(&mut self, random: &mut Random) {
        for position in 0..amounts::MARKS {
            let at = self.point(0.1 + 0.02 * (position % 40) as f64, 0.2 + 0.007 * (position / 40) as f64);
            self.piece.marks.push(Mark { kind: MarkKind::DrillHole, at });
        }
        for position in 0..amounts::FEATURES {
            let at = self.point((position + 1) as f64 / (amounts::FEATURES + 1) as f64, 0.0);
            self.notch(at, (position % 3 == 2).then_some(90.0), random);
            let (x, y) = (0.1 + 0.06 * (position % 13) as f64, 0.4 + 0.01 * (position / 13) as f64);
            let [line, under_text] = [x, x + 0.03].map(|x| [self.point(x, y), self.point(x + 0.015, y + 0.001)]);
            self.piece.lines.push(Orientation { kind: LineKind::StripeReferenceLine, line });
            self.piece.annotations.push(Annotation { text: format!("Pleat {}", position + 1), line: under_text });
        }
    }
}
