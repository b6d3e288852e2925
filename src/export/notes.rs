//! What an export could not show as it was written.

use crate::{drawing::font, show::Show};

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
