//! All the slow work that the window asks for. Requests and replies are plain data, so a thread or a worker can serve them.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::present::talk::{PreparedSlide, SlideWork};
use crate::scene::file::Document;
use crate::scene::planned::{PlannedScene, Run, Substitute, Terms};
use crate::scene::tries::{Judgement, Try};
use crate::sorting::audit::{self, Report};
use crate::sorting::planner::{Algorithm, Options};
use crate::sorting::{model::Cell, rules::Rule, traffic::Traffic};
use crate::support::{control::Control, platform::Service, problem::Problem};

#[derive(Serialize, Deserialize)]
pub enum Request {
    /// Plans the studio's scene, and drives it through its traffic.
    Plan(Box<Document>, Substitute, Options),
    /// Prepares the slides of a talk, with a reply for each.
    Talk(Vec<SlideWork>, Options),
    /// Judges the first tick of a try that has not been judged.
    Judge(Try),
    Hint(Try),
    /// Tries a rule on every start of up to so many columns.
    Audit(Arc<Rule>, u32),
    /// Drives an undisturbed run through each traffic, with a reply for each.
    Makespans(Box<Run>, Vec<Traffic>),
}

#[derive(Serialize, Deserialize)]
pub enum Reply {
    Planned(StudioRuns),
    Slide(Result<PreparedSlide, Problem>),
    Judged(Judgement),
    Hint(Option<Vec<Cell>>),
    Audited(Box<Report>, u32),
    Makespan(Option<u32>),
}

/// A scene's runs, with what the panels say of them and takes a pass over every vehicle to find.
#[derive(Serialize, Deserialize)]
pub struct StudioRuns {
    pub runs: Vec<Run>,
    /// The runs as they would be without the traffic.
    pub undisturbed: Vec<Run>,
    /// The algorithm of the second run.
    pub compared_with: Option<Algorithm>,
    pub has_twin_runs: bool,
    pub why: Why,
    /// Why the runs are not quite what the scene asks for.
    pub refusal: Option<Problem>,
}

/// Why the first run takes as long as it does.
#[derive(Serialize, Deserialize)]
pub struct Why {
    pub in_words: Option<String>,
    pub in_symbols: Option<String>,
}

impl Why {
    pub fn of(planned: &PlannedScene) -> Self {
        let [in_words, in_symbols] =
            [false, true].map(|are_symbols| Terms::new(planned, are_symbols).why(planned));
        Self {
            in_words,
            in_symbols,
        }
    }
}

impl Request {
    /// What an error calls the work.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Plan(..) | Self::Talk(..) => "the planner",
            Self::Judge(_) => "the judge",
            Self::Hint(_) => "the hint",
            Self::Audit(..) => "the audit",
            Self::Makespans(..) => "the run through other traffic",
        }
    }
}

impl Service for Request {
    type Reply = Result<Reply, Problem>;

    fn serve(self, control: &Control, reply: &dyn Fn(Self::Reply)) {
        match self {
            Self::Plan(document, substitute, options) => {
                reply(plan(*document, &substitute, &options, control).map(Reply::Planned));
            }
            Self::Talk(slides, options) => {
                for slide in slides.iter().take_while(|_| !control.is_cancelled()) {
                    reply(Ok(Reply::Slide(slide.prepare(&options, control))));
                }
            }
            Self::Judge(current) => reply(Ok(Reply::Judged(current.next_judgement(control)))),
            Self::Hint(current) => reply(Ok(Reply::Hint(current.hint(control)))),
            Self::Audit(rule, columns) => {
                let report = audit::exhaustive(&rule, columns, control);
                reply(report.map(|report| Reply::Audited(Box::new(report), columns)));
            }
            Self::Makespans(run, traffics) => {
                for traffic in traffics.iter().take_while(|_| !control.is_cancelled()) {
                    let driven = run.through(traffic, control).ok();
                    reply(Ok(Reply::Makespan(driven.and_then(|run| run.makespan()))));
                }
            }
        }
    }
}

fn plan(
    mut document: Document,
    substitute: &Substitute,
    options: &Options,
    control: &Control,
) -> Result<StudioRuns, Problem> {
    let mut refusal: Option<Problem> = None;
    // An edit can take a board outside its algorithm's setting; `auto` then keeps the scene alive.
    let undisturbed = loop {
        let problem = match PlannedScene::undisturbed_runs(&document, options, substitute, control)
        {
            Ok(runs) => break runs,
            Err(problem) => problem,
        };
        let scene = &mut document.scene;
        if scene.compare.take().is_none() && std::mem::take(&mut scene.algorithm) == Algorithm::Auto
        {
            return Err(problem);
        }
        refusal = Some(problem);
    };
    refusal =
        refusal.map(|problem| problem.hint(format!("shown instead: {}", undisturbed[0].name())));
    let planned =
        PlannedScene::driven(&document, &undisturbed, control).unwrap_or_else(|problem| {
            refusal = Some(problem.hint("shown instead: the run without traffic"));
            PlannedScene::of_runs(&document, undisturbed.clone())
        });
    // A run keeps its history, so the first frame of a chart need not wait for it.
    planned.runs.iter().for_each(|run| _ = run.history());
    Ok(StudioRuns {
        compared_with: planned.scene.compare,
        has_twin_runs: planned.has_twin_runs(),
        why: Why::of(&planned),
        runs: planned.runs,
        undisturbed,
        refusal,
    })
}

#[cfg(test)]
mod tests {
    use std::cell::RefCell;

    use serde::de::DeserializeOwned;

    use super::*;
    use crate::scene::file::BUILT_IN;
    use crate::scene::planned::telling;
    use crate::scene::planned::{Snapshot, TickTime};

    /// What arrives when `value` is sent to or from a browser's worker.
    fn sent<T: Serialize + DeserializeOwned>(value: &T) -> T {
        postcard::from_bytes(&postcard::to_stdvec(value).unwrap()).unwrap()
    }

    #[test]
    fn a_run_from_a_worker_is_the_threads_own_at_every_tick() {
        let in_traffic = r#"(start: Row("RR.BR..B"), rule: "coin", compare: Distributed, traffic: (hesitation: 0.3))"#;
        let built_in = BUILT_IN.iter().map(|scene| scene.document());
        for document in built_in.chain([Document::read("", in_traffic).unwrap()]) {
            let own = PlannedScene::of_document(&document);
            let substitute = Substitute::of_rule(&document).unwrap();
            let replies = RefCell::new(Vec::new());
            sent(&Request::Plan(
                Box::new(document),
                substitute,
                Options::default(),
            ))
            .serve(&Control::default(), &|reply| {
                replies.borrow_mut().push(sent(&reply))
            });
            let [Ok(Reply::Planned(told))] = &replies.into_inner()[..] else {
                panic!("{}", own.scene.title)
            };
            assert_eq!(told.runs.len(), own.runs.len());
            for (told, own) in told.runs.iter().zip(&own.runs) {
                assert_eq!(telling::outcome(told), telling::outcome(own));
                assert_eq!(told.name(), own.name());
                for time in (0..=own.ticks()).map(TickTime::from) {
                    assert_eq!(Snapshot::of(told, time), Snapshot::of(own, time));
                }
            }
        }
    }
}
