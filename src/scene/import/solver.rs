//! The files of MAPF solvers, which count from 0 at the top left.
//!
//! LaCAM writes a line for each tick, with `(x,y)`. EECBS and MAPF-LNS2 write a line for each agent,
//! with `(row,column)`; but some versions of MAPF-LNS2 turn that round for a MovingAI scenario.

use std::{fmt::Display, mem, ops::Range};

use super::starts::{Mismatch, match_starts};
use crate::sorting::model::{Board, Cell, Size};
use crate::support::{problem::Problem, words::counted};

const TRY_AGAIN: &str = "give the solver more time; `lanesort solve` tells whether a plan exists";

/// The cells of each of the board's vehicles, from its start on.
pub struct SolverPlan {
    pub ticks: u32,
    pub paths: Vec<Vec<Cell>>,
}

/// Two coordinates in the order of the file.
type Position = (i32, i32);

#[derive(Clone, Copy, PartialEq, Eq)]
enum Dialect {
    ByTick,
    ByAgent,
}

#[derive(Clone, Copy)]
enum Axes {
    ColumnFirst,
    RowFirst,
}

impl Axes {
    /// A position off the board gives a cell off the board, for the referee to reject.
    fn cell(self, (first, second): Position, size: Size) -> Cell {
        let (x, y) = match self {
            Self::ColumnFirst => (first, second),
            Self::RowFirst => (second, first),
        };
        let column = 1u32.saturating_add_signed(x);
        Cell::new(column, size.rows.saturating_sub_signed(y))
    }
}

struct Agent<'a> {
    /// The text of its first position.
    start: &'a str,
    path: Vec<Position>,
}

pub fn read(file: &str, text: &str, board: &Board) -> Result<SolverPlan, Problem> {
    let mut lines = steps(text).peekable();
    let dialect = match lines.peek() {
        Some(line) if agent_label(line).is_some() => Dialect::ByAgent,
        _ => Dialect::ByTick,
    };
    let mut reader = Reader {
        file,
        text,
        dialect,
        agents: Vec::new(),
        ticks: 0,
    };
    if lines.peek().is_none() {
        return Err(reader.no_plan());
    }
    for (number, line) in lines.enumerate() {
        match dialect {
            Dialect::ByTick => reader.read_tick(number, line)?,
            Dialect::ByAgent => reader.read_agent(line)?,
        }
    }
    reader.onto(board)
}

/// The lines that are not blank, comments or `key=value`.
fn steps(text: &str) -> impl Iterator<Item = &str> {
    let lines = text.lines().map(str::trim);
    lines.filter(|line| !line.is_empty() && !line.starts_with('#') && header(line).is_none())
}

fn header(line: &str) -> Option<(&str, &str)> {
    let (key, value) = line.split_once('=')?;
    (!key.contains([':', '('])).then(|| (key.trim(), value.trim()))
}

/// Splits `Agent 3: ...` at its colon.
fn agent_label(line: &str) -> Option<(&str, &str)> {
    let (label, path) = line.split_once(':')?;
    let is_digit = |symbol: char| symbol.is_ascii_digit();
    let name = label.trim_end().trim_end_matches(is_digit).trim_end();
    name.eq_ignore_ascii_case("agent").then_some((label, path))
}

/// A third field such as `X_PLUS` is an orientation, which does not matter here.
fn position(written: &str) -> Option<Position> {
    let inside = written.strip_prefix('(')?.strip_suffix(')')?;
    let mut fields = inside.split(',').map(str::trim);
    let first = fields.next()?.parse().ok()?;
    let second = fields.next()?.parse().ok()?;
    let is_in_name = |symbol: char| symbol.is_ascii_alphabetic() || symbol == '_';
    let is_orientation = |field: &str| field.chars().all(is_in_name);
    (fields.next().is_none_or(is_orientation) && fields.next().is_none()).then_some((first, second))
}

struct Reader<'a> {
    file: &'a str,
    text: &'a str,
    dialect: Dialect,
    agents: Vec<Agent<'a>>,
    ticks: usize,
}

impl<'a> Reader<'a> {
    fn read_tick(&mut self, tick: usize, line: &'a str) -> Result<(), Problem> {
        let (number, rest) = line.split_once(':').unwrap_or((line, ""));
        if number.trim().parse() != Ok(tick) || !line.contains(':') {
            let message = format!("expected the line of tick {tick}, which starts with `{tick}:`");
            return Err(self.fault(message, number));
        }
        let positions = self.positions(rest, ",")?;
        if tick == 0 {
            let agent = |&(start, _): &(&'a str, Position)| Agent {
                start,
                path: Vec::new(),
            };
            self.agents = positions.iter().map(agent).collect();
        }
        if positions.len() != self.agents.len() {
            let found = counted(positions.len() as u64, "position");
            let first = self.agents.len();
            let message = format!("tick {tick} lists {found}, but tick 0 lists {first}");
            return Err(self.fault(message, line));
        }
        for (agent, (_, position)) in self.agents.iter_mut().zip(positions) {
            agent.path.push(position);
        }
        self.ticks = tick;
        Ok(())
    }

