//! Adapters: how to run a product, and what it claims.

pub mod command;
pub mod conditions;
pub mod definition;
mod embedded;
mod idle_keys;
pub mod load;
mod parse;
mod tables;
pub mod text;
