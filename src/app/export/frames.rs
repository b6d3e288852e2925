//! Turns the moments of a presentation into pixels, or into shapes for print.

use std::sync::Arc;

use glam::UVec2;

use super::playback::Playback;
use crate::present::stage::{Aim, PaneView, RoadCache, Staging};
use crate::present::talk::{Content, Presentation};
use crate::present::timeline::{Moment, hud};
use crate::render::drawing::{Drawing, Palette, Raster, Rect, pdf::Sheet};
#[cfg(feature = "viewer")]
use crate::render::freeway::Offscreen;
use crate::render::freeway::RoadMesh;
use crate::scene::planned::PlannedScene;

const BYTES_PER_PIXEL: usize = 4;

/// A slide by its index, and the moment within it if it is a scene.
pub type SlideMoment = (usize, Option<Moment>);

pub struct FrameRenderer<'a> {
    presentation: &'a Presentation,
    frame: Rect,
    aim: Aim,
    /// The scene that was last drawn, and its vehicles.
    playing: Option<(&'a Arc<PlannedScene>, Playback)>,
    raster: Raster,
    /// Looked for when the first road is drawn.
    #[cfg(feature = "viewer")]
    gpu: Option<Option<Offscreen>>,
    roads: RoadCache<Vec<u8>>,
    /// What the last frame showed, and the drawings that it was made of.
    last: Option<(SlideMoment, Vec<Drawing>)>,
}

/// The flat parts of a frame.
struct Layers {
    /// Each pane's place and drawing. A text slide has none.
    panes: Vec<(Rect, Drawing)>,
    words: Drawing,
    has_new_road: bool,
}

impl<'a> FrameRenderer<'a> {
    pub fn new(presentation: &'a Presentation, frame: Rect, aim: Aim) -> Self {
        Self {
            presentation,
            frame,
            aim,
            playing: None,
            raster: Raster::default(),
            #[cfg(feature = "viewer")]
            gpu: None,
            roads: RoadCache::default(),
            last: None,
        }
    }

    /// For one frame, opening a GPU would take longer than it saves.
    #[cfg(feature = "viewer")]
    pub fn on_the_processor(self) -> Self {
        Self {
            gpu: Some(None),
            ..self
        }
    }

    pub fn picture(&mut self, at: &SlideMoment) -> Vec<u8> {
        let mut pixels = Vec::new();
        self.last = None;
        self.draw_if_changed(at, &mut pixels);
        pixels
    }

    /// Draws into `pixels`, or returns false if the frame looks like the one before.
    pub fn draw_if_changed(&mut self, at: &SlideMoment, pixels: &mut Vec<u8>) -> bool {
        if self.last.as_ref().is_some_and(|(last, _)| last == at) {
            return false;
        }
        let layers = self.layers(at);
        let (rects, mut drawings): (Vec<Rect>, Vec<Drawing>) = layers.panes.into_iter().unzip();
        drawings.push(layers.words);
        let has_changed =
            layers.has_new_road || self.last.as_ref().is_none_or(|(_, last)| *last != drawings);
        if has_changed {
            self.fill_panes(&rects, &drawings, pixels);
            self.raster
                .draw(&drawings[rects.len()], 1.0, pixels, self.frame.width as u32);
        }
        self.last = Some((at.clone(), drawings));
        has_changed
    }

    /// A frame for print: shapes and text, over the pixels of the road if it shows one.
    pub fn page(&mut self, at: &SlideMoment) -> Sheet {
        let Layers {
            mut panes, words, ..
        } = self.layers(at);
        self.last = None;
        let rects: Vec<Rect> = panes.iter().map(|&(rect, _)| rect).collect();
        let has_road = !rects.is_empty() && self.roads.picture(0).is_some();
        let backdrop = has_road.then(|| {
            let mut pixels = Vec::new();
            self.fill_panes(&rects, &vec![Drawing::default(); rects.len()], &mut pixels);
            pixels
        });
        panes.push((self.frame, words));
        Sheet {
            frame: self.frame,
            backdrop,
            layers: panes,
        }
    }

