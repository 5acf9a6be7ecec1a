//! Random designs, for fuzzing a reader in process.
//!
//! A [`Design`] combines several of a suite's purposes in one small file. It may be valid, and then comes with the right
//! result; or have one fault; or have bytes damaged inside a correctly packed archive. Draw designs with [`designs`] for
//! proptest, which shrinks a failing one, or through [`Arbitrary`] for libFuzzer and AFL++.
//!
//! ```
//! use cutcert_formats::{Options, Source};
//! use cutcert_suites::{Claim, Demand, Suite, fuzz};
//! use proptest::test_runner::{Config, RngSeed, TestRunner};
//!
//! let suite = Suite::named("jane").expect("a registered format");
//! let claim = Claim::new(suite, &["cutting"], "vector")?;
//! let config = Config { cases: 20, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() };
//! TestRunner::new(config).run(&fuzz::designs(&claim), |design| {
//!     let Some(case) = design.case() else { return Ok(()) };
//!     // Your reader goes here. `cutcert::judge_response` compares what it gives with `case.expected`.
//!     let read = suite.format().show(&Source::from_bytes(&case.file_name, case.bytes), &case.request, &Options::default());
//!     proptest::prop_assert!(read.is_ok() || case.demand != Demand::Read);
//!     Ok(())
//! })?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use std::collections::BTreeSet;
use std::fmt;

use arbitrary::{Arbitrary, Unstructured};
use cutcert_generators::patch;
use cutcert_generators::zip::Packing;
use proptest::collection::vec;
use proptest::prelude::{Just, Strategy, any};
use proptest::sample::select;
use proptest::strategy::Union;

use crate::case::{Case, Demand};
use crate::claim::Claim;
use crate::purpose::Purpose;
use crate::suite::{Named, Suite};

const MOST_PURPOSES: usize = 12;
const MOST_DAMAGE: usize = 4;

/// What damage writes: the values that parsers and geometry trip over.
const INSERTED: [&str; 16] = [
    "",
    "0",
    "-",
    "-1",
    "1e38",
    "1e-38",
    "4294967296",
    "99999999999999999999",
    "\"",
    "'",
    "<",
    "(",
    "&",
    "\0",
    "\u{FFFD}",
    "                    ",
];

/// Some bytes of a document, replaced.
#[derive(Clone, Copy, Debug)]
struct Damage {
    /// How far through all the documents it is.
    at: u16,
    removed: u8,
    inserted: u8,
}

/// A recipe for one case: some purposes of one area, maybe a fault or damage, and a seed for the values.
///
/// It comes from [`designs`], [`Design::arbitrary_for`] or [`Arbitrary`]. Its `Debug` form names the purposes.
#[derive(Clone)]
pub struct Design {
    /// Valid purposes of one area.
    purposes: Vec<&'static Purpose>,
    /// One that comes last, and may break a rule.
    last: &'static Purpose,
    damage: Vec<Damage>,
    seed: u32,
}

impl fmt::Debug for Design {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Design")
            .field("purposes", &self.purpose_ids())
            .field("damage", &self.damage)
            .field("seed", &self.seed)
            .finish()
    }
}

/// The purposes of one area that designs are made of: the valid ones, and the broken ones.
fn ingredients(claim: &Claim, area: &str) -> [Vec<&'static Purpose>; 2] {
    let deciding =
        || {
            claim.suite.purposes().iter().filter(|purpose| {
                purpose.area == area && claim.covers(area, purpose.level) && purpose.reading.is_none()
            })
        };
    [
        deciding().filter(|purpose| purpose.is_combinable()).collect(),
        deciding().filter(|purpose| purpose.demand != Demand::Read).collect(),
    ]
}

