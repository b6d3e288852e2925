//! Try it: the player's orders, ticks and hints. Ticks are judged in the background, so the window never waits.

use std::collections::BTreeMap;
use std::sync::{Arc, Weak};

use bevy::prelude::*;

use super::camera::StageView;
use super::document::{Arrived, Editor};
use super::memory::{Remembered, Solved};
use super::notices::Notices;
use super::presenting::{Presenter, Subject};
use crate::app::ui::action::{PresentAction, TryAction, UiAction};
use crate::app::ui::job;
use crate::app::ui::job::{Job, Waker};

use crate::app::ui::modes::{Screen, Work};
use crate::app::ui::requests::{Reply, Request};
use crate::scene::file::Ask;
use crate::scene::file::Scale;
use crate::scene::planned::{PlannedScene, Run, Terms};
use crate::scene::tries::{Advice, Coach, Lesson, Try};
use crate::sim::{Attempted, Judged, Loaded, Transport};
use crate::sorting::model::{Cell, Conflict, Move};
use crate::sorting::planner::Solution;

/// No prediction can be of more ticks than this.
const MOST_PREDICTED: u32 = 999;

#[derive(Resource)]
pub struct Trying {
    pub current: Try,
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
    /// The ticks that the player is about to predict, or 0 before they have chosen any.
    pub guess: u32,
    /// The prediction, once it has been handed in.
    pub prediction: Option<u32>,
    /// The presenter's step, if this is a try within a talk.
    pub step: Option<usize>,
    /// A judge that has crashed stays here, so that it is not started again for the same tick.
    judge: Option<Job>,
    /// The try that Start again has put aside, which Undo brings back.
    abandoned: Option<Try>,
    wants_hint: bool,
    hint: Option<Job>,
}

impl Trying {
    fn new(planned: &PlannedScene, step: Option<usize>, memory: &Remembered) -> Self {
        let mut current = Try::new(&planned.board, planned.scene.finish);
        for line in memory.kept(planned).ticks {
            if current
                .targets_of(&line)
                .is_none_or(|targets| current.play(&targets).is_err())
            {
                break;
            }
        }
        let prediction = memory.kept(planned).prediction;
        let mut planned = planned.with_runs(vec![current.run()]);
        planned.scene.traffic = default();
        planned.scene.video = default();
        // A player needs large cars, quick ticks, and a road that waits.
        planned.scene.view.scale = Some(Scale::Schematic);
        planned
            .scene
            .ahead
            .iter_mut()
            .for_each(|feature| *feature.parts_mut().2 = None);
        Self {
            current,
            planned: Arc::new(planned),
            orders: default(),
            chosen: None,
            conflict: None,
            is_hinted: false,
            guess: 0,
            prediction,
            step,
            judge: None,
            abandoned: None,
            wants_hint: false,
            hint: None,
        }
    }

    pub fn targets(&self) -> Vec<Cell> {
        self.current
            .targets(|vehicle| self.orders.get(&vehicle).copied())
    }

    pub fn advice(&self, memory: &Remembered) -> Advice {
        let terms = Terms::new(&self.planned, memory.shows_symbols);
        Coach::new(&self.current, &self.planned, terms, &self.targets()).advice(&memory.lessons)
    }

    /// Whether the player has to predict the minimum before they may drive.
    pub fn is_asking(&self) -> bool {
        let is_at_the_start = self.current.tick() == 0 && !self.current.is_sorted();
        self.planned.scene.ask == Some(Ask::Predict) && self.prediction.is_none() && is_at_the_start
    }

    /// Works on the prediction, and hands it in.
    fn predict(&mut self, action: TryAction, memory: &mut Remembered) {
        let guess = match action {
            TryAction::Digit(Some(digit)) => 10 * self.guess + digit.to_digit(10).unwrap_or(0),
            TryAction::Digit(None) => self.guess / 10,
            TryAction::Adjust(step) => self.guess.saturating_add_signed(step),
            TryAction::Steer(across, up) => self.guess.saturating_add_signed((across + up).into()),
            TryAction::Go | TryAction::GoOn if self.guess > 0 => {
                self.prediction = Some(self.guess);
                memory.change_try(&self.planned, |kept| kept.prediction = self.prediction);
                return memory.change(|memory| _ = memory.lessons.insert(Lesson::FValue));
            }
            _ => return,
        };
        self.guess = guess.min(MOST_PREDICTED);
    }

    pub fn is_finding_a_hint(&self) -> bool {
        self.wants_hint || self.hint.is_some()
    }

