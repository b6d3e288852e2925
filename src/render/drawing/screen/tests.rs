use egui::{Context, FontId, RawInput, Ui};

use super::{bold, cover, fonts, paint};
use crate::render::drawing::{Drawing, Point, Raster, Rgba, TextStyle};

fn context() -> Context {
    let context = Context::default();
    context.set_fonts(fonts());
    context
}

fn frame(context: &Context, planned: impl FnMut(&mut Ui)) -> Vec<egui::Shape> {
    let mut output = context.run_ui(RawInput::default(), planned);
    output.textures_delta.clear();
    let shapes = output.shapes.into_iter();
    shapes.map(|clipped| clipped.shape).collect()
}

#[test]
fn other_scripts_have_the_same_pixels_on_screen_as_in_an_export() {
    const WIDTH: usize = 400;
    const HEIGHT: usize = 60;
    for text in ["מיון עם lanesort!", "ترتيب السيارات", "किताब 排序"]
    {
        let mut drawing = Drawing::default();
        let style = TextStyle::new(24.0, Rgba::WHITE);
        drawing.text(Point::new(200.3, 30.0), text, style);
        let mut exported = vec![0; 4 * WIDTH * HEIGHT];
        Raster::default().draw_transparent(&drawing, 1.0, &mut exported, WIDTH as u32);

        let mut shown = vec![0; WIDTH * HEIGHT];
        for shape in frame(&context(), |ui| paint(ui.painter(), &drawing)) {
            let egui::Shape::Mesh(mesh) = shape else {
                continue;
            };
            for [first, .., last] in mesh.vertices.as_chunks::<4>().0 {
                let row = &mut shown[first.pos.y as usize * WIDTH..];
                row[first.pos.x as usize..last.pos.x as usize].fill(first.color.a());
            }
        }
        let inked = shown.iter().filter(|&&alpha| alpha > 0).count();
        assert!(inked > 500, "{text}");
        let mut pairs = shown.iter().zip(exported.as_chunks::<4>().0);
        let are_alike = pairs.all(|(alpha, pixel)| alpha.abs_diff(pixel[3]) <= 1);
        assert!(are_alike, "{text}");
    }
}

#[test]
fn covering_a_text_gives_the_widgets_its_fonts_once() {
    let context = context();
    let font_count = || context.fonts(|fonts| fonts.definitions().font_data.len());
    let has_glyphs = |font: FontId| context.fonts_mut(|fonts| fonts.has_glyphs(&font, "排序מיון"));
    frame(&context, |ui| cover(ui.ctx(), "Crème brûlée"));
    let at_first = font_count();
    frame(&context, |ui| cover(ui.ctx(), "排序 מיון"));
    assert_eq!(font_count(), at_first);
    assert!(!has_glyphs(FontId::proportional(14.0)));

    for _ in 0..3 {
        frame(&context, |ui| cover(ui.ctx(), "排序 מיון"));
        assert_eq!(font_count(), at_first + 4, "two families in two weights");
    }
    assert!(has_glyphs(FontId::proportional(14.0)) && has_glyphs(FontId::new(14.0, bold())));
    assert!(!context.has_requested_repaint());
}
