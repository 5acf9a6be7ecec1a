//! The inside of a start tag.

use std::borrow::Cow;
use std::collections::HashSet;

use super::cursor::Cursor;
use super::entities::Entities;
use super::fault::Stop;
use super::rules::{DUPLICATE_ATTRIBUTE, SYNTAX};
use crate::text::quote;

pub(crate) struct Attribute<'a> {
    pub name: &'a str,
    pub value: Cow<'a, str>,
    pub offset: u64,
}

/// Reads the attributes that follow an element's name.
pub(super) fn parse<'a>(mut cursor: Cursor<'a>, entities: &Entities) -> Result<Vec<Attribute<'a>>, Stop> {
    let mut attributes: Vec<Attribute<'a>> = Vec::new();
    loop {
        let spaced = cursor.space();
        if cursor.rest.is_empty() {
            break;
        }
        let offset = cursor.offset;
        let syntax = |message: String| Stop::at(&SYNTAX, offset, message);
        let name =
            cursor.name().ok_or_else(|| syntax("expected the name of an attribute, or the end of the tag".into()))?;
        if !spaced {
            return Err(syntax(format!("there is no blank before the attribute {}", quote(name))));
        }
        if !cursor.equals() {
            return Err(syntax(format!("the attribute {} has no `=` and value", quote(name))));
        }
        let raw = cursor.quoted().ok_or_else(|| syntax(format!("the value of {} is not in quotes", quote(name))))?;
        let mut value = Cow::Borrowed(raw);
        if raw.bytes().any(|byte| byte < b' ' || byte == b'&' || byte == b'<') {
            value = Cow::Owned(String::new());
            entities.normalise(raw, offset, value.to_mut())?;
        }
        attributes.push(Attribute { name, value, offset });
    }
    match repeated(&attributes) {
        Some(again) => {
            Err(Stop::at(&DUPLICATE_ATTRIBUTE, again.offset, format!("{} is given twice", quote(again.name))))
        }
        None => Ok(attributes),
    }
}

fn repeated<'a, 'b>(attributes: &'a [Attribute<'b>]) -> Option<&'a Attribute<'b>> {
    if attributes.len() > 16 {
        let mut seen = HashSet::new();
        return attributes.iter().find(|attribute| !seen.insert(attribute.name));
    }
    let earlier = |i: usize| attributes[..i].iter().any(|other| other.name == attributes[i].name);
    (1..attributes.len()).find(|&i| earlier(i)).map(|i| &attributes[i])
}
