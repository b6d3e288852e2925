//! A vehicle's colour, which is also its destination.

use std::{cmp::Ordering, fmt};

use super::Move;

/// Blue leaves left, red leaves right, and every other letter is a group of through traffic.
///
/// Colours are ordered as they stand on a sorted board, from left to right.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Color(u8);

impl Color {
    /// Bound for the left exit.
    pub const BLUE: Self = Self(b'B');
    /// Bound for the right exit.
    pub const RED: Self = Self(b'R');
    pub(crate) const COUNT: usize = 26;

    /// The colour that an ASCII letter of either case stands for.
    pub fn from_letter(letter: char) -> Option<Self> {
        letter
            .is_ascii_alphabetic()
            .then(|| Self(letter.to_ascii_uppercase() as u8))
    }

    /// The group of through traffic with this letter, or why there is none.
    pub(crate) fn group(letter: char) -> Result<Self, String> {
        let color = Self::from_letter(letter).filter(|color| color.heading().is_none());
        color.ok_or_else(|| {
            format!("a group is a letter from A to Z other than B and R, not {letter:?}")
        })
    }

    /// Every colour, by letter.
    pub(crate) fn all() -> impl Iterator<Item = Self> {
        (b'A'..=b'Z').map(Self)
    }

    /// The colour's capital letter.
    pub fn letter(self) -> char {
        char::from(self.0)
    }

    /// A number below [`Self::COUNT`], for tables by colour.
    pub(crate) fn index(self) -> usize {
        usize::from(self.0 - b'A')
    }

    /// The move towards this colour's exit; through traffic has none.
    pub(crate) fn heading(self) -> Option<Move> {
        match self {
            Self::BLUE => Some(Move::Left),
            Self::RED => Some(Move::Right),
            _ => None,
        }
    }

    fn rank(self) -> u8 {
        match self {
            Self::BLUE => u8::MIN,
            Self::RED => u8::MAX,
            group => group.0,
        }
    }
}

impl Ord for Color {
    fn cmp(&self, other: &Self) -> Ordering {
        self.rank().cmp(&other.rank())
    }
}

impl PartialOrd for Color {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Color {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::BLUE => f.write_str("blue"),
            Self::RED => f.write_str("red"),
            group => write!(f, "group {}", group.letter()),
        }
    }
}

impl fmt::Debug for Color {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
