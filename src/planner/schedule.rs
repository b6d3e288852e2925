//! From moves made one at a time to a plan in which each happens as early as the rules allow.

use std::sync::Arc;

use super::{Plan, Script};
use crate::model::{Board, Color, Finish};

/// A move into a neighbouring empty cell, by cell index.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Hop {
    pub from: u32,
    pub to: u32,
}

impl Hop {
    pub fn new(from: usize, to: usize) -> Self {
        Self {
            from: from as u32,
            to: to as u32,
        }
    }
}

/// Runs `hops`, which must sort the board, as much in parallel as their order in each cell allows.
pub fn schedule(board: &Arc<Board>, finish: Finish, hops: &[Hop]) -> Plan {
    let size = board.size();
    let mut ready_at = vec![0; board.vehicles().len()];
    let mut empty_from = vec![0; size.cells() as usize];
    let mut script = Script::new(size, ready_at.len());
    let mut timed = without_detours(board, hops);
    for hop in &mut timed {
        let (vehicle, to) = (hop.vehicle as usize, hop.hop.to as usize);
        hop.tick = ready_at[vehicle].max(empty_from[to]);
        ready_at[vehicle] = hop.tick.saturating_add(board.vehicles()[vehicle].period);
        empty_from[hop.hop.from as usize] = hop.tick.saturating_add(1);
        script.arrive(vehicle, hop.tick.saturating_add(1), size.cell(to));
    }
    timed.sort_unstable_by_key(|hop| hop.tick);
    script.end_at(first_sorted_tick(board, finish, &timed));
    Plan::scripted(board, script, true)
}

#[derive(Clone, Copy)]
struct TimedHop {
    hop: Hop,
    vehicle: u32,
    tick: u32,
}

/// Finds who makes each hop, and drops every round trip that lets nobody else through the cell it left.
fn without_detours(board: &Board, hops: &[Hop]) -> Vec<TimedHop> {
    const NOBODY: u32 = u32::MAX;
    let size = board.size();
    let mut occupant = vec![NOBODY; size.cells() as usize];
    board
        .vehicles()
        .iter()
        .zip(0..)
        .for_each(|(vehicle, index)| occupant[size.index(vehicle.cell)] = index);
    let mut timed: Vec<TimedHop> = Vec::with_capacity(hops.len());
    // Stacks of the hops still kept, as indices into `timed`: by vehicle, and by the cell they leave.
    let mut by_vehicle: Vec<Vec<u32>> = vec![Vec::new(); board.vehicles().len()];
    let mut departures: Vec<Vec<u32>> = vec![Vec::new(); occupant.len()];
    for &hop in hops {
        let vehicle = std::mem::replace(&mut occupant[hop.from as usize], NOBODY);
        occupant[hop.to as usize] = vehicle;
        let left_target = &mut departures[hop.to as usize];
        while left_target
            .pop_if(|last| timed[*last as usize].vehicle == NOBODY)
            .is_some()
        {}
        let own = &mut by_vehicle[vehicle as usize];
        match left_target
            .last()
            .copied()
            .filter(|&last| timed[last as usize].vehicle == vehicle)
        {
            Some(departure) => {
                while let Some(undone) = own.pop_if(|last| *last >= departure) {
                    timed[undone as usize].vehicle = NOBODY;
                }
            }
            None => {
                own.push(timed.len() as u32);
                departures[hop.from as usize].push(timed.len() as u32);
                timed.push(TimedHop {
                    hop,
                    vehicle,
                    tick: 0,
                });
            }
        }
    }
    timed.retain(|hop| hop.vehicle != NOBODY);
    timed
}

/// The makespan of `hops`, which are in order of time. The last few may prove needless.
fn first_sorted_tick(board: &Board, finish: Finish, hops: &[TimedHop]) -> u32 {
    let mut cells = board.cells();
    if board.is_sorted_on(&cells, finish) {
        return 0;
    }
    let mut mixing = Mixing::new(board);
    for moves in hops.chunk_by(|a, b| a.tick == b.tick) {
        for hop in moves {
            let (vehicle, to) = (hop.vehicle as usize, board.size().cell(hop.hop.to as usize));
            let color = board.vehicles()[vehicle].color;
            mixing.change(cells[vehicle].column, color, -1);
            mixing.change(to.column, color, 1);
            cells[vehicle] = to;
        }
        if mixing.unlike_pairs == 0 && board.is_sorted_on(&cells, finish) {
            return moves[0].tick.saturating_add(1);
        }
    }
    unreachable!("planners only schedule hops that sort the board")
}

/// Counts pairs of unlike vehicles in one column, which rules out most ticks without a look at the whole board.
struct Mixing {
    columns: Vec<([i32; Color::COUNT], i32)>,
    unlike_pairs: i64,
}

impl Mixing {
    fn new(board: &Board) -> Self {
        let mut mixing = Self {
            columns: vec![Default::default(); board.columns() as usize],
            unlike_pairs: 0,
        };
        board
            .vehicles()
            .iter()
            .for_each(|vehicle| mixing.change(vehicle.cell.column, vehicle.color, 1));
        mixing
    }

    fn change(&mut self, column: u32, color: Color, by: i32) {
        let (counts, total) = &mut self.columns[column as usize - 1];
        self.unlike_pairs += i64::from(by * (*total - counts[color.index()]));
        counts[color.index()] += by;
        *total += by;
    }
}
