//! What a run leaves behind: its record, its certificate, and renderings of both.
//!
//! Renderers read the record and nothing else. Text from files and products stays text in all of them.

mod certificate;
mod difference;
mod html;
mod junit;
mod record;
mod svg;
pub mod terminal;
mod verdict;

pub use certificate::{Certificate, Conclusion, Counts, NoCertificate, OpenReading};
pub use difference::{Comparison, Difference, Face, Picture, ValuePair};
pub use html::{Procedure, certificate_html, procedures_html, report_html};
pub use junit::junit_xml;
pub use record::{
    CaseResult, ClaimRecord, Conditions, HashedFile, Output, Product, Role, RunRecord, SuiteRecord, ToleranceRecord,
    Units,
};
pub use verdict::{Ending, Verdict};

/// The version of the layout of every stored document.
pub const SCHEMA_VERSION: u32 = 1;
