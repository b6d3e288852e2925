//! How much road a plan needs before each entry of `ahead`.

use super::{Proportions, course::Course};
use crate::scene::file::Units;
use crate::sorting::planner::Plan;

/// Lengths are in metres from the board's front edge at tick 0.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Need {
    /// How far the last vehicle has come when it is in a lane that the entry allows it for good.
    pub metres: f64,
    /// Where the entry begins, if the scene says so.
    pub distance: Option<f64>,
}

impl Need {
    pub fn fits(self) -> Option<bool> {
        self.distance.map(|distance| self.metres <= distance)
    }
}

/// What a `plan` that sorts its board needs for each entry, in their order.
pub fn needs(plan: &Plan, units: Units) -> Vec<Need> {
    let ahead = plan.start().goal().ahead.iter();
    let mut needs = Vec::from_iter(ahead.map(|feature| Need {
        metres: 0.0,
        distance: feature.distance().map(|length| length.amount()),
    }));
    let course = Course {
        plan,
        ends: &[],
        last_tick: plan.ticks(),
        scale: Proportions::real(units),
    };
    // A vehicle's front only ever advances, so its last tick in a wrong lane gives the largest distance.
    course.each_misplaced(|entry, _, front| needs[entry].metres = needs[entry].metres.max(front));
    needs
}
