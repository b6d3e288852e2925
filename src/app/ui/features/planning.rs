//! Keeps the planned scene in step with the scene. Planning and driving happen in the background.

use std::sync::Arc;

use bevy::prelude::*;

use super::{
    document::{Editor, refuse_paper_choices},
    notices::Notices,
    rule_file::{OpenRule, open_rule},
};
use crate::app::ui::action::{FirstRun, PlanAction, UiAction};
use crate::app::ui::job::{Job, Waker};
use crate::app::ui::launch::Launch;
use crate::app::ui::modes::Work;
use crate::app::ui::requests::{Reply, Request, StudioRuns, Why};
use crate::scene::file::Document;
use crate::scene::import::ForeignPlan;
use crate::scene::planned::{Method, PlannedScene, Run, Substitute};
use crate::sorting::analysis::Analysis;
use crate::sorting::model::{Board, Color, Finish};
use crate::sorting::planner::{Algorithm, Options, Solution};
use crate::sorting::rules::Rule;
use crate::sorting::traffic::Traffic;
use crate::support::{limits, problem::Problem};

/// A planned scene with what the panels need of it.
#[derive(Resource)]
pub struct LatestPlan {
    pub planned: Arc<PlannedScene>,
    /// The runs as they would be without the traffic.
    pub undisturbed: Vec<Run>,
    /// The algorithm of the second.
    compared_with: Option<Algorithm>,
    pub has_twin_runs: bool,
    /// The first run's explanation, which takes a pass over every vehicle to make.
    pub why: Why,
    /// Why the planned scene is not quite what the scene asks for.
    pub refusal: Option<Problem>,
    /// False while the board only stands at its start.
    pub is_final: bool,
}

/// The time and memory that planners may use.
#[derive(Resource, Clone, Copy)]
pub struct Limits(pub Options);

/// Someone else's plan, which is one more choice for as long as the board is the one that it is for.
#[derive(Resource)]
pub struct Imported {
    plan: Arc<ForeignPlan>,
    board: Arc<Board>,
    is_chosen: bool,
}

/// What the first undisturbed run depends on.
#[derive(Clone, PartialEq)]
struct PlanInputs {
    board: Arc<Board>,
    algorithm: Algorithm,
    rule: Option<Arc<Rule>>,
    is_imported: bool,
    finish: Finish,
}

#[derive(Default)]
pub enum PlanningState {
    /// A planner is at work, and the board stands at its start.
    Planning(Job),
    /// Only the traffic or the comparison has changed, so the first plan is kept and the old runs stay on show.
    Driving(Job),
    /// [`LatestPlan`] is what the scene asks for, so its undisturbed runs can be used again.
    Done,
    /// The scene has no plan, or only a stand-in for a plan that was refused.
    #[default]
    Unanswered,
}

#[derive(Resource, Default)]
pub struct Planning {
    pub state: PlanningState,

    /// What the state is about.
    request: Option<(PlanInputs, Option<Algorithm>, Traffic)>,
}

impl Planning {
    pub fn job(&self) -> Option<&Job> {
        match &self.state {
            PlanningState::Planning(job) | PlanningState::Driving(job) => Some(job),
            PlanningState::Done | PlanningState::Unanswered => None,
        }
    }
}

impl Imported {
    pub fn fits(&self, board: &Board) -> bool {
        *self.board == *board
    }
}

impl LatestPlan {
    fn of(document: &Document, found: StudioRuns) -> Self {
        Self {
            planned: Arc::new(PlannedScene::of_runs(document, found.runs)),
            undisturbed: found.undisturbed,
            compared_with: found.compared_with,
            has_twin_runs: found.has_twin_runs,
            why: found.why,
            refusal: found.refusal,
            is_final: true,
        }
    }

    fn standing(document: &Document) -> Self {
        let Document { board, scene, .. } = document;
        let solution = Solution::unplanned(
            board.clone(),
            scene.finish,
            scene.algorithm,
            Analysis::of(board),
        );
        let planned = PlannedScene::of_runs(document, vec![Run::of(solution)]);
        Self {
            why: Why::of(&planned),
            planned: Arc::new(planned),
            undisturbed: Vec::new(),
            compared_with: None,
            has_twin_runs: false,
            refusal: None,
            is_final: false,
        }
    }

    fn take_words_and_view(&mut self, document: &Document) {
        if self.planned.scene != document.scene {
            self.planned = Arc::new(PlannedScene::of_runs(document, self.planned.runs.clone()));
        }
    }
}

pub fn add(app: &mut App, launch: &Launch) {
    let document = app.world().resource::<Editor>().effective();
    if let Some(plan) = launch.foreign.clone() {
        app.insert_resource(Imported {
            plan,
            board: document.board.clone(),
            is_chosen: true,
        });
    }
    app.insert_resource(LatestPlan::standing(&document))
        .insert_resource(Limits(launch.options))
        .init_resource::<Planning>()
        .init_resource::<OpenRule>()
        .add_systems(
            Update,
            (
                choose_first_run,
                refuse_paper_choices,
                open_rule,
                start_planning,
                take_result,
            )
                .chain()
                .in_set(Work::Plan),
        );
}

