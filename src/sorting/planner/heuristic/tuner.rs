//! Tunes the presets again, with an evolution strategy. `examples/tune.rs` runs it.
//!
//! A style's score is the geometric mean of one drive's ticks over the bound. Each generation varies the style a few
//! times and tries all on new boards, so that none is fitted to a few starts. The result is judged on other boards.

use std::{ops::Range, sync::Arc};

use rayon::prelude::*;

use super::{drive::Trip, presets::TUNED_ON, road::Road, style::Style};
use crate::sorting::model::{Board, Color, Finish, Size};
use crate::sorting::planner::{Control, Solution, control::Budget};
use crate::support::random::Rng;

const VARIATIONS: usize = 8;
const BOARDS_PER_GENERATION: u64 = 24;
const JUDGING_SEEDS: Range<u64> = 1 << 40..(1 << 40) + 60;
/// A drive is cut off at this multiple of the bound, and counts as that if it has not sorted the board.
const WORST_RATIO: u32 = 8;

/// Random boards with every row in use.
pub struct BoardKind {
    pub rows: u32,
    pub columns: u32,
    /// The letter of each colour, and how many vehicles each has.
    pub letters: &'static str,
    pub each: u32,
}

/// Gives the preset called `name` after so many generations, as Rust, with its score before and after. An unknown
/// name gives the known ones.
pub fn tune_preset(name: &str, generations: u64) -> Result<String, Vec<&'static str>> {
    let Some((_, preset, kind)) = TUNED_ON.iter().find(|(known, ..)| *known == name) else {
        return Err(TUNED_ON.iter().map(|(name, ..)| *name).collect());
    };
    let mut rng = Rng::new(0);
    let mut best = *preset;
    for generation in 0..generations {
        let first = generation * BOARDS_PER_GENERATION;
        let boards = kind.boards(first..first + BOARDS_PER_GENERATION);
        let variations = (0..VARIATIONS).map(|_| Style {
            seed: 0,
            ..best.varied(&mut rng)
        });
        let scored = [best]
            .into_iter()
            .chain(variations)
            .map(|style| (score(style, &boards), style));
        best = scored
            .min_by(|a, b| a.0.total_cmp(&b.0))
            .map_or(best, |(_, style)| style);
    }
    let boards = kind.boards(JUDGING_SEEDS);
    let [before, after] = [*preset, best].map(|style| score(style, &boards));
    Ok(format!(
        "// Ticks over the bound: {before:.3} before, {after:.3} after\nconst {name}: Style = {best:#.2?};"
    ))
}

impl BoardKind {
    fn boards(&self, seeds: Range<u64>) -> Vec<Solution> {
        let size = Size {
            columns: self.columns,
            rows: self.rows,
        };
        let colors = self.letters.chars().filter_map(Color::from_letter);
        let counts: Vec<(Color, u32)> = colors.map(|color| (color, self.each)).collect();
        let boards = seeds.filter_map(|seed| Board::random(size, &counts, true, seed).ok());
        boards
            .map(|board| Solution::unplanned(Arc::new(board), Finish::AnyRow, "heuristic", None))
            .collect()
    }
}

fn score(style: Style, boards: &[Solution]) -> f64 {
    let budget = Budget::new(&Control::default(), None, u64::MAX);
    let logarithm = |solution: &Solution| {
        let bound = solution.bound.ticks.max(1);
        let road = Road::new(&solution.board, style.lanes(solution.board.rows()));
        let drive = Trip::new(solution, road, style).finish(WORST_RATIO * bound, &budget);
        let ticks = if drive.to_go == 0 {
            drive.ticks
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
    fn a_small_weight_for_being_astray_counts() {
        let (_, preset, kind) = &TUNED_ON[1];
        let boards = kind.boards(0..8);
        let [without, with] = [0.0, 0.3].map(|astray| score(Style { astray, ..*preset }, &boards));
        assert_ne!(without, with);
    }
}
