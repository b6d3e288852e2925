//! Advice for a player: each rule when it first matters, and the cause when a board is stuck, unsorted or has lost the optimum.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::Try;
use crate::scene::file::Overlay;
use crate::scene::planned::{Badge, Highlight, Ink, Mark, PlannedScene, Terms, telling};
use crate::sorting::model::{Cell, Color, Finish, Move};
use crate::support::words::{counted, grouped};

/// The most cars that are marked as the cause of one thing.
const MOST_MARKED: usize = 3;
/// The cars' ticks are brought up on a start with at least this many cars, where it is hard to see without them who makes way.
const CARS_FOR_F: usize = 5;

/// Something that a player is told until they have used it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Lesson {
    Tick,
    Steering,
    EmptyAlready,
    Waiting,
    NoGaps,
    Truck,
    FValue,
}

#[derive(Clone, Debug, Default)]
pub struct Advice {
    pub text: String,
    /// What the player has learnt by playing a tick, or asking for a hint, with this advice on show.
    pub lesson: Option<Lesson>,
    /// The marks that belong to the text.
    pub highlights: Vec<Highlight>,
    /// The goal's lanes and the cars' ticks, which stay while the cars move.
    pub background: Vec<Highlight>,
    /// Whether the player has yet to be told how to send a car another way.
    pub needs_steering: bool,
}

/// Looks at a try that is not sorted yet, in which the vehicles are about to go to `targets`.
pub struct Coach<'a> {
    this_try: &'a Try,
    planned: &'a PlannedScene,
    terms: Terms,
    targets: &'a [Cell],
    cells: Vec<Cell>,
    holders: FxHashMap<Cell, usize>,
}

impl Advice {
    fn new(text: impl Into<String>) -> Self {
        Self {
            text: text.into(),
            ..Self::default()
        }
    }

    fn showing(mut self, highlight: Highlight) -> Self {
        self.highlights.push(highlight);
        self
    }

    fn marking(self, mark: Mark) -> Self {
        self.showing(Highlight::Mark(mark))
    }

    /// With a ring round `vehicle`, and a few words on it.
    fn noting(self, vehicle: usize, text: impl ToString, ink: Ink) -> Self {
        let note = Mark::note(vehicle, text, ink);
        self.marking(Mark::Ring { vehicle, ink }).marking(note)
    }
}

impl<'a> Coach<'a> {
    pub fn new(
        this_try: &'a Try,
        planned: &'a PlannedScene,
        terms: Terms,
        targets: &'a [Cell],
    ) -> Self {
        let cells = this_try.cells();
        let holders = cells.iter().copied().zip(0..).collect();
        Self {
            this_try,
            planned,
            terms,
            targets,
            cells,
            holders,
        }
    }

    /// The most pressing thing to say to a player who has `learnt` these lessons.
    pub fn advice(&self, learnt: &BTreeSet<Lesson>) -> Advice {
        let lessons = [
            Lesson::Tick,
            Lesson::Truck,
            Lesson::FValue,
            Lesson::EmptyAlready,
            Lesson::NoGaps,
            Lesson::Waiting,
        ];
        let mut new = lessons
            .into_iter()
            .filter(|lesson| !learnt.contains(lesson));
        let standstill = self.standstill();
        let is_stuck = standstill.is_some();
        let mut advice = standstill
            .or_else(|| self.mistake())
            .or_else(|| {
                new.find_map(|lesson| {
                    Some(Advice {
                        lesson: Some(lesson),
                        ..self.teach(lesson)?
                    })
                })
            })
            .unwrap_or_else(|| Advice::new(self.goal()));
        let goal = self.goal();
        if let Some(remark) = self.unusual_goal().filter(|_| self.this_try.tick() == 0) {
            let rest = advice.text.strip_prefix(&goal).unwrap_or(&advice.text);
            advice.text = format!("{goal}{remark} {}", rest.trim_start());
        }
        advice.text = self.terms.said(advice.text.trim_end());
        // Only the first puzzle, with its two cars, is won without steering.
        let is_first_step = advice.lesson == Some(Lesson::Tick) && self.cells.len() <= 2;
        advice.needs_steering = !learnt.contains(&Lesson::Steering) && !is_first_step && !is_stuck;
        advice.background = self.goal_lanes();
        if (learnt.contains(&Lesson::FValue) || advice.lesson == Some(Lesson::FValue))
            && self.has_telling_f_values()
        {
            advice.background.push(Highlight::Overlay(Overlay::FValues));
        }
        for vehicle in self.stopping() {
            advice = advice.marking(Mark::note(vehicle, "stops", Ink::Plain));
        }
        advice
    }

