//! Pictures on screen. The panels' shader reads one texel for a pixel, so each gets a texture of just its size.

use std::sync::Arc;

use egui::emath::GuiRounding;
use egui::{Color32, ColorImage, Id, Painter, Pos2, Rect, TextureHandle, TextureOptions, pos2};

use crate::render::drawing::{image::ImageFile, photo};

/// More than one window shows at once.
const KEPT: usize = 4;

type Textures = Vec<(Arc<ImageFile>, TextureHandle)>;

pub fn paint(painter: &Painter, rect: Rect, image: &Arc<ImageFile>) {
    let context = painter.ctx();
    let rect = rect.round_to_pixels(painter.pixels_per_point());
    let largest = context.input(|input| input.max_texture_side);
    let size = [rect.width(), rect.height()]
        .map(|side| ((side * painter.pixels_per_point()).round() as usize).clamp(1, largest));
    let mut textures: Textures = context
        .data(|data| data.get_temp(Id::NULL))
        .unwrap_or_default();
    let known = textures
        .iter()
        .position(|(own, texture)| Arc::ptr_eq(own, image) && texture.size() == size);
    let texture = match known {
        Some(index) => textures.remove(index).1,
        None => {
            let pixels = photo::pixels(image, (size[0] as u32, size[1] as u32));
            let picture = ColorImage::from_rgba_premultiplied(size, &pixels);
            context.load_texture("picture", picture, TextureOptions::NEAREST)
        }
    };
    let whole = Rect::from_min_max(Pos2::ZERO, pos2(1.0, 1.0));
    painter.image(texture.id(), rect, whole, Color32::WHITE);
    textures.insert(0, (image.clone(), texture));
    textures.truncate(KEPT);
    context.data_mut(|data| data.insert_temp(Id::NULL, textures));
}
