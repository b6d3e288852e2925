//! The paper's argument in one board's numbers: front, back, f*max and V*.

use super::{Animation, ExplanationStep, Term};
use crate::scene::explain::Banner;
use crate::scene::file::{Overlay, Topic};
use crate::scene::planned::{Highlight, Ink, Mark, Terms};
use crate::sorting::analysis::{Analysis, Delay, starts_blocked};
use crate::sorting::model::{Board, Color};
use crate::support::words::{counted, grouped};

/// The steps up to the bound, for a board that is not sorted.
pub fn steps(board: &Board, analysis: &Analysis, terms: Terms) -> Vec<ExplanationStep> {
    let mut steps = Vec::new();
    if board.rows() > 1 && !analysis.is_normal() {
        steps.extend(surroundings(analysis, terms));
    }
    if let Some(vehicle) = example(analysis) {
        steps.extend(counting(board, analysis, terms, vehicle));
    }
    steps.push(critical(board, analysis, terms));
    steps.push(delay(board, analysis, terms));
    steps
}

pub fn all_values() -> [Highlight; 2] {
    [Overlay::Critical, Overlay::FValues].map(Highlight::Overlay)
}

/// The sum that gives `ticks`, which are f*max + V*, or one more to come back to the bottom row.
pub fn theorem(analysis: &Analysis, terms: Terms, ticks: u32) -> Vec<Term> {
    let f_max = analysis.f_max();
    let v = analysis.v();
    let extra = if ticks > f_max + v { " + 1" } else { "" };
    vec![
        Term::new(terms.pick("slowest", "f*max"), Ink::Critical),
        Term::plain(" + "),
        Term::new(terms.pick("extra tick", "V*"), Ink::S),
        Term::plain(format!("{extra} = ")),
        Term::new(grouped(f_max), Ink::Critical),
        Term::plain(" + "),
        Term::new(grouped(v), Ink::S),
        Term::plain(format!("{extra} = {}", grouped(ticks))),
    ]
}

/// S and the anchors, on a start that is not normal.
fn surroundings(analysis: &Analysis, terms: Terms) -> Vec<ExplanationStep> {
    let zone = |columns| {
        Highlight::Mark(Mark::Span {
            columns,
            name: terms.pick("passing zone", "S").to_owned(),
            ink: Ink::S,
        })
    };
    let zone = Vec::from_iter(analysis.s().map(zone));
    let anchors = zone.iter().cloned().chain(
        terms
            .are_symbols
            .then_some(Highlight::Overlay(Overlay::Anchors)),
    );
    let anchors = Vec::from_iter(anchors);
    let [on_passing, on_queues] = match (analysis.s(), terms.are_symbols) {
        (None, false) => [
            "No car has the other colour between itself and its exit, so nobody has to pass.",
            "With nobody to pass, every second car can take the spare row. So no queue counts.",
        ],
        (None, true) => [
            "No car has the other colour between itself and its exit, so nobody has to pass. The stretch S, where cars must pass, is empty.",
            "The last car of each colour is its anchor. From there on, every second car can take the spare row, so no queue forms.",
        ],
        (Some(_), false) => [
            "Cars must pass the other colour only in the zone from the last red car to the last blue one. There each colour needs a row to itself.",
            "Outside the zone, every second car can take the spare row. So a queue counts only for a car that must pass.",
        ],
        (Some(_), true) => [
            "The colours must pass each other only in S, from the last red car to the last blue one. There each colour needs a row to itself.",
            "The nearest cars outside S are the anchors. From there on, every second car can take the spare row, so no queue forms.",
        ],
    };
    vec![
        ExplanationStep::new(Topic::S, on_passing).showing(zone),
        ExplanationStep::new(Topic::Anchors, on_queues).showing(anchors),
    ]
}

/// The critical vehicle with the most to show: one whose back counts, and that V* is about.
fn example(analysis: &Analysis) -> Option<usize> {
    let values = analysis.values();
    let critical = (0..values.len()).filter(|&vehicle| values[vehicle].critical);
    critical.max_by_key(|&vehicle| {
        let value = values[vehicle];
        let is_blocked = analysis.delay == Delay::Blocked(vehicle);
        (value.f > value.front, is_blocked)
    })
}

