use anyhow::bail;
use cutcert_formats::text::{list, quote};
use cutcert_formats::{Duty, Reading, Rule, State};
use cutcert_suites::{Purpose, Suite};

use super::status::Status;

/// Explain a rule, a reading or a case.
#[derive(clap::Args)]
pub struct Arguments {
    /// Its id, as a finding, a report or `list` gives it.
    id: String,
}

fn purposes() -> impl Iterator<Item = &'static Purpose> {
    Suite::all().iter().flat_map(|suite| suite.all_purposes())
}

fn print_cases(cases: impl Iterator<Item = &'static Purpose>) {
    for (i, case) in cases.enumerate() {
        say!("{}  {}\n      {}", if i == 0 { "\nCases:\n" } else { "" }, case.id, case.text);
    }
}

fn print_rule(rule: &Rule) {
    let duty = match rule.duty {
        Duty::Reject => {
            "must refuse a file that breaks it, wherever that leaves what is asked for without one clear meaning"
        }
        Duty::Survive => "may accept or refuse a file that breaks it, but must neither crash nor hang",
        Duty::Accept => "must read a file that breaks it like any other",
        _ => unreachable!("a variant from a later release"),
    };
    say!("{} ({}; {})\n\n{}\nA reader {duty}.", rule.id, rule.severity, rule.clause, rule.text);
}

fn print_reading(reading: &Reading) {
    let weight = if reading.state == State::Open {
        "\nIn its cases each plausible reading passes and is recorded, and any other fails."
    } else {
        ""
    };
    say!("{} ({}; {})\n\n{}{weight}", reading.id, reading.state, reading.clause, reading.text);
}

pub fn run(Arguments { id }: &Arguments) -> anyhow::Result<Status> {
    let rules = || Suite::all().iter().flat_map(|suite| suite.format().rules());
    let readings = || Suite::all().iter().flat_map(|suite| suite.format().readings);
    if let Some(rule) = rules().find(|rule| rule.id == id) {
        print_rule(rule);
        print_cases(purposes().filter(|purpose| purpose.rule.is_some_and(|broken| broken.id == id)));
    } else if let Some(reading) = readings().find(|reading| reading.id == id) {
        print_reading(reading);
        print_cases(purposes().filter(|purpose| purpose.reading.is_some_and(|turns_on| turns_on.id == id)));
    } else if let Some(case) = purposes().find(|purpose| purpose.id == *id) {
        say!("{id} (area {}, level {}; {})\n\n{}", case.area, case.level, case.clause, case.text);
        if let Some(rule) = case.rule {
            say!("\nThe file breaks this rule:");
            print_rule(rule);
        }
        if let Some(reading) = case.reading {
            say!("\nThe result turns on this reading:");
            print_reading(reading);
        }
    } else {
        let mut ids: Vec<&str> = rules()
            .map(|rule| rule.id)
            .chain(readings().map(|reading| reading.id))
            .chain(purposes().map(|purpose| &*purpose.id))
            .collect();
        ids.sort_by_cached_key(|known| (!known.contains(&**id), strsim::levenshtein(known, id), *known));
        ids.dedup();
        bail!(
            "there is no rule, reading or case {}; the nearest are {}",
            quote(id),
            list(ids.into_iter().take(3), "and")
        );
    }
    Ok(Status::Pass)
}
