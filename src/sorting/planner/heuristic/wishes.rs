//! What each move is worth under the traffic rule.
//!
//! A move earns a score of its own, and a share of the best move that could then enter the cell it leaves. So an
//! urgent vehicle draws empty cells towards it, through the vehicles in its way.

use super::{
    calls::Calls,
    road::{Car, DOWN, EMPTY, LEFT, RIGHT, Road, SIGHT, UP, WALL},
    style::Style,
};
use crate::support::random::Rng;

/// The longest chain of moves that a worth looks along.
const CHAIN: usize = 5;
/// The columns from its target within which a vehicle slows down.
const BRAKING: f32 = 5.0;
/// The pace of a vehicle with no urgency, where the most urgent has 1.
const IDLE_PACE: f32 = 0.4;
/// The share of what lies further along a row that still counts one column nearer.
const FADING: f32 = 0.88;
/// The ticks of delay at which a jam costs half of its most.
const HALF_JAM: f32 = 4.0;
/// The ticks of waiting past which impatience grows no more.
const LONGEST_WAIT: u32 = 20;
/// The ticks after a move in which taking it back counts as dithering.
const DITHERING: u32 = 2;
/// The cells that a call must carry before anyone hears it.
const QUIET: f32 = 2.0;
/// The span of the noise that decides ties.
const NOISE: f32 = 0.1;
const IMPOSSIBLE: f32 = -1e9;

/// A move that is legal in this tick, and worth making.
pub struct Wish {
    pub worth: f32,
    pub vehicle: u16,
    pub step: u8,
}

/// A place as the drivers in its row see it.
#[derive(Clone, Copy, Default)]
struct RowView {
    /// How fast its vehicle wants to go right, from -1 to 1.
    pace: f32,
    /// 1 with a vehicle and 0 without.
    filled: f32,
    /// How jammed the row is to its right and to its left, from 0 to 1.
    jams: [f32; 2],
    /// How much traffic is coming at it along the row.
    oncoming: f32,
}

/// Scratch space for weighing moves.
pub struct Weigher {
    style: Style,
    rng: Rng,
    views: Vec<RowView>,
    calls: Calls,
    /// By place, what the best entry from each side is worth.
    entries: Vec<[f32; 4]>,
    urgencies: Vec<f32>,
    scores: Vec<[f32; 4]>,
    worths: Vec<[f32; 4]>,
}

impl Weigher {
    pub fn new(road: &Road, style: Style) -> Self {
        Self {
            style,
            rng: Rng::new(style.seed),
            views: vec![RowView::default(); road.holders.len()],
            calls: Calls::new(road),
            entries: vec![[0.0; 4]; road.holders.len()],
            urgencies: Vec::new(),
            scores: Vec::new(),
            worths: Vec::new(),
        }
    }

    /// Lists what `drivers` wish to do, the worthiest first. They see each other only.
    pub fn weigh(&mut self, road: &Road, drivers: &[u16], wishes: &mut Vec<Wish>) {
        let cars = || {
            drivers
                .iter()
                .map(|&driver| &road.cars[usize::from(driver)])
        };
        let ticks_to_go = |car: &Car| {
            let astray = f32::from(u8::from(car.is_astray)) * self.style.astray;
            (car.to_go.unsigned_abs() as f32 + astray) * f32::from(car.period)
        };
        let longest = road.cars.iter().map(ticks_to_go).fold(1.0, larger);
        self.urgencies.clear();
        self.calls.hush();
        for car in cars() {
            let urgency = ticks_to_go(car) / longest;
            let speed = (car.to_go as f32 / BRAKING).clamp(-1.0, 1.0);
            let view = &mut self.views[car.place as usize];
            view.pace = speed * (IDLE_PACE + (1.0 - IDLE_PACE) * urgency);
            view.filled = 1.0;
            self.urgencies.push(urgency);
            let overdue =
                road.now
                    .saturating_sub(car.advanced_at + u32::from(car.period)) as f32;
            let wanted = road.around(car.place)[car.heading()];
            if car.is_astray {
                self.calls.call(
                    wanted,
                    self.style.loudness * urgency * urgency * overdue - QUIET,
                );
            }
        }
        self.calls.spread(road);
        if drivers.len() == road.cars.len() {
            self.look_along_rows(road);
        }
        self.scores.clear();
        for (index, car) in cars().enumerate() {
            let scores = self.score(road, car, self.urgencies[index]);
            self.scores.push(scores);
        }
        self.look_along_chains(road, drivers);

        wishes.clear();
        for ((car, &vehicle), worths) in cars().zip(drivers).zip(&self.worths) {
            let view = &mut self.views[car.place as usize];
            view.pace = 0.0;
            view.filled = 0.0;
            // A vehicle on its target does not change row for no reason.
            let restlessness = match car.to_go {
                0 => self.style.restlessness.min(self.style.swerve),
                _ => self.style.restlessness,
            };
            for (step, target) in road.around(car.place).into_iter().enumerate() {
                self.entries[target][step ^ 1] = 0.0;
                let worth = worths[step] + restlessness;
                if worth > 0.0 && road.holders[target] == EMPTY {
                    wishes.push(Wish {
                        worth: worth + NOISE * self.rng.unit(),
                        vehicle,
                        step: step as u8,
                    });
                }
            }
        }
        // Positive floats are in the order of their bits. The rest of the key makes the order the same everywhere.
        wishes.sort_unstable_by_key(|wish| {
            let tie = u64::from(wish.vehicle) << u8::BITS | u64::from(wish.step);
            u64::from(!wish.worth.to_bits()) << u32::BITS | tie
        });
    }

