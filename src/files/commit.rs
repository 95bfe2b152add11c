//! Puts finished files in place, all of them or none, and clears up after those that never finish.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::{fs, io};

use super::explain;
use super::output::{Output, temporary_beside};
use crate::error::{Error, Result};

/// The temporary file of every [`Output`] in this process, and every folder that a [`Folder`] made.
static UNFINISHED: Mutex<BTreeSet<PathBuf>> = Mutex::new(BTreeSet::new());

pub(super) fn unfinished() -> MutexGuard<'static, BTreeSet<PathBuf>> {
    UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Deletes the temporary file of every unfinished [`Output`] and any empty [`Folder`], and then
/// calls `exit`.
///
/// This is for a Ctrl-C handler. No output is begun or committed until `exit` returns.
pub fn abandon_outputs(exit: impl FnOnce()) {
    let unfinished = unfinished();
    for temporary in unfinished.iter() {
        fs::remove_file(temporary).ok();
    }
    // A folder sorts before those inside it.
    for folder in unfinished.iter().rev() {
        fs::remove_dir(folder).ok();
    }
    exit();
}

/// A folder for outputs. If it had to be made, and is still empty when this is dropped, it goes again.
#[derive(Debug)]
pub struct Folder {
    /// The innermost first.
    made: Vec<PathBuf>,
}

impl Folder {
    /// Makes `path` and the folders above it, as far as they are missing.
    ///
    /// # Errors
    /// If a file is in the way, or the system refuses.
    pub fn new(path: &Path) -> io::Result<Self> {
        let path = std::path::absolute(path)?;
        let missing = path.ancestors().take_while(|folder| folder.symlink_metadata().is_err());
        let folder = Self { made: missing.map(Path::to_path_buf).collect() };
        let made = {
            let mut unfinished = unfinished();
            unfinished.extend(folder.made.iter().cloned());
            fs::create_dir_all(&path)
        };
        made.map(|()| folder)
    }
}

impl Drop for Folder {
    fn drop(&mut self) {
        let mut unfinished = unfinished();
        for folder in &self.made {
            fs::remove_dir(folder).ok();
            unfinished.remove(folder);
        }
    }
}

/// Puts every output in place and deletes the `outdated` files, or else changes nothing.
///
/// # Errors
/// If the system refuses any of it, as Windows does while another program has an old file open.
pub fn commit_all(outputs: Vec<Output>, outdated: &[PathBuf]) -> Result<()> {
    let no_interruption = unfinished();
    let mut moves = Moves::default();
    let outcome = moves.make(&outputs, outdated);
    if outcome.is_err() {
        for (from, to) in moves.done.iter().rev() {
            fs::rename(to, from).ok();
        }
    } else {
        for old in &moves.set_aside {
            fs::remove_file(old).ok();
        }
    }
    // Dropping the outputs takes the same lock.
    drop(no_interruption);
    outcome
}

/// Renamings that can still be taken back.
#[derive(Default)]
struct Moves {
    done: Vec<(PathBuf, PathBuf)>,
    set_aside: Vec<PathBuf>,
}

impl Moves {
    fn make(&mut self, outputs: &[Output], outdated: &[PathBuf]) -> Result<()> {
        for path in outdated {
            self.put_aside(path).map_err(|error| Error::write(path, explain(&error)))?;
        }
        for (number, Output { path, destination, temporary }) in (1..).zip(outputs) {
            let refused = |error| Error::write(path, explain(&error));
            if let Some(old) = destination.metadata().ok().filter(fs::Metadata::is_file) {
                fs::set_permissions(temporary, old.permissions()).ok();
                // Nothing can fail after the last, so that one is replaced in a single step.
                if number < outputs.len() {
                    self.put_aside(destination).map_err(refused)?;
                }
            }
            self.rename(temporary, destination).map_err(refused)?;
        }
        Ok(())
    }

    fn put_aside(&mut self, path: &Path) -> io::Result<()> {
        let aside = temporary_beside(path)?;
        self.rename(path, &aside).inspect_err(|_| drop(fs::remove_file(&aside)))?;
        self.set_aside.push(aside);
        Ok(())
    }

    fn rename(&mut self, from: &Path, to: &Path) -> io::Result<()> {
        fs::rename(from, to).map(|()| self.done.push((from.into(), to.into())))
    }
}
