//! The claims behind the bounds, checked against every sorted layout of small boards.

use std::{collections::HashSet, mem::discriminant};

use rustc_hash::FxHashSet;

use super::{
    bounds::{Objection, objection},
    travel::{Shortfall, Travel},
    *,
};
use crate::sorting::model::{Board, Cell, Color, Finish, Size};
use crate::support::random::Rng;
use crate::testing::{board, random_board};

const LONGEST_TEXT: usize = 170;

fn small_boards() -> impl Iterator<Item = (Board, Finish)> {
    let mut rng = Rng::new(1);
    let deal = move |case: usize| {
        let size = Size::new(2 + rng.below(6) as u32, 1 + rng.below(3) as u32);
        let vehicles = 1 + rng.below(size.cells().min(6)) as usize;
        let letters = ["RB", "RGB", "R", "GH"][case % 4];
        let slowest = [1, 1, 3][case % 3];
        let finish = [Finish::BottomRow, Finish::AnyRow][usize::from(!case.is_multiple_of(5))];
        let start = random_board(&mut rng, size, vehicles, letters, slowest);
        (start, finish)
    };
    (0..3000)
        .map(deal)
        .filter(|(start, finish)| obstacle(start, *finish).is_none())
}

/// The columns in which a vehicle alone on the board could end.
fn columns_in_reach(start: &Board, finish: Finish, vehicle: usize, ticks: u32) -> Vec<u32> {
    let vehicle = start.vehicles()[vehicle];
    let row = match finish {
        Finish::BottomRow => 1,
        Finish::AnyRow => vehicle.cell.row,
    };
    let moves = ticks.div_ceil(vehicle.period);
    (1..=start.columns())
        .filter(|&column| vehicle.cell.distance(Cell::new(column, row)) <= moves)
        .collect()
}

/// Every way to give `vehicles` a column within reach, with no column over its capacity.
fn placings(start: &Board, finish: Finish, vehicles: &[usize], ticks: u32) -> Vec<Vec<u32>> {
    let capacity = finish.column_capacity(start.rows()) as usize;
    let mut placings: Vec<Vec<u32>> = vec![Vec::new()];
    for &vehicle in vehicles {
        let mut longer = Vec::new();
        for column in columns_in_reach(start, finish, vehicle, ticks) {
            let has_room = |placing: &&Vec<u32>| {
                placing.iter().filter(|&&other| other == column).count() < capacity
            };
            let open = placings.iter().filter(has_room);
            longer.extend(open.map(|placing| [&placing[..], &[column]].concat()));
        }
        placings = longer;
    }
    placings
}

/// The final columns of each sorted layout within reach.
fn sorted_layouts(start: &Board, finish: Finish, ticks: u32) -> Vec<Vec<u32>> {
    let everyone: Vec<usize> = (0..start.vehicles().len()).collect();
    let mut layouts = placings(start, finish, &everyone, ticks);
    layouts.retain(|columns| {
        let cells: Vec<Cell> = columns.iter().map(|&column| Cell::new(column, 1)).collect();
        start.is_sorted_on(&cells, finish)
    });
    layouts
}

fn crossings(start: &Board, layout: &[u32], line: u32) -> u32 {
    let journeys = start.vehicles().iter().zip(layout);
    let crossing = journeys.filter(|(vehicle, to)| (vehicle.cell.column > line) != (**to > line));
    crossing.count() as u32
}

fn capacity(start: &Board, line: u32, ticks: u32) -> u32 {
    let of_row = |row: u32| {
        let is_full = |column: u32| start.vehicle_at(Cell::new(column, row)).is_some();
        let lost = u32::from(is_full(line) == is_full(line + 1));
        (ticks - lost).div_ceil(2)
    };
    (1..=start.rows()).map(of_row).sum()
}

/// By how much the busiest line passes its capacity.
fn overload(start: &Board, layout: &[u32], ticks: u32) -> i64 {
    let excess = |line: u32| {
        i64::from(crossings(start, layout, line)) - i64::from(capacity(start, line, ticks))
    };
    (1..start.columns()).map(excess).max().unwrap()
}

