//! A case's file, open to changes of one element, attribute or value.

use cutcert_generators::patch;
use cutcert_generators::zip::{Entry, Packing};

use super::edit::{Alteration, Vocabulary};
use super::{part21, xml};

pub struct AlterableFile {
    entries: Vec<Entry>,
    pub alterations: Vec<Alteration>,
}

impl AlterableFile {
    /// Documents that are not in UTF-8 get no alterations.
    pub fn new(bytes: &[u8], vocabulary: &Vocabulary) -> Self {
        let (entries, mut alterations) = (patch::unpack(bytes).unwrap_or_default(), Vec::new());
        for (entry, Entry { name, data, .. }) in entries.iter().enumerate() {
            if let Some((folder, _)) = name.split_once('/').filter(|(folder, _)| vocabulary.names().contains(*folder)) {
                alterations.push(Alteration { items: vec![folder.to_owned()], entry, edits: Vec::new() });
            }
            let text = str::from_utf8(data).unwrap_or_default();
            if text.starts_with("ISO-10303-21") {
                alterations.extend(part21::alterations(text, entry, vocabulary));
            } else {
                alterations.extend(xml::alterations(text, entry, &entries, vocabulary));
            }
        }
        Self { entries, alterations }
    }

    pub fn altered(&self, alteration: &Alteration) -> Vec<u8> {
        let mut entries = self.entries.clone();
        for (range, text) in alteration.edits.iter().rev() {
            entries[alteration.entry].data.splice(range.clone(), text.bytes());
        }
        if alteration.edits.is_empty() {
            entries.remove(alteration.entry);
        }
        patch::repack(entries, &Packing { stored: true, ..Packing::default() })
    }
}
