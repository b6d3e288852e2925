//! Which vehicles keep a board from being sorted.

use std::{collections::BTreeMap, ops::Range};

use crate::sorting::model::{Color, Finish};
use crate::sorting::traffic::Situation;

/// The vehicles that are cut off from their wall, on the wrong side of another colour, or above a bottom-row finish.
pub fn out_of_place(situation: &Situation<'_>, finish: Finish) -> Vec<usize> {
    let vehicles = situation.board.vehicles();
    let mut columns: BTreeMap<Color, Vec<u32>> = BTreeMap::new();
    for (vehicle, state) in vehicles.iter().zip(situation.states) {
        let held = columns.entry(vehicle.color).or_default();
        held.push(state.cell.column);
    }
    for held in columns.values_mut() {
        held.sort_unstable();
        held.dedup();
    }
    let with_room = |&color: &Color| (color, room(color, &columns, situation.board.columns()));
    let rooms: BTreeMap<Color, Range<u32>> = columns.keys().map(with_room).collect();
    let is_out_of_place = |&index: &usize| {
        let cell = situation.states[index].cell;
        let is_too_high = finish == Finish::BottomRow && cell.row > 1;
        is_too_high || !rooms[&vehicles[index].color].contains(&cell.column)
    };
    (0..vehicles.len()).filter(is_out_of_place).collect()
}

/// Where `color` is in place, given the `columns` that each colour holds, in order.
fn room(color: Color, columns: &BTreeMap<Color, Vec<u32>>, width: u32) -> Range<u32> {
    let lower = columns.range(..color).flat_map(|(_, held)| held.last());
    let later = columns.range(color..).skip(1);
    let higher = later.flat_map(|(_, held)| held.first());
    let start = lower.max().map_or(1, |last| last + 1);
    let end = higher.min().copied().unwrap_or(width + 1);
    let own = columns[&color].iter().copied();
    let is_packed = |(held, wanted): &(u32, u32)| held == wanted;
    match color {
        Color::BLUE => {
            let packed = own.zip(1..).take_while(is_packed).count() as u32;
            start..end.min(packed + 1)
        }
        Color::RED => {
            let from_the_wall = own.rev().zip((1..=width).rev());
            let packed = from_the_wall.take_while(is_packed).count() as u32;
            start.max(width + 1 - packed)..end
        }
        _ => start..end,
    }
}
