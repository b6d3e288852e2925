//! The road views, in 3D and from above, for the window and for offscreen frames alike.
//!
//! Each frame, what is in view is built anew from a shown run, as flat polygons from back to front. So the cost follows
//! the screen and not the board, and scrubbing, playing backwards and video frames agree.

mod bend;
mod builder;
mod camera;
mod car;
mod fill;
mod fit;
mod floor;
mod heavy;
mod labels;
mod land;
mod landmarks;
mod lettering;
mod lights;
mod look;
mod mesh;
mod models;
#[cfg(feature = "viewer")]
mod offscreen;
mod outline;
#[cfg(feature = "viewer")]
mod painter;
mod posts;
mod props;
mod rails;
mod road;
mod signs;
mod sky;
mod stance;
mod tracks;
mod vehicles;
mod view;
mod works;

pub use camera::Camera;
pub use fit::BoardFit;
pub use labels::labels;
pub use mesh::RoadMesh;
#[cfg(feature = "viewer")]
pub use offscreen::{Offscreen, find_adapter};
#[cfg(feature = "viewer")]
pub use painter::{COLOR, Painter};
pub use view::build;
