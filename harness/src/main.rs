//! The `cutcert` command.

fn main() -> std::process::ExitCode {
    cutcert::main()
}
