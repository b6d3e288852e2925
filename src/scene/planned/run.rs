//! One algorithm's work on a board, or someone else's plan, as it really goes.

use std::{
    ops::ControlFlow,
    sync::{Arc, OnceLock},
};

use serde::{Deserialize, Serialize};

use super::History;
use crate::scene::file::Document;
use crate::sorting::analysis::{Analysis, live_f};
use crate::sorting::model::{Board, Cell, Conflict, Finish};
use crate::sorting::planner::{self, Algorithm, Options, Phase, Plan, Solution, Status};
use crate::sorting::rules::{self, Halt, Rule, RuleDriver};
use crate::sorting::traffic::{self, BoardTraffic, Distributed, Driver, Record, Traffic};
use crate::support::control::Control;
use crate::support::problem::Problem;

/// How a run's vehicles know what to do.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Method {
    /// The vehicles follow one of the paper's plans.
    Paper,
    /// The vehicles obey the paper's local rule.
    Distributed,
    /// The vehicles follow a plan of `abreast`.
    Abreast,
    /// The vehicles follow a plan from one of our searches.
    Search,
    /// The vehicles follow a plan from a file.
    Imported,
    /// The vehicles make the moves of a try.
    Try,
    /// The vehicles obey a rule of the user's, or a built-in one.
    Rule(Arc<Rule>),
}

impl Method {
    /// The driver that takes vehicles through `traffic`, when they would make the `undisturbed` moves without it.
    pub(super) fn driver(
        &self,
        solution: &Solution,
        undisturbed: &Arc<Plan>,
        traffic: &BoardTraffic,
    ) -> Arc<dyn Driver> {
        match self {
            Self::Rule(rule) => Arc::new(RuleDriver::new(rule.clone(), traffic.seed())),
            Self::Distributed => Arc::new(Distributed::new(&solution.board, solution.finish)),
            Self::Paper | Self::Abreast | Self::Search | Self::Imported | Self::Try => {
                traffic::follower(undisturbed)
            }
        }
    }
}

/// A run that can always be played: without a plan, it stands at its start.
#[derive(Clone, Debug)]
pub struct Run {
    pub method: Method,
    /// What is known of the board. Its plan need not be what this run does.
    pub solution: Arc<Solution>,
    pub record: Record,
    /// The run as it would be without the traffic, if any disturbs it.
    pub undisturbed: Option<Arc<Plan>>,
    pub breach: Option<Breach>,
    /// Why a rule has not sorted the board.
    pub halt: Option<Arc<Halt>>,
    final_cells: Arc<OnceLock<Vec<Cell>>>,
    history: Arc<OnceLock<History>>,
}

/// An illegal tick, which follows the plan's last.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Breach {
    pub conflict: Conflict,
    /// Where each vehicle tried to go.
    pub attempt: Vec<Cell>,
}

impl Run {
    pub fn planned(
        board: &Arc<Board>,
        options: &Options,
        control: &Control,
    ) -> Result<Self, Problem> {
        let solution =
            planner::solve_watched(board.clone(), options, control).map_err(Problem::new)?;
        let mut run = Self::of(solution);
        if options.algorithm == Algorithm::Distributed {
            run.method = Method::Distributed;
        }
        Ok(run)
    }

    /// The run that follows the solution's plan.
    pub fn of(solution: Solution) -> Self {
        let standing = || Arc::new(Plan::standing(&solution.board));
        let plan = solution.shared_plan().cloned().unwrap_or_else(standing);
        let method = match plan.sweep() {
            Some(_) if solution.more_rows.is_some() => Method::Abreast,
            Some(_) => Method::Paper,
            None => Method::Search,
        };
        Self::new(method, Arc::new(solution), Record::as_planned(plan, None))
    }

    /// The run of a local rule without any traffic, beside the best that `auto` proves of the board.
    pub fn ruled(
        rule: &Arc<Rule>,
        document: &Document,
        options: &Options,
        control: &Control,
    ) -> Result<Self, Problem> {
        let solution = Arc::new(Self::reference(document, options, control));
        let undisturbed = Traffic {
            seed: document.scene.traffic.seed,
            ..Traffic::default()
        };
        Self::obeying(rule, solution, &undisturbed, control)
    }

