//! Each term of the panels in one sentence.

use crate::scene::file::Overlay;
use crate::sorting::analysis::Minimum;
use crate::sorting::planner::{Algorithm, Phase};

pub const TICK: &str = "A tick is one step of time, in which every car may move to one neighbouring cell that is empty.";
pub const MAKESPAN: &str = "The makespan is the number of ticks until the board is sorted.";
pub const LOWER_BOUND: &str =
    "The lower bound is a number of ticks that, provably, no plan can beat.";
pub const GAP: &str = "The gap is how many ticks this run takes beyond the lower bound.";
pub const FRONT: &str = "A car's front is the number of columns ahead of it that do not hold its colour: how far it must go.";
pub const BACK: &str = "A car's back is the number of cars of its colour behind it: the queue that waits for it. In brackets, it does not count.";
pub const TO_GO: &str = "The lanes up to the car's exit that hold no car of its colour.";
pub const QUEUE: &str = "The cars of its colour behind it. On two rows or more, they count only if the car must pass the other colour.";
pub const TICKS: &str = "Lanes to go plus queue: the least time for the car and its queue.";
pub const BLOCKED: &str =
    "A car that must drive loses a tick if it starts right behind another car.";
pub const F: &str = "A car's f is its front plus its back (outside S, its front alone): the least time for it and its queue.";
pub const LIVE_F: &str = "After the row split, a car's live f is the empty cells ahead of it plus its back, or 0 once it has arrived. The largest is the ticks that are left.";
pub const F_MAX: &str = "f*max is the largest f of any car.";
pub const V: &str = "V* is 1 if a critical car cannot set off at once, because it is blocked or must make way, and else 0.";
pub const RETURN: &str = "The return is 1 if the cars need one more tick to end on the bottom row.";
pub const CRITICAL: &str = "It is a slowest car: no other needs more ticks.";
pub const LABEL: &str = "A car's label is its rank within its colour, counted from its exit.";
pub const COLUMN: &str = "The column in which the car starts, counted from the left.";
pub const ROW: &str = "The row in which the car starts, counted from the bottom.";
pub const LAST_COLUMN: &str = "The column in which this run leaves the car.";
pub const PERIOD: &str = "A car with period p moves at most once in p ticks.";
pub const BOTTOM_ROW: &str =
    "With this on, the board counts as sorted only when every car is back on the bottom row.";
pub const COMPARE: &str = "Runs a second algorithm beside the first, on the same clock.";
pub const STALL: &str =
    "A stalled car makes its next move a tick later, and those that need its cell have to wait.";
pub const HESITATION: &str = "Hesitation is the chance that a car which could move waits instead.";
pub const SEED: &str = "The seed fixes the luck, so that the same seed always gives the same run.";
pub const SPREAD: &str =
    "How often each makespan comes up when the same scene is run with many seeds.";
pub const SPACE_TIME: &str = "A line for each car, with its column across and time downwards.";
pub const REMAINING_WORK: &str =
    "The columns that all cars together still have to cross to reach a sorted board.";
pub const RULE: &str =
    "A local rule lets each car decide alone, from its own memory and the cells that it can see.";
pub const AUDIT: &str = "An audit runs the rule on every red and blue start up to a width, and compares each with the optimum.";

pub fn overlay(overlay: Overlay) -> Option<&'static str> {
    match overlay {
        Overlay::FValues => Some(F),
        Overlay::Labels => Some(LABEL),
        Overlay::Critical => Some("A ring on each car that needs the most ticks."),
        Overlay::Anchors => Some("The anchors are the nearest cars on each side of S."),
        Overlay::S => Some(
            "S is the stretch from the leftmost red car to the rightmost blue one, where the colours must pass.",
        ),
        Overlay::Trails => Some("A trail shows where a car was in the last few ticks."),
        #[allow(
            unreachable_patterns,
            reason = "a new overlay needs no definition to work"
        )]
        _ => None,
    }
}

pub fn algorithm(algorithm: Algorithm) -> &'static str {
    match algorithm {
        Algorithm::Auto => {
            "The plan of Optimal or Abreast where one applies, and a short search unless that is proven shortest."
        }
        Algorithm::Normal => {
            "The paper's plan for starts with a red car leftmost and a blue one rightmost."
        }
        Algorithm::Optimal => {
            "The paper's plan for any red and blue start on the bottom of two rows."
        }
        Algorithm::Distributed => {
            "The paper's local rule: blue changes row once, and then every car drives when it can."
        }
        Algorithm::Abreast => {
            "For red and blue on the bottom of three rows or more: queues drive two abreast, within a tick of the least time."
        }
        Algorithm::Greedy => {
            "A plain traffic rule drives the board once, with no search for anything better."
        }
        Algorithm::Heuristic => "A quick plan for any board, which need not be the shortest.",
        Algorithm::Exact => {
            "A search for a plan that is proven to be the shortest, for up to its time limit."
        }
    }
}

pub fn minimum(minimum: Minimum) -> &'static str {
    match minimum {
        Minimum::Trip(_) => {
            "A car needs a tick for each column that it must go, and one more if it starts blocked."
        }
        Minimum::MakingWay(_) => {
            "The last red and the last blue car must pass each other, so one of them loses a tick."
        }
        Minimum::SingleFile(_) => {
            "On three rows, one colour passes the other in single file, so each car in its queue adds a tick."
        }
    }
}

pub fn phase(phase: Phase) -> &'static str {
    match phase {
        Phase::RowSplit => {
            "In the row split, some cars move to a spare row so that the others can pass."
        }
        Phase::Sweep => "The cars make for their own columns.",
        Phase::Return => "In the return, the cars that went up come back to the bottom row.",
        Phase::Sorted => "Sorted means that every car is in a lane where it may end.",
        Phase::Stopped => "The run is over, and the board is not sorted.",
    }
}
