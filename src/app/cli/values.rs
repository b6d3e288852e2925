//! The values that flags take.

use std::time::Duration;

use crate::sorting::model::Cell;

pub fn amount(text: &str) -> Result<f64, &'static str> {
    text.parse()
        .ok()
        .filter(|number: &f64| number.is_finite() && *number >= 0.0)
        .ok_or("write a number, zero or more")
}

pub fn positive(text: &str) -> Result<f64, &'static str> {
    amount(text)
        .ok()
        .filter(|&number| number > 0.0)
        .ok_or("write a number above zero")
}

pub fn hesitation(text: &str) -> Result<f64, &'static str> {
    let chance = text
        .parse()
        .ok()
        .filter(|&chance| crate::scene::file::check_hesitation(chance).is_ok());
    chance.ok_or("write a probability from 0 to below 1, such as 0.1")
}

pub fn duration(text: &str) -> Result<Duration, &'static str> {
    Ok(Duration::try_from_secs_f64(amount(text)?).unwrap_or(Duration::MAX))
}

pub fn size(text: &str) -> Result<(u32, u32), &'static str> {
    let sides = text
        .split_once(['x', 'X', '×'])
        .and_then(|(width, height)| width.parse().ok().zip(height.parse().ok()));
    sides.ok_or("write a width and a height, such as 1280x720")
}

pub fn cell(text: &str) -> Result<Cell, &'static str> {
    let (column, row) = text.split_once(',').unwrap_or((text, "1"));
    let numbers = column.trim().parse().ok().zip(row.trim().parse().ok());
    numbers
        .map(|(column, row)| Cell::new(column, row))
        .ok_or("write a column, or a column and a row such as 4,2")
}

pub fn slide_range(text: &str) -> Result<(u32, u32), &'static str> {
    let range = tick_range(text).ok().filter(|_| !text.starts_with('0'));
    range.ok_or("write a first and a last slide, counted from 1, such as 2..5")
}

/// Single ticks and ranges of them, each as its first and its last.
#[derive(Clone, Debug)]
pub struct Ticks(pub Vec<(u32, u32)>);

pub fn tick_list(text: &str) -> Result<Ticks, &'static str> {
    let ranges = text.split(',').map(str::trim).map(|range| match range {
        "" if text.contains(',') => Err("write ticks between the commas, such as 0,2,4"),
        _ => tick_range(range),
    });
    ranges.collect::<Result<_, _>>().map(Ticks)
}

pub fn tick_range(text: &str) -> Result<(u32, u32), &'static str> {
    let end = |text: &str, open: u32| {
        if text.is_empty() {
            Some(open)
        } else {
            text.parse().ok()
        }
    };
    let (first, last) = text
        .split_once("..=")
        .or_else(|| text.split_once(".."))
        .unwrap_or((text, text));
    match end(first, 0).zip(end(last, u32::MAX)) {
        Some((first, last)) if first <= last => Ok((first, last)),
        Some(_) => Err("the range runs backwards"),
        None => Err("write two ticks, such as 0..8"),
    }
}
