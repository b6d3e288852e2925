//! The commands that print, held to the contract: JSON, exit codes, limits and messages.

mod common;

use std::{io, process::Stdio};

use common::{Desk, Ran, wait::Process};
use serde_json::{Value, json};

fn parsed(text: &str) -> Value {
    serde_json::from_str(text).unwrap()
}

#[test]
fn the_json_has_the_fields_of_the_contract() {
    let mut result = parsed(
        &Desk::new()
            .run("solve --board RR..RBR.B --json --moves")
            .exits(0),
    );
    let first = json!({"color": "R", "column": 1, "row": 1, "period": 1, "label": 4,
        "front": 5, "back": 0, "f": 5, "critical": false, "moves": "^.>>>>>"});
    assert_eq!(result["vehicles"].take()[0], first);
    let expected = json!({"columns": 9, "rows": 2, "algorithm": "optimal", "status": "solved", "makespan": 7,
        "lower_bound": 7, "lane_changes": 27, "optimal": true, "analysis": {"normal": true, "f_max": 7, "v": 0, "s": [1, 9]}, "vehicles": null});
    assert_eq!(result, expected);
}

#[test]
fn a_batch_gives_the_tabled_optimum_of_every_bottom_row_start() {
    let desk = Desk::new();
    let table: Vec<Vec<&str>> = include_str!("data/bottom-row-starts.tsv")
        .lines()
        .skip(1)
        .map(|row| row.split('\t').collect())
        .collect();
    desk.write(
        "boards.txt",
        table
            .iter()
            .map(|row| format!("{}\n", row[0]))
            .collect::<String>(),
    );
    for (column, finish) in [(1, "any-row"), (2, "bottom-row")] {
        let results = desk
            .run(&format!("solve --batch boards.txt --finish {finish}"))
            .exits(0);
        let makespans: Vec<String> = results
            .lines()
            .map(|line| parsed(line)["makespan"].to_string())
            .collect();
        assert_eq!(
            makespans,
            table.iter().map(|row| row[column]).collect::<Vec<_>>()
        );
    }
}

#[test]
fn a_batch_goes_on_past_bad_lines_and_exits_with_the_worst() {
    let desk = Desk::new();
    desk.write("boards.txt", "# a comment\r\nrb.\r\n\r\nR?B\r\nRB/BR\r\n");
    let results: Vec<Value> = desk
        .run("solve --batch boards.txt")
        .exits(2)
        .lines()
        .map(parsed)
        .collect();
    assert_eq!(results.len(), 3);
    assert_eq!(results[0]["status"], "solved");
    assert_eq!(results[2]["status"], "unsolvable");
    assert!(
        results[1]["error"]
            .as_str()
            .unwrap()
            .starts_with("line 4, column 2: ")
    );
    assert!(
        results[2]["makespan"].is_null()
            && results[2]["reason"].is_string()
            && results[2]["analysis"].is_null()
    );
}

#[test]
fn generate_piped_into_solve_is_an_experiment() {
    let desk = Desk::new();
    let (reader, writer) = io::pipe().unwrap();
    let mut boards = Process::start(
        desk.command("generate --columns 30 --red 8 --blue 9 --count 500")
            .stdout(writer),
    );
    let table = Ran::of(desk.command("solve --batch - --csv").stdin(reader)).exits(0);
    Ran::from(boards.finish()).exits(0);
    assert_eq!(
        table
            .lines()
            .filter(|row| row.contains(",30,2,17,optimal,solved,"))
            .count(),
        500
    );

    desk.run("generate --columns 30 --red 8 --blue 9 --seed 4 -o four.ron")
        .exits(0);
    assert!(
        table.lines().nth(5).unwrap().contains(
            desk.run("trace four.ron --at 0")
                .exits(0)
                .trim()
                .rsplit('/')
                .next()
                .unwrap()
        )
    );
}

