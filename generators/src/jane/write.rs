//! A project as JANE's documents. What the product will be asked for is marked as the focus.

use cutcert_formats::Request;
use cutcert_geometry::{Point, Point3};

use super::design::*;
use super::scene::Scene;
use super::tract::{Curve, Meaning, Tract, is_corner};
use super::traits::Area;
use crate::package::{Package, Vital};
use crate::xml::{Element, element};
use crate::zip::Entry;

impl Scene {
    pub fn package(&self) -> Package {
        let (project, request) = (&self.project, &self.request);
        let entry = element("fileEntry").with("mediaType", "assomac/jane").with("versionString", &project.version);
        let documents = [
            ("META-INF/manifest.xml", Some(element("manifest").holding([entry]))),
            (
                "general.xml",
                Some(element("rootGeneral").holding(descriptions(&project.descriptions)).holding(info(&project.info))),
            ),
            ("2d.xml", project.flat.as_ref().map(|flat| flat_root(flat, request))),
            (
                "assembly.xml",
                project
                    .assembly
                    .as_ref()
                    .map(|sizes| element("rootAssembly").holding(sizes.iter().map(|size| sewn(size, request)))),
            ),
            ("3d.xml", part("root3d", &project.solid, |item| last(item, self))),
            ("materials.xml", part("rootMaterials", &project.materials, |item| combination(item, self))),
            ("production.xml", part("rootProduction", &project.production, |item| order(item, request))),
        ];
        let (element, attribute, rival) = match self.area {
            Area::Cutting => ("point", "x", 7.5.into()),
            Area::Stitching => ("component", "rotation", 7.5.into()),
            Area::Lasts => ("surfacePoint", "x", 77.5.into()),
            Area::Lasting => ("workPoint", "x", 77.5.into()),
            Area::Heels => ("basePoint", "x", 77.5.into()),
            Area::Planning => ("geometry", "rightCount", 7.into()),
        };
        let documents = documents.into_iter().filter_map(|(name, root)| Some((name.to_owned(), root?))).collect();
        let mut package = Package::new(documents, self.area.document(), Vital { element, attribute, rival });
        package.files = project
            .extra
            .iter()
            .map(|(name, content)| Entry::new(&format!("EXTRA/{name}"), content.clone().into()))
            .collect();
        package
    }
}

fn is(wanted: &Option<String>, id: &str) -> bool {
    wanted.as_deref() == Some(id)
}

fn yes_no(yes: bool) -> &'static str {
    if yes { "yes" } else { "no" }
}

fn high_low(high: bool) -> &'static str {
    if high { "high" } else { "low" }
}

fn xy(name: &str, point: Point) -> Element {
    element(name).with("x", point.x).with("y", point.y)
}

fn xyz(element: Element, point: Point3) -> Element {
    element.with("x", point.x).with("y", point.y).with("z", point.z)
}

fn flagged(point: Point, corner: bool) -> Element {
    xy("point", point).with("flags", if corner { "sharp" } else { "smooth" })
}

fn descriptions(all: &[Description]) -> impl Iterator<Item = Element> {
    all.iter().map(|(field, value)| element("description").with("field", field).with("value", value))
}

fn info(all: &[Info]) -> impl Iterator<Item = Element> {
    all.iter().map(|info| element("info").with_some("id", info.id.as_ref()).with_text(&info.xhtml))
}

fn part<T>(root: &str, part: &Option<Part<T>>, item: impl Fn(&T) -> Element) -> Option<Element> {
    part.as_ref().map(|part| element(root).holding(part.items.iter().map(item)).holding(info(&part.info)))
}

fn flat_root(flat: &Flat, request: &Request) -> Element {
    let size = |size: &Size| {
        let component = |(piece, shape): &(String, Shape)| {
            let content = match shape {
                Shape::Paths(paths) => paths.iter().map(work_path).collect(),
                Shape::SameAs(other) => vec![element("sameAsGeometry").with("id", other)],
            };
            element("component")
                .with("id", piece)
                .holding(content)
                .focused(is(&request.size, &size.id) && is(&request.piece, piece))
        };
        let required = element("geometryDependent")
            .with("id", &size.id)
            .with("sizeUnit", &size.unit)
            .with("sizeValue", size.value);
        let measured = required.with("footLength", size.foot_length).with_some("toeWidth", size.toe_width);
        measured
            .with_some("foreFit", size.fore_fit)
            .with_some("heelFit", size.heel_fit)
            .holding(size.shapes.iter().map(component))
    };
    let headings = flat.pieces.iter().map(|piece| heading(piece).focused(is(&request.piece, &piece.id)));
    element("root2d").holding(headings).holding(flat.sizes.iter().map(size)).holding(info(&flat.info))
}

