//! A scene with its runs.

use std::{
    path::Path,
    sync::{Arc, OnceLock},
};

use rustc_hash::FxHashMap;

use serde::{Deserialize, Serialize};

use super::{Run, TickTime};
use crate::scene::file::{Description, Document, Mode, Road, Scene, VehicleKind};
use crate::scene::import::ForeignPlan;
use crate::scene::world::{EXIT_TICKS, EarlyEnd, Proportions, RoadLayout, World};
use crate::sorting::model::Board;
use crate::sorting::planner::{Algorithm, Options};
use crate::sorting::rules::Rule;
use crate::support::control::Control;
use crate::support::problem::Problem;

/// A scene with one run, or two that share a clock.
#[derive(Clone, Debug)]
pub struct PlannedScene {
    pub scene: Scene,
    pub board: Arc<Board>,
    pub runs: Vec<Run>,
    /// What paths in the scene start from.
    pub folder: Arc<Path>,
    descriptions: FxHashMap<usize, Description>,
    worlds: Worlds,
}

/// Each run's road, across or along and schematic or to scale, worked out when it is first needed. A copy starts without,
/// since a scene is copied to be changed.
#[derive(Debug, Default)]
struct Worlds([[OnceLock<Vec<World>>; 2]; 2]);

impl Clone for Worlds {
    fn clone(&self) -> Self {
        Self::default()
    }
}

/// What drives the first run in place of the scene's own choice. The kept runs come first, then a plan, then a rule.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Substitute {
    pub plan: Option<Arc<ForeignPlan>>,
    pub rule: Option<Arc<Rule>>,
    /// Undisturbed runs that are known already, from the first on.
    pub kept: Vec<Run>,
}

impl Substitute {
    /// The scene's own rule, if it has one, read now so that planning needs no file.
    pub fn of_rule(document: &Document) -> Result<Self, Problem> {
        let open = |name: &String| Rule::open(name, &document.folder);
        Ok(Self {
            rule: document.scene.rule.as_ref().map(open).transpose()?,
            ..Self::default()
        })
    }
}

impl PlannedScene {
    /// Plans the scene within the limits of `options`, and drives the plans through its traffic.
    pub fn plan(
        document: &Document,
        options: &Options,
        substitute: &Substitute,
        control: &Control,
    ) -> Result<Self, Problem> {
        let undisturbed = Self::undisturbed_runs(document, options, substitute, control)?;
        Self::driven(document, &undisturbed, control)
    }

    /// The scene's runs as they would be without its traffic.
    pub fn undisturbed_runs(
        document: &Document,
        options: &Options,
        substitute: &Substitute,
        control: &Control,
    ) -> Result<Vec<Run>, Problem> {
        let scene = &document.scene;
        let plan = |algorithm: Algorithm| {
            let options = options.asking(algorithm, scene.finish);
            Run::planned(&document.board, &options, control)
        };
        let obey = |rule: &Arc<Rule>| Run::ruled(rule, document, options, control);
        let first = match (&substitute.plan, &substitute.rule, &scene.rule) {
            _ if !substitute.kept.is_empty() => substitute.kept[0].clone(),
            (Some(foreign), ..) => foreign.verify(document, options, control),
            (None, Some(rule), _) => obey(rule)?,
            (None, None, Some(name)) => obey(&Rule::open(name, &document.folder)?)?,
            (None, None, None) => plan(scene.algorithm)?,
        };
        let second = |algorithm| {
            substitute
                .kept
                .get(1)
                .cloned()
                .map_or_else(|| plan(algorithm), Ok)
        };
        let mut runs = vec![first];
        runs.extend(scene.compare.map(second).transpose()?);
        // A bound is the board's, whichever planner has proven it.
        let bounds = runs.iter().map(|run| run.solution.bound);
        let best = bounds
            .max_by_key(|bound| bound.ticks)
            .unwrap_or(runs[0].solution.bound);
        for run in runs
            .iter_mut()
            .filter(|run| run.solution.bound.ticks < best.ticks)
        {
            Arc::make_mut(&mut run.solution).bound = best;
        }
        Ok(runs)
    }

    /// Takes `undisturbed` runs through the scene's traffic.
    pub fn driven(
        document: &Document,
        undisturbed: &[Run],
        control: &Control,
    ) -> Result<Self, Problem> {
        let runs = undisturbed
            .iter()
            .map(|run| run.through(&document.scene.traffic, control));
        Ok(Self::of_runs(document, runs.collect::<Result<_, _>>()?))
    }

    pub fn of_runs(document: &Document, runs: Vec<Run>) -> Self {
        Self {
            scene: document.scene.clone(),
            board: document.board.clone(),
            runs,
            folder: document.folder.clone(),
            descriptions: document.scene.descriptions(&document.board),
            worlds: Worlds::default(),
        }
    }

    pub fn with_runs(&self, runs: Vec<Run>) -> Self {
        Self {
            runs,
            ..self.clone()
        }
    }

