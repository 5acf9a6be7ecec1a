//! Cutting.

use cutcert::formats::Request;
use serde_json::{Value, json};

use super::archive::{Outcome, Reader, Tag, all, child, paths, text, word};
use super::curves::{Xy, beside, gap, inside, mix, step};
use super::lettering::Lettering;

pub const TOOL_WIDTH: f64 = 1.2;

impl Reader<'_> {
    pub fn component<'a>(self, root: Tag<'a>, size: Tag<'a>, piece: Option<&str>) -> Outcome<Tag<'a>> {
        let in_size = |size: Tag<'a>| match all(root, "componentDependent")
            .position(|heading| heading.attribute("id") == piece)
        {
            Some(position) if self.has("finds a piece by its position") => {
                all(size, "component").nth(position).ok_or("no piece".to_owned())
            }
            _ => self.find(size, "component", piece),
        };
        let mut component = in_size(size)?;
        if self.has("runs the ids of size and piece together") {
            let key = |component: &Tag<'_>| {
                [component.parent().unwrap(), *component].map(|node| node.attribute("id").unwrap_or("")).concat()
            };
            component = root
                .descendants()
                .find(|other| other.has_tag_name("component") && key(other) == key(&component))
                .unwrap();
        }
        if let Ok(reference) = child(component, "sameAsGeometry") {
            let other = self.find(root, "geometryDependent", reference.attribute("id"))?;
            if paths(component).count() > 0
                || self.has("resolves only references to earlier sizes") && other.range().start > size.range().start
            {
                return Err("bad reference".into());
            }
            component = match self.quirk {
                "takes a shared piece from the first size" => in_size(child(root, "geometryDependent")?)?,
                "takes a shared piece by its position" => {
                    let position = all(size, "component").position(|listed| listed == component).unwrap();
                    all(other, "component").nth(position).ok_or("no piece")?
                }
                _ => in_size(other)?,
            };
            if let Some(onward) =
                all(component, "sameAsGeometry").next().filter(|_| self.has("follows chains of references"))
            {
                component = in_size(self.find(root, "geometryDependent", onward.attribute("id"))?)?;
            }
        }
        let perimeters = all(component, "perimeter").count();
        if perimeters == 1 || perimeters > 1 && self.has("cuts two perimeters") {
            Ok(component)
        } else {
            Err("not one perimeter".into())
        }
    }

    /// A notch in this machine's own shape.
    pub fn machine_notch(self, tract: Tag<'_>, from: Xy, to: Xy) -> Outcome<Option<Vec<Xy>>> {
        let Some(notch) = all(tract, "referenceNotch")
            .chain(all(tract, "symbolicNotch"))
            .next()
            .filter(|notch| notch.attribute("side").is_some())
        else {
            return Ok(None);
        };
        let side =
            if (text(notch, "side")? == "left") != self.has("puts notches on the other side") { 1.0 } else { -1.0 };
        let (depth, angle) =
            (self.optional(notch, "depth")?.unwrap_or(1.5), self.optional(notch, "angle")?.unwrap_or(0.0).to_radians());
        let (depth, lean) = match self.quirk {
            "cuts straight past notches" => (0.0, 0.0),
            "cuts straight past shallow notches" if depth < 0.5 => (0.0, 0.0),
            "cuts straight past inner notches" if !tract.parent().unwrap().has_tag_name("perimeter") => (0.0, 0.0),
            "cuts notches as slits" | "cuts across every notch" => {
                let middle = mix(from, to, 0.5);
                let tip = step(middle, from, to, -side * depth * angle.tan(), side * depth);
                let is_slit = self.has("cuts notches as slits");
                return Ok(Some(if is_slit { vec![from, middle, tip, middle, to] } else { vec![from, tip, to, from] }));
            }
            "leans notches clockwise" => (depth, angle.tan()),
            "measures a notch's depth along its axis" => (depth * angle.cos(), -angle.tan()),
            "cuts notches of a fixed depth" => (2.0, -angle.tan()),
            "cuts square notches" | "puts notches on the other side" | "leaves a notch's wall uncut" => {
                (depth, -angle.tan())
            }
            _ => return Ok(None),
        };
        let deep = |end: Xy| step(end, from, to, side * depth * lean, side * depth);
        Ok(Some([from, deep(from), deep(to), to][usize::from(self.has("leaves a notch's wall uncut"))..].to_vec()))
    }

    pub fn cutting(self, root: Tag<'_>, request: &Request) -> Outcome<Value> {
        let mut sizes = all(root, "geometryDependent");
        let size = match self.quirk {
            "always cuts the first size" => sizes.next().ok_or("no size")?,
            "always cuts the last size" => sizes.next_back().ok_or("no size")?,
            "looks a size up by its number first" => sizes
                .find(|size| size.attribute("sizeValue") == request.size.as_deref())
                .map_or_else(|| self.find(root, "geometryDependent", request.size.as_deref()), Ok)?,
            "keeps one size per number" => {
                let wanted = self.find(root, "geometryDependent", request.size.as_deref())?;
                sizes.find(|other| other.attribute("sizeValue") == wanted.attribute("sizeValue")).unwrap()
            }
            "knows only three size units"
                if sizes.any(|size| word(size, "sizeUnit", &["eu", "uk-m", "us-m"]).is_err()) =>
            {
                return Err("unknown unit".into());
            }
            _ => self.find(root, "geometryDependent", request.size.as_deref())?,
        };
        let heading = self.find(root, "componentDependent", request.piece.as_deref())?;
        let (drawn, asked) = (word(heading, "side", &["left", "right"])?, request.side.unwrap().name());
        let mirrored = match self.quirk {
            "never mirrors" => false,
            "mirrors every left piece" => asked == "left",
            _ => drawn != asked,
        };
        let place = |p: Xy| match self.quirk {
            "turns the other shoe round instead of over" if mirrored => [-p[0], -p[1]],
            "mirrors about the x axis" if mirrored => [p[0], -p[1]],
            "works in inches" => p.map(|mm| mm / 25.4),
            "moves in steps of 0.025 mm" => p.map(|mm| (mm / 0.025).round() * 0.025),
            _ if mirrored => [-p[0], p[1]],
            _ => p,
        };
        let place =
            |p: Xy| if self.has("moves in steps of 0.025 mm") && mirrored { place([-p[0], p[1]]) } else { place(p) };
        let component = self.component(root, size, request.piece.as_deref())?;
        let (mut strokes, mut texts, mut areas, mut side_before) = (Vec::<Value>::new(), Vec::new(), Vec::new(), 0.0);
        for path in paths(component).take(if self.has("cuts only the perimeter") { 1 } else { usize::MAX }) {
            let action = match (word(path, "action", &["cut", "etch", "mark", "show", "quality"]), self.quirk) {
                (Err(_), "skips a path with an unknown action") | (Ok("show"), "leaves out what is only shown") => {
                    continue;
                }
                (Ok("etch"), "cuts what is to be etched") | (Ok("quality"), "cuts quality areas") => "cut",
                (Ok("show"), "marks what is only shown") => "mark",
                (Ok("show"), "shows only closed paths") if path.has_tag_name("openPath") => continue,
                (action, _) => action?,
            };
            let (mut runs, earlier_texts) = (Vec::new(), texts.len());
            for (tract, from, to) in self.tracts(path)? {
                match all(tract, "semanticText").next() {
                    Some(_) if self.has("letters one text of each path") && texts.len() > earlier_texts => {}
                    Some(lettering) => match self.letter(lettering, action, [from, to], &place)? {
                        Lettering::Strokes(strokes) => runs.extend(strokes),
                        Lettering::Entity(entity, strokes) => {
                            texts.push(entity);
                            runs.extend(strokes);
                        }
                    },
                    None if self.has("needs a notch's attributes")
                        && all(tract, "referenceNotch").any(|notch| notch.attribute("depth").is_none()) =>
                    {
                        return Err("no depth".into());
                    }
                    None if self.has("cannot read INF") && tract.attribute("maxToolSize") == Some("INF") => {
                        return Err("bad size".into());
                    }
                    None => {
                        let notch = self.machine_notch(tract, from, to)?;
                        let traced = notch.map_or_else(|| self.trace(tract, from, to), |notch| Ok(vec![notch]))?;
                        let is_plain = tract.children().all(|form| !form.tag_name().name().ends_with("Notch"));
                        let may_move = tract.attribute("fidelity") == Some("low")
                            && (is_plain || self.has("leaves out tracts of low fidelity"));
                        runs.extend(if may_move { self.loosely(traced) } else { traced });
                    }
                }
            }
            if self.has("closes open paths") && path.has_tag_name("openPath") && !runs.is_empty() {
                runs.push(vec![*runs.last().unwrap().last().unwrap(), runs[0][0]]);
            }
            let runs = self.tidied(path, runs);
            if action == "quality" {
                areas.push((path, runs.concat()));
                continue;
            }
            let stated = if self.has("needs toolSide") && action == "cut" {
                self.number(path, "toolSide")?
            } else {
                self.optional(path, "toolSide")?.unwrap_or(if self.has("carries the tool's side on") {
                    side_before
                } else {
                    0.0
                })
            };
            side_before = stated;
            let tool_side = match self.quirk {
                "sets its pen off too" => stated,
                "sets its pen off to the wrong side" if action != "cut" => -stated,
                _ if action != "cut" => 0.0,
                "ignores the tool's side" => 0.0,
                "sets the tool off to the right" => -stated,
                "sets the tool off by its whole width" => 2.0 * stated,
                "reads the tool's side as a whole number" => stated.trunc(),
                "keeps the tool's side in the mirror" if mirrored => -stated,
                _ => stated,
            };
            for run in runs
                .iter()
                .filter(|run| !(self.has("drops tiny holes") && run.iter().all(|&point| gap(point, run[0]) < 1.5)))
            {
                let mut run: Vec<Xy> =
                    if tool_side == 0.0 { run.clone() } else { beside(run, tool_side * TOOL_WIDTH / 2.0) }
                        .into_iter()
                        .map(place)
                        .collect();
                if self.has("runs backwards") {
                    run.reverse();
                } else if self.has("starts elsewhere") && run[0] == run[run.len() - 1] {
                    run = [&run[run.len() / 3..], &run[1..=run.len() / 3]].concat();
                }
                let start = json!(run[0]);
                if !(self.has("drops a path that starts where another does")
                    && strokes.iter().any(|stroke| stroke["points"][0] == start && action != "cut"))
                {
                    strokes.push(json!({ "action": action, "points": run }));
                }
            }
        }
        if self.has("runs backwards") {
            strokes.reverse();
        }
        let listed: Vec<Value> = areas.iter().map(|(area, _)| {
            json!({ "path": area.attribute("id"), "mechanical": area.attribute("mechanicalQuality"), "aesthetic": area.attribute("aestheticQuality") })
        }).collect();
        let twice_the_area =
            |ring: &[Xy]| ring.windows(2).map(|pair| pair[0][0] * pair[1][1] - pair[0][1] * pair[1][0]).sum::<f64>();
        match self.quirk {
            "lets the first quality area win" => areas.reverse(),
            "lets the smallest quality area win" => {
                areas.sort_by(|a, b| twice_the_area(&b.1).abs().total_cmp(&twice_the_area(&a.1).abs()))
            }
            "finds nothing in a clockwise area" => areas.retain(|(_, ring)| twice_the_area(ring) > 0.0),
            _ => {}
        }
        let names = if self.has("swaps the two qualities") {
            ["aestheticQuality", "mechanicalQuality"]
        } else {
            ["mechanicalQuality", "aestheticQuality"]
        };
        let quality = request.probes.iter().map(|probe| {
            let area = areas.iter().rfind(|(_, ring)| inside([probe.x, probe.y], ring));
            area.map(
                |(area, _)| json!({ "mechanical": area.attribute(names[0]), "aesthetic": area.attribute(names[1]) }),
            )
        });
        let measured = if self.has("reports the measures of the size that it copies from") {
            component.parent().unwrap()
        } else {
            size
        };
        let mut values = self.values(heading, measured, component).unwrap_or(json!({}));
        values["quality"] = quality.collect();
        values["quality_areas"] =
            listed.into_iter().skip(usize::from(self.has("leaves a quality area off its list"))).collect();
        Ok(json!({ "strokes": strokes, "texts": texts, "values": values }))
    }
}