    /// Lays out the flat parts of a frame, and brings the pictures of the road up to date.
    fn layers(&mut self, (slide, moment): &SlideMoment) -> Layers {
        let (planned, moment) = match &self.presentation.slides[*slide].content {
            Content::Scene { planned, timeline } => {
                let opening = || timeline.moment(Default::default());
                (planned, moment.clone().unwrap_or_else(opening))
            }
            Content::Text(text) => {
                let (words, _) = text.drawing(self.frame, Palette::of(self.presentation.theme));
                return Layers {
                    panes: Vec::new(),
                    words,
                    has_new_road: false,
                };
            }
        };
        let mut playback = match self.playing.take() {
            Some((playing, playback)) if Arc::ptr_eq(playing, planned) => playback,
            _ => Playback::new(planned),
        };
        let staging = Staging {
            planned,
            snapshots: playback.at(moment.time),
            moment: &moment,
            whole: hud::stage(self.frame, moment.is_lesson()),
            aim: self.aim,
            has_audience: true,
        };
        let views = staging.views();
        let panes = views.iter().map(|view| (view.pane.rect, view.drawing()));
        let layers = Layers {
            has_new_road: self.refresh_roads(planned, &views),
            panes: panes.collect(),
            words: staging.words(&views, self.presentation.slides[*slide].logo.as_ref()),
        };
        self.playing = Some((planned, playback));
        layers
    }

    /// Says if any road has changed.
    fn refresh_roads(&mut self, planned: &Arc<PlannedScene>, views: &[PaneView<'_>]) -> bool {
        let mut roads = std::mem::take(&mut self.roads);
        let mut has_changed = false;
        for (index, view) in views.iter().enumerate() {
            let size = UVec2::new(view.pane.rect.width as u32, view.pane.rect.height as u32);
            has_changed |= roads.refresh(planned, index, view, size, |old, road| {
                self.fill_road(old.unwrap_or_default(), road)
            });
        }
        self.roads = roads;
        has_changed
    }

    fn fill_road(&mut self, mut pixels: Vec<u8>, road: &RoadMesh) -> Vec<u8> {
        pixels.resize(BYTES_PER_PIXEL * road.size.element_product() as usize, 0);
        #[cfg(feature = "viewer")]
        if let Some(gpu) = self.gpu.get_or_insert_with(Offscreen::on_hardware) {
            if gpu.fill(road, &mut pixels).is_ok() {
                return pixels;
            }
            // The processor finishes what a failed adapter has begun.
            self.gpu = Some(None);
        }
        road.fill(&mut pixels);
        pixels
    }

    /// Fills `pixels` with each pane's road, if it has one, under its drawing.
    fn fill_panes(&mut self, rects: &[Rect], drawings: &[Drawing], pixels: &mut Vec<u8>) {
        let width = self.frame.width as usize;
        pixels.resize(BYTES_PER_PIXEL * width * self.frame.height as usize, 0);
        let mut fill = |index: usize, drawing: &Drawing, pixels: &mut [u8]| {
            if let Some(road) = self.roads.picture(index) {
                pixels.copy_from_slice(&road[..pixels.len()]);
            }
            self.raster
                .draw(drawing, 1.0, pixels, rects[index].width as u32);
        };
        if rects.len() == 1 {
            return fill(0, &drawings[0], pixels);
        }
        for (index, (rect, drawing)) in rects.iter().zip(drawings).enumerate() {
            let stride = BYTES_PER_PIXEL * rect.width as usize;
            let mut drawing = drawing.clone();
            drawing.shift(-rect.x, -rect.y);
            let mut pane = vec![0; stride * rect.height as usize];
            fill(index, &drawing, &mut pane);
            for (row, y) in pane.chunks(stride.max(1)).zip(rect.y as usize..) {
                pixels[BYTES_PER_PIXEL * (y * width + rect.x as usize)..][..stride]
                    .copy_from_slice(row);
            }
        }
    }
}
