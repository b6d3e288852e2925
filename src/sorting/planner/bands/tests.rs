use super::*;
use crate::sorting::model::{Finish, Size};
use crate::sorting::planner::{Algorithm, Control, Options, exact::encoding::Answer, solve};
use crate::support::random::Rng;
use crate::testing::{self, replay};

/// Whatever the band, and whether by counting or by the solver, some ending must survive at the true optimum.
#[test]
fn no_band_refutes_every_ending_at_the_true_optimum() {
    let budget = Budget::new(&Control::default(), None, 1 << 30);
    let mut rng = Rng::new(5);
    let (mut checked, mut raised) = (0, 0);
    for round in 0..120 {
        let finish = [Finish::AnyRow, Finish::BottomRow][round % 2];
        let size = [
            Size {
                columns: 3,
                rows: 4,
            },
            Size {
                columns: 4,
                rows: 3,
            },
            Size {
                columns: 3,
                rows: 9,
            },
        ][round % 3];
        let count = if finish == Finish::BottomRow || size.rows > 4 {
            3
        } else {
            5
        };
        let board = testing::random_board(&mut rng, size, count, "RBG", 1 + round as u64 % 5 / 4);
        let Some(optimum) = testing::brute_force(&board, finish).filter(|&ticks| ticks > 0) else {
            continue;
        };
        let survives = |allotment: &Allotment| {
            let in_time = |first: u32| {
                let band = Band::new(&board, finish, allotment, &(first..=first + 2), optimum);
                matches!(band.question(&budget).answer(i32::MAX), Answer::Yes(_))
            };
            endings::overfull(&board, finish, allotment, optimum).is_none()
                && (1..=size.rows - 2).all(in_time)
        };
        assert!(
            endings::all(&board, finish).unwrap().iter().any(survives),
            "{board}"
        );

        let options = Options {
            algorithm: Algorithm::Greedy,
            finish,
            ..Options::default()
        };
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
fn a_real_freeway_is_proven_by_a_band_that_needs_as_long_alone() {
    let board = testing::random_board(
        &mut Rng::new(1),
        Size {
            columns: 4,
            rows: 100,
        },
        160,
        "RB",
        1,
    );
    let solution = solve(&board, &Options::default()).unwrap();
    assert_eq!(
        replay(solution.plan().unwrap(), Finish::AnyRow),
        solution.bound.ticks
    );
    assert!(matches!(solution.bound.kind, BoundKind::Band(first, last) if last - first < 30));
    assert!(
        solution
            .bound
            .evidence(&board, Finish::AnyRow)
            .text
            .contains("alone need")
    );
}
