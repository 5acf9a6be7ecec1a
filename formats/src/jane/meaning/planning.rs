//! An order as a cut list, as far as the parts in the archive allow.

use std::collections::HashMap;

use serde_json::{Value, json};

use super::job::Job;
use super::values::{descriptions, info, object};
use crate::error::Error;
use crate::grammar::Node;
use crate::jane::order::{count_attribute, pieces};
use crate::jane::project::Part;
use crate::request::Side;
use crate::text::quote;

pub(super) fn show(job: &mut Job<'_>) -> Result<(), Error> {
    let combinations = job.top(Part::Materials, "materialsCombination");
    job.set("materials", object(combinations.clone().map(|(id, combination)| (id, combination_values(combination)))));
    let orders = job.top(Part::Production, "order");
    if job.request.item.is_none() && orders.clone().next().is_none() {
        return Ok(());
    }
    let order = job.select_item("order", orders)?;
    let combination = order.text("materialsCombinationId");
    job.set("order", json!({ "combination": combination, "info": info(order) }));
    let sizes = || order.all("quantity").flat_map(Node::children);
    let shoes = |(size, side): (Node<'_>, Side)| json!({ "size": size.id(), "side": side, "count": size.integer(count_attribute(side)).unwrap_or(0) });
    let both_sides = sizes().flat_map(|size| [(size, Side::Left), (size, Side::Right)]);
    job.set("shoes", both_sides.map(shoes).filter(|row| row["count"] != 0).collect());
    let adjustment = |size: Node<'_>, change: Node<'_>| {
        let count = change.integer("count").map(|count| if change.is("except") { -count } else { count });
        json!({ "size": size.id(), "piece": change.text("componentId"), "side": change.text("side"), "count": count })
    };
    job.set(
        "adjustments",
        sizes().flat_map(|size| size.children().map(move |change| adjustment(size, change))).collect(),
    );

    let Some(flat) = job.project.root(Part::Flat) else { return Ok(()) };
    let chosen = combinations
        .filter(|(id, _)| Some(*id) == combination)
        .flat_map(|(_, chosen)| chosen.all("materialDefinition"));
    let materials: HashMap<_, _> = chosen
        .map(|definition| (definition.text("materialClassId"), definition.child("material").and_then(Node::id)))
        .collect();
    let mut rows = Vec::new();
    for (size, (heading, side, count)) in
        sizes().flat_map(|size| pieces(flat, size).into_iter().map(move |row| (size, row)))
    {
        let (Some(count), Some(class)) = (count, heading.text("materialClassId")) else {
            return Err(Error::Request(format!(
                "{} lacks a valid count or material class",
                quote(heading.id().unwrap_or(""))
            )));
        };
        if count > 0 {
            let material = materials.get(&Some(class));
            rows.push(json!({ "material": material, "size": size.id(), "piece": heading.id(), "side": side, "count": total(count) }));
        }
    }
    job.set("cut_list", rows.into());
    Ok(())
}

/// A product of counts, as a whole number where JSON can hold it as one.
fn total(count: i128) -> Value {
    i64::try_from(count).map_or(json!(count as f64), Value::from)
}

fn combination_values(combination: Node<'_>) -> Value {
    let classes = combination.all("materialDefinition").map(|definition| {
        let material = definition.child("material");
        let values = json!({
            "material": material.and_then(Node::id),
            "thickness": material.and_then(|material| material.number("thickness")),
            "descriptions": descriptions(definition),
        });
        (definition.text("materialClassId").unwrap_or(""), values)
    });
    json!({ "descriptions": descriptions(combination), "classes": object(classes) })
}
