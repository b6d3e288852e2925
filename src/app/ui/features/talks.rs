//! The open talk, which is planned ahead so that no slide keeps an audience waiting.

use std::sync::Arc;

use bevy::prelude::*;

use super::{notices::Notices, planning::Limits};
use crate::app::ui::job;
use crate::app::ui::job::{Job, Waker};
use crate::app::ui::launch::Launch;
use crate::app::ui::modes::Work;
use crate::app::ui::watch::Watch;
use crate::present::talk::{Presentation, Source, TalkFile};
use crate::scene::file::Overrides;

#[derive(Resource)]
pub struct OpenTalk {
    pub file: TalkFile,
    /// The last that was planned, which stays up while a newer one is.
    pub presentation: Option<Arc<Presentation>>,
    /// The flags that lie over every scene.
    overrides: Overrides,
    job: Option<Job<Presentation>>,
    /// None until the file in hand has been sent to be planned.
    watch: Option<Watch>,
}

impl OpenTalk {
    pub fn new(file: TalkFile, overrides: Overrides) -> Self {
        Self {
            file,
            presentation: None,
            overrides,
            job: None,
            watch: None,
        }
    }

    pub fn is_planning(&self) -> bool {
        self.job.is_some() || self.watch.is_none()
    }
}

pub fn add(app: &mut App, launch: &Launch) {
    if let Some(file) = launch.talk.clone() {
        app.insert_resource(OpenTalk::new(file, launch.overrides.clone()));
    }
    app.add_systems(
        Update,
        (reload, plan)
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
    if let Some(file) = notices.check(TalkFile::open(path, &talk.overrides)) {
        talk.file = file;
        talk.watch = None;
    }
}

fn plan(
    mut talk: ResMut<OpenTalk>,
    mut notices: ResMut<Notices>,
    limits: Res<Limits>,
    waker: Res<Waker>,
) {
    if talk.watch.is_none() {
        let scenes = talk.file.sources().filter_map(|(_, source)| match source {
            Source::File(path) => Some(path.clone()),
            Source::BuiltIn(_) => None,
        });
        talk.watch = Some(Watch::new(
            scenes
                .chain(talk.file.path.clone())
                .chain(talk.file.rule_paths())
                .collect(),
            &waker,
        ));
        let file = talk.file.clone();
        let options = limits.0;
        talk.job = Some(Job::start(&waker, "the planner", move |control| {
            Presentation::of_talk(&file, &options, control)
        }));
    }
    if let Some(presentation) =
        job::finished(&mut talk.job).and_then(|result| notices.check(result))
    {
        talk.presentation = Some(Arc::new(presentation));
    }
}
