//! Paths from one file to another.

use std::{
    fs, iter,
    path::{Component, MAIN_SEPARATOR, Path, PathBuf},
};

/// The folder that holds `path`.
pub fn beside(path: &Path) -> &Path {
    path.parent()
        .filter(|folder| !folder.as_os_str().is_empty())
        .unwrap_or(Path::new("."))
}

/// The way from the folder `to` to the file that `path` names from the folder `from`. `None` if
/// `path` serves as it is, or names no file.
pub fn rebased(path: &Path, from: &Path, to: &Path) -> Option<String> {
    let file = fs::canonicalize(from.join(path)).ok()?;
    if fs::canonicalize(to.join(path)).is_ok_and(|same| same == file) {
        return None;
    }
    let to = fs::canonicalize(to).ok()?;
    let Some((up, down)) = (to.ancestors().enumerate())
        .find_map(|(up, shared)| Some((up, file.strip_prefix(shared).ok()?)))
    else {
        // The file is on another drive.
        return file.to_str().map(str::to_owned);
    };
    let steps = iter::repeat_n(Component::ParentDir, up).chain(down.components());
    let way: PathBuf = steps.collect();
    Some(way.to_str()?.replace(MAIN_SEPARATOR, "/"))
}
