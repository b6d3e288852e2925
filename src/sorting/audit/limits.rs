//! How much one audit may try.

/// The widest boards of which every start is tried. Each further column triples the work.
pub const EXHAUSTIVE_COLUMNS: u32 = 16;
/// The narrowest board with room for every family of samples.
pub const LEAST_SAMPLED_COLUMNS: u32 = 8;
pub const SAMPLED_COLUMNS: u32 = 2_000;
/// Starts of one family and width.
pub const SAMPLES: u64 = 1_000_000;
pub const SEEDS: u64 = 1_000;
