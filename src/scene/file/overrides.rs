//! Settings that take the place of a scene's own.

use super::{
    document::Document,
    format::{CameraWork, Mode, Overlay, Road, Scale, Scene, Theme},
    start::Start,
    units::Units,
};
use crate::sorting::model::{Feature, Finish, Size};
use crate::sorting::planner::Algorithm;
use crate::support::{problem::Problem, quantity::Speed};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Overrides {
    pub algorithm: Option<Algorithm>,
    /// `Some(None)` turns the comparison off.
    pub compare: Option<Option<Algorithm>>,
    /// `Some(None)` hands the run back to the algorithm.
    pub rule: Option<Option<String>>,
    pub hesitation: Option<f64>,
    pub seed: Option<u64>,
    pub explain: Option<bool>,
    pub camera: Option<CameraWork>,
    pub space_time: Option<bool>,
    pub finish: Option<Finish>,
    pub rows: Option<u32>,
    pub ahead: Option<Vec<Feature>>,
    /// Lanes of the exits that leave the freeway, besides those that the scene gives.
    pub exit_only: Vec<u32>,
    pub speed: Option<Speed>,
    /// In seconds.
    pub headway: Option<f64>,
    pub scale: Option<Scale>,
    pub scenery: Option<bool>,
    pub mode: Option<Mode>,
    pub road: Option<Road>,
    pub theme: Option<Theme>,
    pub overlays: Option<Vec<Overlay>>,
}

impl Overrides {
    pub fn apply(&self, document: Document) -> Result<Document, Problem> {
        let mut asked = document.scene.clone();
        asked.ahead = self.ahead.clone().unwrap_or(asked.ahead);
        self.adjust(&mut asked);
        asked.check_goal().map_err(|fault| fault.problem)?;
        let mut document = self.reshape(document)?;
        self.adjust(&mut document.scene);
        Ok(document)
    }

    /// Applies the overrides that can make a scene invalid: the height, what lies ahead, and the units.
    pub fn reshape(&self, document: Document) -> Result<Document, Problem> {
        let rows = self.rows.filter(|&rows| rows != document.board.rows());
        let changes_the_run = rows.is_some() || self.ahead.is_some() || !self.exit_only.is_empty();
        if !changes_the_run && !self.has_units() {
            return Ok(document);
        }
        let (mut scene, board) = (document.scene.clone(), &document.board);
        match (rows, &mut scene.start) {
            (Some(rows), Start::Random { rows: own, .. }) => *own = rows,
            (Some(rows), start) => {
                *start = start.rewritten(
                    Size {
                        rows,
                        ..board.size()
                    },
                    start.entries(board),
                    board.fixed(),
                )
            }
            (None, _) => {}
        }
        scene.ahead = self.ahead.clone().unwrap_or(scene.ahead);
        for &lane in &self.exit_only {
            make_exit_only(&mut scene.ahead, lane)?;
        }
        scene.drop_paper_settings();
        if changes_the_run {
            scene.drop_built_in_sentences();
        }
        if let Some(speed) = self.speed {
            scene.units.get_or_insert_with(Units::default).speed = speed;
        }
        if self.headway.is_some() {
            let units = scene.units.get_or_insert_with(Units::default);
            (units.cell, units.headway) = (None, self.headway);
        }
        document.changed_to(scene).map_err(|mut problem| {
            if let Some(rows) = rows {
                problem.message = format!("with --rows {rows}, {}", problem.message);
            }
            problem
        })
    }

    /// Whether these turn a scene's units on.
    pub fn has_units(&self) -> bool {
        self.speed.is_some() || self.headway.is_some()
    }

