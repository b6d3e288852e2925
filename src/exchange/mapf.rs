//! MAPF solution files, as LaCAM writes them: one line a tick, counted from 0, with y pointing down.

use std::{
    io::{self, Write},
    ops::Range,
};

use crate::{
    model::{Cell, Size},
    planner::Plan,
    problem::Problem,
    words::counted,
};

const EXAMPLE: &str = "a line of a MAPF solution looks like `0:(0,1),(2,1),`";

pub fn write_tick(out: &mut impl Write, plan: &Plan, tick: u32) -> io::Result<()> {
    write!(out, "{tick}:")?;
    for cell in plan.cells_at(tick) {
        write!(
            out,
            "({},{}),",
            cell.column - 1,
            plan.start().rows() - cell.row
        )?;
    }
    writeln!(out)
}

/// The board as a MovingAI map.
pub fn map(size: Size) -> String {
    let row = format!("{}\n", ".".repeat(size.columns as usize));
    format!(
        "type octile\nheight {}\nwidth {}\nmap\n{}",
        size.rows,
        size.columns,
        row.repeat(size.rows as usize)
    )
}

/// Every agent's cell at each tick, and the bytes of `text` that hold each agent's start.
pub(super) struct Solution {
    pub ticks: Vec<Vec<Cell>>,
    pub starts: Vec<Range<usize>>,
}

pub(super) fn read(file: &str, text: &str, size: Size) -> Result<Solution, Problem> {
    let fault = |message: String, part: &str| {
        Problem::new(message)
            .hint(EXAMPLE)
            .at(file, text, span_of(text, part))
    };
    let mut solution = Solution {
        ticks: Vec::new(),
        starts: Vec::new(),
    };
    for line in text
        .lines()
        .map(str::trim)
        .filter(|line| !line.is_empty() && !is_header(line))
    {
        let tick = solution.ticks.len();
        let (number, mut rest) = line.split_once(':').unwrap_or((line, ""));
        if number.trim().parse() != Ok(tick) || !line.contains(':') {
            return Err(fault(
                format!("expected the line of tick {tick}, which starts with `{tick}:`"),
                number,
            ));
        }
        let mut cells = Vec::new();
        while !rest.trim_start().is_empty() {
            rest = rest.trim_start();
            let (position, after) =
                rest.split_at(rest.find(')').map_or(rest.len(), |close| close + 1));
            let cell = read_position(position, size);
            cells.push(cell.ok_or_else(|| {
                fault("expected a position such as `(2,1)`".to_owned(), position)
            })?);
            if tick == 0 {
                solution.starts.push(span_of(text, position));
            }
            rest = after.trim_start().strip_prefix(',').unwrap_or(after);
        }
        if tick > 0 && cells.len() != solution.starts.len() {
            let (found, first) = (
                counted(cells.len() as u64, "position"),
                solution.starts.len(),
            );
            return Err(fault(
                format!("tick {tick} lists {found}, but tick 0 lists {first}"),
                line,
            ));
        }
        solution.ticks.push(cells);
    }
    if solution.ticks.is_empty() {
        return Err(fault("the plan has no ticks".to_owned(), &text[..0]));
    }
    Ok(solution)
}

fn is_header(line: &str) -> bool {
    let is_key = |key: &str| !key.contains([':', '(']);
    line.starts_with('#') || line.split_once('=').is_some_and(|(key, _)| is_key(key))
}

/// A position off the board gives a cell off the board, for the referee to reject.
fn read_position(text: &str, size: Size) -> Option<Cell> {
    let mut fields = text
        .strip_prefix('(')?
        .strip_suffix(')')?
        .split(',')
        .map(str::trim);
    let (x, y): (i32, i32) = (fields.next()?.parse().ok()?, fields.next()?.parse().ok()?);
    let is_orientation = |field: &str| {
        field
            .chars()
            .all(|symbol| symbol.is_ascii_alphabetic() || symbol == '_')
    };
    let cell = Cell::new(
        1u32.saturating_add_signed(x),
        size.rows.saturating_sub_signed(y),
    );
    (fields.next().is_none_or(is_orientation) && fields.next().is_none()).then_some(cell)
}

/// Where `part`, which is a slice of `text`, lies in it.
fn span_of(text: &str, part: &str) -> Range<usize> {
    let start = part.as_ptr().addr() - text.as_ptr().addr();
    start..start + part.len()
}
