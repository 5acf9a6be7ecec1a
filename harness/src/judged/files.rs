//! Change one thing in a case's file. It is judged if the right answer to the changed file fails the case.

use std::collections::{BTreeMap, BTreeSet};

use cutcert_formats::{Options, Source};
use cutcert_suites::alterations::{AlterableFile, Alteration, Vocabulary};
use cutcert_suites::{Case, Leeway, Suite};
use rayon::prelude::*;

use super::shown::fails;
use super::tally::{Outcome, in_turns, patience};

#[derive(Clone, Copy)]
struct Trial<'a> {
    case: &'a Case,
    file: &'a AlterableFile,
    alteration: &'a Alteration,
}

impl Trial<'_> {
    fn shows(&self, suite: &Suite) -> bool {
        let source = Source::from_bytes(&self.case.file_name, self.file.altered(self.alteration));
        fails(suite, &source, &self.case.request, &self.case.expected)
    }
}

/// Each case starts at another of its changes, and no text is written twice in an area. Among hundreds of like cases,
/// this reaches the changes that come late in each, or that only one has.
fn varied<'a, 'b>(lists: &'a [Vec<Trial<'b>>]) -> impl Iterator<Item = &'a Trial<'b>> {
    let (longest, mut seen) = (lists.iter().map(Vec::len).max().unwrap_or(0), BTreeSet::new());
    let of_turn = move |turn: usize| {
        let unfinished = lists.iter().enumerate().filter(move |(_, list)| turn < list.len());
        unfinished.map(move |(position, list)| &list[(turn + 7 * position) % list.len()])
    };
    let is_new = move |&&Trial { case, alteration, .. }: &&Trial<'b>| {
        alteration.takes_out() || seen.insert((&case.area, &alteration.items, alteration.texts()))
    };
    (0..longest).flat_map(of_turn).filter(is_new)
}

/// The first change that shows, from two orders in turn.
fn first_telling<'a, 'b>(suite: &Suite, item: &str, lists: &'a [Vec<Trial<'b>>]) -> Option<&'a Trial<'b>> {
    let mut others = varied(lists);
    let pairs = in_turns(lists).take(patience(suite, item)).flat_map(|trial| [Some(trial), others.next()]);
    pairs.flatten().find(|trial| trial.shows(suite))
}

/// A file that the reference reader refuses shows nothing, however it is changed.
fn is_read(suite: &Suite, case: &Case) -> bool {
    let source = || Source::from_bytes(&case.file_name, case.bytes.clone());
    case.leeway != Leeway::ListedOrRefused || suite.format().show(&source(), &case.request, &Options::default()).is_ok()
}

pub fn outcomes(suite: &Suite, cases: &[Case]) -> Vec<Outcome> {
    let cases: Vec<&Case> = cases.par_iter().filter(|case| is_read(suite, case)).collect();
    let vocabulary = Vocabulary::of(suite.format());
    let files: Vec<AlterableFile> = cases.par_iter().map(|case| AlterableFile::new(&case.bytes, &vocabulary)).collect();
    let mut trials: BTreeMap<&str, Vec<Vec<Trial<'_>>>> =
        vocabulary.names().iter().map(|name| (&**name, Vec::new())).collect();
    let mut innermost = BTreeSet::new();
    for (&case, file) in cases.iter().zip(&files) {
        let mut of_case: BTreeMap<&str, Vec<Trial<'_>>> = BTreeMap::new();
        for alteration in &file.alterations {
            innermost.extend(alteration.items.first().filter(|_| !alteration.takes_out()).map(|item| &**item));
            for item in &alteration.items {
                of_case.entry(item).or_default().push(Trial { case, file, alteration });
            }
        }
        for (item, of_case) in of_case {
            trials.entry(item).or_default().push(of_case);
        }
    }

    // What shows for a value shows for all that it is in, which spares most elements a search of their own.
    let mut judged: BTreeSet<&str> = BTreeSet::new();
    for is_innermost in [true, false] {
        let open: Vec<_> = trials
            .iter()
            .filter(|(item, _)| innermost.contains(*item) == is_innermost && !judged.contains(*item))
            .collect();
        let telling: Vec<&Trial<'_>> =
            open.into_par_iter().filter_map(|(item, trials)| first_telling(suite, item, trials)).collect();
        judged.extend(telling.iter().flat_map(|trial| &trial.alteration.items).map(|item| &**item));
    }
    trials.keys().map(|&item| Outcome { item: item.to_owned(), is_judged: judged.contains(item) }).collect()
}
