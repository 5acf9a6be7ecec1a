//! The fuzz loop: draws designs, runs the product, and shrinks and groups what fails.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use cutcert_judge::{CaseResult, Ending, Verdict, unprovable};
use cutcert_suites::fuzz::{Design, designs};
use cutcert_suites::{Case, Claim};
use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::{Config, RngSeed, TestRunner};

use super::runner::Runner;

/// One cause can show in several ways, and two causes can look alike, so a few different examples are kept.
const EXAMPLES: usize = 3;
/// Shrinking a time-out is slow.
const SHRINKING_TIME: Duration = Duration::from_secs(60);

/// Most designs of some formats have purposes that do not go together, so each file may take many draws.
const MOST_DRAWS: usize = 1000;

pub struct Example {
    design: Design,
    pub case: Case,
    pub result: CaseResult,
}

#[derive(Default)]
pub struct Group {
    pub count: u64,
    pub examples: Vec<Example>,
}

pub struct Fuzzer<'a> {
    pub runner: &'a Runner,
    pub claim: &'a Claim,
    pub seed: u64,
    pub drawn: AtomicU64,
    /// The files that were drawn and run, without those that shrinking took.
    pub runs: AtomicU64,
    pub groups: Mutex<BTreeMap<String, Group>>,
}

/// What a failure has in common with others of the same cause.
fn signature(result: &CaseResult) -> String {
    let detail = match result.verdict {
        Verdict::WronglyAccepted => result.rule.clone().unwrap_or_default(),
        Verdict::Crash | Verdict::WronglyRefused => last_words(result),
        Verdict::WrongResult => {
            result.comparison.differences.first().map(|first| first.kind.clone()).unwrap_or_default()
        }
        Verdict::Pass | Verdict::TimeOut | Verdict::UnreadableOutput | Verdict::Missing | Verdict::HarnessError => {
            String::new()
        }
        _ => unreachable!("a variant from a later release"),
    };
    format!("{}: {}", result.verdict, detail.trim()).trim_end_matches([':', ' ']).to_owned()
}

/// How the product ended and what it said last, without what changes from file to file.
fn last_words(result: &CaseResult) -> String {
    let how = if let Ending::Crashed { how } = &result.ending { how.split(',').next().unwrap_or("") } else { "" };
    let is_telling = |line: &&str| line.contains(char::is_alphabetic) && !line.starts_with("note:");
    let last = result.log_tail.lines().rfind(is_telling).unwrap_or("");
    let words =
        last.split_whitespace().filter(|word| !word.contains(|c: char| c.is_ascii_digit() || "/\\'\"`".contains(c)));
    [how].into_iter().chain(words.take(8)).collect::<Vec<_>>().join(" ")
}

impl Fuzzer<'_> {
    pub fn groups(&self) -> MutexGuard<'_, BTreeMap<String, Group>> {
        self.groups.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn case_of(&self, design: &Design) -> Option<Case> {
        design.case().filter(|case| unprovable(case, &self.runner.conditions).is_none())
    }

    /// The design's case and result, if the product fails it.
    fn failure(&self, design: &Design) -> anyhow::Result<Option<Example>> {
        self.case_of(design).map_or(Ok(None), |case| self.failure_on(design, case))
    }

    fn failure_on(&self, design: &Design, case: Case) -> anyhow::Result<Option<Example>> {
        let result = self.runner.run(&case).result;
        anyhow::ensure!(!result.verdict.blames_the_harness(), "{}", result.headline());
        Ok(result.fails().then(|| Example { design: design.clone(), case, result }))
    }

    /// Draws and runs designs while `goes_on`, which is given the number of the next. Each depends only on that and the seed.
    pub fn work(&self, goes_on: impl Fn(u64) -> bool) -> anyhow::Result<()> {
        let strategy = designs(self.claim);
        let mut numbers =
            std::iter::repeat_with(|| self.drawn.fetch_add(1, Ordering::Relaxed)).take_while(|&number| goes_on(number));
        numbers.try_for_each(|number| {
            let rng_seed = RngSeed::Fixed(self.seed.wrapping_mul(0x9E37_79B9_7F4A_7C15).wrapping_add(number));
            let mut random = TestRunner::new(Config { rng_seed, failure_persistence: None, ..Config::default() });
            for _ in 0..MOST_DRAWS {
                let tree = strategy.new_tree(&mut random).map_err(|why| anyhow::anyhow!("{why}"))?;
                if let Some(case) = self.case_of(&tree.current()) {
                    self.runs.fetch_add(1, Ordering::Relaxed);
                    return self.try_design(tree, case);
                }
            }
            anyhow::bail!("no file can be drawn whose result the product's output could show")
        })
    }

    fn try_design(&self, mut tree: impl ValueTree<Value = Design>, case: Case) -> anyhow::Result<()> {
        let Some(mut smallest) = self.failure_on(&tree.current(), case)? else { return Ok(()) };
        let cause = signature(&smallest.result);
        let is_known = |group: &Group, new: &Example| {
            group.examples.len() >= EXAMPLES
                || group
                    .examples
                    .iter()
                    .any(|example| example.design.purpose_ids().is_subset(&new.design.purpose_ids()))
        };
        {
            let mut groups = self.groups();
            let group = groups.entry(cause.clone()).or_default();
            group.count += 1;
            if is_known(group, &smallest) {
                return Ok(());
            }
        }
        let (begun, mut has_more) = (Instant::now(), tree.simplify());
        while has_more && begun.elapsed() < SHRINKING_TIME {
            let smaller = self.failure(&tree.current())?.filter(|example| signature(&example.result) == cause);
            has_more = if smaller.is_some() { tree.simplify() } else { tree.complicate() };
            smallest = smaller.unwrap_or(smallest);
        }
        let (mut steps, mut tried) = (smallest.design.smaller(self.claim).into_iter(), BTreeSet::new());
        while let Some(step) =
            steps.find(|smaller| tried.insert(smaller.purpose_ids())).filter(|_| begun.elapsed() < SHRINKING_TIME)
        {
            if let Some(smaller) = self.failure(&step)?.filter(|example| signature(&example.result) == cause) {
                (steps, smallest) = (step.smaller(self.claim).into_iter(), smaller);
            }
        }
        let mut groups = self.groups();
        if let Some(group) = groups.get_mut(&cause).filter(|group| !is_known(group, &smallest)) {
            group.examples.push(smallest);
        }
        Ok(())
    }
}
