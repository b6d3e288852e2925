//! Ticks on a plain list of vehicles.

use super::{Delays, Driver, Hold, Intent, Situation, State, tick};
use crate::model::{Board, Cell, Conflict, Finish, Referee, SortWatch};

/// A run in progress. Each tick is [`Self::intend`], then [`Self::advance`].
#[derive(Debug)]
pub struct Simulation<'a> {
    board: &'a Board,
    driver: &'a dyn Driver,
    delays: &'a Delays,
    tick: u32,
    states: Vec<State>,
    referee: Referee,
    watch: SortWatch,
    holds: Vec<Hold>,
    random_words: Vec<u32>,
    intents: Vec<Intent>,
}

impl<'a> Simulation<'a> {
    pub fn new(
        board: &'a Board,
        finish: Finish,
        driver: &'a dyn Driver,
        delays: &'a Delays,
    ) -> Self {
        let states = board
            .vehicles()
            .iter()
            .map(|vehicle| State::fresh(vehicle.cell))
            .collect();
        Self::resume(board, finish, driver, delays, 0, states)
    }

    /// Goes on from the `states` of `tick`.
    pub fn resume(
        board: &'a Board,
        finish: Finish,
        driver: &'a dyn Driver,
        delays: &'a Delays,
        tick: u32,
        states: Vec<State>,
    ) -> Self {
        Self {
            board,
            driver,
            delays,
            tick,
            referee: Referee::new(board.size(), states.iter().map(|state| state.cell)),
            watch: SortWatch::new(board, finish),
            holds: vec![Hold::Free; states.len()],
            random_words: Vec::new(),
            intents: Vec::new(),
            states,
        }
    }

    pub fn tick(&self) -> u32 {
        self.tick
    }

    pub fn states(&self) -> &[State] {
        &self.states
    }

    pub fn intents(&self) -> &[Intent] {
        &self.intents
    }

    pub fn is_sorted(&mut self) -> bool {
        self.watch
            .is_sorted(self.board, |vehicle| self.states[vehicle].cell)
    }

    pub fn situation(&self) -> Situation<'_> {
        Situation {
            tick: self.tick,
            board: self.board,
            states: &self.states,
            holds: &self.holds,
            referee: &self.referee,
        }
    }

    /// Asks the driver what everyone wants in this tick, and the referee whether they may.
    pub fn intend(&mut self) -> Result<(), Conflict> {
        self.delays
            .hold(self.tick, &mut self.holds, &mut self.random_words);
        let mut intents = std::mem::take(&mut self.intents);
        intents.clear();
        self.driver.intend(&self.situation(), &mut intents);
        self.intents = intents;
        tick::check(&mut self.referee, self.tick, &self.states, &self.intents)
    }

    /// Carries out the intents that the referee has allowed.
    pub fn advance(&mut self) {
        self.advance_noting(|_, _, _| {});
    }

    /// Like [`Self::advance`], and tells `note` of each vehicle, its cell and its target.
    pub fn advance_noting(&mut self, mut note: impl FnMut(usize, Cell, Cell)) {
        for intent in self.intents.drain(..) {
            let state = &mut self.states[intent.vehicle as usize];
            note(intent.vehicle as usize, state.cell, intent.to);
            tick::commit(&mut self.referee, self.board, self.tick, state, intent);
        }
        self.tick += 1;
    }
}
