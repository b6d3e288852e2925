//! `lanesort try`, over pipes.

mod common;

use std::fs::File;
use std::io::{self, BufRead, BufReader};
use std::process::Stdio;

use common::wait::{Process, blocking};
use common::{Desk, Ran};
use serde_json::{Value, json};

fn play(desk: &Desk, words: &str, lines: &str) -> Ran {
    desk.write("input", lines);
    Ran::of(
        desk.command(words)
            .stdin(File::open(desk.path("input")).unwrap()),
    )
}

#[test]
fn each_line_gets_the_new_state_and_the_saved_plan_verifies() {
    let desk = Desk::new();
    let out = play(
        &desk,
        "try --board RB --json --save a.json",
        "><\nu\nx\n..\nu\n^.\n?\n><\n",
    )
    .exits(0);
    let states: Vec<Value> = out
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect();
    assert_eq!(
        states[0],
        json!({"tick": 0, "board": "../RB", "lane_changes": 0, "sorted": false, "optimum": 2, "best": 2, "proven": true})
    );
    assert_eq!(
        (&states[1]["conflict"]["rule"], &states[1]["tick"]),
        (&json!("swap"), &json!(0))
    );
    assert!(states[2]["error"].is_string() && states[3]["error"].is_string());
    assert_eq!((&states[4]["best"], &states[5]), (&json!(3), &states[0]));
    assert_eq!(
        (&states[7]["hint"], &states[8]["sorted"]),
        (&json!("><"), &json!(true))
    );
    assert!(
        desk.run("verify --board RB --plan a.json")
            .exits(0)
            .contains("gap 0")
    );
}

#[test]
fn input_that_ends_first_is_a_negative_answer() {
    let desk = Desk::new();
    assert!(
        play(&desk, "try --board RB", "..\n")
            .exits(1)
            .contains("Tick 1 lost the minimum of 2")
    );
    assert!(
        play(&desk, "try --board RB/RB --json", "")
            .exits(1)
            .contains(r#""best":null"#)
    );
}

#[test]
fn the_python_example_reaches_the_optimum() {
    let mut python = Desk::new().tool("python3", "");
    python.current_dir(env!("CARGO_MANIFEST_DIR")).args([
        "examples/drive.py",
        "RR..RBR.B",
        env!("CARGO_BIN_EXE_lanesort"),
    ]);
    assert!(
        Ran::of(&mut python)
            .exits(0)
            .ends_with("Sorted in 7 ticks, and the optimum is 7.\n")
    );
}

#[test]
fn a_question_is_a_page_of_its_own_that_gives_nothing_away() {
    let desk = Desk::new();
    desk.write("talk.ron", r#"Talk(slides: [Scene(source: "side-by-side", ask: Guess, view: (mode: Diagram, overlays: [FValues]))])"#);
    desk.run("render talk.ron -o a.pdf").exits(0);
    let first = Ran::of(&mut desk.tool("pdftotext", "-l 1 a.pdf -")).exits(0);
    assert!(first.contains("Make a guess"), "{first}");
    assert!(
        ["7 ticks", "8 ticks", "Tick", "Optimal", "tick\n"]
            .iter()
            .all(|secret| !first.contains(secret)),
        "{first}"
    );
}

#[test]
fn the_puzzles_have_the_optima_that_the_browser_is_held_to() {
    let desk = Desk::new();
    let names = include_str!("../talks/puzzles.ron")
        .split('"')
        .filter(|word| word.starts_with("puzzles/"));
    let optimum = |name: &str| {
        serde_json::from_str::<Value>(&play(&desk, &format!("try {name} --json"), "").exits(1))
            .unwrap()["optimum"]
            .take()
    };
    assert_eq!(
        names.map(optimum).collect::<Value>(),
        serde_json::from_str::<Value>(include_str!("web/optima.json")).unwrap()
    );
}

#[test]
fn without_the_judge_nothing_is_claimed_and_r_starts_again() {
    let out = play(
        &Desk::new(),
        "try --board RB --json --no-judge",
        "^.\nr\n?\n",
    )
    .exits(1);
    let states: Vec<Value> = out
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect();
    assert_eq!(
        (&states[1]["tick"], &states[1]["best"], &states[1]["proven"]),
        (&json!(1), &Value::Null, &json!(false))
    );
    assert!(states[2] == states[0] && states[3]["error"].is_string());
}

#[test]
fn a_try_without_moves_leaves_an_earlier_plan_alone() {
    let desk = Desk::new();
    desk.write("plan.json", "earlier");
    assert!(
        play(&desk, "try --board RB --save plan.json", "")
            .err
            .contains("left as it was")
    );
    assert_eq!(desk.read("plan.json"), b"earlier");
}

#[cfg(unix)]
#[test]
fn the_moves_are_saved_after_a_closed_pipe_and_after_ctrl_c() {
    for (is_interrupted, code, moves) in [(false, 1, r#""^.""#), (true, 130, r#""^""#)] {
        let desk = Desk::new();
        let (reader, writer) = io::pipe().unwrap();
        let mut game = Process::start(
            desk.command("try --board RB --json --save plan.json")
                .stdin(Stdio::piped())
                .stdout(writer.try_clone().unwrap()),
        );
        game.send("^.\n");
        let reader = blocking("the answer to the first move", move || {
            BufReader::new(&reader).lines().nth(1).unwrap().unwrap();
            reader
        });
        if is_interrupted {
            desk.signal("INT", &game);
        } else {
            common::close_pipe(reader, writer);
            game.send("..\n");
        }
        Ran::from(game.finish()).exits(code);
        assert!(
            String::from_utf8(desk.read("plan.json"))
                .unwrap()
                .contains(moves)
        );
    }
}
