//! Elements and attributes outside the grammar that have a rule of their own.

use super::clauses::{ASSEMBLY, PRACTICE};
use super::descriptions::folded;
use crate::grammar::{Stranger, Welcome};
use crate::text::quote;

rules! {
    CUSTOM_MEASURE: Warning, Survive, "jane.2d.custom-measure", PRACTICE,
        "A size may have a custom attribute or element for a measure that the standard does not foresee. The schema \
         refuses it, and a reader may too.";
    RENAMED_MEASURE: Error, Survive, "jane.2d.renamed-measure", PRACTICE,
        "A measure that the standard foresees is not given in a custom attribute or element.";
    STRICT_SAMPLE: Error, Survive, "jane.assembly.strict-sample", ASSEMBLY,
        "`strictSample` lists needle points and nothing else: no `flags` and no `break`.";
}

const MEASURES: [&str; 6] = ["sizeUnit", "sizeValue", "footLength", "toeWidth", "foreFit", "heelFit"];

pub fn welcome(stranger: &Stranger<'_>) -> Welcome {
    let name = quote(stranger.name);
    match (stranger.parent, stranger.name) {
        ("geometryDependent", other) if !matches!(&*folded(other), "id" | "component" | "xmlns") => {
            let local = folded(other.rsplit(':').next().unwrap_or(other));
            match MEASURES.iter().find(|measure| folded(measure) == local) {
                Some(measure) => {
                    Welcome::Report(&RENAMED_MEASURE, format!("use the attribute `{measure}`, not {name}"))
                }
                None => Welcome::Report(&CUSTOM_MEASURE, format!("{name} is taken for a custom measure")),
            }
        }
        // Every other `point` has `flags` in its grammar.
        ("strictSample", "break") | ("point", "flags") => {
            Welcome::Report(&STRICT_SAMPLE, format!("{name} is not allowed in `strictSample`"))
        }
        _ => Welcome::Refuse,
    }
}