    fn goal(&self) -> String {
        let (board, goal) = (&self.planned.board, telling::goal(self.planned));
        let mut counts = board.color_counts().into_iter();
        match counts.any(|(color, count)| count > 1 && board.goal().wall(color).is_some()) {
            true => format!("{goal} A gap is an empty lane between a car and its exit."),
            false => goal,
        }
    }

    /// What has to be added to the goal, if that is more than two colours in their tinted lanes.
    fn unusual_goal(&self) -> Option<String> {
        let board = &self.planned.board;
        let colors = || board.color_counts().into_iter().map(|(color, _)| color);
        let through =
            colors().find(|&color| board.goal().exit_side(color, board.columns()).is_none());
        Some(match through {
            Some(color) => {
                let marked = match board.goal().is_through_traffic(color) {
                    true => "without an exit".to_owned(),
                    false => format!("marked {}", color.letter()),
                };
                format!(
                    " Cars {marked} are through cars: they stay on the freeway, and make way only if you send them."
                )
            }
            None if colors().any(|color| board.goal().wall(color).is_none()) => String::new(),
            None if self.goal_lanes().is_empty() => {
                " Each colour may take as many lanes as it needs.".to_owned()
            }
            None if self.planned.scene.finish == Finish::BottomRow => String::new(),
            None => return None,
        })
    }

    fn color(&self, vehicle: usize) -> Color {
        self.planned.board.vehicles()[vehicle].color
    }

    fn car(&self, vehicle: usize) -> String {
        let name = self.planned.board.name(self.color(vehicle));
        format!(
            "the {name} car in lane {}",
            grouped(self.cells[vehicle].column)
        )
    }

    fn is_idle(&self, vehicle: usize) -> bool {
        self.targets[vehicle] == self.cells[vehicle]
    }

    /// The vehicles that stand still so as to leave no gap behind them.
    fn stopping(&self) -> impl Iterator<Item = usize> {
        let held = self.this_try.held_back().into_iter();
        held.filter(|&vehicle| self.is_idle(vehicle))
    }

    /// The next cell on a vehicle's way, if it has one.
    fn ahead_of(&self, vehicle: usize) -> Option<Cell> {
        let (board, cell) = (&self.planned.board, self.cells[vehicle]);
        let ahead = cell.after(board.heading(self.color(vehicle), cell.column)?);
        board.size().contains(ahead).then_some(ahead)
    }

    /// The vehicles that stand still, each with the next cell on its way.
    fn waiting(&self) -> impl Iterator<Item = (usize, Cell)> {
        let idle = (0..self.cells.len())
            .filter(|&vehicle| self.is_idle(vehicle) && !self.this_try.is_resting(vehicle));
        idle.filter_map(|vehicle| Some((vehicle, self.ahead_of(vehicle)?)))
    }

    fn has_telling_f_values(&self) -> bool {
        self.this_try.start.analysis().is_some()
            && self.planned.board.rows() == 2
            && self.cells.len() >= CARS_FOR_F
    }

    /// Under the paper's goal, the cells in which red and blue can end: at most a lane for each car, since there may be no gap.
    /// Where those overlap, no tint would be true.
    pub fn goal_lanes(&self) -> Vec<Highlight> {
        let board = &self.planned.board;
        let tint = |(color, count): (Color, u32)| {
            let first = match board.goal().wall(color)? {
                Move::Left => 1,
                _ => board.columns() + 1 - count,
            };
            let rows = self.planned.scene.finish.column_capacity(board.rows());
            Some(Highlight::Mark(Mark::Lanes {
                columns: first..=first + count - 1,
                rows,
                color: Some(color),
            }))
        };
        let counts = board
            .color_counts()
            .into_iter()
            .filter(|&(color, _)| board.goal().wall(color).is_some());
        let has_room = counts.clone().map(|(_, count)| count).sum::<u32>() <= board.columns();
        counts.filter(|_| has_room).filter_map(tint).collect()
    }

