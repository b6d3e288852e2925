//! What the releases c570c37, 9769e6e, 68f8b11 and bffb820 read and wrote, which every later release must still honour.
//!
//! The files here were made by those releases. Add to them, but never change one to make a test pass.

mod client;
#[path = "../common/mod.rs"]
mod common;
mod rule_client;

use std::{fs, path::Path};

use common::{Desk, Ran};
use serde_json::Value;

const HERE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/released");

fn run(words: &str) -> Ran {
    Ran::of(Desk::new().command(words).current_dir(HERE))
}

fn records(lines: &str) -> impl Iterator<Item = Value> {
    lines
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
}

/// Whether `now` has all that was `released`. Objects may have gained fields, messages may be
/// reworded, and a bound may have become stronger.
fn includes(now: &Value, released: &Value) -> bool {
    match (now, released) {
        (Value::Object(now), Value::Object(released)) => released.iter().all(|(key, value)| {
            now.get(key).is_some_and(|now| match key.as_str() {
                "error" | "reason" | "message" if now.is_string() => true,
                "lower_bound" if value.is_u64() => now.as_u64() >= value.as_u64(),
                "optimal" if now == true => true,
                _ => includes(now, value),
            })
        }),
        (Value::Array(now), Value::Array(released)) => {
            now.len() == released.len()
                && now
                    .iter()
                    .zip(released)
                    .all(|(now, released)| includes(now, released))
        }
        _ => now == released,
    }
}

#[test]
fn commands_give_the_released_json_csv_boards_and_exit_codes() {
    let all = [
        include_str!("outputs.jsonl"),
        include_str!("outputs-9769e6e.jsonl"),
        include_str!("outputs-68f8b11.jsonl"),
        include_str!("outputs-bffb820.jsonl"),
    ];
    for record in all.into_iter().flat_map(records) {
        let mut command = record["command"].as_str().unwrap().to_owned();
        // A sampled audit sums over every family, so the released totals are those of the released families.
        if command.contains("--samples") {
            command += " --family random,block,block-and-blue,platoons";
        }
        let released = record["out"].as_str().unwrap();
        let desk = Desk::new();
        desk.write("input", record["in"].as_str().unwrap_or_default());
        let input = fs::File::open(desk.path("input")).unwrap();
        let now = Ran::of(desk.command(&command).current_dir(HERE).stdin(input))
            .exits(record["code"].as_i64().unwrap() as i32);
        assert_eq!(now.lines().count(), released.lines().count(), "{command}");
        for (now, released) in now.lines().zip(released.lines()) {
            match serde_json::from_str::<Value>(released) {
                Ok(released) => assert!(
                    includes(&serde_json::from_str(now).unwrap(), &released),
                    "{command}: {now}"
                ),
                // A row's message is its only quoted field.
                Err(_) => assert_eq!(
                    now.split('"').next(),
                    released.split('"').next(),
                    "{command}"
                ),
            }
        }
    }
}

/// A search may find another plan, but not a worse one or a weaker bound.
#[test]
fn searched_scenes_keep_their_vehicles_and_get_no_worse() {
    let all = [
        include_str!("searched.jsonl"),
        include_str!("searched-bffb820.jsonl"),
    ];
    for record in all.into_iter().flat_map(records) {
        let scene = record["scene"].as_str().unwrap();
        let released = &record["result"];
        let now: Value =
            serde_json::from_str(&run(&format!("solve scenes/{scene}.ron --json")).exits(0))
                .unwrap();
        for field in ["vehicles", "fixed", "tick_seconds"] {
            assert!(includes(&now[field], &released[field]), "{scene}: {field}");
        }
        assert!(
            now["makespan"].as_u64() <= released["makespan"].as_u64(),
            "{scene}"
        );
        assert!(
            now["lower_bound"].as_u64() >= released["lower_bound"].as_u64(),
            "{scene}"
        );
    }
}

#[test]
fn released_scenes_render_with_the_released_flags() {
    let desk = Desk::new();
    let flags = "--view diagram --road across --theme light --overlays f,s --time-limit 5 --memory-limit 512";
    for entry in fs::read_dir(Path::new(HERE).join("scenes")).unwrap() {
        let scene = entry.unwrap().path();
        let still = "render -o a.png --quality draft --size 160x90 --fps 5 --seconds-per-tick 1 --encoder builtin --at 1.5";
        for words in [still, "figure -o a.svg --kind space-time --ticks 0..2"] {
            let wrote = Ran::of(desk.command(&format!("{words} {flags}")).arg(&scene)).exits(0);
            assert!(wrote.starts_with("Wrote a."), "{wrote}");
        }
    }
}

#[test]
fn released_talks_open_with_every_slide_and_note() {
    let desk = Desk::new();
    for (talk, slides) in [
        ("paper", 14),
        ("every-field", 4),
        ("paper-68f8b11", 13),
        ("puzzles", 12),
        ("paper-bffb820", 14),
        ("puzzles-bffb820", 14),
    ] {
        let path = format!("{HERE}/talks/{talk}.ron");
        let render = |words: &str| {
            Ran::of(
                desk.command(words)
                    .args([&path, "--size", "64x36", "--fps", "1"]),
            )
            .exits(0)
        };
        render("render -o a.mp4");
        let chapters = Ran::of(&mut desk.tool("ffprobe", "-v error -show_chapters a.mp4")).exits(0);
        assert_eq!(chapters.matches("[CHAPTER]").count(), slides, "{talk}");
        render("render -o a.html");
        let html = String::from_utf8(desk.read("a.html")).unwrap();
        let source = fs::read_to_string(&path).unwrap();
        for rest in source.split("notes: \"").skip(1) {
            let opening = rest.split(['"', '\'', '\n']).next().unwrap();
            assert!(html.contains(opening), "{talk}: {opening}");
        }
    }
}
