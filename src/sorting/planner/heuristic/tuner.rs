//! Tunes the presets again, with an evolution strategy. `examples/tune.rs` runs it.
//!
//! The score of some weights is the geometric mean, over random boards, of one rollout's ticks divided by the lower
//! bound. Each generation tries a few variations on new boards, so that none is overfitted. Other boards judge the
//! result.

use std::{ops::Range, sync::Arc};

use rayon::prelude::*;

use super::{
    grid::RolloutGrid,
    presets::{BoardKind, TUNED_ON},
    rollout::RunningRollout,
    weights::Weights,
};
use crate::sorting::model::{Board, Color, Finish, Size};
use crate::sorting::planner::{Algorithm, Solution, budget::Budget};
use crate::support::control::Control;
use crate::support::random::Rng;

const VARIATIONS: usize = 8;
const BOARDS_PER_GENERATION: u64 = 24;
const JUDGING_SEEDS: Range<u64> = 1 << 40..(1 << 40) + 60;
/// A simulation of the greedy policy is cut off at this multiple of the lower bound, and is scored as that long if it has not sorted the
/// board.
const WORST_RATIO: u32 = 8;

/// Tunes the preset called `name` for some `generations`, and returns it as Rust source with its score before and after. For an unknown
/// name, the error lists the known ones.
pub fn tune_preset(name: &str, generations: u64) -> Result<String, Vec<&'static str>> {
    let Some((_, preset, kind)) = TUNED_ON.iter().find(|(known, ..)| *known == name) else {
        return Err(TUNED_ON.iter().map(|(name, ..)| *name).collect());
    };
    let mut rng = Rng::new(0);
    let mut best = *preset;
    for generation in 0..generations {
        let first = generation * BOARDS_PER_GENERATION;
        let boards = kind.boards(first..first + BOARDS_PER_GENERATION);
        let variations = (0..VARIATIONS).map(|_| Weights {
            seed: 0,
            ..best.varied(&mut rng)
        });
        let scored = [best]
            .into_iter()
            .chain(variations)
            .map(|weights| (score(weights, &boards), weights));
        best = scored
            .min_by(|a, b| a.0.total_cmp(&b.0))
            .map_or(best, |(_, weights)| weights);
    }
    let boards = kind.boards(JUDGING_SEEDS);
    let [before, after] = [*preset, best].map(|weights| score(weights, &boards));
    Ok(format!(
        "// Ticks over the bound: {before:.3} before, {after:.3} after\nconst {name}: Weights = {best:#.2?};"
    ))
}

impl BoardKind {
    fn boards(&self, seeds: Range<u64>) -> Vec<Solution> {
        let size = Size::new(self.columns, self.rows);
        let colors = self.letters.chars().filter_map(Color::from_letter);
        let counts: Vec<(Color, u32)> = colors.map(|color| (color, self.each)).collect();
        let boards = seeds.filter_map(|seed| Board::random(size, &counts, true, seed).ok());
        boards
            .map(|board| {
                Solution::unplanned(Arc::new(board), Finish::AnyRow, Algorithm::Heuristic, None)
            })
            .collect()
    }
}

fn score(weights: Weights, boards: &[Solution]) -> f64 {
    let budget = Budget::new(&Control::default(), None, u64::MAX);
    let logarithm = |solution: &Solution| {
        let bound = solution.bound.ticks.max(1);
        let grid = RolloutGrid::new(&solution.board, weights.lanes(solution.board.rows()));
        let rollout =
            RunningRollout::new(solution, grid, weights).finish(WORST_RATIO * bound, &budget);
        let ticks = if rollout.to_go == 0 {
            rollout.ticks
        } else {
            WORST_RATIO * bound
        };
        (f64::from(ticks) / f64::from(bound)).ln()
    };
    let logarithms: Vec<f64> = boards.par_iter().map(logarithm).collect();
    (logarithms.iter().sum::<f64>() / boards.len() as f64).exp()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_small_weight_for_being_outside_the_region_counts() {
        let (_, preset, kind) = &TUNED_ON[1];
        let boards = kind.boards(0..8);
        let [without, with] = [0.0, 0.3].map(|outside_urgency| {
            score(
                Weights {
                    outside_urgency,
                    ..*preset
                },
                &boards,
            )
        });
        assert_ne!(without, with);
    }
}
