//! The tables of quirks: one to a line, under headings such as `[cutting basic]`.

/// A line of a table, with the area and the level of its heading.
#[derive(Clone, Copy)]
pub struct Row {
    pub area: &'static str,
    pub level: &'static str,
    pub quirk: &'static str,
    /// What follows ` -> `: the id of the case that catches a fault, or `same answers` for a variant that no case may show.
    pub case: Option<&'static str>,
}

pub fn rows(table: &'static str) -> Vec<Row> {
    let mut heading = None;
    let mut rows = Vec::new();
    for line in table.lines().filter(|line| !line.is_empty() && !line.starts_with('#')) {
        if let Some(rest) = line.strip_prefix('[') {
            heading = rest.strip_suffix(']').and_then(|inside| inside.split_once(' '));
            continue;
        }
        let (area, level) = heading.unwrap_or_else(|| panic!("`{line}` is not under a heading `[AREA LEVEL]`"));
        rows.push(match line.split_once(" -> ") {
            Some((quirk, case)) => Row { area, level, quirk, case: Some(case) },
            None => Row { area, level, quirk: line, case: None },
        });
    }
    rows
}
