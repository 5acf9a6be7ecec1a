//! What a purpose does to a design's documents once they are written.

use cutcert_formats::Breach;
use cutcert_generators::package::Package;

pub(crate) enum Edit {
    Respell(fn(&mut Package)),
    Change(fn(&mut Package) -> Option<()>),
    Breach(Breach),
}

impl Edit {
    /// `None` if the package lacks what is to be changed.
    pub fn apply(&self, package: &mut Package) -> Option<()> {
        match self {
            Self::Respell(respell) => respell(package),
            Self::Change(change) => change(package)?,
            Self::Breach(breach) => package.breach(breach.document, breach)?,
        }
        Some(())
    }
}
