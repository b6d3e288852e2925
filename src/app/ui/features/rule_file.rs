//! The scene's local rule, which is read again whenever its file is saved.

use std::{path::PathBuf, sync::Arc};

use bevy::prelude::*;

use super::document::{Arrived, Editor};
use super::notices::Notices;
use crate::app::ui::job::Waker;
use crate::app::ui::watch::Watch;
use crate::sorting::rules::Rule;

/// The scene's local rule, as its file last had it in a form that loads.
#[derive(Resource, Default)]
pub struct OpenRule {
    name: Option<(String, PathBuf)>,
    pub rule: Option<Arc<Rule>>,
    watch: Watch,
}

pub fn open_rule(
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
