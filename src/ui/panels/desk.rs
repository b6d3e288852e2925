//! What a panel may do: read the world, and ask for actions.

use bevy::prelude::*;

use crate::{
    drawing::Palette,
    scene::Theme,
    show::{Show, Snapshot},
    sim::{Loaded, Snapshots},
    ui::{
        action::Action,
        features::{presenting::Presenter, selection::Selection},
        modes::Screen,
    },
};

pub struct Desk<'w> {
    world: &'w World,
    pub actions: Vec<Action>,
}

impl<'w> Desk<'w> {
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

    pub fn send(&mut self, action: impl Into<Action>) {
        self.actions.push(action.into());
    }

    /// The show that is on the road.
    pub fn show(&self) -> &'w Show {
        &self.get::<Loaded>().0
    }

    /// Its vehicles, for each run.
    pub fn snapshots(&self) -> &'w [Snapshot] {
        &self.get::<Snapshots>().0
    }

    pub fn selected(&self) -> Option<usize> {
        self.get::<Selection>().vehicle(self.show())
    }

    pub fn theme(&self) -> Theme {
        let presenter: &Presenter = self.get();
        let talk = presenter
            .programme
            .as_ref()
            .filter(|programme| programme.is_talk && self.mode::<Screen>() == Screen::Presenter);
        talk.map_or(self.show().scene.view.theme, |talk| talk.theme)
    }

    pub fn palette(&self) -> &'static Palette {
        Palette::of(self.theme())
    }
}
