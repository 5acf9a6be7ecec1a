//! Profiles of revolutions.

use super::design::Turned;
use crate::random::{Random, rounded};

/// A kind of profile.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Profile {
    Shaft,
    Spindle,
    Drill,
    Handle,
    BallNose,
    Pulley,
    /// One arc from the axis back to it.
    Bead,
    OpenEnded,
    /// Its last step is an arc.
    OpenAfterArc,
    Cup,
    /// It goes back, and ends off the axis.
    OpenCup,
    /// It goes below its start and above it, and ends there.
    Returning,
    /// Its first arc may dip below its start.
    Dipping,
    /// Six bodies, with runs along the axis between them.
    Discs,
    /// All of it is below its start.
    Hanging,
    /// It goes back along an arc, to below its start.
    Skirt,
    /// With arcs whose radius is a hair above half their chord.
    NearlyHalf,
    /// With an arc that touches the axis, whichever side that lies on.
    Hourglass,
    /// Of over a hundred arcs.
    Bellows,
    /// It starts with an arc, and has two more of one sign.
    Dome,
    /// With an arc of no height.
    FaceGroove,
    /// With an arc that reaches beyond both its ends along the axis.
    Undercut,
    /// With a thin shank, narrow grooves, a fin, a low shoulder and a small bead.
    MicroTool,
    /// With many steps that each advance less than the tolerance.
    Creeping,
    /// With steps of no length, and a shoulder in two steps.
    Idling,
    /// It runs along the axis first and last, and touches it in the middle.
    Raised,
    /// Metres wide and long.
    Table,
    /// With arcs of large radii, and a slight taper.
    Wheel,
    /// With a large half circle, which doubles its width or all but reaches the axis.
    Tyre,
    /// Of more than a thousand steps.
    Roller,
}

fn line(height: f64, width: f64) -> Turned {
    Turned { height: rounded(height), width: rounded(width), radius: None }
}

fn arc(height: f64, width: f64, radius: f64) -> Turned {
    Turned { radius: Some(rounded(radius)), ..line(height, width) }
}

/// `count` ribs below `width`, each of two steps about `pitch` long.
fn ribs(count: usize, width: f64, pitch: f64, random: &mut Random) -> Vec<Turned> {
    let steps =
        (0..2 * count).map(|i| line(random.between(pitch, 1.2 * pitch), if i % 2 == 0 { width - 0.35 } else { width }));
    steps.collect()
}

