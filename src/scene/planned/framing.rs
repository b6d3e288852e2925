//! Where a camera looks, in terms that hold for every view.

use super::{PlannedScene, ShownRun, ease};
use crate::scene::file::Shot;
use crate::sorting::model::{Board, Cell};

/// Before a first plain shot, boards up to this wide show whole, and wider ones `CLOSE_COLUMNS` columns.
const WHOLE_COLUMNS: u32 = 120;
const CLOSE_COLUMNS: f64 = 48.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Framing {
    pub column: f64,
    pub row: f64,
    /// 1 shows the whole board.
    pub zoom: f64,
    /// Degrees around the board and above it.
    pub turn: f64,
    pub tilt: f64,
    /// The view of the whole board that `zoom`, `turn` and `tilt` count from: 1 for the director's, 0 for
    /// the plain one of scene files, and a fraction on the way between shots of the two kinds.
    pub directed: f64,
    /// The vehicle at that column and row, which a road view keeps following on its ramp.
    pub follows: Option<usize>,
}

impl Framing {
    pub fn whole(board: &Board) -> Self {
        let middle = |count: u32| f64::from(count + 1) / 2.0;
        Self {
            column: middle(board.columns()),
            row: middle(board.rows()),
            zoom: 1.0,
            turn: 0.0,
            tilt: 0.0,
            directed: 1.0,
            follows: None,
        }
    }

    /// The framing that is `share` of the way to `other`.
    pub fn towards(self, other: Self, share: f64) -> Self {
        let mix = |from: f64, to: f64| super::mix(from, to, share);
        Self {
            column: mix(self.column, other.column),
            row: mix(self.row, other.row),
            zoom: self.zoom * (other.zoom / self.zoom).powf(share),
            turn: mix(self.turn, other.turn),
            tilt: mix(self.tilt, other.tilt),
            directed: mix(self.directed, other.directed),
            follows: self.follows.filter(|_| self.follows == other.follows),
        }
    }

    /// Where the camera sets out from, when the `first` shot comes later than tick 0.
    fn before(first: &Shot, planned: &PlannedScene) -> Self {
        let board = &planned.board;
        let whole = Self {
            directed: f64::from(first.directed),
            ..Self::whole(board)
        };
        if board.columns() <= WHOLE_COLUMNS {
            return whole;
        }
        let column = planned.first_critical().map_or(whole.column, |vehicle| {
            f64::from(board.vehicles()[vehicle].cell.column)
        });
        let columns = f64::from(board.columns());
        let half = CLOSE_COLUMNS / 2.0;
        Self {
            column: column.clamp(half, columns - half + 1.0),
            zoom: columns / CLOSE_COLUMNS,
            ..whole
        }
    }

    /// This framing in numbers short enough for a scene file.
    pub fn shot(&self, tick: u32, board: &Board) -> Shot {
        let round = |number: f64| (number * 100.0).round() / 100.0;
        let followed = self.follows.map(|vehicle| board.vehicles()[vehicle].cell);
        let fixed = |number: f64| followed.is_none().then(|| round(number));
        Shot {
            tick,
            column: fixed(self.column),
            row: fixed(self.row),
            zoom: round(self.zoom),
            turn: round(self.turn),
            tilt: round(self.tilt),
            follow: followed.map(|cell| (cell.column, cell.row)),
            directed: self.directed.round() == 1.0,
        }
    }

    /// The camera of the scene's shots at this moment, eased from each to the next, if it has any.
    pub fn of_shots(shown: &ShownRun<'_>) -> Option<Self> {
        let time = shown.snapshot.time.0;
        let shots = &shown.planned.scene.video.shots;
        let before = shots
            .iter()
            .filter(|shot| f64::from(shot.tick) <= time)
            .max_by_key(|shot| shot.tick);
        let after = shots
            .iter()
            .filter(|shot| f64::from(shot.tick) > time)
            .min_by_key(|shot| shot.tick);
        let framing = |shot: &Shot| Self::of_shot(shot, shown.board()).following(shown);
        let (from_tick, from) = match before {
            Some(shot) => (f64::from(shot.tick), framing(shot)),
            None => (0.0, Self::before(after?, shown.planned)),
        };
        Some(after.map_or(from, |shot| {
            let share = ease((time - from_tick) / (f64::from(shot.tick) - from_tick));
            from.towards(framing(shot), share)
        }))
    }

    /// The framing of a shot, at its column and row even if it follows a vehicle.
    pub fn of_shot(shot: &Shot, board: &Board) -> Self {
        let whole = Self::whole(board);
        let followed = shot.follow.map(|(column, row)| Cell::new(column, row));
        Self {
            column: shot.column.unwrap_or(whole.column),
            row: shot.row.unwrap_or(whole.row),
            zoom: shot.zoom,
            turn: shot.turn,
            tilt: shot.tilt,
            directed: f64::from(shot.directed),
            follows: followed.and_then(|cell| board.vehicle_at(cell)),
        }
    }

    /// Moved to where the vehicle that it follows is now, if it follows one.
    pub fn following(self, shown: &ShownRun<'_>) -> Self {
        let followed = self.follows.map(|vehicle| shown.position(vehicle));
        let (column, row) = followed.unwrap_or((self.column, self.row));
        Self {
            column,
            row,
            ..self
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scene::planned::Snapshot;

    #[test]
    fn the_camera_meets_each_shot_at_its_tick_and_moves_between_them() {
        let mut planned = PlannedScene::built_in("typical");
        planned.scene.video.shots = vec![
            Shot {
                tick: 6,
                follow: Some((1, 1)),
                ..Shot::default()
            },
            Shot {
                tick: 2,
                column: Some(3.0),
                zoom: 4.0,
                ..Shot::default()
            },
        ];
        let at = |tick: u32| {
            let snapshot = Snapshot::of(&planned.runs[0], tick.into());
            Framing::of_shots(&ShownRun::of(&planned, &planned.runs[0], &snapshot)).unwrap()
        };
        assert_eq!((at(0).column, at(0).zoom, at(0).directed), (5.5, 1.0, 0.0));
        assert_eq!(
            (at(2).column, at(2).zoom.round(), at(4).zoom.round()),
            (3.0, 4.0, 2.0)
        );
        assert_eq!(
            at(7).column,
            f64::from(planned.runs[0].moves().cells_at(7)[0].column)
        );
    }
}
