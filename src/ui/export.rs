//! The Export dialog. The work runs on its own thread, and the window stays live.

use std::{
    ops::ControlFlow,
    path::{Path, PathBuf},
    sync::{
        Arc,
        atomic::{AtomicBool, AtomicU32, Ordering::Relaxed},
    },
    thread::{self, JoinHandle},
    time::{Duration, Instant},
};

use egui::{Grid, ProgressBar, TextEdit, Ui};

use super::{dialogs::Purpose, studio::Studio, widgets};
use crate::{
    export::{Clip, Figure, FigureKind, Request},
    problem::Problem,
    scene::Quality,
    show::Show,
    video::Encoder,
};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum Kind {
    #[default]
    Video,
    Still,
    Figure(FigureKind),
}

impl Kind {
    const ALL: [(Self, &str); 4] = [
        (Self::Video, "Video"),
        (Self::Still, "Still"),
        (Self::Figure(FigureKind::Strip), "Strip"),
        (Self::Figure(FigureKind::SpaceTime), "Space-time"),
    ];

    /// File endings, with the names of their formats.
    fn formats(self) -> &'static [(&'static str, &'static str)] {
        match self {
            Self::Video => &[("mp4", "MP4"), ("gif", "GIF"), ("webm", "WebM")],
            Self::Still => &[("png", "PNG")],
            Self::Figure(_) => &[("svg", "SVG"), ("tex", "TikZ"), ("png", "PNG")],
        }
    }
}

#[derive(Default)]
pub struct Export {
    pub is_open: bool,
    pub path: String,
    kind: Kind,
    /// Without one, the scene's own size and frame rate hold.
    quality: Option<Quality>,
    ticks: (u32, u32),
    job: Option<Job>,
}

#[derive(Default)]
struct Progress {
    done: AtomicU32,
    frames: AtomicU32,
    is_cancelled: AtomicBool,
    is_over: AtomicBool,
}

struct Job {
    progress: Arc<Progress>,
    started: Instant,
    thread: Option<JoinHandle<Result<String, Problem>>>,
}

impl Drop for Job {
    /// Waits, so that no half-written file outlives the window.
    fn drop(&mut self) {
        self.progress.is_cancelled.store(true, Relaxed);
        _ = self.thread.take().map(JoinHandle::join);
    }
}

impl Export {
    /// The bar and the cancel button of a running export.
    pub fn progress(&self, ui: &mut Ui) {
        let Some(Job {
            progress, started, ..
        }) = &self.job
        else {
            return;
        };
        let (done, frames) = (
            progress.done.load(Relaxed) as f32,
            progress.frames.load(Relaxed).max(1) as f32,
        );
        let left = started.elapsed().as_secs_f32() * (frames - done) / done;
        ui.horizontal(|ui| {
            if ui.button("Cancel export").clicked() {
                progress.is_cancelled.store(true, Relaxed);
            }
            ui.label(if done < 3.0 {
                "Starting…".to_owned()
            } else {
                format!("{done} of {frames} frames, {left:.0} s left")
            });
            ui.add(ProgressBar::new(done / frames).desired_height(8.0));
        });
    }

    pub fn is_running(&self) -> bool {
        self.job.is_some()
    }
}

impl Studio {
    pub fn open_export(&mut self) {
        let show = self.show();
        let path = self
            .editor
            .path()
            .map_or(Path::new(""), |path| path.parent().unwrap_or(path))
            .join(self.file_stem());
        self.export.path = format!("{}.{}", path.display(), self.export.kind.formats()[0].0);
        let (first, last) = show.scene.video.ticks.unwrap_or((0, u32::MAX));
        (self.export.ticks, self.export.is_open) =
            ((first.min(show.ticks()), last.min(show.ticks())), true);
    }

    fn start_export(&mut self) {
        let (mut show, export) = (Show::clone(&self.planned.show), &self.export);
        let (kind, path, ticks, video) = (
            export.kind,
            PathBuf::from(&export.path),
            Some(export.ticks),
            &mut show.scene.video,
        );
        video.ticks = ticks;
        if let Some(quality) = export.quality {
            video.use_preset(quality);
        }
        let (time, highlighted) = (
            self.clock.time.min(show.ticks().into()),
            self.selected_vehicle(),
        );
        if kind == Kind::Still {
            show.scene.video.shots = vec![self.shot(0)];
        }
        let (progress, context) = (Arc::<Progress>::default(), self.context.clone());
        let shared = progress.clone();
        let thread = thread::spawn(move || {
            let request = Request {
                path: path.clone(),
                encoder: Encoder::Auto,
                at: (kind == Kind::Still).then_some(time),
            };
            let written = match kind {
                Kind::Figure(kind) => Figure {
                    path,
                    kind,
                    ticks,
                    highlighted,
                }
                .write(&show),
                Kind::Video | Kind::Still => render(&show, &request, &shared, &context),
            };
            shared.is_over.store(true, Relaxed);
            context.request_repaint();
            written
        });
        self.export.job = Some(Job {
            progress,
            started: Instant::now(),
            thread: Some(thread),
        });
        (self.export.is_open, self.problem) = (false, None);
    }
}