    fn read_agent(&mut self, line: &'a str) -> Result<(), Problem> {
        let (label, rest) =
            agent_label(line).ok_or_else(|| self.fault("expected the line of an agent", line))?;
        let positions = self.positions(rest, "->")?;
        let Some(&(start, _)) = positions.first() else {
            let problem = Problem::new(format!("the solver found no plan: `{label}` has no path"));
            return Err(self.place(problem.hint(TRY_AGAIN), label));
        };
        self.ticks = self.ticks.max(positions.len() - 1);
        let path = positions.into_iter().map(|(_, at)| at).collect();
        self.agents.push(Agent { start, path });
        Ok(())
    }

    /// Each position in `rest`, with its text. The `separator` after each may be missing.
    fn positions(
        &self,
        mut rest: &'a str,
        separator: &str,
    ) -> Result<Vec<(&'a str, Position)>, Problem> {
        let mut positions = Vec::new();
        loop {
            rest = rest.trim_start();
            if rest.is_empty() {
                return Ok(positions);
            }
            let (written, after) =
                rest.split_at(rest.find(')').map_or(rest.len(), |close| close + 1));
            let position = position(written)
                .ok_or_else(|| self.fault("expected a position such as `(2,1)`", written))?;
            positions.push((written, position));
            rest = after.trim_start().strip_prefix(separator).unwrap_or(after);
        }
    }

    /// The first order of axes in which the agents start where the vehicles do.
    fn axes(&self, board: &Board) -> Result<(Axes, Vec<usize>), Mismatch> {
        let matched = |axes: Axes| {
            let start = |agent: &Agent<'_>| axes.cell(agent.path[0], board.size());
            let starts: Vec<Cell> = self.agents.iter().map(start).collect();
            match_starts(board, &starts).map(|order| (axes, order))
        };
        match self.dialect {
            Dialect::ByTick => matched(Axes::ColumnFirst),
            Dialect::ByAgent => matched(Axes::RowFirst)
                .or_else(|mismatch| matched(Axes::ColumnFirst).map_err(|_| mismatch)),
        }
    }

    fn onto(mut self, board: &Board) -> Result<SolverPlan, Problem> {
        let (axes, order) = self.axes(board).map_err(|Mismatch { message, number }| {
            let hint = match self.dialect {
                Dialect::ByTick => {
                    "positions are (x, y) from 0, with y pointing down from the top row"
                }
                Dialect::ByAgent => "positions are (row, column) from 0 at the top left",
            };
            let agent = self.agents.get(number);
            let start = agent.map_or(&self.text[..0], |agent| agent.start);
            self.place(Problem::new(message).hint(hint), start)
        })?;
        let path = |number: usize| {
            let positions = mem::take(&mut self.agents[number].path).into_iter();
            positions.map(|at| axes.cell(at, board.size())).collect()
        };
        Ok(SolverPlan {
            paths: order.into_iter().map(path).collect(),
            ticks: self.ticks as u32,
        })
    }

    fn no_plan(&self) -> Problem {
        let is_failure = |line: &&str| matches!(header(line), Some(("solved", "0" | "false")));
        match self.text.lines().find(is_failure) {
            Some(line) => {
                let problem = Problem::new("the solver found no plan").hint(TRY_AGAIN);
                self.place(problem, line)
            }
            None => self.fault("the plan has no ticks", &self.text[..0]),
        }
    }

    fn fault(&self, message: impl Display, part: &str) -> Problem {
        let by_tick = "`0:(0,1),(2,1),`";
        let by_agent = "`Agent 0: (1,0)->(1,1)->`";
        let hint = match self.dialect {
            Dialect::ByAgent => format!("a line of a file of paths looks like {by_agent}"),
            Dialect::ByTick if self.agents.is_empty() => {
                format!(
                    "a plan is JSON that starts with `{{`, or has lines like {by_tick} or {by_agent}"
                )
            }
            Dialect::ByTick => format!("a line of a MAPF solution looks like {by_tick}"),
        };
        let problem = Problem::new(message).naming_invisible(part).hint(hint);
        self.place(problem, part)
    }

    /// `part` is a slice of the text.
    fn place(&self, problem: Problem, part: &str) -> Problem {
        problem.at(self.file, self.text, span_of(self.text, part))
    }
}

fn span_of(text: &str, part: &str) -> Range<usize> {
    let start = part.as_ptr().addr() - text.as_ptr().addr();
    start..start + part.len()
}
