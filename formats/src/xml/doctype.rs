//! The document type declaration. Its entities and attribute defaults change what a document says, so they are read.

use std::collections::HashMap;

use super::attributes::Attribute;
use super::cursor::{Cursor, trim};
use super::entities::{self, Entities};
use super::fault::Stop;
use super::instruction::check_instruction;
use super::rules::DOCTYPE;
use crate::error::Error;
use crate::limit::Limit;

pub(super) struct DeclaredAttribute {
    name: String,
    /// Any type but CDATA, which has its blanks collapsed.
    tokenised: bool,
    default: Option<String>,
}

pub(super) struct Doctype {
    pub entities: Entities,
    pub attributes: HashMap<String, Vec<DeclaredAttribute>>,
}

fn expect<T>(found: Option<T>, cursor: &Cursor<'_>, what: &str) -> Result<T, Stop> {
    found.ok_or_else(|| Stop::at(&DOCTYPE, cursor.offset, format!("expected {what} in the document type declaration")))
}

fn word(cursor: &mut Cursor<'_>, word: &str) -> Result<(), Stop> {
    expect(cursor.eat(word).then_some(()), cursor, &format!("`{word}`"))
}

fn space(cursor: &mut Cursor<'_>) -> Result<(), Stop> {
    expect(cursor.space().then_some(()), cursor, "a blank")
}

fn spaced_name<'a>(cursor: &mut Cursor<'a>) -> Result<&'a str, Stop> {
    space(cursor)?;
    expect(cursor.name(), cursor, "a name")
}

/// Skips `SYSTEM "..."` or `PUBLIC "..." "..."`, if it is next. A notation may leave out the second literal.
fn external_id(cursor: &mut Cursor<'_>, for_notation: bool) -> Result<bool, Stop> {
    if cursor.eat("PUBLIC") {
        space(cursor)?;
        let allowed = |c: char| c.is_ascii_alphanumeric() || " \n-'()+,./:=?;!*#@$_%".contains(c);
        expect(cursor.quoted().filter(|id| id.chars().all(allowed)), cursor, "a public identifier")?;
        if for_notation && trim(cursor.rest).starts_with('>') {
            return Ok(true);
        }
    } else if !cursor.eat("SYSTEM") {
        return Ok(false);
    }
    space(cursor)?;
    expect(cursor.quoted().map(|_| true), cursor, "a quoted address")
}

impl Doctype {
    /// Reads a whole declaration, from `<!DOCTYPE` to `>`.
    pub fn read(&mut self, mut cursor: Cursor<'_>, standalone: bool) -> Result<(), Stop> {
        let cursor = &mut cursor;
        word(cursor, "<!DOCTYPE")?;
        spaced_name(cursor)?;
        cursor.space();
        self.entities.incomplete = external_id(cursor, false)? && !standalone;
        cursor.space();
        if cursor.eat("[") {
            cursor.space();
            while !cursor.eat("]") {
                self.declaration(cursor)?;
                cursor.space();
            }
            cursor.space();
        }
        word(cursor, ">")?;
        expect(cursor.rest.is_empty().then_some(()), cursor, "nothing after `>`")
    }

    fn declaration(&mut self, cursor: &mut Cursor<'_>) -> Result<(), Stop> {
        if cursor.eat("<!--") {
            expect(cursor.until("--"), cursor, "`-->`")?;
            return word(cursor, ">");
        } else if cursor.eat("<?") {
            let offset = cursor.offset;
            return check_instruction(expect(cursor.until("?>"), cursor, "`?>`")?, offset);
        } else if cursor.eat("%") {
            expect(cursor.name(), cursor, "a name")?;
            word(cursor, ";")?;
            return Err(Error::Unsupported("a DTD with parameter entities cannot be read".to_owned()).into());
        } else if cursor.eat("<!ENTITY") {
            self.entity(cursor)?;
        } else if cursor.eat("<!ATTLIST") {
            self.attribute_list(cursor)?;
        } else if cursor.eat("<!NOTATION") {
            spaced_name(cursor)?;
            space(cursor)?;
            expect(external_id(cursor, true)?.then_some(()), cursor, "`SYSTEM` or `PUBLIC`")?;
        } else {
            word(cursor, "<!ELEMENT")?;
            spaced_name(cursor)?;
            space(cursor)?;
            if !cursor.eat("EMPTY") && !cursor.eat("ANY") {
                word(cursor, "(")?;
                self.content_group(cursor, 1)?;
            }
        }
        cursor.space();
        word(cursor, ">")
    }

