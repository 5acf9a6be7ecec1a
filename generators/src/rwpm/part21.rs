//! A writer of ISO 10303-21 exchange structures, whatever the schema.

use super::tokens::{Numbers, Strings, integer, real, string};
use super::traits::amounts;

/// In a [`Value::Raw`] or any other text, the place where the file is cut off.
pub const CUT: &str = "%cut%";

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Unset,
    Integer(i64),
    Real(f64),
    Text(String),
    Enumeration(String),
    /// The position of an instance.
    Reference(usize),
    List(Vec<Value>),
    /// Written as it is.
    Raw(String),
}

impl Value {
    pub fn text(text: &str) -> Self {
        Self::Text(text.to_owned())
    }

    pub fn raw(text: &str) -> Self {
        Self::Raw(text.to_owned())
    }

    pub fn list(&mut self) -> Option<&mut Vec<Self>> {
        if let Self::List(items) = self { Some(items) } else { None }
    }

    /// Has it refer to `to(target)` in place of each target.
    pub fn redirect(&mut self, to: &impl Fn(usize) -> usize) {
        if let Self::Reference(target) = self {
            *target = to(*target);
        }
        for item in self.list().into_iter().flatten() {
            item.redirect(to);
        }
    }

    /// The instances that it refers to.
    pub fn targets(&self) -> Vec<usize> {
        match self {
            Self::Reference(target) => vec![*target],
            Self::List(items) => items.iter().flat_map(Self::targets).collect(),
            Self::Unset | Self::Integer(_) | Self::Real(_) | Self::Text(_) | Self::Enumeration(_) | Self::Raw(_) => {
                Vec::new()
            }
        }
    }
}

#[derive(Clone, Debug)]
pub struct Record {
    pub keyword: String,
    pub values: Vec<Value>,
}

impl Record {
    pub fn new(keyword: &str, values: impl Into<Vec<Value>>) -> Self {
        Self { keyword: keyword.to_owned(), values: values.into() }
    }
}

#[derive(Clone, Debug)]
pub struct Instance {
    /// More than one make a complex instance.
    pub records: Vec<Record>,
    /// The instance in whose scope it stands.
    pub owner: Option<usize>,
    /// Whether every scope around it exports it.
    pub is_exported: bool,
    /// Its digits, if they are not to follow from its position.
    pub name: Option<String>,
    /// What stands between its name and its scope or record, and after its record.
    pub equals: &'static str,
    pub terminator: &'static str,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Layout {
    /// One instance on each line.
    #[default]
    Lines,
    OneLine,
    /// CRLF and blanks between all tokens.
    Sprawling,
    /// Comments between all tokens.
    Comments,
    /// Comments that are empty, span lines, or hold what looks like the start or the end of another.
    OddComments,
    /// A carriage return alone ends each line.
    Returns,
    /// Lines of one length, wherever that breaks them.
    Wrapped,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Names {
    #[default]
    Counted,
    /// Nine digits, in no order.
    Scattered,
    /// Names that differ only in their last digit, or only above their low 16 bits.
    Close,
    /// From the last instance to the first.
    Falling,
    /// With leading zeros where they are defined.
    Padded,
}

/// Ways to write a file that change nothing.
#[derive(Clone, Copy, Debug, Default)]
pub struct Spelling {
    pub layout: Layout,
    pub numbers: Numbers,
    pub names: Names,
    /// Whether instances come before those that they refer to.
    pub reversed: bool,
    pub strings: Strings,
}

#[derive(Clone, Debug)]
pub struct File {
    pub header: Vec<Record>,
    pub instances: Vec<Instance>,
    /// What stands before the header's entities, between them and the instances, and after those.
    pub frame: [&'static str; 3],
    pub spelling: Spelling,
}

impl File {
    pub fn new(header: Vec<Record>) -> Self {
        let frame = ["ISO-10303-21;\nHEADER;\n", "ENDSEC;\nDATA;\n", "ENDSEC;\nEND-ISO-10303-21;\n"];
        Self { header, instances: Vec::new(), frame, spelling: Spelling::default() }
    }

