//! `heuristic` against its bound and against the true optimum, and the time of `exact`. `auto` on jams. Name `shapes`, `table` or `jams` to run
//! only that part.

mod common;

use common::usage;
use std::path::Path;

use lanesort::{Algorithm, Board, Cell, Color, Finish, Goal, Options, Plan, Solution, solve};

/// Boards with the same number of vehicles in each colour, scattered over all rows.
struct Shape {
    rows: u32,
    columns: u32,
    vehicles: u32,
    colors: u32,
}

const fn shape(rows: u32, columns: u32, vehicles: u32, colors: u32) -> Shape {
    Shape {
        rows,
        columns,
        vehicles,
        colors,
    }
}

const FREEWAYS: [Shape; 3] = [
    shape(2, 200, 200, 2),
    shape(3, 60, 90, 3),
    shape(4, 50, 100, 4),
];
const WIDE_LARGE_AND_DENSE: [Shape; 8] = [
    shape(100, 6, 270, 3),
    shape(2, 100, 150, 2),
    shape(4, 60, 180, 2),
    shape(10, 40, 360, 2),
    shape(30, 30, 450, 2),
    shape(3, 200, 300, 3),
    shape(3, 600, 900, 3),
    shape(100, 100, 5_000, 2),
];
const LONGEST: [Shape; 1] = [shape(2, 10_000, 10_000, 2)];

/// The solution, and the processor seconds that it took.
fn timed(board: &Board, algorithm: Algorithm) -> (Solution, f64) {
    let mut options = Options::default();
    options.algorithm = algorithm;
    let started = usage().0;
    let solution = solve(board, &options).unwrap();
    (solution, usage().0 - started)
}

fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

fn geometric_mean(values: &[f64]) -> f64 {
    let logarithms: Vec<f64> = values.iter().map(|value| value.ln()).collect();
    mean(&logarithms).exp()
}

fn largest(values: &[f64]) -> f64 {
    values.iter().copied().fold(0.0, f64::max)
}

/// Checks that each move goes to a neighbouring cell that was empty and is its own, and that the board ends sorted.
fn replay(plan: &Plan) {
    let start = plan.start();
    let index = |cell: Cell| ((cell.row - 1) * start.columns() + cell.column - 1) as usize;
    let mut cells = plan.cells_at(0);
    for tick in 1..=plan.ticks() {
        let mut taken = vec![false; (start.rows() * start.columns()) as usize];
        cells.iter().for_each(|&cell| taken[index(cell)] = true);
        let next = plan.cells_at(tick);
        for (from, &to) in cells.iter().zip(&next).filter(|(from, to)| from != to) {
            assert!((1..=start.columns()).contains(&to.column));
            assert_eq!(
                from.column.abs_diff(to.column) + from.row.abs_diff(to.row),
                1
            );
            assert!(!std::mem::replace(&mut taken[index(to)], true));
        }
        cells = next;
    }
    assert!(plan.board_at(plan.ticks()).is_sorted(Finish::AnyRow));
}

fn boards(shape: &Shape, first_seed: u32, count: u32) -> Vec<Board> {
    let Shape { rows, columns, .. } = shape;
    let each = shape.vehicles / shape.colors;
    let mut words = format!(
        "generate --scatter --rows {rows} --columns {columns} --red {each} --blue {each} --seed {first_seed} \
         --count {count}"
    );
    for letter in ('G'..).take(shape.colors as usize - 2) {
        words += &format!(" --group {letter}={each}");
    }
    let output = common::lanesort(Path::new("."), &words).output().unwrap();
    let text = String::from_utf8(output.stdout).unwrap();
    text.lines().map(|line| line.parse().unwrap()).collect()
}

