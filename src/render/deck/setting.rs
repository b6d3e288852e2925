//! Where the parts of a text page go, and how large its type can be. Lengths are the deck's pixels.

use super::TextPage;
use crate::render::drawing::{Rect, Rgba, TextStyle, font, image::ImageFile};

/// The height of a line, in font sizes.
pub const LEADING: f32 = 1.2;
/// The room after each bulleted line, and that for its bullet, in font sizes.
pub const LINE_GAP: f32 = 0.55;
pub const INDENT: f32 = 1.1;

/// Sizes, from here to `BELOW_BAR`, are in hundredths of a page's height, as [`unit`] gives them.
const TITLE_SIZE: f32 = 7.6;
const COVER_TITLE_SIZE: f32 = 9.6;
const LINE_SIZE: f32 = 4.8;
const BAR_WIDTH: f32 = 14.0;
const BAR_HEIGHT: f32 = 0.9;
const ABOVE_BAR: f32 = 2.4;
const BELOW_BAR: f32 = 5.0;

/// The margin at each side, as a share of the page's width.
const SIDE_MARGIN: f32 = 0.075;
/// The margin at the top and at the bottom, as a share of the page's height.
const MARGIN: f32 = 0.06;
/// How far down the bar under a title stands, as a share of the page's height.
const BAR_PLACE: f32 = 0.26;
/// How far down the bar on a cover stands, as a share of the page's height.
const COVER_BAR_PLACE: f32 = 0.53;
/// The share of their room that the lines keep beside a picture.
const BESIDE_SHARE: f32 = 0.5;
/// The share of their room that the lines keep above a picture.
const ABOVE_SHARE: f32 = 0.42;
/// The gap between the lines and a picture, as a share of the room that the lines would have alone.
const PICTURE_GAP: f32 = 0.03;
/// A picture that is wider than this many times its height goes under the lines.
const WIDEST_BESIDE: f32 = 2.2;
/// A narrow page counts as this much as high as it is wide.
const NARROW: f32 = 0.7;

/// Type shrinks by this factor until it fits, but no more often than this.
const SHRINKING: f32 = 0.93;
const MOST_SHRINKINGS: i32 = 30;
/// The share of the width that is counted on, as the reader's font may be wider than ours.
const SURE_WIDTH: f32 = 0.96;

/// A logo's greatest width and height, and its distance from the page's edges, in hundredths of a page's height.
const LOGO_WIDTH: f32 = 22.0;
const LOGO_HEIGHT: f32 = 12.0;
const LOGO_MARGIN: f32 = 3.0;

fn unit(page: Rect) -> f32 {
    page.height.min(NARROW * page.width) / 100.0
}

/// The top right corner, which is the same on slides of text and of scenes.
pub fn logo_place(page: Rect, logo: &ImageFile) -> Rect {
    let unit = unit(page);
    let width = unit * LOGO_WIDTH.min(LOGO_HEIGHT * logo.aspect());
    let margin = LOGO_MARGIN * unit;
    Rect::new(
        page.right() - margin - width,
        page.y + margin,
        width,
        width / logo.aspect(),
    )
}

#[derive(Clone, Copy)]
pub struct Setting {
    /// The title stands on the bottom of its box, and the lines hang from the top of theirs.
    pub title: Rect,
    pub bar: Rect,
    pub lines: Rect,
    pub picture: Rect,
    pub title_size: f32,
    pub line_size: f32,
}

impl Setting {
    /// For text that is short enough.
    pub fn usual(size: (u32, u32), is_cover: bool) -> Self {
        let page = Rect::new(0.0, 0.0, size.0 as f32, size.1 as f32);
        let unit = unit(page);
        let side = SIDE_MARGIN * page.width;
        let inside = page.inset(side, MARGIN * page.height, side, MARGIN * page.height);
        let bar_width = BAR_WIDTH * unit;
        let (bar_x, bar_place, title_size) = if is_cover {
            let centred = (page.width - bar_width) / 2.0;
            (centred, COVER_BAR_PLACE, COVER_TITLE_SIZE)
        } else {
            (inside.x, BAR_PLACE, TITLE_SIZE)
        };
        let bar = Rect::new(bar_x, page.height * bar_place, bar_width, BAR_HEIGHT * unit);
        Self {
            picture: Rect::default(),
            title: inside.inset(0.0, 0.0, 0.0, inside.bottom() - bar.y + ABOVE_BAR * unit),
            bar,
            lines: inside.inset(0.0, bar.bottom() + BELOW_BAR * unit - inside.y, 0.0, 0.0),
            title_size: unit * title_size,
            line_size: unit * LINE_SIZE,
        }
    }

