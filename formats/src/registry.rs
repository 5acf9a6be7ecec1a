//! The list of formats, and how one is found.

use crate::error::Error;
use crate::format::{Format, Signature};
use crate::source::Source;
use crate::{amf, archive, jane, ptx, rwpm, xml, xml3d};

static FORMATS: &[&Format] = &[&jane::FORMAT, &rwpm::FORMAT, &amf::FORMAT, &xml3d::FORMAT, &ptx::FORMAT];

impl Format {
    /// Every format.
    pub fn all() -> &'static [&'static Self] {
        FORMATS
    }

    /// The format with this id.
    pub fn named(id: &str) -> Option<&'static Self> {
        FORMATS.iter().copied().find(|format| format.id == id)
    }

    /// The format of a file, by its content and failing that by its extension.
    pub fn detect(source: &Source) -> Result<Option<&'static Self>, Error> {
        let signature = if archive::is_zip(source)? {
            Signature::Zip(archive::entry_names(source)?)
        } else {
            xml::root_name(source.open()?).map_or(Signature::Other(source.head()?), Signature::Xml)
        };
        let extension = source.extension();
        let by_content = FORMATS.iter().find(|format| (format.recognises)(&signature));
        Ok(by_content.or_else(|| FORMATS.iter().find(|format| format.extensions.contains(&&*extension))).copied())
    }
}
