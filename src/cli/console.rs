//! Standard output and standard error.
//!
//! `anstream` drops colour for pipes and under `NO_COLOR`, and translates it for old consoles.

use std::borrow::Cow;
use std::io::{self, ErrorKind, IsTerminal, Write};
use std::process::ExitCode;

use crate::files::Output;
use crate::report;
use anstyle::AnsiColor;

use super::failure::Failure;

/// Prints a result. A reader that has stopped listening, such as `head`, is no failure.
pub(super) fn print(text: &str) -> Result<(), Failure> {
    let mut stdout = anstream::stdout();
    let text = legible(text, stdout.is_terminal());
    unless_pipe_closed(stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush()))
}

/// Prints a result on standard error. If that is closed, there is nobody left to tell.
pub(super) fn print_aside(text: &str) {
    write!(anstream::stderr(), "{}", legible(text, io::stderr().is_terminal())).ok();
}

/// Sends a picture to standard output.
pub(super) fn pipe(picture: Output) -> Result<(), Failure> {
    unless_pipe_closed(picture.copy_to(&mut io::stdout()))
}

/// The `outcome` of printing, where a closed pipe counts as success.
fn unless_pipe_closed(outcome: io::Result<()>) -> Result<(), Failure> {
    match outcome {
        Err(error) if !is_closed_pipe(&error) => {
            Err(Failure::new(format!("cannot print the result: {error}")))
        }
        _ => Ok(()),
    }
}

fn is_closed_pipe(error: &io::Error) -> bool {
    /// Windows: the pipe is being closed, or has no process at its other end.
    const CLOSED: [i32; 2] = [232, 233];
    error.kind() == ErrorKind::BrokenPipe
        || cfg!(windows) && error.raw_os_error().is_some_and(|code| CLOSED.contains(&code))
}

/// `text` in the characters that its reader can show.
///
/// A Windows console is given Unicode, whatever its code page, though its old fonts have no minus
/// sign. But cmd and PowerShell take redirected bytes to be in that code page, where only ASCII is safe.
fn legible(text: &str, is_terminal: bool) -> Cow<'_, str> {
    match (cfg!(windows), is_terminal) {
        (false, _) => text.into(),
        (true, true) => text.replace('\u{2212}', "-").into(),
        (true, false) => report::without_symbols(text).into(),
    }
}

/// `text` with its control characters spelt out, but for line ends. A file's name or content could
/// otherwise give orders to the terminal.
pub(super) fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for character in text.chars() {
        if character.is_control() && character != '\n' {
            shown.extend(character.escape_default());
        } else {
            shown.push(character);
        }
    }
    shown
}

pub(super) fn warn(message: &str) {
    complain(AnsiColor::Yellow, "warning", message);
}

pub(super) fn fail(failure: &Failure) -> ExitCode {
    complain(AnsiColor::Red, "error", &failure.message);
    ExitCode::from(if failure.is_usage { 2 } else { 1 })
}

fn complain(colour: AnsiColor, kind: &str, message: &str) {
    let style = colour.on_default().bold();
    print_aside(&format!("{style}{kind}:{style:#} {}\n", printable(message)));
}
