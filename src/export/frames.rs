//! Composes the frames of a video: a view in each pane, and the words over them.

use super::story::Moment;
#[cfg(feature = "viewer")]
use crate::freeway::{self, Camera, Offscreen};
use crate::{
    drawing::{self, Drawing, Hud, Palette, Pane, Raster, Rect},
    problem::Problem,
    scene::{Mode, Overlay},
    show::{Framing, Picture, Show, Snapshot},
};

pub struct Composer<'a> {
    show: &'a Show,
    frame: Rect,
    panes: Vec<Pane>,
    /// The tick that each run was last drawn at.
    snapshots: Vec<Snapshot>,
    raster: Raster,
    #[cfg(feature = "viewer")]
    road: Option<Offscreen>,
    /// The pixels of one pane, when there are two.
    scratch: Vec<u8>,
    /// What the last frame was made of, if it was a diagram.
    last: Vec<Drawing>,
}

impl<'a> Composer<'a> {
    pub fn new(show: &'a Show, width: u32, height: u32) -> Result<Self, Problem> {
        let (frame, view) = (
            Rect::new(0.0, 0.0, width as f32, height as f32),
            &show.scene.view,
        );
        if cfg!(not(feature = "viewer")) && view.mode != Mode::Diagram {
            let problem = Problem::new(
                "this lanesort was built without the `viewer` feature, which the road views need",
            );
            return Err(problem.hint("add `--view diagram`"));
        }
        Ok(Self {
            show,
            frame,
            panes: drawing::panes(show, view.mode, view.road, Hud::stage(frame)),
            snapshots: show
                .runs
                .iter()
                .map(|run| Snapshot::of(&run.plan, 0, &[]))
                .collect(),
            raster: Raster::default(),
            #[cfg(feature = "viewer")]
            road: (view.mode != Mode::Diagram)
                .then(Offscreen::new)
                .transpose()?,
            scratch: Vec::new(),
            last: Vec::new(),
        })
    }

    /// Makes the next call draw, whatever the last one did.
    pub fn forget(&mut self) {
        self.last.clear();
    }

    /// Draws `moment` into `pixels`, or returns false if it looks like the one before.
    pub fn compose(&mut self, moment: &Moment, pixels: &mut Vec<u8>) -> Result<bool, Problem> {
        let (show, view, tick) = (self.show, &self.show.scene.view, moment.time as u32);
        let mut overlays = show
            .scene
            .video
            .overlays
            .clone()
            .unwrap_or_else(|| view.overlays.clone());
        // The card on the start speaks of the critical vehicles.
        overlays.extend((moment.start_card > 0.0).then_some(Overlay::Critical));
        for (snapshot, run) in self
            .snapshots
            .iter_mut()
            .zip(&show.runs)
            .filter(|(snapshot, _)| snapshot.tick != tick)
        {
            *snapshot = Snapshot::of(&run.plan, tick, &overlays);
        }
        let mut views = Vec::new();
        let mut drawings = Vec::new();
        for ((run, snapshot), pane) in show.runs.iter().zip(&self.snapshots).zip(&self.panes) {
            let still = Picture::still(show, run, snapshot);
            let picture = Picture {
                fraction: moment.time.fract(),
                drive: moment.drive,
                overlays: &overlays,
                ..still
            };
            let (pane, framing, mut drawing) = (
                at_origin(pane),
                Framing::of_shots(&picture),
                Drawing::default(),
            );
            if view.mode == Mode::Diagram {
                drawing::diagram(&mut drawing, &picture, &pane, &framing);
            }
            drawings.push(drawing);
            views.push((picture, pane, framing));
        }
        let mut words = Drawing::default();
        let Moment {
            title_card,
            start_card,
            result_card,
            ..
        } = *moment;
        Hud {
            show,
            theme: view.theme,
            tick,
            title_card,
            start_card,
            result_card,
        }
        .draw(&mut words, self.frame, &self.panes);
        drawings.push(words);
        if view.mode == Mode::Diagram && drawings == self.last {
            return Ok(false);
        }

        let width = self.frame.width as usize;
        pixels.resize(4 * width * self.frame.height as usize, 0);
        let is_split = self.panes.len() > 1;
        if is_split {
            pixels
                .as_chunks_mut::<4>()
                .0
                .fill(Palette::of(view.theme).rule.0);
        }
        for (index, pane) in self.panes.iter().enumerate() {
            let (left, top, pane_width) = (
                pane.rect.x as usize,
                pane.rect.y as usize,
                pane.rect.width as usize,
            );
            let target = if is_split {
                &mut self.scratch
            } else {
                &mut *pixels
            };
            target.resize(4 * pane_width * pane.rect.height as usize, 0);
            #[cfg(feature = "viewer")]
            if let Some(road) = &mut self.road {
                let (picture, pane, framing) = &views[index];
                let camera = Camera::new(picture, view.mode, pane, framing);
                road.render(picture, &camera, pane, target)?;
                drawings[index] = freeway::labels(picture, &camera, pane);
            }
            self.raster
                .draw(&drawings[index], 1.0, target, pane_width as u32);
            for (row, y) in self.scratch.chunks(4 * pane_width).zip(top..) {
                pixels[4 * (y * width + left)..][..row.len()].copy_from_slice(row);
            }
        }
        self.raster
            .draw(&drawings[self.panes.len()], 1.0, pixels, width as u32);
        self.last = drawings;
        Ok(true)
    }
}

fn at_origin(pane: &Pane) -> Pane {
    let moved = |rect: Rect| Rect {
        x: rect.x - pane.rect.x,
        y: rect.y - pane.rect.y,
        ..rect
    };
    Pane {
        rect: moved(pane.rect),
        safe: moved(pane.safe),
        text: pane.text,
    }
}
