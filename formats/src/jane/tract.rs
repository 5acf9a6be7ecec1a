//! Paths and their tracts as geometry, in `2d.xml` and `assembly.xml` alike.

use cutcert_geometry::{Path, Point, Quad};

use crate::grammar::Node;
use crate::request::Side;

/// The elements that are paths of a component.
pub(super) const PATHS: [&str; 4] = ["perimeter", "closedPath", "openPath", "area"];

/// Every `component` of `2d.xml`, in every size.
pub(super) fn components(flat: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    flat.all("geometryDependent").flat_map(|size| size.all("component"))
}

pub(super) fn paths(component: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    component.children().filter(|child| PATHS.contains(&child.name()))
}

/// The element that holds a piece's paths in one size, after following `sameAsGeometry`. `None` if that leads nowhere.
pub(super) fn definition<'a>(flat: Node<'a>, mut component: Node<'a>) -> Option<Node<'a>> {
    let (piece, sizes) = (component.id()?, flat.by_id("geometryDependent"));
    // A chain that is longer than the list of sizes is a cycle.
    for _ in sizes.clone() {
        let Some(reference) = component.child("sameAsGeometry") else { return Some(component) };
        let size = sizes.clone().find(|(id, _)| Some(*id) == reference.id())?.1;
        component = size.by_id("component").find(|(id, _)| *id == piece)?.1;
    }
    None
}

/// One description of a tract.
#[derive(Default)]
pub(super) struct Trace<'a> {
    /// What is drawn without lifting the tool.
    pub runs: Vec<Path>,
    /// Each `break`, with how many runs come before it.
    pub breaks: Vec<(Node<'a>, usize)>,
}

impl<'a> Trace<'a> {
    /// Reads `sampled` or `vector`. Between two points there is a curve or a break, or else a straight line.
    fn read(form: Node<'a>, start: Point, end: Point) -> Option<Self> {
        let (mut trace, mut run, mut curve) = (Self::default(), Path::new(start), None);
        let points = form.children().map(Some).chain([None]);
        for child in points {
            let to = match child {
                Some(child) if !child.is("point") => {
                    curve = Some(child);
                    continue;
                }
                Some(point) => point.point()?,
                None => end,
            };
            run = match curve.take().map(|curve| (curve.name(), curve)) {
                Some(("arc", arc)) => run.arc_to(arc.number("bulge")?, to),
                Some(("bezier", bezier)) => {
                    run.bezier_to(bezier.children().map(Node::point).collect::<Option<_>>()?, to)
                }
                Some((name, element)) => {
                    let from = run.end();
                    trace.keep(run);
                    match name {
                        "circle" => trace.keep(Path::circle(from, to)),
                        _ => trace.breaks.push((element, trace.runs.len())),
                    }
                    Path::new(to)
                }
                None => run.line_to(to),
            };
        }
        trace.keep(run);
        Some(trace)
    }

    fn keep(&mut self, run: Path) {
        if !run.segments.is_empty() {
            self.runs.push(run);
        }
    }
}

pub(super) struct Tract<'a> {
    pub node: Node<'a>,
    pub from: Point,
    pub to: Point,
    pub sampled: Option<Trace<'a>>,
    pub vector: Option<Trace<'a>>,
}

impl<'a> Tract<'a> {
    /// The tracts of a path. None, if a fault of structure leaves the path unclear.
    pub fn all_of(path: Node<'a>) -> Vec<Self> {
        let read = || {
            let ends: Vec<Point> = path.all("point").map(Node::point).collect::<Option<_>>()?;
            let tracts = path.all("tract").enumerate().map(|(i, node)| {
                let (from, to) = (*ends.get(i)?, *ends.get(i + 1).or(ends.first())?);
                let form = |name| node.child(name).and_then(|form| Trace::read(form, from, to));
                Some(Self { node, from, to, sampled: form("sampled"), vector: form("vector") })
            });
            tracts.collect::<Option<_>>()
        };
        path.is_sound().then(read).flatten().unwrap_or_default()
    }

    /// The most exact description that is drawn.
    pub fn ideal(&self) -> &[Path] {
        self.vector.as_ref().or(self.sampled.as_ref()).map_or(&[], |trace| &trace.runs)
    }

    /// The words of a semantic text, and the box to the left of the tract that holds them.
    pub fn text(&self) -> Option<(&'a str, Quad)> {
        let text = self.node.child("semanticText")?;
        let rise = (self.to - self.from).left().unit() * text.number("height")?;
        Some((text.text("text")?, Quad::swept(self.from, self.to, rise)))
    }

    /// Where a notch or a text may lie.
    pub fn free_zone(&self) -> Option<Quad> {
        let across = (self.to - self.from).left();
        let is_notch = self.node.children().any(|child| child.name().ends_with("Notch"));
        let between = self.notch_tip().map(|tip| Quad::swept(self.from, self.to, tip - self.from.lerp(self.to, 0.5)));
        self.text()
            .map(|(_, frame)| frame)
            .or(between)
            .or(is_notch.then(|| Quad::swept(self.from - across, self.to - across, across * 2.0)))
    }

    /// The tip of a reference notch that states its side and depth.
    pub fn notch_tip(&self) -> Option<Point> {
        let notch = self.node.child("referenceNotch").filter(|notch| notch.is_flawless())?;
        let normal = (self.to - self.from).left().unit() * notch.text("side")?.parse::<Side>().ok()?.sign();
        let lean = Point::polar(notch.number("angle").unwrap_or(0.0).to_radians());
        Some(self.from.lerp(self.to, 0.5) + (normal + normal.left() * (lean.y / lean.x)) * notch.number("depth")?)
    }
}

/// The ideal form of `tracts`, with runs that meet joined into one. Whole circles stay apart.
pub(super) fn joined(tracts: &[Tract<'_>]) -> Vec<Path> {
    let mut runs: Vec<Path> = Vec::new();
    let is_open = |run: &Path| run.start != run.end();
    for run in tracts.iter().flat_map(Tract::ideal) {
        match runs.last_mut() {
            Some(last) if last.end() == run.start && is_open(last) && is_open(run) => {
                last.segments.extend_from_slice(&run.segments)
            }
            _ => runs.push(run.clone()),
        }
    }
    runs
}
