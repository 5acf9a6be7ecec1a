//! An observation as DXF of release 12, which every cutter reads, with a layer for each action.

use std::fmt::{Display, Write};

use cutcert_geometry::{Arc, Path, Point, Segment};

use super::lettering::escaped;
use crate::error::Error;
use crate::observation::Observation;
use crate::text::decimal;

/// Release 12 has no splines; Béziers become lines this close, in millimetres.
const ACCURACY: f64 = 1e-3;

struct Pairs(String);

impl Pairs {
    fn add(&mut self, code: u32, value: impl Display) -> &mut Self {
        let _ = writeln!(self.0, "{code:>3}\n{value}");
        self
    }

    fn entity(&mut self, kind: &str, action: &str, at: Point) -> &mut Self {
        let layer: String =
            action.chars().map(|c| if c.is_ascii_alphanumeric() || c == '-' { c } else { '_' }).collect();
        self.add(0, kind).add(8, layer).add(10, decimal(at.x, 7)).add(20, decimal(at.y, 7)).add(30, 0)
    }

    fn polyline(&mut self, action: &str, path: &Path) -> Result<(), Error> {
        let closed = path.start == path.end();
        self.entity("POLYLINE", action, Point::default()).add(66, 1).add(70, u8::from(closed));
        for (from, segment) in path.steps() {
            if let Segment::Arc { through, to } = segment {
                self.entity("VERTEX", action, from).add(42, decimal(-Arc::through(from, *through, *to).bulge(), 12));
            } else {
                for pair in (Path { start: from, segments: vec![segment.clone()] }).flatten(ACCURACY)?.windows(2) {
                    self.entity("VERTEX", action, pair[0]);
                }
            }
        }
        if !closed {
            self.entity("VERTEX", action, path.end());
        }
        self.add(0, "SEQEND");
        Ok(())
    }
}

pub fn write(observation: &Observation) -> Result<String, Error> {
    let mut pairs = Pairs(String::new());
    pairs.add(0, "SECTION").add(2, "HEADER").add(9, "$ACADVER").add(1, "AC1009").add(9, "$INSUNITS").add(70, 4);
    pairs.add(0, "ENDSEC").add(0, "SECTION").add(2, "ENTITIES");
    for stroke in &observation.strokes {
        if stroke.path.segments.is_empty() {
            pairs.entity("POINT", &stroke.action, stroke.path.start);
        } else {
            pairs.polyline(&stroke.action, &stroke.path)?;
        }
    }
    for text in &observation.texts {
        let entity = pairs.entity("TEXT", &text.action, text.at);
        entity.add(40, decimal(text.height, 4)).add(1, escaped(&text.text)).add(50, decimal(text.angle, 6));
    }
    pairs.add(0, "ENDSEC").add(0, "EOF");
    Ok(pairs.0)
}
