//! What the pointer does on the stage: it moves the camera, selects, and in the editor paints and drags.

use egui::{Painter, PointerButton, Response, Shape, Stroke};

use super::{action::Tab, edits::Edit, studio::Studio};
use crate::{
    drawing::{Grid, Pane, Point, Rect},
    freeway::Camera,
    model::{Cell, Color},
    scene::Mode,
    show::Picture,
    sim::Transport,
};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Tool {
    Move,
    Paint(Color),
    Erase,
}

impl Tool {
    pub fn next(self) -> Self {
        match self {
            Self::Move => Self::Paint(Color::RED),
            Self::Paint(Color::RED) => Self::Paint(Color::BLUE),
            Self::Paint(Color::BLUE) => Color::from_letter('G').map_or(Self::Erase, Self::Paint),
            Self::Paint(_) => Self::Erase,
            Self::Erase => Self::Move,
        }
    }
}

/// Between the screen and the board, for either kind of view.
pub enum Lens {
    Diagram(Grid),
    Road(Box<Camera>),
}

impl Lens {
    fn position(&self, at: egui::Pos2) -> (f64, f64) {
        match self {
            Self::Diagram(grid) => grid.position(at.into()),
            Self::Road(camera) => camera.position(at.into()),
        }
    }

    fn point(&self, position: (f64, f64)) -> Option<Point> {
        match self {
            Self::Diagram(grid) => Some(grid.point(position)),
            Self::Road(camera) => camera.point(position),
        }
    }

    pub fn columns_in(&self, rect: Rect) -> (f64, f64) {
        match self {
            Self::Diagram(grid) => [rect.x, rect.right()]
                .map(|x| grid.position(Point::new(x, 0.0)).0)
                .into(),
            Self::Road(camera) => camera.columns_in_view(),
        }
    }

    fn cell(&self, at: egui::Pos2, picture: &Picture<'_>) -> Option<Cell> {
        let (column, row) = self.position(at);
        Some(Cell::new(column.round() as u32, row.round() as u32))
            .filter(|&cell| picture.board().size().contains(cell))
    }
}

/// `response` is the stage's own, so input over a panel or a dialog never arrives here.
pub fn handle(
    studio: &mut Studio,
    response: &Response,
    painter: &Painter,
    picture: &Picture<'_>,
    lens: &Lens,
    pane: &Pane,
) {
    let (origin, shift) = response
        .ctx
        .input(|input| (input.pointer.press_origin(), input.modifiers.shift));
    let Some(at) = response.interact_pointer_pos().or(response.hover_pos()) else {
        return;
    };
    if !egui::Rect::from(pane.rect).contains(origin.unwrap_or(at)) {
        return;
    }
    let is_editing = studio.tab == Tab::Edit && !studio.is_presenting;
    let is_used = is_editing && edit(studio, response, painter, picture, lens, at);
    if response.dragged() && !is_used {
        let delta = response.drag_delta();
        if studio.view().mode == Mode::Freeway
            && response.dragged_by(PointerButton::Primary)
            && !shift
        {
            studio.orbit(f64::from(-delta.x) * 0.3, f64::from(delta.y) * 0.25);
        } else {
            let (from, to) = (lens.position(at - delta), lens.position(at));
            studio.pan(from.0 - to.0, from.1 - to.1);
        }
    }
    let factor = response
        .ctx
        .input(|input| f64::from(input.zoom_delta() * (input.smooth_scroll_delta.y / 250.0).exp()));
    if response.hovered() && factor != 1.0 {
        let (before, under) = (studio.framing, lens.position(at));
        studio.zoom(factor);
        // The column under the pointer stays there.
        if !studio.is_following && factor > 1.0 {
            studio.pan(
                (under.0 - before.column) * (1.0 - before.zoom / studio.framing.zoom),
                0.0,
            );
        }
    }
    if response.clicked() && !is_used {
        studio.selected =
            vehicle_near(picture, lens, at).map(|vehicle| picture.board().vehicles()[vehicle].cell);
        studio.is_following &= studio.selected.is_some();
    }
    if response.clicked() || response.dragged() || factor != 1.0 {
        response.ctx.request_repaint();
    }
}

