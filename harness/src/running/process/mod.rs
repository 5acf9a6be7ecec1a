//! Running a stranger's program.

pub mod environment;
pub mod job;
pub mod local;
mod log;
#[cfg(feature = "cli")]
pub mod sandbox;
#[cfg_attr(unix, path = "unix.rs")]
#[cfg_attr(windows, path = "windows.rs")]
pub mod system;
mod watcher;
