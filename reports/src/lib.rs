//! What a run leaves behind: its record, its certificate, and renderings of both.
//!
//! Renderers read the record and nothing else. Text from files and products stays text in all of them.

mod badge;
mod certificate;
mod difference;
mod html;
mod junit;
mod pdf;
mod record;
mod signature;
mod svg;
pub mod terminal;
mod verdict;
mod wording;

pub use badge::badge_svg;
pub use certificate::{Certificate, Conclusion, Counts, NoCertificate, OpenReading};
pub use difference::{Comparison, Difference, Face, Picture, ValuePair};
pub use html::{Procedure, brief_html, certificate_html, procedures_html, report_html};
pub use junit::junit_xml;
pub use pdf::certificate_pdf;
pub use record::{
    CaseResult, ClaimRecord, Conditions, HashedFile, Output, Product, Role, RunRecord, SuiteRecord, ToleranceRecord,
    Units,
};
pub use signature::{SignatureError, SigningKey, verify_signature};
pub use verdict::{Ending, Verdict};

/// The version of the layout of every stored document.
pub const SCHEMA_VERSION: u32 = 1;
