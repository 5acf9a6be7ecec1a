//! The syntax of DXF: pairs of lines, grouped into records, sections and blocks.

use std::collections::HashMap;

use cutcert_geometry::Point;
use encoding_rs::{Encoding, WINDOWS_1252};

use crate::cutter::weight::weight;
use crate::error::Error;
use crate::limit::Limit;
use crate::limits::Limits;
use crate::text::{self, quote};

/// Files since AutoCAD 2007 are UTF-8. Older ones are in the code page that their header names.
pub(super) fn decode(bytes: &[u8]) -> Result<String, Error> {
    if bytes.starts_with(b"AutoCAD Binary DXF") {
        return Err(Error::Unsupported("binary DXF cannot be read; save it as text".to_owned()));
    }
    Ok(text::decode(bytes).unwrap_or_else(|_| {
        let page = memchr::memmem::find(&bytes.to_ascii_uppercase(), b"ANSI_").and_then(|at| bytes.get(at + 5..at + 9));
        let encoding = page.and_then(|page| Encoding::for_label(&[b"windows-", page].concat())).unwrap_or(WINDOWS_1252);
        text::with_line_feeds(&encoding.decode(bytes).0)
    }))
}

#[derive(Clone, Copy)]
pub(super) struct Pair<'a> {
    pub code: i32,
    pub value: &'a str,
    /// The line of the value.
    pub line: usize,
}

impl Pair<'_> {
    pub fn number(&self) -> Result<f64, Error> {
        let written = self.value.trim();
        text::number(written).map_err(|why| Error::Malformed(format!("line {}: {} {why}", self.line, quote(written))))
    }
}

/// Everything from one group 0 to the next.
#[derive(Default)]
pub(super) struct Record<'a> {
    pub kind: &'a str,
    pub line: usize,
    pub pairs: Vec<Pair<'a>>,
}

impl<'a> Record<'a> {
    pub fn all(&self, code: i32) -> impl Iterator<Item = &Pair<'a>> {
        self.pairs.iter().filter(move |pair| pair.code == code)
    }

    pub fn text(&self, code: i32) -> Option<&'a str> {
        self.all(code).next().map(|pair| pair.value)
    }

    pub fn number_or(&self, code: i32, default: f64) -> Result<f64, Error> {
        self.all(code).next().map_or(Ok(default), Pair::number)
    }

    pub fn number(&self, code: i32) -> Result<f64, Error> {
        self.all(code).next().ok_or_else(|| self.malformed(&format!("lacks group {code}")))?.number()
    }

    pub fn numbers(&self, code: i32) -> Result<Vec<f64>, Error> {
        self.all(code).map(Pair::number).collect()
    }

    pub fn has_flag(&self, bits: i64) -> Result<bool, Error> {
        Ok(self.number_or(70, 0.0)? as i64 & bits != 0)
    }

    /// The point whose x has the group `code`.
    pub fn point(&self, code: i32) -> Result<Point, Error> {
        Ok(Point::new(self.number(code)?, self.number(code + 10)?))
    }

    pub fn points(&self, code: i32) -> Result<Vec<Point>, Error> {
        let (xs, ys) = (self.numbers(code)?, self.numbers(code + 10)?);
        if xs.len() != ys.len() {
            return Err(self.malformed(&format!("has {} x but {} y coordinates", xs.len(), ys.len())));
        }
        Ok(xs.into_iter().zip(ys).map(|(x, y)| Point::new(x, y)).collect())
    }

    /// What reading it counts for under a limit.
    pub fn weight(&self) -> u64 {
        1 + self.pairs.iter().map(|pair| 1 + weight(pair.value)).sum::<u64>()
    }

    pub fn malformed(&self, what: &str) -> Error {
        Error::Malformed(format!("line {}: {} {what}", self.line, quote(self.kind)))
    }

    pub fn unsupported(&self, what: &str) -> Error {
        Error::Unsupported(format!("line {}: {} {what}", self.line, quote(self.kind)))
    }
}

#[derive(Default)]
pub(super) struct File<'a> {
    pub header: Record<'a>,
    /// Each block by its name in upper case: its `BLOCK` record, then its entities.
    pub blocks: HashMap<String, Vec<Record<'a>>>,
    pub entities: Vec<Record<'a>>,
}

impl<'a> File<'a> {
    pub fn parse(text: &'a str, limits: &Limits) -> Result<Self, Error> {
        let (mut file, mut section, mut block) = (Self::default(), "", String::new());
        for record in records(text, limits)? {
            match (section, record.kind) {
                ("", "SECTION") => {
                    section = record.text(2).ok_or_else(|| record.malformed("has no name"))?.trim();
                    if section == "HEADER" {
                        file.header = record;
                    }
                }
                ("", "EOF") => return Ok(file),
                ("", _) => return Err(record.malformed("stands outside any section")),
                (_, "EOF") => return Err(record.malformed("comes before the end of its section")),
                (_, "ENDSEC") => section = "",
                ("ENTITIES", _) => file.entities.push(record),
                ("BLOCKS", "BLOCK") => {
                    block = record.text(2).unwrap_or("").trim().to_uppercase();
                    if file.blocks.contains_key(&block) {
                        return Err(record.malformed(&format!("{} is defined twice", quote(&block))));
                    }
                    file.blocks.insert(block.clone(), vec![record]);
                }
                ("BLOCKS", "ENDBLK") => {}
                ("BLOCKS", _) => {
                    file.blocks.get_mut(&block).ok_or_else(|| record.malformed("is in no block"))?.push(record)
                }
                _ => {}
            }
        }
        Err(Error::Malformed("the DXF file is cut short: it does not end with `EOF`".to_owned()))
    }
}

fn records<'a>(text: &'a str, limits: &Limits) -> Result<Vec<Record<'a>>, Error> {
    let mut records: Vec<Record<'a>> = Vec::new();
    let mut lines = text.lines().zip(1..).skip_while(|(line, _)| line.trim().is_empty());
    while let (Some((code, at)), Some((value, line))) = (lines.next(), lines.next()) {
        limits.require(Limit::Elements, line as u64 / 2, || "the number of DXF groups".to_owned())?;
        let not_a_code = |_| Error::Malformed(format!("line {at}: {} is not a DXF group code", quote(code.trim())));
        match (code.trim().parse().map_err(not_a_code)?, records.last_mut()) {
            (999, _) => {}
            (0, _) => records.push(Record { kind: value.trim(), line, pairs: Vec::new() }),
            (code, Some(record)) => record.pairs.push(Pair { code, value, line }),
            (_, None) => return Err(Error::Malformed(format!("line {at}: a DXF file starts with group 0"))),
        }
        if records.last().is_some_and(|record| record.kind == "EOF") {
            break;
        }
    }
    Ok(records)
}
