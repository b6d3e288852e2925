//! MP4 and WebM through an ffmpeg on the PATH.

use std::{
    ffi::OsString,
    fs::File,
    io::{self, Read, Seek, Write},
    path::{Path, PathBuf},
    process::{Child, Command, Stdio},
};

use super::{
    chapters::{self, Stretch},
    color,
    sink::{Format, Sink, Spec},
    whole::is_whole,
};
use crate::scene::file::Quality;
use crate::support::files::{Draft, beside};
use crate::support::problem::Problem;

const COLOR_TAGS: &str =
    "-colorspace bt709 -color_primaries bt709 -color_trc iec61966-2-1 -color_range tv";
/// With `-loglevel level`, these mark ffmpeg's own errors. A loader or a wrapper may print other lines, which are harmless.
const ERROR_TAGS: [&str; 3] = ["[error] ", "[fatal] ", "[panic] "];
/// Bytes of the log that are searched for an error.
const LOG_BYTES: u64 = 1 << 20;

fn codec(format: Format) -> &'static str {
    match format {
        Format::WebM => "libvpx-vp9",
        _ => "libx264",
    }
}

/// Checks that there is an ffmpeg which can write `format`.
pub fn check(format: Format) -> Result<(), Problem> {
    match format {
        Format::WebM => check_for("WebM", Some(format)),
        _ => check_for("the chosen encoder", Some(format)),
    }
}

/// Without a `format`, ffmpeg only has to decode sound.
pub fn check_for(who: &str, format: Option<Format>) -> Result<(), Problem> {
    let codec = format.map_or("", codec);
    let listing = Command::new("ffmpeg")
        .args(["-hide_banner", "-encoders"])
        .stdin(Stdio::null())
        .output();
    let cause = match listing {
        Ok(listing)
            if listing.status.success()
                && String::from_utf8_lossy(&listing.stdout).contains(codec) =>
        {
            return Ok(());
        }
        Ok(listing) if listing.status.success() => {
            format!("the one on the PATH lacks {codec}")
        }
        Ok(listing) => format!("the one on the PATH fails ({})", listing.status),
        Err(error) if error.kind() == io::ErrorKind::NotFound => {
            "there is none on the PATH".to_owned()
        }
        Err(error) => format!("it cannot be started: {error}"),
    };
    Err(Problem::new(format!("{who} needs ffmpeg, but {cause}"))
        .hint("install ffmpeg, or write an .mp4 with the built-in encoder"))
}

pub struct Ffmpeg {
    // The first field, so that ffmpeg has stopped writing before the drafts are removed.
    process: Process,
    draft: Draft,
    /// The list of chapters, which stays until ffmpeg has ended and is never finished.
    _chapter_list: Option<Draft>,
    /// A file and not a pipe, which would block ffmpeg when full.
    log: File,
    path: PathBuf,
    spec: Spec,
    planes: Vec<u8>,
}

/// Ended when dropped.
pub struct Process(pub Child);

impl Process {
    pub fn start(command: &mut Command) -> io::Result<Self> {
        // In a group of its own, Ctrl-C reaches only us, and we end it in good order.
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(command, 0);
        command.spawn().map(Self)
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        // A script's own children must end with it.
        #[cfg(unix)]
        if matches!(self.0.try_wait(), Ok(None)) {
            // SAFETY: the process has not been waited for, so its number still names its group.
            unsafe { libc::kill(-(self.0.id() as libc::pid_t), libc::SIGKILL) };
        }
        _ = self.0.kill();
        _ = self.0.wait();
    }
}

/// The prefix keeps a path with a colon or a leading dash from being read as anything else.
pub fn file_argument(path: &Path) -> OsString {
    let mut argument = OsString::from("file:");
    argument.push(path);
    argument
}

fn codec_options(spec: Spec) -> String {
    let (h264_crf, vp9_crf) = match spec.quality {
        Quality::Draft => (26, 38),
        Quality::Medium => (21, 32),
        Quality::High | Quality::Ultra => (18, 28),
    };
    if spec.format == Format::WebM {
        return format!("-b:v 0 -crf {vp9_crf} -deadline realtime -cpu-used 6 -row-mt 1 -f webm");
    }
    let preset = if spec.is_quick {
        "ultrafast"
    } else {
        "veryfast"
    };
    // The fastest preset gets the two tools back that flat pictures gain most from.
    format!(
        "-preset {preset} -x264-params cabac=1:deblock=0,0 -crf {h264_crf} -movflags +faststart -f mp4"
    )
}

