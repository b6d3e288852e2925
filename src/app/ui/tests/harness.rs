//! A window for tests.

use std::{
    fs,
    path::{Path, PathBuf},
    time::Duration,
};

use bevy::{
    prelude::*,
    state::app::StatesPlugin,
    time::{TimePlugin, TimeUpdateStrategy},
};
use egui::{Key, Modifiers, Pos2};
use egui_kittest::{Harness, kittest::Queryable};

use crate::app::ui::features::{
    camera::StageView, planning::Planning, presenting::Presenter, talks::OpenTalk,
};
use crate::app::ui::job::Waker;
use crate::app::ui::modes::Screen;
use crate::app::ui::panels::{MENUS, studio_pane};
use crate::app::ui::{Launch, Origin, features, frame};
use crate::present::stage::{Aim, Staging};
use crate::present::timeline::Moment;
use crate::render::drawing::Rect;
use crate::scene::file::{BUILT_IN, Document, Mode, Overrides};
use crate::scene::planned::PlannedScene;
use crate::sim::{Clock, Loaded, Snapshots, Transport};
use crate::sorting::model::Cell;
use crate::sorting::planner::Options;

pub struct HarnessState {
    launch: Option<Launch>,
    app: App,
}

pub struct Window(pub Harness<'static, HarnessState>);

pub fn launch(document: Document, origin: Origin) -> Launch {
    let overrides = Overrides {
        mode: Some(Mode::Diagram),
        ..Overrides::default()
    };
    Launch {
        document,
        origin,
        talk: None,
        overrides,
        options: Options::default(),
        foreign: None,
        present: false,
        explain: false,
        state_folder: None,
    }
}

pub fn built_in(name: &str) -> Launch {
    let index = BUILT_IN
        .iter()
        .position(|scene| scene.name == name)
        .unwrap();
    launch(BUILT_IN[index].document(), Origin::BuiltIn(index))
}

/// Writes a scene, and gives its path and what opens it.
pub fn file(folder: &Path, name: &str, text: &str) -> (PathBuf, Launch) {
    let path = folder.join(name);
    fs::write(&path, text).unwrap();
    (
        path.clone(),
        launch(Document::open(&path).unwrap(), Origin::File(path)),
    )
}

impl Window {
    /// Opens, and stands at tick 0.
    pub fn open(launch: Launch) -> Self {
        Self::of_size(launch, [1280.0, 720.0])
    }

    /// Opens a window of `size` points, which stands at tick 0.
    pub fn of_size(launch: Launch, size: [f32; 2]) -> Self {
        let frame = |ui: &mut egui::Ui, state: &mut HarnessState| match state.launch.take() {
            // Fonts arrive a frame after they are set.
            Some(launch) => {
                state.app.add_plugins((StatesPlugin, TimePlugin));
                state
                    .app
                    .insert_resource(TimeUpdateStrategy::ManualDuration(Duration::from_millis(
                        100,
                    )));
                features::add(&mut state.app, launch, Waker(ui.ctx().clone()));
                state.app.add_plugins(frame::plugin);
            }
            None if ui.ctx().cumulative_frame_nr() == 0 => {}
            None => {
                state.app.update();
                frame::draw(ui, state.app.world_mut());
            }
        };
        let state = HarnessState {
            launch: Some(launch),
            app: App::new(),
        };
        let mut window = Self(
            Harness::builder()
                .with_size(size)
                .with_max_steps(1000)
                .build_ui_state(frame, state),
        );
        window.0.run_steps(2);
        window.wait_until("the first plan", |window| {
            window.get::<Planning>().job().is_none()
        });
        if window.mode::<Screen>() == Screen::Studio {
            window.world_mut().write_message(Transport::Seek(0.into()));
        }
        window.settle();
        window
    }

    pub fn world(&self) -> &World {
        self.0.state().app.world()
    }

    pub fn world_mut(&mut self) -> &mut World {
        self.0.state_mut().app.world_mut()
    }

    pub fn get<R: Resource>(&self) -> &R {
        self.world().resource()
    }

    pub fn mode<S: States + Copy>(&self) -> S {
        *self.get::<bevy::prelude::State<S>>().get()
    }

    pub fn planned(&self) -> &PlannedScene {
        &self.get::<Loaded>().0
    }

    pub fn board(&self) -> String {
        self.planned().board.short_text()
    }

    pub fn time(&self) -> f64 {
        self.get::<Clock>().time().0
    }

    /// Runs frames until `is_done`. `what` follows "waited for" in the message of a failure.
    #[track_caller]
    pub fn wait_until(&mut self, what: &str, is_done: impl Fn(&Self) -> bool) {
        crate::testing::wait::eventually(what, || {
            let has_happened = is_done(self);
            if !has_happened {
                self.0.step();
            }
            has_happened
        });
        self.0.run_steps(3);
    }

    #[track_caller]
    pub fn wait_for_words(&mut self, words: &str) {
        self.wait_until(&format!("the words {words:?}"), |window| window.says(words));
    }

    pub fn settle(&mut self) {
        self.0.run_steps(5);
        self.wait_until("the window to settle", |window| {
            let is_planning = window.get::<Planning>().job().is_some()
                || window
                    .world()
                    .get_resource()
                    .is_some_and(OpenTalk::is_planning);
            let is_presenting = window.mode::<Screen>() == Screen::Presenter
                && window.get::<Presenter>().is_moving();
            !is_planning && !is_presenting && !window.get::<Clock>().is_moving()
        });
    }

    pub fn press(&mut self, key: Key) {
        self.0.key_press(key);
        self.settle();
    }

    pub fn type_text(&mut self, text: &str) {
        self.0.event(egui::Event::Text(text.to_owned()));
        self.settle();
    }

    pub fn command(&mut self, key: Key) {
        self.0.key_press_modifiers(Modifiers::COMMAND, key);
        self.settle();
    }

    /// A control that is not on show is looked for in the menus.
    #[track_caller]
    pub fn click(&mut self, label: &str) {
        for (menu, _) in MENUS {
            if self.0.query_by_label(label).is_none() && self.0.query_by_label(menu).is_some() {
                self.0.get_by_label(menu).click();
                self.0.run_steps(5);
            }
        }
        self.0.get_by_label(label).click();
        self.settle();
    }

    pub fn says(&self, words: &str) -> bool {
        self.0.query_all_by_label_contains(words).next().is_some()
    }

    pub fn drag(&mut self, from: Pos2, to: Pos2) {
        self.0.hover_at(from);
        self.0.drag_at(from);
        self.0.hover_at(from.lerp(to, 0.5));
        self.0.hover_at(to);
        self.0.drop_at(to);
        self.settle();
    }

    /// Where the middle of a cell of the bottom row is drawn.
    pub fn cell(&self, column: u32) -> Pos2 {
        self.place(Cell::new(column, 1))
    }

    pub fn place(&self, cell: Cell) -> Pos2 {
        let staging = Staging {
            planned: self.planned(),
            snapshots: &self.get::<Snapshots>().0,
            moment: &Moment::still(self.planned(), self.get::<Clock>().time()),
            whole: studio_pane(Rect::from(self.0.get_by_label("Stage").rect())),
            aim: Aim::Held(self.get::<StageView>().framing),
            has_audience: false,
        };
        staging.views()[0]
            .projection
            .point((cell.column.into(), cell.row.into()))
            .unwrap()
    }

    pub fn click_at(&mut self, at: Pos2) {
        self.drag(at, at);
    }
}
