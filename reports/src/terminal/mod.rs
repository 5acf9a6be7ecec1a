//! Plain text for a terminal.

mod failure;
#[cfg(feature = "renderings")]
mod finding;
mod shell;
#[cfg(feature = "renderings")]
mod table;

pub use failure::{difference, failure};
#[cfg(feature = "renderings")]
pub use finding::finding;
pub use shell::shell_line;
#[cfg(feature = "renderings")]
pub use table::{absent_parts, summary, table};
