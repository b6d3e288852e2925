//! A vehicle that has waited long calls for empty cells, and the longer it waits the further it is heard.

use super::road::Road;

pub struct Calls {
    /// By place, the cells that the loudest call still carries from there.
    loudness: Vec<f32>,
    is_silent: bool,
}

impl Calls {
    pub fn new(road: &Road) -> Self {
        Self {
            loudness: vec![0.0; road.holders.len()],
            is_silent: true,
        }
    }

    pub fn hush(&mut self) {
        if !self.is_silent {
            self.loudness.fill(0.0);
            self.is_silent = true;
        }
    }

    /// Calls from `place`, to be heard `reach` cells away.
    pub fn call(&mut self, place: usize, reach: f32) {
        if reach > self.loudness[place] {
            self.loudness[place] = reach;
            self.is_silent = false;
        }
    }

    /// Carries the calls over the road: a distance transform, in one pass each way.
    pub fn spread(&mut self, road: &Road) {
        if self.is_silent {
            return;
        }
        let places = || (1..=road.size.rows).flat_map(|row| road.places(row));
        let mut hear = |place: usize| {
            for neighbour in road.around(place as u32) {
                let heard = self.loudness[neighbour] - 1.0;
                if heard > self.loudness[place] {
                    self.loudness[place] = heard;
                }
            }
        };
        places().for_each(&mut hear);
        places().rev().for_each(&mut hear);
    }

    /// How much nearer to a call the empty cell gets, if a vehicle moves between these places.
    pub fn pull(&self, from: usize, to: usize) -> f32 {
        self.loudness[from] - self.loudness[to]
    }
}
