//! Plans a board and an off-ramp, and prints every tick of each, without Bevy:
//!
//! ```sh
//! cargo run --no-default-features --example plan -- RR..RBR.B
//! ```

use std::error::Error;

use lanesort::{Board, Cell, Color, Goal, Options, solve};

fn main() -> Result<(), Box<dyn Error>> {
    let text = std::env::args().nth(1);
    print_plan(&text.as_deref().unwrap_or("RR..RBR.B").parse()?)?;

    println!("\nAn off-ramp for red from lane 4, past a driver who takes no part:");
    let goal = Goal::paper()
        .with_exit(Color::RED, [4])
        .with_fixed([Cell::new(3, 2)]);
    let road: Board = "G..G/RG../.RGG".parse()?;
    print_plan(&road.with_goal(goal)?)
}

fn print_plan(board: &Board) -> Result<(), Box<dyn Error>> {
    let solution = solve(board, &Options::default())?;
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
        "{} ticks and {} lane changes; proven optimal: {}",
        plan.ticks(),
        plan.lane_changes(),
        solution.is_optimal()
    );
    Ok(())
}