    /// The index of the run that the clock and the phase follow.
    pub fn longest_index(&self) -> usize {
        (0..self.runs.len())
            .max_by_key(|&index| self.runs[index].ticks())
            .unwrap_or(0)
    }

    pub fn longest(&self) -> &Run {
        &self.runs[self.longest_index()]
    }

    /// The ticks of the longest run.
    pub fn ticks(&self) -> u32 {
        self.longest().ticks()
    }

    pub fn scale(&self) -> Proportions {
        Proportions::of(&self.scene)
    }

    /// The road of one of its runs.
    pub fn world(&self, run: &Run) -> &World {
        let world = |run: &Run| match self.sorts() {
            true => World::new(&self.scene, run.moves(), run.final_cells(), self.ticks()),
            false => World::straight(&self.scene, run.moves()),
        };
        let index = self.runs.iter().position(|own| std::ptr::eq(own, run));
        let known = &self.worlds.0[usize::from(self.scene.view.road == Road::Along)]
            [usize::from(self.scale().is_real())];
        &known.get_or_init(|| self.runs.iter().map(world).collect())[index.unwrap_or(0)]
    }

    /// Whether its picture has an ending of its own, as the diagram and the paper's schematic road have not.
    fn has_own_ending(&self) -> bool {
        self.scene.view.mode != Mode::Diagram
            && !RoadLayout::straight(&self.scene, &self.board).is_papers()
    }

    /// The first vehicle of any run that cannot get to where it must, if the picture has to stop there.
    pub fn early_end(&self) -> Option<(&Run, EarlyEnd)> {
        let runs = self.runs.iter().filter(|_| self.has_own_ending());
        let ends = runs.filter_map(|run| Some((run, self.world(run).early_end?)));
        ends.min_by(|a, b| a.1.time.total_cmp(&b.1.time))
    }

    /// The seconds that the exits take at their natural pace. The clock counts each as a tick.
    pub fn exit_seconds(&self) -> f64 {
        let runs = self.runs.iter().filter(|_| self.has_own_ending());
        runs.map(|run| self.world(run).ending.seconds())
            .fold(EXIT_TICKS, f64::max)
    }

    /// Where the clock stops: after the exits, if the vehicles get to them.
    pub fn end(&self) -> TickTime {
        let exits = if self.sorts() {
            self.exit_seconds()
        } else {
            0.0
        };
        TickTime(
            self.early_end()
                .map_or(f64::from(self.ticks()) + exits, |(_, end)| end.time),
        )
    }

    /// The latest time that has a picture of its own. The diagram has no exits.
    pub fn last_picture(&self) -> TickTime {
        if self.scene.view.mode == Mode::Diagram {
            self.ticks().into()
        } else {
            self.end()
        }
    }

    /// Whether two runs make the same moves, as far as some ticks spread over them can tell.
    pub fn has_twin_runs(&self) -> bool {
        const LOOKS: u32 = 16;
        let [first, second] = &self.runs[..] else {
            return false;
        };
        let mut ticks = (1..=self.ticks()).step_by(self.ticks().div_ceil(LOOKS).max(1) as usize);
        first.ticks() == second.ticks()
            && ticks.all(|tick| first.moves().cells_at(tick) == second.moves().cells_at(tick))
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
        let name = &self.descriptions.get(&vehicle)?.name;
        (!name.is_empty()).then_some(name)
    }

    /// A vehicle's kind. An index past the vehicles is that of a driver who takes no part.
    pub fn kind_of(&self, vehicle: usize) -> VehicleKind {
        let period = self
            .board
            .vehicles()
            .get(vehicle)
            .map_or(1, |own| own.period);
        self.given_kind(vehicle)
            .unwrap_or(VehicleKind::usual(period))
    }

    pub fn given_kind(&self, vehicle: usize) -> Option<VehicleKind> {
        self.descriptions.get(&vehicle)?.kind
    }

    /// The caption that is up at `tick`, which may be one of the exits. One from an earlier tick ends with the sorting that it describes.
    pub fn caption_at(&self, tick: u32) -> Option<&str> {
        let started = self
            .scene
            .video
            .captions
            .iter()
            .filter(|caption| caption.tick <= tick);
        let caption = started.max_by_key(|caption| caption.tick)?;
        let is_outlived = self.sorts() && tick >= self.ticks() && caption.tick < self.ticks();
        (!is_outlived && !caption.text.is_empty()).then_some(&caption.text)
    }
}

#[cfg(test)]
impl PlannedScene {
    pub fn built_in(name: &str) -> Self {
        let built_in = crate::scene::file::BUILT_IN
            .iter()
            .find(|scene| scene.name == name)
            .unwrap();
        Self::of_document(&built_in.document())
    }

    pub fn of_ron(text: &str) -> Self {
        Self::of_document(&Document::read("test.ron", text).unwrap())
    }

    pub fn of_document(document: &Document) -> Self {
        Self::plan(
            document,
            &Options::default(),
            &Substitute::default(),
            &Control::default(),
        )
        .unwrap()
    }
}