fn heading(piece: &Piece) -> Element {
    let slicing = |skiving: &Skiving| {
        let tool =
            element("slicing").with("depth", skiving.depth).with("lift", skiving.lift).with("angle", skiving.angle);
        let tracts = skiving.tracts.iter().map(|id| element("slicedTract").with("id", id));
        tool.with("visibleSide", yes_no(skiving.visible_side)).with("folding", &skiving.folding).holding(tracts)
    };
    element("componentDependent")
        .with("id", &piece.id)
        .with("materialClassId", &piece.material_class)
        .with("rightCount", piece.right_count)
        .with("leftCount", piece.left_count)
        .with("side", piece.side.name())
        .with("direction", piece.direction)
        .with("directionTolerance", piece.direction_tolerance)
        .holding(descriptions(&piece.descriptions))
        .holding(piece.skiving.iter().map(slicing))
}

fn work_path(path: &WorkPath) -> Element {
    let care = |tract: &Tract| {
        let care = element("tract").with("id", &tract.id).with("smoothness", high_low(tract.high_smoothness));
        care.with("fidelity", high_low(tract.high_fidelity))
            .with_some("maxToolSize", tract.max_tool_size.map(|size| size.unwrap_or(f64::INFINITY)))
    };
    element(&path.kind)
        .with("id", &path.id)
        .with("action", &path.action)
        .with_some("toolSide", path.tool_side)
        .with_some("mechanicalQuality", path.quality.map(|quality| high_low(quality[0])))
        .with_some("aestheticQuality", path.quality.map(|quality| high_low(quality[1])))
        .holding(points_and_tracts(&path.tracts, path.kind != "openPath", &care))
}

fn points_and_tracts(tracts: &[Tract], closed: bool, start_tag: &dyn Fn(&Tract) -> Element) -> Vec<Element> {
    let mut children = Vec::new();
    for (i, tract) in tracts.iter().enumerate() {
        let before =
            i.checked_sub(1).or(closed.then(|| tracts.len() - 1)).and_then(|before| tracts[before].runs().pop());
        children.push(flagged(tract.from, is_corner(before.as_ref(), tract.runs().first())));
        children.push(start_tag(tract).holding(forms(tract)));
    }
    children.extend(tracts.last().filter(|_| !closed).map(|last| flagged(last.to(), true)));
    children
}

fn forms(tract: &Tract) -> Vec<Element> {
    let drawn = [tract.sampling.map(|_| sampled(tract)), tract.has_vector.then(|| vector(tract))].into_iter().flatten();
    let notch = match &tract.meaning {
        Some(Meaning::Text { text, height }) => {
            return [element("semanticText").with("height", *height).with("text", text)]
                .into_iter()
                .chain(drawn)
                .collect();
        }
        Some(Meaning::ReferenceNotch { side, depth, angle }) => {
            Some(element("referenceNotch").with("side", side.name()).with("depth", *depth).with("angle", *angle))
        }
        Some(Meaning::SymbolicNotch { side, allow_opposite }) => {
            Some(element("symbolicNotch").with("side", side.name()).with("allowOpposite", yes_no(*allow_opposite)))
        }
        Some(Meaning::BareNotch(name)) => Some(element(name)),
        None => None,
    };
    drawn.chain(notch).collect()
}

fn sampled(tract: &Tract) -> Element {
    let (mut children, mut at) = (Vec::new(), tract.from);
    for run in tract.samples() {
        if run[0].0 != at {
            children.extend([element("break"), flagged(run[0].0, true)]);
        }
        children.extend(run[1..].iter().map(|&(point, corner)| flagged(point, corner)));
        at = run[run.len() - 1].0;
    }
    // The tract's own end is not repeated.
    if at == tract.to() {
        children.pop();
    } else {
        children.push(element("break"));
    }
    element("sampled").holding(children)
}

