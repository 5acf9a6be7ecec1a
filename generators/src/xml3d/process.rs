//! Processes, resources, and what third parties add.

use super::assembly::{AXLES, Builder, FRAME, WHEELS};
use super::brief::Brief;
use super::design::{Addition, Instance, Link, Model, Reference, Tree};
use super::traits::Trait::*;

fn addition(kind: &str, fields: &[(&str, &str)]) -> Addition {
    Addition {
        kind: kind.to_owned(),
        fields: fields.iter().map(|(name, text)| ((*name).to_owned(), (*text).to_owned())).collect(),
    }
}

fn typing(main_type: &str) -> Addition {
    addition("PLMDELResTypingExtensionType", &[("V_MainType", main_type)])
}

/// Painting and mounting; mounting is done twice and has a step of its own, if there are sub-processes.
fn processes(brief: &Brief<'_>) -> Tree {
    let is_deep = brief.has(SubProcesses);
    let is_lone = brief.has(LoneProcess) && !brief.has_any(&[SubProcesses, ProcessLinks, ResourceLinks]);
    let (references, instances) = if is_lone {
        (1, 0)
    } else if is_deep {
        (4, 4)
    } else {
        (3, 2)
    };
    let (first, random) = (if brief.has(SharedIds) { 0 } else { 200 }, &mut brief.random("processes"));
    let mut attributes = |names: [&str; 2]| {
        let all =
            names.map(|name| (name.to_owned(), format!("{}{}", random.pick(&["A", "P", "Q"]), random.whole(1, 99))));
        all.into_iter().filter(|_| brief.has(ProcessAttributes)).collect()
    };
    let mut tree = Tree::default();
    for (i, name) in ["Build", "Paint", "Mount", "Tighten"].into_iter().enumerate().take(references) {
        let time = brief.has(ProcessAttributes).then(|| brief.random(name).between(5.0, 600.0));
        let (id, name, attributes) =
            (brief.id(first + i), brief.name(name.to_owned()), attributes(["V_ProcessType", "V_description"]));
        tree.references.push(Reference { id, name, attributes, time, ..Reference::default() });
    }
    let steps = [(0, 1, "Paint.1"), (0, 2, "Mount.1"), (0, 2, "Mount.2"), (2, 3, "Tighten.1")];
    for (i, (parent, reference, name)) in steps.into_iter().enumerate().take(instances) {
        let (id, name, attributes) =
            (brief.id(first + 4 + i), brief.name(name.to_owned()), attributes(["V_ProcessCategory", "V_description"]));
        tree.instances.push(Instance { id, name, parent, reference, attributes, ..Instance::default() });
    }
    tree
}

pub(super) fn add(brief: &Brief<'_>, model: &mut Model) {
    model.processes = processes(brief);
    let mounting = if brief.has(SubProcesses) { vec![2, 3] } else { vec![1] };
    if brief.has(ProcessLinks) {
        let wheel = vec![AXLES[1], WHEELS[brief.random("wheel").whole(0, 1)]];
        model.process_links =
            vec![Link { source: vec![0], target: vec![FRAME] }, Link { source: mounting.clone(), target: wheel }];
    }
    let mut builder = Builder { brief, model };
    if brief.has_any(&[Resources, ResourceLinks]) {
        let (station, robot) = (builder.reference("Station"), builder.part("Robot"));
        let at = builder.instance(0, station, "Station.1");
        let robots = ["Robot.1", "Robot.2"].map(|name| builder.instance(station, robot, name));
        let model = &mut *builder.model;
        model.products.references[0].extensions.push(addition("PLMDELPPRContextExtensionType", &[]));
        model.products.instances[at].extensions.push(addition("PLMDELPPRResourceExtensionType", &[]));
        for resource in [station, robot] {
            model.products.references[resource].extensions.push(typing("1"));
        }
        if brief.has(ResourceLinks) {
            let links = [(0, vec![0]), (0, mounting.clone()), (1, mounting)];
            model.resource_links =
                links.map(|(robot, target)| Link { source: vec![at, robots[robot]], target }).to_vec();
        }
    }
    if brief.has(Manikin) {
        let (manikin, random) = (builder.part("Fitter"), &mut brief.random("manikin"));
        builder.represent(manikin, "Fitter_Spec", false);
        builder.instance(0, manikin, "Fitter.1");
        let [weight, stature] = [random.whole(5, 45), random.whole(55, 95)].map(|percentile| percentile.to_string());
        let fields = [("V_Population", "American"), ("V_Gender", "1"), ("V_Weight", &weight), ("V_Stature", &stature)];
        builder.model.products.references[manikin].extensions =
            vec![typing("Worker"), addition("PLMResourceManikinRefExtensionType", &fields)];
    }
    let (products, random) = (&mut model.products, &mut brief.random("additions"));
    let [cost, lead, code] = [(); 3].map(|()| random.whole(10, 9999).to_string());
    if brief.has(Extensions) {
        products.instances[AXLES[0]]
            .extensions
            .push(addition("CostExtensionType", &[("Cost", &cost), ("Currency", "EUR")]));
        products.references[1].extensions.push(addition("SupplyExtensionType", &[("LeadTime", &lead)]));
    }
    if brief.has(Customized) {
        products.references[1].customization =
            Some(addition("StockedPart", &[("StockCode", &format!("S-{code}")), ("Shelf", "B & C")]));
    }
}
