//! Abstract tests.

use std::any::Any;

use cutcert_formats::{Breach, Duty, Edit, Reading, Rule, Severity};
use cutcert_generators::Random;

use crate::case::{Case, Demand, Leeway, Task};
use crate::expectation::Expectation;
use crate::suite::{Made, Scope, Suite};

/// Each format has its own kind of recipe.
type AnyRecipe = Box<dyn Any + Send + Sync>;

/// An abstract test, free of values. With a seed it gives a [`Case`].
#[non_exhaustive]
pub struct Purpose {
    /// The stable name: the format, the area, and what is tested.
    pub id: String,
    /// The area that it belongs to.
    pub area: &'static str,
    /// The lowest level that includes it.
    pub level: &'static str,
    /// The passage of the standard.
    pub clause: &'static str,
    /// What the product must do, as a sentence.
    pub text: String,
    /// What a reader owes the file.
    pub demand: Demand,
    /// The one rule that the file breaks, if any.
    pub rule: Option<&'static Rule>,
    /// The open reading that the result turns on, if any. Each plausible way of taking it passes, and is recorded.
    pub reading: Option<&'static Reading>,
    leeway: Leeway,
    is_jumble: bool,
    /// Whether a brief that is made from it asks for a zip archive.
    pub(crate) is_zipped: bool,
    /// What the product is to do.
    pub task: Task,
    pub(crate) suite: &'static Suite,
    /// What the format's maker needs to know.
    recipe: AnyRecipe,
}

/// Where new purposes go.
#[derive(Clone, Copy)]
pub(crate) struct Section {
    pub suite: &'static Suite,
    pub area: &'static str,
    pub level: &'static str,
    pub clause: &'static str,
}

// The generic methods only box their recipe, so that the rest is compiled once and not for each format.
impl Section {
    /// A valid file, which a reader must get right.
    pub fn reads(self, name: &str, text: &str, recipe: impl Any + Send + Sync) -> Purpose {
        self.valid(name, text, Box::new(recipe))
    }

    /// Files in which all is left to chance, the spelling too. They differ only in what they draw.
    pub fn jumbles<Recipe: Any + Send + Sync>(self, count: usize, recipe: impl Fn() -> Recipe) -> Vec<Purpose> {
        let text = "Reads a file in which features meet by chance, and values coincide.";
        let jumble = |number| Purpose { is_jumble: true, ..self.reads(&format!("jumble.{number}"), text, recipe()) };
        (1..=count).map(jumble).collect()
    }

    fn valid(self, name: &str, text: &str, recipe: AnyRecipe) -> Purpose {
        let Self { suite, area, level, clause } = self;
        let id = format!("{}.{area}.{name}", suite.id);

        Purpose {
            id,
            area,
            level,
            clause,
            text: text.to_owned(),
            demand: Demand::Read,
            rule: None,
            reading: None,
            leeway: Leeway::Unbounded,
            is_jumble: false,
            is_zipped: false,
            task: Task::Read,
            suite,
            recipe,
        }
    }

    /// A file that breaks `rule`. `fault` completes "a file in which ...".
    pub fn breaks(self, name: &str, rule: &str, fatal: bool, fault: &str, recipe: impl Any + Send + Sync) -> Purpose {
        self.broken(name, rule, fatal, fault, Box::new(recipe))
    }

    fn broken(self, name: &str, rule: &str, fatal: bool, fault: &str, recipe: AnyRecipe) -> Purpose {
        let purpose = self.valid(name, "", recipe).tripping(rule);
        let rule = purpose.rule.expect("it was just given one");
        let (demand, group, verb) = match rule.duty {
            Duty::Accept => (Demand::Read, "unusual", "Reads"),
            Duty::Reject | Duty::Survive if fatal => (Demand::Refuse, "broken", "Refuses"),
            Duty::Reject | Duty::Survive => (Demand::Survive, "broken", "Neither crashes nor hangs on"),
            _ => unreachable!("a variant from a later release"),
        };
        let id = format!("{}.{}.{group}.{name}", self.suite.id, self.area);
        Purpose { id, text: format!("{verb} a file in which {fault}."), demand, clause: rule.clause, ..purpose }
    }

    /// A file that breaks one constraint of its structure.
    pub fn breaches(self, breach: &Breach, fatal: bool, recipe: impl Any + Send + Sync) -> Purpose {
        self.breached(breach, fatal, Box::new(recipe))
    }

    fn breached(self, breach: &Breach, fatal: bool, recipe: AnyRecipe) -> Purpose {
        let element = breach.element;
        let fault = match &breach.edit {
            Edit::RemoveAttribute(name) => format!("`{element}` lacks `{name}`"),
            Edit::SetAttribute(name, value) => format!("`{element}` has `{name}=\"{value}\"`"),
            Edit::SetText(text) => format!("`{element}` holds `{text}`"),
            Edit::KeepChildren(name, 0) => format!("`{element}` has no `{name}`"),
            Edit::KeepChildren(name, count) => format!("`{element}` has only {count} `{name}`"),
            Edit::RepeatChild(name) => format!("`{element}` has `{name}` twice"),
            _ => unreachable!("a variant from a later release"),
        };
        let document = breach.document.split('.').next().unwrap_or_default();
        self.broken(&format!("{document}.{}", breach.name), breach.rule, fatal, &fault, recipe)
    }
}

