//! The small productions of XML: white space, names and quoted literals.

fn is_space(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t' | b'\n' | b'\r')
}

/// Whether `text` is all XML white space, which is narrower than Unicode's.
pub(crate) fn is_blank(text: &str) -> bool {
    text.bytes().all(is_space)
}

/// `text` without XML white space at its ends.
pub(crate) fn trim(text: &str) -> &str {
    let start = text.bytes().take_while(|&byte| is_space(byte)).count();
    &text[start..text.len() - text[start..].bytes().rev().take_while(|&byte| is_space(byte)).count()]
}

fn starts_name(character: char) -> bool {
    matches!(character, 'a'..='z' | 'A'..='Z' | '_' | ':' | '\u{C0}'..='\u{D6}' | '\u{D8}'..='\u{F6}'
        | '\u{F8}'..='\u{2FF}' | '\u{370}'..='\u{37D}' | '\u{37F}'..='\u{1FFF}' | '\u{200C}'..='\u{200D}'
        | '\u{2070}'..='\u{218F}' | '\u{2C00}'..='\u{2FEF}' | '\u{3001}'..='\u{D7FF}' | '\u{F900}'..='\u{FDCF}'
        | '\u{FDF0}'..='\u{FFFD}' | '\u{10000}'..='\u{EFFFF}')
}

fn continues_name(character: char) -> bool {
    starts_name(character)
        || matches!(character, '0'..='9' | '-' | '.' | '\u{B7}' | '\u{300}'..='\u{36F}' | '\u{203F}'..='\u{2040}')
}

/// Reads through a piece of markup.
#[derive(Clone)]
pub(super) struct Cursor<'a> {
    pub rest: &'a str,
    /// The offset of `rest` in the document.
    pub offset: u64,
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str, offset: u64) -> Self {
        Self { rest: text, offset }
    }

    pub fn take(&mut self, length: usize) -> &'a str {
        let taken;
        (taken, self.rest) = self.rest.split_at(length);
        self.offset += length as u64;
        taken
    }

    /// Skips white space, and says whether there was any.
    pub fn space(&mut self) -> bool {
        !self.take(self.rest.bytes().take_while(|&byte| is_space(byte)).count()).is_empty()
    }

    /// Skips `word` if it is next.
    pub fn eat(&mut self, word: &str) -> bool {
        self.rest.starts_with(word) && !self.take(word.len()).is_empty()
    }

    /// Name characters, at least one.
    pub fn token(&mut self) -> Option<&'a str> {
        let ascii = self.rest.bytes().take_while(u8::is_ascii_alphanumeric).count();
        if ascii > 0 && matches!(self.rest.as_bytes().get(ascii), None | Some(b' ' | b'=')) {
            return Some(self.take(ascii));
        }
        let rest = self.rest[ascii..].find(|character| !continues_name(character));
        Some(self.take(rest.map_or(self.rest.len(), |rest| ascii + rest))).filter(|token| !token.is_empty())
    }

    pub fn name(&mut self) -> Option<&'a str> {
        if self.rest.starts_with(starts_name) { self.token() } else { None }
    }

    /// An equals sign with any white space around it.
    pub fn equals(&mut self) -> bool {
        self.space();
        let found = self.eat("=");
        self.space();
        found
    }

    /// The text between single or double quotes.
    pub fn quoted(&mut self) -> Option<&'a str> {
        let (&quote, inside) = self.rest.as_bytes().split_first().filter(|(quote, _)| matches!(quote, b'"' | b'\''))?;
        let length = inside.iter().position(|&byte| byte == quote)?;
        Some(&self.take(length + 2)[1..=length])
    }

    /// The text up to `end`, which is skipped too.
    pub fn until(&mut self, end: &str) -> Option<&'a str> {
        let length = self.rest.find(end)?;
        Some(&self.take(length + end.len())[..length])
    }
}
