//! Formulas, evaluated by splitting the text at its loosest operator.

use roxmltree::Node;

use super::reader::{Outcome, Reader, text};
use super::space::Vector;

/// Where `text` has one of `tokens` between two operands, outside all parentheses.
fn outside(text: &str, tokens: &str) -> Vec<usize> {
    let (bytes, mut depth, mut places) = (text.as_bytes(), 0, Vec::new());
    for (at, &byte) in bytes.iter().enumerate() {
        depth += i32::from(byte == b'(') - i32::from(byte == b')');
        let follows_operand = matches!(bytes[..at], [.., b'0'..=b'9' | b'.' | b'x'..=b'z' | b')']);
        if depth == 0 && follows_operand && tokens.as_bytes().contains(&byte) {
            places.push(at);
        }
    }
    places
}

fn deepest(text: &str) -> i32 {
    let depths = text.bytes().scan(0, |depth, byte| {
        *depth += i32::from(byte == b'(') - i32::from(byte == b')');
        Some(*depth)
    });
    depths.max().unwrap_or(0)
}

impl Reader<'_> {
    pub fn evaluate(&self, node: Node<'_, '_>, point: Vector) -> Outcome<f64> {
        let text = text(node).replace("xor", "#").replace("or ", "|").replace("and ", "&");
        if self.has("4096-characters") && text.len() > 4096
            || self.has("32-brackets") && deepest(&text) > 32
            || self.has("one-line-formulas") && text.trim().contains('\n')
            || self.has("no-exponents-in-formulas") && text.contains("E+")
        {
            return Err("formula".into());
        }
        self.value(&text.replace("<=", "{").replace(">=", "}").split_whitespace().collect::<String>(), point)
    }

    fn value(&self, text: &str, point: Vector) -> Outcome<f64> {
        if let Ok(number) = text.parse() {
            return Ok(number);
        }
        let truth = |value: f64| if self.has("true-is-one") { value == 1.0 } else { value != 0.0 };
        let levels: &[&str] = match () {
            () if self.has("flat-precedence") => &["&|#", "=<>{}", "+-*/^"],
            () if self.has("and-before-or") => &["|#", "&", "=<>{}", "+-", "*/", "^"],
            () if self.has("lenient") => &["&|#", "=<>{}", "+-", "*/%", "^"],
            () => &["&|#", "=<>{}", "+-", "*/", "^"],
        };
        for level in levels {
            if let Some(rest) = text.strip_prefix('-').filter(|_| *level == "^" && !self.has("tight-minus")) {
                return Ok(-self.value(rest, point)?);
            }
            let places = outside(text, level);
            let Some(&at) = (if self.has("right-to-left") { places.first() } else { places.last() }) else { continue };
            let (a, b) = (self.value(&text[..at], point)?, self.value(&text[at + 1..], point)?);
            return Ok(match &text[at..=at] {
                "+" => a + b,
                "-" => a - b,
                "*" => a * b,
                "/" => a / b,
                "%" => a % b,
                "^" if self.has("whole-exponents") => a.powf(b.trunc()),
                "^" if self.has("positive-bases") => a.abs().powf(b),
                "^" => a.powf(b),
                "=" => f64::from(a == b || self.has("loose-equal") && (a - b).abs() < 1e-3),
                "<" => f64::from(a < b),
                ">" => f64::from(a > b),
                "{" => f64::from(a < b || a == b && !self.has("strict-or-equal")),
                "}" => f64::from(a >= b),
                "&" => f64::from(truth(a) && truth(b)),
                "#" if !self.has("xor-is-or") => f64::from(truth(a) != truth(b)),
                _ => f64::from(truth(a) || truth(b)),
            });
        }
        if let Some(rest) = text.strip_prefix('!') {
            return Ok(f64::from(!truth(self.value(rest, point)?)));
        } else if let Some(rest) = text.strip_prefix('-') {
            return Ok(-self.value(rest, point)?);
        } else if let Some(axis) = ["x", "y", "z"].iter().position(|name| *name == text) {
            return Ok(point[axis]);
        }
        let (name, inner) = text.strip_suffix(')').and_then(|text| text.split_once('(')).ok_or("formula")?;
        let (mut arguments, mut start) = (Vec::new(), 0);
        for end in outside(inner, ",").into_iter().chain([inner.len()]) {
            arguments.push(self.value(&inner[start..end], point)?);
            start = end + 1;
        }
        self.call(name, &arguments)
    }

    fn call(&self, name: &str, arguments: &[f64]) -> Outcome<f64> {
        Ok(match (name, arguments) {
            ("", &[a]) => a,
            ("sin", &[a]) if self.has("degrees") => a.to_radians().sin(),
            ("floor", &[a]) if self.has("floor-truncates") => a.trunc(),
            ("ln", &[a]) if self.has("ln-is-log10") => a.log10(),
            ("mod", &[a, b]) if self.has("whole-mod") => a.trunc() % b.trunc(),
            ("ceil", &[a]) if self.has("ceil-is-floor-and-one") => a.floor() + 1.0,
            ("mod", &[a, b]) if self.has("mod-of-the-divisor") => a.rem_euclid(b),
            ("mod", &[a, b]) if self.has("mod-of-the-magnitude") => a.abs() % b,
            ("sin", &[a]) => a.sin(),
            ("cos", &[a]) => a.cos(),
            ("tan", &[a]) => a.tan(),
            ("asin", &[a]) => a.asin(),
            ("acos", &[a]) => a.acos(),
            ("atan", &[a]) => a.atan(),
            ("floor", &[a]) => a.floor(),
            ("ceil", &[a]) => a.ceil(),
            ("sqrt", &[a]) => a.sqrt(),
            ("ln", &[a]) => a.ln(),
            ("log10", &[a]) => a.log10(),
            ("exp", &[a]) => a.exp(),
            ("abs", &[a]) => a.abs(),
            ("mod", &[a, b]) => a % b,
            ("max", &[a, b]) => a.max(b),
            ("min", &[a, b]) => a.min(b),
            ("rand", [_, _, ..]) => self.rand([0, 1, 2, 3].map(|i| arguments.get(i).copied().unwrap_or(0.0))),
            ("tex", &[id, u, v, ..]) => self.tex(id as i64, [u, v], arguments.get(3).copied())?,
            _ => return Err(format!("function {name}")),
        })
    }

    fn rand(&self, [x, y, z, k]: [f64; 4]) -> f64 {
        if self.has("rand-is-a-half") {
            return 0.5;
        } else if self.has("rand-of-sines") {
            return ((x * 12.9898 + y * 78.233 + z * 37.719 + k * 5.321).sin() * 43_758.545_3).rem_euclid(1.0);
        }
        let next = |seed: u64| (1_664_525 * seed + 1_013_904_223) & 0x7fff_ffff;
        let mut s = [x, y, z].map(|along| next((along as f32).to_bits().into()));
        for (target, other) in [(0, 2), (1, 0), (2, 1), (0, 2), (1, 0), (2, 1)] {
            s[target] = next(s[target] ^ s[other]);
        }
        for _ in 0..10 + if self.has("rand-no-k") { 0 } else { k as usize } {
            for (i, (q, r, low, t)) in [(13, 19, 1, 12), (2, 25, 7, 4), (3, 11, 15, 17)].into_iter().enumerate() {
                let kept = if self.has("rand-unmasked") { s[i] } else { s[i] - (s[i] & low) };
                s[i] = ((kept << t) & 0xffff_ffff) ^ ((((s[i] << q) & 0xffff_ffff) ^ s[i]) >> r);
            }
        }
        (s[0] ^ s[1] ^ s[2]) as f64 / 4_294_967_295.0
    }
}
