//! The audit of each built-in rule, on all 797,160 starts of up to 12 columns.

mod common;

use common::{cost, lanesort, median};

const RUNS: usize = 3;

fn main() {
    let folder = tempfile::tempdir().unwrap();
    for rule in ["paper", "overtake", "coin", "trains"] {
        let words = format!("audit --rule {rule} --columns 12");
        let mut megabytes: f64 = 0.0;
        let seconds = median(RUNS, || {
            let (seconds, peak) = cost(&mut lanesort(folder.path(), &words));
            megabytes = megabytes.max(peak);
            seconds
        });
        println!("{words:<36} {seconds:5.1} s {megabytes:4.0} MB");
    }
}