    /// The lesson, if it matters on the board as it is now.
    fn teach(&self, lesson: Lesson) -> Option<Advice> {
        let board = &self.planned.board;
        let mut vehicles = 0..self.cells.len();
        Some(match lesson {
            Lesson::Tick => {
                let text = format!(
                    "{} Go plays one tick, in which each car with an arrow beside it moves one cell.",
                    self.goal()
                );
                Advice::new(text).noting(
                    vehicles.find(|&vehicle| !self.is_idle(vehicle))?,
                    "1 cell a tick",
                    Ink::Front,
                )
            }
            Lesson::Steering => return None,
            Lesson::EmptyAlready => {
                let is_leaving = |cell: &Cell| {
                    self.holders
                        .get(cell)
                        .is_some_and(|&other| !self.is_idle(other))
                };
                let (vehicle, cell) = self.waiting().find(|(_, ahead)| is_leaving(ahead))?;
                Advice::new("A car may only enter a cell that is empty already. So a car is blocked while another stands in its next cell, even one that is driving off.")
                    .noting(vehicle, "blocked", Ink::Front)
                    .marking(Mark::Cell { cell, ink: Ink::Front })
            }
            Lesson::Waiting => {
                let (vehicle, cell) = self.waiting().find(|(_, ahead)| {
                    !self.holders.contains_key(ahead) && self.targets.contains(ahead)
                })?;
                Advice::new("Only one car may take a cell, so the other waits. You can tell any car to wait.")
                    .noting(vehicle, "waits", Ink::Front)
                    .marking(Mark::Cell { cell, ink: Ink::Front })
            }
            Lesson::NoGaps => {
                let vehicle = self.stopping().min()?;
                let text = format!(
                    "A colour must have a car in every lane from its exit to its last car. So {} stops short of the exit.",
                    self.car(vehicle)
                );
                Advice::new(text).noting(vehicle, "stops", Ink::Front)
            }
            Lesson::Truck => {
                let truck = vehicles.find(|&vehicle| board.vehicles()[vehicle].period > 1)?;
                let period = board.vehicles()[truck].period;
                let text = format!(
                    "A truck is slow: after each move it rests, so it moves once in {}.",
                    counted(period, "tick")
                );
                Advice::new(text).noting(truck, format!("1 move in {period}"), Ink::Front)
            }
            Lesson::FValue => {
                let is_due = self.has_telling_f_values() && self.this_try.tick() == 0;
                let values = self.this_try.start.analysis().filter(|_| is_due)?.values();
                let with_a_queue =
                    vehicles.filter(|&vehicle| values[vehicle].f > values[vehicle].front);
                let vehicle = with_a_queue.max_by_key(|&vehicle| values[vehicle].f)?;
                let value = values[vehicle];
                let sum = format!(
                    "{} + {} = {}",
                    grouped(value.front),
                    grouped(value.back),
                    grouped(value.f)
                );
                let text = format!(
                    "{} For {} that is {sum}. Nobody can sort faster than the slowest car.",
                    self.terms.rule_of_ticks(),
                    self.car(vehicle)
                );
                let ink = Ink::Front;
                Advice::new(text)
                    .marking(Mark::Ring { vehicle, ink })
                    .marking(Mark::badge(vehicle, Badge::Value, sum, ink))
                    .showing(Highlight::selection(vehicle))
            }
        })
    }

    /// Why the board is not sorted, when the next tick would move nothing.
    fn standstill(&self) -> Option<Advice> {
        let mut vehicles = 0..self.cells.len();
        let is_still =
            vehicles.all(|vehicle| self.is_idle(vehicle) && !self.this_try.is_resting(vehicle));
        let mut advice = is_still.then(|| self.blockage().or_else(|| self.misplacement()))??;
        if self.this_try.losing_tick().is_some() {
            advice.text += " Or take the last tick back with Undo.";
        }
        Some(advice)
    }

