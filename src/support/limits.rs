//! The sizes past which work is refused before it starts.

/// Bytes in a scene, a plan or one batch line.
pub const INPUT_BYTES: usize = 64 << 20;
/// Brackets open at once in a scene.
pub const NESTING: usize = 64;
pub const BOARD_CELLS: u64 = 25_000_000;
/// Cells that `heuristic` accepts, and so `exact`, which starts from its plan.
pub const HEURISTIC_CELLS: u64 = 20_000;
/// Single moves in a stored plan.
pub const PLAN_MOVES: usize = 40_000_000;
pub const PERIOD: u32 = 1_000;
/// Vehicles times ticks in output that lists every tick.
pub const VEHICLE_TICKS: u64 = 200_000_000;
/// Ticks of a run that has to be driven one tick at a time, however few its vehicles.
pub const SIMULATED_TICKS: u32 = 5_000_000;
/// Slides in one talk, and steps in one deck.
pub const SLIDES: usize = 500;
pub const STEPS: usize = 2_000;
/// Pixels in a picture, which admits a phone's "108 megapixels".
pub const PICTURE_PIXELS: u64 = 110_000_000;
/// Stalls in one scene.
pub const STALLS: usize = 1_000;
/// Cells in a whole text trace; a board with few vehicles can pass this and not the limit on vehicle-ticks.
pub const TEXT_CELLS: u64 = 10 * VEHICLE_TICKS;
/// Words of memory for a TikZ figure, out of the five million that pdflatex has.
pub const TEX_WORDS: usize = 3_500_000;
/// Cells drawn in one strip figure.
pub const FIGURE_CELLS: u64 = 12_000;
/// Vehicles times ticks in one figure of paths.
pub const FIGURE_PATHS: u64 = 60_000;
pub const VIDEO_SIZE: (u32, u32) = (3840, 2160);
pub const VIDEO_FPS: u32 = 120;
pub const VIDEO_SECONDS: f64 = 3600.0;
/// Entries in a scene's `ahead`.
pub const AHEAD: usize = 64;
/// Lanes of a road with something ahead.
pub const LANES: u32 = 256;
/// Metres to an entry of `ahead`.
pub const DISTANCE: f64 = 1_000_000.0;
