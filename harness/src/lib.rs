//! Conformance certification for CAD/CAM exchange formats.
//!
//! Most people use the `cutcert` command. With `default-features = false` this is a small library that puts the same
//! cases into `cargo test`: see [`Trials`]. To judge one response yourself:
//!
//! ```
//! use cutcert::formats::{Limits, Options, Source};
//! use cutcert::reports::{Conditions, Verdict};
//! use cutcert::suites::Suite;
//! use cutcert::{Response, judge_response};
//!
//! let suite = Suite::named("jane").expect("a registered format");
//! let case = suite.purposes()[0].case(1);
//! // Your reader goes here.
//! let source = Source::from_bytes(&case.file_name, case.bytes.clone());
//! let response = Response::observed(&suite.format().show(&source, &case.request, &Options::default())?.observation);
//!
//! let result = judge_response(&case, &Conditions::default(), &response, &Limits::default());
//! assert_eq!(result.verdict, Verdict::Pass);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

/// Prints a line on standard error. Unlike `eprintln!`, it does not panic if the reader has gone.
macro_rules! note {
    ($($argument:tt)*) => {{
        use std::io::Write;
        let _ = writeln!(std::io::stderr(), $($argument)*);
    }};
}

mod adapter;
#[cfg(feature = "cli")]
mod commands;
mod files;
#[cfg(feature = "cli")]
mod judged;
#[cfg(feature = "cli")]
mod lab;
mod running;
mod shorthand;
mod trials;

#[cfg(feature = "cli")]
#[doc(hidden)]
pub use commands::dispatch::main;
pub use cutcert_judge::{Response, compare, judge as judge_response};
pub use shorthand::judge;
pub use trials::builder::{Trials, TrialsError};
pub use {
    cutcert_formats as formats, cutcert_geometry as geometry, cutcert_reports as reports, cutcert_suites as suites,
    libtest_mimic,
};
