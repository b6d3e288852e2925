use std::io::Write;

use super::*;
use crate::scene::file::Document;
use crate::scene::import::ForeignPlan;
use crate::scene::planned::Run;
use crate::sorting::model::{Board, Finish, MovementRule};
use crate::sorting::planner::{Algorithm, Options};
use crate::support::control::Control;
use crate::support::random::Rng;
use crate::testing::{board, mutated, random_row, solved};

fn checked(start: &Board, text: &str) -> Result<Run, Problem> {
    let foreign = ForeignPlan::read("plan", text, start)?;
    Ok(foreign.verify(
        &Document::of_board(&start.to_string(), "", 2, &[])?,
        &Options::default(),
        &Control::default(),
    ))
}

/// Our own plan as JSON, by tick and by agent.
fn written(start: &Board) -> [String; 3] {
    let solution = solved(start, Algorithm::Auto, Finish::AnyRow);
    let mut as_json = Vec::new();
    let mut as_mapf = Vec::new();
    json::write(
        &mut as_json,
        &crate::scene::planned::PlannedScene::of_runs(
            &crate::scene::file::DEMO.document(),
            vec![Run::of(solution.clone())],
        ),
        Details {
            moves: true,
            ..Details::default()
        },
        None,
    )
    .unwrap();
    let plan = solution.plan().unwrap();
    (0..=plan.ticks()).for_each(|tick| mapf::write_tick(&mut as_mapf, plan, tick).unwrap());
    let mut by_agent = Vec::new();
    for agent in 0..start.vehicles().len() {
        write!(by_agent, "Agent {agent}: ").unwrap();
        for cell in (0..=plan.ticks()).map(|tick| plan.cells_at(tick)[agent]) {
            write!(
                by_agent,
                "({},{})->",
                start.rows() - cell.row,
                cell.column - 1
            )
            .unwrap();
        }
        writeln!(by_agent).unwrap();
    }
    [as_json, as_mapf, by_agent].map(|bytes| String::from_utf8(bytes).unwrap())
}

#[test]
fn our_own_plans_verify_as_optimal_in_every_format() {
    let mut rng = Rng::new(1);
    let sparse = board(&format!("B{}RB{}R", ".".repeat(60), ".".repeat(60)));
    for start in (0..100).map(|_| random_row(&mut rng, 20)).chain([sparse]) {
        // Without vehicles, there is no file of paths.
        for text in written(&start).into_iter().filter(|text| !text.is_empty()) {
            let run = checked(&start, &text).unwrap();
            assert!(
                run.sorts() && run.ticks() == run.solution.bound.ticks,
                "{start}: {text}"
            );
        }
    }
}

#[test]
fn mapf_counts_from_the_top_left() {
    assert!(written(&board("R.B"))[1].starts_with("0:(0,1),(2,1),\n1:"));
    assert_eq!(
        mapf::map(&board("R.B")),
        "type octile\nheight 2\nwidth 3\nmap\n...\n...\n"
    );
}

#[test]
fn headers_orientations_and_any_agent_order_are_read() {
    let text = "agents=2\nstarts=(2,1),(1,1),\nsolution=\n0:(2,1,X_PLUS),(1,1,Y_MINUS)\n1:(3,1),(0,1)\n2:(3,1),(0,1)";
    let run = checked(&board(".BR."), text).unwrap();
    assert_eq!((run.sorts(), run.ticks()), (true, 1));
}

#[test]
fn paths_are_read_as_eecbs_and_mapf_lns2_write_them_and_an_ended_one_stays() {
    for text in [
        "Agent 0: (1,0)->(1,0)->(1,1)->(1,2)->\nAgent 1: (1,1)->(0,1)->(0,0)->\n",
        "Agent 0:(1,1)->(0,1)->(0,0)->\nAgent 1:(1,0)->(1,0)->(1,1)->(1,2)->\n",
        // With the column first.
        "Agent 0:(0,1)->(0,1)->(1,1)->(2,1)->\nAgent 1:(1,1)->(1,0)->(0,0)\n",
    ] {
        let run = checked(&board("RB."), text).unwrap();
        assert!(run.sorts(), "{text}");
        assert_eq!(run.ticks(), 3);
        assert_eq!(run.moves().board_at(3).to_string(), "B../..R");
    }
    let onto_a_parked_one = "Agent 0: (1,0)->(1,0)->(1,1)->\nAgent 1: (1,1)->";
    let run = checked(&board("RB."), onto_a_parked_one).unwrap();
    assert_eq!(run.breach.unwrap().conflict.rule, MovementRule::Occupied);
}

