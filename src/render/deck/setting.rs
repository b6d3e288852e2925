//! Where the parts of a text page go, and how large its type can be. Lengths are the deck's pixels.

use crate::render::drawing::{Rect, Rgba, TextStyle, font};

/// The height of a line, in font sizes.
pub const LEADING: f32 = 1.2;
/// The room after each bulleted line, and that for its bullet, in font sizes.
pub const LINE_GAP: f32 = 0.55;
pub const INDENT: f32 = 1.1;

/// These are in units: hundredths of the height of a page of the usual shape.
const TITLE_SIZE: f32 = 7.6;
const COVER_TITLE_SIZE: f32 = 9.6;
const LINE_SIZE: f32 = 4.8;
const BAR_WIDTH: f32 = 14.0;
const BAR_HEIGHT: f32 = 0.9;
const ABOVE_BAR: f32 = 2.4;
const BELOW_BAR: f32 = 5.0;

/// These are shares of the page's width or height.
const SIDE_MARGIN: f32 = 0.075;
const MARGIN: f32 = 0.06;
const BAR_PLACE: f32 = 0.26;
const COVER_BAR_PLACE: f32 = 0.53;
/// A narrow page counts as this much as high as it is wide.
const NARROW: f32 = 0.7;

/// Type shrinks by this factor until it fits, but no more often than this.
const SHRINKING: f32 = 0.93;
const MOST_SHRINKINGS: i32 = 30;
/// The share of the width that is counted on, as the reader's font may be wider than ours.
const SURE_WIDTH: f32 = 0.96;

#[derive(Clone, Copy)]
pub struct Setting {
    /// The title stands on the bottom of its box, and the lines hang from the top of theirs.
    pub title: Rect,
    pub bar: Rect,
    pub lines: Rect,
    pub title_size: f32,
    pub line_size: f32,
}

impl Setting {
    /// For text that is short enough.
    pub fn usual(size: (u32, u32), is_cover: bool) -> Self {
        let page = Rect::new(0.0, 0.0, size.0 as f32, size.1 as f32);
        let unit = page.height.min(NARROW * page.width) / 100.0;
        let side = SIDE_MARGIN * page.width;
        let inside = page.inset(side, MARGIN * page.height, side, MARGIN * page.height);
        let bar_width = BAR_WIDTH * unit;
        let bar = Rect::new(
            if is_cover {
                (page.width - bar_width) / 2.0
            } else {
                inside.x
            },
            page.height * if is_cover { COVER_BAR_PLACE } else { BAR_PLACE },
            bar_width,
            BAR_HEIGHT * unit,
        );
        Self {
            title: inside.inset(0.0, 0.0, 0.0, inside.bottom() - bar.y + ABOVE_BAR * unit),
            bar,
            lines: inside.inset(0.0, bar.bottom() + BELOW_BAR * unit - inside.y, 0.0, 0.0),
            title_size: unit
                * if is_cover {
                    COVER_TITLE_SIZE
                } else {
                    TITLE_SIZE
                },
            line_size: unit * LINE_SIZE,
        }
    }

    /// With type small enough for all of the text, and the bar under the title's start.
    pub fn fitted(size: (u32, u32), title: &str, lines: &[String], is_cover: bool) -> Self {
        let mut setting = Self::usual(size, is_cover);
        let style = |size: f32| TextStyle::new(size, Rgba::WHITE);
        setting.title_size = largest(setting.title_size, |size| {
            height(title, style(size).bold(), setting.title) <= setting.title.height
        });
        setting.line_size = largest(setting.line_size, |size| {
            let room = setting.lines.inset(INDENT * size, 0.0, 0.0, 0.0);
            let heights = lines
                .iter()
                .map(|line| height(line, style(size), room) + LINE_GAP * size);
            heights.sum::<f32>() - LINE_GAP * size <= room.height
        });
        if font::is_right_to_left(title) {
            setting.bar.x = size.0 as f32 - setting.bar.right();
        }
        setting
    }
}

fn largest(usual: f32, fits: impl Fn(f32) -> bool) -> f32 {
    let shrunk = |times: i32| usual * SHRINKING.powi(times);
    let fitting = (0..MOST_SHRINKINGS).map(shrunk).find(|&size| fits(size));
    fitting.unwrap_or_else(|| shrunk(MOST_SHRINKINGS))
}

/// The height that text takes, counted only until it is past that of its box.
fn height(text: &str, style: TextStyle, room: Rect) -> f32 {
    let line_height = LEADING * style.size;
    let too_many = (room.height / line_height) as usize + 1;
    let rows = |line: &str| {
        font::wrap(line, style, SURE_WIDTH * room.width, too_many)
            .len()
            .max(1)
    };
    let count: usize = text.lines().take(too_many).map(rows).sum();
    count.max(1) as f32 * line_height
}
