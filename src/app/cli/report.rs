//! Results as text for people, coloured on a terminal.

use std::io::{self, Write};

use anstyle::{AnsiColor, Style};

use super::outcome::{Exit, Out, Outcome, is_colored, note};
use crate::present::talk;
use crate::scene::explain::Explanation;
use crate::scene::file::listed;
use crate::scene::planned::{PlannedScene, Run, telling};
use crate::sorting::model::{Board, Cell, Color};
use crate::support::words::{counted, grouped, tame};

/// The widest and the tallest board that is drawn.
const DRAWN_COLUMNS: u32 = 60;
const DRAWN_ROWS: u32 = 20;
/// The most vehicles that are all listed. Of more, only some critical ones are.
const LISTED: usize = 60;
const LISTED_CRITICAL: usize = 10;

fn style(style: Style) -> Style {
    if is_colored() { style } else { Style::new() }
}

pub fn bold() -> Style {
    style(Style::new().bold())
}

pub fn dim() -> Style {
    style(Style::new().dimmed())
}

fn strong(color: AnsiColor) -> Style {
    style(color.on_default().bold())
}

fn vehicle_style(color: Color) -> Style {
    const GROUPS: [AnsiColor; 4] = [
        AnsiColor::Magenta,
        AnsiColor::Cyan,
        AnsiColor::Green,
        AnsiColor::Yellow,
    ];
    strong(match color {
        Color::BLUE => AnsiColor::BrightBlue,
        Color::RED => AnsiColor::BrightRed,
        group => GROUPS[group.index() % GROUPS.len()],
    })
}

pub fn scenes(out: &mut Out) -> Outcome {
    let bold = bold();
    let dim = dim();
    for built_in in listed() {
        let scene = built_in.document().scene;
        writeln!(
            out,
            "{bold}{:<17}{bold:#} {}. {dim}{}{dim:#}",
            built_in.name, scene.title, scene.description
        )?;
    }
    out.flush()?;
    // Scripts take the first word of each line for a scene, so talks go to standard error.
    for built_in in &talk::BUILT_IN {
        let command = format!("lanesort {}", built_in.name);
        note(&format!(
            "`{command}` is built in too. {}.",
            built_in.summary
        ));
    }
    Ok(Exit::Done)
}

/// The board's rows, top first, with its vehicles on `cells`.
pub fn board(out: &mut impl Write, board: &Board, cells: &[Cell]) -> io::Result<()> {
    for row in board.text_on(cells).split('/') {
        out.write_all(b"  ")?;
        if is_colored() {
            for symbol in row.chars() {
                let style = Color::from_letter(symbol).map_or_else(dim, vehicle_style);
                write!(out, "{style}{symbol}{style:#}")?;
            }
        } else {
            out.write_all(row.as_bytes())?;
        }
        writeln!(out)?;
    }
    Ok(())
}

/// The headline and the verdict on one line.
pub fn result(out: &mut Out, run: &Run) -> io::Result<()> {
    let style = strong(if run.sorts() {
        AnsiColor::Green
    } else {
        AnsiColor::Red
    });
    writeln!(
        out,
        "{style}{}.{style:#} {}",
        telling::headline(run),
        telling::verdict(run)
    )
}

pub fn solution(out: &mut Out, planned: &PlannedScene, moves: bool) -> io::Result<()> {
    let bold = bold();
    let dim = dim();
    let start = &planned.board;
    for (style, text) in [
        (bold, &planned.scene.title),
        (dim, &planned.scene.description),
    ] {
        if !text.is_empty() {
            writeln!(out, "{style}{}{style:#}", tame(text))?;
        }
    }
    let counts = start.color_counts().into_iter().map(|(color, count)| {
        let letter = if start.goal().is_road() {
            format!(" ({})", color.letter())
        } else {
            String::new()
        };
        format!(", {} {}{letter}", grouped(count), start.plain_name(color))
    });
    writeln!(
        out,
        "{}, {}{}",
        counted(start.columns(), start.goal().column_noun()),
        counted(start.rows(), "row"),
        counts.collect::<String>()
    )?;
    if let Some(goal) = telling::road_goal(start) {
        writeln!(out, "{}", tame(&goal))?;
    }
    if start.columns() <= DRAWN_COLUMNS && start.rows() <= DRAWN_ROWS {
        writeln!(out)?;
        board(out, start, &start.cells())?;
    }
    for run in &planned.runs {
        writeln!(out)?;
        result(out, run)?;
        facts(out, planned, run)?;
    }
    vehicles(out, planned, moves)
}

pub fn explanation(out: &mut Out, explanation: &Explanation) -> io::Result<()> {
    let dim = dim();
    writeln!(out)?;
    for (step, number) in explanation.steps.iter().zip(1..) {
        writeln!(out, "{dim}{number:>3}.{dim:#} {}", tame(&step.text))?;
    }
    Ok(())
}

