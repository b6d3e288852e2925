//! The argument for a bottom-row start on three rows or more: each time that every plan needs, and then the largest.

use super::{ExplanationStep, Term, exhibits};
use crate::scene::file::Topic;
use crate::scene::planned::Ink;
use crate::sorting::analysis::{Minimum, MoreRows, ROWS_FOR_TWO_ABREAST};
use crate::sorting::model::Board;
use crate::support::words::grouped;

/// A step for each minimum. The one that `decides` the lower bound, if any does, is the explanation's `Argument`.
pub fn steps(
    board: &Board,
    more_rows: &MoreRows,
    decides: Option<Minimum>,
) -> Vec<ExplanationStep> {
    let step = |&minimum: &Minimum| {
        let topic = match minimum {
            _ if Some(minimum) == decides => Topic::Argument,
            Minimum::Trip(_) => Topic::Front,
            Minimum::MakingWay(_) => Topic::Delay,
            Minimum::SingleFile(_) => Topic::Pass,
        };
        exhibits::step(topic, minimum.evidence(board), board)
            .worth(minimum.ticks())
            .writing(terms(minimum, Ink::Critical))
    };
    let mut steps: Vec<ExplanationStep> = more_rows.minima.iter().map(step).collect();
    if board.rows() >= ROWS_FOR_TWO_ABREAST && more_rows.two_rows.s().is_some() {
        let text = "With four rows or more, each colour can have two, and drive two abreast while it passes. So no queue adds to the bound.";
        let terms = vec![Term::plain("two rows for each colour")];
        steps.push(ExplanationStep::new(Topic::Pass, text).writing(terms));
    }
    steps
}

/// Every minimum on one line, with the deciding one picked out.
pub fn summary(more_rows: &MoreRows) -> Vec<Term> {
    let inked = |&minimum: &Minimum| {
        let decides = more_rows.deciding() == Some(minimum);
        terms(minimum, if decides { Ink::Critical } else { Ink::Muted })
    };
    let minima: Vec<Vec<Term>> = more_rows.minima.iter().map(inked).collect();
    minima.join(&Term::new(",   ", Ink::Muted))
}

fn terms(minimum: Minimum, ink: Ink) -> Vec<Term> {
    let text = format!("{}: {}", minimum.name(), grouped(minimum.ticks()));
    vec![Term::new(text, ink)]
}
