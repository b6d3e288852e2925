//! One line of text as glyphs from left to right, which every back end draws alike.

use std::{cell::RefCell, ops::Range, rc::Rc};

use harfrust::{Direction, Script, UnicodeBuffer, script};
use rustc_hash::{FxHashMap, FxHashSet};
use tiny_skia::{Path, PathBuilder, Transform};
use unicode_bidi::ParagraphBidiInfo;
use unicode_segmentation::UnicodeSegmentation;

use super::{
    catalog::Han,
    face::Typeface,
    library::{covering, is_at_hand, needs_glyph, primary},
};
use crate::render::drawing::shapes::TextStyle;

/// Bytes of text whose layouts a thread remembers before it starts over.
const REMEMBERED_BYTES: usize = 200_000;

/// Lengths are in font sizes, from the left end of the baseline, with y pointing down.
pub struct ShapedLine {
    /// From left to right.
    pub runs: Vec<GlyphRun>,
    pub width: f32,
}

/// Glyphs of one typeface, script and direction.
pub struct GlyphRun {
    pub typeface: Typeface,
    pub is_right_to_left: bool,
    /// From left to right.
    pub glyphs: Vec<Glyph>,
}

pub struct Glyph {
    pub id: u32,
    pub x: f32,
    pub y: f32,
    pub advance: f32,
    /// The bytes of the line that it stands for, alone or with its neighbours.
    pub bytes: Range<usize>,
}

#[derive(Default)]
struct LayoutCache {
    /// Regular, then bold.
    layouts: [FxHashMap<String, Rc<ShapedLine>>; 2],
    bytes: usize,
}

thread_local! {
    static MEMORY: RefCell<LayoutCache> = RefCell::default();
}

pub fn layout(text: &str, is_bold: bool) -> Rc<ShapedLine> {
    MEMORY.with_borrow_mut(|memory| {
        if let Some(known) = memory.layouts[usize::from(is_bold)].get(text) {
            return Rc::clone(known);
        }
        if memory.bytes > REMEMBERED_BYTES {
            *memory = LayoutCache::default();
        }
        let layout = Rc::new(ShapedLine::of(text, is_bold));
        memory.bytes += text.len();
        memory.layouts[usize::from(is_bold)].insert(text.to_owned(), Rc::clone(&layout));
        layout
    })
}

pub fn width(text: &str, style: TextStyle) -> f32 {
    layout(text, style.bold).width * style.size
}

/// The text's outline, with its anchor on the baseline at the origin. Blank text has none.
pub fn outline(text: &str, style: TextStyle) -> Option<Path> {
    let layout = layout(text, style.bold);
    let left = -layout.width * style.align.share();
    let mut path = PathBuilder::new();
    for run in &layout.runs {
        let face = run.typeface.face(style.bold);
        let scale = style.size / face.units_per_em;
        for glyph in &run.glyphs {
            let place = Transform::from_scale(scale, scale)
                .post_translate((left + glyph.x) * style.size, glyph.y * style.size);
            let outline = face.outline(glyph.id);
            if let Some(placed) = outline.and_then(|outline| Path::clone(&outline).transform(place))
            {
                path.push_path(&placed);
            }
        }
    }
    path.finish()
}

/// Whether the first letter that has a direction is written from right to left.
pub fn is_right_to_left(text: &str) -> bool {
    !text.is_ascii() && unicode_bidi::get_base_direction_full(text) == unicode_bidi::Direction::Rtl
}

/// The characters of `text` that no font has, each once, in the order in which they appear.
pub fn missing(text: &str) -> Vec<char> {
    let han = Han::of(text);
    let mut seen: FxHashSet<char> = FxHashSet::default();
    text.graphemes(true)
        .filter(|cluster| covering(cluster, han).is_none())
        .flat_map(str::chars)
        .filter(|&symbol| seen.insert(symbol))
        .filter(|symbol| covering(symbol.encode_utf8(&mut [0; 4]), han).is_none())
        .collect()
}

/// The system's typefaces that `text` needs, each once.
pub fn borrowed(text: &str) -> Vec<Typeface> {
    let mut typefaces: Vec<Typeface> = Vec::new();
    for run in &layout(text, false).runs {
        if !is_at_hand(run.typeface) && !typefaces.contains(&run.typeface) {
            typefaces.push(run.typeface);
        }
    }
    typefaces
}

/// A stretch of text that is shaped in one piece.
struct Item {
    bytes: Range<usize>,
    typeface: Typeface,
    /// Digits and punctuation belong to no script.
    script: Option<Script>,
}

