//! Instances and plans for MAPF tools, which count `(x,y)` from 0 at the top left.

use std::{
    f64::consts::SQRT_2,
    fmt::Write as _,
    io::{self, Write},
};

use crate::sorting::model::{Board, Cell, Size};
use crate::sorting::planner::Plan;
use crate::support::words::tame;

fn position(cell: Cell, size: Size) -> (u32, u32) {
    (cell.column - 1, size.rows - cell.row)
}

/// A line of a solution, as LaCAM writes it.
pub fn write_tick(out: &mut impl Write, plan: &Plan, tick: u32) -> io::Result<()> {
    write!(out, "{tick}:")?;
    for cell in plan.cells_at(tick) {
        let (x, y) = position(cell, plan.start().size());
        write!(out, "({x},{y}),")?;
    }
    writeln!(out)
}

/// The board as a MovingAI map, in which a driver who takes no part is an obstacle.
pub fn map(board: &Board) -> String {
    let Size { columns, rows } = board.size();
    let text = board
        .to_string()
        .replace(|symbol: char| symbol.is_ascii_alphabetic(), ".");
    format!(
        "type octile\nheight {rows}\nwidth {columns}\nmap\n{}\n",
        text.replace('/', "\n")
    )
}

/// A MovingAI scenario on the map of this name, whose goals are where the plan ends.
pub fn scenario(plan: &Plan, map_name: &str) -> String {
    let size = plan.start().size();
    let bucket_and_map = format!("0\t{}\t{}\t{}", tame(map_name), size.columns, size.rows);
    let mut text = "version 1\n".to_owned();
    for (start, goal) in plan
        .cells_at(0)
        .into_iter()
        .zip(plan.cells_at(plan.ticks()))
    {
        let (x, y) = position(start, size);
        let (goal_x, goal_y) = position(goal, size);
        let distance = octile_distance(x.abs_diff(goal_x), y.abs_diff(goal_y));
        _ = writeln!(
            text,
            "{bucket_and_map}\t{x}\t{y}\t{goal_x}\t{goal_y}\t{distance:.8}"
        );
    }
    text
}

/// The format's last column allows diagonal steps. MAPF solvers ignore it.
fn octile_distance(across: u32, down: u32) -> f64 {
    f64::from(across.abs_diff(down)) + SQRT_2 * f64::from(across.min(down))
}
