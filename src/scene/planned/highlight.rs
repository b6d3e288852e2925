//! What can be pointed out on a run, each thing described once, as marks.

use std::ops::RangeInclusive;

use rustc_hash::FxHashSet;

use super::{Badge, Ink, Mark, ShownRun, Sign, goal::lane_signs};
use crate::scene::file::{Mode, Overlay, VehicleKind};
use crate::sorting::analysis::FValue;
use crate::sorting::model::Color;

/// Something to point out. Only its marks in the columns on view are ever made, so it costs the same
/// on a board of any size.
#[derive(Clone, Debug, PartialEq)]
pub enum Highlight {
    Overlay(Overlay),
    /// A vehicle, with the columns that it counts at the start: so many of its front, and of its back.
    Counting {
        vehicle: usize,
        front: u32,
        back: u32,
    },
    /// Each vehicle's live f, with a ring on those that have the largest.
    LiveF,
    /// Every empty cell.
    EmptyCells,
    Mark(Mark),
}

impl Highlight {
    pub fn selection(vehicle: usize) -> Self {
        Self::Counting {
            vehicle,
            front: u32::MAX,
            back: u32::MAX,
        }
    }

    pub fn overlays(overlays: &[Overlay]) -> impl Iterator<Item = Self> {
        overlays.iter().copied().map(Self::Overlay)
    }
}

/// What the window calls an overlay.
pub fn overlay_name(overlay: Overlay) -> &'static str {
    match overlay {
        Overlay::FValues => "f-values",
        Overlay::Labels => "Labels",
        Overlay::Critical => "Critical",
        Overlay::Anchors => "Anchors",
        Overlay::S => "S, where cars pass",
        Overlay::Trails => "Trails",
    }
}

/// All that is to be drawn on `columns`. A vehicle keeps its first ring and its first badge of each
/// kind: what goes wrong on the road comes first, then the `highlights` in their order.
pub fn marks(
    shown: &ShownRun<'_>,
    highlights: &[Highlight],
    columns: &RangeInclusive<u32>,
) -> Vec<Mark> {
    let tint = |sign: Sign| Mark::Lanes {
        columns: sign.lanes,
        rows: shown.board().rows(),
        color: sign.color,
    };
    let mut marker = Marker {
        shown,
        columns,
        vehicles: shown.vehicles_in(columns).collect(),
        marks: lane_signs(shown.board()).into_iter().map(tint).collect(),
    };
    marker.troubles();
    let rings_critical = highlights.contains(&Highlight::Overlay(Overlay::Critical));
    for highlight in highlights {
        match highlight {
            &Highlight::Overlay(overlay) => marker.overlay(overlay, rings_critical),
            &Highlight::Counting {
                vehicle,
                front,
                back,
            } => marker.counting(vehicle, front, back),
            Highlight::LiveF => marker.live_f(),
            Highlight::EmptyCells => marker.empty_cells(),
            Highlight::Mark(mark) => marker.marks.push(mark.clone()),
        }
    }
    // What is being said of a vehicle comes before its name.
    marker.names();
    marker.periods();
    without_rivals(marker.marks)
}

fn without_rivals(mut marks: Vec<Mark>) -> Vec<Mark> {
    let is_counting = marks.iter().any(|mark| matches!(mark, Mark::Count { .. }));
    let mut taken = FxHashSet::default();
    marks.retain(|mark| match *mark {
        Mark::Ring { vehicle, .. } => taken.insert((vehicle, None)),
        Mark::Badge { vehicle, badge, .. } => taken.insert((vehicle, Some(badge as u8))),
        Mark::Span { .. } => !is_counting,
        _ => true,
    });
    marks
}

struct Marker<'a> {
    shown: &'a ShownRun<'a>,
    columns: &'a RangeInclusive<u32>,
    /// The vehicles that stand in `columns`.
    vehicles: Vec<usize>,
    marks: Vec<Mark>,
}

