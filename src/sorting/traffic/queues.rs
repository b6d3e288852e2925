//! Following one of the paper's plans, in which each colour in each row is a queue.
//!
//! The visitors of any cell are the members of one queue, in their order. So the order of visits
//! needs no table: a vehicle has its turn at a cell once the member before it is past.

use std::sync::Arc;

use super::{Driver, DriverIntent, Situation, VehicleState};
use crate::sorting::model::Cell;
use crate::sorting::planner::{Member, Phase, Plan, Queue, Sweep};

/// The memory of a vehicle that the plan sends to the spare row.
const NOT_LIFTED_YET: u32 = 0;
const LIFTED: u32 = 1;
const RETURNED: u32 = 2;

#[derive(Clone, Debug)]
pub struct Queues(Arc<Plan>);

impl Queues {
    pub fn of(plan: &Arc<Plan>) -> Option<Self> {
        plan.sweep().map(|_| Self(plan.clone()))
    }

    /// The vehicles that the plan sends to the spare row.
    fn lifted(&self) -> impl Iterator<Item = usize> {
        let queues = self.0.sweep().into_iter().flat_map(Sweep::queues);
        let upper = queues.filter(|queue| queue.row == 2);
        upper
            .flat_map(|queue| &queue.members)
            .map(|member| member.vehicle as usize)
    }
}

/// Whether the plan has the spare row emptied by the end of `tick`.
fn is_return_due(sweep: &Sweep, tick: u32) -> bool {
    sweep
        .returned_at()
        .is_some_and(|returned| tick + 1 >= returned)
}

fn drive_queue(
    sweep: &Sweep,
    queue: &Queue,
    situation: &Situation<'_>,
    intents: &mut Vec<DriverIntent>,
) {
    let is_return_due = is_return_due(sweep, situation.tick);
    let distance_of = |member: &Member| {
        let cell = situation.states[member.vehicle as usize].cell;
        sweep.distance(queue, cell.column)
    };
    // Vehicles at the head of the queue that have arrived have nothing to do until the return.
    let is_parked = |member: &&Member| {
        let state = situation.states[member.vehicle as usize];
        distance_of(member) == member.stop && state.cell.row == queue.row
    };
    let parked = if is_return_due {
        0
    } else {
        queue.members.iter().take_while(is_parked).count()
    };
    let (parked, moving) = queue.members.split_at(parked);
    let mut leader = parked.last().map_or(u32::MAX, distance_of);
    for member in moving {
        let vehicle = member.vehicle as usize;
        let VehicleState { cell, memory, .. } = situation.states[vehicle];
        let distance = sweep.distance(queue, cell.column);
        let leader_distance = std::mem::replace(&mut leader, distance);
        let (to, memory) = if queue.row == 2 && memory == NOT_LIFTED_YET {
            (Cell::new(cell.column, 2), LIFTED)
        } else if distance < member.stop && leader_distance > distance + 1 {
            (
                Cell::new(sweep.column(queue, distance + 1), cell.row),
                memory,
            )
        } else if is_return_due
            && distance == member.stop
            && cell.row == 2
            && bottom_row_has_passed(sweep, cell.column, situation.states)
        {
            (Cell::new(cell.column, 1), RETURNED)
        } else {
            continue;
        };
        if situation.may_move(vehicle) && situation.referee.is_empty(to) {
            intents.push(DriverIntent::new(vehicle, to, memory));
        }
    }
}

/// Whether everyone who drives through `column` on the bottom row has done so.
fn bottom_row_has_passed(sweep: &Sweep, column: u32, states: &[VehicleState]) -> bool {
    sweep
        .queues()
        .iter()
        .filter(|queue| queue.row == 1)
        .all(|queue| {
            let distance = sweep.distance(queue, column);
            let ending_beyond = queue
                .members
                .partition_point(|member| member.stop > distance);
            queue.members[..ending_beyond].last().is_none_or(|last| {
                sweep.distance(queue, states[last.vehicle as usize].cell.column) > distance
            })
        })
}

impl Driver for Queues {
    fn intend(&self, situation: &Situation<'_>, intents: &mut Vec<DriverIntent>) {
        let Some(sweep) = self.0.sweep() else { return };
        for queue in sweep.queues() {
            drive_queue(sweep, queue, situation, intents);
        }
    }

    fn phase(&self, before: Phase, situation: &Situation<'_>, intents: &[DriverIntent]) -> Phase {
        let is_waiting = |vehicle: usize| situation.states[vehicle].memory == NOT_LIFTED_YET;
        let returns = self
            .0
            .sweep()
            .is_some_and(|sweep| is_return_due(sweep, situation.tick));
        if before == Phase::RowSplit && self.lifted().any(is_waiting) {
            Phase::RowSplit
        } else if before == Phase::Return
            || returns && intents.iter().any(|intent| intent.memory == RETURNED)
        {
            Phase::Return
        } else {
            Phase::Sweep
        }
    }
}
