//! Notices when files change, without waking the window in between.
//!
//! It polls the paths, which works with editors that save by rename and on network drives, where change events do not.

use std::{
    fs,
    path::PathBuf,
    sync::{
        Arc,
        atomic::{AtomicBool, Ordering::Relaxed},
    },
    thread,
    time::{Duration, SystemTime},
};

use super::job::Waker;
use crate::support::platform;

const INTERVAL: Duration = Duration::from_millis(120);

#[derive(Default)]
pub struct Watch(Arc<AtomicBool>);

/// A file's length, and when it was changed and made.
type Stamp = (u64, Option<SystemTime>, Option<SystemTime>);

fn stamps(paths: &[PathBuf]) -> Vec<Option<Stamp>> {
    let stamp = |file: fs::Metadata| (file.len(), file.modified().ok(), file.created().ok());
    let files = paths.iter().map(fs::metadata);
    files.map(|file| file.ok().map(stamp)).collect()
}

impl Watch {
    pub fn new(paths: Vec<PathBuf>, waker: &Waker) -> Self {
        let watch = Self::default();
        if paths.is_empty() {
            return watch;
        }
        let flag = Arc::downgrade(&watch.0);
        let waker = waker.clone();
        let mut reported = stamps(&paths);
        let mut seen = Vec::new();
        platform::spawn(move || {
            while let Some(flag) = flag.upgrade() {
                // A file counts once it has stood still for a moment, and not while an editor is half way through it.
                let now = stamps(&paths);
                let mut pairs = now.iter().zip(&reported);
                let is_new = pairs.any(|(now, before)| now.is_some() && now != before);
                if now == seen && is_new {
                    reported.clone_from(&now);
                    flag.store(true, Relaxed);
                    waker.request_repaint();
                }
                seen = now;
                thread::sleep(INTERVAL);
            }
        });
        watch
    }

    /// Whether a file has changed since this was last asked.
    pub fn take_change(&self) -> bool {
        self.0.swap(false, Relaxed)
    }
}
