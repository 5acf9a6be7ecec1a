//! One-fault mutations of a JANE archive, for the rules that its grammar does not state.

use super::paperwork::{INNER_ARCHIVE, xhtml};
use crate::faults::{Fault, fatal, mild, repack};
use crate::package::Package;
use crate::xml::{Element, Value, element};
use crate::zip::{Entry, Packing};

fn set(package: &mut Package, name: &str, attribute: &str, value: impl Into<Value>) -> Option<()> {
    package.find(name).map(|found| found.set(attribute, value))
}

fn add(package: &mut Package, document: &str, parent: &str, child: Element) -> Option<()> {
    package.document(document)?.find(parent).map(|found| found.children.push(child))
}

fn remove_child(package: &mut Package, parent: &str, child: &str) -> Option<()> {
    let parent = package.main()?.find_where(&|found| found.name == parent && found.position(child).is_some())?;
    parent.children.remove(parent.position(child)?);
    Some(())
}

/// Repeats an element after itself, with `change` made to the copy. The original is in the focus if it can be.
fn repeat(root: &mut Element, name: &str, change: fn(&mut Element) -> Option<()>) -> Option<()> {
    let mut copy = root.find(name)?.clone();
    let parent = root.find_where(&|parent| parent.children.contains(&copy))?;
    let position = parent.children.iter().position(|child| *child == copy)?;
    change(&mut copy)?;
    parent.children.insert(position + 1, copy);
    Some(())
}

fn shift(element: &mut Element, attribute: &str, by: f64) -> Option<()> {
    element.each(&mut |inner| {
        if let Some(&Value::Number(number)) = inner.get(attribute) {
            inner.set(attribute, crate::random::rounded(number + by));
        }
    });
    Some(())
}

fn note(package: &mut Package, text: &str) -> Option<()> {
    add(package, "general.xml", "rootGeneral", element("info").with("id", "notes").with_text(text))
}

fn manifest(package: &mut Package, attribute: &str, value: &str) -> Option<()> {
    package.document("manifest.xml")?.find("fileEntry").map(|entry| entry.set(attribute, value))
}

fn without(package: &mut Package, name: &str) -> Option<()> {
    package.documents.retain(|(path, _)| !path.ends_with(name));
    Some(())
}

/// Faults that fit every area.
#[rustfmt::skip]
pub static ARCHIVE: &[Fault] = &[
    fatal("empty-file", "zip.unreadable", "there is not a single byte", |p| { p.damage = Some(|_| Vec::new()); Some(()) }),
    mild("bare-xml", "zip.unreadable", "the document is not zipped", |p| p.packing.take().map(drop)),
    mild("backslash", "zip.entry-name", "a folder ends in a backslash", |p| repack(p, |entries, _, _| entries[0].name = "META-INF\\manifest.xml".into())),
    mild("no-manifest", "jane.archive.missing-part", "the manifest is missing", |p| without(p, "manifest.xml")),
    mild("no-general", "jane.archive.missing-part", "`general.xml` is missing", |p| without(p, "general.xml")),
    mild("zipped-folder", "jane.archive.zipped-folder", "everything is inside a folder",
        |p| repack(p, |entries, _, _| entries.iter_mut().for_each(|entry| entry.name.insert_str(0, "derby/")))),
    mild("upper-case-name", "jane.archive.name-case", "a document's name is in upper case",
        |p| repack(p, |entries, main, _| entries[main].name.make_ascii_uppercase())),
    mild("stray-entries", "jane.archive.stray-entry", "an operating system has left files of its own", |p| repack(p, |entries, main, _| {
        let fork = format!("__MACOSX/._{}", entries[main].name);
        entries.splice(0..0, [&fork, ".DS_Store", "Thumbs.db"].map(|name| Entry::new(name, vec![0, 5, 22, 7])));
    })),
    mild("media-type", "jane.manifest.media-type", "the media type is another", |p| manifest(p, "mediaType", "application/zip")),
    fatal("other-standard", "jane.manifest.version", "the manifest names another major version", |p| manifest(p, "versionString", "3.0.0")),
    mild("other-minor", "jane.manifest.version", "the manifest names another minor version", |p| manifest(p, "versionString", "0.6.0")),
    mild("wrong-root", "jane.structure.root", "the root element has another name", |p| p.main().map(|root| root.name = "root".into())),
    mild("unknown-attribute", "jane.structure.unknown-attribute", "an element has an attribute of the writer's own",
        |p| p.vital_element().map(|vital| vital.set("colour", "red"))),
    mild("unknown-element", "jane.structure.unknown-element", "the root holds an element of the writer's own",
        |p| p.main().map(|root| root.children.push(element("preview")))),
    mild("stray-text", "jane.structure.text", "there is text between the elements", |p| p.main().map(|root| root.text = Some("draft".into()))),
    fatal("decimal-comma", "jane.structure.number", "a number could have a decimal comma or a thousands separator", |p| p.spell_vital("\"1,250\"")),
    fatal("not-a-number", "jane.structure.number", "a number is `NaN`", |p| p.spell_vital("\"NaN\"")),
    fatal("infinite", "jane.structure.number", "a number is `INF`", |p| p.spell_vital("\"INF\"")),
    fatal("empty-number", "jane.structure.number", "a number is empty", |p| p.spell_vital("\"\"")),
    mild("too-large", "jane.structure.number", "a number is beyond single precision", |p| p.spell_vital("\"1e39\"")),
];

