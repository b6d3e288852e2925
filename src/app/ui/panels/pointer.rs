//! What the pointer does on the stage: it moves the camera, selects, and in the editor paints and drags.

use egui::{Id, Painter, PointerButton, Pos2, Response, Shape, Stroke};

use super::context::PanelContext;
use crate::app::ui::action::{CameraAction, EditAction, SelectAction, TimeAction, Tool, TryAction};
use crate::app::ui::edits::{BoardEdit, Edit};
use crate::app::ui::features::editing::Toolbox;
use crate::app::ui::modes::{Screen, SidePage};
use crate::present::stage::PaneView;
use crate::scene::file::Mode;
use crate::scene::planned::along;
use crate::sim::Clock;
use crate::sorting::model::{Cell, Move};

const TURN_DEGREES_PER_POINT: f64 = 0.3;
const TILT_DEGREES_PER_POINT: f64 = 0.25;
/// Scrolling this far zooms by a factor of e.
const SCROLL_PER_ZOOM: f32 = 250.0;
const OUTLINE_WIDTH: f32 = 2.0;
/// A stroke longer than this between two frames is sampled.
const LONGEST_STROKE: u32 = 200;

/// `response` is the stage's own, so input over a panel or a dialog never arrives here.
pub fn handle(
    panel: &mut PanelContext<'_>,
    response: &Response,
    painter: &Painter,
    view: &PaneView<'_>,
) {
    let Some(at) = response.interact_pointer_pos().or(response.hover_pos()) else {
        return;
    };
    let origin = response
        .ctx
        .input(|input| input.pointer.press_origin())
        .unwrap_or(at);
    if !egui::Rect::from(view.pane.rect).contains(origin) {
        return;
    }
    let pointer = Pointer {
        response,
        view,
        at,
        origin,
    };
    let is_studio = panel.mode::<Screen>() == Screen::Studio;
    let is_used = match panel.mode() {
        Screen::Studio => {
            panel.mode::<SidePage>() == SidePage::Edit && pointer.edit(panel, painter)
        }
        Screen::Try => pointer.give_orders(panel),
        Screen::Presenter => false,
    };
    if response.dragged() && !is_used {
        panel.send(pointer.drag());
    }
    panel.actions.extend(pointer.zoom().map(Into::into));
    if response.clicked() && is_studio && !is_used {
        let vehicle = view.projection.vehicle_at(at, &view.shown);
        panel.send(SelectAction::Vehicle(
            vehicle.map(|vehicle| view.shown.board().vehicles()[vehicle].cell),
        ));
    }
}

struct Pointer<'a> {
    response: &'a Response,
    view: &'a PaneView<'a>,
    at: Pos2,
    /// Where the button went down, or else where the pointer is.
    origin: Pos2,
}

