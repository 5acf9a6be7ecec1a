//! Plain text for a terminal.

use std::fmt::Write;

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use cutcert_formats::text::{printable, printable_lines};
use cutcert_formats::{Finding, Severity};
use tabled::builder::Builder;
use tabled::settings::Style;

use crate::{CaseResult, Counts, Difference};

/// A table with a header row.
pub fn table<const N: usize>(header: [&str; N], rows: impl IntoIterator<Item = [String; N]>) -> String {
    grid(header.map(str::to_owned).to_vec(), rows.into_iter().map(Vec::from))
}

fn grid(header: Vec<String>, rows: impl Iterator<Item = Vec<String>>) -> String {
    let mut builder = Builder::default();
    std::iter::once(header).chain(rows).for_each(|row| builder.push_record(row.iter().map(|cell| printable(cell))));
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
        let counts = Counts::of(results.iter().filter(|result| result.area == area));
        let numbers =
            verdicts.iter().map(|verdict| counts.verdicts.get(verdict).copied().unwrap_or(0)).chain([counts.open]);
        std::iter::once(area.to_owned()).chain(numbers.map(|number| number.to_string())).collect()
    };
    let header = std::iter::once("area".to_owned())
        .chain(verdicts.iter().map(ToString::to_string))
        .chain(["open readings".to_owned()]);
    grid(header.collect(), areas.into_iter().map(row))
}

/// One difference, with its likely cause and the lines of a value that differ.
pub fn difference(difference: &Difference) -> String {
    let cause = difference.likely_cause.iter().map(|cause| format!("likely cause: {}", printable(cause)));
    let lines = std::iter::once(printable(&difference.message))
        .chain(cause)
        .chain(difference.values.iter().map(|values| values.diff()));
    lines.collect::<Vec<_>>().join("\n")
}

/// All that is known about a case that did not pass.
pub fn failure(result: &CaseResult) -> String {
    let mut text = format!("{}: {} ({})", result.verdict, printable(&result.purpose), printable(&result.clause));
    text.extend(result.comparison.differences.iter().map(|own| format!("\n{}", difference(own))));
    for line in printable_lines(&result.log_tail).lines() {
        let _ = write!(text, "\n  | {line}");
    }
    text
}

/// A finding with its source line, as compilers print theirs.
pub fn finding(path: &str, finding: &Finding, colour: bool) -> String {
    let level = if finding.severity == Severity::Error { Level::ERROR } else { Level::WARNING };
    let place = printable(&finding.part.as_ref().map_or(path.to_owned(), |part| format!("{path}!{part}")));
    let mut group = Group::with_title(level.primary_title(printable(&finding.message)).id(finding.rule));
    // The snippet may be cut from a long line, so its own column would mislead; the place is given apart.
    group = group.element(match finding.line.zip(finding.column) {
        Some((line, column)) => Origin::path(place).line(line as usize).char_column(column as usize),
        None => Origin::path(place),
    });
    if let Some((snippet, line)) = finding.snippet.as_ref().zip(finding.line) {
        let (before, after) = snippet.text.split_at_checked(snippet.offset).unwrap_or((&snippet.text, ""));
        let (before, after) = (printable(&before.replace('\t', " ")), printable(&after.replace('\t', " ")));
        let word =
            after.char_indices().skip(1).find(|(_, next)| " >/,;".contains(*next)).map_or(after.len(), |(at, _)| at);
        let mark = AnnotationKind::Primary.span(before.len()..before.len() + word);
        group = group.element(Snippet::source(before + &after).line_start(line as usize).annotation(mark));
    }
    let repeats = if finding.count > 1 { format!("; {} more like it", finding.count - 1) } else { String::new() };
    group = group.element(Level::NOTE.message(format!("{}{repeats}", finding.clause)));
    if colour { Renderer::styled() } else { Renderer::plain() }.render(&[group])
}

/// A command line that a POSIX shell reads back as exactly these words.
pub fn shell_line(words: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    let quoted = |word: &str| {
        let is_plain = !word.is_empty() && word.chars().all(|c| c.is_ascii_alphanumeric() || "-_./=:,+@".contains(c));
        if is_plain { word.to_owned() } else { format!("'{}'", printable(word).replace('\'', "'\\''")) }
    };
    words.into_iter().map(|word| quoted(word.as_ref())).collect::<Vec<_>>().join(" ")
}
