//! What was tested and how, as the report and the certificate both state it. Its words are part of an edition.

use std::collections::BTreeMap;

use cutcert_formats::text::decimal;
use cutcert_judge::{Conditions, EndingRules, Role};

use super::facts::{self, Fact, placement, tidy};
use crate::certificate::Certificate;
use crate::issue::Issue;
use crate::record::{ClaimRecord, HashedFile, Product, RunRecord, SuiteRecord};
use crate::setup::{Isolation, Setup};

/// What a record and a certificate have in common.
pub(super) struct Method<'a> {
    issue: Option<&'a Issue>,
    product: &'a Product,
    claim: &'a ClaimRecord,
    suite: &'a SuiteRecord,
    extra_cases: &'a [HashedFile],
    conditions: &'a Conditions,
    setup: Option<&'a Setup>,
    limits: &'a BTreeMap<String, u64>,
    by_hand: bool,
    started: Option<&'a str>,
    finished: Option<&'a str>,
}

impl<'a> Method<'a> {
    pub fn of_run(run: &'a RunRecord) -> Self {
        let RunRecord { product, claim, suite, extra_cases, conditions, limits, .. } = run;
        let (issue, setup, by_hand) = (run.issue.as_ref(), run.setup.as_ref(), run.by_hand);
        let (started, finished) = (Some(&*run.started), run.finished.as_deref());
        Self { issue, product, claim, suite, extra_cases, conditions, setup, limits, by_hand, started, finished }
    }

    pub fn of_certificate(certificate: &'a Certificate) -> Self {
        let Certificate { product, claim, suite, extra_cases, conditions, limits, .. } = certificate;
        let (issue, setup, by_hand) = (certificate.issue.as_ref(), certificate.setup.as_ref(), certificate.by_hand);
        let (started, finished) = (certificate.started.as_deref(), Some(&*certificate.date));
        Self { issue, product, claim, suite, extra_cases, conditions, setup, limits, by_hand, started, finished }
    }

    /// The whole table, with `last` at its end.
    pub fn facts(&self, last: impl IntoIterator<Item = Fact>) -> Vec<Fact> {
        let Product { vendor, name, version, .. } = self.product;
        let mut rows = self.issue.map(facts::of_parties).unwrap_or_default();
        rows.push(("Item tested", format!("{name} {version} by {vendor}, as its supplier names it")));
        rows.extend(facts::of_files(self.product));
        rows.extend(facts::of_claim(self.claim));
        rows.push(("Method", self.method()));
        rows.push(("Suite digest", self.suite.digest.clone()));
        rows.extend(facts::of_extra_cases(self.extra_cases));
        rows.extend(self.claim.roles.iter().flat_map(|&role| self.of_role(role)));
        if self.judges_geometry() {
            rows.extend(facts::of_tolerances(self.suite, self.conditions));
        }
        rows.extend(self.of_endings());
        rows.extend(self.setup.into_iter().flat_map(of_setup));
        rows.extend(self.limits.iter().map(|(name, value)| ("Limits", format!("{name} changed to {value}"))));
        rows.push(("Decision rule", self.decision_rule()));
        rows.extend(self.issue.into_iter().flat_map(of_deviations));
        rows.extend(self.dates().map(|dates| ("Dates of test", dates)));
        rows.extend(self.issue.into_iter().flat_map(facts::of_authorisation));
        rows.extend(last);
        // A run that gave no certificate has no number and no date of issue.
        rows.retain(|(_, value)| !value.is_empty());
        tidy(rows)
    }

    fn judges_geometry(&self) -> bool {
        !self.suite.tolerances.is_empty() && self.claim.roles.iter().any(|&role| role != Role::Validator)
    }

    fn method(&self) -> String {
        let SuiteRecord { version, cases, seed, .. } = self.suite;
        let origin = match self.setup {
            Some(setup) if setup.seed_was_chosen => ", which the tester chose",
            Some(_) => ", drawn at random",
            None => "",
        };
        let resumed = match self.setup.map_or(0, |setup| setup.resumptions) {
            0 => String::new(),
            1 => "; interrupted and resumed once".to_owned(),
            times => format!("; interrupted and resumed {times} times"),
        };
        format!(
            "cutcert's suite {} version {version}: {cases} cases from the seed {seed}{origin}{resumed}",
            self.claim.format
        )
    }

    fn decision_rule(&self) -> String {
        let distances =
            if self.judges_geometry() { " A distance passes up to its tolerance, with no guard band." } else { "" };
        let open = if self.suite.is_of_the_first_version() {
            "Cases on open readings decide nothing."
        } else {
            "Where the standard is open, each plausible reading passes, and no other."
        };
        format!("Pass only if every deciding case passes.{distances} {open}")
    }

