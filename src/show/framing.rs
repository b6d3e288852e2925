//! Where a camera looks, in terms that hold for every view.

use super::{Picture, Show, ease};
use crate::{
    model::{Board, Cell},
    scene::Shot,
};

/// Boards up to this wide open whole; wider ones open on `CLOSE_COLUMNS` columns.
const WHOLE_COLUMNS: u32 = 120;
const CLOSE_COLUMNS: f64 = 48.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Framing {
    pub column: f64,
    pub row: f64,
    /// 1 shows the whole board.
    pub zoom: f64,
    /// Degrees around the board and above it, from the usual camera.
    pub turn: f64,
    pub tilt: f64,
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
            follows: None,
        }
    }

    /// The whole board, or on a very wide one the surroundings of a critical vehicle.
    pub fn opening(show: &Show) -> Self {
        let (board, whole) = (&show.board, Self::whole(&show.board));
        if board.columns() <= WHOLE_COLUMNS {
            return whole;
        }
        let critical = show.first_critical();
        let column = critical.map_or(whole.column, |vehicle| {
            f64::from(board.vehicles()[vehicle].cell.column)
        });
        let (columns, half) = (f64::from(board.columns()), CLOSE_COLUMNS / 2.0);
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
            directed: false,
            tick,
            column: fixed(self.column),
            row: fixed(self.row),
            zoom: round(self.zoom),
            turn: round(self.turn),
            tilt: round(self.tilt),
            follow: followed.map(|cell| (cell.column, cell.row)),
        }
    }

    /// The camera of the scene's shots at this moment, eased from each shot to the next.
    pub fn of_shots(picture: &Picture<'_>) -> Self {
        let time = picture.snapshot.time;
        let shots = &picture.show.scene.video.shots;
        let before = shots
            .iter()
            .filter(|shot| f64::from(shot.tick) <= time)
            .max_by_key(|shot| shot.tick);
        let after = shots
            .iter()
            .filter(|shot| f64::from(shot.tick) > time)
            .min_by_key(|shot| shot.tick);
        let (from_tick, from) = match before {
            Some(shot) => (f64::from(shot.tick), Self::of_shot(shot, picture)),
            None => (0.0, Self::opening(picture.show)),
        };
        let Some(shot) = after else { return from };
        let (to, share) = (
            Self::of_shot(shot, picture),
            ease((time - from_tick) / (f64::from(shot.tick) - from_tick)),
        );
        let mix = |from: f64, to: f64| from + (to - from) * share;
        Self {
            column: mix(from.column, to.column),
            row: mix(from.row, to.row),
            zoom: mix(from.zoom.ln(), to.zoom.ln()).exp(),
            turn: mix(from.turn, to.turn),
            tilt: mix(from.tilt, to.tilt),
            follows: from.follows.filter(|_| from.follows == to.follows),
        }
    }

    fn of_shot(shot: &Shot, picture: &Picture<'_>) -> Self {
        let whole = Self::whole(picture.board());
        let followed = shot
            .follow
            .and_then(|(column, row)| picture.board().vehicle_at(Cell::new(column, row)));
        let fixed = (
            shot.column.unwrap_or(whole.column),
            shot.row.unwrap_or(whole.row),
        );
        let (column, row) = followed.map_or(fixed, |vehicle| picture.position(vehicle));
        Self {
            column,
            row,
            zoom: shot.zoom,
            turn: shot.turn,
            tilt: shot.tilt,
            follows: followed,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::show::Snapshot;

    #[test]
    fn the_camera_meets_each_shot_at_its_tick_and_moves_between_them() {
        let mut show = Show::built_in("typical");
        show.scene.video.shots = vec![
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
            let snapshot = Snapshot::of(&show.runs[0], tick.into());
            Framing::of_shots(&Picture::of(&show, &show.runs[0], &snapshot))
        };
        assert_eq!(at(0), Framing::whole(&show.board));
        assert_eq!(
            (at(2).column, at(2).zoom.round(), at(4).zoom.round()),
            (3.0, 4.0, 2.0)
        );
        assert_eq!(
            at(7).column,
            f64::from(show.runs[0].plan.cells_at(7)[0].column)
        );
    }
}
