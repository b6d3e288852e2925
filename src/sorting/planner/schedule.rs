//! Turns a sequence of single moves into a plan in which each move happens as early as the rules allow.

use std::sync::Arc;

use super::{Plan, Script};
use crate::sorting::model::{Board, Cell, Color, Finish};
use crate::support::limits;

const NOBODY: u16 = u16::MAX;
const _: () = assert!(limits::HEURISTIC_CELLS < NOBODY as u64);
/// How many moves [`drop_detours`] examines at a time, which bounds its memory.
const DETOUR_SPAN: usize = 1 << 20;

/// One vehicle's move into a neighbouring empty cell. Both cells are given by their index on the board.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Hop {
    from: u16,
    to: u16,
}

impl Hop {
    pub fn new(from: usize, to: usize) -> Self {
        Self {
            from: from as u16,
            to: to as u16,
        }
    }

    pub fn from(self) -> usize {
        self.from.into()
    }

    pub fn to(self) -> usize {
        self.to.into()
    }
}

/// Makes a plan of `hops`, which must sort the board, with moves in parallel wherever each cell keeps its order of visitors. `bound` is a
/// lower bound on the makespan; a tight one saves time.
pub fn schedule(board: &Arc<Board>, finish: Finish, hops: &[Hop], bound: u32) -> Plan {
    let mut occupants = occupants(board);
    let mut ready_at: Vec<u32> = vec![0; board.vehicles().len()];
    let mut empty_from: Vec<u32> = vec![0; occupants.len()];
    let mut script = Script::new(board.size(), ready_at.len());
    for &hop in hops {
        let vehicle = usize::from(occupants[hop.from()]);
        occupants.swap(hop.from(), hop.to());
        let departure = ready_at[vehicle].max(empty_from[hop.to()]);
        let arrival = departure.saturating_add(1);
        ready_at[vehicle] = departure.saturating_add(board.vehicles()[vehicle].period);
        empty_from[hop.from()] = arrival;
        script.arrive_by_index(vehicle, arrival, hop.to.into());
    }
    script.end_at(first_sorted_tick(board, finish, &script, bound));
    Plan::scripted(board, script, true)
}

fn occupants(board: &Board) -> Vec<u16> {
    let mut occupants = vec![NOBODY; board.size().cells() as usize];
    for (vehicle, index) in board.vehicles().iter().zip(0..) {
        occupants[board.size().index(vehicle.cell)] = index;
    }
    occupants
}

/// Removes each round trip during which no other vehicle used the cell that it started from. The first `spared` moves are all kept.
pub fn drop_detours(board: &Board, hops: &mut Vec<Hop>, spared: usize) {
    let mut occupants = occupants(board);
    for hop in &hops[..spared] {
        occupants.swap(hop.from(), hop.to());
    }
    let mut kept = spared;
    for first in (spared..hops.len()).step_by(DETOUR_SPAN) {
        let span = first..hops.len().min(first + DETOUR_SPAN);
        let needed = needed_hops(&hops[span.clone()], &mut occupants, board.vehicles().len());
        for (index, _) in span.zip(needed).filter(|&(_, is_needed)| is_needed) {
            hops[kept] = hops[index];
            kept += 1;
        }
    }
    hops.truncate(kept);
}

/// For each of `hops`, false if it is part of a round trip that made room for no other vehicle. Also applies the moves
/// to `occupants`, the vehicle on each cell.
fn needed_hops(hops: &[Hop], occupants: &mut [u16], vehicles: usize) -> Vec<bool> {
    // Who makes each hop, or nobody once it is dropped.
    let mut makers = vec![NOBODY; hops.len()];
    // Stacks of the hops still kept: by vehicle, and by the cell they leave.
    let mut by_vehicle: Vec<Vec<usize>> = vec![Vec::new(); vehicles];
    let mut departures: Vec<Vec<usize>> = vec![Vec::new(); occupants.len()];
    for (index, hop) in hops.iter().enumerate() {
        let vehicle = occupants[hop.from()];
        occupants.swap(hop.from(), hop.to());
        let left_target = &mut departures[hop.to()];
        while left_target.pop_if(|last| makers[*last] == NOBODY).is_some() {}
        let own = &mut by_vehicle[usize::from(vehicle)];
        match left_target.last().filter(|&&last| makers[last] == vehicle) {
            Some(&departure) => {
                while let Some(undone) = own.pop_if(|last| *last >= departure) {
                    makers[undone] = NOBODY;
                }
            }
            None => {
                own.push(index);
                departures[hop.from()].push(index);
                makers[index] = vehicle;
            }
        }
    }
    makers.into_iter().map(|maker| maker != NOBODY).collect()
}

/// The first tick from `bound` on at which `script` has the board sorted, which may be before its last move.
fn first_sorted_tick(board: &Board, finish: Finish, script: &Script, bound: u32) -> u32 {
    let mut cells = board.cells();
    script.place(bound, &mut cells);
    if board.is_sorted_on(&cells, finish) {
        return bound;
    }
    let mut arrivals: Vec<(u32, u16, u16)> = Vec::new();
    for vehicle in 0..cells.len() {
        let packed =
            |(tick, cell): (u32, Cell)| (tick, vehicle as u16, board.size().index(cell) as u16);
        arrivals.extend(script.arrivals_after(vehicle, bound).map(packed));
    }
    arrivals.sort_unstable_by_key(|&(tick, ..)| tick);
    let mut mixing = Mixing::new(board, &cells);
    for moves in arrivals.chunk_by(|a, b| a.0 == b.0) {
        for &(_, vehicle, to) in moves {
            let color = board.vehicles()[usize::from(vehicle)].color;
            let cell = &mut cells[usize::from(vehicle)];
            mixing.change(cell.column, color, -1);
            *cell = board.size().cell(to.into());
            mixing.change(cell.column, color, 1);
        }
        if (board.goal().is_road() || mixing.unlike_pairs == 0)
            && board.is_sorted_on(&cells, finish)
        {
            return moves[0].0;
        }
    }
    unreachable!("planners only schedule hops that sort the board")
}

/// Counts the pairs of differently coloured vehicles that share a column. While there are any, the full test for "sorted" is skipped.
struct Mixing {
    columns: Vec<([i32; Color::COUNT], i32)>,
    unlike_pairs: i64,
}

impl Mixing {
    fn new(board: &Board, cells: &[Cell]) -> Self {
        let mut mixing = Self {
            columns: vec![Default::default(); board.columns() as usize],
            unlike_pairs: 0,
        };
        for (vehicle, cell) in board.vehicles().iter().zip(cells) {
            mixing.change(cell.column, vehicle.color, 1);
        }
        mixing
    }

    fn change(&mut self, column: u32, color: Color, by: i32) {
        let (counts, total) = &mut self.columns[column as usize - 1];
        self.unlike_pairs += i64::from(by * (*total - counts[color.index()]));
        counts[color.index()] += by;
        *total += by;
    }
}
