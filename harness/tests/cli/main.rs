//! The binary, as its users run it. The products here are shell scripts and cutcert's own reader.
#![cfg(unix)]

mod adapters;
mod conditions;
mod containment;
mod disputes;
mod docs;
mod fuzzing;
mod lab;
mod limits;
mod machines;
mod saved_forms;
mod signing;
mod stored;
mod support;
mod test_flags;
mod verdicts;
mod writers;
