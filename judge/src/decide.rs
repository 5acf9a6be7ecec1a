//! The one entry: a case, its conditions and a response give a verdict.

use cutcert_formats::Limits;
use cutcert_suites::{Case, Demand, Leeway, Task};

use crate::case_result::CaseResult;
use crate::conditions::Conditions;
use crate::judgement::Judgement;
use crate::response::Response;
use crate::role::Role;
use crate::verdict::{Ending, Verdict};
use crate::{reading, writing};

/// How much of a log goes into the result of a case that did not pass.
const LOG_TAIL: usize = 2000;

/// Judges a product's `response` to `case`, in whichever role. `limits` bound the work of reading its output.
pub fn judge(case: &Case, conditions: &Conditions, response: &Response, limits: &Limits) -> CaseResult {
    let role = Role::of(case.task, conditions);
    let judgement = judge_ending(case, &response.ending, duty(case, role)).unwrap_or_else(|| match role {
        Role::Validator => Judgement::passed(),
        Role::Reader => reading::judge_output(case, conditions, response, limits),
        Role::Writer if case.task == Task::WriteAll => writing::judge_set(case, response),
        Role::Writer => writing::judge_file(case, conditions, response, limits, writing::Allowed::writer(conditions)),
        Role::Editor => writing::judge_file(case, conditions, response, limits, writing::Allowed::editor(conditions)),
    });

    let mut result = CaseResult::new(case, response.ending.clone(), judgement.verdict);
    result.reading_taken = case.reading.as_ref().map(|_| reading_taken(&response.ending, &judgement));
    result.comparison = judgement.comparison;
    result.entities = judgement.entities;
    result.returned_as = response.name.clone().filter(|_| case.task != Task::Read);
    if result.verdict != Verdict::Pass {
        let log = &response.log;
        result.log_tail = log[log.ceil_char_boundary(log.len().saturating_sub(LOG_TAIL))..].trim().to_owned();
    }
    result
}

/// What a product in one role may do with a case.
#[derive(Clone, Copy)]
enum Duty {
    GiveTheResult,
    GiveTheResultOrRefuse,
    Refuse,
    Survive,
}

fn duty(case: &Case, role: Role) -> Duty {
    let may_refuse = case.leeway == Leeway::ListedOrRefused;
    match role {
        Role::Reader if may_refuse && case.demand == Demand::Read => Duty::GiveTheResultOrRefuse,
        Role::Reader | Role::Validator if may_refuse => Duty::Survive,
        // A validator's whole job is to tell conforming files from others, whatever a reader could make of them.
        Role::Validator if case.conforming => Duty::GiveTheResult,
        Role::Validator => Duty::Refuse,
        Role::Writer | Role::Editor => Duty::GiveTheResult,
        Role::Reader => match case.demand {
            Demand::Read => Duty::GiveTheResult,
            Demand::Refuse => Duty::Refuse,
            Demand::Survive => Duty::Survive,
            _ => unreachable!("a variant from a later release"),
        },
    }
}

/// The judgement, if the ending alone decides it; `None` if it is for the output to do so.
fn judge_ending(case: &Case, ending: &Ending, duty: Duty) -> Option<Judgement> {
    Some(match ending {
        Ending::Crashed { how } => Judgement::failed(Verdict::Crash, format!("the product {how}")),
        Ending::TimedOut { after_ms } => Judgement::failed(
            Verdict::TimeOut,
            format!("the product was stopped after {} s, the limit `timeout_s`", *after_ms as f64 / 1000.0),
        ),
        Ending::NotReturned => Judgement::failed(Verdict::Missing, "no result was handed back"),
        Ending::NotRun { why } => Judgement::failed(Verdict::HarnessError, why),
        Ending::Refused => match duty {
            Duty::GiveTheResult => Judgement::failed(Verdict::WronglyRefused, "the product refused a conforming file"),
            Duty::GiveTheResultOrRefuse | Duty::Refuse | Duty::Survive => Judgement::passed(),
        },
        Ending::BadOutput { why } => match duty {
            Duty::GiveTheResult | Duty::GiveTheResultOrRefuse => Judgement::failed(Verdict::UnreadableOutput, why),
            Duty::Refuse => wrongly_accepted(case),
            Duty::Survive => Judgement::passed(),
        },
        Ending::Accepted => match duty {
            Duty::GiveTheResult | Duty::GiveTheResultOrRefuse => return None,
            Duty::Refuse => wrongly_accepted(case),
            Duty::Survive => Judgement::passed(),
        },
    })
}

fn wrongly_accepted(case: &Case) -> Judgement {
    let rule = case.rule.as_deref().unwrap_or("a rule");
    Judgement::failed(Verdict::WronglyAccepted, format!("the product accepted a file that breaks `{rule}`"))
}

/// How the product took a passage that can be read in more than one way.
fn reading_taken(ending: &Ending, judgement: &Judgement) -> String {
    match judgement.verdict {
        Verdict::WronglyRefused => "refuses the file".to_owned(),
        Verdict::Pass if *ending == Ending::Refused => "refuses the file".to_owned(),
        Verdict::Pass | Verdict::WronglyAccepted => {
            judgement.way_of_reading.clone().unwrap_or_else(|| "accepts the file".to_owned())
        }
        Verdict::WrongResult => "reads it another way".to_owned(),
        Verdict::Crash | Verdict::TimeOut | Verdict::UnreadableOutput | Verdict::Missing | Verdict::HarnessError => {
            format!("no answer ({})", judgement.verdict)
        }
    }
}