#[test]
fn every_built_in_scene_is_solved_traced_and_verified_in_both_formats() {
    let desk = Desk::new();
    for name in desk
        .run("scenes")
        .exits(0)
        .lines()
        .map(|line| line.split(' ').next().unwrap())
    {
        desk.write(
            "plan.json",
            desk.run(&format!("solve {name} --json --moves")).exits(0),
        );
        desk.write(
            "plan.txt",
            desk.run(&format!("trace {name} --format mapf")).exits(0),
        );
        let makespan =
            parsed(std::str::from_utf8(&desk.read("plan.json")).unwrap())["makespan"].take();
        for plan in ["plan.json", "plan.txt"] {
            assert_eq!(
                parsed(
                    &desk
                        .run(&format!("verify {name} --plan {plan} --json"))
                        .exits(0)
                )["makespan"],
                makespan
            );
        }
    }
}

#[test]
fn the_list_of_scenes_mentions_the_talk_apart_from_them() {
    let ran = Desk::new().run("scenes");
    assert!(ran.err.contains("`lanesort paper`"), "{ran:?}");
    assert!(!ran.exits(0).contains("\npaper"));
}

#[test]
fn trace_gives_one_tick_or_trajectories() {
    let desk = Desk::new();
    assert_eq!(
        desk.run("trace --board RR..RBR.B --at 1").exits(0),
        "RR..R.R../.....B.B.\n"
    );
    assert_eq!(
        desk.run("trace --board -R- --rows 1 --at 99999999999")
            .exits(0),
        "..R\n"
    );
    let table = desk
        .run("trace --board .R. --format csv --map grid.map")
        .exits(0);
    assert_eq!(
        table,
        "tick,vehicle,color,label,column,row\n0,1,R,1,2,1\n1,1,R,1,3,1\n"
    );
    assert!(
        desk.read("grid.map")
            .starts_with(b"type octile\nheight 2\nwidth 3\n")
    );
    assert_eq!(desk.run("trace --board RB --rows 1").exits(1), "");
}

#[test]
fn verify_says_that_following_is_forbidden_here() {
    let desk = Desk::new();
    desk.write("plan.txt", "0:(0,1),(1,1),\n1:(1,1),(2,1),\n");
    let report = desk.run("verify --board RR. --plan plan.txt").exits(1);
    assert!(
        ["tick 1", "column 2, row 1", "allow following"]
            .iter()
            .all(|part| report.contains(part)),
        "{report}"
    );
    desk.write("plan.txt", "0:(0,1),(1,1),\n1:(0,1),(2,1),\n");
    assert!(
        desk.run("verify --board RR. --plan plan.txt")
            .exits(1)
            .contains("Not sorted")
    );
}

#[test]
fn files_in_any_encoding_give_the_same_result() {
    let desk = Desk::new();
    let files = [
        ("solve it", "(\ntitle: \"Café\",\nstart: Row(\"RB.\"))\n"),
        ("solve --batch it", "# café\nRB.\nR.B\n"),
        (
            "verify --board .R. --plan it",
            "solver=café\n0:(1,1),\n1:(2,1),\n",
        ),
    ];
    for (command, text) in files {
        desk.write("it", text);
        let clean = desk.run(command).exits(0);
        let utf16 = |order: fn(u16) -> [u8; 2]| {
            format!("\u{feff}{text}")
                .encode_utf16()
                .flat_map(order)
                .collect()
        };
        let windows_1252 = text.chars().map(|symbol| symbol as u8).collect();
        let others = [
            format!("\u{feff}{text}"),
            text.replace('\n', "\r\n"),
            text.replace('\n', "\r"),
        ]
        .map(String::into_bytes);
        for bytes in [
            utf16(u16::to_le_bytes),
            utf16(u16::to_be_bytes),
            windows_1252,
        ]
        .into_iter()
        .chain(others)
        {
            desk.write("it", bytes);
            assert_eq!(desk.run(command).exits(0), clean);
        }
    }
}

