//! Changes to a scene, each of which can be undone.

use rustc_hash::FxHashMap;

use crate::scene::file::{Caption, Document, Entry, Scene, Shot, Start};
use crate::sorting::model::{Board, Cell, Color, Dealer, Size, Vehicle};
use crate::sorting::traffic::Stall;

#[derive(Clone, Debug, PartialEq)]
pub enum Edit {
    Board(BoardEdit),
    Title(String),
    Description(String),
    /// In place of any at the same tick.
    PutCaption(Caption),
    PutShot(Shot),
    RemoveCaption(usize),
    RemoveShot(usize),
    /// Holds the vehicle that starts on this cell for one more tick, from this one on.
    Stall(Cell, u32),
    RemoveStall(usize),
    Hesitation(f64),
    TrafficSeed(u64),
}

#[derive(Clone, Debug, PartialEq)]
pub enum BoardEdit {
    Paint(Cell, Color),
    Erase(Cell),
    /// Onto another vehicle, the two trade places.
    Move(Cell, Cell),
    Resize(Size),
    Name(Cell, String),
    Period(Cell, u32),
    Shuffle(u64),
    Replace(Board),
}

/// What an edit has done to the vehicles that the scene names by their starting cells.
#[derive(Clone, Debug, Default)]
pub struct Fates {
    /// The new start of each vehicle that has moved, and `None` for each that is gone.
    changes: FxHashMap<Cell, Option<Cell>>,
    /// A sentence on each shot and stall that has lost its vehicle.
    pub losses: Vec<String>,
}

impl Fates {
    pub fn of(&self, cell: Cell) -> Option<Cell> {
        self.changes.get(&cell).copied().unwrap_or(Some(cell))
    }

    fn follow(&mut self, scene: &mut Scene) {
        let pair = |cell: Cell| (cell.column, cell.row);
        for shot in &mut scene.video.shots {
            let Some((column, row)) = shot.follow else {
                continue;
            };
            shot.follow = self.of(Cell::new(column, row)).map(pair);
            if shot.follow.is_none() {
                shot.column = Some(column.into());
                shot.row = Some(row.into());
                self.losses.push(format!(
                    "The car that the shot at tick {} followed is gone",
                    shot.tick
                ));
            }
        }
        scene
            .traffic
            .stalls
            .retain_mut(|stall| match self.of(stall.cell()) {
                Some(cell) => {
                    stall.vehicle = pair(cell);
                    true
                }
                None => {
                    self.losses.push(format!(
                        "The car that stalled at tick {} is gone",
                        stall.tick
                    ));
                    false
                }
            });
    }
}

impl Edit {
    /// Changes `scene`, whose board is `board`.
    pub fn apply(self, scene: &mut Scene, board: &Board) -> Fates {
        match self {
            Self::Board(edit) => {
                let mut fates = edit.apply(scene, board);
                fates.follow(scene);
                return fates;
            }
            Self::Title(title) => scene.title = title,
            Self::Description(description) => scene.description = description,
            Self::PutCaption(caption) => {
                put(&mut scene.video.captions, caption, |caption| caption.tick)
            }
            Self::PutShot(shot) => put(&mut scene.video.shots, shot, |shot| shot.tick),
            Self::RemoveCaption(index) => remove(&mut scene.video.captions, index),
            Self::RemoveShot(index) => remove(&mut scene.video.shots, index),
            Self::Stall(cell, tick) => stall(&mut scene.traffic.stalls, cell, tick),
            Self::RemoveStall(index) => remove(&mut scene.traffic.stalls, index),
            Self::Hesitation(chance) => scene.traffic.hesitation = chance,
            Self::TrafficSeed(seed) => scene.traffic.seed = seed,
        }
        Fates::default()
    }
}

