//! Conformance certification for CAD/CAM exchange formats.
//!
//! Most people use the `cutcert` command. This library is its comparator and judge, for a product that can be called
//! in process:
//!
//! ```
//! use cutcert::formats::{Limits, Options, Source};
//! use cutcert::reports::{Conditions, Ending, Verdict};
//! use cutcert::suites::Suite;
//!
//! let suite = Suite::named("jane").expect("a registered format");
//! let case = suite.purposes()[0].case(1);
//! // Your reader goes here.
//! let source = Source::from_bytes(&case.file_name, case.bytes.clone());
//! let output = serde_json::to_vec(&suite.format().show(&source, &case.request, &Options::default())?.observation)?;
//!
//! let result = cutcert::judge(&case, Ending::Accepted, Some(&output), &Conditions::default(), &Limits::default());
//! assert_eq!(result.verdict, Verdict::Pass);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod adapter;
mod cli;
mod compare;
mod dispute;
mod evidence;
mod extra;
mod folder;
mod fuzz;
mod judge;
mod kit;
mod plan;
mod process;
mod runner;
mod written;

#[doc(hidden)]
pub use cli::main;
pub use compare::compare;
pub use judge::judge;
pub use {
    cutcert_formats as formats, cutcert_geometry as geometry, cutcert_reports as reports, cutcert_suites as suites,
};
