//! Where the vehicles must go: as a sentence, and as the signs that every view shows.

use std::ops::RangeInclusive;

use super::{
    PlannedScene,
    telling::{capitalized, sentence},
};
use crate::scene::file::Road;
use crate::sorting::model::{Board, Color, Feature, Finish, Move, lanes_in_words};
use crate::support::words::{grouped, listed};

/// What a sign says of some neighbouring lanes.
#[derive(Clone, Debug, PartialEq)]
pub struct Sign {
    /// The index in `ahead`. Under the paper's goal it is 0 on the left, and 1 on the right.
    pub entry: usize,
    pub text: String,
    pub lanes: RangeInclusive<u32>,
    /// The colour that it is for. Closed lanes are for none.
    pub color: Option<Color>,
    /// For an exit, the side on which it leaves.
    pub exit: Option<Move>,
    /// Whether some lanes of the exit are for its colour alone.
    pub is_exit_only: bool,
    /// Whether the sign names exactly its lanes. The paper's signs only mark an edge, against which a colour packs.
    pub binds_lanes: bool,
}

impl Sign {
    /// What stands at lanes of the board, which are not yet closed, and so must not seem to be.
    pub fn notice(&self) -> String {
        if self.color.is_none() {
            format!("{} ahead", self.text)
        } else {
            self.text.clone()
        }
    }

    /// The side of a road of so many `columns` that the sign's lanes are nearer to.
    pub fn side(&self, columns: u32) -> Move {
        let is_left = self.lanes.start() + self.lanes.end() <= columns + 1;
        self.exit
            .unwrap_or(if is_left { Move::Left } else { Move::Right })
    }
}

/// The signs of what lies ahead, from the left. Under the paper's goal, those are the exits of red and blue, if they are on the board.
pub fn signs(board: &Board) -> Vec<Sign> {
    let columns = board.columns();
    let at_a_wall = |(color, text, lane): (Color, &str, u32)| {
        let wall = board
            .goal()
            .wall(color)
            .filter(|_| board.has_color(color))?;
        Some(Sign {
            entry: usize::from(wall == Move::Right),
            is_exit_only: false,
            text: board.given_name(color).unwrap_or(text).to_owned(),
            lanes: lane..=lane,
            color: Some(color),
            exit: Some(wall),
            binds_lanes: false,
        })
    };
    let walls = [
        (Color::BLUE, "Left exit", 1),
        (Color::RED, "Right exit", columns),
    ];
    let walls = walls.into_iter().filter_map(at_a_wall);
    walls.chain(lane_signs(board)).collect()
}

/// The signs that bind lanes, from the left.
pub fn lane_signs(board: &Board) -> Vec<Sign> {
    let mut signs = Vec::new();
    for (entry, feature) in board.goal().shown_entries() {
        signs.extend(feature.runs().into_iter().map(|lanes| {
            Sign {
                entry,
                text: sign_text(board, feature),
                lanes,
                color: feature.color(),
                exit: board
                    .goal()
                    .exit(entry, board.columns())
                    .map(|exit| exit.side),
                is_exit_only: !board.goal().exclusive_lanes(feature).is_empty(),
                binds_lanes: true,
            }
        }));
    }
    signs.sort_by_key(|sign| *sign.lanes.start());
    signs
}

/// What the sign of an entry of `ahead` says.
pub fn sign_text(board: &Board, feature: &Feature) -> String {
    let name = feature.color().and_then(|color| board.given_name(color));
    match feature {
        _ if !feature.sign().trim().is_empty() => feature.sign().to_owned(),
        Feature::Exit { .. } => name.map_or("Exit".to_owned(), |name| format!("Exit: {name}")),
        Feature::Closed { .. } => "Lane closed".to_owned(),
        Feature::Reserved { color, .. } => {
            capitalized(&format!("{} only", board.plain_name(*color)))
        }
    }
}

