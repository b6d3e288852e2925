//! Gives egui the fonts of the exports.

use std::sync::Arc;

use egui::{
    Context, FontData, FontDefinitions, FontFamily, FontTweak,
    epaint::text::{FontInsert, FontPriority, InsertFontFamily, VariationCoords},
};

use crate::render::drawing::font::{self, Face, Typeface};
use crate::support::platform;

pub fn bold() -> FontFamily {
    FontFamily::Name("bold".into())
}

pub fn family(is_bold: bool) -> FontFamily {
    if is_bold {
        bold()
    } else {
        FontFamily::Proportional
    }
}

fn name(typeface: Typeface, is_bold: bool) -> String {
    let weight = if is_bold { "bold" } else { "regular" };
    format!("{} {weight}", typeface.family)
}

fn data(face: &Face) -> FontData {
    let tweak = FontTweak {
        coords: VariationCoords::new(face.weight.map(|weight| (b"wght", weight))),
        ..FontTweak::default()
    };
    FontData {
        index: face.index,
        ..FontData::from_static(face.data).tweak(tweak)
    }
}

/// The chosen font and the embedded one, in front of egui's own.
pub fn fonts() -> FontDefinitions {
    let mut fonts = FontDefinitions::default();
    // A page is built without egui's fonts, so that it downloads only those that add something to Inter.
    if platform::IS_BROWSER {
        use epaint_default_fonts::{EMOJI_ICON, HACK_REGULAR, NOTO_EMOJI_REGULAR};
        for (name, bytes) in [
            ("monospace", HACK_REGULAR),
            ("emoji", NOTO_EMOJI_REGULAR),
            ("icons", EMOJI_ICON),
        ] {
            fonts
                .font_data
                .insert(name.to_owned(), Arc::new(FontData::from_static(bytes)));
            fonts
                .families
                .values_mut()
                .for_each(|names| names.push(name.to_owned()));
        }
    }
    let own = fonts.families[&FontFamily::Proportional].clone();
    for is_bold in [false, true] {
        let mut names: Vec<String> = Vec::new();
        for typeface in font::at_hand() {
            let name = name(typeface, is_bold);
            let data = Arc::new(data(typeface.face(is_bold)));
            fonts.font_data.entry(name.clone()).or_insert(data);
            names.push(name);
        }
        names.extend_from_slice(&own);
        fonts.families.insert(family(is_bold), names);
    }
    fonts
}

/// Lets egui's widgets show `text` from the next frame on, by adding the system's fonts that it needs.
pub fn cover(context: &Context, text: &str) {
    if text.is_ascii() {
        return;
    }
    for typeface in font::borrowed(text) {
        for is_bold in [false, true] {
            add(context, typeface, is_bold);
        }
    }
}

fn add(context: &Context, typeface: Typeface, is_bold: bool) {
    let name = name(typeface, is_bold);
    // egui has no fonts to look at before its first frame.
    let has_begun = context.cumulative_pass_nr() > 0;
    if has_begun && context.fonts(|fonts| fonts.definitions().font_data.contains_key(&name)) {
        return;
    }
    let monospace = (!is_bold).then_some(FontFamily::Monospace);
    let families = [family(is_bold)].into_iter().chain(monospace);
    let last_in = |family: FontFamily| InsertFontFamily {
        family,
        priority: FontPriority::Lowest,
    };
    context.add_font(FontInsert {
        name,
        data: data(typeface.face(is_bold)),
        families: families.map(last_in).collect(),
    });
    context.request_repaint();
}
