//! Frames a second of whole `render` commands. With `MANIM` set to a `manim` program, it makes the same clip too.

mod common;

use std::{ffi::OsStr, fs, path::Path, process::Command};

use common::{cost, lanesort, median};

/// The paper's non-normal figure: eleven ticks of a second, all of them in motion.
const CLIP: &str = r#"(title: "A start that is not normal", start: Row(".B.BB..BBR.BRRB.BBR.RRR.."),
    video: (holds: (title: 0, start: 0, result: 0, exit: 0)))"#;
const CLIP_TICKS: u32 = 11;
const MANIM_FRAMES: f64 = 660.0;
/// lanesort's clip ends on its last tick, which takes a frame more than Manim's.
const DIAGRAM_FRAMES: f64 = MANIM_FRAMES + 1.0;
const ROAD_FRAMES: f64 = 495.0;
const RUNS: usize = 3;

fn manim_rate(manim: &OsStr, folder: &Path) -> f64 {
    const WORDS: &str =
        "-r 1920,1080 --fps 60 --disable_caching --progress_bar none -v ERROR clip.py Clip";
    let trace = lanesort(folder, "trace clip.ron --format csv").output();
    fs::write(folder.join("trace.csv"), trace.unwrap().stdout).unwrap();
    fs::write(folder.join("clip.py"), include_str!("manim_clip.py")).unwrap();
    let seconds = || {
        cost(
            Command::new(manim)
                .args(WORDS.split(' '))
                .current_dir(folder),
        )
        .0
    };
    MANIM_FRAMES / median(RUNS, seconds)
}

fn main() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    fs::write(folder.join("clip.ron"), CLIP).unwrap();
    let rate =
        |frames: f64, words: &str| frames / median(RUNS, || cost(&mut lanesort(folder, words)).0);

    let manim = std::env::var_os("MANIM").map(|manim| manim_rate(&manim, folder));
    match manim {
        Some(rate) => println!("Manim, 1080p60: {rate:.1} frames/s"),
        None => println!("Manim, 1080p60: not run; set MANIM"),
    }
    for encoder in ["ffmpeg", "builtin"] {
        // Manim's clip has the board alone.
        for space_time in ["off", "on"] {
            let words = format!(
                "render clip.ron -o a.mp4 --view diagram --size 1920x1080 --fps 60 \
                 --encoder {encoder} --space-time {space_time}"
            );
            let ours = rate(DIAGRAM_FRAMES, &words);
            let lead = manim.map_or(String::new(), |rate| format!(", {:.1}× Manim", ours / rate));
            println!(
                "diagram, 1080p60, space-time {space_time}, {encoder}: {ours:.1} frames/s{lead}"
            );
        }
        let words = format!("render typical -o a.mp4 --quality medium --encoder {encoder}");
        println!(
            "3D, 720p30, {encoder}: {:.1} frames/s",
            rate(ROAD_FRAMES, &words)
        );
    }
    for pace in [1, 10] {
        let words = format!(
            "render clip.ron -o a.mp4 --view diagram --encoder builtin --seconds-per-tick {pace}"
        );
        let (_, megabytes) = cost(&mut lanesort(folder, &words));
        let seconds = CLIP_TICKS * pace;
        println!("diagram, 1080p30, {seconds} s long: {megabytes:.0} MB at most");
    }
}