    /// Applies all that [`Self::reshape`] does not.
    pub fn adjust(&self, scene: &mut Scene) {
        scene.algorithm = self.algorithm.unwrap_or(scene.algorithm);
        scene.compare = self.compare.unwrap_or(scene.compare);
        if let Some(rule) = &self.rule {
            scene.rule.clone_from(rule);
        }
        scene.traffic.hesitation = self.hesitation.unwrap_or(scene.traffic.hesitation);
        scene.traffic.seed = self.seed.unwrap_or(scene.traffic.seed);
        scene.video.explain = self.explain.unwrap_or(scene.video.explain);
        scene.video.camera = self.camera.unwrap_or(scene.video.camera);
        scene.video.space_time = self.space_time.unwrap_or(scene.video.space_time);
        scene.finish = self.finish.unwrap_or(scene.finish);
        scene.view.mode = self.mode.unwrap_or(scene.view.mode);
        scene.view.road = self.road.unwrap_or(scene.view.road);
        scene.view.theme = self.theme.unwrap_or(scene.view.theme);
        scene.view.scale = self.scale.or(scene.view.scale);
        scene.view.scenery = self.scenery.unwrap_or(scene.view.scenery);
        if let Some(overlays) = &self.overlays {
            scene.view.overlays.clone_from(overlays);
            scene.video.overlays = Some(overlays.clone());
        }
    }

    /// What makes the `written` scene look and run like the `shown` one.
    pub fn between(written: &Scene, shown: &Scene) -> Self {
        let mut all = Self {
            algorithm: Some(shown.algorithm),
            compare: Some(shown.compare),
            rule: Some(shown.rule.clone()),
            finish: Some(shown.finish),
            mode: Some(shown.view.mode),
            road: Some(shown.view.road),
            theme: Some(shown.view.theme),
            scale: shown.view.scale,
            scenery: Some(shown.view.scenery),
            overlays: Some(shown.view.overlays.clone()),
            ..Self::default()
        };
        all.drop_where(written, shown, false);
        all
    }

    /// Drops each override of a field that the author has just changed, so that the change shows.
    pub fn yield_to_changes(&mut self, old: &Scene, new: &Scene) {
        self.drop_where(old, new, true);
    }

    /// Drops the overrides of the fields in which two scenes differ, or else of those in which they agree.
    fn drop_where(&mut self, old: &Scene, new: &Scene, differ: bool) {
        self.algorithm
            .take_if(|_| (old.algorithm != new.algorithm) == differ);
        self.compare
            .take_if(|_| (old.compare != new.compare) == differ);
        self.rule.take_if(|_| (old.rule != new.rule) == differ);
        self.hesitation
            .take_if(|_| (old.traffic.hesitation != new.traffic.hesitation) == differ);
        self.seed
            .take_if(|_| (old.traffic.seed != new.traffic.seed) == differ);
        self.explain
            .take_if(|_| (old.video.explain != new.video.explain) == differ);
        self.camera
            .take_if(|_| (old.video.camera != new.video.camera) == differ);
        self.space_time
            .take_if(|_| (old.video.space_time != new.video.space_time) == differ);
        self.finish
            .take_if(|_| (old.finish != new.finish) == differ);
        self.mode
            .take_if(|_| (old.view.mode != new.view.mode) == differ);
        self.road
            .take_if(|_| (old.view.road != new.view.road) == differ);
        self.theme
            .take_if(|_| (old.view.theme != new.view.theme) == differ);
        self.scale
            .take_if(|_| (old.view.scale != new.view.scale) == differ);
        self.scenery
            .take_if(|_| (old.view.scenery != new.view.scenery) == differ);
        self.overlays
            .take_if(|_| (old.view.overlays != new.view.overlays) == differ);
    }
}

/// Has `lane` leave the freeway at the first exit that lists it.
fn make_exit_only(ahead: &mut [Feature], lane: u32) -> Result<(), Problem> {
    for feature in ahead {
        if let Feature::Exit {
            lanes, exit_only, ..
        } = feature
            && lanes.contains(&lane)
        {
            exit_only.retain(|&other| other != lane);
            exit_only.push(lane);
            return Ok(());
        }
    }
    let message = format!("--exit-only: lane {lane} is not a lane of an exit");
    Err(Problem::new(message).hint(format!(
        "give an exit that has it, as with `--exit R={lane}`"
    )))
}
