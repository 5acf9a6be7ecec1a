//! A picture as inline SVG. It holds numbers only, never text from a file or a product.

use std::fmt::Write;

use cutcert_formats::text::decimal;
use cutcert_geometry::{Bounds, Point, Polyline};
use cutcert_judge::Picture;

const SIZE: Point = Point::new(480.0, 340.0);

pub(crate) fn render(picture: &Picture) -> String {
    let [min, max] = picture.window;
    let scale = (SIZE.x / (max.x - min.x)).min(SIZE.y / (max.y - min.y));
    let pixel = |point: Point| {
        let offset = (point - min.lerp(max, 0.5)) * scale;
        Point::new(SIZE.x / 2.0 + offset.x, SIZE.y / 2.0 - offset.y)
    };
    let pair = |point: Point| format!("{} {}", decimal(pixel(point).x, 1), decimal(pixel(point).y, 1));
    let data = |lines: &[Polyline]| -> String {
        // A dot is drawn as a line of no length, which has round ends.
        let line = |line: &Polyline| {
            line.iter().map(|&point| pair(point)).collect::<Vec<_>>().join(" ")
                + if line.len() == 1 { "h0" } else { "" }
        };
        lines.iter().filter(|points| !points.is_empty()).map(|points| format!("M{}", line(points))).collect()
    };
    let mut svg =
        format!("<svg viewBox=\"0 0 {} {}\" role=\"img\" aria-label=\"wanted and produced geometry\">", SIZE.x, SIZE.y);
    for face in &picture.faces {
        let colour = format!(
            "hsl({} {}%)",
            if face.got { "22 85%" } else { "210 65%" },
            30 + u32::from(face.light.min(100)) / 2
        );
        let _ = write!(svg, "<path class=\"face\" color=\"{colour}\" d=\"{}z\"/>", data(&[face.corners.to_vec()]));
    }
    let band = 2.0 * picture.tolerance_mm * scale;
    if band > 4.0 {
        let _ = write!(svg, "<path class=\"band\" stroke-width=\"{band:.1}\" d=\"{}\"/>", data(&picture.wanted));
    }
    for (class, lines) in [("zone", &picture.zones), ("wanted", &picture.wanted), ("got", &picture.got)] {
        let (dots, lines): (Vec<Polyline>, Vec<Polyline>) = lines.iter().cloned().partition(|line| line.len() == 1);
        for (extra, lines) in [("", lines), (" dots", dots)].into_iter().filter(|(_, lines)| !lines.is_empty()) {
            let _ = write!(svg, "<path class=\"{class}{extra}\" d=\"{}\"/>", data(&lines));
        }
    }
    if let Some(spot) = picture.spot.first().map(|&spot| pixel(spot)) {
        let _ = write!(svg, "<path class=\"gap\" d=\"{}\"/>", data(std::slice::from_ref(&picture.spot)));
        let _ = write!(svg, "<circle class=\"spot\" cx=\"{:.1}\" cy=\"{:.1}\" r=\"9\"/>", spot.x, spot.y);
    }
    if let Some(bounds) = Bounds::around(picture.wanted.iter().flatten().copied()).filter(|_| picture.dimensioned) {
        let (low, high, size) = (pixel(bounds.min), pixel(bounds.max), bounds.size());
        let (above, beside, middle) = (high.y - 8.0, high.x + 8.0, low.lerp(high, 0.5));
        let _ = write!(
            svg,
            "<path class=\"dimension\" d=\"M{:.1} {above:.1}v-6m0 3H{:.1}m0-3v6M{beside:.1} {:.1}h6m-3 0V{:.1}m-3 0h6\"/>",
            low.x, high.x, high.y, low.y
        );
        let _ = write!(
            svg,
            "<text text-anchor=\"middle\" x=\"{:.1}\" y=\"{:.1}\">{:.2}</text>",
            middle.x,
            above - 7.0,
            size.x
        );
        let _ = write!(
            svg,
            "<text text-anchor=\"middle\" transform=\"translate({:.1} {:.1}) rotate(90)\">{:.2}</text>",
            beside + 7.0,
            middle.y,
            size.y
        );
    }
    let bar = round_length(SIZE.x / 5.0 / scale);
    let _ = write!(svg, "<path class=\"scale\" d=\"M10 {}v5h{:.1}v-5\"/>", SIZE.y - 15.0, bar * scale);
    let _ =
        write!(svg, "<text x=\"{:.1}\" y=\"{}\">{} mm</text></svg>", 16.0 + bar * scale, SIZE.y - 9.0, decimal(bar, 5));
    svg
}

/// The largest 1, 2 or 5 times a power of ten that is no more than `length`.
fn round_length(length: f64) -> f64 {
    let power = 10_f64.powf(length.log10().floor());
    [5.0, 2.0].into_iter().map(|step| step * power).find(|&round| round <= length).unwrap_or(power)
}
