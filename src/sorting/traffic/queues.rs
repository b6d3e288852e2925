//! Following a plan in closed form, in which each colour in each row is a queue.
//!
//! The visitors of any cell are the vehicle that climbs through it, the members of one queue in their order, and the vehicle that
//! comes down through it. So the order of visits needs no table.

use std::sync::Arc;

use super::{Driver, DriverIntent, Situation, VehicleState};
use crate::sorting::model::{Cell, Move};
use crate::sorting::planner::{Member, Phase, Plan, Queue, Sweep};

/// The memory of a vehicle that has yet to reach its upper row, or that drives on the bottom row.
const NOT_LIFTED_YET: u32 = 0;
/// The memory of a vehicle that has reached its upper row.
const LIFTED: u32 = 1;
/// The memory of a vehicle that has begun to come back down.
const RETURNING: u32 = 2;

#[derive(Clone, Debug)]
pub struct Queues {
    plan: Arc<Plan>,
    /// The row in which the plan has each vehicle drive.
    rows: Vec<u32>,
}

impl Queues {
    pub fn of(plan: &Arc<Plan>) -> Option<Self> {
        let sweep = plan.sweep()?;
        let mut rows = vec![1; plan.start().vehicles().len()];
        for queue in sweep.queues() {
            for member in &queue.members {
                rows[member.vehicle as usize] = queue.row;
            }
        }
        let plan = plan.clone();
        Some(Self { plan, rows })
    }

    fn is_climbing(&self, vehicle: usize, states: &[VehicleState]) -> bool {
        self.rows[vehicle] > 1 && states[vehicle].memory == NOT_LIFTED_YET
    }

    /// Whether a vehicle below `cell` has yet to climb through it.
    fn awaits_climber(&self, cell: Cell, situation: &Situation<'_>) -> bool {
        let below = (1..cell.row).map(|row| Cell::new(cell.column, row));
        below
            .filter_map(|below| situation.referee.holder(below))
            .any(|vehicle| {
                self.rows[vehicle] > cell.row && self.is_climbing(vehicle, situation.states)
            })
    }

    fn drive_queue(
        &self,
        sweep: &Sweep,
        queue: &Queue,
        situation: &Situation<'_>,
        intents: &mut Vec<DriverIntent>,
    ) {
        let is_return_due = sweep.is_return_due(queue.row, situation.tick);
        let has_climbers_above = queue.row <= sweep.climb();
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
            let (to, memory) = if cell.row < queue.row && memory == NOT_LIFTED_YET {
                let above = cell.after(Move::Up);
                (
                    above,
                    if above.row == queue.row {
                        LIFTED
                    } else {
                        memory
                    },
                )
            } else if distance < member.stop && leader_distance > distance + 1 {
                let ahead = Cell::new(sweep.column(queue, distance + 1), cell.row);
                if has_climbers_above && self.awaits_climber(ahead, situation) {
                    continue;
                }
                (ahead, memory)
            } else if is_return_due
                && distance == member.stop
                && cell.row > 1
                && queues_have_passed(sweep, cell.after(Move::Down), situation.states)
            {
                (cell.after(Move::Down), RETURNING)
            } else {
                continue;
            };
            if situation.may_move(vehicle) && situation.referee.is_empty(to) {
                intents.push(DriverIntent::new(vehicle, to, memory));
            }
        }
    }
}

/// Whether everyone who drives through `cell` has done so.
fn queues_have_passed(sweep: &Sweep, cell: Cell, states: &[VehicleState]) -> bool {
    sweep
        .queues()
        .iter()
        .filter(|queue| queue.row == cell.row)
        .all(|queue| {
            let distance = sweep.distance(queue, cell.column);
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
        let Some(sweep) = self.plan.sweep() else {
            return;
        };
        for queue in sweep.queues() {
            self.drive_queue(sweep, queue, situation, intents);
        }
    }

    fn phase(&self, before: Phase, situation: &Situation<'_>, intents: &[DriverIntent]) -> Phase {
        let is_climbing = |vehicle: usize| self.is_climbing(vehicle, situation.states);
        let may_return = |sweep: &Sweep| sweep.is_return_due(sweep.climb() + 1, situation.tick);
        let returns = || {
            self.plan.sweep().is_some_and(may_return)
                && intents.iter().any(|intent| intent.memory == RETURNING)
        };
        if before == Phase::RowSplit && (0..self.rows.len()).any(is_climbing) {
            Phase::RowSplit
        } else if before == Phase::Return || returns() {
            Phase::Return
        } else {
            Phase::Sweep
        }
    }
}
