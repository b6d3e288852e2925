//! The clock that all runs share: play, pause, step and speed, whatever the frame rate.

use bevy::prelude::*;

use crate::show::Show;

/// Ticks of the clock after the last real one, in which a sorted board takes the exits.
pub const EXIT_TICKS: f64 = 3.0;
/// Ticks a second.
pub const SPEEDS: [f64; 12] = [
    0.1, 0.25, 0.5, 1.0, 2.0, 4.0, 8.0, 20.0, 100.0, 1e3, 1e4, 1e5,
];
/// A step is played at least this fast.
const STEP_SPEED: f64 = 2.5;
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
    Seek(f64),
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
    /// In ticks.
    pub time: f64,
    pub end: f64,
    pub speed: f64,
    pub looping: bool,
    /// The last real tick.
    ticks: f64,
    motion: Motion,
    resting: f64,
    /// The time since the last frame may have been spent asleep, and does not count after a start.
    just_started: bool,
}

impl Default for Clock {
    fn default() -> Self {
        Self {
            time: 0.0,
            end: 0.0,
            speed: 1.0,
            looping: false,
            ticks: 0.0,
            motion: Motion::Paused,
            resting: 0.0,
            just_started: false,
        }
    }
}

impl Clock {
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

    pub(super) fn fit(&mut self, show: &Show) {
        self.ticks = show.ticks().into();
        self.end = self.ticks + if show.sorts() { EXIT_TICKS } else { 0.0 };
        self.time = self.time.min(self.end);
        if let Motion::SteppingTo(_) = self.motion {
            self.motion = Motion::Paused;
        }
    }

    fn obey(&mut self, order: Transport) {
        // Steps in quick succession add up.
        let heading_for = if let Motion::SteppingTo(target) = self.motion {
            target
        } else {
            self.time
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
                (self.time, self.motion, self.resting) =
                    (0.0, Motion::Playing(1.0), 2.0 * LOOP_REST)
            }
            Transport::StepForward if heading_for >= self.ticks => {
                self.motion = Motion::SteppingTo(self.end)
            }
            Transport::StepForward => self.motion = Motion::SteppingTo(heading_for.floor() + 1.0),
            Transport::StepBack => {
                self.motion = Motion::SteppingTo((heading_for.ceil() - 1.0).clamp(0.0, self.ticks))
            }
            Transport::Seek(time) => {
                (self.time, self.motion) = (time.clamp(0.0, self.end), Motion::Paused)
            }
            Transport::Speed(speed) => self.speed = speed,
            Transport::Loop(looping) => self.looping = looping,
        }
    }

    /// Playing from the `far` end starts over.
    fn play(&mut self, direction: f64, far: f64) {
        if self.time == far {
            self.time = self.end - far;
        }
        let at_near_end = self.time == self.end - far;
        (self.motion, self.resting) = (
            Motion::Playing(direction),
            if at_near_end && self.looping {
                LOOP_REST
            } else {
                0.0
            },
        );
    }

    fn advance(&mut self, seconds: f64) {
        let rested = seconds.min(self.resting).max(0.0);
        self.resting -= rested;
        // The exits are scenery, and pass at an even pace when the ticks fly.
        let speed = if self.time > self.ticks {
            self.speed.min(2.0)
        } else {
            self.speed
        };
        match self.motion {
            Motion::Paused => {}
            Motion::SteppingTo(target) => {
                let pace = if target.max(self.time) > self.ticks && target > self.time {
                    1.0
                } else {
                    STEP_SPEED
                };
                let backlog = if target <= self.ticks {
                    (target - self.time).abs().max(1.0)
                } else {
                    1.0
                };
                let reach = seconds * speed.max(pace) * backlog;
                self.time = target.clamp(self.time - reach, self.time + reach);
                if self.time == target {
                    self.motion = Motion::Paused;
                }
            }
            Motion::Playing(_) if self.resting > 0.0 => {}
            Motion::Playing(direction) => {
                let far = if direction > 0.0 { self.end } else { 0.0 };
                if self.time == far && self.looping && self.end > 0.0 {
                    return self.play(direction, far);
                }
                self.time =
                    (self.time + direction * speed * (seconds - rested)).clamp(0.0, self.end);
                if self.time == far && self.looping && self.end > 0.0 {
                    self.resting = LOOP_REST;
                } else if self.time == far {
                    self.motion = Motion::Paused;
                }
            }
        }
    }
}

pub(super) fn obey(mut orders: MessageReader<Transport>, mut clock: ResMut<Clock>) {
    orders.read().for_each(|&order| clock.obey(order));
}

pub(super) fn advance(time: Res<Time>, mut clock: ResMut<Clock>) {
    if !std::mem::take(&mut clock.just_started) {
        clock.advance(time.delta_secs_f64());
    }
}