fn vehicle_near(picture: &Picture<'_>, lens: &Lens, at: egui::Pos2) -> Option<usize> {
    /// No ramp carries a vehicle more columns sideways than this.
    const RAMP_COLUMNS: u32 = 15;
    let (column, row) = lens.position(at);
    let distance = |vehicle: usize| {
        let position = match lens {
            Lens::Diagram(_) => picture.position(vehicle),
            Lens::Road(camera) => camera.position_of(picture, vehicle),
        };
        (position.0 - column).abs().max((position.1 - row).abs())
    };
    let columns =
        (column as u32).saturating_sub(RAMP_COLUMNS)..=(column as u32).saturating_add(RAMP_COLUMNS);
    let near = picture
        .vehicles_in(&columns)
        .filter(|&vehicle| distance(vehicle) < 0.6);
    near.min_by(|&a, &b| distance(a).total_cmp(&distance(b)))
}

/// Returns whether the tool has used the primary button.
fn edit(
    studio: &mut Studio,
    response: &Response,
    painter: &Painter,
    picture: &Picture<'_>,
    lens: &Lens,
    at: egui::Pos2,
) -> bool {
    let (origin, is_down) = response
        .ctx
        .input(|input| (input.pointer.press_origin(), input.pointer.primary_down()));
    let (cell, is_pressed) = (
        lens.cell(at, picture),
        is_down && response.is_pointer_button_down_on()
            || response.clicked()
            || response.drag_stopped_by(PointerButton::Primary),
    );
    if studio.clock.time > 0.0 {
        // Edits are to the start, so the first click on a later board only goes back there.
        let goes_back = response.clicked() && studio.tool != Tool::Move;
        if goes_back {
            studio.order(Transport::Seek(0.0));
        }
        return goes_back;
    }
    if let Some(cell) = cell {
        let color = if let Tool::Paint(color) = studio.tool {
            studio.palette().vehicle(color)
        } else {
            studio.palette().critical
        };
        let corners = [(-0.5, -0.5), (0.5, -0.5), (0.5, 0.5), (-0.5, 0.5)];
        let outline = corners
            .into_iter()
            .filter_map(|(x, y)| lens.point((f64::from(cell.column) + x, f64::from(cell.row) + y)));
        painter.add(Shape::closed_line(
            outline.map(Into::into).collect(),
            Stroke::new(2.0, color),
        ));
    }
    let (pressed_on, board) = (
        lens.cell(origin.unwrap_or(at), picture),
        studio.editor.document().board.clone(),
    );
    match (studio.tool, cell) {
        (Tool::Move, _) => {
            if response.drag_started_by(PointerButton::Primary) {
                studio.stage.grip = pressed_on.filter(|&cell| board.vehicle_at(cell).is_some());
            }
            let Some(from) = studio.stage.grip else {
                return false;
            };
            if let Some(to) = cell.filter(|&to| {
                to != from && (board.vehicle_at(to).is_none() || response.drag_stopped())
            }) {
                studio.edit(Some(response.id), Edit::Move(from, to));
                (studio.stage.grip, studio.selected) = (Some(to), Some(to));
            }
            studio.stage.grip.take_if(|_| !response.dragged());
            return true;
        }
        _ if !is_pressed || pressed_on.is_none() => {
            studio.stage.grip = None;
            return false;
        }
        (tool, Some(cell)) => {
            // A quick stroke passes cells between two frames.
            for cell in stroke(
                studio
                    .stage
                    .grip
                    .replace(cell)
                    .or(pressed_on)
                    .unwrap_or(cell),
                cell,
            ) {
                studio.edit(
                    Some(response.id),
                    if let Tool::Paint(color) = tool {
                        Edit::Paint(cell, color)
                    } else {
                        Edit::Erase(cell)
                    },
                );
            }
            studio.stage.grip.take_if(|_| !is_down);
        }
        (_, None) => studio.stage.grip = None,
    }
    true
}

/// The cells along a straight line, both ends included; of a very long one, an even sample.
fn stroke(from: Cell, to: Cell) -> impl Iterator<Item = Cell> {
    let steps = from
        .column
        .abs_diff(to.column)
        .max(from.row.abs_diff(to.row))
        .min(200);
    let mix = move |from: u32, to: u32, step: u32| {
        (f64::from(from)
            + (f64::from(to) - f64::from(from)) * f64::from(step) / f64::from(steps.max(1)))
        .round() as u32
    };
    (0..=steps).map(move |step| {
        Cell::new(
            mix(from.column, to.column, step),
            mix(from.row, to.row, step),
        )
    })
}
