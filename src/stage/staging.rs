//! From a moment and the vehicles to the views of a frame.

use super::{director::Director, lens::Lens, set::Set};
use crate::{
    drawing::{self, Diagram, Drawing, Extras, Overview, Pane, Rect},
    scene::CameraWork,
    show::{self, Framing, Mark, Picture, Show, Snapshot, ease},
    story::{Moment, hud::Hud},
};

/// Over the road, the overview fades in between these zooms, at which the board stops showing whole.
const OVERVIEW_ZOOMS: [f64; 2] = [1.02, 1.12];

/// Who has the camera.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Aim {
    /// The scene's shots, or else the director.
    Story,
    /// Nobody: it rests on the director's view, and only makes room for the exits.
    Resting,
    /// The user.
    Held(Framing),
}

#[derive(Clone, Copy, Debug)]
pub struct Staging<'a> {
    pub show: &'a Show,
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
pub struct View<'a> {
    pub picture: Picture<'a>,
    pub pane: Pane,
    pub framing: Framing,
    pub lens: Lens,
    pub marks: Vec<Mark>,
    /// The place of the growing space-time diagram.
    pub chart: Option<Rect>,
    pub overview: Option<Overview>,
}

impl<'a> Staging<'a> {
    pub fn views(&self) -> Vec<View<'a>> {
        let show = self.show;
        let panes = drawing::panes(show, show.scene.view.mode, show.scene.view.road, self.whole);
        let runs = show.runs.iter().zip(self.snapshots);
        let pictures = runs.map(|(run, snapshot)| Picture {
            drive: self.moment.drive,
            ..Picture::of(show, run, snapshot)
        });
        let views = pictures.zip(panes);
        views
            .map(|(picture, pane)| self.view(picture, pane))
            .collect()
    }

    fn view(&self, picture: Picture<'a>, pane: Pane) -> View<'a> {
        let extras = self.extras();
        let set = Set::new(&picture, &pane, extras);
        let framing = self.framing(&picture, &set);
        let lens = set.lens(&picture, &framing);
        let is_close = extras.overview && set.close_zoom(&picture).is_some();
        let overview = set.overview().filter(|_| is_close).map(|(area, lie)| {
            let [from, to] = OVERVIEW_ZOOMS;
            let needed = ease((framing.zoom - from) / (to - from)) as f32;
            Overview {
                area,
                lie,
                in_view: lens.places_across(pane.rect),
                opacity: if set.has_depth() { needed } else { 1.0 },
            }
        });
        View {
            marks: show::marks(&picture, &self.moment.highlights, &lens.marked_columns()),
            picture,
            pane,
            framing,
            lens,
            chart: set.chart(),
            overview,
        }
    }

    /// An explanation keeps the whole pane for the board, and so do shots that count from the plain view.
    fn extras(&self) -> Extras {
        let video = &self.show.scene.video;
        let is_directed = self.has_audience && video.shots.iter().all(|shot| shot.directed);
        Extras {
            chart: is_directed && video.space_time && !self.moment.is_lesson(),
            overview: is_directed,
            ..Extras::default()
        }
    }

    fn framing(&self, picture: &Picture<'_>, set: &Set) -> Framing {
        let director = Director { picture, set };
        let directed = || match self.show.scene.video.camera {
            CameraWork::Still => director.still(),
            CameraWork::Directed if self.moment.is_lesson() => director.teaching(self.moment),
            CameraWork::Directed => director.moving(),
        };
        match self.aim {
            Aim::Story => Framing::of_shots(picture).unwrap_or_else(directed),
            Aim::Resting => director.resting(),
            Aim::Held(framing) => framing.following(picture),
        }
    }

    /// What an audience reads over the `views`.
    pub fn words(&self, views: &[View<'_>]) -> Drawing {
        let panes: Vec<Pane> = views.iter().map(|view| view.pane).collect();
        let mut drawing = Drawing::default();
        let Self {
            show,
            snapshots,
            moment,
            ..
        } = *self;
        Hud {
            show,
            snapshots,
            moment,
            frame: self.whole.rect,
        }
        .draw(&mut drawing, &panes);
        drawing
    }
}

impl View<'_> {
    /// All that is flat in the pane: the whole diagram, or what floats over the road.
    pub fn drawing(&self) -> Drawing {
        let Self {
            picture,
            marks,
            pane,
            ..
        } = self;
        let mut drawing = Drawing::default();
        match &self.lens {
            Lens::Diagram(grid) => {
                let diagram = Diagram {
                    picture,
                    marks,
                    pane,
                    grid,
                };
                diagram.draw(&mut drawing, self.chart);
            }
            #[cfg(feature = "viewer")]
            Lens::Road(camera) => drawing = crate::freeway::labels(picture, marks, camera, pane),
        }
        if let Some(overview) = self.overview.filter(|overview| overview.opacity > 0.0) {
            overview.draw(&mut drawing, picture, pane.text);
        }
        drawing
    }
}
