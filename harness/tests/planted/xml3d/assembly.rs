//! References, instances and their occurrences.

use std::collections::HashMap;

use serde_json::{Value, json};

use super::archive::*;

pub type Matrix = [f64; 12];
pub const IDENTITY: Matrix = [1.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0];

/// `weight` is 1 for a point and 0 for a direction.
pub fn apply(m: &Matrix, p: &[f64], weight: f64) -> [f64; 3] {
    let row = |i: usize| m[i] * p[0] + m[3 + i] * p[1] + m[6 + i] * p[2] + m[9 + i] * weight;
    [row(0), row(1), row(2)]
}

fn product(outer: &Matrix, inner: &Matrix) -> Matrix {
    let columns = [0, 3, 6, 9].map(|i| apply(outer, &inner[i..], if i < 9 { 0.0 } else { 1.0 }));
    columns.as_flattened().try_into().expect("four columns of three")
}

pub fn determinant(m: &Matrix) -> f64 {
    m[0] * (m[4] * m[8] - m[5] * m[7]) - m[1] * (m[3] * m[8] - m[5] * m[6]) + m[2] * (m[3] * m[7] - m[4] * m[6])
}

fn matrix(archive: &Archive, tag: Tag) -> Outcome<Matrix> {
    let mut m: Matrix = numbers(&text(tag))?.try_into().or(Err("not twelve numbers"))?;
    let trace = m[0] + m[4] + m[8];
    if archive.has("matrix-by-rows") {
        m = [0, 3, 6, 1, 4, 7, 2, 5, 8, 9, 10, 11].map(|i| m[i]);
    } else if archive.has("loses-half-turns") && trace < -0.999_999
        || archive.has("drops-slight-turns") && trace > 2.999_999
    {
        m[..9].copy_from_slice(&IDENTITY[..9]);
    } else if archive.has("drops-slight-shifts") && m[9..].iter().all(|shift| shift.abs() < 0.05) {
        m[9..].fill(0.0);
    } else if archive.has("keeps-only-rotation") && determinant(&m) > 1.1 {
        let scale = determinant(&m).cbrt();
        m = std::array::from_fn(|i| if i < 9 { m[i] / scale } else { m[i] });
    }
    Ok(if archive.has("single-precision") { m.map(|cell| f64::from(cell as f32)) } else { m })
}

/// An instance, and what it stands for.
pub type Held<'a> = (Tag<'a>, Tag<'a>);

/// The products or the processes of every document that a link leads to.
pub struct Graph<'a> {
    archive: &'a Archive<'a>,
    container: &'static str,
    /// One in each document, the root document's first.
    pub containers: Vec<Tag<'a>>,
    held: HashMap<Tag<'a>, Vec<Held<'a>>>,
}

#[derive(Clone)]
pub struct Occurrence<'a> {
    pub path: Vec<&'a str>,
    pub instance: Option<Tag<'a>>,
    pub reference: Tag<'a>,
    pub representations: Vec<Held<'a>>,
    pub world: Matrix,
    pub local: Matrix,
    /// The properties of the default view for it and for those above it.
    pub properties: Vec<Tag<'a>>,
}

impl Occurrence<'_> {
    pub fn row(&self, archive: &Archive) -> Value {
        let instance = self.instance.and_then(|instance| archive.name(instance));
        json!({"path": self.path, "instance": instance, "reference": archive.name(self.reference)})
    }
}

/// A property of the default view, with its path.
pub type Property<'a> = (Vec<String>, Tag<'a>);

pub fn view<'a>(archive: &'a Archive) -> Outcome<Vec<Property<'a>>> {
    let (main, mut found) = (archive.main()?, Vec::new());
    let root = given(need(main, "ProductStructure")?, "root");
    let properties = all(main, "DefaultView").flat_map(|view| all(view, "DefaultViewProperty"));
    for property in properties.take(archive.keeps("256-properties", 256)) {
        let mut path = ids(need(property, "OccurenceId")?);
        path.truncate(archive.keeps("128-step-paths", 128));
        if path.len() == 1 && Some(&*path[0]) == root && !archive.has("root-id-is-a-path") {
            path.clear();
        }
        if !(path.is_empty() && archive.has("drops-root-property")) {
            found.push((path, property));
        }
    }
    Ok(found)
}

