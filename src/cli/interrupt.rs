//! Ctrl-C, a closed terminal and the like.

use crate::files;

/// The exit code that shells give a program which was interrupted.
const INTERRUPTED: i32 = 130;

/// Has unfinished outputs deleted when the run is interrupted. Call this before any thread starts.
///
/// If no handler can be set, an interruption only leaves a temporary file behind.
pub(super) fn handle() {
    let handler = || files::abandon_outputs(|| std::process::exit(INTERRUPTED));
    #[cfg(unix)]
    {
        use nix::sys::signal::{SigSet, Signal};
        // The polite way fails if a signal is being ignored, as a hang-up is under `nohup`. The
        // other way takes over all of them, so hang-ups then stay blocked, here and in new threads.
        let hang_up = SigSet::from(Signal::SIGHUP);
        hang_up.thread_block().ok();
        if ctrlc::try_set_handler(handler).is_ok() {
            hang_up.thread_unblock().ok();
            return;
        }
    }
    ctrlc::set_handler(handler).ok();
}
