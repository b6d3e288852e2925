//! Try it: the player's orders, ticks and hints. Ticks are judged on another thread, so the window never waits.

use std::{collections::BTreeMap, sync::Arc};

use bevy::prelude::*;

use super::camera::StageView;
use super::document::{Arrived, Editor};
use super::notices::Notices;
use super::presenting::{Presenter, Subject};
use super::solved::Solved;
use crate::app::ui::action::{Action, PresentAction, TryAction};
use crate::app::ui::job;
use crate::app::ui::job::{Job, Waker};
use crate::app::ui::launch::Launch;
use crate::app::ui::modes::{Screen, Work};
use crate::scene::file::Ask;
use crate::scene::game::Game;
use crate::scene::planned::{PlannedScene, Run};
use crate::sim::{Attempted, Judged, Loaded, Transport};
use crate::sorting::model::{Cell, Conflict, Move};
use crate::sorting::planner::{Outlook, Solution};

#[derive(Resource)]
pub struct Trying {
    pub game: Game,
    /// The scene, with the player's run so far.
    pub planned: Arc<PlannedScene>,
    /// The vehicles that are not to head for their exits in the next tick, each with its target.
    pub orders: BTreeMap<usize, Cell>,
    /// The vehicle that keys steer.
    pub chosen: Option<usize>,
    /// Why the last attempt was refused, until an order changes.
    pub conflict: Option<Conflict>,
    /// Whether the orders are a hint's.
    pub is_hinted: bool,
    /// The presenter's step, if this is a try within a talk.
    pub step: Option<usize>,
    judge: Option<Job<Outlook>>,
    wants_hint: bool,
    hint: Option<Job<Option<Vec<Cell>>>>,
}

impl Trying {
    fn new(planned: &PlannedScene, step: Option<usize>) -> Self {
        let game = Game::new(&planned.board, planned.scene.finish);
        let mut planned = planned.with_runs(vec![game.run()]);
        planned.scene.traffic = default();
        planned.scene.video = default();
        Self {
            game,
            planned: Arc::new(planned),
            orders: default(),
            chosen: None,
            conflict: None,
            is_hinted: false,
            step,
            judge: None,
            wants_hint: false,
            hint: None,
        }
    }

    pub fn targets(&self) -> Vec<Cell> {
        self.game
            .targets(|vehicle| self.orders.get(&vehicle).copied())
    }

    pub fn is_finding_a_hint(&self) -> bool {
        self.wants_hint || self.hint.is_some()
    }

    /// Begins the orders afresh, after the game has gained or lost ticks.
    fn show_game(&mut self) {
        self.planned = Arc::new(self.planned.with_runs(vec![self.game.run()]));
        self.orders.clear();
        self.conflict = None;
        self.is_hinted = false;
        self.wants_hint = false;
        self.hint = None;
    }

    fn go_back_to(&mut self, tick: u32) {
        self.game.go_back_to(tick);
        self.judge = None;
        self.show_game();
    }

    fn order(&mut self, vehicle: usize, target: Option<Cell>) {
        self.orders.remove(&vehicle);
        self.orders.extend(target.map(|target| (vehicle, target)));
        self.chosen = Some(vehicle);
        self.conflict = None;
        self.is_hinted = false;
    }

    /// Taps go through a vehicle's free cells and waiting, and then leave it to itself again.
    fn tap(&mut self, vehicle: usize) {
        let cells = self.game.cells();
        let own = cells[vehicle];
        let present = self.orders.remove(&vehicle);
        let usual = self.targets()[vehicle];
        let is_open = |cell: &Cell| {
            !self.game.is_resting(vehicle)
                && self.game.start().size().contains(*cell)
                && !cells.contains(cell)
        };
        let all =
            [Move::Up, Move::Down, Move::Wait, Move::Left, Move::Right].map(|step| own.after(step));
        let mut choices = all
            .into_iter()
            .filter(|cell| *cell != usual && (*cell == own || is_open(cell)));
        let next = match present {
            Some(present) => choices.skip_while(|&cell| cell != present).nth(1),
            None => choices.next(),
        };
        self.order(vehicle, next);
    }

    fn race(&mut self) {
        let best = self
            .game
            .planned()
            .map(|solution| Run::of(Solution::clone(solution)));
        self.planned = Arc::new(
            self.planned
                .with_runs([self.game.run()].into_iter().chain(best).collect()),
        );
    }
}

pub fn add(app: &mut App, launch: &Launch) {
    let playing = (obey, take_the_tick, judge, put_on_the_road)
        .chain()
        .run_if(resource_exists::<Trying>.and_then(in_state(Screen::Try)));
    app.insert_resource(Solved::of(launch)).add_systems(
        Update,
        (begin, playing)
            .chain()
            .after(super::presenting::put_on_the_road)
            .in_set(Work::Follow),
    );
}

