//! Instances checked against the schema.

use super::schema::{self, Attribute, Entity, Type};
use crate::checker::{Checker, Meaning, Place};
use crate::coverage::Kind;
use crate::part21::{Exchange, Instance, Span, Value};
use crate::rule::Rule;
use crate::text::{FIRST_INEXACT, list, quote};
use cutcert_geometry::Point;

rules! {
    SCHEMA: Error, Reject, "rwpm.schema", "4", "The header names the schema `RWPM_SCHEMA`.";
    UNKNOWN: Error, Reject, "rwpm.entity.unknown", "4.2", "Every instance is of an entity of the schema.";
    USER_DEFINED: Warning, Survive, "rwpm.entity.user-defined", "4.2", "No instance is of a user-defined entity, which the protocol gives no meaning.";
    ABSTRACT: Error, Reject, "rwpm.entity.abstract", "4.2.4, 4.2.6, 4.2.11", "An abstract supertype is instantiated only through a subtype.";
    COMPLEX: Error, Reject, "rwpm.entity.complex", "4.2.4, 4.2.6, 4.2.11",
        "A complex instance has one record for an entity and one for each of its supertypes, and no other.";
    RECORD_ORDER: Warning, Survive, "rwpm.entity.record-order", "ISO 10303-21, external mapping",
        "The records of a complex instance are in alphabetical order.";
    COUNT: Error, Reject, "rwpm.attribute.count", "4.2", "An instance has one parameter for each attribute.";
    MISSING: Error, Reject, "rwpm.attribute.missing", "4.2", "Only an optional attribute is `$`.";
    TYPE: Error, Reject, "rwpm.attribute.type", "4.2", "A value is of its attribute's type, and a reference leads to the stated entity or a subtype.";
    INTEGER: Error, Survive, "rwpm.attribute.integer-for-real", "4.2", "A real is written with a point.";
    RANGE: Warning, Survive, "rwpm.attribute.range", "4.2", "A number is small enough for double precision.";
    UNLISTED: Error, Reject, "rwpm.attribute.unlisted", "4.1", "An enumerated or Boolean value is one of those of its type.";
    TOO_FEW: Error, Reject, "rwpm.aggregate.too-few", "4.2", "A list or set has at least as many members as its lower bound.";
    REPEATED: Error, Reject, "rwpm.aggregate.repeated", "4.2, Appendix B", "No instance is twice in a set, or in a list of unique members.";
}

pub(super) struct Model {
    pub file: Exchange,
    /// For each instance, its entity if that is known.
    entities: Vec<Option<Entity>>,
    /// For each instance, its attributes if they are as the schema asks.
    attributes: Vec<Option<Span>>,
}

type Fault = (&'static Rule, String);

impl Model {
    /// `None` if the file is of another schema.
    pub fn new(mut file: Exchange, checker: &mut Checker) -> Option<Self> {
        if let Some((place, names)) = file.schemas().filter(|(_, names)| !names.is_empty())
            && !names.iter().any(|name| name.eq_ignore_ascii_case("RWPM_SCHEMA"))
        {
            checker.report(&SCHEMA, place, format!("the file's schema is {}, not `RWPM_SCHEMA`", list(names, "and")));
            return None;
        }
        let classified = (0..file.instances.len()).map(|index| {
            let instance = file.instances[index];
            classify(&mut file, &instance, checker).unwrap_or_else(|(rule, why)| {
                checker.report(rule, file.place(instance.at as usize), format!("`#{}` {why}", instance.name));
                (None, None)
            })
        });
        let (entities, attributes) = classified.unzip();
        let mut model = Self { file, entities, attributes };
        for index in 0..model.entities.len() {
            if model.node(index).is_some_and(|node| !node.check(checker)) {
                model.attributes[index] = None;
            }
        }
        Some(model)
    }

    fn node(&self, index: usize) -> Option<Node<'_>> {
        Some(Node {
            model: self,
            index,
            entity: self.entities[index]?,
            values: self.file.values(self.attributes[index]?),
        })
    }

    /// The instances whose attributes are as the schema asks.
    pub fn nodes(&self) -> impl Iterator<Item = Node<'_>> {
        (0..self.entities.len()).filter_map(|index| self.node(index))
    }

    pub fn all(&self, entity: Entity) -> impl Iterator<Item = Node<'_>> {
        (0..self.entities.len())
            .filter(move |&index| self.entities[index] == Some(entity))
            .filter_map(|index| self.node(index))
    }

    /// Whether the file has, or may have, an instance of `entity`.
    pub fn may_hold(&self, entity: Entity) -> bool {
        self.file.is_partial || self.entities.iter().any(|classified| classified.is_none_or(|known| known == entity))
    }
}

