//! Watching and stopping an audit from another thread.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

#[derive(Debug, Default)]
pub struct Progress {
    done: AtomicU64,
    total: AtomicU64,
    is_cancelled: AtomicBool,
}

impl Progress {
    /// How much is done, from 0 to 1.
    pub fn share(&self) -> f32 {
        let total = self.total.load(Relaxed).max(1);
        (self.done.load(Relaxed) as f32 / total as f32).min(1.0)
    }

    /// Makes the audit end soon, with a problem instead of a report.
    pub fn cancel(&self) {
        self.is_cancelled.store(true, Relaxed);
    }

    pub(super) fn is_cancelled(&self) -> bool {
        self.is_cancelled.load(Relaxed)
    }

    pub(super) fn begin(&self, starts: u64) {
        self.done.store(0, Relaxed);
        self.total.store(starts, Relaxed);
    }

    pub(super) fn advance(&self, starts: u64) {
        self.done.fetch_add(starts, Relaxed);
    }
}