#[test]
fn a_scenario_lists_starts_and_goals_as_x_and_y_between_tabs() {
    let paths = "Agent 0: (1,0)->(1,0)->(1,1)->(1,2)->\nAgent 1: (1,1)->(0,1)->(0,0)->";
    let run = checked(&board("RB."), paths).unwrap();
    assert_eq!(
        mapf::scenario(run.moves(), "a.map"),
        "version 1\n0\ta.map\t3\t2\t0\t1\t2\t1\t2.00000000\n0\ta.map\t3\t2\t1\t1\t0\t0\t1.41421356\n"
    );
}

#[test]
fn a_json_plan_needs_only_starts_and_moves() {
    let run = checked(
        &board(".BR.."),
        r#"{"vehicles": [{"column": 3.0, "moves": ">>"}, {"column": 2, "moves": "<"}]}"#,
    )
    .unwrap();
    assert_eq!((run.sorts(), run.ticks()), (true, 2));
}

#[test]
fn each_broken_rule_is_named_with_its_tick() {
    for (second, rule) in [
        ("(1,1),(2,1)", MovementRule::Following),
        ("(1,1),(0,1)", MovementRule::Swap),
        ("(1,1),(1,1)", MovementRule::Occupied),
        ("(-1,1),(1,1)", MovementRule::OffRoad),
        ("(0,2),(1,1)", MovementRule::OffRoad),
        ("(0,1),(3,1)", MovementRule::Jump),
    ] {
        let run = checked(
            &board("RR.."),
            &format!("0:(0,1),(1,1),\n1:(0,1),(1,1),\n2:{second},"),
        )
        .unwrap();
        assert_eq!(
            (run.breach.as_ref().unwrap().conflict.rule, run.ticks()),
            (rule, 1),
            "{second}"
        );
    }
}

#[test]
fn a_plan_for_another_start_is_bad_input() {
    for (text, cause) in [
        (
            "0:(0,1),(1,1),",
            "plan:1:9: the plan starts a vehicle at column 2, row 1",
        ),
        ("0:(0,1),", "leaves out the vehicle at column 3"),
        (
            "0:(0,1),(2,1),\n2:(0,1),(2,1),",
            "plan:2:1: expected the line of tick 1",
        ),
        (r#"{"vehicles":[{"column":1}]}"#, "missing field `moves`"),
        (
            r#"{"vehicles":[{"column":1,"moves":"x"}]}"#,
            "'x' is not one of the moves",
        ),
        (
            r#"{"vehicles":[{"color":"B","column":1,"moves":""},{"column":3,"moves":""}]}"#,
            "but red on the board",
        ),
        ("", "no ticks"),
        (
            "agents=2\nsolved=0\nmakespan=0\nsolution=",
            "plan:2:1: the solver found no plan",
        ),
        (
            "Agent 0:(1,0)->\nAgent 1:\n",
            "plan:2:1: the solver found no plan",
        ),
        (
            r#"{"status":"gave_up","vehicles":[{"column":1}]}"#,
            "the solver found no plan",
        ),
        (
            "Agent 0: (1,0)->\nAgent 1: (1,1)->",
            "plan:2:10: the plan starts a vehicle at column 2",
        ),
        ("Agent 0: (1,0)->(1,\n", "plan:1:17: expected a position"),
        (
            "Agent 0: (1,0)->\n1:(1,2)",
            "plan:2:1: expected the line of an agent",
        ),
        ("0:(0,1),\u{200b}(2,1)", "zero-width space (U+200B)"),
        ("{\u{a0}}", "no-break space (U+00A0)"),
    ] {
        let message = checked(&board("R.B"), text).unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn a_mutated_plan_is_judged_or_refused_and_never_beats_the_bound() {
    let mut rng = Rng::new(2);
    let start = board("RR..RBR.B");
    for text in written(&start) {
        for _ in 0..3000 {
            match checked(&start, &mutated(&mut rng, &text)) {
                Ok(run) => assert!(!run.sorts() || run.ticks() >= 7),
                Err(problem) => assert!(problem.report(false).contains("plan")),
            }
        }
    }
}

#[test]
fn csv_rows_match_their_header_and_hold_no_formula() {
    assert!(csv::error(3, "=1+\"2\"", Details::default()).ends_with(r#","'=1+""2""""#));
    let run = Run::of(solved(&board("R.B"), Algorithm::Auto, Finish::AnyRow));
    for (moves, planned_makespan) in [(false, false), (true, false), (true, true)] {
        let details = Details {
            moves,
            planned_makespan,
            ..Details::default()
        };
        let rows = [csv::error(3, "odd", details), csv::result(1, &run, details)];
        assert_eq!(
            rows.map(|row| row.split(',').count()),
            [csv::result_header(details).split(',').count(); 2]
        );
    }
}
