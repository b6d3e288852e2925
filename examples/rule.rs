//! A local rule in Rust, held against the optimum:
//!
//! ```sh
//! cargo run --no-default-features --example rule -- RRRR....B.
//! ```

use lanesort::{Action, Board, Color, Go, LocalRule, Options, Priority, Seen, View, drive, solve};

const SIGHT: i32 = 2;
const FRESH: u8 = 0;
const DRIVING: u8 = 1;

/// Every second car of a queue pulls out, and returns to its lane when it meets the other colour.
struct PullOut;

impl LocalRule for PullOut {
    fn sight(&self) -> u32 {
        SIGHT as u32
    }

    fn uses_parity(&self) -> bool {
        true
    }

    fn priority(&self) -> &[Priority] {
        &[Priority::ChangingRow]
    }

    fn decide(&self, view: &View<'_>) -> Action {
        let is_other = |ahead: i32| (-1..=1).any(|up| view.at(ahead, up) == Some(Seen::Other));
        let go = if (1..=SIGHT).any(is_other) {
            let is_in_lane = (view.color() == Color::BLUE) == (view.row() > 1);
            if is_in_lane { Go::Ahead } else { Go::Aside }
        } else if view.memory() == FRESH
            && view.is_column_even() == Some(true)
            && view.at(1, 0) == Some(Seen::Own)
        {
            Go::Aside
        } else {
            Go::Ahead
        };
        Action::go(go).remembering(DRIVING)
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let text = std::env::args().nth(1);
    let board: Board = text.as_deref().unwrap_or("RRRR....B.").parse()?;
    let run = drive(PullOut, &board, 0)?;
    for tick in 0..=run.plan().ticks() {
        println!("{tick:>3}  {}", run.plan().board_at(tick));
    }
    println!("{}", run.reason().unwrap_or("sorted"));
    if let Some(ticks) = solve(&board, &Options::default())?.makespan() {
        println!("the planner takes {ticks} ticks");
    }
    Ok(())
}
