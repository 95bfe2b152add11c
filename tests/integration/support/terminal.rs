//! Runs a program on a terminal of its own, and types at it.

use std::fs::File;
use std::io::{Read, Write};
use std::process::{Child, Command};
use std::sync::{Arc, Mutex};

use nix::pty::{Winsize, openpty};
use nix::sys::termios::{LocalFlags, tcgetattr};

use crate::support::eventually;

pub struct Terminal {
    child: Child,
    keyboard: File,
    /// What was shown since the last thing that was waited for.
    screen: Arc<Mutex<Vec<u8>>>,
}

impl Terminal {
    pub fn run(mut command: Command) -> Self {
        let pty = openpty(&Winsize { ws_row: 200, ws_col: 200, ws_xpixel: 0, ws_ypixel: 0 }, None)
            .unwrap();
        let end = || pty.slave.try_clone().unwrap();
        let child = command.stdin(end()).stdout(end()).stderr(end()).spawn().unwrap();
        let keyboard = File::from(pty.master);
        let screen = Arc::<Mutex<Vec<u8>>>::default();
        let mut output = keyboard.try_clone().unwrap();
        let shown = Arc::clone(&screen);
        let mut bytes = [0; 4096];
        std::thread::spawn(move || {
            while let Ok(count @ 1..) = output.read(&mut bytes) {
                shown.lock().unwrap().extend(&bytes[..count]);
            }
        });
        Self { child, keyboard, screen }
    }

    /// Waits for `words`, and returns all that came up to them. Spaces and colours do not count.
    #[track_caller]
    pub fn expect(&self, words: &str) -> String {
        let squeezed = |text: &str| text.split_whitespace().collect::<String>();
        eventually(words, || {
            let mut screen = self.screen.lock().unwrap();
            let text = anstream::adapter::strip_str(&String::from_utf8_lossy(&screen)).to_string();
            squeezed(&text)
                .contains(&squeezed(words))
                .then(|| screen.clear())
                .map(|()| squeezed(&text))
        })
    }

    /// Waits until the program reads each key itself. Wine does so only a moment after its first
    /// question, and would not know an Enter that was typed before.
    pub fn once_raw(self) -> Self {
        let flags = || tcgetattr(&self.keyboard).unwrap().local_flags;
        eventually("raw input", || (!flags().contains(LocalFlags::ICANON)).then_some(()));
        self
    }

    /// Waits for `question`, and types `answer` and Enter.
    #[track_caller]
    pub fn answer(&mut self, question: &str, answer: &str) -> String {
        let shown = self.expect(question);
        assert!(self.child.try_wait().unwrap().is_none(), "it did not wait at {question:?}");
        write!(self.keyboard, "{answer}\r").unwrap();
        shown
    }

    pub fn exit_code(mut self) -> Option<i32> {
        eventually("the end", || self.child.try_wait().unwrap()).code()
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        self.child.kill().and_then(|()| self.child.wait()).ok();
    }
}
