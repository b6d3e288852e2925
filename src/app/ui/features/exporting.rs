//! Exports on a thread of their own, while the window stays live.

use std::{
    path::{Path, PathBuf},
    sync::Arc,
    time::Duration,
};

use bevy::{ecs::system::SystemParam, prelude::*};

use super::{
    camera::Viewpoint,
    document::{Editor, SceneFile, stem_of_title},
    notices::Notices,
    planning::LatestPlan,
    presenting::{Presenter, Subject},
    selection::Selection,
    talks::OpenTalk,
};
use crate::app::export::{self, Export, ExportRequest, Figure, FigureKind};
use crate::app::ui::action::{ExportAction, ExportForm, ExportKind, UiAction};
use crate::app::ui::job::{self, Job, Waker};
use crate::app::ui::modes::{Dialog, Screen, Work};
use crate::present::stage::Aim;
use crate::present::talk::Presentation;
use crate::present::timeline::{Moment, Pacing, Stops};
use crate::render::video::Encoder;
use crate::scene::file::Quality;
use crate::scene::planned::{PlannedScene, Seconds, TickTime};
use crate::sim::Clock;
use crate::support::control::Control;
use crate::support::{files, platform, problem::Problem};

#[derive(Resource, Default)]
pub struct Exporting {
    pub form: ExportForm,
    /// How long the clip will be, and for a scene the least that it can be.
    pub length: Option<(Seconds, Option<Seconds>)>,
    /// Gives a sentence on what was written, and any notes.
    pub job: Option<Job<(String, Vec<String>)>>,
}

impl Exporting {
    /// Ends any export and waits for it, so that no half-written file outlives the window.
    pub fn abandon(&mut self) {
        /// Far longer than any frame takes.
        const CANCEL_TIMEOUT: Duration = Duration::from_secs(60);
        if let Some(job) = self.job.take() {
            job.control.cancel();
            job.result_within(job.started.elapsed() + CANCEL_TIMEOUT);
        }
    }
}

impl ExportKind {
    /// File extensions, with the names of their formats.
    pub fn formats(self) -> &'static [(&'static str, &'static str)] {
        match self {
            Self::Video => &[("mp4", "MP4"), ("gif", "GIF"), ("webm", "WebM")],
            Self::Slides => &[("html", "HTML"), ("pptx", "PowerPoint"), ("pdf", "PDF")],
            Self::Still => &[("png", "PNG")],
            Self::Figure(_) => &[
                ("svg", "SVG"),
                ("pdf", "PDF"),
                ("tex", "TikZ"),
                ("png", "PNG"),
            ],
        }
    }
}

pub fn plugin(app: &mut App) {
    app.init_resource::<Exporting>();
    if platform::IS_BROWSER {
        app.add_systems(Update, download.in_set(Work::Follow));
    } else {
        app.add_systems(Update, (obey, report).chain().in_set(Work::Follow));
    }
}

/// All that an export is made from.
#[derive(SystemParam)]
struct ExportSources<'w> {
    editor: Res<'w, Editor>,
    file: Res<'w, SceneFile>,
    latest: Res<'w, LatestPlan>,
    memory: Res<'w, super::memory::Remembered>,
    talk: Option<Res<'w, OpenTalk>>,
    presenter: Res<'w, Presenter>,
    screen: Res<'w, State<Screen>>,
    clock: Res<'w, Clock>,
    selection: Res<'w, Selection>,
    viewpoint: Res<'w, Viewpoint>,
}

fn obey(
    mut actions: MessageReader<UiAction>,
    sources: ExportSources,
    waker: Res<Waker>,
    mut exporting: ResMut<Exporting>,
    mut dialog: ResMut<NextState<Dialog>>,
) {
    for action in actions.read() {
        let UiAction::Export(action) = action else {
            continue;
        };
        match action {
            ExportAction::Open => {
                let is_about_a_scene = *sources.screen == Screen::Presenter
                    && sources.presenter.subject != Subject::Talk;
                exporting.form = sources.form(&exporting.form, !is_about_a_scene);
                dialog.set(Dialog::Export);
            }
            &ExportAction::OfTalk(of_talk) => {
                exporting.form = sources.form(&exporting.form, of_talk)
            }
            ExportAction::Fill(form) => exporting.form = form.clone(),
            ExportAction::Start if exporting.job.is_none() => {
                let work = sources.work(&exporting.form);
                exporting.job = Some(Job::on_thread(&waker, "the export", move |control| {
                    work.run(control)
                }));
                dialog.set(Dialog::None);
            }
            ExportAction::Start | ExportAction::Download(_) => {}
            ExportAction::Cancel => exporting.job.iter().for_each(|job| job.control.cancel()),
        }
        exporting.length = sources.work(&exporting.form).length();
    }
}

/// A page has no threads, but a still or a figure is quick enough to be made between two frames.
fn download(
    mut actions: MessageReader<UiAction>,
    sources: ExportSources,
    mut notices: ResMut<Notices>,
) {
    for action in actions.read() {
        let &UiAction::Export(ExportAction::Download(kind)) = action else {
            continue;
        };
        let task = sources.work(&sources.form(&ExportForm { kind, ..default() }, false));
        let path = PathBuf::from(&task.form.path);
        let written = match kind {
            ExportKind::Figure(kind) => task.figure(kind).write(&task.planned).map(drop),
            ExportKind::Video | ExportKind::Slides | ExportKind::Still => {
                let moment = Moment::still(&task.planned, task.time);
                Presentation::of_scene(Arc::new(task.planned), Stops::At(&[]))
                    .and_then(|presentation| {
                        export::still(
                            &presentation,
                            moment,
                            task.aim,
                            Quality::High.size_and_fps().0,
                        )
                    })
                    .and_then(|bytes| files::write_whole(&path, &bytes))
            }
        };
        if notices.check(written).is_some() {
            notices.say(format!("Saved {}", path.display()));
        }
    }
}

