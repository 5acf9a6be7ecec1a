//! Walks a DXF file's entities, through its blocks, into an observation.

use cutcert_geometry::{Path, Point, Transform};

use super::records::{File, Record};
use super::{curves, lettering};
use crate::cutter::mapping::{ACCURACY, mapped, stretch};
use crate::cutter::settings::Settings;
use crate::cutter::weight::weight;
use crate::error::Error;
use crate::limit::Limit;
use crate::observation::{Observation, Stroke, Text};
use crate::text::quote;

/// What the enclosing `INSERT`s hand down.
#[derive(Clone, Copy)]
struct Inherited<'a> {
    transform: Transform,
    /// The layer of whatever is on layer 0.
    layer: &'a str,
    depth: u64,
}

pub(super) struct Walk<'a> {
    file: &'a File<'a>,
    settings: &'a Settings,
    observation: Observation,
    copies: u64,
    work: u64,
    pub on_paper: u64,
}

/// From an entity's own plane to the drawing's. Seen from below, x runs the other way.
fn own_plane(record: &Record<'_>) -> Result<Transform, Error> {
    let tilt = Point::new(record.number_or(210, 0.0)?, record.number_or(220, 0.0)?).length();
    match record.number_or(230, 1.0)? {
        z if tilt > 1e-9 * z.abs() => Err(record.unsupported("is tilted out of the plane, which is not supported")),
        z => Ok(if z < 0.0 { Transform::MIRROR } else { Transform::IDENTITY }),
    }
}

impl<'a> Walk<'a> {
    pub fn new(file: &'a File<'a>, settings: &'a Settings) -> Self {
        Self { file, settings, observation: Observation::default(), copies: 0, work: 0, on_paper: 0 }
    }

