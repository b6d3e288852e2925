//! Driven runs against a plain reading of the rules of traffic.

use std::{ops::ControlFlow, sync::Arc};

use super::*;
use crate::sorting::model::{Board, Cell, Finish, Size};
use crate::sorting::planner::Algorithm;
use crate::sorting::rules::tests::support::{every_tick, hesitation, stall};
use crate::support::random::Rng;
use crate::testing::{
    board, random_board, random_queues, random_row, random_traffic, replay, solved, with_rows,
};

const FINISHES: [Finish; 2] = [Finish::AnyRow, Finish::BottomRow];

struct Case {
    plan: Arc<Plan>,
    finish: Finish,
    is_local: bool,
}

impl Case {
    fn of(start: &Board, algorithm: Algorithm, finish: Finish) -> Option<Self> {
        let plan = solved(start, algorithm, finish).shared_plan()?.clone();
        Some(Self {
            plan,
            finish,
            is_local: algorithm == Algorithm::Distributed,
        })
    }

    fn drive(&self, traffic: &Traffic) -> Record {
        let start = Arc::new(self.plan.start().clone());
        let traffic = Arc::new(BoardTraffic::new(traffic, &start));
        let driver: Arc<dyn Driver> = if self.is_local {
            Arc::new(Distributed::new(&start, self.finish))
        } else {
            follower(&self.plan)
        };
        let never_stop = |_: &Simulation<'_>| ControlFlow::Continue(());
        Record::drive(&start, self.finish, driver, traffic, never_stop).unwrap()
    }
}

/// The paper's plans, its local rule, `abreast`, jams on one row, and stored plans with periods and groups.
fn cases(rng: &mut Rng) -> Vec<Case> {
    let mut cases = Vec::new();
    for round in 0..240 {
        let finish = FINISHES[round % 2];
        let row = random_row(rng, 18);
        cases.extend(Case::of(&row, Algorithm::Optimal, finish));
        cases.extend(Case::of(&row, Algorithm::Distributed, finish));
        let rows = 3 + round as u32 / 2 % 2;
        for start in [&row, &random_queues(rng, 6)] {
            cases.extend(Case::of(
                &with_rows(start, rows),
                Algorithm::Abreast,
                finish,
            ));
        }
        if round < 24 {
            let size = Size::new(6, 2 + round as u32 % 2);
            let start = random_board(rng, size, 6, "RRBBG", 3);
            cases.extend(Case::of(&start, Algorithm::Heuristic, finish));
        }
    }
    let jam = Board::parse(".BB.B.RR.RR...", 1).unwrap();
    cases.extend(Case::of(&jam, Algorithm::Auto, Finish::AnyRow));
    cases
}

/// The rule for following a plan, word for word, on a list of every planned step.
fn plainly_followed(case: &Case, traffic: &Traffic) -> Vec<Vec<Cell>> {
    let start = case.plan.start();
    let mut pending: Vec<(u32, usize, Cell)> = Vec::new();
    for (pair, tick) in every_tick(&case.plan).windows(2).zip(0..) {
        let movers = (0..pair[0].len()).filter(|&vehicle| pair[0][vehicle] != pair[1][vehicle]);
        pending.extend(movers.map(|vehicle| (tick, vehicle, pair[1][vehicle])));
    }
    let traffic = BoardTraffic::new(traffic, start);
    let mut run = vec![start.cells()];
    let mut rested_at = vec![0; start.vehicles().len()];
    let mut hindrances = vec![Hindrance::None; rested_at.len()];
    for tick in 0.. {
        let now = run[tick as usize].clone();
        if start.is_sorted_on(&now, case.finish) {
            break;
        }
        traffic.hinder(tick, &mut hindrances, &mut Vec::new());
        let before = pending.clone();
        let mut next = now.clone();
        pending.retain(|&(due, vehicle, to)| {
            let is_first = !before
                .iter()
                .any(|&(time, who, cell)| time < due && (who == vehicle || cell == to));
            let is_free = hindrances[vehicle] == Hindrance::None && tick >= rested_at[vehicle];
            let goes = is_first && is_free && tick >= due && !now.contains(&to);
            if goes {
                next[vehicle] = to;
                rested_at[vehicle] = tick + start.vehicles()[vehicle].period;
            }
            !goes
        });
        run.push(next);
    }
    run
}

