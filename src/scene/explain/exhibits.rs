//! The evidence for a bound as a step, with its exhibits marked on the board.

use super::ExplanationStep;
use crate::scene::file::Topic;
use crate::scene::planned::{Badge, Highlight, Ink, Mark};
use crate::sorting::analysis::{Evidence, Exhibit};
use crate::sorting::model::Board;
use crate::support::words::grouped;

/// The step that says the `evidence`, and is about the first vehicle that it points at.
pub fn step(topic: Topic, evidence: Evidence, board: &Board) -> ExplanationStep {
    let exhibits = evidence.exhibits.into_iter();
    let highlights: Vec<Highlight> = exhibits
        .flat_map(|exhibit| pictured(exhibit, board))
        .collect();
    let vehicle = highlights.iter().find_map(|highlight| match highlight {
        Highlight::Mark(mark) => mark.vehicle(),
        _ => None,
    });
    ExplanationStep {
        vehicle,
        ..ExplanationStep::new(topic, evidence.text).showing(highlights)
    }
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
        Exhibit::Needs(slowest) => {
            let vehicle = slowest.vehicle;
            let badge = Mark::badge(vehicle, Badge::Value, grouped(slowest.ticks), ink);
            [Mark::Ring { vehicle, ink }, badge]
                .map(Highlight::Mark)
                .to_vec()
        }
        Exhibit::Vehicle(vehicle) => vec![Highlight::Mark(Mark::Ring { vehicle, ink })],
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
