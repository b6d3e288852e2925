//! Stalls, hesitation, explanations and talks, as the commands give them.

mod common;

use common::{Desk, Ran};
use serde_json::{Value, json};

fn solved(desk: &Desk, words: &str) -> Value {
    serde_json::from_str(&desk.run(&format!("solve {words} --json --moves")).exits(0)).unwrap()
}

fn moves(result: &Value) -> Vec<&str> {
    result["vehicles"]
        .as_array()
        .unwrap()
        .iter()
        .map(|vehicle| vehicle["moves"].as_str().unwrap())
        .collect()
}

#[test]
fn the_json_is_of_the_disturbed_run_and_keeps_the_boards_bound() {
    let desk = Desk::new();
    desk.write("a.ron", r#"(start: Row("RR..."),  traffic: (stalls: [(vehicle: (2, 1), tick: 1, ticks: 2)]), algorithm: Distributed)"#);
    let result = solved(&desk, "a.ron");
    assert_eq!(moves(&result), [".>..>>", ">..>>."]);
    let fields =
        ["makespan", "planned_makespan", "lower_bound", "optimal"].map(|name| &result[name]);
    assert_eq!(fields, [&json!(6), &json!(4), &json!(4), &json!(false)]);
    assert_eq!(desk.run("trace a.ron --at 3").exits(0), "...../.RR..\n");
}

#[test]
fn of_the_built_in_stalls_one_is_free_and_the_other_costs_its_length() {
    let desk = Desk::new();
    let scene = include_str!("../scenes/stalls.ron");
    for (left_out, makespan) in [("(7, 1)", 8), ("(9, 1)", 10), ("no line", 10)] {
        let lines: Vec<&str> = scene
            .lines()
            .filter(|line| !line.contains(left_out))
            .collect();
        desk.write("a.ron", lines.join("\n"));
        assert_eq!(solved(&desk, "a.ron")["makespan"], makespan, "{left_out}");
    }
}

/// These moves must never change: scenes and papers name runs by their seeds.
#[test]
fn a_seed_names_one_run_for_good() {
    let desk = Desk::new();
    let flags = "--hesitation 0.3 --seed 7";
    let result = solved(&desk, &format!("--board R.BR.B {flags}"));
    assert_eq!(
        moves(&result),
        ["..>>>>...", "^<.<.....", ">>.......", "^..<.<<.<"]
    );
    desk.write("boards.txt", "R.BR.B\n");
    assert_eq!(
        solved(&desk, &format!("--batch boards.txt {flags}")),
        result
    );
    assert_ne!(
        solved(&desk, "--board R.BR.B --hesitation 0.3 --seed 8"),
        result
    );
    let table = desk
        .run(&format!("solve --batch boards.txt --csv {flags}"))
        .exits(0);
    assert!(
        table.lines().next().unwrap().ends_with(",planned_makespan"),
        "{table}"
    );
}

#[test]
fn an_imported_plan_goes_through_the_traffic_too() {
    let desk = Desk::new();
    desk.write("plan.json", solved(&desk, "typical").to_string());
    let verdict: Value =
        serde_json::from_str(&desk.run("verify stalls --plan plan.json --json").exits(0)).unwrap();
    assert_eq!(
        [&verdict["makespan"], &verdict["planned_makespan"]],
        [10, 8]
    );
}

#[test]
fn bad_traffic_and_oversized_runs_are_refused_with_their_cause() {
    let desk = Desk::new();
    for (traffic, cause) in [
        ("stalls: [(vehicle: (2, 1), tick: 0)]", "a.ron:2:30"),
        (
            "stalls: [(vehicle: (1, 1), tick: 0, ticks: 0)]",
            "above zero",
        ),
        ("hesitation: 1", "a.ron:2:23"),
        ("hesitation: -0.1", "from 0 to below 1"),
        (
            "hesitation: 0.9999999999",
            "past the limit of 5,000,000 ticks",
        ),
    ] {
        desk.write(
            "a.ron",
            format!("(start: Row(\"R.B\"),\ntraffic: ({traffic}))"),
        );
        desk.run("solve a.ron").refuses(cause);
    }
    desk.run("solve typical --hesitation 1.5")
        .refuses("from 0 to below 1");
    desk.write(
        "large.ron",
        "(start: Random(columns: 200000, red: 50000, blue: 50000))",
    );
    desk.run("solve large.ron --hesitation 0.1")
        .refuses("200,000,000 vehicle-ticks");
}

#[test]
fn a_stall_changes_the_video_from_its_tick_on() {
    let desk = Desk::new();
    let scene = |traffic: &str| {
        format!(
            r#"(start: Row("R..B"), view: (mode: Diagram), traffic: ({traffic}), video: (size: (320, 180), fps: 2, holds: (start: 0, result: 0, exit: 0)))"#
        )
    };
    let [calm, stalled] = ["", "stalls: [(vehicle: (4, 1), tick: 1, ticks: 3)]"].map(|traffic| {
        desk.write("a.ron", scene(traffic));
        desk.run("render a.ron -o a.mp4").exits(0);
        desk.decode("-i a.mp4", 320, 180)
    });
    assert_eq!([calm.len(), stalled.len()], [2 * 4 + 1, 2 * 7 + 1]);
}

#[test]
fn the_explanation_has_the_steps_and_values_of_the_contract() {
    let desk = Desk::new();
    let result = solved(&desk, "typical --explain");
    let steps = result["explanation"].as_array().unwrap();
    let printed = desk.run("solve typical --explain").exits(0);
    assert!(
        steps
            .iter()
            .all(|step| printed.contains(step["text"].as_str().unwrap()))
    );
    let step = |name: &str| steps.iter().find(|step| step["step"] == name).unwrap();
    assert_eq!(steps[0]["step"], "goal");
    assert_eq!(step("front")["vehicle"], json!([7, 1]));
    assert_eq!(
        ["front", "back", "critical", "delay", "bound", "result"].map(|name| &step(name)["value"]),
        [5, 2, 7, 1, 8, 8]
    );
}

#[test]
fn a_talk_is_one_video_with_a_chapter_for_each_slide_and_needs_no_other_program() {
    let desk = Desk::new();
    std::fs::create_dir(desk.path("talk")).unwrap();
    desk.write("talk/mine.ron", r#"(title: "Mine", start: Row("R.B"))"#);
    let talk = |source: &str| {
        format!(
            r#"Talk(video: (size: (320, 180), fps: 2), view: (mode: Diagram), slides: [Text(title: "A=b; #c"), Scene(source: "{source}")])"#
        )
    };
    desk.write("talk/talk.ron", talk("yours.ron"));
    desk.run("render talk/talk.ron -o a.mp4")
        .refuses("talk.ron:1:");
    desk.write("talk/talk.ron", talk("mine.ron"));
    Ran::of(
        desk.command("render talk/talk.ron -o a.mp4")
            .env("PATH", ""),
    )
    .exits(0);
    let listed =
        Ran::of(&mut desk.tool("ffprobe", "-v error -show_chapters -of json a.mp4")).exits(0);
    let listed: Value = serde_json::from_str(&listed).unwrap();
    let titles: Vec<&Value> = listed["chapters"]
        .as_array()
        .unwrap()
        .iter()
        .map(|chapter| &chapter["tags"]["title"])
        .collect();
    assert_eq!(titles, ["A=b; #c", "Mine"]);
    desk.run("solve talk/talk.ron").refuses("this is a talk");
}

#[test]
fn a_transparent_figure_has_no_background_and_a_pdf_has_text() {
    let desk = Desk::new();
    let corner_alpha = |flags: &str| {
        desk.run(&format!("figure typical --ticks 0..0 -o a.png {flags}"))
            .exits(0);
        let mut decode = desk.tool("ffmpeg", "-v error -i a.png -f rawvideo -pix_fmt rgba -");
        common::wait::output(&mut decode).stdout[3]
    };
    assert_eq!([corner_alpha(""), corner_alpha("--transparent")], [255, 0]);
    desk.run("figure typical -o a.pdf").exits(0);
    assert!(
        Ran::of(&mut desk.tool("pdftotext", "a.pdf -"))
            .exits(0)
            .contains("A typical start")
    );
}
