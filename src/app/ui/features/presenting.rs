//! Presenter mode: plays a presentation from stop to stop.

use std::{ops::Range, sync::Arc};

use bevy::prelude::*;

use super::memory::Remembered;
use super::{notices::Notices, planning::LatestPlan, talks::OpenTalk};
use crate::app::ui::action::{PresentAction, TimeAction, UiAction};
use crate::app::ui::job::Waker;
use crate::app::ui::launch::Launch;
use crate::app::ui::modes::{Dialog, Screen, Work};
use crate::present::talk::{Content, PlannedSlide, Presentation, Step};
use crate::present::timeline::{Moment, Stops};
use crate::scene::file::Ask;
use crate::scene::planned::{PlannedScene, Seconds, TickTime};
use crate::sim::{Clock, Loaded, Transport};
use crate::support::platform;

/// Digits.
const LONGEST_GUESS: usize = 7;

/// What is being presented.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Subject {
    #[default]
    Scene,
    Explanation,
    Talk,
    /// The solution or the explanation of a board that is being tried, after which the try goes on.
    Aside,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum Motion {
    /// Up to the end of the step.
    #[default]
    Stepping,
    /// Through every stop, at a reader's pace.
    RunningOn,
    Paused,
}

impl Motion {
    /// How an explanation or a solution begins.
    fn unattended() -> Self {
        if platform::prefers_reduced_motion() {
            Self::Stepping
        } else {
            Self::RunningOn
        }
    }
}

#[derive(Resource, Default)]
pub struct Presenter {
    pub subject: Subject,
    pub presentation: Option<Arc<Presentation>>,
    /// The planned scene that the presentation was made from, and whether the paper's symbols were switched on then.
    made_from: Option<(Arc<PlannedScene>, bool)>,
    /// What an aside shows.
    aside: Option<Arc<PlannedScene>>,
    pub step: usize,
    /// Within the step's slide.
    seconds: Seconds,
    motion: Motion,
    /// The time since the last frame may have been spent asleep, and does not count after a key.
    is_fresh: bool,
    /// The tick at which a scene is to be taken up, once its presentation is there.
    resumes_at: Option<TickTime>,
    /// The number that has been typed on this slide.
    pub guess: String,
    /// What an aside has interrupted.
    interrupted: Option<Box<Presenter>>,
    pub is_blank: bool,
    pub is_full_screen: bool,
}

impl Presenter {
    pub fn current(&self) -> Option<&Step> {
        self.presentation.as_ref()?.steps.get(self.step)
    }

    pub fn slide(&self) -> Option<&PlannedSlide> {
        let slides = &self.presentation.as_ref()?.slides;
        slides.get(self.current()?.slide)
    }

    /// The slide's index, for a talk.
    pub fn slide_index(&self) -> Option<usize> {
        self.current()
            .filter(|_| self.subject == Subject::Talk)
            .map(|step| step.slide)
    }

    /// The scene on show, and its moment.
    pub fn moment(&self) -> Option<(&Arc<PlannedScene>, Moment)> {
        let Content::Scene { planned, timeline } = &self.slide()?.content else {
            return None;
        };
        let end = self.current()?.seconds.end;
        let moment = if self.seconds < end {
            timeline.moment(self.seconds)
        } else {
            timeline.moment_at_stop(end)
        };
        Some((planned, moment))
    }

    pub fn is_running_on(&self) -> bool {
        self.motion == Motion::RunningOn
    }

    fn is_in_a_run(&self) -> bool {
        let is_driving = |step: &Step| step.is_run && self.seconds < step.settles_at;
        self.motion == Motion::Stepping && self.current().is_some_and(is_driving)
    }

    pub fn is_moving(&self) -> bool {
        self.motion != Motion::Paused && !self.is_blank && self.presentation.is_some()
    }

    /// Presents `subject` from its start, in the window.
    pub fn begin(&mut self, subject: Subject) {
        let motion = if subject == Subject::Explanation {
            Motion::unattended()
        } else {
            Motion::Stepping
        };
        *self = Self {
            subject,
            motion,
            is_fresh: true,
            ..Self::default()
        };
    }

