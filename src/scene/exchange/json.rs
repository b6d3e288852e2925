//! A run as one line of JSON, streamed so that a million vehicles need no second copy.

use std::io::{self, Write};

use serde_json::{Value, json};

use super::Details;
use crate::scene::explain::{Explanation, ExplanationStep};
use crate::scene::file::{Topic, Units};
use crate::scene::planned::{Method, PlannedScene, Run};
use crate::scene::world::{Need, needs};
use crate::sorting::model::{Board, Conflict, Feature};
use crate::sorting::planner::{Plan, Status};

pub fn status_name(status: Status) -> &'static str {
    match status {
        Status::Solved => "solved",
        Status::Unsolvable => "unsolvable",
        Status::GaveUp => "gave_up",
    }
}

/// The fields that every kind of result has: the lane changes, the drivers who take no part, and with `units` the time and the way.
/// `ticks` and `lane_changes` are None for a run that has no result, and `sorted` is the plan if it sorts the board.
pub fn costs(
    board: &Board,
    ticks: Option<u32>,
    lane_changes: Option<u64>,
    units: Option<Units>,
    sorted: Option<&Plan>,
) -> Vec<(&'static str, Value)> {
    let mut fields = vec![("lane_changes", json!(lane_changes))];
    let fixed = board
        .fixed()
        .iter()
        .map(|cell| json!([cell.column, cell.row]));
    fields.extend(board.goal().is_road().then(|| ("fixed", fixed.collect())));
    if let Some(units) = units {
        fields.push(("tick_seconds", json!(units.tick_seconds())));
        fields.push(("seconds", json!(ticks.map(|ticks| units.seconds(ticks)))));
        fields.push(("metres", json!(ticks.map(|ticks| units.metres(ticks)))));
        fields.push(("headway", json!(units.headway_seconds())));
        let needs = sorted.map(|plan| needs(plan, units));
        let entry = |(index, feature): (usize, &Feature)| {
            let need = needs.as_ref().map(|needs| needs[index]);
            json!({
                "needs": need.map(|need| need.metres),
                "distance": feature.distance().map(|length| length.amount()),
                "fits": need.and_then(Need::fits),
            })
        };
        fields.push((
            "ahead",
            board.goal().ahead.iter().enumerate().map(entry).collect(),
        ));
    }
    fields
}

/// Writes the scene's first run, with a second inside it and with any `explanation`.
pub fn write(
    out: &mut impl Write,
    planned: &PlannedScene,
    details: Details,
    explanation: Option<&Explanation>,
) -> io::Result<()> {
    write_runs(out, planned, &planned.runs, details, explanation)
}

