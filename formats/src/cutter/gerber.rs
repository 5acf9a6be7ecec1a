//! Gerber cut data, often sold as "ISO". It is not the Gerber of circuit boards.

use cutcert_geometry::Point;

use super::settings::Settings;
use super::tool::{Tool, decode};
use crate::error::Error;
use crate::observation::Observation;
use crate::text::quote;

/// Whether a file is in blocks that end in `*`, which G-code with the same extension is not.
pub(super) fn is_gerber(head: &[u8]) -> bool {
    let text = decode(head);
    text.matches('*').count() > text.lines().count() / 2 + 1 && !text.contains("%FS")
}

struct Cutter<'a> {
    tool: Tool<'a>,
    /// Millimetres per unit.
    unit: f64,
    is_down: bool,
    /// What the next block that has no coordinates is: a label or a message, and so not code.
    pending_text: Option<bool>,
    ended: bool,
}

pub(super) fn read(bytes: &[u8], settings: &Settings) -> Result<Observation, Error> {
    let mut cutter =
        Cutter { tool: Tool::new(settings, "knife"), unit: 0.254, is_down: false, pending_text: None, ended: false };
    for (number, block) in decode(bytes).split('*').map(str::trim).enumerate() {
        cutter.block(block).map_err(|error| {
            let shown =
                if matches!(error, Error::Malformed(_)) { format!(", {}", quote(block)) } else { String::new() };
            error.at(&format!("block {}{shown}", number + 1))
        })?;
    }
    if !cutter.ended {
        return Err(Error::Malformed("the cut data is cut short: it does not end with `M0`".to_owned()));
    }
    Ok(cutter.tool.finish(|name| name.replace("knife", "cut").replace("pen", "mark")))
}

/// The letters of a block, each with the number after it. `None` if it is not code.
fn words(block: &str) -> Option<Vec<(char, Option<i64>)>> {
    let (mut words, mut rest) = (Vec::new(), block);
    while let Some(letter) = rest.chars().next() {
        let digits = rest.get(1..).filter(|_| letter.is_ascii_uppercase())?;
        let (number, after) =
            digits.split_at(digits.find(|c: char| !c.is_ascii_digit() && c != '-' && c != '+').unwrap_or(digits.len()));
        words.push((letter, if number.is_empty() { None } else { Some(number.parse().ok()?) }));
        rest = after.trim_start();
    }
    Some(words)
}

impl Cutter<'_> {
    fn block(&mut self, block: &str) -> Result<(), Error> {
        let words = words(block);
        // A label's position may come between `M31` and its text.
        let is_position = matches!(words.as_deref(), Some([('X', Some(_)), ('Y', Some(_))]));
        if let Some(is_label) = self.pending_text.take_if(|is_label| !(*is_label && is_position)) {
            if is_label {
                let (at, in_use) = (self.tool.at, std::mem::replace(&mut self.tool.name, "pen".to_owned()));
                self.tool.write(block, at);
                self.tool.name = in_use;
            }
            return Ok(());
        }
        let words = words.ok_or_else(|| Error::Malformed("this is not Gerber cut data".to_owned()))?;
        if self.ended && !words.is_empty() {
            return Err(Error::Malformed("there is more after `M0`".to_owned()));
        }
        let mut target = None;
        for word in words {
            match word {
                ('X', Some(x)) => target.get_or_insert(self.tool.at).x = x as f64 * self.unit,
                ('Y', Some(y)) => target.get_or_insert(self.tool.at).y = y as f64 * self.unit,
                code => {
                    target.take().map_or(Ok(()), |to| self.tool.go_to(to, self.is_down))?;
                    self.code(code)?;
                }
            }
        }
        target.map_or(Ok(()), |to| self.tool.go_to(to, self.is_down && self.pending_text.is_none()))
    }

    fn code(&mut self, code: (char, Option<i64>)) -> Result<(), Error> {
        match code {
            ('M', Some(14)) | ('B', None) => {
                self.tool.name = "knife".to_owned();
                self.is_down = true;
            }
            ('D', Some(1)) => {
                self.tool.name = "pen".to_owned();
                self.is_down = true;
            }
            ('M', Some(15)) | ('A' | 'Q', None) | ('D', Some(2)) => self.is_down = false,
            ('M', Some(43 | 44)) | ('R', None) => self.tool.dot("drill")?,
            ('M', Some(68)) | ('E', None) => self.tool.dot("notch")?,
            // Here `G91` is the default unit, and does not mean incremental.
            ('G', Some(91)) => self.unit = 0.254,
            ('G', Some(70)) => self.unit = 0.0254,
            ('G', Some(71)) => self.unit = 0.1,
            ('M', Some(20)) => self.pending_text = Some(false),
            ('M', Some(31)) => self.pending_text = Some(true),
            ('M', Some(0)) => self.ended = true,
            // The file's and the piece's numbers, a stop for the operator, and overcut.
            ('H' | 'N', Some(_)) | ('M', Some(1 | 19)) => {}
            // At the start it only names the point that all coordinates count from.
            ('M', Some(70)) if self.tool.at == Point::default() => {}
            (letter, number) => {
                let number = number.map(|number| number.to_string()).unwrap_or_default();
                return Err(Error::Unsupported(format!("the code `{letter}{number}` is not supported")));
            }
        }
        Ok(())
    }
}