/// Puts `item` among `items` by its tick, in place of any that has the same.
fn put<T>(items: &mut Vec<T>, item: T, tick: impl Fn(&T) -> u32) {
    match items.iter().position(|other| tick(other) == tick(&item)) {
        Some(same) => items[same] = item,
        None => items.insert(
            items
                .iter()
                .take_while(|other| tick(other) < tick(&item))
                .count(),
            item,
        ),
    }
}

fn remove<T>(items: &mut Vec<T>, index: usize) {
    if index < items.len() {
        items.remove(index);
    }
}

/// A stall that the vehicle is in, or has just come out of, gets longer.
fn stall(stalls: &mut Vec<Stall>, cell: Cell, tick: u32) {
    let reaches = |stall: &&mut Stall| {
        stall.cell() == cell && (stall.covers(tick) || stall.covers(tick.saturating_sub(1)))
    };
    match stalls.iter_mut().find(reaches) {
        Some(stall) => stall.ticks += 1,
        None => stalls.push(Stall {
            vehicle: (cell.column, cell.row),
            tick,
            ticks: 1,
        }),
    }
}

/// A vehicle of the new start, with the cell that it had on the old one.
struct Tracked {
    entry: Entry,
    was: Option<Cell>,
}

impl Tracked {
    fn new(vehicle: &Vehicle) -> Self {
        Self {
            entry: Entry::of(vehicle),
            was: None,
        }
    }

    fn place(&mut self, cell: Cell) {
        self.entry.column = cell.column;
        self.entry.row = cell.row;
    }
}

impl BoardEdit {
    fn apply(self, scene: &mut Scene, board: &Board) -> Fates {
        if let (&Self::Shuffle(new), Start::Random { seed, .. }) = (&self, &mut scene.start) {
            *seed = new;
            return redealt(board, &scene.start);
        }
        let before = scene.start.entries(board);
        let mut list: Vec<Tracked> = before
            .iter()
            .map(|entry| Tracked {
                entry: entry.clone(),
                was: Some(entry.cell()),
            })
            .collect();
        let size = self.rearrange(&mut list, board.size());

        let mut changes: FxHashMap<Cell, Option<Cell>> =
            before.iter().map(|entry| (entry.cell(), None)).collect();
        changes.extend(
            list.iter()
                .filter_map(|tracked| Some((tracked.was?, Some(tracked.entry.cell())))),
        );
        let after: Vec<Entry> = list.into_iter().map(|tracked| tracked.entry).collect();
        if size != board.size() || after != before {
            scene.start = scene.start.rewritten(size, after);
        }
        Fates {
            changes,
            losses: Vec::new(),
        }
    }

    /// Gives the board's new size.
    fn rearrange(self, list: &mut Vec<Tracked>, size: Size) -> Size {
        let find = |list: &[Tracked], cell: Cell| {
            list.iter().position(|tracked| tracked.was == Some(cell))
        };
        match self {
            Self::Paint(cell, color) => match find(list, cell) {
                Some(index) => list[index].entry.color = color,
                None => list.push(Tracked::new(&Vehicle::new(color, cell))),
            },
            Self::Erase(cell) => list.retain(|tracked| tracked.was != Some(cell)),
            Self::Move(from, to) => {
                for (old, new) in [(from, to), (to, from)] {
                    if let Some(index) = find(list, old) {
                        list[index].place(new);
                    }
                }
            }
            Self::Name(cell, name) => {
                if let Some(index) = find(list, cell) {
                    list[index].entry.name = name;
                }
            }
            Self::Period(cell, period) => {
                if let Some(index) = find(list, cell) {
                    list[index].entry.period = period;
                }
            }
            Self::Shuffle(seed) => shuffle(list, size, seed),
            Self::Resize(new) => {
                list.retain(|tracked| new.contains(tracked.entry.cell()));
                return new;
            }
            Self::Replace(new) => {
                // A vehicle that stays as it was keeps its name and its period.
                let mut old: FxHashMap<(Cell, Color), Tracked> = list
                    .drain(..)
                    .map(|tracked| ((tracked.entry.cell(), tracked.entry.color), tracked))
                    .collect();
                list.extend(new.vehicles().iter().map(|vehicle| {
                    old.remove(&(vehicle.cell, vehicle.color))
                        .unwrap_or_else(|| Tracked::new(vehicle))
                }));
                return new.size();
            }
        }
        size
    }
}

