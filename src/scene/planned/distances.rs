//! Seconds and metres in words: whether a plan fits its road, and how far the traffic has come.

use super::{Mileage, PlannedScene, Run, goal::sign_text, telling::capitalized};
use crate::scene::file::{Mode, Units};
use crate::scene::world::{EarlyEnd, Need, needs};
use crate::support::words::tame;

/// The most entries ahead whose distances a corner of the picture gives.
const MOST_COUNTDOWNS: usize = 2;
/// The most characters of a sign that are quoted there.
const LONGEST_SIGN: usize = 20;

fn sign_of(planned: &PlannedScene, entry: usize) -> String {
    tame(&sign_text(&planned.board, &planned.scene.ahead[entry]))
}

fn need_of(planned: &PlannedScene, run: &Run, units: Units, entry: usize) -> Need {
    planned
        .world(run)
        .needs
        .get_or_init(|| needs(run.moves(), units))[entry]
}

/// `This plan needs 622 m, 22 m more than there is`.
fn need_in_words(need: Need, units: Units) -> String {
    let metres = Units::in_metres(need.metres);
    let Some(distance) = need.distance else {
        return format!("This plan needs {}", units.length(need.metres));
    };
    let difference = match (need.metres.round() - distance.round()).abs() {
        small if small < 1.0 => "less than 1 m".to_owned(),
        large => Units::in_metres(large),
    };
    let both = units.in_feet(need.metres).zip(units.in_feet(distance));
    let feet = both.map_or(String::new(), |(own, all)| {
        format!(" ({own} needed, of {all})")
    });
    match need.fits() {
        Some(false) => format!("This plan needs {metres}, {difference} more than there is{feet}"),
        _ => format!("This plan needs {metres}, and fits with {difference} to spare{feet}"),
    }
}

/// For each entry of `ahead` in a scene with units: what the `run` needs, and that in a sentence after the entry's sign.
pub fn fits(planned: &PlannedScene, run: &Run) -> Vec<(Need, String)> {
    let Some(units) = planned.scene.units_in_force().filter(|_| run.sorts()) else {
        return Vec::new();
    };
    let said = |(entry, _)| {
        let need = need_of(planned, run, units, entry);
        let place = need.distance.map_or(String::new(), |metres| {
            format!(" in {}", Units::in_metres(metres))
        });
        (
            need,
            format!(
                "“{}”{place}: {}.",
                sign_of(planned, entry),
                need_in_words(need, units)
            ),
        )
    };
    planned.board.goal().shown_entries().map(said).collect()
}

/// Of the entries of [`fits`] that have a distance, the one that leaves the least room.
pub fn tightest_fit(planned: &PlannedScene, run: &Run) -> Option<(Need, String)> {
    let spare = |(need, _): &(Need, String)| need.distance.map(|distance| distance - need.metres);
    let measured = fits(planned, run)
        .into_iter()
        .filter_map(|fit| Some((spare(&fit)?, fit)));
    measured
        .min_by(|a, b| a.0.total_cmp(&b.0))
        .map(|(_, fit)| fit)
}

/// A headline and a sentence for the vehicle at which the picture stops, if it does.
pub fn early_end(planned: &PlannedScene) -> Option<(String, String)> {
    let (run, EarlyEnd { entry, blocker, .. }) = planned.early_end()?;
    let sign = sign_of(planned, entry);
    if blocker.is_some() {
        let sentence = "Another vehicle is still between this one and its ramp.";
        return Some((format!("No clear way to “{sign}”"), sentence.to_owned()));
    }
    let units = planned.scene.units_in_force()?;
    let need = need_of(planned, run, units, entry);
    Some((
        format!("Too late for “{sign}”"),
        format!(
            "{}, {}. Another plan may need less.",
            need_in_words(need, units),
            units.conditions()
        ),
    ))
}

/// What to do about a `run` that leaves a vehicle between another and its ramp, if it does.
pub fn blocked_exit(planned: &PlannedScene, run: &Run) -> Option<String> {
    let has_exit = planned.scene.ahead.iter().any(|feature| feature.is_exit());
    let end = has_exit
        .then(|| planned.world(run).early_end)?
        .filter(|end| end.blocker.is_some())?;
    Some(format!(
        "this plan leaves a vehicle between another and the ramp of “{}”, so the picture stops there; \
         `exit_only` keeps other vehicles out of an exit's outer lanes",
        sign_of(planned, end.entry)
    ))
}

/// The lines of a road view's corner: the seconds and the metres, what they rest on, and the way left to what lies ahead.
pub fn readings(planned: &PlannedScene, drive: &Mileage) -> Vec<String> {
    let scene = &planned.scene;
    let Some(units) = scene
        .drawn_units()
        .or(scene.units_in_force())
        .filter(|_| scene.view.mode != Mode::Diagram)
    else {
        return Vec::new();
    };
    let is_real = planned.scale().is_real();
    let seconds = if is_real {
        drive.road_seconds(planned.world(&planned.runs[0]))[0]
    } else {
        drive.odometer.min(drive.ends_at).0 / drive.seconds_per_tick * units.tick_seconds()
    };
    let (seconds, metres) = (seconds.max(0.0), seconds.max(0.0) * units.cruise());
    let mut lines = vec![
        format!("{} · {}", Units::time(seconds), Units::in_metres(metres)),
        format!("{} · headway {}", units.speed, units.headway_text()),
    ];
    let entries = planned.board.goal().shown_entries();
    let mut left =
        Vec::from_iter(entries.filter_map(|(entry, _)| {
            Some((scene.ahead[entry].distance()?.amount() - metres, entry))
        }));
    // After the last tick, a schematic road no longer keeps the distances.
    left.retain(|&(metres, _)| metres >= 0.0 && (is_real || drive.odometer <= drive.ends_at));
    left.sort_by(|a, b| a.0.total_cmp(&b.0));
    lines.extend(
        left.into_iter()
            .take(MOST_COUNTDOWNS)
            .map(|(metres, entry)| {
                let whole = sign_of(planned, entry);
                let sign: String = whole.chars().take(LONGEST_SIGN).collect();
                let rest = if sign.len() < whole.len() { "…" } else { "" };
                format!(
                    "{}{rest} in {}",
                    capitalized(&sign),
                    Units::in_metres(metres)
                )
            }),
    );
    lines.extend((!is_real).then(|| "not to scale".to_owned()));
    lines
}
