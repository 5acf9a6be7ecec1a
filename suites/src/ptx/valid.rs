//! The purposes whose files conform.

use cutcert_generators::package::Package;
use cutcert_generators::ptx::Form::{Extruded, Turned};
use cutcert_generators::ptx::Outline::*;
use cutcert_generators::ptx::Profile::*;
use cutcert_generators::ptx::{Form, Look, Primitive, faults};
use cutcert_generators::spellings::{self, Respelling};
use cutcert_generators::xml::{Layout, Numbers};

use super::recipe::{Recipe, section};
use crate::case::Demand;
use crate::edit::Edit;
use crate::purpose::Purpose;
use crate::suite::Suite;

#[rustfmt::skip]
const REVOLUTIONS: &[(&str, &str, Form)] = &[
    ("revolution.shaft", "Turns a stepped shaft, whose shoulders are steps of no height.", Turned(Shaft)),
    ("revolution.spindle", "Starts a profile on the axis, with a first step that slopes.", Turned(Spindle)),
    ("revolution.drill", "Turns a drill with a shank, a taper and a point.", Turned(Drill)),
    ("revolution.handle", "Puts arcs of opposite signs on opposite sides of a turned profile.", Turned(Handle)),
    ("revolution.tip", "Ends a tool with a quarter circle that reaches the axis.", Turned(BallNose)),
    ("revolution.half-circle", "Turns an arc whose radius is exactly half its chord.", Turned(Pulley)),
    ("revolution.dome", "Starts a profile with an arc, and turns two arcs of one sign in a row.", Turned(Dome)),
    ("revolution.face-groove", "Turns an arc of no height.", Turned(FaceGroove)),
    ("revolution.undercut", "Turns an arc that reaches beyond its own ends along the axis.", Turned(Undercut)),
    ("revolution.fine", "Keeps a thin tip, narrow grooves, a fin, a low shoulder and a small bead.", Turned(MicroTool)),
    ("revolution.creeping", "Adds up steps that each advance less than the tolerance.", Turned(Creeping)),
    ("revolution.idle-steps", "Reads past steps of no length, and turns a shoulder in two steps.", Turned(Idling)),
    ("revolution.nearly-half", "Turns an arc whose radius is a hair above half its chord.", Turned(NearlyHalf)),
    ("revolution.hourglass", "Turns an arc that touches the axis.", Turned(Hourglass)),
    ("revolution.discs", "Turns six bodies that only the axis joins.", Turned(Discs)),
    ("revolution.dip", "Turns a first arc that may reach below its start.", Turned(Dipping)),
    ("revolution.raised", "Turns a profile that runs along the axis first and last, and touches it between.", Turned(Raised)),
];

#[rustfmt::skip]
const EXTRUSIONS: &[(&str, &str, Form)] = &[
    ("extrusion.plate", "Starts at a `moveto`, and closes the profile to that point.", Extruded(Plate)),
    ("extrusion.from-origin", "Starts at the origin when there is no `moveto`.", Extruded(FromOrigin)),
    ("extrusion.closed", "Extrudes a profile that returns to its start.", Extruded(Closed)),
    ("extrusion.foil", "Extrudes by a tenth of a millimetre or less.", Extruded(Foil)),
    ("extrusion.comb", "Caps a profile with deep recesses.", Extruded(Comb)),
    ("extrusion.collinear", "Extrudes a profile with corners in the middle of straight sides.", Extruded(Collinear)),
    ("extrusion.parallelogram", "Extrudes four sides that are not a box.", Extruded(Parallelogram)),
    ("extrusion.mid-side", "Extrudes a rectangle that starts in the middle of a side.", Extruded(MidSide)),
    ("extrusion.blade", "Keeps a corner of a degree and a half.", Extruded(Blade)),
    ("extrusion.angle", "Caps a profile whose corners lie on the lines between others.", Extruded(Angle)),
    ("extrusion.bracket", "Caps a profile that starts at its one inner corner.", Extruded(Bracket)),
    ("extrusion.gusset", "Extrudes a slanting side with a notch, in whole numbers.", Extruded(Gusset)),
    ("extrusion.keyhole", "Follows several arcs of one circle in a row.", Extruded(Keyhole)),
    ("extrusion.gear", "Extrudes a profile of more than a hundred steps.", Extruded(Gear)),
    ("extrusion.cam", "Follows arcs of both signs, one of which closes the profile.", Extruded(Cam)),
    ("extrusion.half-circles", "Extrudes arcs whose radius is exactly half their chord.", Extruded(Link)),
    ("extrusion.wedge", "Extrudes two steps, with coordinates that are whole, 0, and between -1 and 0.", Extruded(Wedge)),
    ("extrusion.idle-steps", "Reads past steps of no length.", Extruded(Stuttering)),
    ("extrusion.tab", "Follows an arc from the origin, and one whose chord is upright.", Extruded(Tab)),
    ("extrusion.lobed", "Follows an arc after `moveto`, arcs in a row, and a half circle on a slanting chord.", Extruded(Lobed)),
    ("extrusion.rail", "Keeps the hundredths, a slight kink, a notch and short sides of a profile that is metres long.", Extruded(Rail)),
    ("extrusion.far", "Extrudes a small profile that is metres from the origin.", Extruded(FarPeg)),
    ("extrusion.fine", "Keeps short steps, a narrow slit, a thin wall and a small arc.", Extruded(Serrated)),
];

