//! Driven runs against a plain reading of the rules of traffic.

use std::{ops::ControlFlow, sync::Arc};

use super::*;
use crate::sorting::model::{Board, Cell, Finish, Size};
use crate::sorting::planner::Algorithm;
use crate::support::random::Rng;
use crate::testing::{board, random_board, random_row, random_traffic, replay, solved};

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
        Record::drive(&start, self.finish, driver, traffic, |_| {
            ControlFlow::Continue(())
        })
        .unwrap()
    }
}

/// The paper's plans, its local rule, jams on one row, and stored plans with periods and groups.
fn cases(rng: &mut Rng) -> Vec<Case> {
    let mut cases = Vec::new();
    for round in 0..240 {
        let finish = FINISHES[round % 2];
        let row = random_row(rng, 18);
        cases.extend(Case::of(&row, Algorithm::Optimal, finish));
        cases.extend(Case::of(&row, Algorithm::Distributed, finish));
        if round < 24 {
            let size = Size::new(6, 2 + round as u32 % 2);
            cases.extend(Case::of(
                &random_board(rng, size, 6, "RRBBG", 3),
                Algorithm::Heuristic,
                finish,
            ));
        }
    }
    let jam = Board::parse(".BB.B.RR.RR...", 1).unwrap();
    cases.extend(Case::of(&jam, Algorithm::Auto, Finish::AnyRow));
    cases
}

fn ticks_of(plan: &Plan) -> Vec<Vec<Cell>> {
    (0..=plan.ticks()).map(|tick| plan.cells_at(tick)).collect()
}

/// The rule for following a plan, word for word, on a list of every planned step.
fn plainly_followed(case: &Case, traffic: &Traffic) -> Vec<Vec<Cell>> {
    let start = case.plan.start();
    let mut pending: Vec<(u32, usize, Cell)> = Vec::new();
    for (pair, tick) in ticks_of(&case.plan).windows(2).zip(0..) {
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
        assert_eq!(ticks_of(&run), ticks_of(&case.plan), "{}", run.start());
        for tick in 0..=run.ticks() {
            assert_eq!(
                run.phase_at(tick),
                case.plan.phase_at(tick),
                "{} at {tick}",
                run.start()
            );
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
            assert_eq!(
                ticks_of(&run),
                plainly_followed(&case, &traffic),
                "{} {traffic:?}",
                run.start()
            );
        }
        for stall in &traffic.stalls {
            let vehicle = run.start().vehicle_at(stall.cell()).unwrap();
            assert_eq!(
                run.cells_at(stall.tick)[vehicle],
                run.cells_at(stall.tick + stall.ticks)[vehicle]
            );
        }
    }
    assert!(delayed > 100);
}

#[test]
fn stalls_cost_at_most_their_sum() {
    let mut rng = Rng::new(3);
    for case in cases(&mut rng) {
        let traffic = Traffic {
            hesitation: 0.0,
            ..random_traffic(&mut rng, case.plan.start())
        };
        let sum: u32 = traffic.stalls.iter().map(|stall| stall.ticks).sum();
        let ticks = case.drive(&traffic).moves.ticks();
        assert!(
            ticks <= case.plan.ticks() + sum,
            "{} {traffic:?}",
            case.plan.start()
        );
    }
}

#[test]
fn a_seek_in_a_long_disturbed_run_lands_where_the_recording_has_everyone() {
    let case = Case::of(
        &board(&"RB..".repeat(30)),
        Algorithm::Optimal,
        Finish::BottomRow,
    )
    .unwrap();
    let record = case.drive(&Traffic {
        hesitation: 0.4,
        ..Traffic::default()
    });
    assert!(replay(&record.moves, case.finish) > 130);
    for tick in 0..=record.moves.ticks() {
        let cells: Vec<Cell> = record
            .states_at(tick)
            .iter()
            .map(|state| state.cell)
            .collect();
        assert_eq!(cells, record.moves.cells_at(tick));
    }
}

#[test]
fn a_blue_car_that_starts_late_is_not_walled_in_by_the_others() {
    let case = Case::of(&board("RBBB"), Algorithm::Distributed, Finish::AnyRow).unwrap();
    let stalls = vec![Stall {
        vehicle: (2, 1),
        tick: 0,
        ticks: 9,
    }];
    let run = case
        .drive(&Traffic {
            stalls,
            ..Traffic::default()
        })
        .moves;
    assert_eq!(run.cells_at(10)[1], Cell::new(2, 2));
    assert!(replay(&run, Finish::AnyRow) > 9);
}

#[test]
fn vehicles_hesitate_as_often_as_asked() {
    let traffic = BoardTraffic::new(
        &Traffic {
            hesitation: 0.25,
            ..Traffic::default()
        },
        &board("R"),
    );
    let mut hindrances = vec![Hindrance::None; 40_000];
    traffic.hinder(3, &mut hindrances, &mut Vec::new());
    let hesitant = hindrances
        .iter()
        .filter(|&&hindrance| hindrance == Hindrance::Hesitant)
        .count();
    assert!(hesitant.abs_diff(10_000) < 400, "{hesitant}");
}
