//! A solution as one line of JSON, streamed so that a million vehicles need no second copy.

use std::io::{self, Write};

use serde_json::{Value, json};

use crate::planner::{Solution, Status};

pub fn status_name(status: Status) -> &'static str {
    match status {
        Status::Solved => "solved",
        Status::Unsolvable => "unsolvable",
        Status::GaveUp => "gave_up",
    }
}

/// Writes `solution`, with `compared` inside it and with each vehicle's moves if `moves` is set.
pub fn write(
    out: &mut impl Write,
    solution: &Solution,
    compared: Option<&Solution>,
    moves: bool,
) -> io::Result<()> {
    let board = &solution.board;
    write!(
        out,
        r#"{{"columns":{},"rows":{},"algorithm":"{}","#,
        board.columns(),
        board.rows(),
        solution.algorithm
    )?;
    write!(out, r#""status":"{}","#, status_name(solution.status()))?;
    if let Some(reason) = solution.reason() {
        write!(out, r#""reason":{},"#, json!(reason))?;
    }
    let (makespan, bound) = (json!(solution.makespan()), json!(solution.lower_bound()));
    write!(
        out,
        r#""makespan":{makespan},"lower_bound":{bound},"optimal":{},"#,
        solution.is_optimal()
    )?;
    let analysis = solution.analysis().map_or(Value::Null, |analysis| {
        let s = analysis.s().map(|s| [*s.start(), *s.end()]);
        json!({"normal": analysis.is_normal(), "f_max": analysis.f_max(), "v": analysis.v(), "s": s})
    });
    write!(out, r#""analysis":{analysis},"vehicles":["#)?;
    write_vehicles(out, solution, moves)?;
    out.write_all(b"]")?;
    if let Some(compared) = compared {
        out.write_all(br#","compare":"#)?;
        write(out, compared, None, moves)?;
    }
    out.write_all(b"}")
}

fn write_vehicles(out: &mut impl Write, solution: &Solution, moves: bool) -> io::Result<()> {
    let board = &solution.board;
    let labels = board.labels(&board.cells());
    let strings = solution
        .plan()
        .filter(|_| moves)
        .map(|plan| plan.move_strings());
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
