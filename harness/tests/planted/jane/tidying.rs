//! What goes wrong after a path's strokes are known.

use super::archive::{Reader, Tag};
use super::curves::{Xy, gap, mix, step};

fn length(run: &[Xy]) -> f64 {
    run.windows(2).map(|pair| gap(pair[0], pair[1])).sum()
}

/// Without the inner points that `is_spare` picks, given the last point kept and the next.
fn thinned(run: &[Xy], is_spare: fn(Xy, Xy, Xy) -> bool) -> Vec<Xy> {
    let mut kept = vec![run[0]];
    for pair in run[1..].windows(2) {
        if !is_spare(kept[kept.len() - 1], pair[0], pair[1]) {
            kept.push(pair[0]);
        }
    }
    kept.push(run[run.len() - 1]);
    kept
}

impl Reader<'_> {
    /// The strokes of a tract of low fidelity.
    pub fn loosely(self, runs: Vec<Vec<Xy>>) -> Vec<Vec<Xy>> {
        let moved = |by: f64| {
            let bowed = |run: &Vec<Xy>| {
                let (from, to) = (run[0], run[run.len() - 1]);
                let inner = if run.len() == 2 { &[mix(from, to, 0.5)][..] } else { &run[1..run.len() - 1] };
                [from]
                    .into_iter()
                    .chain(inner.iter().map(|&point| step(point, from, to, 0.0, by)))
                    .chain([to])
                    .collect()
            };
            runs.iter().map(bowed).collect()
        };
        match self.quirk {
            "leaves out tracts of low fidelity" => Vec::new(),
            "moves tracts of low fidelity a little" => moved(0.4),
            "moves tracts of low fidelity far" => moved(1.0),
            _ => runs,
        }
    }

    pub fn tidied(self, path: Tag<'_>, mut runs: Vec<Vec<Xy>>) -> Vec<Vec<Xy>> {
        let ends = |run: &Vec<Xy>| (run[0], run[run.len() - 1]);
        let has_low_fidelity = || path.children().any(|tract| tract.attribute("fidelity") == Some("low"));
        match self.quirk {
            "drops strokes under half a millimetre" => runs.retain(|run| length(run) >= 0.5),
            "drops holes under half a millimetre" => {
                runs.retain(|run| run.iter().any(|&point| gap(point, run[0]) > 0.5))
            }
            "welds points within 0.3 mm" => {
                runs = runs.iter().map(|run| thinned(run, |kept, point, _| gap(kept, point) < 0.3)).collect();
            }
            "removes spurs" => runs = runs.iter().map(|run| thinned(run, |kept, _, next| kept == next)).collect(),
            "closes a path whose ends nearly meet" => {
                for run in runs.iter_mut().filter(|run| gap(ends(run).0, ends(run).1) < 0.5) {
                    run.push(run[0]);
                }
            }
            "cuts through short breaks" | "cuts through the breaks of a closed path" => {
                let longest = if self.has("cuts through short breaks") { 0.5 } else { 3.0 };
                let bridges = runs.windows(2).map(|pair| vec![ends(&pair[0]).1, pair[1][0]]);
                runs.extend(bridges.filter(|bridge| length(bridge) < longest).collect::<Vec<_>>());
            }
            "moves a whole path that has a tract of low fidelity" if has_low_fidelity() => {
                runs.iter_mut().flatten().for_each(|point| point[0] += 0.3);
            }
            "pricks the line" => {
                let pricks = |pair: &[Xy]| {
                    let (from, to, count) = (pair[0], pair[1], (gap(pair[0], pair[1]) / 0.15).ceil());
                    (0..count as u32).map(move |i| vec![mix(from, to, f64::from(i) / count); 2])
                };
                runs = runs.iter().flat_map(|run| run.windows(2).flat_map(pricks)).collect();
            }
            _ => {}
        }
        runs
    }
}
