//! Keeps the show in step with the scene. Planning and driving happen on another thread.

use std::{path::PathBuf, sync::Arc};

use bevy::prelude::*;

use super::{
    document::{Arrived, Editor},
    notices::Notices,
};
use crate::{
    analysis::Analysis,
    exchange::ForeignPlan,
    model::{Board, Finish},
    planner::{Algorithm, Control, Options, Solution},
    problem::Problem,
    rules::Rule,
    scene::Document,
    show::{Run, Show, telling},
    traffic::Traffic,
    ui::{
        action::{Action, Lead, PlanAction},
        job::{self, Job, Waker},
        launch::Launch,
        modes::Work,
        watch::Watch,
    },
};

/// A show with what the panels need of it.
#[derive(Resource)]
pub struct Planned {
    pub show: Arc<Show>,
    /// The runs as they would be without the traffic.
    pub calm: Vec<Run>,

    /// The first run's explanation, which takes a pass over every vehicle to make.
    pub why: Option<String>,
    /// Why the show is not quite what the scene asks for.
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

/// The scene's local rule, as its file last had it in a form that loads.
#[derive(Resource, Default)]
pub struct OpenRule {
    name: Option<(String, PathBuf)>,
    pub rule: Option<Arc<Rule>>,
    watch: Watch,
}

/// What the undisturbed runs depend on.
#[derive(Clone, PartialEq)]
struct Question {
    board: Arc<Board>,
    algorithm: Algorithm,
    rule: Option<Arc<Rule>>,
    is_imported: bool,
    compare: Option<Algorithm>,
    finish: Finish,
}

#[derive(Resource, Default)]
pub struct Planning {
    pub job: Option<Job<Planned>>,
    /// Makes the planner settle for its best so far, and shows how far it is.
    pub planner: Control,
    asked: Option<(Question, Traffic)>,
    /// The question that [`Planned::calm`] answers.
    answered: Option<Question>,
}

impl Imported {
    pub fn fits(&self, board: &Board) -> bool {
        *self.board == *board
    }
}

impl Planned {
    fn of(show: Show, calm: Vec<Run>, refusal: Option<Problem>) -> Self {
        // Worked out here, on the planner's thread, so that the first frame of a chart finds it ready.
        for run in &show.runs {
            run.history();
        }
        Self {
            why: telling::why(&show.runs[0]),
            show: Arc::new(show),
            calm,
            refusal,
            is_final: true,
        }
    }

    fn standing(document: &Document) -> Self {
        let Document { board, scene, .. } = document;
        let solution = Solution::unplanned(
            board.clone(),
            scene.finish,
            scene.algorithm.name(),
            Analysis::of(board),
        );
        Self {
            is_final: false,
            ..Self::of(
                Show::of_runs(document, vec![Run::of(solution)]),
                Vec::new(),
                None,
            )
        }
    }

