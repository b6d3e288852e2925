//! Independent references for the tests: the tables, and the rules written a second time, plainly.

#[path = "../tests/common/markdown.rs"]
pub mod markdown;
#[path = "../tests/common/wait.rs"]
pub mod wait;

use std::collections::{BTreeMap, HashSet};

use crate::sorting::model::{Feature, Size};
use crate::sorting::traffic::{Stall, Traffic};
use crate::support::random::Rng;
use crate::{Algorithm, Board, Cell, Color, Finish, Options, Plan, Solution, Vehicle};

pub const BOTTOM_ROW_STARTS: &str = include_str!("../tests/data/bottom-row-starts.tsv");
pub const ANY_STARTS: &str = include_str!("../tests/data/any-starts.tsv");

/// A table's boards and optima; `None` is unsolvable.
pub fn table(text: &str) -> Vec<(Board, Vec<Option<u32>>)> {
    let rows = text.lines().skip(1).map(|line| line.split('\t'));
    rows.map(|mut fields| {
        (
            board(fields.next().unwrap()),
            fields.map(|field| field.parse().ok()).collect(),
        )
    })
    .collect()
}

pub fn board(text: &str) -> Board {
    text.parse().unwrap()
}

pub fn solved(board: &Board, algorithm: Algorithm, finish: Finish) -> Solution {
    crate::solve(board, &Options::default().asking(algorithm, finish)).unwrap()
}

/// A red and blue bottom-row start of any density.
pub fn random_row(rng: &mut Rng, most_columns: u32) -> Board {
    let columns = 1 + rng.below(most_columns.into()) as u32;
    let red = rng.below(u64::from(columns) + 1) as u32;
    let counts = [
        (Color::RED, red),
        (Color::BLUE, rng.below(u64::from(columns - red) + 1) as u32),
    ];
    Board::random(
        Size { columns, rows: 2 },
        &counts,
        false,
        rng.below(u64::MAX),
    )
    .unwrap()
}

/// Every red and blue start on the bottom of that many `rows`, from one column up to `most_columns`.
pub fn every_row(most_columns: u32, rows: u32) -> impl Iterator<Item = Board> {
    let symbols = ['R', 'B', '.'];
    (1..=most_columns).flat_map(move |columns| {
        (0..3_usize.pow(columns)).map(move |code| {
            let digit = |place: u32| symbols[code / 3_usize.pow(place) % 3];
            Board::parse(&(0..columns).map(digit).collect::<String>(), rows).unwrap()
        })
    })
}

/// The vehicles of `start` on a board of that many `rows`.
pub fn with_rows(start: &Board, rows: u32) -> Board {
    Board::new(start.columns(), rows, start.vehicles().to_vec()).unwrap()
}

/// A red and blue bottom-row start that is made of a few long queues and gaps, as uniform random ones never are.
pub fn random_queues(rng: &mut Rng, longest: u64) -> Board {
    let mut text = String::new();
    for _ in 0..=rng.below(7) {
        let symbol = ["R", "B", "."][rng.below(3) as usize];
        let length = 1 + rng.below(longest) / (1 + 3 * rng.below(2));
        text += &symbol.repeat(length as usize);
    }
    board(&text)
}

/// Red and blue bottom-row starts of up to a few hundred columns: that many random ones, and as many made of queues.
pub fn wide_rows(seed: u64, count: usize) -> impl Iterator<Item = Board> {
    let mut rng = Rng::new(seed);
    (0..count).flat_map(move |_| [random_row(&mut rng, 150), random_queues(&mut rng, 40)])
}

/// `vehicles` vehicles anywhere, with colours drawn from `letters` and periods up to `slowest`.
pub fn random_board(
    rng: &mut Rng,
    size: Size,
    vehicles: usize,
    letters: &str,
    slowest: u64,
) -> Board {
    let mut cells: Vec<Cell> = size.iter().collect();
    rng.shuffle(&mut cells);
    let vehicles = cells[..vehicles].iter().map(|&cell| {
        let letter = char::from(letters.as_bytes()[rng.below(letters.len() as u64) as usize]);
        Vehicle::new(Color::from_letter(letter).unwrap(), cell)
            .with_period(1 + rng.below(slowest) as u32)
    });
    Board::new(size.columns, size.rows, vehicles.collect()).unwrap()
}

