//! The road in metres: where each lane, ramp and cone is, and when the traffic comes to it. Nothing here draws.
//!
//! The road views, the distances in results and the figure of paths all read this one description. A schematic road is
//! the same description in other [`Proportions`].

mod course;
mod ending;
mod layout;
mod needs;
mod proportions;
mod ramp;
mod site;

pub use course::EarlyEnd;
pub use ending::{EXIT_TICKS, Ending};
pub use layout::{Junction, Place, RoadLayout, SIDES, Spot, Stretch, Zone, side_of};
pub use needs::{Need, needs};
pub use proportions::{Body, Proportions, RAMP_REACH};
pub use ramp::Ramp;

use std::sync::OnceLock;

use self::course::Course;
use crate::scene::file::Scene;
use crate::sorting::model::Cell;
use crate::sorting::planner::Plan;

/// One run's road.
#[derive(Clone, Debug)]
pub struct World {
    /// The road when the exits begin. To scale, that is at the last tick.
    pub layout: RoadLayout,
    /// The first vehicle that cannot get to where it must, at which the picture has to stop.
    pub early_end: Option<EarlyEnd>,
    /// What is shown of the time after the last tick.
    pub ending: Ending,
    /// What the plan needs for each entry of `ahead`, once that has been asked.
    pub needs: OnceLock<Vec<Need>>,
}

impl World {
    /// The road of a `plan` that sorts its board, and leaves the vehicles on the cells `ends`. The clock stops at `last_tick`.
    pub fn new(scene: &Scene, plan: &Plan, ends: &[Cell], last_tick: u32) -> Self {
        let straight = RoadLayout::straight(scene, plan.start());
        let course = |scale: Proportions| Course {
            plan,
            ends,
            last_tick,
            scale,
        };
        let is_measured = scene
            .ahead
            .iter()
            .any(|feature| feature.distance().is_some());
        let units = scene.units_in_force().filter(|_| is_measured);
        let late = units.and_then(|units| course(Proportions::real(units)).first_late());
        // A schematic road has no true place for an entry that the plan misses.
        let layout = if late.is_some() && !straight.scale.is_real() {
            straight
        } else {
            site::lay_out(straight, &course(Proportions::of(scene)))
        };
        let blocked = course(layout.scale).first_blocked(&layout);
        let first = late
            .into_iter()
            .chain(blocked)
            .min_by(|a, b| a.time.total_cmp(&b.time));
        let past_the_end = first.map(|first| first.time - f64::from(last_tick));
        let stop = past_the_end.map(|ticks| ticks * layout.scale.tick_seconds());
        let ending = Ending::of(&layout, stop);
        let early_end = first.map(|first| match stop.filter(|&seconds| seconds > 0.0) {
            Some(seconds) => EarlyEnd {
                time: f64::from(last_tick) + ending.shown_seconds(seconds),
                ..first
            },
            None => first,
        });
        Self {
            layout,
            early_end,
            ending,
            needs: OnceLock::new(),
        }
    }

    /// The road of a run that does not sort, and so never comes to what lies ahead.
    pub fn straight(scene: &Scene, plan: &Plan) -> Self {
        let layout = RoadLayout::straight(scene, plan.start());
        Self {
            ending: Ending::of(&layout, None),
            early_end: None,
            layout,
            needs: OnceLock::new(),
        }
    }
}
