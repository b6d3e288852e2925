//! The paper's argument in one board's numbers: front, back, f*max and V*.

use super::{Animation, ExplanationStep, Term};
use crate::scene::explain::Banner;
use crate::scene::file::{Overlay, Topic};
use crate::scene::planned::{Highlight, Ink, Mark};
use crate::sorting::analysis::{Analysis, Delay, starts_blocked};
use crate::sorting::model::{Board, Color};
use crate::support::words::{counted, grouped};

/// The steps up to the bound, for a board that is not sorted.
pub fn steps(board: &Board, analysis: &Analysis) -> Vec<ExplanationStep> {
    let mut steps = Vec::new();
    if board.rows() > 1 && !analysis.is_normal() {
        steps.extend(surroundings(analysis));
    }
    if let Some(vehicle) = example(analysis) {
        steps.extend(counting(board, analysis, vehicle));
    }
    steps.push(critical(board, analysis));
    steps.push(delay(board, analysis));
    steps
}

pub fn all_values() -> [Highlight; 2] {
    [Overlay::Critical, Overlay::FValues].map(Highlight::Overlay)
}

/// The sum that gives `ticks`, which are f*max + V*, or one more to come back to the bottom row.
pub fn theorem(analysis: &Analysis, ticks: u32) -> Vec<Term> {
    let f_max = analysis.f_max();
    let v = analysis.v();
    let extra = if ticks > f_max + v { " + 1" } else { "" };
    vec![
        Term::new("f*max", Ink::Critical),
        Term::plain(" + "),
        Term::new("V*", Ink::S),
        Term::plain(format!("{extra} = ")),
        Term::new(grouped(f_max), Ink::Critical),
        Term::plain(" + "),
        Term::new(grouped(v), Ink::S),
        Term::plain(format!("{extra} = {}", grouped(ticks))),
    ]
}

/// S and the anchors, on a start that is not normal.
fn surroundings(analysis: &Analysis) -> Vec<ExplanationStep> {
    let s = Highlight::Overlay(Overlay::S);
    let anchors = Highlight::Overlay(Overlay::Anchors);
    if analysis.s().is_none() {
        return vec![
            ExplanationStep::new(Topic::S, "No red car has a blue one to its right, so nobody has to pass. The stretch S, where cars must pass, is empty."),
            ExplanationStep::new(Topic::Anchors, "The last car of each colour is its anchor. From there on, every second car can take the spare row, so no queue forms.").showing([anchors]),
        ];
    }
    vec![
        ExplanationStep::new(Topic::S, "The colours must pass each other only in S, from the leftmost red car to the rightmost blue one. There each colour needs a row to itself.").showing([s.clone()]),
        ExplanationStep::new(Topic::Anchors, "The nearest cars outside S are the anchors. From there on, every second car can take the spare row, so no queue forms.").showing([s, anchors]),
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

fn counting(board: &Board, analysis: &Analysis, vehicle: usize) -> Vec<ExplanationStep> {
    let value = analysis.values()[vehicle];
    let color = board.vehicles()[vehicle].color;
    let name = board.name(color);
    let [ahead, behind] = if color == Color::BLUE {
        ["left", "right"]
    } else {
        ["right", "left"]
    };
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
        Term::plain("f = "),
        Term::new("front ", Ink::Front),
        Term::new(grouped(value.front), Ink::Front),
    ];
    let back = [
        Term::plain(" + "),
        Term::new("back ", Ink::Back),
        Term::new(grouped(value.back), Ink::Back),
    ];

    let text = format!(
        "Take the ringed {name} car. Its front is the columns to its {ahead} that hold no {name} car. It must move once for each: {}.",
        counted(value.front, "tick"),
    );
    let first = step(Topic::Front, text, value.front, 0).writing(front.to_vec());
    let mut steps = vec![first.doing(Animation::CountFront)];
    if !counts_back {
        let text = format!(
            "Outside S no queue waits for it, so its front is all that counts. Its f is {}.",
            grouped(value.f)
        );
        steps.push(step(Topic::Sum, text, value.f, 0).writing(front.to_vec()));
        return steps;
    }
    let text = match value.back {
        0 => format!(
            "Its back is the {name} cars to its {behind}, which would have to queue. It has none."
        ),
        cars => format!(
            "Its back is the {name} cars to its {behind}. They queue behind it, and each finishes a tick later at best: {} more.",
            counted(cars, "tick"),
        ),
    };
    let mut terms = [front, back].concat();
    let second = step(Topic::Back, text, value.back, value.back).writing(terms.clone());
    steps.push(second.doing(Animation::CountBack));
    steps.extend((value.back > 0).then(|| pass(board, vehicle, lit(value.back))));
    terms.push(Term::plain(format!(" = {}", grouped(value.f))));
    let text = format!(
        "Front plus back is the car's f. It and its queue need at least {}.",
        counted(value.f, "tick")
    );
    steps.push(step(Topic::Sum, text, value.f, value.back).writing(terms));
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
        "Alone, a queue would drive two abreast. But each of these {name} cars must pass the hindmost {other} one, which leaves a single row free. So they get by one at a time."
    );
    let badge = Mark::note(hindmost, "all must pass this", Ink::Back);
    let step = ExplanationStep::new(Topic::Pass, text)
        .about(vehicle)
        .showing([&lit[..], &[Highlight::Mark(badge)]].concat());
    step.on(Banner::Passing { color, ticks: 0.0 })
        .doing(Animation::Passing)
}

