//! The open problems: `heuristic` against its bound and against the true optimum, and the time of `exact`.

mod common;

use std::{path::Path, time::Instant};

use lanesort::{Algorithm, Board, Options, Solution, solve};

fn timed(board: &Board, algorithm: Algorithm) -> (Solution, f64) {
    let (mut options, started) = (Options::default(), Instant::now());
    options.algorithm = algorithm;
    (
        solve(board, &options).unwrap(),
        started.elapsed().as_secs_f64(),
    )
}

fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

fn largest(values: &[f64]) -> f64 {
    values.iter().copied().fold(0.0, f64::max)
}

fn main() {
    for (name, shape) in [
        (
            "2×200, two colours",
            "--rows 2 --columns 200 --red 100 --blue 100",
        ),
        (
            "3×60, three colours",
            "--rows 3 --columns 60 --red 30 --blue 30 --group G=30",
        ),
        (
            "4×50, four colours",
            "--rows 4 --columns 50 --red 25 --blue 25 --group G=25 --group H=25",
        ),
    ] {
        let boards = common::lanesort(
            Path::new("."),
            &format!("generate {shape} --scatter --seed 1000 --count 20"),
        )
        .output();
        let run = |text: &str| {
            let (solution, seconds) = timed(&text.parse().unwrap(), Algorithm::Heuristic);
            (
                f64::from(solution.makespan().unwrap())
                    / f64::from(solution.lower_bound().unwrap()),
                seconds,
            )
        };
        let (ratios, seconds): (Vec<f64>, Vec<f64>) = String::from_utf8(boards.unwrap().stdout)
            .unwrap()
            .lines()
            .map(run)
            .unzip();
        println!(
            "{name:<20} makespan / bound: mean {:.2}, worst {:.2}; seconds: mean {:.2}, worst {:.2}",
            mean(&ratios),
            largest(&ratios),
            mean(&seconds),
            largest(&seconds)
        );
    }

    let (mut gaps, mut ratios, mut seconds) = (Vec::new(), Vec::new(), Vec::new());
    for (text, optimum) in include_str!("../tests/data/any-starts.tsv")
        .lines()
        .skip(1)
        .filter_map(|row| row.split_once('\t'))
    {
        let board: Board = text.parse().unwrap();
        seconds.push(timed(&board, Algorithm::Exact).1);
        if let Some((ticks, optimum)) = timed(&board, Algorithm::Heuristic)
            .0
            .makespan()
            .zip(optimum.parse::<u32>().ok())
        {
            gaps.push(f64::from(ticks - optimum));
            ratios.push(f64::from(ticks.max(1)) / f64::from(optimum.max(1)));
        }
    }
    let optimal = gaps.iter().filter(|&&gap| gap == 0.0).count();
    println!(
        "table, exact: {} rows, mean {:.3} s, worst {:.2} s",
        seconds.len(),
        mean(&seconds),
        largest(&seconds)
    );
    println!(
        "table, heuristic: optimal on {optimal} of {}; mean gap {:.2} ticks, worst {}; mean ratio {:.2}",
        gaps.len(),
        mean(&gaps),
        largest(&gaps),
        mean(&ratios)
    );
}