    /// With type small enough for all of the text, and the bar under the title's start.
    pub fn fitted(size: (u32, u32), page: &TextPage) -> Self {
        let TextPage { title, lines, .. } = page;
        let mut setting = Self::usual(size, page.is_cover);
        if let Some(logo) = &page.logo {
            let logo = logo_place(Rect::new(0.0, 0.0, size.0 as f32, size.1 as f32), logo);
            let title = setting.title;
            // A cover's title stays centred, so it gives way downwards.
            setting.title = match page.is_cover {
                true => title.inset(0.0, (logo.bottom() + logo.y - title.y).max(0.0), 0.0, 0.0),
                false => title.inset(0.0, 0.0, (title.right() - logo.x + logo.y).max(0.0), 0.0),
            };
        }
        if let Some(picture) = &page.picture {
            let room = setting.make_room(size, page, picture.aspect());
            setting.picture = room.fitting(picture.aspect());
        }
        let style = |size: f32| TextStyle::new(size, Rgba::WHITE);
        setting.title_size = largest(setting.title_size, |size| {
            height(title, style(size).bold(), setting.title) <= setting.title.height
        });
        setting.line_size = largest(setting.line_size, |size| {
            let room = setting.lines.inset(INDENT * size, 0.0, 0.0, 0.0);
            let spaced = |line: &String| height(line, style(size), room) + LINE_GAP * size;
            lines.iter().map(spaced).sum::<f32>() - LINE_GAP * size <= room.height
        });
        if font::is_right_to_left(title) && !page.is_cover {
            setting.bar.x = size.0 as f32 - setting.bar.right();
        }
        setting
    }

    /// The page's picture and its logo, each with its place and its description.
    pub fn images(
        self,
        size: (u32, u32),
        page: &TextPage,
    ) -> impl Iterator<Item = (Rect, &str, &ImageFile)> {
        let whole = Rect::new(0.0, 0.0, size.0 as f32, size.1 as f32);
        let picture = page
            .picture
            .as_deref()
            .map(|picture| (self.picture, page.title.as_str(), picture));
        picture.into_iter().chain(
            page.logo
                .as_deref()
                .map(|logo| (logo_place(whole, logo), "Logo", logo)),
        )
    }

    /// Moves the words aside for a picture, and gives the room.
    fn make_room(&mut self, size: (u32, u32), page: &TextPage, aspect: f32) -> Rect {
        let all = self.lines;
        if page.lines.is_empty() && page.title.is_empty() {
            self.bar.width = 0.0;
            Rect::new(0.0, 0.0, size.0 as f32, size.1 as f32)
        } else if page.lines.is_empty() {
            all
        } else if aspect > WIDEST_BESIDE || all.height > all.width {
            self.lines.height *= ABOVE_SHARE;
            all.inset(0.0, (ABOVE_SHARE + PICTURE_GAP) * all.height, 0.0, 0.0)
        } else {
            self.lines.width *= BESIDE_SHARE;
            let mut top = all.y;
            if page.is_cover {
                self.title.width = self.lines.width;
                self.bar.x = self.lines.center().x - self.bar.width / 2.0;
                top = self.title.y;
            }
            let left = (BESIDE_SHARE + PICTURE_GAP) * all.width;
            all.inset(left, top - all.y, 0.0, 0.0)
        }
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
    let width = SURE_WIDTH * room.width;
    let rows = |line: &str| font::wrap(line, style, width, too_many).len().max(1);
    let count: usize = text.lines().take(too_many).map(rows).sum();
    count.max(1) as f32 * line_height
}
