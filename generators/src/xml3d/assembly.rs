//! Product structures.

use super::brief::Brief;
use super::builder::Builder;
use super::design::Model;
use super::places;
use super::traits::Area;
use super::traits::Trait::*;

/// In a nested model, the instances of the one part, of the two axles, and of the two wheels on an axle.
pub(super) const FRAME: usize = 0;
pub(super) const AXLES: [usize; 2] = [1, 2];
pub(super) const WHEELS: [usize; 2] = [3, 4];

fn header(brief: &Brief<'_>, title: &str) -> impl Iterator<Item = (String, String)> {
    let random = &mut brief.random("header");
    let version =
        brief.traits.iter().rev().find_map(|asked| if let Version(version) = asked { Some(*version) } else { None });
    let date = format!("20{}-0{}-{}", random.whole(10, 19), random.whole(1, 9), random.whole(10, 28));
    let (title, author) = (brief.text(title), brief.text(random.pick(&["A. Moreau", "K. Lindqvist", "T. Okafor"])));
    let fields = [
        ("SchemaVersion", version.unwrap_or("4.3")),
        ("Title", &title),
        ("Author", &author),
        ("Generator", "cutcert"),
        ("Created", &date),
        ("Modified", "2024-02-29"),
    ];
    let count = if brief.has(FullHeader) {
        6
    } else if brief.has(BareHeader) {
        1
    } else {
        5
    };
    fields.map(|(name, text)| (name.to_owned(), text.to_owned())).into_iter().take(count)
}

/// A cart: a frame and, if nested, two axles of two wheels each.
pub(super) fn draw(brief: &Brief<'_>, area: Area) -> Model {
    let title = format!("Cart{}", brief.random("title").whole(100, 999));
    let document = if brief.has(OddMembers) { brief.member(&title, "3dxml") } else { format!("{title}.3dxml") };
    let mut model = Model { document, header: header(brief, &title).collect(), ..Model::default() };
    let mut builder = Builder::new(brief, &mut model);
    let root = builder.reference(&title);
    let is_nested = area != Area::Structure || brief.has_any(&[Nested, External]);
    if is_nested || !brief.has(RootPart) || brief.has_any(&[SharedRepresentation, Many]) {
        let frame = builder.part("Frame");
        builder.instance(root, frame, "Frame.1");
    }
    if is_nested {
        let (axle, wheel) = (builder.reference("Axle"), builder.part("Wheel"));
        for (parent, reference, name) in
            [(root, axle, "Axle.1"), (root, axle, "Axle.2"), (axle, wheel, "Wheel.1"), (axle, wheel, "Wheel.2")]
        {
            builder.instance(parent, reference, name);
        }
    }
    if brief.has(RootPart) {
        builder.represent(root, "Deck");
    }
    add_variety(&mut builder);
    places::add(&mut builder);
    if brief.has(External) {
        spread(&mut builder);
    }
    if is_nested && brief.has(PrefixIds) && !brief.has(LargeIds) {
        let instances = &mut model.products.instances;
        instances[WHEELS[0]].id = format!("{}0001", instances[WHEELS[1]].id);
        instances[AXLES[0]].id = format!("{}0002", instances[AXLES[1]].id);
    }
    if let Some(first) = model.products.instances.first_mut() {
        let factor = if brief.has(Scaled) {
            1.5
        } else if brief.has(Mirrored) {
            -1.0
        } else {
            1.0
        };
        first.matrix.iter_mut().flat_map(|matrix| &mut matrix[..9]).for_each(|number| *number *= factor);
        first.matrix.take_if(|_| brief.has(NoMatrix));
    }
    for position in AXLES.into_iter().chain(WHEELS).filter(|_| is_nested && brief.has(MirroredTwice)) {
        let matrix = model.products.instances[position].matrix.iter_mut();
        matrix.flat_map(|matrix| &mut matrix[..3]).for_each(|number| *number *= -1.0);
    }
    model
}

/// Moves the axle and its wheels to another document; in a chain, the wheel goes on to a third.
fn spread(builder: &mut Builder<'_>) {
    // Ids are unique only within a document, so the other one repeats those of the first.
    let products = &mut builder.model.products;
    for (outer, (wheel, rival)) in [2, 3].into_iter().zip(WHEELS.into_iter().zip([FRAME, AXLES[1]])) {
        products.references[outer].document = Some("Axle.3dxml".to_owned());
        products.references[outer].id = products.references[outer - 2].id.clone();
        products.instances[wheel].id = products.instances[rival].id.clone();
    }
    if builder.brief.has(Chain) {
        // The third document's own root is not used.
        let (sample, bolt) = (builder.part("Sample"), builder.part("Bolt"));
        builder.instance(0, bolt, "Bolt.1");
        for reference in [3, sample, bolt] {
            builder.model.products.references[reference].document = Some("Library.3dxml".to_owned());
        }
    }
}

fn add_variety(builder: &mut Builder<'_>) {
    let (brief, last) = (builder.brief, builder.model.products.references.len() - 1);
    if brief.has(SeveralRepresentations) {
        builder.represent(last, "Cover");
    }
    if brief.has(Technical) {
        builder.represent_by(last, "Specification", Vec::new(), None);
    }
    if brief.has(SharedRepresentation) && !brief.has(Hollow) {
        let spare = builder.reference("Spare");
        builder.attach(spare, 0);
        builder.instance(0, spare, "Spare.1");
    }
    for copy in (2..if brief.has(Tiny) { 4 } else { 14 }).filter(|_| brief.has(Many)) {
        builder.instance(0, 1, &format!("Frame.{copy}"));
    }
    if brief.has(Deep) {
        let arm = (0..if brief.has(Tiny) { 2 } else { 11 }).fold(0, |parent, level| {
            let link = builder.reference(&format!("Arm{level}"));
            builder.instance(parent, link, &format!("Arm{level}.1"));
            link
        });
        builder.represent(arm, "Gripper");
    }
    if brief.has(EmptyReference) {
        let grease = builder.reference("Grease");
        builder.instance(0, grease, "Grease.1");
    }
    for asked in brief.traits {
        if let Uvr(format) = asked {
            let seat = builder.reference("Seat");
            builder.represent_by(seat, "Seat", Vec::new(), Some(format));
            builder.instance(0, seat, "Seat.1");
        }
    }
    if brief.has(Unused) {
        builder.part("Prototype");
    }
}