    pub fn draw(&mut self, records: &'a [Record<'a>], scale: Transform) -> Result<Observation, Error> {
        self.entities(records, Inherited { transform: scale, layer: "0", depth: 0 })?;
        Ok(std::mem::take(&mut self.observation))
    }

    /// Counts work against the limit, since blocks multiply it.
    pub fn charge(&mut self, work: u64) -> Result<(), Error> {
        self.work += work;
        self.settings.limits.require(Limit::Elements, self.work, || "the size of the drawing".to_owned())
    }

    fn entities(&mut self, mut records: &'a [Record<'a>], outer: Inherited<'a>) -> Result<(), Error> {
        while let Some((record, rest)) = records.split_first() {
            let vertices;
            (vertices, records) = rest
                .split_at(rest.iter().take_while(|next| record.kind == "POLYLINE" && next.kind == "VERTEX").count());
            self.charge(record.weight() + vertices.iter().map(Record::weight).sum::<u64>() + weight(outer.layer))?;
            let layer = record.text(8).map(str::trim).filter(|&layer| layer != "0").unwrap_or(outer.layer);
            let context = Inherited { layer, ..outer };
            if record.number_or(67, 0.0)? != 0.0 {
                self.on_paper += 1;
            } else if record.kind == "INSERT" {
                self.insert(record, context)?;
            } else if let Some(action) = self.settings.action(layer, layer) {
                self.entity(record, vertices, &action, context.transform)?;
            }
        }
        Ok(())
    }

    fn entity(
        &mut self,
        record: &Record<'_>,
        vertices: &[Record<'_>],
        action: &str,
        outer: Transform,
    ) -> Result<(), Error> {
        let (path, transform) = match record.kind {
            "SEQEND" | "ATTDEF" | "VIEWPORT" => return Ok(()),
            "TEXT" | "ATTRIB" | "MTEXT" => return self.text(record, action, outer),
            "POINT" => (Path::new(record.point(10)?), outer),
            "LINE" => (Path::new(record.point(10)?).line_to(record.point(11)?), outer),
            "LWPOLYLINE" => (curves::light_polyline(record)?, own_plane(record)?.then(outer)),
            "POLYLINE" if record.has_flag(8)? => (curves::heavy_polyline(record, vertices)?, outer),
            "POLYLINE" => (curves::heavy_polyline(record, vertices)?, own_plane(record)?.then(outer)),
            "SPLINE" => (curves::spline(record, ACCURACY / stretch(outer), &self.settings.limits)?, outer),
            "ARC" | "CIRCLE" | "ELLIPSE" => {
                let ((arc, place), plane) = (curves::conic(record)?, own_plane(record)?);
                (arc, if record.kind == "ELLIPSE" { place } else { place.then(plane) }.then(outer))
            }
            _ => {
                return Err(
                    record.unsupported("is not supported; if it is no part of the work, map its layer to `ignore`")
                );
            }
        };
        let path = mapped(path, transform)?;
        self.charge(path.segments.len() as u64 * curves::segment_weight(record)?)?;
        self.observation.strokes.push(Stroke::new(action, path));
        Ok(())
    }

    fn text(&mut self, record: &Record<'_>, action: &str, outer: Transform) -> Result<(), Error> {
        let turn = Point::polar(record.number_or(50, 0.0)?.to_radians());
        let (at, direction, transform) = if record.kind == "MTEXT" {
            (record.point(10)?, record.point(11).unwrap_or(turn), outer)
        } else {
            let vertical = if record.kind == "TEXT" { 73 } else { 74 };
            let aligned = record.number_or(72, 0.0)? != 0.0 || record.number_or(vertical, 0.0)? != 0.0;
            (
                record.point(if aligned && record.text(11).is_some() { 11 } else { 10 })?,
                turn,
                own_plane(record)?.then(outer),
            )
        };
        let mut text = Text::new(action, lettering::words(record).trim_end(), transform.apply(at));
        text.height = record.number_or(40, 0.0)? * transform.apply_to_vector(direction.unit().left()).length();
        text.angle = Point::new(1.0, 0.0).angle_to(transform.apply_to_vector(direction)).to_degrees();
        text.lacks_direction = !lettering::runs_on_from_its_anchor(record)?;
        self.observation.texts.push(text);
        Ok(())
    }

    fn insert(&mut self, record: &Record<'a>, outer: Inherited<'a>) -> Result<(), Error> {
        let (name, limits) = (record.text(2).unwrap_or("").trim(), &self.settings.limits);
        let block = self.file.blocks.get(&name.to_uppercase()).and_then(|records| records.split_first());
        let (head, entities) =
            block.ok_or_else(|| record.malformed(&format!("names the block {}, which is not defined", quote(name))))?;
        if head.has_flag(4)? {
            return Err(record.unsupported("refers to another drawing, which is never fetched"));
        }
        limits.require(Limit::Nesting, outer.depth + 1, || format!("the nesting of the block {}", quote(name)))?;
        let [columns, rows] =
            [record.number_or(70, 1.0)?, record.number_or(71, 1.0)?].map(|count| (count as u64).max(1));
        self.copies = self.copies.saturating_add(columns.saturating_mul(rows));
        limits.require(Limit::Instances, self.copies, || "the number of inserted blocks".to_owned())?;
        let base = Point::new(head.number_or(10, 0.0)?, head.number_or(20, 0.0)?);
        let sized =
            Transform::shift(-base).then(Transform::scale(record.number_or(41, 1.0)?, record.number_or(42, 1.0)?));
        let placed = Transform::turn(record.number_or(50, 0.0)?.to_radians())
            .then(Transform::shift(Point::new(record.number_or(10, 0.0)?, record.number_or(20, 0.0)?)))
            .then(own_plane(record)?)
            .then(outer.transform);
        let spacing = Point::new(record.number_or(44, 0.0)?, record.number_or(45, 0.0)?);
        self.charge(head.weight())?;
        for (column, row) in (0..columns).flat_map(|column| (0..rows).map(move |row| (column as f64, row as f64))) {
            let cell = Transform::shift(Point::new(column * spacing.x, row * spacing.y));
            self.entities(
                entities,
                Inherited { transform: sized.then(cell).then(placed), depth: outer.depth + 1, ..outer },
            )?;
        }
        Ok(())
    }
}
