//! How far each point of a piece moves.

use std::collections::{BTreeMap, BTreeSet};

use super::plane::{Xy, direction, distance, minus, over, plus, scaled, times};
use super::syntax::Parameter;
use super::validate::Model;

/// The size numbers, and positions among them.
pub struct Sizes {
    pub numbers: Vec<f64>,
    pub base: usize,
    pub asked: usize,
}

/// By the names of the points, in the file's unit.
#[derive(Default)]
pub struct Moves {
    pub ruled: BTreeMap<u64, Xy>,
    pub smooth: BTreeSet<u64>,
    /// Those of the points between grade points.
    pub followed: BTreeMap<u64, Xy>,
}

fn shift(model: &Model, data: &[Parameter], line: Option<&[Parameter]>, sizes: &Sizes) -> Option<Xy> {
    let (base, size) = (if model.has("first-size-is-base") { 0 } else { sizes.base }, sizes.asked);
    let mut steps: Vec<usize> = (base.min(size)..base.max(size)).collect();
    if model.has("deltas-from-base") {
        steps.retain(|&step| step == size || step + 1 == size);
    }
    let mut deltas: Vec<&Parameter> = data[2].items().iter().collect();
    if model.has("deltas-as-a-set") {
        deltas.dedup();
    }
    let mut sum = [0.0; 2];
    for step in steps {
        let delta = model.xy(deltas.get(if model.has("first-delta-repeated") { 0 } else { step })?)?;
        let apart = sizes.numbers[step + 1] - sizes.numbers[step];
        let weight = match model.quirk {
            "deltas-per-unit" => apart,
            "deltas-per-unsigned-unit" => apart.abs(),
            "deltas-per-two-units" if apart != 1.0 => apart * 0.75,
            "no-tiny-deltas" if distance(delta, [0.0; 2]) < 0.002 => 0.0,
            _ => 1.0,
        };
        sum = plus(sum, scaled(delta, if size < base && !model.has("adds-going-down") { -weight } else { weight }));
    }
    let Some(line) = line.filter(|_| !model.has("ignores-slanted-lines")) else { return Some(sum) };
    let axis = direction(model.xy(&line[0])?, model.xy(&line[1])?);
    Some(match model.quirk {
        "undirected-lines" => times(sum, scaled(axis, axis[0].signum())),
        "turns-the-other-way" => over(sum, axis),
        _ => times(sum, axis),
    })
}

impl Moves {
    /// Adds the grade points of a `GRADE_RULES_OF_PIECE`.
    pub fn add(&mut self, model: &Model, rules: &[Parameter], sizes: &Sizes) -> Option<()> {
        let (shared, mut last) = (model.get(&rules[2]), None);
        for data in model.capped(rules[3].items(), "1024-grade-points").iter().filter_map(|data| model.get(data)) {
            last = model.get(&data[3]).or(last.filter(|_| model.has("own-line-sticks")));
            let line = if model.has("piece-line-wins") { shared.or(last) } else { last.or(shared) };
            let point = model.get(&data[0])?[0].name()?;
            self.ruled.insert(point, shift(model, data, line, sizes)?);
            self.smooth.extend((data[1].text() == Some("T")).then_some(point));
        }
        if model.has("grades-by-place") {
            let place = |name: u64| model.xy(&Parameter::Name(name));
            for (name, by) in self.ruled.clone() {
                self.ruled.iter_mut().filter(|(other, _)| place(**other) == place(name)).for_each(|(_, own)| *own = by);
            }
        }
        Some(())
    }

    /// Moves the points of one feature's curves that have no rule.
    pub fn follow(&mut self, model: &Model, points: &[&Parameter]) -> Option<()> {
        if self.ruled.is_empty() || model.has("leaves-free-points") {
            return Some(());
        }
        let mut names: Vec<u64> = points.iter().map(|point| point.name()).collect::<Option<_>>()?;
        names.dedup();
        let is_ruled = |name: &u64| self.ruled.contains_key(name);
        if let Some(first) = names.iter().position(is_ruled).filter(|_| names.first() == names.last()) {
            names.pop();
            names.rotate_left(first);
            names.push(names[0]);
        }
        let stops: Vec<usize> = (0..names.len()).filter(|&at| is_ruled(&names[at])).collect();
        for pair in stops.windows(2) {
            let between = &names[pair[0]..=pair[1]];
            let places: Vec<Xy> =
                between.iter().map(|&name| model.xy(&Parameter::Name(name))).collect::<Option<_>>()?;
            let [first, last] = [pair[0], pair[1]].map(|stop| self.ruled[&names[stop]]);
            for (name, by) in between.iter().zip(blend(model, &places, minus(last, first))) {
                self.followed.insert(*name, plus(first, by));
            }
        }
        Some(())
    }

    pub fn of(&self, model: &Model, point: &Parameter) -> Option<Xy> {
        let name = point.name()?;
        let nearest = || {
            let away = |other: &u64| Some(distance(model.xy(point)?, model.xy(&Parameter::Name(*other))?));
            self.ruled.iter().min_by(|a, b| away(a.0).partial_cmp(&away(b.0)).unwrap()).map(|(_, by)| *by)
        };
        let known = self.ruled.get(&name).or(self.followed.get(&name)).copied();
        Some(known.or_else(|| model.has("loose-points-follow").then(nearest)?).unwrap_or([0.0; 2]))
    }
}

/// How much of `difference` each of `places` gets: nothing at the first, and all at the last.
fn blend(model: &Model, places: &[Xy], difference: Xy) -> Vec<Xy> {
    let mut along = vec![0.0];
    for pair in places.windows(2) {
        along.push(along[along.len() - 1] + distance(pair[0], pair[1]));
    }
    let last = places.len() - 1;
    let chord = minus(places[last], places[0]);
    let share = |at: usize| {
        let (offset, by_distance) = (minus(places[at], places[0]), along[at] / along[last].max(1e-9));
        match model.quirk {
            "follows-by-count" => scaled(difference, at as f64 / last as f64),
            "follows-by-turning" if chord != [0.0; 2] => times(difference, over(offset, chord)),
            "follows-by-axis" if chord[0] * chord[1] != 0.0 => {
                [0, 1].map(|axis| difference[axis] * (offset[axis] / chord[axis]).clamp(0.0, 1.0))
            }
            _ => scaled(difference, by_distance),
        }
    };
    (0..=last).map(share).collect()
}
