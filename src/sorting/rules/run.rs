//! Driving a board by a rule, from its start to its end.

use std::{ops::ControlFlow, sync::Arc};

use super::{
    driver::RuleDriver,
    halt::{Halt, HaltCause, Lookout},
    limits,
    local::LocalRule,
    rule::Rule,
};
use crate::sorting::model::{Board, Finish};
use crate::sorting::planner::Plan;
use crate::sorting::traffic::{BoardTraffic, Record, Simulation};
use crate::support::control::Control;
use crate::support::problem::Problem;

/// A recorded run of a rule.
#[derive(Clone, Debug)]
pub struct Driven {
    pub record: Record,
    /// Why the run does not sort, if it does not.
    pub halt: Option<Halt>,
}

/// Drives `board` by `rule`. Chance takes the seed of the `traffic`.
pub fn run(
    rule: &Arc<Rule>,
    board: &Arc<Board>,
    finish: Finish,
    traffic: Arc<BoardTraffic>,
    control: &Control,
) -> Result<Driven, Problem> {
    let driver = RuleDriver::new(rule.clone(), traffic.seed());
    record(driver, board, finish, traffic, control)
}

fn record(
    driver: RuleDriver,
    board: &Arc<Board>,
    finish: Finish,
    traffic: Arc<BoardTraffic>,
    control: &Control,
) -> Result<Driven, Problem> {
    let driver = Arc::new(driver);
    let mut lookout = Lookout::new(&driver, board, &traffic);
    let mut halt = None;
    let watch = |simulation: &Simulation<'_>| {
        halt = match lookout.watch(simulation) {
            Some(stop) => Some(lookout.halt(stop, &simulation.situation(), finish)),
            None if control.is_cancelled() => Some(Halt {
                reason: "the run was cancelled".to_owned(),
                vehicles: Vec::new(),
            }),
            None => return ControlFlow::Continue(()),
        };
        ControlFlow::Break(())
    };
    let record = Record::drive(board, finish, driver.clone(), traffic.clone(), watch)?;
    Ok(Driven { record, halt })
}

/// How an undisturbed run ends, without a record of it: its makespan, or why it has none.
pub fn makespan(driver: &RuleDriver, board: &Board) -> Result<Result<u32, HaltCause>, Problem> {
    let traffic = BoardTraffic::default();
    let mut simulation = Simulation::new(board, Finish::AnyRow, driver, &traffic);
    let mut lookout = Lookout::new(driver, board, &traffic);
    while !simulation.is_sorted() {
        simulation
            .intend()
            .map_err(|conflict| Problem::new(conflict.describe(board)))?;
        if let Some(stop) = lookout.watch(&simulation) {
            return Ok(Err(stop));
        }
        simulation.advance();
    }
    Ok(Ok(simulation.tick()))
}

/// What a [`LocalRule`] did with a board.
#[derive(Clone, Debug)]
pub struct RuleRun(Driven);

impl RuleRun {
    /// Every tick of the run, sorted or not.
    pub fn plan(&self) -> &Plan {
        &self.0.record.moves
    }

    /// The first tick at which the board is sorted, if it ever is.
    pub fn makespan(&self) -> Option<u32> {
        self.0.halt.is_none().then(|| self.plan().ticks())
    }

    /// Whether a run that does not sort stands still, goes round in a cycle or reached the limit on ticks.
    pub fn reason(&self) -> Option<&str> {
        self.0.halt.as_ref().map(|halt| halt.reason.as_str())
    }
}

/// Why a [`LocalRule`] could not be run.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct RuleError(String);

/// Lets every vehicle of `board` obey `rule`, until the board is sorted on any rows or plainly never will be. `seed` fixes
/// the rule's luck, on every platform and in every release.
pub fn drive(
    rule: impl LocalRule + 'static,
    board: &Board,
    seed: u64,
) -> Result<RuleRun, RuleError> {
    let sight = rule.sight();
    if !(1..=limits::SIGHT).contains(&sight) {
        return Err(RuleError(format!(
            "a rule's sight must be from 1 to {} columns, but is {sight}",
            limits::SIGHT
        )));
    }
    if board.goal().is_road() {
        let message = "a local rule cannot drive on a road, since its cars know only the left and the right wall";
        return Err(RuleError(message.to_owned()));
    }
    let driver = RuleDriver::new(Arc::new(rule), seed);
    let (board, control) = (Arc::new(board.clone()), Control::default());
    record(driver, &board, Finish::AnyRow, Arc::default(), &control)
        .map(RuleRun)
        .map_err(|problem| RuleError(problem.to_string()))
}
