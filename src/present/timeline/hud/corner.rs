//! The plate in the upper corner: the tick, the phase, and on a road with units the seconds and the metres.

use emath::vec2;

use super::{HEADER_TEXT, Hud, MARGIN, PADDING, TITLE_HEIGHT};
use crate::present::timeline::card::{backing, unit};
use crate::render::drawing::{Align, Drawing, Point, Rect, Rgba, TextStyle, font};
use crate::scene::planned::telling;
use crate::support::words::grouped;

/// Lengths are in hundredths of a frame's height. First the size of the line under the tick, and the height that it adds.
const SECOND_LINE: (f32, f32) = (3.1, 4.4);
/// The size of each further line, and the height that it adds.
const FURTHER_LINE: (f32, f32) = (2.6, 3.3);
/// The height of the middle of the line under the tick.
const SECOND_MIDDLE: f32 = 9.4;

impl Hud<'_> {
    pub(super) fn counter_text(&self, tick: u32) -> String {
        format!(
            "Tick {} of {}",
            grouped(tick),
            grouped(self.planned.ticks())
        )
    }

    /// The lines under the tick, each with its size and its height. A lesson names the phases in its own sentences.
    fn counter_lines(&self) -> Vec<(String, (f32, f32))> {
        let mut lines = telling::readings(self.planned, &self.moment.drive);
        let has_phases = lines.is_empty() || self.planned.longest().has_phases();
        if has_phases && !self.moment.is_lesson() {
            lines.insert(0, telling::phases(self.planned, self.snapshots));
        }
        let settings = [SECOND_LINE]
            .into_iter()
            .chain(std::iter::repeat(FURTHER_LINE));
        lines.into_iter().zip(settings).collect()
    }

    /// The plate has room for the widest digits, so that its width seldom changes.
    pub(super) fn counter_plate(&self) -> Rect {
        let unit = unit(self.frame);
        let widest = |text: &str, style: TextStyle| {
            font::width(
                &text.replace(|symbol: char| symbol.is_ascii_digit(), "4"),
                style,
            )
        };
        let counter = widest(
            &self.counter_text(self.planned.ticks()),
            self.style(HEADER_TEXT, Rgba::WHITE).bold(),
        );
        let lines = self.counter_lines();
        let widths = lines
            .iter()
            .map(|(text, (size, _))| widest(text, self.style(*size, Rgba::WHITE)));
        let width = widths.fold(counter, f32::max) + 2.0 * PADDING * unit;
        let height = TITLE_HEIGHT + lines.iter().map(|(_, (_, height))| height).sum::<f32>();
        Rect::new(
            self.header_end() - MARGIN * unit - width,
            self.frame.y + MARGIN * unit,
            width,
            height * unit,
        )
    }

    pub(super) fn counter(&self, drawing: &mut Drawing, opacity: f32) {
        let (unit, palette, plate) = (unit(self.frame), self.palette(), self.counter_plate());
        let left = Point::new(plate.x + PADDING * unit, plate.y);
        let style = |size: f32| {
            self.style(size, palette.ink.faded(opacity))
                .aligned(Align::Start)
        };
        backing(drawing, plate, unit, palette, opacity);
        drawing.text(
            left + vec2(0.0, TITLE_HEIGHT / 2.0 * unit),
            self.counter_text(self.tick()),
            style(HEADER_TEXT).bold(),
        );
        for ((text, (size, _)), number) in self.counter_lines().into_iter().zip(0u8..) {
            let gap = if number > 0 {
                (SECOND_LINE.0 - FURTHER_LINE.0) / 2.0
            } else {
                0.0
            };
            let down = SECOND_MIDDLE + gap + f32::from(number) * FURTHER_LINE.1;
            drawing.text(left + vec2(0.0, down * unit), text, style(size));
        }
    }
}
