//! A file to read, on disk or in memory.

use std::fs::File;
use std::io::{self, BufReader, Cursor, Read, Seek};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::error::Error;
use crate::limit::Limit;
use crate::limits::Limits;

pub(crate) trait ReadSeek: Read + Seek + Send {}

impl<T: Read + Seek + Send> ReadSeek for T {}

/// A file to read. One on disk is streamed, and may be read more than once.
#[derive(Clone, Debug)]
pub struct Source {
    path: PathBuf,
    bytes: Option<Arc<[u8]>>,
}

impl Source {
    /// The file at `path`.
    pub fn from_path(path: impl Into<PathBuf>) -> Self {
        Self { path: path.into(), bytes: None }
    }

    /// A file in memory. Some formats have rules about the `name`.
    pub fn from_bytes(name: &str, bytes: Vec<u8>) -> Self {
        Self { path: name.into(), bytes: Some(bytes.into()) }
    }

    /// The path, or the name of a file in memory.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// The extension in lower case; empty if there is none.
    pub fn extension(&self) -> String {
        self.path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
    }

    /// All the bytes, if there are no more than `limit` allows.
    pub fn read(&self, limits: &Limits, limit: Limit) -> Result<Vec<u8>, Error> {
        self.require_size(limits, limit)?;
        let mut bytes = Vec::new();
        self.open()?.take(limits.get(limit)).read_to_end(&mut bytes)?;
        Ok(bytes)
    }

    pub(crate) fn require_size(&self, limits: &Limits, limit: Limit) -> Result<u64, Error> {
        let size = self.open()?.seek(io::SeekFrom::End(0))?;
        limits.require(limit, size, || format!("a file of {size} bytes"))?;
        Ok(size)
    }

    pub(crate) fn open(&self) -> io::Result<Box<dyn ReadSeek>> {
        if let Some(bytes) = &self.bytes {
            return Ok(Box::new(Cursor::new(Arc::clone(bytes))));
        }
        // Opening a pipe could wait for ever.
        if !self.path.metadata()?.is_file() {
            return Err(io::Error::other("not a regular file"));
        }
        Ok(Box::new(BufReader::with_capacity(1 << 16, File::open(&self.path)?)))
    }

    /// The first few kilobytes.
    pub(crate) fn head(&self) -> io::Result<Vec<u8>> {
        let mut head = Vec::new();
        self.open()?.take(4096).read_to_end(&mut head)?;
        Ok(head)
    }
}
