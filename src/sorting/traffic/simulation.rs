//! Ticks on a plain list of vehicles.

use super::{BoardTraffic, Driver, DriverIntent, Hindrance, Situation, VehicleState, tick};
use crate::sorting::model::{Board, Cell, Conflict, Finish, Referee, SortWatch};

/// A run in progress. Each tick is [`Self::intend`], then [`Self::advance`].
#[derive(Debug)]
pub struct Simulation<'a> {
    board: &'a Board,
    driver: &'a dyn Driver,
    traffic: &'a BoardTraffic,
    tick: u32,
    states: Vec<VehicleState>,
    referee: Referee,
    watch: SortWatch,
    hindrances: Vec<Hindrance>,
    random_words: Vec<u32>,
    intents: Vec<DriverIntent>,
}

impl<'a> Simulation<'a> {
    pub fn new(
        board: &'a Board,
        finish: Finish,
        driver: &'a dyn Driver,
        traffic: &'a BoardTraffic,
    ) -> Self {
        let states = board
            .vehicles()
            .iter()
            .map(|vehicle| VehicleState::fresh(vehicle.cell))
            .collect();
        Self::resume(board, finish, driver, traffic, 0, states)
    }

    /// Goes on from the `states` of `tick`.
    pub fn resume(
        board: &'a Board,
        finish: Finish,
        driver: &'a dyn Driver,
        traffic: &'a BoardTraffic,
        tick: u32,
        states: Vec<VehicleState>,
    ) -> Self {
        Self {
            board,
            driver,
            traffic,
            tick,
            referee: Referee::new(board, states.iter().map(|state| state.cell)),
            watch: SortWatch::new(board, finish),
            hindrances: vec![Hindrance::None; states.len()],
            random_words: Vec::new(),
            intents: Vec::new(),
            states,
        }
    }

    pub fn tick(&self) -> u32 {
        self.tick
    }

    pub fn states(&self) -> &[VehicleState] {
        &self.states
    }

    pub fn intents(&self) -> &[DriverIntent] {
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
            hindrances: &self.hindrances,
            referee: &self.referee,
        }
    }

    /// Asks the driver what everyone wants in this tick, and the referee whether they may.
    pub fn intend(&mut self) -> Result<(), Conflict> {
        self.traffic
            .hinder(self.tick, &mut self.hindrances, &mut self.random_words);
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
            let vehicle = intent.vehicle as usize;
            let state = &mut self.states[vehicle];
            note(vehicle, state.cell, intent.to);
            self.referee.shift(state.cell, intent.to);
            state.go_to(intent.to, self.tick, self.board.vehicles()[vehicle].period);
            state.memory = intent.memory;
        }
        self.tick += 1;
    }
}