    /// Checks a content model after its opening bracket. Documents are not validated against it.
    fn content_group(&self, cursor: &mut Cursor<'_>, depth: u64) -> Result<(), Stop> {
        self.entities.limits.require(Limit::Nesting, depth, || "the nesting of a DTD's content model".to_owned())?;
        let repeat = |cursor: &mut Cursor<'_>| ["?", "*", "+"].iter().any(|mark| cursor.eat(mark));
        let mut separator = None;
        loop {
            cursor.space();
            if cursor.eat("(") {
                self.content_group(cursor, depth + 1)?;
            } else if !(depth == 1 && separator.is_none() && cursor.eat("#PCDATA")) {
                expect(cursor.name(), cursor, "a name")?;
                repeat(cursor);
            }
            cursor.space();
            if cursor.eat(")") {
                repeat(cursor);
                return Ok(());
            }
            word(cursor, separator.get_or_insert(if cursor.rest.starts_with('|') { "|" } else { "," }))?;
        }
    }

    fn entity(&mut self, cursor: &mut Cursor<'_>) -> Result<(), Stop> {
        let parameter = trim(cursor.rest).starts_with('%') && cursor.space() && cursor.eat("%");
        let name = spaced_name(cursor)?;
        space(cursor)?;
        let text = if external_id(cursor, false)? {
            if cursor.space() && !parameter && cursor.eat("NDATA") {
                spaced_name(cursor)?;
            }
            None
        } else {
            let offset = cursor.offset;
            let literal =
                expect(cursor.quoted().filter(|text| !text.contains('%')), cursor, "a quoted value without `%`")?;
            Some(replacement_text(literal, offset)?)
        };
        if !parameter {
            self.entities.declared.entry(name.to_owned()).or_insert(text);
        }
        Ok(())
    }

    fn attribute_list(&mut self, cursor: &mut Cursor<'_>) -> Result<(), Stop> {
        let element = spaced_name(cursor)?;
        while cursor.space() && !cursor.rest.starts_with('>') {
            let name = expect(cursor.name(), cursor, "a name")?.to_owned();
            space(cursor)?;
            let tokenised = attribute_type(cursor)?;
            space(cursor)?;
            let mut default = None;
            if !cursor.eat("#REQUIRED") && !cursor.eat("#IMPLIED") {
                if cursor.eat("#FIXED") {
                    space(cursor)?;
                }
                let offset = cursor.offset;
                self.entities.normalise(
                    expect(cursor.quoted(), cursor, "a default")?,
                    offset,
                    default.insert(String::new()),
                )?;
            }
            self.attributes.entry(element.to_owned()).or_default().push(DeclaredAttribute { name, tokenised, default });
        }
        Ok(())
    }

    /// Adds the declared defaults to a tag's attributes.
    pub fn complete<'a>(
        &'a self,
        element: &str,
        attributes: &mut Vec<Attribute<'a>>,
        offset: u64,
    ) -> Result<(), Error> {
        let all = self.attributes.get(element).map_or(&[][..], Vec::as_slice);
        for (i, declared) in all.iter().enumerate() {
            self.entities.spend(i + attributes.len() + declared.default.as_ref().map_or(0, String::len))?;
            if all[..i].iter().any(|earlier| earlier.name == declared.name) {
                continue;
            }
            if let Some(default) =
                declared.default.as_ref().filter(|_| attributes.iter().all(|a| a.name != declared.name))
            {
                attributes.push(Attribute { name: &declared.name, value: default.into(), offset });
            }
            for attribute in attributes.iter_mut().filter(|a| declared.tokenised && a.name == declared.name) {
                attribute.value =
                    attribute.value.split(' ').filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ").into();
            }
        }
        Ok(())
    }
}

/// Skips an attribute's type, and says whether it is any but CDATA.
fn attribute_type(cursor: &mut Cursor<'_>) -> Result<bool, Stop> {
    match cursor.name() {
        Some("CDATA") => return Ok(false),
        Some("ID" | "IDREF" | "IDREFS" | "ENTITY" | "ENTITIES" | "NMTOKEN" | "NMTOKENS") => return Ok(true),
        Some("NOTATION") => space(cursor)?,
        Some(_) => return expect(None, cursor, "the type of an attribute"),
        None => {}
    }
    let mut opening = "(";
    while opening == "(" || !cursor.eat(")") {
        word(cursor, std::mem::replace(&mut opening, "|"))?;
        cursor.space();
        expect(cursor.token(), cursor, "a value")?;
        cursor.space();
    }
    Ok(true)
}

/// An entity's literal with character references replaced. References to entities wait until it is used.
fn replacement_text(literal: &str, offset: u64) -> Result<String, Stop> {
    let (mut cursor, mut text) = (Cursor::new(literal, 0), String::new());
    while let Some(plain) = cursor.until("&") {
        text.push_str(plain);
        match cursor.until(";") {
            Some(reference) if reference.starts_with('#') => text.push(entities::character(reference, offset)?),
            Some(name) if entities::is_name(name) => text.extend(["&", name, ";"]),
            _ => return Err(entities::bare_ampersand(offset)),
        }
    }
    Ok(text + cursor.rest)
}
