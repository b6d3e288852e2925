//! The simulation as an ECS. It needs no window.
//!
//! At rest, every vehicle has its position at a whole tick and a checked intent for the next. A tick
//! carries the intents out and finds new ones. Poses lie between the two, and views draw the poses.
//!
//! It may use `support`, `sorting` and `scene`.

mod clock;
mod drivers;
mod movement;
mod phases;
mod player;
mod poses;
mod roadway;
mod scheduler;
#[cfg(test)]
mod tests;
mod vehicle;

use bevy::prelude::*;
pub use clock::{Clock, SPEEDS, Transport};
pub use player::{Attempted, Judged};
pub use poses::Snapshots;
pub use roadway::Loaded;

use self::{
    roadway::{Conflicted, PhaseChosen, TickReached},
    scheduler::{Advance, Decide},
};

#[derive(SystemSet, Clone, Debug, PartialEq, Eq, Hash)]
pub struct SimSystems;

/// Runs whatever show is [`Loaded`].
pub fn plugin(app: &mut App) {
    let advance = (movement::commit, movement::relabel);
    let decide = (
        drivers::apply_traffic,
        drivers::choose_intents,
        movement::check,
        phases::choose,
    );
    let load = (roadway::spawn, clock::fit).run_if(resource_exists_and_changed::<Loaded>);
    let frame = (
        load,
        clock::obey,
        clock::advance,
        scheduler::catch_up,
        player::judge,
        poses::interpolate,
        poses::hand_to_views,
    );
    app.init_resource::<Clock>()
        .init_resource::<Snapshots>()
        .init_resource::<Time<Real>>()
        .add_message::<Transport>()
        .add_message::<TickReached>()
        .add_message::<PhaseChosen>()
        .add_message::<Conflicted>()
        .add_message::<Attempted>()
        .add_message::<Judged>()
        .add_systems(Advance, advance.chain())
        .add_systems(Decide, decide.chain())
        .add_systems(Update, frame.chain().in_set(SimSystems));
}
