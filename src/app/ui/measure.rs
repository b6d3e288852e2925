//! Times the real window's frames, for the benchmarks.

use std::{
    sync::{Arc, OnceLock},
    time::Instant,
};

use bevy::prelude::*;

use super::{
    action::{TimeAction, UiAction},
    features::planning::LatestPlan,
};
use crate::scene::planned::TickTime;
use crate::sim::{Clock, Transport};

/// Frames that pass first, while shaders compile.
const WARM_UP: u32 = 20;
/// Steps of this share of the run never fall into a pattern.
const GOLDEN_SHARE: f64 = 0.618;

#[derive(Resource)]
pub struct Measure {
    frames: u32,
    scrubs: bool,
    loses_adapter: bool,
    seen: u32,
    started: Instant,
    /// The mean seconds for one frame, after the last.
    pub(super) result: Arc<OnceLock<f64>>,
}

impl Measure {
    pub fn new(frames: u32, scrubs: bool, loses_adapter: bool) -> Self {
        Self {
            frames: frames.max(1),
            scrubs,
            loses_adapter,
            seen: 0,
            started: Instant::now(),
            result: Arc::default(),
        }
    }
}

pub fn lose_adapter(measure: Res<Measure>, device: Res<bevy::render::renderer::RenderDevice>) {
    if measure.loses_adapter && measure.seen == WARM_UP {
        device.wgpu_device().destroy();
        // The loss is reported only once the device has nothing left to do.
        _ = device.poll(wgpu::PollType::wait_indefinitely());
    }
}

/// Keeps the run moving, and closes the window after the last frame.
pub fn count_frame(
    mut measure: ResMut<Measure>,
    latest: Res<LatestPlan>,
    clock: Res<Clock>,
    mut actions: MessageWriter<UiAction>,
    mut orders: MessageWriter<Transport>,
    waker: Res<super::job::Waker>,
    mut exits: MessageWriter<AppExit>,
) {
    if !latest.is_final {
        return;
    }
    measure.seen += 1;
    if measure.scrubs {
        let share = (f64::from(measure.seen) * GOLDEN_SHARE).fract();
        actions.write(TimeAction::Seek(TickTime(share * f64::from(latest.planned.ticks()))).into());
    } else if !clock.is_moving() && measure.seen > 1 {
        orders.write(Transport::Restart);
    }
    waker.request_repaint();
    if measure.seen == WARM_UP {
        measure.started = Instant::now();
    }
    if measure.seen == WARM_UP + measure.frames {
        _ = measure
            .result
            .set(measure.started.elapsed().as_secs_f64() / f64::from(measure.frames));
        exits.write(AppExit::Success);
    }
}
