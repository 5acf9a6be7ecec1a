//! The report, the certificate, the register and the test procedures as self-contained pages.

use askama::Template;
use cutcert_formats::text::{printable, printable_lines};
use cutcert_formats::{Format, Request};
use cutcert_judge::{CaseResult, Picture, Role, Verdict};
use cutcert_suites::{Case, Task};

use super::facts::Fact;
use super::method::Method;
use super::wording::Wording;
use super::{first_edition, svg};
use crate::certificate::{Certificate, Conclusion, Counts};
use crate::record::{ClaimRecord, FIRST_EDITION, RunRecord};
use crate::register::Register;
use crate::reservations::reservations;
use crate::terminal::shell_line;

/// The words of a fact, each with whether it is a hash.
fn words(value: &str) -> impl Iterator<Item = (&str, bool)> {
    value.split(' ').map(|word| (word, word.len() >= 40))
}

/// The stretches of a sentence, each with whether it stood in backquotes.
fn spans(text: &str) -> Vec<(String, bool)> {
    printable(text).split('`').enumerate().map(|(i, span)| (span.to_owned(), i % 2 == 1)).collect()
}

#[derive(Template)]
#[template(path = "report.html")]
struct ReportPage<'a> {
    run: &'a RunRecord,
    counts: Counts,
    facts: Vec<Fact>,
    reservations: Vec<String>,
    failures: Vec<&'a CaseResult>,
    /// Why there is no certificate, if there is none.
    uncertified: Option<String>,
}

impl ReportPage<'_> {
    fn repeat_command(&self, result: &CaseResult) -> String {
        let (run, seed) = (self.run, self.run.suite.seed.to_string());
        let mut words =
            vec!["cutcert", "test", &run.adapter, "--level", &run.claim.level, "--seed", &seed, "--exact", &result.id];
        let loosened = run.conditions.loosened_to_mm.map(|mm| mm.to_string());
        words.extend(loosened.iter().flat_map(|mm| ["--tolerance", mm]));
        shell_line(words)
    }

    fn has_open_readings(&self) -> bool {
        self.run.results.iter().any(|result| result.reading.is_some())
    }

    fn reading_text(&self, id: &str) -> &'static str {
        let readings = Format::named(&self.run.claim.format).map_or(&[][..], |format| format.readings);
        readings.iter().find(|reading| reading.id == id).map_or("", |reading| reading.text)
    }

    fn deviation(&self, result: &CaseResult) -> String {
        result.comparison.max_deviation_mm.map(|mm| format!("{mm:.4} mm")).unwrap_or_default()
    }
}

/// The confidential report of a run, with its failures first.
pub fn report_html(run: &RunRecord) -> String {
    let mut failures: Vec<&CaseResult> = run.results.iter().filter(|result| result.fails()).collect();
    failures.sort_by_key(|result| result.verdict);
    let page = ReportPage {
        run,
        counts: Counts::of(&run.results),
        facts: Method::of_run(run).facts([]),
        reservations: reservations(run),
        failures,
        uncertified: Certificate::of(run).err().map(|why| why.to_string()),
    };
    page.to_string()
}

#[derive(Template)]
#[template(path = "certificate.html")]
struct CertificatePage<'a> {
    certificate: &'a Certificate,
    wording: Wording,
}

#[derive(Template)]
#[template(path = "first_edition.html")]
struct FirstEditionPage<'a> {
    certificate: &'a Certificate,
    wording: Wording,
}

/// The certificate as a page.
pub fn certificate_html(certificate: &Certificate) -> String {
    if certificate.edition == FIRST_EDITION {
        return FirstEditionPage { certificate, wording: first_edition::wording::wording(certificate) }.to_string();
    }
    CertificatePage { certificate, wording: Wording::of(certificate) }.to_string()
}

#[derive(Template)]
#[template(path = "register.html")]
struct RegisterPage<'a> {
    register: &'a Register,
}

/// A lab's register as a page.
#[doc(hidden)]
pub fn register_html(register: &Register) -> String {
    RegisterPage { register }.to_string()
}

#[derive(Template)]
#[template(path = "brief.html")]
struct BriefPage<'a> {
    name: &'a str,
    pictures: &'a [Picture],
}

/// A writer's brief as drawings with dimensions.
pub fn brief_html(name: &str, pictures: &[Picture]) -> String {
    BriefPage { name, pictures }.to_string()
}

/// One step of the test procedures. It says nothing of what the file tests.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Procedure {
    /// The name that the file and its result go by.
    pub name: String,
    /// The file, within the kit.
    pub file: String,
    /// What to make of it.
    pub request: Request,
    /// What to do with it.
    pub task: Task,
    /// For an editor, the change.
    pub instruction: String,
}

impl Procedure {
    /// The step for one file.
    pub fn new(name: &str, file: &str, case: &Case) -> Self {
        let instruction = case.brief.as_ref().and_then(|brief| brief["text"].as_str()).unwrap_or_default().to_owned();
        Self {
            name: name.to_owned(),
            file: file.to_owned(),
            request: case.request.clone(),
            task: case.task,
            instruction,
        }
    }
}

#[derive(Template)]
#[template(path = "procedures.html")]
struct ProceduresPage<'a> {
    product: Option<&'a str>,
    claim: &'a ClaimRecord,
    steps: &'a [Procedure],
}

/// The printable document that tells a vendor what to do with each file of a kit, and what to hand back.
pub fn procedures_html(claim: &ClaimRecord, product: Option<&str>, steps: &[Procedure]) -> String {
    ProceduresPage { product, claim, steps }.to_string()
}
