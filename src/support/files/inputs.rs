//! Keeps a command from writing over a file that it has read.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, OnceLock};

use crate::support::problem::Problem;

/// Every file that has been read, with links followed. The window saves scenes in place, so it keeps no such list.
static INPUTS: OnceLock<Mutex<Vec<PathBuf>>> = OnceLock::new();

/// From now on, no file that is read can be written.
pub fn protect_inputs() {
    INPUTS.get_or_init(Mutex::default);
}

/// Reading through this module does this already; call it for a file that a library or another program reads.
pub fn mark_as_input(path: &Path) {
    if let Some(Ok(mut inputs)) = INPUTS.get().map(Mutex::lock) {
        inputs.extend(fs::canonicalize(path));
    }
}

pub fn check_not_input(path: &Path) -> Result<(), Problem> {
    match (INPUTS.get().map(Mutex::lock), fs::canonicalize(path)) {
        (Some(Ok(inputs)), Ok(file)) if inputs.contains(&file) => {
            let message = format!(
                "cannot write {}: this command reads that file",
                path.display()
            );
            Err(Problem::new(message).hint("choose another name for the output"))
        }
        _ => Ok(()),
    }
}
