//! Tables for spreadsheets and data frames.

use std::io::{self, Write};

use super::{Details, json::status_name};
use crate::scene::planned::{Method, Run};
use crate::sorting::planner::Plan;

pub const TRACE_HEADER: &str = "tick,vehicle,color,label,column,row";

const RESULT_HEADER: &str = "line,board,columns,rows,vehicles,algorithm,status,makespan,lower_bound,optimal,normal,f_max,v,reason";

/// The fields for those `details` that are asked for, each after its comma.
fn extras(
    details: Details,
    planned_makespan: &str,
    luck: &str,
    moves: impl FnOnce() -> String,
) -> String {
    let planned_makespan = details
        .planned_makespan
        .then(|| planned_makespan.to_owned());
    let fields = planned_makespan
        .into_iter()
        .chain(details.is_replication.then(|| luck.to_owned()))
        .chain(details.moves.then(moves));
    fields.map(|field| format!(",{field}")).collect()
}

/// The heading of a table of results.
pub fn result_header(details: Details) -> String {
    RESULT_HEADER.to_owned()
        + &extras(details, "planned_makespan", "seed,hesitation,rule", || {
            "moves".to_owned()
        })
}

/// One row under [`result_header`], without its line end.
pub fn result(line: usize, run: &Run, details: Details) -> String {
    fn or_blank(value: Option<impl ToString>) -> String {
        value.map(|value| value.to_string()).unwrap_or_default()
    }
    let board = run.board();
    let analysis = run.solution.analysis();
    let fields = [
        line.to_string(),
        board.short_text(),
        board.columns().to_string(),
        board.rows().to_string(),
        board.vehicles().len().to_string(),
        run.algorithm().to_owned(),
        status_name(run.status()).to_owned(),
        or_blank(run.makespan()),
        or_blank(run.solution.lower_bound()),
        (run.gap() == Some(0)).to_string(),
        or_blank(analysis.map(|analysis| analysis.is_normal())),
        or_blank(analysis.map(|analysis| analysis.f_max())),
        or_blank(analysis.map(|analysis| analysis.v())),
        or_blank(run.reason().map(text)),
    ];
    let rule = or_blank(matches!(run.method, Method::Rule(_)).then(|| text(run.name())));
    let luck = format!("{},{},{rule}", details.seed, details.hesitation);
    let moves = || or_blank(run.sorts().then(|| run.moves().move_strings().join(" ")));
    fields.join(",") + &extras(details, &or_blank(run.planned_makespan()), &luck, moves)
}

/// The row for a line that was not a board.
pub fn error(line: usize, message: &str, details: Details) -> String {
    format!(
        "{line},,,,,,error,,,,,,,{}{}",
        text(message),
        extras(details, "", ",,", String::new)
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
pub fn text(field: &str) -> String {
    let guard = if field.starts_with(['=', '+', '-', '@', '\t', '\r']) {
        "'"
    } else {
        ""
    };
    format!("\"{guard}{}\"", field.replace('"', "\"\""))
}
