//! Composes the frames of a video: a view in each pane, and the words over them.

use std::sync::Arc;

use super::player::Player;
use crate::{
    drawing::{Drawing, Palette, Pane, Raster, Rect},
    problem::Problem,
    scene::Mode,
    show::{Drive, Framing, Mark, Show},
    stage::{Aim, Staging, View},
    story::{Moment, hud},
};

const BYTES_PER_PIXEL: usize = 4;

/// A frame for print: shapes, over the pixels of the road if it shows one.
pub struct Sheet {
    pub backdrop: Option<Vec<u8>>,
    pub drawing: Drawing,
}

pub struct Composer {
    frame: Rect,
    /// The show that was last drawn, and its vehicles.
    playing: Option<(Arc<Show>, Player)>,
    canvas: Canvas,
    /// What the last frame was made of.
    last: Option<(Moment, Vec<Drawing>)>,
}

#[derive(Default)]
struct Canvas {
    raster: Raster,
    #[cfg(feature = "viewer")]
    road: Option<crate::freeway::Offscreen>,
    /// What the adapter holds a picture of, for each pane.
    roads: Vec<Road>,
    /// The pixels of one pane, when there are two.
    scratch: Vec<u8>,
}

/// All that the picture of the road in one pane depends on, within one show.
#[derive(PartialEq)]
struct Road {
    time: f64,
    drive: Drive,
    pane: Pane,
    framing: Framing,
    marks: Vec<Mark>,
}

impl Road {
    fn of(view: &View<'_>) -> Self {
        // Words float over the road, so that they can change without it.
        let is_on_road = |mark: &&Mark| !matches!(mark, Mark::Badge { .. } | Mark::Arrow { .. });
        Self {
            time: view.picture.snapshot.time,
            drive: view.picture.drive,
            pane: view.pane,
            framing: view.framing,
            marks: view.marks.iter().filter(is_on_road).cloned().collect(),
        }
    }
}

impl Composer {
    pub fn new(width: u32, height: u32) -> Self {
        let frame = Rect::new(0.0, 0.0, width as f32, height as f32);
        Self {
            frame,
            playing: None,
            canvas: Canvas::default(),
            last: None,
        }
    }

    /// Gets what `show` needs to be drawn, or says what is missing.
    pub fn prepare(&mut self, show: &Show) -> Result<(), Problem> {
        if show.scene.view.mode == Mode::Diagram {
            Ok(())
        } else {
            self.canvas.open_road()
        }
    }

    /// Makes the next call draw, whatever the last one did.
    pub fn forget(&mut self) {
        self.last = None;
    }

    fn turn_to(&mut self, show: &Arc<Show>) -> Result<(), Problem> {
        self.prepare(show)?;
        if self
            .playing
            .take_if(|(playing, _)| !Arc::ptr_eq(playing, show))
            .is_some()
        {
            self.forget();
            self.canvas.roads.clear();
        }
        Ok(())
    }

    /// Draws `moment` into `pixels`, or returns false if it looks like the one before.
    pub fn compose(
        &mut self,
        show: &Arc<Show>,
        moment: &Moment,
        aim: Aim,
        pixels: &mut Vec<u8>,
    ) -> Result<bool, Problem> {
        self.turn_to(show)?;
        if self.last.as_ref().is_some_and(|(last, _)| last == moment) {
            return Ok(false);
        }
        let staging = stage(&mut self.playing, show, moment, aim, self.frame);
        let views = staging.views();
        // The adapter draws the road while the words are being set.
        let has_new_road = self.canvas.start_roads(&views);
        let mut drawings: Vec<Drawing> = views.iter().map(View::drawing).collect();
        drawings.push(staging.words(&views));
        let has_changed =
            has_new_road || self.last.as_ref().is_none_or(|(_, last)| *last != drawings);
        if has_changed {
            self.canvas.panes(&views, &drawings, self.frame, pixels)?;
            self.canvas
                .raster
                .draw(&drawings[views.len()], 1.0, pixels, self.frame.width as u32);
        }
        self.last = Some((moment.clone(), drawings));
        Ok(has_changed)
    }

    /// `moment` with all that can be shapes and text left so.
    pub fn sheet(&mut self, show: &Arc<Show>, moment: &Moment) -> Result<Sheet, Problem> {
        self.turn_to(show)?;
        let staging = stage(&mut self.playing, show, moment, Aim::Story, self.frame);
        let views = staging.views();
        let mut backdrop = None;
        if show.scene.view.mode != Mode::Diagram {
            let blank = vec![Drawing::default(); views.len()];
            self.canvas.start_roads(&views);
            self.last = None;
            self.canvas
                .panes(&views, &blank, self.frame, backdrop.insert(Vec::new()))?;
        }
        let flat = views
            .iter()
            .map(View::drawing)
            .chain([staging.words(&views)]);
        let shapes = flat.flat_map(|drawing| drawing.shapes).collect();
        Ok(Sheet {
            backdrop,
            drawing: Drawing {
                width: self.frame.width,
                height: self.frame.height,
                shapes,
            },
        })
    }

