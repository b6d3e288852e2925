//! Lists the real window's controls and words by name, so that tests need not know where they stand.

use std::path::PathBuf;

use bevy::prelude::*;

use crate::support::files;

/// The file that `LANESORT_CONTROLS` names, which gets a line for each: x, y and name, between tabs.
#[derive(Resource)]
pub struct ControlList {
    path: PathBuf,
    written: String,
}

impl ControlList {
    pub fn from_environment() -> Option<Self> {
        std::env::var_os("LANESORT_CONTROLS").map(|path| Self::at(path.into()))
    }

    pub fn at(path: PathBuf) -> Self {
        Self {
            path,
            written: String::new(),
        }
    }

    pub fn update(&mut self, outputs: &[(bevy::prelude::Entity, egui::FullOutput)]) {
        let list: String = outputs
            .iter()
            .map(|(_, output)| Self::lines(output))
            .collect();
        if list != self.written && files::write_whole(&self.path, list.as_bytes()).is_ok() {
            self.written = list;
        }
    }

    fn lines(output: &egui::FullOutput) -> String {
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