impl ShapedLine {
    fn of(text: &str, is_bold: bool) -> Self {
        let mut layout = Self {
            runs: Vec::new(),
            width: 0.0,
        };
        let han = Han::of(text);
        for (bytes, is_right_to_left) in directions(text) {
            let mut items = items(text, bytes, han);
            if is_right_to_left {
                items.reverse();
            }
            for item in items {
                layout.add(text, &item, is_bold, is_right_to_left);
            }
        }
        layout
    }

    fn add(&mut self, text: &str, item: &Item, is_bold: bool, is_right_to_left: bool) {
        let mut buffer = UnicodeBuffer::new();
        for (at, symbol) in text[item.bytes.clone()].char_indices() {
            let is_break = symbol.is_control() || matches!(symbol, '\u{2028}' | '\u{2029}');
            let shown = if is_break { ' ' } else { symbol };
            buffer.add(shown, (item.bytes.start + at) as u32);
        }
        buffer.set_direction(if is_right_to_left {
            Direction::RightToLeft
        } else {
            Direction::LeftToRight
        });
        buffer.guess_segment_properties();
        let face = item.typeface.face(is_bold);
        let shaped = face.shape(buffer);

        let infos = shaped.glyph_infos();
        let mut starts: Vec<usize> = infos.iter().map(|info| info.cluster as usize).collect();
        starts.sort_unstable();
        let mut glyphs = Vec::with_capacity(infos.len());
        for (info, position) in infos.iter().zip(shaped.glyph_positions()) {
            let start = info.cluster as usize;
            let next_start = starts.get(starts.partition_point(|&other| other <= start));
            let advance = position.x_advance as f32 / face.units_per_em;
            glyphs.push(Glyph {
                id: info.glyph_id,
                x: self.width + position.x_offset as f32 / face.units_per_em,
                y: -position.y_offset as f32 / face.units_per_em,
                advance,
                bytes: start..next_start.copied().unwrap_or(item.bytes.end),
            });
            self.width += advance;
        }
        self.runs.push(GlyphRun {
            typeface: item.typeface,
            is_right_to_left,
            glyphs,
        });
    }
}

/// The stretches of one direction from left to right, each with whether it reads from the right.
fn directions(text: &str) -> Vec<(Range<usize>, bool)> {
    if text.is_ascii() {
        return vec![(0..text.len(), false)];
    }
    let (levels, stretches) = ParagraphBidiInfo::new(text, None).visual_runs(0..text.len());
    let directed = |bytes: Range<usize>| (bytes.clone(), levels[bytes.start].is_rtl());
    stretches.into_iter().map(directed).collect()
}

/// Cuts a stretch of one direction wherever its typeface or its script changes.
fn items(text: &str, stretch: Range<usize>, han: Han) -> Vec<Item> {
    let mut items: Vec<Item> = Vec::new();
    for (at, cluster) in text[stretch.clone()].grapheme_indices(true) {
        let start = stretch.start + at;
        let bytes = start..start + cluster.len();
        let script = script_of(cluster);
        let typeface = match items.last() {
            // A joiner acts on its neighbours only within their font.
            Some(last) if is_unseen(cluster) => last.typeface,
            _ => typeface_of(cluster, han),
        };
        match items.last_mut() {
            Some(last) if last.goes_on_with(typeface, script) => {
                last.bytes.end = bytes.end;
                last.script = last.script.or(script);
            }
            _ => items.push(Item {
                bytes,
                typeface,
                script,
            }),
        }
    }
    items
}

impl Item {
    fn goes_on_with(&self, typeface: Typeface, script: Option<Script>) -> bool {
        let scripts = self.script.zip(script);
        scripts.is_none_or(|(ours, next)| ours == next) && self.typeface == typeface
    }
}

fn is_unseen(cluster: &str) -> bool {
    !cluster.contains(|symbol: char| needs_glyph(symbol) || symbol.is_whitespace())
}

/// If no font has a letter together with its marks, the letter decides. If none has the letter, it shows as a box.
fn typeface_of(cluster: &str, han: Han) -> Typeface {
    let letter = &cluster[..cluster.ceil_char_boundary(1)];
    covering(cluster, han)
        .or_else(|| covering(letter, han))
        .unwrap_or_else(primary)
}

fn script_of(cluster: &str) -> Option<Script> {
    if cluster.is_ascii() {
        let has_letter = cluster.contains(|symbol: char| symbol.is_ascii_alphabetic());
        return has_letter.then_some(script::LATIN);
    }
    // The shaper has Unicode's table of scripts, and shares it only in this way.
    let mut buffer = UnicodeBuffer::new();
    buffer.push_str(cluster);
    buffer.guess_segment_properties();
    Some(buffer.script()).filter(|&found| found != script::UNKNOWN)
}