/// Faults of `general.xml`.
#[rustfmt::skip]
pub static GENERAL: &[Fault] = &[
    mild("script", "jane.info.script", "a note holds a script", |p| note(p, &xhtml("<script type=\"text/javascript\">1</script>"))),
    mild("event-attribute", "jane.info.script", "a note has an event attribute", |p| note(p, &xhtml("<p onclick=\"1\">Note</p>"))),
];

fn same_as(size: Value) -> Vec<Element> {
    vec![element("sameAsGeometry").with("id", size)]
}

/// The size that is asked for.
fn asked_size(package: &mut Package) -> Option<&mut Element> {
    package
        .main()?
        .find_where(&|size| size.name.starts_with("geometry") && size.children.iter().any(|child| child.focus))
}

fn another_size(package: &mut Package) -> Option<&mut Element> {
    package
        .main()?
        .children
        .iter_mut()
        .find(|size| size.name == "geometryDependent" && size.children.iter().all(|child| !child.focus))
}

fn point(x: f64, y: f64) -> Element {
    element("point").with("x", x).with("y", y).with("flags", "sharp")
}

/// Gives the piece, in one size, one tract through `samples` from the origin, and nothing else.
fn redraw(package: &mut Package, samples: Vec<Element>) -> Option<()> {
    let tract = element("tract").with("id", "all").with("smoothness", "high").with("fidelity", "high");
    let perimeter = element("perimeter").with("id", "1").with("action", "cut");
    package.main()?.each(&mut |heading| heading.children.retain(|child| child.name != "slicing"));
    let whole = perimeter.holding([point(0.0, 0.0), tract.holding([element("sampled").holding(samples)])]);
    package.find("component").map(|component| component.children = vec![whole])
}