/// A try begins at the button, when a scene that asks for one is opened, and on a talk's step that does.
fn begin(
    mut actions: MessageReader<Action>,
    mut arrivals: MessageReader<Arrived>,
    editor: Res<Editor>,
    presenter: Res<Presenter>,
    screen: Res<State<Screen>>,
    mut commands: Commands,
) {
    let is_asked = arrivals.read().count() > 0 && presenter.subject != Subject::Talk;
    let ask = editor
        .document()
        .scene
        .ask
        .filter(|_| is_asked && *screen != Screen::Presenter);
    let is_pressed = actions
        .read()
        .filter(|action| **action == TryAction::Start.into())
        .count()
        > 0;
    let on_show = presenter
        .moment()
        .filter(|(_, moment)| *screen == Screen::Presenter && moment.ask() == Some(Ask::Try));
    let trying = match on_show {
        Some((planned, _)) => Trying::new(planned, Some(presenter.step)),
        None if is_pressed || ask == Some(Ask::Try) => Trying::new(
            &PlannedScene::of_runs(&editor.effective(), Vec::new()),
            None,
        ),
        None if ask == Some(Ask::Guess) => {
            commands.write_message(Action::Present(PresentAction::Ask));
            return;
        }
        None => return,
    };
    commands.insert_resource(Loaded(trying.planned.clone()));
    commands.insert_resource(trying);
    commands.set_state(Screen::Try);
}

fn obey(
    mut actions: MessageReader<Action>,
    mut trying: ResMut<Trying>,
    mut presenter: ResMut<Presenter>,
    view: Option<Res<StageView>>,
    mut commands: Commands,
) {
    for action in actions.read() {
        let &Action::Try(action) = action else {
            continue;
        };
        let tick = trying.game.tick();
        let cells = trying.game.cells();
        let is_open = !trying.game.is_sorted();
        match action {
            TryAction::Tap(vehicle) if is_open => trying.tap(vehicle),
            TryAction::Order(vehicle, step) if is_open => {
                trying.order(vehicle, Some(cells[vehicle].after(step)))
            }
            TryAction::Steer(across, up) if is_open => {
                let vehicle = trying.chosen.unwrap_or(0);
                let step = view.as_ref().map_or(Move::Wait, |view| {
                    view.move_towards(across.into(), up.into())
                });
                trying.order(vehicle, Some(cells[vehicle].after(step)));
            }
            TryAction::Choose(step) if is_open => {
                let next = trying.chosen.map_or(0, |vehicle| {
                    (vehicle + cells.len()).wrapping_add_signed(step)
                });
                trying.chosen = Some(next % cells.len());
            }
            TryAction::Go if is_open => {
                commands.write_message(Transport::Seek(tick.into()));
                commands.write_message(Attempted(trying.targets()));
            }
            TryAction::Undo => trying.go_back_to(tick.saturating_sub(1)),
            TryAction::Restart => trying.go_back_to(0),
            TryAction::Hint if is_open => trying.wants_hint = true,
            TryAction::Race => {
                trying.race();
                commands.write_message(Transport::Restart);
            }
            TryAction::Explain => {
                let best = trying
                    .game
                    .planned()
                    .map(|solution| Run::of(Solution::clone(solution)));
                presenter.explain_aside(
                    trying
                        .planned
                        .with_runs(vec![best.unwrap_or_else(|| trying.game.run())]),
                );
                commands.set_state(Screen::Presenter);
            }
            TryAction::Stop => _ = commands.write_message(Action::Present(PresentAction::Stop)),
            _ => {}
        }
    }
}

fn take_the_tick(
    mut verdicts: MessageReader<Judged>,
    mut trying: ResMut<Trying>,
    mut orders: MessageWriter<Transport>,
) {
    for Judged(verdict) in verdicts.read() {
        match verdict
            .clone()
            .and_then(|targets| trying.game.play(&targets))
        {
            Ok(()) => {
                trying.show_game();
                orders.write(Transport::Finish);
            }
            Err(conflict) => trying.conflict = Some(conflict),
        }
    }
}

fn judge(
    mut trying: ResMut<Trying>,
    waker: Res<Waker>,
    mut solved: ResMut<Solved>,
    mut notices: ResMut<Notices>,
) {
    if let Some(outlook) = job::finished(&mut trying.judge).and_then(|result| notices.check(result))
    {
        trying.game.judged(outlook);
        if trying.game.is_won() {
            solved.add(&trying.planned);
        }
    }
    if trying.judge.is_none()
        && let Some(work) = trying.game.judging()
    {
        trying.judge = Some(Job::start(&waker, "the judge", move |control| {
            Ok(work(control))
        }));
    }
    if trying.judge.is_none() && std::mem::take(&mut trying.wants_hint) {
        let game = trying.game.clone();
        trying.hint = Some(Job::start(&waker, "the hint", move |control| {
            Ok(game.hint(control))
        }));
    }
    if let Some(hinted) =
        job::finished(&mut trying.hint).and_then(|result| notices.check(result)?)
    {
        // A changed order can free a cell that another vehicle would then take.
        trying.orders.clear();
        while let Some(vehicle) = trying
            .targets()
            .iter()
            .zip(&hinted)
            .position(|(target, hinted)| target != hinted)
        {
            trying.order(vehicle, Some(hinted[vehicle]));
        }
        trying.chosen = None;
        trying.conflict = None;
        trying.is_hinted = true;
    }
}

fn put_on_the_road(trying: Res<Trying>, mut loaded: ResMut<Loaded>) {
    loaded.set_if_neq(Loaded(trying.planned.clone()));
}
