//! Where a file breaks a rule.

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use cutcert_formats::text::printable;
use cutcert_formats::{Finding, Severity};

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