    /// Plays a run, or its explanation, and then goes back to the try.
    pub fn show_aside(&mut self, mut planned: PlannedScene, explains: bool) {
        planned.scene.video.explain = explains;
        // The title and the closing words of a puzzle are for whoever has solved it.
        planned.scene.video.holds.title = 0.0;
        let is_full_screen = self.is_full_screen;
        planned.scene.ask = None;
        let interrupted = Some(Box::new(std::mem::take(self)));
        *self = Self {
            subject: Subject::Aside,
            motion: Motion::unattended(),
            is_fresh: true,
            aside: Some(Arc::new(planned)),
            interrupted,
            is_full_screen,
            ..Self::default()
        };
    }

    /// The slides of the talk that ask for a try, each with its index.
    pub fn puzzles(&self) -> Vec<(usize, &Arc<PlannedScene>)> {
        let talk = self
            .presentation
            .iter()
            .filter(|_| self.subject == Subject::Talk);
        let slides = talk.flat_map(|presentation| presentation.slides.iter().enumerate());
        let scenes = slides.filter_map(|(index, slide)| Some((index, slide.planned()?)));
        scenes
            .filter(|(_, planned)| planned.scene.ask.is_some_and(Ask::is_for_moves))
            .collect()
    }

    /// The way on from a puzzle that is solved, with its name: to the next slide, or after the last one to the results.
    pub fn onward(&self) -> Option<(&'static str, UiAction)> {
        let next = self.slide_index()? + 1;
        match next < self.presentation.as_ref()?.slides.len() {
            true => Some(("Next", PresentAction::Slide(next).into())),
            false => (self.puzzles().len() > 1).then(|| ("Finish", Dialog::Results.into())),
        }
    }

    pub fn asks(&self) -> Option<Ask> {
        self.moment()?.1.ask()
    }

    /// A guess stays up for the rest of its slide.
    fn go_to(&mut self, step: usize) {
        let slide = self.current().map(|step| step.slide);
        self.step = step.min(self.last_step());
        if self.current().map(|step| step.slide) != slide {
            self.guess.clear();
        }
    }

    fn last_step(&self) -> usize {
        self.presentation
            .as_ref()
            .map_or(0, |presentation| presentation.steps.len() - 1)
    }

    /// The step's seconds within its slide, or none before there is a presentation.
    fn stretch(&self) -> Range<Seconds> {
        let seconds = self.current().map(|step| step.seconds.clone());
        seconds.unwrap_or(Seconds::ZERO..Seconds::ZERO)
    }

    fn play(&mut self, step: usize) {
        self.go_to(step);
        self.seconds = self.stretch().start;
        self.motion = Motion::Stepping;
    }

    fn stand_after(&mut self, step: usize) {
        self.go_to(step);
        self.seconds = self.stretch().end;
        self.motion = Motion::Paused;
    }

    fn obey(&mut self, action: PresentAction) {
        self.is_fresh = true;
        let was_blank = std::mem::take(&mut self.is_blank);
        let is_over = |step: &Step| self.seconds >= step.seconds.end;
        let is_at_the_end = self.step == self.last_step() && self.current().is_some_and(is_over);
        match action {
            PresentAction::Blank => self.is_blank = !was_blank,
            // The first key after a blank screen only brings the picture back.
            PresentAction::Next | PresentAction::Back if was_blank => {}
            PresentAction::Next if self.is_in_a_run() => self.stand_after(self.step),
            PresentAction::Next if self.step < self.last_step() => self.play(self.step + 1),
            PresentAction::Next | PresentAction::Last => self.stand_after(usize::MAX),
            PresentAction::Back => self.stand_after(self.step.saturating_sub(1)),
            PresentAction::Slide(slide) => {
                let steps = self.presentation.iter().flat_map(|shown| &shown.steps);
                self.play(steps.take_while(|step| step.slide < slide).count());
            }
            PresentAction::Guess(Some(digit)) if self.guess.len() < LONGEST_GUESS => {
                self.guess.push(digit)
            }
            PresentAction::Guess(Some(_)) => {}
            PresentAction::Guess(None) => _ = self.guess.pop(),
            PresentAction::First => self.play(0),
            PresentAction::RunOn if self.is_running_on() => self.motion = Motion::Paused,
            PresentAction::RunOn => {
                if is_at_the_end {
                    self.play(0);
                }
                self.motion = Motion::RunningOn;
            }
            PresentAction::FullScreen => self.is_full_screen = !self.is_full_screen,
            PresentAction::Start
            | PresentAction::Explain
            | PresentAction::Ask
            | PresentAction::Stop => {}
        }
    }

