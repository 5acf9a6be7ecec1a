//! Stitching.

use cutcert::formats::Request;
use serde_json::{Value, json};

use super::archive::{Outcome, Reader, Tag, all, child, text, word};
use super::curves::{Xy, gap, mix, step, turned};

impl Reader<'_> {
    pub fn stitching(self, root: Tag<'_>, flat: Option<Tag<'_>>, request: &Request) -> Outcome<Value> {
        let size = self.find(root, "geometry", request.size.as_deref())?;
        let stitching = if self.has("sews the size's first stitching") {
            child(size, "stitching")?
        } else {
            self.find(size, "stitching", request.item.as_deref())?
        };
        let (mut strokes, mut stack) = (Vec::new(), Vec::new());
        for placed in all(child(stitching, "components")?, "component").take(if self.has("places two pieces at most") {
            2
        } else {
            usize::MAX
        }) {
            let flipped = match placed.attribute("flipX") {
                Some(_) => word(placed, "flipX", &["yes", "no"])? == "yes",
                None => self.has("flips a piece without flipX"),
            };
            if self.has("places each piece once")
                && stack.iter().any(|layer: &Value| layer["piece"].as_str() == placed.attribute("id"))
            {
                continue;
            }
            stack.push(json!({ "piece": text(placed, "id")?, "face": if flipped { "down" } else { "up" } }));
            let [angle, x, y] = ["rotation", "offsetX", "offsetY"]
                .map(|name| self.optional(placed, name).map(Option::unwrap_or_default));
            let (angle, x, y) = (angle?, x?, y?);
            let flip = |p: Xy| if flipped { [-p[0], p[1]] } else { p };
            let shift = |p: Xy| [p[0] + x, p[1] + y];
            let place = |p: Xy| match self.quirk {
                "turns pieces clockwise" => shift(turned(flip(p), -angle)),
                "flips after turning" => shift(flip(turned(p, angle))),
                "shifts before turning" => turned(shift(flip(p)), angle),
                "flips about the x axis" if flipped => shift(turned([p[0], -p[1]], angle)),
                _ => shift(turned(flip(p), angle)),
            };
            let Some(flat) = flat.or(self.has("needs 2d.xml").then_some(root)) else { continue };
            let component = self.component(
                flat,
                self.find(flat, "geometryDependent", request.size.as_deref())?,
                placed.attribute("id"),
            )?;
            for (tract, from, to) in self.tracts(child(component, "perimeter")?)? {
                let runs = self
                    .machine_notch(tract, from, to)?
                    .map_or_else(|| self.trace(tract, from, to), |notch| Ok(vec![notch]))?;
                strokes.extend(runs.into_iter().map(
                    |run| json!({ "action": "outline", "points": run.into_iter().map(place).collect::<Vec<Xy>>() }),
                ));
            }
        }
        if self.has("stacks from the top down") {
            stack.reverse();
        }
        let (mut needles, mut seams, mut stitches) = (Vec::new(), Vec::new(), Vec::new());
        for path in all(stitching, "path").take(if self.has("sews only the first seam") { 1 } else { usize::MAX }) {
            let form = all(path, "openStitchPath").chain(all(path, "closedStitchPath")).next();
            let listed = child(path, "strictSample")
                .ok()
                .map(|sample| all(sample, "point").map(|point| self.point(point)).collect::<Outcome<Vec<Xy>>>())
                .transpose()?;
            needles.push(match (listed, form) {
                (Some(listed), Some(form)) if self.has("sews both forms of a seam") => {
                    [listed, self.sew(form)?].concat()
                }
                (Some(listed), None) if self.has("drops a needle point that repeats") => listed
                    .iter()
                    .enumerate()
                    .filter(|(i, point)| !listed[..*i].contains(point))
                    .map(|(_, point)| *point)
                    .collect(),
                (Some(mut listed), None) if self.has("never goes through a hole twice running") => {
                    listed.dedup();
                    listed
                }
                (_, Some(form)) => self.sew(form)?,
                (listed, None) => listed.ok_or("an empty seam")?,
            });
            self.require_room_for("needle points of a stitch", form.map_or(0, |_| needles[needles.len() - 1].len()))?;
            stitches.push(form.map(|form| {
                let [width, length, swing_points] =
                    ["width", "length", "swingPoints"].map(|name| self.optional(form, name).ok().flatten());
                let closed = form.has_tag_name("closedStitchPath") && !self.has("reports every seam as open");
                json!({ "closed": closed, "width": width, "length": length, "swing_points": swing_points })
            }));
            let spelling = if self.has("spells back-tacking as the prose does") { "BackTaking" } else { "BackTacking" };
            let tacking = |end: &str| {
                let spelled = |spelling, what| self.optional(form?, &format!("{end}{spelling}{what}")).ok()?;
                let number = |what| {
                    spelled(spelling, what)
                        .or(spelled("BackTaking", what).filter(|_| self.has("takes both spellings of back-tacking")))
                };
                Some(
                    json!({ "count": number("Count").filter(|&count| count > 0.0 || self.has("reports back-tacking of 0"))?, "length": number("Length") }),
                )
            };
            let at_the_end = match self.quirk {
                "back-tacks both ends alike" => tacking("begin"),
                "back-tacks the end if the beginning is" => tacking("end").or(tacking("begin")),
                _ => tacking("end"),
            };
            seams.push(json!({ "id": path.attribute("id"), "begin_back_tacking": tacking("begin"), "end_back_tacking": at_the_end }));
        }
        let values = json!({ "needles": needles, "seams": seams, "stitches": stitches, "stack": stack, "stitching": { "descriptions": self.descriptions(stitching) } });
        Ok(json!({ "strokes": strokes, "values": values }))
    }

    fn sew(self, form: Tag<'_>) -> Outcome<Vec<Xy>> {
        let first_form =
            form.parent().and_then(|path| path.parent()?.descendants().find(|node| node.has_attribute("swingPoints")));
        let stitch = first_form.filter(|_| self.has("sews every seam with the first one's stitch")).unwrap_or(form);
        let width = self.optional(stitch, "width")?.unwrap_or(0.0)
            * if self.has("swings by the whole width each way") { 2.0 } else { 1.0 };
        let length = self.optional(stitch, "length")?.unwrap_or(if self.has("leaps where no length is stated") {
            25.0
        } else {
            2.5
        }) * if self.has("fits two peaks into each length") && width > 0.0 { 0.5 } else { 1.0 };
        let swings = self.optional(stitch, "swingPoints")?.unwrap_or(0.0) as usize;
        let (width, length, swings) = match self.quirk {
            "sews at most 6 mm wide" => (width.min(6.0), length, swings),
            "sews stitches of at least 1 mm" if length > 0.0 => (width, length.max(1.0), swings),
            "sews stitches of at most 6 mm" => (width, length.min(6.0), swings),
            "makes every stitch 8% too long" => (width, 1.08 * length, swings),
            "ignores swing points without a width" if width == 0.0 => (width, length, 0),
            _ => (width, length, swings),
        };
        let swings = if self.has("counts the peak among the swing points") { swings.saturating_sub(1) } else { swings };
        if length <= 0.0
            || self.has("refuses a straight closed seam") && form.has_tag_name("closedStitchPath") && swings == 0
        {
            return Err("bad stitch".into());
        }
        let mut runs: Vec<Vec<Xy>> = Vec::new();
        for (tract, from, to) in
            self.tracts(form)?.into_iter().take(if self.has("sews only the first tract") { 1 } else { usize::MAX })
        {
            for run in self.trace(tract, from, to)? {
                match runs.last_mut() {
                    Some(last) if last.last() == run.first() || self.has("sews across a break") => last.extend(&run),
                    _ => runs.push(run),
                }
            }
        }
        let mut needles = Vec::new();
        for mut run in runs {
            if self.has("divides by the distance between two samples") && run.windows(2).any(|pair| pair[0] == pair[1])
            {
                return Err("division by zero".into());
            }
            run.dedup();
            let total: f64 = run.windows(2).map(|pair| gap(pair[0], pair[1])).sum();
            if self.has("skips a seam shorter than half a stitch") && total < length / 2.0 {
                continue;
            }
            let periods = (total / length).round().max(1.0);
            let pitch = if self.has("never adjusts its stitch") { length } else { total / periods };
            let side = if self.has("starts a zig-zag to the right") { -0.5 } else { 0.5 } * width;
            let at_ends = match self.quirk {
                "puts all the swing points before the first peak" => swings,
                "puts one point fewer at the ends" if swings.is_multiple_of(2) => (swings / 2).saturating_sub(1),
                _ => swings / 2,
            };
            let mut stations: Vec<(Xy, usize)> = (0..periods as usize)
                .map(|i| ([(i as f64 + 0.5) * pitch, [side, -side][i % 2]], if i == 0 { at_ends } else { swings }))
                .collect();
            if width == 0.0 {
                stations = (1..periods as usize).map(|i| ([i as f64 * pitch, 0.0], swings)).collect();
            }
            stations.push(([total, 0.0], if width == 0.0 { swings } else { at_ends }));
            let mut positions = vec![[0.0; 2]];
            for (target, between) in stations {
                let from = *positions.last().unwrap();
                positions.extend((1..=between + 1).map(|i| mix(from, target, i as f64 / (between + 1) as f64)));
            }
            let is_a_ring =
                form.has_tag_name("closedStitchPath") && !form.descendants().any(|it| it.has_tag_name("break"));
            if self.has("does not sew the start of a closed seam twice") && is_a_ring
                || self.has("stops a stitch short")
            {
                positions.pop();
            }
            let (mut i, mut passed) = (0, 0.0);
            for [along, aside] in positions {
                while i + 2 < run.len() && passed + gap(run[i], run[i + 1]) < along {
                    passed += gap(run[i], run[i + 1]);
                    i += 1;
                }
                needles.push(step(run[i], run[i], run[i + 1], along - passed, aside));
            }
        }
        if self.has("sews from the end to the start") {
            needles.reverse();
        }
        Ok(needles)
    }
}
