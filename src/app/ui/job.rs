//! Work in the background, so that the window never waits for it.

use std::sync::Mutex;
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use bevy::prelude::*;
use web_time::Instant;

use super::requests::{Reply, Request};
use crate::support::platform::{self, Event, Submitted};
use crate::support::{control::Control, problem::Problem};

/// The window's egui context, through which any thread can ask for a frame.
#[derive(Resource, Clone, Deref)]
pub struct Waker(pub egui::Context);

/// Running work and its results. Dropping it cancels the work.
pub struct Job<T = Reply> {
    pub control: Control,
    pub started: Instant,
    results: Mutex<Receiver<Result<T, Problem>>>,
    submitted: Option<Submitted>,
}

impl Job {
    pub fn request(waker: &Waker, request: Request) -> Self {
        let (mut job, listen) = Self::listening(waker, request.name());
        job.submitted = Some(platform::submit(request, &job.control, listen));
        job
    }

    /// Makes a planner settle for its best plan so far.
    pub fn stop_search(&self) {
        self.control.stop_search();
        self.submitted.iter().for_each(Submitted::stop_search);
    }
}

impl<T: Send + 'static> Job<T> {
    /// For work that only the desktop offers. `name` is for the error that a panic becomes.
    pub fn on_thread(
        waker: &Waker,
        name: &'static str,
        work: impl FnOnce(&Control) -> Result<T, Problem> + Send + 'static,
    ) -> Self {
        let (job, listen) = Self::listening(waker, name);
        let control = job.control.clone();
        platform::on_thread(move |reply| reply(work(&control)), listen);
        job
    }

    /// A job without work, and the function through which its work is to report.
    fn listening(
        waker: &Waker,
        name: &'static str,
    ) -> (Self, impl Fn(Event<Result<T, Problem>>) + use<T>) {
        let (sender, results) = mpsc::channel();
        let waker = waker.clone();
        let listen = move |event| {
            let crash = || {
                Problem::new(format!("{name} stopped unexpectedly"))
                    .hint("this is a fault in lanesort; your edits are still here")
            };
            match event {
                Event::Progress => {}
                Event::Reply(result) => _ = sender.send(result),
                Event::Crash => _ = sender.send(Err(crash())),
            }
            waker.request_repaint();
        };
        let job = Self {
            control: Control::default(),
            started: Instant::now(),
            results: Mutex::new(results),
            submitted: None,
        };
        (job, listen)
    }

    /// The next result, if one has come.
    pub fn result(&self) -> Option<Result<T, Problem>> {
        /// A result that comes within this time is shown in the same frame, with nothing in between.
        const BLINK: Duration = Duration::from_millis(40);
        self.result_within(BLINK)
    }

    /// The next result, if it comes before the job is `age` old.
    pub fn result_within(&self, age: Duration) -> Option<Result<T, Problem>> {
        let timeout = age.saturating_sub(self.started.elapsed());
        platform::receive(&*self.results.lock().ok()?, timeout)
    }
}

/// For a job with one result: empties `slot` if that has come, and gives it.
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
