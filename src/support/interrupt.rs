//! Turns Ctrl-C into a request to stop, so that work in progress can remove its temporary file.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// What shells report for a process that Ctrl-C ended.
const EXIT_CODE: u8 = 130;

static HAS_HAPPENED: AtomicBool = AtomicBool::new(false);

/// From now on the first Ctrl-C only calls `wake`; a second one ends the process at once. A request
/// to terminate counts as Ctrl-C, and so does a hangup unless `nohup` has ruled that out.
pub fn catch(wake: impl Fn() + Send + 'static) {
    sparing_nohup(|| {
        super::platform::on_interrupt(move || {
            if HAS_HAPPENED.swap(true, Relaxed) {
                std::process::exit(EXIT_CODE.into());
            }
            wake();
        });
    });
}

/// `ctrlc` handles hangups even where they were ignored, so that is put back after `install`.
#[cfg(unix)]
fn sparing_nohup(install: impl FnOnce()) {
    // SAFETY: all zeroes is a valid `sigaction`, and without a new action the call only reads.
    let earlier = unsafe {
        let mut earlier: libc::sigaction = std::mem::zeroed();
        libc::sigaction(libc::SIGHUP, std::ptr::null(), &mut earlier);
        earlier
    };
    install();
    if earlier.sa_sigaction == libc::SIG_IGN {
        // SAFETY: ignoring a signal installs no handler.
        unsafe { libc::signal(libc::SIGHUP, libc::SIG_IGN) };
    }
}

#[cfg(not(unix))]
fn sparing_nohup(install: impl FnOnce()) {
    install();
}

pub fn has_happened() -> bool {
    HAS_HAPPENED.load(Relaxed)
}
