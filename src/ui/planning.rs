//! Planning on another thread, so that the window never waits for it.

use std::{
    sync::{Arc, mpsc},
    thread,
    time::{Duration, Instant},
};

use crate::{
    analysis::Analysis,
    exchange::ForeignPlan,
    planner::{Algorithm, Control, Options, Solution},
    problem::Problem,
    scene::Document,
    show::{History, Run, Show, telling},
};

/// A plan that comes within this time replaces the last one directly, with no standing board in between.
const BLINK: Duration = Duration::from_millis(40);

/// A show with what the panels need of it.
pub struct Planned {
    pub show: Arc<Show>,
    pub histories: Vec<History>,
    /// The first run's explanation, which takes a pass over every vehicle to make.
    pub why: Option<String>,
    /// Why the chosen algorithm was not used.
    pub refusal: Option<Problem>,
    /// False while the board only stands at its start.
    pub is_final: bool,
}

impl Planned {
    fn of(show: Show, refusal: Option<Problem>, is_final: bool) -> Self {
        let histories = show
            .runs
            .iter()
            .map(|run| History::of(&run.plan, 0, run.plan.ticks()))
            .collect();
        let why = telling::why(&show.runs[0]);
        Self {
            show: Arc::new(show),
            histories,
            why,
            refusal,
            is_final,
        }
    }

    pub fn standing(document: &Document) -> Self {
        let (board, scene) = (&document.board, &document.scene);
        let run = Run::of(Solution::unplanned(
            board.clone(),
            scene.finish,
            scene.algorithm.name(),
            Analysis::of(board),
        ));
        Self::of(Show::of_runs(document, vec![run]), None, false)
    }
}

pub struct Planning {
    pub control: Control,
    pub started: Instant,
    result: mpsc::Receiver<Planned>,
}

impl Planning {
    pub fn start(
        document: Document,
        options: Options,
        foreign: Option<Arc<ForeignPlan>>,
        context: &egui::Context,
    ) -> Self {
        let (control, (sender, result)) = (Control::default(), mpsc::channel());
        let (watched, context) = (control.clone(), context.clone());
        let (ticking, at_work) = (context.clone(), mpsc::channel::<()>());
        // Keeps the progress on the panel fresh, until the planner drops its end of the channel.
        thread::spawn(move || {
            while at_work.1.recv_timeout(Duration::from_millis(500))
                == Err(mpsc::RecvTimeoutError::Timeout)
            {
                ticking.request_repaint();
            }
        });
        thread::spawn(move || {
            let imported = foreign.map(|foreign| foreign.verify(&document, &options, &watched));
            _ = sender.send(plan(document, &options, imported, &watched));
            drop(at_work.0);
            context.request_repaint();
        });
        Self {
            control,
            started: Instant::now(),
            result,
        }
    }

    pub fn result(&self) -> Option<Planned> {
        self.result
            .recv_timeout(BLINK.saturating_sub(self.started.elapsed()))
            .ok()
    }
}

impl Drop for Planning {
    fn drop(&mut self) {
        self.control.cancel();
    }
}

/// An edit can take a board outside its algorithm's setting; `auto` then keeps the scene alive.
fn plan(
    mut document: Document,
    options: &Options,
    imported: Option<Run>,
    control: &Control,
) -> Planned {
    let mut refusal = None;
    loop {
        match Show::plan(&document, options, imported.clone(), control) {
            Ok(show) => {
                let instead = format!("shown instead: {}", show.runs[0].name);
                return Planned::of(
                    show,
                    refusal.map(|problem: Problem| problem.hint(instead)),
                    true,
                );
            }
            Err(problem) => refusal = Some(problem),
        }
        let scene = &mut document.scene;
        if scene.compare.take().is_none() && std::mem::take(&mut scene.algorithm) == Algorithm::Auto
        {
            return Planned {
                refusal,
                ..Planned::standing(&document)
            };
        }
    }
}
