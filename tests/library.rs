//! Roads through the library's public interface.

mod common;

use common::Desk;
use lanesort::{
    Action, Algorithm, Board, Cell, Color, Finish, Go, Goal, LocalRule, Options, View, drive, solve,
};
use serde_json::Value;

fn board() -> Board {
    "G.R./A..G/.RG.".parse().unwrap()
}

fn ambulance() -> Color {
    Color::from_letter('A').unwrap()
}

#[test]
fn a_goal_gives_the_plan_that_the_same_flags_give() {
    let goal = Goal::paper()
        .with_closure([1])
        .with_exit(Color::RED, [4])
        .with_reserved(ambulance(), 2..=2)
        .with_fixed([Cell::new(3, 2)]);
    let road = board().with_goal(goal).unwrap();
    assert_eq!(road.to_string(), "G.R./A.@G/.RG.");
    let flags = "--closed 1 --exit R=4 --reserved A=2 --json";
    let printed = Desk::new()
        .run(&format!("solve --board {road} {flags}"))
        .exits(0);
    let printed: Value = serde_json::from_str(&printed).unwrap();

    let solution = solve(&road, &Options::default()).unwrap();
    let plan = solution.plan().unwrap();
    assert_eq!(printed["makespan"], plan.ticks());
    assert_eq!(printed["lane_changes"], plan.lane_changes());
    let ticks = Vec::from_iter((0..=plan.ticks()).map(|tick| plan.cells_at(tick)));
    let moves = ticks
        .array_windows()
        .flat_map(|[from, to]| from.iter().zip(to));
    let sideways = moves.filter(|(from, to)| from.column != to.column);
    assert_eq!(plan.lane_changes(), sideways.count() as u64);

    let end = plan.board_at(plan.ticks());
    assert!(end.is_sorted(Finish::AnyRow) && !road.is_sorted(Finish::AnyRow));
    for vehicle in end.vehicles() {
        let lanes: &[u32] = match vehicle.color.letter() {
            'R' => &[4],
            'A' => &[2],
            _ => &[3, 4],
        };
        assert!(lanes.contains(&vehicle.cell.column), "{end}");
    }
    assert_eq!(road.with_goal(Goal::paper()), Ok(board()));
}

#[test]
fn a_goal_that_does_not_fit_says_why() {
    let closed = || Goal::paper().with_closure([1]);
    for (goal, cause) in [
        (Goal::paper().with_closure([5]), "lane 5 is off the road"),
        (Goal::paper().with_closure([0]), "lane 0 is off the road"),
        (Goal::paper().with_closure([]), "has no lanes"),
        (Goal::paper().with_closure([2, 2]), "lane 2 is listed twice"),
        (
            Goal::paper().with_exit(Color::RED, [2]),
            "an exit cannot leave from lane 2",
        ),
        (
            closed().with_exit(Color::RED, [1]),
            "the red cars are left no lane",
        ),
        (
            closed().with_fixed([Cell::new(9, 1)]),
            "column 9, row 1 is off the board",
        ),
        (
            closed().with_fixed([Cell::new(2, 1)]),
            "in one cell, at column 2, row 1",
        ),
        (
            Goal::paper().with_fixed([Cell::new(1, 1)]),
            "need an exit, a closure or a reserved lane",
        ),
    ] {
        let error = board().with_goal(goal).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}

struct AlwaysAhead;

impl LocalRule for AlwaysAhead {
    fn sight(&self) -> u32 {
        1
    }

    fn decide(&self, _: &View<'_>) -> Action {
        Action::go(Go::Ahead)
    }
}

#[test]
fn a_road_refuses_what_belongs_to_the_papers_goal() {
    let road = board().with_goal(Goal::paper().with_closure([1])).unwrap();
    let [mut by_the_paper, mut on_the_bottom_row] = [Options::default(); 2];
    by_the_paper.algorithm = Algorithm::Optimal;
    on_the_bottom_row.finish = Finish::BottomRow;
    for options in [by_the_paper, on_the_bottom_row] {
        let refusal = solve(&road, &options).unwrap_err().to_string();
        assert!(refusal.contains("the paper's goal"), "{refusal}");
    }
    let error = drive(AlwaysAhead, &road, 0).unwrap_err().to_string();
    assert!(error.contains("cannot drive on a road"), "{error}");
}