fn command(
    spec: Spec,
    chapter_list: Option<&Draft>,
    sound: Option<&Path>,
    target: &Draft,
) -> Command {
    let (width, height, fps) = (spec.width, spec.height, spec.fps);
    let mut command = Command::new("ffmpeg");
    let frames = format!(
        "-f rawvideo -pix_fmt yuv420p -video_size {width}x{height} -framerate {fps} {COLOR_TAGS}"
    );
    command.args(["-hide_banner", "-loglevel", "level+error", "-xerror", "-y"]);
    command.args(frames.split(' ')).args(["-i", "pipe:0"]);
    if let Some(list) = chapter_list {
        command.args(["-f", "ffmetadata"]);
        command.arg("-i").arg(file_argument(list.path()));
    }
    if let Some(samples) = sound {
        command.args(super::sound::SAMPLES.split(' '));
        command.arg("-i").arg(file_argument(samples));
        let is_webm = spec.format == Format::WebM;
        command.args(["-c:a", if is_webm { "libopus" } else { "aac" }]);
    }
    if chapter_list.is_some() {
        command.args(["-map_chapters", "1"]);
    }
    command.args(["-c:v", codec(spec.format)]);
    command.args(COLOR_TAGS.split(' '));
    command.args(codec_options(spec).split(' '));
    command.args(["-fflags", "+bitexact"]);
    command.arg(file_argument(target.path()));
    // Colours would come between the tags and their lines.
    command.env("AV_LOG_FORCE_NOCOLOR", "1");
    command
}

/// The first error that ffmpeg itself logged, without its tag.
fn first_error(log: &str) -> Option<String> {
    log.lines().find_map(|line| {
        let tag = ERROR_TAGS.into_iter().find(|tag| line.contains(tag))?;
        Some(line.replacen(tag, "", 1))
    })
}

impl Ffmpeg {
    /// Starts ffmpeg. The files that go with the video lie beside it, so no temporary folder is needed.
    pub fn start(
        path: &Path,
        spec: Spec,
        chapters: &[Stretch],
        sound: Option<&Path>,
    ) -> Result<Self, Problem> {
        let cannot_write = |error: io::Error| Problem::io("write", path, &error);
        let draft = Draft::create(path)?;
        let log = tempfile::tempfile_in(beside(draft.path())).map_err(cannot_write)?;
        let mut chapter_list = None;
        if !chapters.is_empty() {
            let mut list = chapter_list.insert(Draft::create(path)?).file();
            let text = chapters::ffmetadata(chapters, spec.fps);
            list.write_all(text.as_bytes()).map_err(cannot_write)?;
        }
        let mut command = command(spec, chapter_list.as_ref(), sound, &draft);
        command
            .stdin(Stdio::piped())
            .stdout(Stdio::null())
            .stderr(log.try_clone().map_err(cannot_write)?);
        let process = Process::start(&mut command)
            .map_err(|error| Problem::io("start", Path::new("ffmpeg"), &error))?;
        Ok(Self {
            process,
            draft,
            _chapter_list: chapter_list,
            log,
            path: path.to_owned(),
            spec,
            planes: Vec::new(),
        })
    }

    fn read_log(&mut self) -> String {
        let mut log = Vec::new();
        if self.log.rewind().is_ok() {
            _ = (&self.log).take(LOG_BYTES).read_to_end(&mut log);
        }
        String::from_utf8_lossy(&log).into_owned()
    }

    /// Ends the input and waits. Some versions exit with 0 after an error, so the log and the file are checked too.
    fn wait(&mut self, all_frames_sent: bool) -> Result<(), Problem> {
        self.process.0.stdin = None;
        let ended = self.process.0.wait();
        let status = ended.map_err(|error| Problem::io("wait for", Path::new("ffmpeg"), &error))?;
        let log = self.read_log();
        let error = first_error(&log);
        let has_ended_well = all_frames_sent && status.success() && error.is_none();
        if has_ended_well && is_whole(self.draft.file(), self.spec.format) {
            return Ok(());
        }
        let last_words = log.lines().rfind(|line| !line.trim().is_empty());
        let cause = error.as_deref().or(last_words);
        let cause = cause.unwrap_or("it stopped without a message");
        let problem = Problem::new(format!(
            "ffmpeg failed to {} {} ({status}): {cause}",
            if has_ended_well { "finish" } else { "write" },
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
        let input = self.process.0.stdin.as_mut();
        let sent = input.is_some_and(|input| input.write_all(&self.planes).is_ok());
        if sent { Ok(()) } else { self.wait(false) }
    }

    fn finish(mut self: Box<Self>) -> Result<(), Problem> {
        self.wait(true)?;
        self.draft.finish()
    }
}
