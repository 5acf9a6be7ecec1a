//! A PTX reader that shares no code with cutcert's. A quirk switches on one fault or one other reading.

use roxmltree::{Document, Node, ParsingOptions};
use serde_json::{Value, json};

use super::meshing::{Triangle, advance, extrude, turn};

pub fn read(file: &[u8], quirk: &str) -> Result<Value, String> {
    let file = &file[..file.len().min(if quirk == "at most a mebibyte" { 1 << 20 } else { usize::MAX })];
    let mut text =
        if quirk == "only UTF-8" { String::from_utf8_lossy(file) } else { encoding_rs::UTF_8.decode(file).0 };
    if quirk == "root within 512 bytes" && text.find("<parametric-object").is_none_or(|at| at > 512) {
        return Err("not PTX".to_owned());
    } else if quirk == "reads a colour in a comment" {
        text = text.replace("<!-- <emissiveColor", "<emissiveColor").replace("b=\"1\"/> -->", "b=\"1\"/>").into();
    }
    let options = ParsingOptions { allow_dtd: true, ..ParsingOptions::default() };
    let document = Document::parse_with_options(&text, options).map_err(|error| error.to_string())?;
    let (looks, shapes): (Vec<Node>, Vec<Node>) =
        elements(document.root_element()).partition(|child| child.has_tag_name("appearance"));
    if shapes.is_empty() || shapes.len() > 1 && quirk != "takes the first shape" {
        return Err("not one shape".to_owned());
    }
    let reader = Reader { quirk };
    let mut triangles = reader.shape(shapes[0])?;
    if quirk == "bottom inside out" {
        for corners in triangles.iter_mut().filter(|corners| corners.iter().all(|at| at[2] == 0.0)) {
            corners.reverse();
        }
    }
    if quirk == "inside out" {
        for corners in &mut triangles {
            corners.reverse();
        }
    }
    let indices: Vec<[usize; 3]> = (0..triangles.len()).map(|i| [3 * i, 3 * i + 1, 3 * i + 2]).collect();
    let mut observation = json!({"meshes": [{"vertices": triangles.concat(), "triangles": indices}]});
    if let Some(&look) = looks.first().filter(|_| quirk != "no appearance") {
        observation["values"] = json!({"appearance": reader.appearance(look)?});
    }
    Ok(observation)
}

fn elements<'a, 'input>(parent: Node<'a, 'input>) -> impl Iterator<Item = Node<'a, 'input>> {
    parent.children().filter(Node::is_element)
}

struct Reader<'a> {
    quirk: &'a str,
}

