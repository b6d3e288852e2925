//! The H.264 level that a size and a rate need. OpenH264 counts no rate past 60 frames a second, and no level past 5.2.

use crate::render::video::sink::Spec;

const MACROBLOCK_SIDE: u32 = 16;
/// From table A-1 of ITU-T H.264: ten times a level, and the macroblocks that it allows in a second.
const LEVELS: [(u8, u64); 15] = [
    (10, 1_485),
    (11, 3_000),
    (12, 6_000),
    (13, 11_880),
    (21, 19_800),
    (22, 20_250),
    (30, 40_500),
    (31, 108_000),
    (32, 216_000),
    (40, 245_760),
    (42, 522_240),
    (50, 589_824),
    (51, 983_040),
    (52, 2_073_600),
    (60, 4_177_920),
];
const START_CODE: [u8; 3] = [0, 0, 1];
const UNIT_TYPE_MASK: u8 = 0x1f;
const SEQUENCE_PARAMETERS: u8 = 7;
/// After the unit's header, the profile and its constraints.
const LEVEL_OFFSET: usize = 3;

/// The lowest level that is fast enough. OpenH264's own choice already allows for the size.
fn fast_enough(spec: &Spec) -> Option<u8> {
    let macroblocks = spec.width.div_ceil(MACROBLOCK_SIDE) * spec.height.div_ceil(MACROBLOCK_SIDE);
    let rate = u64::from(macroblocks) * u64::from(spec.fps);
    let (level, _) = LEVELS.into_iter().find(|&(_, most)| rate <= most)?;
    Some(level)
}

/// Corrects the level in each sequence parameter set of an Annex B stream.
pub fn correct(stream: &mut [u8], spec: &Spec) {
    let Some(level) = fast_enough(spec) else {
        return;
    };
    for unit in START_CODE.len()..stream.len().saturating_sub(LEVEL_OFFSET) {
        if stream[..unit].ends_with(&START_CODE)
            && stream[unit] & UNIT_TYPE_MASK == SEQUENCE_PARAMETERS
        {
            stream[unit + LEVEL_OFFSET] = level.max(stream[unit + LEVEL_OFFSET]);
        }
    }
}
