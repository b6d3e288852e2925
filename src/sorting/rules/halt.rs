//! Noticing that a run will never sort.

use super::{driver::RuleDriver, limits, misplaced::out_of_place};
use crate::sorting::model::{Board, Finish};
use crate::sorting::traffic::{BoardTraffic, Hindrance, Simulation, Situation, VehicleState};
use crate::support::words::{counted, grouped};
use serde::{Deserialize, Serialize};

/// Why a run was ended unsorted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum HaltCause {
    Still,
    /// With the ticks of one round.
    Cycle(u32),
    Limit,
}

impl HaltCause {
    /// The cause's name in a table.
    pub fn name(self) -> &'static str {
        match self {
            Self::Still => "stands_still",
            Self::Cycle(_) => "cycle",
            Self::Limit => "limit",
        }
    }
}

/// Why a run has ended unsorted, in words.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Halt {
    pub reason: String,
    /// The vehicles that move in a cycle, or else the vehicles that are out of place.
    pub vehicles: Vec<usize>,
}

/// Watches one run tick by tick. It calls a standstill or a cycle only when no luck and no traffic can end it.
pub struct Lookout<'a> {
    driver: &'a RuleDriver,
    traffic: &'a BoardTraffic,
    /// Undisturbed ticks that the run may still take.
    allowance: f64,
    /// The most that can be recorded.
    last_tick: u32,
    /// Whether a repeat is a cycle. To see that luck has no say in a tick costs as much as the tick, so a run with luck or
    /// traffic is only tested for it once it has repeated itself.
    is_strict: bool,
    /// For Brent's method: an earlier tick, and the states then. If strict, every tick since has been inevitable.
    landmark_tick: Option<u32>,
    landmark: Vec<VehicleState>,
    /// The landmark moves on after this many ticks.
    stride: u32,
    /// For each vehicle, the tick after its last move.
    still_since: Vec<u32>,
}

/// The first landmark lasts long enough for the short cycles that most rules fall into.
const FIRST_STRIDE: u32 = 4;

impl<'a> Lookout<'a> {
    pub fn new(driver: &'a RuleDriver, board: &Board, traffic: &'a BoardTraffic) -> Self {
        let vehicles = board.vehicles().len() as u64;
        let periods = board.vehicles().iter().map(|vehicle| vehicle.period);
        let extent = u64::from(board.columns()) + vehicles;
        let ticks = limits::BASE_TICKS + limits::TICKS_PER_COLUMN_OR_VEHICLE * extent;
        let recordable = crate::support::limits::VEHICLE_TICKS / vehicles.max(1);
        Self {
            driver,
            traffic,
            allowance: ticks as f64 * f64::from(periods.max().unwrap_or(1)),
            last_tick: recordable.min(crate::support::limits::SIMULATED_TICKS.into()) as u32,
            is_strict: traffic.is_undisturbed() && !driver.uses_chance(),
            landmark_tick: None,
            landmark: Vec::new(),
            stride: FIRST_STRIDE,
            still_since: vec![0; vehicles as usize],
        }
    }

    /// Looks at an unsorted tick whose intents are in place.
    pub fn watch(&mut self, simulation: &Simulation<'_>) -> Option<HaltCause> {
        let situation = simulation.situation();
        if simulation.intents().is_empty() && self.is_frozen(&situation) {
            return Some(HaltCause::Still);
        }
        if let Some(stop) = self.repetition(&situation) {
            return Some(stop);
        }
        if self.allowance <= 0.0 || situation.tick >= self.last_tick {
            return Some(HaltCause::Limit);
        }
        self.allowance -= self.undisturbed_share(&situation);
        for intent in simulation.intents() {
            let vehicle = intent.vehicle as usize;
            if intent.to != situation.states[vehicle].cell {
                self.still_since[vehicle] = situation.tick + 1;
            }
        }
        None
    }

    /// Whether nobody would do anything, even if rested, free and lucky.
    fn is_frozen(&self, situation: &Situation<'_>) -> bool {
        (0..situation.states.len())
            .all(|vehicle| self.driver.certain_wish(situation, vehicle) == Some(None))
    }

    /// Whether this tick would go the same way at any later time.
    fn is_inevitable(&self, situation: &Situation<'_>) -> bool {
        let hesitates = self.traffic.hesitates();
        let is_bound = |vehicle: usize| match self.driver.certain_wish(situation, vehicle) {
            Some(Some(wish)) => !hesitates || wish.to == situation.states[vehicle].cell,
            Some(None) => true,
            None => false,
        };
        let is_random = hesitates || self.driver.uses_chance();
        situation.tick >= self.traffic.stalls_end()
            && (!is_random || (0..situation.states.len()).all(is_bound))
    }

    fn repetition(&mut self, situation: &Situation<'_>) -> Option<HaltCause> {
        let tick = situation.tick;
        let timeless = situation.states.iter().map(|&state| VehicleState {
            rest: state.rest.counted_from(tick),
            ..state
        });
        if let Some(since) = self.landmark_tick
            && timeless.clone().eq(self.landmark.iter().copied())
        {
            if self.is_strict {
                return Some(match self.movers().next() {
                    Some(_) => HaltCause::Cycle(tick - since),
                    None => HaltCause::Still,
                });
            }
            self.is_strict = true;
            self.landmark_tick = None;
        }
        if self.is_strict && !self.is_inevitable(situation) {
            self.landmark_tick = None;
            return None;
        }
        match self.landmark_tick {
            Some(since) if tick - since < self.stride => return None,
            Some(_) => self.stride *= 2,
            None => self.stride = FIRST_STRIDE,
        }
        self.landmark_tick = Some(tick);
        self.landmark.clear();
        self.landmark.extend(timeless);
        None
    }

    /// The vehicles that have moved since the landmark.
    fn movers(&self) -> impl Iterator<Item = usize> {
        let since = self.landmark_tick.unwrap_or(0);
        (0..self.still_since.len()).filter(move |&vehicle| self.still_since[vehicle] > since)
    }

    /// How much of this tick counts against the rule: none during a stall, and less the more vehicles hesitate.
    fn undisturbed_share(&self, situation: &Situation<'_>) -> f64 {
        if self.traffic.is_undisturbed() {
            return 1.0;
        }
        if situation.hindrances.contains(&Hindrance::Stalled) {
            return 0.0;
        }
        let hindrances = situation.hindrances.iter();
        let free = hindrances.filter(|&&hindrance| hindrance == Hindrance::None);
        free.count() as f64 / situation.hindrances.len() as f64
    }

    /// Describes the `stop` that [`Self::watch`] has just called.
    pub fn halt(&self, stop: HaltCause, situation: &Situation<'_>, finish: Finish) -> Halt {
        let vehicles: Vec<usize> = match stop {
            HaltCause::Cycle(_) => self.movers().collect(),
            HaltCause::Still | HaltCause::Limit => out_of_place(situation, finish),
        };
        let concerned = counted(vehicles.len() as u64, "vehicle");
        let reason = match stop {
            HaltCause::Still => {
                let since = grouped(self.still_since.iter().copied().max().unwrap_or(0));
                format!("the run stands still from tick {since}, with {concerned} out of place")
            }
            HaltCause::Cycle(ticks) => {
                let round = counted(ticks, "tick");
                format!("the run goes round in a cycle of {round}, with {concerned} moving")
            }
            HaltCause::Limit => {
                let limit = grouped(situation.tick);
                format!(
                    "the run reached the limit on ticks at {limit}, with {concerned} out of place"
                )
            }
        };
        Halt { reason, vehicles }
    }
}