/// As large as real work, each with its clause.
#[rustfmt::skip]
const LARGE: &[(&str, &str, Form, &str)] = &[
    ("large.rhombo", "Builds a `rhombo` that is metres high.", Form::Huge(Primitive::Rhombo), "Chapter 4"),
    ("large.box", "Builds a `box` that is metres high.", Form::Huge(Primitive::Box), "Chapter 4"),
    ("large.beam", "Extrudes a profile that is metres long, with a slight kink, a flat arc and a large one.", Extruded(Beam), "Chapter 3"),
    ("large.stairs", "Extrudes a profile of thousands of steps.", Extruded(Stairs), "Chapter 3"),
    ("large.worn-stairs", "Extrudes a profile with hundreds of arcs.", Extruded(WornStairs), "Chapter 3"),
    ("large.cylinder", "Keeps a `cylinder` round that is metres wide.", Form::Huge(Primitive::Cylinder), "Chapter 4"),
    ("large.bar", "Builds a `cylinder` that is metres long.", Form::Bar, "Chapter 4"),
    ("large.cone", "Keeps a `cone` round that is metres wide.", Form::Huge(Primitive::Cone), "Chapter 4"),
    ("large.sphere", "Keeps a large `sphere` round.", Form::Huge(Primitive::Sphere), "Chapter 4"),
    ("large.table", "Turns a profile that is metres wide and long.", Turned(Table), "Chapter 2"),
    ("large.wheel", "Turns long, flat arcs, and a slight taper.", Turned(Wheel), "Chapter 2"),
    ("large.tyre", "Turns a large half circle, which reaches far beyond its ends.", Turned(Tyre), "Chapter 2"),
    ("large.bellows", "Turns a profile of over a hundred arcs.", Turned(Bellows), "Chapter 2"),
    ("large.roller", "Turns a profile of over a thousand steps.", Turned(Roller), "Chapter 2"),
];

type Respell = fn(&mut Package);

/// Several spellings at once, which every element gets.
const MIXED_SPELLINGS: [(&str, Respell); 3] = [
    ("varied", |package| {
        package.spelling.numbers = Numbers::Varied;
        package.spelling.other_line_ends = true;
    }),
    ("commented", |package| {
        package.spelling.reversed_attributes = true;
        package.spelling.comments = true;
        package.spelling.single_quotes = true;
        package.spelling.numbers = Numbers::Long;
    }),
    ("escaped", |package| {
        package.spelling.layout = Layout::Sprawling;
        package.spelling.end_tags = true;
        package.spelling.character_references = true;
        package.spelling.numbers = Numbers::Bare;
    }),
];

#[rustfmt::skip]
pub(super) const PRIMITIVES: [(&str, Primitive); 5] = [
    ("cylinder", Primitive::Cylinder), ("cone", Primitive::Cone), ("rhombo", Primitive::Rhombo),
    ("box", Primitive::Box), ("sphere", Primitive::Sphere),
];

#[rustfmt::skip]
const LOOKS: &[(&str, &str, Look)] = &[
    ("full.components", "Reports an appearance whose colours have components.", Look::Components),
    ("full.hexadecimal", "Reports an appearance whose colours are hexadecimal.", Look::Hexadecimal),
    ("full.mixed", "Reports an appearance with colours in both notations.", Look::Mixed),
    ("full.number-like", "Reports hexadecimal colours that look like decimal numbers.", Look::NumberLike),
    ("full.lowest", "Reports values of 0, and takes no default for them.", Look::Lowest),
    ("full.highest", "Reports values of 1.", Look::Highest),
    ("full.diffuse-alone", "Gives the parameters that are left out their defaults.", Look::DiffuseAlone),
    ("full.all-but-diffuse", "Gives only the parameter that is left out its default.", Look::AllButDiffuse),
    ("full.all-but-specular", "Takes no other colour for one that is left out.", Look::AllButSpecular),
    ("full.dull", "Keeps the specular colour where the shininess is 0.", Look::Dull),
    ("full.extreme", "Reports values near 0, and hexadecimal black and white.", Look::Extreme),
    ("full.empty", "Gives an empty appearance every default.", Look::Empty),
];

