//! Notices when a file changes, without waking the window in between.
//!
//! It polls the path, which works with editors that save by rename and on network drives, where change events do not.

use std::{
    fs,
    path::Path,
    sync::{
        Arc,
        atomic::{AtomicBool, Ordering::Relaxed},
    },
    thread,
    time::{Duration, SystemTime},
};

const INTERVAL: Duration = Duration::from_millis(120);

pub struct Watch(Arc<AtomicBool>);

fn stamp(path: &Path) -> Option<(u64, Option<SystemTime>, Option<SystemTime>)> {
    fs::metadata(path)
        .ok()
        .map(|file| (file.len(), file.modified().ok(), file.created().ok()))
}

impl Watch {
    pub fn new(path: &Path, context: &egui::Context) -> Self {
        let changed = Arc::new(AtomicBool::new(false));
        let (flag, path, context) = (Arc::downgrade(&changed), path.to_owned(), context.clone());
        let (mut reported, mut seen) = (stamp(&path), None);
        thread::spawn(move || {
            while let Some(flag) = flag.upgrade() {
                // A file counts once it has stood still for a moment, and not while an editor is half way through it.
                let now = stamp(&path);
                if std::mem::replace(&mut seen, now) == now && now.is_some() && now != reported {
                    reported = now;
                    flag.store(true, Relaxed);
                    context.request_repaint();
                }
                thread::sleep(INTERVAL);
            }
        });
        Self(changed)
    }

    /// Whether the file has changed since this was last asked.
    pub fn take_change(&self) -> bool {
        self.0.swap(false, Relaxed)
    }
}
