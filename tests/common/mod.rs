//! Runs the built binary in a folder of its own, and looks at the pictures that it makes.

#![allow(dead_code, reason = "each test file uses its own part")]

pub mod markdown;
pub mod wait;

use std::{
    fs,
    io::{PipeReader, PipeWriter, Write},
    path::PathBuf,
    process::{Command, Output, Stdio},
};

use tempfile::TempDir;

/// The folder to work in, and the one for recovery copies.
pub struct Desk(TempDir, TempDir);

#[derive(Debug)]
pub struct Ran {
    pub code: i32,
    pub out: String,
    pub err: String,
}

impl From<Output> for Ran {
    fn from(output: Output) -> Self {
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        Self {
            code: output.status.code().unwrap_or(-1),
            out: text(&output.stdout),
            err: text(&output.stderr),
        }
    }
}

impl Ran {
    #[track_caller]
    pub fn of(command: &mut Command) -> Self {
        wait::output(command).into()
    }

    /// The standard output of a run that must have ended with `code`.
    #[track_caller]
    pub fn exits(self, code: i32) -> String {
        assert_eq!(self.code, code, "{self:?}");
        self.out
    }

    #[track_caller]
    pub fn refuses(self, cause: &str) {
        assert!(
            self.code == 2 && self.out.is_empty() && self.err.contains(cause),
            "wanted {cause:?} in {self:?}"
        );
    }
}

impl Desk {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap(), tempfile::tempdir().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn state(&self) -> PathBuf {
        self.1.path().to_owned()
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::write(self.path(name), contents).unwrap();
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    pub fn files(&self) -> Vec<String> {
        let names = fs::read_dir(self.0.path())
            .unwrap()
            .map(|entry| entry.unwrap().file_name().into_string().unwrap());
        let mut names: Vec<String> = names.collect();
        names.sort();
        names
    }

    /// Writes a program that tests can run. A child process does the writing: a file that this process had open for
    /// writing would stay open in a neighbouring test's fork, and could not be run until that fork had called `exec`.
    pub fn write_script(&self, name: &str, script: &str) {
        let write = r#"mkdir -p "$(dirname "$0")" && printf %s "$1" > "$0" && chmod +x "$0""#;
        Ran::of(self.tool("sh", "-c").args([write, name, script])).exits(0);
    }

    /// Sends the signal with this name, such as `INT`, to `process`.
    pub fn signal(&self, name: &str, process: &wait::Process) {
        let kill = format!("kill -{name} {}", process.id());
        Ran::of(self.tool("sh", "-c").arg(kill)).exits(0);
    }

    /// A program with these words as its arguments, no input and no display.
    pub fn tool(&self, program: &str, words: &str) -> Command {
        let mut command = Command::new(program);
        command
            .args(words.split_whitespace())
            .current_dir(self.0.path())
            .stdin(Stdio::null())
            .env("XDG_STATE_HOME", self.state())
            .env_remove("DISPLAY")
            .env_remove("WAYLAND_DISPLAY");
        command
    }

    pub fn command(&self, words: &str) -> Command {
        self.tool(env!("CARGO_BIN_EXE_lanesort"), words)
    }

    #[track_caller]
    pub fn run(&self, words: &str) -> Ran {
        Ran::of(&mut self.command(words))
    }

    /// Decodes what the ffmpeg arguments `input` name into frames of `width` by `height`.
    pub fn decode(&self, input: &str, width: usize, height: usize) -> Vec<Frame> {
        let words = format!("-v error {input} -fps_mode passthrough -f rawvideo -pix_fmt rgb24 -");
        let output = wait::output(&mut self.tool("ffmpeg", &words));
        assert!(
            output.status.success() && output.stderr.is_empty(),
            "{}",
            String::from_utf8_lossy(&output.stderr)
        );
        output
            .stdout
            .chunks(3 * width * height)
            .map(|bytes| Frame {
                width,
                pixels: bytes.as_chunks().0.to_vec(),
            })
            .collect()
    }
}

#[derive(Clone, PartialEq)]
pub struct Frame {
    pub width: usize,
    pub pixels: Vec<[u8; 3]>,
}

/// `R` or `B` for a pixel in a vehicle's paint, else a dot.
pub fn paint([r, g, b]: [u8; 3]) -> char {
    match () {
        () if r > 185 && g < 90 && b < 90 => 'R',
        () if b > 185 && r < 80 && g < 140 => 'B',
        () => '.',
    }
}

impl Frame {
    pub fn at(&self, x: usize, y: usize) -> [u8; 3] {
        self.pixels[y * self.width + x]
    }

    /// The share of pixels that differ plainly from those of `other`.
    pub fn unlike(&self, other: &Self) -> f64 {
        let differs =
            |(a, b): &(&[u8; 3], &[u8; 3])| a.iter().zip(*b).any(|(a, b)| a.abs_diff(*b) > 60);
        self.pixels
            .iter()
            .zip(&other.pixels)
            .filter(differs)
            .count() as f64
            / self.pixels.len() as f64
    }

    pub fn count(
        &self,
        letter: char,
        xs: std::ops::Range<usize>,
        ys: std::ops::Range<usize>,
    ) -> usize {
        ys.flat_map(|y| xs.clone().map(move |x| (x, y)))
            .filter(|&(x, y)| paint(self.at(x, y)) == letter)
            .count()
    }
}

/// Closes the reading end of a pipe, and waits until a write to the pipe fails. A neighbouring test's fork holds a copy
/// of that end until it calls `exec`, and writes succeed for as long as any copy is open.
pub fn close_pipe(reader: PipeReader, mut writer: PipeWriter) {
    drop(reader);
    wait::eventually("the pipe to close", || writer.write(b"\n").is_err());
}

/// The text of the first RON block of a Markdown `page`.
pub fn first_ron(page: &str) -> &str {
    markdown::ron_blocks(page).next().unwrap()
}