fn shuffle(list: &mut [Tracked], size: Size, seed: u64) {
    // A bottom-row start stays one, so that f-values still apply to it.
    let rows = if list.iter().all(|tracked| tracked.entry.row == 1) {
        1
    } else {
        size.rows
    };
    let mut cells: Vec<Cell> = Size { rows, ..size }.iter().collect();
    Dealer::new(seed).shuffle(&mut cells);
    // In an order that does not depend on where they stand, so that a seed always gives one board.
    let mut order: Vec<&mut Tracked> = list.iter_mut().collect();
    order.sort_by_key(|tracked| tracked.entry.color);
    for (tracked, cell) in order.into_iter().zip(cells) {
        tracked.place(cell);
    }
}

/// On a `Random` start with another seed, each vehicle is the one with its colour and its rank.
fn redealt(old: &Board, start: &Start) -> Fates {
    let Ok(new) = Document::new(Scene::new(start.clone())) else {
        return Fates::default();
    };
    let by_color = |board: &Board| {
        let mut vehicles = board.vehicles().to_vec();
        vehicles.sort_by_key(|vehicle| vehicle.color);
        vehicles.into_iter().map(|vehicle| vehicle.cell)
    };
    Fates {
        changes: by_color(old).zip(by_color(&new.board).map(Some)).collect(),
        losses: Vec::new(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The colour of the car that the scene's shot follows after `edit`, and what is said of it.
    fn followed(start: &str, edit: BoardEdit) -> (Option<Color>, Vec<String>) {
        let text = format!(
            "(start: {start}, video: (shots: [(tick: 3, follow: (1, 1))]), traffic: (stalls: [(vehicle: (1, 1), tick: 2)]))"
        );
        let document = Document::read("", &text).unwrap();
        let mut scene = document.scene.clone();
        let fates = Edit::Board(edit).apply(&mut scene, &document.board);
        let edited = document.changed_to(scene).unwrap();
        let follow = edited.scene.video.shots[0].follow;
        assert_eq!(
            follow,
            edited
                .scene
                .traffic
                .stalls
                .first()
                .map(|stall| stall.vehicle)
        );
        let vehicle =
            follow.and_then(|(column, row)| edited.board.vehicle_at(Cell::new(column, row)));
        (
            vehicle.map(|vehicle| edited.board.vehicles()[vehicle].color),
            fates.losses,
        )
    }

    #[test]
    fn a_shot_and_a_stall_keep_their_car_or_say_that_it_is_gone() {
        let row = r#"Row("RBBB..")"#;
        let first = Cell::new(1, 1);
        let kept = (Some(Color::RED), Vec::new());
        assert_eq!(followed(row, BoardEdit::Move(Cell::new(2, 1), first)), kept);
        assert_eq!(followed(row, BoardEdit::Move(first, Cell::new(6, 2))), kept);
        let dealt = "Random(columns: 6, red: 2, blue: 4)";
        let own = followed(dealt, BoardEdit::Shuffle(0));
        for seed in 1..20 {
            assert_eq!(followed(row, BoardEdit::Shuffle(seed)), kept);
            assert_eq!(followed(dealt, BoardEdit::Shuffle(seed)), own);
        }
        for edit in [
            BoardEdit::Erase(first),
            BoardEdit::Replace("BBBB".parse().unwrap()),
        ] {
            let (color, losses) = followed(row, edit);
            assert_eq!((color, losses.len()), (None, 2));
            assert!(losses[0].contains("shot at tick 3"));
        }
    }
}
