//! Processes, resources, and what third parties add.

use super::assembly::{AXLES, FRAME, WHEELS};
use super::brief::Brief;
use super::builder::Builder;
use super::design::{Addition, Instance, Link, Model, Reference, Tree};
use super::traits::Trait::*;

pub(super) fn addition(kind: &str, fields: &[(&str, &str)]) -> Addition {
    Addition {
        kind: kind.to_owned(),
        fields: fields.iter().map(|(name, text)| ((*name).to_owned(), (*text).to_owned())).collect(),
    }
}

pub(super) fn typing(main_type: &str) -> Addition {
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
        let all = names.map(|name| {
            (name.to_owned(), brief.text(&format!("{}{}", random.pick(&["A", "P", "Q"]), random.whole(1, 99))))
        });
        all.into_iter().filter(|_| brief.has(ProcessAttributes)).collect()
    };
    let mut tree = Tree::default();
    for (i, name) in ["Build", "Paint", "Mount", "Tighten"].into_iter().enumerate().take(references) {
        let time = brief.has(ProcessAttributes).then(|| brief.random(name).between(5.0, 600.0));
        let (id, name, attributes) =
            (brief.id(first + i), brief.name(name), attributes(["V_ProcessType", "V_description"]));
        tree.references.push(Reference { id, name, attributes, time, ..Reference::default() });
    }
    let steps = [(0, 1, "Paint.1"), (0, 2, "Mount.1"), (0, 2, "Mount.2"), (2, 3, "Tighten.1")];
    for (i, (parent, reference, name)) in steps.into_iter().enumerate().take(instances) {
        let (id, name, attributes) =
            (brief.id(first + 4 + i), brief.name(name), attributes(["V_ProcessCategory", "V_description"]));
        tree.instances.push(Instance { id, name, parent, reference, attributes, ..Instance::default() });
    }
    tree
}

pub(super) fn add(brief: &Brief<'_>, model: &mut Model) {
    let needs_one = [SubProcesses, ProcessLinks, ResourceLinks, LoneProcess, ProcessAttributes];
    if !brief.has(NoProcess) || brief.has_any(&needs_one) {
        model.processes = processes(brief);
    }
    let mounting = if brief.has(SubProcesses) { vec![2, 3] } else { vec![1] };
    if brief.has(ProcessLinks) {
        let wheel = vec![AXLES[1], WHEELS[brief.random("wheel").whole(0, 1)]];
        model.process_links = vec![
            Link { source: vec![0], target: vec![FRAME] },
            Link { source: mounting.clone(), target: wheel.clone() },
        ];
        if brief.has(SubProcesses) {
            // One step works on two products, and one product takes two steps.
            let further = [wheel, vec![AXLES[0]]].map(|target| Link { source: vec![1], target });
            model.process_links.extend(further);
        }
    }
    let mut builder = Builder::new(brief, model);
    if brief.has_any(&[Resources, ResourceLinks]) {
        let (station, robot) = (builder.reference("Station"), builder.part("Robot"));
        let at = builder.instance(0, station, "Station.1");
        let robots = ["Robot.1", "Robot.2"].map(|name| builder.instance(station, robot, name));
        let model = &mut *builder.model;
        model.products.references[0].extensions.push(addition("PLMDELPPRContextExtensionType", &[]));
        model.products.instances[at].extensions.push(addition("PLMDELPPRResourceExtensionType", &[]));
        for (resource, main_type) in [(station, "1"), (robot, "2")] {
            model.products.references[resource].extensions.push(typing(main_type));
        }
        if brief.has(External) {
            model.products.references[3].extensions.push(typing("1"));
        }
        if brief.has(ResourceLinks) {
            let links = [(0, vec![0]), (0, mounting.clone()), (1, mounting)];
            model.resource_links =
                links.map(|(robot, target)| Link { source: vec![at, robots[robot]], target }).to_vec();
        }
    }
    if brief.has(Unused) {
        let idle = builder.reference("Crane");
        builder.model.products.references[idle].extensions.push(typing("1"));
    }
    if brief.has(Manikin) {
        let (manikin, random) = (builder.part("Fitter"), &mut brief.random("manikin"));
        builder.represent_by(manikin, "Fitter_Spec", Vec::new(), None);
        builder.instance(0, manikin, "Fitter.1");
        let [weight, stature] = [random.whole(5, 45), random.whole(55, 95)].map(|percentile| percentile.to_string());
        let fields = [("V_Population", "American"), ("V_Gender", "1"), ("V_Weight", &weight), ("V_Stature", &stature)];
        builder.model.products.references[manikin].extensions =
            vec![typing("Worker"), addition("PLMResourceManikinRefExtensionType", &fields)];
    }
    if brief.has(Crew) {
        let (welder, helper) = (builder.reference("Welder"), builder.reference("Helper"));
        for (reference, name) in [(welder, "Welder.1"), (welder, "Welder.2"), (helper, "Helper.1")] {
            builder.instance(0, reference, name);
        }
        let torch = builder.reference("Torch");
        builder.instance(welder, torch, "Torch.1");
        let fields = [("V_Population", "Japanese"), ("V_Gender", "0"), ("V_Weight", "0"), ("V_Stature", "0.5")];
        let references = &mut model.products.references;
        references[welder].extensions = vec![addition("PLMResourceManikinRefExtensionType", &fields), typing("Worker")];
        references[helper].extensions = vec![typing("Worker")];
        references[torch].extensions = vec![typing("2")];
    }
}

