//! Styles to start from. `cargo run --release --example tune` tunes one again.

use super::{style::Style, tuner::BoardKind};
use crate::sorting::model::Board;

/// The shares of full cells from which a board counts as crowded, and as dense.
const CROWDED_FROM: f32 = 0.62;
const DENSE_FROM: f32 = 0.84;

/// Each preset by name, with the boards to tune it on.
pub const TUNED_ON: [(&str, Style, BoardKind); 6] = [
    ("TWO_LANES", TWO_LANES, boards(2, 100, "RB", 50)),
    ("GROUPS", GROUPS, boards(4, 50, "RBGH", 25)),
    ("TALL", TALL, boards(20, 20, "RB", 100)),
    ("CROWDED", CROWDED, boards(4, 40, "RB", 60)),
    ("DENSE", DENSE, boards(8, 20, "RB", 72)),
    ("CROWDED_GROUPS", CROWDED_GROUPS, boards(6, 24, "RBG", 40)),
];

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

/// Whether the board has two colours at most, and room for them.
pub fn flows_freely(board: &Board) -> bool {
    !has_groups(board) && density(board) < CROWDED_FROM
}

/// Every preset, the one for boards most like this one first.
pub fn presets(board: &Board) -> [Style; 6] {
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

/// Red and blue on two half-full rows.
const TWO_LANES: Style = Style {
    band: 2,
    slack: 0.20,
    packing: 0.00,
    foresight: 0.75,
    restlessness: 0.63,
    forward: 0.00,
    backward: 1.32,
    swerve: 0.05,
    dither: 1.59,
    with_the_flow: 0.66,
    own_lane: 5.33,
    parking: 1.49,
    friction: 1.05,
    jam: 2.82,
    courtesy: 0.87,
    impatience: 0.18,
    loudness: 0.51,
    heeding: 0.34,
    astray: 4.00,
    seed: 0,
};

/// Three or four colours on as many half-full rows.
const GROUPS: Style = Style {
    band: 4,
    slack: 0.49,
    packing: 0.08,
    foresight: 0.58,
    restlessness: 0.34,
    forward: 0.68,
    backward: 2.05,
    swerve: 0.21,
    dither: 0.50,
    with_the_flow: 1.60,
    own_lane: 3.59,
    parking: 3.03,
    friction: 0.33,
    jam: 0.00,
    courtesy: 2.94,
    impatience: 0.10,
    loudness: 0.41,
    heeding: 0.51,
    astray: 0.30,
    seed: 0,
};

/// Red and blue on many half-full rows.
const TALL: Style = Style {
    band: 2,
    slack: 0.12,
    packing: 0.16,
    foresight: 0.72,
    restlessness: 1.85,
    forward: 0.02,
    backward: 1.60,
    swerve: 1.76,
    dither: 0.91,
    with_the_flow: 0.30,
    own_lane: 3.06,
    parking: 2.51,
    friction: 0.50,
    jam: 1.67,
    courtesy: 0.70,
    impatience: 0.23,
    loudness: 0.22,
    heeding: 0.72,
    astray: 3.97,
    seed: 0,
};

/// Red and blue, three quarters full.
const CROWDED: Style = Style {
    band: 2,
    slack: 0.01,
    packing: 0.80,
    foresight: 0.84,
    restlessness: 1.43,
    forward: 0.64,
    backward: 1.93,
    swerve: 1.68,
    dither: 0.06,
    with_the_flow: 0.94,
    own_lane: 4.81,
    parking: 2.88,
    friction: 1.01,
    jam: 3.00,
    courtesy: 2.19,
    impatience: 0.08,
    loudness: 0.38,
    heeding: 0.68,
    astray: 3.19,
    seed: 0,
};

/// Red and blue, nine tenths full.
const DENSE: Style = Style {
    band: 1,
    slack: 0.15,
    packing: 0.98,
    foresight: 0.65,
    restlessness: 0.32,
    forward: 0.18,
    backward: 1.81,
    swerve: 0.02,
    dither: 0.80,
    with_the_flow: 1.14,
    own_lane: 3.97,
    parking: 1.30,
    friction: 1.04,
    jam: 4.78,
    courtesy: 1.73,
    impatience: 0.21,
    loudness: 1.45,
    heeding: 0.82,
    astray: 6.09,
    seed: 0,
};

/// Three or four colours, five sixths full.
const CROWDED_GROUPS: Style = Style {
    band: 1,
    slack: 0.05,
    packing: 0.95,
    foresight: 0.67,
    restlessness: 1.00,
    forward: 0.72,
    backward: 2.93,
    swerve: 0.00,
    dither: 0.67,
    with_the_flow: 2.03,
    own_lane: 3.82,
    parking: 4.54,
    friction: 1.50,
    jam: 0.47,
    courtesy: 1.48,
    impatience: 0.32,
    loudness: 0.73,
    heeding: 0.25,
    astray: 0.11,
    seed: 0,
};
