//! With threads, a file system and CaDiCaL.

use std::io::{self, Read};
use std::panic::{self, AssertUnwindSafe};
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::{fs, thread, time::Duration};

use super::{Delegated, Stop};

pub const IS_BROWSER: bool = false;
/// How often a window with work in hand redraws its progress.
const PROGRESS_INTERVAL: Duration = Duration::from_millis(400);

/// For a helper that a page can do without.
pub fn spawn(helper: impl FnOnce() + Send + 'static) {
    thread::spawn(helper);
}

pub fn after(delay: Duration, then: impl FnOnce() + Send + 'static) {
    spawn(move || {
        thread::sleep(delay);
        then();
    });
}

pub fn on_interrupt(handler: impl FnMut() + Send + 'static) {
    // Without a handler Ctrl-C still works, only less tidily.
    _ = ctrlc::set_handler(handler);
}

pub struct Background<T>(Mutex<Receiver<Option<T>>>);

impl<T: Send + 'static> Background<T> {
    /// Calls `wake` now and then, and when the work has ended.
    pub fn start(
        work: impl FnOnce() -> T + Send + 'static,
        wake: impl Fn() + Send + 'static,
    ) -> Self {
        let (sender, result) = mpsc::channel();
        let (is_at_work, ended) = mpsc::channel::<()>();
        spawn(move || {
            while ended.recv_timeout(PROGRESS_INTERVAL) == Err(RecvTimeoutError::Timeout) {
                wake();
            }
            wake();
        });
        spawn(move || {
            _ = sender.send(panic::catch_unwind(AssertUnwindSafe(work)).ok());
            drop(is_at_work);
        });
        Self(Mutex::new(result))
    }

    /// The result, if it comes within `patience`. Work that has panicked gives an inner None.
    pub fn result(&self, patience: Duration) -> Option<Option<T>> {
        self.0.lock().ok()?.recv_timeout(patience).ok()
    }
}

pub fn delegate<Q, A>(_kind: &str, _question: impl FnOnce() -> Q) -> Delegated<A> {
    Delegated::Here
}

pub fn open(path: &Path) -> io::Result<Box<dyn Read>> {
    Ok(Box::new(fs::File::open(path)?))
}

/// A name for the file that holds from any folder, if there is such a file.
pub fn existing(path: &Path) -> Option<PathBuf> {
    std::path::absolute(path).ok().filter(|path| path.is_file())
}

/// Takes a file that cannot go to a disk.
pub fn hand_over(_path: &Path, _bytes: &[u8]) -> Option<io::Result<()>> {
    None
}

/// Whether the system has a chooser of its own for a file to open, which is then shown.
pub fn choose_file(_purpose: &str) -> bool {
    false
}

struct Callbacks(Stop);

impl cadical::Callbacks for Callbacks {
    fn terminate(&mut self) -> bool {
        self.0()
    }
}

/// A literal is a variable's number, negative for its opposite.
pub struct Solver(cadical::Solver<Callbacks>);

impl Solver {
    pub fn new(stop: Stop) -> Self {
        let mut solver = cadical::Solver::new();
        solver.set_callbacks(Some(Callbacks(stop)));
        Self(solver)
    }

    pub fn add_clause(&mut self, clause: impl IntoIterator<Item = i32>) {
        self.0.add_clause(clause);
    }

    /// None if it is stopped, or meets so many conflicts.
    pub fn solve(&mut self, assumed: &[i32], conflicts: i32) -> Option<bool> {
        self.0.set_limit("conflicts", conflicts).ok()?;
        self.0.solve_with(assumed.iter().copied())
    }

    /// In the last answer.
    pub fn is_true(&self, literal: i32) -> bool {
        self.0.value(literal) == Some(true)
    }
}
