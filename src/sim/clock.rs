//! The clock that all runs share: play, pause, step and speed, whatever the frame rate.

use bevy::prelude::*;

use super::loading::Loaded;
use crate::scene::planned::TickTime;

/// Ticks a second, or on a road to scale multiples of real time.
pub const SPEEDS: [f64; 12] = [
    0.1, 0.25, 0.5, 1.0, 2.0, 4.0, 8.0, 20.0, 100.0, 1e3, 1e4, 1e5,
];
/// A step is played at least this fast.
const STEP_SPEED: f64 = 2.5;
/// The exits are scenery, and pass at an even pace when the ticks fly.
const FASTEST_EXIT: f64 = 2.0;
/// Seconds that a loop waits at each end.
const LOOP_REST: f64 = 0.8;

#[derive(Message, Clone, Copy, Debug, PartialEq)]
pub enum Transport {
    /// Plays forwards, or pauses.
    Toggle,
    ToggleBackward,
    /// Plays from the start, after a moment's look at it.
    Restart,
    StepForward,
    StepBack,
    /// Plays on to the end, at the pace of a step.
    Finish,
    Seek(TickTime),
    Speed(f64),
    Loop(bool),
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Motion {
    Paused,
    /// Forwards for 1, backwards for -1.
    Playing(f64),
    SteppingTo(f64),
}

#[derive(Resource, Clone, Copy, Debug)]
pub struct Clock {
    /// The time, in ticks.
    now: f64,
    /// The time at which the exits are over, in ticks.
    end: f64,
    /// The last real tick.
    ticks: f64,
    /// The seconds that a tick takes at a speed of 1.
    tick_seconds: f64,
    pub speed: f64,
    pub looping: bool,
    motion: Motion,
    resting: f64,
    /// The time since the last frame may have been spent asleep, and does not count after a start.
    just_started: bool,
}

impl Default for Clock {
    fn default() -> Self {
        Self {
            now: 0.0,
            end: 0.0,
            speed: 1.0,
            looping: false,
            ticks: 0.0,
            tick_seconds: 1.0,
            motion: Motion::Paused,
            resting: 0.0,
            just_started: false,
        }
    }
}

impl Clock {
    pub fn time(&self) -> TickTime {
        TickTime(self.now)
    }

    pub fn is_moving(&self) -> bool {
        self.motion != Motion::Paused
    }

    /// 1 or -1 while playing.
    pub fn direction(&self) -> Option<f64> {
        if let Motion::Playing(direction) = self.motion {
            Some(direction)
        } else {
            None
        }
    }

    /// The last whole tick, or the run's last.
    pub fn tick(&self) -> u32 {
        self.now.min(self.ticks) as u32
    }

    fn stop_at(&mut self, time: f64) {
        self.now = time.clamp(0.0, self.end);
        self.motion = Motion::Paused;
    }

    fn obey(&mut self, order: Transport) {
        // Steps in quick succession add up.
        let heading_for = if let Motion::SteppingTo(target) = self.motion {
            target
        } else {
            self.now
        };
        self.just_started |= !self.is_moving();
        match order {
            Transport::Toggle if self.direction().is_some() => self.motion = Motion::Paused,
            Transport::ToggleBackward if self.direction() == Some(-1.0) => {
                self.motion = Motion::Paused
            }
            Transport::Toggle => self.play(1.0, self.end),
            Transport::ToggleBackward => self.play(-1.0, 0.0),
            Transport::Restart => {
                self.now = 0.0;
                self.motion = Motion::Playing(1.0);
                self.resting = 2.0 * LOOP_REST;
            }
            Transport::StepForward if heading_for >= self.ticks => {
                self.motion = Motion::SteppingTo(self.end)
            }
            Transport::StepForward => {
                self.motion = Motion::SteppingTo((heading_for.floor() + 1.0).min(self.end))
            }
            Transport::StepBack => {
                self.motion = Motion::SteppingTo((heading_for.ceil() - 1.0).clamp(0.0, self.ticks))
            }
            Transport::Finish => self.motion = Motion::SteppingTo(self.end),
            Transport::Seek(time) => self.stop_at(time.0),
            Transport::Speed(speed) => self.speed = speed,
            Transport::Loop(looping) => self.looping = looping,
        }
    }

    /// Playing from the `far` end starts over.
    fn play(&mut self, direction: f64, far: f64) {
        if self.now == far {
            self.now = self.end - far;
        }
        let at_near_end = self.now == self.end - far;
        self.motion = Motion::Playing(direction);
        self.resting = if at_near_end && self.looping {
            LOOP_REST
        } else {
            0.0
        };
    }

    fn advance(&mut self, seconds: f64) {
        let rested = seconds.min(self.resting).max(0.0);
        self.resting -= rested;
        let speed = if self.now > self.ticks {
            self.speed.min(FASTEST_EXIT)
        } else {
            self.speed / self.tick_seconds
        };
        match self.motion {
            Motion::Paused => {}
            Motion::SteppingTo(target) => {
                let pace = if target.max(self.now) > self.ticks && target > self.now {
                    1.0
                } else {
                    // The longer ticks of a road to scale take a second.
                    (STEP_SPEED / self.tick_seconds).clamp(1.0, STEP_SPEED)
                };
                let backlog = if target <= self.ticks {
                    (target - self.now).abs().max(1.0)
                } else {
                    1.0
                };
                let reach = seconds * speed.max(pace) * backlog;
                self.now = target.clamp(self.now - reach, self.now + reach);
                if self.now == target {
                    self.motion = Motion::Paused;
                }
            }
            Motion::Playing(_) if self.resting > 0.0 => {}
            Motion::Playing(direction) => {
                let far = if direction > 0.0 { self.end } else { 0.0 };
                if self.now == far && self.looping && self.end > 0.0 {
                    return self.play(direction, far);
                }
                self.now = (self.now + direction * speed * (seconds - rested)).clamp(0.0, self.end);
                if self.now == far && self.looping && self.end > 0.0 {
                    self.resting = LOOP_REST;
                } else if self.now == far {
                    self.motion = Motion::Paused;
                }
            }
        }
    }
}

pub(super) fn obey(mut orders: MessageReader<Transport>, mut clock: ResMut<Clock>) {
    orders.read().for_each(|&order| clock.obey(order));
}

/// The clock keeps its time when the planned scene changes, as far as the new one reaches.
pub(super) fn fit(loaded: Res<Loaded>, mut clock: ResMut<Clock>) {
    clock.end = loaded.0.end().0;
    clock.ticks = clock.end.min(loaded.0.ticks().into());
    clock.tick_seconds = loaded.0.scale().tick_seconds();
    clock.now = clock.now.min(clock.end);
    if let Motion::SteppingTo(target) = clock.motion {
        clock.motion = Motion::SteppingTo(target.min(clock.end));
    }
}

/// By real time, since Bevy's virtual time would fall behind on slow frames.
pub(super) fn advance(time: Res<Time<Real>>, mut clock: ResMut<Clock>) {
    if !std::mem::take(&mut clock.just_started) {
        clock.advance(time.delta_secs_f64());
    }
}
