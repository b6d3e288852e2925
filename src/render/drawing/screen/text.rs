//! Text on screen. egui sets what it can; other fonts and directions become a mesh of our own pixels.

use std::cell::RefCell;

use egui::{Color32, FontId, Mesh, Painter, Pos2, Rect, pos2, vec2};
use rustc_hash::FxHashMap;

use super::fonts::family;
use crate::render::drawing::{
    font::{self, GlyphRun, Stamp, StampKey},
    shapes::TextStyle,
};

/// Spans that are remembered before the cache starts over.
const CACHED_SPANS: usize = 500_000;

/// Pixels side by side that the text covers equally, placed from its anchor.
struct Span {
    pixels: Rect,
    coverage: u8,
}

#[derive(Default)]
struct Cache {
    lines: FxHashMap<StampKey, Vec<Span>>,
    spans: usize,
}

thread_local! {
    static CACHE: RefCell<Cache> = RefCell::default();
}

pub fn paint(painter: &Painter, at: Pos2, text: &str, style: TextStyle) {
    let is_plain = |run: &GlyphRun| !run.is_right_to_left && font::is_at_hand(run.typeface);
    let has_plain_runs = || font::layout(text, style.bold).runs.iter().all(is_plain);
    // egui centres a line by its font's own measures, which agree with the exports only for ours.
    if font::chosen().is_none() && (text.is_ascii() || has_plain_runs()) {
        paint_galley(painter, at, text, style);
    } else {
        paint_mesh(painter, at, text, style);
    }
}

fn paint_galley(painter: &Painter, at: Pos2, text: &str, style: TextStyle) {
    // Whole sizes only: each new size costs room in egui's glyph atlas.
    let font = FontId::new(style.size.floor().max(1.0), family(style.bold));
    let galley = painter.layout_no_wrap(text.to_owned(), font, style.color.into());
    let corner = at - vec2(style.align.share(), 0.5) * galley.size();
    painter.galley(corner, galley, style.color.into());
}

fn paint_mesh(painter: &Painter, at: Pos2, text: &str, style: TextStyle) {
    let density = painter.pixels_per_point();
    let anchor = (vec2(at.x, style.baseline(at.y)) * density).round();
    let in_pixels = TextStyle {
        size: style.size * density,
        ..style
    };
    let color = Color32::from(style.color);
    let mut mesh = Mesh::default();
    CACHE.with_borrow_mut(|cache| {
        for span in cache.spans_of(text, in_pixels) {
            let shade = color.gamma_multiply_u8(span.coverage);
            mesh.add_colored_rect(span.pixels.translate(anchor) / density, shade);
        }
    });
    painter.add(mesh);
}

impl Cache {
    fn spans_of(&mut self, text: &str, style: TextStyle) -> &[Span] {
        if self.spans > CACHED_SPANS {
            *self = Self::default();
        }
        let key = StampKey::of(text, style);
        self.lines.entry(key).or_insert_with(|| {
            let stamp = Stamp::of(text, style);
            let spans = stamp.as_ref().map(spans).unwrap_or_default();
            self.spans += 1 + spans.len();
            spans
        })
    }
}

fn spans(stamp: &Stamp) -> Vec<Span> {
    let mut spans = Vec::new();
    for (row, y) in stamp.rows().zip(stamp.top..) {
        let mut x = stamp.left as f32;
        for equal in row.chunk_by(u8::eq) {
            let length = equal.len() as f32;
            if equal[0] > 0 {
                spans.push(Span {
                    pixels: Rect::from_min_size(pos2(x, y as f32), vec2(length, 1.0)),
                    coverage: equal[0],
                });
            }
            x += length;
        }
    }
    spans
}
