//! What a panel may do: read the world, and ask for actions.

use std::ops::Range;

use bevy::prelude::*;

use crate::app::ui::action::UiAction;
use crate::app::ui::features::{memory::Remembered, presenting::Presenter, selection::Selection};
use crate::app::ui::modes::Screen;
use crate::render::drawing::Palette;
use crate::scene::file::Theme;
use crate::scene::planned::{PlannedScene, Snapshot, Terms};
use crate::sim::{Fleet, Loaded, Roadway, Snapshots, TableRow, TableRowItem};

pub struct PanelContext<'w> {
    world: &'w World,
    pub actions: Vec<UiAction>,
}

impl<'w> PanelContext<'w> {
    pub fn new(world: &'w World) -> Self {
        Self {
            world,
            actions: Vec::new(),
        }
    }

    pub fn get<R: Resource>(&self) -> &'w R {
        self.world.resource()
    }

    pub fn find<R: Resource>(&self) -> Option<&'w R> {
        self.world.get_resource()
    }

    pub fn mode<S: States + Copy>(&self) -> S {
        *self.get::<State<S>>().get()
    }

    pub fn send(&mut self, action: impl Into<UiAction>) {
        self.actions.push(action.into());
    }

    /// The planned scene that is on the road.
    pub fn planned(&self) -> &'w PlannedScene {
        &self.get::<Loaded>().0
    }

    /// The table's rows for the first run's vehicles with these indices.
    pub fn table_rows(
        &self,
        vehicles: Range<usize>,
        mut show: impl FnMut(TableRowItem<'_, '_>),
    ) -> Option<()> {
        let mut roadways = self.world.try_query::<(&Roadway, &Fleet)>()?;
        let (_, fleet) = roadways
            .iter(self.world)
            .find(|(roadway, _)| roadway.index == 0)?;
        let mut rows = self.world.try_query::<TableRow>()?;
        rows.iter_many(self.world, fleet.entities().get(vehicles)?)
            .for_each(&mut show);
        Some(())
    }

    /// The vehicles on the road, for each run.
    pub fn snapshots(&self) -> &'w [Snapshot] {
        &self.get::<Snapshots>().0
    }

    pub fn selected(&self) -> Option<usize> {
        self.get::<Selection>().vehicle(self.planned())
    }

    /// Whether the panels use the paper's symbols, and not plain words.
    pub fn shows_symbols(&self) -> bool {
        self.get::<Remembered>().shows_symbols
    }

    pub fn terms(&self) -> Terms {
        Terms::new(self.planned(), self.shows_symbols())
    }

    /// A vehicle of the scene on the road, in the panels' terms.
    pub fn car(&self, vehicle: usize) -> String {
        self.terms().car(self.planned(), vehicle)
    }

    pub fn theme(&self) -> Theme {
        let presenter: &Presenter = self.get();
        let talk = presenter.presentation.as_ref().filter(|presentation| {
            presentation.is_talk && self.mode::<Screen>() == Screen::Presenter
        });
        talk.map_or(self.planned().scene.view.theme, |talk| talk.theme)
    }

    pub fn palette(&self) -> &'static Palette {
        Palette::of(self.theme())
    }
}
