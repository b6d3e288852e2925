//! What a scene's values must satisfy beyond their types.

use std::ops::{Range, RangeInclusive};

use super::{Scene, Shot, VERSION, Video, outline::Node};
use crate::{
    limits,
    model::{Board, Cell},
    problem::Problem,
};

/// One step from a value to a part of it.
#[derive(Clone, Copy, Debug)]
pub enum Key {
    Field(&'static str),
    Item(usize),
}

/// A problem with the value at `path`.
#[derive(Debug)]
pub struct Fault {
    pub path: Vec<Key>,
    /// The bytes at fault, where the value is a string.
    pub within: Option<Range<usize>>,
    pub problem: Problem,
}

impl Fault {
    pub fn new(path: &[Key], problem: Problem) -> Self {
        Self {
            path: path.to_vec(),
            within: None,
            problem,
        }
    }

    /// The problem, pointing at its value in the scene's text.
    pub fn located(self, file: &str, text: &str) -> Problem {
        let span = Node::parse(text).map_or(0..0, |root| root.find(text, &self.path).span.clone());
        let written = &text[span.clone()];
        // An escape would shift the bytes, and then the whole string is underlined.
        let inner = self
            .within
            .filter(|inner| !inner.is_empty() && !written.contains('\\'))
            .zip(written.find('"'));
        let span = inner.map_or(span.clone(), |(inner, quote)| {
            span.start + quote + 1 + inner.start..span.start + quote + 1 + inner.end
        });
        self.problem.at(file, text, span)
    }
}

pub fn check(scene: &Scene) -> Result<Board, Fault> {
    check_version(scene.version.into())
        .map_err(|problem| Fault::new(&[Key::Field("version")], problem))?;
    let board = scene.start.board()?;
    check_video(&scene.video, &board).map_err(|mut fault| {
        fault.path.insert(0, Key::Field("video"));
        fault
    })?;
    Ok(board)
}

pub fn check_version(version: u64) -> Result<(), Problem> {
    if version == 0 {
        Err(Problem::new("there is no format version 0")
            .hint(format!("write `version: {VERSION}`")))
    } else if version > VERSION.into() {
        let message = format!(
            "the scene has format version {version}, newer than the {VERSION} this lanesort reads"
        );
        Err(Problem::new(message).hint("install a newer lanesort to open it"))
    } else {
        Ok(())
    }
}

pub fn check_video_size((width, height): (u32, u32)) -> Result<(), Problem> {
    let (long, short) = limits::VIDEO_SIZE;
    if width.min(height) < 16 {
        Err(
            Problem::new(format!("the size {width}×{height} is too small"))
                .hint("each side needs 16 pixels or more"),
        )
    } else if width.max(height) > long || width.min(height) > short {
        let message = format!("the size {width}×{height} is past the limit of {long}×{short}");
        Err(Problem::new(message).hint("choose a smaller size"))
    } else {
        Ok(())
    }
}

pub fn check_fps(fps: u32) -> Result<(), Problem> {
    let message = format!(
        "the frame rate must be from 1 to the limit of {} frames/s, not {fps}",
        limits::VIDEO_FPS
    );
    if (1..=limits::VIDEO_FPS).contains(&fps) {
        Ok(())
    } else {
        Err(Problem::new(message).hint("30 suits most talks"))
    }
}

/// Checks the number in the field `name` of the value at `path`.
fn in_range(
    path: &[Key],
    name: &'static str,
    value: f64,
    range: RangeInclusive<f64>,
) -> Result<(), Fault> {
    if range.contains(&value) {
        return Ok(());
    }
    let kind = if !value.is_finite() {
        "a finite number"
    } else if value > *range.end() {
        "smaller"
    } else if *range.start() > 0.0 && value <= 0.0 {
        "above zero"
    } else {
        "larger"
    };
    let hint = format!("write a number from {} to {}", range.start(), range.end());
    let problem = Problem::new(format!("`{name}` must be {kind}, but is {value:?}")).hint(hint);
    Err(Fault::new(&[path, &[Key::Field(name)]].concat(), problem))
}

fn check_video(video: &Video, board: &Board) -> Result<(), Fault> {
    let at = |name: &'static str| move |problem: Problem| Fault::new(&[Key::Field(name)], problem);
    video
        .size
        .map_or(Ok(()), check_video_size)
        .map_err(at("size"))?;
    video.fps.map_or(Ok(()), check_fps).map_err(at("fps"))?;
    in_range(
        &[],
        "seconds_per_tick",
        video.seconds_per_tick.unwrap_or(1.0),
        1e-6..=limits::VIDEO_SECONDS,
    )?;
    if let Some((first, last)) = video.ticks.filter(|(first, last)| first > last) {
        let problem = Problem::new("the tick range runs backwards")
            .hint(format!("write `({last}, {first})`"));
        return Err(at("ticks")(problem));
    }
    let holds = video.holds;
    for (name, seconds) in [
        ("title", holds.title),
        ("start", holds.start),
        ("result", holds.result),
        ("exit", holds.exit),
    ] {
        in_range(
            &[Key::Field("holds")],
            name,
            seconds,
            0.0..=limits::VIDEO_SECONDS,
        )?;
    }
    let mut shots = video.shots.iter().enumerate();
    shots.try_for_each(|(index, shot)| {
        check_shot(&[Key::Field("shots"), Key::Item(index)], shot, board)
    })
}

fn check_shot(path: &[Key], shot: &Shot, board: &Board) -> Result<(), Fault> {
    let reach = limits::BOARD_CELLS as f64;
    in_range(path, "column", shot.column.unwrap_or(0.0), -reach..=reach)?;
    in_range(path, "row", shot.row.unwrap_or(0.0), -reach..=reach)?;
    in_range(path, "zoom", shot.zoom, 0.1..=reach)?;
    in_range(path, "turn", shot.turn, -3600.0..=3600.0)?;
    in_range(path, "tilt", shot.tilt, -90.0..=90.0)?;
    match shot.follow.map(|(column, row)| Cell::new(column, row)) {
        Some(cell) if board.vehicle_at(cell).is_none() => {
            let problem = Problem::new(format!(
                "a shot follows the vehicle at {cell}, but none starts there"
            ));
            Err(Fault::new(
                &[path, &[Key::Field("follow")]].concat(),
                problem.hint("write its starting `(column, row)`"),
            ))
        }
        _ => Ok(()),
    }
}
