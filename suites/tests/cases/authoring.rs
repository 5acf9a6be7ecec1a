//! Briefs can be carried out, and changes show in what is checked.

use cutcert_formats::{Options, Source};
use cutcert_suites::authoring::Built;
use cutcert_suites::{Purpose, Suite};
use libtest_mimic::Failed;
use serde_json::{Value, json};

use crate::support::require;

fn reader(suite: &'static Suite, id: &str) -> &'static Purpose {
    suite.purposes().iter().find(|purpose| purpose.id == id).expect(id)
}

/// Writes a design at the area and level of its purpose. The file must trip no rule.
fn conforming(suite: &Suite, purpose: &Purpose, design: &Value) -> Result<Built, Failed> {
    let built = (suite.authoring().build)(design, purpose.area, purpose.level)
        .map_err(|why| format!("{}: {why}", purpose.id))?;
    let source = Source::from_bytes(&format!("input.{}", suite.format().extensions[0]), built.bytes.clone());
    let report = suite.format().check(&source, &Options::default())?;
    require(report.findings.is_empty(), format!("{}: {:?}", purpose.id, report.findings))?;
    Ok(built)
}

pub fn briefs_build(suite: &'static Suite, seed: u64) -> Result<(), Failed> {
    for id in suite.authoring().briefs {
        let purpose = reader(suite, id);
        let built = conforming(suite, purpose, &purpose.design(seed))?;
        let is_judged = built.checks.first().is_some_and(|(_, expected)| !expected.is_empty());
        require(is_judged, format!("nothing is expected of {id}"))?;
    }
    Ok(())
}

pub fn changes_show(suite: &'static Suite, seed: u64) -> Result<(), Failed> {
    for change in suite.authoring().changes {
        let purpose = reader(suite, change.purpose);
        let mut design = purpose.design(seed);
        let before = conforming(suite, purpose, &design)?;
        let mut pointers = (0..9).map(|position| change.pointer.replace('*', &position.to_string()));
        let pointer = pointers.find(|pointer| design.pointer(pointer).is_some()).expect(change.name);
        let value = design.pointer_mut(&pointer).expect(change.name);
        *value = (change.alter)(value);
        let after = conforming(suite, purpose, &design)?;
        require(json!(before.checks) != json!(after.checks), format!("{} does not show", change.name))?;
    }
    Ok(())
}

pub fn changes_something(purpose: &Purpose, seeds: u64) -> Result<(), Failed> {
    let is_idle = |seed: &u64| purpose.case(*seed).brief.is_none_or(|brief| brief["operations"][0].is_null());
    let seeds = if purpose.is_large() { 1 } else { seeds + 2 };
    (0..seeds).find(is_idle).map_or(Ok(()), |seed| Err(format!("seed {seed} asks for no change").into()))
}

pub fn senseless_solid_is_an_error() -> Result<(), Failed> {
    let build = Suite::named("ptx").unwrap().authoring().build;
    let shapes =
        [json!({"sphere": {"radius": -1}}), json!({"sphere": {"radius": 1e6}}), json!({"revolution": {"steps": []}})];
    for shape in shapes {
        require(build(&json!({"shape": shape}), "solids", "basic").is_err(), format!("{shape} was built"))?;
    }
    Ok(())
}

pub fn missing_point_is_an_error() -> Result<(), Failed> {
    let suite = Suite::named("rwpm").unwrap();
    let mut design = reader(suite, "rwpm.patterns.marks").design(1);
    design["pieces"][0]["marks"][0]["at"] = json!(9999);
    let why = (suite.authoring().build)(&design, "patterns", "full").err();
    require(why.as_ref().is_some_and(|why| why.contains("names a point")), format!("the error is {why:?}"))
}
