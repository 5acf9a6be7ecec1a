//! The formulas of annex A.2, compiled to postfix steps.

use cutcert_geometry::Point3;

use super::texture::Textures;
use super::values::Id;
use crate::checker::{Checker, Meaning};
use crate::coverage::{Item, Kind};
use crate::error::Error;
use crate::grammar::Node;
use crate::limit::Limit;
use crate::text::{self, quote};

rules! {
    SYNTAX: Error, Reject, "amf.formula.syntax", "A.2",
        "A share or a colour channel is a number, or a well-formed formula in `x`, `y` and `z` with the listed operators \
         and functions, each with its number of arguments.";
}

/// An operator or a function. Arguments that are left out are 0.
struct Operation {
    name: &'static str,
    /// How tightly a binary operator binds; 0 for the rest.
    level: u8,
    arguments: [usize; 2],
    apply: fn([f64; 4]) -> f64,
}

const fn binary(name: &'static str, level: u8, apply: fn([f64; 4]) -> f64) -> Operation {
    Operation { name, level, arguments: [2, 2], apply }
}

const fn function(name: &'static str, least: usize, most: usize, apply: fn([f64; 4]) -> f64) -> Operation {
    Operation { name, level: 0, arguments: [least, most], apply }
}

const POWER: u8 = 5;

/// Of two names that begin alike, the longer comes first.
static OPERATIONS: &[Operation] = &[
    binary("^", POWER, |[a, b, ..]| a.powf(b)),
    binary("*", 4, |[a, b, ..]| a * b),
    binary("/", 4, |[a, b, ..]| a / b),
    binary("%", 4, |[a, b, ..]| a % b),
    binary("+", 3, |[a, b, ..]| a + b),
    binary("-", 3, |[a, b, ..]| a - b),
    binary("=", 2, |[a, b, ..]| f64::from(a == b)),
    binary("<=", 2, |[a, b, ..]| f64::from(a <= b)),
    binary("<", 2, |[a, b, ..]| f64::from(a < b)),
    binary(">=", 2, |[a, b, ..]| f64::from(a >= b)),
    binary(">", 2, |[a, b, ..]| f64::from(a > b)),
    binary("and", 1, |[a, b, ..]| f64::from(a != 0.0 && b != 0.0)),
    binary("&", 1, |[a, b, ..]| f64::from(a != 0.0 && b != 0.0)),
    binary("or", 1, |[a, b, ..]| f64::from(a != 0.0 || b != 0.0)),
    binary("|", 1, |[a, b, ..]| f64::from(a != 0.0 || b != 0.0)),
    binary("xor", 1, |[a, b, ..]| f64::from((a != 0.0) != (b != 0.0))),
    function("mod", 2, 2, |[a, b, ..]| a % b),
    function("sin", 1, 1, |[a, ..]| a.sin()),
    function("cos", 1, 1, |[a, ..]| a.cos()),
    function("tan", 1, 1, |[a, ..]| a.tan()),
    function("asin", 1, 1, |[a, ..]| a.asin()),
    function("acos", 1, 1, |[a, ..]| a.acos()),
    function("atan", 1, 1, |[a, ..]| a.atan()),
    function("floor", 1, 1, |[a, ..]| a.floor()),
    function("ceil", 1, 1, |[a, ..]| a.ceil()),
    function("sqrt", 1, 1, |[a, ..]| a.sqrt()),
    function("ln", 1, 1, |[a, ..]| a.ln()),
    function("log10", 1, 1, |[a, ..]| a.log10()),
    function("exp", 1, 1, |[a, ..]| a.exp()),
    function("abs", 1, 1, |[a, ..]| a.abs()),
    function("max", 2, 2, |[a, b, ..]| a.max(b)),
    function("min", 2, 2, |[a, b, ..]| a.min(b)),
    function("rand", 2, 4, rand),
];
static NEGATE: Operation = function("unary -", 1, 1, |[a, ..]| -a);
static NOT: Operation = function("!", 1, 1, |[a, ..]| f64::from(a == 0.0));

/// The work for one random number grows with its position `k`, so later ones have no value.
const LAST_DRAW: f64 = 1000.0;