/// Faults of `2d.xml`. They expect a closed path, an open one, a quality area, a text, notches and skiving.
#[rustfmt::skip]
pub static CUTTING: &[Fault] = &[
    fatal("piece-twice", "jane.id.duplicate", "a size describes the piece twice, differently", |p| repeat(p.main()?, "component", |copy| {
        copy.children.truncate(1);
        (copy.children[0].name == "perimeter").then_some(())
    })),
    fatal("size-twice", "jane.id.duplicate", "two different sizes have the same id", |p| {
        let id = asked_size(p)?.get("id")?.clone();
        if p.main()?.find("sameAsGeometry").is_some() {
            return None;
        }
        another_size(p).map(|size| size.set("id", id))
    }),
    mild("path-id-twice", "jane.id.duplicate", "two paths have the same id", |p| repeat(p.main()?, "openPath", |_| Some(()))),
    mild("undeclared-piece", "jane.2d.undeclared-component", "a size has a piece without a heading",
        |p| repeat(p.main()?, "component", |copy| { copy.set("id", "spare"); Some(()) })),
    fatal("piece-missing", "jane.2d.missing-component", "the size lacks the piece", |p| asked_size(p).map(|size| size.children.retain(|child| !child.focus))),
    fatal("same-as-nothing", "jane.2d.same-as-target", "the piece refers to a size that does not exist",
        |p| p.find("component").map(|component| component.children = same_as("gone".into()))),
    fatal("same-as-itself", "jane.2d.same-as-target", "the piece refers to its own size", |p| {
        let asked = asked_size(p)?.get("id")?.clone();
        p.find("component").map(|component| component.children = same_as(asked))
    }),
    fatal("same-as-circle", "jane.2d.same-as-target", "two sizes refer to each other", |p| {
        let (asked, other, piece) = (asked_size(p)?.get("id")?.clone(), another_size(p)?.get("id")?.clone(), p.find("component")?.get("id")?.clone());
        another_size(p)?.children.iter_mut().find(|component| component.get("id") == Some(&piece))?.children = same_as(asked);
        p.find("component").map(|component| component.children = same_as(other))
    }),
    fatal("same-as-and-paths", "jane.2d.same-as-alone", "the piece has paths and also refers to another size", |p| {
        let other = another_size(p)?.get("id")?.clone();
        p.find("component").map(|component| component.children.extend(same_as(other)))
    }),
    fatal("no-perimeter", "jane.2d.one-perimeter", "the piece has no perimeter", |p| remove_child(p, "component", "perimeter")),
    fatal("two-perimeters", "jane.structure.repeated-element", "the piece has two different perimeters",
        |p| repeat(p.main()?, "perimeter", |copy| { copy.set("id", "second"); shift(copy, "x", 4.0) })),
    fatal("two-points", "jane.structure.element-order", "two points follow each other without a tract",
        |p| p.find("perimeter").map(|perimeter| perimeter.children.insert(0, point(5.0, 5.0)))),
    fatal("no-end-point", "jane.structure.missing-element", "an open path lacks its last point", |p| p.find("openPath")?.children.pop().map(drop)),
    mild("perimeter-last", "jane.structure.element-order", "the perimeter is not the first path", |p| p.find("component").map(|component| component.children.rotate_left(1))),
    mild("unknown-curve", "jane.structure.unknown-element", "a vector form has a curve that JANE lacks", |p| p.find("bezier").map(|curve| curve.name = "spline".into())),
    mild("skiving-nothing", "jane.2d.sliced-tract", "a tract that does not exist is skived", |p| set(p, "slicedTract", "id", "gone")),
    mild("renamed-tracts", "jane.2d.homologous-tracts", "a tract has another id than in the other sizes", |p| {
        p.main()?.each(&mut |heading| heading.children.retain(|child| child.name != "slicing"));
        set(p, "tract", "id", "renamed")
    }),
    mild("renamed-measure", "jane.2d.renamed-measure", "the toe width is in a custom attribute", |p| set(p, "geometryDependent", "toe_width", 96.0)),
    mild("marked-perimeter", "jane.2d.action", "the perimeter is to be marked", |p| set(p, "perimeter", "action", "mark")),
    mild("cut-area", "jane.2d.action", "an area is to be cut", |p| set(p, "area", "action", "cut")),
    mild("quality-line", "jane.2d.action", "an open path gives a quality", |p| set(p, "openPath", "action", "quality")),
    mild("half-a-quality", "jane.2d.quality-attributes", "a quality area lacks its aesthetic quality", |p| p.find("area")?.remove("aestheticQuality").map(drop)),
    mild("quality-of-a-cut", "jane.2d.quality-attributes", "a cut has a quality", |p| set(p, "closedPath", "mechanicalQuality", "high")),
    mild("shown-with-tool", "jane.2d.tool-side", "a line that is only shown has a tool side",
        |p| set(p, "openPath", "action", "show").and(set(p, "openPath", "toolSide", 1.0))),
    mild("vector-only", "jane.2d.samples-required", "a tract has a vector form but no samples", |p| remove_child(p, "tract", "sampled")),
    fatal("empty-tract", "jane.2d.samples-required", "a tract has no description at all", |p| p.find("tract").map(|tract| tract.children.clear())),
    mild("text-and-notch", "jane.2d.text-with-notch", "a text is also a notch",
        |p| p.main()?.find_where(&|tract| tract.position("semanticText").is_some()).map(|tract| tract.children.push(element("symbolicNotch")))),
    mild("stray-samples", "jane.2d.sampling-distance", "the samples are a millimetre off their curve", |p| shift(p.find("closedPath")?.find("sampled")?, "y", 1.0)),
    mild("needless-break", "jane.2d.needless-break", "a continuous line is broken",
        |p| redraw(p, vec![point(90.0, 0.0), element("break"), point(90.0, 0.0), point(70.0, 40.0)])),
    mild("hole-outside", "jane.2d.outside-perimeter", "a hole lies outside the piece", |p| shift(p.find("closedPath")?, "x", 400.0)),
    mild("crossed-perimeter", "jane.2d.perimeter-crosses", "the perimeter crosses itself", |p| redraw(p, vec![point(90.0, 50.0), point(80.0, 0.0), point(0.0, 40.0)])),
    mild("notch-too-deep", "jane.2d.notch-disagrees", "a notch is deeper than it is drawn", |p| shift(p.find("referenceNotch")?, "depth", 2.0)),
];

