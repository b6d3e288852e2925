//! From a moment and the vehicles to the views of a frame.

use std::sync::Arc;

use super::{director::Director, geometry::ViewGeometry, projection::Projection};
use crate::present::timeline::{Moment, Words, hud::Hud};
use crate::render::drawing::{
    self, Diagram, Drawing, Extras, Overview, Palette, Pane, Rect, image::ImageFile,
};
use crate::scene::file::CameraWork;
use crate::scene::planned::{self, Framing, Mark, PlannedScene, ShownRun, Snapshot, ease};
use crate::support::platform;

/// Over the road, the overview fades in between these zooms, at which the board stops showing whole.
const OVERVIEW_ZOOMS: [f64; 2] = [1.02, 1.12];

/// Who has the camera.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Aim {
    /// The scene's shots, or else the director.
    Scripted,
    /// Nobody: the camera rests on the director's view, and only makes room for the exits.
    Resting,
    /// The user.
    Held(Framing),
}

#[derive(Clone, Copy, Debug)]
pub struct Staging<'a> {
    pub planned: &'a PlannedScene,
    /// One for each run.
    pub snapshots: &'a [Snapshot],
    pub moment: &'a Moment,
    /// The frame, and the part of it that words leave free.
    pub whole: Pane,
    pub aim: Aim,
    /// Whether this is a video or a presentation, and not the window among its panels.
    pub has_audience: bool,
}

/// One run in its pane.
#[derive(Clone, Debug)]
pub struct PaneView<'a> {
    pub shown: ShownRun<'a>,
    pub pane: Pane,
    pub framing: Framing,
    pub projection: Projection,
    pub marks: Vec<Mark>,
    /// The place of the growing space-time diagram.
    pub chart: Option<Rect>,
    pub overview: Option<Overview>,
}

impl<'a> Staging<'a> {
    pub fn views(&self) -> Vec<PaneView<'a>> {
        let planned = self.planned;
        let panes = drawing::panes(
            planned,
            planned.scene.view.mode,
            planned.scene.view.road,
            self.whole,
        );
        let drive = match platform::prefers_reduced_motion() {
            true => self.moment.drive.at_a_standstill(),
            false => self.moment.drive,
        };
        let runs = planned.runs.iter().zip(self.snapshots);
        let pictures = runs.map(|(run, snapshot)| ShownRun {
            drive,
            ..ShownRun::of(planned, run, snapshot)
        });
        let views = pictures.zip(panes);
        views.map(|(shown, pane)| self.view(shown, pane)).collect()
    }

    fn view(&self, shown: ShownRun<'a>, pane: Pane) -> PaneView<'a> {
        let extras = self.extras();
        let geometry = ViewGeometry::new(&shown, &pane, extras);
        let framing = self.framing(&shown, &geometry);
        let projection = geometry.projection(&shown, &framing);
        let is_close = extras.overview && geometry.close_zoom(&shown).is_some();
        let overview = geometry.overview().filter(|_| is_close).map(|(area, lie)| {
            let [from, to] = OVERVIEW_ZOOMS;
            // The large cards reach into its place.
            let card = match self.moment.words {
                Words::Clip { title, result, .. } => title.max(result),
                _ => 0.0,
            };
            let needed = ease((framing.zoom - from) / (to - from)) as f32 * (1.0 - card);
            Overview {
                area,
                lie,
                in_view: projection.places_across(pane.rect),
                opacity: if geometry.has_depth() { needed } else { 1.0 },
            }
        });
        PaneView {
            marks: planned::marks(
                &shown,
                &self.moment.highlights,
                &projection.marked_columns(),
            ),
            shown,
            pane,
            framing,
            projection,
            chart: geometry.chart(),
            overview,
        }
    }

    /// An explanation keeps the whole pane for the board, and so do shots that count from the plain view.
    fn extras(&self) -> Extras {
        let video = &self.planned.scene.video;
        let is_directed = self.has_audience && video.shots.iter().all(|shot| shot.directed);
        Extras {
            chart: is_directed
                && video.space_time
                && matches!(self.moment.words, Words::Clip { .. }),
            overview: is_directed,
            ..Extras::default()
        }
    }

    fn framing(&self, shown: &ShownRun<'_>, geometry: &ViewGeometry) -> Framing {
        let director = Director { shown, geometry };
        let directed = || match self.planned.scene.video.camera {
            CameraWork::Still => director.still(),
            CameraWork::Directed if self.moment.is_lesson() => director.teaching(self.moment),
            CameraWork::Directed => director.moving(),
        };
        match self.aim {
            Aim::Scripted => {
                let shots = &self.planned.scene.video.shots;
                let has_exit_shot = shots.iter().any(|shot| shot.tick > self.planned.ticks());
                let leaving = if has_exit_shot {
                    0.0
                } else {
                    director.finishing()
                };
                match Framing::of_shots(shown) {
                    Some(framing) if leaving > 0.0 => framing.towards(directed(), leaving),
                    framing => framing.unwrap_or_else(directed),
                }
            }
            Aim::Resting => director.resting(),
            Aim::Held(framing) => framing.following(shown),
        }
    }

    /// What an audience reads over the `views`.
    pub fn words(&self, views: &[PaneView<'_>], logo: Option<&Arc<ImageFile>>) -> Drawing {
        let panes: Vec<Pane> = views.iter().map(|view| view.pane).collect();
        let mut drawing = divider(views);
        let Self {
            planned,
            snapshots,
            moment,
            ..
        } = *self;
        Hud {
            planned,
            snapshots,
            moment,
            frame: self.whole.rect,
            logo,
        }
        .draw(&mut drawing, &panes);
        drawing
    }
}

/// The line between two panes.
pub fn divider(views: &[PaneView<'_>]) -> Drawing {
    let mut drawing = Drawing::default();
    if let [first, second] = views {
        let corners = [first.pane.rect.corners()[2], second.pane.rect.corners()[0]];
        drawing.fill(
            Rect::bounding(corners).unwrap_or_default(),
            0.0,
            Palette::of(first.shown.theme).rule,
        );
    }
    drawing
}

impl PaneView<'_> {
    /// All that is flat in the pane: the whole diagram, or what floats over the road.
    pub fn drawing(&self) -> Drawing {
        let Self {
            shown, marks, pane, ..
        } = self;
        let mut drawing = Drawing::default();
        match &self.projection {
            Projection::Diagram(grid) => {
                let diagram = Diagram {
                    shown,
                    marks,
                    pane,
                    grid,
                };
                diagram.draw(&mut drawing, self.chart);
            }
            Projection::Road(camera) => {
                drawing = crate::render::freeway::labels(shown, marks, camera, pane)
            }
        }
        if let Some(overview) = self.overview.filter(|overview| overview.opacity > 0.0) {
            overview.draw(&mut drawing, shown, pane.text);
        }
        drawing
    }
}
