//! Watching and stopping a planner, an audit or an export from another thread.

use std::{
    sync::{
        Arc,
        atomic::{AtomicBool, AtomicU32, AtomicU64, Ordering::Relaxed},
    },
    time::Duration,
};
use web_time::Instant;

/// A handle on running work; clones share it.
#[derive(Clone, Debug, Default)]
pub struct Control(Arc<Shared>);

#[derive(Debug, Default)]
struct Shared {
    cancelled: AtomicBool,
    /// Zero until there is a plan.
    makespan: AtomicU32,
    bound: AtomicU32,
    /// For work that has a known number of parts.
    done: AtomicU64,
    total: AtomicU64,
}

impl Control {
    /// Makes a planner return its best plan so far, and ends other work with a problem.
    pub fn cancel(&self) {
        self.0.cancelled.store(true, Relaxed);
    }

    pub fn is_cancelled(&self) -> bool {
        self.0.cancelled.load(Relaxed)
    }

    pub fn begin(&self, parts: u64) {
        self.0.total.store(parts, Relaxed);
    }

    pub fn advance(&self, parts: u64) {
        self.0.done.fetch_add(parts, Relaxed);
    }

    /// How much is done, from 0 to 1.
    pub fn share(&self) -> f32 {
        self.0.done.load(Relaxed) as f32 / self.0.total.load(Relaxed).max(1) as f32
    }

    /// The best makespan and the lower bound so far.
    pub fn progress(&self) -> (Option<u32>, u32) {
        (
            Some(self.0.makespan.load(Relaxed)).filter(|&ticks| ticks > 0),
            self.0.bound.load(Relaxed),
        )
    }
}

/// The time and memory that a planner may still use.
#[derive(Clone, Debug)]
pub struct Budget {
    control: Control,
    deadline: Option<Instant>,
    pub memory_bytes: u64,
}

impl Budget {
    pub fn new(control: &Control, time_limit: Option<Duration>, memory_bytes: u64) -> Self {
        let deadline = time_limit.and_then(|limit| Instant::now().checked_add(limit));
        Self {
            control: control.clone(),
            deadline,
            memory_bytes,
        }
    }

    pub fn is_spent(&self) -> bool {
        self.control.0.cancelled.load(Relaxed)
            || self
                .deadline
                .is_some_and(|deadline| Instant::now() >= deadline)
    }

    pub fn report(&self, makespan: Option<u32>, bound: u32) {
        self.control
            .0
            .makespan
            .store(makespan.unwrap_or(0), Relaxed);
        self.control.0.bound.store(bound, Relaxed);
    }
}
