//! Whether the records of shards, or of an interrupted run and its rest, go together, and what they then amount to.

use anyhow::ensure;
use cutcert_formats::text::quote;
use cutcert_reports::{Isolation, Issue, Product, RunRecord};

/// What keeps two records from being of the same run. What an earlier release did not record cannot differ.
pub fn mismatch(a: &RunRecord, b: &RunRecord) -> Option<&'static str> {
    let (mut conditions_a, mut conditions_b) = (a.whole_conditions(), b.whole_conditions());
    if lacks_ending_rules(a) || lacks_ending_rules(b) {
        conditions_a.endings.clear();
        conditions_b.endings.clear();
    }
    let suite = |record: &RunRecord| (record.suite.version, record.suite.seed, record.suite.digest.clone());
    let hashes = a.adapter_hashes.as_ref().zip(b.adapter_hashes.as_ref());
    let setups = a.setup.as_ref().zip(b.setup.as_ref());
    let same = [
        ("product or its version", is_same_product(a, b)),
        ("claim", a.claim == b.claim),
        ("suite or its seed", suite(a) == suite(b) && a.extra_cases == b.extra_cases),
        ("way of judging outputs and refusals", conditions_a == conditions_b && a.by_hand == b.by_hand),
        ("adapter's command", hashes.is_none_or(|(a, b)| a.commands == b.commands)),
        ("product's environment", hashes.is_none_or(|(a, b)| a.environment == b.environment)),
        ("limit on memory or disk", setups.is_none_or(|(a, b)| (a.memory_mb, a.disk_mb) == (b.memory_mb, b.disk_mb))),
        ("choice of --limit", setups.is_none() || a.limits == b.limits),
    ];
    same.into_iter().find(|(_, is_same)| !is_same).map(|(what, _)| what)
}

fn is_same_product(a: &RunRecord, b: &RunRecord) -> bool {
    let has_changed =
        |name: &String| [a, b].iter().flat_map(|record| &record.setup).any(|setup| setup.changed_files.contains(name));
    // The first release hashed fewer files.
    let has_all_of = |record: &RunRecord, other: &RunRecord| {
        let is_there = |file| record.product.files.contains(file);
        record.setup.is_none() && other.setup.is_some()
            || other.product.files.iter().all(|file| is_there(file) || has_changed(&file.name))
    };
    let names = |record: &RunRecord| {
        let Product { vendor, name, version, .. } = record.product.clone();
        (vendor, name, version)
    };
    names(a) == names(b) && has_all_of(a, b) && has_all_of(b, a)
}

/// Takes in what holds only if it held for `part` too, which is a shard or an interrupted beginning of the same run.
pub fn include(record: &mut RunRecord, part: &RunRecord) {
    record.started = record.started.clone().min(part.started.clone());
    record.sandboxed &= part.sandboxed;
    record.witnessed &= part.witnessed;
    if lacks_ending_rules(part) {
        record.conditions.endings.clear();
    }
    if let Some((issue, earlier)) = record.issue.as_mut().zip(part.issue.as_ref()) {
        add_missing(&mut issue.deviations, &earlier.deviations);
        // Only the lab's own words may come to stand under its signature.
        if part.witnessed {
            fill_gaps(issue, earlier);
        }
    }
    let Some(setup) = &mut record.setup else { return };
    let Some(earlier) = &part.setup else {
        // The first release had only Landlock, and its shards had their seed on the command line.
        setup.isolation = setup.isolation.min(if part.sandboxed { Isolation::Landlock } else { Isolation::None });
        setup.seed_was_within_reach |= part.shard.is_some();
        // Nor does it say whether the seed was drawn, so that cannot be claimed.
        setup.seed_was_chosen = true;
        return;
    };
    setup.isolation = setup.isolation.min(earlier.isolation);
    setup.seed_was_chosen |= earlier.seed_was_chosen;
    setup.seed_was_within_reach |= earlier.seed_was_within_reach;
    setup.product_is_cutcert |= earlier.product_is_cutcert;
    setup.resumptions = setup.resumptions.saturating_add(earlier.resumptions);
    add_missing(&mut setup.changed_files, &earlier.changed_files);
}

/// Takes in what still holds of `earlier` when none of its results is kept: the particulars, and who knew the seed.
pub fn begin_again(record: &mut RunRecord, earlier: &RunRecord) {
    let mut joined = record.clone();
    include(&mut joined, earlier);
    record.issue = joined.issue;
    if let Some((setup, joined)) = record.setup.as_mut().zip(joined.setup) {
        setup.seed_was_chosen = joined.seed_was_chosen || !earlier.witnessed;
        setup.seed_was_within_reach = joined.seed_was_within_reach;
        setup.resumptions = 0;
    }
}

/// What the lab stated for a part of the run holds until it states something else.
fn fill_gaps(issue: &mut Issue, earlier: &Issue) {
    for (value, stated_before) in [
        (&mut issue.lab, &earlier.lab),
        (&mut issue.lab_address, &earlier.lab_address),
        (&mut issue.lab_contact, &earlier.lab_contact),
        (&mut issue.place_of_test, &earlier.place_of_test),
        (&mut issue.customer, &earlier.customer),
        (&mut issue.received, &earlier.received),
        (&mut issue.expires, &earlier.expires),
    ] {
        *value = value.take().or(stated_before.clone());
    }
}

/// The dates of work that is not authenticated may be anything, and would stand on the certificate.
pub fn require_true_dates(record: &RunRecord) -> anyhow::Result<()> {
    // The clocks of two machines may differ a little.
    let latest = jiff::Timestamp::now() + jiff::SignedDuration::from_hours(1);
    for date in std::iter::once(&record.started).chain(&record.finished) {
        let is_past = date.parse::<jiff::Timestamp>().is_ok_and(|moment| moment <= latest);
        ensure!(is_past, "the tests are said to have been run at {}, which is no time in the past", quote(date));
    }
    Ok(())
}

pub fn add_missing(list: &mut Vec<String>, more: &[String]) {
    for item in more {
        if !list.contains(item) {
            list.push(item.clone());
        }
    }
}

/// The earliest records do not say how endings were told apart.
fn lacks_ending_rules(record: &RunRecord) -> bool {
    record.conditions.endings.is_empty()
}
