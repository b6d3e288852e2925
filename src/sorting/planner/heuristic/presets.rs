//! Tuned weights for the greedy policy, for six kinds of board. `cargo run --release --example tune` tunes one again.

use super::weights::Weights;
use crate::sorting::model::Board;

/// The share of occupied cells from which a board gets the presets for crowded boards.
const CROWDED_FROM: f32 = 0.62;
/// The share of occupied cells from which a two-colour board gets the preset [`DENSE`].
const DENSE_FROM: f32 = 0.84;

/// Each preset of weights for the greedy policy, with its name and the kind of random board that it is tuned on.
pub const TUNED_ON: [(&str, Weights, BoardKind); 6] = [
    ("TWO_LANES", TWO_LANES, boards(2, 100, "RB", 50)),
    ("GROUPS", GROUPS, boards(4, 50, "RBGH", 25)),
    ("TALL", TALL, boards(20, 20, "RB", 100)),
    ("CROWDED", CROWDED, boards(4, 40, "RB", 60)),
    ("DENSE", DENSE, boards(8, 20, "RB", 72)),
    ("CROWDED_GROUPS", CROWDED_GROUPS, boards(6, 24, "RBG", 40)),
];

/// The size and the vehicles of the random boards on which one preset is tuned.
pub struct BoardKind {
    pub rows: u32,
    pub columns: u32,
    /// The letter of each colour on the board.
    pub letters: &'static str,
    /// How many vehicles each colour has.
    pub each: u32,
}

const fn boards(rows: u32, columns: u32, letters: &'static str, each: u32) -> BoardKind {
    BoardKind {
        rows,
        columns,
        letters,
        each,
    }
}

fn density(board: &Board) -> f32 {
    board.vehicles().len() as f32 / board.size().cells() as f32
}

fn has_groups(board: &Board) -> bool {
    board.color_counts().len() > 2
}

/// Whether the board has at most two colours, and is less full than [`CROWDED_FROM`].
pub fn flows_freely(board: &Board) -> bool {
    !has_groups(board) && density(board) < CROWDED_FROM
}

/// All tuned sets of weights for the greedy policy, with the one that was tuned on boards most like `board` first.
pub fn presets(board: &Board) -> [Weights; 6] {
    let density = density(board);
    let has_groups = has_groups(board);
    if has_groups && density >= CROWDED_FROM {
        [CROWDED_GROUPS, GROUPS, CROWDED, DENSE, TWO_LANES, TALL]
    } else if has_groups {
        [GROUPS, CROWDED_GROUPS, TWO_LANES, CROWDED, TALL, DENSE]
    } else if density >= DENSE_FROM {
        [DENSE, CROWDED, CROWDED_GROUPS, TALL, TWO_LANES, GROUPS]
    } else if density >= CROWDED_FROM {
        [CROWDED, DENSE, TWO_LANES, TALL, GROUPS, CROWDED_GROUPS]
    } else if board.rows() > 2 {
        [TALL, TWO_LANES, CROWDED, GROUPS, DENSE, CROWDED_GROUPS]
    } else {
        [TWO_LANES, TALL, CROWDED, GROUPS, DENSE, CROWDED_GROUPS]
    }
}

/// Weights tuned on red and blue vehicles in two half-full rows.
const TWO_LANES: Weights = Weights {
    turning_rows: 2,
    slack: 0.20,
    packing: 0.00,
    discount: 0.75,
    move_reward: 0.63,
    forward_cost: 0.00,
    backward_cost: 1.32,
    row_change_cost: 0.05,
    reversal_cost: 1.59,
    flow_reward: 0.66,
    lane_reward: 5.33,
    parking_reward: 1.49,
    closing_cost: 1.05,
    jam_cost: 2.82,
    oncoming_cost: 0.87,
    waiting_reward: 0.18,
    demand_rate: 0.51,
    demand_reward: 0.34,
    outside_urgency: 4.00,
    seed: 0,
};

/// Weights tuned on four colours in four half-full rows.
const GROUPS: Weights = Weights {
    turning_rows: 4,
    slack: 0.49,
    packing: 0.08,
    discount: 0.58,
    move_reward: 0.34,
    forward_cost: 0.68,
    backward_cost: 2.05,
    row_change_cost: 0.21,
    reversal_cost: 0.50,
    flow_reward: 1.60,
    lane_reward: 3.59,
    parking_reward: 3.03,
    closing_cost: 0.33,
    jam_cost: 0.00,
    oncoming_cost: 2.94,
    waiting_reward: 0.10,
    demand_rate: 0.41,
    demand_reward: 0.51,
    outside_urgency: 0.30,
    seed: 0,
};

/// Weights tuned on red and blue vehicles in twenty half-full rows.
const TALL: Weights = Weights {
    turning_rows: 2,
    slack: 0.12,
    packing: 0.16,
    discount: 0.72,
    move_reward: 1.85,
    forward_cost: 0.02,
    backward_cost: 1.60,
    row_change_cost: 1.76,
    reversal_cost: 0.91,
    flow_reward: 0.30,
    lane_reward: 3.06,
    parking_reward: 2.51,
    closing_cost: 0.50,
    jam_cost: 1.67,
    oncoming_cost: 0.70,
    waiting_reward: 0.23,
    demand_rate: 0.22,
    demand_reward: 0.72,
    outside_urgency: 3.97,
    seed: 0,
};

/// Weights tuned on red and blue vehicles that fill three quarters of the cells.
const CROWDED: Weights = Weights {
    turning_rows: 2,
    slack: 0.01,
    packing: 0.80,
    discount: 0.84,
    move_reward: 1.43,
    forward_cost: 0.64,
    backward_cost: 1.93,
    row_change_cost: 1.68,
    reversal_cost: 0.06,
    flow_reward: 0.94,
    lane_reward: 4.81,
    parking_reward: 2.88,
    closing_cost: 1.01,
    jam_cost: 3.00,
    oncoming_cost: 2.19,
    waiting_reward: 0.08,
    demand_rate: 0.38,
    demand_reward: 0.68,
    outside_urgency: 3.19,
    seed: 0,
};

/// Weights tuned on red and blue vehicles that fill nine tenths of the cells.
const DENSE: Weights = Weights {
    turning_rows: 1,
    slack: 0.15,
    packing: 0.98,
    discount: 0.65,
    move_reward: 0.32,
    forward_cost: 0.18,
    backward_cost: 1.81,
    row_change_cost: 0.02,
    reversal_cost: 0.80,
    flow_reward: 1.14,
    lane_reward: 3.97,
    parking_reward: 1.30,
    closing_cost: 1.04,
    jam_cost: 4.78,
    oncoming_cost: 1.73,
    waiting_reward: 0.21,
    demand_rate: 1.45,
    demand_reward: 0.82,
    outside_urgency: 6.09,
    seed: 0,
};

/// Weights tuned on three colours that fill five sixths of the cells.
const CROWDED_GROUPS: Weights = Weights {
    turning_rows: 1,
    slack: 0.05,
    packing: 0.95,
    discount: 0.67,
    move_reward: 1.00,
    forward_cost: 0.72,
    backward_cost: 2.93,
    row_change_cost: 0.00,
    reversal_cost: 0.67,
    flow_reward: 2.03,
    lane_reward: 3.82,
    parking_reward: 4.54,
    closing_cost: 1.50,
    jam_cost: 0.47,
    oncoming_cost: 1.48,
    waiting_reward: 0.32,
    demand_rate: 0.73,
    demand_reward: 0.25,
    outside_urgency: 0.11,
    seed: 0,
};
