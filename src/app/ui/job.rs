//! Work on another thread, so that the window never waits for it.

use std::time::Duration;
use web_time::Instant;

use bevy::prelude::*;

use crate::sorting::planner::Control;
use crate::support::{platform::Background, problem::Problem};

/// The window's egui context, through which any thread can ask for a frame.
#[derive(Resource, Clone, Deref)]
pub struct Waker(pub egui::Context);

/// Cancelled when dropped.
pub struct Job<T> {
    pub control: Control,
    pub started: Instant,
    what: &'static str,
    work: Background<Result<T, Problem>>,
}

impl<T: Send + 'static> Job<T> {
    /// `what` names the work in the error that a panic becomes.
    pub fn start(
        waker: &Waker,
        what: &'static str,
        work: impl FnOnce(&Control) -> Result<T, Problem> + Clone + Send + 'static,
    ) -> Self {
        let control = Control::default();
        let (waker, watched) = (waker.clone(), control.clone());
        let work = Background::start(move || work(&watched), move || waker.request_repaint());
        Self {
            control,
            started: Instant::now(),
            what,
            work,
        }
    }

    /// The result, if the job has ended.
    pub fn result(&self) -> Option<Result<T, Problem>> {
        /// A result that comes within this time is shown in the same frame, with nothing in between.
        const BLINK: Duration = Duration::from_millis(40);
        self.result_within(BLINK)
    }

    /// The result, if it comes before the job is `patience` old.
    pub fn result_within(&self, patience: Duration) -> Option<Result<T, Problem>> {
        let result = self
            .work
            .result(patience.saturating_sub(self.started.elapsed()))?;
        let fault = || {
            Problem::new(format!("{} stopped unexpectedly", self.what))
                .hint("this is a fault in lanesort; your edits are still here")
        };
        Some(result.unwrap_or_else(|| Err(fault())))
    }
}

/// Empties `slot` if its job has ended, and gives the result.
pub fn finished<T: Send + 'static>(slot: &mut Option<Job<T>>) -> Option<Result<T, Problem>> {
    let result = slot.as_ref()?.result()?;
    *slot = None;
    Some(result)
}

impl<T> Drop for Job<T> {
    fn drop(&mut self) {
        self.control.cancel();
    }
}
