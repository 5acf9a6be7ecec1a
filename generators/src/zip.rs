//! A zip writer. The `zip` crate cannot write faulty archives, and its compressed bytes may vary with the processor.

const STORED: u16 = 0;
const DEFLATED: u16 = 8;
/// 2007-06-20 at noon, in MS-DOS form.
const TIME_AND_DATE: [u16; 2] = [12 << 11, (27 << 9) | (6 << 5) | 20];

#[derive(Clone, Debug, Default)]
pub struct Entry {
    pub name: String,
    pub data: Vec<u8>,
    pub stored: bool,
    /// What the entry's own header says instead of `name`.
    pub local_name: Option<String>,
    /// What is stated instead of the true checksum.
    pub checksum: Option<u32>,
    /// What is stated instead of the true method; the data is then scrambled, as a real method's would be.
    pub method: Option<u16>,
    /// Marks the entry as encrypted, and scrambles it.
    pub encrypted: bool,
}

impl Entry {
    pub fn new(name: &str, data: Vec<u8>) -> Self {
        Self { name: name.to_owned(), data, ..Self::default() }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Packing {
    pub stored: bool,
    pub reversed: bool,
    /// Sizes and checksums follow the data, as streaming writers put them.
    pub descriptors: bool,
    /// Folders have entries of their own.
    pub folders: bool,
    /// A comment on the archive, time stamps in extra fields, and the flag that `zip -9` sets.
    pub annotated: bool,
    pub zip64: bool,
}

#[derive(Default)]
struct Bytes(Vec<u8>);

impl Bytes {
    fn raw(&mut self, bytes: &[u8]) -> &mut Self {
        self.0.extend(bytes);
        self
    }

    fn short(&mut self, values: &[u16]) -> &mut Self {
        values.iter().fold(self, |bytes, value| bytes.raw(&value.to_le_bytes()))
    }

    fn long(&mut self, values: &[u32]) -> &mut Self {
        values.iter().fold(self, |bytes, value| bytes.raw(&value.to_le_bytes()))
    }

    fn huge(&mut self, values: &[usize]) -> &mut Self {
        values.iter().fold(self, |bytes, &value| bytes.raw(&(value as u64).to_le_bytes()))
    }
}

impl Packing {
    pub fn pack(&self, mut entries: Vec<Entry>) -> Vec<u8> {
        if self.folders {
            let folders = entries.iter().filter_map(|entry| Some(entry.name[..=entry.name.find('/')?].to_owned()));
            let folders: std::collections::BTreeSet<String> = folders.collect();
            entries.splice(0..0, folders.iter().map(|folder| Entry { stored: true, ..Entry::new(folder, Vec::new()) }));
        }
        if self.reversed {
            entries.reverse();
        }
        let (mut archive, mut directory) = (Bytes::default(), Bytes::default());
        entries.iter().for_each(|entry| self.add(entry, &mut archive, &mut directory));
        let (count, start, size) = (entries.len(), archive.0.len(), directory.0.len());
        archive.raw(&directory.0);
        if self.zip64 {
            archive.raw(b"PK\x06\x06").huge(&[44]).short(&[45, 45]).long(&[0, 0]).huge(&[count, count, size, start]);
            archive.raw(b"PK\x06\x07").long(&[0]).huge(&[start + size]).long(&[1]);
        }
        let comment: &[u8] = if self.annotated { b"Exported for production" } else { b"" };
        archive.raw(b"PK\x05\x06").short(&[0, 0, count as u16, count as u16]);
        archive
            .long(&[size as u32, if self.zip64 { u32::MAX } else { start as u32 }])
            .short(&[comment.len() as u16])
            .raw(comment);
        archive.0
    }

    fn add(&self, entry: &Entry, archive: &mut Bytes, directory: &mut Bytes) {
        let stored = self.stored || entry.stored;
        let mut packed =
            if stored { entry.data.clone() } else { miniz_oxide::deflate::compress_to_vec(&entry.data, 3) };
        if entry.encrypted || entry.method.is_some() {
            packed = [&[0x5A; 12], &packed[..]]
                .concat()
                .iter()
                .zip((1..=255_u8).cycle())
                .map(|(byte, key)| byte ^ key)
                .collect();
        }
        // A reader that streams cannot find the end of stored data without its size.
        let descriptor = self.descriptors && !stored && !self.zip64;
        let bits =
            [(0, entry.encrypted), (1, self.annotated && !stored), (3, descriptor), (11, !entry.name.is_ascii())];
        let flags = bits.into_iter().map(|(bit, is_set)| u16::from(is_set) << bit).sum();
        let version = if self.zip64 { 45 } else { 20 };
        let header = [
            version,
            flags,
            entry.method.unwrap_or(if stored { STORED } else { DEFLATED }),
            TIME_AND_DATE[0],
            TIME_AND_DATE[1],
        ];
        let mut sums =
            [entry.checksum.unwrap_or(crc32fast::hash(&entry.data)), packed.len() as u32, entry.data.len() as u32];
        let (mut local_extra, mut central_extra) = (Bytes::default(), Bytes::default());
        if self.zip64 {
            sums[1..].fill(u32::MAX);
            for extra in [&mut local_extra, &mut central_extra] {
                extra.short(&[1, 16]).huge(&[entry.data.len(), packed.len()]);
            }
        }
        if self.annotated {
            // The two copies differ in length, as Info-ZIP's do.
            local_extra.short(&[0x5455, 9]).raw(&[3]).long(&[1_182_340_800; 2]);
            central_extra.short(&[0x5455, 5]).raw(&[3]).long(&[1_182_340_800]);
        }
        directory.raw(b"PK\x01\x02").short(&[version]).short(&header).long(&sums);
        directory.short(&[entry.name.len() as u16, central_extra.0.len() as u16, 0, 0, 0]);
        directory.long(&[if entry.name.ends_with('/') { 0x10 } else { 0 }, archive.0.len() as u32]);
        directory.raw(entry.name.as_bytes()).raw(&central_extra.0);

        let name = entry.local_name.as_ref().unwrap_or(&entry.name);
        archive.raw(b"PK\x03\x04").short(&header).long(if descriptor { &[0; 3] } else { &sums });
        archive
            .short(&[name.len() as u16, local_extra.0.len() as u16])
            .raw(name.as_bytes())
            .raw(&local_extra.0)
            .raw(&packed);
        if descriptor {
            archive.raw(b"PK\x07\x08").long(&sums);
        }
    }
}
