//! Planning.

use cutcert::formats::Request;
use serde_json::{Value, json};

use super::archive::{Outcome, Reader, Tag, all, child, object, text, word};

impl Reader<'_> {
    fn count(self, node: Tag<'_>, name: &str) -> Outcome<f64> {
        Some(self.number(node, name)?)
            .filter(|count| *count >= 0.0 && count.fract() == 0.0)
            .ok_or(format!("bad {name}"))
    }

    pub fn planning(self, [flat, materials, production]: [Option<Tag<'_>>; 3], request: &Request) -> Outcome<Value> {
        let definition_values = |definition| {
            let material = child(definition, "material")?;
            let thickness = self
                .number(material, "thickness")
                .ok()
                .map(|mm| if self.has("rounds thicknesses to a tenth") { (mm * 10.0).round() / 10.0 } else { mm });
            Ok((
                text(definition, "materialClassId")?,
                json!({ "material": text(material, "id")?, "thickness": thickness, "descriptions": self.descriptions(definition) }),
            ))
        };
        let combination_values = |combination| {
            Ok((
                text(combination, "id")?,
                json!({ "descriptions": self.descriptions(combination), "classes": object(all(combination, "materialDefinition").map(definition_values))? }),
            ))
        };
        let mut values = json!({ "materials": object(materials.into_iter().flat_map(|root| all(root, "materialsCombination")).map(combination_values))? });
        if request.item.is_none() {
            return Ok(json!({ "values": values }));
        }
        let order = self.find(production.ok_or("no orders")?, "order", request.item.as_deref())?;
        let chosen = match materials {
            None if self.has("needs materials.xml") => return Err("no materials".into()),
            Some(root) if self.has("always takes the first combination") => Some(child(root, "materialsCombination")?),
            other => other
                .map(|root| self.find(root, "materialsCombination", order.attribute("materialsCombinationId")))
                .transpose()?,
        };
        let (mut shoes, mut adjustments, mut cuts) = (Vec::new(), Vec::new(), Vec::new());
        for (size, side) in
            all(child(order, "quantity")?, "geometry").flat_map(|size| [(size, "left"), (size, "right")])
        {
            let (id, name) = (text(size, "id")?, format!("{side}Count"));
            let absent = if self.has("takes a missing count of shoes for 1") { 1.0 } else { 0.0 };
            let count = size.attribute(&*name).map_or(Ok(absent), |_| self.count(size, &name))?;
            shoes.push(json!({ "size": id, "side": side, "count": count }));
            let mut changes = Vec::new();
            for change in size.children().filter(Tag::is_element) {
                let sign = match (change.has_tag_name("except"), self.quirk) {
                    (true, "ignores what is excepted") => 0.0,
                    (true, _) => -1.0,
                    _ => 1.0,
                };
                if word(change, "side", &["left", "right"])? == side || self.has("adjusts both sides") {
                    flat.map(|flat| self.find(flat, "componentDependent", change.attribute("componentId")))
                        .transpose()?;
                    changes.push((text(change, "componentId")?, sign * self.count(change, "count")?));
                }
            }
            adjustments.extend(
                changes.iter().map(|(piece, by)| json!({ "size": id, "piece": piece, "side": side, "count": by })),
            );
            let Some(flat) = flat else { continue };
            self.find(flat, "geometryDependent", Some(id))?;
            for heading in all(flat, "componentDependent") {
                let piece = text(heading, "id")?;
                let each = match self.quirk {
                    "cuts one of each piece per shoe" => 1.0,
                    "counts for the drawn and the other shoe" => {
                        self.count(heading, if text(heading, "side")? == side { "rightCount" } else { "leftCount" })?
                    }
                    _ => self.count(heading, &name)?,
                };
                let amounts = changes.iter().filter(|(other, _)| *other == piece).map(|(_, by)| by);
                let by: f64 =
                    amounts.take(if self.has("keeps one adjustment per piece") { 1 } else { usize::MAX }).sum();
                let total = match self.quirk {
                    "multiplies adjustments by the count per shoe" => (count + by) * each,
                    "counts in 16 bits" => (count * each + by) % 65536.0,
                    "adds nothing to a piece that no shoe needs" if each == 0.0 => 0.0,
                    "skips a side without shoes" if count == 0.0 => 0.0,
                    _ => count * each + by,
                };
                let mut material = None;
                if let Some(chosen) = chosen {
                    let fitting: Vec<Tag<'_>> = all(chosen, "materialDefinition")
                        .filter(|definition| {
                            definition.attribute("materialClassId") == heading.attribute("materialClassId")
                        })
                        .collect();
                    let [definition] = fitting[..] else { return Err("not one material".into()) };
                    material = child(
                        if self.has("cuts everything from the first material") {
                            child(chosen, "materialDefinition")?
                        } else {
                            definition
                        },
                        "material",
                    )?
                    .attribute("id");
                }
                let row = |count: f64| json!({ "material": material, "size": id, "piece": piece, "side": side, "count": count });
                cuts.extend(if self.has("splits its rows") {
                    vec![row(1.0), row(total.max(0.0) - 1.0)]
                } else {
                    vec![row(total.max(0.0))]
                });
            }
        }
        values["order"] = json!({ "combination": order.attribute("materialsCombinationId"), "info": self.info(order) });
        values["shoes"] = shoes.into();
        values["adjustments"] = adjustments.into();
        values["cut_list"] = cuts.into();
        Ok(json!({ "values": values }))
    }
}
