//! The `paintrot` command: arguments in, a job, a report out.

mod args;
mod console;
mod failure;
mod interrupt;
mod interview;
mod invocation;
mod meant;
mod options;
mod orbits;
mod planning;
mod simulate;
mod status_line;
mod step_files;
mod table;
mod turning;

use std::process::ExitCode;

use clap::CommandFactory;

use args::{Cli, Command};
use failure::Failure;
use invocation::{Finished, Invocation};

/// Does what the program's arguments ask, and gives its exit code.
pub fn run() -> ExitCode {
    interrupt::handle();
    if let Some(interview) = interview::Interview::if_wanted() {
        return interview.hold();
    }
    match execute(Cli::read()).and_then(show) {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => console::fail(&failure),
    }
}

fn show(Finished { text, warnings, is_piped }: Finished) -> Result<(), Failure> {
    for warning in warnings.iter() {
        console::warn(warning);
    }
    if is_piped {
        console::print_aside(&text);
        return Ok(());
    }
    console::print(&text)
}

/// Runs a command in this process, and gives what it would print, or its error.
#[cfg(test)]
pub(crate) fn output_of(arguments: &[&str]) -> Result<String, String> {
    let cli = clap::Parser::try_parse_from(["paintrot"].iter().chain(arguments));
    let finished = execute(cli.map_err(|error| error.to_string())?);
    finished.map(|finished| finished.text).map_err(|failure| failure.message)
}

/// Runs a command.
fn execute(Cli { command, json }: Cli) -> Result<Finished, Failure> {
    let mut run = Invocation::start(json);
    let report = match command {
        Command::Plan(args) => planning::plan(&args, &mut run),
        Command::Check(args) => planning::check(&args, &mut run),
        Command::Compare(args) => planning::compare(&args, &mut run),
        Command::Table(args) => table::table(&args, &mut run),
        Command::Simulate(args) => simulate::simulate(&args, &mut run),
        Command::Rotate(args) => turning::rotate(&args, &mut run),
        Command::Unrotate(args) => turning::unrotate(&args, &mut run),
        Command::Spin(args) => turning::spin(&args, &mut run),
        Command::Orbits(command) => orbits::run(&command, &mut run),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "paintrot", &mut script);
            run.is_json = false;
            return run.finish(&String::from_utf8_lossy(&script));
        }
    }?;
    run.finish_with(report)
}