/// Conforming files that go against a recommendation, and mean what they did.
#[rustfmt::skip]
pub static ADVICE: &[Fault] = &[
    mild("no-flags", "jane.2d.missing-flags", "no point has `flags`", |p| p.main().map(|root| root.each(&mut |point| drop(point.remove("flags"))))),
    mild("empty-flags", "jane.2d.missing-flags", "a point's `flags` is empty", empty_flags),
    mild("line-as-bezier", "jane.2d.line-as-bezier", "lines are Bézier curves without control points", lines_as_beziers),
];

pub fn empty_flags(package: &mut Package) -> Option<()> {
    // A needle point must have no `flags`, not even empty ones.
    let is_flagged = |point: &Element| point.name == "point" && point.get("flags").is_some();
    package.main()?.find_where(&is_flagged).map(|point| point.set("flags", ""))
}

pub fn lines_as_beziers(package: &mut Package) -> Option<()> {
    package.main()?.each(&mut |curve| {
        if curve.get("bulge") == Some(&Value::Number(0.0)) {
            *curve = element("bezier");
        }
    });
    Some(())
}

/// Repeats the start of each tract as its first sample, as Appendix D does in one place.
pub fn repeated_samples(package: &mut Package) -> Option<()> {
    package.main()?.each(&mut |path| {
        for i in 1..path.children.len() {
            let (before, after) = path.children.split_at_mut(i);
            let sampled = after[0].children.iter_mut().find(|form| form.name == "sampled");
            if let Some(sampled) = sampled.filter(|sampled| sampled.position("break").is_none()) {
                sampled.children.insert(0, before[i - 1].clone());
            }
        }
    });
    Some(())
}

/// Gives each straight line the bulge that a program's rounding leaves.
pub fn noisy_bulges(package: &mut Package) -> Option<()> {
    package.main()?.each(&mut |arc| {
        if arc.get("bulge") == Some(&0.0.into()) {
            arc.set("bulge", "6.123233995736766e-17");
        }
    });
    Some(())
}

