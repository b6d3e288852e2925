//! Plans a board and prints every tick, without Bevy:
//!
//! ```sh
//! cargo run --no-default-features --example plan -- RR..RBR.B
//! ```

use lanesort::{Board, Options, solve};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let board: Board = std::env::args()
        .nth(1)
        .as_deref()
        .unwrap_or("RR..RBR.B")
        .parse()?;
    let solution = solve(&board, &Options::default())?;
    let plan = solution
        .plan()
        .ok_or_else(|| solution.reason().unwrap_or_default().to_owned())?;
    for tick in 0..=plan.ticks() {
        println!(
            "{tick:>3}  {}  {}",
            plan.board_at(tick),
            plan.phase_at(tick)
        );
    }
    println!(
        "{} ticks; proven optimal: {}",
        plan.ticks(),
        solution.is_optimal()
    );
    Ok(())
}
