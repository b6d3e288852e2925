//! The paper's algorithms as systems: one chooses the phase, and one for each phase writes the intents.
//!
//! `normal`, `optimal` and `distributed` differ only in who changes row in the first tick. `sorting/planner/sweep.rs` has
//! the same runs in closed form, for seeking, and a test holds the two equal.

use bevy::{ecs::query::QueryData, prelude::*};

use super::f_values::{Anchor, Destination, InS};
use super::roadway::{Due, OnRoadway, Roadway, Vehicles};
use super::vehicle::{Color, Index, Intent, Label, Position};
use crate::scene::planned::{Method, Run};
use crate::sorting::model::{self, Cell, Finish, Move};
use crate::sorting::planner::{Phase, RowSplit};

/// On a roadway whose vehicles the systems of this file drive.
#[derive(Component)]
pub struct PaperAlgorithm {
    split: RowSplit,
    /// The colour that changes row inside S, under [`RowSplit::Alternating`].
    lifted_in_s: model::Color,
    may_return_early: bool,
}

impl PaperAlgorithm {
    /// None unless `run` is an undisturbed run of one of the paper's algorithms, on a board that the paper covers.
    pub fn of(run: &Run) -> Option<Self> {
        let is_papers = matches!(run.method, Method::Paper | Method::Distributed);
        let sweep = run.moves().sweep().filter(|_| is_papers)?;
        Some(Self {
            split: sweep.split.clone(),
            lifted_in_s: run.solution.analysis()?.lifted,
            may_return_early: sweep.may_return_early,
        })
    }

    /// Whether `vehicle` moves to row 2 in the first tick.
    fn lifts(&self, vehicle: &PaperVehicleItem, anchors: &Anchors) -> bool {
        let is_odd_from = |(on, color, label): (&OnRoadway, &Color, &Label)| {
            on == vehicle.on && color == vehicle.color && label.0.abs_diff(vehicle.label.0) % 2 == 1
        };
        match &self.split {
            RowSplit::Nobody => false,
            RowSplit::Color(color) => vehicle.color.0 == *color,
            RowSplit::Alternating if vehicle.is_in_s => vehicle.color.0 == self.lifted_in_s,
            RowSplit::Alternating => anchors.iter().any(is_odd_from),
            RowSplit::Listed(rows) => rows[vehicle.index.0] > 1,
        }
    }
}

#[derive(QueryData)]
pub struct PaperVehicle {
    on: &'static OnRoadway,
    index: &'static Index,
    color: &'static Color,
    label: &'static Label,
    position: &'static Position,
    destination: &'static Destination,
    is_in_s: Has<InS>,
}

impl PaperVehicleItem<'_, '_> {
    fn has_arrived(&self) -> bool {
        self.position.0.column == self.destination.0
    }

    fn is_lifted(&self) -> bool {
        self.position.0.row > 1
    }

    /// One cell towards the vehicle's exit, if it has further to go and that cell is empty. Otherwise its own cell.
    fn step_towards_exit(&self, roadway: &Roadway) -> Cell {
        let heading = self.color.0.heading().unwrap_or(Move::Wait);
        let ahead = self.position.0.after(heading);
        let drives = !self.has_arrived() && roadway.referee.is_empty(ahead);
        if drives { ahead } else { self.position.0 }
    }

    /// Whether this tick can be the vehicle's last, if row 2 comes down during it.
    fn can_finish(&self, roadway: &Roadway) -> bool {
        if self.is_lifted() {
            self.has_arrived() && roadway.referee.is_empty(self.position.0.after(Move::Down))
        } else {
            self.step_towards_exit(roadway).column == self.destination.0
        }
    }
}

type Anchors<'w, 's> =
    Query<'w, 's, (&'static OnRoadway, &'static Color, &'static Label), With<Anchor>>;
type PaperRoadways<'w, 's> =
    Query<'w, 's, (Entity, &'static Roadway, &'static PaperAlgorithm), With<Due>>;

/// The roadways that are due, and in `phase`.
fn in_phase<'a>(
    roadways: &'a PaperRoadways,
    phase: Phase,
) -> impl Iterator<Item = (Entity, &'a Roadway, &'a PaperAlgorithm)> {
    (roadways.iter()).filter(move |(_, roadway, _)| roadway.phase == Some(phase))
}

/// The run condition of the system for `phase`.
pub fn is_in(phase: Phase) -> impl Fn(PaperRoadways) -> bool {
    move |roadways| in_phase(&roadways, phase).next().is_some()
}

pub fn choose_phase(
    mut roadways: Query<(Entity, &mut Roadway, &PaperAlgorithm), With<Due>>,
    vehicles: Vehicles<PaperVehicle>,
    anchors: Anchors,
) {
    for (entity, mut roadway, algorithm) in &mut roadways {
        let own = || vehicles.on(entity);
        let is_swept = own().all(|vehicle| vehicle.has_arrived());
        let must_return = roadway.run.solution.finish == Finish::BottomRow
            && own().any(|vehicle| vehicle.is_lifted());
        let returns_early =
            || algorithm.may_return_early && own().all(|vehicle| vehicle.can_finish(&roadway));
        roadway.phase = Some(if must_return && (is_swept || returns_early()) {
            Phase::Return
        } else if is_swept {
            Phase::Sorted
        } else if roadway.tick == 0 && own().any(|vehicle| algorithm.lifts(&vehicle, &anchors)) {
            Phase::RowSplit
        } else {
            Phase::Sweep
        });
    }
}

/// The first tick: some vehicles move to row 2, and the others set off.
pub fn split_rows(
    roadways: PaperRoadways,
    mut vehicles: Vehicles<(PaperVehicle, &mut Intent)>,
    anchors: Anchors,
) {
    for (entity, roadway, algorithm) in in_phase(&roadways, Phase::RowSplit) {
        for (vehicle, mut intent) in vehicles.on_mut(entity) {
            intent.to = if algorithm.lifts(&vehicle, &anchors) {
                vehicle.position.0.after(Move::Up)
            } else {
                vehicle.step_towards_exit(roadway)
            };
        }
    }
}

/// Every vehicle drives towards its exit whenever the next cell is empty, until it is in its final column.
pub fn sweep(roadways: PaperRoadways, mut vehicles: Vehicles<(PaperVehicle, &mut Intent)>) {
    for (entity, roadway, _) in in_phase(&roadways, Phase::Sweep) {
        for (vehicle, mut intent) in vehicles.on_mut(entity) {
            intent.to = vehicle.step_towards_exit(roadway);
        }
    }
}

/// The last tick of a bottom-row finish: row 2 comes down, while row 1 makes any last step.
pub fn return_to_the_bottom_row(
    roadways: PaperRoadways,
    mut vehicles: Vehicles<(PaperVehicle, &mut Intent)>,
) {
    for (entity, roadway, _) in in_phase(&roadways, Phase::Return) {
        for (vehicle, mut intent) in vehicles.on_mut(entity) {
            intent.to = if vehicle.is_lifted() {
                vehicle.position.0.after(Move::Down)
            } else {
                vehicle.step_towards_exit(roadway)
            };
        }
    }
}
