//! Numbers that stand in text: single, in tuples and as matrices.

use cutcert_geometry::{Point3, Transform3};

use super::grammar::DIALECT;
use crate::checker::{Checker, Meaning, Place};
use crate::coverage::Kind;
use crate::grammar::Node;
use crate::text::{self, quote};
use crate::xml;

rules! {
    pub(super) TUPLE: Error, Reject, "3dxml.numbers.tuple", "7.2, 8.2 and 8.4.3",
        "A point, a direction or a texture coordinate has as many numbers as it has dimensions, and commas stand between tuples.";
    MATRIX: Error, Reject, "3dxml.matrix.size", "1.2.9 and 5.4.1", "A positioning matrix has twelve numbers.";
    NOT_RIGID: Warning, Accept, "3dxml.matrix.not-rigid", "1.2.9",
        "The first nine numbers of a positioning matrix are a rotation: they neither scale, shear nor mirror.";
}

pub(super) fn parse(word: &str) -> Result<f64, String> {
    match text::number(xml::trim(word)) {
        Ok(value) if value.abs() <= DIALECT.largest => Ok(value),
        Ok(_) => Err(format!("{} is too large for the format's precision", quote(word))),
        Err(why) => Err(format!("{} {why}", quote(word))),
    }
}

/// Whether `value` is in the range, which is recorded if it is at an end or past one.
pub(super) fn is_within(name: &str, value: f64, (low, high): (f64, f64), checker: &mut Checker) -> bool {
    let is_within = (low..=high).contains(&value);
    if !is_within || (value - low).min(high - value) < 0.01 {
        checker.cover(if is_within { Kind::AtLimit } else { Kind::PastLimit }, || name.to_owned());
    }
    is_within
}

/// Reads the numbers of one attribute or element, and reports their faults.
pub(super) struct Reader<'a> {
    pub place: Place<'a>,
    pub what: &'a str,
    /// What a fault in them leaves of the meaning.
    pub if_faulty: Meaning,
}

impl<'a> Reader<'a> {
    pub fn of(place: impl Into<Place<'a>>, what: &'a str) -> Self {
        Self { place: place.into(), what, if_faulty: Meaning::Unclear }
    }

    pub fn one(&self, word: &str, checker: &mut Checker) -> Option<f64> {
        let report = |why| {
            checker.report_as(self.if_faulty, DIALECT.rules.number, self.place, format!("`{}`: {why}", self.what))
        };
        parse(word).map_err(report).ok()
    }

    /// The numbers of tuples of `size`, one after the other.
    pub fn tuples(&self, written: &str, size: usize, checker: &mut Checker) -> Option<Vec<f64>> {
        let mut numbers = Vec::new();
        for (position, tuple) in written.split(',').filter(|tuple| !xml::is_blank(tuple)).enumerate() {
            for word in tuple.split_ascii_whitespace() {
                numbers.push(self.one(word, checker)?);
            }
            if numbers.len() != (position + 1) * size {
                let (what, tuple) = (self.what, quote(xml::trim(tuple)));
                let message = format!("`{what}`: tuple {}, {tuple}, does not have {size} numbers", position + 1);
                checker.report_as(self.if_faulty, &TUPLE, self.place, message);
                return None;
            }
        }
        Some(numbers)
    }

    pub fn points(&self, written: &str, checker: &mut Checker) -> Option<Vec<Point3>> {
        Some(self.tuples(written, 3, checker)?.chunks_exact(3).map(|c| Point3::new(c[0], c[1], c[2])).collect())
    }

    pub fn matrix<'w>(&self, words: impl Iterator<Item = &'w str>, checker: &mut Checker) -> Option<Transform3> {
        let numbers: Vec<f64> = words.map(|word| self.one(word, checker)).collect::<Option<_>>()?;
        if numbers.len() != 12 {
            checker.report(&MATRIX, self.place, format!("`{}` has {} numbers, not 12", self.what, numbers.len()));
            return None;
        }
        let column = |i: usize| Point3::new(numbers[3 * i], numbers[3 * i + 1], numbers[3 * i + 2]);
        Some(Transform3::new([column(0), column(1), column(2)], column(3)))
    }
}

/// Whether the axes are of unit length, at right angles and right-handed, to the three decimals that writers keep.
pub(super) fn is_rotation([x, y, z]: [Point3; 3]) -> bool {
    let errors = [x.length() - 1.0, y.length() - 1.0, x.dot(y), x.cross(y).distance(z)];
    errors.iter().all(|error| error.abs() <= 5e-3)
}

fn axes(matrix: Transform3) -> [Point3; 3] {
    [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]].map(|axis| matrix.apply_to_vector(axis.into()))
}

/// The matrix in a `RelativeMatrix` or a `RelativePosition`.
pub(super) fn position(node: Node<'_>, checker: &mut Checker) -> Option<Transform3> {
    let matrix = Reader::of(node, node.name()).matrix(node.inner_text()?.split_ascii_whitespace(), checker)?;
    if !is_rotation(axes(matrix)) {
        checker.report(&NOT_RIGID, node, format!("`{}` scales, shears or mirrors", node.name()));
    }
    Some(matrix)
}

/// The twelve numbers of a matrix, in the order of a file.
pub(super) fn columns(matrix: Transform3) -> Vec<f64> {
    axes(matrix).into_iter().chain([matrix.apply(Point3::default())]).flat_map(<[f64; 3]>::from).collect()
}
