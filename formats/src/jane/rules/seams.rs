//! The rules of `assembly.xml`.

use super::clauses::ASSEMBLY;
use super::geometry;
use crate::checker::Checker;
use crate::error::Error;
use crate::grammar::Node;
use crate::jane::tract::Tract;

rules! {
    ZERO_BACK_TACKING: Warning, Survive, "jane.assembly.zero-back-tacking", ASSEMBLY,
        "A seam without back-tacking leaves the attributes out. The schema refuses 0; whether it is allowed is open.";
    BREAK_IN_SEAM: Warning, Accept, "jane.assembly.break", ASSEMBLY,
        "A `break` in a seam is allowed, but advised against.";
}

pub(super) fn check(assembly: Node<'_>, checker: &mut Checker) -> Result<(), Error> {
    for stitching in assembly.children().flat_map(|size| size.all("stitching")) {
        for seam in stitching.all("path").flat_map(Node::children).filter(|form| !form.is("strictSample")) {
            for attribute in
                ["beginBackTackingCount", "beginBackTackingLength", "endBackTackingCount", "endBackTackingLength"]
            {
                if seam.number(attribute) == Some(0.0) {
                    checker.report(&ZERO_BACK_TACKING, seam, format!("`{attribute}` is 0; leave it out"));
                }
            }
            if let Some(jump) = seam.descendants().find(|node| node.is("break")) {
                checker.report(&BREAK_IN_SEAM, jump, "the needle jumps here without cutting the thread");
            }
            if checker.thorough {
                Tract::all_of(seam).iter().try_for_each(|tract| geometry::check_tract(tract, stitching, checker))?;
            }
        }
    }
    Ok(())
}