    /// Adds a simple instance, and gives a reference to it.
    pub fn add(&mut self, keyword: &str, values: impl Into<Vec<Value>>) -> Value {
        self.add_record(Record::new(keyword, values))
    }

    fn add_record(&mut self, record: Record) -> Value {
        self.instances.push(Instance {
            records: vec![record],
            owner: None,
            is_exported: false,
            name: None,
            equals: "=",
            terminator: ";",
        });
        Value::Reference(self.instances.len() - 1)
    }

    /// The positions of the instances whose first record is a `keyword`.
    pub fn all(&self, keyword: &str) -> Vec<usize> {
        (0..self.instances.len()).filter(|&at| self.instances[at].records[0].keyword == keyword).collect()
    }

    /// Moves each instance of one of `inner` into the scope of the first `outer` that refers to it.
    pub fn nest(&mut self, outer: &str, inner: &[&str], is_exported: bool) {
        for owner in self.all(outer) {
            for target in Value::List(self.instances[owner].records[0].values.clone()).targets() {
                let instance = &mut self.instances[target];
                if instance.owner.is_none() && inner.contains(&&*instance.records[0].keyword) {
                    (instance.owner, instance.is_exported) = (Some(owner), is_exported);
                }
            }
        }
    }

    /// Moves each instance that only one other refers to into the scope of that, if `wanted` takes their keywords.
    pub fn nest_private(&mut self, wanted: impl Fn(&str, &str) -> bool) {
        let mut users = vec![Vec::new(); self.instances.len()];
        for (user, instance) in self.instances.iter().enumerate() {
            for target in instance.records.iter().flat_map(|record| &record.values).flat_map(Value::targets) {
                users[target].push(user);
            }
        }
        for (target, users) in users.iter().enumerate() {
            let keyword = |position: usize| &*self.instances[position].records[0].keyword;
            if let [owner] = users[..]
                && self.instances[target].owner.is_none()
                && wanted(keyword(owner), keyword(target))
            {
                self.instances[target].owner = Some(owner);
            }
        }
    }

    /// Takes every instance out of its scope.
    pub fn flatten(&mut self) {
        for instance in &mut self.instances {
            (instance.owner, instance.is_exported) = (None, false);
        }
    }

    pub fn name(&self, position: usize) -> String {
        self.instances[position].name.clone().unwrap_or_else(|| match self.spelling.names {
            // The modulus is prime, so no two positions get the same name.
            Names::Scattered => (100_000_000 + (position as u64 + 1) * 387_420_489 % 899_999_963).to_string(),
            Names::Close if position.is_multiple_of(2) => (999_999_999 - position).to_string(),
            Names::Close => (1 + (position << 16)).to_string(),
            Names::Falling => (self.instances.len() - position).to_string(),
            Names::Counted | Names::Padded => (position + 1).to_string(),
        })
    }

