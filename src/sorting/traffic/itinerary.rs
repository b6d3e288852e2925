//! Following a stored plan. Each vehicle keeps to its path, and each cell to its order of visitors.
//!
//! This is the action dependency graph of Hönig and others. A vehicle's memory counts its steps.

use std::sync::Arc;

use super::{Driver, DriverIntent, Situation, VehicleState};
use crate::sorting::planner::{Plan, Script};

/// The visitor that a cell has just before some step enters it.
#[derive(Clone, Copy, Debug, Default)]
struct Predecessor {
    vehicle: u32,
    /// The predecessor has been in the cell once it has made this many steps.
    steps: u32,
}

#[derive(Clone, Debug)]
pub struct Itinerary {
    plan: Arc<Plan>,
    /// For each step of each vehicle, the visit to its cell that must come first.
    predecessors: Vec<Vec<Predecessor>>,
}

impl Itinerary {
    pub fn new(plan: &Arc<Plan>) -> Self {
        let predecessors = plan.script().map(|script| predecessors(plan, script));
        Self {
            plan: plan.clone(),
            predecessors: predecessors.unwrap_or_default(),
        }
    }

    /// Whether all earlier visits have taken place, given that the cell is empty.
    fn has_its_turn(&self, vehicle: usize, states: &[VehicleState]) -> bool {
        let before = self.predecessors[vehicle][states[vehicle].memory as usize];
        states[before.vehicle as usize].memory >= before.steps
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
    fn intend(&self, situation: &Situation<'_>, intents: &mut Vec<DriverIntent>) {
        let Situation { tick, states, .. } = *situation;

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
                intents.push(DriverIntent::new(vehicle, to, state.memory + 1));
            }
        }
    }
}