    /// Begins the orders afresh, after the try has gained or lost ticks.
    fn show_ticks(&mut self) {
        self.planned = Arc::new(self.planned.with_runs(vec![self.current.run()]));
        self.orders.clear();
        self.conflict = None;
        self.is_hinted = false;
        self.wants_hint = false;
        self.hint = None;
    }

    fn go_back_to(&mut self, tick: u32) {
        self.current.go_back_to(tick);
        self.judge = None;
        self.show_ticks();
    }

    fn undo(&mut self) {
        let tick = self.current.tick();
        if let Some(abandoned) = self.abandoned.take_if(|_| tick == 0) {
            self.current = abandoned;
            return self.go_back_to(self.current.tick());
        }
        self.go_back_to(tick.saturating_sub(1));
    }

    pub fn can_undo(&self) -> bool {
        self.current.tick() > 0 || self.abandoned.is_some()
    }

    /// The planner's run, once the start has been judged.
    fn best_run(&self) -> Option<Run> {
        let solution = self.current.planned()?;
        Some(Run::of(Solution::clone(solution)))
    }

    /// The scene with the planner's run, or with the player's if there is no other.
    fn with_best_run(&self) -> PlannedScene {
        let best = self.best_run().unwrap_or_else(|| self.current.run());
        self.planned.with_runs(vec![best])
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
        let cells = self.current.cells();
        let own = cells[vehicle];
        let present = self.orders.remove(&vehicle);
        let usual = self.targets()[vehicle];
        let is_open = |cell: &Cell| {
            !self.current.is_resting(vehicle)
                && self.current.start().size().contains(*cell)
                && !cells.contains(cell)
                && !self.current.start().is_fixed(*cell)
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
        let runs = [self.current.run()].into_iter().chain(self.best_run());
        self.planned = Arc::new(self.planned.with_runs(runs.collect()));
    }
}

pub fn plugin(app: &mut App) {
    let playing = (take_the_tick, obey, keep, judge, put_on_the_road)
        .chain()
        .run_if(resource_exists::<Trying>.and_then(in_state(Screen::Try)));
    app.add_systems(OnEnter(Screen::Try), show_the_last_tick)
        .add_systems(
            Update,
            (begin, playing)
                .chain()
                .after(super::presenting::put_on_the_road)
                .in_set(Work::Follow),
        );
}

fn show_the_last_tick(trying: Res<Trying>, mut orders: MessageWriter<Transport>) {
    orders.write(Transport::Seek(trying.current.tick().into()));
}

/// A try begins at the button, when a scene that asks for one is opened, and on a talk's step that does.
fn begin(
    mut actions: MessageReader<UiAction>,
    mut arrivals: MessageReader<Arrived>,
    editor: Res<Editor>,
    presenter: Res<Presenter>,
    (screen, next_screen): (Res<State<Screen>>, Res<NextState<Screen>>),
    memory: Res<Remembered>,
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
    // A presenter that is going back to a try under way must not begin another.
    let is_presenting =
        *screen == Screen::Presenter && matches!(*next_screen, NextState::Unchanged);
    let on_show = presenter
        .moment()
        .filter(|(_, moment)| is_presenting && moment.ask().is_some_and(Ask::is_for_moves));
    let trying = match on_show {
        Some((planned, _)) => Trying::new(planned, Some(presenter.step), &memory),
        None if is_pressed || ask.is_some_and(Ask::is_for_moves) => Trying::new(
            &PlannedScene::of_runs(&editor.effective(), Vec::new()),
            None,
            &memory,
        ),
        None if ask == Some(Ask::Guess) => {
            commands.write_message(UiAction::Present(PresentAction::Ask));
            return;
        }
        None => return,
    };
    commands.insert_resource(Loaded(trying.planned.clone()));
    commands.write_message(Transport::Seek(trying.current.tick().into()));
    commands.insert_resource(trying);
    commands.set_state(Screen::Try);
}

fn obey(
    mut actions: MessageReader<UiAction>,
    mut trying: ResMut<Trying>,
    mut presenter: ResMut<Presenter>,
    mut memory: ResMut<Remembered>,
    view: Option<Res<StageView>>,
    mut commands: Commands,
) {
    for action in actions.read() {
        let &UiAction::Try(action) = action else {
            continue;
        };
        if trying.is_asking() && action != TryAction::Stop {
            trying.predict(action, &mut memory);
            continue;
        }
        let tick = trying.current.tick();
        let cells = trying.current.cells();
        let is_open = !trying.current.is_sorted();
        let action = if is_open && action == TryAction::GoOn {
            TryAction::Go
        } else {
            action
        };
        let lesson = match action {
            TryAction::Go | TryAction::Hint if is_open && !trying.is_hinted => {
                trying.advice(&memory).lesson
            }

            TryAction::Tap(_) | TryAction::Order(..) | TryAction::Steer(..) => {
                Some(Lesson::Steering)
            }
            _ => None,
        };
        if let Some(lesson) = lesson.filter(|lesson| !memory.lessons.contains(lesson)) {
            memory.change(|memory| _ = memory.lessons.insert(lesson));
        }
        match action {
            TryAction::Hint | TryAction::ShowSolution if is_open && !trying.is_hinted => {
                memory.change_try(&trying.planned, |kept| kept.hints += 1)
            }
            // Only a try that has been finished is counted afresh.
            TryAction::Restart if !is_open => {
                memory.change_try(&trying.planned, |kept| kept.hints = 0)
            }
            _ => {}
        }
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
            TryAction::Pick(vehicle) if is_open => trying.chosen = Some(vehicle),
            TryAction::GoOn => {
                let onward = trying.step.and(presenter.onward());
                onward
                    .into_iter()
                    .for_each(|(_, action)| _ = commands.write_message(action));
            }
            // A quick hand must not play the tick without the hint that it has just asked for.
            TryAction::Go if is_open && !trying.is_finding_a_hint() => {
                commands.write_message(Transport::Seek(tick.into()));
                commands.write_message(Attempted(trying.targets()));
            }
            TryAction::Undo => {
                trying.undo();
                commands.write_message(Transport::Seek(trying.current.tick().into()));
            }
            TryAction::Restart if tick > 0 => {
                trying.abandoned = Some(trying.current.clone());
                trying.go_back_to(0);
            }
            TryAction::Hint if is_open => trying.wants_hint = true,
            TryAction::Race => {
                trying.race();
                commands.write_message(Transport::Restart);
            }
            TryAction::Explain | TryAction::ShowSolution => {
                presenter.show_aside(trying.with_best_run(), action == TryAction::Explain);
                commands.set_state(Screen::Presenter);
            }
            TryAction::Stop => _ = commands.write_message(UiAction::Present(PresentAction::Stop)),
            _ => {}
        }
    }
}

