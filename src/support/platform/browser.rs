//! On a page or in its worker, with `web/host.js` for a system and BatSat for a solver.

use std::cell::Cell;
use std::io::{self, Cursor, Read};
use std::path::{Path, PathBuf};
use std::sync::mpsc::Receiver;
use std::time::Duration;

use batsat::{Lit, SolverInterface, lbool};
use serde::{Deserialize, Serialize};
use wasm_bindgen::prelude::*;
use web_time::Instant;

use super::{Event, PROGRESS_INTERVAL, Service, ShouldStop};
use crate::support::control::{Control, Progress};

pub use host::{can_hide_controls, fill_screen, is_visible, prefers_reduced_motion};

pub const IS_BROWSER: bool = true;

/// Each is described in `web/host.js`, or `web/worker.js` for those of a worker.
pub mod host {
    use wasm_bindgen::prelude::*;

    #[wasm_bindgen(js_namespace = host)]
    extern "C" {
        pub fn is_worker() -> bool;
        pub fn serve(serve: JsValue);
        pub fn reply(message: &[u8]);
        pub fn is_search_stopped() -> bool;
        pub fn submit(request: &[u8], listen: JsValue) -> u32;
        pub fn stop_search(request: u32);
        pub fn cancel(request: u32);
        pub fn on_wake(wake: &Closure<dyn Fn()>);
        pub fn read(path: &str) -> Option<Vec<u8>>;
        pub fn hold(path: &str, bytes: &[u8]);
        pub fn write(path: &str, bytes: &[u8]) -> Option<String>;
        pub fn choose(purpose: &str);
        pub fn chosen() -> Option<Vec<String>>;
        pub fn fragment() -> String;
        pub fn show_address(fragment: &str, is_new_entry: bool);
        pub fn has_navigated() -> bool;
        pub fn keep_for_restart(fragment: &str);
        pub fn restarted_at() -> Option<f64>;
        pub fn copy_link(fragment: &str);
        pub fn has_copied() -> bool;
        pub fn can_hide_controls() -> bool;
        pub fn is_visible() -> bool;
        pub fn prefers_reduced_motion() -> bool;
        pub fn show_controls(json: &str);
        pub fn take_requests() -> Vec<String>;
        pub fn fill_screen(is_on: bool) -> bool;
        pub fn lists_controls() -> bool;
        pub fn has_drawn(time: f64);
    }
}

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_name = setTimeout)]
    fn set_timeout(then: &JsValue, milliseconds: f64);
}

pub fn spawn(_helper: impl FnOnce() + Send + 'static) {}

pub fn after(delay: Duration, then: impl FnOnce() + Send + 'static) {
    set_timeout(&Closure::once_into_js(then), delay.as_secs_f64() * 1000.0);
}

pub fn on_interrupt(_handler: impl FnMut() + Send + 'static) {}

/// What a worker sends to the page.
#[derive(Serialize, Deserialize)]
enum Message<R> {
    Progress(Progress),
    Reply(R),
}

/// The host's number for a submitted request. Dropping it cancels the request.
pub struct Submitted(u32);

impl Submitted {
    pub fn stop_search(&self) {
        host::stop_search(self.0);
    }
}

impl Drop for Submitted {
    fn drop(&mut self) {
        host::cancel(self.0);
    }
}

/// Sends `request` to a worker, and copies its progress into `control`.
pub fn submit<S: Service>(
    request: S,
    control: &Control,
    listen: impl Fn(Event<S::Reply>) + 'static,
) -> Submitted {
    let control = control.clone();
    let listen = Closure::<dyn Fn(Option<Vec<u8>>)>::new(move |bytes: Option<Vec<u8>>| {
        listen(
            match bytes.and_then(|bytes| postcard::from_bytes(&bytes).ok()) {
                Some(Message::Progress(progress)) => {
                    *control.progress_mut() = progress;
                    Event::Progress
                }
                Some(Message::Reply(reply)) => Event::Reply(reply),
                None => Event::Crash,
            },
        )
    });
    Submitted(host::submit(&encoded(&request), listen.into_js_value()))
}

/// A page may not wait, so this is only a message that has come already.
pub fn receive<T>(messages: &Receiver<T>, _timeout: Duration) -> Option<T> {
    messages.try_recv().ok()
}

/// In a worker, serves each request that the page submits from now on.
pub fn serve_requests<S: Service>() {
    let serve = Closure::<dyn Fn(Vec<u8>)>::new(|bytes: Vec<u8>| {
        let request: S = postcard::from_bytes(&bytes).expect("the page runs the same program");
        let reply = |reply: S::Reply| host::reply(&encoded(&Message::Reply(reply)));
        request.serve(&Control::calling(report_to_the_page), &reply);
    });
    host::serve(serve.into_js_value());
}

/// Now and then, sends a worker's progress to the page, and looks whether Stop has been pressed there.
fn report_to_the_page(control: &Control) {
    thread_local! {
        static LAST_REPORT: Cell<Instant> = Cell::new(Instant::now());
    }
    if LAST_REPORT.get().elapsed() >= PROGRESS_INTERVAL {
        host::reply(&encoded(&Message::<()>::Progress(control.progress())));
        if host::is_search_stopped() {
            control.stop_search();
        }
        LAST_REPORT.set(Instant::now());
    }
}

fn encoded(value: &impl Serialize) -> Vec<u8> {
    postcard::to_stdvec(value).expect("requests and replies are plain data")
}

pub fn open(path: &Path) -> io::Result<Box<dyn Read + Send>> {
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
    stop: ShouldStop,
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
    pub fn new(stop: ShouldStop) -> Self {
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
