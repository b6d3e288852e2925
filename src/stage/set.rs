//! What a view can do with one board in one pane, whichever kind of view it is.

use super::lens::Lens;
#[cfg(feature = "viewer")]
use crate::freeway::{Camera, Rig};
use crate::{
    drawing::{Extras, Layout, Lie, Pane, Rect},
    show::{Framing, Picture},
};

/// A board of up to this many cells on its longer side always shows whole.
const ALWAYS_WHOLE: u32 = 25;

#[derive(Clone, Debug)]
pub enum Set {
    Diagram(Layout),
    #[cfg(feature = "viewer")]
    Road(Rig),
}

impl Set {
    pub fn new(picture: &Picture<'_>, pane: &Pane, extras: Extras) -> Self {
        match picture.show.scene.view.mode {
            #[cfg(feature = "viewer")]
            mode @ (crate::scene::Mode::Freeway | crate::scene::Mode::Top) => {
                Self::Road(Rig::new(picture, mode, pane))
            }
            _ => {
                let close = is_large(picture);
                let extras = Extras { close, ..extras };
                Self::Diagram(Layout::new(picture.show, pane, extras))
            }
        }
    }

    #[cfg_attr(not(feature = "viewer"), expect(unused_variables))]
    pub fn lens(&self, picture: &Picture<'_>, framing: &Framing) -> Lens {
        match self {
            Self::Diagram(layout) => Lens::Diagram(layout.grid(framing)),
            #[cfg(feature = "viewer")]
            Self::Road(rig) => Lens::Road(Box::new(Camera::new(picture, rig, framing))),
        }
    }

    /// Whether there is a world around the board.
    pub fn has_depth(&self) -> bool {
        !matches!(self, Self::Diagram(_))
    }

    /// The zoom at which vehicles can be read, if the whole board is too large for that.
    pub fn close_zoom(&self, picture: &Picture<'_>) -> Option<f64> {
        let zoom = match self {
            Self::Diagram(layout) => layout.close_zoom,
            #[cfg(feature = "viewer")]
            Self::Road(rig) => rig.close_zoom(),
        };
        zoom.filter(|_| is_large(picture))
    }

    /// The columns and the rows that there is room for at `zoom`.
    pub fn span(&self, zoom: f64) -> (f64, f64) {
        match self {
            Self::Diagram(layout) => layout.span(zoom),
            #[cfg(feature = "viewer")]
            Self::Road(rig) => rig.span(zoom),
        }
    }

    /// The whole board, seen `swing` degrees more obliquely and `tilt` degrees more steeply than usual.
    /// `with_exits`, the ramps and their signs show too.
    #[cfg_attr(not(feature = "viewer"), expect(unused_variables))]
    pub fn whole(&self, picture: &Picture<'_>, swing: f64, tilt: f64, with_exits: bool) -> Framing {
        match self {
            Self::Diagram(_) => Framing::whole(picture.board()),
            #[cfg(feature = "viewer")]
            Self::Road(rig) => rig.whole(picture, swing, tilt, with_exits),
        }
    }

    /// The place of the space-time diagram.
    pub fn chart(&self) -> Option<Rect> {
        match self {
            Self::Diagram(layout) => layout.chart,
            #[cfg(feature = "viewer")]
            Self::Road(_) => None,
        }
    }

    /// The place of the overview, and how the board lies in it.
    pub fn overview(&self) -> Option<(Rect, Lie)> {
        match self {
            Self::Diagram(layout) => Some((layout.overview?, Lie::Upright)),
            #[cfg(feature = "viewer")]
            Self::Road(rig) => Some((rig.overview(), rig.lie())),
        }
    }
}

fn is_large(picture: &Picture<'_>) -> bool {
    picture.board().columns().max(picture.board().rows()) > ALWAYS_WHOLE
}