impl Reader<'_> {
    fn has(&self, quirk: &str) -> bool {
        self.quirk == quirk
    }

    fn number(&self, node: Node, name: &str) -> Result<f64, String> {
        let written = node.attribute(name).or(self.has("missing is zero").then_some("0"));
        let written = written.filter(|written| !(self.has("needs a digit after the point") && written.contains(".e")));
        let most = if self.has("fifteen characters") { 15 } else { usize::MAX };
        let written = written.map(|written| &written[..written.floor_char_boundary(most)]);
        let written = written.map(|written| match written.strip_prefix("-0.") {
            Some(_) if self.has("sign from the whole part") => &written[1..],
            Some(_) | None => written,
        });
        let number = written.and_then(|written| written.trim().parse::<f64>().ok());
        let number = number.map(|number| match self.quirk {
            "tenths" => (number * 10.0).round() / 10.0,
            "at most ten metres" if name != "radius" => number.clamp(-10_000.0, 10_000.0),
            "single precision" => f64::from(number as f32),
            _ => number,
        });
        number.filter(|number| number.is_finite() || self.has("takes NaN")).ok_or(format!("no number in {name}"))
    }

    fn shape(&self, node: Node) -> Result<Vec<Triangle>, String> {
        let (number, quirk) = (|name| self.number(node, name), self.quirk);
        let mut triangles = match node.tag_name().name() {
            "revolution-object" => return self.revolution(node),
            "extrusion-object" => return self.extrusion(node),
            name @ ("cylinder" | "cone") => {
                let (mut h, mut r) = (number("height")?, number("radius")?);
                let is_second = node.attributes().next().is_some_and(|first| first.name() == "radius");
                if is_second && self.has("attributes by position") || r > h && self.has("height is the longer") {
                    (h, r) = (r, h);
                }
                let [bottom, top] = match name {
                    "cylinder" => [r, r],
                    _ if self.has("cone upside down") => [0.0, r],
                    _ => [r, 0.0],
                };
                turn(&[[0.0, 0.0], [0.0, bottom], [h, top], [h, 0.0]], quirk)
            }
            "sphere" => {
                let r = number("radius")? / if self.has("sphere by diameter") { 2.0 } else { 1.0 };
                let mut profile = vec![[-r, 0.0]];
                advance(&mut profile, [r, 0.0], Some(-r), if self.has("coarse") { quirk } else { "" })?;
                turn(&profile, quirk)
            }
            "rhombo" => {
                let share = if self.has("half diagonals") { 1.0 } else { 0.5 };
                let (x, y) = (number("x-diagonal")? * share, number("y-diagonal")? * share);
                extrude(&[[-x, 0.0], [0.0, -y], [x, 0.0], [0.0, y]], 0.0, number("height")?, quirk)
            }
            "box" => {
                let side = |axis: &str| match self.number(node, &format!("{axis}-side-length")) {
                    Err(_) if self.has("misspelt sides are 1") => Ok(1.0),
                    Err(_) if !self.has("table spelling only") => self.number(node, &format!("{axis}-side-lenght")),
                    side => side,
                };
                let (x, y, z) = (side("x")?, side("y")?, side("z")?);
                let (y, z) = if self.has("box sides swapped") { (z, y) } else { (y, z) };
                extrude(&[[0.0, 0.0], [x, 0.0], [x, y], [0.0, y]], 0.0, z, quirk)
            }
            other => return Err(format!("no shape {other}")),
        };
        for axis in (0..3).filter(|_| self.has("centred primitives")) {
            let along = || triangles.iter().flatten().map(|corner| corner[axis]);
            let middle = (along().fold(f64::MAX, f64::min) + along().fold(f64::MIN, f64::max)) / 2.0;
            for corner in triangles.iter_mut().flatten() {
                corner[axis] -= middle;
            }
        }
        for corner in triangles.iter_mut().flatten().filter(|_| self.has("primitives far away")) {
            corner[0] += 500.0;
        }
        Ok(triangles)
    }

    fn revolution(&self, node: Node) -> Result<Vec<Triangle>, String> {
        let (mut profile, mut z) = (vec![[0.0, 0.0]], 0.0);
        for (position, step) in
            elements(node).enumerate().take(if self.has("at most 1024 steps") { 1024 } else { usize::MAX })
        {
            let height = self.number(step, "height")?;
            let height = if height < 0.05 && self.has("short advances are none") { 0.0 } else { height };
            let height = if self.has("never goes back") { height.abs() } else { height };
            let width = self.number(step, "width")? / if self.has("width is a diameter") { 2.0 } else { 1.0 };
            let radius = step.has_tag_name("round").then(|| self.number(step, "radius")).transpose()?;
            let is_straightened = position == 0 && self.has("a first arc is a line")
                || height == 0.0 && self.has("an upright arc is a line");
            let radius = radius.filter(|_| !is_straightened);
            let width = if width < 0.1 && self.has("thin is on the axis") { 0.0 } else { width };
            if position > 1 && profile[profile.len() - 1][1] == 0.0 && z > 0.0 && self.has("stops at the axis") {
                break;
            }
            if position > 0 && height == 0.0 && self.has("skips steps of no height") {
                continue;
            }
            if position == 0 && self.has("starts at the first width") {
                profile.push([0.0, width]);
            }
            z = if self.has("height is absolute") { height } else { z + height };
            advance(&mut profile, [z, width], radius, self.quirk)?;
        }
        profile.extend((!self.has("leaves the end open")).then_some([z, 0.0]));
        if profile.iter().all(|at| at[0] <= 0.0) && !self.has("hanging solids face inwards") {
            profile.reverse();
        }
        Ok(turn(&profile, self.quirk))
    }

    fn extrusion(&self, node: Node) -> Result<Vec<Triangle>, String> {
        if self.has("needs moveto") && !elements(node).any(|step| step.has_tag_name("moveto")) {
            return Err("no start".to_owned());
        }
        let mut outline = vec![[0.0, 0.0]];
        let most = self.quirk.strip_prefix("at most ").and_then(|rest| rest.strip_suffix(" steps")?.parse().ok());
        for step in elements(node).take(most.unwrap_or(usize::MAX)) {
            let (from, to): ([f64; 2], _) =
                (outline[outline.len() - 1], [self.number(step, "x")?, self.number(step, "y")?]);
            let length = (to[0] - from[0]).hypot(to[1] - from[1]);
            if length == 0.0 && self.has("refuses steps of no length") {
                return Err("no direction".to_owned());
            }
            match step.tag_name().name() {
                "moveto" if self.has("ignores moveto") => {}
                "moveto" => outline = vec![to],
                "lineto" if length < 0.5 && self.has("drops short steps") => {}
                "arcto" if outline.len() == 1 && self.has("a first arc is a line") => outline.push(to),
                "arcto" if from[0] == to[0] && self.has("an upright arc is a line") => outline.push(to),
                "lineto" => outline.push(to),
                "arcto" => advance(&mut outline, to, Some(self.number(step, "radius")?), self.quirk)?,
                _ if self.has("skips unknown steps") => {}
                other => return Err(format!("no step {other}")),
            }
        }
        outline.extend(self.has("closes to the origin").then_some([0.0, 0.0]));
        let height = self.number(node, "height")?;
        let bottom = if self.has("centres the extrusion") { -height / 2.0 } else { 0.0 };
        Ok(extrude(&outline, bottom, bottom + height, self.quirk))
    }

    fn appearance(&self, node: Node) -> Result<Value, String> {
        let child = |name: &str| elements(node).find(|child| child.has_tag_name(name));
        let default = |value: f64| if self.has("defaults are zero") { 0.0 } else { value };
        let amount = |name, otherwise| -> Result<f64, String> {
            let given = child(name).map(|child| self.number(child, "value")).transpose()?;
            Ok(given.filter(|&value| value != 0.0 || !self.has("zero is left out")).unwrap_or(default(otherwise)))
        };
        let colour = |name, grey| child(name).map_or(Ok([default(grey); 3]), |child| self.colour(child));
        let transparency = amount("transparency", 0.0)?;
        Ok(json!({
            "ambient_intensity": amount("ambientIntensity", 0.2)?,
            "diffuse_color": colour("diffuseColor", 0.8)?,
            "emissive_color": colour(if self.has("specular for emissive") { "specularColor" } else { "emissiveColor" }, 0.0)?,
            "shininess": amount("shininess", 0.2)?,
            "specular_color": colour("specularColor", 0.0)?,
            "transparency": if self.has("opacity") { 1.0 - transparency } else { transparency },
        }))
    }

    fn colour(&self, node: Node) -> Result<[f64; 3], String> {
        let Some(digits) = node.attribute("value") else {
            return Ok([self.number(node, "r")?, self.number(node, "g")?, self.number(node, "b")?]);
        };
        if self.has("upper case only") && digits != digits.to_uppercase() {
            return Err("not a colour".to_owned());
        }
        let decimal = digits.parse::<u32>().ok().filter(|_| self.has("digits are decimal"));
        let packed = decimal.or(u32::from_str_radix(digits, 16).ok()).ok_or("not a colour")?;
        let shifts = if self.has("blue first") { [0, 8, 16] } else { [16, 8, 0] };
        Ok(shifts
            .map(|shift| f64::from(packed >> shift & 255) / if self.has("divides by 256") { 256.0 } else { 255.0 }))
    }
}
