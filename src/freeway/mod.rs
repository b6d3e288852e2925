//! The road views, in 3D and from above, for the window and for offscreen frames alike.
//!
//! Each frame, what is in view is built anew into two meshes from a [`Picture`]. So the cost follows the screen and
//! not the board, and scrubbing, playing backwards and video frames agree.

mod camera;
mod car;
mod gantry;
mod labels;
mod layout;
mod lettering;
mod look;

mod offscreen;
mod painter;
mod road;
mod scenery;
mod sculptor;
mod sky;
mod traffic;

pub use camera::Camera;
pub use labels::labels;
pub use offscreen::{Offscreen, find_adapter};
pub use painter::{Canvas, Painter};

use self::{look::Look, sculptor::Sculptor};
use crate::show::{Mark, Picture};

/// Builds everything in view. Near things come first, so that what they hide is never shaded.
fn sculpt<'a>(picture: &Picture<'_>, marks: &[Mark], camera: &'a Camera) -> Sculptor<'a> {
    let mut sculptor = Sculptor::new(camera, Look::of(picture.theme));
    traffic::board_marks(&mut sculptor, picture, marks);
    traffic::vehicles(&mut sculptor, picture, marks);
    scenery::roadside(&mut sculptor);
    road::road(&mut sculptor, picture);
    scenery::land(&mut sculptor);
    if !camera.is_overhead {
        gantry::gantries(&mut sculptor, picture);
        sky::sky(&mut sculptor);
    }
    sculptor
}
