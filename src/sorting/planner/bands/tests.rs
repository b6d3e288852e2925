use super::*;
use crate::sorting::model::{Finish, Size};
use crate::sorting::planner::{
    Algorithm, Options,
    exact::encoding::{Formula, SatResult},
    solve,
};
use crate::support::control::Control;
use crate::support::random::Rng;
use crate::testing::{self, replay};

/// Whatever the band, and whether by counting or by the solver, some lane assignment must survive at the true optimum.
#[test]
fn no_band_refutes_every_assignment_at_the_true_optimum() {
    let budget = Budget::new(&Control::default(), None, 1 << 30);
    let mut rng = Rng::new(5);
    let (mut checked, mut raised) = (0, 0);
    for round in 0..120 {
        let finish = [Finish::AnyRow, Finish::BottomRow][round % 2];
        let size = [Size::new(3, 4), Size::new(4, 3), Size::new(3, 9)][round % 3];
        let count = if finish == Finish::BottomRow || size.rows > 4 {
            3
        } else {
            5
        };
        let board = testing::random_board(&mut rng, size, count, "RBG", 1 + round as u64 % 5 / 4);
        let Some(optimum) = testing::brute_force(&board, finish).filter(|&ticks| ticks > 0) else {
            continue;
        };
        let survives = |assignment: &LaneAssignment| {
            let in_time = |first: u32| {
                let band = Band::new(&board, finish, assignment, &(first..=first + 2), optimum);
                matches!(band.formula(&budget).solve(i32::MAX), SatResult::Sat(_))
            };
            assignments::overfull(&board, finish, assignment, optimum).is_none()
                && (1..=size.rows - 2).all(in_time)
        };
        assert!(
            assignments::all(&board, finish)
                .unwrap()
                .iter()
                .any(survives),
            "{board}"
        );

        let options = Options::default().asking(Algorithm::Greedy, finish);
        let mut solution = solve(&board, &options).unwrap();
        let before = solution.bound.ticks;
        improve(&mut solution, WORK / 20, &budget);
        assert!(solution.bound.ticks <= optimum, "{board}");
        assert!(
            solution
                .plan()
                .is_none_or(|plan| replay(plan, finish) >= optimum),
            "{board}"
        );
        checked += 1;
        raised += u32::from(solution.bound.ticks > before);
    }
    assert!(checked > 80 && raised > 10, "{checked}, {raised}");
}

#[test]
fn a_band_that_is_named_needs_as_long_alone() {
    let budget = Budget::new(&Control::default(), None, 1 << 30);
    let mut rng = Rng::new(1);
    let mut named = 0;
    for rows in (FREEWAY_ROWS..=40).chain([100]) {
        let board =
            testing::random_board(&mut rng, Size::new(4, rows), rows as usize * 8 / 5, "RB", 1);
        let solution = solve(&board, &Options::default()).unwrap();
        let BoundKind::Band(first, last) = solution.bound.kind else {
            continue;
        };
        let plan = solution.plan().unwrap();
        let ticks = replay(plan, Finish::AnyRow);
        assert_eq!(ticks, solution.bound.ticks, "{board}");
        let evidence = solution.bound.evidence(&board, Finish::AnyRow);
        assert!(evidence.text.contains(" alone need"), "{board}");

        // The band's vehicles get the whole road to themselves, and the columns in which the plan ends.
        let mut vehicles = board.vehicles().to_vec();
        vehicles.retain(|vehicle| (first..=last).contains(&vehicle.cell.row));
        let alone = Board::new(4, rows, vehicles).unwrap();
        let needs_as_long = |assignment: &LaneAssignment| {
            let distance =
                |color, cell| assignment.of(color).distance_to_goal(Finish::AnyRow, cell);
            let solved_in =
                |ticks| Formula::reaching_goals(&alone, ticks, &distance, &budget).solve(i32::MAX);
            matches!(
                (solved_in(ticks - 1), solved_in(ticks)),
                (SatResult::Unsat, SatResult::Sat(_))
            )
        };
        let all = assignments::all(&board, Finish::AnyRow).unwrap();
        let mut the_plans = all
            .iter()
            .filter(|assignment| assignment.fits(&board, &plan.cells_at(ticks)));
        assert!(the_plans.any(needs_as_long), "{board}");
        named += 1;
    }
    assert!(named >= 5, "{named}");
}