fn write_runs(
    out: &mut impl Write,
    planned: &PlannedScene,
    runs: &[Run],
    details: Details,
    explanation: Option<&Explanation>,
) -> io::Result<()> {
    let Some((run, compared)) = runs.split_first() else {
        return Ok(());
    };
    let board = run.board();
    write!(
        out,
        r#"{{"columns":{},"rows":{},"#,
        board.columns(),
        board.rows()
    )?;
    write!(out, r#""algorithm":"{}","#, run.algorithm())?;
    if let Method::Rule(rule) = &run.method {
        write!(
            out,
            r#""rule":{},"#,
            json!({"name": rule.name(), "sight": rule.sight()})
        )?;
    }
    let uses_chance = matches!(&run.method, Method::Rule(rule) if rule.uses_chance());
    if details.is_replication || details.hesitation > 0.0 || uses_chance {
        write!(
            out,
            r#""seed":{},"hesitation":{},"#,
            details.seed,
            json!(details.hesitation)
        )?;
    }
    write!(out, r#""status":"{}","#, status_name(run.status()))?;
    if let Some(reason) = run.reason() {
        write!(out, r#""reason":{},"#, json!(reason))?;
    }
    write!(out, r#""makespan":{},"#, json!(run.makespan()))?;
    if details.planned_makespan {
        write!(
            out,
            r#""planned_makespan":{},"#,
            json!(run.planned_makespan())
        )?;
    }
    write!(
        out,
        r#""lower_bound":{},"#,
        json!(run.solution.lower_bound())
    )?;
    write!(out, r#""optimal":{},"#, run.gap() == Some(0))?;
    for (name, value) in costs(
        board,
        run.makespan(),
        run.lane_changes(),
        details.units,
        run.sorting_plan(),
    ) {
        write!(out, r#""{name}":{value},"#)?;
    }
    let analysis = run.solution.analysis().map_or(Value::Null, |analysis| {
        let s = analysis.s().map(|s| [*s.start(), *s.end()]);
        json!({"normal": analysis.is_normal(), "f_max": analysis.f_max(), "v": analysis.v(), "s": s})
    });
    write!(out, r#""analysis":{analysis},"vehicles":["#)?;
    write_vehicles(out, planned, run, details)?;
    out.write_all(b"]")?;
    if let Some(explanation) = explanation {
        let steps = explanation.steps.iter().map(|step| explained(step, board));
        write!(out, r#","explanation":{}"#, steps.collect::<Value>())?;
    }
    if !compared.is_empty() {
        out.write_all(br#","compare":"#)?;
        write_runs(out, planned, compared, details, None)?;
    }
    out.write_all(b"}")
}

fn explained(step: &ExplanationStep, board: &Board) -> Value {
    let mut fields = json!({"step": step.name(), "text": step.text});
    if let Some(vehicle) = step.vehicle {
        let cell = board.vehicles()[vehicle].cell;
        fields["vehicle"] = json!([cell.column, cell.row]);
    }
    // An unsolvable board has no bound, and says so with a null as `lower_bound` does.
    if step.value.is_some() || step.topic == Topic::Bound {
        fields["value"] = json!(step.value);
    }
    fields
}

fn write_vehicles(
    out: &mut impl Write,
    planned: &PlannedScene,
    run: &Run,
    details: Details,
) -> io::Result<()> {
    let (solution, moves) = (&run.solution, details.moves);
    let board = run.board();
    let labels = board.labels(&board.cells());
    let strings =
        (moves && (run.sorts() || run.halt.is_some())).then(|| run.moves().move_strings());
    let mut line = Vec::new();
    for (index, vehicle) in board.vehicles().iter().enumerate() {
        line.clear();
        line.extend_from_slice(&br#",{"color":""#[usize::from(index == 0)..]);
        line.push(vehicle.color.letter() as u8);
        number(&mut line, r#"","column":"#, vehicle.cell.column);
        number(&mut line, r#","row":"#, vehicle.cell.row);
        number(&mut line, r#","period":"#, vehicle.period);
        number(&mut line, r#","label":"#, labels[index]);
        if let Some(value) = solution.value(index) {
            number(&mut line, r#","front":"#, value.front);
            number(&mut line, r#","back":"#, value.back);
            number(&mut line, r#","f":"#, value.f);
            line.extend_from_slice(if value.critical {
                br#","critical":true"#
            } else {
                br#","critical":false"#
            });
        } else {
            line.extend_from_slice(br#","front":null,"back":null,"f":null,"critical":null"#);
        }
        if details.units.is_some() {
            let kind = planned.kind_of(index);
            write!(
                line,
                r#","kind":"{}","length":{}"#,
                kind.name(),
                kind.length()
            )?;
        }
        match &strings {
            Some(strings) => write!(line, r#","moves":"{}""#, strings[index])?,
            None if moves => line.extend_from_slice(br#","moves":null"#),
            None => {}
        }
        line.push(b'}');
        out.write_all(&line)?;
    }
    Ok(())
}

#[inline]
fn number(line: &mut Vec<u8>, before: &str, value: u32) {
    line.extend_from_slice(before.as_bytes());
    line.extend_from_slice(itoa::Buffer::new().format(value).as_bytes());
}

/// A conflict in the moves that follow `tick`.
pub fn conflict(conflict: &Conflict, tick: u32, start: &Board) -> Value {
    let vehicles = conflict.vehicles().map(|index| {
let vehicle = start.vehicles()[index];
json!({"color": vehicle.color.letter(), "column": vehicle.cell.column, "row": vehicle.cell.row})
});
    json!({
        "rule": conflict.rule.name(), "tick": tick + 1, "column": conflict.cell.column, "row": conflict.cell.row,
        "vehicles": vehicles.collect::<Value>(), "message": conflict.describe(start),
    })
}
