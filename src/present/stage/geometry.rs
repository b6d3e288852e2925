//! What a view can do with one board in one pane, whichever kind of view it is.

use super::projection::Projection;
use crate::render::drawing::{DiagramLayout, Extras, Lie, Pane, Rect};
use crate::render::freeway::{BoardFit, Camera};
use crate::scene::file::Mode;
use crate::scene::planned::{Framing, ShownRun};

/// A board of up to this many cells on its longer side always shows whole.
const ALWAYS_WHOLE: u32 = 25;

#[derive(Clone, Debug)]
pub enum ViewGeometry {
    Diagram(DiagramLayout),
    Road(BoardFit),
}

impl ViewGeometry {
    pub fn new(shown: &ShownRun<'_>, pane: &Pane, extras: Extras) -> Self {
        match shown.planned.scene.view.mode {
            mode @ (Mode::Freeway | Mode::Top) => Self::Road(BoardFit::new(shown, mode, pane)),
            Mode::Diagram => {
                let close = is_large(shown);
                let extras = Extras { close, ..extras };
                Self::Diagram(DiagramLayout::new(shown.planned, pane, extras))
            }
        }
    }

    pub fn projection(&self, shown: &ShownRun<'_>, framing: &Framing) -> Projection {
        match self {
            Self::Diagram(layout) => Projection::Diagram(layout.grid(framing)),
            Self::Road(fit) => Projection::Road(Box::new(Camera::new(shown, fit, framing))),
        }
    }

    /// Whether there is a world around the board.
    pub fn has_depth(&self) -> bool {
        !matches!(self, Self::Diagram(_))
    }

    /// The zoom at which vehicles can be read, if the whole board is too large for that.
    pub fn close_zoom(&self, shown: &ShownRun<'_>) -> Option<f64> {
        let zoom = match self {
            Self::Diagram(layout) => layout.close_zoom,
            Self::Road(fit) => fit.close_zoom(),
        };
        zoom.filter(|_| is_large(shown))
    }

    /// The columns and the rows that there is room for at `zoom`.
    pub fn span(&self, zoom: f64) -> (f64, f64) {
        match self {
            Self::Diagram(layout) => layout.span(zoom),
            Self::Road(fit) => fit.span(zoom),
        }
    }

    /// The whole board, seen `swing` degrees more obliquely and `tilt` degrees more steeply than usual.
    /// `with_exits`, the ramps and their signs show too.
    pub fn whole(&self, shown: &ShownRun<'_>, swing: f64, tilt: f64, with_exits: bool) -> Framing {
        match self {
            Self::Diagram(_) => Framing::whole(shown.board()),
            Self::Road(fit) => fit.whole(shown, swing, tilt, with_exits),
        }
    }

    /// The place of the space-time diagram.
    pub fn chart(&self) -> Option<Rect> {
        match self {
            Self::Diagram(layout) => layout.chart,
            Self::Road(_) => None,
        }
    }

    /// The place of the overview, and how the board lies in it.
    pub fn overview(&self) -> Option<(Rect, Lie)> {
        match self {
            Self::Diagram(layout) => Some((
                layout.overview?,
                if layout.is_turned {
                    Lie::Clockwise
                } else {
                    Lie::Upright
                },
            )),
            Self::Road(fit) => Some((fit.overview(), fit.lie())),
        }
    }
}

/// Cells that are to scale can be of any length, so their number says nothing.
fn is_large(shown: &ShownRun<'_>) -> bool {
    shown.planned.scale().is_real()
        || shown.board().columns().max(shown.board().rows()) > ALWAYS_WHOLE
}
