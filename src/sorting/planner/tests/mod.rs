mod bottom_row;
mod more_rows;

use std::time::Duration;

use super::exact::encoding::{Formula, SatResult};
use super::*;
use crate::sorting::analysis;
use crate::sorting::model::{Cell, Color, Finish, Move, Size, Vehicle};
use crate::support::random::Rng;
use crate::testing::*;

const ANY: Finish = Finish::AnyRow;
const BOTTOM: Finish = Finish::BottomRow;

fn replayed(solution: &Solution) -> Option<u32> {
    solution.plan().map(|plan| replay(plan, solution.finish))
}

/// The makespan of an algorithm's plan, by a plain replay.
fn ticks_by(algorithm: Algorithm, start: &Board, finish: Finish) -> Option<u32> {
    replayed(&solved(start, algorithm, finish))
}

/// The replayed makespan, and the lower bound.
fn bounds(solution: &Solution) -> [Option<u32>; 2] {
    [replayed(solution), solution.lower_bound()]
}

/// Whether the SAT solver, which knows none of the theorems, finds a plan of that many `ticks`.
fn is_enough(start: &Board, finish: Finish, ticks: u32) -> bool {
    if ticks == 0 {
        return start.is_sorted(finish);
    }
    let budget = Budget::new(&Control::default(), None, 1 << 30);
    match Formula::new(start, finish, ticks, &budget).solve(i32::MAX) {
        SatResult::Sat(_) => true,
        SatResult::Unsat => false,
        SatResult::Unknown => panic!("the solver has no limit, but gave up on {start}"),
    }
}

#[test]
fn every_bottom_row_start_meets_the_tabled_optimum() {
    let rows = table(BOTTOM_ROW_STARTS);
    assert_eq!(rows.len(), 3279);
    for (board, optima) in rows {
        let solution = solved(&board, Algorithm::Optimal, ANY);
        assert_eq!(bounds(&solution), [optima[0]; 2], "{board}");
        if solution.analysis().unwrap().is_normal() {
            let normal = ticks_by(Algorithm::Normal, &board, ANY);
            assert_eq!(normal, optima[0], "{board}");
        }
    }
}

#[test]
fn the_papers_figures_hold() {
    for (text, rows, f_max, v) in [
        ("R.BR.RBBRB", 2, 7, 1),
        ("RRRRRRRRB........", 2, 16, 1),
        ("RRRRRRRR.........", 2, 9, 1),
        ("RR.RR..R...RR.", 1, 9, 0),
        ("R.RRR", 1, 1, 0),
        ("...RBRR.BR.BRRB.B", 2, 12, 1),
        (".B.BB..BBR.BRRB.BBR.RRR..", 2, 10, 1),
        ("RR..RBR.B", 2, 7, 0),
    ] {
        let solution = solved(&Board::parse(text, rows).unwrap(), Algorithm::Auto, ANY);
        let analysis = solution.analysis().unwrap();
        let found = (analysis.f_max(), analysis.v(), replayed(&solution));
        assert_eq!(found, (f_max, v, Some(f_max + v)), "{text}");
    }
    let start = board("...RBRR.BR.BRRB.B");
    let vehicle = start.vehicle_at(Cell::new(10, 1)).unwrap();
    assert_eq!(Analysis::of(&start).unwrap().values()[vehicle].f, 8);
    let start = board(".B.BB..BBR.BRRB.BBR.RRR..");
    let analysis = Analysis::of(&start).unwrap();
    assert_eq!(analysis.s(), Some(10..=18));
    let column = |anchor: Option<usize>| start.vehicles()[anchor.unwrap()].cell.column;
    assert_eq!(analysis.anchors.map(column), [9, 19]);
    for (text, ticks) in [("RR..RBR.B", 8), ("RRRRRRRR.........", 16)] {
        let local = ticks_by(Algorithm::Distributed, &board(text), ANY);
        assert_eq!(local, Some(ticks));
    }
}

#[test]
fn larger_starts_meet_the_bound_and_mirror_alike() {
    let mut rng = Rng::new(1);
    for _ in 0..600 {
        let start = random_row(&mut rng, 70);
        let solution = solved(&start, Algorithm::Auto, ANY);
        let ticks = replayed(&solution).unwrap();
        assert_eq!(solution.lower_bound(), Some(ticks));
        assert!(ticks_by(Algorithm::Optimal, &start, BOTTOM).unwrap() <= ticks + 1);

        let swapped = |letter: char| match letter {
            'R' => 'B',
            'B' => 'R',
            other => other,
        };
        let mirrored: String = start.short_text().chars().rev().map(swapped).collect();
        let mirrored = solved(&board(&mirrored), Algorithm::Auto, ANY);
        assert_eq!(mirrored.makespan(), Some(ticks));

        let local = ticks_by(Algorithm::Distributed, &start, ANY).unwrap();
        let is_normal = solution.analysis().unwrap().is_normal();
        assert!(!is_normal || local <= ticks + 1, "{start}");
        assert!(ticks_by(Algorithm::Distributed, &start, BOTTOM).unwrap() <= local + 1);
    }
}

