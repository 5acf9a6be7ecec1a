//! The writer and editor that every other is compared with.

use cutcert_generators::patch;
use serde::Deserialize;
use serde_json::Value;

use crate::suite::Suite;

impl Suite {
    /// The reference writer and editor: carries out a brief, on `input` if it is a change, for a file called `name`.
    pub fn follow_brief(&self, brief: &Value, input: &[u8], name: &str) -> Result<Vec<u8>, String> {
        saved_as(self, follow(self, brief, input)?, name)
    }
}

fn follow(suite: &Suite, brief: &Value, input: &[u8]) -> Result<Vec<u8>, String> {
    if let Some(operations) = brief.get("operations") {
        return patch::apply(input, &Vec::deserialize(operations).map_err(|error| error.to_string())?);
    }
    let field = |name: &str| brief[name].as_str().ok_or(format!("the brief lacks `{name}`"));
    Ok((suite.authoring.build)(&brief["design"], field("area")?, field("level")?)?.bytes)
}

/// A document that is named after its archive takes the archive's new name.
fn saved_as(suite: &Suite, bytes: Vec<u8>, name: &str) -> Result<Vec<u8>, String> {
    let (mut entries, generated) = (patch::unpack(&bytes)?, format!("input.{}", suite.format().extensions[0]));
    let [only] = &mut entries[..] else { return Ok(bytes) };
    if only.name == generated {
        name.clone_into(&mut only.name);
    }
    Ok(patch::repack(entries, &Default::default()))
}