impl Profile {
    pub(super) fn draw(self, random: &mut Random) -> Vec<Turned> {
        let (wide, narrow) = (random.between(5.0, 7.0), random.between(2.5, 4.0));
        let [a, b, c] = [(); 3].map(|()| random.between(5.0, 9.0));
        // Quarters are exact in any precision, so that no reader's rounding makes a half circle impossible.
        let (exact, groove) = (random.whole(8, 24) as f64 / 4.0, random.whole(4, 7) as f64 / 4.0);
        let (base, end) = (line(0.0, wide), line(0.0, 0.0));
        // An ordinary arc beside an odd one fixes which side the reader takes a sign for.
        let ordinary = |width: f64| arc(b, width, b + 1.0);
        match self {
            Self::Shaft => vec![base, line(a, wide), line(0.0, narrow), line(b, narrow), base, line(c, wide), end],
            Self::Spindle => vec![line(a, wide), line(b, narrow), line(c, 0.0)],
            Self::Drill => vec![base, line(a, wide), line(b, narrow), line(4.0 * c, narrow), line(2.0, 0.0)],
            Self::Handle => vec![base, arc(a, narrow, a + 3.0), arc(b, wide, -b - 3.0), arc(c, wide - 1.5, -c), end],
            Self::BallNose => vec![line(0.0, narrow), line(a, narrow), arc(narrow, 0.0, -narrow)],
            Self::Pulley => vec![base, line(exact, wide), arc(2.0 * groove, wide, groove), line(b, wide), end],
            Self::Bead => vec![arc(a, 0.0, -0.7 * a)],
            Self::OpenEnded => vec![base, line(a, wide), line(b, narrow)],
            Self::Cup => vec![base, line(a + b, wide), line(0.0, narrow), line(-b, narrow), end],
            Self::OpenAfterArc => vec![base, line(a, wide), ordinary(wide)],
            Self::OpenCup => vec![base, line(a + b, wide), line(0.0, narrow), line(-b, narrow)],
            Self::Returning => vec![line(-a, wide), line(a + b, wide), line(-b, 0.0)],
            Self::Dipping => vec![arc(1.25, 5.0, -2.75), line(a, 5.0), ordinary(5.0), end],
            Self::Discs => [line(0.0, narrow), line(a / 4.0, narrow), end, line(b / 4.0, 0.0)].repeat(6)[..23].to_vec(),
            Self::Hanging => vec![base, line(-a, wide), line(-b, narrow), end],
            Self::Skirt => vec![line(0.0, 2.0), arc(-4.0, 2.0, 5.0), base, line(a, wide), ordinary(wide), end],
            Self::NearlyHalf => vec![line(0.0, 8.0), line(a, 8.0), arc(12.0, 8.0, 6.005), line(b, 8.0), end],
            Self::Hourglass => {
                let half = |sign: f64| [line(2.0 * groove, exact), arc(2.0 * exact, exact, sign * exact)];
                [
                    &[line(0.0, 12.5), line(4.0, 12.5), line(0.0, exact)][..],
                    &half(1.0),
                    &half(-1.0),
                    &[line(b, exact), end],
                ]
                .concat()
            }
            Self::Bellows => {
                let folds = (0..130).map(|_| arc(1.5, 1.5, random.signed(1.1, 1.2)));
                [line(0.0, 1.5)].into_iter().chain(folds).chain([end]).collect()
            }
            Self::Dome => vec![arc(narrow, narrow, -1.2 * narrow), ordinary(narrow), arc(c, narrow, c + 2.0), end],
            Self::FaceGroove => vec![base, ordinary(wide), line(3.0, wide), arc(0.0, 1.0, 0.7 * wide), end],
            Self::Undercut => {
                let overhang = arc(0.5, narrow + 4.0, -2.1);
                vec![line(0.0, narrow), ordinary(narrow), line(3.0, narrow), overhang, line(3.0, narrow + 4.0), end]
            }
            Self::MicroTool => {
                let shank =
                    [base, line(4.0, wide), line(0.0, 2.0), line(exact, 2.0), arc(0.75, 2.0, -0.375), ordinary(2.0)];
                let (fin, shoulder) =
                    ([line(0.0, 4.0), line(0.08, 4.0)], [line(0.0, 2.0), line(2.0, 2.0), line(0.0, 2.22)]);
                let tip = [&fin[..], &shoulder, &[line(2.0, 2.22), line(0.0, 0.04), line(a, 0.04), end]].concat();
                [&shank[..], &ribs(3, 2.0, 0.3, random), &tip].concat()
            }
            Self::Creeping => {
                let ramp = (1..=40).map(|i| line(0.04, 1.0 + 0.02 * f64::from(i)));
                [line(0.0, 1.0), line(a / 10.0, 1.0)].into_iter().chain(ramp).chain([end]).collect()
            }
            Self::Idling => {
                let shoulder = [line(0.0, narrow + 0.7), line(0.0, narrow)];
                [&[end, base, base, line(a, wide), base][..], &shoulder, &[line(b, narrow), end, end]].concat()
            }
            Self::Raised => vec![line(a, 0.0), base, line(b, wide), line(3.0, 0.0), line(c, narrow), end, line(a, 0.0)],
            Self::Table => {
                let rim = 1500.0 + 20.0 * wide;
                vec![line(0.0, rim), line(10.0 * a, rim), line(0.0, narrow), line(12_000.0 + b, narrow), end]
            }
            Self::Wheel => {
                let (crown, taper) = (arc(600.0, 16.0, -120_000.0), line(400.0, 16.0 + wide / 20.0));
                vec![line(0.0, 16.0), arc(400.0 + a, 16.0, 2400.0), ordinary(16.0), crown, taper, end]
            }
            Self::Tyre => vec![line(0.0, 90.0 + narrow), arc(180.0, 90.0 + narrow, -90.0), end],
            // Wide and gently ribbed, so that a coarse mesh that keeps the tolerance also keeps the area.
            Self::Roller => [&[line(0.0, 2.6)][..], &ribs(513, 2.6, 1.5, random), &[line(a, 0.0)]].concat(),
        }
    }
}
