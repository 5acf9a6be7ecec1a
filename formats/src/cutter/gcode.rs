//! G-code (ISO 6983) in the XY plane. Parameters, subroutines, compensation and offsets are refused by name.

use std::f64::consts::TAU;

use cutcert_geometry::Point;

use super::settings::{Settings, ToolDown};
use super::tool::{Tool, decode};
use crate::error::Error;
use crate::observation::Observation;
use crate::text::{self, quote};

/// How far the radii at an arc's two ends may differ, in millimetres. Controls allow about as much.
const RADIUS_SLACK: f64 = 0.05;

type Block = Vec<(char, f64)>;

/// A line's letters and numbers, without its comments.
fn block(line: &str) -> Result<Block, Error> {
    let (mut code, mut in_comment) = (String::new(), false);
    for character in line.chars() {
        match character {
            '(' | ')' => in_comment = character == '(',
            ';' if !in_comment => break,
            _ if in_comment || character.is_whitespace() || character == '%' => {}
            '#' | '[' => return Err(Error::Unsupported("parameters and expressions are not supported".to_owned())),
            '/' => return Err(Error::Unsupported("a block that the operator may skip is not supported".to_owned())),
            _ => code.push(character.to_ascii_uppercase()),
        }
    }
    if in_comment {
        return Err(Error::Malformed("the comment has no `)`".to_owned()));
    }
    let (mut words, mut rest) = (Block::new(), &code[..]);
    while let Some(letter) = rest.chars().next() {
        let digits = rest
            .get(1..)
            .filter(|_| letter.is_ascii_uppercase())
            .ok_or_else(|| Error::Malformed(format!("{} is not G-code", quote(rest))))?;
        // Controls differ on which of the two counts.
        if "XYZIJR".contains(letter) && words.iter().any(|&(earlier, _)| earlier == letter) {
            return Err(Error::Malformed(format!("`{letter}` is in the block twice")));
        }
        let number;
        (number, rest) = digits.split_at(digits.find(|c: char| c.is_ascii_uppercase()).unwrap_or(digits.len()));
        words.push((
            letter,
            text::number(number)
                .map_err(|why| Error::Malformed(format!("{} after `{letter}` {why}", quote(number))))?,
        ));
    }
    Ok(words)
}

/// The one way of lowering the tool that the program shows.
fn only_signal(blocks: &[Block]) -> Result<ToolDown, Error> {
    let has = |test: fn(char, f64) -> bool| blocks.iter().flatten().any(|&(letter, value)| test(letter, value));
    let signals = [
        (ToolDown::Z, has(|letter, value| letter == 'Z' && value < 0.0)),
        (ToolDown::Spindle, has(|letter, value| letter == 'M' && (value == 3.0 || value == 4.0))),
        (ToolDown::Knife, has(|letter, value| letter == 'M' && value == 14.0)),
    ];
    match signals.iter().filter(|(_, shown)| *shown).collect::<Vec<_>>()[..] {
        [&(signal, _)] => Ok(signal),
        _ => Err(Error::Unsupported("it is not clear what lowers the tool; say `z`, `spindle`, `knife` or `feed` with --tool-down, or `tool_down` in an adapter".to_owned())),
    }
}

struct Machine<'a> {
    settings: &'a Settings,
    tool: Tool<'a>,
    signal: ToolDown,
    unit: Option<f64>,
    motion: Option<u32>,
    is_relative: bool,
    has_absolute_centres: bool,
    z: f64,
    is_switched_on: bool,
}

pub(super) fn read(bytes: &[u8], settings: &Settings) -> Result<Observation, Error> {
    let at_line = |number: usize| move |error: Error| error.at(&format!("line {number}"));
    let blocks = decode(bytes)
        .lines()
        .zip(1..)
        .map(|(line, number)| block(line).map_err(at_line(number)))
        .collect::<Result<Vec<_>, _>>()?;
    let signal = settings.tool_down.map_or_else(|| only_signal(&blocks), Ok)?;
    let mut machine = Machine {
        settings,
        tool: Tool::new(settings, "1"),
        signal,
        unit: None,
        motion: None,
        is_relative: false,
        has_absolute_centres: false,
        z: 0.0,
        is_switched_on: false,
    };
    for (block, number) in blocks.iter().zip(1..) {
        machine.run(block).map_err(at_line(number))?;
        if block.iter().any(|&word| word == ('M', 2.0) || word == ('M', 30.0)) {
            break;
        }
    }
    Ok(machine.tool.finish_unnamed("tool"))
}

