//! Seeds, and flags that are checked as their fields are.

mod common;

use common::Desk;
use serde_json::Value;

#[test]
fn each_replication_names_its_seed_and_can_be_repeated_alone() {
    let desk = Desk::new();
    for luck in ["--hesitation 0.3", "--rule coin"] {
        let all = desk
            .run(&format!(
                "solve non-normal {luck} --seed 5 --seeds 300 --json --moves"
            ))
            .exits(0);
        let results: Vec<Value> = all
            .lines()
            .map(|line| serde_json::from_str(line).unwrap())
            .collect();
        assert!(
            results
                .iter()
                .map(|result| result["seed"].as_u64().unwrap())
                .eq(5..305)
        );
        assert!(
            results
                .iter()
                .any(|result| result["vehicles"] != results[0]["vehicles"])
        );
        let alone = desk
            .run(&format!(
                "solve non-normal {luck} --seed 295 --json --moves"
            ))
            .exits(0);
        assert_eq!(serde_json::from_str::<Value>(&alone).unwrap(), results[290]);
    }
}

#[test]
fn only_replications_add_columns_to_the_table() {
    let desk = Desk::new();
    desk.write("boards.txt", "RB.\n?\n");
    let table = desk
        .run("solve --batch boards.txt --csv --rule coin --hesitation 0.25 --seeds 2")
        .exits(2);
    let lines: Vec<&str> = table.lines().collect();
    assert!(
        lines[0].ends_with("planned_makespan,seed,hesitation,rule")
            && lines[2].ends_with(r#",1,0.25,"coin""#),
        "{table}"
    );
    assert!(lines.len() == 4 && lines[3].ends_with("\",,,,"), "{table}");
    assert!(
        !desk
            .run("solve typical --csv --hesitation 0.25")
            .exits(0)
            .contains("seed")
    );
}

#[test]
fn a_seed_that_changes_nothing_gets_a_note() {
    let desk = Desk::new();
    desk.write("a.ron", "(start: Random(columns: 9, red: 2, blue: 2))");
    assert!(
        desk.run("solve a.ron --seed 2")
            .err
            .contains("change `seed` inside `Random")
    );
    assert_eq!(desk.run("solve a.ron --seed 2 --hesitation 0.1").err, "");
}

#[test]
fn a_stuck_rule_is_traced_up_to_the_jam() {
    let desk = Desk::new();
    desk.write("stuck.ron", "Rule(sight: 1, clauses: [(go: Ahead)])");
    assert!(
        desk.run("trace --board R...B --rule stuck.ron")
            .exits(1)
            .contains("tick 1")
    );
}

#[test]
fn a_flag_has_the_range_of_its_field() {
    for source in ["typical", "paper"] {
        for pace in ["1e15", "0"] {
            Desk::new()
                .run(&format!(
                    "render {source} -o a.mp4 --seconds-per-tick {pace}"
                ))
                .refuses("seconds_per_tick");
        }
    }
}

#[test]
fn a_back_that_does_not_count_is_in_brackets() {
    let table = Desk::new().run("solve --board .RRR.").exits(0);
    assert!(
        table.contains("(2)") && table.contains("f*\n") && table.contains("does not count"),
        "{table}"
    );
}
