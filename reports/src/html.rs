//! The report, the certificate and the test procedures as self-contained pages.

use std::collections::BTreeMap;

use askama::Template;
use cutcert_formats::text::{decimal, printable, printable_lines};
use cutcert_formats::{Format, Request};
use cutcert_suites::Placement;

use crate::terminal::shell_line;
use crate::{
    CaseResult, Certificate, ClaimRecord, Conclusion, Conditions, Counts, Picture, Product, RunRecord, SuiteRecord,
    certificate, svg,
};

/// A label and its value.
pub(crate) type Fact = (&'static str, String);

/// What was tested and how, as the report and the certificate both state it.
pub(crate) fn facts(product: &Product, claim: &ClaimRecord, suite: &SuiteRecord, conditions: &Conditions) -> Vec<Fact> {
    let roles: Vec<String> = claim.roles.iter().map(ToString::to_string).collect();
    let placement = match conditions.placement {
        Placement::AsDrawn => "in the file's coordinates",
        Placement::Shifted => "shifted freely",
        _ => "turned and shifted freely",
    };
    let output = match conditions.output {
        crate::Output::Verdict => "accept or refuse".to_owned(),
        output if conditions.tool_width_mm > 0.0 => {
            format!("{output}, {placement}, for a tool {} mm wide", decimal(conditions.tool_width_mm, 3))
        }
        output => format!("{output}, {placement}"),
    };
    let mut facts = vec![
        ("Standard", format!("{} {}", claim.standard, claim.standard_version)),
        ("Areas", claim.areas.join(", ")),
        ("Level", claim.level.clone()),
        ("Tested as", roles.join(", ")),
        ("Output", output),
    ];
    let loosened = |mm: f64| {
        conditions.loosened_to_mm.filter(|&to| to > mm).map(|to| format!(", loosened to {} mm,", decimal(to, 6)))
    };
    let tolerances = suite.tolerances.iter().filter(|_| conditions.output != crate::Output::Verdict);
    facts.extend(tolerances.map(|own| {
        ("Tolerance", format!("{} mm{} {}", decimal(own.mm, 6), loosened(own.mm).unwrap_or_default(), own.text))
    }));
    facts.push((
        "Suite",
        format!("{} version {}, seed {}, {} cases", claim.format, suite.version, suite.seed, suite.cases),
    ));
    facts.push(("Suite digest", suite.digest.clone()));
    facts.extend(product.files.iter().map(|file| ("Product file", format!("{} {}", file.name, file.sha256))));
    // A label that repeats is written once.
    for i in (1..facts.len()).rev() {
        if facts[i].0 == facts[i - 1].0 {
            facts[i].0 = "";
        }
    }
    facts.into_iter().map(|(label, value)| (label, printable(&value))).collect()
}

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

    fn reading_text(&self, id: &str) -> &'static str {
        let readings = Format::named(&self.run.claim.format).map_or(&[][..], |format| format.readings);
        readings.iter().find(|reading| reading.id == id).map_or("", |reading| reading.text)
    }

    fn picture(&self, picture: &Picture) -> String {
        svg::render(picture)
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
        facts: facts(&run.product, &run.claim, &run.suite, &run.conditions),
        reservations: certificate::reservations(run),
        failures,
        uncertified: Certificate::of(run).err().map(|why| why.to_string()),
    };
    page.to_string()
}

/// For each open reading, the different things that the product did.
pub(crate) fn readings_taken(certificate: &Certificate) -> Vec<(String, String)> {
    let mut taken: BTreeMap<&str, Vec<&str>> = BTreeMap::new();
    for open in &certificate.open_readings {
        let ways = taken.entry(open.reading.rsplit('.').next().unwrap_or_default()).or_default();
        if !ways.contains(&&*open.taken) {
            ways.push(&open.taken);
        }
    }
    taken.into_iter().map(|(reading, ways)| (printable(reading), printable(&ways.join("; ")))).collect()
}

#[derive(Template)]
#[template(path = "certificate.html")]
struct CertificatePage<'a> {
    certificate: &'a Certificate,
    passed: bool,
    facts: Vec<Fact>,
    readings: Vec<(String, String)>,
}

/// The certificate as a page.
pub fn certificate_html(certificate: &Certificate) -> String {
    let facts = facts(&certificate.product, &certificate.claim, &certificate.suite, &certificate.conditions);
    CertificatePage {
        certificate,
        passed: certificate.result == Conclusion::Pass,
        facts,
        readings: readings_taken(certificate),
    }
    .to_string()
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
}

impl Procedure {
    /// The step for one file.
    pub fn new(name: &str, file: &str, request: &Request) -> Self {
        Self { name: name.to_owned(), file: file.to_owned(), request: request.clone() }
    }
}

#[derive(Template)]
#[template(path = "procedures.html")]
struct ProceduresPage<'a> {
    claim: &'a ClaimRecord,
    steps: &'a [Procedure],
}

/// The printable document that tells a vendor what to do with each file of a kit, and what to hand back.
pub fn procedures_html(claim: &ClaimRecord, steps: &[Procedure]) -> String {
    ProceduresPage { claim, steps }.to_string()
}
