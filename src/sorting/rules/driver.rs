//! A local rule as a driver of the traffic.

use std::{cmp::Ordering, fmt, sync::Arc};

use super::{
    dice::{self, Dice, Luck},
    local::{Go, LocalRule, Priority},
    view::{Senses, View},
};
use crate::sorting::model::Move;
use crate::sorting::traffic::{Driver, DriverIntent, Hindrance, Situation};

pub struct RuleDriver {
    rule: Arc<dyn LocalRule>,
    senses: Senses,
    uses_chance: bool,
    seed: u64,
}

impl fmt::Debug for RuleDriver {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("RuleDriver")
            .field("senses", &self.senses)
            .field("seed", &self.seed)
            .finish_non_exhaustive()
    }
}

impl RuleDriver {
    /// The rule's sight must be within the limit.
    pub fn new(rule: Arc<dyn LocalRule>, seed: u64) -> Self {
        Self {
            senses: Senses {
                sight: rule.sight(),
                parity: rule.uses_parity(),
            },
            uses_chance: rule.uses_chance(),
            rule,
            seed,
        }
    }

    pub(super) fn uses_chance(&self) -> bool {
        self.uses_chance
    }

    pub(super) fn luck(&self, situation: &Situation<'_>) -> Luck {
        if self.uses_chance {
            Luck::draw(self.seed, situation.tick, situation.states.len())
        } else {
            Luck::default()
        }
    }

    pub(super) fn view<'a>(
        &self,
        situation: &Situation<'_>,
        vehicle: usize,
        dice: &'a Dice,
    ) -> View<'a> {
        View::of(situation, vehicle, self.senses, dice)
    }

    /// What the vehicle would do if nothing held it and nobody else claimed the cell; `None` if that changes nothing.
    fn wish(&self, situation: &Situation<'_>, vehicle: usize, dice: &Dice) -> Option<DriverIntent> {
        let view = self.view(situation, vehicle, dice);
        let action = self.rule.decide(&view);
        let state = situation.states[vehicle];
        let step = action.go.on_board(view.color(), view.row());
        let to = state.cell.after(step);
        let memory = action.memory.map_or(state.memory, u32::from);
        let has_effect = match action.go {
            Go::Wait => memory != state.memory,
            _ => situation.referee.is_empty(to),
        };
        has_effect.then(|| DriverIntent::new(vehicle, to, memory))
    }

    /// The vehicle's wish, if chance has no say in it.
    pub(super) fn certain_wish(
        &self,
        situation: &Situation<'_>,
        vehicle: usize,
    ) -> Option<Option<DriverIntent>> {
        if self.uses_chance {
            dice::regardless(|dice| self.wish(situation, vehicle, dice))
        } else {
            Some(self.wish(situation, vehicle, &Dice::absent()))
        }
    }

    /// Of two claims on one cell, the lesser wins.
    fn precedence(
        &self,
        situation: &Situation<'_>,
        one: &DriverIntent,
        other: &DriverIntent,
    ) -> Ordering {
        let is_favoured = |priority: &Priority, intent: &DriverIntent| {
            let vehicle = intent.vehicle as usize;
            let step = situation.states[vehicle].cell.move_to(intent.to);
            let color = situation.board.vehicles()[vehicle].color;
            priority.favours(color, step.unwrap_or(Move::Wait))
        };
        let priorities = self.rule.priority().iter().chain(&Priority::LAST_RESORT);
        priorities
            .map(|priority| is_favoured(priority, other).cmp(&is_favoured(priority, one)))
            .find(|order| order.is_ne())
            .unwrap_or(Ordering::Equal)
    }
}

impl Driver for RuleDriver {
    fn intend(&self, situation: &Situation<'_>, intents: &mut Vec<DriverIntent>) {
        let luck = self.luck(situation);
        for (vehicle, state) in situation.states.iter().enumerate() {
            if situation.hindrances[vehicle] != Hindrance::Stalled
                && let Some(wish) = self.wish(situation, vehicle, &luck.dice(vehicle))
                && (wish.to == state.cell || situation.may_move(vehicle))
            {
                intents.push(wish);
            }
        }
        intents.sort_unstable_by(|one, other| {
            let by_cell = one.to.cmp(&other.to);
            by_cell.then_with(|| self.precedence(situation, one, other))
        });
        intents.dedup_by_key(|intent| intent.to);
    }
}
