//! Pictures of wanted and produced strokes: the whole, and the worst spot magnified.

use cutcert_geometry::{Bounds, Point, Polyline, Quad};

use super::clip::clipped;
use super::sheets::Sheets;
use crate::difference::Picture;

/// The most points of either figure in one picture.
const MOST_POINTS: usize = 6000;
/// The width of a view over its height.
const ASPECT: f64 = 480.0 / 340.0;

/// What there is to draw.
pub(super) struct Figures<'a> {
    pub wanted: &'a [Polyline],
    pub got: &'a [Polyline],
    pub zones: &'a [Polyline],
    /// The worst spot, and the nearest point of the other figure if there is one.
    pub spot: &'a [Point],
    pub tolerance: f64,
}

/// The first form of every wanted feature, and the outline of every zone.
pub(super) fn wanted_of(sheets: &Sheets) -> (Vec<Polyline>, Vec<Polyline>) {
    let features = sheets.layers.iter().flat_map(|layer| &layer.features).filter_map(|forms| forms.first());
    (
        features.flatten().cloned().collect(),
        sheets.layers.iter().flat_map(|layer| &layer.zones).map(|zone| zone.outline()).collect(),
    )
}

pub(super) fn of_sheets(sheets: &Sheets, spot: &[Point]) -> Vec<Picture> {
    let (wanted, zones) = wanted_of(sheets);
    let got: Vec<Polyline> = sheets.layers.iter().flat_map(|layer| &layer.drawn).cloned().collect();
    Figures { wanted: &wanted, got: &got, zones: &zones, spot, tolerance: sheets.tolerance }.pictures()
}

impl Figures<'_> {
    pub fn pictures(&self) -> Vec<Picture> {
        vec![self.whole("Wanted and produced, overlaid"), self.detail("The worst spot, magnified")]
    }

    pub fn whole(&self, caption: &str) -> Picture {
        let points = self.wanted.iter().chain(self.got).chain(self.zones).flatten().chain(self.spot).copied();
        let bounds = Bounds::around(points).unwrap_or(Bounds { min: Point::default(), max: Point::default() });
        self.view(caption, bounds.centre(), 0.58 * bounds.size().y.max(bounds.size().x / ASPECT).max(self.tolerance))
    }

    pub fn detail(&self, caption: &str) -> Picture {
        let whole = self.whole("").window;
        let most = (whole[1].y - whole[0].y) / 6.0;
        match *self.spot {
            [at, nearest] if 1.5 * at.distance(nearest) < most => self.view(
                caption,
                at.lerp(nearest, 0.5),
                (3.0 * at.distance(nearest)).max(6.0 * self.tolerance).min(most),
            ),
            _ => self.view(caption, self.spot.first().copied().unwrap_or_default(), most.max(6.0 * self.tolerance)),
        }
    }

    fn view(&self, caption: &str, centre: Point, half_height: f64) -> Picture {
        let half = Point::new(half_height * ASPECT, half_height);
        let window = Quad::swept(centre - half, centre + Point::new(half.x, -half.y), Point::new(0.0, 2.0 * half.y));
        let visible = |lines: &[Polyline]| thinned(clipped(lines, window, half_height / 4.0), half_height / 60.0);
        Picture {
            caption: caption.to_owned(),
            window: [centre - half, centre + half],
            wanted: visible(self.wanted),
            got: visible(self.got),
            zones: self.zones.to_vec(),
            spot: self.spot.to_vec(),
            tolerance_mm: self.tolerance,
            ..Picture::default()
        }
    }
}

/// To a tenth of a micrometre, which keeps the record small.
pub(super) fn rounded(point: Point) -> Point {
    Point::new((point.x * 1e4).round() / 1e4, (point.y * 1e4).round() / 1e4)
}

/// Without the points that are within `step` of the one before, which would not show.
fn thinned(mut lines: Vec<Polyline>, step: f64) -> Vec<Polyline> {
    let mut budget = MOST_POINTS;
    for line in &mut lines {
        let last = line.last().copied();
        line.dedup_by(|point, kept| point.distance(*kept) < step);
        line.extend(last.filter(|last| line.last() != Some(last)));
        line.truncate(budget);
        budget -= line.len();
        line.iter_mut().for_each(|point| *point = rounded(*point));
    }
    lines.retain(|line| !line.is_empty());
    lines
}
