//! Keeps a page's address in step with what it shows, so that Reload, Back and Copy link all lead there.

use std::path::PathBuf;

use bevy::{ecs::system::SystemParam, prelude::*};

use super::action::{FileAction, PresentAction, TimeAction, UiAction};
use super::features::document::{Editor, SceneFile};
use super::features::{
    notices::Notices, planning::Planning, presenting::Presenter, talks::OpenTalk,
};
use super::link::{self, Link};
use super::{Origin, job::Waker, modes::Screen, modes::Work};
use crate::present::talk;
use crate::scene::{file::BUILT_IN, planned::TickTime};
use crate::support::platform::{self, host};
use crate::support::{files, problem::Problem};

/// The slide that the address asks for and that is not on show yet, counted from 1.
#[derive(Resource)]
struct WantedSlide(Option<usize>);

pub fn plugin(app: &mut App) {
    let systems = (follow_the_address, write_the_address, copy_link, resume).chain();
    app.insert_resource(WantedSlide(slide_in_the_address()))
        .add_systems(Update, systems.in_set(Work::Draw));
}

fn slide_in_the_address() -> Option<usize> {
    Link::parse(&host::fragment()).ok()?.slide
}

/// What follows the `#`, without any slide.
pub fn subject() -> String {
    let fragment = host::fragment();
    Vec::from_iter(
        fragment
            .split('&')
            .filter(|part| !part.starts_with("slide=")),
    )
    .join("&")
}

#[derive(SystemParam)]
struct OnShow<'w> {
    editor: Res<'w, Editor>,
    file: Res<'w, SceneFile>,
    talk: Option<Res<'w, OpenTalk>>,
    presenter: Res<'w, Presenter>,
    screen: Res<'w, State<Screen>>,
}

impl OnShow<'_> {
    fn talk(&self) -> Option<&OpenTalk> {
        self.talk
            .as_deref()
            .filter(|_| *self.screen != Screen::Studio)
    }

    fn slide(&self) -> Option<usize> {
        self.talk()
            .and(self.presenter.slide_index())
            .map(|index| index + 1)
    }

    fn with_slide(&self, fragment: String) -> String {
        self.slide().map_or(fragment.clone(), |slide| {
            format!("{fragment}&slide={slide}")
        })
    }

    fn built_in_talk(&self) -> Option<String> {
        let file = Some(&self.talk()?.file).filter(|file| file.path.is_none())?;
        let built_in = talk::BUILT_IN
            .into_iter()
            .find(|built_in| *built_in.text == *file.text)?;
        Some(format!("open={}", built_in.name))
    }

    /// A link that holds all that is on show.
    fn link(&self) -> Result<String, Problem> {
        let document = self.editor.to_save();
        let (first, named) = match (self.built_in_talk(), self.talk()) {
            (Some(fragment), _) => return Ok(self.with_slide(fragment)),
            (None, Some(talk)) => (
                ("talk.ron".to_owned(), talk.file.text.to_string()),
                talk.file.paths(),
            ),
            (None, None) => (
                (
                    format!("{}.ron", self.file.stem(&self.editor)),
                    document.text(),
                ),
                [&document.scene.rule, &document.scene.video.logo]
                    .into_iter()
                    .flatten()
                    .map(PathBuf::from)
                    .collect(),
            ),
        };
        let read = |path: PathBuf| {
            let is_text = path
                .extension()
                .is_none_or(|extension| extension.eq_ignore_ascii_case("ron"));
            let text = is_text.then(|| files::read_text(&path)).ok_or_else(|| {
                Problem::new(format!("a link cannot hold the picture {}", path.display()))
            })?;
            Ok((path.display().to_string(), text?))
        };
        let others = named
            .iter()
            .filter(|path| path.as_os_str() != first.0.as_str())
            .filter_map(|path| platform::existing(path))
            .map(read);
        let files: Result<Vec<_>, Problem> =
            [Ok(first.clone())].into_iter().chain(others).collect();
        Ok(self.with_slide(link::packed(&files?)?))
    }
}

fn follow_the_address(
    mut wanted: ResMut<WantedSlide>,
    on_show: OnShow,
    waker: Res<Waker>,
    mut actions: MessageWriter<UiAction>,
    mut notices: ResMut<Notices>,
) {
    if host::has_navigated() {
        wanted.0 = slide_in_the_address().or(Some(1));
        if *on_show.screen == Screen::Studio && on_show.talk.is_some() {
            actions.write(PresentAction::Start.into());
        }
    }
    let Some(number) = wanted.0 else { return };
    let slides = on_show
        .talk
        .as_ref()
        .map_or(0, |talk| talk.file.slides.len());
    if number > slides {
        notices.say(format!(
            "The link asks for slide {number}, and there is none"
        ));
    }
    if number > slides || on_show.slide() == Some(number) {
        wanted.0 = None;
    } else if on_show.slide().is_some() {
        actions.write(PresentAction::Slide(number - 1).into());
        waker.request_repaint();
    }
}

fn write_the_address(
    wanted: Res<WantedSlide>,
    on_show: OnShow,
    mut known: Local<Option<(Origin, Option<usize>)>>,
) {
    let place = (on_show.file.origin.clone(), on_show.slide());
    let before = known.replace(place.clone());
    if before.as_ref() != Some(&place) || on_show.editor.is_changed() {
        // The address cannot bring back a file that was chosen or dropped.
        let is_from_a_file =
            place.0.path().is_some() || on_show.talk().is_some_and(|talk| talk.file.path.is_some());
        host::keep_for_restart(
            &is_from_a_file
                .then(|| on_show.link().ok())
                .flatten()
                .unwrap_or_default(),
        );
    }
    let Some(before) = before.filter(|before| *before != place && wanted.0.is_none()) else {
        return;
    };
    let linked = Some(subject()).filter(|subject| subject.starts_with("files="));
    match place {
        (_, Some(_)) => {
            if let Some(talk) = on_show.built_in_talk().or(linked) {
                let is_new_entry = talk != subject() || slide_in_the_address().is_some();
                host::show_address(&on_show.with_slide(talk), is_new_entry);
            }
        }
        (Origin::BuiltIn(index), None) if on_show.talk.is_none() && before.0 != place.0 => {
            host::show_address(&format!("open={}", BUILT_IN[index].name), true);
        }
        _ => {}
    }
}

fn copy_link(mut actions: MessageReader<UiAction>, on_show: OnShow, mut notices: ResMut<Notices>) {
    if actions
        .read()
        .filter(|action| **action == FileAction::CopyLink.into())
        .count()
        > 0
        && let Some(fragment) = notices.check(on_show.link())
    {
        host::copy_link(&fragment);
    }
    if host::has_copied() {
        notices.say("The link is copied, and is also in the address bar");
    }
}

/// After the page has had to load again by itself, goes back to the tick that it showed.
fn resume(planning: Res<Planning>, waker: Res<Waker>, mut actions: MessageWriter<UiAction>) {
    if planning.job().is_none()
        && platform::is_visible()
        && let Some(time) = host::restarted_at()
    {
        actions.write(TimeAction::Seek(TickTime(time)).into());
        waker.request_repaint();
    }
}