    pub fn to_bytes(&self) -> Vec<u8> {
        let mut scopes = vec![Vec::new(); self.instances.len() + 1];
        for (position, instance) in self.instances.iter().enumerate() {
            scopes[instance.owner.unwrap_or(self.instances.len())].push(position);
        }
        scopes.iter_mut().filter(|_| self.spelling.reversed).for_each(|scope| scope.reverse());
        let mut writer = Writer { file: self, scopes, text: self.frame[0].to_owned(), tokens: 0 };
        for record in &self.header {
            writer.record(record);
            writer.text.push_str(";\n");
        }
        writer.text.push_str(self.frame[1]);
        if self.spelling.layout == Layout::OddComments {
            writer.text += &format!("/*\n{}*/", "#1=POINT(9.,9.);\n".repeat(amounts::COMMENT_LENGTH.div_ceil(17)));
        }
        writer.scope(self.instances.len());
        let mut text = writer.text + self.frame[2];
        text.truncate(text.find(CUT).unwrap_or(text.len()));
        match self.spelling.layout {
            Layout::OneLine => text.replace('\n', "").into_bytes(),
            Layout::Sprawling => text.replace('\n', "\r\n").into_bytes(),
            Layout::Wrapped => text.replace('\n', "").as_bytes().chunks(72).collect::<Vec<_>>().join(&b'\n'),
            Layout::Returns => text.replace('\n', "\r").into_bytes(),
            Layout::Lines | Layout::Comments | Layout::OddComments => text.into_bytes(),
        }
    }
}

struct Writer<'a> {
    file: &'a File,
    /// The instances in each one's scope, and last those of the file.
    scopes: Vec<Vec<usize>>,
    text: String,
    tokens: usize,
}

impl Writer<'_> {
    fn token(&mut self, token: &str) {
        self.tokens += 1;
        self.text.push_str(token);
        self.text.push_str(match (self.file.spelling.layout, self.tokens % 11) {
            (Layout::Sprawling, 0 | 4) => "\n    ",
            (Layout::Sprawling, _) => " ",
            (Layout::Comments, 0) => " /* it's #1=POINT(9.,9.); */",
            (Layout::Comments, 5) => " /** ( **/",
            (Layout::OddComments, 1) => "/**/",
            (Layout::OddComments, 3) => "/* a /* b */",
            (Layout::OddComments, 6) => "/*/ 1., *//* \\ \" */",
            (Layout::OddComments, 8) if self.tokens.is_multiple_of(5) => {
                "\n/*****\nENDSEC;\n#1=POINT(9.,9.);\n*****/\n"
            }
            _ => "",
        });
    }

    /// Writes the instances of a scope, and gives those that it exports.
    fn scope(&mut self, owner: usize) -> Vec<usize> {
        let mut exported = Vec::new();
        for position in std::mem::take(&mut self.scopes[owner]) {
            let instance = &self.file.instances[position];
            let zeros = if self.file.spelling.names == Names::Padded { "00" } else { "" };
            self.token(&format!("#{zeros}{}", self.file.name(position)));
            self.token(instance.equals);
            if !self.scopes[position].is_empty() {
                self.text.push_str(" &SCOPE\n");
                let inner = self.scope(position);
                self.token("ENDSCOPE ");
                if !inner.is_empty() {
                    let names: Vec<String> =
                        inner.iter().map(|&member| format!("#{}", self.file.name(member))).collect();
                    self.token(&format!("/{}/ ", names.join(",")));
                }
                exported.extend(inner);
            }
            exported.extend(instance.is_exported.then_some(position));
            let is_complex = instance.records.len() > 1;
            self.text.extend(is_complex.then_some('('));
            instance.records.iter().for_each(|record| self.record(record));
            self.text.extend(is_complex.then_some(')'));
            self.token(instance.terminator);
            self.text.push('\n');
        }
        exported
    }

    fn record(&mut self, record: &Record) {
        self.token(&record.keyword);
        self.list(&record.values);
    }

    fn list(&mut self, values: &[Value]) {
        self.token("(");
        for (position, value) in values.iter().enumerate() {
            if position > 0 {
                self.token(",");
            }
            let spelling = self.file.spelling;
            match value {
                Value::Unset => self.token("$"),
                Value::Integer(number) => self.token(&integer(*number, spelling.numbers)),
                Value::Real(number) => self.token(&real(*number, spelling.numbers)),
                Value::Text(text) => self.token(&string(text, spelling.strings)),
                Value::Enumeration(word) => self.token(&format!(".{}.", word.to_uppercase())),
                Value::Reference(target) => self.token(&format!("#{}", self.file.name(*target))),
                Value::List(items) => self.list(items),
                Value::Raw(text) => self.token(text),
            }
        }
        self.token(")");
    }
}
