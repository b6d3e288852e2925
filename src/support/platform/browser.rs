//! On a page or in its worker, with `web/host.js` for a system and BatSat for a solver.

use std::cell::Cell;
use std::io::{self, Cursor, Read};
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::time::Duration;

use batsat::{Lit, SolverInterface, lbool};
use serde::{Serialize, de::DeserializeOwned};
use wasm_bindgen::prelude::*;

use super::{Delegated, Stop};

pub const IS_BROWSER: bool = true;

/// Each is described in `web/host.js`.
pub mod host {
    use wasm_bindgen::prelude::*;

    #[wasm_bindgen(js_namespace = host)]
    extern "C" {
        pub fn is_worker() -> bool;
        pub fn serve(answer: &Closure<dyn Fn(String, String) -> String>);
        pub fn ask(kind: &str, question: &str) -> Option<String>;
        pub fn beat() -> u32;
        pub fn on_wake(wake: &Closure<dyn Fn()>);
        pub fn read(path: &str) -> Option<Vec<u8>>;
        pub fn hold(path: &str, bytes: &[u8]);
        pub fn write(path: &str, bytes: &[u8]) -> Option<String>;
        pub fn choose(purpose: &str);
        pub fn chosen() -> Option<Vec<String>>;
        pub fn fragment() -> String;
        pub fn copy_link(fragment: &str);
        pub fn lists_controls() -> bool;
        pub fn has_drawn();
    }
}

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_name = setTimeout)]
    fn set_timeout(then: &JsValue, milliseconds: f64);
}

thread_local! {
    /// Whether the job that is running has asked for something that is not in yet.
    static IS_WAITING: Cell<bool> = const { Cell::new(false) };
}

pub fn spawn(_helper: impl FnOnce() + Send + 'static) {}

pub fn after(delay: Duration, then: impl FnOnce() + Send + 'static) {
    set_timeout(&Closure::once_into_js(then), delay.as_secs_f64() * 1000.0);
}

pub fn on_interrupt(_handler: impl FnMut() + Send + 'static) {}

/// The work, with the host's beat at which it was last tried.
pub struct Background<T>(Mutex<(Box<dyn Fn() -> T + Send>, Option<u32>)>);

impl<T> Background<T> {
    /// The host wakes the page at each beat.
    pub fn start(work: impl FnOnce() -> T + Clone + Send + 'static, wake: impl Fn()) -> Self {
        wake();
        Self(Mutex::new((Box::new(move || work.clone()()), None)))
    }

    pub fn result(&self, _patience: Duration) -> Option<Option<T>> {
        let (work, tried_at) = &mut *self.0.lock().ok()?;
        if tried_at.replace(host::beat()) == Some(host::beat()) {
            return None;
        }
        let result = work();
        (!IS_WAITING.take()).then_some(Some(result))
    }
}

pub fn delegate<Q: Serialize, A: DeserializeOwned>(
    kind: &str,
    question: impl FnOnce() -> Q,
) -> Delegated<A> {
    if host::is_worker() {
        return Delegated::Here;
    }
    // After one question that is still open, the next ones could follow from made-up answers.
    let question = serde_json::to_string(&question())
        .ok()
        .filter(|_| !IS_WAITING.get());
    let Some(answer) = question.and_then(|question| host::ask(kind, &question)) else {
        IS_WAITING.set(true);
        return Delegated::NotYet;
    };
    // A worker that has failed leaves the work to the page.
    serde_json::from_str(&answer).map_or(Delegated::Here, Delegated::Answered)
}

pub fn open(path: &Path) -> io::Result<Box<dyn Read>> {
    let bytes = host::read(&path.to_string_lossy())
        .ok_or_else(|| io::Error::other("choose it together with the file that names it"))?;
    Ok(Box::new(Cursor::new(bytes)))
}

pub fn existing(path: &Path) -> Option<PathBuf> {
    open(path).ok().map(|_| path.to_owned())
}

/// The page's own notes go to its storage, and all else is downloaded.
pub fn hand_over(path: &Path, bytes: &[u8]) -> Option<io::Result<()>> {
    Some(
        host::write(&path.to_string_lossy(), bytes)
            .map_or(Ok(()), |cause| Err(io::Error::other(cause))),
    )
}

pub fn choose_file(purpose: &str) -> bool {
    host::choose(purpose);
    true
}

struct Callbacks {
    stop: Stop,
    conflicts_left: i32,
    is_stopped: bool,
}

impl batsat::Callbacks for Callbacks {
    fn on_new_clause(&mut self, _: &[Lit], kind: batsat::ClauseKind) {
        if matches!(kind, batsat::ClauseKind::Learnt) {
            self.conflicts_left -= 1;
            self.is_stopped = self.conflicts_left <= 0 || (self.stop)();
        }
    }

    fn stop(&self) -> bool {
        self.is_stopped
    }
}

pub struct Solver {
    solver: batsat::Solver<Callbacks>,
    /// By variable, from 1.
    literals: Vec<Lit>,
}

impl Solver {
    pub fn new(stop: Stop) -> Self {
        let callbacks = Callbacks {
            stop,
            conflicts_left: 0,
            is_stopped: false,
        };
        Self {
            solver: batsat::Solver::new(Default::default(), callbacks),
            literals: Vec::new(),
        }
    }

    fn literal(&mut self, literal: i32) -> Lit {
        while self.literals.len() < literal.unsigned_abs() as usize {
            self.literals
                .push(Lit::new(self.solver.new_var_default(), true));
        }
        self.literals[literal.unsigned_abs() as usize - 1].apply_sign(literal > 0)
    }

    pub fn add_clause(&mut self, clause: impl IntoIterator<Item = i32>) {
        let mut clause: Vec<Lit> = clause
            .into_iter()
            .map(|literal| self.literal(literal))
            .collect();
        self.solver.add_clause_reuse(&mut clause);
    }

    pub fn solve(&mut self, assumed: &[i32], conflicts: i32) -> Option<bool> {
        let assumed: Vec<Lit> = assumed
            .iter()
            .map(|&literal| self.literal(literal))
            .collect();
        let callbacks = self.solver.cb_mut();
        (callbacks.conflicts_left, callbacks.is_stopped) = (conflicts, false);
        let answer = self.solver.solve_limited(&assumed);
        (answer != lbool::UNDEF).then_some(answer == lbool::TRUE)
    }

    pub fn is_true(&self, literal: i32) -> bool {
        let own = self.literals.get(literal.unsigned_abs() as usize - 1);
        own.is_some_and(|own| self.solver.value_lit(own.apply_sign(literal > 0)) == lbool::TRUE)
    }
}
