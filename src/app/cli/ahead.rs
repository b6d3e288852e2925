//! The flags that say what lies ahead of a board, and how fast it travels.

use clap::Args;

use super::values::positive;
use crate::scene::file::Overrides;
use crate::sorting::model::{Color, Feature};
use crate::support::quantity::Speed;

#[derive(Debug, Args)]
#[command(next_help_heading = "A real road")]
pub struct RoadArgs {
    /// An exit: this colour must end in these lanes, such as R=3,4; may be repeated
    #[arg(long, value_name = "COLOR=LANES", value_parser = exit)]
    exit: Vec<Feature>,
    /// Lanes in which nobody may end, counted from 1 at the left; may be repeated
    #[arg(long, value_name = "LANES", value_parser = closed)]
    closed: Vec<Feature>,
    /// Lanes in which this colour must end and no other may, such as A=2; may be repeated
    #[arg(long, value_name = "COLOR=LANES", value_parser = reserved)]
    reserved: Vec<Feature>,
    /// Lanes of an exit, from the edge, that leave the freeway, so that no other colour may end there
    #[arg(long, value_name = "LANES", value_delimiter = ',')]
    exit_only: Vec<u32>,
    /// The board's speed in km/h, or with a unit such as 70mph; it turns on seconds and metres
    #[arg(long, value_name = "SPEED", value_parser = speed, allow_negative_numbers = true)]
    speed: Option<Speed>,
    /// Seconds from one car's front to the next one's, which set a cell's length; it turns on seconds and metres
    #[arg(long, value_name = "SECONDS", value_parser = positive, allow_negative_numbers = true)]
    headway: Option<f64>,
}

impl RoadArgs {
    /// What the flags put ahead, if any of them is given.
    pub fn ahead(&self) -> Option<Vec<Feature>> {
        let entries = [&self.closed[..], &self.exit, &self.reserved].concat();
        (!entries.is_empty()).then_some(entries)
    }

    pub fn overrides(&self) -> Overrides {
        Overrides {
            ahead: self.ahead(),
            exit_only: self.exit_only.clone(),
            speed: self.speed,
            headway: self.headway,
            ..Overrides::default()
        }
    }
}

fn speed(text: &str) -> Result<Speed, String> {
    let speed: Speed = text.parse()?;
    positive(&speed.amount().to_string())?;
    Ok(speed)
}

fn lanes(text: &str) -> Option<Vec<u32>> {
    text.split(',')
        .map(|lane| lane.trim().parse().ok())
        .collect()
}

fn color_and_lanes(text: &str) -> Result<(Color, Vec<u32>), &'static str> {
    let color = |letter: &str| Color::from_letter(letter.trim().parse().ok()?);
    let parts = text
        .split_once('=')
        .and_then(|(letter, list)| color(letter).zip(lanes(list)));
    parts.ok_or("write a colour's letter and its lanes, such as R=3,4")
}

fn exit(text: &str) -> Result<Feature, &'static str> {
    color_and_lanes(text).map(|(color, lanes)| Feature::exit(color, lanes))
}

fn reserved(text: &str) -> Result<Feature, &'static str> {
    color_and_lanes(text).map(|(color, lanes)| Feature::reserved(color, lanes))
}

fn closed(text: &str) -> Result<Feature, &'static str> {
    lanes(text)
        .map(Feature::closed)
        .ok_or("write lanes, such as 1 or 1,2")
}
