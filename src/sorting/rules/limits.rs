//! How large a rule may be, and how long it may take.

/// Columns that a vehicle sees on each side.
pub const SIGHT: u32 = 7;
pub const STATES: usize = 16;
pub const CLAUSES: usize = 64;
/// Conditions in one clause, counting those inside others.
pub const CONDITIONS: usize = 64;
/// Characters in the name of a rule or of a state.
pub const NAME_LENGTH: usize = 40;
/// A run may take this many undisturbed ticks, and [`TICKS_PER_COLUMN_OR_VEHICLE`] more for each of those, all times the
/// longest period.
pub const BASE_TICKS: u64 = 1_000;
pub const TICKS_PER_COLUMN_OR_VEHICLE: u64 = 20;
