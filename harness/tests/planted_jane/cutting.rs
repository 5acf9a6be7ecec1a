//! Cutting.

use cutcert::formats::Request;
use serde_json::{Value, json};

use crate::archive::{N, Q, Res, all, child, object, text, word};
use crate::curves::{P, beside, gap, inside, mix, step};

pub const TOOL_WIDTH: f64 = 1.2;

fn paths(component: N<'_>) -> impl Iterator<Item = N<'_>> + Clone {
    component.children().filter(|own| ["perimeter", "closedPath", "openPath", "area"].contains(&own.tag_name().name()))
}

impl Q<'_> {
    pub fn component<'a>(self, root: N<'a>, size: N<'a>, piece: Option<&str>) -> Res<N<'a>> {
        let in_size = |size: N<'a>| match all(root, "componentDependent").position(|own| own.attribute("id") == piece) {
            Some(position) if self.is("finds a piece by its position") => {
                all(size, "component").nth(position).ok_or("no piece".to_owned())
            }
            _ => self.find(size, "component", piece),
        };
        let mut component = in_size(size)?;
        if let Ok(reference) = child(component, "sameAsGeometry") {
            let other = self.find(root, "geometryDependent", reference.attribute("id"))?;
            if paths(component).count() > 0
                || self.is("resolves only references to earlier sizes") && other.range().start > size.range().start
            {
                return Err("bad reference".into());
            }
            component = in_size(if self.is("takes a shared piece from the first size") {
                child(root, "geometryDependent")?
            } else {
                other
            })?;
        }
        let perimeters = all(component, "perimeter").count();
        if perimeters == 1 || perimeters > 1 && self.is("cuts two perimeters") {
            Ok(component)
        } else {
            Err("not one perimeter".into())
        }
    }

    /// A notch in this machine's own shape.
    fn own_notch(self, tract: N<'_>, from: P, to: P) -> Res<Option<Vec<P>>> {
        let Some(notch) = all(tract, "referenceNotch")
            .chain(all(tract, "symbolicNotch"))
            .next()
            .filter(|own| own.attribute("side").is_some())
        else {
            return Ok(None);
        };
        let side =
            if (text(notch, "side")? == "left") != self.is("puts notches on the other side") { 1.0 } else { -1.0 };
        let (depth, angle) =
            (self.optional(notch, "depth")?.unwrap_or(1.5), self.optional(notch, "angle")?.unwrap_or(0.0).to_radians());
        let (depth, lean) = match self.0 {
            "cuts straight past notches" => (0.0, 0.0),
            "leans notches clockwise" => (depth, angle.tan()),
            "measures a notch's depth along its axis" => (depth * angle.cos(), -angle.tan()),
            "cuts notches of a fixed depth" => (2.0, -angle.tan()),
            "cuts square notches" | "puts notches on the other side" | "leaves a notch's wall uncut" => {
                (depth, -angle.tan())
            }
            _ => return Ok(None),
        };
        let deep = |end: P| step(end, from, to, side * depth * lean, side * depth);
        Ok(Some([from, deep(from), deep(to), to][usize::from(self.is("leaves a notch's wall uncut"))..].to_vec()))
    }

    pub fn cutting(self, root: N<'_>, request: &Request, level: &str) -> Res<Value> {
        let mut sizes = all(root, "geometryDependent");
        let size = match self.0 {
            "always cuts the first size" => sizes.next().ok_or("no size")?,
            "always cuts the last size" => sizes.next_back().ok_or("no size")?,
            "looks a size up by its number first" => sizes
                .find(|own| own.attribute("sizeValue") == request.size.as_deref())
                .map_or_else(|| self.find(root, "geometryDependent", request.size.as_deref()), Ok)?,
            "keeps one size per number" => {
                let own = self.find(root, "geometryDependent", request.size.as_deref())?;
                sizes.find(|other| other.attribute("sizeValue") == own.attribute("sizeValue")).unwrap()
            }
            "knows only three size units"
                if sizes.any(|own| word(own, "sizeUnit", &["eu", "uk-m", "us-m"]).is_err()) =>
            {
                return Err("unknown unit".into());
            }
            _ => self.find(root, "geometryDependent", request.size.as_deref())?,
        };
        let heading = self.find(root, "componentDependent", request.piece.as_deref())?;
        let (drawn, asked) = (word(heading, "side", &["left", "right"])?, request.side.unwrap().name());
        let mirrored = match self.0 {
            "never mirrors" => false,
            "mirrors every left piece" => asked == "left",
            _ => drawn != asked,
        };
        let place = |p: P| match self.0 {
            "turns the other shoe round instead of over" if mirrored => [-p[0], -p[1]],
            "mirrors about the x axis" if mirrored => [p[0], -p[1]],
            "works in inches" => p.map(|own| own / 25.4),
            "moves in steps of 0.025 mm" => p.map(|own| (own / 0.025).round() * 0.025),
            _ if mirrored => [-p[0], p[1]],
            _ => p,
        };
        let place =
            |p: P| if self.is("moves in steps of 0.025 mm") && mirrored { place([-p[0], p[1]]) } else { place(p) };
        let component = self.component(root, size, request.piece.as_deref())?;
        let (mut strokes, mut texts, mut areas) = (Vec::new(), Vec::new(), Vec::new());
        for path in paths(component).take(if self.is("cuts only the perimeter") { 1 } else { 99 }) {
            let action = match (word(path, "action", &["cut", "etch", "mark", "show", "quality"]), self.0) {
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
                    Some(_) if self.is("skips text") => {}
                    Some(_) if self.is("draws a text's baseline") => runs.push(vec![from, to]),
                    Some(lettering) => {
                        let height = self.number(lettering, "height")?
                            * if self.is("puts text to the right") { -1.0 } else { 1.0 };
                        let upright =
                            if self.is("puts text above its baseline") && to[0] < from[0] { -height } else { height };
                        let at = |along: f64, up: f64| step(mix(from, to, along), from, to, 0.0, up * upright);
                        if self.is("draws its own letters") {
                            runs.push(vec![at(0.1, 0.1), at(0.2, 0.9), at(0.3, 0.1)]);
                        } else {
                            let anchor =
                                if self.is("leaves text unmirrored") { at(0.5, 0.5) } else { place(at(0.5, 0.5)) };
                            texts.push(json!({ "action": action, "text": text(lettering, "text")?, "at": anchor }));
                        }
                    }
                    None if self.is("needs a notch's attributes")
                        && all(tract, "referenceNotch").any(|own| own.attribute("depth").is_none()) =>
                    {
                        return Err("no depth".into());
                    }
                    None if self.is("cannot read INF") && tract.attribute("maxToolSize") == Some("INF") => {
                        return Err("bad size".into());
                    }
                    None => runs.extend(
                        self.own_notch(tract, from, to)?
                            .map_or_else(|| self.trace(tract, from, to, level), |own| Ok(vec![own]))?,
                    ),
                }
            }
            if self.is("closes open paths") && path.has_tag_name("openPath") && !runs.is_empty() {
                runs.push(vec![*runs.last().unwrap().last().unwrap(), runs[0][0]]);
            }
            if action == "quality" {
                areas.push((path, runs.concat()));
                continue;
            }
            let stated = if self.is("needs toolSide") && action == "cut" {
                self.number(path, "toolSide")?
            } else {
                self.optional(path, "toolSide")?.unwrap_or(0.0)
            };
            let tool_side = match self.0 {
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
                .filter(|run| !(self.is("drops tiny holes") && run.iter().all(|&own| gap(own, run[0]) < 1.5)))
            {
                let mut run: Vec<P> =
                    if tool_side == 0.0 { run.clone() } else { beside(run, tool_side * TOOL_WIDTH / 2.0) }
                        .into_iter()
                        .map(place)
                        .collect();
                if self.is("runs backwards") {
                    run.reverse();
                } else if self.is("starts elsewhere") && run[0] == run[run.len() - 1] {
                    run = [&run[run.len() / 3..], &run[1..=run.len() / 3]].concat();
                }
                strokes.push(json!({ "action": action, "points": run }));
            }
        }
        if self.is("runs backwards") {
            strokes.reverse();
        }
        if self.is("lets the first quality area win") {
            areas.reverse();
        }
        let names = if self.is("swaps the two qualities") {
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
        let measured = if self.is("reports the measures of the size that it copies from") {
            component.parent().unwrap()
        } else {
            size
        };
        let mut values = self.values(heading, measured, component).unwrap_or(json!({}));
        values["quality"] = quality.collect();
        Ok(json!({ "strokes": strokes, "texts": texts, "values": values }))
    }

    fn values(self, heading: N<'_>, size: N<'_>, component: N<'_>) -> Res<Value> {
        let measure = |name| {
            Ok::<_, String>(self.optional(size, name)?.or(self.is("reports a missing measure as 0").then_some(0.0)))
        };
        let swaps = self.is("counts for the drawn and the other shoe") && heading.attribute("side") == Some("left");
        let [left, right] = if swaps { ["rightCount", "leftCount"] } else { ["leftCount", "rightCount"] };
        let mut skiving = Vec::new();
        for slicing in all(heading, "slicing").take(if self.is("reads only the first slicing") { 1 } else { 99 }) {
            for tract in
                all(slicing, "slicedTract").take(if self.is("skives only the first tract listed") { 1 } else { 99 })
            {
                skiving.push(json!({
                    "tract": text(tract, "id")?, "depth": self.number(slicing, "depth")?, "lift": self.number(slicing, "lift")?, "angle": self.number(slicing, "angle")?,
                    "visible_side": text(slicing, "visibleSide")? == "yes",
                    "folding": text(slicing, "folding")?.replace("reinforced", if self.is("folds without reinforcement") { "simple" } else { "reinforced" }),
                }));
            }
        }
        let tract_values = |tract| {
            let (reference, symbolic, lettering) = (
                child(tract, "referenceNotch").ok(),
                child(tract, "symbolicNotch").ok(),
                child(tract, "semanticText").ok(),
            );
            let number = |node: N<'_>, name| self.optional(node, name).ok().flatten();
            Ok((
                text(tract, "id")?,
                json!({
                    "smoothness": text(tract, "smoothness")?, "fidelity": text(tract, if self.is("takes smoothness for fidelity") { "smoothness" } else { "fidelity" })?,
                    "max_tool_size": number(tract, "maxToolSize").filter(|_| !self.is("ignores the limit on the tool")),
                    "reference_notch": reference.map(|own| json!({ "side": own.attribute("side"), "depth": number(own, "depth"), "angle": number(own, "angle") })),
                    "symbolic_notch": symbolic.map(|own| json!({ "side": own.attribute("side"), "allow_opposite": own.attribute("allowOpposite").map(|own| own == "yes" && !self.is("never allows the opposite side")) })),
                    "text": lettering.map(|own| json!({ "text": own.attribute("text"), "height": number(own, "height") })),
                }),
            ))
        };
        let path_values = |path| {
            let has_tool = word(path, "action", &["cut", "etch", "mark"]).is_ok();
            let tool_side = self
                .optional(path, "toolSide")?
                .filter(|_| !self.is("keeps the tool's side only for cuts") || path.attribute("action") == Some("cut"));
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
                "direction": self.number(heading, "direction")? * if self.is("reports the direction in radians") { 0.017_453 } else { 1.0 },
                "direction_tolerance": self.number(heading, "directionTolerance")?, "descriptions": self.descriptions(heading),
            },
            "skiving": skiving,
            "paths": object(paths(component).map(path_values))?,
        }))
    }
}
