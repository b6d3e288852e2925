//! Why a run takes as long as it does, as a list of short steps that can be printed or pictured.

mod paper;
mod running;
mod step;
#[cfg(test)]
mod tests;

pub use step::{Animation, Banner, ExplanationStep, Term};

use crate::scene::file::Topic;
use crate::scene::planned::{Highlight, Ink, Mark, PlannedScene, telling};
use crate::sorting::analysis::{BoundKind, Exhibit};
use crate::sorting::model::Board;
use crate::support::words::{counted, grouped};

#[derive(Clone, Debug)]
pub struct Explanation {
    pub steps: Vec<ExplanationStep>,
}

impl Explanation {
    pub fn of(planned: &PlannedScene) -> Self {
        let mut steps = vec![goal(planned)];
        let solution = &planned.runs[0].solution;
        match solution.lower_bound() {
            None => {
                let reason = solution.reason().unwrap_or_default();
                steps.push(ExplanationStep::new(
                    Topic::Bound,
                    format!("No plan can sort this board: {reason}."),
                ));
            }
            Some(0) => {
                let text = if planned.board.vehicles().is_empty() {
                    "The road is empty, so there is nothing to sort."
                } else {
                    "Every car is in its place already, so no tick is needed."
                };
                steps.push(ExplanationStep::new(Topic::Bound, text).worth(0));
                steps.extend(running::result(planned, &[]));
            }
            Some(_) => {
                steps.push(rule(&planned.board));
                let bound = reasoning(planned, &mut steps);
                steps.extend(running::steps(planned, &bound));
            }
        }
        for wording in &planned.scene.video.wording {
            for step in steps.iter_mut().filter(|step| step.topic == wording.step) {
                step.text = match step.value {
                    Some(value) => wording.text.replace("{value}", &grouped(value)),
                    None => wording.text.clone(),
                };
            }
        }
        Self { steps }
    }
}

fn goal(planned: &PlannedScene) -> ExplanationStep {
    let is_solvable = planned.runs[0].solution.lower_bound().is_some();
    let text = telling::goal(planned)
        + if is_solvable {
            " How few ticks can that take?"
        } else {
            ""
        };
    let step = ExplanationStep::new(Topic::Goal, text);
    let title = planned.scene.title.trim();
    if title.is_empty() {
        step
    } else {
        step.on(Banner::Title(title.to_owned()))
    }
}

fn rule(board: &Board) -> ExplanationStep {
    let text = "In a tick, each car may move to a neighbouring cell, but only one that is empty already and that no other car takes. So a queue starts one car at a time.";
    let has_trucks =
        board.goal().is_road() && board.vehicles().iter().any(|vehicle| vehicle.period > 1);
    let trucks = if has_trucks {
        " A truck also rests after each move."
    } else {
        ""
    };
    ExplanationStep::new(Topic::Rule, format!("{text}{trucks}"))
        .on(Banner::Queue { ticks: 0.0 })
        .doing(Animation::Queue)
}

/// Adds the steps that lead to the bound, and gives the formula that they end on.
fn reasoning(planned: &PlannedScene, steps: &mut Vec<ExplanationStep>) -> Vec<Term> {
    let run = &planned.runs[0];
    let solution = &run.solution;
    let bound = solution.bound;
    let ticks = counted(bound.ticks, "tick");
    if let Some(analysis) = solution.analysis() {
        steps.extend(paper::steps(&planned.board, analysis));
        if bound.kind == BoundKind::Paper {
            let formula = paper::theorem(analysis);
            let text = format!("Add them up: no plan can take fewer than f*max + V* = {ticks}.");
            let step = ExplanationStep::new(Topic::Bound, text)
                .worth(bound.ticks)
                .showing(paper::all_values());
            steps.push(step.writing(formula.clone()));
            return formula;
        }
    }
    let formula = vec![
        Term::new("lower bound", Ink::Critical),
        Term::plain(format!(" = {}", grouped(bound.ticks))),
    ];
    let evidence = bound.evidence(&planned.board, solution.finish);
    let exhibits: Vec<Highlight> = evidence
        .exhibits
        .iter()
        .flat_map(|&exhibit| pictured(exhibit, &planned.board))
        .collect();
    let mut argument =
        ExplanationStep::new(Topic::Argument, evidence.text).showing(exhibits.clone());
    argument.vehicle = exhibits.iter().find_map(|highlight| match highlight {
        Highlight::Mark(mark) => mark.vehicle(),
        _ => None,
    });

    steps.push(argument);
    let step = ExplanationStep::new(
        Topic::Bound,
        format!("So no plan can take fewer than {ticks}."),
    );
    steps.push(
        step.worth(bound.ticks)
            .showing(exhibits)
            .writing(formula.clone()),
    );
    formula
}

fn pictured(exhibit: Exhibit, board: &Board) -> Vec<Highlight> {
    let ink = Ink::Critical;
    match exhibit {
        Exhibit::Trip { vehicle, to } => [
            Mark::Ring { vehicle, ink },
            Mark::Arrow { vehicle, to, ink },
        ]
        .map(Highlight::Mark)
        .to_vec(),
        Exhibit::Boundary { column, crossings } => {
            let name = format!("{} must cross", grouped(crossings));
            vec![Highlight::Mark(Mark::Boundary { column, name, ink })]
        }
        Exhibit::Band(first, last) => {
            let row = |&vehicle: &usize| board.vehicles()[vehicle].cell.row;
            let mut members: Vec<usize> = (0..board.vehicles().len())
                .filter(|vehicle| (first..=last).contains(&row(vehicle)))
                .collect();
            // The camera goes to the first.
            members.sort_by_key(|vehicle| row(vehicle).abs_diff(first.midpoint(last)));
            members
                .into_iter()
                .map(|vehicle| Highlight::Mark(Mark::Ring { vehicle, ink }))
                .collect()
        }
        Exhibit::EmptyCells => vec![Highlight::EmptyCells],
    }
}
