//! MP4 and WebM through an ffmpeg on the PATH.

use std::{
    ffi::OsString,
    fs::File,
    io::{self, Read, Seek, Write},
    path::{Path, PathBuf},
    process::{Child, Command, Stdio},
};

use super::{Format, Sink, Spec, color};
use crate::{files::Draft, problem::Problem, scene::Quality};

fn codec(format: Format) -> &'static str {
    if format == Format::WebM {
        "libvpx-vp9"
    } else {
        "libx264"
    }
}

/// Checks that there is an ffmpeg which can write `format`.
pub fn check(format: Format) -> Result<(), Problem> {
    let listing = Command::new("ffmpeg")
        .args(["-hide_banner", "-encoders"])
        .stdin(Stdio::null())
        .output();
    let cause = match listing {
        Ok(listing) if String::from_utf8_lossy(&listing.stdout).contains(codec(format)) => {
            return Ok(());
        }
        Ok(listing) if listing.status.success() => {
            format!("the one on the PATH lacks {}", codec(format))
        }
        Ok(listing) => format!("the one on the PATH fails ({})", listing.status),
        Err(error) if error.kind() == io::ErrorKind::NotFound => {
            "there is none on the PATH".to_owned()
        }
        Err(error) => format!("it cannot be started: {error}"),
    };
    let who = if format == Format::WebM {
        "WebM"
    } else {
        "the chosen encoder"
    };
    Err(Problem::new(format!("{who} needs ffmpeg, but {cause}"))
        .hint("install ffmpeg, or write an .mp4 with the built-in encoder"))
}

pub struct Ffmpeg {
    // First, so that it has stopped writing before the draft is removed.
    process: Process,
    draft: Draft,
    /// A file and not a pipe, which would block ffmpeg when full.
    log: File,
    path: PathBuf,
    spec: Spec,
    planes: Vec<u8>,
}

struct Process(Child);

impl Drop for Process {
    fn drop(&mut self) {
        _ = self.0.kill();
        _ = self.0.wait();
    }
}

impl Ffmpeg {
    pub fn start(path: &Path, spec: Spec) -> Result<Self, Problem> {
        let draft = Draft::create(path)?;
        let (crf, vp9_crf) = match spec.quality {
            Quality::Draft => ("26", "38"),
            Quality::Medium => ("21", "32"),
            Quality::High | Quality::Ultra => ("18", "28"),
        };
        let tags = [
            "-colorspace",
            "bt709",
            "-color_primaries",
            "bt709",
            "-color_trc",
            "bt709",
            "-color_range",
            "tv",
        ];
        let mut command = Command::new("ffmpeg");
        command.args([
            "-hide_banner",
            "-loglevel",
            "error",
            "-xerror",
            "-y",
            "-f",
            "rawvideo",
            "-pix_fmt",
            "yuv420p",
        ]);
        command.args([
            "-video_size",
            &format!("{}x{}", spec.width, spec.height),
            "-framerate",
            &spec.fps.to_string(),
        ]);
        command
            .args(tags)
            .args(["-i", "pipe:0", "-c:v", codec(spec.format)])
            .args(tags);
        if spec.format == Format::WebM {
            command.args([
                "-b:v",
                "0",
                "-crf",
                vp9_crf,
                "-deadline",
                "realtime",
                "-cpu-used",
                "6",
                "-row-mt",
                "1",
                "-f",
                "webm",
            ]);
        } else {
            // The fastest preset gets the two tools back that flat pictures gain most from.
            command.args([
                "-preset",
                if spec.is_quick {
                    "ultrafast"
                } else {
                    "veryfast"
                },
                "-x264-params",
                "cabac=1:deblock=0,0",
                "-crf",
                crf,
            ]);
            command.args(["-movflags", "+faststart", "-f", "mp4"]);
        }
        // The prefix keeps a path with a colon or a leading dash from being read as anything else.
        let mut target = OsString::from("file:");
        target.push(draft.path());
        command.args(["-fflags", "+bitexact"]).arg(target);
        // In a group of its own, Ctrl-C reaches only us, and we end it in good order.
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(&mut command, 0);

        let mut spawn = || {
            let log = tempfile::tempfile()?;
            Ok((
                command
                    .stdin(Stdio::piped())
                    .stdout(Stdio::null())
                    .stderr(log.try_clone()?)
                    .spawn()?,
                log,
            ))
        };
        let (child, log) =
            spawn().map_err(|error| Problem::io("start", Path::new("ffmpeg"), &error))?;
        Ok(Self {
            process: Process(child),
            draft,
            log,
            path: path.to_owned(),
            spec,
            planes: Vec::new(),
        })
    }

    /// Ends the input and waits. Some versions exit with 0 after an error, so any complaint counts as one.
    fn wait(&mut self, all_frames_sent: bool) -> Result<(), Problem> {
        self.process.0.stdin = None;
        let status = self
            .process
            .0
            .wait()
            .map_err(|error| Problem::io("wait for", Path::new("ffmpeg"), &error))?;
        let mut log = Vec::new();
        _ = self
            .log
            .rewind()
            .and_then(|()| (&self.log).take(2000).read_to_end(&mut log));
        let log = String::from_utf8_lossy(&log);
        let is_empty = self
            .draft
            .file()
            .metadata()
            .is_ok_and(|written| written.len() == 0);
        if all_frames_sent && status.success() && log.trim().is_empty() && !is_empty {
            return Ok(());
        }
        let cause = log
            .lines()
            .find(|line| !line.trim().is_empty())
            .unwrap_or("it stopped without a message");
        let problem = Problem::new(format!(
            "ffmpeg failed to write {} ({status}): {cause}",
            self.path.display()
        ));
        Err(if self.spec.format == Format::Mp4 {
            problem.hint("`--encoder builtin` works without ffmpeg")
        } else {
            problem
        })
    }
}

impl Sink for Ffmpeg {
    fn name(&self) -> &'static str {
        "ffmpeg"
    }

    fn write(&mut self, pixels: &[u8], changed: bool) -> Result<(), Problem> {
        if changed {
            color::to_yuv420(pixels, &self.spec, &mut self.planes)?;
        }
        let sent = self
            .process
            .0
            .stdin
            .as_mut()
            .is_some_and(|input| input.write_all(&self.planes).is_ok());
        if sent { Ok(()) } else { self.wait(false) }
    }

    fn finish(mut self: Box<Self>) -> Result<(), Problem> {
        self.wait(true)?;
        self.draft.finish()
    }
}
