//! Arguments in, library calls, a report out.

mod angle;
mod args;
mod console;
mod failure;
mod interrupt;
mod interview;
mod job;
mod options;
mod orbits;
mod planning;
mod simulate;
mod turning;

use std::process::ExitCode;

use clap::CommandFactory;

use args::{Cli, Command};
use failure::Failure;
use job::{Finished, Job};

pub fn run() -> ExitCode {
    interrupt::handle();
    let outcome = match interview::Interview::if_wanted() {
        Some(interview) => return interview.hold(),
        None => execute(Cli::read()).and_then(show),
    };
    outcome.map_or_else(|failure| console::fail(&failure), |()| ExitCode::SUCCESS)
}

fn show(Finished { text, warnings, is_piped }: Finished) -> Result<(), Failure> {
    warnings.iter().for_each(|warning| console::warn(warning));
    if is_piped {
        console::print_aside(&text);
        return Ok(());
    }
    console::print(&text)
}

/// Runs a command.
fn execute(Cli { command, json }: Cli) -> Result<Finished, Failure> {
    let mut job = Job::start(json);
    let report = match command {
        Command::Plan(args) => planning::plan(&args, &mut job),
        Command::Check(args) => planning::check(&args, &mut job),
        Command::Compare(args) => planning::compare(&args, &mut job),
        Command::Simulate(args) => simulate::simulate(&args, &mut job),
        Command::Rotate(args) => turning::rotate(&args, &mut job),
        Command::Unrotate(args) => turning::unrotate(&args, &mut job),
        Command::Spin(args) => turning::spin(&args, &mut job),
        Command::Orbits(command) => orbits::run(&command, &mut job),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "paintrot", &mut script);
            job.is_json = false;
            return job.finish(&String::from_utf8_lossy(&script));
        }
    }?;
    job.warn(report.warnings().iter().cloned());
    let report = report.with_guess(job.is_guess());
    job.finish(&if json { report.json() } else { report.styled_text() })
}
