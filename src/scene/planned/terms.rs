//! The two sets of words in which the theorem is told: plain ones, and the paper's. The rules are worded here and nowhere else.

use super::{PlannedScene, telling};
use crate::scene::file::Road;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Terms {
    /// Whether these are the paper's terms.
    pub are_symbols: bool,
    /// Whether a column of the board is called a lane.
    has_lanes: bool,
}

impl Terms {
    pub fn new(planned: &PlannedScene, are_symbols: bool) -> Self {
        let is_plain_lane = !are_symbols && planned.scene.view.road == Road::Across;
        Self {
            are_symbols,
            has_lanes: is_plain_lane || planned.board.goal().column_noun() == "lane",
        }
    }

    pub fn pick<T>(self, plain: T, paper: T) -> T {
        if self.are_symbols { paper } else { plain }
    }

    /// `text` with these terms for "lane" or "column", and for "slowest". Names in quotation marks stay as they are.
    pub fn said(self, text: &str) -> String {
        const LANES: [[&str; 2]; 3] =
            [["lane", "column"], ["lanes", "columns"], ["Lane", "Column"]];
        let mut is_quoted = false;
        let translate = |piece: &str| {
            let word = piece.trim_end_matches(|symbol: char| !symbol.is_alphabetic());
            let term = match LANES.iter().find(|pair| pair.contains(&word)) {
                _ if is_quoted => word,
                Some(&[lane, column]) => {
                    if self.has_lanes {
                        lane
                    } else {
                        column
                    }
                }
                None if word == "slowest" => self.pick(word, "critical"),
                None => word,
            };
            is_quoted = piece.ends_with('“') || (is_quoted && !piece.ends_with('”'));
            format!("{term}{}", &piece[word.len()..])
        };
        text.split_inclusive(|symbol: char| !symbol.is_alphabetic())
            .map(translate)
            .collect()
    }

    /// A vehicle by its name, or else by its colour and its start.
    pub fn car(self, planned: &PlannedScene, vehicle: usize) -> String {
        telling::car(planned, vehicle, &self.said("lane"))
    }

    /// How to count one car's ticks, for red and blue cars that start on the bottom one of two rows.
    pub fn rule_of_ticks(self) -> String {
        self.said(self.pick(
            "A car needs a tick for each of its lanes to go: those up to its exit that hold no car of its colour. Only if it must pass the other colour, add its queue: the cars of its colour that are further from the exit.",
            "A car's f is its front: the columns up to its exit that hold no car of its colour. Only in S, where it must pass the other colour, add its back: the cars of its colour that are further from the exit.",
        ))
    }

    /// How the minimum follows from [`Self::rule_of_ticks`].
    pub fn rule_of_the_minimum(self) -> &'static str {
        self.pick(
            "The slowest car sets the minimum. Add one extra tick if a slowest car starts blocked by a car of either colour, or if the colours must pass and tie for slowest.",
            "The makespan is f*max + V*. V* is 1 if a critical car starts blocked by a car of either colour, or if S is not empty and both colours have a critical car.",
        )
    }

    /// Why the first run takes as long as it does.
    pub fn why(self, planned: &PlannedScene) -> Option<String> {
        let in_words = telling::why_in_words(planned).filter(|_| !self.are_symbols);
        in_words
            .or_else(|| telling::why(&planned.runs[0]))
            .map(|why| self.said(&why))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn whole_words_are_translated_and_names_are_not() {
        let planned = PlannedScene::built_in("typical");
        let [plain, paper] = [false, true].map(|are_symbols| Terms::new(&planned, are_symbols));
        let text = "Lane 2: lanesort's slowest “Fast lane” car has 3 lanes to go.";
        assert_eq!(
            paper.said(text),
            "Column 2: lanesort's critical “Fast lane” car has 3 columns to go."
        );
        assert_eq!(plain.said("Column 2 of 3 columns"), "Lane 2 of 3 lanes");
    }
}
