//! Draws a user's SVG file as pixels, with resvg. It reads no other file but the system's fonts, and fetches nothing.

use std::sync::{Arc, OnceLock, mpsc};
use std::{thread, time::Duration};

use damascene_fonts_inter::INTER_VARIABLE;
use encoding_rs::{Encoding, UTF_8};
use fontdb::{Database, Family, Query};
use resvg::usvg::{self, FontdbResolver, ImageHrefResolver, ImageKind, Options, Resolvers, Tree};
use tiny_skia::{Pixmap, Transform};

use super::decode::{Decoded, damaged, decode};
use super::image::encode_png;
use super::{bitmap::Bitmap, css};

const MOST_BYTES: usize = 16 << 20;
/// Elements that may be open at once.
const MOST_DEPTH: u32 = 256;
/// A small file can ask for endless work, through nested copies or filters.
const TIMEOUT: Duration = Duration::from_secs(10);
/// resvg recurses into each level of nesting.
const STACK_BYTES: usize = 256 << 20;

/// The picture with `side` pixels on its longer side, and what had to be left out of it.
pub fn draw(bytes: Vec<u8>, side: u32) -> Decoded {
    if bytes.len() > MOST_BYTES {
        return Err(format!(
            "it is past the limit of {} MiB for an SVG; save it as a PNG",
            MOST_BYTES >> 20
        ));
    }
    let (sender, receiver) = mpsc::channel();
    let work = move || _ = sender.send(decoded(&bytes).and_then(|text| rasterize(&text, side)));
    thread::Builder::new()
        .stack_size(STACK_BYTES)
        .spawn(work)
        .map_err(|error| error.to_string())?;
    receiver.recv_timeout(TIMEOUT).map_err(|_| {
        format!(
            "it cannot be drawn within {} s; save it as a PNG",
            TIMEOUT.as_secs()
        )
    })?
}

/// In the encoding of its byte-order mark, or else of its XML declaration, or else UTF-8.
fn decoded(bytes: &[u8]) -> Result<String, String> {
    let declaration = bytes
        .strip_prefix(b"<?xml")
        .and_then(|rest| rest.split(|&byte| byte == b'>').next());
    let declaration = String::from_utf8_lossy(declaration.unwrap_or_default());
    let label = declaration
        .split_once("encoding")
        .and_then(|(_, rest)| rest.split(['"', '\'']).nth(1));
    // The XML declaration was read as single bytes, so a claim of UTF-16 in it is false. `output_encoding` makes that UTF-8.
    let declared = label
        .and_then(|label| Encoding::for_label(label.as_bytes()))
        .map(Encoding::output_encoding);
    match declared.unwrap_or(UTF_8).decode(bytes) {
        (_, encoding, true) => Err(format!(
            "it is not valid {}; save it as UTF-8",
            encoding.name()
        )),
        (text, ..) => Ok(text.into_owned()),
    }
}

fn rasterize(text: &str, side: u32) -> Decoded {
    let text = &css::without_theme_functions(text);
    let omission = OnceLock::new();
    let lacking = || {
        _ = omission.set("has an image that is left out; only a PNG, JPEG or SVG that is embedded in it can be shown");
        None
    };
    let image_href = ImageHrefResolver {
        // Our own decoder has the limit on pixels.
        resolve_data: Box::new(|kind, data, options, resolvers| {
            match kind {
                "image/svg+xml" => Tree::from_data_nested(&data, options, resolvers)
                    .ok()
                    .map(ImageKind::SVG),
                _ => decode(&data, side)
                    .ok()
                    .and_then(|(Bitmap { pixels, size }, own)| {
                        _ = own.map(|own| omission.set(own));
                        encode_png(&pixels, size.0, size.1, None).ok()
                    })
                    .map(|png| ImageKind::PNG(Arc::new(png))),
            }
            .or_else(lacking)
        }),
        resolve_string: Box::new(|_, _, _| lacking()),
    };
    let options = Options {
        max_depth: MOST_DEPTH,
        ..Options::default()
    };
    let resolvers = Resolvers {
        image_href,
        font: &FontdbResolver::new(fonts),
    };
    let tree = Tree::from_str(text, &options, &resolvers).map_err(|error| match error {
        usvg::Error::ElementsLimitReached
        | usvg::Error::ParsingFailed(usvg::roxmltree::Error::NodesLimitReached) => {
            format!("it has too many elements, or nests them more than {MOST_DEPTH} deep")
        }
        usvg::Error::ParsingFailed(error) => damaged(error),
        error => damaged(error),
    })?;
    let (width, height) = (tree.size().width(), tree.size().height());
    let scale = side as f32 / width.max(height);
    let [width, height] = [width, height].map(|length| ((length * scale).round() as u32).max(1));
    let mut pixmap = Pixmap::new(width, height).ok_or_else(|| damaged("it has no size"))?;
    resvg::render(
        &tree,
        Transform::from_scale(scale, scale),
        &mut pixmap.as_mut(),
    );
    // HTML inside an SVG needs a browser.
    let html = text
        .contains("<foreignObject")
        .then_some("has HTML in a `foreignObject`, which is left out");
    let omission = omission.get().copied().or(html);
    Ok((
        Bitmap {
            pixels: pixmap.take_demultiplied(),
            size: (width, height),
        },
        omission,
    ))
}

/// The system's fonts. resvg falls back on the serif family, so Inter stands in where a generic family is missing.
fn fonts() -> Database {
    let mut fonts = Database::new();
    fonts.load_system_fonts();
    fonts.load_font_data(INTER_VARIABLE.to_vec());
    let last = fonts.faces().last().and_then(|face| face.families.first());
    let inter = last.map_or(String::new(), |(name, _)| name.clone());
    let lacks = |family: Family<'_>| {
        fonts
            .query(&Query {
                families: &[family],
                ..Query::default()
            })
            .is_none()
    };
    let [lacks_serif, lacks_sans] = [Family::Serif, Family::SansSerif].map(lacks);
    if lacks_serif {
        fonts.set_serif_family(&inter);
    }
    if lacks_sans {
        fonts.set_sans_serif_family(&inter);
    }
    fonts
}