/// The entity of an instance, and its parameters in the order of the attributes.
fn classify(
    file: &mut Exchange,
    instance: &Instance,
    checker: &mut Checker,
) -> Result<(Option<Entity>, Option<Span>), Fault> {
    let entity_of = |keyword: Span| {
        let word = file.word(keyword);
        Entity::named(word).ok_or_else(|| {
            let rule = if word.starts_with(b"!") { &USER_DEFINED } else { &UNKNOWN };
            (rule, format!("is a {}, which the schema does not have", quote(&String::from_utf8_lossy(word))))
        })
    };
    let (entity, parameters) = match file.records(instance) {
        [] => return Ok((None, None)),
        [record] if !instance.is_complex => (entity_of(record.keyword)?, record.parameters),
        records => {
            let mut parts = records
                .iter()
                .map(|record| Ok((entity_of(record.keyword)?, record.parameters)))
                .collect::<Result<Vec<_>, Fault>>()?;
            if !parts.is_sorted_by_key(|(entity, _)| entity.definition().keyword) {
                let message = format!("the records of `#{}` are not in alphabetical order", instance.name);
                checker.report(&RECORD_ORDER, file.place(instance.at as usize), message);
            }
            parts.sort_by_key(|(entity, _)| entity.lineage().count());
            let leaf = parts[parts.len() - 1].0;
            if !leaf.lineage().eq(parts.iter().rev().map(|(entity, _)| *entity)) {
                return Err((&COMPLEX, "has records that are not one entity and its supertypes".to_owned()));
            }
            let mut given = 0;
            for (entity, parameters) in &parts {
                given += file.values(*parameters).len();
                if given != entity.definition().attributes.len() {
                    return Err((
                        &COUNT,
                        format!("has the wrong number of parameters in `{}`", entity.definition().keyword),
                    ));
                }
            }
            (leaf, file.join(&parts.iter().map(|(_, parameters)| *parameters).collect::<Vec<_>>()))
        }
    };
    if entity.is_abstract() {
        return Err((&ABSTRACT, format!("is a `{}`, which is abstract", entity.definition().keyword)));
    }
    Ok((Some(entity), Some(parameters)))
}

/// An instance. Its accessors take an attribute's name, and give `None` for what is unset or has a fault.
#[derive(Clone, Copy)]
pub(super) struct Node<'a> {
    model: &'a Model,
    pub index: usize,
    pub entity: Entity,
    values: &'a [Value],
}

