//! Puts finished files in place, all of them or none.

use std::path::{Path, PathBuf};
use std::{fs, io};

use super::output::Output;
use super::unfinished::{temporary_beside, unfinished};
use crate::error::{Error, Result};
use crate::files::fault::explain;

impl Output {
    /// Puts the file in place, in one step.
    ///
    /// # Errors
    /// If the system refuses, as Windows does while another program has the old file open.
    pub fn commit(self) -> Result<()> {
        commit_all(vec![self], &[])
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
        for (number, Output { path, destination, temporary, .. }) in (1..).zip(outputs) {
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
        fs::rename(from, to)?;
        self.done.push((from.into(), to.into()));
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn when_one_output_cannot_be_put_in_place_none_is() {
        let folder = tempfile::tempdir().unwrap();
        let path = |name: &str| folder.path().join(name);
        fs::write(path("old.txt"), "precious").unwrap();
        fs::write(path("outdated.txt"), "still here").unwrap();
        let outputs = ["old.txt", "new.txt", "blocked.txt"].map(|name| {
            let output = Output::new(&path(name), &[]).unwrap();
            output.write_text("new").unwrap();
            output
        });
        fs::create_dir(path("blocked.txt")).unwrap();

        let error = commit_all(outputs.into(), &[path("outdated.txt")]).unwrap_err();
        assert!(error.to_string().contains("blocked.txt"));
        let entries = fs::read_dir(folder.path()).unwrap();
        let mut names: Vec<_> = entries.map(|entry| entry.unwrap().file_name()).collect();
        names.sort();
        assert_eq!(names, ["blocked.txt", "old.txt", "outdated.txt"]);
        assert_eq!(fs::read(path("old.txt")).unwrap(), b"precious");
    }
}
