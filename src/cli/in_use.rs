//! The files that a command reads or writes. `--steps` has many, so each is compared with few others.

use std::collections::HashMap;
use std::hash::{BuildHasher, RandomState};
use std::path::{Path, PathBuf};

use same_file::Handle;

#[derive(Default)]
pub struct InUse {
    by_mark: HashMap<u64, Vec<PathBuf>>,
    hasher: RandomState,
    /// Once it is read. It may be a file that was given with `<`.
    standard_input: Option<Handle>,
}

impl InUse {
    pub fn add_standard_input(&mut self) {
        self.standard_input = Handle::stdin().ok();
    }

    /// Notes `path`, and returns the earlier ones that may be the same file. No other is.
    pub fn add(&mut self, path: &Path) -> Vec<PathBuf> {
        let mut alike = Vec::new();
        // Opening a pipe would wait for ever.
        let identity = path.is_file().then(|| Handle::from_path(path).ok()).flatten();
        if identity.is_some() && identity == self.standard_input {
            alike.push(path.into());
        }
        for mark in self.marks(path, identity).into_iter().flatten() {
            let paths = self.by_mark.entry(mark).or_default();
            alike.extend_from_slice(paths);
            paths.push(path.into());
        }
        alike
    }

    /// Two paths to one file share its own name, or, if they are hard links, its identity on the disk.
    fn marks(&self, path: &Path, identity: Option<Handle>) -> [Option<u64>; 2] {
        // Windows drops a dot or a space from the end of a name, as `absolute` does there.
        let real = path.canonicalize().or_else(|_| std::path::absolute(path)).unwrap_or_default();
        let name = real.file_name().map(|name| name.to_string_lossy().to_lowercase());
        [Some(self.hasher.hash_one(name)), identity.map(|handle| self.hasher.hash_one(handle))]
    }
}
