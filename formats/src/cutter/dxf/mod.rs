//! DXF as text. The `dxf` crate drops entities that it does not know, which a judge of geometry cannot afford.

mod apparel;
mod curves;
mod drawing;
mod lettering;
mod records;
mod writer;

pub(super) use writer::write;

use cutcert_geometry::Transform;

use super::settings::Settings;
use crate::error::Error;
use crate::observation::Observation;
use records::{File, Record};

pub(super) fn read(bytes: &[u8], settings: &Settings, notes: &mut Vec<String>) -> Result<Observation, Error> {
    let text = records::decode(bytes)?;
    let file = File::parse(&text, &settings.limits)?;
    if let Some(scale) = apparel::unit(&file)? {
        return apparel::draw(&file, Transform::scale(scale, scale), settings, notes);
    }
    let scale = match stated_unit(&file.header)? {
        Some(scale) => scale,
        None => settings.unstated_unit()?,
    };
    let mut walk = drawing::Walk::new(&file, settings);
    let observation = walk.draw(&file.entities, Transform::scale(scale, scale))?;
    notes.extend((walk.on_paper > 0).then(|| format!("left out {} entities of paper space", walk.on_paper)));
    Ok(observation)
}

/// Millimetres per drawing unit, by `$INSUNITS`.
fn stated_unit(header: &Record<'_>) -> Result<Option<f64>, Error> {
    let mut from_name = header.pairs.iter().skip_while(|pair| (pair.code, pair.value.trim()) != (9, "$INSUNITS"));
    let Some(pair) = from_name.nth(1) else { return Ok(None) };
    Ok(Some(match pair.number()? as i64 {
        0 => return Ok(None),
        1 => 25.4,
        2 => 304.8,
        4 => 1.0,
        5 => 10.0,
        6 => 1000.0,
        9 => 0.0254,
        13 => 0.001,
        14 => 100.0,
        other => {
            return Err(Error::Unsupported(format!("line {}: `$INSUNITS` {other} is not a supported unit", pair.line)));
        }
    }))
}
