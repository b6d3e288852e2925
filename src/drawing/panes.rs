//! How runs share a frame.

use super::Rect;
use crate::{
    scene::{Mode, Road},
    show::Show,
};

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

/// One pane for each run: side by side, or one above the other where the board comes out larger so.
pub fn panes(show: &Show, mode: Mode, road: Road, whole: Pane) -> Vec<Pane> {
    let Pane { rect, safe, text } = whole;
    if show.runs.len() < 2 {
        return vec![whole];
    }
    // The board's shape on the screen, roughly, with room for what a view puts around it.
    let (columns, rows) = (show.board.columns() as f32, show.board.rows() as f32);
    let aspect = match (mode, road) {
        (Mode::Diagram, _) => columns / (rows + 1.0),
        (_, Road::Across) => columns / (1.7 * rows + 2.0),
        (_, Road::Along) => 1.7 * columns / (rows + 2.0),
    };
    let tag = 2.8 * text;
    let beside = (safe.width / 2.0).min((safe.height - tag) * aspect);
    let stacked = safe.width.min((safe.height / 2.0 - tag) * aspect);
    let (x, y) = (safe.center().x.round(), safe.center().y.round());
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
    let pairs = halves(rect, (text / 12.0).round().max(1.0))
        .into_iter()
        .zip(halves(safe, text / 2.0));
    pairs
        .map(|(rect, safe)| Pane {
            rect,
            safe: safe.inset(0.0, tag, 0.0, 0.0),
            text,
        })
        .collect()
}
