//! Clears up after files and folders that are never finished.

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

/// The temporary file of every [`Output`](crate::files::Output) in this process, and every folder that a [`Folder`] made.
static UNFINISHED: Mutex<BTreeSet<PathBuf>> = Mutex::new(BTreeSet::new());

pub(super) fn unfinished() -> MutexGuard<'static, BTreeSet<PathBuf>> {
    UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Deletes the temporary file of every unfinished [`Output`](crate::files::Output) and any empty [`Folder`], and then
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
    /// The folders that had to be made, with the innermost first.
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

        // `folder` takes this lock when it is dropped, and being older it is dropped later.
        let mut unfinished = unfinished();
        unfinished.extend(folder.made.iter().cloned());
        fs::create_dir_all(&path)?;
        Ok(folder)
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

/// Makes an empty file with a new name in the folder of `path`.
pub(super) fn temporary_beside(path: &Path) -> io::Result<PathBuf> {
    let folder = path.parent().unwrap_or(path);
    let mut names = tempfile::Builder::new();
    let file = names.prefix(".paintrot-").make_in(folder, |path| File::create_new(path))?;
    Ok(file.into_temp_path().keep()?)
}