/// Each with the last part of its reading's id. They are solids however that is taken.
#[rustfmt::skip]
const OPEN: &[(&str, &str, Form, &str)] = &[
    ("open.round-sign", "Shows on which side it puts a `round`.", Turned(BallNose), "arc-sign"),
    ("open.arcto-sign", "Shows on which side it puts an `arcto`.", Extruded(Cam), "arc-sign"),
    ("open.cap", "Shows what it makes of a profile that ends off the axis.", Turned(OpenEnded), "cap"),
    ("open.cap-after-arc", "Shows what it makes of a profile whose last arc ends off the axis.", Turned(OpenAfterArc), "cap"),
];

/// With its arcs on another side each is no solid, and then nothing can be said of the result.
const ONE_SIDED: [(&str, &str, Form); 2] = [
    ("open.bead", "Neither crashes nor hangs on a revolution that is a single arc.", Turned(Bead)),
    ("open.rod", "Neither crashes nor hangs on a circle of two arcs.", Extruded(Rod)),
];

pub(super) fn purposes(suite: &'static Suite) -> Vec<Purpose> {
    // Curved surfaces take longest to measure, so they come late: a run that stops at a failure stops sooner.
    let mut purposes = respellings(suite);
    purposes.extend(appearances(suite));
    for (clause, rows) in [("Chapter 3", EXTRUSIONS), ("Chapter 2", REVOLUTIONS)] {
        let section = section(suite, "basic", clause);
        purposes.extend(rows.iter().map(|&(name, text, form)| section.reads(name, text, Recipe::shaped(form))));
    }
    purposes.extend(section(suite, "basic", "Chapters 2 and 3").jumbles(8, Recipe::default));
    let shaped =
        |name: &str, text: &str, form| section(suite, "basic", "Chapter 4").reads(name, text, Recipe::shaped(form));
    for (name, primitive) in PRIMITIVES {
        let (plain, minute) = (Form::Plain(primitive), Form::Minute(primitive));
        purposes.extend([
            shaped(name, &format!("Builds a `{name}`."), plain),
            shaped(
                &format!("{name}.minute"),
                &format!("Builds a `{name}` whose sizes are a tenth of a millimetre or less."),
                minute,
            ),
            shaped(
                &format!("{name}.even"),
                &format!("Builds a `{name}` whose sizes are all the same."),
                Form::Even(primitive),
            ),
            shaped(&format!("open.{name}-position"), &format!("Shows where it puts a `{name}`."), plain)
                .turning_on("ptx.reading.position")
                .never_refused(),
        ]);
    }
    purposes.push(shaped("box.panel", "Builds a panel that is metres long.", Form::Panel));
    for &(name, text, form, reading) in OPEN {
        purposes.push(shaped(name, text, form).turning_on(&format!("ptx.reading.{reading}")).never_refused());
    }
    for (name, text, form) in ONE_SIDED {
        let mut purpose = shaped(name, text, form).turning_on("ptx.reading.arc-sign");
        purpose.demand = Demand::Survive;
        purposes.push(purpose);
    }
    let cup = shaped("open.cup", "Turns a profile that goes back along the axis.", Turned(Cup));
    let skirt = shaped("open.skirt", "Turns a profile that goes back along an arc, to below its start.", Turned(Skirt));
    let returning = shaped("open.returning", "Turns a profile that ends where it starts.", Turned(Returning));
    let hanging = shaped(
        "open.hanging",
        "Turns a profile that is all below its start, with its faces outwards.",
        Turned(Hanging),
    );
    purposes.extend([cup, skirt, hanging, returning].map(|purpose| purpose.turning_on("ptx.reading.backward-step")));
    let open_cup = shaped(
        "open.cap-within",
        "Shows what it makes of a profile that goes back, and ends off the axis.",
        Turned(OpenCup),
    );
    purposes.push(open_cup.turning_on("ptx.reading.cap"));
    let padded = Recipe::looking(Look::Mixed).then(Edit::Change(faults::pad_with_a_comment));
    purposes.push(section(suite, "basic", "2.1").reads("large.file", "Reads a file of over a mebibyte.", padded));
    for &(name, text, form, clause) in LARGE {
        purposes.push(section(suite, "basic", clause).reads(name, text, Recipe::shaped(form)));
    }
    purposes
}

