//! Semantic text.

use serde_json::{Value, json};

use super::archive::{Outcome, Reader, Tag, text};
use super::curves::{Xy, mix, step};

/// What a text becomes.
pub enum Lettering {
    Strokes(Vec<Vec<Xy>>),
    /// With any strokes beside it.
    Entity(Value, Vec<Vec<Xy>>),
}

impl Reader<'_> {
    /// `place` leads to the coordinates of the result, which only an entity is in already.
    pub fn letter(
        self,
        lettering: Tag<'_>,
        action: &str,
        [from, to]: [Xy; 2],
        place: &dyn Fn(Xy) -> Xy,
    ) -> Outcome<Lettering> {
        let room = self.number(lettering, "height")?;
        let rise = match self.quirk {
            "puts text to the right" => -room,
            "puts text above its baseline" if to[0] < from[0] => -room,
            _ => room,
        };
        let at = |along: f64, up: f64| step(mix(from, to, along), from, to, 0.0, up * rise);
        match self.quirk {
            "skips text" => return Ok(Lettering::Strokes(Vec::new())),
            "draws a text's baseline" => return Ok(Lettering::Strokes(vec![vec![from, to]])),
            "draws its own letters" => {
                return Ok(Lettering::Strokes(vec![vec![at(0.1, 0.1), at(0.2, 0.9), at(0.3, 0.1)]]));
            }
            _ => {}
        }
        let place = |point| if self.has("leaves text unmirrored") { point } else { place(point) };
        let [mut start, mut end, above] = [at(0.05, 0.05), at(0.95, 0.05), at(0.05, 1.0)].map(place);
        let is_mirrored = (end[0] - start[0]) * (above[1] - start[1]) < (end[1] - start[1]) * (above[0] - start[0]);
        if is_mirrored && !self.has("keeps a text's direction in the mirror") {
            std::mem::swap(&mut start, &mut end);
        }
        let angle = (end[1] - start[1]).atan2(end[0] - start[0]).to_degrees();
        let angle = match self.quirk {
            "writes all text level" => 0.0,
            "never writes text upside down" => (angle + 270.0) % 180.0 - 90.0,
            _ => angle,
        };
        let height = match self.quirk {
            "letters twenty times too large" => 20.0 * room,
            "letters too small to read" => 0.01,
            _ => 0.6 * room,
        };
        let words = text(lettering, "text")?;
        let words = if self.has("unescapes text twice") { words.replace("&lt;", "<") } else { words.to_owned() };
        let action = if self.has("marks every text") { "mark" } else { action };
        let entity = if self.has("is an adapter for version 1") {
            json!({ "action": action, "text": words, "at": start })
        } else {
            json!({ "action": action, "text": words, "at": start, "height": height, "angle": angle })
        };
        Ok(Lettering::Entity(entity, Vec::from_iter(self.has("underlines text").then(|| vec![from, to]))))
    }
}
