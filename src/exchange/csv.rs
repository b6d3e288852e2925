//! Tables for spreadsheets and data frames.

use std::io::{self, Write};

use super::json::status_name;
use crate::planner::{Plan, Solution};

pub const TRACE_HEADER: &str = "tick,vehicle,color,label,column,row";

/// The heading of a table of results, with or without a last column for the moves.
pub fn result_header(moves: bool) -> String {
    let usual = "line,board,columns,rows,vehicles,algorithm,status,makespan,lower_bound,optimal,normal,f_max,v,reason";
    format!("{usual}{}", if moves { ",moves" } else { "" })
}

/// One row under [`result_header`], without its line end.
pub fn result(line: usize, solution: &Solution, moves: bool) -> String {
    fn or_blank(value: Option<impl ToString>) -> String {
        value.map(|value| value.to_string()).unwrap_or_default()
    }
    let (board, analysis) = (&solution.board, solution.analysis());
    let fields = [
        line.to_string(),
        board.short_text(),
        board.columns().to_string(),
        board.rows().to_string(),
        board.vehicles().len().to_string(),
        solution.algorithm.to_owned(),
        status_name(solution.status()).to_owned(),
        or_blank(solution.makespan()),
        or_blank(solution.lower_bound()),
        solution.is_optimal().to_string(),
        or_blank(analysis.map(|analysis| analysis.is_normal())),
        or_blank(analysis.map(|analysis| analysis.f_max())),
        or_blank(analysis.map(|analysis| analysis.v())),
        or_blank(solution.reason().map(text)),
    ];
    let moves = moves.then(|| or_blank(solution.plan().map(|plan| plan.move_strings().join(" "))));
    fields
        .into_iter()
        .chain(moves)
        .collect::<Vec<_>>()
        .join(",")
}

/// The row for a line that was not a board.
pub fn error(line: usize, message: &str, moves: bool) -> String {
    format!(
        "{line},,,,,,error,,,,,,,{}{}",
        text(message),
        if moves { "," } else { "" }
    )
}

/// The rows of one tick under [`TRACE_HEADER`]. Vehicles are numbered from 1, in the order of the JSON.
pub fn write_tick(out: &mut impl Write, plan: &Plan, tick: u32) -> io::Result<()> {
    let cells = plan.cells_at(tick);
    let labels = plan.start().labels(&cells);
    for (index, (vehicle, cell)) in plan.start().vehicles().iter().zip(cells).enumerate() {
        writeln!(
            out,
            "{tick},{},{},{},{},{}",
            index + 1,
            vehicle.color.letter(),
            labels[index],
            cell.column,
            cell.row
        )?;
    }
    Ok(())
}

/// Quotes a field, and keeps a spreadsheet from reading it as a formula.
fn text(field: &str) -> String {
    let guard = if field.starts_with(['=', '+', '-', '@', '\t', '\r']) {
        "'"
    } else {
        ""
    };
    format!("\"{guard}{}\"", field.replace('"', "\"\""))
}