impl Machine<'_> {
    fn run(&mut self, block: &Block) -> Result<(), Error> {
        for &(letter, value) in block {
            // In tenths, for codes such as G90.1.
            match (letter, (value * 10.0).round() as i64) {
                ('G', code @ (0 | 10 | 20 | 30)) => self.motion = Some(code as u32 / 10),
                ('G', 200 | 700) => self.unit = Some(25.4),
                ('G', 210 | 710) => self.unit = Some(1.0),
                ('G', code @ (900 | 910)) => self.is_relative = code == 910,
                ('G', code @ (901 | 911)) => self.has_absolute_centres = code == 901,
                ('M', code @ (30 | 40 | 50)) if self.signal == ToolDown::Spindle => self.is_switched_on = code != 50,
                ('M', code @ (140 | 150)) if self.signal == ToolDown::Knife => self.is_switched_on = code == 140,
                ('T', _) => self.tool.name = value.to_string(),
                // A dwell's time may be written with X.
                ('G', 40) => return Ok(()),
                // The XY plane, the default work offset, and what turns features off or concerns feed and coolant.
                ('G', 170 | 400 | 490 | 540 | 610 | 640 | 800 | 940)
                | ('M', 0 | 10 | 20 | 30 | 40 | 50 | 60 | 70 | 80 | 90 | 140 | 150 | 300) => {}
                ('X' | 'Y' | 'Z' | 'I' | 'J' | 'R' | 'F' | 'S' | 'N' | 'O' | 'P', _) => {}
                ('G' | 'M', _) => return Err(Error::Unsupported(format!("`{letter}{value}` is not supported"))),
                _ => return Err(Error::Unsupported(format!("the word `{letter}` is not supported"))),
            }
        }
        let value = |wanted: char| block.iter().find(|(letter, _)| *letter == wanted).map(|(_, value)| *value);
        if "XYZIJR".chars().all(|letter| value(letter).is_none()) {
            return Ok(());
        }
        let unit = self.unit.map_or_else(|| self.settings.unstated_unit(), Ok)?;
        let motion = self
            .motion
            .ok_or_else(|| Error::Malformed("there are coordinates, but no G0, G1, G2 or G3 yet".to_owned()))?;
        let axis = |letter, now: f64| {
            value(letter).map_or(now, |written| written * unit + if self.is_relative { now } else { 0.0 })
        };
        let (from, to, z) =
            (self.tool.at, Point::new(axis('X', self.tool.at.x), axis('Y', self.tool.at.y)), axis('Z', self.z));
        let is_down = match self.signal {
            // A rapid move under the surface cuts all the same.
            ToolDown::Z if (z < 0.0) != (self.z < 0.0) && z * self.z != 0.0 && to != from => {
                return Err(Error::Unsupported("a ramp through the surface is not supported".to_owned()));
            }
            ToolDown::Z => z.min(self.z) < 0.0,
            ToolDown::Feed => motion != 0,
            // Lasers switch themselves off for a rapid move; a knife that is down stays down.
            ToolDown::Spindle => self.is_switched_on && motion != 0,
            ToolDown::Knife => self.is_switched_on,
        };
        self.z = z;
        if motion < 2 {
            return if to == from { Ok(()) } else { self.tool.go_to(to, is_down) };
        } else if value('P').is_some() {
            return Err(Error::Unsupported("an arc with a number of turns is not supported".to_owned()));
        }
        let turn = if motion == 3 { 1.0 } else { -1.0 };
        let centre = match (value('R'), value('I'), value('J')) {
            (Some(radius), None, None)
                if to != from && (radius * unit).abs() + RADIUS_SLACK >= from.distance(to) / 2.0 =>
            {
                let aside = ((radius * unit).powi(2) - (from.distance(to) / 2.0).powi(2)).max(0.0).sqrt();
                from.lerp(to, 0.5) + (to - from).left().unit() * (aside * turn * radius.signum())
            }
            (None, i, j) if i.or(j).is_some() => {
                Point::new(i.unwrap_or(0.0), j.unwrap_or(0.0)) * unit
                    + if self.has_absolute_centres { Point::default() } else { from }
            }
            _ => {
                return Err(Error::Malformed(
                    "an arc needs either `I` and `J`, or an `R` that spans its ends".to_owned(),
                ));
            }
        };
        if (centre.distance(from) - centre.distance(to)).abs() > RADIUS_SLACK {
            return Err(Error::Malformed("the arc's ends are not equally far from its centre".to_owned()));
        }
        let sweep = Some((turn * (from - centre).angle_to(to - centre)).rem_euclid(TAU))
            .filter(|_| from.distance(to) > 1e-9)
            .unwrap_or(TAU);
        self.tool.arc_to(centre, turn * sweep, to, is_down)
    }
}
