//! The argument behind a bound, in a form that can be said and pictured.

use super::{
    Minimum, MoreRows, ReturnDelay,
    bottom_row::ROUND_TRIP,
    bounds::{Bound, BoundKind, Objection, objection, unslowed_analysis},
    crossing::Load,
    more_rows::Slowest,
    road, starts_blocked,
    travel::{Shortfall, Travel},
};
use crate::sorting::model::{Board, Cell, Color, Finish, lanes_in_words};
use crate::support::words::{counted, grouped};

/// What to point at on the start.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exhibit {
    /// This vehicle, and a cell that it has to get at least as far as.
    Trip {
        vehicle: usize,
        to: Cell,
    },
    /// This vehicle, and the ticks that it needs.
    Needs(Slowest),
    Vehicle(usize),
    /// The line between this column and the next, which so many vehicles must cross.
    Boundary {
        column: u32,
        crossings: u32,
    },
    EmptyCells,
    /// The vehicles in these rows and between them.
    Band(u32, u32),
}

/// Why no plan is shorter than a bound.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Evidence {
    /// One or two short sentences, true of this board and in its numbers.
    pub text: String,
    pub exhibits: Vec<Exhibit>,
}

impl Bound {
    /// Why one tick fewer is not enough for `board`, whose bound this is.
    pub fn evidence(self, board: &Board, finish: Finish) -> Evidence {
        let Some(fewer) = self.ticks.checked_sub(1) else {
            return Evidence::said("No car has to move.".to_owned());
        };
        match self.kind {
            BoundKind::Travel if board.goal().is_road() => by_a_journey(board),
            BoundKind::Search if board.goal().is_road() => Evidence::said(format!(
                "The cars get in each other's way. A search has tried every way to move them, and none is done in {}.",
                counted(fewer, "tick")
            )),
            BoundKind::Room(first, last) => by_room(board, fewer, first, last),
            BoundKind::Paper => by_the_paper(board),
            BoundKind::Return => by_the_return(board, fewer),
            BoundKind::MoreRows => match MoreRows::of(board).and_then(|rows| rows.deciding()) {
                Some(minimum) => minimum.evidence(board),
                None => by_any_move(),
            },
            BoundKind::Band(first, last) => by_a_band(board, self.ticks, first, last),
            BoundKind::Search => Evidence::said(format!(
                "A search ruled out every way to move the {} for {}. None sorts the board.",
                counted(board.vehicles().len() as u64, "car"),
                counted(fewer, "tick"),
            )),
            BoundKind::Travel | BoundKind::Crossing(_) | BoundKind::EmptyCells => {
                match objection(&Travel::new(board, finish), fewer).filter(|_| fewer > 0) {
                    Some(objection) => objected(board, finish, fewer, objection),
                    None => by_any_move(),
                }
            }
        }
    }
}

impl Evidence {
    fn said(text: String) -> Self {
        Self {
            text,
            exhibits: Vec::new(),
        }
    }

    fn showing(mut self, exhibit: Exhibit) -> Self {
        self.exhibits.push(exhibit);
        self
    }
}

impl Minimum {
    /// Why `board`, of which this is one minimum, needs that many ticks.
    pub fn evidence(self, board: &Board) -> Evidence {
        let time = counted(self.ticks(), "tick");
        let [red, blue] = [Color::RED, Color::BLUE].map(|color| board.name(color));
        let of_both = |slowest: [Slowest; 2], text: String| Evidence {
            text,
            exhibits: slowest.map(Exhibit::Needs).to_vec(),
        };
        match self {
            Self::Trip(slowest) => {
                let car = board.vehicles()[slowest.vehicle];
                let is_blocked = starts_blocked(board, slowest.vehicle);
                let front = slowest.ticks - u32::from(is_blocked);
                let text = format!(
                    "The longest trip takes {time}: the {} car in column {} has {} to go{}.",
                    board.name(car.color),
                    grouped(car.cell.column),
                    counted(front, "column"),
                    if is_blocked {
                        ", and starts blocked"
                    } else {
                        ""
                    },
                );
                let column = match car.color {
                    Color::RED => car.cell.column + front,
                    _ => car.cell.column - front,
                };
                let trip = Exhibit::Trip {
                    vehicle: slowest.vehicle,
                    to: Cell::new(column, 1),
                };
                Evidence::said(text)
                    .showing(Exhibit::Needs(slowest))
                    .showing(trip)
            }
            Self::MakingWay(rearmost) => of_both(
                rearmost,
                format!(
                    "The last {red} car has {} to go, and the last {blue} one {}. One of them must lose a tick to let the other pass, which makes {time} at least.",
                    counted(rearmost[0].ticks, "column"),
                    grouped(rearmost[1].ticks),
                ),
            ),
            Self::SingleFile(slowest) => of_both(
                slowest,
                format!(
                    "On three rows, one colour must pass the other in single file. With its queue, {red} would need {} for that, and {blue} {}. So even the quicker needs {time}.",
                    counted(slowest[0].ticks, "tick"),
                    grouped(slowest[1].ticks),
                ),
            ),
        }
    }
}

