//! Why a file got no verdict, or has no meaning to show.

use cutcert_geometry::FlattenError;

use crate::finding::Finding;
use crate::limit::Limit;

/// Why a file could not be checked or shown.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The file could not be read.
    #[error(transparent)]
    Io(#[from] std::io::Error),
    /// The file asks for more than a limit allows.
    #[error("{what} is past the limit `{name}` of {value}; raise it with --limit {name}=N", name = limit.name())]
    Limit {
        /// Which limit.
        limit: Limit,
        /// What it is set to.
        value: u64,
        /// What went past it.
        what: String,
    },
    /// A curve is too large or too detailed to measure.
    #[error(transparent)]
    Unmeasurable(#[from] FlattenError),
    /// The file may well conform, but uses something that is not implemented.
    #[error("{0}")]
    Unsupported(String),
    /// The request names something that the file does not have.
    #[error("{0}")]
    Request(String),
    /// These faults leave the file without one clear meaning.
    #[error("the file has no clear meaning{}", .0.first().map(|first| format!(": {first}")).unwrap_or_default())]
    Unclear(Vec<Finding>),
    /// A cutter file, mesh or observation is not what it should be.
    #[error("{0}")]
    Malformed(String),
}

impl Error {
    /// Says where a cutter file is malformed or unsupported. Other errors have no place, and stay as they are.
    pub(crate) fn at(self, place: &str) -> Self {
        match self {
            Self::Malformed(why) => Self::Malformed(format!("{place}: {why}")),
            Self::Unsupported(why) => Self::Unsupported(format!("{place}: {why}")),
            Self::Io(_) | Self::Limit { .. } | Self::Unmeasurable(_) | Self::Request(_) | Self::Unclear(_) => self,
        }
    }
}
