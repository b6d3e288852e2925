//! The road views' pictures on the window's graphics device. One that has not changed is not drawn again.

use std::sync::Arc;

use bevy::{
    math::{UVec2, Vec2},
    render::renderer::{RenderDevice, RenderQueue},
};

use super::desk::Desk;
use crate::{
    drawing::Pane,
    freeway::{Camera, Canvas, Painter},
    show::{Drive, Framing, Mark, Show},
    sim::Loaded,
    stage::View,
    ui::compositing::Backdrops,
};

#[derive(Default)]
pub struct Roads {
    painter: Option<Painter>,
    /// One for each pane.
    painted: Vec<(Canvas, Content)>,
    backdrops: Backdrops,
}

/// All that a pane's picture depends on.
#[derive(PartialEq)]
struct Content {
    show: Loaded,
    time: f64,
    drive: Drive,
    framing: Framing,
    marks: Vec<Mark>,
    pane: Pane,
    size: UVec2,
}

impl Roads {
    /// Puts the pane with this `index` behind the panels. A world without a renderer shows no road.
    pub fn show(
        &mut self,
        desk: &Desk<'_>,
        index: usize,
        view: &View<'_>,
        camera: &Camera,
        pixels_per_point: f32,
    ) {
        let (Some(device), Some(queue)) = (desk.find::<RenderDevice>(), desk.find::<RenderQueue>())
        else {
            return;
        };
        let painter = self.painter.get_or_insert_with(|| {
            Painter::new(device.wgpu_device().clone(), wgpu::Queue::clone(queue))
        });
        let rect = view.pane.rect;
        let pixel = |x: f32, y: f32| (Vec2::new(x, y) * pixels_per_point).round().as_uvec2();
        let corner = pixel(rect.x, rect.y);
        let size = pixel(rect.right(), rect.bottom()) - corner;
        let show: &Arc<Show> = &desk.get::<Loaded>().0;
        let content = Content {
            show: Loaded(show.clone()),
            time: view.picture.snapshot.time,
            drive: view.picture.drive,
            framing: view.framing,
            marks: view.marks.clone(),
            pane: view.pane,
            size,
        };
        if self
            .painted
            .get(index)
            .is_none_or(|(_, old)| *old != content)
        {
            let old = (index < self.painted.len()).then(|| self.painted.remove(index).0);
            let canvas = old
                .filter(|canvas| canvas.size == size)
                .unwrap_or_else(|| painter.canvas(size));
            painter.paint(&canvas, &view.picture, &view.marks, camera);
            self.painted.insert(index, (canvas, content));
        }
        self.backdrops
            .0
            .push((self.painted[index].0.picture.clone(), corner));
    }

    /// What has been shown since this was last asked.
    pub fn take_backdrops(&mut self) -> Backdrops {
        std::mem::take(&mut self.backdrops)
    }
}
