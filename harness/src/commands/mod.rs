//! The command line. Each command has a file of its own.

/// Prints a line. If the reader has gone, as `head` does, the exit status still tells the result.
macro_rules! say {
    ($($argument:tt)*) => {{
        use std::io::Write;
        let _ = writeln!(std::io::stdout(), $($argument)*);
    }};
}

mod certify;
mod check;
mod compare;
mod conclude;
mod coverage;
pub mod dispatch;
mod dispute;
mod explain;
mod follow;
mod fuzz;
mod generate;
mod init;
mod issue_options;
mod judge;
mod list;
mod merge;
mod options;
mod reference;
mod register;
mod run_options;
mod show;
mod status;
mod test;
mod verify;