/// Steps the paper's loop as written, from the plan's first tick, and compares it with the closed form.
#[test]
fn seeking_equals_stepping() {
    let mut rng = Rng::new(2);
    for _ in 0..300 {
        let start = random_row(&mut rng, 40);
        let solution = solved(&start, Algorithm::Optimal, ANY);
        let plan = solution.plan().unwrap();
        let colors: Vec<Color> = start.vehicles().iter().map(|car| car.color).collect();
        let mut cells = plan.cells_at(1);
        for tick in 2..=plan.ticks() {
            let pure = |column: u32, color: Color| {
                let placed = cells.iter().zip(&colors);
                let mut there = placed.filter(|(cell, _)| cell.column == column).peekable();
                there.peek().is_some() && there.all(|(_, &other)| other == color)
            };
            let step = |(&cell, &color): (&Cell, &Color)| {
                let mut ahead = if color == Color::RED {
                    cell.column + 1..start.columns() + 1
                } else {
                    1..cell.column
                };
                let next = cell.after(color.heading().unwrap());
                if ahead.any(|column| !pure(column, color)) && !cells.contains(&next) {
                    next
                } else {
                    cell
                }
            };
            cells = cells.iter().zip(&colors).map(step).collect();
            assert_eq!(plan.cells_at(tick), cells, "{start} at tick {tick}");
        }
    }
}

#[test]
fn the_distributed_plan_is_what_the_local_rule_does() {
    let mut rng = Rng::new(3);
    for _ in 0..200 {
        let start = random_row(&mut rng, 40);
        let solution = solved(&start, Algorithm::Distributed, ANY);
        let plan = solution.plan().unwrap();
        for tick in 0..plan.ticks() {
            let cells = plan.cells_at(tick);
            let decide = |(cell, vehicle): (&Cell, &Vehicle)| {
                let next = cell.after(vehicle.color.heading().unwrap());
                let is_free = start.size().contains(next) && !cells.contains(&next);
                distributed::decide(vehicle.color, tick > 0, is_free)
            };
            let decided: Vec<Move> = cells.iter().zip(start.vehicles()).map(decide).collect();
            assert_eq!(plan.moves_at(tick), decided);
        }
    }
}

#[test]
fn single_rows_match_brute_force() {
    for (start, _) in table(BOTTOM_ROW_STARTS) {
        let row = Board::parse(&start.short_text(), 1).unwrap();
        let solution = solved(&row, Algorithm::Auto, ANY);
        assert_eq!(replayed(&solution), brute_force(&row, ANY), "{row}");
        assert_eq!(solution.lower_bound(), solution.makespan());
    }
}

#[test]
fn the_papers_algorithms_say_why_they_refuse() {
    use Algorithm::{Abreast, Distributed, Heuristic, Normal, Optimal};
    for (algorithm, text, words) in [
        (Normal, "BRB", "the leftmost, in column 1, is blue"),
        (Normal, "RBR.", "the rightmost, in column 3, is red"),
        (Optimal, "R./.B", "does not start on the bottom row"),
        (Distributed, "RGB", "neither red nor blue"),
        (Optimal, "../../RB", "3 rows"),
        (
            Abreast,
            "RB",
            "three rows or more, but the board has 2 rows",
        ),
        (Abreast, "../.B/R.", "does not start on the bottom row"),
        (Heuristic, &"RB.".repeat(4000), "limit of 20,000"),
    ] {
        let options = Options::default().asking(algorithm, ANY);
        let refusal = solve(&board(text), &options).unwrap_err();
        assert!(refusal.to_string().contains(words), "{refusal}");
    }
}

#[test]
fn exact_matches_every_tabled_start_and_no_bound_exceeds_it() {
    let rows = table(ANY_STARTS);
    assert_eq!(rows.len(), 748);
    for (board, optima) in rows {
        let solution = solved(&board, Algorithm::Exact, ANY);
        assert_eq!(bounds(&solution), [optima[0]; 2], "{board}");
        match optima[0] {
            Some(optimum) => assert!(
                analysis::lower_bound(&board, ANY, None).ticks <= optimum,
                "{board}"
            ),
            None => assert_eq!(solution.status(), Status::Unsolvable, "{board}"),
        }
    }
}

#[test]
fn periods_groups_and_finishes_match_brute_force() {
    let mut rng = Rng::new(4);
    let mut unsolvable = 0;
    for case in 0..400 {
        let (columns, rows) = [
            (2, 2),
            (3, 2),
            (4, 2),
            (3, 3),
            (5, 1),
            (2, 3),
            (1, 3),
            (5, 2),
        ][case % 8];
        let size = Size { columns, rows };
        let vehicles = 1 + rng.below(size.cells().min(4)) as usize;
        let start = random_board(&mut rng, size, vehicles, "RRBBGA", 3);
        let finish = if case % 3 == 0 { BOTTOM } else { ANY };
        let optimum = brute_force(&start, finish);
        let exact = solved(&start, Algorithm::Exact, finish);
        assert_eq!(bounds(&exact), [optimum; 2], "{start:?} {finish:?}");
        let quick = solved(&start, Algorithm::Heuristic, finish);
        assert_eq!(quick.status(), exact.status(), "{start:?} {finish:?}");
        let [upper, lower] = bounds(&quick);
        assert!(lower <= optimum && optimum <= upper, "{start:?} {finish:?}");
        unsolvable += usize::from(optimum.is_none());
    }
    assert!(unsolvable > 10);
}

#[test]
fn limits_end_in_a_plan_or_in_giving_up_but_never_in_unsolvable() {
    let start = random_board(&mut Rng::new(6), Size::new(14, 3), 30, "RGB", 1);
    for (time_limit, memory_limit) in [(Some(Duration::ZERO), 1 << 30), (None, 1)] {
        let options = Options {
            algorithm: Algorithm::Exact,
            finish: ANY,
            time_limit,
            memory_limit,
        };
        let solution = solve(&start, &options).unwrap();
        assert!(replayed(&solution) > solution.lower_bound() && !solution.is_optimal());
    }
    let puzzle = board(&format!("{0}../{0}RB", "RB".repeat(200)));
    let options = Options {
        time_limit: Some(Duration::ZERO),
        ..Options::default()
    };
    assert_eq!(solve(&puzzle, &options).unwrap().status(), Status::GaveUp);
}
