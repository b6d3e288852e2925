//! The steps in which the run plays, and is measured against the bound.

use super::{Animation, ExplanationStep, Term};
use crate::scene::explain::Banner;
use crate::scene::file::{Overlay, Topic};
use crate::scene::planned::{Highlight, Ink, Method, PlannedScene, Run, Terms, telling};
use crate::sorting::analysis::Analysis;
use crate::sorting::model::Color;
use crate::sorting::planner::{Phase, Plan, Sweep};
use crate::support::words::{counted, grouped};

/// From the start of the run to its result. The `bound` stays on the banner.
pub fn steps(planned: &PlannedScene, terms: Terms, bound: &[Term]) -> Vec<ExplanationStep> {
    let mut steps = Vec::from_iter(traffic(planned));
    match &planned.runs[..] {
        _ if planned.ticks() == 0 => {}
        [first, second] => {
            let text = format!(
                "Now two methods run on the same clock: {} and {}.",
                first.name(),
                second.name()
            );
            steps.push(
                ExplanationStep::new(Topic::Compare, text)
                    .doing(Animation::Run(0..=planned.ticks())),
            );
        }
        [run] if run.has_phases() => steps.extend(phases(run, terms)),
        runs => steps.push(
            ExplanationStep::new(Topic::Run, plain_run(&runs[0]))
                .doing(Animation::Run(0..=planned.ticks())),
        ),
    }
    let with_bound = |step: ExplanationStep| {
        step.showing([Highlight::Overlay(Overlay::Critical)])
            .writing(bound.to_vec())
    };
    let mut steps: Vec<ExplanationStep> = steps.into_iter().map(with_bound).collect();
    add_countdown(planned, terms, &mut steps);
    let at_the_end = Animation::Run(planned.ticks()..=planned.ticks());
    let fit = telling::tightest_fit(planned, &planned.runs[0]);
    steps.extend(fit.map(|(_, text)| {
        ExplanationStep::new(Topic::Fit, text)
            .writing(bound.to_vec())
            .doing(at_the_end)
    }));
    steps.extend(result(planned, terms, bound));
    steps
}

/// Why the sweep ends on time. A run that is not the paper's own gets the argument before it, without live numbers.
fn add_countdown(planned: &PlannedScene, terms: Terms, steps: &mut Vec<ExplanationStep>) {
    let run = &planned.runs[0];
    let Some(analysis) = run
        .solution
        .analysis()
        .filter(|analysis| analysis.is_normal())
    else {
        return;
    };
    let step = |opening: &str, largest: u32| {
        let most = grouped(largest);
        let text = terms.pick(
            format!("{opening} each colour has a row to itself, count the ticks again: the slowest car needs {most}. Nothing blocks it any more, so that number falls by 1 in every tick."),
            format!("{opening} the rows are split, a car's live f is its empty cells ahead plus its back, or 0 once parked. The largest, {most}, is never blocked, and falls by 1 a tick."),
        );
        ExplanationStep::new(Topic::Countdown, text).worth(largest)
    };
    match steps
        .iter()
        .position(|step| step.topic == Topic::Sweep)
        .filter(|_| run.counts_down())
    {
        Some(sweep) => {
            let live = |step: ExplanationStep| {
                step.showing([Highlight::LiveF])
                    .on(Banner::Countdown(terms))
            };
            steps[sweep] = live(steps[sweep].clone());
            steps.insert(
                sweep,
                live(step("Now that", run.ticks() - 1).doing(Animation::Run(1..=1))),
            );
        }
        None => steps.insert(
            0,
            step(
                "In the fastest plan, once",
                analysis.f_max() + analysis.v() - 1,
            ),
        ),
    }
}

fn traffic(planned: &PlannedScene) -> Option<ExplanationStep> {
    let undisturbed = planned.runs[0]
        .undisturbed
        .as_ref()
        .and(planned.runs[0].planned_makespan())?;
    let traffic = &planned.scene.traffic;
    let stalls = match traffic.stalls.len() as u64 {
        0 => None,
        1 => Some("a car will stall".to_owned()),
        stalls => Some(format!("there will be {}", counted(stalls, "stall"))),
    };
    let hesitation =
        (traffic.hesitation > 0.0).then(|| "cars will hesitate now and then".to_owned());
    let troubles: Vec<String> = stalls.into_iter().chain(hesitation).collect();
    let text = format!(
        "Undisturbed, this run takes {}. But {}.",
        counted(undisturbed, "tick"),
        troubles.join(", and ")
    );
    Some(ExplanationStep::new(Topic::Traffic, text).worth(undisturbed))
}

fn plain_run(run: &Run) -> &'static str {
    match run.method {
        Method::Paper | Method::Distributed | Method::Abreast => {
            "Now every car moves on whenever its next cell is empty, until it is home."
        }
        Method::Search => "Now the best plan that the search has found.",
        Method::Rule(_) => "Now each car obeys the local rule, and decides from what it can see.",
        Method::Try => "Now your run.",
        Method::Imported => "Now the imported plan.",
    }
}

fn phases(run: &Run, terms: Terms) -> Vec<ExplanationStep> {
    let stretches = run.moves().phases().into_iter();
    let step = |(phase, ticks): (Phase, std::ops::Range<u32>)| {
        let split_lead = terms.pick("First,", "The row split:");
        let (topic, lead, text) = match phase {
            Phase::RowSplit if matches!(run.method, Method::Abreast) => {
                (Topic::Split, split_lead, layout(run))
            }
            Phase::RowSplit => (Topic::Split, split_lead, split(run)),
            Phase::Sweep => (
                Topic::Sweep,
                terms.pick("Now", "The sweep:"),
                "every car moves on whenever its next cell is empty".to_owned(),
            ),
            Phase::Return => (
                Topic::Return,
                terms.pick("Last,", "The return:"),
                "the cars that went up come back down".to_owned(),
            ),
            Phase::Sorted | Phase::Stopped => return None,
        };
        Some(
            ExplanationStep::new(topic, format!("{lead} {text}."))
                .doing(Animation::Run(ticks.start..=ticks.end)),
        )
    };
    stretches.filter_map(step).collect()
}