    /// What is known of a board that is driven by something other than our planners.
    pub fn reference(document: &Document, options: &Options, control: &Control) -> Solution {
        let board = &document.board;
        let finish = document.scene.finish;
        let options = options.asking(Algorithm::Auto, finish);
        planner::solve_watched(board.clone(), &options, control).unwrap_or_else(|_| {
            Solution::unplanned(board.clone(), finish, Algorithm::Auto, Analysis::of(board))
        })
    }

    fn obeying(
        rule: &Arc<Rule>,
        solution: Arc<Solution>,
        traffic: &Traffic,
        control: &Control,
    ) -> Result<Self, Problem> {
        let traffic = Arc::new(BoardTraffic::new(traffic, &solution.board));
        let driven = rules::run(rule, &solution.board, solution.finish, traffic, control)?;
        Ok(Self {
            halt: driven.halt.map(Arc::new),
            ..Self::new(Method::Rule(rule.clone()), solution, driven.record)
        })
    }

    /// A rule that uses chance has another undisturbed run for each seed.
    fn obeying_through(
        &self,
        rule: &Arc<Rule>,
        traffic: &Traffic,
        control: &Control,
    ) -> Result<Self, Problem> {
        let undisturbed = if rule.uses_chance() && traffic.seed != self.record.traffic.seed() {
            Self::obeying(
                rule,
                self.solution.clone(),
                &Traffic {
                    seed: traffic.seed,
                    ..Traffic::default()
                },
                control,
            )?
        } else {
            self.clone()
        };
        if traffic.is_undisturbed() {
            return Ok(undisturbed);
        }
        Ok(Self {
            undisturbed: Some(undisturbed.moves().clone()),
            ..Self::obeying(rule, self.solution.clone(), traffic, control)?
        })
    }

    /// The legal part of someone's `plan`, and the `breach` that ends it.
    pub fn scripted(
        method: Method,
        solution: Arc<Solution>,
        plan: Plan,
        breach: Option<Breach>,
    ) -> Self {
        let illegal_tick = breach.as_ref().map(|breach| breach.attempt.clone());
        Self {
            breach,
            ..Self::new(
                method,
                solution,
                Record::as_planned(Arc::new(plan), illegal_tick),
            )
        }
    }

    pub fn new(method: Method, solution: Arc<Solution>, record: Record) -> Self {
        Self {
            method,
            solution,
            record,
            undisturbed: None,
            breach: None,
            halt: None,
            final_cells: Arc::default(),
            history: Arc::default(),
        }
    }

    /// This undisturbed run, driven through `traffic`. A plan that does not sort is left as it is,
    /// since what it gets wrong is the thing to see.
    pub fn through(&self, traffic: &Traffic, control: &Control) -> Result<Self, Problem> {
        if let Method::Rule(rule) = &self.method {
            return self.obeying_through(rule, traffic, control);
        }
        let board = &self.solution.board;
        let traffic = Arc::new(BoardTraffic::new(traffic, board));
        if traffic.is_undisturbed() || !self.sorts() {
            return Ok(self.clone());
        }
        traffic::check_size(board.vehicles().len(), self.ticks())?;
        let driver = self.method.driver(&self.solution, self.moves(), &traffic);
        let record = Record::drive(board, self.solution.finish, driver, traffic, |_| {
            if control.is_cancelled() {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            }
        })?;
        Ok(Self {
            undisturbed: Some(self.moves().clone()),
            ..Self::new(self.method.clone(), self.solution.clone(), record)
        })
    }

    /// What really happens, tick by tick.
    pub fn moves(&self) -> &Arc<Plan> {
        &self.record.moves
    }

    pub fn ticks(&self) -> u32 {
        self.moves().ticks()
    }

    /// The start.
    pub fn board(&self) -> &Board {
        self.moves().start()
    }

    /// What people call the run.
    pub fn name(&self) -> &str {
        match &self.method {
            Method::Imported => "imported plan",
            Method::Try => "your run",
            Method::Rule(rule) => rule.name(),
            Method::Paper | Method::Distributed | Method::Abreast | Method::Search => {
                self.solution.planner.name()
            }
        }
    }

