//! The `paintrot` command.

fn main() -> std::process::ExitCode {
    paintrot::cli::run()
}
