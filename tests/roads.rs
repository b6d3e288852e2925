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
        (
            "units: (speed: \"70 knots\")",
            "\"70",
            "unknown unit `knots`",
        ),
        ("units: (speed: 65mph)", "65", "write `speed: \"65mph\"`"),
        ("units: (cell: 40ft)", "40", "write `cell: \"40ft\"`"),
        ("units: (cell: 12, headway: 1.4)", "1.4", "both given"),
        (
            "ahead: [Closed(lanes: [1], distance: -5)]",
            "-5",
            "`distance` must be",
        ),
        (
            "ahead: [Exit(color: Red, lanes: [4], exit_only: [3])]",
            "3",
            "not a lane of this exit",
        ),
        (
            "ahead: [Exit(color: Red, lanes: [3, 4], exit_only: [3] )]",
            "3] ",
            "a lane outside it goes on",
        ),
        (
            "details: [(at: (1, 1), kind: Semi)], units: ()",
            "Semi",
            "`cell: 17.5` or `headway: 0.63`",
        ),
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

/// The interface's own definition, applied to the cells of a trace: the largest front edge at which a vehicle settles in `lanes`.
fn needed(trace: &str, color: &str, lanes: &[u32], rows: f64, [cell, per_tick]: [f64; 2]) -> f64 {
    let lines = Vec::from_iter(
        trace
            .lines()
            .skip(1)
            .map(|line| Vec::from_iter(line.split(','))),
    );
    let number = |line: &[&str], field: usize| line[field].parse::<f64>().unwrap();
    let is_wrong =
        |line: &&Vec<&str>| line[2] == color && !lanes.contains(&(number(line, 4) as u32));
    let settled = lines.iter().filter(is_wrong).map(|line| {
        let next = lines
            .iter()
            .find(|next| next[1] == line[1] && number(next, 0) == number(line, 0) + 1.0)
            .unwrap();
        number(next, 0) * per_tick - (rows - number(next, 5)) * cell
    });
    settled.fold(0.0, f64::max)
}

