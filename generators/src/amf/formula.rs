//! Formulas as trees, so that their values are known without parsing what is written.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::random::Random;

/// A number, a coordinate, or an operation on other formulas.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
#[serde(untagged)]
pub enum Formula {
    /// A constant.
    Number(f64),
    /// `x`, `y` or `z`, in the object's coordinates.
    Coordinate(String),
    /// An operator or a function of table A.2.
    Apply {
        /// Its name in the table; `-` with one argument changes the sign.
        operation: String,
        /// In order.
        arguments: Vec<Formula>,
    },
}

impl Default for Formula {
    fn default() -> Self {
        Self::Number(0.0)
    }
}

impl Formula {
    /// From prefix notation, such as `(+ x (sin k))`. Each `k` is a new constant between 1 and 2, and
    /// coordinates are scaled to millimetres.
    pub(super) fn draw(template: &str, unit_mm: f64, random: &mut Random) -> Self {
        let mut open: Vec<(&str, Vec<Self>)> = vec![("", Vec::new())];
        let spaced = template.replace(')', " )");
        for word in spaced.split_whitespace() {
            let apply = |operation: &str, arguments| Self::Apply { operation: operation.to_owned(), arguments };
            let finished = match word {
                _ if word.starts_with('(') => {
                    open.push((&word[1..], Vec::new()));
                    continue;
                }
                ")" => open
                    .pop()
                    .map(|(operation, arguments)| apply(operation, arguments))
                    .expect("a template is balanced"),
                "x" | "y" | "z" if unit_mm == 1.0 => Self::Coordinate(word.to_owned()),
                "x" | "y" | "z" => apply("*", vec![Self::Coordinate(word.to_owned()), Self::Number(unit_mm)]),
                "k" => Self::Number(random.between(1.2, 1.9)),
                _ => Self::Number(word.parse().expect("the rest of a template is numbers")),
            };
            open.last_mut().expect("a template is balanced").1.push(finished);
        }
        open.swap_remove(0).1.swap_remove(0)
    }

    /// How tightly it binds.
    fn precedence(&self) -> u8 {
        match self {
            Self::Number(number) if *number < 0.0 => 0,
            Self::Apply { operation, arguments } => match (&**operation, arguments.len()) {
                ("-" | "!", 1) => 0,
                ("and" | "or" | "xor" | "&" | "|", _) => 1,
                ("=" | "<" | "<=" | ">" | ">=", _) => 2,
                ("+" | "-", _) => 3,
                ("*" | "/" | "%", _) => 4,
                ("^", _) => 5,
                _ => 6,
            },
            Self::Number(_) | Self::Coordinate(_) => 6,
        }
    }

    /// As in a file, with parentheses only where they are needed or the standard leaves a doubt.
    pub fn written(&self) -> String {
        let (operation, arguments) = match self {
            Self::Number(number) => return number.to_string(),
            Self::Coordinate(name) => return name.clone(),
            Self::Apply { operation, arguments } => (operation, arguments),
        };
        let inner = |operand: &Self, least: u8| {
            if operand.precedence() < least { format!("({})", operand.written()) } else { operand.written() }
        };
        match (self.precedence(), &arguments[..]) {
            (0, [only]) => format!("{operation}{}", inner(only, if operation == "-" { 5 } else { 6 })),
            (1, [a, b]) => format!("{} {operation} {}", inner(a, 1), inner(b, 2)),
            (2, [a, Self::Number(limit)]) if *limit < 0.0 => format!("{}{operation}{limit}", inner(a, 3)),
            (2, [a, b]) => format!("{} {operation} {}", inner(a, 3), inner(b, 3)),
            (4, [a, Self::Number(factor)]) => format!("{}{operation}{factor}", inner(a, 4)),
            (level @ 3..=5, [a, b]) => {
                format!("{}{operation}{}", inner(a, level + u8::from(level == 5)), inner(b, level + 1))
            }
            _ => format!("{operation}({})", arguments.iter().map(Self::written).collect::<Vec<_>>().join(",")),
        }
    }
}
