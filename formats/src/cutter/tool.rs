//! A tool that is moved about and lowered, as every machine language has one.

use std::collections::BTreeSet;
use std::f64::consts::TAU;

use cutcert_geometry::{Path, Point};

use super::action::is_action;
use super::settings::Settings;
use super::weight::weight;
use crate::error::Error;
use crate::limit::Limit;
use crate::observation::{Observation, Stroke, Text};

/// Collects strokes, each under the name of its pen, tool or colour until that is given an action.
pub(super) struct Tool<'a> {
    settings: &'a Settings,
    pub at: Point,
    /// The pen, tool or colour in use.
    pub name: String,
    drawing: Observation,
    /// Whether the last stroke can be continued.
    is_drawing: bool,
    steps: u64,
}

impl<'a> Tool<'a> {
    pub fn new(settings: &'a Settings, name: &str) -> Self {
        Self {
            settings,
            at: Point::default(),
            name: name.to_owned(),
            drawing: Observation::default(),
            is_drawing: false,
            steps: 0,
        }
    }

    pub fn move_to(&mut self, to: Point) {
        self.is_drawing &= to == self.at;
        self.at = to;
    }

    /// Adds to the stroke that ends here, or starts one.
    pub fn draw(&mut self, step: impl FnOnce(Path) -> Path) -> Result<(), Error> {
        let last = self.drawing.strokes.pop_if(|last| self.is_drawing && last.action == self.name);
        let path = last.map_or(Path::new(self.at), |last| last.path);
        let before = path.segments.len();
        let path = step(path);
        self.steps += (path.segments.len() - before) as u64 + 1 + weight(&self.name);
        self.at = path.end();
        self.is_drawing = true;
        self.drawing.strokes.push(Stroke::new(&self.name, path));
        self.settings.limits.require(Limit::Elements, self.steps, || "the number of moves".to_owned())
    }

    /// A line if the tool is down, else a move.
    pub fn go_to(&mut self, to: Point, is_down: bool) -> Result<(), Error> {
        if is_down {
            return self.draw(|path| path.line_to(to));
        }
        self.move_to(to);
        Ok(())
    }

    /// Counter-clockwise by `sweep` radians about `centre`, ending exactly at `to`.
    pub fn arc_to(&mut self, centre: Point, sweep: f64, to: Point, is_down: bool) -> Result<(), Error> {
        if !is_down {
            return self.go_to(to, false);
        }
        // Going round more than once cuts nothing new.
        let sweep = if sweep.abs() > TAU { sweep % TAU + TAU.copysign(sweep) } else { sweep };
        let (spoke, bulge) = (self.at - centre, -(sweep / 16.0).tan());
        let ends = (1..4).map(|quarter| centre + spoke.turned(sweep * f64::from(quarter) / 4.0)).chain([to]);
        self.draw(|path| ends.fold(path, |path, end| path.arc_to(bulge, end)))
    }

    /// A mark of no extent, such as a drill makes.
    pub fn dot(&mut self, name: &str) -> Result<(), Error> {
        let in_use = std::mem::replace(&mut self.name, name.to_owned());
        self.is_drawing = false;
        let drawn = self.draw(|path| path);
        self.name = in_use;
        self.is_drawing = false;
        drawn
    }

    pub fn write(&mut self, words: &str, at: Point) -> &mut Text {
        self.drawing.texts.push(Text::new(&self.name, words, at));
        self.drawing.texts.last_mut().expect("one was just added")
    }

    /// Gives each name its action: from the settings, or else by `default`.
    pub fn finish(mut self, default: impl Fn(&str) -> String) -> Observation {
        let assign =
            |name: &mut String| self.settings.action(name, &default(name)).map(|action| *name = action).is_some();
        self.drawing.strokes.retain_mut(|stroke| assign(&mut stroke.action));
        self.drawing.texts.retain_mut(|text| assign(&mut text.action));
        self.drawing
    }

    /// For pens, tools and colours, which mean nothing in themselves: the only one cuts, and of several none is guessed.
    pub fn finish_unnamed(self, what: &str) -> Observation {
        let strokes = self.drawing.strokes.iter().map(|stroke| &stroke.action);
        let is_alone =
            strokes.chain(self.drawing.texts.iter().map(|text| &text.action)).collect::<BTreeSet<_>>().len() == 1;
        let is_cut = is_alone && self.settings.layers.is_empty();
        self.finish(|name| match name {
            _ if is_action(name) => name.to_owned(),
            _ if is_cut => "cut".to_owned(),
            _ => format!("{what} {name}"),
        })
    }
}

/// Machine files are ASCII, but for their comments and labels, which may be in any code page.
pub(super) fn decode(bytes: &[u8]) -> String {
    crate::text::decode(bytes).unwrap_or_else(|_| crate::text::with_line_feeds(&encoding_rs::mem::decode_latin1(bytes)))
}
