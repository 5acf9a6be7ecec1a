//! Judged coverage: whether a verdict changes when one thing does. It is measured by making each change.

mod answers;
mod briefs;
mod files;
pub mod measure;
mod shown;
pub mod tally;
