//! The `lanesort` command.

fn main() -> std::process::ExitCode {
    lanesort::run_command_line()
}
