//! Times the real window's frames, for the benchmarks.

use std::time::Instant;

use super::studio::Studio;
use crate::sim::Transport;

/// Frames that pass first, while shaders compile.
const WARM_UP: u32 = 20;

pub struct Measure {
    frames: u32,
    scrubs: bool,
    seen: u32,
    started: Instant,
}

impl Measure {
    pub fn new(frames: u32, scrubs: bool) -> Self {
        Self {
            frames: frames.max(1),
            scrubs,
            seen: 0,
            started: Instant::now(),
        }
    }

    /// Keeps the run moving, and after the last frame gives the mean seconds for one.
    pub fn frame(&mut self, studio: &mut Studio) -> Option<f64> {
        if !studio.planned.is_final {
            return None;
        }
        self.seen += 1;
        if self.scrubs {
            let share = (f64::from(self.seen) * 0.618).fract();
            studio.order(Transport::Seek(
                share * f64::from(studio.planned.show.ticks()),
            ));
        } else if !studio.clock.is_moving() && self.seen > 1 {
            studio.order(Transport::Restart);
        }
        if self.seen == WARM_UP {
            self.started = Instant::now();
        }
        (self.seen == WARM_UP + self.frames)
            .then(|| self.started.elapsed().as_secs_f64() / f64::from(self.frames))
    }
}
