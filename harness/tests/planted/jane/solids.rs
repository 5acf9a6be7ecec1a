//! Lasts, lasting and heels.

use std::collections::HashMap;

use cutcert::formats::Request;
use serde_json::{Value, json};

use super::archive::{Outcome, Reader, Tag, all, child, object, text, word};
use super::curves::{Xy, inside, mix, turned};

type Xyz = [f64; 3];

impl Reader<'_> {
    fn point3(self, node: Tag<'_>) -> Outcome<Xyz> {
        Ok([self.number(node, "x")?, self.number(node, "y")?, self.number(node, "z")?])
    }

    fn moved(self, frame: Tag<'_>, mut p: Xyz) -> Outcome<Xyz> {
        let offset = [self.number(frame, "offsetX")?, self.number(frame, "offsetY")?, self.number(frame, "offsetZ")?];
        let beta = self.number(frame, "beta")? * if self.has("turns beta by the right-hand rule") { -1.0 } else { 1.0 };
        let gamma = if self.has("ignores gamma") { 0.0 } else { self.number(frame, "gamma")? }
            * if self.has("turns gamma the other way") { -1.0 } else { 1.0 };
        let alpha = self.number(frame, "alpha")?;
        let alpha = if self.has("stops alpha at a half turn") { alpha.clamp(-180.0, 180.0) } else { alpha };
        let mut turns = [(0, 1, alpha), (0, 2, beta), (1, 2, gamma)];
        if self.has("turns in the reverse order") {
            turns.reverse();
        }
        let shift = |p: Xyz| [0, 1, 2].map(|i| p[i] + offset[i]);
        p = if self.has("shifts the last before turning it") { shift(p) } else { p };
        for (a, b, degrees) in turns {
            [p[a], p[b]] = turned([p[a], p[b]], degrees);
        }
        Ok(if self.has("shifts the last before turning it") { p } else { shift(p) })
    }

    pub fn last(self, size: Tag<'_>, request: &Request) -> Outcome<Value> {
        let sample = if self.has("takes the finest sampling") {
            all(size, "sample").next_back().ok_or("no sampling")?
        } else {
            self.find(size, "sample", request.item.as_deref())?
        };
        let mut frames = all(size, "coordinatesTransformation");
        let frame = match self.quirk {
            "always applies the first frame" => frames.next(),
            "lets the heel's frame shadow the last's" => size
                .descendants()
                .rfind(|frame| request.frame.is_some() && frame.attribute("reference") == request.frame.as_deref()),
            _ => {
                frames.find(|frame| request.frame.is_some() && frame.attribute("reference") == request.frame.as_deref())
            }
        };
        let mut rings: Vec<Tag<'_>> = all(sample, "ring").collect();
        if self.has("sorts rings by z") {
            let z = |ring: &Tag<'_>| {
                all(*ring, "surfacePoint").filter_map(|point| self.number(point, "z").ok()).sum::<f64>()
            };
            rings.sort_by(|a, b| z(a).total_cmp(&z(b)));
        }
        let mut ids = all(*rings.get(1).and(rings.first()).ok_or("too few rings")?, "surfacePoint")
            .map(|point| text(point, "id"))
            .collect::<Outcome<Vec<&str>>>()?;
        if self.has("sorts a ring by its ids") {
            ids.sort_by_key(|id| (id.len(), *id));
        }
        let (mut vertices, mut labels) = (Vec::new(), Vec::new());
        for ring in &rings {
            let by_id: HashMap<_, _> = all(*ring, "surfacePoint").map(|point| (point.attribute("id"), point)).collect();
            for (i, id) in ids.iter().enumerate() {
                let point = if self.has("matches points by position") {
                    all(*ring, "surfacePoint").nth(i).ok_or("a short ring")?
                } else {
                    *by_id.get(&Some(*id)).ok_or("a ring lacks a point")?
                };
                let mut at = self.point3(point)?;
                if self.has("takes rings for planar") {
                    at[2] = self.number(child(*ring, "surfacePoint")?, "z")?;
                }
                vertices.push(frame.map_or(Ok(at), |frame| self.moved(frame, at))?);
                labels.push(
                    if self.has("labels a whole ring like its first point") {
                        child(*ring, "surfacePoint")?
                    } else {
                        point
                    }
                    .attribute("surface"),
                );
            }
        }
        let (n, mut triangles) = (ids.len(), Vec::new());
        for (ring, i) in (0..rings.len() - 1)
            .flat_map(|ring| (0..n - usize::from(self.has("leaves rings open"))).map(move |i| (ring, i)))
        {
            let [a, b, c, d] = [ring * n + i, ring * n + (i + 1) % n, (ring + 1) * n + i, (ring + 1) * n + (i + 1) % n];
            triangles.extend(match self.quirk {
                "takes the other diagonal" => [[a, b, d], [a, d, c]],
                "faces its triangles the other way" => [[a, c, b], [b, c, d]],
                _ => [[a, b, c], [b, d, c]],
            });
        }
        self.require_room_for("vertices", vertices.len())?;
        if self.has("drops tiny triangles") {
            let distance =
                |a: usize, b: usize| (0..3).map(|i| (vertices[a][i] - vertices[b][i]).powi(2)).sum::<f64>().sqrt();
            triangles.retain(|&[a, b, c]| distance(a, b).min(distance(b, c)).min(distance(c, a)) > 0.1);
        }
        if self.has("caps an open last") {
            triangles.extend((2..n).map(|i| [0, i - 1, i]));
        }
        let extent = |surface: &'static str| {
            let points: Vec<Xyz> =
                vertices.iter().zip(&labels).filter(|(_, label)| **label == Some(surface)).map(|(at, _)| *at).collect();
            let most = |pick: fn(f64, f64) -> f64| [0, 1, 2].map(|i| points.iter().map(|at| at[i]).reduce(pick));
            Ok((
                surface,
                if points.is_empty() {
                    Value::Null
                } else {
                    json!({ "points": points.len(), "min": most(f64::min), "max": most(f64::max) })
                },
            ))
        };
        let last = json!({ "error": self.number(sample, "error").ok(), "descriptions": self.descriptions(size) });
        let values = json!({ "surfaces": object(["top", "upper", "bottom"].into_iter().map(extent))?, "last": last });
        Ok(json!({ "meshes": [{ "vertices": vertices, "triangles": triangles }], "values": values }))
    }

    fn directed(self, parent: Tag<'_>, name: &str, extent: &str) -> Outcome<Value> {
        let [theta, phi] = if self.has("swaps theta and phi") { ["phi", "theta"] } else { ["theta", "phi"] };
        let point = |node| {
            Ok(
                json!({ "at": self.point3(node)?, "theta": self.number(node, theta)?, "phi": self.number(node, phi)?, extent: self.number(node, extent)? }),
            )
        };
        let mut points = all(parent, name).map(point).collect::<Outcome<Vec<Value>>>()?;
        if self.has("drops a point where the tool only turns") {
            points.dedup_by_key(|point| point["at"].clone());
        } else if self.has("drops a last point that repeats the first")
            && points.len() > 1
            && points.first() == points.last()
        {
            points.pop();
        }
        Ok(points.into())
    }

    pub fn lasting(self, size: Tag<'_>, request: &Request) -> Outcome<Value> {
        let mut rows: Vec<Value> = Vec::new();
        for work in all(size, "work").take(if self.has("does only the first work") { 1 } else { usize::MAX }) {
            for path in all(work, "workPath") {
                let mut allowed = all(child(path, "allowedMaterialsCombinations")?, "materialsCombination")
                    .take(if self.has("reads only the first combination allowed") { 1 } else { usize::MAX });
                let is_allowed = allowed.any(|combination| {
                    combination.attribute("id").zip(request.item.as_deref()).is_some_and(|(a, b)| self.same_id(a, b))
                });
                let is_new = !self.has("takes path ids for unique across works")
                    || rows.iter().all(|row| row["path"].as_str() != path.attribute("id"));
                if (is_allowed || self.has("ignores the combination")) && is_new {
                    let (action, label) = (
                        word(work, "action", &["card", "nail", "glue"])?,
                        text(path, "label")?.replace("heel", "back"),
                    );
                    if self.has("keeps one path for each label") {
                        rows.retain(|row| row["action"] != action || row["label"] != label);
                    }
                    if self.has("drops paths with the label heel") && path.attribute("label") == Some("heel") {
                        continue;
                    }
                    rows.push(json!({ "work": work.attribute("id"), "path": path.attribute("id"), "action": action, "label": label, "points": self.directed(path, "workPoint", "size")? }));
                }
            }
        }
        if self.has("runs backwards") {
            rows.reverse();
        }
        Ok(json!({ "values": { "work_paths": rows } }))
    }

    fn takes_nails(self, covering: &[bool]) -> bool {
        match self.quirk {
            "lets the later area win" => covering.last() == Some(&true),
            "ignores forbidden areas" => covering.contains(&true),
            "allows whatever is not forbidden" => !covering.contains(&false),
            _ => covering.contains(&true) && !covering.contains(&false),
        }
    }

    /// An area's outline at a height.
    fn section(self, area: Tag<'_>, position: usize, cones: &[Tag<'_>], z: f64) -> Outcome<Vec<Xy>> {
        let first = all(area, "basePoint").map(|corner| self.point(corner)).collect::<Outcome<Vec<Xy>>>()?;
        let (mut outline, mut base, mut found) = (first.clone(), 0.0, None);
        for (i, cone) in cones.iter().enumerate() {
            let vertex = match self.quirk {
                "gives all areas one vertex" => child(*cone, "vertex")?,
                "matches vertices by position" => all(*cone, "vertex").nth(position).ok_or("no vertex")?,
                _ => Reader::PLAIN.find(*cone, "vertex", area.attribute("id"))?,
            };
            let (apex, height) = (self.point3(vertex)?, self.number(*cone, "height")?);
            let top = if self.has("counts every height from the seat") { height } else { base + height };
            let rise = match self.quirk {
                "takes a vertex's z from its cone's base" => apex[2],
                "never widens a cone" => (apex[2] - base).abs(),
                _ => apex[2] - base,
            };
            if rise == 0.0 {
                return Err("a flat cone".into());
            }
            if height == 0.0 && self.has("stops at a cone of height 0") {
                break;
            }
            if found.is_none() && (z.min(top) - base) / rise >= 1.0 && !self.has("goes on beyond a cone's vertex") {
                found = Some(Vec::new());
            }
            let towards = |outline: &[Xy], z: f64| {
                outline.iter().map(|&corner| mix(corner, [apex[0], apex[1]], (z - base) / rise)).collect::<Vec<Xy>>()
            };
            outline = if self.has("starts every cone from the seat's outline") { first.clone() } else { outline };
            let is_last = i + 1 == cones.len() && self.has("does not cut the last cone off");
            if found.is_none() && (z >= 0.0 || self.has("reaches below the seat")) && (z <= top || is_last) {
                found = Some(if self.has("takes a heel for a prism") { first.clone() } else { towards(&outline, z) });
            }
            outline = towards(&outline, top);
            base = top;
        }
        Ok(found.unwrap_or_default())
    }

    pub fn heel(self, size: Tag<'_>, request: &Request) -> Outcome<Value> {
        let heel = child(size, "heel")?;
        let geometry = child(heel, "heelGeometry")?;
        let cones: Vec<Tag<'_>> = all(child(geometry, "volume")?, "cone")
            .take(if self.has("reads only the first cone") { 1 } else { usize::MAX })
            .collect();
        let mut probes = Vec::new();
        for probe in &request.probes {
            let (mut insole, mut volume) = (Vec::new(), Vec::new());
            for area in all(child(heel, "insoleNailArea")?, "insoleArea") {
                let (allowed, outline) = (
                    word(area, "nailsAllowed", &["yes", "no"])? == "yes",
                    all(area, "basePoint").map(|corner| self.point(corner)).collect::<Outcome<Vec<Xy>>>()?,
                );
                insole.extend(inside([probe.x, probe.y], &outline).then_some(allowed));
            }
            for (position, area) in all(geometry, "heelArea").enumerate() {
                let allowed = word(area, "nailsAllowed", &["yes", "no"])? == "yes"
                    || self.has("follows the schema, whose heel areas all take nails");
                volume.extend(
                    inside([probe.x, probe.y], &self.section(area, position, &cones, probe.z)?).then_some(allowed),
                );
            }
            let on_last = self.moved(child(heel, "coordinatesTransformation")?, (*probe).into())?;
            probes.push(
                json!({ "insole": self.takes_nails(&insole), "heel": self.takes_nails(&volume), "on_last": on_last }),
            );
        }
        let modes = all(child(heel, "heelFastening")?, "fastenMode").zip(["glue", "nail"]);
        let fastening = object(modes.map(|(mode, by_position)| {
            Ok((
                if self.has("reads the fastenings by position") { by_position } else { text(mode, "name")? },
                json!(text(mode, "value")? == "yes"),
            ))
        }))?;
        let profiles = all(geometry, "nailProfile").take(if self.has("keeps only the first nail profile") {
            1
        } else {
            usize::MAX
        });
        let profiles =
            object(profiles.map(|profile| Ok((text(profile, "id")?, self.directed(profile, "nail", "length")?))))?;
        Ok(json!({ "values": { "probes": probes, "fastening": fastening, "nail_profiles": profiles } }))
    }
}
