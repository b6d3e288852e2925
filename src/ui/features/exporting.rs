//! Exports on a thread of their own, while the window stays live.

use std::{
    ops::ControlFlow,
    path::{Path, PathBuf},
    sync::{
        Arc,
        atomic::{AtomicU32, Ordering::Relaxed},
    },
    time::Duration,
};

use bevy::{ecs::system::SystemParam, prelude::*};

use super::{
    camera::Viewpoint,
    document::{Editor, SceneFile, stem_of_title},
    notices::Notices,
    planning::Planned,
    presenting::{Presenter, Subject},
    selection::Selection,
    talks::OpenTalk,
};
use crate::{
    export::{self, Figure, Production, Request},
    planner::Control,
    problem::Problem,
    show::Show,
    sim::Clock,
    stage::Aim,
    story::Stops,
    talk::Programme,
    ui::{
        action::{Action, ExportAction, ExportForm, ExportKind},
        job::{self, Job, Waker},
        modes::{Dialog, Screen, Work},
    },
    video::Encoder,
};

#[derive(Default)]
pub struct Progress {
    pub done: AtomicU32,
    pub frames: AtomicU32,
}

#[derive(Resource, Default)]
pub struct Exporting {
    pub form: ExportForm,
    /// Gives a sentence on what was written, and any notes.
    pub job: Option<Job<(String, Vec<String>)>>,
    pub progress: Arc<Progress>,
}

impl Exporting {
    /// Ends any export and waits for it, so that no half-written file outlives the window.
    pub fn abandon(&mut self) {
        /// Far longer than any frame takes.
        const PATIENCE: Duration = Duration::from_secs(60);
        if let Some(job) = self.job.take() {
            job.control.cancel();
            job.result_within(job.started.elapsed() + PATIENCE);
        }
    }
}

impl ExportKind {
    /// File endings, with the names of their formats.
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
    app.init_resource::<Exporting>()
        .add_systems(Update, (obey, report).chain().in_set(Work::Follow));
}

/// All that an export is made from.
#[derive(SystemParam)]
struct Material<'w> {
    editor: Res<'w, Editor>,
    file: Res<'w, SceneFile>,
    planned: Res<'w, Planned>,
    talk: Option<Res<'w, OpenTalk>>,
    presenter: Res<'w, Presenter>,
    screen: Res<'w, State<Screen>>,
    clock: Res<'w, Clock>,
    selection: Res<'w, Selection>,
    viewpoint: Res<'w, Viewpoint>,
}

fn obey(
    mut actions: MessageReader<Action>,
    material: Material,
    waker: Res<Waker>,
    mut exporting: ResMut<Exporting>,
    mut dialog: ResMut<NextState<Dialog>>,
) {
    for action in actions.read() {
        let Action::Export(action) = action else {
            continue;
        };
        match action {
            ExportAction::Open => {
                exporting.form = material.form(&exporting.form);
                dialog.set(Dialog::Export);
            }
            ExportAction::Fill(form) => exporting.form = form.clone(),
            ExportAction::Start if exporting.job.is_none() => {
                exporting.progress = Arc::default();
                let work = material.work(&exporting.form);
                let progress = exporting.progress.clone();
                exporting.job = Some(Job::start(&waker, "the export", move |control| {
                    work.run(&progress, control)
                }));
                dialog.set(Dialog::None);
            }
            ExportAction::Start => {}
            ExportAction::Cancel => exporting.job.iter().for_each(|job| job.control.cancel()),
        }
    }
}

fn report(mut exporting: ResMut<Exporting>, mut notices: ResMut<Notices>) {
    let is_cancelled = exporting
        .job
        .as_ref()
        .is_some_and(|job| job.control.is_cancelled());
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

impl Material<'_> {
    /// The form for what is on show, keeping the kind and the size of the `last` one.
    fn form(&self, last: &ExportForm) -> ExportForm {
        let show = &self.planned.show;
        let subject = (*self.screen == Screen::Presenter).then_some(self.presenter.subject);
        let talk = self
            .talk
            .as_ref()
            .filter(|_| subject == Some(Subject::Talk));
        let kind = if talk.is_some() && last.kind != ExportKind::Video {
            ExportKind::Slides
        } else {
            last.kind
        };
        let (beside, stem) = match talk {
            Some(talk) => (talk.file.path.as_deref(), stem_of_title(&talk.file.title)),
            None => (self.file.origin.path(), self.file.stem(&self.editor)),
        };
        let path = beside
            .and_then(Path::parent)
            .unwrap_or(Path::new(""))
            .join(stem);
        let (first, last_tick) = show.scene.video.ticks.unwrap_or((0, u32::MAX));
        ExportForm {
            kind,
            path: format!("{}.{}", path.display(), kind.formats()[0].0),
            quality: last.quality,
            ticks: (first.min(show.ticks()), last_tick.min(show.ticks())),
            explains: show.scene.video.explain || subject == Some(Subject::Explanation),
            is_talk: talk.is_some(),
        }
    }

    fn work(&self, form: &ExportForm) -> Task {
        let mut show = Show::clone(&self.planned.show);
        show.scene.video.ticks = Some(form.ticks);
        show.scene.video.explain = form.explains && form.kind != ExportKind::Still;
        Task {
            form: form.clone(),
            talk: self
                .talk
                .as_ref()
                .filter(|_| form.is_talk)
                .and_then(|talk| talk.programme.clone()),
            time: self.clock.time.min(show.ticks().into()),
            selected: self.selection.vehicle(&show),
            aim: self
                .viewpoint
                .framing(&show, *self.selection)
                .map_or(Aim::Resting, Aim::Held),
            show,
        }
    }
}

/// All that the export's thread needs.
struct Task {
    form: ExportForm,
    show: Show,
    talk: Option<Arc<Programme>>,
    /// For a still, the tick and the camera; for a figure, the vehicle to highlight.
    time: f64,
    aim: Aim,
    selected: Option<usize>,
}

impl Task {
    fn run(self, progress: &Progress, control: &Control) -> Result<(String, Vec<String>), Problem> {
        let ExportForm {
            kind,
            path,
            quality,
            ticks,
            ..
        } = self.form;
        let path = PathBuf::from(path);
        if let ExportKind::Figure(kind) = kind {
            let figure = Figure {
                path,
                kind,
                ticks: Some(ticks),
                highlighted: self.selected,
                ..Figure::default()
            };
            return Ok((figure.write(&self.show)?, export::figure_notes(&self.show)));
        }
        let mut programme = match self.talk {
            Some(talk) => Programme::clone(&talk),
            None => Programme::of_show(Arc::new(self.show), Stops::At(&[]))?,
        };
        if let Some(quality) = quality {
            programme.video.use_preset(quality);
        }
        let is_still = kind == ExportKind::Still;
        let request = Request {
            path,
            encoder: Encoder::Auto,
            at: is_still.then_some(self.time),
            aim: if is_still { self.aim } else { Aim::Story },
        };
        let production = Production::prepare(&programme, &request)?;
        let notes = production.notes.clone();
        progress.frames.store(production.frames(), Relaxed);
        let wrote = production.render(&mut |done| {
            progress.done.store(done, Relaxed);
            if control.is_cancelled() {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            }
        })?;
        Ok((wrote, notes))
    }
}
