//! What is shown after the last tick: the traffic passing what lies ahead, without the long cruises between.

use std::ops::Range;

use super::RoadLayout;

/// The least seconds of an ending, and all those of the paper's. The clock counts each as a tick.
pub const EXIT_TICKS: f64 = 3.0;
/// The seconds shown before the board comes to an entry, and those for which a picture that has stopped stays.
const APPROACH_SECONDS: f64 = 2.5;
/// A cruise of fewer seconds than this is shown whole.
const SHORTEST_CUT: f64 = 3.0;
/// A long board is followed past an entry for no more than so many seconds.
const LONGEST_PASSING: f64 = 6.0;
/// A ramp is shown until it is so many widths of a shoulder from the freeway, where its sign stands.
const SHOWN_GAP: f64 = 2.5;
/// The share of the board that is shown to pass that place, so that the sign is still in view at the end.
const SHOWN_BOARD: f64 = 0.65;
/// The metres that are taken off that, so that a short board ends before the sign, which would hide it.
const SIGN_LEAD: f64 = 14.0;
/// The share of a taper that the rear of the board is shown to pass.
const SHOWN_TAPER: f64 = 0.4;

/// The stretches that are shown, in seconds on the road after the last tick. They rise, and the first starts at 0.
#[derive(Clone, Debug)]
pub struct Ending(Vec<Range<f64>>);

impl Ending {
    /// `layout` is the road at the last tick. If the picture has to `stop`, that is so many seconds later, or earlier.
    pub(super) fn of(layout: &RoadLayout, stop: Option<f64>) -> Self {
        let scale = layout.scale;
        let (front, mut passages) = (layout.half().1, Vec::new());
        let passing = ((SHOWN_BOARD * 2.0 * front - SIGN_LEAD) / scale.speed).min(LONGEST_PASSING);
        let ramps = layout.ramps.iter().map(|ramp| {
            [
                ramp.starts,
                ramp.gore(SHOWN_GAP * scale.shoulder).unwrap_or(ramp.starts),
            ]
        });
        let zones = layout
            .zones
            .iter()
            .map(|zone| [zone.starts, zone.starts + SHOWN_TAPER * scale.taper]);
        for ends in ramps.chain(zones).filter(|_| !layout.is_papers()) {
            let [first, last] = ends.map(|ahead| (ahead - front) / scale.speed);
            passages.push(first - APPROACH_SECONDS..last + passing);
        }
        if let Some(stop) = stop {
            passages.retain(|passage| passage.start < stop);
            passages
                .iter_mut()
                .for_each(|passage| passage.end = passage.end.min(stop));
            passages.push(stop - APPROACH_SECONDS..stop + APPROACH_SECONDS);
        }
        passages.sort_by(|a, b| a.start.total_cmp(&b.start));
        let (mut shown, mut last) = (Vec::new(), 0.0..EXIT_TICKS);
        for passage in passages {
            if passage.start < last.end + SHORTEST_CUT {
                last.end = last.end.max(passage.end);
            } else {
                shown.push(std::mem::replace(&mut last, passage));
            }
        }
        shown.push(last);
        Self(shown)
    }

    /// How long the ending lasts in real time.
    pub fn seconds(&self) -> f64 {
        self.0.iter().map(|part| part.end - part.start).sum()
    }

    /// The seconds that have passed on the road when so many have been `shown`.
    pub fn road_seconds(&self, shown: f64) -> f64 {
        let skip = |seconds: f64, [part, next]: &[Range<f64>; 2]| {
            seconds
                + if seconds > part.end {
                    next.start - part.end
                } else {
                    0.0
                }
        };
        self.0.array_windows().fold(shown, skip)
    }

    /// The inverse of [`Self::road_seconds`].
    pub(super) fn shown_seconds(&self, on_the_road: f64) -> f64 {
        self.0
            .iter()
            .map(|part| on_the_road.clamp(part.start, part.end) - part.start)
            .sum()
    }
}
