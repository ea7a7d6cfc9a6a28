//! The `diskfall` program.

fn main() -> std::process::ExitCode {
    diskfall::run_command_line()
}
