//! Test purposes, the cases that they give for a seed, and what a product must make of each.
//!
//! ```
//! use cutcert_suites::{Claim, Suite};
//!
//! let suite = Suite::named("jane").expect("a registered format");
//! let claim = Claim::new(suite, &["cutting"], "basic")?;
//! let case = claim.purposes().next().expect("a purpose").case(7);
//! assert!(case.bytes.starts_with(b"PK"));
//! # Ok::<(), cutcert_suites::ClaimError>(())
//! ```

#[doc(hidden)]
pub mod alterations;
mod amf;
#[doc(hidden)]
pub mod authoring;
mod case;
mod claim;
mod coverage;
mod edit;
mod expectation;
pub mod fuzz;
mod generate;
mod jane;
mod listing;
#[doc(hidden)]
pub mod patterns;
mod ptx;
mod purpose;
mod reference_writer;
mod registry;
mod rwpm;
mod suite;
mod xml3d;

pub use case::{Case, Check, Demand, Leeway, Task, digest, digest_stored, sha256};
pub use claim::{Claim, ClaimError};
pub use coverage::Coverage;
pub use expectation::{Drawing, Expectation, Feature, Matching, Placement, Seam, Surface, Value, WantedLayer};
pub use generate::entities;
pub use purpose::Purpose;
pub use suite::{Named, Size, Suite, Tolerance, Unjudged};