impl Design {
    /// The ids of the purposes that it combines.
    pub fn purpose_ids(&self) -> BTreeSet<&'static str> {
        self.purposes.iter().chain([&self.last]).map(|purpose| &*purpose.id).collect()
    }

    /// The designs of the claim that are one step away and have fewer purposes or a smaller file, the least first.
    ///
    /// The step is to leave out the damage or a purpose, or to exchange a purpose, which proptest's own shrinking never
    /// does. To shrink a failure, take the first that still fails, until none does.
    ///
    /// # Examples
    ///
    /// ```
    /// use cutcert_suites::{Claim, Suite, fuzz};
    /// use proptest::strategy::{Strategy, ValueTree};
    /// use proptest::test_runner::TestRunner;
    ///
    /// let claim = Claim::whole(Suite::named("rwpm").expect("a registered format"));
    /// let fails = |design: &fuzz::Design| design.case().is_some_and(|case| case.bytes.len() > 1000);
    ///
    /// let (strategy, mut runner) = (fuzz::designs(&claim), TestRunner::deterministic());
    /// let drawn = std::iter::repeat_with(|| strategy.new_tree(&mut runner).unwrap().current());
    /// let mut design = drawn.take(20).find(fails).expect("a failure");
    /// while let Some(smaller) = design.smaller(&claim).into_iter().find(fails) {
    ///     design = smaller;
    /// }
    /// assert_eq!(design.purpose_ids().len(), 1);
    /// ```
    pub fn smaller(&self, claim: &Claim) -> Vec<Self> {
        if !self.damage.is_empty() {
            return vec![Self { damage: Vec::new(), ..self.clone() }];
        }
        let (all, [valid, _]) = ([&self.purposes[..], &[self.last]].concat(), ingredients(claim, self.last.area));
        let exchanged = |at: usize, other: Option<&'static Purpose>| {
            let mut purposes = all.clone();
            purposes.splice(at..=at, other);
            Some(Self { last: purposes.pop()?, purposes, ..self.clone() })
        };
        let others = || valid.iter().copied().map(Some).chain([None]);
        let steps = (0..all.len()).flat_map(|at| others().filter_map(move |other| exchanged(at, other)));
        // Line breaks and indentation make a file easier to read, so they do not count.
        let ink = |case: Case| uncompressed(&case).iter().filter(|byte| !byte.is_ascii_whitespace()).count();
        let size = |design: &Self| Some((design.purposes.len(), ink(design.case()?)));
        let most = size(self);
        let mut sized: Vec<(_, Self)> =
            steps.map(|step| (size(&step), step)).filter(|(size, _)| size.is_some() && *size < most).collect();
        sized.sort_by_key(|(size, _)| *size);
        sized.into_iter().map(|(_, design)| design).collect()
    }

    /// The format's suite.
    pub fn suite(&self) -> &'static Suite {
        self.last.suite
    }

    /// The file, the request and what a reader owes them. `None` if its purposes do not go together.
    pub fn case(&self) -> Option<Case> {
        let mut case = self.last.combined(&self.purposes, self.seed.into())?;
        let names: Vec<&str> = self.purpose_ids().iter().map(|id| id.splitn(3, '.').last().unwrap_or(id)).collect();
        case.purpose = format!(
            "{} a file that combines `{}`.",
            if case.demand == Demand::Refuse { "Refuses" } else { "Copes with" },
            names.join("`, `")
        );
        let levels = self.purposes.iter().chain([&self.last]).map(|purpose| purpose.level);
        case.level = levels.max_by_key(|level| self.suite().rank(level))?.to_owned();
        if self.damage.is_empty() {
            return Some(case);
        }
        let mut entries = patch::unpack(&case.bytes).ok()?;
        for damage in &self.damage {
            let mut at =
                usize::from(damage.at) * entries.iter().map(|entry| entry.data.len()).sum::<usize>() / (1 << 16);
            let data = entries
                .iter_mut()
                .map(|entry| &mut entry.data)
                .find(|data| at.checked_sub(data.len()).map(|rest| at = rest).is_none())?;
            data.splice(
                at..data.len().min(at + usize::from(damage.removed % 8)),
                INSERTED[usize::from(damage.inserted) % INSERTED.len()].bytes(),
            );
        }
        let bytes = patch::repack(entries, &Packing::default());
        let options = cutcert_formats::Options::default();
        // Damage may leave a file conforming, and then with some other meaning than was designed.
        let report = self
            .suite()
            .format()
            .check(&cutcert_formats::Source::from_bytes(&case.file_name, bytes.clone()), &options)
            .ok();
        let conforming = report.as_ref().is_some_and(cutcert_formats::Report::is_conforming);
        let rule = report.and_then(|report| {
            report.findings.iter().min_by_key(|finding| finding.severity).map(|finding| finding.rule.to_owned())
        });
        let purpose = "Neither crashes nor hangs on a file with damaged bytes.".to_owned();
        Some(Case { bytes, purpose, demand: Demand::Survive, conforming, rule, expected: Vec::new(), ..case })
    }
}

