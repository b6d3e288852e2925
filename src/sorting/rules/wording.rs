//! Clauses and moves in words.

use super::{
    format::{Clause, Condition, ViewPlace},
    local::Go,
};

/// A clause in words, such as "blue, fresh: go up, then be started".
pub fn clause(clause: &Clause) -> String {
    let when = if clause.when.is_empty() {
        "otherwise".to_owned()
    } else {
        joined(&clause.when, ", ")
    };
    let go = match clause.go {
        Go::Wait => "wait".to_owned(),
        go => format!("go {}", direction(go)),
    };
    match &clause.then {
        Some(state) => format!("{when}: {go}, then be {state}"),
        None => format!("{when}: {go}"),
    }
}

pub fn direction(go: Go) -> &'static str {
    match go {
        Go::Wait => "nowhere",
        Go::Ahead => "ahead",
        Go::Back => "back",
        Go::Up => "up",
        Go::Down => "down",
        Go::Aside => "aside",
    }
}

fn joined(conditions: &[Condition], separator: &str) -> String {
    let parts: Vec<String> = conditions.iter().map(condition).collect();
    parts.join(separator)
}

fn condition(written: &Condition) -> String {
    match *written {
        Condition::Red => "red".to_owned(),
        Condition::Blue => "blue".to_owned(),
        Condition::Row(row) => format!("on row {row}"),
        Condition::InLane => "in lane".to_owned(),
        Condition::State(ref name) => name.clone(),
        Condition::EvenColumn => "in an even column".to_owned(),
        Condition::OddColumn => "in an odd column".to_owned(),
        Condition::Chance(probability) => format!("with chance {probability}"),
        Condition::Empty(at) => format!("space {}", place(at)),
        Condition::Wall(at) => format!("wall {}", place(at)),
        Condition::Own(at) => format!("own colour {}", place(at)),
        Condition::Other(at) => format!("other colour {}", place(at)),
        Condition::Car(at) => format!("car {}", place(at)),
        Condition::Not(ref inner) if inner.look().is_some() => format!("no {}", condition(inner)),
        Condition::Not(ref inner) => format!("not {}", condition(inner)),
        Condition::Any(ref parts) => format!("({})", joined(parts, " or ")),
        Condition::All(ref parts) => format!("({})", joined(parts, " and ")),
    }
}

fn place(place: ViewPlace) -> String {
    let in_row = |row: &str, ahead: i32| match ahead {
        0 => row.to_owned(),
        1.. => format!("{row} {ahead} ahead"),
        _ => format!("{row} {} behind", -ahead),
    };
    match place {
        ViewPlace::Ahead(1) => "just ahead".to_owned(),
        ViewPlace::Behind(1) => "just behind".to_owned(),
        ViewPlace::Ahead(columns) => format!("{columns} ahead"),
        ViewPlace::Behind(columns) => format!("{columns} behind"),
        ViewPlace::Above(ahead) => in_row("above", ahead),
        ViewPlace::Below(ahead) => in_row("below", ahead),
        ViewPlace::Beside(ahead) => in_row("beside", ahead),
        ViewPlace::Column(ahead) => in_row("in the column", ahead),
        ViewPlace::Anywhere => "in sight".to_owned(),
        ViewPlace::AnywhereAhead => "in sight ahead".to_owned(),
        ViewPlace::AnywhereBehind => "in sight behind".to_owned(),
    }
}