    fn look_along_rows(&mut self, road: &Road) {
        for row in 1..=road.size.rows {
            let views = &mut self.views[road.places(row)];
            views.iter_mut().for_each(|view| view.oncoming = 0.0);
            look_along(views.iter_mut(), LEFT);
            look_along(views.iter_mut().rev(), RIGHT);
        }
    }

    /// What each move of `car` is worth by itself.
    fn score(&self, road: &Road, car: &Car, urgency: f32) -> [f32; 4] {
        let style = &self.style;
        let here = self.views[car.place as usize];
        let lane = road.lane(car.cell.row);
        let friction_here = self.friction(car.place as usize, here.pace);
        let waited = car.waited(road.now);
        let impatience = style.impatience * urgency * waited.min(LONGEST_WAIT) as f32;
        let mut scores = [IMPOSSIBLE; 4];
        for (step, target) in road.around(car.place).into_iter().enumerate() {
            if road.holders[target] == WALL {
                continue;
            }
            let relief = || friction_here - self.friction(target, here.pace);
            let mut score =
                impatience + style.heeding * self.calls.pull(car.place as usize, target);
            if step == UP || step == DOWN {
                let there = self.views[target];
                let row = if step == UP {
                    car.cell.row + 1
                } else {
                    car.cell.row - 1
                };
                let haste = here.pace.abs();
                let jam = here.jams[car.heading()] - there.jams[car.heading()];
                let parking = style.parking * (lane.abs() - road.lane(row).abs());
                let courtesy = style.courtesy * (here.oncoming - there.oncoming);
                score += style.own_lane * here.pace * (road.lane(row) - lane) - style.swerve;
                score += style.friction * relief() + haste * style.jam * jam;
                score += (1.0 - haste) * (parking + courtesy);
            } else {
                let flow = if step == RIGHT { lane } else { -lane };
                score += style.with_the_flow * flow.max(0.0);
                score += if car.to_go != 0 && step == car.heading() {
                    urgency - style.forward
                } else {
                    -urgency - style.backward
                };
                if road.holders[target] == EMPTY {
                    score += style.friction * relief();
                }
            }
            if target == car.came_from as usize && waited < DITHERING {
                score -= style.dither;
            }
            scores[step] = score;
        }
        scores
    }

    /// How fast a vehicle with `pace` in `place` would close in on those near it in that row.
    #[inline]
    fn friction(&self, place: usize, pace: f32) -> f32 {
        let near = &self.views[place - SIGHT..=place + SIGHT];
        let mut closing = 0.0;
        for (left, right) in near[..SIGHT].iter().zip(&near[SIGHT + 1..]) {
            closing += left.filled * positive(left.pace - pace);
            closing += right.filled * positive(pace - right.pace);
        }
        closing
    }

    /// Adds to each score a share of the best chain of moves that it makes room for.
    fn look_along_chains(&mut self, road: &Road, drivers: &[u16]) {
        let places = || {
            drivers
                .iter()
                .map(|&driver| road.cars[usize::from(driver)].place)
        };
        self.worths.clone_from(&self.scores);
        for _ in 0..CHAIN {
            for (place, worths) in places().zip(&self.worths) {
                for (step, target) in road.around(place).into_iter().enumerate() {
                    self.entries[target][step ^ 1] = worths[step];
                }
            }
            for ((place, worths), scores) in places().zip(&mut self.worths).zip(&self.scores) {
                // A move's target is empty, so nobody can enter from that side.
                let [right, left, up, down] = self.entries[place as usize].map(positive);
                let sideways = larger(right, left);
                let vertical = larger(up, down);
                let followers = [
                    larger(vertical, left),
                    larger(vertical, right),
                    larger(sideways, down),
                    larger(sideways, up),
                ];
                for step in 0..4 {
                    worths[step] = scores[step] + self.style.foresight * followers[step];
                }
            }
        }
    }
}

/// Tells each of `views` what lies towards `side`, which is where they come from.
fn look_along<'a>(views: impl Iterator<Item = &'a mut RowView>, side: usize) {
    let approach = if side == LEFT { 1.0 } else { -1.0 };
    let mut delay = 0.0;
    let mut traffic = 0.0;
    for view in views {
        view.jams[side] = delay / (delay + HALF_JAM);
        view.oncoming += positive(traffic);
        // Nobody follows, so each vehicle ahead costs a tick and each empty cell gives one back.
        delay = positive((delay + 2.0 * view.filled - 1.0) * FADING);
        traffic = traffic * FADING + approach * view.pace;
        // Without this a long empty row would fade into subnormal numbers, which are slow.
        if traffic.abs() < f32::EPSILON {
            traffic = 0.0;
        }
    }
}

/// `f32::max` without its care for NaN, which costs time.
#[inline]
fn larger(a: f32, b: f32) -> f32 {
    if a > b { a } else { b }
}

#[inline]
fn positive(value: f32) -> f32 {
    larger(value, 0.0)
}
