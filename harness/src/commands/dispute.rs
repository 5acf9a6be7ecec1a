use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use anyhow::{Context, bail, ensure};
use cutcert_formats::text::{list, printable};
use cutcert_formats::{Options, Report, Severity, Source};
use cutcert_reports::{CaseResult, Certificate, Ending, SCHEMA_VERSION, Verdict, terminal};
use cutcert_suites::{Case, Demand, Suite};
use serde_json::json;

use super::options::Selection;
use super::run_options::load_adapter;
use super::status::Status;
use crate::adapter::definition::Adapter;
use crate::files;
use crate::lab::dispute::{self, Class};
use crate::lab::out_folder::require_outside_certified_runs;
use crate::lab::{evidence, record, save};
use crate::running::extra_cases::Origin;
use crate::running::sandboxed::{SandboxedProduct, Secrets};

/// Class a disagreement between two products over one file, or compare two certificates.
///
/// With a file and two adapters, both products and the reference reader are run. The disagreement is a product's fault,
/// a gap in the standard or a contradiction in it. With two certificates, it shows where the products took different
/// open readings. The exit status is 0 if they agree, and 1 if they do not.
#[derive(clap::Args)]
pub struct Arguments {
    /// FILE ADAPTER ADAPTER, or two certificates or run folders.
    #[arg(required = true, num_args = 2..=3, value_name = "FILE A B")]
    names: Vec<String>,
    /// Add the file to the lab's own cases in this folder, for `certify --extra`.
    #[arg(long, value_name = "DIR")]
    add_to: Option<PathBuf>,
    /// Print the finding as JSON.
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    selection: Selection,
}

pub fn run(arguments: &Arguments) -> anyhow::Result<Status> {
    match &arguments.names[..] {
        [file, a, b] => over_a_file(arguments, Path::new(file), [load_adapter(a)?, load_adapter(b)?]),
        names => between_certificates(names, arguments.json),
    }
}

fn between_certificates(names: &[String], as_json: bool) -> anyhow::Result<Status> {
    let load = |name: &String| {
        files::read_json::<Certificate>(&if Path::new(name).is_dir() {
            Path::new(name).join(evidence::CERTIFICATE)
        } else {
            name.into()
        })
    };
    let (a, b) = (load(&names[0])?, load(&names[1])?);
    ensure!(a.claim.format == b.claim.format, "the certificates are for different formats");
    let theirs: BTreeMap<&str, &str> = b.open_readings.iter().map(|open| (&*open.case, &*open.taken)).collect();
    let shared: Vec<_> = a
        .open_readings
        .iter()
        .filter_map(|open| Some([&*open.reading, &*open.case, &*open.taken, theirs.get(&*open.case)?]))
        .collect();
    let differing: Vec<[String; 4]> =
        shared.iter().filter(|row| row[2] != row[3]).map(|row| row.map(str::to_owned)).collect();
    if as_json {
        let rows: Vec<_> = differing
            .iter()
            .map(|[reading, case, a, b]| json!({ "reading": reading, "case": case, "a": a, "b": b }))
            .collect();
        say!("{}", json!({ "schema_version": SCHEMA_VERSION, "shared": shared.len(), "differences": rows }));
    } else {
        if !differing.is_empty() {
            say!("{}\n", terminal::table(["reading", "case", &a.product.name, &b.product.name], differing.clone()));
        }
        say!(
            "They differ on {} of the {} cases on open readings that both were run on.",
            differing.len(),
            shared.len()
        );
    }
    Ok(Status::of(differing.is_empty()))
}

