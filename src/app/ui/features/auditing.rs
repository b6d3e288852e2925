//! Audits the open rule in the background.

use std::sync::Arc;

use bevy::prelude::*;

use super::{notices::Notices, rule_file::OpenRule};
use crate::app::ui::action::{AuditAction, UiAction};
use crate::app::ui::job;
use crate::app::ui::job::{Job, Waker};
use crate::app::ui::modes::Work;
use crate::app::ui::requests::{Reply, Request};
use crate::sorting::audit::Report;
use crate::sorting::rules::Rule;

#[derive(Resource, Default)]
pub struct RuleAudit {
    /// With the widest start that it tried.
    pub report: Option<(Report, u32)>,
    /// The rule that the report or the job is about.
    rule: Option<Arc<Rule>>,
    job: Option<Job>,
}

impl RuleAudit {
    /// How far a running audit has come.
    pub fn share(&self) -> Option<f32> {
        self.job.as_ref().map(|job| job.control.share())
    }
}

pub fn plugin(app: &mut App) {
    app.init_resource::<RuleAudit>()
        .add_systems(Update, run_audits.in_set(Work::Follow));
}

fn run_audits(
    mut actions: MessageReader<UiAction>,
    open: Res<OpenRule>,
    waker: Res<Waker>,
    mut rule_audit: ResMut<RuleAudit>,
    mut notices: ResMut<Notices>,
) {
    if rule_audit.rule.is_some() && rule_audit.rule != open.rule {
        *rule_audit = RuleAudit::default();
    }
    for action in actions.read() {
        let &UiAction::Audit(action) = action else {
            continue;
        };
        *rule_audit = RuleAudit::default();
        if let (AuditAction::Start(columns), Some(rule)) = (action, open.rule.clone()) {
            rule_audit.rule = Some(rule.clone());
            rule_audit.job = Some(Job::request(&waker, Request::Audit(rule, columns)));
        }
    }
    let result = job::finished(&mut rule_audit.job);
    if let Some(Reply::Audited(report, columns)) = result.and_then(|result| notices.check(result)) {
        rule_audit.report = Some((*report, columns));
    }
}
