//! How runs share a frame.

use super::shapes::Rect;
use crate::scene::file::{Mode, Road};
use crate::scene::planned::PlannedScene;

/// The height of a compared run's name, and the least size of any text, in sizes of small text.
const TAG_ROOM: f32 = 2.8;
const LEAST_TEXT: f32 = 0.72;
/// The width of the line between two panes, likewise.
const DIVIDER: f32 = 1.0 / 12.0;
/// Roughly how much longer a cell of the road is than wide, and the cells' worth of room around the board.
const CELL_SHAPE: f32 = 1.7;
const ROAD_SURROUND: f32 = 2.0;
const DIAGRAM_SURROUND: f32 = 1.0;

/// The place of one run.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pane {
    /// What the view fills.
    pub rect: Rect,
    /// The part of it that nothing covers, where the vehicles belong.
    pub safe: Rect,
    /// The size of small text.
    pub text: f32,
}

impl Pane {
    /// Text that would have to be smaller than this is left out: it is 22 pixels at 1080p.
    pub fn least_text(&self) -> f32 {
        LEAST_TEXT * self.text
    }
}

/// The board's width over its height on the screen, roughly, with room for what a view puts around it.
fn aspect(planned: &PlannedScene, mode: Mode, road: Road) -> f32 {
    let columns = planned.board.columns() as f32;
    let rows = planned.board.rows() as f32;
    let from_the_side = |slots: f32, lanes: f32| CELL_SHAPE * slots / (lanes + ROAD_SURROUND);
    let is_directed = planned.scene.video.shots.iter().all(|shot| shot.directed);
    match (mode, road) {
        (Mode::Diagram, _) => columns / (rows + DIAGRAM_SURROUND),
        (_, Road::Across) if is_directed && rows > columns => from_the_side(rows, columns),
        (_, Road::Across) => columns / (CELL_SHAPE * rows + ROAD_SURROUND),
        (_, Road::Along) => from_the_side(columns, rows),
    }
}

/// One pane for each run: side by side, or one above the other where the board comes out larger so.
pub fn panes(planned: &PlannedScene, mode: Mode, road: Road, whole: Pane) -> Vec<Pane> {
    let Pane { rect, safe, text } = whole;
    if planned.runs.len() < 2 {
        return vec![whole];
    }
    let aspect = aspect(planned, mode, road);
    let tag = TAG_ROOM * text;
    let beside = (safe.width / 2.0).min((safe.height - tag) * aspect);
    let stacked = safe.width.min((safe.height / 2.0 - tag) * aspect);
    let x = safe.center().x.round();
    let y = safe.center().y.round();
    let halves = |area: Rect, gap: f32| {
        if beside >= stacked {
            [
                area.inset(0.0, 0.0, area.right() - x + gap, 0.0),
                area.inset(x - area.x + gap, 0.0, 0.0, 0.0),
            ]
        } else {
            [
                area.inset(0.0, 0.0, 0.0, area.bottom() - y + gap),
                area.inset(0.0, y - area.y + gap, 0.0, 0.0),
            ]
        }
    };
    let rects = halves(rect, (DIVIDER * text).round().max(1.0));
    let pane = |(rect, safe): (Rect, Rect)| Pane {
        rect,
        safe: safe.inset(0.0, tag, 0.0, 0.0),
        text,
    };
    let safes = halves(safe, text / 2.0);
    rects.into_iter().zip(safes).map(pane).collect()
}
