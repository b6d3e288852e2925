//! Shows the gap closing on a terminal, while a planner works.

use std::{
    io::{self, IsTerminal},
    sync::mpsc::{self, RecvTimeoutError, Sender},
    thread::{self, JoinHandle},
    time::Duration,
};

use indicatif::ProgressBar;

use crate::{planner::Control, show::telling};

/// A plan that comes within one of these shows nothing.
const INTERVAL: Duration = Duration::from_millis(300);

/// The line is cleared when this is dropped.
pub struct Watching(Option<(Sender<()>, JoinHandle<()>)>);

pub fn watch(control: &Control) -> Watching {
    let control = control.clone();
    Watching(io::stderr().is_terminal().then(|| {
        let (is_at_work, ended) = mpsc::channel();
        let thread = thread::spawn(move || {
            let line = ProgressBar::new_spinner();
            while ended.recv_timeout(INTERVAL) == Err(RecvTimeoutError::Timeout) {
                line.set_message(telling::progress(&control, line.elapsed()));
            }
            line.finish_and_clear();
        });
        (is_at_work, thread)
    }))
}

impl Drop for Watching {
    fn drop(&mut self) {
        if let Some((is_at_work, thread)) = self.0.take() {
            drop(is_at_work);
            _ = thread.join();
        }
    }
}
