//! What becomes of a render when its terminal goes away.

#![cfg(unix)]

mod common;

use std::{os::unix::process::CommandExt, process::Stdio};

use common::wait::{Process, eventually};
use common::{Desk, Ran};

const RENDER: &str = "render --board RB. --view diagram --size 320x180 --encoder builtin -o a.mp4";

/// Hangs up on a render once it is writing. `launcher` sets what becomes of that signal.
fn hung_up(desk: &Desk, launcher: &str, seconds_per_tick: u32) -> Ran {
    let mut command = desk.tool(launcher, "");
    command
        .arg(env!("CARGO_BIN_EXE_lanesort"))
        .args(RENDER.split(' '))
        .arg(format!("--seconds-per-tick={seconds_per_tick}"));
    // SAFETY: `signal` may be called between fork and exec.
    unsafe {
        command.pre_exec(|| {
            // The tests may be under `nohup` themselves.
            libc::signal(libc::SIGHUP, libc::SIG_DFL);
            Ok(())
        });
    }
    let mut child = Process::start(command.stdout(Stdio::piped()).stderr(Stdio::piped()));
    let has_bytes = |name: &String| desk.path(name).metadata().is_ok_and(|file| file.len() > 0);
    eventually("the render to begin", || desk.files().iter().any(has_bytes));
    desk.signal("HUP", &child);
    child.finish().into()
}

#[test]
fn under_nohup_it_finishes() {
    let desk = Desk::new();
    hung_up(&desk, "nohup", 10).exits(0);
    assert_eq!(desk.files(), ["a.mp4"]);
}

#[test]
fn otherwise_it_stops_and_leaves_nothing() {
    let desk = Desk::new();
    hung_up(&desk, "env", 1000).exits(130);
    assert!(desk.files().is_empty());
}
