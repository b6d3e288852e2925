//! What-ifs on the traffic, worked out in the background: each stall's own cost, and the makespan over many seeds.

use std::sync::{Arc, Mutex};

use bevy::prelude::*;

use super::planning::Planned;
use crate::{
    planner::{Control, Plan},
    problem::Problem,
    show::{Method, Run},
    traffic::Traffic,
    ui::{
        job::{self, Job, Waker},
        modes::{Page, Work},
    },
};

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

/// Whether another seed can give another run.
pub fn depends_on_the_seed(run: &Run, traffic: &Traffic) -> bool {
    traffic.hesitation > 0.0 || matches!(&run.method, Method::Rule(rule) if rule.uses_chance())
}

pub fn plugin(app: &mut App) {
    app.init_resource::<StallCosts>()
        .init_resource::<Spread>()
        .add_systems(Update, (price_stalls, try_seeds).in_set(Work::Follow));
}

fn makespan(calm: &Run, traffic: &Traffic, control: &Control) -> Option<u32> {
    calm.through(traffic, control).ok()?.makespan()
}

fn price_stalls(planned: Res<Planned>, waker: Res<Waker>, mut costs: ResMut<StallCosts>) {
    let plan = &planned.show.runs[0].plan;
    if !costs
        .plan
        .as_ref()
        .is_some_and(|known| Arc::ptr_eq(known, plan))
    {
        let traffic = planned.show.scene.traffic.clone();
        let calm = planned
            .calm
            .first()
            .filter(|_| !traffic.stalls.is_empty() && planned.refusal.is_none())
            .cloned();
        let job = calm.map(|calm| {
            Job::start(&waker, "the pricing of stalls", move |control| {
                Ok(without_each(&calm, &traffic, control))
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

fn without_each(calm: &Run, traffic: &Traffic, control: &Control) -> Vec<Option<u32>> {
    let without = |index: usize| {
        let mut traffic = traffic.clone();
        traffic.stalls.remove(index);
        makespan(calm, &traffic, control)
    };
    (0..traffic.stalls.len().min(PRICED_STALLS))
        .map(without)
        .collect()
}

fn try_seeds(
    planned: Res<Planned>,
    page: Res<State<Page>>,
    waker: Res<Waker>,
    mut spread: ResMut<Spread>,
) {
    job::finished(&mut spread.job);
    let traffic = Traffic {
        seed: 0,
        ..planned.show.scene.traffic.clone()
    };
    let Some(calm) = planned
        .calm
        .first()
        .filter(|calm| depends_on_the_seed(calm, &traffic) && planned.refusal.is_none())
    else {
        *spread = Spread::default();
        return;
    };
    if spread
        .asked
        .as_ref()
        .is_some_and(|(plan, known)| Arc::ptr_eq(plan, &calm.plan) && *known == traffic)
    {
        return;
    }
    *spread = Spread::default();
    if *page != Page::Charts {
        return;
    }
    spread.asked = Some((calm.plan.clone(), traffic.clone()));
    let calm = calm.clone();
    let found = spread.makespans.clone();
    spread.job = Some(Job::start(
        &waker,
        "the run over many seeds",
        move |control| {
            for seed in (0..SEEDS).take_while(|_| !control.is_cancelled()) {
                let makespan = makespan(
                    &calm,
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
