//! A run from end to end, which can give every vehicle's state at any tick.

use std::{ops::ControlFlow, sync::Arc};

use super::{BoardTraffic, Driver, OnTime, Simulation, Stepper, VehicleState};
use crate::sorting::model::{Board, Cell, Finish, Rest};
use crate::sorting::planner::{MoveLog, Phase, Plan};
use crate::support::words::{counted, grouped};
use crate::support::{limits, problem::Problem};

/// A seek in a recorded run drives at most this many ticks.
const TICKS_PER_CHECKPOINT: u32 = 64;

/// Who drove, through what traffic, and where everyone went.
#[derive(Clone, Debug)]
pub struct Record {
    pub driver: Arc<dyn Driver>,
    pub traffic: Arc<BoardTraffic>,
    /// What really happens.
    pub moves: Arc<Plan>,
    /// States at even intervals from the start. An undisturbed plan needs none.
    pub checkpoints: Arc<[Vec<VehicleState>]>,
}

/// Refuses a simulated run that has, or will have, more than the limits allow.
pub fn check_size(vehicles: usize, ticks: u32) -> Result<(), Problem> {
    let limit = if vehicles as u64 * u64::from(ticks) > limits::VEHICLE_TICKS {
        format!("{} vehicle-ticks", grouped(limits::VEHICLE_TICKS))
    } else if ticks > limits::SIMULATED_TICKS {
        counted(limits::SIMULATED_TICKS, "tick")
    } else {
        return Ok(());
    };
    let message = format!(
        "a disturbed run of {} and at least {} is past the limit of {limit}",
        counted(vehicles as u64, "vehicle"),
        counted(ticks, "tick"),
    );
    Err(Problem::new(message).hint("use a smaller board, shorter stalls or less hesitation"))
}

impl Record {
    /// A plan that nothing disturbs, and so needs no simulating.
    pub fn as_planned(plan: Arc<Plan>, illegal_tick: Option<Vec<Cell>>) -> Self {
        Self {
            moves: plan.clone(),
            driver: Arc::new(OnTime { plan, illegal_tick }),
            traffic: Arc::default(),
            checkpoints: Arc::new([]),
        }
    }

    /// Drives until the board is sorted, or until `watch` breaks off. It sees each tick before it is
    /// carried out, with the intents in place.
    pub fn drive(
        board: &Arc<Board>,
        finish: Finish,
        driver: Arc<dyn Driver>,
        traffic: Arc<BoardTraffic>,
        mut watch: impl FnMut(&Simulation<'_>) -> ControlFlow<()>,
    ) -> Result<Self, Problem> {
        let mut simulation = Simulation::new(board, finish, &*driver, &traffic);
        let mut move_log = MoveLog::new(&board.cells());
        let mut checkpoints = Vec::new();
        let mut phase = Phase::RowSplit;
        let outcome = loop {
            if simulation.tick().is_multiple_of(TICKS_PER_CHECKPOINT) {
                checkpoints.push(simulation.states().to_vec());
            }
            if simulation.is_sorted() {
                break Phase::Sorted;
            }
            simulation.intend().map_err(|conflict| {
                let tick = grouped(simulation.tick() + 1);
                Problem::new(format!(
                    "the driver broke a rule in tick {tick}, {}",
                    conflict.describe(board)
                ))
            })?;
            if watch(&simulation).is_break() {
                break Phase::Stopped;
            }
            check_size(board.vehicles().len(), simulation.tick() + 1)?;
            phase = driver.phase(phase, &simulation.situation(), simulation.intents());
            move_log.note_phase(phase);
            simulation.advance_noting(move_log.tick_writer());
            move_log.end_tick();
        };
        move_log.note_phase(outcome);
        Ok(Self {
            moves: Arc::new(Plan::recorded(board, move_log)),
            driver,
            traffic,
            checkpoints: checkpoints.into(),
        })
    }

    /// Every vehicle at `tick`, or at the end if that comes first.
    pub fn states_at(&self, tick: u32) -> Vec<VehicleState> {
        let tick = tick.min(self.moves.ticks());
        let number = tick / TICKS_PER_CHECKPOINT;
        let Some(checkpoint) = self.checkpoints.get(number as usize) else {
            return self.planned_states_at(tick);
        };
        let first = number * TICKS_PER_CHECKPOINT;
        let stepper = Stepper::resume(self.moves.start(), first, checkpoint.clone());
        // The finish only decides where a run ends, and that is known.
        let mut simulation =
            Simulation::resume(stepper, Finish::AnyRow, &*self.driver, &self.traffic);
        while simulation.tick() < tick && simulation.intend().is_ok() {
            simulation.advance();
        }
        simulation.states().to_vec()
    }

    fn planned_states_at(&self, tick: u32) -> Vec<VehicleState> {
        let cells = self.moves.cells_at(tick).into_iter();
        let mut states: Vec<VehicleState> = cells.map(VehicleState::fresh).collect();
        // Only searched and imported plans can have slow vehicles.
        if let Some(script) = self.moves.script() {
            for (index, vehicle) in self.moves.start().vehicles().iter().enumerate() {
                let last_step = script.steps_made(index, tick).checked_sub(1);
                if let Some((arrived, _)) = last_step.and_then(|step| script.arrival(index, step)) {
                    states[index].rest = Rest::after_move(arrived - 1, vehicle.period);
                }
            }
        }
        states
    }
}
