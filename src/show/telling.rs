//! A run in plain sentences, shared by the terminal, the window and videos.

use super::Run;
use crate::{
    analysis::{Analysis, BoundKind, Delay},
    model::{Color, Finish},
    planner::{Algorithm, Solution, Status},
    words::{counted, grouped},
};

/// The theorem in this board's numbers.
pub fn formula(analysis: &Analysis) -> String {
    let (f_max, v) = (analysis.f_max(), analysis.v());
    format!(
        "f*max + V* = {} + {v} = {}",
        grouped(f_max),
        grouped(f_max + v)
    )
}

/// How the run ends, in a few words.
pub fn headline(run: &Run) -> String {
    let ticks = run.plan.ticks();
    match run.solution.status() {
        _ if run.breach.is_some() => format!("Illegal move in tick {}", grouped(ticks + 1)),
        _ if run.sorts() => format!("Sorted in {}", counted(ticks, "tick")),
        Status::Unsolvable => "Unsolvable".to_owned(),
        _ if ticks > 0 => format!("Not sorted after {}", counted(ticks, "tick")),
        _ => "No plan".to_owned(),
    }
}

/// What the headline is worth: the result against the bound, or the reason for having none.
pub fn verdict(run: &Run) -> String {
    let bound = run.solution.bound.ticks;
    if let Some(breach) = &run.breach {
        return sentence(&breach.conflict.describe(run.plan.start()));
    }
    match run.plan.ticks().saturating_sub(bound) {
        _ if !run.sorts() && run.plan.ticks() > 0 => {
            "The plan ends before the board is sorted.".to_owned()
        }
        _ if !run.sorts() => sentence(run.solution.reason().unwrap_or("the plan has no moves")),
        0 => format!("Optimal: it meets the lower bound of {}.", grouped(bound)),
        gap => format!(
            "{} above the lower bound of {}.",
            counted(gap, "tick"),
            grouped(bound)
        ),
    }
}

/// The headline and the verdict on one line.
pub fn outcome(run: &Run) -> String {
    format!("{}. {}", headline(run), verdict(run))
}

/// Why the run takes as long as it does: the paper's account where it applies, else that of the bound.
pub fn why(run: &Run) -> Option<String> {
    why_v(run).or_else(|| run.solution.lower_bound().map(|_| why_bound(&run.solution)))
}

/// The argument for the lower bound.
fn why_bound(solution: &Solution) -> String {
    match solution.bound.kind {
        _ if solution.bound.ticks == 0 => "The board is sorted from the start.".to_owned(),
        BoundKind::Paper if solution.finish == Finish::BottomRow => {
            "The bound is the paper's; returning to the bottom row costs one more tick at most."
                .to_owned()
        }
        BoundKind::Paper => "The bound is the paper's f*max + V*.".to_owned(),
        BoundKind::Travel => {
            "The bound is the time the vehicles need to drive to any sorted arrangement.".to_owned()
        }
        BoundKind::Crossing(column) => format!(
            "The bound is the time the rows need to carry the traffic between columns {} and {}.",
            grouped(column),
            grouped(column + 1)
        ),
        BoundKind::EmptyCells => {
            "The bound counts moves: a tick has one at most for each empty cell.".to_owned()
        }
        BoundKind::Search => {
            "An exhaustive search ruled out every plan shorter than the bound.".to_owned()
        }
    }
}

/// Why V* is 0 or 1, and why this colour changes row.
fn why_v(run: &Run) -> Option<String> {
    let (analysis, board) = (run.solution.analysis()?, run.plan.start());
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
            board.vehicles()[index].color,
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
    let lift = match lifted_color(run, analysis) {
        None if analysis.s().is_none() => "; the colours need not pass each other".to_owned(),
        None => String::new(),
        Some(color) if run.name == Algorithm::Distributed.name() => {
            format!("; {color} changes row, as the local rule always has it")
        }
        Some(color) if !is_critical(color) => {
            format!("; {color} changes row, as it has a tick to spare")
        }
        Some(color) if analysis.delay == Delay::BothCritical => {
            format!("; either could change row, and {color} does")
        }
        Some(color) => format!("; {color} changes row in this plan"),
    };
    Some(format!("{delay}{lift}."))
}

/// The one colour that leaves the bottom row inside S in the first tick.
fn lifted_color(run: &Run, analysis: &Analysis) -> Option<Color> {
    let moved = run.plan.start().vehicles().iter().zip(run.plan.cells_at(1));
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

fn sentence(text: &str) -> String {
    format!("{}.", capitalized(text))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::show::Show;

    #[test]
    fn the_sentences_follow_the_run() {
        let show = Show::built_in("side-by-side");
        let [optimal, distributed] = &show.runs[..] else {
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
            why_v(&Show::built_in("without-the-blue").runs[0])
                .unwrap()
                .contains("starts blocked")
        );
    }
}
