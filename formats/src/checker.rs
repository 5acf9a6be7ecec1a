//! Collects findings and coverage while a file is read.

use std::collections::{BTreeSet, HashMap};
use std::io::BufRead;

use crate::coverage::{Item, Kind};
use crate::finding::{Finding, Report};
use crate::limit::Limit;
use crate::limits::Limits;
use crate::locate;
use crate::options::Options;
use crate::rule::{Duty, Rule, Severity};

/// Whether a file can still be understood in spite of a finding.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Meaning {
    /// It can be shown all the same.
    Clear,
    /// The finding blocks whatever needs its part.
    Unclear,
}

impl Meaning {
    pub fn unclear_if(condition: bool) -> Self {
        if condition { Self::Unclear } else { Self::Clear }
    }
}

struct Entry {
    finding: Finding,
    /// In bytes of the part's decoded text, until `locate` turns it into a line and column.
    offset: Option<u64>,
    meaning: Meaning,
}

/// Where something stands: a part, and a byte offset in its decoded text.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Place<'a> {
    /// Empty for a file that is not an archive, and for the archive as a whole.
    pub part: &'a str,
    pub offset: Option<u64>,
}

impl<'a> Place<'a> {
    pub fn part(part: &'a str) -> Self {
        Self { part, offset: None }
    }

    pub fn at(part: &'a str, offset: u64) -> Self {
        Self { part, offset: Some(offset) }
    }
}

pub(crate) struct Checker {
    pub limits: Limits,
    /// False when only the meaning is wanted, so that costly rules that never block it can be left out.
    pub thorough: bool,
    entries: Vec<Entry>,
    by_rule: HashMap<&'static str, HashMap<String, Vec<usize>>>,
    unchecked: Vec<String>,
    coverage: Option<BTreeSet<Item>>,
}

impl Checker {
    pub fn new(options: &Options, thorough: bool) -> Self {
        Self {
            limits: options.limits,
            thorough,
            entries: Vec::new(),
            by_rule: HashMap::new(),
            unchecked: Vec::new(),
            coverage: options.coverage.then(BTreeSet::new),
        }
    }

    /// An empty checker with the same settings, for findings that may have to be thrown away.
    pub fn scratch(&self) -> Self {
        Self::new(
            &Options { limits: self.limits, coverage: self.coverage.is_some(), ..Options::default() },
            self.thorough,
        )
    }

    pub fn absorb(&mut self, other: Self) {
        for entry in other.entries {
            self.add(entry);
        }
        self.unchecked.extend(other.unchecked);
        if let Some(coverage) = &mut self.coverage {
            coverage.extend(other.coverage.into_iter().flatten());
        }
    }

    /// Reports a finding, which blocks the meaning if readers must reject what breaks the rule.
    pub fn report<'a>(&mut self, rule: &'static Rule, place: impl Into<Place<'a>>, message: impl Into<String>) {
        self.report_as(Meaning::unclear_if(rule.duty == Duty::Reject), rule, place, message);
    }

    /// Reports a finding, and says what it leaves of the meaning of its part.
    pub fn report_as<'a>(
        &mut self,
        meaning: Meaning,
        rule: &'static Rule,
        place: impl Into<Place<'a>>,
        message: impl Into<String>,
    ) {
        let place = place.into();
        self.cover(Kind::Rule, || rule.id.to_owned());
        let finding = Finding {
            rule: rule.id,
            severity: rule.severity,
            clause: rule.clause,
            part: (!place.part.is_empty()).then(|| place.part.to_owned()),
            line: None,
            column: None,
            message: message.into(),
            count: 1,
            snippet: None,
        };
        self.add(Entry { finding, offset: place.offset, meaning });
    }

    fn add(&mut self, entry: Entry) {
        let part = entry.finding.part.clone().unwrap_or_default();
        let listed = self.by_rule.entry(entry.finding.rule).or_default().entry(part).or_default();
        let mut alike = listed.iter().copied().filter(|&i| self.entries[i].meaning == entry.meaning);
        let fold_into = if listed.len() as u64 >= self.limits.get(Limit::Findings) {
            alike.next_back()
        } else {
            alike.find(|&i| self.entries[i].finding.message == entry.finding.message)
        };
        match fold_into {
            Some(i) => self.entries[i].finding.count += entry.finding.count,
            None => {
                listed.push(self.entries.len());
                self.entries.push(entry);
            }
        }
    }

    /// Notes something in the file that cannot be checked, by name. The file is then not known to conform.
    pub fn leave_unchecked(&mut self, what: String) {
        if !self.unchecked.contains(&what) {
            self.unchecked.push(what);
        }
    }

    pub fn wants_coverage(&self) -> bool {
        self.coverage.is_some()
    }

    pub fn cover(&mut self, kind: Kind, name: impl FnOnce() -> String) {
        if let Some(coverage) = &mut self.coverage {
            coverage.insert(Item::new(kind, name()));
        }
    }

    /// Records `value` against a limit that a rule checks: within a fifth of it, or past it.
    pub fn cover_maximum(&mut self, name: &str, value: f64, limit: f64) {
        if value > 0.8 * limit {
            self.cover(if value > limit { Kind::PastLimit } else { Kind::AtLimit }, || name.to_owned());
        }
    }

    /// Whether a finding leaves the archive, or a part that `matters`, without a clear meaning.
    pub fn is_blocked(&self, matters: impl Fn(&str) -> bool) -> bool {
        self.entries
            .iter()
            .any(|entry| entry.meaning == Meaning::Unclear && entry.finding.part.as_deref().is_none_or(&matters))
    }

    /// The parts that have findings without a line yet.
    pub fn parts_to_locate(&self) -> BTreeSet<String> {
        let pending = self.entries.iter().filter(|entry| entry.offset.is_some());
        pending.map(|entry| entry.finding.part.clone().unwrap_or_default()).collect()
    }

    /// Gives the findings of `part` their line, column and snippet, from a second pass over its decoded text.
    pub fn locate(&mut self, part: &str, text: impl BufRead) -> std::io::Result<()> {
        let in_part = self.entries.iter_mut().filter(|entry| entry.finding.part.as_deref().unwrap_or("") == part);
        locate::fill(in_part.filter_map(|entry| Some((entry.offset.take()?, &mut entry.finding))).collect(), text)
    }

    pub fn into_blocking_findings(mut self) -> Vec<Finding> {
        self.entries.retain(|entry| entry.meaning == Meaning::Unclear);
        self.into_report().findings
    }

    pub fn into_report(self) -> Report {
        let mut findings: Vec<Finding> = self.entries.into_iter().map(|entry| entry.finding).collect();
        findings.sort_by(|a, b| (&a.part, a.line, a.column).cmp(&(&b.part, b.line, b.column)));
        let conforms = findings.iter().all(|finding| finding.severity != Severity::Error);
        let mut coverage = self.coverage.unwrap_or_default();
        coverage.retain(|item| conforms || item.kind.is_fault());
        Report { findings, unchecked: self.unchecked, coverage }
    }
}
