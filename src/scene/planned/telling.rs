//! A run in plain sentences, shared by the terminal, the window and videos.

use std::{cmp::Ordering, time::Duration};

use super::{Method, PlannedScene, Run, Snapshot};
use crate::sorting::analysis::{Analysis, Bound, BoundKind, Delay};
use crate::sorting::model::{Board, Color, Conflict};
use crate::sorting::planner::{Solution, Status};
use crate::support::control::{Control, Progress};
use crate::support::words::{counted, grouped};

pub use super::distances::{blocked_exit, early_end, fits, readings, tightest_fit};
pub use super::goal::{goal, road_goal};

/// The paper's theorem in this board's numbers, with the tick that a bottom-row finish adds, if it adds one.
pub fn formula(analysis: &Analysis, bound: Bound) -> String {
    let extra = if bound.kind == BoundKind::Return {
        " + 1"
    } else {
        ""
    };
    format!(
        "f*max + V*{extra} = {} + {}{extra} = {}",
        grouped(analysis.f_max()),
        analysis.v(),
        grouped(bound.ticks)
    )
}

/// How the run ends, in a few words.
pub fn headline(run: &Run) -> String {
    let ticks = run.ticks();
    match run.solution.status() {
        _ if run.breach.is_some() => illegal(ticks),
        _ if run.sorts() => format!("Sorted in {}", counted(ticks, "tick")),
        Status::Unsolvable => "Unsolvable".to_owned(),
        _ if ticks > 0 || run.halt.is_some() => {
            format!("Not sorted after {}", counted(ticks, "tick"))
        }
        Status::Solved | Status::GaveUp => "No plan".to_owned(),
    }
}

/// What the headline is worth: the result against the bound, or the reason for having none.
pub fn verdict(run: &Run) -> String {
    let bound = run.solution.bound.ticks;
    if let Some(breach) = &run.breach {
        return sentence(&breach.conflict.describe(run.board()));
    }
    let against_bound = match run.ticks().saturating_sub(bound) {
        _ if !run.sorts() && run.ticks() > 0 && run.halt.is_none() => {
            "The plan ends before the board is sorted.".to_owned()
        }
        _ if !run.sorts() => sentence(run.reason().unwrap_or("the plan has no moves")),
        0 => format!("Optimal: it meets the lower bound of {}.", grouped(bound)),
        gap => format!(
            "{} above the lower bound of {}.",
            counted(gap, "tick"),
            grouped(bound)
        ),
    };
    match cost(run) {
        Some(cost) => format!("{against_bound} Traffic: {cost}."),
        None => against_bound,
    }
}

/// A headline and a sentence for a conflict in the moves that follow `tick`.
pub fn conflict(conflict: &Conflict, tick: u32, start: &Board) -> (String, String) {
    (illegal(tick), sentence(&conflict.describe(start)))
}

fn illegal(tick: u32) -> String {
    format!("Illegal move in tick {}", grouped(tick + 1))
}

/// A vehicle by its name, or else by its colour and its start. `noun` is the word for a column.
pub(super) fn car(planned: &PlannedScene, vehicle: usize, noun: &str) -> String {
    let start = planned.board.vehicles()[vehicle];
    let row = if start.cell.row > 1 {
        format!(", row {}", grouped(start.cell.row))
    } else {
        String::new()
    };
    let by_start = || {
        capitalized(&format!(
            "{} from {noun} {}{row}",
            planned.board.plain_name(start.color),
            grouped(start.cell.column)
        ))
    };
    planned
        .name_of(vehicle)
        .map_or_else(by_start, str::to_owned)
}

/// Each run's own phase, in the order of their panes.
pub fn phases(planned: &PlannedScene, snapshots: &[Snapshot]) -> String {
    let runs = planned.runs.iter().zip(snapshots);
    let mut names: Vec<String> = runs
        .map(|(run, snapshot)| run.phase_name(snapshot.phase))
        .collect();
    names.dedup();
    names.join(" / ")
}

/// A back, in brackets where it is no part of f.
pub fn back(front: u32, back: u32, f: u32) -> String {
    if f == front + back {
        back.to_string()
    } else {
        format!("({back})")
    }
}

/// How far a planner has come.
pub fn progress(control: &Control, elapsed: Duration) -> String {
    let Progress {
        makespan, bound, ..
    } = control.progress();
    let best = match makespan {
        Some(best) => format!(
            "best {}, bound {}, gap {}",
            grouped(best),
            grouped(bound),
            grouped(best.saturating_sub(bound))
        ),
        None => "no plan yet".to_owned(),
    };
    format!("Planning for {} s: {best}", elapsed.as_secs())
}

/// What the traffic has cost, if there is any.
pub fn cost(run: &Run) -> Option<String> {
    run.undisturbed.as_ref()?;
    Some(delay(run.makespan()?, run.planned_makespan()?))
}

/// A makespan against the one that it would `otherwise` have been.
pub fn delay(makespan: u32, otherwise: u32) -> String {
    match makespan.cmp(&otherwise) {
        Ordering::Equal => "no delay".to_owned(),
        Ordering::Greater => format!("{} later", counted(makespan - otherwise, "tick")),
        Ordering::Less => format!("{} sooner", counted(otherwise - makespan, "tick")),
    }
}

/// The headline and the verdict on one line.
pub fn outcome(run: &Run) -> String {
    format!("{}. {}", headline(run), verdict(run))
}