impl Purpose {
    /// Says that the file breaks this rule.
    pub(crate) fn tripping(self, rule: &str) -> Self {
        let found = self.suite.format().rules().into_iter().find(|known| known.id == rule);
        Self { rule: Some(found.unwrap_or_else(|| panic!("{} names the unknown rule {rule}", self.id))), ..self }
    }

    /// Says that the result turns on this open reading. Its maker lists the plausible results; a refusal passes too.
    pub(crate) fn turning_on(self, reading: &str) -> Self {
        let found = self.suite.format().readings.iter().find(|known| known.id == reading);
        let reading = found.unwrap_or_else(|| panic!("{} names the unknown reading {reading}", self.id));
        Self { reading: Some(reading), leeway: Leeway::ListedOrRefused, clause: reading.clause, ..self }
    }

    /// Says that the file conforms and must be read, however its open reading is taken.
    pub(crate) fn never_refused(self) -> Self {
        assert!(self.reading.is_some() && self.demand == Demand::Read, "{} is no result on an open reading", self.id);
        Self { leeway: Leeway::Listed, ..self }
    }

    /// Says that a writer is to zip this design, in a format whose files may be plain too.
    pub(crate) fn zipped(self) -> Self {
        Self { is_zipped: true, ..self }
    }

    /// Whether its file is as large as real work. Such a purpose is slow, and is never combined with others.
    ///
    /// Its id says so, which lets `--skip .large.` leave them all out.
    pub fn is_large(&self) -> bool {
        self.id.contains(".large.")
    }

    /// Whether all in its file is left to chance. Such a purpose is never combined with others.
    pub fn is_jumble(&self) -> bool {
        self.is_jumble
    }

    /// Whether a refusal is among the plausible ways of taking its open reading.
    pub fn may_be_refused(&self) -> bool {
        self.leeway == Leeway::ListedOrRefused
    }

    /// For a jumble, `count` combinable purposes of its area, whose traits it is to have. Any other purpose has none.
    pub(crate) fn company(&self, count: usize, random: &mut Random) -> Vec<&'static Self> {
        if !self.is_jumble {
            return Vec::new();
        }
        let mut all: Vec<&Self> =
            self.suite.purposes().iter().filter(|it| it.area == self.area && it.is_combinable()).collect();
        random.shuffle(&mut all);
        all.truncate(count);
        all
    }

    pub(crate) fn recipe<T: Any>(&self) -> &T {
        self.recipe.downcast_ref().expect("a suite's purposes hold its own kind of recipe")
    }

    /// The design of a reader's case for `seed`, as a brief would give it.
    #[doc(hidden)]
    pub fn design(&self, seed: u64) -> serde_json::Value {
        (self.made(seed, &self.id, self.level).design)()
    }

    /// Its file, with the values of the stream called `name`, for a product that claims `level`.
    pub(crate) fn made(&self, seed: u64, name: &str, level: &'static str) -> Made {
        let made = (self.suite.make)(&[self], Scope { tiny: false, level }, &mut Random::new(seed, name));
        made.unwrap_or_else(|| panic!("{} has no place for its fault with seed {seed}", self.id))
    }

    /// Whether it can be [combined](Self::combined) with others: a small file with one result to get right.
    pub fn is_combinable(&self) -> bool {
        let is_plain = self.reading.is_none() && self.rule.is_none() && !self.is_large() && !self.is_jumble;
        self.task == Task::Read && self.demand == Demand::Read && is_plain
    }

    /// One file, as small as they allow, that shows this purpose and all of `others` at once.
    ///
    /// The others are [combinable](Self::is_combinable) and of the same area. `None` if they do not go together.
    /// A fault that has company need only be survived.
    pub fn combined(&self, others: &[&Self], seed: u64) -> Option<Case> {
        let fits = |other: &&Self| other.is_combinable() && other.area == self.area && other.suite.id == self.suite.id;
        if !others.iter().all(fits) {
            return None;
        }
        // This one's change comes last, so that nothing covers a fault up.
        let all: Vec<&Self> = others.iter().copied().chain([self]).collect();
        let level = all.iter().map(|purpose| purpose.level).max_by_key(|level| self.suite.rank(level))?;
        let mut case =
            self.describe((self.suite.make)(&all, Scope { tiny: true, level }, &mut Random::new(seed, "combined"))?);
        // The others may have moved the fault out of what is asked for.
        if case.demand == Demand::Refuse && !others.is_empty() {
            case.demand = Demand::Survive;
        }
        Some(case)
    }

    pub(crate) fn describe(&self, Made { file_name, bytes, request, expected, .. }: Made) -> Case {
        Case {
            clause: self.clause.to_owned(),
            purpose: self.text.clone(),
            demand: self.demand,
            conforming: self.rule.is_none_or(|rule| rule.severity != Severity::Error),
            rule: self.rule.map(|rule| rule.id.to_owned()),
            reading: self.reading.map(|reading| reading.id.to_owned()),
            leeway: self.leeway,
            request,
            expected: if self.demand == Demand::Read { Expectation::all_thorough(expected) } else { Vec::new() },
            task: self.task,
            ..Case::new(&self.id, self.area, self.level, &file_name, bytes)
        }
    }
}
