//! A garment as the instances of an exchange structure.

use super::design::{Curve, Garment, NotchShape, Piece, Rules};
use super::part21::Value::{self, Integer, List, Real, Unset};
use super::part21::{File, Record};

fn word(word: &str) -> Value {
    Value::Enumeration(word.to_owned())
}

fn optional(text: &Option<String>) -> Value {
    text.clone().map_or(Unset, Value::Text)
}

fn line(file: &mut File, points: &[Value], ends: [usize; 2]) -> Value {
    file.add("LINE", ends.map(|end| points[end].clone()))
}

impl Garment {
    /// It must be [valid](Self::validate).
    pub fn file(&self) -> File {
        let (text, texts) = (Value::text, |line: &str| List(vec![Value::text(line)]));
        let mut file = File::new(vec![
            Record::new("FILE_DESCRIPTION", [texts("Ready-to-wear pattern"), text("2;1")]),
            Record::new(
                "FILE_NAME",
                [
                    text("pattern"),
                    text("2000-01-01T12:00:00"),
                    texts(""),
                    texts(""),
                    text("cutcert"),
                    text("cutcert"),
                    text(""),
                ],
            ),
            Record::new("FILE_SCHEMA", [texts("RWPM_SCHEMA")]),
        ]);
        let (mut uses, mut all_rules) = (Vec::new(), Vec::new());
        let mut points = Vec::new();
        for (position, piece) in self.pieces.iter().enumerate() {
            // A lining that is drawn on the points of the piece before it shares their instances.
            if position == 0 || self.pieces[position - 1].points != piece.points {
                points = piece.points.iter().map(|point| file.add("POINT", [Real(point.x), Real(point.y)])).collect();
            }
            let features = List(features(&mut file, piece, &points));
            let values =
                [text(&piece.name), optional(&piece.description), features, piece.tolerance.map_or(Unset, Real)];
            let basic = file.add("BASIC_PATTERN_PIECE", values);
            for used in &piece.uses {
                uses.push(
                    file.add("PATTERN_PIECE", [basic.clone(), word(used.mirror.word()), Integer(used.quantity.into())]),
                );
            }
            all_rules.extend(piece.rules.as_ref().map(|grading| rules(&mut file, &piece.name, grading, &points)));
        }
        // Rules find their piece by name, not by position.
        all_rules.rotate_left(usize::from(self.pieces.iter().filter(|piece| piece.rules.is_some()).count() > 1));
        let pattern = file.add(
            "PATTERN",
            [text(&self.style), optional(&self.description), self.tolerance.map_or(Unset, Real), List(uses)],
        );
        let sizes: Vec<Value> = self
            .sizes
            .iter()
            .map(|size| file.add("PATTERN_SIZE", [Real(size.number), optional(&size.alternate)]))
            .collect();
        let base = sizes[self.base_size].clone();
        let grading = match sizes.len() {
            1 => Unset,
            _ => file.add("GRADE_RULES_OF_PATTERN", [optional(&self.rules_identifier), List(sizes), List(all_rules)]),
        };
        file.add("READY_TO_WEAR_PATTERN", [word(self.unit.word()), base, pattern, grading]);
        file
    }
}

fn features(file: &mut File, piece: &Piece, points: &[Value]) -> Vec<Value> {
    let mut features = Vec::new();
    for composite in &piece.curves {
        let curve = |curve: &Curve| {
            let vertices: Vec<Value> = curve.points().iter().map(|&at| points[at].clone()).collect();
            if matches!(curve, Curve::Arc(_)) {
                file.add("ARC", vertices)
            } else {
                file.add("POLYLINE", [List(vertices)])
            }
        };
        let curves = List(composite.curves.iter().map(curve).collect());
        features.push(file.add("COMPOSITE_CURVE_FEATURE", [word(composite.kind.word()), curves]));
    }
    for mark in &piece.marks {
        features.push(file.add("MARK_FEATURE", [word(mark.kind.word()), points[mark.at].clone()]));
    }
    for notch in &piece.notches {
        let (keyword, last) = match notch.shape {
            NotchShape::V(width) => ("V_NOTCH", width),
            NotchShape::Slit(angle) => ("SLIT_NOTCH", angle),
        };
        features.push(file.add(keyword, [points[notch.at].clone(), Real(notch.depth), Real(last)]));
    }
    for orientation in &piece.lines {
        let line = line(file, points, orientation.line);
        features.push(file.add("ORIENTATION_CONSTRAINT", [word(orientation.kind.word()), line]));
    }
    for annotation in &piece.annotations {
        let line = line(file, points, annotation.line);
        features.push(file.add("ANNOTATION_FEATURE", [Value::text(&annotation.text), line]));
    }
    features
}

fn rules(file: &mut File, piece: &str, rules: &Rules, points: &[Value]) -> Value {
    let mut data = Vec::new();
    for graded in &rules.points {
        let point = file.add("GRADE_POINT", [points[graded.at].clone(), Value::text(&graded.id)]);
        let deltas =
            graded.deltas.iter().map(|delta| file.add("GRADE_DELTA", [Real(delta.x), Real(delta.y)])).collect();
        let reference = graded.reference.map_or(Unset, |ends| line(file, points, ends));
        data.push(
            file.add(
                "GRADE_DATA_AT_POINT",
                [point, word(if graded.smooth { "T" } else { "F" }), List(deltas), reference],
            ),
        );
    }
    let reference = rules.reference.map_or(Unset, |ends| line(file, points, ends));
    file.add("GRADE_RULES_OF_PIECE", [Value::text(piece), optional(&rules.identifier), reference, List(data)])
}
