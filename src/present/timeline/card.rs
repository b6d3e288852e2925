//! Centred lines on a plate.

use super::typeset::Line;
use crate::render::drawing::{Align, Drawing, Palette, Point, Rect, Rgba, TextStyle, font};

/// Lengths are in hundredths of a frame's height, as [`unit`] gives them.
const CORNER: f32 = 1.6;
const SIDE_PADDING: f32 = 3.0;
const PADDING: f32 = 1.5;
/// The least room between a card and the frame's side, and the room between one and its top or bottom.
const SIDE_MARGIN: f32 = 4.0;
const END_MARGIN: f32 = 2.5;
const LEADING: f32 = 1.25;
/// Long text is tried at each of these sizes, and gets more lines only at the last.
const SCALES: [f32; 3] = [1.0, 0.85, 0.7];
/// No card covers more of the frame's height.
const TALLEST: f32 = 0.6;

/// A hundredth of the height of a frame of the usual shape.
pub fn unit(frame: Rect) -> f32 {
    /// A narrow frame counts as this much as high as it is wide.
    const NARROW: f32 = 0.8;
    const WIDE: f32 = 0.62;
    let share = if frame.height > frame.width {
        NARROW
    } else {
        WIDE
    };
    frame.height.min(frame.width * share) / 100.0
}

pub fn backing(drawing: &mut Drawing, plate: Rect, unit: f32, palette: &Palette, opacity: f32) {
    drawing.fill(plate, CORNER * unit, palette.surface.faded(opacity));
}

/// Text in one style, and the lines that it should take.
#[derive(Clone, Copy)]
pub struct Paragraph<'a> {
    pub text: &'a str,
    pub style: TextStyle,
    pub lines: usize,
}

pub struct Card {
    /// Each with its height.
    lines: Vec<(Line, f32)>,
    unit: f32,
    opacity: f32,
    /// Whether some text found no room.
    pub is_cut: bool,
}

impl Card {
    pub fn new(paragraphs: &[Paragraph<'_>], frame: Rect, opacity: f32) -> Self {
        let unit = unit(frame);
        let room = frame.width - 2.0 * (SIDE_MARGIN + SIDE_PADDING) * unit;
        let mut card = Self::of_lines(Vec::new(), unit);
        card.opacity = opacity;
        for paragraph in paragraphs.iter().filter(|_| opacity > 0.0) {
            let styled = |scale: f32| TextStyle {
                size: paragraph.style.size * scale,
                color: paragraph.style.color.faded(opacity),
                ..paragraph.style
            };
            let smallest = styled(SCALES[SCALES.len() - 1]);
            let height = TALLEST * frame.height / paragraphs.len() as f32;
            let most = ((height / (smallest.size * LEADING)) as usize).max(1);
            // An upright frame has height to spare.
            let is_upright = frame.height > frame.width;
            let wanted = paragraph.lines * if is_upright { 2 } else { 1 };
            let wrapped = |style: TextStyle| font::wrap(paragraph.text, style, room, most + 1);
            let is_short = |&style: &TextStyle| wrapped(style).len() <= wanted;
            let mut styles = SCALES.map(styled).into_iter();
            let style = styles.find(is_short).unwrap_or(smallest);
            let mut texts = wrapped(style);
            if texts.len() > most {
                card.is_cut = true;
                texts = font::wrap(paragraph.text, style, room, most);
            } else if !paragraph.text.contains('\n') {
                texts = balanced(paragraph.text, style, room, texts);
            }
            let set = |text: &String| (Line::of(text, style), style.size * LEADING);
            card.lines.extend(texts.iter().map(set));
        }
        card
    }

    /// A few lines for a reader at the window, in a plain size.
    pub fn small(text: &str, style: TextStyle, frame: Rect) -> Self {
        const MOST_LINES: usize = 6;
        const UNITS_PER_SIZE: f32 = 3.6;
        let unit = style.size / UNITS_PER_SIZE;
        let room = frame.width - 2.0 * (SIDE_MARGIN + SIDE_PADDING) * unit;
        let lines = font::wrap(text, style, room, MOST_LINES);
        let set = |line: &String| (Line::of(line, style), style.size);
        Self::of_lines(lines.iter().map(set).collect(), unit)
    }

    /// Lines that are already set, each with its font size.
    pub fn of_lines(lines: Vec<(Line, f32)>, unit: f32) -> Self {
        let spaced = |(line, size): (Line, f32)| (line, size * LEADING);
        let lines = lines.into_iter().map(spaced).collect();
        Self {
            lines,
            unit,
            opacity: 1.0,
            is_cut: false,
        }
    }

    pub fn width(&self) -> f32 {
        let widths = self.lines.iter().map(|(line, _)| line.width);
        widths.fold(0.0, f32::max) + 2.0 * SIDE_PADDING * self.unit
    }

    pub fn height(&self) -> f32 {
        self.lines.iter().map(|(_, height)| height).sum::<f32>() + 2.0 * PADDING * self.unit
    }

    pub fn draw_at_top(&self, drawing: &mut Drawing, frame: Rect, fill: Rgba) {
        let top = frame.y + END_MARGIN * self.unit;
        self.draw(drawing, Point::new(frame.center().x, top), fill);
    }

    pub fn draw_at_bottom(&self, drawing: &mut Drawing, frame: Rect, fill: Rgba) {
        let top = frame.bottom() - END_MARGIN * self.unit - self.height();
        self.draw(drawing, Point::new(frame.center().x, top), fill);
    }

    /// `top` is the middle of the plate's upper edge.
    pub fn draw(&self, drawing: &mut Drawing, top: Point, fill: Rgba) {
        if self.lines.is_empty() {
            return;
        }
        let width = self.width();
        let plate = Rect::new(top.x - width / 2.0, top.y, width, self.height());
        drawing.fill(plate, CORNER * self.unit, fill.faded(self.opacity));
        let mut y = top.y + PADDING * self.unit;
        for (line, height) in &self.lines {
            line.draw(drawing, Point::new(top.x, y + height / 2.0), Align::Middle);
            y += height;
        }
    }
}

/// Breaks `text` into as many lines as `lines`, but of more even length, so that the last is not a single word.
fn balanced(text: &str, style: TextStyle, room: f32, lines: Vec<String>) -> Vec<String> {
    const SLACK: f32 = 1.12;
    if lines.len() < 2 {
        return lines;
    }
    let total: f32 = lines.iter().map(|line| font::width(line, style)).sum();
    let narrower = (SLACK * total / lines.len() as f32).min(room);
    let even = font::wrap(text, style, narrower, lines.len() + 1);
    if even.len() == lines.len() {
        even
    } else {
        lines
    }
}