fn counting(
    board: &Board,
    analysis: &Analysis,
    terms: Terms,
    vehicle: usize,
) -> Vec<ExplanationStep> {
    let value = analysis.values()[vehicle];
    let color = board.vehicles()[vehicle].color;
    let name = board.name(color);
    let queue = terms.pick("queue", "back");

    let counts_back = board.rows() == 1 || analysis.in_s(board.vehicles()[vehicle].cell.column);
    let lit = |back: u32| {
        [Highlight::Counting {
            vehicle,
            front: value.front,
            back,
        }]
    };
    let step = |topic: Topic, text: String, worth: u32, back: u32| {
        let step = ExplanationStep::new(topic, text).about(vehicle);
        step.worth(worth).showing(lit(back))
    };
    let front = [
        Term::plain(terms.pick("ticks = ", "f = ")),
        Term::new(terms.pick("to go ", "front "), Ink::Front),
        Term::new(grouped(value.front), Ink::Front),
    ];
    let back = [
        Term::plain(" + "),
        Term::new(format!("{queue} "), Ink::Back),
        Term::new(grouped(value.back), Ink::Back),
    ];

    let text = format!(
        "Take the {name} car in lane {}. Its {} the lanes up to its exit that hold no {name} car. It must move once for each: {}.",
        grouped(board.vehicles()[vehicle].cell.column),
        terms.pick("lanes to go are", "front is"),
        counted(value.front, "tick"),
    );
    let first = step(Topic::Front, text, value.front, 0).writing(front.to_vec());
    let mut steps = vec![first.doing(Animation::CountFront)];
    if !counts_back {
        let text = terms.pick(
            format!(
                "It has nobody to pass, so no queue counts for it. It needs {}.",
                counted(value.f, "tick")
            ),
            format!(
                "Outside S no queue waits for it, so its front is all that counts. Its f is {}.",
                grouped(value.f)
            ),
        );
        steps.push(step(Topic::Sum, text, value.f, 0).writing(front.to_vec()));
        return steps;
    }
    let text = match value.back {
        0 => {
            format!("Its {queue} is the {name} cars behind it, further from the exit. It has none.")
        }
        cars => format!(
            "Its {queue} is the {name} cars behind it, further from the exit. Each finishes a tick later at best: {} more.",
            counted(cars, "tick"),
        ),
    };
    let mut formula = [front, back].concat();
    let second = step(Topic::Back, text, value.back, value.back).writing(formula.clone());
    steps.push(second.doing(Animation::CountBack));
    steps.extend((value.back > 0).then(|| pass(board, vehicle, lit(value.back))));
    formula.push(Term::plain(format!(" = {}", grouped(value.f))));
    let text = format!(
        "{} It and its queue need at least {}.",
        terms.pick(
            "Lanes to go plus queue are the car's ticks.",
            "Front plus back is the car's f."
        ),
        counted(value.f, "tick")
    );
    steps.push(step(Topic::Sum, text, value.f, value.back).writing(formula));
    steps
}

/// Why the queue behind `vehicle` cannot drive two abreast.
fn pass(board: &Board, vehicle: usize, lit: [Highlight; 1]) -> ExplanationStep {
    let color = board.vehicles()[vehicle].color;
    let mut others =
        (0..board.vehicles().len()).filter(|&other| board.vehicles()[other].color != color);
    let hindmost = if color == Color::RED {
        others.next_back()
    } else {
        others.next()
    };
    let Some(hindmost) = hindmost.filter(|_| board.rows() > 1) else {
        let text = "With a single row, the queue cannot drive two abreast, so its cars get going one at a time.";
        return ExplanationStep::new(Topic::Pass, text)
            .about(vehicle)
            .showing(lit);
    };
    let [name, other] = [color, board.vehicles()[hindmost].color].map(|color| board.name(color));
    let text = format!(
        "Alone, a queue would drive two abreast. But each of these {name} cars must pass the last {other} one, which leaves a single row free. So they get by one at a time."
    );
    let badge = Mark::note(hindmost, "all must pass this", Ink::Back);
    let step = ExplanationStep::new(Topic::Pass, text)
        .about(vehicle)
        .showing([&lit[..], &[Highlight::Mark(badge)]].concat());
    step.on(Banner::Passing { color, ticks: 0.0 })
        .doing(Animation::Passing)
}

