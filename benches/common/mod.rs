//! Runs the built binary and takes its time and memory.

#![allow(dead_code, reason = "each benchmark uses its own part")]

#[path = "../../tests/common/wait.rs"]
pub mod wait;

use std::{
    fs,
    path::{Path, PathBuf},
    process::{Child, Command, ExitStatus, Stdio},
    time::Instant,
};

pub fn lanesort(folder: &Path, words: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_lanesort"));
    command.args(words.split_whitespace()).current_dir(folder);
    command
}

/// Writes a half-full random start on the bottom of two rows.
pub fn random_scene(folder: &Path, vehicles: u32) -> PathBuf {
    let name = PathBuf::from(format!("{vehicles}.ron"));
    let text = format!(
        "(start: Random(columns: {}, red: {1}, blue: {1}, seed: 1))",
        2 * vehicles,
        vehicles / 2
    );
    fs::write(folder.join(&name), text).unwrap();
    name
}

/// The seconds and the peak megabytes of one run, whose output is thrown away.
pub fn cost(command: &mut Command) -> (f64, f64) {
    let started = Instant::now();
    let child = command.stdout(Stdio::null()).spawn().unwrap();
    let (status, megabytes) = reap(child);
    assert!(status.success(), "{command:?}");
    (started.elapsed().as_secs_f64(), megabytes)
}

/// How a process ended, and its peak megabytes.
#[cfg(unix)]
fn reap(child: Child) -> (ExitStatus, f64) {
    use std::os::unix::process::ExitStatusExt;

    /// Bytes in a unit of `ru_maxrss`.
    const UNIT: f64 = if cfg!(target_os = "macos") {
        1.0
    } else {
        1024.0
    };
    let mut status = 0;
    // SAFETY: all zeroes is a valid `rusage`, and wait4 only writes through the two pointers.
    let usage = unsafe {
        let mut usage: libc::rusage = std::mem::zeroed();
        libc::wait4(child.id() as libc::pid_t, &mut status, 0, &mut usage);
        usage
    };
    let megabytes = usage.ru_maxrss as f64 * UNIT / 1e6;
    (ExitStatus::from_raw(status), megabytes)
}

/// Memory is measured on Unix only, and shows as NaN elsewhere.
#[cfg(not(unix))]
fn reap(mut child: Child) -> (ExitStatus, f64) {
    (child.wait().unwrap(), f64::NAN)
}

pub fn median(runs: usize, measure: impl FnMut() -> f64) -> f64 {
    let mut values: Vec<f64> = std::iter::repeat_with(measure).take(runs).collect();
    values.sort_by(f64::total_cmp);
    values[runs / 2]
}

/// The processor seconds and the peak megabytes of this process so far.
pub fn usage() -> (f64, f64) {
    // SAFETY: all zeroes is a valid `rusage`, and getrusage only writes through the pointer.
    let usage = unsafe {
        let mut usage: libc::rusage = std::mem::zeroed();
        libc::getrusage(libc::RUSAGE_SELF, &mut usage);
        usage
    };
    let seconds = |time: libc::timeval| time.tv_sec as f64 + time.tv_usec as f64 / 1e6;
    let megabytes = usage.ru_maxrss as f64 * 1024.0 / 1e6;
    (seconds(usage.ru_utime) + seconds(usage.ru_stime), megabytes)
}
