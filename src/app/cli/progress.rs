//! Shows on a terminal how far long work has come.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::{thread, time::Duration};

use indicatif::{ProgressBar, ProgressStyle};

use crate::scene::planned::telling;
use crate::support::control::Control;
use crate::support::interrupt;

/// Work that ends within one of these shows nothing.
const INTERVAL: Duration = Duration::from_millis(200);
const BAR_STEPS: u64 = 1_000;

/// Shows the gap closing while a planner works.
pub fn with_gap<T>(work: impl FnOnce(&Control) -> T) -> T {
    watching(ProgressBar::new_spinner(), work, |line, control| {
        line.set_message(telling::progress(control, line.elapsed()))
    })
}

/// Shows the share that is done of the `parts`, such as "starts".
pub fn with_bar<T>(parts: &str, work: impl FnOnce(&Control) -> T) -> T {
    let template = format!("{{bar:36.blue}} {{percent}}% of the {parts}, {{eta}} left");
    let style = ProgressStyle::with_template(&template).expect("the template is valid");
    watching(
        ProgressBar::new(BAR_STEPS).with_style(style),
        work,
        |bar, control| bar.set_position((control.share() * BAR_STEPS as f32) as u64),
    )
}

/// Does `work` while another thread updates the `bar`, and cancels the work at a Ctrl-C that has been caught.
fn watching<T>(
    bar: ProgressBar,
    work: impl FnOnce(&Control) -> T,
    update: impl Fn(&ProgressBar, &Control) + Send,
) -> T {
    let control = &Control::default();
    let (at_work, ended) = mpsc::channel::<()>();
    thread::scope(move |scope| {
        let _until_done = at_work;
        scope.spawn(move || {
            while ended.recv_timeout(INTERVAL) == Err(RecvTimeoutError::Timeout) {
                update(&bar, control);
                if interrupt::has_happened() {
                    control.cancel();
                }
            }
            bar.finish_and_clear();
        });
        work(control)
    })
}