/// A few stalls, and half the time some hesitation.
pub fn random_traffic(rng: &mut Rng, board: &Board) -> Traffic {
    let vehicles = board.vehicles();
    let mut stalls = Vec::new();
    for _ in 0..rng.below(4).min(vehicles.len() as u64) {
        let cell = vehicles[rng.below(vehicles.len() as u64) as usize].cell;
        stalls.push(Stall {
            vehicle: (cell.column, cell.row),
            tick: rng.below(5) as u32,
            ticks: 1 + rng.below(6) as u32,
        });
    }
    Traffic {
        stalls,
        hesitation: [0.0, 0.0, 0.1, 0.5][rng.below(4) as usize],
        seed: rng.below(u64::MAX),
    }
}

/// Whether each vehicle, and each driver who takes no part, is in a lane that every entry ahead allows it.
fn plainly_in_lanes(start: &Board, cells: &[Cell]) -> bool {
    let colors = start.vehicles().iter().map(|vehicle| Some(vehicle.color));
    let mut all = colors
        .zip(cells)
        .chain(start.fixed().iter().map(|cell| (None, cell)));
    all.all(|(own, cell)| {
        start.goal().ahead.iter().all(|feature| match feature {
            Feature::Exit {
                color,
                lanes,
                exit_only,
                ..
            } => match own {
                Some(own) if own == *color => lanes.contains(&cell.column),
                Some(_) => !exit_only.contains(&cell.column),
                None => true,
            },
            Feature::Closed { lanes, .. } => !lanes.contains(&cell.column),
            Feature::Reserved { color, lanes, .. } => {
                (own == Some(*color)) == lanes.contains(&cell.column)
            }
        })
    })
}

fn plainly_sorted(start: &Board, cells: &[Cell], finish: Finish) -> bool {
    if !start.goal().ahead.is_empty() {
        return plainly_in_lanes(start, cells);
    }
    let mut columns: BTreeMap<u32, char> = BTreeMap::new();
    for (vehicle, cell) in start.vehicles().iter().zip(cells) {
        let letter = vehicle.color.letter();
        if columns
            .insert(cell.column, letter)
            .is_some_and(|other| other != letter)
        {
            return false;
        }
    }
    let line: String = (1..=start.columns())
        .map(|column| columns.get(&column).unwrap_or(&'.'))
        .collect();
    let middle = line
        .trim_start_matches('B')
        .trim_end_matches('R')
        .replace('.', "");
    !middle.contains(['B', 'R'])
        && middle.chars().is_sorted()
        && (finish == Finish::AnyRow || cells.iter().all(|cell| cell.row == 1))
}

/// Checks every tick of `plan`, and that it ends on its first sorted tick, which it returns.
pub fn replay(plan: &Plan, finish: Finish) -> u32 {
    replay_ticks(
        plan.start(),
        plan.ticks(),
        |tick| plan.cells_at(tick),
        finish,
    )
}

/// Checks a run that is given as everyone's cell at each tick, and returns its first sorted tick, which must be its last.
pub fn replay_cells(start: &Board, run: &[Vec<Cell>], finish: Finish) -> u32 {
    replay_ticks(
        start,
        run.len() as u32 - 1,
        |tick| run[tick as usize].clone(),
        finish,
    )
}

