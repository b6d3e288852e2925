//! The road views, in 3D and from above, for the window and for offscreen frames alike.
//!
//! Each frame, what is in view is built anew from a picture, as flat polygons from back to front. So the cost follows
//! the screen and not the board, and scrubbing, playing backwards and video frames agree.

mod bend;
mod camera;
mod car;
mod floor;
mod labels;
mod land;
mod landmarks;
mod layout;
mod lettering;
mod lights;
mod look;
mod mesh;
mod models;
mod offscreen;
mod outline;
mod painter;
mod pose;
mod posts;
mod props;
mod rails;
mod rig;
mod road;
mod sculptor;
mod signs;
mod sky;
mod stance;
mod traffic;
mod world;

pub use camera::Camera;
pub use labels::labels;
pub use offscreen::{Offscreen, find_adapter};
pub use painter::{Canvas, Painter};
pub use rig::Rig;