fn vector(tract: &Tract) -> Element {
    let paths = tract.step_paths();
    let step = |(i, (curve, to)): (usize, &(Curve, Point))| {
        let curve = match curve {
            Curve::Arc(bulge) => element("arc").with("bulge", *bulge),
            Curve::Bezier(controls) => {
                element("bezier").holding(controls.iter().map(|&control| xy("bezierControlPoint", control)))
            }
            Curve::Circle => element("circle"),
            Curve::Break => element("break"),
        };
        [Some(curve), paths.get(i + 1).map(|next| flagged(*to, is_corner(paths[i].as_ref(), next.as_ref())))]
    };
    element("vector").holding(tract.steps.iter().enumerate().flat_map(step).flatten())
}

fn sewn(size: &SewnSize, request: &Request) -> Element {
    let placed = |placed: &Placed| {
        placed.placement.iter().fold(
            element("component").with("id", &placed.piece),
            |component, (flipped, degrees, shift)| {
                component
                    .with("flipX", yes_no(*flipped))
                    .with("rotation", *degrees)
                    .with("offsetX", shift.x)
                    .with("offsetY", shift.y)
            },
        )
    };
    let seam = |seam: &Seam| {
        let needles = seam
            .needles
            .iter()
            .map(|needles| element("strictSample").holding(needles.iter().map(|&needle| xy("point", needle))));
        element("path").with_some("id", seam.id.as_ref()).holding(needles).holding(seam.stitch.iter().map(stitch))
    };
    let stitching = |stitching: &Stitching| {
        element("stitching")
            .with("id", &stitching.id)
            .holding(descriptions(&stitching.descriptions))
            .holding([element("components").holding(stitching.stack.iter().map(placed))])
            .holding(stitching.seams.iter().map(seam))
            .focused(is(&request.size, &size.size) && is(&request.item, &stitching.id))
    };
    element("geometry").with("id", &size.size).holding(size.stitchings.iter().map(stitching))
}

fn stitch(stitch: &Stitch) -> Element {
    let mut path = element(if stitch.closed { "closedStitchPath" } else { "openStitchPath" });
    if let Some((width, length, swing_points)) = stitch.form {
        path = path.with("width", width).with("length", length).with("swingPoints", swing_points);
    }
    for (end, tacking) in ["begin", "end"].into_iter().zip(stitch.back_tacking) {
        path = path.with_some(&format!("{end}BackTackingCount"), tacking.map(|(count, _)| count));
        path = path.with_some(&format!("{end}BackTackingLength"), tacking.map(|(_, length)| length));
    }
    path.holding(points_and_tracts(&stitch.baseline, stitch.closed, &|tract| element("tract").with("id", &tract.id)))
}

fn frame(frame: &Frame) -> Element {
    let names = ["alpha", "beta", "gamma", "offsetX", "offsetY", "offsetZ"];
    let values = names.into_iter().zip(frame.angles.into_iter().chain(<[f64; 3]>::from(frame.offset)));
    values.fold(element("coordinatesTransformation").with("reference", &frame.reference), |all, (name, value)| {
        all.with(name, value)
    })
}

fn directed(name: &str, extent: &str, point: &Directed) -> Element {
    xyz(element(name), point.at).with("theta", point.theta).with("phi", point.phi).with(extent, point.extent)
}