/// A proptest strategy for the designs of a claim.
///
/// A design combines up to twelve valid purposes of one of the claim's areas, at its level or below. Purposes that turn
/// on an open reading are left out.
///
/// | Share | The design also has | Its case [demands](Demand) |
/// |---|---|---|
/// | 60% | Nothing | The right result |
/// | 20% | One fault, which half the time stands alone | A refusal if the fault is alone and fatal; else survival |
/// | 20% | Bytes damaged in up to four places | Survival |
///
/// Not all purposes go together, so a test must pass over a design whose [`Design::case`] is `None`.
///
/// Shrinking leaves out purposes and damage, and keeps the area and the seed of the values. [`Design::smaller`] goes on
/// from there.
///
/// # Examples
///
/// A reader that takes only UTF-8 fails, and the design shrinks to the one purpose that is to blame:
///
/// ```
/// use cutcert_suites::{Claim, Demand, Suite, fuzz};
/// use proptest::test_runner::{Config, RngSeed, TestError, TestRunner};
///
/// let claim = Claim::whole(Suite::named("ptx").expect("a registered format"));
/// let config = Config { cases: 4000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() };
/// let result = TestRunner::new(config).run(&fuzz::designs(&claim), |design| {
///     let Some(case) = design.case() else { return Ok(()) };
///     let is_read = str::from_utf8(&case.bytes).is_ok();
///     proptest::prop_assert!(is_read || case.demand != Demand::Read);
///     Ok(())
/// });
///
/// let Err(TestError::Fail(_, design)) = result else { panic!("the reader passed") };
/// let ids = Vec::from_iter(design.purpose_ids());
/// assert!(matches!(ids[..], [only] if only.contains("utf-16")), "{ids:?}");
/// ```
pub fn designs(claim: &Claim) -> impl Strategy<Value = Design> + use<> {
    let of_area = |area: &&Named| {
        let [valid, broken] = ingredients(claim, area.id);
        let one_of = |purposes: &[&'static Purpose]| {
            let purposes = purposes.to_vec();
            select((0..purposes.len()).collect::<Vec<_>>()).no_shrink().prop_map(move |i| Ingredient(purposes[i]))
        };
        let damage =
            any::<(u16, u8, u8)>().no_shrink().prop_map(|(at, removed, inserted)| Damage { at, removed, inserted });
        let twists = Union::new_weighted(vec![
            (6, Just((None, Vec::new())).boxed()),
            (2, one_of(&broken).prop_map(|fault| (Some(fault), Vec::new())).boxed()),
            (2, vec(damage, 1..=MOST_DAMAGE).prop_map(|damage| (None, damage)).boxed()),
        ]);
        (vec(one_of(&valid), 1..=MOST_PURPOSES), twists, any::<u32>().no_shrink()).prop_map(
            |(mut valid, (fault, damage), seed)| {
                // Only a fault on its own has to be refused.
                if fault.is_some() && seed % 2 == 0 {
                    valid.clear();
                }
                let mut purposes: Vec<&'static Purpose> =
                    valid.into_iter().chain(fault).map(|ingredient| ingredient.0).collect();
                Design { last: purposes.pop().expect("there is at least one"), purposes, damage, seed }
            },
        )
    };
    let areas: Vec<_> = claim.areas.iter().map(|area| of_area(area).boxed()).collect();
    // The area is drawn first and kept, so that shrinking never wanders off into another.
    (0..areas.len()).no_shrink().prop_ind_flat_map(move |i| areas[i].clone())
}

/// A purpose as a value of a strategy, which must be `Debug`.
#[derive(Clone)]
struct Ingredient(&'static Purpose);

impl fmt::Debug for Ingredient {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.id)
    }
}

