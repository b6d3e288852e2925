//! Which phase each run is in, from what its vehicles are about to do.

use bevy::prelude::*;

use super::{
    roadway::{PhaseChosen, Roadway},
    vehicle::{Color, Intent, Mind, Position, Seat},
};
use crate::{planner::Phase, traffic};

pub fn choose(
    mut roadways: Query<&mut Roadway>,
    mut vehicles: Query<(&Seat, &Color, &Position, &Mind, &mut Intent)>,
    mut phases: MessageWriter<PhaseChosen>,
) {
    for mut roadway in roadways.iter_mut().filter(|roadway| roadway.is_due) {
        let index = roadway.index;
        let run = &roadway.run;
        let is_over = roadway.is_blocked || roadway.tick >= run.plan.ticks();
        let own = vehicles.iter().filter(|(seat, ..)| seat.run == index);
        let placed = own.map(|(_, color, position, ..)| (color.0, position.0));
        let phase = if !is_over {
            traffic::choose_phase(
                &*run.journey.driver,
                roadway.phase,
                &roadway.situation(),
                &roadway.intents,
            )
        } else if !roadway.is_blocked
            && run
                .solution
                .finish
                .is_reached(run.plan.start().columns(), placed)
        {
            Phase::Sorted
        } else {
            Phase::Stopped
        };
        if is_over {
            for (_, _, position, mind, mut intent) in
                vehicles.iter_mut().filter(|(seat, ..)| seat.run == index)
            {
                *intent = Intent::to_stay(position, mind);
            }
        }
        roadway.phase = Some(phase);
        phases.write(PhaseChosen { run: index, phase });
    }
}
