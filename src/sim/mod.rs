//! The simulation as an ECS. It needs no window.
//!
//! At rest, every vehicle has its position at a whole tick and a checked intent for the next. A tick carries the intents
//! out, chooses the next phase, and lets that phase's system write new intents. Views draw the poses between the two.
//!
//! It may use `support`, `sorting` and `scene`.

mod clock;
mod drivers;
mod f_values;
mod loading;
mod movement;
mod paper;
mod poses;
mod roadway;
mod scheduler;
#[cfg(test)]
mod tests;
mod tries;
mod vehicle;

use bevy::prelude::*;
pub use clock::{Clock, SPEEDS, Transport};
pub use f_values::{TableRow, TableRowItem};
pub use loading::Loaded;
pub use poses::Snapshots;
pub use roadway::{Fleet, Roadway};
pub use tries::{Attempted, Judged};

use self::scheduler::{Advance, Decide};
use crate::sorting::planner::Phase;

#[derive(SystemSet, Clone, Debug, PartialEq, Eq, Hash)]
pub struct SimSystems;

/// Runs whatever scene is [`Loaded`].
pub fn plugin(app: &mut App) {
    let advance = (movement::commit, movement::relabel);
    let choose_phase = (paper::choose_phase, drivers::recall_phase);
    let write_intents = (
        paper::split_rows.run_if(paper::is_in(Phase::RowSplit)),
        paper::sweep.run_if(paper::is_in(Phase::Sweep)),
        paper::return_to_the_bottom_row.run_if(paper::is_in(Phase::Return)),
        (drivers::apply_traffic, drivers::ask_driver).chain(),
        tries::obey_orders,
    );
    let decide = (
        choose_phase,
        write_intents,
        movement::check,
        movement::stop,
        f_values::count_down,
    );
    let load = (loading::load, clock::fit).run_if(resource_exists_and_changed::<Loaded>);
    let frame = (
        load,
        clock::obey,
        clock::advance,
        scheduler::catch_up,
        tries::attempt,
        poses::interpolate,
        poses::hand_to_views,
    );
    // A panel can only query components that are registered, and some scenes have no vehicle with f-values.
    app.world_mut().query::<TableRow>();
    app.init_resource::<Clock>()
        .init_resource::<Snapshots>()
        .init_resource::<Time<Real>>()
        .add_message::<Transport>()
        .add_message::<movement::Checked>()
        .add_message::<Attempted>()
        .add_message::<Judged>()
        .add_systems(Advance, advance.chain())
        .add_systems(Decide, decide.chain())
        .add_systems(Update, frame.chain().in_set(SimSystems));
}
