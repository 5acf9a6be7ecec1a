//! Descriptions, notes and extra files.

use super::design::{Description, Info, Project};
use super::lettering::words;
use super::scene::Scene;
use super::traits::{Slip, Trait};
use super::wish::Wish;
use crate::random::Random;

const LOGO: &str = "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"8\" height=\"8\"><circle r=\"4\"/></svg>";

/// A design holds only text. `faults::archive_in_extra` puts an archive of the same size in this file's place.
pub(super) const INNER_ARCHIVE: &str = "old/project.jane";

/// A note in XHTML 1.0 Strict.
pub(super) fn xhtml(body: &str) -> String {
    format!(
        "<!DOCTYPE html PUBLIC \"-//W3C//DTD XHTML 1.0 Strict//EN\" \"http://www.w3.org/TR/xhtml1/DTD/xhtml1-strict.dtd\">\n\
         <html xmlns=\"http://www.w3.org/1999/xhtml\"><head><title>Note</title></head><body>{body}</body></html>"
    )
}

pub(super) fn draw(scene: &mut Scene, wish: Wish<'_>, random: &mut Random) {
    let project = &mut scene.project;
    project.version =
        if wish.has(Trait::LaterRevision) { format!("0.7.{}", random.whole(10, 30)) } else { "0.7.0".to_owned() };
    let pair = |field: &str, value: &str| (field.to_owned(), value.to_owned());
    if !wish.has(Trait::Bare) && !wish.has(Trait::Tiny) {
        let (model, variant) =
            (format!("Derby {}", random.whole(100, 999)), random.pick(&["laced", "buckled", "slip-on"]));
        project.descriptions = vec![pair("baseModel", &model), pair("variant", variant)];
    }
    if wish.has(Trait::Descriptions) {
        let more = [
            pair("author", "Modelleria"),
            pair("author", "Ufficio qualità"),
            pair("season", "<A/W> \"Обувь\" & 靴 👞 e\u{300}"),
            pair("code", " 007  &amp; 1e3 "),
            pair("remark", ""),
        ];
        project.descriptions.extend(more);
        for piece in project.flat.iter_mut().flat_map(|flat| &mut flat.pieces) {
            piece
                .descriptions
                .extend([pair("finish", &format!("velours n° {}", random.whole(1, 99))), pair("note", "two\nlines")]);
        }
    }
    if wish.has(Trait::Extra) {
        // Files in EXTRA may have the names of the standard's own documents.
        let decoy = "<root2d><!-- an earlier draft --></root2d>";
        project.extra = vec![
            pair("logo.svg", LOGO),
            pair("old/2d.xml", decoy),
            pair(INNER_ARCHIVE, &"-".repeat(400)),
            pair("qualità e misure.txt", ""),
            pair("caffe\u{300}.txt", "as macOS spells it"),
            pair("general.xml", &"-".repeat(random.whole(1, 99))),
        ];
    }
    if wish.has(Trait::Info) {
        let logo = if wish.has(Trait::Extra) { "<img src=\"EXTRA/logo.svg\" alt=\"Logo\"/>" } else { "" };
        // Every part has the same ids.
        let ids = random.ids("note", 2);
        // The markup in a note is text, whatever its elements are called.
        let mut notes = || -> Vec<Info> {
            let note = |(id, lot): (&String, String)| Info {
                xhtml: xhtml(&format!(
                    "<p>Lot {lot}: qualit&agrave; più &lt;point x=\"1\"/&gt;{logo}<![CDATA[ a < b ]]><!-- checked --></p>"
                )),
                id: Some(id.clone()),
            };
            ids.iter().zip(random.ids("", 2)).map(note).collect()
        };
        project.info = notes();
        // A note's own declaration says nothing of the document that it is in.
        project.info[1].xhtml.insert_str(0, "<?xml version=\"1.0\" encoding=\"ISO-8859-1\" ?>\n");
        project.flat.iter_mut().for_each(|part| part.info = notes());
        project.materials.iter_mut().for_each(|part| part.info = notes());
        for part in project.solid.iter_mut() {
            part.info = notes();
            part.info[1].id = None;
        }
        for part in project.production.iter_mut() {
            part.info = notes();
            part.items.iter_mut().for_each(|order| order.info = notes());
        }
    }
    if wish.has(Trait::Crowd) {
        add_in_bulk(project, random);
    }
    if let Some(slip) = wish.find(|asked| if let Trait::Slip(slip) = asked { Some(slip) } else { None }) {
        let note = |xhtml: String| Info { id: Some("notes".to_owned()), xhtml };
        match slip {
            Slip::OwnField => project.descriptions.push(pair("autore", "Modelleria")),
            Slip::FieldTwice => project.descriptions.extend([pair("baseModel", "Derby"), pair("baseModel", "Oxford")]),
            Slip::PlainNote => project.info.push(note("Cut on the flesh side".to_owned())),
            Slip::MissingImage => project.info.push(note(xhtml("<p><img src=\"EXTRA/lost.png\" alt=\"\"/></p>"))),
        }
    }
}

/// The descriptions of the last piece, stitching, last, combination and material.
fn last_of_each_kind(project: &mut Project) -> Vec<&mut Vec<Description>> {
    let mut all = Vec::new();
    all.extend(project.flat.iter_mut().flat_map(|flat| flat.pieces.last_mut()).map(|it| &mut it.descriptions));
    let stitchings = project.assembly.iter_mut().flatten().flat_map(|size| &mut size.stitchings);
    all.extend(stitchings.last().map(|it| &mut it.descriptions));
    all.extend(project.solid.iter_mut().flat_map(|part| part.items.last_mut()).map(|it| &mut it.descriptions));
    if let Some(combination) = project.materials.as_mut().and_then(|part| part.items.last_mut()) {
        all.extend(combination.materials.last_mut().map(|it| &mut it.descriptions));
        all.push(&mut combination.descriptions);
    }
    all
}

fn add_in_bulk(project: &mut Project, random: &mut Random) {
    let number = random.whole(100, 999);
    project.descriptions.extend((1..66).map(|i| (format!("step {i}"), words(20, number + i))));
    for descriptions in last_of_each_kind(project) {
        descriptions.extend((0..66).map(|i| (format!("step {i}"), words(20, number + i))));
    }
    project.descriptions.push(("care".to_owned(), words(4100, number)));
    let note = |id: String, text: String| Info { id: Some(id), xhtml: xhtml(&format!("<p>{text}</p>")) };
    project.info.extend((1..18).map(|i| note(format!("sheet {i}"), words(20, number))));
    // Whatever the size of a reader's blocks, one ends within a character.
    project.info.push(note("handbook".to_owned(), "甲革は子牛、裏は山羊".repeat(6_598) + &words(20, number)));
    // It packs to a thousandth of its size, as a blank picture does.
    project.extra.push(("blank.txt".to_owned(), " ".repeat(2_100_000)));
    project.extra.push((format!("{}.txt", words(126, number)), String::new()));
    project.extra.extend((0..260).map(|i| (format!("swatches/{i}.txt"), words(10 + i, number))));
}