#[test]
fn bad_input_and_limits_exit_with_2_and_name_the_cause() {
    let desk = Desk::new();
    desk.write("typo.ron", "(\n  titel: \"x\",\n  start: Row(\"RB\"))");
    desk.write(
        "wide.ron",
        "(start: Random(columns: 100000, red: 20000, blue: 20000))",
    );
    desk.write(
        "busy.ron",
        "(start: Random(columns: 80, red: 32, blue: 32))",
    );
    desk.write("deep.ron", "(".repeat(100));
    std::fs::File::create(desk.path("huge.ron"))
        .unwrap()
        .set_len(65 << 20)
        .unwrap();
    for (words, cause) in [
        ("solve typo.ron", "typo.ron:2:3"),
        ("typo.ron", "did you mean `title`"),
        ("solve typcal", "did you mean `typical`"),
        ("slove typical", "did you mean `solve`"),
        ("solve typo", "did you mean `typo.ron`"),
        ("figure busy.ron -o a.tex", "pdflatex"),
        ("solve RR.B", "--board RR.B"),
        ("solve", "no scene"),
        ("solve --board R1B", "--board:1:2"),
        ("solve --board B.R --algorithm normal", "cannot plan"),
        ("solve huge.ron", "64 MiB"),
        ("solve deep.ron", "64 deep"),
        ("solve --board RB --rows 20000000", "25,000,000"),
        ("solve wide.ron --algorithm heuristic", "20,000"),
        ("solve wide.ron --json --moves", "200,000,000"),
        ("trace wide.ron", "200,000,000"),
        ("figure wide.ron -o a.svg", "12,000"),
        ("render typical -o a.mp4 --size 4000x3000", "3840×2160"),
        ("render typical -o a.mp4 --fps 121", "120"),
        ("render typical -o a.mp4 --seconds-per-tick 500", "one hour"),
        ("render typical -o a.avi", ".avi"),
        (
            "render typical -o missing/a.mp4",
            "cannot write missing/a.mp4",
        ),
        (
            "generate --columns 3 --red 2 --blue 2",
            "more vehicles than cells",
        ),
    ] {
        desk.run(words).refuses(cause);
    }
    assert_eq!(
        desk.files(),
        ["busy.ron", "deep.ron", "huge.ron", "typo.ron", "wide.ron"]
    );
}

#[test]
#[cfg(target_os = "linux")]
fn without_a_display_the_run_is_printed() {
    let desk = Desk::new();
    for ran in [
        desk.run(""),
        Ran::of(desk.command("").env("DISPLAY", ":4093")),
    ] {
        assert!(
            ran.err.contains("so here is the run as text") && !ran.err.contains("panic"),
            "{ran:?}"
        );
        assert!(ran.exits(0).contains("BBBB......"));
    }
}

#[test]
fn a_closed_pipe_is_no_error() {
    let desk = Desk::new();
    let mut command = desk.command("generate --columns 100 --red 9 --blue 9 --count 1000000");
    let (reader, writer) = io::pipe().unwrap();
    command.stdout(writer.try_clone().unwrap());
    common::close_pipe(reader, writer);
    let ran = Ran::from(Process::start(command.stderr(Stdio::piped())).finish());
    assert_eq!(ran.err, "");
    ran.exits(0);
}

#[test]
#[cfg(unix)]
fn completions_are_a_valid_script() {
    let desk = Desk::new();
    desk.write("script", desk.run("completions bash").exits(0));
    Ran::of(&mut desk.tool("bash", "-n script")).exits(0);
    assert!(
        String::from_utf8(desk.read("script"))
            .unwrap()
            .contains("--time-limit")
    );
}

#[test]
fn the_built_in_boards_beyond_the_paper_end_proven() {
    for scene in ["rush-hour", "freeway"] {
        let result: Value =
            serde_json::from_str(&Desk::new().run(&format!("solve {scene} --json")).exits(0))
                .unwrap();
        assert_eq!(result["optimal"], true, "{scene}");
    }
}
