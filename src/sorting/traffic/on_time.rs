//! Following a plan that no traffic disturbs.

use std::sync::Arc;

use super::{Driver, DriverIntent, Situation};
use crate::sorting::{model::Cell, planner::Plan};

#[derive(Clone, Debug)]
pub struct OnTime {
    pub plan: Arc<Plan>,
    /// For the legal part of an illegal plan: where that plan sends each vehicle in the tick after.
    pub illegal_tick: Option<Vec<Cell>>,
}

impl Driver for OnTime {
    fn intend(&self, situation: &Situation<'_>, intents: &mut Vec<DriverIntent>) {
        let targets = match &self.illegal_tick {
            Some(targets) if situation.tick >= self.plan.ticks() => targets.clone(),
            _ => self.plan.cells_at(situation.tick + 1),
        };
        let intent = |(vehicle, to): (usize, Cell)| DriverIntent::new(vehicle, to, 0);
        intents.extend(targets.into_iter().enumerate().map(intent));
    }
}
