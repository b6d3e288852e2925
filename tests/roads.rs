//! Real roads through the commands: the table of optima, errors at their places, and paths in metres.

mod common;

use common::Desk;
use serde_json::{Value, json};

fn answer(desk: &Desk, words: &str, code: i32) -> Value {
    serde_json::from_str(&desk.run(words).exits(code)).unwrap()
}

#[test]
fn each_road_of_the_table_gets_its_proven_optimum_with_few_lane_changes() {
    let desk = Desk::new();
    let (mut made, mut fewest) = (0, 0);
    for line in include_str!("data/roads.tsv").lines().skip(1) {
        let fields: Vec<&str> = line.split('\t').collect();
        let (source, optimum) = (
            format!("--board {} {}", fields[0], fields[1]),
            fields[2].parse::<u32>().ok(),
        );
        let solved = answer(
            &desk,
            &format!("solve {source} --json --moves"),
            optimum.is_none().into(),
        );
        assert_eq!(solved["makespan"], json!(optimum), "{line}");
        if optimum.is_none() {
            assert_eq!(solved["status"], "unsolvable", "{line}");
            continue;
        }
        desk.write("plan.json", solved.to_string());
        let verdict = answer(
            &desk,
            &format!("verify {source} --json --plan plan.json"),
            0,
        );
        let moves = solved["vehicles"]
            .as_array()
            .unwrap()
            .iter()
            .map(|vehicle| vehicle["moves"].as_str().unwrap());
        let sideways = moves.collect::<String>().matches(['<', '>']).count();
        assert!(
            solved["optimal"] == true
                && verdict["lane_changes"] == sideways
                && solved["lane_changes"] == sideways,
            "{line}"
        );
        if let Some(least) = fields.get(3).and_then(|least| least.parse::<usize>().ok()) {
            assert!(sideways >= least, "{line}");
            (made, fewest) = (made + sideways, fewest + least);
        }
    }
    assert!(
        fewest > 0 && 100 * made <= 105 * fewest,
        "{made} against {fewest}"
    );
}

#[test]
fn a_road_that_cannot_be_sorted_says_why() {
    for (source, reason) in [
        ("RR./.R. --exit R=3", "too many cars for lane 3: 3 red cars"),
        (
            "R@./@.. --exit R=3",
            "the red car in lane 1, row 2 is walled in",
        ),
        (
            "@../.G. --closed 1",
            "takes no part, but that lane is closed",
        ),
    ] {
        let solved = answer(&Desk::new(), &format!("solve --json --board {source}"), 1);
        assert!(
            solved["reason"].as_str().unwrap().contains(reason),
            "{solved}"
        );
    }
}

#[test]
fn each_mistake_is_shown_at_its_place() {
    for (fields, place, cause) in [
        (
            "ahead: [Closed(lanes: [1, 5])]",
            "5",
            "lane 5 is off the road",
        ),
        (
            "ahead: [Exit(color: Red, lanes: [2])]",
            "[2]",
            "side by side at an edge",
        ),
        (
            "ahead: [Closed(lanes: [4]), Exit(color: Red, lanes: [4])]",
            "Exit",
            "the red cars are left no lane",
        ),
        ("ahead: [Closed(lanes: [])]", "[]", "no lanes"),
        (
            "ahead: [Closed(lanes: [1])], finish: BottomRow",
            "BottomRow",
            "the paper's goal",
        ),
        (
            "ahead: [Closed(lanes: [1])], view: (road: Along)",
            "Along",
            "the paper's goal",
        ),
        (
            "ahead: [Closed(lanes: [1])], algorithm: Optimal",
            "Optimal",
            "the paper's goal",
        ),
        (
            "ahead: [Closed(lanes: [1])], rule: \"paper\"",
            "\"paper",
            "the paper's goal",
        ),
        (
            "details: [(at: (2, 1), period: 2)]",
            "(2, 1)",
            "none starts there",
        ),
        (
            "colors: [(color: Red, paint: \"orange\")]",
            "\"orange",
            "not a paint",
        ),
        ("units: (speed: 10)", "10", "reverse"),
    ] {
        let desk = Desk::new();
        desk.write("a.ron", format!("(start: Row(\"R.G.\"),\n{fields})"));
        let ran = desk.run("solve a.ron");
        assert!(
            ran.err
                .contains(&format!("a.ron:2:{}", fields.find(place).unwrap() + 1)),
            "{ran:?}"
        );
        ran.refuses(cause);
    }
    let desk = Desk::new();
    desk.write("a.ron", "(start: Grid([\"R..\",\n\".@.\"]))");
    desk.run("solve a.ron").refuses("a.ron:2:3");
    desk.run("solve off-ramp --rule paper")
        .refuses("the paper's goal");
}

