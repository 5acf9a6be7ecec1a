//! What a run leaves behind: its record, its certificate, and renderings of both.
//!
//! Renderers read the record and nothing else. Text from files and products stays text in all of them.
//! The features `renderings` and `signing` are on by default.

mod certificate;
mod issue;
mod record;
#[doc(hidden)]
pub mod register;
#[cfg(feature = "renderings")]
mod render;
mod reservations;
mod setup;
#[cfg(feature = "signing")]
mod signing;
mod standing;
pub mod terminal;

pub use certificate::{Certificate, Conclusion, Counts, Judged, NoCertificate, OpenReading};
pub use cutcert_judge::{
    CaseResult, Comparison, Conditions, Difference, Ending, EndingRules, Face, Output, Pattern, Picture, Role, Units,
    ValuePair, Verdict,
};
pub use issue::Issue;
pub use record::{ClaimRecord, EDITION, HashedFile, Product, RunRecord, SCHEMA_VERSION, SuiteRecord, ToleranceRecord};
#[cfg(feature = "renderings")]
pub use render::{
    badge::badge_svg,
    html::{Procedure, brief_html, certificate_html, procedures_html, register_html, report_html},
    junit::junit_xml,
    pdf::certificate_pdf,
    wording::certificate_facts,
};
pub use setup::{AdapterHashes, Isolation, Setup};
#[cfg(feature = "signing")]
pub use signing::{
    allowed_signers::{Distrust, verify_signature},
    key::SigningKey,
    signature::{Signatory, SignatureError},
};
#[doc(hidden)]
pub use standing::Standing;
