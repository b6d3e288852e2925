//! What each action does.

use super::{
    action::{Action, Tab},
    dialogs::Leave,
    edits::Edit,
    studio::Studio,
};
use crate::{
    model::Finish,
    planner::Algorithm,
    scene::{BUILT_IN, Caption, Road, Shot, Theme},
    show::Framing,
    sim::{SPEEDS, Transport},
};

impl Studio {
    pub fn perform(&mut self, action: Action) {
        let (show, speed) = (self.show(), self.clock.speed);
        let (scene, overrides) = (&show.scene, &mut self.editor.overrides);
        let before = overrides.clone();
        match action {
            Action::Play => self.order(Transport::Toggle),
            Action::PlayBackward => self.order(Transport::ToggleBackward),
            Action::StepForward => self.order(Transport::StepForward),
            Action::StepBack => self.order(Transport::StepBack),
            Action::ToStart => self.order(Transport::Seek(0.0)),
            Action::ToEnd => self.order(Transport::Seek(show.ticks().into())),
            Action::Faster => self.order(Transport::Speed(
                SPEEDS
                    .into_iter()
                    .find(|&next| next > speed)
                    .unwrap_or(speed),
            )),
            Action::Slower => self.order(Transport::Speed(
                SPEEDS
                    .into_iter()
                    .rfind(|&next| next < speed)
                    .unwrap_or(speed),
            )),
            Action::Loop => self.order(Transport::Loop(!self.clock.looping)),

            Action::View(mode) => overrides.mode = Some(mode),
            Action::SwitchRoad => {
                overrides.road = Some(if scene.view.road == Road::Across {
                    Road::Along
                } else {
                    Road::Across
                })
            }
            Action::SwitchTheme => {
                overrides.theme = Some(if scene.view.theme == Theme::Day {
                    Theme::Night
                } else {
                    Theme::Day
                })
            }
            Action::Overlay(overlay) => {
                let overlays = overrides
                    .overlays
                    .get_or_insert_with(|| scene.view.overlays.clone());
                if overlays.contains(&overlay) {
                    overlays.retain(|&other| other != overlay)
                } else {
                    overlays.push(overlay)
                }
            }
            Action::NextAlgorithm => {
                let next = Algorithm::ALL
                    .into_iter()
                    .skip_while(|&other| other != scene.algorithm)
                    .nth(1);
                overrides.algorithm = Some(next.unwrap_or_default());
            }
            Action::Compare => {
                let is_papers =
                    show.runs[0].solution.analysis().is_some() && show.board.rows() == 2;
                let rival = if is_papers {
                    Algorithm::Distributed
                } else {
                    Algorithm::Heuristic
                };
                let rival = if scene.algorithm == rival {
                    Algorithm::Auto
                } else {
                    rival
                };
                overrides.compare = Some(scene.compare.is_none().then_some(rival));
            }
            Action::SwitchFinish => {
                overrides.finish = Some(if scene.finish == Finish::AnyRow {
                    Finish::BottomRow
                } else {
                    Finish::AnyRow
                });
            }
            Action::StopPlanning => self
                .planning
                .iter()
                .for_each(|planning| planning.control.cancel()),

            Action::Tab(tab) => self.turn_to(tab),
            Action::Present => self.is_presenting = !self.is_presenting,
            Action::Help => self.dialogs.shows_help = !self.dialogs.shows_help,
            Action::Escape if self.dialogs.shows_help => self.dialogs.shows_help = false,
            Action::Escape if self.is_presenting => self.is_presenting = false,
            Action::Escape => {
                (self.selected, self.is_following, self.problem) = (None, false, None)
            }

            Action::Fit => {
                (self.framing, self.is_camera_held, self.is_following) =
                    (Framing::whole(&show.board), false, false)
            }
            Action::Follow => self.follow(),
            Action::Zoom(factor) => self.zoom(factor),
            Action::Pan(across, up) => {
                let columns = f64::from(show.board.columns()) / self.framing.zoom;
                self.pan(across * columns, up * columns / 3.0);
            }
            Action::Orbit(turn, tilt) => self.orbit(turn, tilt),
            Action::Select(step) => self.select_next(step),

            Action::NextTool => {
                self.tool = if self.tab == Tab::Edit {
                    self.tool.next()
                } else {
                    self.tool
                };
                self.turn_to(Tab::Edit);
            }
            Action::EraseSelected => self
                .selected
                .take()
                .into_iter()
                .for_each(|cell| self.edit(None, Edit::Erase(cell))),
            Action::Shuffle => {
                self.seed = self.seed.wrapping_add(1);
                self.edit(None, Edit::Shuffle(self.seed));
            }
            Action::TakeShot => self.take_shot(),
            Action::AddCaption => {
                self.dialogs.caption = Some(Caption {
                    tick: self.tick(),
                    text: self.caption_here(),
                })
            }
            Action::Undo | Action::Redo => {
                self.editor.travel(action == Action::Redo);
                self.is_stale = true;
            }

            Action::Scene(step) => {
                let current = BUILT_IN
                    .iter()
                    .position(|built_in| built_in.document().scene.title == scene.title);
                let next = current.map_or(0, |index| {
                    (index + BUILT_IN.len()).wrapping_add_signed(step) % BUILT_IN.len()
                });
                self.leave(Leave::BuiltIn(next));
            }
            Action::New => self.leave(Leave::New),
            Action::Open => self.pick_scene(),
            Action::Save => self.save(None),
            Action::SaveAs => self.save_as(None),
            Action::Export => self.open_export(),
            Action::Quit => self.leave(Leave::Quit),
        }
        self.is_stale |= self.editor.overrides != before;
    }

