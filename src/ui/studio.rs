//! The window's state, and one frame of it. It knows the simulation's world, but not the operating system's window.

use std::{
    sync::Arc,
    time::{Duration, Instant},
};

use bevy::ecs::world::World;
use egui::{Context, Ui};

use super::{
    Launch,
    action::{Action, Tab},
    dialogs::Dialogs,
    editor::Editor,
    edits::Edit,
    export::Export,
    panels,
    planning::{Planned, Planning},
    pointer::Tool,
    stage::Stage,
    style,
};
use crate::{
    drawing::Palette,
    exchange::ForeignPlan,
    model::{Board, Cell, Finish},
    planner::{Algorithm, Options},
    problem::Problem,
    scene::{Scene, View},
    show::{Framing, Show, Snapshot},
    sim::{self, Clock, Load, Transport},
};

const TOAST: Duration = Duration::from_secs(4);

/// What a plan depends on.
#[derive(PartialEq)]
struct Question {
    board: Arc<Board>,
    algorithm: Algorithm,
    compare: Option<Algorithm>,
    finish: Finish,
}

pub struct Studio {
    pub context: Context,
    pub editor: Editor,
    pub options: Options,
    /// Someone else's plan, until the board or the algorithm is changed.
    pub foreign: Option<Arc<ForeignPlan>>,
    question: Option<Question>,
    pub planning: Option<Planning>,
    pub planned: Planned,
    /// Copies of the world, taken at the start of the frame.
    pub clock: Clock,
    pub snapshots: Vec<Snapshot>,
    pub framing: Framing,
    /// Whether the user has taken the camera, which then stays where it is.
    pub is_camera_held: bool,
    pub is_following: bool,
    /// The starting cell of the selected vehicle.
    pub selected: Option<Cell>,
    pub tab: Tab,
    pub tool: Tool,
    pub seed: u64,
    pub is_presenting: bool,
    pub is_closing: bool,
    /// Whether the scene has changed in a way that the show does not have yet.
    pub is_stale: bool,
    pub plays_when_planned: bool,
    pub stage: Stage,
    pub dialogs: Dialogs,
    pub export: Export,
    pub problem: Option<Problem>,
    toast: Option<(String, Instant)>,
    pub actions: Vec<Action>,
    orders: Vec<Transport>,
    was_typing: bool,
}

impl Studio {
    pub fn new(launch: Launch, context: &Context) -> Self {
        let editor = Editor::new(
            launch.document,
            launch.path.as_deref(),
            launch.overrides,
            context,
        );
        let (document, context) = (editor.effective(), context.clone());
        let planned = Planned::standing(&document);
        style::install(&context, document.scene.view.theme);
        Self {
            context,
            editor,
            options: launch.options,
            foreign: launch.foreign.map(Arc::new),
            question: None,
            planning: None,
            framing: Framing::opening(&planned.show),
            planned,
            clock: Clock::default(),
            snapshots: Vec::new(),
            is_camera_held: false,
            is_following: false,
            selected: None,
            tab: Tab::Why,
            tool: Tool::Move,
            seed: 0,
            is_presenting: launch.present,
            is_closing: false,
            is_stale: true,
            plays_when_planned: !launch.present,
            stage: Stage::default(),
            dialogs: Dialogs::default(),
            export: Export::default(),
            problem: None,
            toast: None,
            actions: Vec::new(),
            orders: Vec::new(),
            was_typing: false,
        }
    }

    pub fn show(&self) -> Arc<Show> {
        self.planned.show.clone()
    }

    pub fn view(&self) -> &View {
        &self.planned.show.scene.view
    }

