//! Why a run takes as long as it does, as a list of short steps that can be printed or pictured.

mod exhibits;
mod more_rows;
mod paper;
mod running;
mod step;
#[cfg(test)]
mod tests;

pub use step::{Animation, Banner, ExplanationStep, Term};

use crate::scene::file::Topic;
use crate::scene::planned::{Ink, PlannedScene, Terms, telling};
use crate::sorting::analysis::BoundKind;
use crate::sorting::model::Board;
use crate::support::words::{counted, grouped};

#[derive(Clone, Debug)]
pub struct Explanation {
    pub steps: Vec<ExplanationStep>,
}

impl Explanation {
    /// In the terms that the scene asks for.
    pub fn of(planned: &PlannedScene) -> Self {
        Self::in_terms(planned, Terms::new(planned, planned.scene.video.symbols))
    }

    pub fn in_terms(planned: &PlannedScene, terms: Terms) -> Self {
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
                steps.extend(running::result(planned, terms, &[]));
            }
            Some(_) => {
                steps.push(rule(&planned.board));
                let bound = reasoning(planned, terms, &mut steps);
                steps.extend(running::steps(planned, terms, &bound));
            }
        }
        for step in &mut steps {
            step.text = terms.said(&step.text);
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
fn reasoning(planned: &PlannedScene, terms: Terms, steps: &mut Vec<ExplanationStep>) -> Vec<Term> {
    let (board, solution) = (&planned.board, &planned.runs[0].solution);
    let bound = solution.bound;
    let ticks = counted(bound.ticks, "tick");
    let conclusion = |text: String| ExplanationStep::new(Topic::Bound, text).worth(bound.ticks);
    let evidence = || bound.evidence(board, solution.finish);
    let formula = vec![
        Term::new("lower bound", Ink::Critical),
        Term::plain(format!(" = {}", grouped(bound.ticks))),
    ];
    if let Some(analysis) = solution.analysis() {
        steps.extend(paper::steps(board, analysis, terms));
        let theorem = paper::theorem(analysis, terms, bound.ticks);
        let text = if bound.kind == BoundKind::Return {
            let any_row = paper::theorem(analysis, terms, analysis.f_max() + analysis.v());
            steps.push(exhibits::step(Topic::Argument, evidence(), board).writing(any_row));
            format!(
                "So ending on the bottom row costs one tick more{}: no plan can take fewer than {ticks}.",
                terms.pick("", " than f*max + V*")
            )
        } else {
            format!(
                "Add them up: no plan can take fewer than {}{ticks}.",
                terms.pick("", "f*max + V* = ")
            )
        };
        let step = conclusion(text).showing(paper::all_values());
        steps.push(step.writing(theorem.clone()));
        return theorem;
    }
    if let Some(analysis) = &solution.more_rows {
        let decides = analysis
            .deciding()
            .filter(|_| bound.kind == BoundKind::MoreRows);
        steps.extend(more_rows::steps(board, analysis, decides));
        if decides.is_some() {
            let text = match analysis.minima.len() {
                1 => format!(
                    "Nobody has to pass, so that is all: no plan can take fewer than {ticks}."
                ),
                _ => format!(
                    "Every plan needs each of these times, so the largest decides: no plan can take fewer than {ticks}."
                ),
            };
            let step = conclusion(text).noting(formula.clone(), vec![more_rows::summary(analysis)]);
            let argument = steps.iter().find(|step| step.topic == Topic::Argument);
            let highlights = argument.map(|step| step.highlights.clone());
            steps.push(step.showing(highlights.unwrap_or_default()));
            return formula;
        }
    }
    let argument = exhibits::step(Topic::Argument, evidence(), board);
    let step = conclusion(format!("So no plan can take fewer than {ticks}."))
        .showing(argument.highlights.clone())
        .writing(formula.clone());
    steps.extend([argument, step]);
    formula
}
