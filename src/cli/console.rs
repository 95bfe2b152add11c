//! Standard output, standard error, and the status line of a long run.
//!
//! `anstream` drops colour for pipes and under `NO_COLOR`, and translates it for old consoles.

use std::borrow::Cow;
use std::io::{self, ErrorKind, IsTerminal, Write};
use std::process::ExitCode;
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use crate::files::Output;
use crate::{Progress, report};
use anstyle::AnsiColor;

use super::failure::Failure;

/// Prints a result. A reader that has stopped listening, such as `head`, is no failure.
pub(super) fn print(text: &str) -> Result<(), Failure> {
    let mut stdout = anstream::stdout();
    let text = legible(text, stdout.is_terminal());
    heard(stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush()))
}

/// Prints a result on standard error. If that is closed, there is nobody left to tell.
pub(super) fn print_aside(text: &str) {
    write!(anstream::stderr(), "{}", legible(text, io::stderr().is_terminal())).ok();
}

/// Sends a picture to standard output.
pub(super) fn pipe(picture: Output) -> Result<(), Failure> {
    heard(picture.copy_to(&mut io::stdout()))
}

fn heard(outcome: io::Result<()>) -> Result<(), Failure> {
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

/// A line on a terminal that says what is going on, once that has taken a second.
#[derive(Default)]
pub(super) struct StatusLine {
    progress: Arc<Progress>,
    painter: Option<(Sender<&'static str>, JoinHandle<()>)>,
}

impl StatusLine {
    pub fn start() -> Self {
        let progress = Arc::new(Progress::default());
        let painter = io::stderr().is_terminal().then(|| {
            let (sender, activities) = mpsc::channel();
            let progress = Arc::clone(&progress);
            (sender, thread::spawn(move || paint(&activities, &progress)))
        });
        Self { progress, painter }
    }

    /// Names the next piece of work, and returns where it reports how far it has got.
    /// Work with an empty name is not shown.
    pub fn begin(&self, activity: &'static str) -> &Progress {
        self.progress.reset();
        if let Some((sender, _)) = &self.painter {
            sender.send(activity).ok();
        }
        &self.progress
    }
}

impl Drop for StatusLine {
    fn drop(&mut self) {
        if let Some((sender, thread)) = self.painter.take() {
            drop(sender);
            thread.join().ok();
        }
    }
}

fn paint(activities: &Receiver<&'static str>, progress: &Progress) {
    // Carriage returns and spaces work in every console, with or without ANSI codes.
    let show = |line: &str| write!(io::stderr(), "\r{line:<50}\r").ok();
    let start = Instant::now();
    let mut activity = "Working";
    let mut is_shown = false;
    loop {
        match activities.recv_timeout(Duration::from_millis(100)) {
            Ok(next) => activity = next,
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => break,
        }
        let seconds = start.elapsed().as_secs();
        if seconds >= 1 && !activity.is_empty() {
            let percent = Some(progress.percent()).filter(|&percent| percent > 0);
            let percent = percent.map(|percent| format!(" {percent}%")).unwrap_or_default();
            show(&format!("{activity}...{percent} ({seconds} s)"));
            is_shown = true;
        }
    }
    if is_shown {
        show("");
    }
}
