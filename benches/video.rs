//! Frames a second of whole `render` commands. With `MANIM` set to a `manim` program, it makes the same clip too.

mod common;

use std::{fs, process::Command};

use common::{cost, lanesort, median};

/// The paper's non-normal figure: eleven ticks of a second, all of them in motion.
const CLIP: &str = r#"(title: "A start that is not normal", start: Row(".B.BB..BBR.BRRB.BBR.RRR.."),
    video: (holds: (title: 0, start: 0, result: 0, exit: 0)))"#;

fn main() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    fs::write(folder.join("clip.ron"), CLIP).unwrap();
    let rate =
        |frames: f64, words: &str| frames / median(3, || cost(&mut lanesort(folder, words)).0);

    let manim = std::env::var_os("MANIM").map(|manim| {
        let trace = lanesort(folder, "trace clip.ron --format csv")
            .output()
            .unwrap()
            .stdout;
        fs::write(folder.join("trace.csv"), trace).unwrap();
        fs::write(folder.join("clip.py"), include_str!("manim_clip.py")).unwrap();
        let words =
            "-r 1920,1080 --fps 60 --disable_caching --progress_bar none -v ERROR clip.py Clip"
                .split(' ');
        660.0
            / median(3, || {
                cost(Command::new(&manim).args(words.clone()).current_dir(folder)).0
            })
    });
    println!(
        "Manim, 1080p60: {}",
        manim.map_or("not run; set MANIM".to_owned(), |rate| format!(
            "{rate:.1} frames/s"
        ))
    );
    for encoder in ["ffmpeg", "builtin"] {
        let ours = rate(
            661.0,
            &format!(
                "render clip.ron -o a.mp4 --view diagram --size 1920x1080 --fps 60 --encoder {encoder}"
            ),
        );
        println!(
            "diagram, 1080p60, {encoder}: {ours:.1} frames/s{}",
            manim.map_or(String::new(), |rate| format!(", {:.1}× Manim", ours / rate))
        );
        println!(
            "3D, 720p30, {encoder}: {:.1} frames/s",
            rate(
                495.0,
                &format!("render typical -o a.mp4 --quality medium --encoder {encoder}")
            )
        );
    }
    for pace in [1, 10] {
        let words = format!(
            "render clip.ron -o a.mp4 --view diagram --encoder builtin --seconds-per-tick {pace}"
        );
        println!(
            "diagram, 1080p30, {} s long: {:.0} MB at most",
            11 * pace,
            cost(&mut lanesort(folder, &words)).1
        );
    }
}
