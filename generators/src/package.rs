//! XML documents on their way to becoming a file, open to change at every layer.

use cutcert_formats::{Breach, Edit};

use crate::xml::{Element, Encoding, Spelling, Value};
use crate::zip::{Entry, Packing};

/// An attribute that the result depends on, and another valid value for it.
#[derive(Clone, Debug)]
pub struct Vital {
    pub element: &'static str,
    pub attribute: &'static str,
    pub rival: Value,
}

/// Changes the entries, given the position of the main document and its bytes with the rival value.
pub type Repack = fn(&mut Vec<Entry>, usize, Vec<u8>);

#[derive(Clone, Debug)]
pub struct Package {
    /// Each document with its name in the archive.
    pub documents: Vec<(String, Element)>,
    pub files: Vec<Entry>,
    /// The name of the document that the product will be asked about.
    pub main: String,
    /// In the main document.
    pub vital: Vital,
    pub spelling: Spelling,
    /// That of the other documents, if it is not the main one's.
    pub other_encoding: Option<Encoding>,
    /// `None` to write the main document alone, without an archive.
    pub packing: Option<Packing>,
    /// The name that the main document's declaration gives instead of its true encoding.
    pub misdeclared: Option<&'static str>,
    /// Changes the text of the main document.
    pub rewrite: Option<fn(String) -> String>,
    pub repack: Option<Repack>,
    /// Changes the finished file.
    pub damage: Option<fn(Vec<u8>) -> Vec<u8>>,
}

impl Package {
    pub fn new(documents: Vec<(String, Element)>, main: &str, vital: Vital) -> Self {
        Self {
            documents,
            files: Vec::new(),
            main: main.to_owned(),
            vital,
            spelling: Spelling::default(),
            other_encoding: None,
            packing: Some(Packing::default()),
            misdeclared: None,
            rewrite: None,
            repack: None,
            damage: None,
        }
    }

    /// The root of the document whose name ends like this.
    pub fn document(&mut self, name: &str) -> Option<&mut Element> {
        self.documents.iter_mut().find(|(path, _)| path.ends_with(name)).map(|(_, root)| root)
    }

    pub fn main(&mut self) -> Option<&mut Element> {
        self.document(&self.main.clone())
    }

    /// The first element of this name in the main document, in the focus if possible.
    pub fn find(&mut self, name: &str) -> Option<&mut Element> {
        self.main()?.find(name)
    }

    pub fn vital_element(&mut self) -> Option<&mut Element> {
        self.find(self.vital.element)
    }

    /// Writes the vital attribute as `raw`, quotes included.
    pub fn spell_vital(&mut self, raw: &str) -> Option<()> {
        let attribute = self.vital.attribute;
        self.vital_element().map(|element| element.set(attribute, Value::Raw(raw.to_owned())))
    }

    /// The packing, which makes the package an archive if it was none.
    pub fn zipped(&mut self) -> &mut Packing {
        self.packing.get_or_insert_default()
    }

    /// Breaks one constraint of the structure in the document whose name ends in `document`.
    pub fn breach(&mut self, document: &str, breach: &Breach) -> Option<()> {
        let element = self.document(document)?.find_where(&|element| {
            element.name == breach.element
                && match &breach.edit {
                    Edit::RepeatChild(child) | Edit::KeepChildren(child, _) => element.position(child).is_some(),
                    Edit::RemoveAttribute(_) | Edit::SetAttribute(..) | Edit::SetText(_) => true,
                    _ => unreachable!("a variant from a later release"),
                }
        })?;
        match &breach.edit {
            Edit::RemoveAttribute(name) => drop(element.remove(name)?),
            Edit::SetAttribute(name, value) => element.set(name, value),
            Edit::SetText(text) => element.text = Some(text.into()),
            Edit::KeepChildren(name, most) => {
                let mut seen = 0;
                element.children.retain(|child| {
                    seen += usize::from(child.name == *name);
                    child.name != *name || seen <= *most
                });
            }
            Edit::RepeatChild(name) => {
                let position = element.position(name)?;
                element.children.insert(position, element.children[position].clone());
            }
            _ => unreachable!("a variant from a later release"),
        }
        Some(())
    }

    fn write(&self, name: &str, root: &Element) -> Vec<u8> {
        if name != self.main {
            let encoding = self.other_encoding.unwrap_or(self.spelling.encoding);
            let spelling = Spelling { encoding, ..self.spelling.clone() };
            return spelling.encode(&spelling.text(root));
        }
        let text = Spelling { declared: self.misdeclared, ..self.spelling.clone() }.text(root);
        self.spelling.encode(&self.rewrite.iter().fold(text, |text, rewrite| rewrite(text)))
    }

    pub fn to_bytes(&self) -> Vec<u8> {
        let mut entries: Vec<Entry> =
            self.documents.iter().map(|(name, root)| Entry::new(name, self.write(name, root))).collect();
        let main = self.documents.iter().position(|(name, _)| *name == self.main).unwrap_or(0);
        let bytes = match &self.packing {
            Some(packing) => {
                entries.extend(self.files.iter().cloned());
                if let Some(repack) = self.repack {
                    let mut rival = self.documents[main].1.clone();
                    if let Some(vital) = rival.find(self.vital.element) {
                        vital.set(self.vital.attribute, self.vital.rival.clone());
                    }
                    repack(&mut entries, main, self.write(&self.main, &rival));
                }
                packing.pack(entries)
            }
            None => entries.swap_remove(main).data,
        };
        self.damage.iter().fold(bytes, |bytes, damage| damage(bytes))
    }
}
