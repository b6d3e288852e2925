//! How often `auto` proves the optimum on real freeways, and at what cost. A number names the first seed.

mod common;

use std::path::Path;
use std::time::Instant;

use lanesort::{Board, Options, solve};
use rand::{RngExt, SeedableRng};

const BOARDS: u64 = 200;
/// The planner was tuned on seeds below this.
const FIRST_SEED: u64 = 5000;
const SECONDS: f64 = 3.0;

/// With 3 to 6 lanes, 20 to 3,000 rows evenly on a logarithmic scale, 30 to 50% full, and through traffic on every second.
fn board(seed: u64) -> Board {
    let mut rng = rand_chacha::ChaCha8Rng::seed_from_u64(seed);
    let lanes: u32 = rng.random_range(3..=6);
    let rows = (20.0 * 150f64.powf(rng.random_range(0.0..1.0))) as u32;
    let cars = (f64::from(lanes * rows) * rng.random_range(0.3..0.5)) as u32;
    let (each, through) = match seed % 2 {
        0 => (cars / 2, String::new()),
        _ => (cars / 3, format!("--group G={}", cars / 3)),
    };
    let words = format!(
        "generate --scatter --rows {rows} --columns {lanes} --red {each} --blue {each} {through} --seed {seed}"
    );
    let output = common::lanesort(Path::new("."), &words).output().unwrap();
    String::from_utf8(output.stdout)
        .unwrap()
        .trim()
        .parse()
        .unwrap()
}

fn main() {
    let first = std::env::args()
        .find_map(|word| word.parse().ok())
        .unwrap_or(FIRST_SEED);
    let (mut in_time, mut proven, mut widest_gap, mut slowest) = (0, 0, 0, 0f64);
    println!("| Seed | Rows × lanes | Cars | Makespan | Bound | Seconds |");
    for seed in first..first + BOARDS {
        let board = board(seed);
        let started = Instant::now();
        let solution = solve(&board, &Options::default()).unwrap();
        let seconds = started.elapsed().as_secs_f64();
        let (makespan, bound) = solution.makespan().zip(solution.lower_bound()).unwrap();
        let (rows, lanes, cars) = (board.rows(), board.columns(), board.vehicles().len());
        println!("| {seed} | {rows}×{lanes} | {cars} | {makespan} | {bound} | {seconds:.2} |");
        proven += u32::from(makespan == bound);
        in_time += u32::from(makespan == bound && seconds <= SECONDS);
        widest_gap = widest_gap.max(makespan - bound);
        slowest = slowest.max(seconds);
    }
    println!(
        "{proven} of {BOARDS} proven, {in_time} within {SECONDS} s; widest gap {widest_gap}; slowest {slowest:.1} s; peak {:.0} MB",
        common::usage().1
    );
}
