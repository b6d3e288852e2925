//! What-ifs on the traffic, worked out in the background: each stall's own cost, and the makespan over many seeds.

use std::sync::{Arc, Mutex};

use bevy::prelude::*;

use super::planning::LatestPlan;
use crate::app::ui::job;
use crate::app::ui::job::{Job, Waker};
use crate::app::ui::modes::{Page, Work};
use crate::scene::planned::Run;
use crate::sorting::planner::{Control, Plan};
use crate::sorting::traffic::Traffic;
use crate::support::problem::Problem;

pub const SEEDS: u64 = 200;
/// Stalls past this many are listed without a cost of their own.
const PRICED_STALLS: usize = 12;

/// For each stall, the first run's makespan without it.
#[derive(Resource, Default)]
pub struct StallCosts {
    pub without: Vec<Option<u32>>,
    job: Option<Job<Vec<Option<u32>>>>,
    /// The run that this is about.
    plan: Option<Arc<Plan>>,
}

#[derive(Resource, Default)]
pub struct Spread {
    /// For each seed so far, the first run's makespan if it sorts.
    makespans: Arc<Mutex<Vec<Option<u32>>>>,
    job: Option<Job<()>>,
    /// The undisturbed run and the traffic, but for its seed, that this is about.
    asked: Option<(Arc<Plan>, Traffic)>,
}

impl Spread {
    pub fn makespans(&self) -> Vec<Option<u32>> {
        self.makespans
            .lock()
            .map(|makespans| makespans.clone())
            .unwrap_or_default()
    }
}

pub fn plugin(app: &mut App) {
    app.init_resource::<StallCosts>()
        .init_resource::<Spread>()
        .add_systems(Update, (price_stalls, try_seeds).in_set(Work::Follow));
}

fn makespan(undisturbed: &Run, traffic: &Traffic, control: &Control) -> Option<u32> {
    undisturbed.through(traffic, control).ok()?.makespan()
}

fn price_stalls(latest: Res<LatestPlan>, waker: Res<Waker>, mut costs: ResMut<StallCosts>) {
    let plan = latest.planned.runs[0].moves();
    if !costs
        .plan
        .as_ref()
        .is_some_and(|known| Arc::ptr_eq(known, plan))
    {
        let traffic = latest.planned.scene.traffic.clone();
        let undisturbed = latest
            .undisturbed
            .first()
            .filter(|_| !traffic.stalls.is_empty() && latest.refusal.is_none())
            .cloned();
        let job = undisturbed.map(|undisturbed| {
            Job::start(&waker, "the pricing of stalls", move |control| {
                Ok(without_each(&undisturbed, &traffic, control))
            })
        });
        *costs = StallCosts {
            without: Vec::new(),
            job,
            plan: Some(plan.clone()),
        };
    }
    if let Some(Ok(without)) = job::finished(&mut costs.job) {
        costs.without = without;
    }
}

fn without_each(undisturbed: &Run, traffic: &Traffic, control: &Control) -> Vec<Option<u32>> {
    let without = |index: usize| {
        let mut traffic = traffic.clone();
        traffic.stalls.remove(index);
        makespan(undisturbed, &traffic, control)
    };
    (0..traffic.stalls.len().min(PRICED_STALLS))
        .map(without)
        .collect()
}

fn try_seeds(
    latest: Res<LatestPlan>,
    page: Res<State<Page>>,
    waker: Res<Waker>,
    mut spread: ResMut<Spread>,
) {
    job::finished(&mut spread.job);
    let traffic = Traffic {
        seed: 0,
        ..latest.planned.scene.traffic.clone()
    };
    let Some(undisturbed) = latest.undisturbed.first().filter(|undisturbed| {
        undisturbed.depends_on_the_seed(&traffic) && latest.refusal.is_none()
    }) else {
        *spread = Spread::default();
        return;
    };
    if spread
        .asked
        .as_ref()
        .is_some_and(|(plan, known)| Arc::ptr_eq(plan, undisturbed.moves()) && *known == traffic)
    {
        return;
    }
    *spread = Spread::default();
    if *page != Page::Charts {
        return;
    }
    spread.asked = Some((undisturbed.moves().clone(), traffic.clone()));
    let undisturbed = undisturbed.clone();
    let found = spread.makespans.clone();
    spread.job = Some(Job::start(
        &waker,
        "the run over many seeds",
        move |control| {
            for seed in (0..SEEDS).take_while(|_| !control.is_cancelled()) {
                let makespan = makespan(
                    &undisturbed,
                    &Traffic {
                        seed,
                        ..traffic.clone()
                    },
                    control,
                );
                found.lock().map_err(Problem::new)?.push(makespan);
            }
            Ok(())
        },
    ));
}