fn replay_ticks(
    start: &Board,
    ticks: u32,
    cells_at: impl Fn(u32) -> Vec<Cell>,
    finish: Finish,
) -> u32 {
    let mut cells = start.cells();
    let mut free_from = vec![0; cells.len()];
    assert_eq!(cells_at(0), cells);
    for tick in 0..ticks {
        assert!(
            !plainly_sorted(start, &cells, finish),
            "{start} is already sorted at tick {tick}"
        );
        let next = cells_at(tick + 1);
        let mut taken: HashSet<Cell> = cells.iter().chain(start.fixed()).copied().collect();
        for (index, (from, to)) in cells
            .iter()
            .zip(&next)
            .enumerate()
            .filter(|(_, (from, to))| from != to)
        {
            assert!(
                (1..=start.columns()).contains(&to.column) && (1..=start.rows()).contains(&to.row)
            );
            assert_eq!(
                from.column.abs_diff(to.column) + from.row.abs_diff(to.row),
                1,
                "{start} at tick {tick}"
            );
            assert!(taken.insert(*to), "{start} collides at tick {tick}");
            assert!(
                free_from[index] <= tick,
                "{start} is too fast at tick {tick}"
            );
            free_from[index] = tick + start.vehicles()[index].period;
        }
        cells = next;
    }
    assert!(
        plainly_sorted(start, &cells, finish),
        "{start} ends unsorted"
    );
    ticks
}

/// The optimum by trying every joint move of labelled vehicles.
pub fn brute_force(start: &Board, finish: Finish) -> Option<u32> {
    brute_force_from(start, &vec![0; start.vehicles().len()], finish)
}

/// The optimum by trying every joint move, when each vehicle must first stand for its number of ticks in `rests`.
pub fn brute_force_from(start: &Board, rests: &[u32], finish: Finish) -> Option<u32> {
    type JointState = Vec<(Cell, u32)>;
    let mut frontier: Vec<JointState> = vec![
        start
            .cells()
            .into_iter()
            .zip(rests.iter().copied())
            .collect(),
    ];
    let mut seen: HashSet<JointState> = frontier.iter().cloned().collect();
    for tick in 0.. {
        let cells = |state: &JointState| state.iter().map(|&(cell, _)| cell).collect::<Vec<_>>();
        if frontier.is_empty() {
            break;
        } else if frontier
            .iter()
            .any(|state| plainly_sorted(start, &cells(state), finish))
        {
            return Some(tick);
        }
        for state in std::mem::take(&mut frontier) {
            let mut outcomes: Vec<JointState> = vec![Vec::new()];
            for (&(cell, wait), vehicle) in state.iter().zip(start.vehicles()) {
                let free = start.size().neighbours(cell).filter(|next| {
                    wait == 0 && !cells(&state).contains(next) && !start.fixed().contains(next)
                });
                let options: JointState = free
                    .map(|next| (next, vehicle.period - 1))
                    .chain([(cell, wait.saturating_sub(1))])
                    .collect();
                let mut longer = Vec::new();
                for partial in &outcomes {
                    let open = options
                        .iter()
                        .filter(|option| !cells(partial).contains(&option.0));
                    longer.extend(open.map(|&option| [&partial[..], &[option]].concat()));
                }
                outcomes = longer;
            }
            frontier.extend(
                outcomes
                    .into_iter()
                    .filter(|outcome| seen.insert(outcome.clone())),
            );
        }
    }
    None
}

/// `text` after a few slips of the hand.
pub fn mutated(rng: &mut Rng, text: &str) -> String {
    let mut symbols: Vec<char> = text.chars().collect();
    let pieces = [
        "\"", "'", "(", ")", "[", "]", "{", ",", ":", "/*", "//", "r#\"", "\\", "-", "99", "é",
        "”", "\n", "^", "0",
    ];
    for _ in 0..=rng.below(3) {
        let at = rng.below(symbols.len() as u64 + 1) as usize;
        let end = symbols
            .len()
            .min(at + [0, 0, 1, 1, 5, 1000][rng.below(6) as usize]);
        symbols.splice(
            at..end,
            pieces.get(rng.below(26) as usize).unwrap_or(&"").chars(),
        );
    }
    symbols.into_iter().collect()
}
