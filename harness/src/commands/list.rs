use clap::ValueEnum;
use cutcert_formats::{Limit, Limits};
use cutcert_reports::terminal::table;
use cutcert_suites::{Claim, Coverage, Suite, Task};
use serde_json::{Map, Value};

use super::coverage::print_coverage;
use super::options::{self, ClaimOptions};
use super::reference;
use super::status::Status;
use crate::judged::measure::JudgedCoverage;

#[derive(Clone, Copy, ValueEnum)]
enum Subject {
    /// The id of each format.
    Formats,
    /// What files are checked against.
    Rules,
    /// What products are tested for.
    Cases,
    /// How unclear passages are read.
    Readings,
    /// The requirements that have no rule, and why.
    Untestable,
    /// How much of the standard the generated files exercise, and how much of that is judged.
    Coverage,
    /// Bounds on what a file or a product may make cutcert do.
    Limits,
    /// A format's page of the manual, in Markdown.
    Reference,
    /// The JSON Schema of every document, by name.
    Schemas,
}

/// List rules, cases, readings or coverage.
#[derive(clap::Args)]
pub struct Arguments {
    subject: Subject,
    /// Only this format.
    #[arg(value_parser = options::suite, value_name = "FORMAT")]
    named: Option<&'static Suite>,
    /// Only this format.
    #[arg(long, value_parser = options::suite, conflicts_with = "named")]
    format: Option<&'static Suite>,
    #[command(flatten)]
    claim: ClaimOptions,
    /// The seed of the files whose coverage is counted.
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// Print one line of JSON for each row.
    #[arg(long)]
    json: bool,
}

fn whole(suite: &'static Suite) -> Claim {
    let mut claim = Claim::whole(suite);
    claim.tasks = vec![Task::Read, Task::Write, Task::Edit];
    claim
}

fn print<const N: usize>(header: [&str; N], rows: impl IntoIterator<Item = [String; N]>, as_json: bool) {
    if !as_json {
        return say!("{}", table(header, rows));
    }
    for row in rows {
        say!(
            "{}",
            Value::Object(
                header.iter().map(|name| (*name).to_owned()).zip(row.map(Value::from)).collect::<Map<_, _>>()
            )
        );
    }
}

pub fn run(arguments: &Arguments) -> anyhow::Result<Status> {
    let suites: Vec<&'static Suite> =
        arguments.named.or(arguments.format).map_or(Suite::all().to_vec(), |suite| vec![suite]);
    let (formats, json) = (suites.iter().map(|suite| suite.format()), arguments.json);
    match arguments.subject {
        Subject::Formats => formats.for_each(|format| say!("{}", format.id)),
        Subject::Rules => {
            let mut seen = std::collections::BTreeSet::new();
            let rules = formats.flat_map(|format| format.rules()).filter(|rule| seen.insert(rule.id));
            let rows = rules.map(|rule| {
                [rule.id.into(), rule.severity.to_string(), rule.duty.to_string(), rule.clause.into(), rule.text.into()]
            });
            print(["id", "severity", "reader", "clause", "text"], rows, json);
        }
        Subject::Cases => {
            let claims = suites
                .iter()
                .map(|&suite| arguments.claim.applied_to(&whole(suite)))
                .collect::<anyhow::Result<Vec<_>>>()?;
            let demand = |purpose: &cutcert_suites::Purpose| {
                purpose.reading.map_or(purpose.demand.to_string(), |_| "open".to_owned())
            };
            let rows = claims
                .iter()
                .flat_map(Claim::purposes)
                .map(|purpose| [purpose.id.clone(), purpose.level.into(), demand(purpose), purpose.text.clone()]);
            print(["id", "level", "demand", "purpose"], rows, json);
        }
        Subject::Readings => {
            let rows = formats.flat_map(|format| format.readings).map(|reading| {
                [reading.id.into(), reading.state.to_string(), reading.clause.into(), reading.text.into()]
            });
            print(["id", "state", "clause", "text"], rows, json);
        }
        Subject::Untestable => {
            let rows = formats.flat_map(|format| {
                format.untestable.iter().map(|untestable| {
                    [format.id, untestable.clause, untestable.requirement, untestable.reason].map(String::from)
                })
            });
            print(["format", "clause", "requirement", "reason"], rows, json);
        }
        Subject::Limits => {
            let rows = Limit::ALL
                .iter()
                .map(|&limit| [limit.name().into(), Limits::default().get(limit).to_string(), limit.text().into()]);
            print(["name", "default", "text"], rows, json);
        }
        Subject::Reference => suites.iter().for_each(|suite| say!("{}", reference::page(suite))),
        Subject::Schemas => say!("{:#}", reference::schemas()),
        Subject::Coverage => {
            let mut complete = true;
            for suite in suites {
                let coverage = Coverage::of_suite(suite, arguments.seed)?;
                let judged = JudgedCoverage::of(suite, arguments.seed)?;
                complete &= coverage.missing().next().is_none() && judged.is_complete();
                print_coverage(suite.id, &coverage, Some(&judged), json);
            }
            return Ok(Status::of(complete));
        }
    }
    Ok(Status::Pass)
}
