//! Tables.

use cutcert_formats::text::printable;
use cutcert_judge::CaseResult;
use tabled::builder::Builder;
use tabled::settings::Style;

use crate::certificate::Counts;
use crate::reservations::of_absent_parts;

/// A table with a header row.
pub fn table<const N: usize>(header: [&str; N], rows: impl IntoIterator<Item = [String; N]>) -> String {
    grid(header.map(str::to_owned).to_vec(), rows.into_iter().map(Vec::from))
}

fn grid(header: Vec<String>, rows: impl Iterator<Item = Vec<String>>) -> String {
    let mut builder = Builder::default();
    for row in std::iter::once(header).chain(rows) {
        builder.push_record(row.iter().map(|cell| printable(cell)));
    }
    builder.build().with(Style::psql()).to_string().lines().map(str::trim_end).collect::<Vec<_>>().join("\n")
}

/// The verdicts of each area, with a column for each verdict that occurs.
pub fn summary(results: &[CaseResult]) -> String {
    let mut areas: Vec<&str> = Vec::new();
    for result in results {
        if !areas.contains(&&*result.area) {
            areas.push(&result.area);
        }
    }
    let verdicts: Vec<_> = Counts::of(results).verdicts.into_keys().collect();
    let row = |area: &str| {
        let of_area = || results.iter().filter(|result| result.area == area);
        let (counts, open) = (Counts::of(of_area()), of_area().filter(|result| result.reading.is_some()).count());
        let numbers = verdicts.iter().map(|verdict| counts.verdicts.get(verdict).copied().unwrap_or(0)).chain([open]);
        std::iter::once(area.to_owned()).chain(numbers.map(|number| number.to_string())).collect()
    };
    let header = std::iter::once("area".to_owned())
        .chain(verdicts.iter().map(ToString::to_string))
        .chain(["on open readings".to_owned()]);
    grid(header.collect(), areas.into_iter().map(row))
}

/// What a certificate would say of the things that the product's outputs lack, if they lack any.
pub fn absent_parts(results: &[CaseResult]) -> Option<String> {
    of_absent_parts(results).map(|sentence| printable(&sentence))
}