/// Extensions and customizations. The second reference is the frame, unless the root is the only part.
pub(super) fn add_additions(brief: &Brief<'_>, model: &mut Model) {
    let (products, random) = (&mut model.products, &mut brief.random("additions"));
    let [cost, lead, code] = [(); 3].map(|()| random.whole(10, 9999).to_string());
    let (part, shelf) = (1.min(products.references.len() - 1), brief.text("B & C"));
    let supply = |lead: &str| addition("SupplyExtensionType", &[("LeadTime", lead)]);
    if brief.has(Extensions) {
        let fields = [("Cost", &*cost), ("Currency", "EUR")];
        products.instances[AXLES[0]].extensions.push(addition("CostExtensionType", &fields));
        products.references[part].extensions.push(supply(&lead));
    }
    if brief.has(MoreExtensions) {
        products.references[3].extensions.splice(0..0, [supply(&cost), supply(&brief.text("on order"))]);
        for shape in model.representations.iter_mut().take(1) {
            shape.extensions.push(addition("SourceExtensionType", &[("Drawing", &code)]));
        }
        for step in model.processes.references.iter_mut().take(1) {
            step.extensions.push(addition("DELAsmGenericFunctionRefExtensionType", &[]));
        }
    }
    if brief.has(OddValues) {
        let fields = [("Code", "007"), ("Note", ""), ("Ratio", "1.50"), ("Approved", "true")];
        products.references[part].extensions.push(addition("RecordExtensionType", &fields));
        for step in model.processes.references.iter_mut().take(1) {
            step.time = Some(0.0);
            let texts = [("V_description", ""), ("V_ProcessType", "010")];
            step.attributes.extend(texts.map(|(name, text)| (name.to_owned(), text.to_owned())));
        }
    }
    if brief.has(Customized) {
        let fields = [("StockCode", &*format!("S-{code}")), ("Shelf", &shelf)];
        products.references[part].customization = Some(addition("StockedPart", &fields));
    }
    if brief.has(AllCustomized) {
        for instance in products.instances.iter_mut().take(1) {
            instance.customization = Some(addition("FittedPart", &[("Torque", &lead)]));
        }
        for shape in model.representations.iter_mut().take(1) {
            shape.customization = Some(addition("ScannedShape", &[("Scanner", &code)]));
        }
        for step in model.processes.references.iter_mut().skip(1).take(1) {
            step.customization = Some(addition("CostedStep", &[("Rate", &cost)]));
        }
        for material in model.materials.iter_mut().take(1) {
            material.customization = Some(addition("BoughtMaterial", &[("Supplier", &shelf)]));
        }
    }
}
