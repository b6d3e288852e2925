//! The planners in closed form on large boards: whole commands, and seeking against plain stepping.

mod common;

use std::{fs, hint::black_box, path::Path, time::Instant};

use common::{cost, lanesort, median, random_scene};
use lanesort::{Board, Cell, Color, Options, solve};

fn main() {
    let folder = tempfile::tempdir().unwrap();
    for vehicles in [100_000, 1_000_000] {
        let scene = random_scene(folder.path(), vehicles);
        for words in [
            "solve",
            "solve --json",
            "trace --at 1",
            "trace --at 1000000000",
            "trace --at 150000",
        ] {
            let run = || cost(lanesort(folder.path(), words).arg(&scene));
            println!(
                "{vehicles:>9} vehicles  {words:<22} {:6.1} ms {:5.0} MB",
                1e3 * median(9, || run().0),
                run().1
            );
        }
    }

    more_rows(folder.path());

    let text = lanesort(
        folder.path(),
        "generate --columns 20000 --red 5000 --blue 5000",
    )
    .output()
    .unwrap()
    .stdout;
    let board: Board = String::from_utf8(text).unwrap().parse().unwrap();
    let solution = solve(&board, &Options::default()).unwrap();
    let plan = solution.plan().unwrap();
    for tick in [10, plan.ticks() / 2] {
        let time = |place: &dyn Fn() -> Vec<Cell>| {
            median(5, || {
                let started = Instant::now();
                black_box(place());
                1e3 * started.elapsed().as_secs_f64()
            })
        };
        let step = || {
            stepped(
                &board,
                plan.cells_at(1),
                &plan.cells_at(plan.ticks()),
                tick - 1,
            )
        };
        assert_eq!(step(), plan.cells_at(tick));
        println!(
            "10000 vehicles to tick {tick:>5}: seeking {:.3} ms, stepping {:.3} ms",
            time(&|| plan.cells_at(tick)),
            time(&step)
        );
    }
}

/// Races `abreast` against the paper's planner, on a million vehicles.
fn more_rows(folder: &Path) {
    const VEHICLES: usize = 1_000_000;
    // No layout meets the bound of two equal queues, so the planner tries every one.
    let queues = "R".repeat(VEHICLES / 2) + &"B".repeat(VEHICLES / 2);
    fs::write(
        folder.join("queues.ron"),
        format!(r#"(start: Row("{queues}"))"#),
    )
    .unwrap();
    for scene in [random_scene(folder, VEHICLES as u32), "queues.ron".into()] {
        for words in ["solve", "trace --at 150000"] {
            let seconds =
                |rows: u32| cost(lanesort(folder, &format!("{words} --rows {rows}")).arg(&scene)).0;
            let [three, four] = [3, 4].map(|rows| median(9, || seconds(rows) / seconds(2)));
            println!(
                "{:<11} {words:<18} 3 rows: {three:.2}, 4 rows: {four:.2} times as long as 2",
                scene.display()
            );
        }
    }
}

/// The sweep, one tick after another: everyone short of their end moves on if the next cell is empty.
fn stepped(board: &Board, mut cells: Vec<Cell>, ends: &[Cell], ticks: u32) -> Vec<Cell> {
    let index = |cell: Cell| (2 * cell.column + cell.row) as usize;
    let mut taken = vec![false; 2 * board.columns() as usize + 5];
    for _ in 0..ticks {
        taken.fill(false);
        cells.iter().for_each(|&cell| taken[index(cell)] = true);
        for ((cell, end), vehicle) in cells.iter_mut().zip(ends).zip(board.vehicles()) {
            let next = Cell::new(
                if vehicle.color == Color::RED {
                    cell.column + 1
                } else {
                    cell.column - 1
                },
                cell.row,
            );
            if cell != end && !taken[index(next)] {
                *cell = next;
            }
        }
    }
    cells
}