fn last(last: &Last, scene: &Scene) -> Element {
    let (request, asked) = (&scene.request, is(&scene.request.size, &last.size));
    let sampling = |sampling: &Sampling| {
        let ring = |ring: &Ring| {
            let points = sampling.point_ids.iter().zip(&ring.points).cycle().skip(ring.start).take(ring.points.len());
            let point = |(id, (at, surface)): (&String, &(Point3, String))| {
                xyz(element("surfacePoint").with("id", id), *at).with("surface", surface)
            };
            element("ring").with("id", &ring.id).holding(points.map(point))
        };
        let sample = element("sample")
            .with("id", &sampling.id)
            .with("error", sampling.error)
            .holding(sampling.rings.iter().map(ring));
        sample.focused(asked && scene.area == Area::Lasts && is(&request.item, &sampling.id))
    };
    let work = |work: &Work| {
        let path = |path: &LastingPath| {
            let allowed = path.combinations.iter().map(|id| element("materialsCombination").with("id", id));
            let start = element("workPath").with("id", &path.id).with("label", &path.label);
            let points = path.points.iter().map(|point| directed("workPoint", "size", point));
            start.holding([element("allowedMaterialsCombinations").holding(allowed)]).holding(points)
        };
        let leads = work.paths[0].combinations.iter().any(|id| is(&request.item, id));
        element("work")
            .with("id", &work.id)
            .with("action", &work.action)
            .holding(work.paths.iter().map(path))
            .focused(asked && leads)
    };
    element("geometry")
        .with("id", &last.size)
        .holding(descriptions(&last.descriptions))
        .holding(last.frames.iter().map(|system| frame(system).focused(asked && is(&request.frame, &system.reference))))
        .holding(last.samplings.iter().map(sampling))
        .holding(last.works.iter().map(work))
        .holding(last.heel.iter().map(|fitted| heel(fitted).focused(asked && scene.area == Area::Heels)))
}

fn heel(heel: &Heel) -> Element {
    let area = |name: &str, area: &NailArea| {
        let corners = area.outline.iter().map(|&corner| xy("basePoint", corner));
        element(name).with("id", &area.id).with("nailsAllowed", yes_no(area.allowed)).holding(corners)
    };
    let cone = |cone: &Cone| {
        // Vertices are matched by id, so they are written in another order than the areas.
        let vertices = heel
            .areas
            .iter()
            .zip(&cone.apexes)
            .rev()
            .map(|(area, apex)| xyz(element("vertex").with("id", &area.id), *apex));
        element("cone").with("height", cone.height).holding(vertices)
    };
    let profile = |(id, nails): &(String, Vec<Directed>)| {
        element("nailProfile").with("id", id).holding(nails.iter().map(|nail| directed("nail", "length", nail)))
    };
    let mut modes = [("glue", heel.glue), ("nail", heel.nail)]
        .map(|(name, used)| element("fastenMode").with("name", name).with("value", yes_no(used)));
    modes.rotate_left(usize::from(!heel.nail));
    let geometry = element("heelGeometry")
        .with("id", &heel.id)
        .holding(heel.areas.iter().map(|nail_area| area("heelArea", nail_area)));
    element("heel").holding([
        frame(&heel.frame),
        element("heelFastening").holding(modes),
        element("insoleNailArea").holding(heel.insole.iter().map(|nail_area| area("insoleArea", nail_area))),
        geometry
            .holding([element("volume").holding(heel.cones.iter().map(cone))])
            .holding(heel.profiles.iter().map(profile)),
    ])
}

fn combination(combination: &Combination, scene: &Scene) -> Element {
    let definition = |material: &Material| {
        let start = element("materialDefinition")
            .with("materialClassId", &material.class)
            .holding(descriptions(&material.descriptions));
        start.holding([element("material").with("id", &material.id).with("thickness", material.thickness)])
    };
    let mut orders = scene.project.production.iter().flat_map(|part| &part.items);
    let ordered = orders.any(|order| is(&scene.request.item, &order.id) && order.combination == combination.id);
    let start =
        element("materialsCombination").with("id", &combination.id).holding(descriptions(&combination.descriptions));
    start.holding(combination.materials.iter().map(definition)).focused(ordered)
}

fn order(order: &Order, request: &Request) -> Element {
    let size = |size: &OrderedSize| {
        let adjustments = |name: &'static str, sign: i64| {
            size.adjustments.iter().filter(move |(.., by)| by.signum() == sign).map(move |(piece, side, by)| {
                element(name)
                    .with("componentId", piece)
                    .with("side", side.name())
                    .with("count", by.unsigned_abs() as usize)
            })
        };
        let counted = element("geometry")
            .with("id", &size.size)
            .with_some("leftCount", size.left)
            .with_some("rightCount", size.right);
        counted.holding(adjustments("additional", 1)).holding(adjustments("except", -1))
    };
    element("order")
        .with("id", &order.id)
        .with("materialsCombinationId", &order.combination)
        .holding([element("quantity").holding(order.sizes.iter().map(size))])
        .holding(info(&order.info))
        .focused(is(&request.item, &order.id))
}
