//! The camera, once the user has taken it from the director.

use bevy::prelude::*;

use super::{document::Arrived, selection::Selection};
use crate::app::ui::action::{CameraAction, UiAction};
use crate::app::ui::modes::{Screen, Work};
use crate::scene::file::Road;
use crate::scene::planned::{Framing, Place, PlannedScene};
use crate::sim::{Loaded, Transport};
use crate::sorting::model::{Board, Cell, Move, Size};

const FARTHEST_ZOOM: f64 = 0.4;
/// The camera comes no closer than to show this many cells, unless the board is tiny.
const FEWEST_CELLS: f64 = 2.0;
const LEAST_CLOSEST_ZOOM: f64 = 3.0;
/// The cells across the view while it follows a vehicle.
const FOLLOWING_CELLS: f64 = 7.0;
const TILT_RANGE: (f64, f64) = (-35.0, 58.0);

#[derive(Resource, Default)]
pub struct Viewpoint {
    pub held: Option<Framing>,
    /// Whether the camera keeps the selected vehicle in the middle.
    pub is_following: bool,
}

/// What the stage showed in the last frame.
#[derive(Resource, Clone, Copy, Debug)]
pub struct StageView {
    pub framing: Framing,
    /// The columns across the view.
    pub columns: (f64, f64),
    /// The columns and rows that a view's width to the right stands for, at the middle of the view.
    pub rightwards: Place,
    /// The columns and rows that a view's width upwards stands for, at the middle of the view.
    pub upwards: Place,
}

impl StageView {
    /// The move that goes most nearly in a direction on the screen.
    pub fn move_towards(&self, across: f64, up: f64) -> Move {
        Move::nearest(
            across * self.rightwards.0 + up * self.upwards.0,
            across * self.rightwards.1 + up * self.upwards.1,
        )
    }
}

impl Viewpoint {
    pub fn framing(&self, planned: &PlannedScene, selection: Selection) -> Option<Framing> {
        let follows = selection.vehicle(planned).filter(|_| self.is_following);
        self.held.map(|framing| Framing { follows, ..framing })
    }
}

pub fn plugin(app: &mut App) {
    app.init_resource::<Viewpoint>()
        .add_systems(Update, (let_go, steer).chain().in_set(Work::Follow))
        .add_systems(OnEnter(Screen::Presenter), release)
        .add_systems(OnEnter(Screen::Try), release)
        .add_systems(OnExit(Screen::Presenter), release);
}

fn release(mut viewpoint: ResMut<Viewpoint>) {
    *viewpoint = Viewpoint::default();
}

/// Another scene, size or road needs the director's framing again.
fn let_go(
    loaded: Res<Loaded>,
    selection: Res<Selection>,
    mut arrivals: MessageReader<Arrived>,
    mut viewpoint: ResMut<Viewpoint>,
    mut known: Local<Option<(Size, Road)>>,
) {
    let shape = (loaded.0.board.size(), loaded.0.scene.view.road);
    let is_another = arrivals
        .read()
        .filter(|&&arrived| arrived == Arrived::Opened)
        .count()
        > 0;
    if known.replace(shape) != Some(shape) || is_another {
        *viewpoint = Viewpoint::default();
    }
    if selection.0.is_none() {
        viewpoint.is_following = false;
    }
}

fn steer(
    mut actions: MessageReader<UiAction>,
    loaded: Res<Loaded>,
    stage_view: Option<ResMut<StageView>>,
    mut viewpoint: ResMut<Viewpoint>,
    mut selection: ResMut<Selection>,
    mut orders: MessageWriter<Transport>,
) {
    let Some(mut stage_view) = stage_view else {
        return;
    };
    let planned = &loaded.0;
    let board = &planned.board;
    let StageView {
        rightwards,
        upwards,
        ..
    } = *stage_view;
    for action in actions.read() {
        let &UiAction::Camera(action) = action else {
            continue;
        };
        let framing = &mut stage_view.framing;
        match action {
            CameraAction::Fit if viewpoint.held.is_some() => {
                *viewpoint = Viewpoint::default();
                continue;
            }
            CameraAction::Fit => {
                *framing = Framing {
                    turn: framing.turn,
                    tilt: framing.tilt,
                    ..Framing::whole(board)
                }
            }
            CameraAction::Follow => {
                if selection.vehicle(planned).is_none() {
                    *selection = Selection::of(planned, planned.first_critical().unwrap_or(0));
                }
                viewpoint.is_following = !viewpoint.is_following && selection.0.is_some();
                if viewpoint.is_following {
                    zoom(
                        framing,
                        board,
                        (longer_side(board) / FOLLOWING_CELLS / framing.zoom).max(1.0),
                    );
                }
            }
            CameraAction::Zoom(factor) => zoom(framing, board, factor),
            CameraAction::ZoomOn(factor, (column, row)) => {
                let before = *framing;
                zoom(framing, board, factor);
                if factor > 1.0 {
                    let share = 1.0 - before.zoom / framing.zoom;
                    let columns = (column - before.column) * share;
                    let rows = (row - before.row) * share;
                    pan(framing, board, columns, rows);
                }
            }
            CameraAction::Nudge(across, up) => {
                let columns = across * rightwards.0 + up * upwards.0;
                let rows = across * rightwards.1 + up * upwards.1;
                pan(framing, board, columns, rows);
                viewpoint.is_following = false;
            }
            CameraAction::Pan(columns, rows) => {
                pan(framing, board, columns, rows);
                viewpoint.is_following = false;
            }
            CameraAction::Orbit(turn, tilt) => {
                framing.turn = (framing.turn + turn + 180.0).rem_euclid(360.0) - 180.0;
                framing.tilt = (framing.tilt + tilt).clamp(TILT_RANGE.0, TILT_RANGE.1);
            }
            CameraAction::Preview(index) => {
                let Some(shot) = planned.scene.video.shots.get(index) else {
                    continue;
                };
                *framing = Framing::of_shot(shot, board);
                viewpoint.is_following = shot.follow.is_some();
                selection.0 = shot
                    .follow
                    .map(|(column, row)| Cell::new(column, row))
                    .or(selection.0);
                orders.write(Transport::Seek(shot.tick.into()));
            }
        }
        viewpoint.held = Some(*framing);
    }
}

fn longer_side(board: &Board) -> f64 {
    board.columns().max(board.rows()).into()
}

fn zoom(framing: &mut Framing, board: &Board, factor: f64) {
    let closest = (longer_side(board) / FEWEST_CELLS).max(LEAST_CLOSEST_ZOOM);
    framing.zoom =
        (framing.zoom * factor).clamp(FARTHEST_ZOOM.min(framing.zoom), closest.max(framing.zoom));
    // Backing away brings the board to the middle, rather than leaving half the view empty.
    if factor < 1.0 {
        let whole = Framing::whole(board);
        let freedom = (1.0 - 1.0 / framing.zoom).max(0.0);
        let near_middle =
            |at: f64, middle: f64| at.clamp(middle * (1.0 - freedom), middle * (1.0 + freedom));
        framing.column = near_middle(framing.column, whole.column);
        framing.row = near_middle(framing.row, whole.row);
    }
}

fn pan(framing: &mut Framing, board: &Board, columns: f64, rows: f64) {
    framing.column = (framing.column + columns).clamp(0.0, f64::from(board.columns()) + 1.0);
    framing.row = (framing.row + rows).clamp(-1.0, f64::from(board.rows()) + 2.0);
}
