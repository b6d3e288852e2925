//! The words around a run on a screen that is too small for cards.

use super::{Hud, MARGIN};
use crate::present::timeline::{Moment, Words, banner, moment::question};
use crate::render::drawing::{Drawing, Palette, Rect};
use crate::scene::explain::{Banner, Term};
use crate::scene::planned::PlannedScene;

impl Hud<'_> {
    /// All that would be written over the view, as a heading and some sentences.
    pub fn sentences(&self) -> Vec<String> {
        let scene = &self.planned.scene;
        let counter = self.counter_text(self.tick());
        let joined = |terms: &Vec<Term>| {
            terms
                .iter()
                .map(|term| term.text.as_str())
                .collect::<String>()
        };
        match &self.moment.words {
            Words::Question { ask, .. } => vec![scene.title.clone(), question(*ask).to_owned()],
            Words::Lesson {
                text,
                banner,
                counts_ticks,
            } => match banner.with_ticks_left(self.planned.ticks() - self.tick()) {
                Banner::Formula { terms, notes } => [joined(&terms), text.clone()]
                    .into_iter()
                    .chain(notes.iter().map(joined))
                    .collect(),
                Banner::Title(title) => vec![title, text.clone()],
                Banner::Blank
                | Banner::Queue { .. }
                | Banner::Passing { .. }
                | Banner::Countdown(_) => vec![
                    if *counts_ticks {
                        counter
                    } else {
                        String::new()
                    },
                    text.clone(),
                ],
            },
            &Words::Clip { title, .. } if title > 0.0 => {
                vec![scene.title.clone(), scene.description.clone()]
            }
            &Words::Clip { start, .. } if start > 0.0 => vec![counter, self.start_note()],
            &Words::Clip { result, .. } if result > 0.0 => {
                <[String; 2]>::from(self.conflict().unwrap_or_else(|| self.result())).to_vec()
            }
            Words::Clip { .. } => vec![
                counter,
                self.planned
                    .caption_at(self.moment.time.whole())
                    .unwrap_or_default()
                    .to_owned(),
            ],
        }
    }
}

/// The moving picture of a lesson, if it has one, at the top of a small `frame` but at a size that can be read.
pub fn small_banner(drawing: &mut Drawing, planned: &PlannedScene, moment: &Moment, frame: Rect) {
    /// The banner is sized as for a frame of this many points, which makes its smallest text 11 points high.
    const LEGIBLE: Rect = Rect::new(0.0, 0.0, 600.0, 330.0);
    /// The width, in points, that the two boards of `Banner::Passing` need side by side.
    const TWO_BOARDS: f32 = 345.0;
    if let Words::Lesson { banner, .. } = &moment.words
        && (matches!(banner, Banner::Queue { .. })
            || matches!(banner, Banner::Passing { .. }) && frame.width > TWO_BOARDS)
    {
        let area = frame.inset(0.0, MARGIN, 0.0, 0.0);
        banner::draw(
            drawing,
            banner,
            &planned.board,
            area,
            LEGIBLE,
            Palette::of(planned.scene.view.theme),
        );
    }
}
