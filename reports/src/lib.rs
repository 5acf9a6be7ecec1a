//! What a run leaves behind: its record, its certificate, and renderings of both.
//!
//! Renderers read the record and nothing else. Text from files and products stays text in all of them.
//! The features `renderings` and `signing` are on by default.

mod certificate;
mod record;
#[cfg(feature = "renderings")]
mod render;
mod reservations;
#[cfg(feature = "signing")]
mod signature;
pub mod terminal;

pub use certificate::{Certificate, Conclusion, Counts, NoCertificate, OpenReading};
pub use cutcert_judge::{
    CaseResult, Comparison, Conditions, Difference, Ending, EndingRules, Face, Output, Pattern, Picture, Role, Units,
    ValuePair, Verdict,
};
pub use record::{ClaimRecord, HashedFile, Product, RunRecord, SCHEMA_VERSION, SuiteRecord, ToleranceRecord};
#[cfg(feature = "renderings")]
pub use render::{
    badge::badge_svg,
    html::{Procedure, brief_html, certificate_html, procedures_html, report_html},
    junit::junit_xml,
    pdf::certificate_pdf,
};
#[cfg(feature = "signing")]
pub use signature::{SignatureError, SigningKey, verify_signature};
