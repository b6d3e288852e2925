//! Turns Ctrl-C into a request to stop, so that work in progress can remove its temporary file.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

static HAS_HAPPENED: AtomicBool = AtomicBool::new(false);

/// From now on the first Ctrl-C only calls `wake`; a second one ends the process at once.
pub fn catch(wake: impl Fn() + Send + 'static) {
    // Without a handler Ctrl-C still works, only less tidily.
    _ = ctrlc::set_handler(move || {
        if HAS_HAPPENED.swap(true, Relaxed) {
            std::process::exit(130);
        }
        wake();
    });
}

pub fn has_happened() -> bool {
    HAS_HAPPENED.load(Relaxed)
}
