//! `auto` on the table's roads, and on random ones that it was not tuned on: how many it proves, and at what cost.

mod common;

use std::fs;

use common::{cost, lanesort};
use serde_json::Value;

const ROADS: u32 = 200;
const SECONDS: f64 = 3.0;
const MEGABYTES: f64 = 200.0;

fn main() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    let solve = |words: &str| -> Value {
        serde_json::from_slice(&lanesort(folder, words).output().unwrap().stdout).unwrap()
    };
    let table = include_str!("../tests/data/roads.tsv").lines().skip(1);
    let rows = table
        .map(|line| Vec::from_iter(line.split('\t')))
        .filter(|fields| fields[2].parse::<u32>().is_ok());
    let seconds = rows.map(|fields| {
        cost(&mut lanesort(
            folder,
            &format!("solve --board {} {}", fields[0], fields[1]),
        ))
        .0
    });
    println!(
        "The table's slowest road takes {:.2} s",
        seconds.fold(0.0, f64::max)
    );

    let (mut proven, mut times, mut most_memory) = (0, Vec::new(), 0f64);
    for number in 0..ROADS {
        // Multiples of the golden ratio spread the lengths evenly, on a logarithmic scale.
        let rows = (20.0 * 150f64.powf((f64::from(number) * 0.618_034).fract())) as u32;
        let lanes = 3 + number % 4;
        let cars = lanes * rows * (30 + 5 * (number % 5)) / 100;
        let (red, ahead) = match number / 4 % 4 {
            0 => (rows / 3, format!("Exit(color: Red, lanes: [{lanes}])")),
            1 => (0, "Closed(lanes: [1])".to_owned()),
            2 => (rows / 20, "Reserved(color: Red, lanes: [2])".to_owned()),
            _ => (
                rows / 4,
                format!("Closed(lanes: [1]), Exit(color: Red, lanes: [{lanes}])"),
            ),
        };
        let fixed = if number % 3 == 0 { cars / 20 } else { 0 };
        let (through, seed) = (cars - red - fixed, 1000 + number);
        let start = format!(
            "Random(columns: {lanes}, rows: {rows}, red: {red}, groups: [('G', {through})], fixed: {fixed}, scatter: true, seed: {seed})"
        );
        fs::write(
            folder.join("road.ron"),
            format!("(start: {start}, ahead: [{ahead}])"),
        )
        .unwrap();
        let solved = solve("solve road.ron --json");
        let (seconds, megabytes) = match solved["status"] == "solved" {
            true => cost(&mut lanesort(folder, "solve road.ron --json")),
            false => (0.0, 0.0),
        };
        let is_proven = solved["optimal"] == true || solved["status"] == "unsolvable";
        if is_proven && seconds <= SECONDS && megabytes <= MEGABYTES {
            proven += 1;
        } else {
            println!(
                "{start} [{ahead}]: {} against {}, in {seconds:.1} s and {megabytes:.0} MB",
                solved["makespan"], solved["lower_bound"]
            );
        }
        times.extend((seconds > 0.0).then_some(seconds));
        most_memory = most_memory.max(megabytes);
    }
    times.sort_by(f64::total_cmp);
    println!(
        "{proven} of {ROADS} are proven within {SECONDS} s and {MEGABYTES} MB; {} have a plan",
        times.len()
    );
    println!(
        "Median {:.2} s, slowest {:.1} s, and {most_memory:.0} MB at most",
        times[times.len() / 2],
        times[times.len() - 1]
    );
}