    fn dates(&self) -> Option<String> {
        let finished = self.finished?;
        Some(match self.started.filter(|&started| started != finished) {
            _ if self.by_hand => format!("not known; what was handed back was judged on {finished}"),
            Some(started) => format!("{started} to {finished}"),
            None => finished.to_owned(),
        })
    }

    fn of_role(&self, role: Role) -> Vec<Fact> {
        let conditions = self.conditions;
        let placed = |label, how, whose| self.judges_geometry().then(|| (label, placement(how, whose)));
        match role {
            Role::Reader | Role::Validator => vec![("Output", self.output(conditions))],
            Role::Writer => {
                let own_result =
                    conditions.own_result.as_ref().map(|own_result| ("Own result", self.output(own_result)));
                placed("Written file", conditions.written_placement, "the brief's")
                    .into_iter()
                    .chain(own_result)
                    .collect()
            }
            Role::Editor => Vec::from_iter(placed("Edited file", conditions.edited_placement, "the input's")),
            _ => unreachable!("a variant from a later release"),
        }
    }

    /// An output's kind, and each condition that this kind heeds, unless it is the usual one.
    fn output(&self, conditions: &Conditions) -> String {
        let Some(kind) = conditions.output.kind() else { return "accept or refuse".to_owned() };
        if !self.judges_geometry() {
            return kind.to_string();
        }
        let abilities = kind.abilities();
        let mut parts = vec![kind.to_string(), placement(conditions.placement, "the file's")];
        parts.extend(facts::tool(conditions).filter(|_| abilities.holds_strokes));
        let is_unusual = conditions.units != Conditions::default().units;
        if let Some(unit) = conditions.units.fixed().filter(|_| is_unusual && abilities.takes_unit) {
            parts.push(format!("in {} unless it states a unit", key_of(unit)));
        }
        if let Some(signal) = conditions.tool_down.filter(|_| abilities.takes_tool_down) {
            parts.push(format!("with the tool lowered by “{}”", key_of(signal)));
        }
        for (layer, action) in conditions.layers.iter().filter(|_| abilities.takes_layers) {
            parts.push(format!("“{layer}” as {action}"));
        }
        parts.join(", ")
    }

    fn of_endings(&self) -> Vec<Fact> {
        let roles = self.claim.roles.iter();
        let rules: Vec<_> = roles.filter_map(|role| Some((role, self.conditions.endings.get(&role.task())?))).collect();
        let mut rows = Vec::new();
        let mut times = Vec::new();
        for (role, rules) in &rules {
            if matches!(role, Role::Reader | Role::Validator) {
                rows.push(("Refusals", refusals(rules)));
            }
            let process = if rules.persistent { ", with one process for many" } else { "" };
            times.push(format!("{} s for each case as {role}{process}", decimal(rules.timeout().as_secs_f64(), 3)));
        }
        rows.extend((!times.is_empty()).then(|| ("Time-out", times.join("; "))));
        rows
    }
}

fn refusals(rules: &EndingRules) -> String {
    let codes: Vec<String> = rules.reject_exit_codes.iter().map(ToString::to_string).collect();
    let mut signs = Vec::from_iter(rules.persistent.then(|| "the answer “refused”".to_owned()));
    signs.extend((!codes.is_empty()).then(|| format!("the exit code {}", codes.join(" or "))));
    if signs.is_empty() {
        return "no exit code counted as one".to_owned();
    }
    let mut text = format!("{} counted as a refusal", signs.join(" or "));
    if let Some(pattern) = &rules.reject_pattern {
        text += &format!(", if the log matched “{}”", String::from(pattern.clone()));
    }
    if let Some(pattern) = &rules.crash_pattern {
        text += &format!(", unless the log matched “{}”", String::from(pattern.clone()));
    }
    text
}

fn of_setup(setup: &Setup) -> [Fact; 2] {
    let sandbox = match setup.isolation {
        Isolation::None => "none",
        Isolation::Landlock => "Landlock, which does not keep a product from changing the mode of the key's file",
        Isolation::Namespaces => "namespaces, which hide the run folder, any key and other processes",
    };
    let memory = setup.memory_mb.map_or("memory not bounded".to_owned(), |mb| format!("{mb} MB of memory"));
    [("Sandbox", sandbox.to_owned()), ("Limits", format!("{memory}, {} MB of disk", setup.disk_mb))]
}

fn of_deviations(issue: &Issue) -> Vec<Fact> {
    if issue.deviations.is_empty() {
        return vec![("Deviations", "none but what is stated above".to_owned())];
    }
    issue.deviations.iter().map(|deviation| ("Deviations", deviation.clone())).collect()
}

/// A value as an adapter spells it.
fn key_of(value: impl std::fmt::Debug) -> String {
    format!("{value:?}").to_lowercase()
}
