//! The claims behind the bounds, checked against every sorted ending of small boards.

use std::collections::HashSet;

use super::{
    bounds::{Objection, objection},
    travel::{Shortfall, Travel},
    *,
};
use crate::{
    model::{Board, Cell, Finish, Size},
    random::Rng,
    testing::{board, random_board},
};

const LONGEST_TEXT: usize = 170;

fn small_boards() -> impl Iterator<Item = (Board, Finish)> {
    let mut rng = Rng::new(1);
    let deal = move |case: usize| {
        let size = Size {
            columns: 2 + rng.below(6) as u32,
            rows: 1 + rng.below(3) as u32,
        };
        let vehicles = 1 + rng.below(size.cells().min(5)) as usize;
        let letters = ["RB", "RGB", "R", "GH"][case % 4];
        let slowest = [1, 1, 3][case % 3];
        let finish = [Finish::BottomRow, Finish::AnyRow][usize::from(!case.is_multiple_of(5))];
        (
            random_board(&mut rng, size, vehicles, letters, slowest),
            finish,
        )
    };
    (0..1500)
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

/// The final columns of each sorted ending within reach.
fn sorted_endings(start: &Board, finish: Finish, ticks: u32) -> Vec<Vec<u32>> {
    let everyone: Vec<usize> = (0..start.vehicles().len()).collect();
    let mut endings = placings(start, finish, &everyone, ticks);
    endings.retain(|columns| {
        let cells: Vec<Cell> = columns.iter().map(|&column| Cell::new(column, 1)).collect();
        start.is_sorted_on(&cells, finish)
    });
    endings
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
            let is_blue = vehicles[vehicle].color == crate::Color::BLUE;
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
fn what_the_evidence_claims_holds_for_every_ending() {
    let mut kinds = HashSet::new();
    for (start, finish) in small_boards() {
        let bound = lower_bound(&start, finish, None);
        let evidence = bound.evidence(&start, finish);
        assert!(evidence.text.len() < LONGEST_TEXT, "{}", evidence.text);
        if bound.ticks < 2 || bound.kind == BoundKind::Paper {
            continue;
        }
        for exhibit in &evidence.exhibits {
            if let Exhibit::Trip { to, .. } = *exhibit {
                assert!(start.size().contains(to), "{start:?}");
            }
        }
        let ticks = bound.ticks - 1;
        let endings = sorted_endings(&start, finish, ticks);
        let journeys = |ending: &Vec<u32>| -> Vec<(Cell, u32)> {
            start.cells().into_iter().zip(ending.clone()).collect()
        };
        let objection = objection(&Travel::new(&start, finish), ticks).unwrap();
        let debug = format!("{objection:?}");
        kinds.insert(debug.split(' ').next().unwrap().to_owned());
        match objection {
            Objection::Travel(shortfall) => {
                assert!(endings.is_empty(), "{start:?}");
                check_shortfall(&start, finish, ticks, shortfall);
            }
            Objection::Crossing {
                column, crossings, ..
            } => {
                for journeys in endings.iter().map(journeys) {
                    let crosses =
                        |(from, to): &&(Cell, u32)| (from.column > column) != (*to > column);
                    assert!(journeys.iter().filter(crosses).count() >= crossings as usize);
                }
            }
            Objection::EmptyCells { moves } => {
                for journeys in endings.iter().map(journeys) {
                    let length = |&(from, to): &(Cell, u32)| match finish {
                        Finish::BottomRow => from.distance(Cell::new(to, 1)),
                        Finish::AnyRow => from.column.abs_diff(to),
                    };
                    assert!(u64::from(journeys.iter().map(length).sum::<u32>()) >= moves);
                }
            }
        }
    }
    assert_eq!(kinds.len(), 6, "{kinds:?}");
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