    /// The run's `algorithm` in JSON and CSV.
    pub fn algorithm(&self) -> &'static str {
        if matches!(self.method, Method::Rule(_)) {
            "rule"
        } else {
            self.solution.planner.name()
        }
    }

    /// Whether the paper's live f counts this run down: from tick 1 on, the largest is the ticks that are left.
    pub fn counts_down(&self) -> bool {
        let is_plain = self.has_phases()
            && self.undisturbed.is_none()
            && self.solution.finish == Finish::AnyRow;
        is_plain && self.solution.analysis().is_some_and(Analysis::is_normal)
    }

    /// The live f of a vehicle that stands on `cell` at `tick`, where that means something.
    pub fn live_f(&self, vehicle: usize, cell: Cell, tick: u32) -> Option<u32> {
        let value = self
            .solution
            .value(vehicle)
            .filter(|_| tick > 0 && self.counts_down())?;
        // Each colour has a row to itself and keeps its order, so every step uses up one empty cell ahead.
        let start = self.board().vehicles()[vehicle].cell;
        let to_go = value.front - cell.column.abs_diff(start.column);
        Some(live_f(to_go, value.back))
    }

    /// Whether another seed can give another run.
    pub fn depends_on_the_seed(&self, traffic: &Traffic) -> bool {
        traffic.hesitation > 0.0 || matches!(&self.method, Method::Rule(rule) if rule.uses_chance())
    }

    /// The first tick from `tick` on in which the vehicle moves. On a huge run, `tick` itself stands in for a distant one.
    pub fn next_move(&self, vehicle: usize, tick: u32) -> Option<u32> {
        const MOST_LOOKS: usize = 5_000_000;
        let cell = self.moves().cells_at(tick)[vehicle];
        let last = self
            .ticks()
            .min(tick + (MOST_LOOKS / self.board().vehicles().len()) as u32);
        let moves = (tick..last).find(|&tick| self.moves().cells_at(tick + 1)[vehicle] != cell);
        moves.or((last < self.ticks()).then_some(tick))
    }

    /// Whether the run has a row split and a sweep, as only the algorithms in closed form do.
    pub fn has_phases(&self) -> bool {
        matches!(
            self.method,
            Method::Paper | Method::Distributed | Method::Abreast
        ) && self.board().rows() > 1
    }

    pub fn phase_name(&self, phase: Phase) -> String {
        match phase {
            Phase::Sweep if !self.has_phases() => "Sorting".to_owned(),
            _ => phase.to_string(),
        }
    }

    /// The whole run at a glance.
    pub fn history(&self) -> &History {
        self.history
            .get_or_init(|| History::of(self.moves(), self.solution.plan(), 0, self.ticks()))
    }

    /// Where the run leaves its vehicles.
    pub fn final_cells(&self) -> &[Cell] {
        self.final_cells
            .get_or_init(|| self.moves().cells_at(self.ticks()))
    }

    pub fn sorts(&self) -> bool {
        self.makespan().is_some()
    }

    /// What really happens, if that sorts the board.
    pub fn sorting_plan(&self) -> Option<&Plan> {
        self.sorts().then(|| &**self.moves())
    }

    pub fn makespan(&self) -> Option<u32> {
        sorted_at(self.moves())
    }

    /// The sideways moves of a run that sorts.
    pub fn lane_changes(&self) -> Option<u64> {
        self.sorts().then(|| self.moves().lane_changes())
    }

    /// The makespan that the run would have without the traffic.
    pub fn planned_makespan(&self) -> Option<u32> {
        sorted_at(self.undisturbed.as_ref().unwrap_or(self.moves()))
    }

    /// The ticks by which a sorted run misses the lower bound.
    pub fn gap(&self) -> Option<u32> {
        Some(self.makespan()?.saturating_sub(self.solution.bound.ticks))
    }

    pub fn status(&self) -> Status {
        match self.solution.status() {
            _ if self.sorts() => Status::Solved,
            Status::Unsolvable => Status::Unsolvable,
            Status::Solved | Status::GaveUp => Status::GaveUp,
        }
    }

    /// Why the run does not sort.
    pub fn reason(&self) -> Option<&str> {
        let halt = self
            .halt
            .as_ref()
            .filter(|_| self.status() == Status::GaveUp);
        halt.map(|halt| &halt.reason[..])
            .or(self.solution.reason())
            .filter(|_| !self.sorts())
    }
}

fn sorted_at(plan: &Plan) -> Option<u32> {
    (plan.phase_at(plan.ticks()) == Phase::Sorted).then_some(plan.ticks())
}
