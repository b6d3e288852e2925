//! Serde for a run. Its driver is left out, and made again from its method.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{Breach, Method, Run};
use crate::sorting::planner::{Plan, Solution};
use crate::sorting::rules::Halt;
use crate::sorting::traffic::{BoardTraffic, Record, VehicleState};
use crate::support::stored::stored_as;

#[derive(Serialize, Deserialize)]
struct StoredRun {
    method: Method,
    solution: Arc<Solution>,
    record: (Arc<Plan>, Arc<BoardTraffic>, Arc<[Vec<VehicleState>]>),
    undisturbed: Option<Arc<Plan>>,
    breach: Option<Breach>,
    halt: Option<Arc<Halt>>,
}

stored_as!(Run, StoredRun, |run| StoredRun::of(run.clone()), |stored| {
    Some(stored.run())
});

impl StoredRun {
    fn of(run: Run) -> Self {
        Self {
            method: run.method,
            solution: run.solution,
            record: (run.record.moves, run.record.traffic, run.record.checkpoints),
            undisturbed: run.undisturbed,
            breach: run.breach,
            halt: run.halt,
        }
    }

    fn run(self) -> Run {
        let (moves, traffic, checkpoints) = self.record;
        let record = if checkpoints.is_empty() {
            Record::as_planned(moves, self.breach.clone().map(|breach| breach.attempt))
        } else {
            let undisturbed = self.undisturbed.as_ref().unwrap_or(&moves);
            let driver = self.method.driver(&self.solution, undisturbed, &traffic);
            Record {
                driver,
                traffic,
                moves,
                checkpoints,
            }
        };
        let mut run = Run::new(self.method, self.solution, record);
        run.undisturbed = self.undisturbed;
        run.breach = self.breach;
        run.halt = self.halt;
        run
    }
}