impl Design {
    /// A design for one claim, from a fuzzer's bytes. [`Arbitrary`] draws from every format.
    ///
    /// The bytes choose, in this order, the area; whether the design is valid, has a fault or is damaged, in about the
    /// shares of [`designs`]; up to thirteen purposes; the damage; and the seed of the values. No more than 64 are
    /// used. Where they run out the first choice is taken, so short input gives a small design and no error.
    ///
    /// # Examples
    ///
    /// The body of a fuzz target for a reader of one area:
    ///
    /// ```
    /// use arbitrary::Unstructured;
    /// use cutcert_formats::{Options, Source};
    /// use cutcert_suites::fuzz::Design;
    /// use cutcert_suites::{Claim, Demand, Suite};
    ///
    /// let suite = Suite::named("jane").expect("a registered format");
    /// let claim = Claim::new(suite, &["planning"], "basic")?;
    /// for data in [&b""[..], b"what the fuzzer came up with"] {
    ///     let design = Design::arbitrary_for(&claim, &mut Unstructured::new(data))?;
    ///     let Some(case) = design.case() else { continue };
    ///     assert_eq!(case.area, "planning");
    ///     // Your reader goes here.
    ///     let source = Source::from_bytes(&case.file_name, case.bytes);
    ///     let read = suite.format().show(&source, &case.request, &Options::default());
    ///     assert!(read.is_ok() || case.demand != Demand::Read);
    /// }
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn arbitrary_for(claim: &Claim, bytes: &mut Unstructured<'_>) -> arbitrary::Result<Self> {
        let [valid, broken] = ingredients(claim, bytes.choose(&claim.areas)?.id);
        let twist = bytes.int_in_range(0..=9)?;
        let last = *bytes.choose(if matches!(twist, 6 | 7) { &broken } else { &valid })?;
        let purposes = (0..bytes.int_in_range(0..=MOST_PURPOSES)?)
            .map(|_| bytes.choose(&valid).copied())
            .collect::<Result<_, _>>()?;
        let damage = (0..if twist > 7 { bytes.int_in_range(1..=MOST_DAMAGE)? } else { 0 }).map(|_| bytes.arbitrary());
        let damage = damage
            .map(|drawn| drawn.map(|(at, removed, inserted)| Damage { at, removed, inserted }))
            .collect::<Result<_, _>>()?;
        Ok(Self { purposes, last, damage, seed: bytes.arbitrary()? })
    }
}

/// A design of any format, area and level, as in `fuzz_target!(|design: Design| ...)`.
///
/// The first byte chooses the format, and the rest go to [`Design::arbitrary_for`]. The same bytes give the same case
/// until a suite is added or its [version](Suite::version) is raised.
///
/// # Examples
///
/// ```
/// use arbitrary::{Arbitrary, Unstructured};
/// use cutcert_suites::fuzz::Design;
/// use cutcert_suites::Suite;
///
/// for (position, suite) in (0..).zip(Suite::all()) {
///     let data = [position, 0, 0, 0];
///     let draw = || Design::arbitrary(&mut Unstructured::new(&data));
///     assert_eq!(draw()?.suite().id, suite.id);
///     let bytes = |design: Design| design.case().expect("one purpose always gives a file").bytes;
///     assert_eq!(bytes(draw()?), bytes(draw()?));
/// }
/// # Ok::<(), arbitrary::Error>(())
/// ```
impl<'a> Arbitrary<'a> for Design {
    fn arbitrary(bytes: &mut Unstructured<'a>) -> arbitrary::Result<Self> {
        let claim = Claim::whole(bytes.choose(Suite::all())?);
        Self::arbitrary_for(&claim, bytes)
    }
}

/// A case's file with its entries stored, not compressed. A file whose archive is its fault stays as it is.
pub fn uncompressed(case: &Case) -> Vec<u8> {
    let entries =
        patch::unpack(&case.bytes).ok().filter(|_| !case.rule.as_ref().is_some_and(|rule| rule.starts_with("zip.")));
    entries.map_or_else(
        || case.bytes.clone(),
        |entries| patch::repack(entries, &Packing { stored: true, ..Packing::default() }),
    )
}

/// The words of some files as a dictionary for libFuzzer and AFL++.
pub fn dictionary(cases: &[Case]) -> String {
    let mut words = BTreeSet::new();
    for entry in
        cases.iter().filter(|case| case.conforming).filter_map(|case| patch::unpack(&case.bytes).ok()).flatten()
    {
        let text = String::from_utf8_lossy(&entry.data);
        let tokens = text
            .split(|c: char| !c.is_ascii_alphanumeric() && !"_-:/".contains(c))
            .map(|token| token.trim_matches(['/', '-']));
        let is_word =
            |token: &&str| (2..40).contains(&token.len()) && token.bytes().filter(u8::is_ascii_digit).count() < 2;
        words.extend(
            tokens
                .chain([&*entry.name])
                .filter(is_word)
                .filter(|token| token.is_ascii() && !token.contains(['"', '\\']))
                .map(str::to_owned),
        );
    }
    words.iter().map(|word| format!("\"{word}\"\n")).collect()
}
