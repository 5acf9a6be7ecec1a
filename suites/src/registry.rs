//! The registry of suites.

use crate::suite::Suite;
use crate::{amf, jane, ptx, rwpm, xml3d};

static SUITES: &[&Suite] = &[&jane::SUITE, &rwpm::SUITE, &amf::SUITE, &xml3d::SUITE, &ptx::SUITE];

impl Suite {
    /// Every suite.
    pub fn all() -> &'static [&'static Self] {
        SUITES
    }

    /// The suite for the format with this id.
    pub fn named(id: &str) -> Option<&'static Self> {
        SUITES.iter().copied().find(|suite| suite.id == id)
    }
}
