//! With threads, a file system and CaDiCaL.

use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::mpsc::Receiver;
use std::{fs, thread, time::Duration};

use super::{Event, Service, ShouldStop};
use crate::support::control::Control;

pub const IS_BROWSER: bool = false;

/// Whether a full-screen presenter can do without buttons, because Escape leads out.
pub fn can_hide_controls() -> bool {
    true
}

/// Whether the window can be seen, so that a scene may start to play.
pub fn is_visible() -> bool {
    true
}

/// Whether the user has asked that nothing moves by itself. Only a browser tells.
pub fn prefers_reduced_motion() -> bool {
    false
}

/// Fills the screen or stops that, where this is not left to winit. Returns whether it has.
pub fn fill_screen(_is_on: bool) -> bool {
    false
}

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

/// A submitted request. Its thread shares the [`Control`], which is all that it takes to stop it.
pub struct Submitted;

impl Submitted {
    pub fn stop_search(&self) {}
}

pub fn submit<S: Service>(
    request: S,
    control: &Control,
    listen: impl Fn(Event<S::Reply>) + Send + Sync + 'static,
) -> Submitted {
    let control = control.clone();
    super::on_thread(move |reply| request.serve(&control, reply), listen);
    Submitted
}

/// The next message, if it comes within `timeout`.
pub fn receive<T>(messages: &Receiver<T>, timeout: Duration) -> Option<T> {
    messages.recv_timeout(timeout).ok()
}

pub fn open(path: &Path) -> io::Result<Box<dyn Read + Send>> {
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

struct Callbacks(ShouldStop);

impl cadical::Callbacks for Callbacks {
    fn terminate(&mut self) -> bool {
        self.0()
    }
}

/// A literal is a variable's number, negative for its opposite.
pub struct Solver(cadical::Solver<Callbacks>);

impl Solver {
    pub fn new(stop: ShouldStop) -> Self {
        let mut solver = cadical::Solver::new();
        solver.set_callbacks(Some(Callbacks(stop)));
        Self(solver)
    }

    pub fn add_clause(&mut self, clause: impl IntoIterator<Item = i32>) {
        self.0.add_clause(clause);
    }

    /// Whether the clauses can hold with the `assumed` literals. None if the solver is stopped, or meets so many `conflicts`.
    pub fn solve(&mut self, assumed: &[i32], conflicts: i32) -> Option<bool> {
        self.0.set_limit("conflicts", conflicts).ok()?;
        self.0.solve_with(assumed.iter().copied())
    }

    /// In the last answer.
    pub fn is_true(&self, literal: i32) -> bool {
        self.0.value(literal) == Some(true)
    }
}
