//! Judging what a writer or an editor wrote: it is checked, then replicated by the reference reader.

use std::collections::BTreeSet;

use cutcert_formats::text::list;
use cutcert_formats::{Error, Format, Limits, Observation, Options, Severity, Source};
use cutcert_reports::{CaseResult, Comparison, Conditions, Difference, Ending, Verdict};
use cutcert_suites::{Case, Check, Expectation, Feature, Task};

use crate::judge::{judge, measure, observe, only};

/// What a product left after its turn.
#[derive(Default)]
pub struct Left {
    pub output: Option<Vec<u8>>,
    /// A writer's own cut result.
    pub result: Option<Vec<u8>>,
    /// What the output was called, if we did not name it. Some formats have rules about that.
    pub name: Option<String>,
}

/// How everything in one run is judged.
#[derive(Clone)]
pub struct Terms {
    pub format: &'static Format,
    pub conditions: Conditions,
    pub result_conditions: Option<Conditions>,
    pub limits: Limits,
}

impl Terms {
    /// The name of a case's output in its folder.
    pub fn output_name(&self, case: &Case) -> String {
        match case.task {
            Task::Read => file_name("output", &self.conditions),
            _ => format!("output.{}", self.format.extensions[0]),
        }
    }

    pub fn result_name(&self) -> Option<String> {
        self.result_conditions.as_ref().map(|conditions| file_name("result", conditions))
    }

    pub fn judge(&self, case: &Case, ending: Ending, left: &Left) -> CaseResult {
        if case.task == Task::Read {
            return judge(case, ending, left.output.as_deref(), &self.conditions, &self.limits);
        } else if ending != Ending::Accepted {
            return judge(case, ending, None, &Conditions::default(), &self.limits);
        }
        let mut result = CaseResult::new(case, ending, Verdict::Pass);
        result.returned_as.clone_from(&left.name);
        match self.examine(case, left, &mut result) {
            Ok(()) if result.comparison.differences.is_empty() => {}
            Ok(()) => result.verdict = Verdict::WrongResult,
            Err(error) => {
                let difference = Difference::new("unreadable output", format!("the output cannot be read: {error}"));
                (result.verdict, result.comparison) = (Verdict::UnreadableOutput, only(difference));
            }
        }
        result
    }

    fn examine(&self, case: &Case, left: &Left, result: &mut CaseResult) -> Result<(), Error> {
        let bytes = left.output.clone().ok_or_else(|| Error::Malformed("the product wrote none".to_owned()))?;
        let name = left.name.clone().unwrap_or_else(|| self.output_name(case));
        let (source, mut options) = (Source::from_bytes(&name, bytes), Options::default());
        (options.limits, options.coverage) = (self.limits, true);
        let report = self.format.check(&source, &options)?;
        let differences = &mut result.comparison.differences;
        let errors = report.findings.iter().filter(|finding| finding.severity == Severity::Error).take(5);
        differences.extend(
            errors.map(|finding| Difference::new(finding.rule, format!("the file does not conform: {finding}"))),
        );
        differences.extend(
            report
                .unchecked
                .iter()
                .map(|what| Difference::new("unchecked", format!("the file cannot be checked: {what}"))),
        );
        result.entities = cutcert_suites::entities(&report).map(str::to_owned).collect();
        if !differences.is_empty() {
            return Ok(());
        }
        differences.extend(lacking(&case.entities, result.entities.iter(), "the file has lost"));
        let mut plain = Conditions::default();
        plain.loosened_to_mm = self.conditions.loosened_to_mm;
        for (i, check) in case.checks.iter().enumerate() {
            let mut comparison = match self.format.show(&source, &check.request, &options) {
                Ok(shown) => {
                    let mut comparison = measure(&check.expected, &shown.observation, &plain)?.0;
                    if i == 0 && case.task == Task::Write {
                        comparison.differences.extend(self.compare_own_result(check, &shown.observation, left)?);
                    }
                    comparison
                }
                Err(Error::Request(why)) => only(Difference::new("lost part", why)),
                Err(other) => return Err(other),
            };
            comparison
                .differences
                .iter_mut()
                .for_each(|own| own.message = format!("{}: {}", check.request, own.message));
            let Comparison { max_deviation_mm, differences, .. } = &mut result.comparison;
            *max_deviation_mm = max_deviation_mm.iter().copied().chain(comparison.max_deviation_mm).reduce(f64::max);
            differences.extend(comparison.differences.into_iter().take(4_usize.saturating_sub(differences.len())));
        }
        Ok(())
    }

    /// A writer's own result against the brief and, where no shape is left free, against the replica.
    fn compare_own_result(&self, check: &Check, replica: &Observation, left: &Left) -> Result<Vec<Difference>, Error> {
        let briefed = check.expected.first().filter(|own| own.drawing.is_some() || own.surface.is_some());
        let Some((conditions, briefed)) = self.result_conditions.as_ref().zip(briefed) else { return Ok(Vec::new()) };
        let own = observe(left.result.as_deref(), conditions, &self.limits)
            .map_err(|error| Error::Malformed(format!("its own result: {error}")))?;
        let mut geometry = Expectation::within(briefed.tolerance_mm);
        (geometry.drawing, geometry.surface) = (briefed.drawing.clone(), briefed.surface.clone());
        let mut differences = crate::compare(&geometry, &own, conditions)?.differences;
        let is_rigid = geometry.drawing.as_ref().is_some_and(|drawing| {
            drawing.layers.iter().all(|layer| {
                !layer.optional && layer.features.iter().all(|own| matches!(own, Feature::Curve { tool_side: 0.0, .. }))
            })
        });
        if differences.is_empty() && is_rigid {
            let mut replica = replica.clone();
            let ignored = geometry.drawing.map(|drawing| drawing.ignored).unwrap_or_default();
            replica.strokes.retain(|stroke| !ignored.contains(&stroke.action));
            let mut like = Expectation::like(&replica, briefed.tolerance_mm);
            like.drawing.iter_mut().for_each(|drawing| drawing.ignored.clone_from(&ignored));
            differences = crate::compare(&like, &own, conditions)?.differences;
        }
        differences.iter_mut().for_each(|own| own.message = format!("in the product's own result, {}", own.message));
        Ok(differences)
    }
}

fn file_name(stem: &str, conditions: &Conditions) -> String {
    match conditions.output {
        cutcert_reports::Output::File(kind) => format!("{stem}.{}", kind.extension()),
        _ => stem.to_owned(),
    }
}

fn lacking<'a>(required: &[String], present: impl Iterator<Item = &'a String>, what: &str) -> Option<Difference> {
    let present: BTreeSet<&String> = present.collect();
    let missing: Vec<&str> = required.iter().filter(|name| !present.contains(name)).map(String::as_str).collect();
    (!missing.is_empty()).then(|| Difference::new("entities", format!("{what} {}", list(missing, "or"))))
}

/// Judges the files that a writer wrote for one area as a set.
pub fn judge_set(case: &Case, results: &[CaseResult]) -> CaseResult {
    let written =
        results.iter().filter(|own| own.area == case.area && own.task == Task::Write).flat_map(|own| &own.entities);
    let difference = lacking(&case.entities, written, "no conforming file holds");
    let mut result = CaseResult::new(
        case,
        Ending::Accepted,
        if difference.is_some() { Verdict::WrongResult } else { Verdict::Pass },
    );
    result.comparison.differences.extend(difference);
    result
}
