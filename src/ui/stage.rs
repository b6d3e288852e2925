//! The middle of the window, where the runs are shown.

use std::sync::Arc;

use bevy::{
    ecs::world::World,
    math::UVec2,
    render::renderer::{RenderDevice, RenderQueue},
};
use egui::{Sense, Ui};

use super::{
    compositing::Backdrops,
    pointer::{self, Lens},
    studio::Studio,
};
use crate::{
    drawing::{self, Drawing, Grid, Hud, Palette, Pane, Point, Rect, TextStyle, font, screen},
    freeway::{self, Camera, Canvas, Painter},
    scene::{Mode, View},
    show::{Drive, Framing, Picture, Show},
};

const TEXT: f32 = 13.0;

#[derive(Default)]
pub struct Stage {
    painter: Option<Painter>,
    painted: [Option<Painted>; 2],
    /// The columns in view, for the minimap.
    pub columns: (f64, f64),
    /// The cell that the pointer last worked on in this drag.
    pub grip: Option<crate::model::Cell>,
}

/// A pane's picture, which is kept for as long as its content stays the same.
struct Painted {
    canvas: Canvas,
    content: Content,
    labels: Drawing,
}

/// All that a pane's picture depends on.
struct Content {
    show: Arc<Show>,
    details: (f64, Framing, View, Option<usize>, Pane, UVec2),
}

pub fn show(studio: &mut Studio, ui: &mut Ui, world: &mut World) {
    let (response, painter) = ui.allocate_painter(
        ui.available_size().max(egui::Vec2::splat(64.0)),
        Sense::CLICK | Sense::DRAG,
    );
    let (show, frame, time) = (studio.show(), Rect::from(response.rect), studio.clock.time);
    let whole = if studio.is_presenting {
        Hud::stage(frame)
    } else {
        Pane {
            rect: frame,
            safe: frame.inset(16.0, 46.0, 16.0, 16.0),
            text: TEXT,
        }
    };
    let panes = drawing::panes(&show, studio.view().mode, studio.view().road, whole);
    world.insert_resource(Backdrops::default());

    let (snapshots, view, selected) = (
        std::mem::take(&mut studio.snapshots),
        studio.view().clone(),
        studio.selected_vehicle(),
    );
    for (index, ((run, snapshot), pane)) in show.runs.iter().zip(&snapshots).zip(&panes).enumerate()
    {
        let (overlays, theme, road) = (&view.overlays[..], view.theme, view.road);
        let picture = Picture {
            show: &show,
            run,
            snapshot,
            fraction: time.fract(),
            drive: Drive::by_ticks(&show, time),
            overlays,
            selected,
            theme,
            road,
        };
        let mut framing = if studio.is_presenting && !studio.is_camera_held {
            Framing::of_shots(&picture)
        } else {
            studio.framing
        };
        if let Some(vehicle) = selected.filter(|_| studio.is_following) {
            ((framing.column, framing.row), framing.follows) =
                (picture.position(vehicle), Some(vehicle));
            (studio.framing.column, studio.framing.row) = (framing.column, framing.row);
        }
        let painter = painter.with_clip_rect(pane.rect.into());
        let lens = if view.mode == Mode::Diagram {
            let mut drawing = Drawing::default();
            drawing::diagram(&mut drawing, &picture, pane, &framing);
            screen::paint(&painter, &drawing);
            Lens::Diagram(Grid::framed(show.board.size(), pane, &framing))
        } else {
            let camera = Camera::new(&picture, view.mode, pane, &framing);
            let pixel = |x: f32, y: f32| {
                (bevy::math::Vec2::new(x, y) * ui.pixels_per_point())
                    .round()
                    .as_uvec2()
            };
            let (corner, end) = (
                pixel(pane.rect.x, pane.rect.y),
                pixel(pane.rect.right(), pane.rect.bottom()),
            );
            let content = Content {
                show: show.clone(),
                details: (time, framing, view.clone(), selected, *pane, end - corner),
            };
            if let Some(labels) = studio
                .stage
                .road(index, world, &picture, &camera, content, corner)
            {
                screen::paint(&painter, labels);
            }
            Lens::Road(Box::new(camera))
        };
        studio.stage.columns = lens.columns_in(pane.rect);
        pointer::handle(studio, &response, &painter, &picture, &lens, pane);
    }
    studio.snapshots = snapshots;
    screen::paint(&painter, &words(studio, &show, frame, &panes));
}

