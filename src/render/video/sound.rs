//! Speech and recordings, laid on one track. ffmpeg decodes them, so they may be of any rate and of most formats.

use std::cell::RefCell;
use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use rustc_hash::FxHashMap;
use tempfile::{NamedTempFile, TempPath};

use super::ffmpeg::{Process, file_argument};
use crate::support::control::Control;
use crate::support::{files::beside, limits, problem::Problem, words};

/// The track's samples, in ffmpeg's words.
pub(super) const SAMPLES: &str = "-f s16le -ac 1 -ar 48000";
const SAMPLES_PER_SECOND: u64 = 48_000;
const BYTES_PER_SAMPLE: u64 = 2;
/// A playlist could name other files and hosts, so only plain sound is read.
const PLAIN_SOUND: &str =
    "-protocol_whitelist file -format_whitelist wav,aiff,flac,mp3,aac,ogg,mov,matroska,caf";
/// A WAV that is written to a pipe cannot know its own length.
const PIPED_WAV: &str = "-f wav -ignore_length 1";
/// A program that takes longer over one passage, or writes more, is taken to hang.
const TIMEOUT: Duration = Duration::from_secs(60);
const MOST_BYTES: u64 = 1 << 30;
const POLLING: Duration = Duration::from_millis(5);
/// The bytes of a program's standard error that are searched for its last message.
const LOG_BYTES: u64 = 1 << 16;

/// A command that reads text and writes WAV.
#[derive(Clone, Debug)]
pub struct Voice {
    program: String,
    arguments: Vec<String>,
}

/// The words of a command, as a shell would split it. On Windows a backslash belongs to a path, and escapes nothing.
fn split(command: &str, is_windows: bool) -> Option<Vec<String>> {
    // No command can hold this character.
    const STAND_IN: &str = "\0";
    if !is_windows {
        return shlex::split(command);
    }
    let words = shlex::split(&command.replace('\\', STAND_IN))?;
    Some(
        words
            .iter()
            .map(|word| word.replace(STAND_IN, "\\"))
            .collect(),
    )
}

/// Whether a WAV's header gives its true length, so that what follows the samples is not sound.
fn knows_its_length(mut wav: File) -> io::Result<bool> {
    let mut header = [0; 8];
    wav.read_exact(&mut header)?;
    let [_, _, _, _, length @ ..] = header;
    let declared = u64::from(u32::from_le_bytes(length)) + header.len() as u64;
    // An odd length may be padded by one byte.
    Ok(declared.abs_diff(wav.metadata()?.len()) <= 1)
}

impl std::str::FromStr for Voice {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let words = split(text, cfg!(windows)).ok_or("a quotation mark is not closed")?;
        let mut words = words.into_iter();
        let advice = "write a command, such as 'espeak-ng --stdin --stdout'";
        let program = words.next().ok_or(advice)?;
        Ok(Self {
            program,
            arguments: words.collect(),
        })
    }
}

/// A video's sound, in a temporary file beside it.
pub struct Track<'a> {
    samples: NamedTempFile,
    video: PathBuf,
    fps: u32,
    control: &'a Control,
    patience: Duration,
    /// The samples of each passage, so that a clip can be timed again without the voice.
    spoken: RefCell<FxHashMap<String, TempPath>>,
}

fn scratch(video: &Path) -> io::Result<NamedTempFile> {
    tempfile::Builder::new()
        .prefix(".lanesort-")
        .tempfile_in(beside(video))
}

impl<'a> Track<'a> {
    pub fn new(video: &Path, fps: u32, control: &'a Control) -> Result<Self, Problem> {
        let samples = scratch(video).map_err(|error| Problem::io("write", video, &error))?;
        Ok(Self {
            samples,
            video: video.to_owned(),
            fps,
            control,
            patience: TIMEOUT,
            spoken: RefCell::default(),
        })
    }

    pub fn path(&self) -> &Path {
        self.samples.path()
    }

    fn cannot_write(&self) -> impl Fn(io::Error) -> Problem {
        |error| Problem::io("write", &self.video, &error)
    }

    /// Every place is counted from the start, so rounding never adds up.
    fn place_of(&self, frame: u32) -> u64 {
        u64::from(frame) * SAMPLES_PER_SECOND / u64::from(self.fps) * BYTES_PER_SAMPLE
    }

    /// Lays `text` on the track from `frame` on, and gives the frames that it lasts.
    pub fn speak(&self, voice: &Voice, text: &str, frame: u32) -> Result<u32, Problem> {
        let mut spoken = self.spoken.borrow_mut();
        if !spoken.contains_key(text) {
            spoken.insert(text.to_owned(), self.speech(voice, text)?.into_temp_path());
        }
        self.lay(&spoken[text], frame)
    }

