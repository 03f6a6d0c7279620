//! The `xsdinfer` command.

fn main() -> std::process::ExitCode {
    xsdinfer::run_command_line()
}
