//! What can be said of a road with something ahead, without planning: its travel bound, and why it cannot be sorted.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use crate::sorting::model::{Board, Cell, Color, Feature, Vehicle, lanes_in_words};
use crate::support::words::{counted, grouped, listed};

/// The most unions of the colours' lanes that are tested for room. Leaving some out only weakens the tests.
const MOST_GROUPS: usize = 64;
const UNREACHED: u32 = u32::MAX;

/// Some lanes, with all the colours that may end nowhere else.
pub struct LaneGroup {
    pub lanes: Vec<u32>,
    pub colors: Vec<Color>,
}

/// One vehicle's quickest way into an allowed lane, if the other vehicles made way after the first tick.
#[derive(Clone, Copy, Debug)]
pub struct Journey {
    pub vehicle: usize,
    pub moves: u32,
    /// Whether other vehicles stand on every cell with which a shortest way begins.
    pub is_blocked: bool,
    pub ticks: u32,
}

/// The unions of the colours' allowed lanes, the narrowest first. By Hall's theorem, all vehicles fit if each group's do.
pub fn lane_groups(board: &Board) -> Vec<LaneGroup> {
    let colors = board.color_counts().into_iter();
    let own: Vec<(Color, BTreeSet<u32>)> = colors
        .map(|(color, _)| (color, BTreeSet::from_iter(board.allowed_lanes(color))))
        .collect();
    let mut unions: BTreeSet<BTreeSet<u32>> = BTreeSet::new();
    for (_, lanes) in &own {
        let room = MOST_GROUPS.saturating_sub(unions.len());
        let wider: Vec<BTreeSet<u32>> = unions
            .iter()
            .take(room)
            .map(|other| other | lanes)
            .collect();
        unions.extend(wider.into_iter().chain([lanes.clone()]));
    }
    let group = |union: &BTreeSet<u32>| {
        let confined = own.iter().filter(|(_, lanes)| lanes.is_subset(union));
        LaneGroup {
            lanes: union.iter().copied().collect(),
            colors: confined.map(|&(color, _)| color).collect(),
        }
    };
    let mut groups: Vec<LaneGroup> = unions.iter().map(group).collect();
    groups.sort_by_key(|group| group.lanes.len());
    groups
}

/// Spreads out from `sources` round the drivers who take no part. Gives each cell that is `UNREACHED` in `moves` its distance, and lists it.
fn flood(board: &Board, sources: Vec<Cell>, moves: &mut [u32]) -> Vec<Cell> {
    let size = board.size();
    let mut queue: VecDeque<(Cell, u32)> = sources.into_iter().map(|cell| (cell, 0)).collect();
    let mut reached = Vec::new();
    while let Some((cell, distance)) = queue.pop_front() {
        if moves[size.index(cell)] == UNREACHED && !board.is_fixed(cell) {
            moves[size.index(cell)] = distance;
            reached.push(cell);
            queue.extend(size.neighbours(cell).map(|next| (next, distance + 1)));
        }
    }
    reached
}

/// The journey that takes longest, on a road that has no [`obstacle`]. None if no vehicle has to move.
pub fn longest_journey(board: &Board) -> Option<Journey> {
    let size = board.size();
    let mut journeys = Vec::new();
    for (color, _) in board.color_counts() {
        let lanes = board.allowed_lanes(color).into_iter();
        let goals = lanes.flat_map(|lane| (1..=size.rows).map(move |row| Cell::new(lane, row)));
        let mut distances = vec![UNREACHED; size.cells() as usize];
        flood(board, goals.collect(), &mut distances);
        let journey = |(vehicle, own): (usize, &Vehicle)| {
            let moves = distances[size.index(own.cell)];
            let later_moves = moves.checked_sub(1).filter(|_| own.color == color)?;
            let mut first_cells = size
                .neighbours(own.cell)
                .filter(|&next| distances[size.index(next)] == later_moves);
            let is_blocked = first_cells.all(|next| board.vehicle_at(next).is_some());
            let ticks = later_moves
                .saturating_mul(own.period)
                .saturating_add(1 + u32::from(is_blocked));
            Some(Journey {
                vehicle,
                moves,
                is_blocked,
                ticks,
            })
        };
        journeys.extend(board.vehicles().iter().enumerate().filter_map(journey));
    }
    // Of equally long journeys, the one with the most moves is the plainest to see.
    journeys
        .into_iter()
        .max_by_key(|journey| (journey.ticks, journey.moves))
}