/// The file as a case, with what the reference reader makes of it, and the result of checking it.
fn as_case(arguments: &Arguments, path: &Path, adapters: &[Adapter; 2]) -> anyhow::Result<(Case, Report)> {
    let (claim, mut request) = (&adapters[0].claim, arguments.selection.request()?);
    let shared = claim
        .areas
        .iter()
        .map(|area| area.id)
        .find(|area| adapters[1].claim.areas.iter().any(|other| other.id == *area));
    let area = request.area.clone().or(shared.map(str::to_owned)).context("the products claim no area in common")?;
    let level =
        claim.suite.levels.iter().rfind(|level| adapters.iter().all(|adapter| adapter.claim.covers(&area, level.id)));
    let level = level.with_context(|| format!("the products do not both claim the area `{area}`"))?.id;
    request.area = Some(area.clone());
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let name = files::plain_name(&name).map_or(format!("input.{}", claim.suite.format().extensions[0]), str::to_owned);
    let mut case = Case::new("dispute", &area, level, &name, files::read(path)?);
    let (source, mut options) = (Source::from_bytes(&name, case.bytes.clone()), Options::default());
    options.coverage = true;
    let report = claim.suite.format().check(&source, &options)?;
    let error = report.findings.iter().find(|finding| finding.severity == Severity::Error);
    (case.conforming, case.rule) = (error.is_none(), error.map(|finding| finding.rule.to_owned()));

    // The suite's own cases show how closely, and on which values, products of this level are judged.
    let examples: Vec<Case> = claim
        .purposes()
        .filter(|purpose| {
            purpose.area == area
                && purpose.is_combinable()
                && adapters.iter().all(|adapter| adapter.claim.covers(&area, purpose.level))
        })
        .map(|purpose| purpose.case(1))
        .collect();
    let example =
        examples.first().and_then(|example| example.expected.first()).context("the area has no case to go by")?;
    case.clause = error.map_or(&*examples[0].clause, |finding| finding.clause).to_owned();
    let names: Vec<&str> = examples
        .iter()
        .flat_map(Case::expectations)
        .flat_map(|expected| &expected.values)
        .map(|value| &*value.name)
        .collect();
    let tolerance = examples
        .iter()
        .flat_map(Case::expectations)
        .map(|expected| expected.tolerance_mm)
        .fold(f64::INFINITY, f64::min);
    for (selector, _) in examples[0].request.selectors().iter().filter(|(_, value)| value.is_some()) {
        let is_given = request.selectors().iter().any(|(name, value)| name == selector && value.is_some());
        ensure!(is_given || case.rule.is_some(), "say what the products disagree about with --{selector}");
    }
    match claim.suite.format().show(&source, &request, &options) {
        Ok(shown) if case.conforming => {
            let mut as_drawn = request.clone();
            as_drawn.side = None;
            let is_mirrored = claim
                .suite
                .format()
                .show(&source, &as_drawn, &options)
                .is_ok_and(|unmirrored| unmirrored.observation.strokes != shown.observation.strokes);
            let mut expectation = dispute::expectation(&shown, tolerance, &names);
            dispute::with_freedoms_of(&mut expectation, example, is_mirrored);
            (case.demand, case.expected) = (Demand::Read, vec![expectation]);
        }
        Err(error) if case.conforming => return Err(error.into()),
        _ => {}
    }
    case.purpose = format!("Copes with `{name}`, over which two products disagreed.");
    case.request = request;
    Ok((case, report))
}

/// The first open reading that the file touches and the products take differently, and those that cannot be ruled out.
fn blamed_reading(
    suite: &'static Suite,
    case: &Case,
    report: &Report,
    products: &[SandboxedProduct; 2],
) -> (Option<&'static cutcert_formats::Reading>, Vec<&'static str>) {
    let mut unknown = Vec::new();
    for candidate in dispute::candidates(suite, &case.area, report)
        .into_iter()
        .filter(|candidate| candidate.is_touched != Some(false))
    {
        let differ = |case: Case| {
            let [a, b] = products.each_ref().map(|tested| tested.runner.run(&case).result.reading_taken);
            a != b
        };
        match (candidate.cases.iter().any(|purpose| differ(purpose.case(1))), candidate.is_touched) {
            (true, Some(_)) => return (Some(candidate.reading), Vec::new()),
            (true, None) => unknown.push(candidate.reading.id),
            (false, _) => {}
        }
    }
    (None, unknown)
}