    fn speech(&self, voice: &Voice, text: &str) -> Result<NamedTempFile, Problem> {
        let mut passage = scratch(&self.video).map_err(self.cannot_write())?;
        writeln!(passage, "{text}").map_err(self.cannot_write())?;
        let mut command = Command::new(&voice.program);
        let input = passage.reopen().map_err(self.cannot_write())?;
        command.args(&voice.arguments).stdin(input);
        let name = format!("the voice `{}`", voice.program);
        let speech = self.output_of(command);
        let speech = speech.map_err(|problem| problem.about(&name))?;
        let is_whole = speech.reopen().and_then(knows_its_length).unwrap_or(false);
        self.decoded(speech.path(), if is_whole { "-f wav" } else { PIPED_WAV })
            .map_err(|_| {
                Problem::new(format!("{name} wrote no WAV to standard output"))
                    .hint("espeak-ng needs `--stdout`")
            })
    }

    /// Lays a recording into the sound track from `frame` on, and gives the number of frames that the recording lasts.
    pub fn play(&self, recording: &Path, frame: u32) -> Result<u32, Problem> {
        let samples = self.decoded(recording, PLAIN_SOUND);
        let subject = format!("cannot play {}", recording.display());
        let hint =
            "a recording must be a whole WAV, AIFF, CAF, FLAC, MP3, AAC, M4A, Ogg or WebM file";
        self.lay(
            samples
                .map_err(|problem| problem.about(&subject).hint(hint))?
                .path(),
            frame,
        )
    }

    /// Fills the sound track up with silence until `frame`.
    pub fn end_at(&self, frame: u32) -> Result<(), Problem> {
        let resized = self.samples.as_file().set_len(self.place_of(frame));
        resized.map_err(self.cannot_write())
    }

    fn decoded(&self, sound: &Path, format: &str) -> Result<NamedTempFile, Problem> {
        let mut command = Command::new("ffmpeg");
        command.args(["-loglevel", "error"]).args(format.split(' '));
        command.arg("-i").arg(file_argument(sound));
        // One second past the limit is enough to be refused for it.
        command.args(["-vn", "-t", &(limits::VIDEO_SECONDS + 1.0).to_string()]);
        command.args(SAMPLES.split(' ')).arg("pipe:1");
        command.stdin(Stdio::null());
        self.output_of(command)
    }

    fn lay(&self, samples: &Path, frame: u32) -> Result<u32, Problem> {
        let mut track: &File = self.samples.as_file();
        let copied = track
            .seek(SeekFrom::Start(self.place_of(frame)))
            .and_then(|_| io::copy(&mut File::open(samples)?, &mut track));
        let bytes = copied.map_err(self.cannot_write())?;
        Ok((bytes * u64::from(self.fps)).div_ceil(SAMPLES_PER_SECOND * BYTES_PER_SAMPLE) as u32)
    }

    /// Runs a program to its end. It writes to files, since a full pipe would block it.
    fn output_of(&self, mut command: Command) -> Result<NamedTempFile, Problem> {
        let [output, log] = [(); 2].map(|()| scratch(&self.video).map_err(self.cannot_write()));
        let (output, log) = (output?, log?);
        command
            .stdout(output.reopen().map_err(self.cannot_write())?)
            .stderr(log.reopen().map_err(self.cannot_write())?);
        let mut process = Process::start(&mut command)
            .map_err(|error| Problem::new(format!("it cannot be started: {error}")))?;
        let started = Instant::now();
        let is_endless = |file: &File| file.metadata().is_ok_and(|file| file.len() > MOST_BYTES);
        let status = loop {
            if let Some(status) = process.0.try_wait().map_err(Problem::new)? {
                break status;
            } else if self.control.is_cancelled() {
                return Err(Problem::new("it was cancelled"));
            } else if started.elapsed() > self.patience {
                let seconds = self.patience.as_secs();
                let message = format!("it has not ended after {seconds} seconds");
                return Err(Problem::new(message));
            } else if is_endless(output.as_file()) || is_endless(log.as_file()) {
                return Err(Problem::new("it writes without end"));
            }
            std::thread::sleep(POLLING);
        };
        if status.success() {
            return Ok(output);
        }
        let mut complaints = Vec::new();
        _ = log.take(LOG_BYTES).read_to_end(&mut complaints);
        let complaints = String::from_utf8_lossy(&complaints);
        let last_words = complaints.trim().lines().last().unwrap_or("no message");
        let last_words = words::tame(last_words);
        Err(Problem::new(format!("{last_words} ({status})")))
    }
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    #[test]
    fn on_windows_a_backslash_is_part_of_a_path() {
        let words = split(r#"C:\piper\piper.exe -m "D:\my voices\a""#, true).unwrap();
        assert_eq!(words, [r"C:\piper\piper.exe", "-m", r"D:\my voices\a"]);
        assert_eq!(split(r"a\ b", false).unwrap(), ["a b"]);
    }

    #[test]
    fn a_voice_that_hangs_is_ended_and_leaves_nothing() {
        let folder = tempfile::tempdir().unwrap();
        let control = Control::default();
        let track = Track {
            patience: Duration::ZERO,
            ..Track::new(&folder.path().join("a.mp4"), 30, &control).unwrap()
        };
        let voice: Voice = "sleep 1000".parse().unwrap();
        let message = track.speak(&voice, "Hello", 0).unwrap_err().message;
        assert!(message.contains("`sleep`: it has not ended"), "{message}");
        drop(track);
        assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 0);
    }
}