fn appearances(suite: &'static Suite) -> Vec<Purpose> {
    let full = section(suite, "full", "Chapter 5");
    let mut purposes: Vec<Purpose> =
        LOOKS.iter().map(|&(name, text, look)| full.reads(name, text, Recipe::looking(look))).collect();
    let lower_case = Recipe::looking(Look::Hexadecimal).then(Edit::Change(faults::lower_case_colours));
    let reversed = Recipe::looking(Look::Mixed)
        .then(Edit::Change(|package| package.find("appearance").map(|appearance| appearance.children.reverse())));
    purposes.extend([
        section(suite, "basic", "Chapter 5").reads(
            "with-appearance",
            "Reads past an appearance.",
            Recipe::looking(Look::Mixed),
        ),
        full.reads("full.lower-case", "Reports hexadecimal colours in lower case.", lower_case),
        full.reads("open.appearance-order", "Reports parameters that stand in another order.", reversed)
            .turning_on("ptx.reading.appearance-order"),
    ]);
    purposes
}

fn respellings(suite: &'static Suite) -> Vec<Purpose> {
    let spelled = |group: &str, respelling: &Respelling| {
        let (name, text) = (format!("{group}.{}", respelling.id), format!("Reads {}.", respelling.text));
        let mut recipe = Recipe::default().then(Edit::Respell(respelling.apply));
        // Only a comment can hold a character that an encoding makes a difference to.
        if ["utf", "iso", "windows"].iter().any(|encoding| respelling.id.starts_with(encoding)) {
            recipe = recipe.then(Edit::Respell(|package| package.spelling.preamble = true));
        }
        section(suite, "basic", "2.1").reads(&name, &text, recipe)
    };
    let required = [&spellings::NO_DECLARATION].into_iter().chain(spellings::XML).chain(spellings::NUMBERS);
    let open = [&spellings::LATIN_1, &spellings::WINDOWS_1252]
        .map(|respelling| spelled("open", respelling).turning_on("ptx.reading.other-encodings"));
    // PTX has no text to break into pieces.
    let required = required.filter(|respelling| respelling.id != "pieced-text");
    let mut purposes: Vec<Purpose> = required.map(|respelling| spelled("spelling", respelling)).chain(open).collect();
    let profiles = [("revolution", Turned(Handle)), ("extrusion", Extruded(Cam)), ("wedge", Extruded(Wedge))];
    for (shape, form) in profiles.into_iter().chain(PRIMITIVES.map(|(name, primitive)| (name, Form::Plain(primitive))))
    {
        for (spelling, respell) in MIXED_SPELLINGS {
            let (name, text) =
                (format!("spelling.{spelling}.{shape}"), format!("Reads the {shape} in several spellings at once."));
            purposes.push(section(suite, "basic", "2.1").reads(
                &name,
                &text,
                Recipe::shaped(form).then(Edit::Respell(respell)),
            ));
        }
    }
    for (shape, form) in [("wedge", Extruded(Wedge)), ("extrusion", Extruded(Homing)), ("revolution", Turned(Idling))] {
        let (name, text) = (format!("spelling.noisy-zeros.{shape}"), format!("Reads {}.", spellings::NOISY_ZEROS.text));
        let recipe = Recipe::shaped(form).then(Edit::Respell(spellings::NOISY_ZEROS.apply));
        purposes.push(section(suite, "basic", "2.1").reads(&name, &text, recipe));
    }
    let in_a_namespace = Edit::Change(|package| package.main().map(|root| root.set("xmlns", "urn:example:ptx")));
    let text = "Reads a document that has a default namespace.";
    let in_a_namespace =
        section(suite, "basic", "").reads("open.namespace", text, Recipe::looking(Look::Mixed).then(in_a_namespace));
    let prefixed = Recipe::looking(Look::Mixed).then(Edit::Change(|package| {
        let root = package.main()?;
        root.each(&mut |element| element.name.insert_str(0, "p:"));
        root.set("xmlns:p", "urn:example:ptx");
        Some(())
    }));
    let prefixed = section(suite, "basic", "").reads("open.prefix", "Reads elements that have a prefix.", prefixed);
    purposes.extend([in_a_namespace, prefixed].map(|purpose| purpose.turning_on("ptx.reading.namespace")));
    purposes
}
