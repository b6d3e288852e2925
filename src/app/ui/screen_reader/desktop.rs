//! Through AccessKit, for the main window. bevy_egui's own support passes no request on, and builds the tree even if nobody reads it.

use std::{thread, time::Duration};

use bevy::a11y::{AccessibilityRequested, ActionRequest, ManageAccessibilityUpdates};
use bevy::winit::accessibility::{ACCESS_KIT_ADAPTERS, WinitActionRequestHandlers};
use bevy::{ecs::system::NonSendMarker, prelude::*, window::PrimaryWindow};
use bevy_egui::{EguiFullOutput, EguiInput, PrimaryEguiContext};

use crate::app::ui::job::Waker;

/// How often a sleeping window is checked for a screen reader that has come, or has asked for something.
const POLL_INTERVAL: Duration = Duration::from_millis(200);

pub fn plugin(app: &mut App) {
    // Bevy would replace the tree with that of its own entities, which is empty.
    app.world_mut()
        .resource_mut::<ManageAccessibilityUpdates>()
        .set(false);
    let wake = |waker: Res<Waker>| waker.request_repaint();
    app.add_systems(
        Last,
        (start_polling, wake.run_if(on_message::<ActionRequest>)),
    );
}

/// Bevy only queues what a screen reader asks, and does not wake the window for it.
fn start_polling(
    window: Single<Entity, With<PrimaryWindow>>,
    handlers: Res<WinitActionRequestHandlers>,
    is_read: Res<AccessibilityRequested>,
    waker: Res<Waker>,
    mut has_started: Local<bool>,
) {
    let Some(requests) = handlers.get(&*window).filter(|_| !*has_started).cloned() else {
        return;
    };
    *has_started = true;
    let (is_read, waker) = (is_read.clone(), waker.clone());
    thread::spawn(move || {
        let mut was_read = false;
        while let Ok(has_requests) = requests.lock().map(|requests| !requests.is_empty()) {
            if std::mem::replace(&mut was_read, is_read.get()) != was_read || has_requests {
                waker.request_repaint();
            }
            thread::sleep(POLL_INTERVAL);
        }
    });
}

pub fn take_requests(
    mut requests: MessageReader<ActionRequest>,
    mut input: Single<&mut EguiInput, With<PrimaryEguiContext>>,
    is_read: Res<AccessibilityRequested>,
    context: Res<Waker>,
) {
    if is_read.get() {
        context.enable_accesskit();
    }
    let events = requests
        .read()
        .map(|request| egui::Event::AccessKitActionRequest(request.0.clone()));
    input.events.extend(events);
}

pub fn publish(
    output: Single<&EguiFullOutput, With<PrimaryEguiContext>>,
    window: Single<(Entity, &Window), With<PrimaryWindow>>,
    _on_the_main_thread: NonSendMarker,
) {
    let Some(update) = output
        .0
        .as_ref()
        .and_then(|output| output.platform_output.accesskit_update.as_ref())
    else {
        return;
    };
    let (entity, window) = *window;
    let named = || {
        let mut update = update.clone();
        let root = update.tree.as_ref().map(|tree| tree.root);
        for (_, node) in update.nodes.iter_mut().filter(|(id, _)| Some(*id) == root) {
            node.set_label(window.title.as_str());
        }
        update
    };
    ACCESS_KIT_ADAPTERS.with_borrow_mut(|adapters| {
        adapters
            .get_mut(&entity)
            .map(|adapter| adapter.update_if_active(named))
    });
}
