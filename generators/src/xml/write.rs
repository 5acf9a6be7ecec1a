//! The many ways to write one XML document.

use std::fmt::Write;

use super::tree::{Element, Value};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Encoding {
    #[default]
    Utf8,
    Utf8WithMark,
    Utf16Le,
    Utf16Be,
    Latin1,
    Windows1252,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Layout {
    #[default]
    Indented,
    OneLine,
    /// Tabs, CRLF, each attribute on a line of its own and blanks around `=`.
    Sprawling,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Numbers {
    #[default]
    Plain,
    /// `1.25E1`, `125e-1`, `1.25e+001`.
    Exponent,
    /// `+012.500`, and `.5`.
    Padded,
    /// With white space around them.
    Spaced,
    /// `1.250000000000000000000e+01`, and `12.5` followed by 44 more digits.
    Long,
    /// `125.e-1`, `.125e2`, `012`, `12.` and `-0`.
    Bare,
    /// Each time in another of those forms, and in the other kind of quotes.
    Varied,
}

#[derive(Clone, Debug, Default)]
pub struct Spelling {
    pub encoding: Encoding,
    /// What the declaration names instead of the true encoding.
    pub declared: Option<&'static str>,
    /// Holds only for UTF-8 and UTF-16, which need none.
    pub no_declaration: bool,
    pub layout: Layout,
    pub numbers: Numbers,
    pub single_quotes: bool,
    pub reversed_attributes: bool,
    pub end_tags: bool,
    /// Comments that hold markup, and processing instructions, between the elements.
    pub comments: bool,
    pub character_references: bool,
    /// A DTD that declares an entity, which stands for every decimal point in a number.
    pub entities: bool,
    /// Text with markup in it is escaped, not put in a CDATA section.
    pub no_cdata: bool,
    pub schema_hint: bool,
    /// A declaration with `standalone` and a lower-case encoding, and long comments before and after the root.
    pub preamble: bool,
    /// Each element's text is in pieces, of which one is a CDATA section.
    pub pieced_text: bool,
    /// A line of markup ends with CR and one of text with CRLF, and a tab or a line break stands for a blank in an attribute.
    pub other_line_ends: bool,
}

impl Spelling {
    pub fn text(&self, root: &Element) -> String {
        let label = match self.encoding {
            Encoding::Utf8 | Encoding::Utf8WithMark => "UTF-8",
            Encoding::Utf16Le | Encoding::Utf16Be => "UTF-16",
            Encoding::Latin1 => "ISO-8859-1",
            Encoding::Windows1252 => "windows-1252",
        };
        let mut out = String::new();
        if !(self.no_declaration && label.starts_with("UTF") && self.declared.is_none()) {
            let quote = self.quote();
            let mut encoding = format!("{quote}{}{quote}", self.declared.unwrap_or(label));
            if self.preamble {
                encoding = format!("{} standalone={quote}no{quote} ", encoding.to_lowercase());
            }
            let _ = write!(out, "<?xml version={quote}1.0{quote} encoding={encoding}?>");
            self.new_line(0, &mut out);
        }
        if self.preamble {
            let notice = " Ogni libertà è concessa, se il copyright > 0 resta qui.".repeat(80);
            let _ = write!(out, "<!--{notice} {} -->", if self.can_encode('🔧') { "🔧" } else { "" });
            self.new_line(0, &mut out);
        }
        if self.entities {
            let _ = write!(out, "<!DOCTYPE {} [<!ENTITY point \".\">]>", root.name);
            self.new_line(0, &mut out);
        }
        if self.comments {
            out += "<!-- l'utensile <old version=\"1\"/> --><?exporter settings=\"default\"?>";
            out += &decoy(root);
        }
        if self.schema_hint && root.get("xmlns:xsi").is_none() {
            let hinted = root.clone().with("xmlns:xsi", "http://www.w3.org/2001/XMLSchema-instance");
            self.element(&hinted.with("xsi:noNamespaceSchemaLocation", "schema.xsd"), 0, &mut out);
        } else {
            self.element(root, 0, &mut out);
        }
        self.new_line(0, &mut out);
        if self.preamble {
            out += "<!-- end of file -->";
        }
        out
    }

    pub fn encode(&self, text: &str) -> Vec<u8> {
        let marked = || "\u{FEFF}".encode_utf16().chain(text.encode_utf16());
        match self.encoding {
            Encoding::Utf8 => text.into(),
            Encoding::Utf8WithMark => format!("\u{FEFF}{text}").into(),
            Encoding::Utf16Le => marked().flat_map(u16::to_le_bytes).collect(),
            Encoding::Utf16Be => marked().flat_map(u16::to_be_bytes).collect(),
            Encoding::Latin1 | Encoding::Windows1252 => {
                text.chars().map(|c| if c == '€' { 0x80 } else { c as u8 }).collect()
            }
        }
    }

    fn can_encode(&self, character: char) -> bool {
        match self.encoding {
            Encoding::Latin1 | Encoding::Windows1252 => {
                character <= 'ÿ' || character == '€' && self.encoding != Encoding::Latin1
            }
            Encoding::Utf8 | Encoding::Utf8WithMark | Encoding::Utf16Le | Encoding::Utf16Be => true,
        }
    }

    fn quote(&self) -> char {
        if self.single_quotes { '\'' } else { '"' }
    }

    fn new_line(&self, depth: usize, out: &mut String) {
        match self.layout {
            Layout::Indented => out.extend([if self.other_line_ends { "\r" } else { "\n" }, &"  ".repeat(depth)]),
            Layout::Sprawling => out.extend(["\r\n", &"\t".repeat(depth)]),
            Layout::OneLine => {}
        }
    }

    fn element(&self, element: &Element, depth: usize, out: &mut String) {
        out.extend(["<", &element.name]);
        let mut attributes: Vec<_> = element.attributes.iter().collect();
        if self.reversed_attributes {
            attributes.reverse();
        }
        for (position, (name, value)) in attributes.into_iter().enumerate() {
            if self.layout == Layout::Sprawling {
                self.new_line(depth + 2, out);
                out.extend([name, " = "]);
            } else {
                out.extend([" ", name, "="]);
            }
            let is_other = self.numbers == Numbers::Varied && position % 2 == 1;
            let quote = if self.single_quotes == is_other { '"' } else { '\'' };
            let quote = (!matches!(value, Value::Raw(_))).then_some(quote);
            out.extend(quote);
            self.value(value, quote, out);
            out.extend(quote);
        }
        let is_empty = element.children.is_empty() && element.text.is_none();
        if is_empty && !self.end_tags && !self.comments {
            return out.push_str("/>");
        }
        out.push_str(if is_empty && self.comments { "><!-- 0 -->" } else { ">" });
        match &element.text {
            Some(value) if self.pieced_text && !matches!(value, Value::Raw(_)) => self.in_pieces(value, out),
            Some(Value::Text(text))
                if text.contains('<') && !self.no_cdata && text.chars().all(|c| self.can_encode(c)) =>
            {
                let text = text.replace('\n', if self.other_line_ends { "\r\n" } else { "\n" });
                out.extend(["<![CDATA[", &text.replace("]]>", "]]]]><![CDATA[>"), "]]>"]);
            }
            Some(value) => self.value(value, None, out),
            None => {}
        }
        for (position, child) in element.children.iter().enumerate() {
            self.new_line(depth + 1, out);
            let is_first_of_its_name = position == 0 || element.children[position - 1].name != child.name;
            let has_decoys = self.comments && (is_first_of_its_name || position % 5 == 0);
            if has_decoys {
                let _ = write!(out, "{}<?note {position}?>", decoy(child));
            }
            self.element(child, depth + 1, out);
            if has_decoys {
                out.push_str(&decoy(child));
            }
        }
        if !element.children.is_empty() {
            self.new_line(depth, out);
        }
        out.extend(["</", &element.name, if self.layout == Layout::Sprawling { " >" } else { ">" }]);
    }

    /// `written` is all that comes before it.
    fn spelled(&self, value: &Value, written: &str) -> String {
        let forms = [Numbers::Plain, Numbers::Exponent, Numbers::Padded, Numbers::Bare, Numbers::Long];
        let numbers = if self.numbers == Numbers::Varied { forms[written.len() % forms.len()] } else { self.numbers };
        match (value, numbers) {
            (Value::Raw(text) | Value::Text(text), _) => text.clone(),
            (Value::Whole(whole), Numbers::Padded) if *whole >= 0 => format!("+0{whole}"),
            (Value::Whole(whole), Numbers::Spaced) => format!(" {whole} "),
            (Value::Whole(whole), _) => whole.to_string(),
            (Value::Number(number), numbers) => spell(*number, numbers),
        }
    }

    fn in_pieces(&self, value: &Value, out: &mut String) {
        let text = self.spelled(value, out);
        let is_literal = |character: char| character >= ' ' && character != ']' && self.can_encode(character);
        let literal = text.find(|character| !is_literal(character)).unwrap_or(text.len());
        let (first, rest) = text.split_at(text.floor_char_boundary(literal.min(text.len() / 2)));
        if text.len().is_multiple_of(2) {
            out.extend(["<![CDATA[", first, "]]><!-- 1 -->"]);
        } else {
            let (plain, marked) = first.split_at(first.floor_char_boundary(first.len() / 2));
            self.value(&plain.into(), None, out);
            out.extend(["<![CDATA[", marked, "]]>"]);
        }
        self.value(&rest.into(), None, out);
    }

    /// Writes an attribute's value, which stands in `quote`s, or text.
    fn value(&self, value: &Value, quote: Option<char>, out: &mut String) {
        let (text, is_number) = (self.spelled(value, out), !matches!(value, Value::Text(_)));
        if matches!(value, Value::Raw(_)) {
            return out.push_str(&text);
        }
        for (position, character) in text.chars().enumerate() {
            let must_refer = !self.can_encode(character) || quote.is_some() && character < ' ';
            match character {
                _ if must_refer || self.character_references && position % 3 == 0 => {
                    let code = u32::from(character);
                    let _ = if position % 2 == 0 { write!(out, "&#{code};") } else { write!(out, "&#x{code:X};") };
                }
                '.' if is_number && self.entities => out.push_str("&point;"),
                ' ' if quote.is_some() && self.other_line_ends => out.push_str(["\n", "\t", "\r\n"][position % 3]),
                '\n' if self.other_line_ends => out.push_str("\r\n"),
                '&' => out.push_str("&amp;"),
                '<' => out.push_str("&lt;"),
                '>' if quote.is_none() => out.push_str("&gt;"),
                '"' if quote == Some('"') => out.push_str("&quot;"),
                '\'' if quote == Some('\'') => out.push_str("&apos;"),
                _ => out.push(character),
            }
        }
    }
}

/// A comment that trips a reader that searches the text, or counts child nodes.
fn decoy(like: &Element) -> String {
    format!("<!-- {} dell'asse -->", outline(like, 1))
}

/// An element with every value 1, and its first few descendants down to `depth`.
fn outline(like: &Element, depth: usize) -> String {
    let name = &like.name;
    let attributes: String = like.attributes.iter().map(|(name, _)| format!(" {name}=\"1\"")).collect();
    let children = like.children.iter().take(if depth > 0 { 4 } else { 0 }).map(|child| outline(child, depth - 1));
    let content: String = like.text.iter().map(|_| "1".to_owned()).chain(children).collect();
    if content.is_empty() {
        format!("<{name}{attributes}/>")
    } else {
        format!("<{name}{attributes}>{content}</{name}>")
    }
}

/// Gives the exponent a sign and so many digits, as C's libraries do.
pub(crate) fn with_exponent(scientific: &str, digits: usize) -> String {
    let (mantissa, exponent) = scientific.split_once('e').unwrap_or_default();
    format!("{mantissa}e{:+0width$}", exponent.parse::<i32>().unwrap_or_default(), width = digits + 1)
}

fn spell(number: f64, numbers: Numbers) -> String {
    let (sign, plain) = (if number < 0.0 { "-" } else { "" }, number.abs().to_string());
    let (whole, fraction) = plain.split_once('.').unwrap_or((&plain, ""));
    // Which of two forms a number gets.
    let is_odd = plain.ends_with(['1', '3', '5', '7', '9']);
    match numbers {
        _ if number.is_infinite() => format!("{sign}INF"),
        Numbers::Exponent if fraction.len() == 3 && fraction.ends_with(['1', '3', '5', '7']) => {
            format!("{sign}{whole}{fraction}e-3")
        }
        Numbers::Exponent if plain.ends_with(['2', '4', '9']) => with_exponent(&format!("{number:e}"), 3),
        Numbers::Exponent => format!("{number:E}"),
        Numbers::Padded if whole == "0" && !fraction.is_empty() => format!("{sign}.{fraction}"),
        Numbers::Padded => format!("{}0{whole}.{fraction}000000000000", if sign.is_empty() { "+" } else { sign }),
        Numbers::Spaced if is_odd => format!("\t{sign}{plain}\n"),
        Numbers::Spaced => format!("  {sign}{plain} "),
        Numbers::Long if is_odd => format!("{number:.45}"),
        Numbers::Long => with_exponent(&format!("{number:.21e}"), 2),
        Numbers::Bare if number == 0.0 => "-0".to_owned(),
        Numbers::Bare if fraction.is_empty() && is_odd => format!("{sign}{whole}."),
        Numbers::Bare if fraction.is_empty() => format!("{sign}0{whole}"),
        Numbers::Bare if whole == "0" => format!("{sign}.{fraction}"),
        Numbers::Bare if is_odd => format!("{sign}{whole}{fraction}.e-{}", fraction.len()),
        Numbers::Bare => format!("{sign}.{whole}{fraction}e{}", whole.len()),
        Numbers::Plain | Numbers::Varied => format!("{sign}{plain}"),
    }
}