/// Closes each area of a heel and its insole with its first point.
pub fn repeated_base_points(package: &mut Package) -> Option<()> {
    package.main()?.each(&mut |area| {
        let first = area.children.first().filter(|first| first.name == "basePoint").cloned();
        area.children.extend(first);
    });
    Some(())
}

/// Declares the manifest to be in ISO-8859-1, as the standard's own is, whatever the other documents are in.
pub fn manifest_in_latin_1(package: &mut Package) -> Option<()> {
    repack(package, |entries, _, _| {
        if let Some(text) = str::from_utf8(&entries[0].data).ok().filter(|text| text.is_ascii()) {
            entries[0].data = text.replace("UTF-8", "ISO-8859-1").into();
        }
    })
}

/// Makes a file in `EXTRA` an archive that is stored as it is, so that its records show among the outer one's.
pub fn archive_in_extra(package: &mut Package) -> Option<()> {
    let file = package.files.iter_mut().find(|file| file.name.ends_with(INNER_ARCHIVE))?;
    let holding = |content: Vec<u8>| {
        Packing { stored: true, ..Packing::default() }.pack(vec![Entry::new("general.xml", content)])
    };
    let room = file.data.len() - holding(Vec::new()).len();
    (file.data, file.stored) = (holding(vec![b'-'; room]), true);
    Some(())
}

pub fn custom_measures(package: &mut Package) -> Option<()> {
    let size = asked_size(package)?;
    size.set("instepGirth", 251.5);
    size.children.insert(0, element("ankleHeight").with("value", 71.0));
    Some(())
}

pub fn back_taking(package: &mut Package) -> Option<()> {
    package.main()?.each(&mut |seam| {
        for name in ["beginBackTackingCount", "beginBackTackingLength", "endBackTackingCount", "endBackTackingLength"] {
            if let Some(value) = seam.remove(name) {
                seam.set(&name.replace("Tacking", "Taking"), value);
            }
        }
    });
    Some(())
}

pub fn control_points_as_points(package: &mut Package) -> Option<()> {
    package.main()?.each(&mut |point| point.name = point.name.replace("bezierControlPoint", "point"));
    Some(())
}

#[rustfmt::skip]
pub static STITCHING: &[Fault] = &[
    fatal("stitching-twice", "jane.id.duplicate", "two different stitchings have the same id", |p| repeat(p.main()?, "stitching", |copy| shift(copy, "x", 9.0))),
    fatal("unknown-piece", "jane.reference.component", "a piece that does not exist is sewn", |p| set(p, "component", "id", "gone")),
    mild("unknown-size", "jane.reference.size", "a size that does not exist is sewn", |p| add(p, "assembly.xml", "rootAssembly", element("geometry").with("id", "gone"))),
    mild("flagged-needle", "jane.assembly.strict-sample", "a needle point has `flags`", |p| p.find("strictSample")?.find("point").map(|needle| needle.set("flags", "sharp"))),
    mild("needle-break", "jane.assembly.strict-sample", "the needle points have a `break`", |p| p.find("strictSample").map(|needles| needles.children.insert(2, element("break")))),
    fatal("empty-seam", "jane.structure.missing-element", "a seam has no description", |p| p.find("path").map(|path| path.children.clear())),
    mild("stray-samples", "jane.2d.sampling-distance", "the baseline's samples are a millimetre off", |p| shift(p.find("sampled")?, "y", 1.0)),
];

