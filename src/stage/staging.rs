//! From a moment and the vehicles to the views of a frame.

use super::Lens;
use crate::{
    drawing::{self, Drawing, Pane},
    show::{self, Framing, Mark, Picture, Show, Snapshot},
    story::{Moment, hud::Hud},
};

/// Who has the camera.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Aim {
    /// The scene's shots, or else the director.
    Story,
    /// Nobody: it rests where the director has it at the start.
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
}

impl<'a> Staging<'a> {
    pub fn views(&self) -> Vec<View<'a>> {
        let show = self.show;
        let panes = drawing::panes(show, show.scene.view.mode, show.scene.view.road, self.whole);
        let runs = show.runs.iter().zip(self.snapshots).zip(panes);
        runs.map(|((run, snapshot), pane)| {
            let picture = Picture {
                drive: self.moment.drive,
                ..Picture::of(show, run, snapshot)
            };
            let framing = self.framing(&picture);
            let lens = Lens::new(&picture, &pane, &framing);
            let marks = show::marks(
                &picture,
                &self.moment.highlights,
                &lens.marked_columns(pane.rect),
            );
            View {
                picture,
                pane,
                framing,
                lens,
                marks,
            }
        })
        .collect()
    }

    fn framing(&self, picture: &Picture<'_>) -> Framing {
        match self.aim {
            Aim::Story => Framing::of_shots(picture),
            Aim::Resting => Framing::opening(self.show),
            Aim::Held(framing) => {
                let (column, row) = framing
                    .follows
                    .map_or((framing.column, framing.row), |vehicle| {
                        picture.position(vehicle)
                    });
                Framing {
                    column,
                    row,
                    ..framing
                }
            }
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
        match &self.lens {
            Lens::Diagram(grid) => {
                let mut drawing = Drawing::default();
                drawing::diagram(&mut drawing, &self.picture, &self.marks, &self.pane, grid);
                drawing
            }
            #[cfg(feature = "viewer")]
            Lens::Road(camera) => {
                crate::freeway::labels(&self.picture, &self.marks, camera, &self.pane)
            }
        }
    }
}