impl Marker<'_> {
    fn overlay(&mut self, overlay: Overlay, rings_critical: bool) {
        let shown = self.shown;
        let analysis = shown.run.solution.analysis();
        let is_critical = |value: FValue| value.critical && value.f > 0;
        match overlay {
            Overlay::FValues => self.for_each_vehicle(|vehicle| {
                let value = shown.run.solution.value(vehicle)?;
                let ink = if rings_critical && is_critical(value) {
                    Ink::Critical
                } else {
                    Ink::Plain
                };
                Some(Mark::badge(vehicle, Badge::Value, value.f, ink))
            }),
            Overlay::Labels => self.for_each_vehicle(|vehicle| {
                let label = shown.snapshot.labels[vehicle];
                Some(Mark::badge(vehicle, Badge::Label, label, Ink::Plain))
            }),
            Overlay::Critical => self.for_each_vehicle(|vehicle| {
                is_critical(shown.run.solution.value(vehicle)?).then_some(Mark::Ring {
                    vehicle,
                    ink: Ink::Critical,
                })
            }),
            Overlay::Anchors => {
                for vehicle in analysis
                    .into_iter()
                    .flat_map(|analysis| analysis.anchors)
                    .flatten()
                {
                    // No ring, which would pass for that of a critical vehicle.
                    self.marks.push(Mark::note(vehicle, "anchor", Ink::S));
                }
            }
            Overlay::S => {
                let span = |columns| Mark::Span {
                    columns,
                    name: "S".to_owned(),
                    ink: Ink::S,
                };
                self.marks
                    .extend(analysis.and_then(|analysis| analysis.s()).map(span));
            }
            Overlay::Trails => self.for_each_vehicle(|vehicle| Some(Mark::Trail { vehicle })),
        }
    }

    fn for_each_vehicle(&mut self, mark: impl Fn(usize) -> Option<Mark>) {
        self.marks
            .extend(self.vehicles.iter().copied().filter_map(mark));
    }

    /// A conflict, the vehicles that a rule has left stuck, one that misses what lies ahead, and those that are stalled.
    fn troubles(&mut self) {
        let snapshot = self.shown.snapshot;
        if let Some((_, conflict)) = snapshot.conflict {
            let ink = Ink::Conflict;
            self.marks.push(Mark::Cell {
                cell: conflict.cell,
                ink,
            });
            for (vehicle, to) in conflict
                .vehicles()
                .zip([conflict.cell].into_iter().chain(conflict.other_cell))
            {
                self.marks.push(Mark::Ring { vehicle, ink });
                self.marks
                    .extend((to != snapshot.cells[vehicle]).then_some(Mark::Arrow {
                        vehicle,
                        to,
                        ink,
                    }));
            }
        }
        let run = self.shown.run;
        let halt = run.halt.as_ref().filter(|_| snapshot.tick() >= run.ticks());
        for &vehicle in halt.iter().flat_map(|halt| &halt.vehicles) {
            self.marks.push(Mark::Ring {
                vehicle,
                ink: Ink::Conflict,
            });
        }
        if let Some(end) = self
            .shown
            .early_end()
            .filter(|_| self.shown.drive.has_stopped())
        {
            let ink = Ink::Conflict;
            let vehicles = [end.vehicle].into_iter().chain(end.blocker);
            self.marks
                .extend(vehicles.map(|vehicle| Mark::Ring { vehicle, ink }));
            self.marks.push(match end.blocker {
                Some(blocker) => Mark::note(blocker, "in the way", ink),
                None => Mark::note(end.vehicle, "too late", ink),
            });
        }
        for &vehicle in &snapshot.stalled {
            self.marks.push(Mark::Hazard { vehicle });
            self.marks.push(Mark::note(vehicle, "stalled", Ink::Back));
        }
    }

    fn names(&mut self) {
        let planned = self.shown.planned;
        self.for_each_vehicle(|vehicle| {
            Some(Mark::note(vehicle, planned.name_of(vehicle)?, Ink::Plain))
        });
    }

    /// Says what the picture cannot: a vehicle's period, unless its size on a road to scale shows that it is slow, and in a diagram its kind.
    fn periods(&mut self) {
        let planned = self.shown.planned;
        if planned.scale().is_real() {
            return;
        }
        self.for_each_vehicle(|vehicle| {
            let period = planned.board.vehicles()[vehicle].period;
            let kind = planned
                .given_kind(vehicle)
                .filter(|_| planned.scene.view.mode == Mode::Diagram);
            let words = [
                kind.map(VehicleKind::name),
                (period > 1).then(|| format!("period {period}")),
            ];
            let note = Vec::from_iter(words.into_iter().flatten()).join(", ");
            (!note.is_empty()).then(|| Mark::note(vehicle, note, Ink::Plain))
        });
    }

    fn live_f(&mut self) {
        let ShownRun { run, snapshot, .. } = *self.shown;
        let tick = snapshot.tick().min(run.ticks());
        for &vehicle in &self.vehicles {
            let Some(f) = run.live_f(vehicle, snapshot.cells[vehicle], tick) else {
                continue;
            };
            let is_largest = f > 0 && f == run.ticks() - tick;
            let ink = if is_largest {
                Ink::Critical
            } else {
                Ink::Plain
            };
            self.marks
                .extend(is_largest.then_some(Mark::Ring { vehicle, ink }));
            self.marks.push(Mark::badge(vehicle, Badge::Value, f, ink));
        }
    }

    fn empty_cells(&mut self) {
        let taken: FxHashSet<_> = self
            .vehicles
            .iter()
            .map(|&vehicle| self.shown.snapshot.cells[vehicle])
            .collect();
        let cells = self
            .shown
            .board()
            .size()
            .iter()
            .filter(|cell| self.columns.contains(&cell.column));
        let empty =
            cells.filter(|&cell| !taken.contains(&cell) && !self.shown.board().is_fixed(cell));
        self.marks.extend(empty.map(|cell| Mark::Cell {
            cell,
            ink: Ink::Front,
        }));
    }

    fn counting(&mut self, vehicle: usize, most_front: u32, most_back: u32) {
        self.marks.push(Mark::Ring {
            vehicle,
            ink: Ink::Plain,
        });
        if self.shown.run.solution.analysis().is_none() {
            return;
        }
        let vehicles = self.shown.board().vehicles();
        let own = vehicles[vehicle];
        let kin = vehicles.iter().filter(|other| other.color == own.color);
        let kin: Vec<u32> = kin.map(|other| other.cell.column).collect();
        let rank = kin.partition_point(|&column| column < own.cell.column);
        for column in self.columns.clone() {
            let is_ahead = (column > own.cell.column) == (own.color == Color::RED);
            let (number, most, ink) = match kin.binary_search(&column) {
                Ok(other) if !is_ahead && other != rank => {
                    (other.abs_diff(rank) as u32, most_back, Ink::Back)
                }
                Err(gap) if is_ahead => {
                    let kin_between = if gap > rank {
                        gap - rank - 1
                    } else {
                        rank - gap
                    };
                    (
                        column.abs_diff(own.cell.column) - kin_between as u32,
                        most_front,
                        Ink::Front,
                    )
                }
                _ => continue,
            };
            self.marks.extend((number <= most).then_some(Mark::Count {
                column,
                number,
                ink,
            }));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scene::planned::{PlannedScene, Snapshot};

    #[test]
    fn the_lit_columns_count_up_to_front_and_back() {
        let planned = PlannedScene::built_in("non-normal");
        let snapshot = Snapshot::of(&planned.runs[0], 0.into());
        let shown = ShownRun::of(&planned, &planned.runs[0], &snapshot);
        for vehicle in 0..planned.board.vehicles().len() {
            let marks = marks(
                &shown,
                &[Highlight::selection(vehicle)],
                &(1..=planned.board.columns()),
            );
            let value = planned.runs[0].solution.value(vehicle).unwrap();
            for (wanted, count) in [(Ink::Front, value.front), (Ink::Back, value.back)] {
                let number = |mark: &Mark| match *mark {
                    Mark::Count { number, ink, .. } if ink == wanted => Some(number),
                    _ => None,
                };
                let mut numbers: Vec<u32> = marks.iter().filter_map(number).collect();
                numbers.sort_unstable();
                assert_eq!(numbers, Vec::from_iter(1..=count));
            }
        }
    }

    #[test]
    fn only_critical_cars_are_ringed() {
        let planned = PlannedScene::built_in("non-normal");
        let snapshot = Snapshot::of(&planned.runs[0], 0.into());
        let marks = marks(
            &ShownRun::of(&planned, &planned.runs[0], &snapshot),
            &[Highlight::Overlay(Overlay::Anchors)],
            &(1..=99),
        );
        assert!(marks.len() == 2 && !marks.iter().any(|mark| matches!(mark, Mark::Ring { .. })));
    }

    #[test]
    fn a_stalled_car_has_its_hazard_lights_on_for_just_its_ticks() {
        let planned = PlannedScene::of_ron(
            r#"(start: Row("R..."), traffic: (stalls: [(vehicle: (1, 1), tick: 1, ticks: 2)]))"#,
        );
        let blinks = [0.5, 1.0, 2.9, 3.0].map(|time| {
            let snapshot = Snapshot::of(&planned.runs[0], crate::scene::planned::TickTime(time));
            marks(
                &ShownRun::of(&planned, &planned.runs[0], &snapshot),
                &[],
                &(1..=4),
            )
            .contains(&Mark::Hazard { vehicle: 0 })
        });
        assert_eq!(blinks, [false, true, true, false]);
    }
}
