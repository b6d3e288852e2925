//! The open talk, which is planned ahead so that no slide keeps an audience waiting.

use std::{sync::Arc, time::Duration};

use bevy::prelude::*;
use web_time::Instant;

use super::{
    document::{Editor, SceneFile},
    notices::Notices,
    planning::Limits,
};
use crate::app::ui::action::{ExportAction, PresentAction, UiAction};
use crate::app::ui::job::{Job, Waker};
use crate::app::ui::launch::{Launch, Origin};
use crate::app::ui::modes::Work;
use crate::app::ui::requests::{Reply, Request};
use crate::app::ui::watch::Watch;
use crate::present::talk::{Presentation, SceneSource, TalkFile};
use crate::scene::file::Document;
use crate::support::problem::Problem;

/// How long one frame may spend on timing the slides that have been planned.
const TIME_PER_FRAME: Duration = Duration::from_millis(50);

#[derive(Resource)]
pub struct OpenTalk {
    pub file: TalkFile,
    /// The last that was planned, which stays up while a newer one is.
    pub presentation: Option<Arc<Presentation>>,
    /// The planning under way, and the slides that it has given so far.
    job: Option<(Job, Presentation)>,
    /// None until the file in hand has been sent to be planned.
    watch: Option<Watch>,
}

impl OpenTalk {
    pub fn new(file: TalkFile) -> Self {
        Self {
            file,
            presentation: None,
            job: None,
            watch: None,
        }
    }

    pub fn is_planning(&self) -> bool {
        self.job.is_some() || self.watch.is_none()
    }

    /// While the talk is being planned, how many of its slides are ready.
    pub fn slides_ready(&self) -> Option<usize> {
        self.job.as_ref().map(|(_, so_far)| so_far.slides.len())
    }

    /// Adds the slides that have come in. The presentation is replaced once it has them all.
    fn take_slides(&mut self, waker: &Waker) -> Result<(), Problem> {
        let Some((job, mut so_far)) = self.job.take() else {
            return Ok(());
        };
        let started = Instant::now();
        while started.elapsed() < TIME_PER_FRAME
            && let Some(reply) = job.result()
        {
            if let Reply::Slide(prepared) = reply? {
                so_far.add_slide(&self.file, prepared)?;
            }
            waker.request_repaint();
        }
        if so_far.slides.len() == self.file.slides.len() {
            self.presentation = Some(Arc::new(so_far));
        } else {
            self.job = Some((job, so_far));
        }
        Ok(())
    }
}

pub fn add(app: &mut App, launch: &Launch) {
    if let Some(file) = launch.talk.clone() {
        app.insert_resource(OpenTalk::new(file));
    }
    app.add_systems(
        Update,
        (reload, take_edits, plan)
            .chain()
            .run_if(resource_exists::<OpenTalk>)
            .in_set(Work::Plan),
    );
}

/// After a broken save, the last good talk stays.
fn reload(mut talk: ResMut<OpenTalk>, mut notices: ResMut<Notices>) {
    let has_changed = talk.watch.as_ref().is_some_and(Watch::take_change);
    let Some(path) = talk.file.path.as_ref().filter(|_| has_changed) else {
        return;
    };
    notices.problem = None;
    if let Some(file) = notices.check(TalkFile::open(path, &talk.file.overrides)) {
        talk.file = file;
        talk.watch = None;
    }
}

/// A talk is presented and exported with the open scene's unsaved edits.
fn take_edits(
    mut actions: MessageReader<UiAction>,
    mut talk: ResMut<OpenTalk>,
    editor: Res<Editor>,
    file: Res<SceneFile>,
    mut notices: ResMut<Notices>,
) {
    let uses_the_talk = |action: &&UiAction| {
        matches!(
            action,
            UiAction::Present(PresentAction::Start) | UiAction::Export(ExportAction::Open)
        )
    };
    if actions.read().filter(uses_the_talk).count() == 0 {
        return;
    }
    let source = talk
        .file
        .sources()
        .map(|(_, source)| source.clone())
        .find(|source| Origin::from(source) == file.origin);
    let edited = source
        .filter(|_| editor.is_dirty())
        .map(|source| (source, editor.document().clone()));
    let scene = |edited: &Option<(SceneSource, Document)>| {
        edited.as_ref().map(|(_, document)| document.scene.clone())
    };
    if scene(&edited) != scene(&talk.file.edited)
        && let Some(file) = notices.check(talk.file.with_edits(edited))
    {
        *talk = OpenTalk::new(file);
    }
}

fn plan(
    mut talk: ResMut<OpenTalk>,
    mut notices: ResMut<Notices>,
    limits: Res<Limits>,
    waker: Res<Waker>,
) {
    if talk.watch.is_none() {
        talk.watch = Some(Watch::new(talk.file.paths(), &waker));
        let job = Job::request(&waker, Request::Talk(talk.file.work().collect(), limits.0));
        talk.job = Some((job, Presentation::without_slides(&talk.file)));
    }
    let taken = talk.take_slides(&waker);
    notices.check(taken);
}
