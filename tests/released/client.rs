//! A program that uses every public item of the released library, as it was then declared.

use std::{collections::HashSet, error::Error, ops::RangeInclusive, time::Duration};

use lanesort::{
    Algorithm, Analysis, Board, BoardError, Cell, Color, FValue, Finish, Move, Options,
    ParseBoardError, Phase, Plan, Refusal, Solution, Status, Vehicle, solve,
};

fn is_shareable<T: Clone + std::fmt::Debug + Send + Sync + std::panic::UnwindSafe + 'static>() {}

#[test]
fn boards_are_built_and_read() {
    let green: Color = Color::from_letter('g').unwrap();
    assert!(Color::BLUE < green && green < Color::RED);
    assert_eq!(
        (green.letter(), Color::RED.to_string()),
        ('G', "red".to_owned())
    );
    let truck: Vehicle = Vehicle::new(Color::RED, Cell { column: 1, row: 2 }).with_period(3);
    assert_eq!(
        (truck.color, truck.cell, truck.period),
        (Color::RED, Cell::new(1, 2), 3u32)
    );

    let board: Board = Board::new(3, 2, vec![truck]).unwrap();
    assert_eq!(
        (board.columns(), board.rows(), board.vehicles()),
        (3u32, 2u32, &[truck][..])
    );
    assert_eq!(board.to_string(), "R../...");
    assert!(!board.is_sorted(Finish::AnyRow));
    assert_eq!(Board::new(0, 1, Vec::new()), Err(BoardError::NoCells));
    assert_eq!(
        Board::new(3, 1, vec![truck]),
        Err(BoardError::OffBoard(truck.cell))
    );
    assert_eq!(
        Board::new(3, 2, vec![truck; 2]),
        Err(BoardError::SharedCell(truck.cell))
    );
    assert_eq!(
        Board::new(3, 2, vec![truck.with_period(0)]),
        Err(BoardError::Period(truck.cell))
    );
    assert_ne!(BoardError::TooLarge(1), BoardError::Crowded(2, 1));
    let error: ParseBoardError = "R?".parse::<Board>().unwrap_err();
    assert!((&error as &dyn Error).to_string().contains('?'));
}

#[test]
fn plans_are_made_and_read() {
    is_shareable::<(Board, Solution, Plan, Analysis, Options, Refusal)>();
    let board: Board = "RR..RBR.B".parse().unwrap();
    let mut options = Options::default();
    options.algorithm = Algorithm::Optimal;
    options.finish = Finish::AnyRow;
    options.time_limit = Some(Duration::from_secs(9));
    options.memory_limit = 1u64 << 28;
    let solution: Solution = solve(&board, &options).unwrap();
    assert_eq!(
        (solution.status(), solution.reason()),
        (Status::Solved, None::<&str>)
    );
    assert_eq!(
        [solution.makespan(), solution.lower_bound()],
        [Some(7u32); 2]
    );
    assert!(solution.is_optimal());

    let plan: &Plan = solution.plan().unwrap();
    assert_eq!((plan.start(), plan.ticks()), (&board, 7u32));
    assert_eq!(plan.cells_at(1)[0], Cell::new(1, 2));
    assert_eq!(plan.board_at(7).to_string(), ".....RRRR/BB.......");
    assert_eq!(
        [0, 1, 7].map(|tick| plan.phase_at(tick)),
        [Phase::RowSplit, Phase::Sweep, Phase::Sorted]
    );
    assert_ne!(Phase::Return.to_string(), Phase::Stopped.to_string());
    let moves: HashSet<Move> = plan.moves_at(0).into_iter().collect();
    assert!(moves.contains(&Move::Up));
    // `Move` is exhaustive, so a new variant would break this match.
    let symbol = |step: Move| match step {
        Move::Wait | Move::Left | Move::Right | Move::Up | Move::Down => step.symbol(),
    };
    assert_eq!(
        [Move::Wait, Move::Left, Move::Right, Move::Up, Move::Down].map(symbol),
        ['.', '<', '>', '^', 'v']
    );

    let analysis: &Analysis = solution.analysis().unwrap();
    let s: Option<RangeInclusive<u32>> = analysis.s();
    assert_eq!(
        (analysis.f_max(), analysis.v(), s, analysis.is_normal()),
        (7, 0, Some(1..=9), true)
    );
    let FValue {
        front,
        back,
        f,
        critical,
        ..
    } = Analysis::of(&board).unwrap().values()[0];
    assert_eq!((front, back, f, critical), (5u32, 0u32, 5u32, false));
}

#[test]
fn every_algorithm_answers_or_refuses() {
    let board: Board = "BRB".parse().unwrap();
    let mut options = Options::default();
    options.finish = Finish::BottomRow;
    for algorithm in [
        Algorithm::Auto,
        Algorithm::Optimal,
        Algorithm::Distributed,
        Algorithm::Heuristic,
        Algorithm::Exact,
    ] {
        options.algorithm = algorithm;
        assert_ne!(
            solve(&board, &options).unwrap().status(),
            Status::GaveUp,
            "{algorithm}"
        );
    }
    options.algorithm = Algorithm::Normal;
    let refusal: Refusal = solve(&board, &options).unwrap_err();
    assert!((&refusal as &dyn Error).to_string().contains("normal"));
    assert_eq!(
        solve(&"RB/RB".parse().unwrap(), &Options::default())
            .unwrap()
            .status(),
        Status::Unsolvable
    );
}
