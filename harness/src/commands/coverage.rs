//! How `check` and `list` print coverage.

use cutcert_reports::terminal::table;
use cutcert_suites::Coverage;
use serde_json::json;

pub fn print_coverage(format: &str, coverage: &Coverage, as_json: bool) {
    let counts = coverage.counts();
    let (seen, all) = counts.values().fold((0, 0), |sum, (seen, all)| (sum.0 + seen, sum.1 + all));
    if as_json {
        return say!(
            "{}",
            json!({ "format": format, "covered": seen, "items": all, "missing": coverage.missing().collect::<Vec<_>>() })
        );
    }
    coverage.missing().for_each(|item| say!("not exercised: {}: {}", item.kind, item.name));
    // Rounded down, so that only all is 100%.
    let row = |name: String, seen: usize, all: usize| {
        [name, seen.to_string(), all.to_string(), format!("{}%", 100 * seen / all.max(1))]
    };
    let rows = counts.iter().map(|(kind, &(seen, all))| row(kind.to_string(), seen, all)).chain([row(
        "total".to_owned(),
        seen,
        all,
    )]);
    say!("{}\n", table([format, "exercised", "of", "coverage"], rows));
}
