//! Scores against a brute-force search and the tables, and hints against a plain replay.

use super::*;
use crate::scene::file::BUILT_IN;
use crate::sorting::model::Size;
use crate::support::random::Rng;
use crate::testing::{BOTTOM_ROW_STARTS, brute_force_from, random_board, replay, table};

fn play_at_random(game: &mut Game, rng: &mut Rng) {
    let size = game.start().size();
    loop {
        let mut step = |&cell: &Cell| {
            size.neighbours(cell)
                .nth(rng.below(8) as usize)
                .unwrap_or(cell)
        };
        let targets: Vec<Cell> = game.cells().iter().map(&mut step).collect();
        if game.play(&targets).is_ok() {
            return;
        }
    }
}

/// Gives the makespan.
fn follow_the_hints(game: &mut Game) -> u32 {
    let best = game.judge().best;
    while !game.is_sorted() {
        game.play(&game.hint(&Control::default()).unwrap()).unwrap();
        assert_eq!(game.judge().best, best, "{}", game.start());
    }
    replay(&game.plan(), game.start.finish)
}

#[test]
fn best_is_the_brute_force_optimum_after_random_play_and_hints_achieve_it() {
    let mut rng = Rng::new(19);
    for round in 0..90 {
        let size = [
            Size {
                columns: 5,
                rows: 2,
            },
            Size {
                columns: 3,
                rows: 3,
            },
        ][round % 2];
        let board = random_board(
            &mut rng,
            size,
            3,
            ["RB", "RBG"][round / 2 % 2],
            1 + (round % 3) as u64,
        );
        let finish = [Finish::AnyRow, Finish::AnyRow, Finish::BottomRow][round / 4 % 3];
        let mut game = Game::new(&Arc::new(board), finish);
        loop {
            let score = game.judge();
            let standing = game.standing(game.tick());
            let left = brute_force_from(&standing.board, &standing.rests, finish);
            assert_eq!(
                (score.best, score.is_proven),
                (left.map(|left| left + game.tick()), true),
                "{}",
                standing.board
            );
            if game.is_sorted() || game.tick() == 3 {
                break;
            }
            play_at_random(&mut game, &mut rng);
        }
        assert_eq!(game.judge().best, Some(follow_the_hints(&mut game)));
    }
}

#[test]
fn hints_achieve_the_tabled_optimum_and_a_wasted_tick_is_named() {
    for (board, optima) in table(BOTTOM_ROW_STARTS).into_iter().step_by(17) {
        let mut game = Game::new(&Arc::new(board), Finish::AnyRow);
        assert_eq!(Some(follow_the_hints(&mut game)), optima[0]);
        assert!(game.is_won());
        if game.tick() > 1 {
            game.go_back_to(1);
            game.play(&game.cells()).unwrap();
            assert_eq!(
                (game.judge().best, game.losing_tick()),
                (optima[0].map(|ticks| ticks + 1), Some(2))
            );
        }
    }
}

#[test]
fn driving_on_wins_only_the_first_puzzle_and_hints_win_all() {
    let puzzles: Vec<_> = BUILT_IN.iter().filter(|scene| scene.is_puzzle()).collect();
    assert_eq!(puzzles.len(), 12);
    for (index, puzzle) in puzzles.into_iter().enumerate() {
        let document = puzzle.document();
        let mut game = Game::new(&document.board, document.scene.finish);
        let score = game.judge();
        assert!(score.is_proven, "{}", puzzle.name);
        for _ in 0..score.optimum.unwrap() {
            game.play(&game.targets(|_| None)).unwrap();
        }
        assert_eq!(game.is_sorted(), index == 0, "{}", puzzle.name);
        game.go_back_to(0);
        assert_eq!(Some(follow_the_hints(&mut game)), score.optimum);
    }
}