/// The pseudo-random spatial map of annex A.4: a combined Tausworthe generator, seeded by the point.
fn rand([x, y, z, k]: [f64; 4]) -> f64 {
    if k > LAST_DRAW {
        return f64::NAN;
    }
    let mix = |seed: u32| seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223) & 0x7FFF_FFFF;
    let mut state = [x, y, z].map(|coordinate| mix((coordinate as f32).to_bits()));
    for i in (0..3).chain(0..3) {
        state[i] = mix(state[i] ^ state[(i + 2) % 3]);
    }
    for _ in 0..k as u32 + 10 {
        for (word, (tap, down, mask, up)) in state.iter_mut().zip([(13, 19, !1, 12), (2, 25, !7, 4), (3, 11, !15, 17)])
        {
            *word = (*word & mask) << up ^ (*word << tap ^ *word) >> down;
        }
    }
    f64::from(state[0] ^ state[1] ^ state[2]) / f64::from(u32::MAX)
}

#[derive(Clone, Copy)]
enum Step {
    Number(f64),
    Coordinate(usize),
    Apply(&'static Operation, usize),
    /// `tex`, with its count of arguments and, if the first is a number with at most a sign, that texture.
    Sample(usize, Option<Id>),
}

/// The default is 0.
#[derive(Default)]
pub(super) struct Formula(Vec<Step>);

pub(super) fn features() -> Vec<Item> {
    let names = OPERATIONS.iter().chain([&NEGATE, &NOT]).map(|operation| operation.name).chain(["tex"]);
    names.map(|name| Item::new(Kind::Value, format!("formula {name}"))).collect()
}

impl Formula {
    /// The formula in an element; 0 if a finding says what is wrong with it.
    pub fn read(node: Node<'_>, if_faulty: Meaning, checker: &mut Checker) -> Result<Self, Error> {
        let written = node.inner_text().unwrap_or("").trim();
        let deepest = checker.limits.get(Limit::Nesting);
        let mut parser = Parser {
            rest: written,
            last_number: "",
            steps: Vec::new(),
            depth: 0,
            deepest,
            most: checker.limits.get(Limit::Elements),
        };
        let parsed = match parser.expression(1) {
            Ok(()) if !parser.rest.is_empty() => Err("expected an operator"),
            other => other,
        };
        checker.limits.require(Limit::Nesting, parser.depth, || "the nesting of a formula".to_owned())?;
        checker.limits.require(Limit::Elements, parser.steps.len() as u64, || "the length of a formula".to_owned())?;
        if let Err(why) = parsed {
            let at = if parser.rest.is_empty() { "its end".to_owned() } else { quote(parser.rest) };
            let why = if why == "expected an operator" && parser.rest.starts_with(')') {
                "no `(` matches the `)`"
            } else {
                why
            };
            checker.report_as(if_faulty, &SYNTAX, node, format!("in the formula {}, {why} at {at}", quote(written)));
            return Ok(Self::default());
        }
        for step in &parser.steps {
            match step {
                Step::Apply(operation, _) => checker.cover(Kind::Value, || format!("formula {}", operation.name)),
                Step::Sample(..) => checker.cover(Kind::Value, || "formula tex".to_owned()),
                Step::Number(_) | Step::Coordinate(_) => {}
            }
        }
        Ok(Self(parser.steps))
    }

    pub fn textures(&self) -> impl Iterator<Item = Id> {
        self.0.iter().filter_map(|step| if let Step::Sample(_, texture) = step { *texture } else { None })
    }

    /// Its value at a point of the object; 0 where it has no finite one.
    pub fn at(&self, point: Point3, textures: &Textures<'_>) -> f64 {
        fn pop(stack: &mut Vec<f64>, count: usize) -> [f64; 4] {
            let mut taken = stack.drain(stack.len() - count..);
            std::array::from_fn(|_| taken.next().unwrap_or(0.0))
        }
        let mut stack = Vec::new();
        for &step in &self.0 {
            let value = match step {
                Step::Number(number) => number,
                Step::Coordinate(axis) => <[f64; 3]>::from(point)[axis],
                Step::Apply(operation, count) => (operation.apply)(pop(&mut stack, count)),
                Step::Sample(count, written) => {
                    let [computed, u, v, w] = pop(&mut stack, count);
                    // A result too large to be exact might be any of several ids, so it is none of them.
                    let id = written.or((computed.abs() < text::FIRST_INEXACT).then_some(computed as Id));
                    id.and_then(|id| textures.get(&id))
                        .map_or(0.0, |texture| texture.at_pixel([u, v, if count == 4 { w } else { 1.0 }]))
                }
            };
            stack.push(value);
        }
        stack.pop().filter(|value| value.is_finite()).unwrap_or(0.0)
    }
}

struct Parser<'a> {
    rest: &'a str,
    /// As it was written.
    last_number: &'a str,
    steps: Vec<Step>,
    depth: u64,
    deepest: u64,
    most: u64,
}