fn check_shortfall(start: &Board, finish: Finish, ticks: u32, shortfall: Shortfall) {
    let vehicles = start.vehicles();
    let reach = |vehicle: usize| columns_in_reach(start, finish, vehicle, ticks);
    let alike = |vehicle: usize| {
        (0..vehicles.len()).filter(move |&other| vehicles[other].color == vehicles[vehicle].color)
    };
    // The least column that the colours before this vehicle's can leave open, if they are in order.
    let first_open = |vehicle: usize| {
        let earlier: Vec<usize> = (0..vehicles.len())
            .filter(|&other| vehicles[other].color < vehicles[vehicle].color)
            .collect();
        let is_in_order = |columns: &Vec<u32>| {
            let placed = || earlier.iter().map(|&at| vehicles[at].color).zip(columns);
            placed().all(|a| placed().all(|b| a.0 >= b.0 || a.1 < b.1))
        };
        let placings = placings(start, finish, &earlier, ticks).into_iter();
        let ends = placings.filter(is_in_order);
        let ends = ends.map(|columns| columns.into_iter().max().unwrap_or(0));
        ends.min().unwrap() + 1
    };
    match shortfall {
        Shortfall::Descent { vehicle } => assert!(reach(vehicle).is_empty()),
        Shortfall::Behind { vehicle, column } => {
            assert_eq!(first_open(vehicle), column);
            assert!(reach(vehicle).iter().all(|&end| end < column));
        }
        Shortfall::Crowded {
            vehicle,
            columns,
            count,
        } => {
            let open = first_open(vehicle);
            let is_confined = |&other: &usize| {
                let is_inside = |end: &u32| *end < open || columns.contains(end);
                reach(other).iter().all(is_inside)
            };
            assert_eq!(alike(vehicle).filter(is_confined).count(), count as usize);
            assert!(count > finish.column_capacity(start.rows()) * columns.count() as u32);
        }
        Shortfall::Gap {
            vehicle,
            column,
            able,
        } => {
            let is_blue = vehicles[vehicle].color == Color::BLUE;
            let to_wall = if is_blue {
                1..=column
            } else {
                column..=start.columns()
            };
            let gets_there = |other: &usize| reach(*other).iter().any(|end| to_wall.contains(end));
            assert_eq!(alike(vehicle).filter(gets_there).count(), able as usize);
            assert!(!gets_there(&vehicle));
            assert!(to_wall.count() > able as usize);
        }
    }
}

#[test]
fn what_the_evidence_claims_holds_for_every_final_layout() {
    let mut kinds = HashSet::new();
    for (start, finish) in small_boards() {
        let bound = lower_bound(&start, finish, None);
        let evidence = bound.evidence(&start, finish);
        assert!(evidence.text.len() < LONGEST_TEXT, "{}", evidence.text);
        if bound.ticks < 2 || matches!(bound.kind, BoundKind::Paper | BoundKind::Return) {
            continue;
        }
        for exhibit in &evidence.exhibits {
            if let Exhibit::Trip { to, .. } = *exhibit {
                assert!(start.size().contains(to), "{start:?}");
            }
        }
        let ticks = bound.ticks - 1;
        let layouts = sorted_layouts(&start, finish, ticks);
        let objection = objection(&Travel::new(&start, finish), ticks).unwrap();
        let debug = format!("{objection:?}");
        kinds.insert(debug.split(' ').next().unwrap().to_owned());
        match objection {
            Objection::Travel(shortfall) => {
                assert!(layouts.is_empty(), "{start:?}");
                check_shortfall(&start, finish, ticks, shortfall);
            }
            Objection::Crossing(load) => {
                let is_as_busy =
                    |layout: &Vec<u32>| crossings(&start, layout, load.column) >= load.crossings;
                assert!(layouts.iter().all(is_as_busy), "{start:?}");
                assert_eq!(load.capacity, capacity(&start, load.column, ticks));
                assert!(load.crossings > load.capacity);
            }
            Objection::SomeCrossing(load) => {
                let is_as_bad = |layout: &Vec<u32>| overload(&start, layout, ticks) >= load.excess;
                assert!(layouts.iter().all(is_as_bad), "{start:?}");
                assert!(load.crossings > capacity(&start, load.column, ticks));
            }
            Objection::EmptyCells { along, between } => {
                let is_within_capacity = |layout: &&Vec<u32>| overload(&start, layout, ticks) <= 0;
                for layout in layouts.iter().filter(is_within_capacity) {
                    let by_line = (1..start.columns()).map(|line| crossings(&start, layout, line));
                    assert!(u64::from(by_line.sum::<u32>()) >= along, "{start:?}");
                }
                assert!(along + between > start.empty_cells() * u64::from(ticks));
            }
        }
    }
    assert_eq!(kinds.len(), 7, "{kinds:?}");
}

