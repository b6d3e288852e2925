//! The real window under Xvfb at 1280×720: frame times, and the processor time of a paused window.

mod common;
#[path = "../tests/common/display.rs"]
mod display;

use std::{fs, thread::sleep, time::Duration};

use common::{lanesort, median, random_scene, wait::Process};
use display::xvfb;

fn main() {
    let (folder, (_server, display)) = (tempfile::tempdir().unwrap(), xvfb());
    let milliseconds = |words: &str| {
        let output = lanesort(folder.path(), words)
            .env("DISPLAY", &display)
            .output()
            .unwrap();
        1e3 * String::from_utf8_lossy(&output.stdout)
            .trim()
            .parse::<f64>()
            .expect("the window opens")
    };
    // Long enough to take in the exits.
    println!(
        "default scene in 3D: {:.1} frames/s",
        1e3 / median(3, || milliseconds("--measure 300"))
    );
    for scenery in ["on", "off"] {
        let words = format!("off-ramp --scenery {scenery} --measure 300");
        println!(
            "{words}: {:.1} frames/s",
            1e3 / median(3, || milliseconds(&words))
        );
    }
    // Both boards open on 48 columns, so the zoom is the same. They take turns, so that drift hits both alike.
    let scenes = [100, 100_000].map(|vehicles| random_scene(folder.path(), vehicles));
    for (name, flags) in [("playing", ""), ("scrubbing", "--scrub")] {
        let run = |index: usize| {
            milliseconds(&format!("{} --measure 80 {flags}", scenes[index].display()))
        };
        let mut pairs = [(); 5].map(|()| (run(0), run(1)));
        pairs.sort_by(|a, b| (a.1 / a.0).total_cmp(&(b.1 / b.0)));
        let (small, large) = pairs[2];
        println!(
            "{name}: {small:.1} ms with 100 vehicles, {large:.1} ms with 100,000 ({:.2}×)",
            large / small
        );
    }

    // A sorted board plays for a few seconds and stops.
    let window = Process::start(lanesort(folder.path(), "--board B..R").env("DISPLAY", &display));
    let busy_seconds = |after: u64| {
        sleep(Duration::from_secs(after));
        let stat = fs::read_to_string(format!("/proc/{}/stat", window.id())).unwrap();
        stat.split(' ')
            .skip(13)
            .take(2)
            .map(|ticks| ticks.parse::<f64>().unwrap() / 100.0)
            .sum::<f64>()
    };
    let before = busy_seconds(10);
    println!(
        "paused: {:.2} s of processor time in 10 s",
        busy_seconds(10) - before
    );
}
