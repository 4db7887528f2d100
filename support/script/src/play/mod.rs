//! Plays a game.

mod engine;
mod explorer;
mod grid;
mod kinds;
mod matches;
mod memory;
mod rewrite;
mod solve;

pub use engine::{Engine, Probe, Turn};
pub use explorer::{Agent, Explorer, Position, Step, Wins};

use crate::Point;

/// What the player presses, and how an object is about to move.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[allow(missing_docs)]
pub enum Key {
    Left,
    Up,
    Right,
    Down,
    Action,
}

impl Key {
    /// All five, in the order of `lurdx`.
    pub const ALL: [Self; 5] = [Self::Left, Self::Up, Self::Right, Self::Down, Self::Action];

    /// One of `lurdx`.
    pub fn letter(self) -> char {
        b"lurdx"[self as usize].into()
    }

    /// The change in column and row. Rows count downwards.
    #[inline]
    pub fn offset(self) -> Point {
        [[-1, 0], [0, -1], [1, 0], [0, 1], [0, 0]][self as usize]
    }

    /// The key after so many quarter turns clockwise.
    pub fn turned(self, turns: usize) -> Self {
        if self == Self::Action { self } else { Self::ALL[(self as usize + turns) % 4] }
    }

    pub(crate) fn is_horizontal(self) -> bool {
        matches!(self, Self::Left | Self::Right)
    }

    fn bit(self) -> u8 {
        1 << self as u8
    }
}
