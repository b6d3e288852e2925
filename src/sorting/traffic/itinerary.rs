//! Following a stored plan. Each vehicle keeps to its path, and each cell to its order of visitors.
//!
//! This is the action dependency graph of Hönig and others. A vehicle's memory counts its steps.

use std::sync::Arc;

use super::{Driver, Intent, Situation, State};
use crate::sorting::model::Cell;
use crate::sorting::planner::{Plan, Script};

/// The visitor that a cell has just before some step enters it.
#[derive(Clone, Copy, Debug, Default)]
struct Predecessor {
    vehicle: u32,
    /// It has been there once it has made this many steps.
    steps: u32,
}

#[derive(Clone, Debug)]
pub struct Itinerary {
    plan: Arc<Plan>,
    /// By vehicle, then step. Empty when nobody is late, since the plan's times then keep the order.
    predecessors: Vec<Vec<Predecessor>>,
    /// Where an illegal plan sends everyone after its last legal tick.
    attempt: Vec<Cell>,
}

impl Itinerary {
    pub fn on_time(plan: &Arc<Plan>) -> Self {
        Self::ending_in(plan, Vec::new())
    }

    /// Follows the legal part of someone's plan, and then tries its `attempt`.
    pub fn ending_in(plan: &Arc<Plan>, attempt: Vec<Cell>) -> Self {
        Self {
            plan: plan.clone(),
            predecessors: Vec::new(),
            attempt,
        }
    }

    pub fn with_turns(plan: &Arc<Plan>) -> Self {
        let predecessors = plan
            .script()
            .map(|script| predecessors(plan, script))
            .unwrap_or_default();
        Self {
            predecessors,
            ..Self::on_time(plan)
        }
    }

    /// Whether all earlier visits have taken place, given that the cell is empty.
    fn has_its_turn(&self, vehicle: usize, states: &[State]) -> bool {
        self.predecessors.get(vehicle).is_none_or(|by_step| {
            let before = by_step[states[vehicle].memory as usize];
            states[before.vehicle as usize].memory >= before.steps
        })
    }
}

fn predecessors(plan: &Plan, script: &Script) -> Vec<Vec<Predecessor>> {
    let size = plan.start().size();
    let vehicles = plan.start().vehicles().len();
    let mut arrivals: Vec<(u32, u32)> = Vec::with_capacity(script.move_count());
    for vehicle in 0..vehicles {
        arrivals.extend(
            script
                .arrivals(vehicle)
                .map(|(tick, _)| (tick, vehicle as u32)),
        );
    }
    arrivals.sort_unstable();
    // A cell's first visitor waits for nobody: zero steps are always made.
    let mut last_visitor = rustc_hash::FxHashMap::<usize, Predecessor>::default();
    let mut by_vehicle = vec![Vec::new(); vehicles];
    for (_, vehicle) in arrivals {
        let own: &mut Vec<Predecessor> = &mut by_vehicle[vehicle as usize];
        let Some((_, cell)) = script.arrival(vehicle as usize, own.len()) else {
            continue;
        };
        let visit = Predecessor {
            vehicle,
            steps: own.len() as u32 + 1,
        };
        own.push(
            last_visitor
                .insert(size.index(cell), visit)
                .unwrap_or_default(),
        );
    }
    by_vehicle
}

impl Driver for Itinerary {
    fn intend(&self, situation: &Situation<'_>, intents: &mut Vec<Intent>) {
        let Situation { tick, states, .. } = *situation;
        if tick >= self.plan.ticks() && !self.attempt.is_empty() {
            let attempts = self.attempt.iter().zip(states).enumerate();
            intents.extend(
                attempts.map(|(vehicle, (&to, state))| Intent::new(vehicle, to, state.memory)),
            );
            return;
        }
        let Some(script) = self.plan.script() else {
            return;
        };
        for (vehicle, state) in states.iter().enumerate() {
            let Some((arrives, to)) = script.arrival(vehicle, state.memory as usize) else {
                continue;
            };
            let is_due = tick + 1 >= arrives;
            if is_due
                && situation.may_move(vehicle)
                && situation.referee.is_empty(to)
                && self.has_its_turn(vehicle, states)
            {
                intents.push(Intent::new(vehicle, to, state.memory + 1));
            }
        }
    }

    fn recall(&self, tick: u32, states: &mut [State]) {
        let Some(script) = self.plan.script() else {
            return;
        };
        for (vehicle, state) in states.iter_mut().enumerate() {
            let steps = script.steps_made(vehicle, tick);
            state.memory = steps as u32;
            if let Some((arrived, _)) = steps
                .checked_sub(1)
                .and_then(|last| script.arrival(vehicle, last))
            {
                state.rests_until = arrived - 1 + self.plan.start().vehicles()[vehicle].period;
            }
        }
    }
}
