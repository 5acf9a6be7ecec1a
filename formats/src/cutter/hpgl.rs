//! HPGL, at 40 units to the millimetre. Commands that scale, turn, fill or pack coordinates are refused by name.

use std::f64::consts::TAU;

use cutcert_geometry::Point;

use super::settings::Settings;
use super::tool::{Tool, decode};
use crate::error::Error;
use crate::observation::Observation;
use crate::text::{self, quote};

const MILLIMETRES_PER_UNIT: f64 = 0.025;

/// Speed, force, paper, and the looks of a line or a label: none of them moves the tool.
const HARMLESS: &str = "AP AS BP CA CS CT CV DI DR EC ES FS FT LA LM LO MC MG NP OA OC OD OE OF OH OI OO OP OS OW PC PG PS PT PW QL SA SD SI SL SR SS TR VS WU";

struct Plotter<'a> {
    tool: Tool<'a>,
    is_down: bool,
    is_relative: bool,
    label_end: char,
}

pub(super) fn read(bytes: &[u8], settings: &Settings) -> Result<Observation, Error> {
    let text = decode(bytes);
    let mut plotter =
        Plotter { tool: Tool::new(settings, "1"), is_down: false, is_relative: false, label_end: '\u{3}' };
    let mut rest = &text[..];
    loop {
        rest = rest.trim_start_matches(|c: char| c.is_whitespace() || matches!(c, ';' | '\0' | '\u{1A}' | '\u{1C}'));
        if rest.is_empty() {
            return Ok(plotter.tool.finish_unnamed("pen"));
        }
        let offset = text.len() - rest.len();
        let place = || format!("line {}, at character {}", 1 + text[..offset].matches('\n').count(), offset + 1);
        rest = plotter.command(rest).map_err(|error| error.at(&place()))?;
    }
}

impl Plotter<'_> {
    /// Carries out the command that `text` starts with, and returns what follows it.
    fn command<'t>(&mut self, text: &'t str) -> Result<&'t str, Error> {
        if let Some(escape) = text.strip_prefix('\u{1B}') {
            // Device control, and the switches between PCL and HP-GL/2.
            let length = match escape.as_bytes() {
                [b'.', b'(' | b')' | b'Y' | b'Z', ..] => Some(1),
                [b'.', b'@'..=b'X', parameters @ ..] => {
                    let count = parameters.iter().take_while(|byte| b"0123456789; ".contains(byte)).count();
                    Some(if parameters.get(count) == Some(&b':') { count + 2 } else { 1 })
                }
                [b'%' | b'E', ..] => escape.find(|c: char| c.is_ascii_uppercase()),
                _ => None,
            };
            return length
                .map(|length| &escape[length + 1..])
                .ok_or_else(|| Error::Unsupported("an escape sequence is not supported".to_owned()));
        }
        let name = text
            .get(..2)
            .filter(|name| name.bytes().all(|byte| byte.is_ascii_alphabetic()))
            .map(str::to_ascii_uppercase);
        let name = name.ok_or_else(|| Error::Malformed(format!("{} is not an HPGL command", quote(text))))?;
        let rest = &text[2..];
        match &*name {
            "LB" => {
                let (words, rest) = rest
                    .split_once(self.label_end)
                    .ok_or_else(|| Error::Malformed("the label has no end".to_owned()))?;
                let at = self.tool.at;
                self.tool.write(words.trim_end(), at);
                return Ok(rest);
            }
            "DT" => {
                let end = rest.chars().next().filter(|&end| end != ';');
                self.label_end = end.unwrap_or('\u{3}');
                // What follows only says whether the terminator is printed.
                return Ok(rest[end.map_or(0, char::len_utf8)..].trim_start_matches([',', ' ', '0', '1']));
            }
            "PE" => {
                return Err(Error::Unsupported(
                    "`PE` (packed coordinates) is not supported; plot as plain HPGL".to_owned(),
                ));
            }
            _ => {}
        }
        // Parameters run to a semicolon or the next command; a quoted string may hold either.
        let mut in_string = false;
        let end = rest.find(|c: char| {
            in_string ^= c == '"';
            !in_string && (c == ';' || c == '\u{1B}' || c == '\u{1C}' || c.is_ascii_alphabetic())
        });
        if in_string {
            return Err(Error::Malformed(format!("the string of `{name}` has no end")));
        }
        let (parameters, rest) = rest.split_at(end.unwrap_or(rest.len()));
        if name != "CO" && !HARMLESS.split(' ').any(|harmless| harmless == name) {
            let number = |word: &str| {
                text::number(word).map_err(|why| Error::Malformed(format!("{} of `{name}` {why}", quote(word))))
            };
            let numbers = parameters.split([',', ' ', '\n', '\t']).filter(|word| !word.is_empty()).map(number);
            self.run(&name, &numbers.collect::<Result<Vec<f64>, _>>()?)?;
        }
        Ok(rest)
    }

    fn run(&mut self, name: &str, numbers: &[f64]) -> Result<(), Error> {
        let point = |x: f64, y: f64| Point::new(x, y) * MILLIMETRES_PER_UNIT;
        // Pen 0 is no pen.
        let has_pen = self.tool.name != "0";
        match (name, numbers) {
            ("IN", _) => {
                self.is_down = false;
                self.is_relative = false;
                self.label_end = '\u{3}';
            }
            ("DF", _) => {
                self.is_relative = false;
                self.label_end = '\u{3}';
            }
            ("SP", _) => self.tool.name = numbers.first().unwrap_or(&0.0).to_string(),
            ("PU" | "PD" | "PA" | "PR", _) if numbers.len().is_multiple_of(2) => {
                match name {
                    "PU" | "PD" => self.is_down = name == "PD",
                    _ => self.is_relative = name == "PR",
                }
                for pair in numbers.chunks(2) {
                    let origin = if self.is_relative { self.tool.at } else { Point::default() };
                    self.tool.go_to(origin + point(pair[0], pair[1]), self.is_down && has_pen)?;
                }
            }
            ("AA" | "AR", &[x, y, degrees] | &[x, y, degrees, _]) => {
                let centre = point(x, y) + if name == "AR" { self.tool.at } else { Point::default() };
                let end = centre + (self.tool.at - centre).turned(degrees.to_radians());
                self.tool.arc_to(centre, degrees.to_radians(), end, self.is_down && has_pen)?;
            }
            ("CI", &[radius] | &[radius, _]) => {
                let (centre, rim) = (self.tool.at, self.tool.at + point(radius, 0.0));
                self.tool.move_to(rim);
                self.tool.arc_to(centre, TAU, rim, has_pen)?;
                self.tool.move_to(centre);
            }
            // Without parameters these restore the defaults.
            ("SC" | "IP" | "IW" | "LT" | "RO", []) | ("RO", [0.0]) => {}
            ("PU" | "PD" | "PA" | "PR" | "AA" | "AR" | "CI", _) => {
                return Err(Error::Malformed(format!("`{name}` cannot have {} parameters", numbers.len())));
            }
            _ => return Err(Error::Unsupported(format!("the command `{name}` is not supported"))),
        }
        Ok(())
    }
}
