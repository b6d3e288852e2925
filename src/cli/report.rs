//! Results as text for people, coloured on a terminal.

use std::{
    io::{self, Write},
    sync::LazyLock,
};

use anstyle::{AnsiColor, Style};

use super::outcome::{Exit, Out, Outcome};
use crate::{
    explain::Explanation,
    model::{Board, Cell, Color},
    scene::BUILT_IN,
    show::{Run, Show, telling},
    words::{counted, grouped},
};

/// The widest and tallest board that is drawn, and the most vehicles that are listed.
const DRAWN: (u32, u32) = (60, 20);
const LISTED: usize = 60;

static COLORED: LazyLock<bool> =
    LazyLock::new(|| anstream::AutoStream::choice(&io::stdout()) != anstream::ColorChoice::Never);

fn style(style: Style) -> Style {
    if *COLORED { style } else { Style::new() }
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

/// Users' text without the characters that would command a terminal.
fn tame(text: &str) -> String {
    text.replace(char::is_control, " ")
}

pub fn scenes(out: &mut Out) -> Outcome {
    let bold = bold();
    let dim = dim();
    for built_in in BUILT_IN {
        let scene = built_in.document().scene;
        writeln!(
            out,
            "{bold}{:<17}{bold:#} {}. {dim}{}{dim:#}",
            built_in.name, scene.title, scene.description
        )?;
    }
    Ok(Exit::Done)
}

/// The board's rows, top first, with its vehicles on `cells`.
pub fn board(out: &mut Out, board: &Board, cells: &[Cell]) -> io::Result<()> {
    for row in board.text_on(cells).split('/') {
        out.write_all(b"  ")?;
        if *COLORED {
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

pub fn solution(out: &mut Out, show: &Show, moves: bool) -> io::Result<()> {
    let bold = bold();
    let dim = dim();
    let start = &show.board;
    for (style, text) in [(bold, &show.scene.title), (dim, &show.scene.description)] {
        if !text.is_empty() {
            writeln!(out, "{style}{}{style:#}", tame(text))?;
        }
    }
    let counts = start
        .color_counts()
        .into_iter()
        .map(|(color, count)| format!(", {} {color}", grouped(count)));
    writeln!(
        out,
        "{}, {}{}",
        counted(start.columns(), "column"),
        counted(start.rows(), "row"),
        counts.collect::<String>()
    )?;
    if start.columns() <= DRAWN.0 && start.rows() <= DRAWN.1 {
        writeln!(out)?;
        board(out, start, &start.cells())?;
    }
    for run in &show.runs {
        writeln!(out)?;
        result(out, run)?;
        facts(out, run)?;
    }
    vehicles(out, show, moves)
}

pub fn explanation(out: &mut Out, explanation: &Explanation) -> io::Result<()> {
    let dim = dim();
    writeln!(out)?;
    for (step, number) in explanation.steps.iter().zip(1..) {
        writeln!(out, "{dim}{number:>3}.{dim:#} {}", tame(&step.text))?;
    }
    Ok(())
}

fn facts(out: &mut Out, run: &Run) -> io::Result<()> {
    let solution = &run.solution;
    let dim = dim();
    let mut fact = |name: &str, value: String| writeln!(out, "  {dim}{name:<12}{dim:#} {value}");
    fact("algorithm", run.name().to_owned())?;
    run.makespan()
        .map_or(Ok(()), |ticks| fact("makespan", ticks.to_string()))?;
    run.calm
        .as_ref()
        .and(run.planned_makespan())
        .map_or(Ok(()), |ticks| fact("undisturbed", ticks.to_string()))?;
    solution
        .lower_bound()
        .map_or(Ok(()), |ticks| fact("lower bound", ticks.to_string()))?;
    if let Some(analysis) = solution.analysis() {
        fact("theorem", telling::formula(analysis))?;
        let s = analysis.s().map_or("empty".to_owned(), |s| {
            format!("columns {} to {}", s.start(), s.end())
        });
        fact(
            "S",
            format!(
                "{s}{}",
                if analysis.is_normal() {
                    " (a normal start)"
                } else {
                    ""
                }
            ),
        )?;
    }
    telling::why(run).map_or(Ok(()), |why| fact("why", why))
}

/// Every vehicle, or on a large board the first critical ones.
fn vehicles(out: &mut Out, show: &Show, moves: bool) -> io::Result<()> {
    let (start, run, dim) = (&show.board, &show.runs[0], dim());
    let value = |index: usize| run.solution.value(index);
    let is_whole = moves || start.vehicles().len() <= LISTED;
    let wanted = (0..start.vehicles().len())
        .filter(|&index| is_whole || value(index).is_some_and(|value| value.critical));
    let listed: Vec<usize> = wanted
        .take(if is_whole { usize::MAX } else { 10 })
        .collect();
    let Some(&first) = listed.first() else {
        return Ok(());
    };

    let labels = start.labels(&start.cells());
    let strings = moves.then(|| run.plan.move_strings());
    let numbers = if value(first).is_some() {
        "    front     back        f"
    } else {
        "   period"
    };
    writeln!(
        out,
        "\n  {dim}colour    column  row    label{numbers}{}{dim:#}",
        if moves { "  moves" } else { "" }
    )?;
    for index in listed {
        let (vehicle, style) = (
            start.vehicles()[index],
            vehicle_style(start.vehicles()[index].color),
        );
        let (color, cell) = (vehicle.color.to_string(), vehicle.cell);
        write!(
            out,
            "  {style}{color:<7}{style:#} {:>8} {:>4} {:>8}",
            cell.column, cell.row, labels[index]
        )?;
        match value(index) {
            Some(value) => write!(out, " {:>8} {:>8} {:>8}", value.front, value.back, value.f)?,
            None => write!(out, " {:>8}", vehicle.period)?,
        }
        strings
            .iter()
            .try_for_each(|strings| write!(out, "  {}", strings[index]))?;
        if value(index).is_some_and(|value| value.critical) {
            let style = strong(AnsiColor::Yellow);
            write!(out, "  {style}critical{style:#}")?;
        }
        show.name_of(index)
            .map_or(Ok(()), |name| write!(out, "  {}", tame(name)))?;
        writeln!(out)?;
    }
    if is_whole {
        Ok(())
    } else {
        writeln!(
            out,
            "  {dim}Only the first critical vehicles; `--json` lists them all.{dim:#}"
        )
    }
}
