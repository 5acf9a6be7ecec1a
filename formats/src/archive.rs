//! The zip container.

use std::collections::HashSet;
use std::io::{self, Read, Seek, SeekFrom};

use zip::ZipArchive;
use zip::result::ZipError;

use crate::checker::{Checker, Place};
use crate::error::Error;
use crate::limit::Limit;
use crate::source::{ReadSeek, Source};
use crate::text::quote;
use crate::xml::Decoder;

const CLAUSE: &str = "ZIP container";

rules! {
    UNREADABLE: Error, Reject, "zip.unreadable", CLAUSE,
        "The file is a whole zip archive, with its central directory.";
    CORRUPT_ENTRY: Error, Reject, "zip.corrupt-entry", CLAUSE,
        "Every entry unpacks to its stated size and checksum.";
    DUPLICATE_ENTRY: Error, Reject, "zip.duplicate-entry", CLAUSE,
        "No two entries have the same name: some tools take the first and some the last.";
    ENCRYPTED: Error, Reject, "zip.encrypted", CLAUSE,
        "No entry needs a password.";
    METHOD: Error, Reject, "zip.compression-method", CLAUSE,
        "Every entry uses a compression method that exists. Readers must take stored and deflated entries.";
    HEADER_MISMATCH: Error, Survive, "zip.header-mismatch", CLAUSE,
        "Each entry's own header agrees with the central directory, and entries do not overlap.";
    ENTRY_NAME: Error, Survive, "zip.entry-name", CLAUSE,
        "An entry's name is a relative path with forward slashes that stays inside the archive.";
}

const STORED: u16 = 0;
const DEFLATED: u16 = 8;

/// Real methods that we cannot unpack. A file that uses one may well conform.
const OTHER_METHODS: [(u16, &str); 7] =
    [(1, "shrink"), (6, "implode"), (9, "Deflate64"), (12, "bzip2"), (14, "LZMA"), (93, "Zstandard"), (95, "XZ")];

/// Below this size, no ratio can do harm.
const RATIO_FLOOR: u64 = 16 << 20;

pub(crate) struct Entry {
    /// As written in the archive. It is only ever compared and shown, never used as a path.
    pub name: String,
    pub size: u64,
    /// False if a finding says why it cannot be unpacked.
    pub readable: bool,
}

impl Entry {
    pub fn is_folder(&self) -> bool {
        self.name.ends_with('/')
    }
}

pub(crate) struct Archive {
    zip: ZipArchive<Box<dyn ReadSeek>>,
    pub entries: Vec<Entry>,
}

pub(crate) fn is_zip(source: &Source) -> io::Result<bool> {
    Ok(source.head()?.starts_with(b"PK"))
}

/// The names in the central directory; none if it cannot be read.
pub(crate) fn entry_names(source: &Source) -> io::Result<Vec<String>> {
    let zip = ZipArchive::new(source.open()?).ok();
    Ok(zip.iter().flat_map(|zip| zip.file_names_raw()).map(entry_name).collect())
}

/// Names are UTF-8 today; where one is not, every byte still gets a character of its own.
fn entry_name(raw: &[u8]) -> String {
    String::from_utf8(raw.to_vec()).unwrap_or_else(|_| encoding_rs::mem::decode_latin1(raw).into_owned())
}

impl Archive {
    /// Opens the archive and checks every entry. `None` if a finding says that it is no archive at all.
    pub fn open(source: &Source, checker: &mut Checker) -> Result<Option<Self>, Error> {
        let zip = match ZipArchive::new(source.open()?) {
            Ok(zip) => zip,
            Err(error) => {
                checker.report(&UNREADABLE, Place::default(), why_unreadable(&source.head()?, &error));
                return Ok(None);
            }
        };
        let count = zip.len() as u64;
        checker.limits.require(Limit::Entries, count, || format!("an archive of {count} entries"))?;
        let unpacked = (0..zip.len()).filter_map(|i| zip.by_index_data(i).ok()).map(|entry| entry.size());
        let unpacked = unpacked.fold(0, u64::saturating_add);
        checker
            .limits
            .require(Limit::UnpackedBytes, unpacked, || format!("an archive that unpacks to {unpacked} bytes"))?;
        if unpacked > RATIO_FLOOR {
            let ratio = unpacked / source.require_size(&checker.limits, Limit::UnpackedBytes)?.max(1);
            checker
                .limits
                .require(Limit::UnpackRatio, ratio, || format!("an archive that unpacks to {ratio} times its size"))?;
        }
        let mut archive = Self { zip, entries: Vec::new() };
        for index in 0..archive.zip.len() {
            let entry = archive.check_entry(index, checker)?;
            archive.entries.push(entry);
        }
        if archive.zip.has_duplicate_names() {
            for name in repeated_names(source, archive.zip.central_directory_start())? {
                checker.report(
                    &DUPLICATE_ENTRY,
                    Place::part(&name),
                    format!("{} is in the archive twice", quote(&name)),
                );
            }
        } else if let Err(error) = archive.zip.validate_header_consistency() {
            checker.report(&HEADER_MISMATCH, Place::default(), error.to_string());
        }
        Ok(Some(archive))
    }

