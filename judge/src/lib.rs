//! From a case, its conditions and a product's response to a verdict with its reasons.
//!
//! [`judge`] is the one entry, for readers, validators, writers and editors alike. Nothing here opens a file or starts
//! a process, so a stored response always gives the same verdict again.
//!
//! ```
//! use cutcert_formats::Limits;
//! use cutcert_judge::{Conditions, Response, Verdict, judge};
//! use cutcert_suites::Suite;
//!
//! let case = Suite::all()[0].purposes()[0].case(1);
//! let result = judge(&case, &Conditions::default(), &Response::refused("too hard"), &Limits::default());
//! assert_eq!(result.verdict, Verdict::WronglyRefused);
//! assert_eq!(result.headline(), "the product refused a conforming file");
//! ```

mod case_result;
mod compare;
mod conditions;
mod decide;
mod difference;
mod ending_rules;
mod judgement;
mod names;
mod provable;
mod reading;
mod response;
mod role;
mod verdict;
mod writing;

pub use case_result::CaseResult;
#[doc(hidden)]
pub use compare::brief::dimensioned;
pub use compare::expectation::compare;
#[doc(hidden)]
pub use compare::expectation::meets;
pub use conditions::{Conditions, Output, Units};
pub use decide::judge;
pub use difference::{Comparison, Difference, Face, Picture, ValuePair};
#[doc(hidden)]
pub use ending_rules::Exit;
pub use ending_rules::{EndingRules, Pattern};
#[doc(hidden)]
pub use names::{output_name, own_result_name};
#[doc(hidden)]
pub use provable::unprovable;
pub use response::Response;
pub use role::Role;
#[doc(hidden)]
pub use verdict::Blame;
pub use verdict::{Ending, Verdict};
