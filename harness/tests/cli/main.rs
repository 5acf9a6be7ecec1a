//! The binary, as its users run it. The products here are shell scripts and cutcert's own reader.
#![cfg(unix)]

mod adapters;
mod conditions;
mod containment;
mod disputes;
mod docs;
mod face;
mod folders;
mod fuzzing;
mod judged;
mod lab;
mod lab_desk;
mod limits;
mod machines;
mod product_files;
mod register;
mod sandbox;
mod saved_forms;
mod signing;
mod stored;
mod support;
mod test_flags;
mod verdicts;
mod verifying;
mod witnessing;
mod writers;