    /// Takes the scene's words and view as they are now.
    fn dress(&mut self, document: &Document) {
        if self.show.scene != document.scene {
            self.show = Arc::new(Show::of_runs(document, self.show.runs.clone()));
        }
    }
}

pub fn add(app: &mut App, launch: &Launch) {
    let document = app.world().resource::<Editor>().effective();
    if let Some(plan) = launch.foreign.clone() {
        app.insert_resource(Imported {
            plan: Arc::new(plan),
            board: document.board.clone(),
            is_chosen: true,
        });
    }
    app.insert_resource(Planned::standing(&document))
        .insert_resource(Limits(launch.options))
        .init_resource::<Planning>()
        .init_resource::<OpenRule>()
        .add_systems(
            Update,
            (choose_lead, open_rule, ask, adopt)
                .chain()
                .in_set(Work::Plan),
        );
}

fn choose_lead(
    mut actions: MessageReader<Action>,
    mut editor: ResMut<Editor>,
    mut imported: Option<ResMut<Imported>>,
    planned: Res<Planned>,
    planning: Res<Planning>,
) {
    let scene = &planned.show.scene;
    for action in actions.read() {
        let lead = match action {
            Action::Plan(PlanAction::Lead(lead)) => lead.clone(),
            Action::Plan(PlanAction::NextAlgorithm) => {
                let next = Algorithm::ALL
                    .into_iter()
                    .skip_while(|&other| other != scene.algorithm)
                    .nth(1);
                Lead::Algorithm(next.unwrap_or_default())
            }
            Action::Plan(PlanAction::SwitchCompare) => {
                editor.choices.compare =
                    Some(scene.compare.is_none().then(|| rival(&planned.show)));
                continue;
            }
            Action::Plan(PlanAction::Stop) => {
                planning.planner.cancel();
                continue;
            }
            _ => continue,
        };
        if let Some(imported) = &mut imported {
            imported.is_chosen = lead == Lead::Imported;
        }
        match lead {
            Lead::Algorithm(algorithm) => {
                editor.choices.algorithm = Some(algorithm);
                editor.choices.rule = Some(None);
            }
            Lead::Rule(name) => editor.choices.rule = Some(Some(name)),
            Lead::Imported => editor.set_changed(),
        }
    }
}

/// The algorithm that is most worth seeing beside the first run.
fn rival(show: &Show) -> Algorithm {
    let is_papers = show.runs[0].solution.analysis().is_some() && show.board.rows() == 2;
    let rival = if is_papers {
        Algorithm::Distributed
    } else {
        Algorithm::Heuristic
    };
    if show.scene.algorithm == rival || show.scene.rule.is_some() {
        Algorithm::Auto
    } else {
        rival
    }
}

fn open_rule(
    editor: Res<Editor>,
    mut open: ResMut<OpenRule>,
    mut notices: ResMut<Notices>,
    waker: Res<Waker>,
    mut arrivals: MessageWriter<Arrived>,
) {
    let document = editor.document();
    let name = editor
        .choices
        .rule
        .clone()
        .unwrap_or_else(|| document.scene.rule.clone());
    let name = name.map(|name| (name, document.folder.to_path_buf()));
    let is_saved_anew = open.watch.take_change();
    if name != open.name {
        let paths = name
            .iter()
            .map(|(name, folder)| folder.join(name))
            .collect();
        *open = OpenRule {
            name,
            rule: None,
            watch: Watch::new(paths, &waker),
        };
    } else if !is_saved_anew {
        return;
    }
    let Some((name, folder)) = &open.name else {
        return;
    };
    // After a broken save, the last good rule keeps driving.
    let Some(rule) = notices.check(Rule::open(name, folder)) else {
        return;
    };
    open.rule = Some(rule);
    if is_saved_anew {
        notices.problem = None;
        notices.say("Reloaded the rule");
        arrivals.write(Arrived::Reloaded);
    }
}

fn ask(
    editor: Res<Editor>,
    open: Res<OpenRule>,
    imported: Option<Res<Imported>>,
    limits: Res<Limits>,
    waker: Res<Waker>,
    mut planning: ResMut<Planning>,
    planned: Res<Planned>,
) {
    if !editor.is_changed() && !open.is_changed() {
        return;
    }
    let mut document = editor.effective();
    let foreign = imported
        .filter(|imported| imported.is_chosen && imported.fits(&document.board))
        .map(|imported| imported.plan.clone());
    let scene = &mut document.scene;
    scene.rule = None;
    let question = Question {
        board: document.board.clone(),
        algorithm: scene.algorithm,
        rule: open.rule.clone(),
        is_imported: foreign.is_some(),
        compare: scene.compare,
        finish: scene.finish,
    };
    let asked = Some((question.clone(), scene.traffic.clone()));
    if planning.asked == asked {
        return;
    }
    let known = (planning.answered.as_ref() == Some(&question)).then(|| planned.calm.clone());
    planning.asked = asked;
    planning.planner.cancel();
    planning.planner = Control::default();
    let task = Task {
        document,
        options: limits.0,
        foreign,
        rule: question.rule,
        planner: planning.planner.clone(),
    };
    planning.job = Some(Job::start(&waker, "the planner", move |control| {
        task.run(known, control)
    }));
}

fn adopt(
    editor: Res<Editor>,
    mut planning: ResMut<Planning>,
    mut planned: ResMut<Planned>,
    mut notices: ResMut<Notices>,
) {
    let result = job::finished(&mut planning.job);
    if result.is_none() && !editor.is_changed() {
        return;
    }
    let document = editor.effective();
    let question = planning
        .asked
        .as_ref()
        .map(|(question, _)| question.clone());
    match result.map(|result| notices.check(result)) {
        Some(Some(new)) => {
            planning.answered = question.filter(|_| new.refusal.is_none());
            *planned = new;
        }
        // Until the answer comes, a run stays up only if just its traffic has changed.
        None if planning.job.is_none() || planning.answered == question => {}
        Some(None) | None => {
            planning.answered = None;
            *planned = Planned::standing(&document);
        }
    }
    planned.dress(&document);
}

/// All that the planner's thread needs.
struct Task {
    document: Document,
    options: Options,
    foreign: Option<Arc<ForeignPlan>>,
    rule: Option<Arc<Rule>>,
    planner: Control,
}

impl Task {
    fn run(mut self, known: Option<Vec<Run>>, control: &Control) -> Result<Planned, Problem> {
        let (calm, refusal) = match known {
            Some(calm) => (calm, None),
            None => self.calm_runs()?,
        };
        Ok(match Show::driven(&self.document, &calm, control) {
            Ok(show) => Planned::of(show, calm, refusal),
            Err(problem) => {
                let show = Show::of_runs(&self.document, calm.clone());
                Planned::of(
                    show,
                    calm,
                    Some(problem.hint("shown instead: the run without traffic")),
                )
            }
        })
    }

    /// An edit can take a board outside its algorithm's setting; `auto` then keeps the scene alive.
    fn calm_runs(&mut self) -> Result<(Vec<Run>, Option<Problem>), Problem> {
        let first = match (&self.foreign, &self.rule) {
            (Some(foreign), _) => {
                Some(foreign.verify(&self.document, &self.options, &self.planner))
            }
            (None, Some(rule)) => Some(Run::ruled(
                rule,
                &self.document,
                &self.options,
                &self.planner,
            )?),
            (None, None) => None,
        };
        let mut refusal: Option<Problem> = None;
        loop {
            let problem = match Show::calm_runs(
                &self.document,
                &self.options,
                first.clone(),
                &self.planner,
            ) {
                Ok(runs) => {
                    let instead = format!("shown instead: {}", runs[0].name());
                    return Ok((runs, refusal.map(|problem| problem.hint(instead))));
                }
                Err(problem) => problem,
            };
            let scene = &mut self.document.scene;
            if scene.compare.take().is_none()
                && std::mem::take(&mut scene.algorithm) == Algorithm::Auto
            {
                return Err(problem);
            }
            refusal = Some(problem);
        }
    }
}
