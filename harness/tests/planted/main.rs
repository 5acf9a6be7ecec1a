//! Tests of the suites themselves: a reader with a planted fault must lose its certificate, and a correct one never.
//!
//! Each format has a second reader that shares no code with the first. It runs in process, but sees only what a
//! product sees, and goes through the real judge. A quirk is a switch in it; each line of its `faults.txt` and
//! `variants.txt` names one, and is one test.
//!
//! The tests are listed at run time, so `#[test]` does nothing here.

mod amf;
mod bench;
mod jane;
mod ptx;
mod rwpm;
mod subject;
mod table;
mod trials;
mod xml3d;

use std::process::ExitCode;

use libtest_mimic::Arguments;

fn main() -> ExitCode {
    let trials = [jane::trials(), rwpm::trials(), amf::trials(), xml3d::trials(), ptx::trials()];
    libtest_mimic::run(&Arguments::from_args(), trials.into_iter().flatten().collect()).exit_code()
}
