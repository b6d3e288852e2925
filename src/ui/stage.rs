//! The middle of the window, where the runs are shown.

use std::sync::Arc;

use bevy::{ecs::world::World, math::UVec2};
use bevy_egui::{EguiTextureHandle, EguiUserTextures};
use egui::{Color32, Sense, TextureId, Ui, pos2};

use super::{
    pointer::{self, Lens},
    studio::Studio,
};
use crate::{
    drawing::{self, Drawing, Grid, Hud, Palette, Pane, Point, Rect, TextStyle, font, screen},
    freeway::{Camera, Screen},
    scene::{Mode, View},
    show::{Drive, Framing, Picture, Show},
};

/// Frames for which a pane is still drawn after its last change, and after it was made; Bevy needs a few at first.
const SETTLING: u32 = 1;
const WARM_UP: u32 = 6;
const TEXT: f32 = 13.0;

#[derive(Default)]
pub struct Stage {
    screens: Vec<PaneScreen>,
    /// The columns in view, for the minimap.
    pub columns: (f64, f64),
    /// The cell that the pointer last worked on in this drag.
    pub grip: Option<crate::model::Cell>,
}

struct PaneScreen {
    screen: Screen,
    texture: TextureId,
    /// What it shows, and its labels.
    shown: Option<(Content, Drawing)>,
    frames_left: u32,
}

/// All that a pane's picture depends on.
struct Content {
    show: Arc<Show>,
    details: (f64, Framing, View, Option<usize>, Pane, UVec2),
}

pub fn show(studio: &mut Studio, ui: &mut Ui, world: &mut World) {
    let (response, painter) =
        ui.allocate_painter(ui.available_size().max(egui::Vec2::splat(64.0)), Sense::CLICK | Sense::DRAG);
    let (show, frame, palette, time) = (studio.show(), Rect::from(response.rect), studio.palette(), studio.clock.time);
    let whole = if studio.is_presenting {
        Hud::stage(frame)
    } else {
        Pane { rect: frame, safe: frame.inset(16.0, 46.0, 16.0, 16.0), text: TEXT }
    };
    let panes = drawing::panes(&show, studio.view.mode, studio.view.road, whole);
    painter.rect_filled(response.rect, 0.0, if panes.len() > 1 { palette.rule.into() } else { Color32::TRANSPARENT });
    studio.stage.screens.iter().for_each(|pane| pane.screen.rest(world));

    let (snapshots, view, selected) =
        (std::mem::take(&mut studio.snapshots), studio.view.clone(), studio.selected_vehicle());
    for (index, ((run, snapshot), pane)) in show.runs.iter().zip(&snapshots).zip(&panes).enumerate() {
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
        let mut framing =
            if studio.is_presenting && !studio.is_camera_held { Framing::of_shots(&picture) } else { studio.framing };
        if let Some(vehicle) = selected.filter(|_| studio.is_following) {
            (framing.column, framing.row) = picture.position(vehicle);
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
            let pixels = (egui::Rect::from(pane.rect).size() * ui.pixels_per_point()).round();
            let content = Content {
                show: show.clone(),
                details: (time, framing, view.clone(), selected, *pane, UVec2::new(pixels.x as u32, pixels.y as u32)),
            };
            if let Some(road) = studio.stage.road(index, world, &picture, &camera, content) {
                painter.image(
                    road.texture,
                    pane.rect.into(),
                    egui::Rect::from_min_max(pos2(0.0, 0.0), pos2(1.0, 1.0)),
                    Color32::WHITE,
                );
                road.shown.iter().for_each(|(_, labels)| screen::paint(&painter, labels));
                if road.frames_left > 0 {
                    ui.ctx().request_repaint();
                }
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
    /// Has the pane drawn if its content has changed. A world without a renderer has no screens.
    fn road(
        &mut self,
        index: usize,
        world: &mut World,
        picture: &Picture<'_>,
        camera: &Camera,
        content: Content,
    ) -> Option<&PaneScreen> {
        if index == self.screens.len() && world.contains_resource::<EguiUserTextures>() {
            let screen = Screen::new(world, index);
            let texture =
                world.resource_mut::<EguiUserTextures>().add_image(EguiTextureHandle::Weak(screen.image.id()));
            self.screens.push(PaneScreen { screen, texture, shown: None, frames_left: WARM_UP });
        }
        let road = self.screens.get_mut(index)?;
        let is_same = |(old, _): &(Content, _)| Arc::ptr_eq(&old.show, &content.show) && old.details == content.details;
        if !road.shown.as_ref().is_some_and(is_same) {
            road.frames_left = road.frames_left.max(SETTLING + 1);
        }
        if let Some(frames_left) = road.frames_left.checked_sub(1) {
            let (.., pane, size) = content.details;
            road.shown = Some((content, road.screen.show(world, picture, camera, &pane, size)));
            road.frames_left = frames_left;
        }
        Some(road)
    }
}

fn words(studio: &Studio, show: &Show, frame: Rect, panes: &[Pane]) -> Drawing {
    let (mut drawing, tick, palette) = (Drawing::default(), studio.tick(), studio.palette());
    if studio.is_presenting {
        let result_card = f32::from(u8::from(tick == show.ticks() && studio.planned.is_final));
        Hud { show, theme: studio.view.theme, tick, title_card: 0.0, start_card: 0.0, result_card }.draw(
            &mut drawing,
            frame,
            panes,
        );
        return drawing;
    }
    for (run, pane) in show.runs.iter().zip(panes).filter(|_| panes.len() > 1) {
        drawing::pane_tag(&mut drawing, run, tick, pane, palette);
    }
    let caption = show.caption_at(tick).filter(|_| studio.clock.time <= show.ticks().into());
    caption.into_iter().for_each(|caption| plate(&mut drawing, caption, frame, frame.y + 24.0, palette));
    let inverse = Palette { surface: palette.ink, ink: palette.surface, ..*palette };
    studio.toast().into_iter().for_each(|toast| plate(&mut drawing, toast, frame, frame.bottom() - 24.0, &inverse));
    drawing
}

fn plate(drawing: &mut Drawing, text: &str, frame: Rect, y: f32, palette: &Palette) {
    let (style, center) = (TextStyle::new(14.0, palette.ink), Point::new(frame.center().x, y));
    for line in font::wrap(text, style, frame.width - 60.0, 1) {
        drawing.fill(Rect::around(center, font::width(&line, style) + 26.0, 28.0), 14.0, palette.surface.faded(0.94));
        drawing.text(center, line, style);
    }
}