/// Why the run takes as long as it does: the paper's account where it applies, else that of the bound.
pub fn why(run: &Run) -> Option<String> {
    let solution = &run.solution;
    match why_v(run) {
        Some(why) if solution.bound.kind == BoundKind::Return => {
            Some(format!("{why} {}", why_bound(solution)))
        }
        Some(why) => Some(why),
        None => solution.lower_bound().map(|_| why_bound(solution)),
    }
}

/// The paper's theorem for this board without its symbols, where it applies and some car has to move.
pub(super) fn why_in_words(planned: &PlannedScene) -> Option<String> {
    let solution = &planned.runs[0].solution;
    let analysis = solution
        .analysis()
        .filter(|analysis| analysis.f_max() > 0)?;
    let (vehicle, start) = match analysis.delay {
        Delay::Blocked(vehicle) => (vehicle, " It starts blocked, which costs the extra tick."),
        Delay::BothCritical => (
            planned.first_critical()?,
            " The other colour ties with it, and one of them must make way, which costs the extra tick.",
        ),
        Delay::None => (planned.first_critical()?, ""),
    };
    let (value, car) = (
        analysis.values()[vehicle],
        planned.board.vehicles()[vehicle],
    );
    let queue = match value.f - value.front {
        0 if planned.board.rows() > 1 && !analysis.in_s(car.cell.column) => {
            " and nobody to pass".to_owned()
        }
        0 => String::new(),
        back => format!(", plus a queue of {}", grouped(back)),
    };
    let back_down = if solution.bound.kind == BoundKind::Return {
        " Coming back to the bottom row costs another."
    } else {
        ""
    };
    Some(format!(
        "The {} car from lane {} is slowest: {} to go{queue}, so {}.{start}{back_down}",
        planned.board.name(car.color),
        grouped(car.cell.column),
        counted(value.front, "lane"),
        counted(value.f, "tick"),
    ))
}

/// The argument for the lower bound.
fn why_bound(solution: &Solution) -> String {
    if solution.bound.ticks == 0 {
        return "The board is sorted from the start.".to_owned();
    }
    solution
        .bound
        .evidence(&solution.board, solution.finish)
        .text
}

/// Why V* is 0 or 1, and why this colour changes row.
fn why_v(run: &Run) -> Option<String> {
    let analysis = run.solution.analysis()?;
    let board = run.board();
    let delay = match analysis.delay {
        _ if board.rows() == 1 => {
            return Some(
                "On one row nobody passes, so the slowest queue sets the time.".to_owned(),
            );
        }
        _ if analysis.f_max() == 0 => {
            return Some("The board is sorted from the start.".to_owned());
        }
        Delay::None => "V* is 0 because every critical vehicle can set off at once".to_owned(),
        Delay::BothCritical => {
            "V* is 1 because both colours have a critical vehicle, and one of them must make way"
                .to_owned()
        }
        Delay::Blocked(index) => format!(
            "V* is 1 because the critical {} vehicle in column {} starts blocked",
            board.name(board.vehicles()[index].color),
            grouped(board.vehicles()[index].cell.column)
        ),
    };
    let is_critical = |color: Color| {
        board
            .vehicles()
            .iter()
            .zip(analysis.values())
            .any(|(vehicle, value)| vehicle.color == color && value.critical)
    };
    let lifted = lifted_color(run, analysis).filter(|_| !matches!(run.method, Method::Rule(_)));
    let lift = match lifted.map(|color| (color, board.name(color))) {
        None if analysis.s().is_none() => "; the colours need not pass each other".to_owned(),
        None => String::new(),
        Some((_, name)) if matches!(run.method, Method::Distributed) => {
            format!("; {name} changes row, as the local rule always has it")
        }
        Some((color, name)) if !is_critical(color) => {
            format!("; {name} changes row, as it has a tick to spare")
        }
        Some((_, name)) if analysis.delay == Delay::BothCritical => {
            format!("; either could change row, and {name} does")
        }
        Some((_, name)) => format!("; {name} changes row in this plan"),
    };
    Some(format!("{delay}{lift}."))
}

/// The one colour that leaves the bottom row inside S in the first tick.
pub fn lifted_color(run: &Run, analysis: &Analysis) -> Option<Color> {
    let undisturbed = run.undisturbed.as_ref().unwrap_or(run.moves());
    let moved = undisturbed
        .start()
        .vehicles()
        .iter()
        .zip(undisturbed.cells_at(1));
    let mut lifted = moved
        .filter(|(_, cell)| cell.row == 2 && analysis.in_s(cell.column))
        .map(|pair| pair.0.color);
    lifted
        .next()
        .filter(|&first| lifted.all(|color| color == first))
}

/// `text` with a capital letter.
pub fn capitalized(text: &str) -> String {
    let mut letters = text.chars();
    letters
        .next()
        .into_iter()
        .flat_map(char::to_uppercase)
        .chain(letters)
        .collect()
}

pub fn sentence(text: &str) -> String {
    format!("{}.", capitalized(text))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_sentences_follow_the_run() {
        let planned = PlannedScene::built_in("side-by-side");
        let [optimal, distributed] = &planned.runs[..] else {
            panic!("two runs")
        };
        assert_eq!(
            why_v(optimal).unwrap(),
            "V* is 0 because every critical vehicle can set off at once; red changes row, as it has a tick to spare."
        );
        assert_eq!(verdict(optimal), "Optimal: it meets the lower bound of 7.");
        assert_eq!(headline(distributed), "Sorted in 8 ticks");
        assert_eq!(verdict(distributed), "1 tick above the lower bound of 7.");
        assert!(
            why_v(&PlannedScene::built_in("without-the-blue").runs[0])
                .unwrap()
                .contains("starts blocked")
        );
    }
}