/// Prints a row of a table for each shape. Peak memory never falls, so the shapes come in order of size.
fn against_the_bound(shapes: &[Shape], first_seed: u32, count: u32) {
    let mut all_ratios = Vec::new();
    for shape in shapes {
        let mut makespans = Vec::new();
        let mut bounds = Vec::new();
        let mut seconds = Vec::new();
        for board in boards(shape, first_seed, count) {
            let (solution, took) = timed(&board, Algorithm::Heuristic);
            replay(solution.plan().unwrap());
            makespans.push(f64::from(solution.makespan().unwrap()));
            bounds.push(f64::from(solution.lower_bound().unwrap()));
            seconds.push(took);
        }
        let ratios: Vec<f64> = makespans.iter().zip(&bounds).map(|(a, b)| a / b).collect();
        println!(
            "| {}×{} | {} | {} | {:.1} | {:.1} | {:.2} | {:.2} | {:.1} | {:.0} |",
            shape.rows,
            shape.columns,
            shape.vehicles,
            shape.colors,
            mean(&makespans),
            mean(&bounds),
            geometric_mean(&ratios),
            largest(&ratios),
            largest(&seconds),
            usage().1,
        );
        all_ratios.extend(ratios);
    }
    println!(
        "{} boards: geometric mean {:.2}, worst {:.2}",
        all_ratios.len(),
        geometric_mean(&all_ratios),
        largest(&all_ratios)
    );
}

fn shapes() {
    println!(
        "| Board | Vehicles | Colours | Makespan | Bound | Ratio | Worst | Most seconds | Peak MB |"
    );
    against_the_bound(&FREEWAYS, 1000, 20);
    against_the_bound(&WIDE_LARGE_AND_DENSE, 1, 10);
    against_the_bound(&LONGEST, 1, 3);
}

fn table() {
    let mut gaps = Vec::new();
    let mut seconds = Vec::new();
    let rows = include_str!("../tests/data/any-starts.tsv").lines().skip(1);
    for (text, optimum) in rows.filter_map(|row| row.split_once('\t')) {
        let board: Board = text.parse().unwrap();
        seconds.push(timed(&board, Algorithm::Exact).1);
        if let Ok(optimum) = optimum.parse::<u32>() {
            let (solution, _) = timed(&board, Algorithm::Heuristic);
            gaps.push(f64::from(solution.makespan().unwrap() - optimum));
        }
    }
    println!(
        "table, exact: {} rows, mean {:.3} s, worst {:.2} s",
        seconds.len(),
        mean(&seconds),
        largest(&seconds)
    );
    println!(
        "table, heuristic: optimal on {} of {}; mean gap {:.2} ticks, worst {}",
        gaps.iter().filter(|&&gap| gap == 0.0).count(),
        gaps.len(),
        mean(&gaps),
        largest(&gaps),
    );
}

/// Roads of 3 to 5 lanes and 12 to 100 rows, on which a tenth of the cars must reach the rightmost lane.
fn jams() {
    const ROADS: u32 = 30;
    println!("| Full | Roads | Proven | Ratio | Worst | Most seconds |");
    for (least, most) in [(80, 90), (91, 95)] {
        let (mut ratios, mut seconds) = (Vec::new(), Vec::new());
        for number in 0..ROADS {
            let (lanes, rows) = (3 + number % 3, 12 + number * 37 % 89);
            let cars = lanes * rows * (least + number % (most + 1 - least)) / 100;
            let (red, seed) = (cars / 10, 1000 * least + number);
            let words = format!(
                "generate --scatter --rows {rows} --columns {lanes} --red {red} --blue 0 --group G={} --seed {seed}",
                cars - red
            );
            let output = common::lanesort(Path::new("."), &words).output().unwrap();
            let board: Board = String::from_utf8_lossy(&output.stdout)
                .trim()
                .parse()
                .unwrap();
            let road = board
                .with_goal(Goal::paper().with_exit(Color::RED, [lanes]))
                .unwrap();
            let (solution, took) = timed(&road, Algorithm::Auto);
            replay(solution.plan().unwrap());
            let [makespan, bound] = [solution.makespan(), solution.lower_bound()]
                .map(|ticks| f64::from(ticks.unwrap().max(1)));
            ratios.push(makespan / bound);
            seconds.push(took);
        }
        let proven = ratios.iter().filter(|&&ratio| ratio == 1.0).count();
        let (ratio, worst) = (geometric_mean(&ratios), largest(&ratios));
        println!(
            "| {least} to {most}% | {ROADS} | {proven} | {ratio:.2} | {worst:.2} | {:.1} |",
            largest(&seconds)
        );
    }
}

fn main() {
    let names: Vec<String> = std::env::args()
        .skip(1)
        .filter(|word| !word.starts_with('-'))
        .collect();
    let parts: [(&str, fn()); 3] = [("shapes", shapes), ("table", table), ("jams", jams)];
    for (name, part) in parts {
        if names.is_empty() || names.iter().any(|wanted| wanted == name) {
            part();
        }
    }
}
