//! Scenes: their fields, their checks, saving, and the built-in ones.

mod builtin;
mod check;
mod document;
mod format;
mod overrides;
mod road;
mod start;
#[cfg(test)]
mod tests;
mod units;
mod value;
mod vehicle_kind;

pub use builtin::{BUILT_IN, DEMO, is_built_in_text, listed};
pub use check::{check_hesitation, check_language, check_video};
pub use document::Document;
pub use format::{
    Ask, CameraWork, Caption, Detail, Holds, Mode, Overlay, Quality, Road, Scale, Scene, Shot,
    Theme, Topic, Video, Wording,
};
#[cfg(test)]
pub use format::{ColorStyle, ViewSettings};
pub use overrides::Overrides;
pub use road::Description;
pub use start::{Entry, Start};
pub use units::{Motion, Units};
pub use vehicle_kind::{SPARE_METRES, VehicleKind};
