//! Keeping a product from what it must not have.
//!
//! Each worker has a sandbox: a copy of this program that gives up access to the hidden paths for good, and then starts
//! the product, which inherits that. It measures what the product uses, and stops when its input closes, so no product
//! outlives the harness, however the harness ends.

pub mod confinement;
mod disk;
#[cfg_attr(target_os = "linux", path = "linux/mod.rs")]
#[cfg_attr(not(target_os = "linux"), path = "elsewhere.rs")]
pub mod kernel;
mod meter;
pub mod serve;
pub mod supervisor;
#[cfg_attr(unix, path = "unix.rs")]
#[cfg_attr(windows, path = "windows.rs")]
mod system;