fn by_any_move() -> Evidence {
    Evidence::said("The board is not sorted, so a car has to move.".to_owned())
}

/// Why a plan of `optimum` ticks, which is the paper's f*max + V*, cannot end on the bottom row.
fn by_the_return(board: &Board, optimum: u32) -> Evidence {
    let delay = unslowed_analysis(board).and_then(|analysis| ReturnDelay::of(board, &analysis));
    let time = counted(optimum, "tick");
    match delay {
        Some(ReturnDelay::Passing(slowest)) => Evidence {
            text: format!(
                "To pass, one colour must go up and come back down, which costs it {ROUND_TRIP} ticks. Where they pass, {} needs {} without that and {} {}, so neither is done in {time}.",
                board.name(Color::RED),
                grouped(slowest[0].ticks),
                board.name(Color::BLUE),
                grouped(slowest[1].ticks),
            ),
            exhibits: slowest.map(Exhibit::Needs).to_vec(),
        },
        Some(ReturnDelay::Queue([last, second, _])) => Evidence {
            text: format!(
                "Within {time}, the last two {} cars have no time to go up and come back down. On the bottom row, the one in front starts blocked and holds up the other.",
                board.name(board.vehicles()[last].color),
            ),
            exhibits: [last, second].map(Exhibit::Vehicle).to_vec(),
        },
        None => by_any_move(),
    }
}

fn by_the_paper(board: &Board) -> Evidence {
    let time = unslowed_analysis(board)
        .map(|analysis| counted(analysis.f_max() + analysis.v(), "tick"))
        .unwrap_or_default();
    let has_slow_cars = board.vehicles().iter().any(|vehicle| vehicle.period > 1);
    Evidence::said(if has_slow_cars {
        format!("Even with no slow car, the paper's theorem asks for {time}.")
    } else {
        format!("The paper's theorem asks for {time}.")
    })
}

/// The longest journey on a road, in the road's own words.
fn by_a_journey(board: &Board) -> Evidence {
    let Some(journey) = road::longest_journey(board) else {
        return Evidence::said("No car has to move.".to_owned());
    };
    let car = board.vehicles()[journey.vehicle];
    let lanes = board.allowed_lanes(car.color).into_iter();
    let lane = lanes
        .min_by_key(|lane| lane.abs_diff(car.cell.column))
        .unwrap_or(1);
    let mut text = format!(
        "The {} in {} needs ",
        board.noun(car),
        road::place(car.cell)
    );
    text += &if journey.moves == lane.abs_diff(car.cell.column) {
        format!(
            "{} to reach {}",
            counted(journey.moves, "lane change"),
            lanes_in_words(&[lane])
        )
    } else {
        format!(
            "{} to get round drivers who take no part",
            counted(journey.moves, "move")
        )
    };
    if car.period > 1 && journey.moves > 1 {
        text += &format!(", and moves only once in {}", counted(car.period, "tick"));
    }
    text += if journey.is_blocked {
        ". It loses a tick first, since a car is in its way."
    } else {
        "."
    };
    let to = Cell::new(lane, car.cell.row);
    Evidence::said(text).showing(Exhibit::Trip {
        vehicle: journey.vehicle,
        to,
    })
}

/// `the 7 cars in rows 3 to 6`, and that number of cars.
fn band_in_words(board: &Board, first: u32, last: u32) -> (String, usize) {
    let vehicles = board.vehicles().iter();
    let cars = vehicles
        .filter(|vehicle| (first..=last).contains(&vehicle.cell.row))
        .count();
    let rows = if first == last {
        format!("row {}", grouped(first))
    } else {
        format!("rows {} to {}", grouped(first), grouped(last))
    };
    (
        format!("the {} in {rows}", counted(cars as u64, "car")),
        cars,
    )
}

fn by_room(board: &Board, ticks: u32, first: u32, last: u32) -> Evidence {
    let (band, _) = band_in_words(board, first, last);
    let time = counted(ticks, "tick");
    let text = format!(
        "In {time}, {band} cannot all find a place: too few cells of their lanes are within reach."
    );
    Evidence::said(text).showing(Exhibit::Band(first, last))
}

