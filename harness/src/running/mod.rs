//! Running a product on cases.

pub mod attempt;
pub mod collect;
pub mod extra_cases;
#[cfg(feature = "cli")]
pub mod fuzz;
#[cfg(feature = "cli")]
mod mentions;
#[cfg(feature = "cli")]
mod named_files;
pub mod process;
#[cfg(feature = "cli")]
pub mod product_files;
#[cfg(feature = "cli")]
pub mod product_folder;
pub mod runner;
#[cfg(feature = "cli")]
pub mod sandboxed;
#[cfg(feature = "cli")]
pub mod too_loose;
#[cfg(feature = "cli")]
pub mod trial_run;
#[cfg(feature = "cli")]
pub mod unneeded;
#[cfg(feature = "cli")]
pub mod untold;
