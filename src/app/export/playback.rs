//! Plays a planned scene without a window: by the same plugin as the window, or without Bevy from its record.

use std::sync::Arc;

use crate::scene::planned::{PlannedScene, Snapshot, TickTime};

#[cfg(feature = "viewer")]
pub struct Playback(bevy::app::App);

#[cfg(feature = "viewer")]
impl Playback {
    pub fn new(planned: &Arc<PlannedScene>) -> Self {
        let mut app = bevy::app::App::new();
        app.add_plugins(crate::sim::plugin);
        app.insert_resource(crate::sim::Loaded(planned.clone()));
        Self(app)
    }

    /// Each run's vehicles at `time`, in ticks.
    pub fn at(&mut self, time: TickTime) -> &[Snapshot] {
        let seek = crate::sim::Transport::Seek(time);
        self.0.world_mut().write_message(seek);
        self.0.update();
        &self.0.world().resource::<crate::sim::Snapshots>().0
    }
}

#[cfg(not(feature = "viewer"))]
pub struct Playback(Arc<PlannedScene>, Vec<Snapshot>);

#[cfg(not(feature = "viewer"))]
impl Playback {
    pub fn new(planned: &Arc<PlannedScene>) -> Self {
        Self(planned.clone(), Vec::new())
    }

    /// Each run's vehicles at `time`, in ticks.
    pub fn at(&mut self, time: TickTime) -> &[Snapshot] {
        self.1 = Snapshot::of_all(&self.0, time);
        &self.1
    }
}
