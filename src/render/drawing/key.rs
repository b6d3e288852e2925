//! The legend under a road's figure: which way the traffic runs, and what its colours stand for.

use std::collections::BTreeMap;

use super::{
    board::marker,
    figure::{FigureStyle, GAP, SMALL_LINE, TEXT},
    font,
    livery::{Livery, Symbol},
    palette::Palette,
    shapes::{Align, Drawing, Point, Rect, TextStyle},
};
use crate::scene::planned::{PlannedScene, signs};

/// The side of a marker's or a tint's place, in the figure's pixels.
const SAMPLE: f32 = 1.3 * TEXT;
/// The width of a path.
pub(super) const CURVE_LINE: f32 = 1.8;
/// A dash and its gap, in the line at which a plan has what it needs.
pub(super) const NEED_DASH: [f32; 2] = [3.0, 2.5];
/// How strongly the sample of a lane's tint shows.
const TINT: f32 = 0.3;

enum Sample {
    Nothing,
    Vehicle(Livery),
    Lanes(Livery),
    /// The line at which a plan has what it needs.
    Dashes,
}

pub(super) struct FigureKey {
    /// Each with its place from the key's upper left corner.
    entries: Vec<(Point, Sample, String)>,
    palette: &'static Palette,
    pub height: f32,
}

impl FigureKey {
    /// The key in lines of no more than `width` pixels. `with_lanes`, it is for a strip, whose lanes are tinted.
    pub fn new(planned: &PlannedScene, style: FigureStyle, width: f32, with_lanes: bool) -> Self {
        let (board, palette) = (&planned.board, Palette::of(planned.scene.view.theme));
        let vehicles = 0..board.vehicles().len();
        let looks: BTreeMap<_, usize> = vehicles
            .map(|index| {
                (
                    (
                        Palette::stands_out(board, index),
                        board.vehicles()[index].color,
                    ),
                    index,
                )
            })
            .collect();
        let mut samples = vec![(Sample::Nothing, "Traffic runs →".to_owned())];
        for ((stands_out, color), vehicle) in looks {
            let name = if stands_out {
                "must change lane".to_owned()
            } else {
                board.plain_name(color)
            };
            if samples.iter().all(|(_, other)| *other != name) {
                let livery = palette.livery_at_start(board, vehicle);
                samples.push((Sample::Vehicle(livery), name));
                let settled = Sample::Vehicle(Livery {
                    symbol: Symbol::Blank,
                    ..livery
                });
                samples.extend(
                    (stands_out && with_lanes).then(|| (settled, "has changed".to_owned())),
                );
            }
        }
        samples.extend(
            board
                .fixed()
                .first()
                .map(|_| (Sample::Vehicle(Livery::FIXED), "takes no part".to_owned())),
        );
        samples.extend(
            board
                .goal()
                .shown_entries()
                .next()
                .filter(|_| !with_lanes)
                .map(|_| (Sample::Dashes, "needed".to_owned())),
        );
        let mut signs = signs(board);
        signs.dedup_by_key(|sign| sign.entry);
        let lanes = signs.into_iter().filter(|_| with_lanes);
        samples.extend(lanes.map(|sign| {
            (
                Sample::Lanes(palette.sign(board, sign.color)),
                sign.notice(),
            )
        }));
        // Without the result under it, nothing else says what the seconds and the metres rest on.
        let units = planned.scene.units_in_force().filter(|_| style.is_bare);
        samples.extend(units.map(|units| {
            (
                Sample::Nothing,
                format!("{}, headway {}", units.speed, units.headway_text()),
            )
        }));

        let style = TextStyle::new(TEXT, palette.ink);
        let mut at = Point::new(0.0, SMALL_LINE / 2.0);
        let mut entries = Vec::new();
        for (sample, text) in samples {
            let indent = if matches!(sample, Sample::Nothing) {
                0.0
            } else {
                SAMPLE
            };
            let text = font::wrap(&text, style, width - indent, 1).concat();
            let length = indent + font::width(&text, style);
            if at.x > 0.0 && at.x + length > width {
                at = Point::new(0.0, at.y + SMALL_LINE);
            }
            entries.push((at, sample, text));
            at.x += length + GAP;
        }
        Self {
            entries,
            palette,
            height: at.y + SMALL_LINE / 2.0,
        }
    }

    pub fn draw(&self, drawing: &mut Drawing, corner: Point) {
        let style = TextStyle::new(TEXT, self.palette.ink).aligned(Align::Start);
        for (place, sample, text) in &self.entries {
            let mut at = corner + place.to_vec2();
            let middle = Point::new(at.x + TEXT / 2.0, at.y);
            match *sample {
                Sample::Nothing => at.x -= SAMPLE,
                Sample::Vehicle(livery) => {
                    let mut upright = Drawing::default();
                    marker(
                        &mut upright,
                        Point::new(middle.y, -middle.x),
                        SAMPLE,
                        livery,
                    );
                    // The traffic runs to the right, so a vehicle's own right is down.
                    upright.turn();
                    drawing.shapes.append(&mut upright.shapes);
                }
                Sample::Dashes => {
                    let ends =
                        [-TEXT, TEXT].map(|down| Point::new(middle.x, middle.y + down / 2.0));
                    drawing.dashed(&ends, CURVE_LINE, self.palette.ink, NEED_DASH);
                }
                Sample::Lanes(look) => {
                    drawing.fill(
                        Rect::around(middle, TEXT, TEXT),
                        0.0,
                        self.palette.surface.mixed(look.ink(), TINT),
                    );
                }
            }
            drawing.text(Point::new(at.x + SAMPLE, at.y), text, style);
        }
    }
}
