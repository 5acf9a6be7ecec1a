//! Keeping a product from what it must not have.
//!
//! Each worker has a sandbox: a copy of this program that gives up memory, file size and access to protected paths for
//! good, and then starts the product, which inherits all that. The sandbox stops when its input closes, so no product
//! outlives the harness, however the harness ends.

pub mod confinement;
pub mod serve;
pub mod supervisor;
#[cfg_attr(unix, path = "unix.rs")]
#[cfg_attr(windows, path = "windows.rs")]
mod system;