    /// Draws a frame that is nothing but `drawing`, which must cover it.
    pub fn draw(&mut self, drawing: &Drawing, pixels: &mut Vec<u8>) {
        self.forget();
        pixels.resize(
            BYTES_PER_PIXEL * self.frame.width as usize * self.frame.height as usize,
            0,
        );
        self.canvas
            .raster
            .draw(drawing, 1.0, pixels, self.frame.width as u32);
    }
}

fn stage<'a>(
    playing: &'a mut Option<(Arc<Show>, Player)>,
    show: &'a Arc<Show>,
    moment: &'a Moment,
    aim: Aim,
    frame: Rect,
) -> Staging<'a> {
    let (_, player) = playing.get_or_insert_with(|| (show.clone(), Player::new(show)));
    Staging {
        show,
        snapshots: player.at(moment.time),
        moment,
        whole: hud::stage(frame, moment.is_lesson()),
        aim,
        has_audience: true,
    }
}

impl Canvas {
    #[cfg(feature = "viewer")]
    fn open_road(&mut self) -> Result<(), Problem> {
        if self.road.is_none() {
            self.road = Some(crate::freeway::Offscreen::new()?);
        }
        Ok(())
    }

    #[cfg(not(feature = "viewer"))]
    fn open_road(&mut self) -> Result<(), Problem> {
        let problem = Problem::new(
            "this lanesort was built without the `viewer` feature, which the road views need",
        );
        Err(problem.hint("add `--view diagram`"))
    }

    /// Sets the adapter to work on each road that differs from the one that it holds, and says if there is any.
    fn start_roads(&mut self, views: &[View<'_>]) -> bool {
        let roads: Vec<Road> = views
            .iter()
            .filter(|view| view.lens.is_road())
            .map(Road::of)
            .collect();
        if roads == self.roads {
            return false;
        }
        #[cfg(feature = "viewer")]
        for (index, view) in views.iter().enumerate() {
            if let (Some(road), crate::stage::Lens::Road(camera)) = (&mut self.road, &view.lens) {
                road.start(index, &view.picture, &view.marks, camera);
            }
        }
        self.roads = roads;
        true
    }

    /// Fills `pixels` with each view under its drawing.
    fn panes(
        &mut self,
        views: &[View<'_>],
        drawings: &[Drawing],
        frame: Rect,
        pixels: &mut Vec<u8>,
    ) -> Result<(), Problem> {
        let width = frame.width as usize;
        pixels.resize(BYTES_PER_PIXEL * width * frame.height as usize, 0);
        if let [view] = views {
            return self.pane(0, view, &drawings[0], pixels);
        }
        let gap = Palette::of(views[0].picture.theme).rule;
        pixels.as_chunks_mut::<BYTES_PER_PIXEL>().0.fill(gap.0);
        let mut scratch = std::mem::take(&mut self.scratch);
        for (index, (view, drawing)) in views.iter().zip(drawings).enumerate() {
            let rect = view.pane.rect;
            let stride = BYTES_PER_PIXEL * rect.width as usize;
            let mut drawing = drawing.clone();
            drawing.shift(-rect.x, -rect.y);
            scratch.resize(stride * rect.height as usize, 0);
            self.pane(index, view, &drawing, &mut scratch)?;
            for (row, y) in scratch.chunks(stride).zip(rect.y as usize..) {
                pixels[BYTES_PER_PIXEL * (y * width + rect.x as usize)..][..stride]
                    .copy_from_slice(row);
            }
        }
        self.scratch = scratch;
        Ok(())
    }

    #[cfg_attr(not(feature = "viewer"), expect(unused_variables))]
    fn pane(
        &mut self,
        index: usize,
        view: &View<'_>,
        drawing: &Drawing,
        pixels: &mut [u8],
    ) -> Result<(), Problem> {
        #[cfg(feature = "viewer")]
        if let Some(road) = self.road.as_ref().filter(|_| view.lens.is_road()) {
            road.read(index, pixels)?;
        }
        self.raster
            .draw(drawing, 1.0, pixels, view.pane.rect.width as u32);
        Ok(())
    }
}
