//! Work on another thread, so that the window never waits for it.

use std::{
    panic::{self, AssertUnwindSafe},
    sync::{
        Mutex,
        mpsc::{self, Receiver, RecvTimeoutError},
    },
    thread,
    time::{Duration, Instant},
};

use bevy::prelude::*;

use crate::sorting::planner::Control;
use crate::support::problem::Problem;

/// How often a window with work in hand redraws its progress.
const PROGRESS_INTERVAL: Duration = Duration::from_millis(400);

/// The window's egui context, through which any thread can ask for a frame.
#[derive(Resource, Clone, Deref)]
pub struct Waker(pub egui::Context);

/// Cancelled when dropped.
pub struct Job<T> {
    pub control: Control,
    pub started: Instant,
    result: Mutex<Receiver<Result<T, Problem>>>,
}

impl<T: Send + 'static> Job<T> {
    /// `what` names the work in the error that a panic becomes.
    pub fn start(
        waker: &Waker,
        what: &'static str,
        work: impl FnOnce(&Control) -> Result<T, Problem> + Send + 'static,
    ) -> Self {
        let control = Control::default();
        let (sender, result) = mpsc::channel();
        let (is_at_work, ended) = mpsc::channel::<()>();
        let waker = waker.clone();
        thread::spawn(move || {
            while ended.recv_timeout(PROGRESS_INTERVAL) == Err(RecvTimeoutError::Timeout) {
                waker.request_repaint();
            }
            waker.request_repaint();
        });
        let watched = control.clone();
        thread::spawn(move || {
            let outcome = panic::catch_unwind(AssertUnwindSafe(|| work(&watched)));
            _ = sender.send(outcome.unwrap_or_else(|_| {
                Err(Problem::new(format!("{what} stopped unexpectedly"))
                    .hint("this is a fault in lanesort; your edits are still here"))
            }));
            drop(is_at_work);
        });
        Self {
            control,
            started: Instant::now(),
            result: Mutex::new(result),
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
        self.result
            .lock()
            .ok()?
            .recv_timeout(patience.saturating_sub(self.started.elapsed()))
            .ok()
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