    fn blockage(&self) -> Option<Advice> {
        let board = &self.planned.board;
        // A car of the same colour is only the next in the queue, if both pack against a wall.
        let is_in_the_way = |vehicle: usize, other: usize| {
            let color = self.color(vehicle);
            self.color(other) != color || board.goal().wall(color).is_none()
        };
        self.waiting().find_map(|(vehicle, ahead)| {
            let advice = match self.holders.get(&ahead) {
                Some(&other) if is_in_the_way(vehicle, other) => {
                    let [blocker, blocked] = [other, vehicle].map(|vehicle| self.car(vehicle));
                    let state = match self.ahead_of(other) == Some(self.cells[vehicle]) {
                        true => format!("{blocked} and {blocker} block each other"),
                        false => format!("{blocker} blocks {blocked}"),
                    };
                    let text = format!("{state}. Send one of them into an empty cell in another row, or make room for that.");
                    Advice::new(telling::capitalized(&text)).marking(Mark::Ring {
                        vehicle: other,
                        ink: Ink::Back,
                    })
                }
                None if board.is_fixed(ahead) => Advice::new(format!(
                    "The driver marked × will not move. Send {} into another row.",
                    self.car(vehicle)
                )),
                _ => return None,
            };
            let ink = Ink::Back;
            // On more than two rows a note lies on its car, where it would hide the arrow on the roof.
            Some(match board.rows() {
                ..=2 => advice.noting(vehicle, "blocked", ink),
                _ => advice.marking(Mark::Ring { vehicle, ink }),
            })
        })
    }

    /// Under the paper's goal, what is wrong with a board on which nobody is blocked.
    fn misplacement(&self) -> Option<Advice> {
        let board = Some(&self.planned.board).filter(|board| !board.goal().is_road())?;
        let vehicles = || 0..self.cells.len();
        let mut first_in_lane: FxHashMap<u32, usize> = FxHashMap::default();
        for vehicle in vehicles() {
            let lane = self.cells[vehicle].column;
            let other = *first_in_lane.entry(lane).or_insert(vehicle);
            if self.color(other) != self.color(vehicle) {
                let text = format!(
                    "Lane {lane} holds two colours, and each lane may hold only one. Send one of those cars out of it."
                );
                return Some(
                    Advice::new(text)
                        .noting(vehicle, "mixed", Ink::Back)
                        .marking(Mark::Ring {
                            vehicle: other,
                            ink: Ink::Back,
                        }),
                );
            }
        }
        for vehicle in vehicles() {
            let lane = self.cells[vehicle].column;
            let mut neighbours = first_in_lane
                .iter()
                .filter(|&(&other_lane, _)| other_lane > lane);
            if let Some((_, &other)) =
                neighbours.find(|&(_, &other)| self.color(other) < self.color(vehicle))
            {
                let text = format!(
                    "{} has yet to pass {}. Send it on, or into a free row.",
                    self.car(vehicle),
                    self.car(other)
                );
                return Some(Advice::new(telling::capitalized(&text)).noting(
                    vehicle,
                    "must pass",
                    Ink::Back,
                ));
            }
        }
        let raised = vehicles().filter(|&vehicle| {
            self.cells[vehicle].row > 1 && self.planned.scene.finish == Finish::BottomRow
        });
        let advice = Advice::new(
            "Here every car must end on the bottom row. Send these there, once their cell in it is empty.",
        );
        let advice = raised.take(MOST_MARKED).fold(advice, |advice, vehicle| {
            advice.noting(vehicle, "to row 1", Ink::Back)
        });
        (board.is_sorted_on(&self.cells, Finish::AnyRow) && !advice.highlights.is_empty())
            .then_some(advice)
    }

    /// One way to have kept the minimum in the tick that lost it. Other ways may be as good, so no car is blamed.
    fn mistake(&self) -> Option<Advice> {
        let tick = self.this_try.losing_tick()?;
        let words = |step: Move| match step {
            Move::Wait => "wait",
            Move::Up | Move::Down => "change row",
            Move::Left | Move::Right => "change lane",
        };
        let missed = &self.this_try.missed_moves;
        let others = if missed.len() > 1 {
            ", with other moves to suit"
        } else {
            ""
        };
        let way = missed.first().map_or(String::new(), |&(vehicle, step)| {
            format!(
                "One way to keep it is for {} to {} in tick {}{others}. ",
                self.car(vehicle),
                words(step),
                grouped(tick)
            )
        });
        let advice = Advice::new(format!("{way}Undo takes a tick back."));
        let note = |advice: Advice, &(vehicle, step): &(usize, Move)| {
            advice.noting(vehicle, self.terms.said(words(step)) + "?", Ink::Back)
        };
        Some(missed.iter().take(MOST_MARKED).fold(advice, note))
    }
}