impl<'a> Node<'a> {
    pub fn place(self) -> Place<'static> {
        self.model.file.place(self.model.file.instances[self.index].at as usize)
    }

    /// Its name, for a message.
    pub fn label(self) -> String {
        format!("`#{}`", self.model.file.instances[self.index].name)
    }

    pub fn report(self, checker: &mut Checker, rule: &'static Rule, why: &str) {
        checker.report(rule, self.place(), format!("{} {why}", self.label()));
    }

    fn value(self, name: &str) -> Option<Value> {
        let position = self.entity.definition().attributes.iter().position(|attribute| attribute.name == name);
        debug_assert!(position.is_some() || schema::has_attribute(name), "no attribute is called `{name}`");
        Some(self.values[position?])
    }

    pub fn number(self, name: &str) -> Option<f64> {
        let (Value::Real(number) | Value::Integer(number)) = self.value(name)? else { return None };
        Some(number)
    }

    /// A string, or the name of an enumerated value.
    pub fn text(self, name: &str) -> Option<&'a str> {
        match self.value(name)? {
            Value::Text(text) => Some(self.model.file.text(text)),
            Value::Enumeration(word) => std::str::from_utf8(self.model.file.word(word)).ok(),
            Value::Unset
            | Value::Derived
            | Value::Integer(_)
            | Value::Real(_)
            | Value::Binary
            | Value::Reference(_)
            | Value::List(_)
            | Value::Typed
            | Value::Faulty => None,
        }
    }

    fn follow(self, value: Value) -> Option<Self> {
        let Value::Reference(index) = value else { return None };
        self.model.node(index as usize)
    }

    pub fn child(self, name: &str) -> Option<Self> {
        self.follow(self.value(name)?)
    }

    fn items(self, name: &str) -> &'a [Value] {
        if let Some(Value::List(items)) = self.value(name) { self.model.file.values(items) } else { &[] }
    }

    pub fn count(self, name: &str) -> usize {
        self.items(name).len()
    }

    pub fn member(self, name: &str, position: usize) -> Option<Self> {
        self.follow(*self.items(name).get(position)?)
    }

    pub fn members(self, name: &str) -> Option<Vec<Self>> {
        self.items(name).iter().map(|&item| self.follow(item)).collect()
    }

    /// The two numbers of a point or a delta.
    pub fn pair(self) -> Option<Point> {
        let &[Value::Real(x) | Value::Integer(x), Value::Real(y) | Value::Integer(y)] = self.values else {
            return None;
        };
        Some(Point::new(x, y))
    }

    pub fn point(self, name: &str) -> Option<Point> {
        self.child(name)?.pair()
    }

    /// Reports what is wrong with its attributes, and says whether they can be used.
    fn check(self, checker: &mut Checker) -> bool {
        let definition = self.entity.definition();
        if self.values.len() != definition.attributes.len() {
            let (given, wanted) = (self.values.len(), definition.attributes.len());
            self.report(
                checker,
                &COUNT,
                &format!("has {given} parameters, but `{}` has {wanted} attributes", definition.keyword),
            );
            return false;
        }
        if checker.wants_coverage() {
            self.cover(checker);
        }
        let mut is_usable = true;
        for (attribute, &value) in definition.attributes.iter().zip(self.values) {
            is_usable &= value != Value::Faulty;
            let Some((rule, why)) =
                self.fault(attribute.kind, value).filter(|_| !(attribute.is_optional && value == Value::Unset))
            else {
                continue;
            };
            let meaning = Meaning::unclear_if(rule.id != INTEGER.id);
            let message = format!("`{}` of the `{}` {} {why}", attribute.name, definition.keyword, self.label());
            checker.report_as(meaning, rule, self.place(), message);
            if rule.id == RANGE.id {
                checker.leave_unchecked("what depends on a number beyond double precision".to_owned());
            }
            is_usable &= meaning == Meaning::Clear;
        }
        is_usable
    }

    fn fault(self, kind: Type, value: Value) -> Option<Fault> {
        let file = &self.model.file;
        match (kind, value) {
            (_, Value::Faulty) | (Type::Text, Value::Text(_)) => None,
            (_, Value::Unset) => Some((&MISSING, "has a `$`, but needs a value".to_owned())),
            (Type::Real | Type::Integer, Value::Real(number) | Value::Integer(number)) if !number.is_finite() => {
                Some((&RANGE, "is too large to hold".to_owned()))
            }
            (Type::Integer, Value::Integer(number)) if number.abs() >= FIRST_INEXACT => {
                Some((&RANGE, "is too large to hold exactly".to_owned()))
            }
            (Type::Real, Value::Real(_)) | (Type::Integer, Value::Integer(_)) => None,
            (Type::Real, Value::Integer(_)) => Some((&INTEGER, "is an integer; a real has a point".to_owned())),
            (Type::Enumeration(allowed), Value::Enumeration(word)) => {
                let word = file.word(word);
                (!allowed.iter().any(|listed| listed.as_bytes() == word)).then(|| {
                    (
                        &UNLISTED,
                        format!(
                            "is {}, not {}",
                            quote(&String::from_utf8_lossy(word)),
                            list(allowed.iter().copied(), "or")
                        ),
                    )
                })
            }
            (Type::One(wanted), Value::Reference(index)) => {
                let target = &file.instances[index as usize];
                let found = match self.model.entities[index as usize] {
                    Some(entity) if entity.lineage().any(|ancestor| ancestor == wanted) => return None,
                    Some(entity) => entity.definition().keyword,
                    None if file.word(file.records(target).first()?.keyword).starts_with(b"!") => "user-defined entity",
                    None => return None,
                };
                Some((
                    &TYPE,
                    format!("refers to `#{}`, a `{found}`, not to a `{}`", target.name, wanted.definition().keyword),
                ))
            }
            (Type::Many { of, least, distinct }, Value::List(items)) => {
                let items = file.values(items);
                if items.len() < least {
                    return Some((&TOO_FEW, format!("has {} members, but needs at least {least}", items.len())));
                }
                let repeated = || {
                    let position = |item: &Value| if let Value::Reference(index) = item { Some(*index) } else { None };
                    let mut members: Vec<u32> = items.iter().filter_map(position).collect();
                    members.sort_unstable();
                    let twice = members.windows(2).find(|pair| pair[0] == pair[1])?[0];
                    Some((&REPEATED, format!("holds `#{}` twice", file.instances[twice as usize].name)))
                };
                items.iter().find_map(|&item| self.fault(Type::One(of), item)).or_else(|| distinct.then(repeated)?)
            }
            _ => {
                let wanted = match kind {
                    Type::Real => "a real".to_owned(),
                    Type::Integer => "an integer".to_owned(),
                    Type::Text => "a string".to_owned(),
                    Type::Enumeration(_) => "an enumerated value".to_owned(),
                    Type::One(entity) => format!("a reference to a `{}`", entity.definition().keyword),
                    Type::Many { .. } => "a list in parentheses".to_owned(),
                };
                Some((&TYPE, format!("is not {wanted}")))
            }
        }
    }

    fn cover(self, checker: &mut Checker) {
        for ancestor in self.entity.lineage() {
            checker.cover(Kind::Element, || ancestor.definition().keyword.to_owned());
        }
        for (attribute @ Attribute { name, kind, .. }, value) in
            self.entity.definition().attributes.iter().zip(self.values)
        {
            let item = || self.entity.item(attribute);
            checker.cover(if *value == Value::Unset { Kind::Absent } else { Kind::Attribute }, item);
            match (*kind, value) {
                (Type::Enumeration(_), _) => {
                    checker.cover(Kind::Value, || format!("{} {}", item(), self.text(name).unwrap_or("")))
                }
                (Type::Many { least, .. }, Value::List(_)) if self.count(name) <= least => {
                    checker.cover(if self.count(name) == least { Kind::AtLimit } else { Kind::PastLimit }, item);
                }
                (Type::Real | Type::Integer | Type::Text | Type::One(_) | Type::Many { .. }, _) => {}
            }
        }
    }
}
