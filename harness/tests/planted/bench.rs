//! Runs a reader on cases. Each case is generated once, and each answer to it is judged once.

use std::collections::HashMap;
use std::hash::Hash;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, Mutex, OnceLock};

use cutcert::formats::Limits;
use cutcert::reports::{Conditions, Ending};
use cutcert::suites::{Case, Purpose, Suite, sha256};

use crate::subject::{Setup, Subject};

/// Values that are worked out by the first thread to ask. It holds up only those that ask for the same one.
struct Memo<Key, Value>(Mutex<HashMap<Key, Arc<OnceLock<Value>>>>);

impl<Key: Eq + Hash, Value: Clone> Memo<Key, Value> {
    fn new() -> Self {
        Self(Mutex::default())
    }

    fn get(&self, key: Key, work_out: impl FnOnce() -> Value) -> Value {
        let slot = Arc::clone(self.0.lock().unwrap().entry(key).or_default());
        slot.get_or_init(work_out).clone()
    }
}

/// What a reader made of a file.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Answer {
    /// With the SHA-256 of its output.
    Accepted(String),
    Refused,
    Panicked,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct CaseKey {
    id: &'static str,
    level: &'static str,
    seed: u64,
}

/// A subject and its suite, shared by all the tests of one format.
pub struct Bench {
    pub subject: Subject,
    pub suite: &'static Suite,
    conditions: Conditions,
    cases: Memo<CaseKey, Arc<Case>>,
    failures: Memo<(CaseKey, Answer), Option<String>>,
}

impl Bench {
    pub fn new(subject: Subject) -> Arc<Self> {
        let suite = Suite::named(subject.format).expect("a registered format");
        let mut conditions = Conditions::default();
        conditions.tool_width_mm = subject.tool_width_mm;
        Arc::new(Self { subject, suite, conditions, cases: Memo::new(), failures: Memo::new() })
    }

    /// What the reader makes of the purpose's case, unjudged.
    pub fn answer(&self, purpose: &'static Purpose, seed: u64, setup: Setup) -> Answer {
        self.read(&self.case(purpose, seed, setup.level), setup).0
    }

    /// Why the purpose's case costs the certificate, if it does.
    pub fn failure(&self, purpose: &'static Purpose, seed: u64, setup: Setup) -> Option<String> {
        let case = self.case(purpose, seed, setup.level);
        let (answer, output) = self.read(&case, setup);
        let key = (CaseKey { id: &purpose.id, level: setup.level, seed }, answer.clone());
        self.failures.get(key, || self.judge(&case, &answer, output.as_deref()))
    }

    /// The same for a case that is not in the suite.
    pub fn failure_in(&self, case: &Case, setup: Setup) -> Option<String> {
        let (answer, output) = self.read(case, setup);
        self.judge(case, &answer, output.as_deref())
    }

    fn case(&self, purpose: &'static Purpose, seed: u64, level: &'static str) -> Arc<Case> {
        self.cases.get(CaseKey { id: &purpose.id, level, seed }, || Arc::new(purpose.case_at(seed, level)))
    }

    fn read(&self, case: &Case, setup: Setup) -> (Answer, Option<Vec<u8>>) {
        match catch_unwind(AssertUnwindSafe(|| (self.subject.read)(&case.bytes, &case.request, setup))) {
            Ok(Ok(observation)) => {
                let output = serde_json::to_vec(&observation).expect("an observation is plain data");
                (Answer::Accepted(sha256(&output)), Some(output))
            }
            Ok(Err(_)) => (Answer::Refused, None),
            Err(_) => (Answer::Panicked, None),
        }
    }

    fn judge(&self, case: &Case, answer: &Answer, output: Option<&[u8]>) -> Option<String> {
        let ending = match answer {
            Answer::Accepted(_) => Ending::Accepted,
            Answer::Refused => Ending::Refused,
            Answer::Panicked => Ending::Crashed { how: "panicked".to_owned() },
        };
        let result = cutcert::judge(case, ending, output, &self.conditions, &Limits::default());
        result.fails().then(|| format!("{}: {}: {}", result.id, result.verdict, result.headline()))
    }
}
