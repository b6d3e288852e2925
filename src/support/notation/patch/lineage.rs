//! Which item of an old list each item of a new one comes from.

use std::{
    cmp::Reverse,
    collections::{HashMap, VecDeque},
};

use crate::support::notation::value::Value;

/// An edited item is looked for among this many changed ones on each side of its place.
const REACH: usize = 16;

/// Items are the same if they are as far from the end.
pub fn by_place(old: &[Value], new: &[Value]) -> Vec<Option<usize>> {
    let origin = |index: usize| (index + old.len()).checked_sub(new.len());
    (0..new.len()).map(origin).collect()
}

/// Items are the same if they are equal, or else if they are most alike, wherever they stand.
pub fn by_content(old: &[Value], new: &[Value]) -> Vec<Option<usize>> {
    let mut lineage = Lineage {
        origins: vec![None; new.len()],
        is_taken: vec![false; old.len()],
    };
    lineage.link_equal_ends(old, new);
    lineage.link_equal(old, new);
    lineage.link_alike(old, new);
    lineage.origins
}

struct Lineage {
    origins: Vec<Option<usize>>,
    is_taken: Vec<bool>,
}

impl Lineage {
    /// Does nothing if either item is spoken for.
    fn link(&mut self, from: usize, to: usize) {
        if !self.is_taken[from] && self.origins[to].is_none() {
            self.is_taken[from] = true;
            self.origins[to] = Some(from);
        }
    }

    fn free_old(&self) -> Vec<usize> {
        let indices = 0..self.is_taken.len();
        indices.filter(|&from| !self.is_taken[from]).collect()
    }

    fn free_new(&self) -> Vec<usize> {
        let indices = 0..self.origins.len();
        indices.filter(|&to| self.origins[to].is_none()).collect()
    }

    /// This comes first so that, of two equal items, the one that did not move keeps its comment.
    fn link_equal_ends(&mut self, old: &[Value], new: &[Value]) {
        let is_equal = |&(from, to): &(usize, usize)| old[from] == new[to];
        let front = (0..old.len()).zip(0..new.len());
        let back = (0..old.len()).rev().zip((0..new.len()).rev());
        for (from, to) in front.take_while(is_equal).chain(back.take_while(is_equal)) {
            self.link(from, to);
        }
    }

    fn link_equal(&mut self, old: &[Value], new: &[Value]) {
        let mut places: HashMap<&Value, VecDeque<usize>> = HashMap::new();
        for from in self.free_old() {
            places.entry(&old[from]).or_default().push_back(from);
        }
        for to in self.free_new() {
            if let Some(from) = places.get_mut(&new[to]).and_then(VecDeque::pop_front) {
                self.link(from, to);
            }
        }
    }

    fn link_alike(&mut self, old: &[Value], new: &[Value]) {
        let free = self.free_old();
        let mut pairs = Vec::new();
        for (rank, to) in self.free_new().into_iter().enumerate() {
            let near = free.iter().skip(rank.saturating_sub(REACH));
            for &from in near.take(2 * REACH + 1) {
                let likeness = likeness(&old[from], &new[to]);
                let is_edited_in_place =
                    from == to && old.len() == new.len() && !matches!(new[to], Value::Atom(_));
                if likeness.parts > 0 || is_edited_in_place {
                    pairs.push((Reverse(likeness), from.abs_diff(to), from, to));
                }
            }
        }
        pairs.sort_unstable();
        for (_, _, from, to) in pairs {
            self.link(from, to);
        }
    }
}

/// What two items share, apart from defaults.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Likeness {
    parts: usize,
    /// A shared sentence says more than a shared digit.
    letters: usize,
}

fn likeness(old: &Value, new: &Value) -> Likeness {
    let pairs: Vec<(&Value, &Value)> = match (old, new) {
        (Value::Record(_, old), Value::Record(_, new)) => {
            let written = old.iter().zip(new).filter(|(old, _)| !old.implied);
            written.map(|(old, new)| (&old.value, &new.value)).collect()
        }
        (Value::Tuple(_, old), Value::Tuple(_, new)) => old.iter().zip(new).collect(),
        _ => Vec::new(),
    };
    let mut likeness = Likeness::default();
    for (shared, _) in pairs.into_iter().filter(|(old, new)| old == new) {
        likeness.parts += 1;
        if let Value::Atom(text) = shared {
            likeness.letters += text.len();
        }
    }
    likeness
}
