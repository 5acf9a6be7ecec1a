//! Judging what a writer or an editor wrote: it is checked, then read by the reference reader.

use cutcert_formats::text::{list, quote};
use cutcert_formats::{Error, Format, Limits, Observation, Options, Report, Severity, Source};
use cutcert_suites::{Case, Check, Drawing, Expectation, Feature, Placement};

use crate::compare::expectation::compare;
use crate::conditions::Conditions;
use crate::difference::{Comparison, Difference};
use crate::judgement::Judgement;
use crate::names::{format_of, output_name};
use crate::reading::{judge_observation, no_output, observe};
use crate::response::Response;
use crate::verdict::Verdict;

/// How many broken rules are listed for a file, and how many differences.
const MOST_ERRORS: usize = 5;
const MOST_DIFFERENCES: usize = 4;

/// The conditions that differ between a writer and an editor.
pub(crate) struct Allowed<'a> {
    placement: Placement,
    own_result: Option<&'a Conditions>,
}

impl<'a> Allowed<'a> {
    pub fn writer(conditions: &'a Conditions) -> Self {
        Self { placement: conditions.written_placement, own_result: conditions.own_result.as_deref() }
    }

    pub fn editor(conditions: &Conditions) -> Self {
        Self { placement: conditions.edited_placement, own_result: None }
    }
}

pub(crate) fn judge_file(
    case: &Case,
    conditions: &Conditions,
    response: &Response,
    limits: &Limits,
    allowed: Allowed<'_>,
) -> Judgement {
    let Some(format) = format_of(case) else {
        return Judgement::failed(Verdict::HarnessError, format!("the id {} starts with no format", quote(&case.id)));
    };
    let Some(bytes) = response.output.clone() else { return Judgement::unreadable(&no_output()) };
    let name = response.name.clone().unwrap_or_else(|| output_name(case, conditions));
    let lacks_archive = case.brief.as_ref().is_some_and(|brief| brief["zipped"] == true) && !bytes.starts_with(b"PK");
    let mut options = Options::default();
    options.limits = *limits;
    options.coverage = true;
    let file = WrittenFile {
        format,
        source: Source::from_bytes(&name, bytes),
        options,
        conditions: Conditions {
            placement: allowed.placement,
            loosened_to_mm: conditions.loosened_to_mm,
            ..Conditions::default()
        },
        own_result: allowed
            .own_result
            .map(|conditions| OwnResult { conditions, bytes: response.own_result.as_deref() }),
    };
    match format.check(&file.source, &file.options) {
        Ok(report) => {
            let entities: Vec<String> = cutcert_suites::entities(&report).map(str::to_owned).collect();
            let mut compared = file.compare(case, &report, &entities);
            // A writer made for version 1 knows no such request, and its plain file conforms.
            if let (true, Ok(comparison)) = (lacks_archive, &mut compared) {
                comparison.absent.insert("the zip archive that the brief asks for".to_owned());
            }
            Judgement { entities, ..compared.map_or_else(|error| Judgement::unreadable(&error), Judgement::of) }
        }
        Err(error) => Judgement::unreadable(&error),
    }
}

/// Judges the files that a writer wrote for one area as a set.
pub(crate) fn judge_set(case: &Case, response: &Response) -> Judgement {
    let lacking = lacking(case, |name| response.entities.contains(name), "no conforming file holds");
    Judgement::of(lacking.map(Comparison::only).unwrap_or_default())
}

/// The entities of `case` that are not there, after the words `lead`.
fn lacking(case: &Case, is_there: impl Fn(&String) -> bool, lead: &str) -> Option<Difference> {
    let missing: Vec<&str> = case.entities.iter().filter(|name| !is_there(name)).map(String::as_str).collect();
    (!missing.is_empty()).then(|| Difference::new("entities", format!("{lead} {}", list(missing, "or"))))
}

fn nonconformities(report: &Report) -> Vec<Difference> {
    let errors = report.findings.iter().filter(|finding| finding.severity == Severity::Error).take(MOST_ERRORS);
    let unchecked = report.unchecked.iter();
    errors
        .map(|finding| Difference::new(finding.rule, format!("the file does not conform: {finding}")))
        .chain(unchecked.map(|what| Difference::new("unchecked", format!("the file cannot be checked: {what}"))))
        .collect()
}

struct WrittenFile<'a> {
    format: &'static Format,
    source: Source,
    options: Options,
    /// For what the reference reader finds in it.
    conditions: Conditions,
    own_result: Option<OwnResult<'a>>,
}

