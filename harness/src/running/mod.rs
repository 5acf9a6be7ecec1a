//! Running a product on cases.

pub mod attempt;
pub mod collect;
pub mod extra_cases;
#[cfg(feature = "cli")]
pub mod fuzz;
pub mod process;
pub mod runner;
#[cfg(feature = "cli")]
pub mod sandboxed;
#[cfg(feature = "cli")]
pub mod unneeded;
#[cfg(feature = "cli")]
pub mod untold;
