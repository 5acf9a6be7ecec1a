//! How `check` and `list` print coverage.

use cutcert_formats::text::printable;
use cutcert_reports::terminal::table;
use cutcert_suites::Coverage;
use serde_json::json;

use crate::judged::measure::JudgedCoverage;

/// Rounded down, so that only all is 100%.
fn percentage(part: usize, all: usize) -> String {
    format!("{}%", 100 * part / all.max(1))
}

pub fn print_coverage(format: &str, coverage: &Coverage, judged: Option<&JudgedCoverage>, as_json: bool) {
    let counts = coverage.counts();
    let (seen, all) = counts.values().fold((0, 0), |sum, (seen, all)| (sum.0 + seen, sum.1 + all));
    if as_json {
        let missing: Vec<_> = coverage.missing().collect();
        let mut line = json!({ "format": format, "covered": seen, "items": all, "missing": missing });
        if let Some(judged) = judged {
            line["judged"] = json!(judged);
        }
        return say!("{line}");
    }
    coverage.missing().for_each(|item| say!("not exercised: {}: {}", item.kind, item.name));
    let row = |name: String, seen: usize, all: usize| [name, seen.to_string(), all.to_string(), percentage(seen, all)];
    let rows = counts.iter().map(|(kind, &(seen, all))| row(kind.to_string(), seen, all));
    say!("{}\n", table([format, "exercised", "of", "coverage"], rows.chain([row("total".to_owned(), seen, all)])));
    if let Some(judged) = judged {
        print_judged(format, judged);
    }
}

fn print_judged(format: &str, judged: &JudgedCoverage) {
    for item in judged.tallies().iter().flat_map(|(_, tally)| &tally.missing) {
        say!("not judged: {}", printable(item));
    }
    let rows = judged.tallies().map(|(name, tally)| {
        let all = tally.judged + tally.missing.len();
        let [judged, of, excepted] = [tally.judged, all, tally.excepted.len()].map(|count| count.to_string());
        [format!("a change {name}"), judged, of, percentage(tally.judged, all), excepted]
    });
    say!("{}\n", table([format, "judged", "of", "coverage", "exceptions"], rows));
}