    fn advance(&mut self, seconds: Seconds) {
        self.seconds = self.seconds + seconds;
        while let Some(step) = self.current() {
            let is_last = self.step == self.last_step();
            let stops_here = is_last || !self.is_running_on() || self.asks().is_some();
            let overshoot = self.seconds - step.seconds.end;
            if stops_here && self.seconds >= step.settles_at {
                return self.stand_after(self.step);
            } else if stops_here || overshoot < Seconds::ZERO {
                return;
            }
            self.play(self.step + 1);
            self.seconds = self.seconds + overshoot;
            self.motion = Motion::RunningOn;
        }
    }

    /// Takes a new version of the presentation, and stays on the same step.
    fn take(&mut self, presentation: Arc<Presentation>) {
        let into_step = self.current().map(|step| self.seconds - step.seconds.start);
        let motion = self.motion;
        self.presentation = Some(presentation);
        let has_settled = |step: &Step| self.seconds >= step.settles_at;
        if motion == Motion::Paused && self.current().is_none_or(has_settled) {
            self.stand_after(self.step);
        } else {
            self.play(self.step);
            self.seconds = self.seconds + into_step.unwrap_or_default();
            self.motion = motion;
        }
        if let Some(time) = self.resumes_at.take()
            && let Some(Content::Scene { timeline, .. }) = self.slide().map(|slide| &slide.content)
        {
            let reaches = timeline
                .steps()
                .position(|step| timeline.moment_at_stop(step.end).time >= time);
            self.stand_after(reaches.unwrap_or(0));
        }
    }
}

pub fn add(app: &mut App, launch: &Launch) {
    let mut presenter = Presenter::default();
    let subject = match launch.talk {
        Some(_) => Subject::Talk,
        None if launch.explain => Subject::Explanation,
        None => Subject::Scene,
    };
    presenter.begin(subject);
    presenter.is_full_screen = launch.present;
    if launch.present {
        presenter.motion = Motion::Stepping;
    } else if platform::prefers_reduced_motion() {
        presenter.motion = Motion::Paused;
    }
    if launch.present || subject != Subject::Scene {
        app.insert_state(Screen::Presenter);
    }
    let presenting = (keep_presentation, advance, put_on_the_road)
        .chain()
        .run_if(in_state(Screen::Presenter));
    app.insert_resource(presenter)
        .add_systems(Update, (obey, presenting).chain().in_set(Work::Follow));
}