/// Crowded boards, since that is where the counting bounds decide.
#[test]
fn no_bound_exceeds_the_true_optimum() {
    let mut rng = Rng::new(2);
    let mut met = HashSet::new();
    for case in 0..240 {
        let (columns, rows) = [(3, 2), (4, 2), (5, 2), (3, 3)][case / 2 % 4];
        let size = Size { columns, rows };
        let finish = [Finish::BottomRow, Finish::AnyRow][usize::from(case % 7 > 0)];
        let vehicles = match finish {
            Finish::BottomRow => u64::from(columns),
            Finish::AnyRow => size.cells() - 1 - rng.below(4),
        };
        let letters = ["RB", "RGB"][case % 2];
        let start = random_board(&mut rng, size, vehicles as usize, letters, 1);
        if obstacle(&start, finish).is_some() {
            continue;
        }
        let Some(optimum) = optimum_by_colors(&start, finish) else {
            continue;
        };
        let bound = lower_bound(&start, finish, None);
        assert!(bound.ticks <= optimum, "{start} {finish:?}");
        if bound.ticks == optimum {
            met.insert(discriminant(&bound.kind));
        }
    }
    assert!(met.contains(&discriminant(&BoundKind::Crossing(0))));
    assert!(met.contains(&discriminant(&BoundKind::EmptyCells)));
}

/// The optimum by trying every joint move, where vehicles of one colour are alike.
fn optimum_by_colors(start: &Board, finish: Finish) -> Option<u32> {
    type Colors = Vec<Option<Color>>;
    let size = start.size();
    let color_at = |cell: Cell| Some(start.vehicles()[start.vehicle_at(cell)?].color);
    let is_sorted = |colors: &Colors| {
        let placed = size.iter().zip(colors);
        let vehicles = placed.filter_map(|(cell, &color)| Some((color?, cell)));
        finish.is_reached(size.columns, vehicles)
    };
    let mut frontier: Vec<Colors> = vec![size.iter().map(color_at).collect()];
    let mut seen: FxHashSet<Colors> = frontier.iter().cloned().collect();
    let mut ticks = 0;
    while !frontier.iter().any(is_sorted) {
        for before in std::mem::take(&mut frontier) {
            let mut outcomes = vec![before.clone()];
            for to in (0..before.len()).filter(|&to| before[to].is_none()) {
                for outcome in outcomes.clone() {
                    for from in size.neighbours(size.cell(to)).map(|cell| size.index(cell)) {
                        if before[from].is_some() && outcome[from].is_some() {
                            let mut moved = outcome.clone();
                            moved.swap(from, to);
                            outcomes.push(moved);
                        }
                    }
                }
            }
            outcomes.retain(|outcome| !seen.contains(outcome) && seen.insert(outcome.clone()));
            frontier.extend(outcomes);
        }
        if frontier.is_empty() {
            return None;
        }
        ticks += 1;
    }
    Some(ticks)
}

#[test]
fn evidence_speaks_in_the_boards_numbers() {
    let evidence = |text: &str| {
        let start = board(text);
        lower_bound(&start, Finish::AnyRow, None).evidence(&start, Finish::AnyRow)
    };
    let trip = evidence("....B/.....");
    assert_eq!(
        trip.text,
        "In 3 ticks, no blue car can get as far left as column 1. That leaves a gap between the wall and the blue \
         car in column 5."
    );
    let to = Cell::new(1, 2);
    assert_eq!(trip.exhibits, [Exhibit::Trip { vehicle: 0, to }]);
    let dense = evidence("RRB./RRBB");
    assert!(dense.text.contains("1 empty cell can"), "{}", dense.text);
    assert_eq!(dense.exhibits, [Exhibit::EmptyCells]);
}
