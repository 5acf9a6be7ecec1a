//! The XHTML documents inside `info`.

use crate::checker::Checker;
use crate::error::Error;
use crate::grammar::Node;
use crate::jane::project::Project;
use crate::text::quote;
use crate::xml;

const CLAUSE: &str = "Chapter 3, Informazioni generali";

rules! {
    SCRIPT: Error, Survive, "jane.info.script", CLAUSE,
        "The document in `info` holds no script: no `script` element, event attribute or `javascript:` address.";
    XHTML: Warning, Accept, "jane.info.xhtml", CLAUSE,
        "The document in `info` is XHTML 1.0 Strict: well-formed, with that document type and namespace, a head, title \
         and body, and only its elements. The standard's own example falls short, so this is a warning.";
    MISSING_FILE: Warning, Accept, "jane.info.missing-file", CLAUSE,
        "An image or style sheet that `info` takes from `EXTRA` is there.";
}

const STRICT_ELEMENTS: &str = "a abbr acronym address area b base bdo big blockquote body br button caption cite code col \
    colgroup dd del dfn div dl dt em fieldset form h1 h2 h3 h4 h5 h6 head hr html i img input ins kbd label legend li link \
    map meta noscript object ol optgroup option p param pre q samp script select small span strong style sub sup table \
    tbody td textarea tfoot th thead title tr tt ul var";

/// What matters about an embedded document.
#[derive(Default)]
struct Survey {
    script: Option<String>,
    departure: Option<String>,
    frame: Vec<&'static str>,
    files: Vec<String>,
}

impl xml::Sink for Survey {
    fn start(&mut self, name: &str, attributes: &[xml::Attribute<'_>], _: u64) -> Result<(), Error> {
        let value =
            |wanted: &str| attributes.iter().find(|attribute| attribute.name == wanted).map(|found| &*found.value);
        if name.rsplit(':').next().is_some_and(|local| local.eq_ignore_ascii_case("script")) {
            self.script.get_or_insert("a `script` element".to_owned());
        }
        for attribute in attributes {
            let address: String = attribute.value.chars().filter(|c| !c.is_whitespace()).take(11).collect();
            let address = address.to_ascii_lowercase();
            let is_link = ["href", "src", "action", "data"].iter().any(|link| attribute.name.ends_with(link));
            if attribute.name.to_ascii_lowercase().starts_with("on") {
                self.script.get_or_insert(format!("the event attribute {}", quote(attribute.name)));
            } else if is_link && (address.starts_with("javascript:") || address.starts_with("vbscript:")) {
                self.script.get_or_insert(format!("a script as the address in {}", quote(attribute.name)));
            }
        }
        if !STRICT_ELEMENTS.split(' ').any(|known| known == name) {
            self.departure.get_or_insert(format!("has the element {}, which XHTML 1.0 Strict lacks", quote(name)));
        } else if name == "html" && value("xmlns") != Some("http://www.w3.org/1999/xhtml") {
            self.departure.get_or_insert("lacks the XHTML namespace".to_owned());
        }
        self.frame.extend(["html", "head", "title", "body"].into_iter().find(|part| *part == name));
        let file = value("src").or(value("href").filter(|_| name == "link"));
        self.files
            .extend(file.and_then(|file| file.trim_start_matches("./").strip_prefix("EXTRA/")).map(str::to_owned));
        Ok(())
    }

    fn text(&mut self, _: &str, _: u64) -> Result<(), Error> {
        Ok(())
    }

    fn end(&mut self) -> Result<(), Error> {
        Ok(())
    }

    /// XHTML's own DTD declares `&agrave;` and its like.
    fn external_entity(&mut self, _: &str) -> Result<(), Error> {
        Ok(())
    }
}

pub(super) fn check(root: Node<'_>, project: &Project, checker: &mut Checker) -> Result<(), Error> {
    for info in root.descendants().filter(|node| node.is("info")) {
        let text = info.inner_text().unwrap_or("");
        let (mut survey, mut inner) = (Survey::default(), checker.scratch());
        let complete = match xml::parse_text(text, &mut survey, &mut inner) {
            Err(Error::Unsupported(_)) => false,
            parsed => parsed?,
        };
        // A browser would run a script that stands past the point where parsing stopped.
        if !complete && text.to_ascii_lowercase().contains("<script") {
            survey.script.get_or_insert("a `script` element".to_owned());
        }
        if let Some(script) = survey.script {
            checker.report(&SCRIPT, info, format!("`info` holds {script}"));
        }
        let ill_formed =
            inner.into_report().findings.first().map(|first| format!("is not well-formed: {}", first.message));
        let departure = ill_formed.or(survey.departure).or_else(|| match survey.frame[..] {
            _ if !text.contains("-//W3C//DTD XHTML 1.0 Strict//EN") => {
                Some("lacks the Strict document type".to_owned())
            }
            ["html", "head", "title", "body"] => None,
            _ => complete.then(|| "is not one `html` with a `head`, a `title` and a `body`".to_owned()),
        });
        if let Some(departure) = departure {
            checker.report(&XHTML, info, format!("the document in `info` {departure}"));
        }
        let Some(extra) = &project.extra else { continue };
        for file in survey.files.iter().filter(|file| !extra.contains_key(&file.replace("%20", " "))) {
            checker.report(&MISSING_FILE, info, format!("`EXTRA` lacks {}", quote(file)));
        }
    }
    Ok(())
}
