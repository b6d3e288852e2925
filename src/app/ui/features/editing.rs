//! Carries out edits, and keeps the editor's tools.

use bevy::{ecs::system::SystemParam, prelude::*};

use super::{
    camera::StageView, document::Editor, notices::Notices, planning::LatestPlan,
    selection::Selection,
};
use crate::app::ui::action::{EditAction, Tool, UiAction};
use crate::app::ui::edits::{BoardEdit, Edit};
use crate::app::ui::modes::{Screen, SidePage, Work};
use crate::sim::{Clock, Transport};
use crate::sorting::model::{Board, Color};
use crate::support::problem::Problem;

#[derive(Resource, Default)]
pub struct Toolbox {
    pub tool: Tool,
    /// The seed of the last shuffle.
    pub seed: u64,
}

/// A typed or pasted board, whose rows may stand on lines of their own. One row alone keeps the height.
pub fn read_board(text: &str, rows: u32) -> Result<Board, Problem> {
    let text = text
        .trim()
        .lines()
        .map(str::trim)
        .collect::<Vec<_>>()
        .join("/");
    Board::parse(&text, rows).map_err(|error| Problem::of_board(error, "board", &text))
}

fn after(tool: Tool) -> Tool {
    match tool {
        Tool::Move => Tool::Paint(Color::RED),
        Tool::Paint(Color::RED) => Tool::Paint(Color::BLUE),
        Tool::Paint(Color::BLUE) => Color::from_letter('G').map_or(Tool::Erase, Tool::Paint),
        Tool::Paint(_) | Tool::Fix => Tool::Erase,
        Tool::Erase => Tool::Move,
    }
}

pub fn plugin(app: &mut App) {
    app.init_resource::<Toolbox>().add_systems(
        Update,
        (choose_tool, edit)
            .run_if(in_state(Screen::Studio))
            .in_set(Work::Edit),
    );
}

fn choose_tool(
    mut actions: MessageReader<UiAction>,
    mut toolbox: ResMut<Toolbox>,
    page: Res<State<SidePage>>,
    mut next_page: ResMut<NextState<SidePage>>,
) {
    // Keys can arrive together in a slow frame, before the page has changed.
    let mut is_editing = *page == SidePage::Edit;
    for action in actions.read() {
        match *action {
            UiAction::Page(page) => is_editing = page == SidePage::Edit,
            UiAction::Edit(EditAction::Tool(tool)) => toolbox.tool = tool,
            UiAction::Edit(EditAction::NextTool) if is_editing => {
                toolbox.tool = after(toolbox.tool)
            }
            UiAction::Edit(EditAction::NextTool) => {
                is_editing = true;
                next_page.set(SidePage::Edit);
            }
            _ => {}
        }
    }
}

#[derive(SystemParam)]
struct EditTargets<'w> {
    editor: ResMut<'w, Editor>,
    toolbox: ResMut<'w, Toolbox>,
    selection: ResMut<'w, Selection>,
    notices: ResMut<'w, Notices>,
    latest: Res<'w, LatestPlan>,
    clock: Res<'w, Clock>,
    orders: MessageWriter<'w, Transport>,
    stage_view: Option<Res<'w, StageView>>,
}

fn edit(mut actions: MessageReader<UiAction>, mut targets: EditTargets) {
    for action in actions.read() {
        let UiAction::Edit(action) = action else {
            continue;
        };
        match action {
            EditAction::Apply(edit, gesture) => targets.apply(edit.clone(), *gesture),
            EditAction::EndGesture => targets.editor.bypass_change_detection().end_gesture(),
            EditAction::Undo => targets.editor.undo(),
            EditAction::Redo => targets.editor.redo(),
            EditAction::Paste(text) => targets.paste(text),
            EditAction::Shuffle => targets.apply(
                Edit::Board(BoardEdit::Shuffle(targets.toolbox.seed.wrapping_add(1))),
                None,
            ),
            EditAction::EraseSelected => {
                if let Some(cell) = targets.selection.0 {
                    targets.apply(Edit::Board(BoardEdit::Erase(cell)), None);
                }
            }
            EditAction::StallSelected => targets.stall(),
            EditAction::TakeShot => targets.take_shot(),
            EditAction::Tool(_) | EditAction::NextTool => {}
        }
    }
}

impl EditTargets<'_> {
    fn apply(&mut self, edit: Edit, gesture: Option<egui::Id>) {
        match edit {
            Edit::Board(BoardEdit::Shuffle(seed)) => self.toolbox.seed = seed,
            Edit::Board(BoardEdit::Move(from, _)) => self.selection.0 = Some(from),
            _ => {}
        }
        let Some(fates) = self.notices.check(self.editor.edit(edit, gesture)) else {
            return;
        };
        let selected = self.selection.0.and_then(|cell| fates.of(cell));
        self.selection.set_if_neq(Selection(selected));
        if !fates.losses.is_empty() {
            self.notices
                .say(format!("{}. Undo brings it back.", fates.losses.join(". ")));
        }
    }

    fn paste(&mut self, text: &str) {
        if let Some(board) = self
            .notices
            .check(read_board(text, self.editor.document().board.rows()))
        {
            self.apply(Edit::Board(BoardEdit::Replace(board)), None);
        }
    }

    /// Holds up the selected car's next move, since a stall while it waits anyway would show nothing.
    fn stall(&mut self) {
        let planned = self.latest.planned.clone();
        let (Some(cell), Some(vehicle)) = (self.selection.0, self.selection.vehicle(&planned))
        else {
            return self.notices.say("Click a car first, and then stall it");
        };
        let run = &planned.runs[0];
        let is_over = self.clock.tick() >= run.ticks();
        let Some(tick) = run.next_move(vehicle, if is_over { 0 } else { self.clock.tick() }) else {
            return self.notices.say("This car has no move left to stall");
        };
        self.apply(Edit::Stall(cell, tick), None);
        if is_over {
            self.orders.write(Transport::Restart);
        }
    }

    fn take_shot(&mut self) {
        let Some(stage_view) = &self.stage_view else {
            return;
        };
        let shot = stage_view
            .framing
            .shot(self.clock.tick(), &self.latest.planned.board);
        self.apply(Edit::PutShot(shot), None);
        self.notices
            .say(format!("Took a shot at tick {}", shot.tick));
    }
}
