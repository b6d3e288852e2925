//! Which phase each run is in, from what its vehicles are about to do.

use bevy::prelude::*;

use super::{
    roadway::{PhaseChosen, Roadway},
    vehicle::{Color, Intent, Memory, Position, VehicleId},
};
use crate::sorting::planner::Phase;
use crate::sorting::traffic;

pub fn choose(
    mut roadways: Query<&mut Roadway>,
    mut vehicles: Query<(&VehicleId, &Color, &Position, &Memory, &mut Intent)>,
    mut phases: MessageWriter<PhaseChosen>,
) {
    for mut roadway in roadways.iter_mut().filter(|roadway| roadway.is_due) {
        let index = roadway.index;
        let run = &roadway.run;
        let is_over = roadway.is_blocked || roadway.tick >= run.ticks();
        let own = vehicles.iter().filter(|(id, ..)| id.run == index);
        let placed = own.map(|(_, color, position, ..)| (color.0, position.0));
        let phase = if !is_over {
            traffic::choose_phase(
                &*run.record.driver,
                roadway.phase,
                &roadway.situation(),
                &roadway.intents,
            )
        } else if !roadway.is_blocked
            && run
                .solution
                .finish
                .is_reached(run.board().columns(), placed)
        {
            Phase::Sorted
        } else {
            Phase::Stopped
        };
        if is_over {
            for (_, _, position, memory, mut intent) in
                vehicles.iter_mut().filter(|(id, ..)| id.run == index)
            {
                *intent = Intent::to_stay(position, memory);
            }
        }
        roadway.phase = Some(phase);
        phases.write(PhaseChosen { run: index, phase });
    }
}