#[test]
fn an_explanation_names_only_what_is_there() {
    for (source, absent) in [
        ("roadworks", "exit"),
        ("ambulance", "exit"),
        ("off-ramp", "red"),
        ("--board RG./.G. --exit B=1 --exit R=3", "blue"),
    ] {
        let solved = answer(&Desk::new(), &format!("solve {source} --json --explain"), 0);
        let text = solved["explanation"].to_string().to_lowercase();
        let mut words = text.split(|symbol: char| !symbol.is_alphabetic());
        assert!(
            text.contains("lane") && words.all(|word| ![absent, "blue", "column"].contains(&word)),
            "{text}"
        );
    }
}

#[test]
fn paths_in_metres_keep_within_the_acceleration_and_end_in_their_lanes() {
    let desk = Desk::new();
    let solved = answer(&desk, "solve off-ramp --json", 0);
    let ticks = solved["makespan"].as_f64().unwrap();
    assert!((solved["metres"].as_f64().unwrap() - ticks * 24f64.sqrt() * 100.0 / 3.6).abs() < 1e-6);
    let table = desk.run("trace off-ramp --format metres").exits(0);
    let rows: Vec<Vec<&str>> = table
        .lines()
        .skip(1)
        .map(|row| row.split(',').collect())
        .collect();
    let count = solved["vehicles"].as_array().unwrap().len();
    for vehicle in 0..count {
        let column = |field: usize| {
            Vec::from_iter(
                rows[vehicle..]
                    .iter()
                    .step_by(count)
                    .map(|row| row[field].parse::<f64>().unwrap()),
            )
        };
        let [x, y, speed] = [3, 4, 5].map(column);
        for step in 1..x.len() - 1 {
            for way in [&x, &y] {
                assert!((way[step + 1] - 2.0 * way[step] + way[step - 1]).abs() / 0.01 < 2.001);
            }
            assert!(((x[step + 1] - x[step - 1]) / 0.2 - speed[step]).abs() < 0.11);
        }
        assert!(rows[vehicle][2] != "R" || y[y.len() - 1] == 3.5 * 3.5);
    }
}

#[test]
fn a_batch_of_roads_keeps_its_order_and_its_costs() {
    let desk = Desk::new();
    let road = "--closed 1 --exit R=4";
    let boards = desk.run(&format!("generate --columns 4 --rows 8 --red 2 --group G=6 --fixed 2 --scatter --count 150 {road}")).exits(0);
    assert!(boards.lines().all(|board| board.matches('@').count() == 2
        && board.split('/').all(|row| !row.starts_with('@'))));
    desk.write("boards.txt", &boards);
    let table = desk
        .run(&format!(
            "solve --batch boards.txt --csv --costs --speed 90 {road}"
        ))
        .out;
    assert!(
        table
            .lines()
            .next()
            .unwrap()
            .ends_with(",reason,lane_changes,seconds,metres")
    );
    assert!(
        table
            .lines()
            .skip(1)
            .map(|row| row.split(',').nth(1).unwrap())
            .eq(boards.lines())
    );
}

#[test]
fn a_stall_on_a_road_delays_the_run_and_a_fixed_driver_blocks_a_plan() {
    let desk = Desk::new();
    desk.write("a.ron", r#"(start: Grid(["...", "R@."]), ahead: [Exit(color: Red, lanes: [3])], traffic: (stalls: [(vehicle: (1, 1), tick: 1, ticks: 2)]))"#);
    let solved = answer(&desk, "solve a.ron --json", 0);
    assert!(
        solved["planned_makespan"] == 3
            && solved["makespan"] == 5
            && solved["fixed"] == json!([[2, 1]])
    );
    desk.write(
        "plan.json",
        r#"{"vehicles": [{"column": 1, "row": 1, "moves": ">>"}]}"#,
    );
    assert_eq!(
        answer(&desk, "verify a.ron --json --plan plan.json", 1)["conflict"]["rule"],
        "occupied"
    );
}
