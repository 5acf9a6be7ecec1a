//! Needle points against what a seam allows. Where exactly they fall is the machine's choice.

use cutcert_formats::text::decimal;
use cutcert_formats::{Observation, Side};
use cutcert_geometry::{FlattenError, Point, Polyline, Transform, flatten_all, length};
use cutcert_suites::Seam;

use super::picture::Figures;
use super::precision::{ACCURACY, Strictness, millimetres};
use crate::difference::Difference;

/// How far a machine may stretch or shrink its stitch to fit a seam, as a share of the stitch.
const FIT: f64 = 0.1;
/// Over a whole run, fitting it explains this many stitches more or fewer, and this share of them besides.
const SPARE_STITCHES: f64 = 2.5;
const SPARE_SHARE: f64 = 0.03;
/// No machine's own stitch is longer, in millimetres.
const LONGEST_STITCH: f64 = 10.0;
/// Between the samples of a smooth baseline, in radians.
const SHARPEST_KINK: f64 = 0.25;
/// More needle points than any seam of a suite could have.
const MOST_NEEDLES: usize = 20_000;

/// What is wrong, and where.
type Fault = (String, Point);

pub(super) fn compare(
    seams: &[Seam],
    observation: &Observation,
    placement: Transform,
    Strictness { tolerance, is_thorough, .. }: Strictness,
) -> Result<Vec<Difference>, FlattenError> {
    let given =
        observation.values.get("needles").and_then(|value| serde_json::from_value::<Vec<Polyline>>(value.clone()).ok());
    let Some(given) =
        given.filter(|given| given.len() == seams.len() && given.iter().all(|needles| needles.len() <= MOST_NEEDLES))
    else {
        return Ok(vec![Difference::new(
            "seams",
            format!("the value `needles` must hold one list of points for each of {} seams", seams.len()),
        )]);
    };
    let mut differences = Vec::new();
    for (number, (seam, needles)) in seams.iter().zip(given).enumerate() {
        let needles: Polyline = needles.into_iter().map(|needle| placement.apply(needle)).collect();
        let (wanted, fault) = match seam {
            Seam::Listed(points) => {
                (points.iter().map(|&point| vec![point]).collect(), listed_fault(points, &needles, tolerance))
            }
            Seam::Stitched { forms, width, length, swing_points, first_peak } => {
                let stitch = Stitch {
                    width: *width,
                    length: *length,
                    swing_points: *swing_points,
                    first_peak: *first_peak,
                    tolerance,
                    is_thorough,
                };
                let forms =
                    forms.iter().map(|form| flatten_all(form, tolerance * ACCURACY)).collect::<Result<Vec<_>, _>>()?;
                let faults: Option<Vec<Fault>> = forms.iter().map(|runs| stitch.check(runs, &needles).err()).collect();
                (forms.into_iter().next().unwrap_or_default(), faults.and_then(|faults| faults.into_iter().next()))
            }
            _ => unreachable!("a variant from a later release"),
        };
        if let Some((what, at)) = fault {
            let mut difference = Difference::new("seam", format!("in seam {} at {at}, {what}", number + 1));
            let got: Vec<Polyline> =
                std::iter::once(needles.clone()).chain(needles.iter().map(|&needle| vec![needle])).collect();
            difference.pictures = Figures { wanted: &wanted, got: &got, zones: &[], spot: &[at], tolerance }.pictures();
            differences.push(difference);
        }
    }
    Ok(differences)
}

fn listed_fault(wanted: &[Point], needles: &[Point], tolerance: f64) -> Option<Fault> {
    let stray = wanted.iter().zip(needles).position(|(a, b)| a.distance(*b) > tolerance);
    let stray = stray.map(|i| {
        (format!("needle point {} is off by {}", i + 1, millimetres(wanted[i].distance(needles[i]))), wanted[i])
    });
    let first_odd = wanted.get(needles.len()).or(needles.get(wanted.len()));
    stray.or(first_odd.map(|&at| (format!("there are {} needle points, not {}", needles.len(), wanted.len()), at)))
}

