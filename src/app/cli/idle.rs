//! Notes on flags that have no effect on what a command makes, with the one table of where that is so.

use std::sync::{Mutex, PoisonError};

use clap::{ArgMatches, ValueEnum, parser::ValueSource};

use self::Flag::*;
use super::outcome::note;
use crate::support::words::listed;

/// A flag that can be without effect. A variant is the flag's long name, and a test holds it to that.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
#[rustfmt::skip]
enum Flag {
    Algorithm, Camera, Compare, Duration, Encoder, Explain, Fixed, Font, Fps, Headway, Hesitation, Highlight, Layout, Map,
    MemoryLimit, Notes, Overlays, Road, Rule, Scale, Scen, Scenery, SecondsPerTick, Seed, Seeds, Size, Slides, SpaceTime,
    Speed, Step, Symbols, Theme, Ticks, TimeLimit, View,
}

/// A case in which some flags have no effect, and the words that follow "as" in its note.
#[derive(Clone, Copy)]
pub struct Case(&'static [Flag], &'static str);

#[rustfmt::skip]
impl Case {
    // The scene
    pub const NO_SEARCH: Self = Self(&[TimeLimit, MemoryLimit], "the algorithm does not search");
    pub const NO_CHANCE: Self = Self(&[Seed], "no car hesitates and no rule uses chance");
    /// `--seed` is easily taken for the seed of a `Random` start.
    pub const NO_CHANCE_ON_RANDOM_START: Self = Self(&[Seed],
        "no car hesitates and no rule uses chance; for another board, change `seed` inside `Random(…)`");
    pub const IMPORTED_PLAN: Self = Self(&[Rule], "`--plan` drives the cars");
    pub const TALK_IN_WINDOW: Self = Self(&[Explain], "a talk's slides say which scenes are explained");

    // Commands that print text
    pub const TEXT: Self = Self(&[View, Road, Scale, Scenery, Theme, Font, Camera, SpaceTime, Overlays], "this command draws no picture");
    /// In an explanation, `--road` chooses between the words "left" and "right", and "back" and "front".
    pub const EXPLAINED_TEXT: Self = Self(&[View, Scale, Scenery, Theme, Font, Camera, SpaceTime, Overlays], Self::TEXT.1);
    pub const NO_JSON: Self = Self(&[Speed, Headway], "only `--json` has seconds and metres");
    pub const TABLE_WITHOUT_COSTS: Self = Self(&[Speed, Headway], "only `--costs` adds seconds and metres to the table");
    pub const TRACE: Self = Self(&[Compare], "a trace is of one run");
    pub const TRACE_IN_CELLS: Self = Self(&[Speed, Headway, Step], "only `--format metres` has seconds");
    pub const TRACE_WITHOUT_ROWS: Self = Self(&[Fixed], "only `csv` and `metres` have a row for each vehicle");
    pub const TRACE_OF_ONE_TICK: Self = Self(&[Step], "`--at` is one moment");
    pub const UNSORTED_TRACE: Self = Self(&[Map, Scen], "a scenario needs a run that ends sorted");
    pub const TRY: Self = Self(&[Algorithm, Rule, Compare, Hesitation, Seed], "you drive, and there is no traffic");
    pub const JUDGE: Self = Self(&[TimeLimit, MemoryLimit], "the judge does a fixed amount of work");
    pub const VERIFY: Self = Self(&[Rule, Compare], "only the given plan is checked");
    pub const CERTAIN_RULE: Self = Self(&[Seeds], "the rule does not use chance");
    pub const CERTAIN_AUDIT: Self = Self(&[Seed], "every start is tried, and the rule does not use chance");

    // `render`
    pub const NO_MOTION: Self = Self(&[Fps, SecondsPerTick, Duration], "nothing moves in this format");
    pub const TALK: Self = Self(&[Duration], "it is for one scene, and this is a talk");
    pub const PACE_FROM_DURATION: Self = Self(&[SecondsPerTick], "`--duration` sets the pace");
    pub const SUBTITLES: Self = Self(&[Size, View, Scenery, Theme, Font, Camera, SpaceTime, Overlays], "subtitles have no picture");
    pub const NO_VIDEO_STREAM: Self = Self(&[Encoder], "this format has no video stream");
    pub const NO_NOTES: Self = Self(&[Notes], "only a talk's HTML and PPTX hold notes");
    pub const ONE_SCENE: Self = Self(&[Slides], "a scene is one slide");
    pub const NO_RUN: Self = Self(&[Explain, SecondsPerTick], "no slide shows a run");
    pub const NO_DIAGRAM: Self = Self(&[SpaceTime], "it is for `--view diagram`");
    pub const DIAGRAM: Self = Self(&[Scale, Scenery], "the diagram has no road");
    pub const EXPLANATION: Self = Self(&[SpaceTime, Overlays], "an explanation chooses its own marks");
    pub const NO_EXPLANATION: Self = Self(&[Symbols], "nothing is explained");
    pub const SHOTS: Self = Self(&[Camera], "the shots aim the camera");
    pub const STILL: Self = Self(&[Ticks], "a still shows one tick, which `--at` chooses");

    // `figure`
    pub const FIGURE: Self = Self(&[View, Road, Scale, Scenery, Camera, SpaceTime], "a figure is always a diagram, which `--kind` chooses");
    pub const NO_STRIP: Self = Self(&[Overlays, Highlight, Layout], "that is only for strips");
    pub const GIVEN_WIDTH: Self = Self(&[Layout], "`--width` arranges the boards");
}

/// The flags on the command line that have had no note yet, with their names.
#[derive(Debug, Default)]
pub struct GivenFlags(Mutex<Vec<(Flag, String)>>);

impl GivenFlags {
    pub fn of(matches: &ArgMatches) -> Self {
        let matches = matches.subcommand().map_or(matches, |(_, matches)| matches);
        let ids = matches.ids().map(clap::Id::as_str);
        let typed = ids.filter(|id| matches.value_source(id) == Some(ValueSource::CommandLine));
        let names = typed.map(|id| id.replace('_', "-"));
        let known = names.filter_map(|name| Some((Flag::from_str(&name, false).ok()?, name)));
        Self(Mutex::new(known.collect()))
    }

    /// Writes one note on the given flags that have no effect in `case`.
    pub fn note(&self, Case(flags, reason): Case) {
        let mut given = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let idle = given.extract_if(.., |(flag, _)| flags.contains(flag));
        let names: Vec<String> = idle.map(|(_, name)| format!("--{name}")).collect();
        let verb = match names.len() {
            0 => return,
            1 => "changes",
            _ => "change",
        };
        note(&format!(
            "{} {verb} nothing here, as {reason}",
            listed(names)
        ));
    }

    pub fn note_if(&self, applies: bool, case: Case) {
        if applies {
            self.note(case);
        }
    }
}

#[cfg(test)]
mod tests {
    use clap::{Command, CommandFactory};

    use super::*;

    #[test]
    fn every_flag_of_the_table_is_declared_under_that_name() {
        let cli = crate::app::cli::args::Cli::command();
        let declared = || cli.get_subcommands().flat_map(Command::get_arguments);
        for name in Flag::value_variants()
            .iter()
            .flat_map(Flag::to_possible_value)
        {
            let name = name.get_name();
            let mut flags = declared()
                .filter(|flag| flag.get_long() == Some(name))
                .peekable();
            assert!(flags.peek().is_some(), "no command has --{name}");
            assert!(flags.all(|flag| flag.get_id().as_str().replace('_', "-") == name));
        }
    }
}
