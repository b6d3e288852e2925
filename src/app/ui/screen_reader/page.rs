//! Through real elements of the page, which `web/controls.js` keeps in step with the tree. They are also the stops of Tab.

use bevy::prelude::*;
use bevy_egui::{EguiFullOutput, EguiInput, PrimaryEguiContext};
use egui::accesskit::{Action, ActionRequest, Node, NodeId, Role, Toggled, TreeId};
use rustc_hash::FxHashMap;
use serde_json::{Value, json};

use crate::app::ui::job::Waker;
use crate::support::platform::host;

/// Each request is `focus`, `click` or `blur`, and a node's number.
pub fn take_requests(
    mut input: Single<&mut EguiInput, With<PrimaryEguiContext>>,
    context: Res<Waker>,
) {
    context.enable_accesskit();
    for request in host::take_requests() {
        let (action, number) = match request.split_once(' ') {
            Some(("focus", number)) => (Action::Focus, number),
            Some(("click", number)) => (Action::Click, number),
            _ => {
                context.memory_mut(egui::Memory::stop_text_input);
                continue;
            }
        };
        let request = |number| ActionRequest {
            action,
            target_tree: TreeId::ROOT,
            target_node: NodeId(number),
            data: None,
        };
        input.events.extend(
            number
                .parse()
                .map(request)
                .map(egui::Event::AccessKitActionRequest),
        );
    }
}

pub fn publish(
    output: Single<&EguiFullOutput, With<PrimaryEguiContext>>,
    context: Res<Waker>,
    mut shown: Local<String>,
) {
    let Some(update) = output
        .0
        .as_ref()
        .and_then(|output| output.platform_output.accesskit_update.as_ref())
    else {
        return;
    };
    let nodes: FxHashMap<NodeId, &Node> =
        update.nodes.iter().map(|(id, node)| (*id, node)).collect();
    // What lies under a dialog cannot be used.
    let dialog = update
        .nodes
        .iter()
        .find(|(_, node)| node.is_modal())
        .map(|(id, _)| *id);
    let mut unvisited = Vec::from_iter(dialog.or(update.tree.as_ref().map(|tree| tree.root)));
    let mut items = Vec::new();
    while let Some((id, node)) = unvisited.pop().and_then(|id| Some((id, *nodes.get(&id)?))) {
        items.extend(item(id, node, &nodes));
        unvisited.extend(node.children().iter().rev());
    }
    let has_popup = dialog.is_some() || egui::Popup::is_any_open(&context);
    let json = json!({"items": items, "focus": update.focus.0.to_string(), "hasPopup": has_popup, "hasDialog": dialog.is_some()})
        .to_string();
    if *shown != json {
        host::show_controls(&json);
        *shown = json;
    }
}

/// A control that can be used or a text, as `web/controls.js` takes it. A node's number is text, since JavaScript would round it.
fn item(id: NodeId, node: &Node, nodes: &FxHashMap<NodeId, &Node>) -> Option<Value> {
    let beside = node
        .labelled_by()
        .first()
        .and_then(|label| nodes.get(label)?.value());
    let (name, value) = match node.role() {
        Role::Label => (node.value()?, None),
        Role::TextRun => return None,
        _ => (
            node.label().or(beside).or(node.placeholder())?,
            node.value(),
        ),
    };
    (!name.is_empty() && !node.is_disabled()).then(|| {
        json!({
            "id": id.0.to_string(),
            "name": name,
            "detail": node.description().or(value),
            "isControl": node.supports_action(Action::Focus),
            "isField": node.supports_action(Action::Focus) && !matches!(node.role(), Role::Button | Role::CheckBox | Role::ComboBox),
            "isLive": node.live().is_some(),
            "isPressed": node.toggled().map(|toggled| toggled == Toggled::True),
        })
    })
}