type Parsed = Result<(), &'static str>;

impl Parser<'_> {
    fn eat(&mut self, token: &str) -> bool {
        self.rest.strip_prefix(token).map(|rest| self.rest = rest.trim_start()).is_some()
    }

    /// An operand, and the operators from `level` up that follow it.
    fn expression(&mut self, level: u8) -> Parsed {
        self.depth += 1;
        if self.depth > self.deepest || self.steps.len() as u64 > self.most {
            return Err("a limit is reached");
        }
        self.operand()?;
        while let Some(operator) =
            OPERATIONS.iter().find(|operation| operation.level >= level && self.eat(operation.name))
        {
            self.expression(POWER.min(operator.level + 1))?;
            self.steps.push(Step::Apply(operator, 2));
        }
        self.depth -= 1;
        Ok(())
    }

    fn close(&mut self) -> Parsed {
        if self.eat(")") { Ok(()) } else { Err("expected `)`") }
    }

    fn operand(&mut self) -> Parsed {
        if let Some((_, sign)) =
            [("-", Some(&NEGATE)), ("!", Some(&NOT)), ("+", None)].into_iter().find(|(token, _)| self.eat(token))
        {
            self.expression(POWER)?;
            self.steps.extend(sign.map(|operation| Step::Apply(operation, 1)));
            return Ok(());
        } else if self.eat("(") {
            return self.expression(1).and_then(|()| self.close());
        } else if self.rest.starts_with(|first: char| first.is_ascii_digit() || first == '.') {
            return self.number();
        }
        let name = self.rest.split(|letter: char| !letter.is_ascii_alphanumeric()).next().unwrap_or("");
        if let Some(axis) = ["x", "y", "z"].iter().position(|axis| *axis == name) {
            self.eat(name);
            self.steps.push(Step::Coordinate(axis));
            return Ok(());
        }
        let function = OPERATIONS.iter().find(|operation| operation.level == 0 && operation.name == name);
        if function.is_none() && name != "tex" {
            return Err("expected a number, a coordinate or a function");
        } else if !(self.eat(name) && self.eat("(")) {
            return Err("expected `(`");
        }
        let (first, mut count) = (self.steps.len(), 1);
        let at_first = self.rest;
        self.expression(1)?;
        let texture =
            if function.is_none() { self.written_id(first).inspect_err(|_| self.rest = at_first)? } else { None };
        while self.eat(",") {
            self.expression(1)?;
            count += 1;
        }
        let [least, most] = function.map_or([3, 4], |function| function.arguments);
        if !(least..=most).contains(&count) {
            return Err("a function has the wrong number of arguments");
        }
        self.steps.push(function.map_or(Step::Sample(count, texture), |function| Step::Apply(function, count)));
        self.close()
    }

    /// The id that the steps from `first` on spell out; `None` if they compute one.
    fn written_id(&self, first: usize) -> Result<Option<Id>, &'static str> {
        let (value, sign) = match self.steps[first..] {
            [Step::Number(value)] => (value, 1),
            [Step::Number(value), Step::Apply(operation, _)] if std::ptr::eq(operation, &NEGATE) => (value, -1),
            _ => return Ok(None),
        };
        let (whole, fraction) = self.last_number.split_once('.').unwrap_or((self.last_number, ""));
        let after_zeros = fraction.trim_start_matches('0');
        let has_fraction = !after_zeros.is_empty() && !after_zeros.contains(['e', 'E']);
        let magnitude = match text::integer(whole) {
            Some(exact) if after_zeros.is_empty() => exact,
            _ if value >= text::FIRST_INEXACT => return Err("a texture's id is too large to be read exactly"),
            _ if has_fraction || value.fract() != 0.0 => return Err("a texture's id is not a whole number"),
            _ => value as Id,
        };
        Ok(Some(sign * magnitude))
    }

    fn number(&mut self) -> Parsed {
        let bytes = self.rest.as_bytes();
        let belongs = |&i: &usize| {
            matches!(bytes[i], b'0'..=b'9' | b'.' | b'e' | b'E')
                || matches!(bytes[..=i], [.., b'e' | b'E', b'+' | b'-'])
        };
        let written = &self.rest[..(0..bytes.len()).take_while(belongs).count()];
        self.steps.push(Step::Number(text::number(written).map_err(|_| "a number is malformed")?));
        self.last_number = written;
        self.eat(written);
        Ok(())
    }
}
