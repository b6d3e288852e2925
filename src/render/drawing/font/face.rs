//! One font at one weight, ready to shape and to outline.

use std::sync::{Arc, Mutex, PoisonError};

use harfrust::{GlyphBuffer, ShapeOptions, ShaperData, ShaperInstance, UnicodeBuffer};
use rustc_hash::FxHashMap;
use skrifa::{
    FontRef, GlyphId, MetadataProvider, Tag,
    charmap::Charmap,
    instance::{Location, Size},
    outline::{DrawSettings, OutlinePen},
    raw::TableProvider,
};
use tiny_skia::{Path, PathBuilder};

const WEIGHT_AXIS: Tag = Tag::new(b"wght");

/// The regular and the bold of a family. Fonts stay loaded until the program ends.
#[derive(Clone, Copy)]
pub struct Typeface {
    pub family: &'static str,
    pub regular: &'static Face,
    pub bold: &'static Face,
}

impl Typeface {
    pub fn face(self, is_bold: bool) -> &'static Face {
        if is_bold { self.bold } else { self.regular }
    }
}

impl PartialEq for Typeface {
    fn eq(&self, other: &Self) -> bool {
        self.regular.key() == other.regular.key()
    }
}

pub struct Face {
    /// The whole file, which may be a collection.
    pub data: &'static [u8],
    /// The font's place in its collection.
    pub index: u32,
    /// The setting of the weight axis, if the font has one.
    pub weight: Option<f32>,
    pub units_per_em: f32,
    font: FontRef<'static>,
    charmap: Charmap<'static>,
    location: Location,
    shaper_data: ShaperData,
    instance: ShaperInstance,
    outlines: Mutex<FxHashMap<u32, Option<Arc<Path>>>>,
}

/// Whether the font is made of outlines, and not of pictures as most emoji fonts are.
pub fn has_outlines(font: &FontRef<'_>) -> bool {
    let has_pictures = font.sbix().is_ok() || font.cbdt().is_ok();
    font.outline_glyphs().format().is_some() && !has_pictures
}

/// A colour emoji is made of layers, which we do not draw, and often has no outline of its own.
pub fn can_draw(font: &FontRef<'_>, glyph: GlyphId) -> bool {
    let has_own_outline = || {
        let mut pen = Pen(PathBuilder::new());
        let outline = font.outline_glyphs().get(glyph);
        let drawn = outline.map(|outline| outline.draw(Size::unscaled(), &mut pen));
        drawn.is_some() && !pen.0.is_empty()
    };
    glyph != GlyphId::NOTDEF && (font.color_glyphs().get(glyph).is_none() || has_own_outline())
}

impl Face {
    /// `weight` matters only to a variable font.
    pub fn load(data: &'static [u8], index: u32, weight: f32) -> Option<&'static Self> {
        let font = FontRef::from_index(data, index).ok().filter(has_outlines)?;
        let units_per_em = font.head().ok()?.units_per_em();
        if units_per_em == 0 {
            return None;
        }
        let axis = font.axes().get_by_tag(WEIGHT_AXIS);
        let location = font.axes().location([(WEIGHT_AXIS, weight)]);
        Some(Box::leak(Box::new(Self {
            data,
            index,
            weight: axis.map(|axis| weight.max(axis.min_value()).min(axis.max_value())),
            units_per_em: f32::from(units_per_em),
            charmap: font.charmap(),
            shaper_data: ShaperData::new(&font),
            instance: ShaperInstance::from_coords(&font, location.coords().iter().copied()),
            location,
            outlines: Mutex::default(),
            font,
        })))
    }

    /// Tells this face from every other.
    pub fn key(&'static self) -> usize {
        std::ptr::from_ref(self).addr()
    }

    pub fn has(&self, symbol: char) -> bool {
        let glyph = self.charmap.map(symbol);
        glyph.is_some_and(|glyph| can_draw(&self.font, glyph))
    }

    /// Whether the font's licence bits say "restricted", with no more permissive bit beside that.
    pub fn forbids_embedding(&self) -> bool {
        const USAGE_BITS: u16 = 0xf;
        const RESTRICTED: u16 = 2;
        let table = self.font.os2();
        table.is_ok_and(|table| table.fs_type() & USAGE_BITS == RESTRICTED)
    }

    /// Whether the shaper finds glyphs for a letter and its marks, which it may compose or take apart.
    pub fn can_shape(&self, cluster: &str) -> bool {
        let mut buffer = UnicodeBuffer::new();
        buffer.push_str(cluster);
        buffer.guess_segment_properties();
        let shaped = self.shape(buffer);
        let mut infos = shaped.glyph_infos().iter();
        infos.all(|info| can_draw(&self.font, GlyphId::new(info.glyph_id)))
    }

    pub fn shape(&self, buffer: UnicodeBuffer) -> GlyphBuffer {
        self.shaper_data
            .shaper(&self.font)
            .instance(Some(&self.instance))
            .build()
            .shape(buffer, ShapeOptions::new())
    }

    /// The glyph in font units, with y pointing down. A blank glyph has no outline.
    pub fn outline(&self, glyph: u32) -> Option<Arc<Path>> {
        let draw = || {
            let mut pen = Pen(PathBuilder::new());
            let settings = DrawSettings::unhinted(Size::unscaled(), &self.location);
            let outline = self.font.outline_glyphs().get(GlyphId::new(glyph))?;
            outline.draw(settings, &mut pen).ok()?;
            pen.0.finish().map(Arc::new)
        };
        let mut outlines = self.outlines.lock().unwrap_or_else(PoisonError::into_inner);
        outlines.entry(glyph).or_insert_with(draw).clone()
    }
}

/// Turns a font's upward y over.
struct Pen(PathBuilder);

impl OutlinePen for Pen {
    fn move_to(&mut self, x: f32, y: f32) {
        self.0.move_to(x, -y);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.0.line_to(x, -y);
    }

    fn quad_to(&mut self, cx: f32, cy: f32, x: f32, y: f32) {
        self.0.quad_to(cx, -cy, x, -y);
    }

    fn curve_to(&mut self, ax: f32, ay: f32, bx: f32, by: f32, x: f32, y: f32) {
        self.0.cubic_to(ax, -ay, bx, -by, x, -y);
    }

    fn close(&mut self) {
        self.0.close();
    }
}
