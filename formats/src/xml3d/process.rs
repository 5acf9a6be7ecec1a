//! Processes, resources, and the links that say what implements what.

use std::collections::HashMap;

use serde_json::{Value, json};

use super::graph::{self, Graph};
use super::materials::field;
use super::numbers::Reader;
use super::outline::Tag;
use super::package::Package;
use crate::checker::{Checker, Meaning};
use crate::grammar::Node;
use crate::text::quote;

rules! {
    ENDS: Error, Reject, "3dxml.process.link-ends", "9.1 and 9.2", "An implement link has one source and one target.";
    SEMANTICS: Error, Survive, "3dxml.process.link-semantics", "9.1 and 9.2",
        "The source of an implement link has the semantics `Reference5`, and its target `Reference3`.";
    MAIN_TYPE: Error, Survive, "3dxml.process.resource-type", "9.2", "The extension that makes a reference a resource has `V_MainType`.";
    MANIKIN: Error, Survive, "3dxml.process.manikin", "9.4", "A manikin is a resource, and its weight and stature are percentiles from 0 to 100.";
}

const RESOURCE: &str = "PLMDELResTypingExtensionType";
const MANIKIN_TYPE: &str = "PLMResourceManikinRefExtensionType";

pub(super) struct Plan<'a> {
    pub processes: Graph<'a>,
    /// Each of these is by the number of a reference in its graph.
    pub times: HashMap<usize, f64>,
    pub resources: HashMap<usize, &'a str>,
    pub manikins: HashMap<usize, Value>,
    pub links: Vec<Value>,
}

impl<'a> Plan<'a> {
    pub fn read(package: &'a Package, products: &Graph<'a>, checker: &mut Checker) -> Self {
        let processes = Graph::read(package, &graph::PROCESSES, checker);
        let times = processes.objects.iter().enumerate().filter_map(|(number, object)| {
            let time = object.node.child("V_EstimatedTime")?;
            Some((
                number,
                Reader { if_faulty: Meaning::Clear, ..Reader::of(time, time.name()) }
                    .one(time.inner_text()?, checker)?,
            ))
        });
        let (times, (resources, manikins, mut links)) = (times.collect(), <(_, _, Vec<Value>)>::default());
        for (container, kind, graphs) in [
            ("DELFmiFunctionalModelImplementCnx", "process", [&processes, products]),
            ("DELRmiResourceModelImplCnx", "resource", [products, &processes]),
        ] {
            graph::require_unique(package.objects(container), checker);
            for (document, link) in package.objects(container).filter(|(_, link)| link.is_sound()) {
                let source = end(document, link, "Source", "Reference5", graphs[0], checker);
                let target = end(document, link, "Target", "Reference3", graphs[1], checker);
                links.push(json!({"kind": kind, "source": source, "target": target}));
            }
        }
        let mut plan = Self { processes, times, resources, manikins, links };
        for (number, object) in products.objects.iter().enumerate() {
            if let Some(tag) = package.models[object.document].outline.at(object.node) {
                plan.read_resource(number, tag, checker);
            }
        }
        plan
    }

    fn read_resource(&mut self, number: usize, reference: Tag<'a>, checker: &mut Checker) {
        let extension = |name| reference.all("Extension").find(|extension| extension.type_name() == name);
        if let Some(typing) = extension(RESOURCE) {
            match typing.child("V_MainType").or_else(|| typing.child("MainType")) {
                Some(kind) => self.resources.extend([(number, kind.text())]),
                None => checker.report(&MAIN_TYPE, typing, "the resource has no `V_MainType`"),
            }
        }
        let Some(manikin) = extension(MANIKIN_TYPE) else { return };
        if extension(RESOURCE).is_none() {
            checker.report(&MANIKIN, manikin, format!("the manikin has no extension of the type `{RESOURCE}`"));
        }
        let [weight, stature] = ["V_Weight", "V_Stature"].map(|name| {
            let tag = manikin.child(name)?;
            let value = Reader { if_faulty: Meaning::Clear, ..Reader::of(tag, name) }.one(tag.text(), checker)?;
            if !(0.0..=100.0).contains(&value) {
                checker.report(&MANIKIN, tag, format!("`{name}` is {value}, which is no percentile"));
            }
            Some(value)
        });
        let [population, gender] = ["V_Population", "V_Gender"].map(|name| manikin.child(name).map(Tag::text));
        self.manikins
            .insert(number, json!({"population": population, "gender": gender, "weight": weight, "stature": stature}));
    }
}

/// The ids on the path to one end of an implement link.
fn end<'a>(
    document: usize,
    link: Node<'_>,
    end: &str,
    semantics: &str,
    graph: &Graph<'a>,
    checker: &mut Checker,
) -> Option<Vec<&'a str>> {
    let role = format!("PLM_ImplementLink_{end}");
    let relations: Vec<_> =
        link.all("PLMRelation").filter(|&relation| field(relation, "C_Role") == Some(&role)).collect();
    let [relation] = relations[..] else {
        checker.report(
            &ENDS,
            link,
            format!("the link has {} relations in the role `{role}`, not one", relations.len()),
        );
        return None;
    };
    if let Some(written) = field(relation, "C_Semantics").filter(|written| *written != semantics) {
        checker.report(
            &SEMANTICS,
            relation,
            format!("`{role}` has the semantics {}, not `{semantics}`", quote(written)),
        );
    }
    Some(graph.ids(&graph.path(document, relation.child("Ids")?, None, checker)?))
}
