//! The limits within which a planner works.

use std::time::Duration;

use web_time::Instant;

use crate::support::control::Control;

/// The time and memory that a planner may still use.
#[derive(Clone, Debug)]
pub struct Budget {
    pub control: Control,
    deadline: Option<Instant>,
    pub memory_bytes: u64,
}

impl Budget {
    pub fn new(control: &Control, time_limit: Option<Duration>, memory_bytes: u64) -> Self {
        Self {
            control: control.clone(),
            deadline: time_limit.and_then(|limit| Instant::now().checked_add(limit)),
            memory_bytes,
        }
    }

    /// Whether the time limit has passed, or the user has asked the planner to stop.
    pub fn is_spent(&self) -> bool {
        let is_late = |deadline: Instant| Instant::now() >= deadline;
        self.control.is_search_stopped() || self.deadline.is_some_and(is_late)
    }
}
