//! Disturbed runs of 10,000 vehicles, as whole commands.

mod common;

use std::fs;

use common::{cost, lanesort, median, random_scene};

const VEHICLES: u32 = 10_000;
const RUNS: usize = 3;

fn main() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    let scene = random_scene(folder, VEHICLES);
    for flags in [
        "--hesitation 0.1",
        "--hesitation 0.1 --algorithm distributed",
    ] {
        let run = || cost(lanesort(folder, &format!("solve {flags}")).arg(&scene));
        println!(
            "10,000 vehicles, {flags}: {:.2} s, {:.0} MB",
            median(RUNS, || run().0),
            run().1
        );
    }
    let row = "R.B.".repeat(VEHICLES as usize / 2);
    let stalled = format!(
        r#"(start: Row("{row}"), traffic: (stalls: [(vehicle: (1, 1), tick: 5, ticks: 50)]))"#
    );
    fs::write(folder.join("stalled.ron"), stalled).unwrap();
    println!(
        "10,000 vehicles, one stall: {:.2} s",
        median(RUNS, || cost(&mut lanesort(folder, "solve stalled.ron")).0)
    );
}
