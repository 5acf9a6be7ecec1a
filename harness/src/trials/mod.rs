//! A claim's cases as tests, for `cargo test` and for `cutcert test`.

pub mod builder;
mod closure;
mod failure_files;
pub mod flags;
pub mod session;