fn facts(out: &mut Out, planned: &PlannedScene, run: &Run) -> io::Result<()> {
    let solution = &run.solution;
    let dim = dim();
    let mut fact = |name: &str, value: String| writeln!(out, "  {dim}{name:<12}{dim:#} {value}");
    fact("algorithm", tame(run.name()))?;
    let counts = [
        ("makespan", run.makespan()),
        (
            "undisturbed",
            run.undisturbed.as_ref().and(run.planned_makespan()),
        ),
        ("lower bound", solution.lower_bound()),
    ];
    for (name, ticks) in counts {
        if let Some(ticks) = ticks {
            fact(name, ticks.to_string())?;
        }
    }
    if let Some(changes) = run.lane_changes().filter(|_| run.board().goal().is_road()) {
        fact("lane changes", grouped(changes))?;
    }
    if let Some((units, ticks)) = planned.scene.units_in_force().zip(run.makespan()) {
        fact("on the road", units.in_words(ticks))?;
    }
    for (need, sentence) in telling::fits(planned, run) {
        let doubt = if need.fits() == Some(false) {
            " Another plan may need less."
        } else {
            ""
        };
        fact("ahead", sentence + doubt)?;
    }
    if let Some(text) = telling::blocked_exit(planned, run) {
        fact("note", telling::sentence(&text))?;
    }
    if let Some(analysis) = solution.analysis() {
        fact("theorem", telling::formula(analysis, solution.bound))?;
        let mut s = analysis.s().map_or("empty".to_owned(), |s| {
            format!("columns {} to {}", s.start(), s.end())
        });
        if analysis.is_normal() {
            s += " (a normal start)";
        }
        fact("S", s)?;
    }
    for minimum in solution
        .more_rows
        .iter()
        .flat_map(|more_rows| &more_rows.minima)
    {
        fact(minimum.name(), grouped(minimum.ticks()))?;
    }
    telling::why(run).map_or(Ok(()), |why| fact("why", why))
}

/// Every vehicle, or on a large board the first critical ones.
fn vehicles(out: &mut Out, planned: &PlannedScene, moves: bool) -> io::Result<()> {
    let start = &planned.board;
    let run = &planned.runs[0];
    let dim = dim();
    let is_critical = |index: usize| {
        run.solution
            .value(index)
            .is_some_and(|value| value.critical)
    };
    let all = 0..start.vehicles().len();
    let is_whole = moves || all.len() <= LISTED;
    let listed: Vec<usize> = if is_whole {
        all.collect()
    } else {
        let critical = all.filter(|&index| is_critical(index));
        critical.take(LISTED_CRITICAL).collect()
    };
    let Some(&first) = listed.first() else {
        return Ok(());
    };

    let labels = start.labels(&start.cells());
    let strings = moves.then(|| run.moves().move_strings());
    let numbers = match run.solution.value(first) {
        Some(_) => "    front     back       f*",
        None => "   period",
    };
    let last = if moves { "  moves" } else { "" };
    writeln!(
        out,
        "\n  {dim}colour    column  row    label{numbers}{last}{dim:#}"
    )?;
    let is_uncounted =
        |value: crate::sorting::analysis::FValue| value.f != value.front + value.back;
    let has_brackets = listed
        .iter()
        .filter_map(|&index| run.solution.value(index))
        .any(is_uncounted);
    for index in listed {
        let vehicle = start.vehicles()[index];
        let style = vehicle_style(vehicle.color);
        let color = start.plain_name(vehicle.color);
        let Cell { column, row } = vehicle.cell;
        let label = labels[index];
        write!(
            out,
            "  {style}{color:<7}{style:#} {column:>8} {row:>4} {label:>8}"
        )?;
        match run.solution.value(index) {
            Some(value) => write!(
                out,
                " {:>8} {:>8} {:>8}",
                value.front,
                telling::back(value.front, value.back, value.f),
                value.f
            )?,
            None => write!(out, " {:>8}", vehicle.period)?,
        }
        if let Some(strings) = &strings {
            write!(out, "  {}", strings[index])?;
        }
        if is_critical(index) {
            let style = strong(AnsiColor::Yellow);
            write!(out, "  {style}critical{style:#}")?;
        }
        if let Some(name) = planned.name_of(index) {
            write!(out, "  {}", tame(name))?;
        }
        writeln!(out)?;
    }
    if has_brackets {
        writeln!(
            out,
            "  {dim}A back in brackets does not count, as no queue waits for that vehicle.{dim:#}"
        )?;
    }
    if !is_whole {
        writeln!(
            out,
            "  {dim}Only the first critical vehicles; `--json` lists them all.{dim:#}"
        )?;
    }
    Ok(())
}
