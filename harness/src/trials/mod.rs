//! A claim's cases as tests, for `cargo test` and for `cutcert test`.

pub mod builder;
mod closure;
pub mod flags;
pub mod session;