fn f_max_terms(analysis: &Analysis) -> Vec<Term> {
    let text = format!("f*max = {}", grouped(analysis.f_max()));
    vec![Term::new(text, Ink::Critical)]
}

fn critical(board: &Board, analysis: &Analysis) -> ExplanationStep {
    let counted = example(analysis).map(|vehicle| board.vehicles()[vehicle].color);
    let other = if counted == Some(Color::RED) {
        Color::BLUE
    } else {
        Color::RED
    };
    let mirrored = if board.has_color(other) {
        format!(", with left and right swapped for {}", board.name(other))
    } else {
        String::new()
    };
    let outside = if board.rows() > 1 && !analysis.is_normal() {
        " Outside S, f is the front alone."
    } else {
        ""
    };
    let text = format!(
        "Count f for every car{mirrored}.{outside} The largest, {}, is f*max. A car that has it is critical.",
        grouped(analysis.f_max()),
    );
    ExplanationStep::new(Topic::Critical, text)
        .worth(analysis.f_max())
        .showing(all_values())
        .writing(f_max_terms(analysis))
}

fn delay(board: &Board, analysis: &Analysis) -> ExplanationStep {
    let mut highlights = all_values().to_vec();
    let mut terms = f_max_terms(analysis);
    terms.push(Term::plain(",   "));
    terms.push(Term::new(format!("V* = {}", analysis.v()), Ink::S));
    let step = |text: String| ExplanationStep::new(Topic::Delay, text).worth(analysis.v());
    if board.rows() == 1 {
        let text = "V* is a tick that a critical car may lose at the start. On one row it can always set off at once, so V* is 0.";
        return step(text.to_owned()).showing(highlights).writing(terms);
    }
    let mut critical =
        (0..board.vehicles().len()).filter(|&vehicle| analysis.values()[vehicle].critical);
    let blocked = critical
        .clone()
        .find(|&vehicle| starts_blocked(board, vehicle));
    let reason = match analysis.delay {
        Delay::BothCritical => {
            "Here both colours have a critical car, and one colour must spend a tick changing row"
                .to_owned()
        }
        Delay::Blocked(vehicle) => {
            let blocked = board.vehicles()[vehicle];
            let heading = blocked.color.heading();
            let ahead = heading.map(|heading| blocked.cell.after(heading));
            highlights.extend(ahead.map(|cell| Highlight::Mark(Mark::Cell { cell, ink: Ink::S })));
            format!(
                "Here the critical {} car in column {} must wait, as the next cell on its way is taken",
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
                "Here only {} is critical, and its next cell is empty, so {} can be the one to change row",
                board.name(color),
                board.name(analysis.lifted)
            )
        }
    };
    let text = format!("V* is 1 if a critical car must lose the first tick, and else 0. {reason}.");
    let both = if analysis.s().is_some() {
        "both colours have a critical car"
    } else {
        "critical cars must pass each other"
    };
    let taken = "a critical car's next cell is taken";
    let notes = vec![
        condition("V* = 1 if ", both, analysis.delay == Delay::BothCritical),
        condition("or if ", taken, blocked.is_some()),
    ];
    let step = ExplanationStep {
        vehicle: blocked,
        ..step(text)
    };
    step.showing(highlights).noting(terms, notes)
}

fn condition(lead: &str, words: &str, holds: bool) -> Vec<Term> {
    let answer = if holds {
        Term::new("yes", Ink::S)
    } else {
        Term::plain("no")
    };
    vec![Term::new(format!("{lead}{words}:  "), Ink::Muted), answer]
}
