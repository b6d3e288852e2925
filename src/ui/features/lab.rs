//! Audits the open rule in the background.

use std::sync::Arc;

use bevy::prelude::*;

use super::{notices::Notices, planning::OpenRule};
use crate::{
    audit::{self, Progress, Report},
    rules::Rule,
    ui::{
        action::{Action, LabAction},
        job::{self, Job, Waker},
        modes::Work,
    },
};

#[derive(Resource, Default)]
pub struct Lab {
    /// With the widest start that it tried.
    pub report: Option<(Report, u32)>,
    /// The rule that the report or the job is about.
    rule: Option<Arc<Rule>>,
    job: Option<Job<(Report, u32)>>,
    progress: Arc<Progress>,
}

impl Lab {
    /// How far a running audit has come.
    pub fn share(&self) -> Option<f32> {
        self.job.as_ref().map(|_| self.progress.share())
    }

    fn clear(&mut self) {
        self.progress.cancel();
        *self = Self::default();
    }
}

pub fn plugin(app: &mut App) {
    app.init_resource::<Lab>()
        .add_systems(Update, run_audits.in_set(Work::Follow));
}

fn run_audits(
    mut actions: MessageReader<Action>,
    open: Res<OpenRule>,
    waker: Res<Waker>,
    mut lab: ResMut<Lab>,
    mut notices: ResMut<Notices>,
) {
    if lab.rule.is_some() && lab.rule != open.rule {
        lab.clear();
    }
    for action in actions.read() {
        let &Action::Lab(action) = action else {
            continue;
        };
        lab.clear();
        if let (LabAction::Audit(columns), Some(rule)) = (action, open.rule.clone()) {
            let progress = lab.progress.clone();
            lab.rule = Some(rule.clone());
            lab.job = Some(Job::start(&waker, "the audit", move |_| {
                Ok((audit::exhaustive(&rule, columns, &progress)?, columns))
            }));
        }
    }
    if let Some(result) = job::finished(&mut lab.job) {
        lab.report = notices.check(result);
    }
}
