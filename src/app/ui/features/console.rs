//! The presenter's own window, called the console: what it shows, and on which screen it belongs.

use std::sync::{Arc, Weak};
use std::time::Duration;
use web_time::Instant;

use bevy::prelude::*;
use bevy::window::{Monitor, PrimaryWindow};

use super::presenting::{Presenter, Subject};
use crate::app::export;
use crate::app::ui::action::{ConsoleAction, UiAction};
use crate::app::ui::job::{self, Job, Waker};
use crate::app::ui::modes::{Screen, Work};
use crate::app::ui::screens::USUAL_SIZE;
use crate::present::talk::Presentation;
use crate::render::drawing::image::ImageFile;
use crate::support::platform;

/// Pixels.
const PREVIEW_WIDTH: u32 = 960;

#[derive(Resource, Default)]
pub struct Console {
    pub is_open: bool,
    pub is_swapped: bool,
    pub has_spot: bool,
    /// In shares of the slide's width and height.
    pub spot: Option<egui::Vec2>,
    /// Pictures of this step, and of the next if there is one.
    pub previews: Vec<Arc<ImageFile>>,
    previewed: Option<(Arc<Presentation>, usize, (u32, u32))>,
    job: Option<Job<Vec<Arc<ImageFile>>>>,
    /// The time spent until the clock last stopped, and since when it has run again.
    earlier: Duration,
    started: Option<Arc<Instant>>,
    pub is_paused: bool,
}

impl Console {
    pub fn time_spent(&self) -> Duration {
        self.earlier
            + self
                .started
                .as_ref()
                .map_or(Duration::ZERO, |started| started.elapsed())
    }

    /// Starts the clock of the time spent, and asks for a frame at each of its seconds until the clock is dropped.
    fn start_clock(&mut self, waker: &Waker) {
        let clock: Weak<Instant> = Arc::downgrade(self.started.insert(Arc::new(Instant::now())));
        let (waker, earlier) = (waker.clone(), self.earlier);
        platform::spawn(move || {
            while let Some(spent) = clock.upgrade().map(|started| earlier + started.elapsed()) {
                waker.request_repaint();
                std::thread::sleep(Duration::from_secs(spent.as_secs() + 1) - spent);
            }
        });
    }
}

pub fn plugin(app: &mut App) {
    let systems = (open_beside_a_projector, obey, preview).chain();
    let systems = systems.after(super::presenting::put_on_the_road);
    app.init_resource::<Console>()
        .add_systems(Update, systems.in_set(Work::Follow))
        .add_systems(OnEnter(Screen::Studio), |mut commands: Commands| {
            commands.insert_resource(Console::default())
        });
}

fn open_beside_a_projector(
    presenter: Res<Presenter>,
    monitors: Query<&Monitor>,
    mut console: ResMut<Console>,
    mut was_due: Local<bool>,
) {
    let is_due =
        presenter.subject == Subject::Talk && presenter.is_full_screen && monitors.iter().len() > 1;
    console.is_open |= is_due && !*was_due;
    *was_due = is_due;
}

fn obey(mut actions: MessageReader<UiAction>, mut console: ResMut<Console>, waker: Res<Waker>) {
    for action in actions.read() {
        let &UiAction::Console(action) = action else {
            continue;
        };
        match action {
            ConsoleAction::Switch => console.is_open = !console.is_open && !platform::IS_BROWSER,
            ConsoleAction::SwapScreens => console.is_swapped = !console.is_swapped,
            ConsoleAction::Spot => console.has_spot = !console.has_spot,
            ConsoleAction::Point(at) => console.spot = Some(at),
            ConsoleAction::PauseClock => {
                (console.earlier, console.started) = (console.time_spent(), None);
                console.is_paused = !console.is_paused;
            }
            ConsoleAction::ResetClock => {
                (console.earlier, console.started) = (Duration::ZERO, None)
            }
        }
    }
    if console.is_open && !console.is_paused && console.started.is_none() {
        console.start_clock(&waker);
    }
}

fn preview(
    mut console: ResMut<Console>,
    presenter: Res<Presenter>,
    audience: Query<&Window, With<PrimaryWindow>>,
    waker: Res<Waker>,
) {
    let Some(presentation) = presenter.presentation.clone().filter(|_| console.is_open) else {
        return;
    };
    let shape = audience
        .single()
        .map_or(USUAL_SIZE.as_vec2(), Window::size)
        .max(Vec2::ONE);
    let height = (PREVIEW_WIDTH as f32 * shape.y / shape.x) as u32;
    let height = height.clamp(PREVIEW_WIDTH / 4, 2 * PREVIEW_WIDTH);
    let (step, size) = (presenter.step, (PREVIEW_WIDTH, height));
    let is_known = console
        .previewed
        .as_ref()
        .is_some_and(|old| Arc::ptr_eq(&old.0, &presentation) && (old.1, old.2) == (step, size));
    if !is_known && console.job.is_none() {
        console.previewed = Some((presentation.clone(), step, size));
        console.job = Some(Job::on_thread(&waker, "the preview", move |_| {
            let steps = presentation.steps.iter().skip(step).take(2);
            steps
                .map(|step| export::preview(&presentation, step, size).map(Arc::new))
                .collect()
        }));
    }
    if let Some(previews) = job::finished(&mut console.job) {
        console.previews = previews.unwrap_or_default();
        waker.request_repaint();
    }
}
