//! What-ifs on the traffic, worked out in the background: each stall's own cost, and the makespan over many seeds.

use std::sync::Arc;

use bevy::prelude::*;

use super::{notices::Notices, planning::LatestPlan};
use crate::app::ui::job::{Job, Waker};
use crate::app::ui::modes::{SidePage, Work};
use crate::app::ui::requests::{Reply, Request};
use crate::scene::planned::Run;
use crate::sorting::{planner::Plan, traffic::Traffic};

pub const SEEDS: u64 = 200;
/// Stalls past this many are listed without a cost of their own.
const PRICED_STALLS: usize = 12;

/// The first run's makespans under several variations of its traffic.
#[derive(Default)]
pub struct Variations {
    /// For each variation that has been driven so far, the makespan if the run sorts.
    pub makespans: Vec<Option<u32>>,
    job: Option<Job>,
    /// The undisturbed run and the traffic that are varied.
    subject: Option<(Arc<Plan>, Traffic)>,
}

/// A variation for each stall, which leaves that stall out.
#[derive(Resource, Default)]
pub struct StallCosts(pub Variations);

/// A variation for each seed.
#[derive(Resource, Default)]
pub struct Spread(pub Variations);

impl Variations {
    /// Collects new makespans, and forgets all if they are about another run or traffic. Returns whether any are kept.
    fn update(&mut self, run: Option<&Run>, traffic: &Traffic, notices: &mut Notices) -> bool {
        let mut both = self.subject.iter().zip(run);
        if !both.any(|((plan, own), run)| Arc::ptr_eq(plan, run.moves()) && own == traffic) {
            *self = Self::default();
        }
        while let Some(result) = self.job.as_ref().and_then(Job::result) {
            if let Some(Reply::Makespan(makespan)) = notices.check(result) {
                self.makespans.push(makespan);
            }
        }
        self.subject.is_some()
    }

    fn start(&mut self, run: &Run, traffic: &Traffic, variations: Vec<Traffic>, waker: &Waker) {
        self.subject = Some((run.moves().clone(), traffic.clone()));
        self.job = Some(Job::request(
            waker,
            Request::Makespans(Box::new(run.clone()), variations),
        ));
    }
}

pub fn plugin(app: &mut App) {
    app.init_resource::<StallCosts>()
        .init_resource::<Spread>()
        .add_systems(Update, (price_stalls, try_seeds).in_set(Work::Follow));
}

fn price_stalls(
    latest: Res<LatestPlan>,
    waker: Res<Waker>,
    mut costs: ResMut<StallCosts>,
    mut notices: ResMut<Notices>,
) {
    let traffic = &latest.planned.scene.traffic;
    let run = latest
        .undisturbed
        .first()
        .filter(|_| !traffic.stalls.is_empty() && latest.refusal.is_none());
    if let (false, Some(run)) = (costs.0.update(run, traffic, &mut notices), run) {
        let without = |index: usize| {
            let mut traffic = traffic.clone();
            traffic.stalls.remove(index);
            traffic
        };
        let variations = (0..traffic.stalls.len().min(PRICED_STALLS)).map(without);
        costs.0.start(run, traffic, variations.collect(), &waker);
    }
}

fn try_seeds(
    latest: Res<LatestPlan>,
    page: Res<State<SidePage>>,
    waker: Res<Waker>,
    mut spread: ResMut<Spread>,
    mut notices: ResMut<Notices>,
) {
    let with_seed = |seed: u64| Traffic {
        seed,
        ..latest.planned.scene.traffic.clone()
    };
    let traffic = with_seed(0);
    let run = latest
        .undisturbed
        .first()
        .filter(|run| run.depends_on_the_seed(&traffic) && latest.refusal.is_none());
    let is_started = spread.0.update(run, &traffic, &mut notices);
    if let Some(run) = run.filter(|_| !is_started && *page == SidePage::Charts) {
        spread
            .0
            .start(run, &traffic, (0..SEEDS).map(with_seed).collect(), &waker);
    }
}
