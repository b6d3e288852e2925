//! Tables for spreadsheets and data frames.

use std::io::{self, Write};

use super::{Details, json::status_name};
use crate::scene::file::{Motion, Units};
use crate::scene::planned::{Method, Run};
use crate::sorting::{model::Cell, planner::Plan};

pub const TRACE_HEADER: &str = "tick,vehicle,color,label,column,row";

pub const METRES_HEADER: &str = "time,vehicle,color,x,y,speed";
const RESULT_HEADER: &str = "line,board,columns,rows,vehicles,algorithm,status,makespan,lower_bound,optimal,normal,f_max,v,reason";

/// The names of the columns that `details` asks for, after the usual ones.
fn extras(details: Details) -> Vec<&'static str> {
    let groups: [(bool, &[&str]); 5] = [
        (details.planned_makespan, &["planned_makespan"]),
        (details.is_replication, &["seed", "hesitation", "rule"]),
        (details.moves, &["moves"]),
        (details.costs, &["lane_changes"]),
        (
            details.costs && details.units.is_some(),
            &["seconds", "metres"],
        ),
    ];
    let wanted = groups.into_iter().filter(|(is_wanted, _)| *is_wanted);
    wanted.flat_map(|(_, names)| names).copied().collect()
}

/// The heading of a table of results.
pub fn result_header(details: Details) -> String {
    [vec![RESULT_HEADER], extras(details)].concat().join(",")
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
        Some(board.short_text())
            .filter(|board| !board.starts_with('@'))
            .unwrap_or_else(|| text(&board.short_text())),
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
    let in_units = details.units.zip(run.makespan());
    let extra = |name: &str| match name {
        "planned_makespan" => or_blank(run.planned_makespan()),
        "seed" => details.seed.to_string(),
        "hesitation" => details.hesitation.to_string(),
        "rule" => or_blank(matches!(run.method, Method::Rule(_)).then(|| text(run.name()))),
        "moves" => or_blank(run.sorts().then(|| run.moves().move_strings().join(" "))),
        "lane_changes" => or_blank(run.lane_changes()),
        "seconds" => or_blank(in_units.map(|(units, ticks)| units.seconds(ticks))),
        _ => or_blank(in_units.map(|(units, ticks)| units.metres(ticks))),
    };
    Vec::from_iter(
        fields
            .into_iter()
            .chain(extras(details).into_iter().map(extra)),
    )
    .join(",")
}

/// The row for a line that was not a board.
pub fn error(line: usize, message: &str, details: Details) -> String {
    format!(
        "{line},,,,,,error,,,,,,,{}{}",
        text(message),
        ",".repeat(extras(details).len())
    )
}

/// The rows of one tick under [`TRACE_HEADER`]. Vehicles are numbered from 1, in the order of the JSON, and then the `fixed` drivers.
pub fn write_tick(out: &mut impl Write, plan: &Plan, fixed: &[Cell], tick: u32) -> io::Result<()> {
    let cells = plan.cells_at(tick);
    let labels = plan.start().labels(&cells).into_iter().chain(1..);
    let all = cells.iter().chain(fixed).zip(letters(plan)).zip(labels);
    for (((cell, letter), label), number) in all.zip(1u64..) {
        writeln!(
            out,
            "{tick},{number},{letter},{label},{},{}",
            cell.column, cell.row
        )?;
    }
    Ok(())
}

/// The colour of each vehicle, and then without end that of a driver who takes no part.
fn letters(plan: &Plan) -> impl Iterator<Item = char> {
    let vehicles = plan.start().vehicles().iter();
    vehicles
        .map(|vehicle| vehicle.color.letter())
        .chain(std::iter::repeat('@'))
}

/// The rows under [`METRES_HEADER`] for the moment `time`, in seconds.
pub fn write_moment(
    out: &mut impl Write,
    plan: &Plan,
    fixed: &[Cell],
    units: &Units,
    time: f64,
) -> io::Result<()> {
    /// Times are rounded to this share of a second, which hides that 3 × 0.1 is not quite 0.3.
    const PRECISION: f64 = 1e9;
    let tick = (time / units.tick_seconds()) as u32;
    let moves = plan.cells_at(tick).into_iter().zip(plan.cells_at(tick + 1));
    let moves = moves.chain(fixed.iter().map(|&cell| (cell, cell)));
    let stamp = (time * PRECISION).round() / PRECISION;
    for ((letter, (from, to)), number) in letters(plan).zip(moves).zip(1..) {
        let Motion { x, y, speed } = units.motion(from, to, time);
        writeln!(out, "{stamp},{number},{letter},{x:.6},{y:.6},{speed:.6}")?;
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

/// A board's field without the quotes and the guard that [`text`] or a spreadsheet puts around it.
pub fn untext(field: &str) -> &str {
    let quoted = field
        .trim()
        .strip_prefix('"')
        .and_then(|rest| rest.strip_suffix('"'));
    let field = quoted.unwrap_or(field);
    field
        .strip_prefix('\'')
        .filter(|rest| rest.starts_with('@'))
        .unwrap_or(field)
}
