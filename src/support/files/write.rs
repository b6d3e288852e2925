//! Files are written beside their place and renamed into it.

use std::{
    fs::{self, File},
    io::{self, Write},
    path::{Path, PathBuf},
};

use tempfile::NamedTempFile;

use super::paths::beside;
use crate::support::{platform, problem::Problem};

/// A file in the making. Dropped without [`Self::finish`], it leaves no trace.
pub struct Draft {
    temporary: NamedTempFile,
    /// The file's path as the user gave it.
    named: PathBuf,
    /// The file's path with any link followed.
    target: PathBuf,
}

impl Draft {
    /// Fails at once if `path` cannot be written.
    pub fn create(path: &Path) -> Result<Self, Problem> {
        super::check_not_input(path)?;
        // Through a link, the file that it points to is replaced and the link stays.
        let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
        let temporary = stand_in(&target).map_err(|error| Problem::io("write", path, &error))?;
        Ok(Self {
            temporary,
            named: path.to_owned(),
            target,
        })
    }

    /// What to tell the user when writing to it fails.
    pub fn problem(&self, error: &io::Error) -> Problem {
        Problem::io("write", &self.named, error)
    }

    /// A second handle on the file, for a writer that must own one.
    pub fn handle(&self) -> Result<File, Problem> {
        let handle = self.file().try_clone();
        handle.map_err(|error| self.problem(&error))
    }

    pub fn file(&self) -> &File {
        self.temporary.as_file()
    }

    /// Where the bytes go until they are finished.
    pub fn path(&self) -> &Path {
        self.temporary.path()
    }

    pub fn finish(self) -> Result<(), Problem> {
        let (temporary, target) = (self.temporary, self.target);
        let problem = |error: &io::Error| Problem::io("write", &target, error);
        match temporary.as_file().sync_all() {
            Err(error) if !cannot_be_synced(&error) => return Err(problem(&error)),
            _ => {}
        }
        let Err(refused) = temporary.persist(&target) else {
            return Ok(());
        };
        // On Windows, a file that another program has open cannot be replaced.
        Err(match keep_beside(refused.file, &target) {
            Some(kept) => {
                problem(&refused.error).hint(format!("the new file is kept as {}", kept.display()))
            }
            None => problem(&refused.error),
        })
    }

    pub fn finish_with(self, bytes: &[u8]) -> Result<(), Problem> {
        self.file()
            .write_all(bytes)
            .map_err(|error| Problem::io("write", &self.target, &error))?;
        self.finish()
    }
}

/// Whether the file system has no way to sync, as a network share may not. That says nothing against the data.
fn cannot_be_synced(error: &io::Error) -> bool {
    // Only on macOS does this differ from the code that Rust calls `Unsupported`.
    #[cfg(unix)]
    if error.raw_os_error() == Some(libc::ENOTSUP) {
        return true;
    }
    matches!(
        error.kind(),
        io::ErrorKind::Unsupported | io::ErrorKind::InvalidInput
    )
}

/// Gives a finished file a free name like that of `target`.
fn keep_beside(mut file: NamedTempFile, target: &Path) -> Option<PathBuf> {
    const MOST_COPIES: u32 = 100;
    for number in 2..MOST_COPIES {
        let mut name = target.file_stem()?.to_owned();
        name.push(format!("-{number}"));
        let path = target
            .with_file_name(name)
            .with_added_extension(target.extension().unwrap_or_default());
        match file.persist_noclobber(&path) {
            Ok(_) => return Some(path),
            Err(refused) => file = refused.file,
        }
    }
    file.keep().ok().map(|(_, path)| path)
}

/// A new file beside `target`, with the permissions of any that is there.
fn stand_in(target: &Path) -> io::Result<NamedTempFile> {
    let earlier = fs::metadata(target).ok();
    match &earlier {
        Some(earlier) if !earlier.is_file() => {
            return Err(io::Error::other("it is a folder or a device, not a file"));
        }
        Some(earlier) if earlier.permissions().readonly() => {
            return Err(io::Error::other("it is read-only"));
        }
        _ => {}
    }
    // Opened by hand, since the crate's own files are private to their owner.
    let temporary = tempfile::Builder::new()
        .prefix(".lanesort-")
        .make_in(beside(target), |path| File::create_new(path))?;
    if let Some(earlier) = earlier {
        temporary.as_file().set_permissions(earlier.permissions())?;
    }
    Ok(temporary)
}

/// Writes a file as [`write_whole`] does, but refuses to replace anything.
pub fn write_new(path: &Path, bytes: &[u8]) -> Result<(), Problem> {
    if path.symlink_metadata().is_ok() {
        return Err(Problem::new(format!("{} is there already", path.display()))
            .hint("choose another name"));
    }
    write_whole(path, bytes)
}

pub fn write_whole(path: &Path, bytes: &[u8]) -> Result<(), Problem> {
    match platform::hand_over(path, bytes) {
        Some(handed) => handed.map_err(|error| Problem::io("write", path, &error)),
        None => Draft::create(path)?.finish_with(bytes),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_abandoned_draft_keeps_the_earlier_file_and_leaves_nothing() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("scene.ron");
        write_whole(&path, b"earlier").unwrap();
        let draft = Draft::create(&path).unwrap();
        draft.file().write_all(b"half").unwrap();
        drop(draft);
        assert_eq!(fs::read(&path).unwrap(), b"earlier");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
        assert!(Draft::create(folder.path()).is_err());
    }
}