fn by_a_band(board: &Board, ticks: u32, first: u32, last: u32) -> Evidence {
    let (band, cars) = band_in_words(board, first, last);
    let need = if cars == 1 { "needs" } else { "need" };
    let time = counted(ticks, "tick");
    let text = if board.goal().is_road() {
        format!(
            "Even with the road to themselves, {band} {need} {time}, since they get in each other's way."
        )
    } else {
        format!(
            "With the best sharing of the columns, {band} alone {need} {time}. Every other sharing has cars that need as long."
        )
    };
    Evidence::said(text).showing(Exhibit::Band(first, last))
}

fn objected(board: &Board, finish: Finish, ticks: u32, objection: Objection) -> Evidence {
    let time = counted(ticks, "tick");
    match objection {
        Objection::Travel(shortfall) => too_far(board, finish, ticks, shortfall),
        Objection::Crossing(load) => Evidence::said(format!(
            "To finish in {time}, {} must cross the line after column {}. A row lets one through every \
             second tick, so only {} can.",
            counted(load.crossings, "car"),
            grouped(load.column),
            grouped(load.capacity),
        ))
        .showing(boundary(load)),
        Objection::SomeCrossing(load) => Evidence::said(format!(
            "Every ending overloads some line. In the best one, {} must cross the line after column {}, \
             and in {time} only {} can.",
            counted(load.crossings, "car"),
            grouped(load.column),
            grouped(load.capacity),
        ))
        .showing(boundary(load)),
        Objection::EmptyCells { along, between } => Evidence::said(format!(
            "To finish in {time}, the cars need {} along the rows and {} between them. A move takes an \
             empty cell, and {} can give only {}.",
            counted(along, "move"),
            grouped(between),
            counted(board.empty_cells(), "empty cell"),
            grouped(board.empty_cells() * u64::from(ticks)),
        ))
        .showing(Exhibit::EmptyCells),
    }
}

fn boundary(load: Load) -> Exhibit {
    Exhibit::Boundary {
        column: load.column,
        crossings: load.crossings,
    }
}

fn too_far(board: &Board, finish: Finish, ticks: u32, shortfall: Shortfall) -> Evidence {
    let time = counted(ticks, "tick");
    let color = |vehicle: usize| board.name(board.vehicles()[vehicle].color);
    let name = |vehicle: usize| {
        let start = board.vehicles()[vehicle];
        let pace = if start.period > 1 { "slow " } else { "" };
        let column = grouped(start.cell.column);
        format!("the {pace}{} car in column {column}", color(vehicle))
    };
    let trip = |vehicle: usize, column: u32| {
        let row = match finish {
            Finish::BottomRow => 1,
            Finish::AnyRow => board.vehicles()[vehicle].cell.row,
        };
        let to = Cell::new(column, row);
        Exhibit::Trip { vehicle, to }
    };
    match shortfall {
        Shortfall::Descent { vehicle } => {
            let cell = board.vehicles()[vehicle].cell;
            Evidence::said(format!(
                "In {time}, {} cannot come down from row {} to the bottom row.",
                name(vehicle),
                grouped(cell.row),
            ))
            .showing(trip(vehicle, cell.column))
        }
        Shortfall::Behind { vehicle, column } => Evidence::said(format!(
            "In {time}, the cars that belong left of {} cannot all get left of column {}, and {} cannot get \
             right of it.",
            color(vehicle),
            grouped(column - 1),
            name(vehicle),
        ))
        .showing(trip(vehicle, column.min(board.columns()))),
        Shortfall::Crowded {
            vehicle,
            columns,
            count,
        } => {
            let (first, last) = columns.into_inner();
            let room = finish.column_capacity(board.rows()) * (last - first + 1);
            let place = if first == last {
                format!("column {}", grouped(first))
            } else {
                format!("columns {} to {}", grouped(first), grouped(last))
            };
            let evidence = Evidence::said(format!(
                "To finish in {time}, {} {} cars would have to end in {place}. There is room for only {}.",
                grouped(count),
                color(vehicle),
                grouped(room),
            ));
            let start = board.vehicles()[vehicle].cell.column;
            if (first..=last).contains(&start) {
                evidence
            } else {
                evidence.showing(trip(vehicle, start.clamp(first, last)))
            }
        }
        Shortfall::Gap {
            vehicle,
            column,
            able,
        } => {
            let cars = format!("{} car", color(vehicle));
            let who = match able {
                0 => format!("no {cars}"),
                _ => format!("only {}", counted(able, &cars)),
            };
            let side = if board.vehicles()[vehicle].color == Color::BLUE {
                "left"
            } else {
                "right"
            };
            Evidence::said(format!(
                "In {time}, {who} can get as far {side} as column {}. That leaves a gap between the wall \
                 and {}.",
                grouped(column),
                name(vehicle),
            ))
            .showing(trip(vehicle, column))
        }
    }
}
