//! Finds out which file a path names.

use std::path::{Path, PathBuf};

/// The real path of a file that may not exist yet, if its folder does.
pub(super) fn resolve(path: &Path) -> Option<PathBuf> {
    if path.exists() {
        return real_path(path);
    }
    let path = std::path::absolute(path).ok()?;
    let folder = path.parent()?;
    if !folder.is_dir() {
        return None;
    }
    Some(real_path(folder)?.join(path.file_name()?))
}

/// Some virtual and network drives cannot say what a path's real name is. The absolute one serves there.
fn real_path(path: &Path) -> Option<PathBuf> {
    path.canonicalize().or_else(|_| std::path::absolute(path)).ok()
}

/// Whether `other` names the file at the resolved `destination`, which may not exist yet.
pub(super) fn is_same(other: &Path, destination: &Path) -> bool {
    if resolve(other).is_some_and(|other| is_same_name(&other, destination)) {
        return true;
    }
    // A hard link is the same file under another name.
    other.is_file() && same_file::is_same_file(other, destination).unwrap_or(false)
}

fn is_same_name(one: &Path, other: &Path) -> bool {
    // The usual disks of these systems ignore letter case.
    if cfg!(any(windows, target_os = "macos")) {
        return one.to_string_lossy().to_lowercase() == other.to_string_lossy().to_lowercase();
    }
    one == other
}