impl WrittenFile<'_> {
    fn compare(&self, case: &Case, report: &Report, entities: &[String]) -> Result<Comparison, Error> {
        let mut all = Comparison { differences: nonconformities(report), ..Comparison::default() };
        if !all.differences.is_empty() {
            return Ok(all);
        }
        all.differences.extend(lacking(case, |name| entities.contains(name), "the file has lost"));
        for (number, check) in case.checks.iter().enumerate() {
            // The product is asked for its own result once, with the request of the first check.
            let mut comparison = self.compare_check(check, self.own_result.as_ref().filter(|_| number == 0))?;
            if let Some(distance) = comparison.max_deviation_mm {
                all.note_deviation(distance);
            }
            // The reference reader gives every value, so what it lacks is lacking in the file.
            let lacking =
                comparison.absent.iter().map(|what| Difference::new("lost part", format!("the file lacks {what}")));
            comparison.differences.extend(lacking);
            let room = MOST_DIFFERENCES.saturating_sub(all.differences.len());
            for difference in comparison.differences.into_iter().take(room) {
                all.differences.push(difference.led_by(&format!("{}: ", check.request)));
            }
        }
        Ok(all)
    }

    fn compare_check(&self, check: &Check, own_result: Option<&OwnResult<'_>>) -> Result<Comparison, Error> {
        let shown = self.format.show(&self.source, &check.request, &self.options);
        if let Err(Error::Request(why)) = shown {
            return Ok(Comparison::only(Difference::new("lost part", why)));
        }
        let in_the_file = shown?.observation;
        let mut comparison = judge_observation(&check.expected, &in_the_file, &self.conditions)?.comparison;
        if let Some(own_result) = own_result {
            for difference in own_result.differences(check, &in_the_file, &self.conditions, &self.options.limits)? {
                comparison.differences.push(difference.led_by("in the product's own result, "));
            }
        }
        Ok(comparison)
    }
}

/// What a writer itself makes of the design, such as a file for its cutter.
struct OwnResult<'a> {
    conditions: &'a Conditions,
    bytes: Option<&'a [u8]>,
}

impl OwnResult<'_> {
    /// Against the brief and, where no shape is left free, against what the reference reader finds in the file.
    fn differences(
        &self,
        check: &Check,
        in_the_file: &Observation,
        of_the_file: &Conditions,
        limits: &Limits,
    ) -> Result<Vec<Difference>, Error> {
        let has_shapes = |expected: &&Expectation| expected.drawing.is_some() || expected.surface.is_some();
        let Some(briefed) = check.expected.first().filter(has_shapes) else { return Ok(Vec::new()) };
        // A writer states no tool, so where its result belongs is not known.
        if briefed.drawing.as_ref().is_some_and(Drawing::sets_a_tool_off_its_line) {
            return Ok(Vec::new());
        }
        let observation = observe(self.bytes, self.conditions, limits)
            .map_err(|error| Error::Malformed(format!("its own result: {error}")))?;
        let mut shapes = Expectation::within(briefed.tolerance_mm);
        shapes.thorough = briefed.thorough;
        shapes.drawing = briefed.drawing.clone();
        shapes.surface = briefed.surface.clone();
        let differences = compare(&shapes, &observation, self.conditions)?.differences;
        let Some(drawing) = briefed.drawing.as_ref().filter(|drawing| differences.is_empty() && is_rigid(drawing))
        else {
            return Ok(differences);
        };

        let mut judged_part = in_the_file.clone();
        judged_part.strokes.retain(|stroke| !drawing.ignored.contains(&stroke.action));
        let mut like_the_file = Expectation::like(&judged_part, briefed.tolerance_mm);
        if let Some(like_the_file) = &mut like_the_file.drawing {
            like_the_file.ignored.clone_from(&drawing.ignored);
            like_the_file.placement = of_the_file.placement;
        }
        Ok(compare(&like_the_file, &observation, self.conditions)?.differences)
    }
}

/// Whether it has just one right result: nothing optional, free in shape, or set off by a tool.
fn is_rigid(drawing: &Drawing) -> bool {
    let is_fixed = |feature: &Feature| matches!(feature, Feature::Curve { tool_side: 0.0, .. });
    drawing.layers.iter().all(|layer| !layer.optional && layer.features.iter().all(is_fixed))
}
