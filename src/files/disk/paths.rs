//! Finds out which file a path names.

use std::path::{Path, PathBuf};

/// The real path of a file that may not exist yet, if its folder does.
pub(super) fn resolve(path: &Path) -> Option<PathBuf> {
    // Some virtual and network drives cannot say what a path's real name is.
    let real = |path: &Path| path.canonicalize().or_else(|_| std::path::absolute(path)).ok();
    if path.exists() {
        return real(path);
    }
    let path = std::path::absolute(path).ok()?;
    Some(real(path.parent().filter(|folder| folder.is_dir())?)?.join(path.file_name()?))
}

/// Whether `other` names the file at the resolved `destination`, which may not exist yet.
pub(super) fn is_same(other: &Path, destination: &Path) -> bool {
    // The usual disks of these systems ignore letter case.
    let folded = |path: &Path| {
        cfg!(any(windows, target_os = "macos")).then(|| path.to_string_lossy().to_lowercase())
    };
    let is_named = |other: PathBuf| {
        other == destination || folded(&other).is_some_and(|name| Some(name) == folded(destination))
    };
    resolve(other).is_some_and(is_named)
        || other.is_file() && same_file::is_same_file(other, destination).unwrap_or(false)
}