fn over_a_file(arguments: &Arguments, path: &Path, adapters: [Adapter; 2]) -> anyhow::Result<Status> {
    let suite = adapters[0].claim.suite;
    ensure!(suite.id == adapters[1].claim.suite.id, "the products claim different formats");
    if let Some(cases) = &arguments.add_to {
        // The case gets a folder in it, so it must not be a run itself either.
        require_outside_certified_runs(&cases.join(suite.id))?;
    }
    let (mut case, report) = as_case(arguments, path, &adapters)?;
    adapters.iter().try_for_each(|adapter| record::require_provable(&adapter.conditions, &[&case]))?;
    let [a, b] = adapters
        .each_ref()
        .map(|adapter| SandboxedProduct::start(adapter, arguments.selection.limits(), &Secrets::default()));
    let tested = [a?, b?];
    let results: [CaseResult; 2] = tested.each_ref().map(|tested| tested.runner.run(&case).result);
    if let Some(broken) = results.iter().find(|result| result.verdict.blames_the_harness()) {
        bail!("{}", broken.headline());
    }
    let names =
        tested.each_ref().map(|SandboxedProduct { product, .. }| format!("{} {}", product.name, product.version));
    let mut at_fault: Vec<&str> =
        names.iter().zip(&results).filter(|(_, result)| result.fails()).map(|(name, _)| &**name).collect();
    let endings_differ = (results[0].ending == Ending::Refused) != (results[1].ending == Ending::Refused);
    let (reading, unknown) = if at_fault.is_empty() && !endings_differ {
        (None, Vec::new())
    } else {
        blamed_reading(suite, &case, &report, &tested)
    };
    let area_clause = case.clause.clone();
    let (class, clause, reason) = match (
        reading.filter(|_| case.conforming),
        report.findings.iter().find(|finding| finding.severity == Severity::Error),
    ) {
        (Some(reading), _) => {
            (case.reading, at_fault) = (Some(reading.id.to_owned()), Vec::new());
            case.expected.iter_mut().for_each(|expected| expected.reading = "reads it as cutcert does".to_owned());
            (
                Some(if reading.is_contradiction { Class::Contradiction } else { Class::Gap }),
                reading.clause,
                format!("{}: {}", reading.id, reading.text),
            )
        }
        (None, Some(finding)) => {
            at_fault.insert(0, "whatever wrote the file");
            (Some(Class::ProductFault), finding.clause, format!("the file does not conform: {finding}"))
        }
        (None, None) => (
            (!at_fault.is_empty()).then_some(Class::ProductFault),
            &*area_clause,
            "the file conforms, and has one meaning".to_owned(),
        ),
    };
    let saved = arguments
        .add_to
        .as_ref()
        .map(|cases| save::add_extra_case(cases, suite.id, Origin::Dispute, &mut case))
        .transpose()?;
    let step = class.map(|class| class.version_step(suite.format().version));
    if arguments.json {
        let products: Vec<_> = names
            .iter()
            .zip(&results)
            .map(|(name, result)| json!({ "product": name, "verdict": result.verdict, "message": result.headline() }))
            .collect();
        let (class, added) = (json!(class), saved.as_ref().map(|_| &case.id));
        say!(
            "{}",
            json!({ "schema_version": SCHEMA_VERSION, "class": class, "at_fault": at_fault, "clause": clause, "reason": reason, "reading": case.reading,
            "version_step": step, "products": products, "not_ruled_out": unknown, "added": added })
        );
        return Ok(Status::of(step.is_none()));
    }
    for (name, result) in names.iter().zip(&results) {
        let did = if result.ending == Ending::Refused {
            "refuses the file".to_owned()
        } else if result.verdict != Verdict::Pass {
            result.comparison.differences.iter().map(terminal::difference).collect::<Vec<_>>().join("\n    ")
        } else if case.conforming {
            "agrees with the reference reader".to_owned()
        } else {
            "accepts the file".to_owned()
        };
        say!("{}: {did}", printable(name));
    }
    match class {
        Some(Class::ProductFault) => say!("\nThis is a product's fault: {}.", printable(&at_fault.join(" and "))),
        Some(Class::Gap) => say!("\nThis is a gap in the standard. Neither product is at fault."),
        Some(Class::Contradiction) => say!("\nThis is a contradiction in the standard. Neither product is at fault."),
        None => say!("\nThere is no disagreement."),
    }
    step.iter().for_each(|step| say!("Why: {}\nClause: {clause}\nWhat follows: {step}.", printable(&reason)));
    if !unknown.is_empty() {
        say!("The products also differ on {}; a file does not show whether that applies to it.", list(unknown, "and"));
    }
    saved.iter().for_each(|saved| say!("Added as {}", saved.display()));
    Ok(Status::of(class.is_none()))
}
