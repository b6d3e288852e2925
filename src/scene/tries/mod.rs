//! A try: a person or a program makes the moves, and learns after each tick what can still be had.

mod coach;
#[cfg(test)]
mod tests;

use std::sync::Arc;

pub use coach::{Advice, Coach, Lesson};
use rustc_hash::FxHashSet;
use serde_json::{Value, json};

use serde::{Deserialize, Serialize};

use crate::scene::planned::{Method, Run};
use crate::sorting::analysis::Analysis;
use crate::sorting::model::{Board, Cell, Conflict, Finish, Move};
use crate::sorting::planner::{Algorithm, Outlook, Plan, Script, Solution, Standing};
use crate::sorting::traffic::{Stepper, VehicleState};
use crate::support::control::Control;
use crate::support::words::{counted, grouped};

/// Lists of vehicles are in the order of the start.
#[derive(Clone, Serialize, Deserialize)]
pub struct Try {
    /// What is known of the start without planning.
    start: Arc<Solution>,
    /// Every vehicle's state, at the start and after each tick since.
    states: Vec<Vec<VehicleState>>,
    /// The outlook at the start and after each tick since, as far as those have been judged.
    outlooks: Vec<Outlook>,
    /// The moves that would have kept the optimum in the tick that lost it, for the vehicles that made others.
    missed_moves: Vec<(usize, Move)>,
    /// For the start and each tick since, the sideways moves up to then.
    lane_changes: Vec<u64>,
}

/// Makespans, which are exact if `is_proven`, and else lower bounds. None is for a board that cannot be sorted.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Score {
    pub optimum: Option<u32>,
    /// What can still be had, counting the ticks that are spent.
    pub best: Option<u32>,
    pub is_proven: bool,
}

/// What the judge has found out about one tick.
#[derive(Serialize, Deserialize)]
pub struct Judgement {
    outlook: Outlook,
    /// For the tick that has lost the optimum, the moves that would have kept it.
    missed_moves: Option<Vec<(usize, Move)>>,
}

impl Try {
    pub fn new(board: &Arc<Board>, finish: Finish) -> Self {
        Self {
            start: Arc::new(Solution::unplanned(
                board.clone(),
                finish,
                Algorithm::Auto,
                Analysis::of(board),
            )),
            states: vec![VehicleState::at_start(board)],
            outlooks: Vec::new(),
            missed_moves: Vec::new(),
            lane_changes: vec![0],
        }
    }

    pub fn start(&self) -> &Board {
        &self.start.board
    }

    pub fn tick(&self) -> u32 {
        self.states.len() as u32 - 1
    }

    pub fn lane_changes(&self) -> u64 {
        self.lane_changes[self.tick() as usize]
    }

    pub fn cells(&self) -> Vec<Cell> {
        self.cells_at(self.tick())
    }

    fn cells_at(&self, tick: u32) -> Vec<Cell> {
        self.states[tick as usize]
            .iter()
            .map(|state| state.cell)
            .collect()
    }

    pub fn is_sorted(&self) -> bool {
        self.start().is_sorted_on(&self.cells(), self.start.finish)
    }

    /// Whether its period keeps the vehicle from moving now.
    pub fn is_resting(&self, vehicle: usize) -> bool {
        let state = self.states[self.tick() as usize][vehicle];
        !state.rest.is_over(self.tick())
    }

    /// Makes a tick in which each vehicle goes to its target, unless the referee objects.
    pub fn play(&mut self, targets: &[Cell]) -> Result<(), Conflict> {
        let before = &self.states[self.tick() as usize];
        let mut stepper = Stepper::resume(&self.start.board, self.tick(), before.clone());
        let moves = stepper.step(targets)?.into_iter();
        let sideways =
            moves.filter(|made| made.to.column != before[made.vehicle as usize].cell.column);
        self.lane_changes
            .push(self.lane_changes() + sideways.count() as u64);
        self.states.push(stepper.states);
        Ok(())
    }

    pub fn go_back_to(&mut self, tick: u32) {
        self.states.truncate(tick as usize + 1);
        self.outlooks.truncate(tick as usize + 1);
        self.lane_changes.truncate(tick as usize + 1);
    }

    /// Each vehicle's target: its order if it has one, and else the next cell towards its exit if that is free and leaves no gap.
    pub fn targets(&self, order_of: impl Fn(usize) -> Option<Cell>) -> Vec<Cell> {
        let cells = self.cells();
        let ordered = (0..cells.len()).filter_map(&order_of);
        let mut taken: FxHashSet<Cell> = cells
            .iter()
            .chain(self.start().fixed())
            .copied()
            .chain(ordered)
            .collect();
        let held = self.held_back();
        let target = |(vehicle, &cell): (usize, &Cell)| {
            let color = self.start().vehicles()[vehicle].color;
            let heading = self
                .start()
                .heading(color, cell.column)
                .filter(|_| !self.is_resting(vehicle) && !held.contains(&vehicle));
            let ahead = heading
                .map(|heading| cell.after(heading))
                .filter(|&ahead| self.start().size().contains(ahead));
            order_of(vehicle)
                .or_else(|| ahead.filter(|&ahead| taken.insert(ahead)))
                .unwrap_or(cell)
        };
        cells.iter().enumerate().map(target).collect()
    }