/// Why no plan can sort the road, where that can be seen without a search.
pub fn obstacle(board: &Board) -> Option<String> {
    if let Some((cell, feature)) = board.goal().misplaced_fixed() {
        let state = if matches!(feature, Feature::Closed { .. }) {
            "closed"
        } else {
            "reserved"
        };
        return Some(format!(
            "the driver in {} takes no part, but that lane is {state}",
            place(cell)
        ));
    }
    let groups = lane_groups(board);
    let open = board.size().iter().filter(|&cell| !board.is_fixed(cell));
    if let Some((group, cars, room)) = overfull_group(board, &groups, &open.collect::<Vec<_>>()) {
        let names: BTreeSet<String> = group
            .colors
            .iter()
            .map(|&color| board.name(color))
            .collect();
        return Some(format!(
            "there are too many cars for {}: {} {} cars must end there, and there is room for {}. The board's ends are walls, so empty rows before or behind would make room",
            lanes_in_words(&group.lanes),
            grouped(cars.len() as u64),
            listed(names),
            grouped(room as u64),
        ));
    }
    let mut seen = vec![UNREACHED; board.size().cells() as usize];
    board.vehicles().iter().find_map(|vehicle| {
        let enclosure = flood(board, vec![vehicle.cell], &mut seen);
        walled_in(board, &groups, &enclosure)
    })
}

/// Why the vehicles on `enclosure`, which are cells that they cannot leave, cannot all get to allowed lanes.
fn walled_in(board: &Board, groups: &[LaneGroup], enclosure: &[Cell]) -> Option<String> {
    let holder = |&cell: &Cell| board.vehicle_at(cell).map(|index| board.vehicles()[index]);
    let is_misplaced = |vehicle: &Vehicle| !board.goal().allows(vehicle.color, vehicle.cell.column);
    let (car, cause) = match overfull_group(board, groups, enclosure) {
        Some((group, cars, room)) => {
            let lanes = lanes_in_words(&group.lanes);
            let cause = match room {
                0 => format!("drivers who take no part bar its way to {lanes}"),
                _ => format!(
                    "drivers who take no part leave {} only {} of {lanes}",
                    counted(cars.len() as u64, "car"),
                    counted(room as u64, "cell")
                ),
            };
            (cars.into_iter().find(is_misplaced)?, cause)
        }
        None if enclosure.iter().all(|cell| holder(cell).is_some()) => {
            let car = enclosure.iter().filter_map(holder).find(is_misplaced)?;
            (
                car,
                "there is no empty cell that it or the cars around it could move to".to_owned(),
            )
        }
        None => return None,
    };
    Some(format!(
        "the {} in {} is walled in: {cause}",
        board.noun(car),
        place(car.cell)
    ))
}

/// A group with more vehicles on `cells` than there are such cells in its lanes, with those vehicles and that number.
fn overfull_group<'a>(
    board: &Board,
    groups: &'a [LaneGroup],
    cells: &[Cell],
) -> Option<(&'a LaneGroup, Vec<Vehicle>, usize)> {
    let mut lane_lengths: BTreeMap<u32, usize> = BTreeMap::new();
    for cell in cells {
        *lane_lengths.entry(cell.column).or_default() += 1;
    }
    let indices = cells.iter().filter_map(|&cell| board.vehicle_at(cell));
    let vehicles: Vec<Vehicle> = indices.map(|index| board.vehicles()[index]).collect();
    groups
        .iter()
        .filter(|_| !cells.is_empty())
        .find_map(|group| {
            let mut cars = vehicles.clone();
            cars.retain(|vehicle| group.colors.contains(&vehicle.color));
            let room = group
                .lanes
                .iter()
                .filter_map(|lane| lane_lengths.get(lane))
                .sum();
            (cars.len() > room).then_some((group, cars, room))
        })
}

/// `lane 2, row 14`.
pub fn place(cell: Cell) -> String {
    format!("lane {}, row {}", grouped(cell.column), grouped(cell.row))
}