fn take_the_tick(
    mut verdicts: MessageReader<Judged>,
    mut trying: ResMut<Trying>,
    mut orders: MessageWriter<Transport>,
) {
    for Judged { after, targets } in verdicts.read() {
        // Another try may have begun since the attempt.
        if !Arc::ptr_eq(after, trying.planned.runs[0].moves()) {
            continue;
        }
        match targets
            .clone()
            .and_then(|targets| trying.current.play(&targets))
        {
            Ok(()) => {
                trying.show_ticks();
                orders.write(Transport::Finish);
            }
            Err(conflict) => trying.conflict = Some(conflict),
        }
    }
}

/// Writes the try down whenever it has gained or lost ticks.
fn keep(trying: Res<Trying>, mut memory: ResMut<Remembered>, mut known: Local<Weak<PlannedScene>>) {
    if !std::mem::replace(&mut *known, Arc::downgrade(&trying.planned)).ptr_eq(&known) {
        memory.change_try(&trying.planned, |kept| {
            kept.ticks = trying.current.lines();
            let result = trying.current.is_sorted().then(|| Solved {
                ticks: trying.current.tick(),
                hints: kept.hints,
            });
            kept.best = kept.best.into_iter().chain(result).min();
        });
    }
}

fn judge(mut trying: ResMut<Trying>, waker: Res<Waker>, mut notices: ResMut<Notices>) {
    let result = trying.judge.as_ref().and_then(Job::result);
    if let Some(Reply::Judged(judgement)) = result.and_then(|result| notices.check(result)) {
        trying.judge = None;
        trying.current.judged(judgement);
    }
    if trying.judge.is_none() && trying.current.score().is_none() {
        trying.judge = Some(Job::request(&waker, Request::Judge(trying.current.clone())));
    }
    if trying.judge.is_none() && std::mem::take(&mut trying.wants_hint) {
        trying.hint = Some(Job::request(&waker, Request::Hint(trying.current.clone())));
    }
    let result = job::finished(&mut trying.hint);
    if let Some(Reply::Hint(Some(hinted))) = result.and_then(|result| notices.check(result)) {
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