#[rustfmt::skip]
pub static LASTS: &[Fault] = &[
    fatal("sampling-twice", "jane.id.duplicate", "two different samplings have the same id",
        |p| repeat(p.main()?, "sample", |copy| copy.children.pop().map(drop))),
    fatal("short-ring", "jane.3d.ring-points", "a ring lacks a point", |p| p.find("sample")?.children.get_mut(2)?.children.pop().map(drop)),
    fatal("strange-point", "jane.3d.ring-points", "a ring has a point with another id",
        |p| p.find("sample")?.children.get_mut(2)?.children.last_mut().map(|point| point.set("id", "odd"))),
    mild("crossed-ring", "jane.3d.ring-order", "a ring has two points in the other order", |p| p.find("sample")?.children.get_mut(2).map(|ring| ring.children.swap(0, 1))),
    mild("shifted-sampling", "jane.3d.samplings-disagree", "a second sampling lies elsewhere",
        |p| repeat(p.main()?, "sample", |copy| { copy.set("id", "second"); shift(copy, "x", 300.0) })),
];

#[rustfmt::skip]
pub static LASTING: &[Fault] = &[
    mild("work-twice", "jane.id.duplicate", "two works have the same id", |p| repeat(p.main()?, "work", |_| Some(()))),
    mild("carded-toe", "jane.3d.work-label", "a carding path has the label `fore`",
        |p| p.main()?.find_where(&|work| work.get("action") == Some(&"card".into()))?.find("workPath").map(|path| path.set("label", "fore"))),
    mild("sized-glue", "jane.3d.glue-size", "a gluing point has a size",
        |p| p.main()?.find_where(&|work| work.get("action") == Some(&"glue".into()))?.find("workPoint").map(|point| point.set("size", 4.0))),
    mild("unknown-combination", "jane.reference.combination", "a path is allowed for a combination that does not exist",
        |p| add(p, "3d.xml", "allowedMaterialsCombinations", element("materialsCombination").with("id", "gone"))),
];

#[rustfmt::skip]
pub static HEELS: &[Fault] = &[
    mild("fastening-twice", "jane.3d.fastening", "one way of fastening is stated twice", |p| repeat(p.main()?, "fastenMode", |_| Some(()))),
    fatal("vertex-missing", "jane.3d.cone-vertices", "a cone has no vertex for an area", |p| p.find("cone").filter(|cone| cone.children.len() > 1)?.children.pop().map(drop)),
    fatal("vertex-twice", "jane.3d.cone-vertices", "a cone has two vertices for an area", |p| repeat(p.main()?, "vertex", |copy| shift(copy, "x", 20.0))),
    fatal("flat-cone", "jane.3d.cone-apex", "a cone's vertex lies in its base", |p| set(p, "vertex", "z", 0.0)),
];

#[rustfmt::skip]
pub static PLANNING: &[Fault] = &[
    fatal("order-twice", "jane.id.duplicate", "two different orders have the same id",
        |p| repeat(p.main()?, "order", |copy| copy.find("geometry").map(|size| size.set("leftCount", 999)))),
    fatal("class-twice", "jane.id.duplicate", "a combination gives two materials for one class",
        |p| repeat(p.document("materials.xml")?, "materialDefinition", |copy| copy.find("material").map(|material| material.set("id", "other")))),
    fatal("unknown-size", "jane.reference.size", "a size that does not exist is ordered", |p| set(p, "geometry", "id", "gone")),
    fatal("unknown-piece", "jane.reference.component", "a piece that does not exist is added", |p| set(p, "additional", "componentId", "gone")),
    fatal("unknown-combination", "jane.reference.combination", "the order's combination does not exist", |p| set(p, "order", "materialsCombinationId", "gone")),
    fatal("class-without-material", "jane.reference.undefined-class", "the combination lacks a material class",
        |p| p.document("materials.xml")?.find("materialsCombination")?.children.pop().map(drop)),
    mild("material-without-class", "jane.reference.unused-class", "a material is given for a class that no piece has",
        |p| repeat(p.document("materials.xml")?, "materialDefinition", |copy| { copy.set("materialClassId", "unused"); Some(()) })),
    mild("too-many-excepted", "jane.production.negative-count", "more pieces are excepted than would be made", |p| set(p, "except", "count", 9_000_000)),
    fatal("half-a-shoe", "jane.structure.number", "a count is not a whole number", |p| set(p, "geometry", "leftCount", "12.5")),
];
