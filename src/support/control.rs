//! Watching and stopping a planner, an audit or an export while it runs.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use serde::{Deserialize, Serialize};

/// A handle on running work. Its clones share their state, also between threads.
#[derive(Clone, Debug, Default)]
pub struct Control(Arc<Shared>);

#[derive(Debug, Default)]
struct Shared {
    is_search_stopped: AtomicBool,
    is_cancelled: AtomicBool,
    progress: Mutex<Progress>,
    on_check: Option<fn(&Control)>,
}

/// How far some work has come.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Progress {
    /// The ticks of a planner's best plan so far.
    pub makespan: Option<u32>,
    /// A planner's lower bound so far, in ticks.
    pub bound: u32,
    /// How many of the `total` parts are finished, for work that has a known number of parts.
    pub done: u64,
    pub total: u64,
}

impl Control {
    /// A handle that calls `on_check` whenever the work asks whether to stop. It serves where no other thread can watch.
    #[allow(dead_code, reason = "only a browser's worker needs it")]
    pub fn calling(on_check: fn(&Self)) -> Self {
        Self(Arc::new(Shared {
            on_check: Some(on_check),
            ..Shared::default()
        }))
    }

    /// Makes planners return their best plan so far. All other work goes on.
    pub fn stop_search(&self) {
        self.0.is_search_stopped.store(true, Relaxed);
    }

    /// Makes planners return their best plan so far, and ends all other work early.
    pub fn cancel(&self) {
        self.0.is_cancelled.store(true, Relaxed);
    }

    pub fn is_search_stopped(&self) -> bool {
        self.is_cancelled() || self.0.is_search_stopped.load(Relaxed)
    }

    pub fn is_cancelled(&self) -> bool {
        self.0.on_check.inspect(|on_check| on_check(self));
        self.0.is_cancelled.load(Relaxed)
    }

    pub fn progress(&self) -> Progress {
        *self.progress_mut()
    }

    pub fn progress_mut(&self) -> MutexGuard<'_, Progress> {
        let progress = self.0.progress.lock();
        progress.unwrap_or_else(PoisonError::into_inner)
    }

    /// Publishes a planner's best makespan and lower bound, both in ticks.
    pub fn report(&self, makespan: Option<u32>, bound: u32) {
        let mut progress = self.progress_mut();
        progress.makespan = makespan;
        progress.bound = bound;
    }

    pub fn begin(&self, parts: u64) {
        self.progress_mut().total = parts;
    }

    pub fn advance(&self, parts: u64) {
        self.progress_mut().done += parts;
    }

    /// The share of the parts that is done, from 0 to 1.
    pub fn share(&self) -> f32 {
        let progress = self.progress();
        progress.done as f32 / progress.total.max(1) as f32
    }
}
