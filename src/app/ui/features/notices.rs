//! What the window tells the user: a toast for a few seconds, or an error until it is dismissed.

use std::time::Duration;
use web_time::Instant;

use bevy::prelude::*;

use crate::app::ui::action::UiAction;
use crate::app::ui::job::Waker;
use crate::app::ui::modes::Work;
use crate::support::{platform, problem::Problem};

const TOAST: Duration = Duration::from_secs(4);

#[derive(Resource, Default)]
pub struct Notices {
    toast: Option<(String, Instant)>,
    pub problem: Option<Problem>,
}

impl Notices {
    pub fn say(&mut self, text: impl Into<String>) {
        self.toast = Some((text.into(), Instant::now()));
    }

    pub fn toast(&self) -> Option<&str> {
        self.toast
            .as_ref()
            .filter(|(_, since)| since.elapsed() < TOAST)
            .map(|(text, _)| text.as_str())
    }

    /// Shows an error, and passes a success on.
    pub fn check<T>(&mut self, result: Result<T, Problem>) -> Option<T> {
        result.map_err(|problem| self.problem = Some(problem)).ok()
    }
}

pub fn plugin(app: &mut App) {
    app.init_resource::<Notices>()
        .add_systems(Update, dismiss.in_set(Work::Edit))
        .add_systems(Update, wake_when_the_toast_ends.in_set(Work::Draw));
}

fn dismiss(mut actions: MessageReader<UiAction>, mut notices: ResMut<Notices>) {
    if actions
        .read()
        .filter(|action| **action == UiAction::Escape)
        .count()
        > 0
    {
        notices.problem = None;
    }
}

/// egui's own delayed repaint would keep the window drawing until it is due.
fn wake_when_the_toast_ends(
    notices: Res<Notices>,
    waker: Res<Waker>,
    mut known: Local<Option<Instant>>,
) {
    let since = notices.toast.as_ref().map(|(_, since)| *since);
    if std::mem::replace(&mut *known, since) != since {
        let waker = waker.clone();
        waker.request_repaint();
        platform::after(TOAST, move || waker.request_repaint());
    }
}