    /// The vehicles that must drive no further, because the rest of their colour could not close the gap behind them in the ticks that are left.
    fn held_back(&self) -> FxHashSet<usize> {
        let (board, cells) = (self.start(), self.cells());
        let mut held = FxHashSet::default();
        let judged = self.outlooks.last().filter(|outlook| outlook.is_exact);
        let Some(best) =
            judged.and_then(|outlook| Some(outlook.ticks? + self.outlooks.len() as u32 - 1))
        else {
            return held;
        };
        for color in board.goal().named_colors() {
            let Some(wall) = board.goal().wall(color) else {
                continue;
            };
            let progress = |vehicle: usize| {
                if wall == Move::Right {
                    cells[vehicle].column
                } else {
                    board.columns() + 1 - cells[vehicle].column
                }
            };
            let mut own: Vec<usize> = (0..cells.len())
                .filter(|&vehicle| board.vehicles()[vehicle].color == color)
                .collect();
            own.sort_by_key(|&vehicle| progress(vehicle));
            // Each vehicle may end at most one column beyond the one behind it.
            let reach = own.first().map_or(0, |&last| {
                progress(last) + best.saturating_sub(self.tick()).max(1)
            });
            let limits = own.into_iter().zip(reach..board.columns());
            held.extend(
                limits
                    .filter(|&(vehicle, limit)| progress(vehicle) >= limit)
                    .map(|(vehicle, _)| vehicle),
            );
        }
        held
    }

    fn standing(&self, tick: u32) -> Standing {
        let mut states = self.states[tick as usize].clone();
        states.sort_unstable_by_key(|state| state.cell);
        Standing {
            board: Arc::new(self.start().moved_to(&self.cells_at(tick))),
            rests: states
                .iter()
                .map(|state| state.rest.ticks_left(tick))
                .collect(),
            finish: self.start.finish,
        }
    }

    /// Judges the first tick that still needs it, which can be slow. The result is for [`Self::judged`].
    pub fn next_judgement(&self, control: &Control) -> Judgement {
        let tick = self.outlooks.len() as u32;
        let outlook = self.standing(tick).outlook(self.outlooks.last(), control);
        let is_setback = |before: &&Outlook| before.is_exact && outlook.ticks >= before.ticks;
        let before = self
            .outlooks
            .last()
            .filter(is_setback)
            .filter(|_| self.losing_tick().is_none());
        let missed_moves = before.and_then(|_| {
            let [from, made] = [tick - 1, tick].map(|tick| self.cells_at(tick));
            let better = self.best_targets(tick - 1, &made, control)?;
            let others = (0..made.len()).filter(|&vehicle| better[vehicle] != made[vehicle]);
            others
                .map(|vehicle| Some((vehicle, from[vehicle].move_to(better[vehicle])?)))
                .collect()
        });
        Judgement {
            outlook,
            missed_moves,
        }
    }

    pub fn judged(&mut self, judgement: Judgement) {
        if self.losing_tick().is_none() {
            self.missed_moves = judgement.missed_moves.unwrap_or_default();
        }
        self.outlooks.push(judgement.outlook);
    }

    /// Judges every tick, on this thread.
    pub fn judge(&mut self) -> Score {
        while self.score().is_none() {
            let standing = self.standing(self.outlooks.len() as u32);
            self.outlooks
                .push(standing.outlook(self.outlooks.last(), &Control::default()));
        }
        self.score_at(self.tick())
    }

    /// None until the present tick has been judged.
    pub fn score(&self) -> Option<Score> {
        (self.outlooks.len() == self.states.len()).then(|| self.score_at(self.tick()))
    }

    fn score_at(&self, tick: u32) -> Score {
        let [start, now] = [0, tick as usize].map(|tick| &self.outlooks[tick]);
        let best = now.ticks.map(|left| tick + left);
        Score {
            optimum: start.ticks,
            best,
            is_proven: now.is_exact && (start.is_exact || best == start.ticks),
        }
    }

    /// The first tick after which the optimum is known to be out of reach.
    pub fn losing_tick(&self) -> Option<u32> {
        let start = self.outlooks.first().filter(|start| start.is_exact)?;
        (1..self.outlooks.len() as u32).find(|&tick| self.score_at(tick).best > start.ticks)
    }

    pub fn is_won(&self) -> bool {
        self.is_sorted()
            && self
                .score()
                .is_some_and(|score| score.best == score.optimum)
    }

