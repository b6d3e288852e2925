//! Tunes a preset of the `heuristic` planner again, and prints it for `src/sorting/planner/heuristic/presets.rs`:
//!
//! ```sh
//! cargo run --release --example tune -- TWO_LANES 200
//! ```

use std::process::ExitCode;

const USUAL_GENERATIONS: u64 = 200;

fn main() -> ExitCode {
    let mut words = std::env::args().skip(1);
    let name = words.next().unwrap_or_default();
    let generations = words.next().and_then(|word| word.parse().ok());
    match lanesort::tune_preset(&name, generations.unwrap_or(USUAL_GENERATIONS)) {
        Ok(preset) => {
            println!("{preset}");
            ExitCode::SUCCESS
        }
        Err(names) => {
            eprintln!("usage: tune {} [GENERATIONS]", names.join("|"));
            ExitCode::FAILURE
        }
    }
}
