//! Draws a scene's start, as the picture of a text slide.

use glam::UVec2;

use crate::present::stage::{Aim, Projection, Staging};
use crate::present::timeline::Moment;
use crate::render::drawing::{Pane, Raster, Rect, image::ImageFile};
use crate::render::freeway;
use crate::scene::file::Mode;
use crate::scene::planned::{PlannedScene, Snapshot};
use crate::support::problem::Problem;

/// Pixels, for a picture beside the lines, under them, and without any.
const BESIDE: (u32, u32) = (1080, 900);
const UNDER: (u32, u32) = (2160, 440);
const ALONE: (u32, u32) = (2160, 840);
/// With more columns than this for each row, a diagram or a road is too wide to stand beside the lines.
const WIDEST_DIAGRAM: u32 = 3;
const WIDEST_ROAD: u32 = 6;
const TEXT: f32 = 34.0;

pub fn of_start(planned: &PlannedScene, has_lines: bool) -> Result<ImageFile, Problem> {
    let widest = if planned.scene.view.mode == Mode::Diagram {
        WIDEST_DIAGRAM
    } else {
        WIDEST_ROAD
    };
    let is_wide = planned.board.columns() > widest * planned.board.rows();
    let size = match (has_lines, is_wide) {
        (false, _) => ALONE,
        (true, true) => UNDER,
        (true, false) => BESIDE,
    };
    let rect = Rect::new(0.0, 0.0, size.0 as f32, size.1 as f32);
    let staging = Staging {
        planned,
        snapshots: &[Snapshot::of(&planned.runs[0], 0.into())],
        moment: &Moment::still(planned, 0.into()),
        whole: Pane {
            rect,
            safe: rect.grown(-TEXT / 2.0),
            text: TEXT,
        },
        aim: Aim::Resting,
        has_audience: false,
    };
    let view = &staging.views()[0];
    let mut pixels = vec![0; 4 * size.0 as usize * size.1 as usize];
    let encode = if let Projection::Road(camera) = &view.projection {
        freeway::build(&view.shown, &view.marks, camera, UVec2::from(size)).fill(&mut pixels);
        ImageFile::jpeg
    } else {
        ImageFile::png
    };
    Raster::default().draw(&view.drawing(), 1.0, &mut pixels, size.0);
    encode(&pixels, size)
}
