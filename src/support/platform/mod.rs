//! All that differs between a desktop and a browser: background work, timers, files, and the SAT solver.
//!
//! Both files offer the same names. The clock needs nothing here, since `web_time` serves both.

use std::panic::{self, AssertUnwindSafe};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::{sync::Arc, time::Duration};

use serde::{Serialize, de::DeserializeOwned};

use super::control::Control;

#[cfg(not(target_family = "wasm"))]
mod desktop;
#[cfg(not(target_family = "wasm"))]
pub use desktop::*;

#[cfg(target_family = "wasm")]
mod browser;
#[cfg(target_family = "wasm")]
pub use browser::*;

/// How often running work shows its progress, and in a browser looks whether it should stop.
const PROGRESS_INTERVAL: Duration = Duration::from_millis(300);

/// A request for slow work. `submit` has it served once: on a thread, or in a browser by a worker.
pub trait Service: Serialize + DeserializeOwned + Send + 'static {
    type Reply: Serialize + DeserializeOwned + Send + 'static;

    /// Does the work, and passes each result to `reply` as soon as it is known.
    fn serve(self, control: &Control, reply: &dyn Fn(Self::Reply));
}

/// What whoever started some background work hears of it.
pub enum Event<R> {
    /// The work's [`Control`] may show new progress.
    Progress,
    Reply(R),
    /// The work has panicked, or its worker has failed.
    Crash,
}

/// Runs `work` on a thread of its own. A page has no threads, so this is for features of the desktop alone.
pub fn on_thread<R>(
    work: impl FnOnce(&dyn Fn(R)) + Send + 'static,
    listen: impl Fn(Event<R>) + Send + Sync + 'static,
) {
    let listen = Arc::new(listen);
    let ticker = listen.clone();
    let (is_at_work, ended) = mpsc::channel::<()>();
    spawn(move || {
        while ended.recv_timeout(PROGRESS_INTERVAL) == Err(RecvTimeoutError::Timeout) {
            ticker(Event::Progress);
        }
    });
    spawn(move || {
        let work = AssertUnwindSafe(|| work(&|reply| listen(Event::Reply(reply))));
        if panic::catch_unwind(work).is_err() {
            listen(Event::Crash);
        }
        drop(is_at_work);
    });
}

/// Returns true when the SAT solver should give up.
pub type ShouldStop = Box<dyn Fn() -> bool + Send>;
