//! Jams, against a plain replay and a brute-force search.

use std::sync::Arc;

use super::super::heuristic::{self, LaneAssignment};
use super::*;
use crate::sorting::model::Size;
use crate::support::{control::Control, random::Rng};
use crate::testing::{board, brute_force, random_board, replay, solved};
use crate::{Algorithm, Color, Finish, Goal, Status};

fn budget() -> Budget {
    Budget::new(&Control::default(), None, 1 << 30)
}

fn unplanned(road: &Board) -> Solution {
    Solution::unplanned(
        Arc::new(road.clone()),
        Finish::AnyRow,
        Algorithm::Auto,
        None,
    )
}

/// A road with so many `holes`, and with one of several goals that make colours compete for lanes.
fn random_jam(rng: &mut Rng, size: Size, holes: u64, most_period: u64) -> Board {
    let last = size.columns;
    let goal = match rng.below(4) {
        0 => Goal::paper().with_exit(Color::RED, [last]),
        1 => Goal::paper()
            .with_exit(Color::RED, [last - 1, last])
            .with_exit(Color::BLUE, [1]),
        2 => Goal::paper().with_reserved(Color::RED, [2]),
        _ => Goal::paper()
            .with_closure([1])
            .with_exit(Color::RED, [last]),
    };
    let count = (size.cells() - holes) as usize;
    random_board(rng, size, count, "RBGGG", most_period)
        .with_goal(goal)
        .unwrap()
}

#[test]
fn the_sliding_puzzle_method_alone_sorts_every_road_with_room_and_two_holes() {
    let mut rng = Rng::new(36);
    let mut sorted = 0;
    for _ in 0..1500 {
        let size = Size::new(3 + rng.below(4) as u32, 2 + rng.below(8) as u32);
        let holes = 2 + rng.below(2) * rng.below(size.rows.into());
        let road = random_jam(&mut rng, size, holes, 2);
        let mut solution = unplanned(&road);
        if solution.status() == Status::Unsolvable {
            continue;
        }
        heuristic::fall_back(
            &mut solution,
            &LaneAssignment::of_road(&road),
            Vec::new(),
            &budget(),
        );
        let plan = solution.plan().unwrap_or_else(|| panic!("{road:?}"));
        assert_eq!(replay(plan, Finish::AnyRow), plan.ticks());
        sorted += 1;
    }
    assert!(sorted > 400, "{sorted}");
}

#[test]
fn routing_holes_alone_comes_within_a_tick_of_the_brute_force_optimum() {
    let mut rng = Rng::new(37);
    let mut gaps = Vec::new();
    while gaps.len() < 15 {
        let road = random_jam(&mut rng, Size::new(3, 3), 2, 1);
        let Some(optimum) = brute_force(&road, Finish::AnyRow).filter(|&ticks| ticks > 2) else {
            continue;
        };
        let mut solution = unplanned(&road);
        find_a_plan(&mut solution, &budget());
        shorten(&mut solution, 1, &budget());
        calm(&mut solution, &budget());
        gaps.push(replay(solution.plan().unwrap(), Finish::AnyRow) - optimum);
    }
    assert!(gaps.iter().all(|&gap| gap <= 1), "{gaps:?}");
}

#[test]
fn a_queue_at_an_off_ramp_gets_a_plan_with_or_without_fixed_drivers() {
    let exit = |lane: u32| Goal::paper().with_exit(Color::RED, [lane]);
    let two_holes = board("RGGR/GGGG/GGG./.GGG/GGGG/GRGG/GGGG/GGGG/GGGG/GGGG/GGGG/GRGG");
    let mut rng = Rng::new(38);
    let size = Size::new(5, 50);
    let queue = random_board(&mut rng, size, 225, "RGGGGGGGGG", 1);
    let empty = size.iter().filter(|&cell| queue.vehicle_at(cell).is_none());
    let fixed = exit(5).with_fixed(empty.step_by(5));
    for road in [
        two_holes.with_goal(exit(4)),
        queue.clone().with_goal(exit(5)),
        queue.with_goal(fixed),
    ] {
        let solution = solved(&road.unwrap(), Algorithm::Greedy, Finish::AnyRow);
        let ticks = replay(solution.plan().unwrap(), Finish::AnyRow);
        assert!(ticks <= 60, "{ticks}");
    }
}