#[test]
fn a_plan_says_what_it_needs_and_its_picture_stops_where_it_does_not_fit() {
    let desk = Desk::new();
    let scene = |distance: &str| {
        format!(
            r#"(start: Grid(["G.RB", ".G..", "GR.B"]), details: [(at: (2, 2), kind: Semi, period: 2)], units: (speed: "70 mph", headway: 1.4),
               ahead: [Exit(color: Red, lanes: [4], exit_only: [4], sign: "J14", distance: {distance}), Closed(lanes: [1])])"#
        )
    };
    desk.write("near.ron", scene("300"));
    desk.write("far.ron", scene(r#""1 mi""#));
    let cell: f64 = 1.4 * 70.0 * 0.44704;
    let metres = [cell, 2.0 * (cell / 2.0).sqrt() * 70.0 * 0.44704];
    let trace = desk.run("trace near.ron --format csv").exits(0);
    let exit =
        needed(&trace, "R", &[4], 3.0, metres).max(needed(&trace, "B", &[1, 2, 3], 3.0, metres));
    let closure = needed(&trace, "G", &[2, 3, 4], 3.0, metres);
    for (file, distance, fits) in [("near.ron", 300.0, false), ("far.ron", 1609.344, true)] {
        let solved = answer(&desk, &format!("solve {file} --json"), 0);
        for (entry, needs) in [exit, closure].into_iter().enumerate() {
            assert!(
                needs > 0.0
                    && (solved["ahead"][entry]["needs"].as_f64().unwrap() - needs).abs() < 1e-6,
                "{solved}"
            );
        }
        assert_eq!(
            (&solved["ahead"][0]["distance"], &solved["ahead"][0]["fits"]),
            (&json!(distance), &json!(fits))
        );
        assert!(solved["headway"] == 1.4 && solved["ahead"][1]["fits"].is_null());
        let still = desk.run(&format!("render {file} -o a.png --size 160x90 --at 5"));
        assert_eq!(still.err.contains("too late"), !fits, "{still:?}");
    }
    let text = desk.run("solve near.ron").exits(0);
    let sentence = format!(" m, {:.0} m more than there is", exit - 300.0);
    assert!(
        text.contains(&sentence) && text.contains("ft) at 70 mph, with a headway of 1.4 s"),
        "{text}"
    );
}

#[test]
fn sentences_call_a_vehicle_by_its_name_and_say_each_goal_once() {
    let desk = Desk::new();
    for (fields, expected) in [
        (
            r#"ahead: [Closed(lanes: [1])], details: [(at: (1, 1), period: 5, name: "HGV")]"#,
            "The truck “HGV” in lane 1",
        ),
        (
            r#"ahead: [Closed(lanes: [1])], details: [(at: (1, 1), kind: Bus)]"#,
            "The bus in lane 1",
        ),
        (
            r#"ahead: [Exit(color: Red, lanes: [3])], colors: [(color: Red, name: "vans")]"#,
            "The “vans” car must",
        ),
        (
            r#"ahead: [Exit(color: Red, lanes: [2]), Closed(lanes: [3])]"#,
            "must reach lane 2 for its exit and lane 3",
        ),
        (
            r#"ahead: [Exit(color: Red, lanes: [3]), Reserved(color: Red, lanes: [3])]"#,
            "for its exit (no other car may stay there).\n",
        ),
    ] {
        desk.write("a.ron", format!(r#"(start: Grid(["R.."]), {fields})"#));
        let text = desk.run("solve a.ron").exits(0);
        assert!(text.contains(expected), "{text}");
    }
}

#[test]
fn a_two_lane_exit_gets_a_clear_way_or_a_note() {
    let desk = Desk::new();
    let note = |source: &str| {
        desk.run(&format!("render --board {source} -o a.png --size 160x90"))
            .err
    };
    assert!(note("RG./RG. --exit R=2,3").contains("`exit_only`"));
    assert_eq!(note("RG./RG. --exit R=2,3 --exit-only 3"), "");
    desk.run("solve --board RG./RG. --exit R=3 --exit-only 2")
        .refuses("lane 2 is not a lane of an exit");
}

#[test]
fn a_trace_has_the_drivers_who_take_no_part_only_when_asked() {
    let desk = Desk::new();
    for (format, last) in [
        ("csv", "0,13,@,1,2,6"),
        ("metres", "0,13,@,66.000000,5.250000,22.222222"),
    ] {
        let plain = desk.run(&format!("trace roadworks --at 0 --format {format}"));
        let all = desk.run(&format!("trace roadworks --at 0 --format {format} --fixed"));
        assert!(plain.err.contains("--fixed") && all.err.is_empty());
        assert_eq!(all.out, format!("{}{last}\n", plain.out));
    }
}

#[test]
fn a_batch_skips_a_heading_with_a_note_and_reads_the_boards_of_our_own_table() {
    let desk = Desk::new();
    desk.write("in.txt", "@R./R..\n");
    let table = desk.run("solve --batch in.txt --csv --exit R=3").exits(0);
    let column = table
        .lines()
        .map(|line| line.split(',').nth(1).unwrap().to_owned() + "\n");
    desk.write("in.txt", String::from_iter(column) + "'@R./R..\nR'\n");
    let ran = desk.run("solve --batch in.txt --exit R=3");
    assert!(ran.err.contains("line 1 is skipped"), "{}", ran.err);
    let answers = Vec::from_iter(ran.out.lines());
    assert!(
        answers[..2].iter().all(|answer| answer.contains("solved")),
        "{answers:?}"
    );
    assert!(
        answers.len() == 3 && answers[2].contains("`'` is not a cell"),
        "{answers:?}"
    );
}

#[test]
fn a_road_without_room_or_without_a_plan_says_what_would_help() {
    let desk = Desk::new();
    assert!(
        desk.run("solve --board GG/G. --closed 1")
            .out
            .contains("empty rows before or behind would make room")
    );
    // The red car is at the far end of a passage, in which it can pass nobody.
    let passage = format!("G../{}R@@", "G@@/.@@/".repeat(20));
    let ran = desk.run(&format!(
        "solve --algorithm greedy --exit R=3 --board {passage}"
    ));
    assert!(
        ran.out
            .contains("a plan is certain only on a road without drivers who take no part"),
        "{}",
        ran.out
    );
}

#[test]
fn a_hint_that_rewrites_a_value_keeps_its_meaning() {
    let desk = Desk::new();
    for (field, wanted) in [
        ("units: (cell: 1,500)", Some("cell: 1500")),
        ("units: (cell: 12,5)", Some("cell: 12.5")),
        ("units: (headway: 1400ms)", Some("headway: 1.4")),
        ("details: [(at: (row: 1, column: 2))]", Some("at: (2, 1)")),
        (
            "video: (size: (height: 720, width: 1280))",
            Some("size: (1280, 720)"),
        ),
        ("units: (speed: mph(65))", None),
        ("units: (speed_mph: 65)", None),
        ("units: (headway: 2h)", None),
        ("units: (acceleration: 0.2g)", None),
        ("video: (fps: 29.97)", None),
        ("video: (size: 16:9)", None),
        ("details: [(at: 1.1)]", None),
        ("traffic: (stalls: [(vehicle: (1, 1), tick: 3s)])", None),
        ("view: (theme: Dark)", None),
    ] {
        desk.write("a.ron", format!(r#"(start: Row("RB."), {field})"#));
        let said = desk.run("solve a.ron").err;
        let rewritten = ["write `", "did you mean `"]
            .iter()
            .find_map(|verb| said.split(verb).nth(1)?.split('`').next());
        assert_eq!(rewritten, wanted, "{said}");
    }
}
