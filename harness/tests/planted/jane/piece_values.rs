//! The values of a piece.

use serde_json::{Value, json};

use super::archive::{Outcome, Reader, Tag, all, child, object, paths, text, word};

impl Reader<'_> {
    pub fn values(self, heading: Tag<'_>, size: Tag<'_>, component: Tag<'_>) -> Outcome<Value> {
        let measure = |name| {
            let stated =
                self.optional(size, name)?.filter(|&mm| mm != 0.0 || !self.has("takes a measure of 0 for none"));
            Ok::<_, String>(stated.or(self.has("reports a missing measure as 0").then_some(0.0)))
        };
        let swaps = self.has("counts for the drawn and the other shoe") && heading.attribute("side") == Some("left");
        let [left, right] = if swaps { ["rightCount", "leftCount"] } else { ["leftCount", "rightCount"] };
        let direction = self.number(heading, "direction")?;
        let direction =
            if self.has("reports the direction from 0 to 360") { direction.rem_euclid(360.0) } else { direction };
        let mut skiving = Vec::new();
        for slicing in
            all(heading, "slicing").take(if self.has("reads only the first slicing") { 1 } else { usize::MAX })
        {
            for tract in all(slicing, "slicedTract").take(if self.has("skives only the first tract listed") {
                1
            } else {
                usize::MAX
            }) {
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
                "direction": direction * if self.has("reports the direction in radians") { 0.017_453 } else { 1.0 },
                "direction_tolerance": self.number(heading, "directionTolerance")?, "descriptions": self.descriptions(heading),
            },
            "skiving": skiving,
            "paths": object(paths(component).map(path_values))?,
        }))
    }
}
