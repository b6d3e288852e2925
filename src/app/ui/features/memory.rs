//! What the window remembers for good: the choice of symbols, the lessons that are learnt, and each try with its best result.

use std::collections::{BTreeMap, BTreeSet};
use std::{fs, path::PathBuf};

use bevy::prelude::*;
use serde::{Deserialize, Serialize};

use crate::app::ui::action::{UiAction, ViewAction};
use crate::app::ui::{launch::Launch, modes::Work};
use crate::scene::{planned::PlannedScene, tries::Lesson};
use crate::support::files;

/// Tries of a board with more cells than this are not kept, since a browser has little room for them.
const LARGEST_KEPT: u64 = 2_000;

#[derive(Resource, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Remembered {
    /// Whether the panels use the paper's symbols, and not plain words.
    pub shows_symbols: bool,
    pub lessons: BTreeSet<Lesson>,
    tries: BTreeMap<String, KeptTry>,
    /// The boards that an earlier release has listed as solved, without their ticks.
    #[serde(skip)]
    solved_before: BTreeSet<String>,
    #[serde(skip)]
    file: Option<PathBuf>,
}

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct KeptTry {
    /// The moves of each tick so far.
    pub ticks: Vec<String>,
    /// The hints that have been taken on the way to them.
    pub hints: u32,
    pub best: Option<Solved>,
    /// The minimum that the player has predicted, in ticks.
    pub prediction: Option<u32>,
}

/// A result. The lesser of two is the better.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Solved {
    pub ticks: u32,
    pub hints: u32,
}

/// A puzzle's key, made of its board and goal, so that the puzzle stays solved in another talk or under another title.
fn key(planned: &PlannedScene) -> Option<String> {
    let board = Some(&planned.board).filter(|board| board.size().cells() <= LARGEST_KEPT)?;
    let periods: Vec<u32> = board
        .vehicles()
        .iter()
        .map(|vehicle| vehicle.period)
        .collect();
    let colors = board
        .color_counts()
        .into_iter()
        .filter(|_| board.goal().is_road());
    let lanes: String = colors
        .map(|(color, _)| format!(" {:?}", board.allowed_lanes(color)))
        .collect();
    Some(format!(
        "{board} {periods:?} {:?}{lanes}",
        planned.scene.finish
    ))
}

impl Remembered {
    fn read(file: PathBuf) -> Self {
        let kept = files::read_text(&file)
            .ok()
            .and_then(|text| serde_json::from_str(&text).ok());
        let solved = files::read_text(&file.with_file_name("solved.txt")).unwrap_or_default();
        Self {
            solved_before: solved.lines().map(str::to_owned).collect(),
            file: Some(file),
            ..kept.unwrap_or_default()
        }
    }

    /// The try of a scene, which needs a plan only if an earlier release has listed it as solved.
    pub fn kept(&self, planned: &PlannedScene) -> KeptTry {
        let key = key(planned).unwrap_or_default();
        let mut kept = self.tries.get(&key).cloned().unwrap_or_default();
        if let Some(run) = planned
            .runs
            .first()
            .filter(|_| self.solved_before.contains(&key))
        {
            kept.best = Some(Solved {
                ticks: run.solution.bound.ticks,
                hints: 0,
            });
        }
        kept
    }

    pub fn change_try(&mut self, planned: &PlannedScene, change: impl FnOnce(&mut KeptTry)) {
        if let Some(key) = key(planned) {
            self.change(|memory| change(memory.tries.entry(key).or_default()));
        }
    }

    /// This is a convenience, so a failure to keep it bothers nobody.
    pub fn change(&mut self, change: impl FnOnce(&mut Self)) {
        // Another window may have added to the file.
        if let Some(file) = self.file.clone() {
            *self = Self::read(file);
        }
        change(self);
        if let Some(file) = &self.file {
            _ = fs::create_dir_all(files::beside(file));
            let written = files::write_whole(file, &serde_json::to_vec(self).unwrap_or_default());
            // Without its file, the memory lasts as long as the window.
            self.file.take_if(|_| written.is_err());
        }
    }
}

pub fn add(app: &mut App, launch: &Launch) {
    let file = launch
        .state_folder
        .as_ref()
        .map(|folder| folder.join("memory.json"));
    app.insert_resource(file.map(Remembered::read).unwrap_or_default())
        .add_systems(Update, switch_symbols.in_set(Work::Edit));
}

fn switch_symbols(mut actions: MessageReader<UiAction>, mut memory: ResMut<Remembered>) {
    for _ in actions
        .read()
        .filter(|action| **action == ViewAction::SwitchSymbols.into())
    {
        let shows_symbols = !memory.shows_symbols;
        memory.change(|memory| memory.shows_symbols = shows_symbols);
    }
}
