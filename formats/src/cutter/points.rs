//! Points measured on a cut sample, as CSV in the forms that spreadsheets and measuring machines save.

use cutcert_geometry::{Path, Point};

use super::settings::{Settings, Unit};
use super::tool::decode;
use crate::error::Error;
use crate::limit::Limit;
use crate::observation::{Observation, Stroke};
use crate::text::{self, quote};

/// A line's number and its cells.
type Row = (u64, Vec<String>);

fn rows(text: &str, delimiter: u8) -> Result<Vec<Row>, Error> {
    let mut reader = csv::ReaderBuilder::new()
        .delimiter(delimiter)
        .has_headers(false)
        .flexible(true)
        .trim(csv::Trim::All)
        .from_reader(text.as_bytes());
    let row = |record: csv::Result<csv::StringRecord>| {
        let record = record.map_err(|error| Error::Malformed(text::printable(&error.to_string())))?;
        let cells = record
            .iter()
            .filter(|cell| delimiter != b' ' || !cell.is_empty())
            .map(|cell| cell.trim_matches('"').trim().to_owned());
        Ok((record.position().map_or(0, csv::Position::line), cells.collect()))
    };
    let mut rows: Vec<Row> = reader.records().map(row).collect::<Result<_, Error>>()?;
    // A spreadsheet's `#N/A` is a lost point, and no comment.
    let is_comment = |cell: &str| cell == "#" || cell.starts_with("# ");
    rows.retain(|(_, cells)| cells.iter().any(|cell| !cell.is_empty()) && !is_comment(&cells[0]));
    Ok(rows)
}

/// The unit that a heading such as `X (mm)` gives, if it is the heading of this axis.
fn heading_of(cell: &str, axis: char) -> Option<Result<Option<Unit>, Error>> {
    let lower = cell.to_lowercase();
    let rest = lower.strip_prefix(axis).filter(|rest| !rest.starts_with(char::is_alphanumeric))?;
    Some(match rest.trim_matches(|c: char| !c.is_alphanumeric()) {
        "" => Ok(None),
        "in" | "inches" => Ok(Some(Unit::Inch)),
        unit => unit
            .parse()
            .map(Some)
            .map_err(|_| Error::Unsupported(format!("the unit in the heading {} is not known", quote(cell)))),
    })
}

/// Whether a number is as a spreadsheet would write a whole one, with a comma after the thousands.
fn may_be_grouped(cell: &str) -> bool {
    let digits = cell.trim_start_matches(['+', '-', '−']);
    match digits.split_once(',') {
        Some((thousands, rest)) => matches!(thousands.as_bytes(), [b'1'..=b'9', ..]) && rest.len() == 3,
        None => digits.len() <= 3,
    }
}

pub(super) fn read(bytes: &[u8], settings: &Settings) -> Result<Observation, Error> {
    let text = decode(bytes);
    let lines = memchr::memchr3_iter(b'\n', b',', b';', text.as_bytes()).count() as u64;
    settings.limits.require(Limit::Elements, lines, || "the number of cells".to_owned())?;
    // Only the last line is sure to be data, and not a title. A comma may be a decimal one, so it is tried late.
    let last = text.lines().rfind(|line| line.contains(|c: char| c.is_ascii_digit())).unwrap_or("");
    let delimiter = *b"\t;|, ".iter().find(|delimiter| last.trim().as_bytes().contains(delimiter)).unwrap_or(&b',');
    let rows = rows(&text, delimiter)?;
    let column =
        |cells: &[String], axis| cells.iter().enumerate().find_map(|(i, cell)| Some((i, heading_of(cell, axis)?)));
    let header =
        rows.iter().enumerate().find_map(|(i, (_, cells))| Some((i, column(cells, 'x')?, column(cells, 'y')?)));
    let (data, axes, action) = match header {
        Some((i, (x, x_unit), (y, y_unit))) => {
            let action = rows[i].1.iter().position(|cell| ["action", "layer"].contains(&&*cell.to_lowercase()));
            (&rows[i + 1..], [(x, x_unit?), (y, y_unit?)], action)
        }
        None => match rows.iter().find(|(_, cells)| cells.iter().filter(|cell| !cell.is_empty()).count() != 2) {
            Some((line, _)) => {
                return Err(Error::Malformed(format!(
                    "line {line} is not two numbers; name the columns `x` and `y` in a heading"
                )));
            }
            None => (&rows[..], [(0, None), (1, None)], None),
        },
    };
    let cells =
        || data.iter().flat_map(|(line, cells)| axes.map(|(i, _)| (line, cells.get(i).map_or("", String::as_str))));
    if let (Some(_), Some((line, cell))) =
        (cells().find(|(_, cell)| cell.contains(',')), cells().find(|(_, cell)| cell.contains('.')))
    {
        return Err(Error::Malformed(format!(
            "line {line}: {} has a point, but other numbers have a decimal comma",
            quote(cell)
        )));
    }
    // Spreadsheets that separate by semicolons have a decimal comma. Elsewhere the numbers themselves must show it.
    if delimiter != b';'
        && cells().all(|(_, cell)| may_be_grouped(cell))
        && cells().any(|(_, cell)| !cell.contains(','))
        && let Some((line, cell)) = cells().find(|(_, cell)| cell.contains(','))
    {
        return Err(Error::Malformed(format!(
            "line {line}: the comma in {} may mark decimals or thousands; save the numbers with a decimal point",
            quote(cell)
        )));
    }
    let mut observation = Observation { measured: true, ..Observation::default() };
    for (line, cells) in data {
        let coordinate = |(i, unit): (usize, Option<Unit>)| {
            let cell = cells.get(i).map_or("", String::as_str);
            let number = text::number(&cell.replace(',', ".").replace('−', "-"))
                .map_err(|why| Error::Malformed(format!("line {line}: {} {why}", quote(cell))))?;
            Ok::<f64, Error>(number * unit.map_or_else(|| settings.unstated_unit(), |unit| Ok(unit.millimetres()))?)
        };
        let at = Point::new(coordinate(axes[0])?, coordinate(axes[1])?);
        let layer = action.and_then(|i| cells.get(i)).map_or("cut", String::as_str);
        observation.strokes.extend(settings.action(layer, layer).map(|action| Stroke::new(&action, Path::new(at))));
    }
    if data.is_empty() { Err(Error::Malformed("there is no point in the file".to_owned())) } else { Ok(observation) }
}
