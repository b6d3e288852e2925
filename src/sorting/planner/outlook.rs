//! How soon a board can still be sorted, after each tick of someone else's driving.
//!
//! A tick brings a board at most one tick nearer to its end. So after an exact answer the next begins one below it,
//! and a few small questions to the SAT solver settle it.

use std::sync::Arc;

use super::exact::encoding::{Answer, Question};
use super::exact::{DENSE, SHORT_WHILE_VARIABLES};
use super::schedule::Hop;
use super::{Options, Plan, Solution, Status, solve_watched};
use super::{
    control::{Budget, Control},
    errand::Task,
};
use crate::sorting::analysis::{self, Analysis};
use crate::sorting::model::{Board, Cell, Finish};
use crate::support::platform::{self, Delegated};

/// The solver gives up on a question after this many conflicts, and on a wish for a tidier hint sooner.
const CONFLICTS: i32 = 30_000;
const WISH_CONFLICTS: i32 = 500;

/// A board in mid-run.
#[derive(Clone, Debug)]
pub struct Standing {
    pub board: Arc<Board>,
    /// The ticks for which each vehicle's period still keeps it from moving, in the board's order.
    pub rests: Vec<u32>,
    pub finish: Finish,
}

#[derive(Clone, Debug)]
pub struct Outlook {
    /// No plan from here is shorter. None if there is no plan at all.
    pub ticks: Option<u32>,
    /// Whether some plan is that short.
    pub is_exact: bool,
    /// A planner's answer for an earlier board or this one, and the tick at which its plan stands here.
    pub known: Option<(Arc<Solution>, u32)>,
}

impl Standing {
    /// `before` is the outlook of a tick ago, unless this is the start.
    pub fn outlook(&self, before: Option<&Outlook>, control: &Control) -> Outlook {
        let exactly = |ticks| Outlook {
            ticks,
            is_exact: true,
            known: None,
        };
        let Some(before) = before else {
            return self.by_planner(0, control);
        };
        // Every move can be taken back, so a board that cannot be sorted stays so.
        let Some(least) = before.ticks.map(|ticks| ticks.saturating_sub(1)) else {
            return exactly(None);
        };
        if self.board.is_sorted(self.finish) {
            return exactly(Some(0));
        }
        let followed = before
            .known
            .as_ref()
            .map(|(solution, tick)| (solution.clone(), tick + 1));
        let followed = followed.filter(|(solution, tick)| {
            solution
                .plan()
                .is_some_and(|plan| plan.board_at(*tick) == *self.board)
        });
        let bound =
            analysis::lower_bound(&self.board, self.finish, Analysis::of(&self.board).as_ref());
        let mut least = least.max(bound.ticks);
        let left = followed
            .as_ref()
            .and_then(|(solution, tick)| solution.makespan()?.checked_sub(*tick));
        let has_periods = self
            .board
            .vehicles()
            .iter()
            .any(|vehicle| vehicle.period > 1);
        if left.is_some() && !has_periods && (left == Some(least) || !before.is_exact) {
            return Outlook {
                ticks: Some(least),
                is_exact: left == Some(least),
                known: followed,
            };
        }
        while before.is_exact && (has_periods || self.board.empty_cells() > DENSE) {
            match self.ask(least, &[], control) {
                Answer::Yes(_) => return exactly(Some(least)),
                Answer::No => least += 1,
                Answer::NotYet => break,
            }
        }
        self.by_planner(least, control)
    }

    /// Asks whether `ticks` are enough, unless the formula would be too large. A yes has a first tick, with as many `wishes` as can be.
    fn ask(&self, ticks: u32, wishes: &[Hop], control: &Control) -> Answer {
        if Question::variables(&self.board, ticks) > SHORT_WHILE_VARIABLES {
            return Answer::NotYet;
        }
        match platform::delegate(Self::ERRAND, || {
            (
                Task::of(&self.board, self.finish),
                &self.rests,
                ticks,
                wishes,
            )
        }) {
            Delegated::Here => {}
            Delegated::NotYet => return Answer::NotYet,
            Delegated::Answered(answer) => return answer,
        }
        let budget = Budget::new(control, None, Options::default().memory_limit);
        let mut question =
            Question::resuming(&self.board, &self.rests, self.finish, ticks, &budget);
        match question.answer(CONFLICTS) {
            Answer::Yes(_) => Answer::Yes(question.first_tick(wishes, WISH_CONFLICTS)),
            answer => answer,
        }
    }

    pub const ERRAND: &str = "judge";

    #[cfg(target_family = "wasm")]
    pub fn answer((task, rests, ticks, wishes): (Task, Vec<u32>, u32, Vec<Hop>)) -> Option<Answer> {
        let (board, finish) = task.open()?;
        Some(
            Self {
                board,
                rests,
                finish,
            }
            .ask(ticks, &wishes, &Control::default()),
        )
    }

    /// The planners take every vehicle for rested, which can only make their bound too low.
    fn by_planner(&self, least: u32, control: &Control) -> Outlook {
        let options = Options {
            finish: self.finish,
            ..Options::default()
        };
        let solution = solve_watched(self.board.clone(), &options, control)
            .unwrap_or_else(|_| Solution::unplanned(self.board.clone(), self.finish, "auto", None));
        let ticks = solution.lower_bound().map(|bound| bound.max(least));
        let is_rested = self.rests.iter().all(|&rest| rest == 0);
        let is_exact =
            solution.status() == Status::Unsolvable || (is_rested && ticks == solution.makespan());
        Outlook {
            ticks,
            is_exact,
            known: Some((Arc::new(solution), 0)),
        }
    }

    /// Where each vehicle should go next. It keeps an exact `outlook`, and as many of the `usual` targets as it can.
    pub fn hint(&self, outlook: &Outlook, usual: &[Cell], control: &Control) -> Vec<Cell> {
        let size = self.board.size();
        let cells = self.board.cells();
        let hop = |(&from, &to): (&Cell, &Cell)| Hop::new(size.index(from), size.index(to));
        // A vehicle that cannot do the usual should wait, rather than fidget.
        let wishes = || {
            cells
                .iter()
                .zip(usual)
                .chain(cells.iter().zip(&cells))
                .map(hop)
                .collect::<Vec<Hop>>()
        };
        let asked = outlook
            .ticks
            .filter(|_| outlook.is_exact)
            .map(|ticks| self.ask(ticks, &wishes(), control));
        let moves: Vec<(Cell, Cell)> = if let Some(Answer::Yes(hops)) = asked {
            hops.into_iter()
                .map(|hop| (size.cell(hop.from()), size.cell(hop.to())))
                .collect()
        } else if let Some((plan, tick)) = outlook.plan() {
            plan.cells_at(tick)
                .into_iter()
                .zip(plan.cells_at(tick + 1))
                .collect()
        } else {
            return usual.to_vec();
        };
        let mut targets = cells;
        for (from, to) in moves {
            if let Some(vehicle) = self
                .board
                .vehicle_at(from)
                .filter(|&vehicle| self.rests[vehicle] == 0)
            {
                targets[vehicle] = to;
            }
        }
        targets
    }
}

impl Outlook {
    fn plan(&self) -> Option<(&Plan, u32)> {
        let (solution, tick) = self.known.as_ref()?;
        Some((solution.plan()?, *tick))
    }
}
