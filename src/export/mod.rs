//! From a show to a finished file: a video, a still or a figure.

mod clip;
mod figure;
mod frames;
mod story;

pub use clip::{Clip, Request};
pub use figure::{Figure, FigureKind};

use std::ops::RangeInclusive;

use crate::{drawing::font, problem::Problem, show::Show, words::grouped};

/// A note for a scene with words that our font cannot draw.
pub fn font_note(show: &Show) -> Option<String> {
    let (scene, names) = (
        &show.scene,
        (0..show.board.vehicles().len()).filter_map(|vehicle| show.name_of(vehicle)),
    );
    let captions = scene
        .video
        .captions
        .iter()
        .map(|caption| caption.text.as_str());
    let symbol = [&scene.title[..], &scene.description]
        .into_iter()
        .chain(captions)
        .chain(names)
        .find_map(font::lacks)?;
    Some(format!(
        "the font has no `{symbol}`, which shows as a box in all formats but SVG"
    ))
}

/// The asked ticks, cut to the end of the run; by default all of them.
fn tick_range(show: &Show, asked: Option<(u32, u32)>) -> Result<RangeInclusive<u32>, Problem> {
    let (first, last) = asked.unwrap_or((0, u32::MAX));
    if first > show.ticks() {
        let message = format!(
            "the ticks start at {}, but the run ends at {}",
            grouped(first),
            grouped(show.ticks())
        );
        return Err(Problem::new(message).hint(format!("choose ticks within 0..{}", show.ticks())));
    }
    Ok(first..=last.min(show.ticks()))
}
