//! The diagram view: the board with its headings and numbers, and the space-time diagram that grows with it.

use super::{
    Offset, Rgba,
    badges::{Crowd, Plate},
    board::BoardPainter,
    charts::number_room,
    grid::{Grid, multiples, round_step},
    legend::{Ground, Legend},
    palette::Palette,
    panes::Pane,
    shapes::{Align, Drawing, Point, Rect, TextStyle},
    space_time::{Axis, SpaceTime},
};
use crate::scene::file::Road;
use crate::scene::planned::{Badge, Mark, Place, ShownRun, signs};
use crate::sorting::model::Move;
use crate::support::words::grouped;

/// In sizes of small text.
const NUMBER_SIZE: f32 = 0.9;
const NUMBER_GAP: f32 = 0.55;
const ROW_NUMBER_ROOM: f32 = 1.3;
const NOTE_SIZE: f32 = 0.8;
const WIDEST_NOTE: f32 = 9.0;
/// Pixels by which a board may pass its window, or differ from its chart, through rounding alone.
const SLACK: f32 = 1.0;

const UP: Offset = Offset::UP;
const DOWN: Offset = Offset::DOWN;

/// One run's board in a pane.
pub struct Diagram<'a> {
    pub shown: &'a ShownRun<'a>,
    pub marks: &'a [Mark],
    pub pane: &'a Pane,
    pub grid: &'a Grid,
}

/// What is written around a board.
#[derive(Clone, Copy, Debug)]
pub(super) struct Captions {
    pub destinations: bool,
    pub column_numbers: bool,
    pub row_numbers: bool,
}

