//! The types of attribute values and text.

use super::structure::StructureRules;
use crate::rule::Rule;
use crate::text::{self, quote};
use crate::xml;

/// One end of a range.
#[derive(Clone, Copy)]
pub(super) struct Bound {
    pub value: f64,
    pub inclusive: bool,
    /// -1 for a lower bound, 1 for an upper one.
    pub outwards: f64,
}

impl Bound {
    /// As in "must be ...".
    pub fn phrase(self) -> String {
        let relation = match (self.outwards < 0.0, self.inclusive) {
            (true, true) => "at least",
            (true, false) => "above",
            (false, true) => "at most",
            (false, false) => "below",
        };
        format!("{relation} {}", self.value)
    }

    pub fn admits(self, number: f64) -> bool {
        (number - self.value) * self.outwards < 0.0 || self.inclusive && number == self.value
    }

    /// Whether `number` is on the bound, or within a tenth of one that cannot be reached.
    pub fn is_touched_by(self, number: f64) -> bool {
        self.admits(number) && (number - self.value).abs() <= if self.inclusive { 0.0 } else { 0.1 }
    }
}

#[derive(Clone, Copy)]
pub(super) enum Base {
    Text,
    Real { may_be_infinite: bool },
    Integer,
    Word(&'static [&'static str]),
}

/// What an attribute or a text stands for.
#[derive(Clone, Copy)]
pub(super) enum Value {
    Real(f64),
    /// Kept apart from reals, which cannot tell neighbours above 2^53 from each other.
    Integer(i64),
    /// Of a word in its list, or of a text in its tree.
    Position(usize),
}

impl Value {
    pub fn approximately(self) -> f64 {
        match self {
            Self::Real(real) => real,
            Self::Integer(integer) => integer as f64,
            Self::Position(position) => position as f64,
        }
    }
}

/// A [`Value`] or none, in eight bytes. Only its type says how to read them.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Slot(u64);

impl Slot {
    /// For a value that is absent or faulty. These bits are a NaN and the complement of `i64::MIN`; neither is a value.
    pub const EMPTY: Self = Self(!i64::MIN.cast_unsigned());

    pub fn new(value: Value) -> Self {
        Self(match value {
            Value::Real(real) => real.to_bits(),
            Value::Integer(integer) => !integer.cast_unsigned(),
            Value::Position(position) => position as u64,
        })
    }

    pub fn get(self, kind: Type) -> Option<Value> {
        (self != Self::EMPTY).then(|| match kind.base {
            Base::Real { .. } => Value::Real(f64::from_bits(self.0)),
            Base::Integer => Value::Integer(!self.0.cast_signed()),
            Base::Text | Base::Word(_) => Value::Position(self.0 as usize),
        })
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Type {
    pub(super) base: Base,
    bounds: [Option<Bound>; 2],
}

impl Type {
    pub const TEXT: Self = Self::of(Base::Text);
    pub const REAL: Self = Self::of(Base::Real { may_be_infinite: false });
    /// A real number, or `INF`.
    pub const REAL_OR_INFINITE: Self = Self::of(Base::Real { may_be_infinite: true });
    pub const INTEGER: Self = Self::of(Base::Integer);

    const fn of(base: Base) -> Self {
        Self { base, bounds: [None; 2] }
    }

    pub const fn one_of(words: &'static [&'static str]) -> Self {
        Self::of(Base::Word(words))
    }

    pub const fn at_least(mut self, value: f64) -> Self {
        self.bounds[0] = Some(Bound { value, inclusive: true, outwards: -1.0 });
        self
    }

    pub const fn above(mut self, value: f64) -> Self {
        self.bounds[0] = Some(Bound { value, inclusive: false, outwards: -1.0 });
        self
    }

    pub const fn at_most(mut self, value: f64) -> Self {
        self.bounds[1] = Some(Bound { value, inclusive: true, outwards: 1.0 });
        self
    }

    pub(super) fn bounds(&self) -> impl Iterator<Item = Bound> {
        self.bounds.iter().flatten().copied()
    }

    /// A number or a word, whatever the bounds. Otherwise the rule and what is wrong.
    pub(super) fn parse(
        &self,
        written: &str,
        rules: &StructureRules,
        largest: f64,
    ) -> Result<Value, (&'static Rule, String)> {
        let not_a_number = |why: &str| (rules.number, format!("{} {why}", quote(written)));
        let number = xml::trim(written);
        let real = || match text::number(number) {
            Ok(value) if value.abs() > largest => Err(not_a_number("is too large for the format's precision")),
            other => other.map_err(not_a_number),
        };
        match self.base {
            Base::Word(words) => words.iter().position(|word| *word == written).map(Value::Position).ok_or_else(|| {
                (rules.word, format!("{} is none of {}", quote(written), text::list(words.iter().copied(), "or")))
            }),
            Base::Real { may_be_infinite: true } if number == "INF" => Ok(Value::Real(f64::INFINITY)),
            Base::Text | Base::Real { .. } => real().map(Value::Real),
            Base::Integer => {
                if let Some(integer) = text::integer(number) {
                    return Ok(Value::Integer(integer));
                }
                if !number.trim_start_matches(['+', '-']).bytes().all(|byte| byte.is_ascii_digit()) {
                    return Err(not_a_number("is not a whole number"));
                }
                // This names any fault but the size, such as a sign without digits.
                real()?;
                Err(not_a_number(&format!("is too large; a whole number is at most {} in magnitude", i64::MAX)))
            }
        }
    }
}