    fn turn_to(&mut self, tab: Tab) {
        if std::mem::replace(&mut self.tab, tab) != tab && tab == Tab::Edit {
            self.plays_when_planned = false;
            self.order(Transport::Seek(0.0));
        }
    }

    fn follow(&mut self) {
        if self.selected_vehicle().is_none() {
            let show = self.show();
            self.selected = show
                .board
                .vehicles()
                .get(show.first_critical().unwrap_or(0))
                .map(|vehicle| vehicle.cell);
        }
        self.is_following = !self.is_following && self.selected.is_some();
        if self.is_following {
            let close = f64::from(self.planned.show.board.columns()) / 7.0;
            self.zoom((close / self.framing.zoom).max(1.0));
        }
    }

    pub fn zoom(&mut self, factor: f64) {
        let closest = (f64::from(
            self.planned
                .show
                .board
                .columns()
                .max(self.planned.show.board.rows()),
        ) / 2.0)
            .max(3.0);
        (self.framing.zoom, self.is_camera_held) =
            ((self.framing.zoom * factor).clamp(0.4, closest), true);
        // Backing away brings the board to the middle, rather than leaving half the view empty.
        if factor < 1.0 {
            let whole = Framing::whole(&self.planned.show.board);
            let freedom = (1.0 - 1.0 / self.framing.zoom).max(0.0);
            let near_middle =
                |at: f64, middle: f64| at.clamp(middle * (1.0 - freedom), middle * (1.0 + freedom));
            (self.framing.column, self.framing.row) = (
                near_middle(self.framing.column, whole.column),
                near_middle(self.framing.row, whole.row),
            );
        }
    }

    pub fn pan(&mut self, columns: f64, rows: f64) {
        let board = &self.planned.show.board;
        self.framing.column =
            (self.framing.column + columns).clamp(0.0, f64::from(board.columns()) + 1.0);
        self.framing.row = (self.framing.row + rows).clamp(-1.0, f64::from(board.rows()) + 2.0);
        (self.is_camera_held, self.is_following) = (true, false);
    }

    pub fn orbit(&mut self, turn: f64, tilt: f64) {
        self.framing.turn = (self.framing.turn + turn + 180.0).rem_euclid(360.0) - 180.0;
        (self.framing.tilt, self.is_camera_held) =
            ((self.framing.tilt + tilt).clamp(-35.0, 58.0), true);
    }

    fn select_next(&mut self, step: isize) {
        let show = self.show();
        let vehicles = show.board.vehicles();
        let next = self.selected_vehicle().map_or(0, |index| {
            (index + vehicles.len()).wrapping_add_signed(step) % vehicles.len()
        });
        self.selected = vehicles.get(next).map(|vehicle| vehicle.cell);
    }

    fn caption_here(&self) -> String {
        let here = self
            .planned
            .show
            .scene
            .video
            .captions
            .iter()
            .find(|caption| caption.tick == self.tick());
        here.map(|caption| caption.text.clone()).unwrap_or_default()
    }

    /// The camera as it is now, in numbers short enough for a scene file.
    pub fn shot(&self, tick: u32) -> Shot {
        let (framing, round) = (self.framing, |number: f64| (number * 100.0).round() / 100.0);
        let follow = self
            .selected
            .filter(|_| self.is_following)
            .map(|cell| (cell.column, cell.row));
        let fixed = |number: f64| follow.is_none().then(|| round(number));
        let (column, row) = (fixed(framing.column), fixed(framing.row));
        Shot {
            tick,
            column,
            row,
            zoom: round(framing.zoom),
            turn: round(framing.turn),
            tilt: round(framing.tilt),
            follow,
        }
    }

    fn take_shot(&mut self) {
        let (tick, shot) = (self.tick(), self.shot(self.tick()));
        self.change(None, |scene| {
            put(&mut scene.video.shots, shot, |shot| shot.tick)
        });
        self.say(format!("Took a shot at tick {tick}"));
    }
}

/// Puts `item` among `items` by its tick, in place of any that has the same.
pub fn put<T>(items: &mut Vec<T>, item: T, tick: impl Fn(&T) -> u32) {
    match items.iter().position(|other| tick(other) == tick(&item)) {
        Some(same) => items[same] = item,
        None => items.insert(
            items
                .iter()
                .take_while(|other| tick(other) < tick(&item))
                .count(),
            item,
        ),
    }
}