/// What must be true for the board to be sorted. It names only the colours that are on the board.
pub fn goal(planned: &PlannedScene) -> String {
    road_goal(&planned.board).unwrap_or_else(|| paper_goal(planned))
}

fn paper_goal(planned: &PlannedScene) -> String {
    let board = &planned.board;
    // A tall screen turns the picture, so the words name the exits' signs and the columns' numbers, and no direction.
    let places = match planned.scene.view.road {
        Road::Across => [
            "at the left exit (column 1)".to_owned(),
            format!("at the right exit (column {})", grouped(board.columns())),
        ],
        Road::Along => ["at the back", "at the front"].map(str::to_owned),
    };
    let [blue, red] =
        [Color::BLUE, Color::RED].map(|color| board.has_color(color).then(|| board.name(color)));
    let [blue_place, red_place] = places;
    let sharing = match board.color_counts().len()
        - usize::from(blue.is_some())
        - usize::from(red.is_some())
    {
        0 if blue.is_some() && red.is_some() => "one colour to a column and ",
        0 => "",
        _ if blue.is_some() && red.is_some() => "the others between, one colour to a column and ",
        _ => "one colour to a column and ",
    };
    let packed = format!("with {sharing}no gaps");
    let goal = match (blue, red) {
        (Some(blue), Some(red)) => {
            format!("{blue} cars must gather {blue_place}, and {red} {red_place}, {packed}")
        }
        (Some(blue), None) => {
            format!("{blue} cars must gather {blue_place}, {packed}")
        }
        (None, Some(red)) => format!("{red} cars must gather {red_place}, {packed}"),
        (None, None) => {
            "each group of cars must get columns of its own, in the order of their letters"
                .to_owned()
        }
    };
    let rows = if planned.scene.finish == Finish::BottomRow {
        ", all on the bottom row"
    } else {
        ""
    };
    sentence(&format!("{goal}{rows}"))
}

/// What a road's entries ask, in words. The paper's goal is the same on every board, so results do not repeat it.
pub fn road_goal(board: &Board) -> Option<String> {
    let ahead = board
        .goal()
        .is_road()
        .then(|| board.goal().shown_entries())?;
    let clause = |(_, feature): (usize, &Feature)| {
        let lanes = lanes_in_words(feature.lanes());
        let own = board
            .vehicles()
            .iter()
            .filter(|vehicle| Some(vehicle.color) == feature.color());
        let name = feature
            .color()
            .map(|color| board.name(color))
            .unwrap_or_default();
        let exclusive = board.goal().exclusive_lanes(feature);
        let alone = match exclusive.len() {
            0 => String::new(),
            all if all == feature.lanes().len() => " (no other car may stay there)".to_owned(),
            _ => format!(" (no other car may stay in {})", lanes_in_words(exclusive)),
        };
        Some(match (feature, own.count()) {
            (Feature::Exit { .. }, 0) if exclusive.is_empty() => return None,
            (Feature::Exit { .. }, 0) => {
                format!("{} must be left empty", lanes_in_words(exclusive))
            }
            (_, 0) => format!("{lanes} must be left empty"),
            (Feature::Exit { .. }, 1) => {
                format!("the {name} car must reach {lanes} for its exit{alone}")
            }
            (Feature::Exit { .. }, _) => {
                format!("the {name} cars must reach {lanes} for their exit{alone}")
            }
            (_, 1) => format!("the {name} car must get {lanes} to itself"),
            _ => format!("the {name} cars must get {lanes} to themselves"),
        })
    };
    let clauses: Vec<String> = ahead.filter_map(clause).collect();
    let goal = if clauses.is_empty() {
        "every car may stay in its lane".to_owned()
    } else {
        listed(clauses)
    };
    let fixed = match board.fixed().len() {
        0 => "",
        1 => " The driver marked × takes no part.",
        _ => " The drivers marked × take no part.",
    };
    Some(sentence(&goal) + fixed)
}