fn require(holds: bool, at: Point, what: impl FnOnce() -> String) -> Result<(), Fault> {
    if holds { Ok(()) } else { Err((what(), at)) }
}

/// A needle point as seen from the baseline.
#[derive(Clone, Copy)]
struct Needle {
    at: Point,
    along: f64,
    /// To the left.
    aside: f64,
}

impl Needle {
    fn on(baseline: &[Point], at: Point) -> Self {
        let (mut best, mut passed) = (Self { at, along: 0.0, aside: f64::INFINITY }, 0.0);
        for pair in baseline.windows(2) {
            let foot = at.foot_on(pair[0], pair[1]);
            if at.distance(foot) < best.aside.abs() {
                best = Self {
                    at,
                    along: passed + foot.distance(pair[0]),
                    aside: at.distance(foot).copysign((pair[1] - pair[0]).cross(at - foot)),
                };
            }
            passed += pair[0].distance(pair[1]);
        }
        best
    }
}

struct Stitch {
    width: f64,
    length: Option<f64>,
    swing_points: usize,
    first_peak: Option<Side>,
    tolerance: f64,
    is_thorough: bool,
}

impl Stitch {
    /// Each run between two breaks is sewn like a seam of its own, in order.
    fn check(&self, runs: &[Polyline], points: &[Point]) -> Result<(), Fault> {
        let nearest_run = |at: Point| {
            (0..runs.len())
                .map(|run| (run, Needle::on(&runs[run], at)))
                .min_by(|a, b| a.1.aside.abs().total_cmp(&b.1.aside.abs()))
        };
        let placed: Vec<(usize, Needle)> = points.iter().filter_map(|&at| nearest_run(at)).collect();
        for pair in placed.windows(2) {
            require(pair[0].0 <= pair[1].0, pair[1].1.at, || "the needle goes back to an earlier stretch".to_owned())?;
        }
        for (run, baseline) in runs.iter().enumerate() {
            self.check_run(
                baseline,
                placed.iter().filter(|(nearest, _)| *nearest == run).map(|(_, needle)| *needle).collect(),
            )?;
        }
        Ok(())
    }

    fn check_run(&self, baseline: &[Point], mut needles: Vec<Needle>) -> Result<(), Fault> {
        let (start, end, total, tolerance) =
            (baseline[0], baseline[baseline.len() - 1], length(baseline), self.tolerance);
        for needle in &needles {
            let excess = needle.aside.abs() - self.width / 2.0;
            require(excess <= tolerance, needle.at, || {
                format!("a needle point is {} outside the seam", millimetres(excess))
            })?;
        }
        require(needles.len() > 1 && needles[0].at.distance(start) <= tolerance, start, || {
            "the seam does not start here".to_owned()
        })?;
        // A closed seam need not put the needle down at its start again.
        if start == end && needles[needles.len() - 1].at.distance(end) > tolerance {
            needles.push(Needle { at: end, along: total, aside: 0.0 });
        }
        let last = needles.len() - 1;
        require(needles[last].at.distance(end) <= tolerance, end, || "the seam does not end here".to_owned())?;
        (needles[0].along, needles[last].along) = (0.0, total);
        let doubt = tolerance + self.doubt_at_kinks(baseline);
        for pair in needles.windows(2) {
            require(pair[1].along >= pair[0].along - doubt, pair[1].at, || "the needle goes backwards".to_owned())?;
        }
        if self.width > 0.0 {
            self.check_zig_zag(&needles, doubt)
        } else {
            self.check_steps(&needles, (self.swing_points + 1) as f64, doubt)
        }
    }

    /// How unsure it is how far along a peak lies: on the inside of a kink, it is about as near to either side.
    fn doubt_at_kinks(&self, baseline: &[Point]) -> f64 {
        let kinks = baseline.windows(3).map(|points| (points[1] - points[0]).angle_to(points[2] - points[1]).abs());
        let sharpest = kinks.fold(0.0, f64::max).min(SHARPEST_KINK);
        if self.is_thorough { sharpest * self.width / 2.0 } else { 0.0 }
    }

