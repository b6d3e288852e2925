//! What a scene's values must satisfy beyond their types.

use std::ops::RangeInclusive;

use super::format::{KIND, Scene, Shot, Video};
use super::vehicle_kind::VehicleKind;
use crate::sorting::model::{Board, Cell};
use crate::sorting::traffic::{Stall, Traffic};
use crate::support::notation::{Fault, Key, in_range};
use crate::support::{limits, problem::Problem, words::grouped};

/// Pixels on each side of a video.
const SMALLEST_SIDE: u32 = 16;
const SECONDS_PER_TICK: RangeInclusive<f64> = 1e-6..=limits::VIDEO_SECONDS;
/// The seconds that a hold may last.
const HOLD: RangeInclusive<f64> = 0.0..=limits::VIDEO_SECONDS;
/// The seconds that a clip may last.
const DURATION: RangeInclusive<f64> = 0.1..=limits::VIDEO_SECONDS;
const LEAST_ZOOM: f64 = 0.1;
/// Degrees: ten whole turns each way.
const TURN: RangeInclusive<f64> = -3600.0..=3600.0;
const TILT: RangeInclusive<f64> = -90.0..=90.0;

pub fn check(scene: &Scene) -> Result<Board, Fault> {
    KIND.check_version(scene.version.into())
        .map_err(|problem| Fault::new(&[Key::Field("version")], problem))?;
    check_language(scene.language.as_deref())?;
    let board = super::road::board(scene)?;
    if let Some(units) = &scene.units {
        units
            .check()
            .map_err(|fault| fault.inside(Key::Field("units")))?;
    }
    check_kinds(scene)?;
    check_traffic(&scene.traffic, &board).map_err(|fault| fault.inside(Key::Field("traffic")))?;
    let in_video = |fault: Fault| fault.inside(Key::Field("video"));
    check_video(&scene.video).map_err(in_video)?;
    for (index, shot) in scene.video.shots.iter().enumerate() {
        check_shot(&[Key::Field("shots"), Key::Item(index)], shot, &board).map_err(in_video)?;
    }
    Ok(board)
}

/// With units, each kind that the scene gives must fit a cell.
fn check_kinds(scene: &Scene) -> Result<(), Fault> {
    let Some(units) = scene.units_in_force() else {
        return Ok(());
    };
    let check = |list: &[Key], index: usize, kind: Option<VehicleKind>| {
        kind.and_then(|kind| units.misfit(kind))
            .map_or(Ok(()), |(message, hint)| {
                let path = [list, &[Key::Item(index), Key::Field("kind")]].concat();
                Err(Fault::hinted(&path, message, &hint))
            })
    };
    for (index, entry) in scene.listed_vehicles().iter().enumerate() {
        check(
            &[Key::Field("start"), Key::Field("list")],
            index,
            entry.kind,
        )?;
    }
    let mut details = scene.details.iter().enumerate();
    details.try_for_each(|(index, detail)| check(&[Key::Field("details")], index, detail.kind))
}