fn report(mut exporting: ResMut<Exporting>, mut notices: ResMut<Notices>) {
    let running = exporting.job.as_ref();
    let is_cancelled = running.is_some_and(|job| job.control.is_cancelled());
    match job::finished(&mut exporting.job) {
        Some(Ok((wrote, notes))) => {
            notices.problem = (!notes.is_empty()).then(|| {
                Problem::new("the export is written, but not all is as you wrote it")
                    .hint(notes.join("\n"))
            });
            notices.say(wrote);
        }
        Some(Err(_)) if is_cancelled => notices.say("Export cancelled"),
        Some(Err(problem)) => notices.problem = Some(problem),
        None => {}
    }
}

impl ExportSources<'_> {
    /// The form for what is on show, keeping the kind and the size of the `last` one.
    fn form(&self, last: &ExportForm, of_talk: bool) -> ExportForm {
        let planned = &self.latest.planned;
        let subject = (*self.screen == Screen::Presenter).then_some(self.presenter.subject);
        let talk = self.talk.as_ref().filter(|_| of_talk);
        let kind = if talk.is_some() && last.kind != ExportKind::Video {
            ExportKind::Slides
        } else {
            last.kind
        };
        let (beside, stem) = match talk {
            Some(talk) => (talk.file.path.as_deref(), stem_of_title(&talk.file.title)),
            None => (self.file.origin.path(), self.file.stem(&self.editor)),
        };
        let folder = beside.and_then(Path::parent).unwrap_or(Path::new(""));
        let path = folder.join(stem);
        let (first, last_tick) = planned.scene.video.ticks.unwrap_or((0, u32::MAX));
        ExportForm {
            kind,
            path: format!("{}.{}", path.display(), kind.formats()[0].0),
            quality: last.quality,
            ticks: (first.min(planned.ticks()), last_tick.min(planned.ticks())),
            explains: planned.scene.video.explain || subject == Some(Subject::Explanation),
            slides: (1, talk.map_or(1, |talk| talk.file.slides.len() as u32)),
            hides_notes: last.hides_notes,
            duration: planned.scene.video.duration,
            is_talk: talk.is_some(),
        }
    }

    fn work(&self, form: &ExportForm) -> ExportTask {
        let mut planned = PlannedScene::clone(&self.latest.planned);
        planned.scene.video.ticks = Some(form.ticks);
        planned.scene.video.explain = form.explains && form.kind != ExportKind::Still;
        let video = &mut planned.scene.video;
        video.symbols |= self.memory.shows_symbols;
        video.duration = form.duration.filter(|_| form.kind == ExportKind::Video);
        video.seconds_per_tick.take_if(|_| video.duration.is_some());
        let talk = self.talk.as_ref().filter(|_| form.is_talk);
        let framing = self.viewpoint.framing(&planned, *self.selection);
        ExportTask {
            form: form.clone(),
            talk: talk.and_then(|talk| talk.presentation.clone()),
            time: self.clock.time().min(planned.ticks().into()),
            selected: self.selection.vehicle(&planned),
            aim: framing.map_or(Aim::Resting, Aim::Held),
            planned,
        }
    }
}

/// All that the export's thread needs.
#[derive(Clone)]
struct ExportTask {
    form: ExportForm,
    planned: PlannedScene,
    talk: Option<Arc<Presentation>>,
    /// For a still, the tick and the camera; for a figure, the vehicle to highlight.
    time: TickTime,
    aim: Aim,
    selected: Option<usize>,
}

impl ExportTask {
    /// For [`Exporting::length`].
    fn length(self) -> Option<(Seconds, Option<Seconds>)> {
        if self.form.kind != ExportKind::Video {
            return None;
        } else if let Some(talk) = self.talk {
            return Some((
                Presentation::clone(&talk)
                    .excerpt(self.form.slides, false)
                    .ok()?
                    .seconds(),
                None,
            ));
        }
        let pacing = Pacing::of(&self.planned).ok()?;
        Some((
            self.form
                .duration
                .map_or_else(|| pacing.usual().seconds(), Seconds),
            Some(pacing.least()),
        ))
    }

    fn figure(&self, kind: FigureKind) -> Figure {
        Figure {
            path: PathBuf::from(&self.form.path),
            kind,
            ticks: vec![self.form.ticks],
            highlighted: self.selected,
            ..Figure::default()
        }
    }

    fn run(self, control: &Control) -> Result<(String, Vec<String>), Problem> {
        if let ExportKind::Figure(kind) = self.form.kind {
            return self.figure(kind).write(&self.planned);
        }
        let form = self.form;
        let path = PathBuf::from(form.path);
        let mut presentation = match self.talk {
            Some(talk) => Presentation::clone(&talk).excerpt(form.slides, !form.hides_notes)?,
            None => Presentation::of_scene(Arc::new(self.planned), Stops::At(&[]))?,
        };
        if let Some(quality) = form.quality {
            presentation.video.use_preset(quality);
        }
        let is_still = form.kind == ExportKind::Still;
        let request = ExportRequest {
            path,
            encoder: Encoder::Auto,
            voice: None,
            at: is_still.then_some(self.time.0),
            aim: if is_still { self.aim } else { Aim::Scripted },
        };
        let prepared = Export::prepare(&presentation, &request)?;
        let notes = prepared.notes.clone();
        Ok((prepared.render(control)?, notes))
    }
}
