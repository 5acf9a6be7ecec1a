//! What a writer is to write, as drawings with dimensions.

use cutcert_formats::Observation;
use cutcert_geometry::{FlattenError, Point, Point3, Polyline, flatten_all};
use cutcert_suites::{Check, Seam};

use super::picture::{self, Figures};
use super::precision;
use super::sheets::Sheets;
use crate::difference::Picture;

type View = (&'static str, fn(Point3) -> Point);

const MOST_DRAWN: usize = 24;
/// Fine enough for dimensions to two decimals.
const ACCURACY: f64 = 1.0;

/// A drawing of each piece, and three views of each solid.
pub fn dimensioned(checks: &[Check]) -> Result<Vec<Picture>, FlattenError> {
    let mut pictures = Vec::new();
    for (check, expected) in checks.iter().filter_map(|check| Some((check, check.expected.first()?))).take(MOST_DRAWN) {
        let mut add = |wanted: &[Polyline], zones: &[Polyline], view: &str| {
            let mut picture = Figures { wanted, got: &[], zones, spot: &[], tolerance: 0.0 }
                .whole(&format!("{}{view}", check.request));
            let [min, max] = picture.window;
            // Room for the figures above and to the right.
            (picture.window, picture.dimensioned) = ([min.lerp(max, -0.04), min.lerp(max, 1.06)], true);
            pictures.extend((!wanted.is_empty()).then_some(picture));
        };
        let (mut lines, zones) = match &expected.drawing {
            Some(drawing) => picture::wanted_of(&Sheets::new(drawing, &Observation::default(), 0.0, ACCURACY)?),
            None => Default::default(),
        };
        for seam in &expected.seams {
            match seam {
                Seam::Listed(points) => lines.extend(points.iter().map(|&point| vec![point])),
                Seam::Stitched { forms, .. } => {
                    lines.extend(flatten_all(forms.iter().take(1).flatten(), ACCURACY * precision::ACCURACY)?)
                }
                _ => unreachable!("a variant from a later release"),
            }
        }
        add(&lines, &zones, "");
        let views: [View; 3] = [
            (", x and y", |p| Point::new(p.x, p.y)),
            (", x and z", |p| Point::new(p.x, p.z)),
            (", y and z", |p| Point::new(p.y, p.z)),
        ];
        for (surface, (name, project)) in expected.surface.iter().flat_map(|surface| views.map(|view| (surface, view)))
        {
            let edges: Vec<Polyline> =
                surface.mesh.corners().map(|[a, b, c]| [a, b, c, a].map(project).to_vec()).collect();
            add(&edges, &[], name);
        }
    }
    Ok(pictures)
}