    /// `needles` divide each stitch into this many steps. The first and the last may take up what is left over.
    fn check_steps(&self, needles: &[Needle], steps_per_stitch: f64, doubt: f64) -> Result<(), Fault> {
        let Some(length) = self.length else {
            let leap =
                needles.windows(2).find(|pair| self.is_thorough && pair[1].along - pair[0].along > LONGEST_STITCH);
            return leap.map_or(Ok(()), |pair| Err((format!("a stitch is over {LONGEST_STITCH} mm long"), pair[1].at)));
        };
        let step = length / steps_per_stitch;
        // Version 1 of the suite let only one step at each end differ.
        let end_steps = if self.is_thorough { steps_per_stitch as usize } else { 1 };
        for (i, pair) in needles.windows(2).enumerate() {
            let (advance, is_end) = (pair[1].along - pair[0].along, i.min(needles.len() - 2 - i) < end_steps);
            let fits =
                if is_end { advance <= step * (1.5 + FIT) } else { (advance - step).abs() <= step * FIT + doubt };
            require(fits, pair[1].at, || {
                format!("the stitch is {} mm long, not {}", decimal(advance, 2), millimetres(step))
            })?;
        }
        let end = needles[needles.len() - 1];
        let (made, fitting) = ((needles.len() - 1) as f64 / steps_per_stitch, end.along / length);
        require(!self.is_thorough || (made - fitting).abs() <= SPARE_STITCHES + SPARE_SHARE * fitting, end.at, || {
            format!("there are {made:.0} stitches, where {fitting:.0} of {} fit", millimetres(length))
        })
    }

    fn check_zig_zag(&self, needles: &[Needle], doubt: f64) -> Result<(), Fault> {
        let (last, swings) = (needles.len() - 1, self.swing_points);
        let peaks: Vec<usize> =
            (1..last).filter(|&i| needles[i].aside.abs() >= self.width / 2.0 - self.tolerance).collect();
        require(peaks.len() > 1, needles[last / 2].at, || {
            format!("the seam does not reach its width of {}", millimetres(self.width))
        })?;
        let first = needles[peaks[0]];
        require(self.first_peak.is_none_or(|side| side.sign() * first.aside > 0.0), first.at, || {
            "the first peak is on the other side".to_owned()
        })?;
        // Half as many as between two peaks; with an even number, one fewer will do as well.
        let fits_end = |count: usize| count == swings / 2 || swings.is_multiple_of(2) && count + 1 == swings / 2;
        for (count, peak) in [(peaks[0] - 1, peaks[0]), (last - peaks[peaks.len() - 1] - 1, peaks[peaks.len() - 1])] {
            require(fits_end(count), needles[peak].at, || {
                format!("there are {count} needle points between this peak and the end, not {}", swings / 2)
            })?;
        }
        for pair in peaks.windows(2) {
            let (from, to, between) = (needles[pair[0]], needles[pair[1]], pair[1] - pair[0] - 1);
            require(from.aside * to.aside < 0.0, to.at, || "two peaks in a row are on the same side".to_owned())?;
            require(between == swings, to.at, || {
                format!("there are {between} needle points between two peaks, not {swings}")
            })?;
            for (i, needle) in needles[pair[0] + 1..pair[1]].iter().enumerate() {
                let even = Point::new(from.along, from.aside)
                    .lerp(Point::new(to.along, to.aside), (i + 1) as f64 / (swings + 1) as f64);
                let off = even.distance(Point::new(needle.along, needle.aside));
                require(off <= FIT * from.at.distance(to.at) + self.tolerance, needle.at, || {
                    "the needle points between two peaks are not evenly spaced".to_owned()
                })?;
            }
        }
        let stations: Vec<Needle> = [0].into_iter().chain(peaks).chain([last]).map(|i| needles[i]).collect();
        self.check_steps(&stations, 1.0, doubt)
    }
}
