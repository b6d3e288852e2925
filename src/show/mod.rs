//! A planned scene, and what it looks like at any moment. Every view and export starts from here.

mod framing;
mod history;
mod picture;
mod run;
pub mod telling;

use std::sync::Arc;

pub use framing::Framing;
pub use history::{History, Traces};
pub use picture::{Bin, Drive, Picture, Snapshot, Tint, ease};
pub use run::{Breach, Run};
use rustc_hash::FxHashMap;

use crate::{
    model::Board,
    planner::{self, Algorithm, Control, Options},
    problem::Problem,
    scene::{Document, Scene, Start},
};

/// A scene with one run, or two that share a clock.
#[derive(Clone, Debug)]
pub struct Show {
    pub scene: Scene,
    pub board: Arc<Board>,
    pub runs: Vec<Run>,
    names: FxHashMap<usize, String>,
}

impl Show {
    /// Plans the scene's algorithms within the limits of `options`. An `imported` run takes the first one's place.
    pub fn plan(
        document: &Document,
        options: &Options,
        imported: Option<Run>,
        control: &Control,
    ) -> Result<Self, Problem> {
        let plan = |algorithm: Algorithm| {
            let options = Options {
                algorithm,
                finish: document.scene.finish,
                ..*options
            };
            planner::solve_watched(document.board.clone(), &options, control)
                .map(Run::of)
                .map_err(Problem::new)
        };
        let mut runs = vec![imported.map_or_else(|| plan(document.scene.algorithm), Ok)?];
        runs.extend(document.scene.compare.map(plan).transpose()?);
        Ok(Self::of_runs(document, runs))
    }

    pub fn of_runs(document: &Document, runs: Vec<Run>) -> Self {
        let board = document.board.clone();
        let listed = if let Start::Vehicles { list, .. } = &document.scene.start {
            &list[..]
        } else {
            &[]
        };
        let named = listed.iter().filter(|entry| !entry.name.is_empty());
        let names = named
            .filter_map(|entry| Some((board.vehicle_at(entry.cell())?, entry.name.clone())))
            .collect();
        Self {
            scene: document.scene.clone(),
            board,
            runs,
            names,
        }
    }

    /// The run that the clock and the phase follow.
    pub fn longest(&self) -> &Run {
        self.runs
            .iter()
            .max_by_key(|run| run.plan.ticks())
            .unwrap_or(&self.runs[0])
    }

    /// The ticks of the longest run.
    pub fn ticks(&self) -> u32 {
        self.longest().plan.ticks()
    }

    /// A vehicle worth pointing the camera at, where the paper's analysis applies.
    pub fn first_critical(&self) -> Option<usize> {
        self.runs[0]
            .solution
            .analysis()?
            .values()
            .iter()
            .position(|value| value.critical)
    }

    /// Whether every run ends sorted, so that the vehicles can take their exits.
    pub fn sorts(&self) -> bool {
        self.runs.iter().all(Run::sorts)
    }

    pub fn name_of(&self, vehicle: usize) -> Option<&str> {
        self.names.get(&vehicle).map(String::as_str)
    }

    /// The caption that is up at `tick`.
    pub fn caption_at(&self, tick: u32) -> Option<&str> {
        let started = self
            .scene
            .video
            .captions
            .iter()
            .filter(|caption| caption.tick <= tick);
        started
            .max_by_key(|caption| caption.tick)
            .map(|caption| caption.text.as_str())
            .filter(|text| !text.is_empty())
    }
}

#[cfg(test)]
impl Show {
    pub fn built_in(name: &str) -> Self {
        let document = crate::scene::BUILT_IN
            .iter()
            .find(|scene| scene.name == name)
            .unwrap()
            .document();
        Self::plan(&document, &Options::default(), None, &Control::default()).unwrap()
    }
}