fn render(
    show: &Show,
    request: &Request,
    progress: &Progress,
    context: &egui::Context,
) -> Result<String, Problem> {
    let clip = Clip::prepare(show, request)?;
    let (notes, mut shown) = (clip.notes.clone(), Instant::now());
    progress.frames.store(clip.spec.frames, Relaxed);
    let report = clip.render(|done| {
        progress.done.store(done, Relaxed);
        if shown.elapsed() > Duration::from_millis(400) {
            shown = Instant::now();
            context.request_repaint();
        }
        if progress.is_cancelled.load(Relaxed) {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    })?;
    Ok([vec![report], notes].concat().join("; "))
}

pub fn show(studio: &mut Studio) {
    let is_over = |job: &mut Job| {
        job.progress.is_over.load(Relaxed)
            || job.thread.as_ref().is_some_and(JoinHandle::is_finished)
    };
    if let Some(mut job) = studio.export.job.take_if(is_over) {
        match job.thread.take().and_then(|thread| thread.join().ok()) {
            Some(Ok(report)) => studio.say(report),
            Some(Err(_)) if job.progress.is_cancelled.load(Relaxed) => {
                studio.say("Export cancelled")
            }
            Some(Err(problem)) => studio.problem = Some(problem),
            None => studio.problem = Some(Problem::new("the export stopped unexpectedly")),
        }
        studio.context.request_repaint();
    }
    if studio.export.is_open && !studio.dialogs.is_modal() {
        let modal = widgets::modal("export", &studio.context)
            .show(&studio.context.clone(), |ui| dialog(studio, ui));
        studio.export.is_open &= !modal.should_close();
    }
}

fn dialog(studio: &mut Studio, ui: &mut Ui) {
    ui.set_width(470.0);
    ui.heading("Export");
    ui.weak("In the view and theme that you see now.");
    ui.add_space(6.0);
    Grid::new("export")
        .spacing([14.0, 10.0])
        .show(ui, |ui| fields(studio, ui));
    ui.add_space(8.0);
    ui.horizontal(|ui| {
        let is_ready = studio.planned.is_final
            && !studio.export.is_running()
            && !studio.export.path.trim().is_empty();
        let verb = if Path::new(&studio.export.path).is_file() {
            "Replace file"
        } else {
            "Write file"
        };
        if ui
            .add_enabled_ui(is_ready, |ui| widgets::primary(ui, verb, studio.palette()))
            .inner
            .clicked()
        {
            studio.start_export();
        }
        studio.export.is_open &= !ui.button("Close").clicked();
    });
}

fn fields(studio: &mut Studio, ui: &mut Ui) {
    let (palette, last_tick, export) = (
        studio.palette(),
        studio.planned.show.ticks(),
        &mut studio.export,
    );
    ui.label("Kind");
    let kind = widgets::segments(ui, palette, export.kind, &Kind::ALL, |_| None);
    export.kind = kind.unwrap_or(export.kind);
    ui.end_row();

    ui.label("Format");
    let (path, formats) = (PathBuf::from(&export.path), export.kind.formats());
    let current = path
        .extension()
        .and_then(|ending| ending.to_str())
        .unwrap_or("");
    if let Some(ending) =
        widgets::segments(ui, palette, current, formats, |_| None).or(kind.map(|_| formats[0].0))
    {
        export.path = path.with_extension(ending).display().to_string();
    }
    ui.end_row();

    if !matches!(export.kind, Kind::Figure(_)) {
        ui.label("Size");
        let presets = [
            Quality::Draft,
            Quality::Medium,
            Quality::High,
            Quality::Ultra,
        ]
        .map(Some);
        let choices = [
            (None, "Scene's"),
            (presets[0], "480p"),
            (presets[1], "720p"),
            (presets[2], "1080p"),
            (presets[3], "4K"),
        ];
        export.quality = widgets::segments(ui, palette, export.quality, &choices, |_| None)
            .unwrap_or(export.quality);
        ui.end_row();
    }
    if export.kind != Kind::Still {
        ui.label("Ticks");
        ui.horizontal(|ui| {
            let (first, last) = &mut export.ticks;
            ui.add(egui::DragValue::new(first).range(0..=*last));
            ui.label("to");
            ui.add(egui::DragValue::new(last).range(*first..=last_tick));
        });
        ui.end_row();
    }
    let label = ui.label("File name");
    ui.horizontal(|ui| {
        ui.add(TextEdit::singleline(&mut studio.export.path).desired_width(280.0))
            .labelled_by(label.id);
        if ui.button("Browse…").clicked() {
            studio.pick(
                Purpose::Export,
                Some(&path),
                &path.file_name().unwrap_or_default().to_string_lossy(),
            );
        }
    });
    ui.end_row();
}