fn choose_first_run(
    mut actions: MessageReader<UiAction>,
    mut editor: ResMut<Editor>,
    mut imported: Option<ResMut<Imported>>,
    latest: Res<LatestPlan>,
    planning: Res<Planning>,
) {
    let scene = &latest.planned.scene;
    for action in actions.read() {
        let first_run = match action {
            UiAction::Plan(PlanAction::FirstRun(first_run)) => first_run.clone(),
            UiAction::Plan(PlanAction::NextAlgorithm) => {
                let next = Algorithm::ALL
                    .into_iter()
                    .skip_while(|&other| other != scene.algorithm)
                    .skip(1)
                    .find(|next| next.suits(latest.planned.board.goal()));
                FirstRun::Algorithm(next.unwrap_or_default())
            }
            UiAction::Plan(PlanAction::SwitchCompare) => {
                editor.choices.compare =
                    Some(scene.compare.is_none().then(|| rival(&latest.planned)));
                continue;
            }
            UiAction::Plan(PlanAction::Stop) => {
                planning.job().inspect(|job| job.stop_search());
                continue;
            }
            _ => continue,
        };
        if let Some(imported) = &mut imported {
            imported.is_chosen = first_run == FirstRun::Imported;
        }
        match first_run {
            FirstRun::Algorithm(algorithm) => {
                editor.choices.algorithm = Some(algorithm);
                editor.choices.rule = Some(None);
            }
            FirstRun::Rule(name) => editor.choices.rule = Some(Some(name)),
            FirstRun::Imported => editor.set_changed(),
        }
    }
}

/// The algorithm that is most worth seeing beside the first run.
fn rival(planned: &PlannedScene) -> Algorithm {
    let first = &planned.runs[0];
    let is_own_plan = matches!(
        first.method,
        Method::Paper | Method::Abreast | Method::Search
    );
    if !is_own_plan || planned.scene.algorithm == Algorithm::Greedy {
        return Algorithm::Auto;
    }
    let Some(analysis) = first
        .solution
        .analysis()
        .filter(|_| planned.board.rows() == 2)
    else {
        return Algorithm::Greedy;
    };
    // The local rule always lifts blue, and on a normal start that is all there is to a plan.
    let is_the_same = analysis.is_normal() && analysis.lifted == Color::BLUE;
    if is_the_same && planned.board.size().cells() <= limits::HEURISTIC_CELLS {
        Algorithm::Greedy
    } else {
        Algorithm::Distributed
    }
}

fn start_planning(
    editor: Res<Editor>,
    open: Res<OpenRule>,
    imported: Option<Res<Imported>>,
    limits: Res<Limits>,
    waker: Res<Waker>,
    mut planning: ResMut<Planning>,
    latest: Res<LatestPlan>,
) {
    if !editor.is_changed() && !open.is_changed() {
        return;
    }
    let mut document = editor.effective();
    let imported = imported.filter(|imported| imported.is_chosen && imported.fits(&document.board));
    let plan = imported.map(|imported| imported.plan.clone());
    // A rule that could not be read leaves the run to the algorithm.
    let scene = &mut document.scene;
    scene.rule = None;
    let inputs = PlanInputs {
        board: document.board.clone(),
        algorithm: scene.algorithm,
        rule: open.rule.clone(),
        is_imported: plan.is_some(),
        finish: scene.finish,
    };
    let before = planning
        .request
        .replace((inputs.clone(), scene.compare, scene.traffic.clone()));
    if before == planning.request {
        return;
    }
    let has_plans = matches!(
        planning.state,
        PlanningState::Done | PlanningState::Driving(_)
    );
    let keeps_plans = has_plans && before.is_some_and(|(before, ..)| before == inputs);
    let still_valid = match keeps_plans {
        false => 0,
        true if latest.compared_with == scene.compare => latest.undisturbed.len(),
        true => 1,
    };
    let kept = latest.undisturbed[..still_valid].to_vec();
    let substitute = Substitute {
        plan,
        rule: open.rule.clone(),
        kept,
    };
    let job = Job::request(
        &waker,
        Request::Plan(Box::new(document), substitute, limits.0),
    );
    planning.state = if keeps_plans {
        PlanningState::Driving(job)
    } else {
        PlanningState::Planning(job)
    };
}

fn take_result(
    editor: Res<Editor>,
    mut planning: ResMut<Planning>,
    mut latest: ResMut<LatestPlan>,
    mut notices: ResMut<Notices>,
) {
    let result = planning.job().and_then(Job::result);
    if result.is_none() && !editor.is_changed() {
        return;
    }
    let document = editor.effective();
    if let Some(result) = result {
        *latest = match notices.check(result) {
            Some(Reply::Planned(found)) => LatestPlan::of(&document, found),
            _ => LatestPlan::standing(&document),
        };
        let is_as_asked = latest.is_final && latest.refusal.is_none();
        planning.state = if is_as_asked {
            PlanningState::Done
        } else {
            PlanningState::Unanswered
        };
    } else if matches!(planning.state, PlanningState::Planning(_)) {
        *latest = LatestPlan::standing(&document);
    }
    latest.take_words_and_view(&document);
}
