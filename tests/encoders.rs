//! What a render makes of an ffmpeg that chatters, fails quietly or finds no temporary folder.

#![cfg(unix)]

mod common;

use std::env;

use common::{Desk, Ran};

const RENDER: &str = "render --board RB. --view diagram --size 320x180 --fps 5 -o";

/// Renders with an ffmpeg that runs the real one, and then `afterwards` with the video's path in `$video`.
fn render_wrapped(desk: &Desk, file: &str, afterwards: &str) -> Ran {
    let script = format!(
        r#"#!/bin/sh
        PATH=${{PATH#*:}}
        echo "ffmpeg: libtinfo.so.6: no version information available (error ignored)" >&2
        case "$*" in *-encoders*) exec ffmpeg "$@";; esac
        ffmpeg "$@"
        for last; do video=${{last#file:}}; done
        {afterwards}"#
    );
    desk.write_script("bin/ffmpeg", &script);
    let path = format!(
        "{}:{}",
        desk.path("bin").display(),
        env::var("PATH").unwrap()
    );
    Ran::of(desk.command(&format!("{RENDER} {file}")).env("PATH", path))
}

#[test]
fn a_harmless_line_from_ffmpeg_keeps_the_video() {
    let desk = Desk::new();
    for file in ["a.mp4", "a.webm"] {
        assert!(
            render_wrapped(&desk, file, "")
                .exits(0)
                .contains("with ffmpeg")
        );
        assert!(desk.decode(&format!("-i {file}"), 320, 180).len() > 5);
    }
}

#[test]
fn a_failure_is_caught_even_if_ffmpeg_exits_with_zero() {
    let desk = Desk::new();
    for file in ["a.mp4", "a.webm"] {
        render_wrapped(&desk, file, "echo '[error] No space left on device' >&2")
            .refuses(": No space left on device");
        render_wrapped(&desk, file, r#"truncate -s -100 "$video""#)
            .refuses("ffmpeg failed to finish");
    }
    assert_eq!(desk.files(), ["bin"]);
}

#[test]
fn a_video_needs_no_temporary_folder() {
    let desk = Desk::new();
    let mut command = desk.command(&format!("{RENDER} a.mp4 --encoder ffmpeg"));
    Ran::of(command.env("TMPDIR", desk.path("gone"))).exits(0);
    assert_eq!(desk.files(), ["a.mp4"]);
}