impl Diagram<'_> {
    fn board(&self) -> BoardPainter<'_> {
        BoardPainter {
            shown: self.shown,
            marks: self.marks,
            grid: self.grid,
            least_text: self.pane.least_text(),
        }
    }

    /// Has the board draw a part of itself upright, and lays that as the grid lies.
    fn lay(&self, drawing: &mut Drawing, part: impl Fn(&BoardPainter<'_>, &mut Drawing)) {
        if !self.grid.is_turned {
            return part(&self.board(), drawing);
        }
        let mut upright = Drawing::default();
        part(
            &BoardPainter {
                grid: &self.grid.upright(),
                ..self.board()
            },
            &mut upright,
        );
        upright.turn();
        drawing.shapes.append(&mut upright.shapes);
    }

    /// Fills the pane, with the space-time diagram inside `chart` if there is one.
    pub fn draw(&self, drawing: &mut Drawing, chart: Option<Rect>) {
        let paper = Palette::of(self.shown.theme).paper;
        drawing.fill(self.pane.rect, 0.0, paper);
        self.lay(drawing, |board, drawing| board.draw(drawing));
        for margin in self.margins() {
            drawing.fill(margin, 0.0, paper);
        }
        let captions = Captions {
            destinations: true,
            column_numbers: true,
            row_numbers: true,
        };
        self.annotate(drawing, captions);
        if let Some(plot) = chart {
            self.chart(drawing, plot);
        }
    }

    /// The board as one of many in a figure.
    pub(super) fn draw_in_figure(&self, drawing: &mut Drawing, captions: Captions) {
        self.lay(drawing, |board, drawing| board.draw(drawing));
        self.annotate(drawing, captions);
    }

    /// The parts of the pane that have to be painted over, where the board passes its window.
    fn margins(&self) -> Vec<Rect> {
        let Grid { size, window, .. } = *self.grid;
        let rect = self.pane.rect;
        let whole = self.grid.area(&(1..=size.columns), &(1..=size.rows));
        if window.grown(SLACK).encloses(whole) {
            return Vec::new();
        }
        let beside = |x: f32, right: f32| Rect::new(x, rect.y, right - x, rect.height);
        let across = |y: f32, bottom: f32| Rect::new(rect.x, y, rect.width, bottom - y);
        vec![
            beside(rect.x, window.x),
            beside(window.right(), rect.right()),
            across(rect.y, window.y),
            across(window.bottom(), rect.bottom()),
        ]
    }

    fn annotate(&self, drawing: &mut Drawing, captions: Captions) {
        let grid = self.grid;
        let board = self.board();
        let area = grid.shown_area();
        if area.width == 0.0 || area.height == 0.0 {
            return;
        }
        self.lay(drawing, |board, drawing| board.walls(drawing));
        let [top_left, top_right, bottom_right, bottom_left] = area.corners();
        let ends = if grid.is_turned {
            [top_left, top_right]
        } else {
            [bottom_left, top_left]
        };
        let legend = Legend {
            shown: self.shown,
            marks: self.marks,
            pane: self.pane,
            ground: Ground::Paper,
            columns: grid.visible().0,
            edges: ends.map(|corner| grid.position(corner).1),
            locate: &|place: Place| Some(grid.point(place)),
        };
        legend.arrows(drawing);
        let mut words = Drawing::default();
        let vehicles = board
            .vehicles()
            .map(|vehicle| board.bounds(vehicle).within(area));
        let mut crowd = Crowd::new(self.pane.rect, vehicles.filter(|rect| rect.height > 0.0));
        legend.reserve_arrows(&mut crowd);
        legend.names(&mut words, &mut crowd);
        self.notes(&mut words, &mut crowd);
        if grid.is_turned && captions.destinations {
            self.signs_beside(&mut words, &mut crowd, [top_right, bottom_right]);
        } else if captions.destinations && self.shown.board().goal().is_road() {
            legend.lane_heads(&mut words, &mut crowd, signs(self.shown.board()), 1.0, 0.5);
        } else if captions.destinations {
            legend.destinations(&mut words, &mut crowd, [top_left, top_right], 1.0);
        }
        if captions.column_numbers {
            legend.numbers(&mut words, &crowd, 0.0, 1.0);
        }
        if grid.size.rows > 2 && captions.row_numbers {
            self.row_numbers(&mut words, &crowd, area);
        }
        drawing.shapes.append(&mut words.shapes);
    }

    /// On a board that lies on its side, says what is ahead above and below its front `corners`.
    fn signs_beside(&self, drawing: &mut Drawing, crowd: &mut Crowd, mut corners: [Point; 2]) {
        let (board, text) = (self.shown.board(), self.pane.text);
        for sign in signs(board) {
            let is_left = sign.side(board.columns()) == Move::Left;
            let (arrow, way) = if is_left { ('↑', UP) } else { ('↓', DOWN) };
            let look = Palette::of(self.shown.theme).sign(board, sign.color);
            let plain = |name: &str| {
                Plate::colored(format!("{arrow} {name}"), text, Rgba::CLEAR, look.ink())
            };
            let plate = match self.shown.road {
                _ if sign.binds_lanes => {
                    Plate::sign(sign.text, text, look, 1.0).cut_to(2.0 * WIDEST_NOTE * text)
                }
                Road::Across => plain(&sign.text),
                Road::Along => plain(if is_left { "Back" } else { "Front" }),
            };
            let corner = &mut corners[usize::from(!is_left)];
            let Rect { width, height, .. } = plate.around(*corner);
            crowd.offer(
                drawing,
                &plate,
                plate.around(*corner + way * (height / 2.0 + SLACK) + Offset::LEFT * width / 2.0),
            );
            corner.x -= width + NUMBER_GAP * text;
        }
    }

    fn notes(&self, drawing: &mut Drawing, crowd: &mut Crowd) {
        let text = self.pane.text;
        let area = self.grid.shown_area();
        for mark in self.marks {
            let Mark::Badge {
                vehicle,
                badge: Badge::Note,
                text: note,
                ink,
            } = mark
            else {
                continue;
            };
            let bounds = self.board().bounds(*vehicle);
            let directions = if bounds.center().y > area.center().y {
                [DOWN, UP]
            } else {
                [UP, DOWN]
            };
            if area.contains(bounds.center()) && bounds.width >= text / 2.0 {
                let palette = Palette::of(self.shown.theme);
                let plate = Plate::new(note, NOTE_SIZE * text, *ink, palette);
                let plate = plate.cut_to(WIDEST_NOTE * text);
                if self.grid.size.rows > 2 {
                    crowd.tag(drawing, &plate, bounds);
                } else {
                    crowd.attach(drawing, &plate, bounds, &directions[..1]);
                }
            }
        }
    }

    fn row_numbers(&self, drawing: &mut Drawing, crowd: &Crowd, area: Rect) {
        let size = NUMBER_SIZE * self.pane.text;
        let style = TextStyle::new(size, Palette::of(self.shown.theme).muted);
        let room = if self.grid.is_turned {
            number_room(self.grid.size.rows, size)
        } else {
            ROW_NUMBER_ROOM * size
        };
        for row in multiples(
            &self.grid.visible().1,
            round_step(f64::from(room) / self.grid.cell_height),
        ) {
            let Point { x, y } = self.grid.point((1.0, row.into()));
            let above = Point::new(x, area.y - ROW_NUMBER_ROOM * size / 2.0 - SLACK);
            if !self.grid.is_turned && (area.y..area.bottom()).contains(&y) {
                drawing.text(
                    Point::new(area.x - NUMBER_GAP * size, y),
                    grouped(row),
                    style.aligned(Align::End),
                );
            } else if self.grid.is_turned
                && (area.x..area.right()).contains(&x)
                && crowd.is_free(Rect::around(above, room, size / 2.0))
            {
                drawing.text(above, grouped(row), style);
            }
        }
    }

    fn chart(&self, drawing: &mut Drawing, plot: Rect) {
        let shown = self.shown;
        if self.grid.is_turned {
            return super::shares::draw(drawing, plot, shown, NUMBER_SIZE * self.pane.text);
        }
        let size = self.grid.size;
        let whole = self.grid.area(&(1..=size.columns), &(1..=size.rows));
        let shares_columns =
            (whole.x - plot.x).abs() < SLACK && (whole.width - plot.width).abs() < SLACK;
        let chart = SpaceTime {
            plot,
            board: shown.board(),
            history: shown.run.history(),
            last: shown.planned.ticks(),
            palette: Palette::of(shown.theme),
            text: NUMBER_SIZE * self.pane.text,
        };
        let columns = if shares_columns {
            Axis::Shared
        } else {
            Axis::Below
        };
        chart.draw(drawing, columns, Some(shown.snapshot.time.0));
        chart.name_ticks(drawing);
    }
}