pub fn check_language(language: Option<&str>) -> Result<(), Fault> {
    /// The standard keeps longer codes for later, so "German" would pass for a tag.
    const LONGEST_CODE: usize = 3;
    let is_tag = |tag: &str| {
        oxilangtag::LanguageTag::parse(tag)
            .is_ok_and(|tag| tag.primary_language().len() <= LONGEST_CODE)
    };
    if language.is_none_or(is_tag) {
        return Ok(());
    }
    let problem = Problem::new("`language` must be a BCP 47 tag")
        .hint(r#"write one such as "de" or "pt-BR""#);
    Err(Fault::new(&[Key::Field("language")], problem))
}

fn check_video_size((width, height): (u32, u32)) -> Result<(), Problem> {
    let (long, short) = limits::VIDEO_SIZE;
    if width.min(height) < SMALLEST_SIDE {
        Err(
            Problem::new(format!("the size {width}×{height} is too small"))
                .hint(format!("each side needs {SMALLEST_SIDE} pixels or more")),
        )
    } else if width.max(height) > long || width.min(height) > short {
        let message = format!("the size {width}×{height} is past the limit of {long}×{short}");
        Err(Problem::new(message).hint("choose a smaller size"))
    } else {
        Ok(())
    }
}

fn check_fps(fps: u32) -> Result<(), Problem> {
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

/// Holds for a scene, a talk, flags and the Export dialog alike.
pub fn check_video(video: &Video) -> Result<(), Fault> {
    let at = |name: &'static str| move |problem: Problem| Fault::new(&[Key::Field(name)], problem);
    video
        .size
        .map_or(Ok(()), check_video_size)
        .map_err(at("size"))?;
    video.fps.map_or(Ok(()), check_fps).map_err(at("fps"))?;
    let pace = video.seconds_per_tick.unwrap_or(1.0);
    in_range(&[], "seconds_per_tick", pace, SECONDS_PER_TICK)?;
    in_range(&[], "duration", video.duration.unwrap_or(1.0), DURATION)?;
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
        in_range(&[Key::Field("holds")], name, seconds, HOLD)?;
    }
    for (index, wording) in video.wording.iter().enumerate() {
        let path = [Key::Field("wording"), Key::Item(index), Key::Field("text")];
        check_placeholders(&wording.text).map_err(|problem| Fault::new(&path, problem))?;
    }
    Ok(())
}

/// Other braces are plain text, but a slip for `{value}` would reach the audience.
fn check_placeholders(text: &str) -> Result<(), Problem> {
    const SLIP: RangeInclusive<usize> = 1..=2;
    let mut braced = text
        .split('{')
        .skip(1)
        .filter_map(|rest| rest.split_once('}'));
    match braced.find(|(word, _)| SLIP.contains(&strsim::osa_distance(word, "value"))) {
        Some((word, _)) => {
            Err(Problem::new(format!("`{{{word}}}` stands for nothing")).hint("write `{value}`"))
        }
        None => Ok(()),
    }
}

fn check_shot(path: &[Key], shot: &Shot, board: &Board) -> Result<(), Fault> {
    let reach = limits::BOARD_CELLS as f64;
    in_range(path, "column", shot.column.unwrap_or(0.0), -reach..=reach)?;
    in_range(path, "row", shot.row.unwrap_or(0.0), -reach..=reach)?;
    in_range(path, "zoom", shot.zoom, LEAST_ZOOM..=reach)?;
    in_range(path, "turn", shot.turn, TURN)?;
    in_range(path, "tilt", shot.tilt, TILT)?;
    let followed = shot.follow.map(|(column, row)| Cell::new(column, row));
    let path = [path, &[Key::Field("follow")]].concat();
    followed.map_or(Ok(()), |cell| {
        check_start(&path, "a shot follows", cell, board)
    })
}

/// Checks that a vehicle starts on the `cell` that a field gives. `naming` begins the message, as in "a stall names".
fn check_start(path: &[Key], naming: &str, cell: Cell, board: &Board) -> Result<(), Fault> {
    if board.vehicle_at(cell).is_some() {
        return Ok(());
    }
    let message = format!("{naming} the vehicle at {cell}, but none starts there");
    let hint = "write its starting `(column, row)`";
    Err(Fault::hinted(path, message, hint))
}

pub fn check_hesitation(chance: f64) -> Result<(), Problem> {
    if (0.0..1.0).contains(&chance) {
        return Ok(());
    }
    let message =
        format!("`hesitation` must be a probability from 0 to below 1, but is {chance:?}");
    Err(Problem::new(message).hint("with 0.1, a vehicle waits one time in ten"))
}

fn check_traffic(traffic: &Traffic, board: &Board) -> Result<(), Fault> {
    check_hesitation(traffic.hesitation)
        .map_err(|problem| Fault::new(&[Key::Field("hesitation")], problem))?;
    if traffic.stalls.len() > limits::STALLS {
        let message = format!(
            "there are more stalls than the limit of {}",
            grouped(limits::STALLS as u64)
        );
        let problem = Problem::new(message).hint("`hesitation` holds up many vehicles at once");
        return Err(Fault::new(&[Key::Field("stalls")], problem));
    }
    for (index, stall) in traffic.stalls.iter().enumerate() {
        check_stall(&[Key::Field("stalls"), Key::Item(index)], stall, board)?;
    }
    Ok(())
}

fn check_stall(path: &[Key], stall: &Stall, board: &Board) -> Result<(), Fault> {
    let vehicle = [path, &[Key::Field("vehicle")]].concat();
    check_start(&vehicle, "a stall names", stall.cell(), board)?;
    let lengths = 1.0..=limits::SIMULATED_TICKS.into();
    in_range(path, "ticks", stall.ticks.into(), lengths)
}