impl<'a> Graph<'a> {
    pub fn read(archive: &'a Archive<'a>, container: &'static str) -> Outcome<Self> {
        let containers = one(archive.main()?, container).into_iter().collect();
        let (mut graph, mut next) = (Self { archive, container, containers, held: HashMap::new() }, 0);
        while let Some(&holder) = graph.containers.get(next).filter(|_| next < archive.keeps("two-documents", 2)) {
            next += 1;
            let is_instance = |tag: &Tag<'_>| {
                matches!(tag.tag_name().name(), "Instance3D" | "InstanceRep" | "DELFmiFunctionInstance")
                    && (tag.tag_name().namespace() == holder.tag_name().namespace() || archive.has("any-namespace"))
            };
            let is_deep = archive.has("searches-descendants");
            let inside: Vec<Tag<'a>> =
                if is_deep { holder.descendants().collect() } else { holder.children().collect() };
            for instance in inside.into_iter().filter(is_instance) {
                match graph.add(instance) {
                    Err(why) if !archive.has("skips-dangling") => return Err(why),
                    Ok(()) | Err(_) => {}
                }
            }
        }
        Ok(graph)
    }

    fn add(&mut self, instance: Tag<'a>) -> Outcome<()> {
        let (archive, container) = (self.archive, self.container);
        let owner = archive.end(instance, "IsAggregatedBy", container)?;
        let mut target = archive.end(instance, "IsInstanceOf", container)?;
        let holder = target.parent().ok_or("no container")?;
        if archive.has("links-lead-to-roots") && Some(holder) != instance.parent() {
            target = archive.follow(holder, attribute(holder, "root")?, container)?;
        }
        if !self.containers.contains(&holder) {
            self.containers.push(holder);
        }
        self.held.entry(owner).or_default().push((instance, target));
        Ok(())
    }

    fn held(&self, reference: Tag<'a>, is_shape: bool) -> Vec<Held<'a>> {
        let all = self.held.get(&reference).into_iter().flatten().copied();
        all.filter(|(instance, _)| (instance.tag_name().name() == "InstanceRep") == is_shape).collect()
    }

    /// `above` is `None` for the root.
    fn occurrence(
        &self,
        above: Option<(&Occurrence<'a>, Tag<'a>)>,
        reference: Tag<'a>,
        view: &[Property<'a>],
    ) -> Outcome<Occurrence<'a>> {
        let (archive, instance) = (self.archive, above.map(|(_, instance)| instance));
        let (mut path, mut properties, outer) = match above {
            Some((above, _)) => (above.path.clone(), above.properties.clone(), above.world),
            None => (Vec::new(), Vec::new(), IDENTITY),
        };
        path.extend(instance.map(|instance| attribute(instance, "id")).transpose()?);
        let is_meant = |ids: &[String]| match () {
            () if archive.has("last-id-of-path") => ids.last().map(|id| &**id) == path.last().copied(),
            () if archive.has("paths-as-text") => ids.len() == path.len() && path.join("/").starts_with(&ids.join("/")),
            () => ids == path,
        };
        let property = view.iter().find(|(ids, _)| ids.len() <= path.len() && is_meant(ids)).map(|(_, tag)| *tag);
        properties.extend(property);
        let own = instance.and_then(|instance| one(instance, "RelativeMatrix"));
        archive.refuse_if("needs-matrix", instance.is_some() && own.is_none() && self.container != "PROCESS")?;
        let own = own.map_or(Ok(IDENTITY), |tag| matrix(archive, tag))?;
        let given = property.and_then(|property| one(property, "RelativePosition"));
        let local = match given.map(|tag| matrix(archive, tag)).transpose()? {
            Some(given) if archive.has("position-follows") => product(&given, &own),
            Some(given) if archive.has("position-precedes") => product(&own, &given),
            Some(given) if archive.has("position-shifts-only") => {
                std::array::from_fn(|i| if i < 9 { own[i] } else { given[i] })
            }
            Some(given) if !archive.has("ignores-positions") => given,
            Some(_) | None => own,
        };
        let world = match () {
            () if archive.has("parent-first") => product(&local, &outer),
            () if archive.has("last-matrix-only") => local,
            () => product(&outer, &local),
        };
        let representations = self.held(reference, true);
        Ok(Occurrence { path, instance, reference, representations, world, local, properties })
    }

    pub fn unfold(&self, view: &[Property<'a>]) -> Outcome<Vec<Occurrence<'a>>> {
        let archive = self.archive;
        let Some(&top) = self.containers.first() else { return Ok(Vec::new()) };
        let first = all(top, "Reference3D").next().filter(|_| archive.has("root-is-first"));
        let root = first.map_or_else(|| archive.follow(top, attribute(top, "root")?, self.container), Ok)?;
        let (mut found, mut next) = (vec![self.occurrence(None, root, view)?], 0);
        while let Some(above) = found.get(next).cloned() {
            next += 1;
            let mut held = self.held(above.reference, false);
            held.truncate(archive.keeps("1024-instances", 1024).min(archive.keeps("256-instances", 256)));
            if archive.has("merges-same-places") {
                held.dedup_by_key(|(instance, reference)| (*reference, one(*instance, "RelativeMatrix").map(text)));
            }
            for (instance, reference) in
                held.into_iter().filter(|_| above.path.len() < archive.keeps("128-levels", 128))
            {
                archive.refuse_if("needs-names", given(instance, "name").is_none())?;
                if reference == root || above.path.len() > 150 || found.len() > 5000 {
                    return Err("a cycle".into());
                } else if !(archive.has("each-reference-once") && found.iter().any(|it| it.reference == reference)) {
                    found.push(self.occurrence(Some((&above, instance)), reference, view)?);
                }
            }
        }
        found.truncate(archive.keeps("4096-occurrences", 4096));
        // Many rows in the opposite order are slow to pair, and show nothing that few do not.
        if archive.has("reversed-order") && found.len() < 1000 {
            found.reverse();
        }
        Ok(found)
    }
}