impl Pointer<'_> {
    fn drag(&self) -> CameraAction {
        let delta = self.response.drag_delta();
        let is_plain = self.response.dragged_by(PointerButton::Primary)
            && !self.response.ctx.input(|input| input.modifiers.shift);
        if is_plain && self.view.shown.planned.scene.view.mode == Mode::Freeway {
            return CameraAction::Orbit(
                f64::from(-delta.x) * TURN_DEGREES_PER_POINT,
                f64::from(delta.y) * TILT_DEGREES_PER_POINT,
            );
        }
        let [from, to] = [self.at - delta, self.at].map(|at| self.view.projection.position(at));
        CameraAction::Pan(from.0 - to.0, from.1 - to.1)
    }

    fn zoom(&self) -> Option<CameraAction> {
        let factor = self.response.ctx.input(|input| {
            input.zoom_delta() * (input.smooth_scroll_delta.y / SCROLL_PER_ZOOM).exp()
        });
        let place = self.view.projection.position(self.at);
        (self.response.hovered() && factor != 1.0)
            .then_some(CameraAction::ZoomOn(factor.into(), place))
    }

    fn cell(&self, at: Pos2) -> Option<Cell> {
        self.view.projection.cell_at(at, &self.view.shown)
    }

    /// The cell that the pointer last worked on in this drag.
    fn grip(&self) -> Option<Cell> {
        self.response
            .ctx
            .data(|data| data.get_temp(Id::new("grip")))
            .flatten()
    }

    fn set_grip(&self, cell: Option<Cell>) {
        self.response
            .ctx
            .data_mut(|data| data.insert_temp(Id::new("grip"), cell));
    }

    fn apply(&self, panel: &mut PanelContext<'_>, edit: BoardEdit) {
        panel.send(EditAction::Apply(Edit::Board(edit), Some(self.response.id)));
    }

    /// A tap on a vehicle goes through its choices, and a drag sends it that way. Returns whether one was meant.
    fn give_orders(&self, panel: &mut PanelContext<'_>) -> bool {
        /// A drag of fewer cells than this tells the vehicle to wait.
        const SHORTEST_DRAG: f64 = 0.3;
        let projection = &self.view.projection;
        let Some(vehicle) = projection.vehicle_at(self.origin, &self.view.shown) else {
            return false;
        };
        let [from, to] = [self.origin, self.at].map(|at| projection.position(at));
        let (columns, rows) = (to.0 - from.0, to.1 - from.1);
        if self.response.clicked() {
            panel.send(TryAction::Tap(vehicle));
        } else if self.response.dragged_by(PointerButton::Primary) {
            let step = if columns.hypot(rows) < SHORTEST_DRAG {
                Move::Wait
            } else {
                Move::nearest(columns, rows)
            };
            panel.send(TryAction::Order(vehicle, step));
        }
        true
    }

    /// Returns whether the tool has used the primary button.
    fn edit(&self, panel: &mut PanelContext<'_>, painter: &Painter) -> bool {
        let tool = panel.get::<Toolbox>().tool;
        if panel.get::<Clock>().time() > 0.into() {
            // Edits are to the start, so the first click on a later board only goes back there.
            let goes_back = self.response.clicked() && tool != Tool::Move;
            panel
                .actions
                .extend(goes_back.then(|| TimeAction::ToStart.into()));
            return goes_back;
        }
        self.outline(panel, painter, tool);
        match tool {
            Tool::Move => self.carry(panel),
            Tool::Paint(color) => self.stroke(panel, |cell| BoardEdit::Paint(cell, color)),
            Tool::Fix => self.stroke(panel, BoardEdit::Fix),
            Tool::Erase => self.stroke(panel, BoardEdit::Erase),
        }
    }

    fn outline(&self, panel: &PanelContext<'_>, painter: &Painter, tool: Tool) {
        let Some(cell) = self.cell(self.at) else {
            return;
        };
        let color = match tool {
            Tool::Paint(color) => panel.palette().vehicle(self.view.shown.board(), color),
            Tool::Move | Tool::Fix | Tool::Erase => panel.palette().critical,
        };
        let corners = [(-0.5, -0.5), (0.5, -0.5), (0.5, 0.5), (-0.5, 0.5)];
        let points = corners.into_iter().filter_map(|(x, y)| {
            self.view
                .projection
                .point((f64::from(cell.column) + x, f64::from(cell.row) + y))
        });
        painter.add(Shape::closed_line(
            points.collect(),
            Stroke::new(OUTLINE_WIDTH, color),
        ));
    }

    /// A dragged vehicle goes through empty cells at once, and trades places with another when it is let go.
    fn carry(&self, panel: &mut PanelContext<'_>) -> bool {
        let board = self.view.shown.board();
        let is_held = |cell: Cell| board.vehicle_at(cell).is_some() || board.is_fixed(cell);
        if self.response.drag_started_by(PointerButton::Primary) {
            self.set_grip(self.cell(self.origin).filter(|&cell| is_held(cell)));
        }
        let Some(from) = self.grip() else {
            return false;
        };
        let is_open = |&to: &Cell| to != from && (!is_held(to) || self.response.drag_stopped());
        let to = self.cell(self.at).filter(is_open);
        if let Some(to) = to {
            self.apply(panel, BoardEdit::Move(from, to));
        }
        self.set_grip(self.response.dragged().then_some(to.unwrap_or(from)));
        true
    }

    fn stroke(&self, panel: &mut PanelContext<'_>, edit: impl Fn(Cell) -> BoardEdit) -> bool {
        let response = self.response;
        let is_held = response.is_pointer_button_down_on()
            && response.ctx.input(|input| input.pointer.primary_down());
        let is_pressed =
            is_held || response.clicked() || response.drag_stopped_by(PointerButton::Primary);
        let previous = self.grip();
        let first = self.cell(self.origin).filter(|_| is_pressed);
        let now = first.and(self.cell(self.at));
        self.set_grip(now.filter(|_| is_held));
        if let Some((first, now)) = first.zip(now).filter(|_| previous != now) {
            // A quick stroke passes cells between two frames.
            for cell in line(previous.unwrap_or(first), now) {
                self.apply(panel, edit(cell));
            }
        }
        first.is_some()
    }
}

/// The cells along a straight line, both ends included; of a very long one, an even sample.
fn line(from: Cell, to: Cell) -> impl Iterator<Item = Cell> {
    let steps = from
        .column
        .abs_diff(to.column)
        .max(from.row.abs_diff(to.row))
        .min(LONGEST_STROKE);
    (0..=steps).map(move |step| {
        let share = f64::from(step) / f64::from(steps.max(1));
        let (column, row) = along(from, to, share);
        Cell::new(column.round() as u32, row.round() as u32)
    })
}
