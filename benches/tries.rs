//! How long `lanesort try` takes to judge a tick on two rows, under play that is part hinted and part random.

mod common;

use std::io::{BufRead, BufReader, Lines, Write};
use std::{
    path::Path,
    process::{Child, ChildStdin, ChildStdout, Stdio},
    time::Instant,
};

use rand::{RngExt, SeedableRng};
use serde_json::Value;

const BOARDS: u64 = 25;
const TICKS: usize = 20;
/// The chance that a vehicle does not do as the hint says.
const STRAYING: f64 = 0.25;

/// Starts `try` with these words. Gives the process, its input, and its answers after the first.
fn start(words: &str) -> (Child, ChildStdin, Lines<BufReader<ChildStdout>>) {
    let mut command = common::lanesort(Path::new("."), &format!("try --json {words}"));
    let mut game = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let mut answers = BufReader::new(game.stdout.take().unwrap()).lines();
    let input = game.stdin.take().unwrap();
    answers.next();
    (game, input, answers)
}

/// The seconds of each answer to a legal tick, and whether it was proven.
fn play(board: &str, seed: u64) -> Vec<(f64, bool)> {
    let (mut game, mut input, mut answers) = start(&format!("--board {board}"));
    let mut send = |line: &str| -> Value {
        writeln!(input, "{line}").unwrap();
        serde_json::from_str(&answers.next().unwrap().unwrap()).unwrap()
    };
    let mut rng = rand_chacha::ChaCha8Rng::seed_from_u64(seed);
    let mut timed = Vec::new();
    let mut hint = send("?")["hint"].as_str().unwrap().to_owned();
    while timed.len() < TICKS {
        let stray = |step: char| {
            if rng.random_bool(STRAYING) {
                ['<', '>', '^', 'v', '.'][rng.random_range(0..5)]
            } else {
                step
            }
        };
        let line: String = hint.chars().map(stray).collect();
        let started = Instant::now();
        let state = send(&line);
        if state["conflict"].is_null() {
            timed.push((started.elapsed().as_secs_f64(), state["proven"] == true));
            if state["sorted"] == true {
                break;
            }
            hint = send("?")["hint"].as_str().unwrap().to_owned();
        }
    }
    drop(input);
    game.wait().unwrap();
    timed
}

/// The ticks a second on `freeway` without the judge, for a program that waits for each answer.
fn unjudged_rate() -> f64 {
    const LINES: u32 = 50_000;
    const VEHICLES: usize = 120;
    let (mut game, mut input, mut answers) = start("freeway --no-judge");
    let mut last = None;
    let line = ".".repeat(VEHICLES) + "\n";
    let started = Instant::now();
    for _ in 0..LINES {
        input.write_all(line.as_bytes()).unwrap();
        last = answers.next();
    }
    let rate = f64::from(LINES) / started.elapsed().as_secs_f64();
    assert!(
        last.unwrap()
            .unwrap()
            .contains(&format!(r#""tick":{LINES}"#))
    );
    drop(input);
    game.wait().unwrap();
    rate
}

fn main() {
    println!("Without the judge: {:.0} ticks a second", unjudged_rate());
    println!("| Columns | Cars | Answers | Proven | Median | Slowest |");
    for (columns, each, flags) in [(8, 3, ""), (12, 4, ""), (12, 6, ""), (12, 8, "--scatter")] {
        let words = format!(
            "generate --columns {columns} --red {each} --blue {each} --count {BOARDS} {flags}"
        );
        let boards = String::from_utf8(
            common::lanesort(Path::new("."), &words)
                .output()
                .unwrap()
                .stdout,
        )
        .unwrap();
        let mut timed: Vec<(f64, bool)> = boards
            .lines()
            .zip(0..)
            .flat_map(|(board, seed)| play(board, seed))
            .collect();
        timed.sort_by(|a, b| a.0.total_cmp(&b.0));
        let proven = timed.iter().filter(|(_, is_proven)| *is_proven).count();
        let [median, slowest] = [timed.len() / 2, timed.len() - 1].map(|rank| timed[rank].0);
        println!(
            "| {columns} | {} | {} | {proven} | {median:.3} s | {slowest:.3} s |",
            2 * each,
            timed.len()
        );
    }
}
