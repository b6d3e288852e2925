//! How many ticks a board still needs, after each tick of a try.
//!
//! One tick lowers the optimum by one at most. So once the optimum is known, the search for the next starts one below
//! it, and a few small SAT formulas find it.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::exact::encoding::{Formula, SatResult};
use super::exact::{DENSE, FIXED_WORK_VARIABLES};
use super::schedule::Hop;
use super::{Algorithm, Options, Plan, Solution, Status, budget::Budget, solve_watched};
use crate::sorting::analysis::{self, Analysis};
use crate::sorting::model::{Board, Cell, Finish};
use crate::support::control::Control;

/// The SAT solver's limit of conflicts for deciding whether some number of ticks is enough.
const CONFLICTS: i32 = 30_000;
/// The SAT solver's limit of conflicts for deciding whether a shortest plan lets one vehicle make the move that the
/// player would get without choosing one.
const WISH_CONFLICTS: i32 = 500;

/// A board that a player is sorting by hand, at one tick: where the vehicles are, and how long slow ones must still
/// wait.
#[derive(Clone, Debug)]
pub struct Standing {
    pub board: Arc<Board>,
    /// The ticks for which each vehicle's period still keeps it from moving, in the board's order.
    pub rests: Vec<u32>,
    pub finish: Finish,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Outlook {
    /// A lower bound on the ticks that the board still needs. None if it cannot be sorted.
    pub ticks: Option<u32>,
    /// Whether a plan is known that meets the lower bound `ticks`.
    pub is_exact: bool,
    /// A plan that passes through this board, with the tick at which it does. It saves searching again while the player
    /// follows it.
    pub known: Option<(Arc<Solution>, u32)>,
}

impl Standing {
    /// Finds how many ticks this board still needs. `before` is the result for the previous tick, if there was one.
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
                SatResult::Sat(_) => return exactly(Some(least)),
                SatResult::Unsat => least += 1,
                SatResult::Unknown => break,
            }
        }
        self.by_planner(least, control)
    }

    /// Asks the SAT solver whether `ticks` are enough. If so, gives a first tick that makes as many of the moves in `wishes` as it can.
    fn ask(&self, ticks: u32, wishes: &[Hop], control: &Control) -> SatResult {
        if Formula::variables(&self.board, ticks) > FIXED_WORK_VARIABLES {
            return SatResult::Unknown;
        }
        let budget = Budget::new(control, None, Options::default().memory_limit);
        let mut formula = Formula::resuming(&self.board, &self.rests, self.finish, ticks, &budget);
        match formula.solve(CONFLICTS) {
            SatResult::Sat(_) => SatResult::Sat(formula.first_tick(wishes, WISH_CONFLICTS)),
            answer => answer,
        }
    }

    /// Finds how many ticks the board needs by planning it afresh, and claims at least `least`. The planners ignore
    /// that slow vehicles may still have to wait, which can only weaken the bound.
    fn by_planner(&self, least: u32, control: &Control) -> Outlook {
        let options = Options::default().asking(Algorithm::Auto, self.finish);
        let solution = solve_watched(self.board.clone(), &options, control).unwrap_or_else(|_| {
            Solution::unplanned(self.board.clone(), self.finish, Algorithm::Auto, None)
        });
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

    /// Each vehicle's next cell on a shortest plan, if `outlook` is exact. It keeps as many of the targets in `wished` as it can.
    pub fn hint(&self, outlook: &Outlook, wished: &[Cell], control: &Control) -> Vec<Cell> {
        let size = self.board.size();
        let cells = self.board.cells();
        let hop = |(&from, &to): (&Cell, &Cell)| Hop::new(size.index(from), size.index(to));
        // A vehicle that cannot have its wished target should wait, rather than move needlessly.
        let wishes = || {
            cells
                .iter()
                .zip(wished)
                .chain(cells.iter().zip(&cells))
                .map(hop)
                .collect::<Vec<Hop>>()
        };
        let asked = outlook
            .ticks
            .filter(|_| outlook.is_exact)
            .map(|ticks| self.ask(ticks, &wishes(), control));
        let moves: Vec<(Cell, Cell)> = if let Some(SatResult::Sat(hops)) = asked {
            hops.into_iter()
                .map(|hop| (size.cell(hop.from()), size.cell(hop.to())))
                .collect()
        } else if let Some((plan, tick)) = outlook.plan() {
            plan.cells_at(tick)
                .into_iter()
                .zip(plan.cells_at(tick + 1))
                .collect()
        } else {
            return wished.to_vec();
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
