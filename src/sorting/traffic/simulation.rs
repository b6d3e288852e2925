//! A driver's run through traffic, on a plain list of vehicles.

use super::{BoardTraffic, Driver, DriverIntent, Hindrance, Situation, Stepper, VehicleState};
use crate::sorting::model::{Board, Cell, Conflict, Finish, SortWatch};

/// A run in progress. Each tick is [`Self::intend`], then [`Self::advance`].
#[derive(Debug)]
pub struct Simulation<'a> {
    stepper: Stepper<'a>,
    driver: &'a dyn Driver,
    traffic: &'a BoardTraffic,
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
        Self::resume(Stepper::new(board), finish, driver, traffic)
    }

    /// Goes on from the tick of the `stepper`.
    pub fn resume(
        stepper: Stepper<'a>,
        finish: Finish,
        driver: &'a dyn Driver,
        traffic: &'a BoardTraffic,
    ) -> Self {
        Self {
            driver,
            traffic,
            watch: SortWatch::new(stepper.board, finish),
            hindrances: vec![Hindrance::None; stepper.states.len()],
            random_words: Vec::new(),
            intents: Vec::new(),
            stepper,
        }
    }

    pub fn tick(&self) -> u32 {
        self.stepper.tick
    }

    pub fn states(&self) -> &[VehicleState] {
        &self.stepper.states
    }

    pub fn intents(&self) -> &[DriverIntent] {
        &self.intents
    }

    pub fn is_sorted(&mut self) -> bool {
        let Stepper { board, states, .. } = &self.stepper;
        self.watch.is_sorted(board, |vehicle| states[vehicle].cell)
    }

    pub fn situation(&self) -> Situation<'_> {
        Situation {
            tick: self.tick(),
            board: self.stepper.board,
            states: self.states(),
            hindrances: &self.hindrances,
            referee: &self.stepper.referee,
        }
    }

    /// Asks the driver what everyone wants in this tick, and the referee whether they may.
    pub fn intend(&mut self) -> Result<(), Conflict> {
        self.traffic
            .hinder(self.tick(), &mut self.hindrances, &mut self.random_words);
        let mut intents = std::mem::take(&mut self.intents);
        intents.clear();
        self.driver.intend(&self.situation(), &mut intents);
        self.intents = intents;
        self.stepper.check(&self.intents)
    }

    /// Carries out the intents that the referee has allowed.
    pub fn advance(&mut self) {
        self.advance_noting(|_, _, _| {});
    }

    /// Carries out the allowed intents, and tells `note` of each one's vehicle, cell and target.
    pub fn advance_noting(&mut self, note: impl FnMut(usize, Cell, Cell)) {
        self.stepper.advance(&self.intents, note);
        self.intents.clear();
    }
}