#[test]
fn without_a_disturbance_the_run_is_exactly_the_plan() {
    for case in cases(&mut Rng::new(1)) {
        let run = case.drive(&Traffic::default()).moves;
        let start = run.start();
        assert_eq!(every_tick(&run), every_tick(&case.plan), "{start}");
        for tick in 0..=run.ticks() {
            let planned = case.plan.phase_at(tick);
            assert_eq!(run.phase_at(tick), planned, "{start} at {tick}");
        }
    }
}

#[test]
fn disturbed_runs_are_legal_end_sorted_and_keep_to_the_rule_for_following() {
    let mut rng = Rng::new(2);
    let mut delayed = 0;
    for case in cases(&mut rng) {
        let traffic = random_traffic(&mut rng, case.plan.start());
        let run = case.drive(&traffic).moves;
        delayed += usize::from(replay(&run, case.finish) > case.plan.ticks());
        if !case.is_local {
            let expected = plainly_followed(&case, &traffic);
            assert_eq!(every_tick(&run), expected, "{} {traffic:?}", run.start());
        }
        for stall in &traffic.stalls {
            let vehicle = run.start().vehicle_at(stall.cell()).unwrap();
            let cell_at = |tick: u32| run.cells_at(tick)[vehicle];
            assert_eq!(cell_at(stall.tick), cell_at(stall.tick + stall.ticks));
        }
    }
    assert!(delayed > 100);
}

#[test]
fn stalls_cost_at_most_their_sum() {
    let mut rng = Rng::new(3);
    for case in cases(&mut rng) {
        let start = case.plan.start();
        let traffic = Traffic {
            hesitation: 0.0,
            ..random_traffic(&mut rng, start)
        };
        let sum: u32 = traffic.stalls.iter().map(|stall| stall.ticks).sum();
        let ticks = case.drive(&traffic).moves.ticks();
        assert!(ticks <= case.plan.ticks() + sum, "{start} {traffic:?}");
    }
}

#[test]
fn a_seek_in_a_long_disturbed_run_lands_where_the_recording_has_everyone() {
    let start = board(&"RB..".repeat(30));
    let case = Case::of(&start, Algorithm::Optimal, Finish::BottomRow).unwrap();
    let record = case.drive(&hesitation(0.4));
    assert!(replay(&record.moves, case.finish) > 130);
    for tick in 0..=record.moves.ticks() {
        let states = record.states_at(tick);
        let cells: Vec<Cell> = states.iter().map(|state| state.cell).collect();
        assert_eq!(cells, record.moves.cells_at(tick));
    }
}

#[test]
fn a_blue_car_that_starts_late_is_not_walled_in_by_the_others() {
    let case = Case::of(&board("RBBB"), Algorithm::Distributed, Finish::AnyRow).unwrap();
    let run = case.drive(&stall(2, 0, 9)).moves;
    assert_eq!(run.cells_at(10)[1], Cell::new(2, 2));
    assert!(replay(&run, Finish::AnyRow) > 9);
}

#[test]
fn vehicles_hesitate_as_often_as_asked() {
    let traffic = BoardTraffic::new(&hesitation(0.25), &board("R"));
    let mut hindrances = vec![Hindrance::None; 40_000];
    traffic.hinder(3, &mut hindrances, &mut Vec::new());
    hindrances.retain(|&hindrance| hindrance == Hindrance::Hesitant);
    let hesitant = hindrances.len();
    assert!(hesitant.abs_diff(10_000) < 400, "{hesitant}");
}
