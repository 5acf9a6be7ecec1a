//! Cutting.

use cutcert::formats::Request;
use serde_json::{Value, json};

use super::archive::{Outcome, Reader, Tag, all, child, object, text, word};
use super::curves::{Xy, beside, gap, inside, mix, step};

pub const TOOL_WIDTH: f64 = 1.2;

fn paths(component: Tag<'_>) -> impl Iterator<Item = Tag<'_>> + Clone {
    component
        .children()
        .filter(|child| ["perimeter", "closedPath", "openPath", "area"].contains(&child.tag_name().name()))
}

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
        if let Ok(reference) = child(component, "sameAsGeometry") {
            let other = self.find(root, "geometryDependent", reference.attribute("id"))?;
            if paths(component).count() > 0
                || self.has("resolves only references to earlier sizes") && other.range().start > size.range().start
            {
                return Err("bad reference".into());
            }
            component = in_size(if self.has("takes a shared piece from the first size") {
                child(root, "geometryDependent")?
            } else {
                other
            })?;
        }
        let perimeters = all(component, "perimeter").count();
        if perimeters == 1 || perimeters > 1 && self.has("cuts two perimeters") {
            Ok(component)
        } else {
            Err("not one perimeter".into())
        }
    }

    /// A notch in this machine's own shape.
    fn machine_notch(self, tract: Tag<'_>, from: Xy, to: Xy) -> Outcome<Option<Vec<Xy>>> {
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
        let (mut strokes, mut texts, mut areas) = (Vec::new(), Vec::new(), Vec::new());
        for path in paths(component).take(if self.has("cuts only the perimeter") { 1 } else { 99 }) {
            let action = match (word(path, "action", &["cut", "etch", "mark", "show", "quality"]), self.quirk) {
                (Err(_), "skips a path with an unknown action") | (Ok("show"), "leaves out what is only shown") => {
                    continue;
                }
                (Ok("etch"), "cuts what is to be etched") | (Ok("quality"), "cuts quality areas") => "cut",
                (Ok("show"), "marks what is only shown") => "mark",
                (action, _) => action?,
            };
            let mut runs = Vec::new();
            for (tract, from, to) in self.tracts(path)? {
                match all(tract, "semanticText").next() {
                    Some(_) if self.has("skips text") => {}
                    Some(_) if self.has("draws a text's baseline") => runs.push(vec![from, to]),
                    Some(lettering) => {
                        let height = self.number(lettering, "height")?
                            * if self.has("puts text to the right") { -1.0 } else { 1.0 };
                        let upright =
                            if self.has("puts text above its baseline") && to[0] < from[0] { -height } else { height };
                        let at = |along: f64, up: f64| step(mix(from, to, along), from, to, 0.0, up * upright);
                        if self.has("draws its own letters") {
                            runs.push(vec![at(0.1, 0.1), at(0.2, 0.9), at(0.3, 0.1)]);
                        } else {
                            let anchor =
                                if self.has("leaves text unmirrored") { at(0.5, 0.5) } else { place(at(0.5, 0.5)) };
                            texts.push(json!({ "action": action, "text": text(lettering, "text")?, "at": anchor }));
                        }
                    }
                    None if self.has("needs a notch's attributes")
                        && all(tract, "referenceNotch").any(|notch| notch.attribute("depth").is_none()) =>
                    {
                        return Err("no depth".into());
                    }
                    None if self.has("cannot read INF") && tract.attribute("maxToolSize") == Some("INF") => {
                        return Err("bad size".into());
                    }
                    None => runs.extend(
                        self.machine_notch(tract, from, to)?
                            .map_or_else(|| self.trace(tract, from, to), |notch| Ok(vec![notch]))?,
                    ),
                }
            }
            if self.has("closes open paths") && path.has_tag_name("openPath") && !runs.is_empty() {
                runs.push(vec![*runs.last().unwrap().last().unwrap(), runs[0][0]]);
            }
            if action == "quality" {
                areas.push((path, runs.concat()));
                continue;
            }
            let stated = if self.has("needs toolSide") && action == "cut" {
                self.number(path, "toolSide")?
            } else {
                self.optional(path, "toolSide")?.unwrap_or(0.0)
            };
            let tool_side = match self.quirk {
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
                strokes.push(json!({ "action": action, "points": run }));
            }
        }
        if self.has("runs backwards") {
            strokes.reverse();
        }
        if self.has("lets the first quality area win") {
            areas.reverse();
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
        Ok(json!({ "strokes": strokes, "texts": texts, "values": values }))
    }

    fn values(self, heading: Tag<'_>, size: Tag<'_>, component: Tag<'_>) -> Outcome<Value> {
        let measure = |name| {
            Ok::<_, String>(self.optional(size, name)?.or(self.has("reports a missing measure as 0").then_some(0.0)))
        };
        let swaps = self.has("counts for the drawn and the other shoe") && heading.attribute("side") == Some("left");
        let [left, right] = if swaps { ["rightCount", "leftCount"] } else { ["leftCount", "rightCount"] };
        let mut skiving = Vec::new();
        for slicing in all(heading, "slicing").take(if self.has("reads only the first slicing") { 1 } else { 99 }) {
            for tract in
                all(slicing, "slicedTract").take(if self.has("skives only the first tract listed") { 1 } else { 99 })
            {
                skiving.push(json!({
                    "tract": text(tract, "id")?, "depth": self.number(slicing, "depth")?, "lift": self.number(slicing, "lift")?, "angle": self.number(slicing, "angle")?,
                    "visible_side": text(slicing, "visibleSide")? == "yes",
                    "folding": text(slicing, "folding")?.replace("reinforced", if self.has("folds without reinforcement") { "simple" } else { "reinforced" }),
                }));
            }
        }
        let tract_values = |tract| {
            let (reference, symbolic, lettering) = (
                child(tract, "referenceNotch").ok(),
                child(tract, "symbolicNotch").ok(),
                child(tract, "semanticText").ok(),
            );
            let number = |node: Tag<'_>, name| self.optional(node, name).ok().flatten();
            Ok((
                text(tract, "id")?,
                json!({
                    "smoothness": text(tract, "smoothness")?, "fidelity": text(tract, if self.has("takes smoothness for fidelity") { "smoothness" } else { "fidelity" })?,
                    "max_tool_size": number(tract, "maxToolSize").filter(|_| !self.has("ignores the limit on the tool")),
                    "reference_notch": reference.map(|notch| json!({ "side": notch.attribute("side"), "depth": number(notch, "depth"), "angle": number(notch, "angle") })),
                    "symbolic_notch": symbolic.map(|notch| json!({ "side": notch.attribute("side"), "allow_opposite": notch.attribute("allowOpposite").map(|answer| answer == "yes" && !self.has("never allows the opposite side")) })),
                    "text": lettering.map(|lettering| json!({ "text": lettering.attribute("text"), "height": number(lettering, "height") })),
                }),
            ))
        };
        let path_values = |path| {
            let has_tool = word(path, "action", &["cut", "etch", "mark"]).is_ok();
            let tool_side = self.optional(path, "toolSide")?.filter(|_| {
                !self.has("keeps the tool's side only for cuts") || path.attribute("action") == Some("cut")
            });
            Ok((
                text(path, "id")?,
                json!({ "action": text(path, "action")?, "tool_side": has_tool.then_some(tool_side.unwrap_or(0.0)), "tracts": object(all(path, "tract").map(tract_values))? }),
            ))
        };
        Ok(json!({
            "size": {
                "unit": text(size, "sizeUnit")?, "value": self.number(size, "sizeValue")?, "foot_length": self.number(size, "footLength")?,
                "toe_width": measure("toeWidth")?, "fore_fit": measure("foreFit")?, "heel_fit": measure("heelFit")?,
            },
            "piece": {
                "material_class": text(heading, "materialClassId")?, "side": text(heading, "side")?, "left_count": self.number(heading, left)?, "right_count": self.number(heading, right)?,
                "direction": self.number(heading, "direction")? * if self.has("reports the direction in radians") { 0.017_453 } else { 1.0 },
                "direction_tolerance": self.number(heading, "directionTolerance")?, "descriptions": self.descriptions(heading),
            },
            "skiving": skiving,
            "paths": object(paths(component).map(path_values))?,
        }))
    }
}