fn f_max_terms(analysis: &Analysis, terms: Terms) -> Vec<Term> {
    let text = format!(
        "{} = {}",
        terms.pick("slowest", "f*max"),
        grouped(analysis.f_max())
    );
    vec![Term::new(text, Ink::Critical)]
}

fn critical(board: &Board, analysis: &Analysis, terms: Terms) -> ExplanationStep {
    let outside = if board.rows() > 1 && !analysis.is_normal() {
        terms.pick(
            " A car with nobody to pass adds no queue.",
            " Outside S, f is the front alone.",
        )
    } else {
        ""
    };
    let most = grouped(analysis.f_max());
    let text = terms.pick(
        format!("Count every car's ticks, each towards its own exit.{outside} The ringed cars need the most, {most}, and so are the slowest."),
        format!("Count f for every car, each towards its own exit.{outside} The largest, {most}, is f*max. A car that has it is critical."),
    );
    ExplanationStep::new(Topic::Critical, text)
        .worth(analysis.f_max())
        .showing(all_values())
        .writing(f_max_terms(analysis, terms))
}

fn delay(board: &Board, analysis: &Analysis, terms: Terms) -> ExplanationStep {
    let (extra, slowest) = (terms.pick("extra tick", "V*"), terms.said("slowest"));
    let mut highlights = all_values().to_vec();
    let mut formula = f_max_terms(analysis, terms);
    formula.push(Term::plain(",   "));
    formula.push(Term::new(format!("{extra} = {}", analysis.v()), Ink::S));
    let step = |text: String| ExplanationStep::new(Topic::Delay, text).worth(analysis.v());
    if board.rows() == 1 {
        let text = terms.pick(
            "On one row, a slowest car can always set off at once, so there is no extra tick.",
            "V* is a tick that a critical car may lose at the start. On one row it can always set off at once, so V* is 0.",
        );
        return step(text.to_owned()).showing(highlights).writing(formula);
    }
    let mut critical =
        (0..board.vehicles().len()).filter(|&vehicle| analysis.values()[vehicle].critical);
    let blocked = critical
        .clone()
        .find(|&vehicle| starts_blocked(board, vehicle));
    let reason = match analysis.delay {
        Delay::BothCritical => {
            "Here both colours have a slowest car, and one colour must spend a tick changing row"
                .to_owned()
        }
        Delay::Blocked(vehicle) => {
            let blocked = board.vehicles()[vehicle];
            let heading = blocked.color.heading();
            let ahead = heading.map(|heading| blocked.cell.after(heading));
            highlights.extend(ahead.map(|cell| Highlight::Mark(Mark::Cell { cell, ink: Ink::S })));
            format!(
                "Here the slowest {} car in column {} must wait, as the next cell on its way is taken",
                board.name(blocked.color),
                grouped(blocked.cell.column)
            )
        }
        Delay::None if analysis.s().is_none() => {
            "Here each has an empty cell to go to, and nobody must make way".to_owned()
        }
        Delay::None => {
            let first = critical.next();
            let color = first.map_or(Color::RED, |vehicle| board.vehicles()[vehicle].color);
            format!(
                "Here only {} has a slowest car, whose next cell is empty, so {} can be the one to change row",
                board.name(color),
                board.name(analysis.lifted)
            )
        }
    };
    let rule = terms.pick(
        "There is one extra tick if a slowest car cannot set off at once.",
        "V* is 1 if a critical car must lose the first tick, and else 0.",
    );
    let text = format!("{rule} {reason}.");
    let both = match analysis.s() {
        Some(_) => format!("both colours have a {slowest} car"),
        None => format!("{slowest} cars must pass each other"),
    };
    let notes = vec![
        condition(
            &format!("{extra} = 1 if "),
            &both,
            analysis.delay == Delay::BothCritical,
        ),
        condition(
            "or if ",
            &format!("a {slowest} car starts blocked"),
            blocked.is_some(),
        ),
    ];
    let step = ExplanationStep {
        vehicle: blocked,
        ..step(text)
    };
    step.showing(highlights).noting(formula, notes)
}

fn condition(lead: &str, words: &str, holds: bool) -> Vec<Term> {
    let answer = if holds {
        Term::new("yes", Ink::S)
    } else {
        Term::plain("no")
    };
    vec![Term::new(format!("{lead}{words}:  "), Ink::Muted), answer]
}
