//! The boards that have been sorted in the least time, which the window remembers for good.

use std::{collections::BTreeSet, fs, path::PathBuf};

use bevy::prelude::*;

use crate::app::ui::launch::Launch;
use crate::scene::planned::PlannedScene;
use crate::support::files;

#[derive(Resource, Default)]
pub struct Solved {
    boards: BTreeSet<String>,
    list: Option<PathBuf>,
}

/// By all that makes it a puzzle, so that it stays solved in another talk or under another title.
fn key(planned: &PlannedScene) -> String {
    let periods: Vec<u32> = planned
        .board
        .vehicles()
        .iter()
        .map(|vehicle| vehicle.period)
        .collect();
    let board = &planned.board;
    let colors = board.color_counts().into_iter().filter(|_| board.is_road());
    let lanes: String = colors
        .map(|(color, _)| format!(" {:?}", board.allowed_lanes(color)))
        .collect();
    format!("{board} {periods:?} {:?}{lanes}", planned.scene.finish)
}

impl Solved {
    pub fn of(launch: &Launch) -> Self {
        let mut solved = Self {
            list: launch
                .state_folder
                .as_ref()
                .map(|folder| folder.join("solved.txt")),
            ..Self::default()
        };
        solved.read();
        solved
    }

    fn read(&mut self) {
        let text = self
            .list
            .as_ref()
            .and_then(|list| files::read_text(list).ok())
            .unwrap_or_default();
        self.boards.extend(text.lines().map(str::to_owned));
    }

    pub fn has(&self, planned: &PlannedScene) -> bool {
        self.boards.contains(&key(planned))
    }

    /// The list is a convenience, so a failure to keep it bothers nobody.
    pub fn add(&mut self, planned: &PlannedScene) {
        // Another window may have added to it.
        self.read();
        self.boards.insert(key(planned));
        if let Some(list) = &self.list {
            let lines: Vec<&str> = self.boards.iter().map(String::as_str).collect();
            _ = fs::create_dir_all(files::beside(list));
            _ = files::write_whole(list, lines.join("\n").as_bytes());
        }
    }
}