    fn check_entry(&mut self, index: usize, checker: &mut Checker) -> Result<Entry, Error> {
        let data = self.zip.by_index_data(index).map_err(io::Error::from)?;
        let (name, size, encrypted) = (entry_name(data.name_raw()), data.size(), data.encrypted());
        #[expect(deprecated, reason = "the library has no other way to tell the number of a method that it lacks")]
        let method = data.compression().to_u16();
        if let Some(fault) = name_fault(&name) {
            checker.report(&ENTRY_NAME, Place::part(&name), format!("the name {} {fault}", quote(&name)));
        }
        // One byte more than stated is enough to know that the size is wrong.
        let unpack = |file| Ok(io::copy(&mut Read::take(file, size.saturating_add(1)), &mut io::sink())?);
        let fault = match self.zip.by_index(index).and_then(unpack) {
            _ if encrypted => Some((&ENCRYPTED, "the entry is encrypted".to_owned())),
            Ok(unpacked) if unpacked == size => None,
            Ok(_) => Some((&CORRUPT_ENTRY, format!("the entry does not unpack to its stated {size} bytes"))),
            Err(_) if !matches!(method, STORED | DEFLATED) => {
                if let Some((_, method)) = OTHER_METHODS.iter().find(|(number, _)| *number == method) {
                    let advice = "only stored and deflated entries can be read";
                    return Err(Error::Unsupported(format!("{} is packed with {method}; {advice}", quote(&name))));
                }
                Some((&METHOD, format!("the entry is packed with the unknown method {method}")))
            }
            Err(error) => Some((&CORRUPT_ENTRY, format!("the entry is damaged: {error}"))),
        };
        let readable = fault.is_none();
        if let Some((rule, message)) = fault {
            checker.report(rule, Place::part(&name), message);
        }
        Ok(Entry { name, size, readable })
    }

    /// The bytes of a readable entry.
    pub fn read(&mut self, index: usize) -> io::Result<impl Read + '_> {
        Ok(self.zip.by_index(index)?)
    }
}

fn why_unreadable(head: &[u8], error: &ZipError) -> String {
    match head {
        [] => "the file is empty".to_owned(),
        [b'P', b'K', ..] => format!("the zip archive is cut short or damaged ({error})"),
        [b'R', b'a', b'r', b'!', ..] => "the file is a RAR archive, not a zip archive".to_owned(),
        [b'7', b'z', ..] => "the file is a 7z archive, not a zip archive".to_owned(),
        [0x1F, 0x8B, ..] => "the file is gzip, not a zip archive".to_owned(),
        _ if crate::xml::root_name(head).is_some() => "the file is bare XML, not a zip archive".to_owned(),
        _ => "the file is not a zip archive".to_owned(),
    }
}

fn name_fault(name: &str) -> Option<&'static str> {
    if name.contains('\\') {
        Some("has a backslash; folders in a zip archive are separated by `/`")
    } else if name.starts_with('/') || name.as_bytes().get(1) == Some(&b':') {
        Some("is an absolute path")
    } else if name.split('/').any(|step| step == "..") {
        Some("leads out of the archive")
    } else {
        name.contains(char::is_control).then_some("has a control character")
    }
}

/// The library keeps one entry of each name, so the repeats come from the central directory itself.
fn repeated_names(source: &Source, directory_start: u64) -> io::Result<Vec<String>> {
    let mut file = source.open()?;
    file.seek(SeekFrom::Start(directory_start))?;
    let (mut seen, mut repeated) = (HashSet::new(), Vec::new());
    let mut header = [0; 46];
    while file.read_exact(&mut header).is_ok() && header.starts_with(b"PK\x01\x02") {
        let length = |at: usize| usize::from(u16::from_le_bytes([header[at], header[at + 1]]));
        let mut rest = vec![0; length(28) + length(30) + length(32)];
        file.read_exact(&mut rest)?;
        let name = entry_name(&rest[..length(28)]);
        if !seen.insert(name.clone()) {
            repeated.push(name);
        }
    }
    if repeated.is_empty() {
        // The names differ in their bytes, and meet only once decoded; no one entry can be blamed.
        repeated.push(String::new());
    }
    Ok(repeated)
}

/// Where XML documents come from: the entries of an archive, or the file itself.
pub(crate) struct Container(pub Option<Archive>);

impl Container {
    /// Gives every finding its line and column.
    pub fn locate(&mut self, source: &Source, checker: &mut Checker) -> Result<(), Error> {
        for part in checker.parts_to_locate() {
            match &mut self.0 {
                Some(archive) => {
                    if let Some(index) = archive.entries.iter().position(|entry| entry.name == part) {
                        checker.locate(&part, Decoder::new(archive.read(index)?)?)?;
                    }
                }
                None => checker.locate(&part, Decoder::new(source.open()?)?)?,
            }
        }
        Ok(())
    }
}
