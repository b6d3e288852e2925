//! Keeps each pane's picture of the road until what it shows has changed. The window keeps textures, and exports pixels.

use std::sync::Arc;

use glam::UVec2;

use super::{PaneView, Projection};
use crate::render::drawing::Pane;
use crate::render::freeway::{self, RoadMesh};
use crate::scene::planned::{Framing, Mark, Mileage, PlannedScene, TickTime};

/// All that a picture depends on, within one planned scene.
#[derive(PartialEq)]
struct Contents {
    time: TickTime,
    drive: Mileage,
    pane: Pane,
    framing: Framing,
    marks: Vec<Mark>,
    size: UVec2,
}

pub struct RoadCache<P> {
    planned: Option<Arc<PlannedScene>>,
    panes: Vec<(Contents, P)>,
}

impl<P> Default for RoadCache<P> {
    fn default() -> Self {
        Self {
            planned: None,
            panes: Vec::new(),
        }
    }
}

impl<P> RoadCache<P> {
    /// Brings the picture of the pane at `index` up to date, and says if that took a `draw`, which gets the old one.
    pub fn refresh(
        &mut self,
        planned: &Arc<PlannedScene>,
        index: usize,
        view: &PaneView<'_>,
        size: UVec2,
        draw: impl FnOnce(Option<P>, &RoadMesh) -> P,
    ) -> bool {
        if !self
            .planned
            .replace(planned.clone())
            .is_some_and(|old| Arc::ptr_eq(&old, planned))
        {
            self.panes.clear();
        }
        let Projection::Road(camera) = &view.projection else {
            return false;
        };
        // Words float over the road, so they can change without it.
        let is_on_road = |mark: &&Mark| !matches!(mark, Mark::Badge { .. } | Mark::Arrow { .. });
        let contents = Contents {
            time: view.shown.snapshot.time,
            drive: view.shown.drive,
            pane: view.pane,
            framing: view.framing,
            marks: view.marks.iter().filter(is_on_road).cloned().collect(),
            size,
        };
        if self
            .panes
            .get(index)
            .is_some_and(|(old, _)| *old == contents)
        {
            return false;
        }
        let old = (index < self.panes.len()).then(|| self.panes.remove(index).1);
        let road = freeway::build(&view.shown, &view.marks, camera, size);
        self.panes.insert(index, (contents, draw(old, &road)));
        true
    }

    /// None for a diagram.
    pub fn picture(&self, index: usize) -> Option<&P> {
        self.panes.get(index).map(|(_, picture)| picture)
    }
}