    /// Targets that keep the best makespan, where that is proven. None until the present tick has been judged.
    pub fn hint(&self, control: &Control) -> Option<Vec<Cell>> {
        self.best_targets(self.tick(), &self.targets(|_| None), control)
    }

    /// Targets for the moves after `tick` that keep the best makespan, with as many of the `wished` ones as that allows.
    fn best_targets(&self, tick: u32, wished: &[Cell], control: &Control) -> Option<Vec<Cell>> {
        let outlook = self.outlooks.get(tick as usize)?;
        let standing = self.standing(tick);
        let cells = self.cells_at(tick);
        let mut usual: Vec<(Cell, Cell)> =
            cells.iter().copied().zip(wished.iter().copied()).collect();
        usual.sort_unstable();
        let usual: Vec<Cell> = usual.into_iter().map(|(_, to)| to).collect();
        let hinted = standing.hint(outlook, &usual, control);
        cells
            .iter()
            .map(|&cell| Some(hinted[standing.board.vehicle_at(cell)?]))
            .collect()
    }

    /// How the try stands, in a sentence or two.
    pub fn verdict(&self) -> Option<String> {
        let Score {
            optimum,
            best,
            is_proven,
        } = self.score()?;
        let Some((optimum, best)) = optimum.zip(best) else {
            return Some("No plan can sort this board.".to_owned());
        };
        let [least, ticks] = [optimum, best].map(|ticks| counted(ticks, "tick"));
        let lost = self
            .losing_tick()
            .map(|tick| match self.outlooks[tick as usize - 1].is_exact {
                true => format!(
                    "Tick {} lost the minimum of {}.",
                    grouped(tick),
                    grouped(optimum)
                ),
                false => format!(
                    "By tick {} the minimum of {} was lost.",
                    grouped(tick),
                    grouped(optimum)
                ),
            });
        Some(match (self.is_sorted(), lost) {
            (true, _) if best == optimum => format!("Sorted in {ticks}. Nobody can do better!"),
            (true, Some(lost)) => format!("Sorted in {ticks}. {lost}"),
            (true, None) => {
                format!("Sorted in {ticks}. The minimum is not known, but it is at least {least}.")
            }
            (false, Some(lost)) if is_proven => format!("{lost} The best from here is {ticks}."),
            (false, Some(lost)) => format!("{lost} From here it takes at least {ticks}."),
            (false, None) if is_proven && self.tick() == 0 => {
                "Can you sort them in the fewest ticks?".to_owned()
            }
            (false, None) if is_proven => "The minimum is still in reach.".to_owned(),
            (false, None) => format!(
                "This board is too hard to settle. All that is known: it takes at least {ticks}."
            ),
        })
    }

    fn plan(&self) -> Plan {
        let mut script = Script::new(self.start().size(), self.start().vehicles().len());
        for ([before, after], tick) in self.states.array_windows().zip(1..) {
            for vehicle in
                (0..after.len()).filter(|&vehicle| before[vehicle].cell != after[vehicle].cell)
            {
                script.arrive(vehicle, tick, after[vehicle].cell);
            }
        }
        script.end_at(self.tick());
        Plan::scripted(&self.start.board, script, self.is_sorted())
    }

    /// Each tick so far as a line with one of `< > ^ v .` for each vehicle.
    pub fn lines(&self) -> Vec<String> {
        let symbol = |(from, to): (&VehicleState, &VehicleState)| {
            from.cell.move_to(to.cell).unwrap_or(Move::Wait).symbol()
        };
        let ticks = self.states.array_windows();
        ticks
            .map(|[before, after]| before.iter().zip(after).map(symbol).collect())
            .collect()
    }

    /// The targets that such a line stands for, if it has a move for each vehicle.
    pub fn targets_of(&self, line: &str) -> Option<Vec<Cell>> {
        let cells = self.cells();
        let moves: Vec<Move> = line.chars().map(Move::from_symbol).collect::<Option<_>>()?;
        (moves.len() == cells.len()).then(|| {
            cells
                .iter()
                .zip(moves)
                .map(|(cell, step)| cell.after(step))
                .collect()
        })
    }

    /// The ticks so far. Nothing lies ahead of them.
    pub fn run(&self) -> Run {
        let solution = self.planned().unwrap_or(&self.start);
        Run::scripted(Method::Try, solution.clone(), self.plan(), None)
    }

    /// The planner's answer for the start, once that has been judged.
    pub fn planned(&self) -> Option<&Arc<Solution>> {
        Some(&self.outlooks.first()?.known.as_ref()?.0)
    }

    /// The ticks so far, as a plan that `verify` and `--plan` read.
    pub fn to_json(&self) -> String {
        let vehicles = self.start().vehicles().iter().zip(self.plan().move_strings()).map(|(vehicle, moves)| {
            json!({"color": vehicle.color.letter(), "column": vehicle.cell.column, "row": vehicle.cell.row, "moves": moves})
        });
        format!("{}\n", json!({"vehicles": vehicles.collect::<Value>()}))
    }
}
