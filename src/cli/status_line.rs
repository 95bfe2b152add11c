//! The line on a terminal that says what is going on, once that has taken a second.

use std::fmt::Write;
use std::sync::Arc;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressFinish, ProgressState, ProgressStyle};

use crate::progress::Progress;

const TICK: Duration = Duration::from_millis(100);

/// The line that shows progress on standard error, if that is a terminal. Dropping it wipes it.
pub(super) struct StatusLine {
    bar: ProgressBar,
    progress: Arc<Progress>,
}

impl Default for StatusLine {
    fn default() -> Self {
        let bar = ProgressBar::new_spinner().with_finish(ProgressFinish::AndClear);
        Self { bar, progress: Arc::default() }
    }
}

impl StatusLine {
    /// Names the next piece of work, and returns where that reports how far it has got.
    pub fn begin(&self, activity: &'static str) -> &Progress {
        self.progress.reset();
        if !self.bar.is_hidden() {
            self.bar.set_style(style(activity, Arc::clone(&self.progress)));
            self.bar.enable_steady_tick(TICK);
        }
        &self.progress
    }

    /// Stops drawing until the next piece of work begins, so that the user can type.
    pub fn pause(&self) {
        self.bar.disable_steady_tick();
    }
}

/// The style that gives `Writing the picture... 40% (2 s)`.
fn style(activity: &'static str, progress: Arc<Progress>) -> ProgressStyle {
    let status = move |state: &ProgressState, line: &mut dyn Write| {
        let seconds = state.elapsed().as_secs();
        if seconds == 0 {
            return;
        }
        let written = match progress.percent() {
            0 => write!(line, "{activity}... ({seconds} s)"),
            percent => write!(line, "{activity}... {percent}% ({seconds} s)"),
        };
        written.expect("writing to memory cannot fail");
    };
    let style = ProgressStyle::with_template("{status}").expect("the template is valid");
    style.with_key("status", status)
}
