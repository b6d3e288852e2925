//! The flags that take the place of a scene's own settings.

use std::{path::Path, time::Duration};

use clap::{
    Args, ValueEnum,
    builder::{BoolishValueParser, PossibleValuesParser, TypedValueParser},
};

use super::ahead::RoadArgs;
use super::values::{duration, hesitation};
use crate::scene::file::{CameraWork, Document, Mode, Overlay, Overrides, Road, Scale, Theme};
use crate::sorting::model::Finish;
use crate::sorting::planner::{Algorithm, Options};
use crate::support::problem::Problem;

/// Settings that take the place of the scene's own.
#[derive(Debug, Args)]
#[command(next_help_heading = "Overriding the scene")]
pub struct Settings {
    /// How to plan
    #[arg(long, value_parser = algorithm(&[]).map(Option::unwrap_or_default), ignore_case = true)]
    pub algorithm: Option<Algorithm>,
    /// A local rule in place of the algorithm: one from `lanesort rules`, or a file
    #[arg(long, value_name = "NAME|FILE", conflicts_with = "algorithm")]
    pub rule: Option<String>,
    /// A second run beside the first
    #[arg(long, value_name = "ALGORITHM", value_parser = algorithm(&["none"]).map(Compare), ignore_case = true)]
    pub compare: Option<Compare>,
    /// Where vehicles must stand at the end
    #[arg(long, value_parser = finish())]
    pub finish: Option<Finish>,
    /// The board's height; 1 is the single-row jam
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..), allow_negative_numbers = true)]
    pub rows: Option<u32>,
    /// The chance that a vehicle which could move waits instead
    #[arg(long, value_name = "P", value_parser = hesitation, allow_negative_numbers = true)]
    pub hesitation: Option<f64>,
    /// The seed of the hesitation, and of a rule that uses chance
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    pub seed: Option<u64>,
    /// The road in 3D or from above, or the paper's diagram
    #[arg(long, value_enum, ignore_case = true)]
    pub view: Option<Mode>,
    /// Whether the lanes are the columns (across) or the rows (along)
    #[arg(long, value_enum, ignore_case = true)]
    pub road: Option<Road>,
    /// Whether the road has its true proportions [default: real, in a scene with units]
    #[arg(long, value_enum, ignore_case = true)]
    pub scale: Option<Scale>,
    /// Whether there is more than the road, its markings and its signs
    #[arg(long, value_name = "on|off", value_parser = BoolishValueParser::new(), hide_possible_values = true)]
    pub scenery: Option<bool>,
    /// Light or dark
    #[arg(long, value_enum, ignore_case = true)]
    pub theme: Option<Theme>,
    /// The typeface of all text: a family that is installed, or a font file
    #[arg(long, value_name = "NAME|FILE")]
    pub font: Option<String>,
    /// What the camera does in a scene without shots
    #[arg(long, value_enum, ignore_case = true)]
    pub camera: Option<CameraWork>,
    /// Whether the space-time diagram grows beside the board in a diagram clip
    #[arg(long, value_name = "on|off", value_parser = BoolishValueParser::new(), hide_possible_values = true)]
    pub space_time: Option<bool>,
    /// What to mark, separated by commas; nothing after `=` marks nothing
    #[arg(long, value_name = "LIST", value_parser = overlays)]
    pub overlays: Option<Overlays>,
    /// Seconds for which a search goes on improving its plan [exact: 30]
    #[arg(long, value_name = "SECONDS", value_parser = duration, allow_negative_numbers = true)]
    pub time_limit: Option<Duration>,
    /// Mebibytes that an exact search may hold [default: 1024]
    #[arg(long, value_name = "MIB", value_parser = clap::value_parser!(u32).range(1..), allow_negative_numbers = true)]
    pub memory_limit: Option<u32>,
    #[command(flatten)]
    pub road_ahead: RoadArgs,
}

#[derive(Clone, Copy, Debug)]
pub struct Compare(pub Option<Algorithm>);

#[derive(Clone, Debug)]
pub struct Overlays(pub Vec<Overlay>);

fn algorithm(more: &[&'static str]) -> impl TypedValueParser<Value = Option<Algorithm>> + use<> {
    PossibleValuesParser::new([&Algorithm::ALL.map(Algorithm::name), more].concat()).map(|name| {
        Algorithm::ALL
            .into_iter()
            .find(|algorithm| algorithm.name().eq_ignore_ascii_case(&name))
    })
}

fn finish() -> impl TypedValueParser<Value = Finish> {
    let finish = |name: String| {
        if name == "bottom-row" {
            Finish::BottomRow
        } else {
            Finish::AnyRow
        }
    };
    PossibleValuesParser::new(["any-row", "bottom-row"]).map(finish)
}

fn overlays(text: &str) -> Result<Overlays, String> {
    let names = text
        .split(',')
        .map(str::trim)
        .filter(|name| !name.is_empty() && *name != "none");
    let unknown = |name: &str| {
        format!("`{name}` is not one of f-values, labels, critical, anchors, s, trails and none")
    };
    names
        .map(|name| Overlay::from_str(name, true).map_err(|_| unknown(name)))
        .collect::<Result<_, _>>()
        .map(Overlays)
}

impl Settings {
    pub fn options(&self) -> Options {
        let usual = Options::default();
        Options {
            algorithm: self.algorithm.unwrap_or_default(),
            finish: self.finish.unwrap_or_default(),
            time_limit: self.time_limit,
            memory_limit: self
                .memory_limit
                .map_or(usual.memory_limit, |mebibytes| u64::from(mebibytes) << 20),
        }
    }

    pub fn overrides(&self) -> Overrides {
        let rule = self.rule.as_deref().map(from_any_folder);
        Overrides {
            algorithm: self.algorithm,
            rule: (rule.is_some() || self.algorithm.is_some()).then_some(rule),
            compare: self.compare.map(|compare| compare.0),
            finish: self.finish,
            rows: self.rows,
            scale: self.scale,
            scenery: self.scenery,
            hesitation: self.hesitation,
            seed: self.seed,
            mode: self.view,
            road: self.road,
            theme: self.theme,
            overlays: self.overlays.clone().map(|overlays| overlays.0),
            camera: self.camera,
            space_time: self.space_time,
            ..self.road_ahead.overrides()
        }
    }

    /// The scene of a board that is typed on its own; `origin` says where.
    pub fn board(&self, text: &str, origin: &str) -> Result<Document, Problem> {
        Document::of_board(
            text,
            origin,
            self.rows.unwrap_or(2),
            &self.road_ahead.ahead().unwrap_or_default(),
        )
    }

    pub fn names_traffic(&self) -> bool {
        self.hesitation.is_some() || self.seed.is_some()
    }
}

/// A scene's paths start from its own folder, and a flag's from the current one.
fn from_any_folder(name: &str) -> String {
    let file = std::path::absolute(name)
        .ok()
        .filter(|path| path.is_file() || Path::new(name).extension().is_some());
    file.map_or(name.to_owned(), |path| path.display().to_string())
}