/// The rows that each colour takes in a plan of `abreast`.
fn layout(run: &Run) -> String {
    let sweep = run.solution.plan().and_then(Plan::sweep);
    let of_color = |color: Color| {
        let queues = sweep.into_iter().flat_map(Sweep::queues);
        let own = queues.filter(|queue| queue.color == color);
        let rows: Vec<String> = own.map(|queue| queue.row.to_string()).collect();
        let name = run.board().name(color);
        match rows.split_last()? {
            (only, []) => Some(format!("{name} takes row {only}")),
            (last, others) => Some(format!(
                "{name} takes rows {} and {last}",
                others.join(", ")
            )),
        }
    };
    let parts: Vec<String> = [Color::RED, Color::BLUE]
        .into_iter()
        .filter_map(of_color)
        .collect();
    format!(
        "{}. Each car sets off as soon as it is in its row",
        parts.join(", and ")
    )
}

fn split(run: &Run) -> String {
    let analysis = run.solution.analysis();
    let lifted = analysis.and_then(|analysis| telling::lifted_color(run, analysis));
    let is_normal = analysis.is_some_and(Analysis::is_normal);
    let is_critical = |color: Color| {
        let values = analysis.into_iter().flat_map(Analysis::values);
        let mut pairs = values.zip(run.solution.board.vehicles());
        pairs.any(|(value, vehicle)| value.critical && vehicle.color == color)
    };
    let name = |color: Color| run.board().name(color);
    match lifted.map(|color| (color, name(color))) {
        _ if matches!(run.method, Method::Distributed) => format!(
            "by the local rule, every {} car moves to the spare row",
            name(Color::BLUE)
        ),
        Some((color, name)) if is_normal && !is_critical(color) => {
            format!(
                "no {name} car is among the slowest, so {name} can afford a tick to move to the spare row. Now the colours can pass"
            )
        }
        Some((_, name)) if is_normal => {
            format!("{name} moves to the spare row, so that the colours can pass")
        }
        Some((_, name)) => {
            format!(
                "where the colours must pass, {name} moves to the spare row. Elsewhere, cars spread over both rows"
            )
        }
        None => "the cars spread over both rows".to_owned(),
    }
}

/// The step on how the run ended. A board without any run to show has only a word on why.
pub fn result(planned: &PlannedScene, terms: Terms, bound: &[Term]) -> Option<ExplanationStep> {
    let run = &planned.runs[0];
    let Some((makespan, gap)) = run.makespan().zip(run.gap()) else {
        let step = ExplanationStep::new(Topic::Run, telling::outcome(run)).writing(bound.to_vec());
        return Some(step.doing(Animation::Run(planned.ticks()..=planned.ticks())));
    };
    let ticks = counted(makespan, "tick");
    let is_tight = run.solution.is_optimal();
    let cost = run
        .planned_makespan()
        .filter(|&planned| planned != makespan && run.undisturbed.is_some());
    let mut text = match (gap, cost) {
        _ if makespan == 0 => terms
            .pick("So the minimum is 0 ticks.", "The makespan is 0 ticks.")
            .to_owned(),
        (_, Some(planned)) => format!(
            "Sorted in {ticks}: {} than without the traffic.",
            telling::delay(makespan, planned)
        ),
        (0, None) if run.undisturbed.is_some() => {
            format!("Sorted in {ticks}. The traffic cost nothing, and no plan is faster.")
        }
        (0, None) => format!(
            "Sorted in {ticks}. That is the {}: no plan is faster.",
            terms.pick("minimum", "makespan, and it meets the bound")
        ),
        (gap, None) if is_tight => format!(
            "Sorted in {ticks}, {} more than the best plan needs.",
            grouped(gap)
        ),
        (gap, None) => format!(
            "Sorted in {ticks}, {} above the bound. The true minimum is not known: it is from {} to {}.",
            grouped(gap),
            grouped(makespan - gap),
            grouped(run.solution.makespan().unwrap_or(makespan).min(makespan)),
        ),
    };
    if let Some(units) = planned.scene.units_in_force().filter(|_| makespan > 0) {
        text += &format!(" On the road it takes {}.", units.cost(makespan));
    }
    if let Some(second) = planned.runs.get(1) {
        let theirs = second
            .makespan()
            .map_or("does not sort the board".to_owned(), |ticks| {
                format!("takes {}", grouped(ticks))
            });
        let least = grouped(makespan - gap);
        text = format!(
            "{} takes {ticks}, and {} {theirs}. No plan can take fewer than {least}.",
            telling::capitalized(run.name()),
            second.name()
        );
    }
    let makespan_term = Term::new(
        format!(
            "{} {}",
            terms.pick("sorted in", "makespan"),
            grouped(makespan)
        ),
        if gap == 0 { Ink::Good } else { Ink::Plain },
    );
    let formula = match gap {
        0 if bound.is_empty() => vec![makespan_term],
        0 => [
            bound,
            &[
                Term::plain(" = "),
                Term::new(terms.pick("minimum", "makespan"), Ink::Good),
            ],
        ]
        .concat(),
        _ => [bound, &[Term::plain(",   "), makespan_term]].concat(),
    };
    Some(
        ExplanationStep::new(Topic::Result, text)
            .worth(makespan)
            .writing(formula)
            .doing(Animation::Leave),
    )
}
