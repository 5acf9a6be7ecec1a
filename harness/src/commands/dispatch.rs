//! From the arguments of this process to a command.

use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

use super::status::{Status, complain};
use super::{
    certify, check, compare, dispute, explain, follow, fuzz, generate, init, judge, list, register, show, test, verify,
};
use crate::running::process::sandbox::confinement::{NAMESPACES_COMMAND, SANDBOX_COMMAND};
use crate::running::process::sandbox::serve::{serve, serve_in_namespaces};

/// Conformance certification for CAD/CAM exchange formats.
///
/// Exit status: 0 pass or conforming, 1 fail or not conforming, 2 could not tell.
#[derive(Parser)]
#[command(name = "cutcert", version)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Check(check::Arguments),
    Show(show::Arguments),
    Compare(compare::Arguments),
    Init(init::Arguments),
    Test(test::Arguments),
    Certify(certify::Arguments),
    Generate(generate::Arguments),
    Judge(judge::Arguments),
    Verify(verify::Arguments),
    Register(register::Arguments),
    Dispute(dispute::Arguments),
    Fuzz(fuzz::Arguments),
    Follow(follow::Arguments),
    List(list::Arguments),
    Explain(explain::Arguments),
    /// Print completions for a shell.
    Completions {
        shell: clap_complete::Shell,
    },
    #[command(name = SANDBOX_COMMAND, hide = true)]
    Sandbox,
    #[command(name = NAMESPACES_COMMAND, hide = true)]
    Namespaces,
}

/// Runs the command line of this process.
pub fn main() -> ExitCode {
    let status = match Cli::parse().command {
        Command::Check(arguments) => check::run(&arguments),
        Command::Show(arguments) => show::run(&arguments),
        Command::Compare(arguments) => compare::run(&arguments),
        Command::Init(arguments) => init::run(&arguments),
        Command::Test(arguments) => test::run(arguments),
        Command::Certify(arguments) => certify::run(&arguments),
        Command::Generate(arguments) => generate::run(&arguments),
        Command::Judge(arguments) => judge::run(&arguments),
        Command::Verify(arguments) => verify::run(&arguments),
        Command::Register(arguments) => register::run(&arguments),
        Command::Dispute(arguments) => dispute::run(&arguments),
        Command::Fuzz(arguments) => fuzz::run(&arguments),
        Command::Follow(arguments) => follow::run(&arguments),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "cutcert", &mut script);
            say!("{}", String::from_utf8_lossy(&script));
            Ok(Status::Pass)
        }
        Command::List(arguments) => list::run(&arguments),
        Command::Explain(arguments) => explain::run(&arguments),
        Command::Sandbox => serve().map(|()| Status::Pass).map_err(Into::into),
        Command::Namespaces => serve_in_namespaces().map(|()| Status::Pass).map_err(Into::into),
    };
    ExitCode::from(status.inspect_err(complain).unwrap_or(Status::CouldNotTell) as u8)
}