fn obey(
    mut actions: MessageReader<UiAction>,
    mut presenter: ResMut<Presenter>,
    now: Res<State<Screen>>,
    talk: Option<Res<OpenTalk>>,
    clock: Res<Clock>,
    latest: Res<LatestPlan>,
    mut commands: Commands,
) {
    for action in actions.read() {
        let &UiAction::Present(action) = action else {
            continue;
        };
        match action {
            PresentAction::Start if talk.is_some() && presenter.subject == Subject::Talk => {}
            PresentAction::Start if talk.is_some() => presenter.begin(Subject::Talk),
            PresentAction::Start => {
                presenter.begin(Subject::Scene);
                let is_under_way =
                    clock.time() > TickTime::ZERO && clock.time() <= latest.planned.ticks().into();
                presenter.resumes_at = (is_under_way && !latest.planned.scene.video.explain)
                    .then_some(clock.tick().into());
            }
            PresentAction::Explain => presenter.begin(Subject::Explanation),
            PresentAction::Ask => presenter.begin(Subject::Scene),
            PresentAction::Stop if presenter.interrupted.is_some() => {
                let before = presenter.interrupted.take();
                *presenter = before.map(|before| *before).unwrap_or_default();
                commands.set_state(Screen::Try);

                continue;
            }
            _ => presenter.obey(action),
        }
        match action {
            PresentAction::Start | PresentAction::Explain | PresentAction::Ask => {
                presenter.is_full_screen = action == PresentAction::Start;
                commands.set_state(Screen::Presenter);
            }
            PresentAction::Stop => {
                commands.set_state(Screen::Studio);
                presenter.motion = Motion::Paused;
                presenter.is_full_screen = false;
                // An explanation ends at the exits, and there is nothing left to try there.
                if presenter.subject == Subject::Explanation {
                    commands.write_message(UiAction::Time(TimeAction::ToStart));
                }
            }
            // The presenter's steps also lead out of a try on a slide.
            PresentAction::Next | PresentAction::Back | PresentAction::Slide(_)
                if presenter.presentation.is_some() && *now == Screen::Try =>
            {
                commands.set_state(Screen::Presenter)
            }
            _ => {}
        }
    }
}

fn keep_presentation(
    mut presenter: ResMut<Presenter>,
    latest: Res<LatestPlan>,
    talk: Option<Res<OpenTalk>>,
    memory: Res<Remembered>,
    mut notices: ResMut<Notices>,
) {
    if presenter.subject == Subject::Talk {
        let is_new = |new: &Arc<Presentation>| {
            let old = presenter.presentation.as_ref();
            old.is_none_or(|old| !Arc::ptr_eq(old, new))
        };
        match talk.and_then(|talk| talk.presentation.clone()) {
            Some(presentation) if is_new(&presentation) => presenter.take(presentation),
            Some(_) => {}
            None => presenter.presentation = None,
        }
        return;
    }
    let aside = presenter.aside.clone();
    let stops = if aside.is_some() {
        Stops::At(&[])
    } else {
        Stops::EveryTick
    };
    let Some(source) = aside.or_else(|| latest.is_final.then(|| latest.planned.clone())) else {
        return;
    };
    let is_current = |(planned, had_symbols): &(_, bool)| {
        Arc::ptr_eq(planned, &source) && *had_symbols == memory.shows_symbols
    };
    if presenter.made_from.as_ref().is_some_and(is_current) {
        return;
    }
    let mut planned = PlannedScene::clone(&source);
    presenter.made_from = Some((source, memory.shows_symbols));
    planned.scene.video.symbols |= memory.shows_symbols;
    planned.scene.video.ticks = None;
    if presenter.subject == Subject::Explanation {
        planned.scene.video.explain = true;
        planned.scene.ask = None;
    }
    let presentation = Presentation::of_scene(Arc::new(planned), stops);
    if let Some(presentation) = notices.check(presentation) {
        presenter.take(Arc::new(presentation));
    }
}

fn advance(time: Res<Time<Real>>, mut presenter: ResMut<Presenter>, waker: Res<Waker>) {
    if !presenter.is_moving() {
        presenter.is_fresh = true;
        return;
    }
    let seconds = if std::mem::take(&mut presenter.is_fresh) {
        0.0
    } else {
        time.delta_secs_f64()
    };
    presenter.advance(Seconds(seconds));
    waker.request_repaint();
}

pub fn put_on_the_road(
    presenter: Res<Presenter>,
    mut loaded: ResMut<Loaded>,
    mut orders: MessageWriter<Transport>,
) {
    if let Some((planned, moment)) = presenter.moment() {
        loaded.set_if_neq(Loaded(planned.clone()));
        orders.write(Transport::Seek(moment.time));
    }
}
