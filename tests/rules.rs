//! `lanesort audit` and `lanesort rules`, as a user runs them.

mod common;

use common::Desk;
use serde_json::{Value, json};

const ONWARDS: &str = "(sight: 1, clauses: [(go: Ahead)])";

fn parsed(text: &str) -> Value {
    serde_json::from_str(text).unwrap()
}

#[test]
fn the_audit_of_the_papers_rule_gives_the_known_figures() {
    let desk = Desk::new();
    let report = parsed(&desk.run("audit --rule paper --columns 7 --json").exits(0));
    let expected = json!({
        "starts": 3279, "sorted": 3279, "optimal": 2456, "worst_gap": 5,
        "worst_board": ".BBBBBB", "stuck_board": null,
    });
    for (key, value) in expected.as_object().unwrap() {
        assert_eq!(report.get(key), Some(value), "{key}");
    }
    let text = desk.run("audit --rule paper --columns 7").exits(0);
    assert!(text.contains("3,279 of 3,279 starts"), "{text}");
    assert!(text.contains(".BBBBBB takes 7 ticks; the optimum is 2"));
}

#[test]
fn every_listed_rule_sorts_all_small_starts() {
    let desk = Desk::new();
    let list = desk.run("rules").exits(0);
    let names: Vec<&str> = list
        .lines()
        .flat_map(|line| line.split(' ').next())
        .collect();
    assert_eq!(names, ["paper", "overtake", "coin", "trains"]);
    for name in names {
        desk.run(&format!("audit --rule {name} --columns 8"))
            .exits(0);
    }
}

#[test]
fn a_stuck_start_gives_exit_code_one_and_a_row_that_says_so() {
    let desk = Desk::new();
    desk.write("mine.ron", ONWARDS);
    let report = parsed(&desk.run("audit --rule mine.ron --json").exits(1));
    assert_eq!(report["stuck_board"], "RB");
    let csv = desk.run("audit --rule mine.ron --columns 2 --csv").exits(1);
    let rows: Vec<&str> = csv.lines().collect();
    assert_eq!(rows.len(), 1 + 3 + 9);
    assert_eq!(
        rows[0],
        "board,family,columns,seed,lower_bound,makespan,gap,ending"
    );
    assert!(rows.contains(&"R.,all,2,0,1,1,0,sorted"));
    assert!(rows.contains(&"RB,all,2,0,2,,,stands_still"));
}

#[test]
fn samples_depend_on_the_seed_and_not_on_the_cores() {
    let desk = Desk::new();
    let audit = |seed: u32, cores: &str| {
        let words = format!("audit --rule coin --samples 10 --seeds 2 --seed {seed} --json");
        let mut command = desk.command(&words);
        common::Ran::of(command.env("RAYON_NUM_THREADS", cores)).exits(0)
    };
    assert_eq!(audit(1, "1"), audit(1, "3"));
    assert_ne!(audit(1, "1"), audit(2, "1"));
}

#[test]
fn a_plot_is_written_in_the_format_of_its_name() {
    let desk = Desk::new();
    for (name, start) in [("a.svg", "<svg"), ("a.png", "PNG"), ("a.pdf", "%PDF")] {
        desk.run(&format!("audit --rule paper --columns 4 --plot {name}"))
            .exits(0);
        assert!(String::from_utf8_lossy(&desk.read(name)[..200]).contains(start));
    }
}

#[test]
fn a_dead_clause_is_a_warning_that_leaves_the_json_alone() {
    let desk = Desk::new();
    desk.write(
        "mine.ron",
        "(sight: 1, clauses: [\n(go: Ahead),\n(go: Ahead)])",
    );
    let ran = desk.run("audit --rule mine.ron --columns 1 --json");
    assert!(
        ran.err
            .contains("warning: mine.ron:3:1: clause 2 can never fire")
    );
    assert_eq!(parsed(&ran.exits(0))["starts"], 3);
}

#[test]
fn bad_requests_are_refused_before_any_work() {
    let desk = Desk::new();
    desk.write("bad.ron", ONWARDS.replace("Ahead", "Forwards"));
    for (words, cause) in [
        ("--rule bad.ron", "bad.ron:1:27"),
        ("--rule papr", "did you mean `paper`"),
        ("--rule paper --columns 0 --csv", "from 1 to 16"),
        ("--rule paper --columns 60", "--samples"),
        (
            "--rule paper --columns 5 --from 6",
            "`--from` must be from 1 to 5",
        ),
        ("--rule paper --samples 0", "`--samples`"),
        ("--rule paper --samples 1 --columns 7", "from 8 to 2,000"),
        ("--rule coin --seeds 0", "`--seeds`"),
        ("--rule paper --columns 16 --plot a.jpg", ".svg"),
        (
            "--rule paper --columns 16 --plot nowhere/a.svg",
            "cannot write",
        ),
    ] {
        desk.run(&format!("audit {words}")).refuses(cause);
    }
    assert_eq!(desk.files(), ["bad.ron"]);
}

#[test]
fn the_manuals_rule_fails_where_the_manual_says() {
    let manual = include_str!("../docs/using/rules.md");
    let desk = Desk::new();
    desk.write("mine.ron", common::first_ron(manual));
    let text = desk.run("audit --rule mine.ron --columns 8").exits(1);
    let verdict = text.lines().last().unwrap();
    assert!(manual.contains(verdict), "{verdict}");
}