impl Stage {
    /// Puts the pane behind the panels, at the pixel `corner`. A world without a renderer shows no road.
    fn road(
        &mut self,
        index: usize,
        world: &mut World,
        picture: &Picture<'_>,
        camera: &Camera,
        content: Content,
        corner: UVec2,
    ) -> Option<&Drawing> {
        let (device, queue) = (
            world.get_resource::<RenderDevice>()?,
            world.get_resource::<RenderQueue>()?,
        );
        let painter = self.painter.get_or_insert_with(|| {
            Painter::new(device.wgpu_device().clone(), wgpu::Queue::clone(queue))
        });
        let (slot, &(.., pane, size)) = (&mut self.painted[index], &content.details);
        let is_same = |old: &Painted| {
            Arc::ptr_eq(&old.content.show, &content.show) && old.content.details == content.details
        };
        if !slot.as_ref().is_some_and(is_same) {
            let canvas = slot
                .take()
                .map(|old| old.canvas)
                .filter(|canvas| canvas.size == size)
                .unwrap_or_else(|| painter.canvas(size));
            painter.paint(&canvas, picture, camera);
            *slot = Some(Painted {
                canvas,
                content,
                labels: freeway::labels(picture, camera, &pane),
            });
        }
        let painted = slot.as_ref()?;
        world
            .get_resource_mut::<Backdrops>()?
            .0
            .push((painted.canvas.picture.clone(), corner));
        Some(&painted.labels)
    }
}

fn words(studio: &Studio, show: &Show, frame: Rect, panes: &[Pane]) -> Drawing {
    let (mut drawing, tick, palette) = (Drawing::default(), studio.tick(), studio.palette());
    if studio.is_presenting {
        let result_card = f32::from(u8::from(tick == show.ticks() && studio.planned.is_final));
        Hud {
            show,
            theme: studio.view().theme,
            tick,
            title_card: 0.0,
            start_card: 0.0,
            result_card,
        }
        .draw(&mut drawing, frame, panes);
        return drawing;
    }
    for (run, pane) in show.runs.iter().zip(panes).filter(|_| panes.len() > 1) {
        drawing::pane_tag(&mut drawing, run, tick, pane, palette);
    }
    let caption = show
        .caption_at(tick)
        .filter(|_| studio.clock.time <= show.ticks().into());
    caption
        .into_iter()
        .for_each(|caption| plate(&mut drawing, caption, frame, frame.y + 24.0, palette));
    let inverse = Palette {
        surface: palette.ink,
        ink: palette.surface,
        ..*palette
    };
    studio
        .toast()
        .into_iter()
        .for_each(|toast| plate(&mut drawing, toast, frame, frame.bottom() - 24.0, &inverse));
    drawing
}

/// Up to two lines of text, the first or the last of them at `y`, whichever keeps them inside the frame.
fn plate(drawing: &mut Drawing, text: &str, frame: Rect, y: f32, palette: &Palette) {
    const LINE: f32 = 18.0;
    let style = TextStyle::new(14.0, palette.ink);
    let lines = font::wrap(text, style, frame.width - 60.0, 2);
    let (width, extra) = (
        lines
            .iter()
            .map(|line| font::width(line, style))
            .fold(0.0, f32::max),
        LINE * (lines.len() as f32 - 1.0),
    );
    let first = Point::new(
        frame.center().x,
        if y < frame.center().y { y } else { y - extra },
    );
    drawing.fill(
        Rect::around(first.moved(0.0, extra / 2.0), width + 26.0, 28.0 + extra),
        14.0,
        palette.surface.faded(0.94),
    );
    lines.iter().zip(0u8..).for_each(|(line, index)| {
        drawing.text(first.moved(0.0, LINE * f32::from(index)), line, style)
    });
}