    pub fn palette(&self) -> &'static Palette {
        Palette::of(self.view().theme)
    }

    pub fn tick(&self) -> u32 {
        (self.clock.time as u32).min(self.planned.show.ticks())
    }

    pub fn selected_vehicle(&self) -> Option<usize> {
        self.selected
            .and_then(|cell| self.planned.show.board.vehicle_at(cell))
    }

    pub fn order(&mut self, order: Transport) {
        self.orders.push(order);
        self.context.request_repaint();
    }

    /// Says something for a few seconds.
    pub fn say(&mut self, text: impl Into<String>) {
        self.toast = Some((text.into(), Instant::now()));
        let context = self.context.clone();
        // A delayed repaint would keep the window drawing until it is due.
        std::thread::spawn(move || {
            std::thread::sleep(TOAST);
            context.request_repaint();
        });
    }

    pub fn toast(&self) -> Option<&str> {
        self.toast
            .as_ref()
            .filter(|(_, since)| since.elapsed() < TOAST)
            .map(|(text, _)| text.as_str())
    }

    pub fn change(&mut self, gesture: Option<egui::Id>, change: impl FnOnce(&mut Scene)) {
        match self.editor.edit(gesture, change) {
            Ok(changed) => self.is_stale |= changed,
            Err(problem) => self.problem = Some(problem),
        }
    }

    pub fn edit(&mut self, gesture: Option<egui::Id>, edit: Edit) {
        let board = self.editor.document().board.clone();
        self.change(gesture, |scene| edit.apply(scene, &board));
    }

    /// Has the next scene planned from its start, even if its board is the same.
    pub fn forget_plan(&mut self) {
        self.question = None;
        self.order(Transport::Seek(0.0));
    }

    /// Before the simulation runs: takes in the file, edits and finished plans, and passes on orders.
    pub fn prepare(&mut self, world: &mut World) {
        if self.editor.poll() {
            (self.is_stale, self.plays_when_planned) =
                (true, self.tab != Tab::Edit && !self.is_presenting);
            self.say("Reloaded");
        }
        if std::mem::take(&mut self.is_stale) {
            self.refresh(world);
        }
        for order in self.orders.drain(..) {
            world.write_message(order);
        }
        if let Some(planned) = self.planning.as_ref().and_then(Planning::result) {
            self.planning = None;
            self.adopt(planned, world);
            if std::mem::take(&mut self.plays_when_planned) {
                world.write_message(Transport::Restart);
            }
        }
    }

    fn refresh(&mut self, world: &mut World) {
        let document = self.editor.effective();
        let Scene {
            algorithm,
            compare,
            finish,
            ..
        } = document.scene;
        if self.view().theme != document.scene.view.theme {
            style::install(&self.context, document.scene.view.theme);
        }
        let question = Question {
            board: document.board.clone(),
            algorithm,
            compare,
            finish,
        };
        let before = self.question.replace(question);
        if before == self.question {
            self.planned.show = Arc::new(Show::of_runs(&document, self.planned.show.runs.clone()));
            self.plays_when_planned &= self.planning.is_some();
            return;
        }
        self.foreign.take_if(|_| {
            before.as_ref().is_some_and(|before| {
                (&before.board, before.algorithm) != (&document.board, algorithm)
            })
        });
        if before.is_some_and(|before| before.board != document.board) {
            world.write_message(Transport::Seek(0.0));
        }
        let planning = Planning::start(
            document.clone(),
            self.options,
            self.foreign.clone(),
            &self.context,
        );
        let quick = planning.result();
        self.planning = quick.is_none().then_some(planning);
        self.adopt(quick.unwrap_or_else(|| Planned::standing(&document)), world);
        if self.planning.is_none() && std::mem::take(&mut self.plays_when_planned) {
            self.orders.push(Transport::Restart);
        }
    }

    fn adopt(&mut self, mut planned: Planned, world: &mut World) {
        // The title or the captions may have changed while the planner was at work.
        planned.show = Arc::new(Show::of_runs(
            &self.editor.effective(),
            planned.show.runs.clone(),
        ));
        let is_resized = planned.show.board.size() != self.planned.show.board.size();
        if is_resized || !self.is_camera_held {
            (self.framing, self.is_camera_held) = (Framing::opening(&planned.show), false);
        }
        world.write_message(Load(planned.show.clone()));
        self.snapshots.clear();
        self.planned = planned;
    }

    /// After the simulation has run: draws the panels, and carries out what they ask for.
    pub fn frame(&mut self, ui: &mut Ui, world: &mut World) {
        self.clock = *world.resource::<Clock>();
        sim::snapshots(world, &mut self.snapshots);
        for (snapshot, run) in self.snapshots.iter_mut().zip(&self.planned.show.runs) {
            snapshot.recall(&run.plan, &self.planned.show.scene.view.overlays);
        }
        let selected = self.selected;
        self.read_keys();
        if !self.is_presenting {
            panels::show(self, ui);
        }
        egui::CentralPanel::no_frame().show(ui, |ui| super::stage::show(self, ui, world));
        super::dialogs::show(self);
        super::export::show(self);
        for action in std::mem::take(&mut self.actions) {
            self.perform(action);
            self.context.request_repaint();
        }
        // The columns that a selection lights are left behind at the exits.
        let last = f64::from(self.planned.show.ticks());
        if self.selected.is_some()
            && self.selected != selected
            && self.clock.time > last
            && !self.clock.is_moving()
        {
            self.order(Transport::Seek(last));
        }
        self.was_typing = self.context.egui_wants_keyboard_input();
        if !self.was_typing && !self.context.input(|input| input.pointer.any_down()) {
            self.editor.end_gesture();
        }
        if self.clock.is_moving() || self.is_stale {
            self.context.request_repaint();
        }
    }

    fn read_keys(&mut self) {
        let is_typing = self.was_typing || self.context.egui_wants_keyboard_input();
        let is_covered = self.dialogs.is_modal() || self.export.is_open;
        let is_allowed = |action: &Action| match action {
            Action::Save => !is_covered,
            _ => !is_typing && !is_covered,
        };
        self.actions.extend(
            Action::pressed(&self.context, self.is_presenting)
                .into_iter()
                .filter(is_allowed),
        );
        let pasted = self.context.input(|input| {
            input.events.iter().find_map(|event| {
                if let egui::Event::Paste(text) = event {
                    Some(text.clone())
                } else {
                    None
                }
            })
        });
        if let Some(text) = pasted.filter(|_| !is_typing && !is_covered) {
            match panels::read_board(&text, self.editor.document().board.rows()) {
                Ok(board) => self.edit(None, Edit::Replace(board)),
                Err(problem) => self.problem = Some(problem),
            }
        }
    }
}
