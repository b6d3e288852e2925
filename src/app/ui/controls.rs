//! Lists the real window's controls and words by name, so that tests need not know where they stand.

use std::path::PathBuf;

use bevy::prelude::*;
use egui::{Event, Pos2};

use crate::support::files;

/// The file that `LANESORT_CONTROLS` names, which gets a line for each: x, y and name, between tabs.
///
/// So that tests can wait for a state, there are also lines such as `Window: pointer`, at the pointer's place, and
/// `Inputs`, whose x counts the presses of keys and the presses and releases of buttons.
#[derive(Resource, Default)]
pub struct ControlList {
    path: PathBuf,
    /// The lines of the frame that is being drawn.
    lines: String,
    written: String,
    inputs: usize,
}

impl ControlList {
    pub fn from_environment() -> Option<Self> {
        std::env::var_os("LANESORT_CONTROLS").map(|path| Self::at(path.into()))
    }

    pub fn at(path: PathBuf) -> Self {
        Self { path, ..default() }
    }

    pub fn count_inputs(&mut self, input: &egui::RawInput) {
        for event in &input.events {
            let is_key = matches!(event, Event::Key { pressed: true, .. });
            self.inputs += usize::from(is_key || matches!(event, Event::PointerButton { .. }));
        }
    }

    /// Lists a frame of the `window` with this name.
    pub fn add(&mut self, window: &str, context: &egui::Context, output: &egui::FullOutput) {
        let (pointer, is_focused) =
            context.input(|input| (input.pointer.latest_pos(), input.focused));
        let is_at_rest = !context.has_requested_repaint();
        let states = [
            ("pointer", pointer.map(|at| at * output.pixels_per_point)),
            ("focused", is_focused.then_some(Pos2::ZERO)),
            ("typing", context.text_edit_focused().then_some(Pos2::ZERO)),
            ("at rest", is_at_rest.then_some(Pos2::ZERO)),
        ];
        for (state, place) in states {
            let line = |Pos2 { x, y }| format!("{x:.0}\t{y:.0}\t{window}: {state}\n");
            self.lines.extend(place.map(line));
        }
        self.lines += &Self::controls(output);
    }

    /// Writes the frames that have been listed since the last time, unless nothing has changed.
    pub fn write(&mut self) {
        let list = std::mem::take(&mut self.lines) + &format!("{}\t0\tInputs\n", self.inputs);
        if list != self.written && files::write_whole(&self.path, list.as_bytes()).is_ok() {
            self.written = list;
        }
    }

    fn controls(output: &egui::FullOutput) -> String {
        let nodes = output
            .platform_output
            .accesskit_update
            .iter()
            .flat_map(|update| &update.nodes);
        let lines = nodes.filter_map(|(_, node)| {
            let name = node.label().or(node.value())?.replace('\n', " ");
            let bounds = node.bounds()?;
            let middle =
                |from: f64, to: f64| from.midpoint(to) * f64::from(output.pixels_per_point);
            let (x, y) = (middle(bounds.x0, bounds.x1), middle(bounds.y0, bounds.y1));
            Some(format!("{x:.0}\t{y:.0}\t{name}\n"))
        });
        lines.collect()
    }
}
