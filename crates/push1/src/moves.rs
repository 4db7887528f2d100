//! Directions, and the moves of the agent.

use push1_planar::Pose;
use push1_script::Key;
use push1_text::Result;

/// Where the agent steps.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[allow(missing_docs)]
pub enum Direction {
    Left,
    Up,
    Right,
    Down,
}

impl Direction {
    /// All four, in the order of LURD.
    pub const ALL: [Self; 4] = [Self::Left, Self::Up, Self::Right, Self::Down];

    /// The change in column and row. Rows count downwards.
    pub fn offset(self) -> [i64; 2] {
        [[-1, 0], [0, -1], [1, 0], [0, 1]][self as usize]
    }

    /// The cell `count` steps from `[column, row]`. A negative count goes the other way.
    #[inline]
    pub fn from(self, [x, y]: [i64; 2], count: i64) -> [i64; 2] {
        [x + count * self.offset()[0], y + count * self.offset()[1]]
    }

    /// The numbers of up to `most` cells this way from `at`, in a grid that is numbered row by row.
    #[inline(always)]
    pub(crate) fn cells_from(
        self,
        [x, y]: [usize; 2],
        [width, height]: [usize; 2],
        most: u64,
    ) -> impl Iterator<Item = usize> {
        let room = [x, y, width - 1 - x, height - 1 - y][self as usize];
        let stride = [usize::MAX, width.wrapping_neg(), 1, width][self as usize];
        let cell = move |k: usize| (y * width + x).wrapping_add((k + 1).wrapping_mul(stride));
        (0..most.min(room as u64) as usize).map(cell)
    }

    /// The other way.
    pub fn opposite(self) -> Self {
        Self::ALL[self as usize ^ 2]
    }

    /// The direction of a step, or of several in a line.
    pub(crate) fn of([x, y]: [i64; 2]) -> Self {
        Self::ALL[if x != 0 { 2 * usize::from(x > 0) } else { 1 + 2 * usize::from(y > 0) }]
    }
}

/// A step. It pushes whatever is in the way, and pulls only where the rules leave a choice.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Move {
    /// Where to.
    pub direction: Direction,
    /// The most blocks to pull along.
    pub pulls: u8,
    is_action: bool,
}

impl Move {
    /// The action key, which only a file of rules has. Its direction means nothing.
    pub const ACTION: Self = Self { direction: Direction::Left, pulls: 0, is_action: true };

    /// Whether it is the action key, and no step.
    #[inline]
    pub fn is_action(self) -> bool {
        self.is_action
    }

    /// The same move on a board in this pose.
    pub(crate) fn turned(self, pose: Pose) -> Self {
        let direction = Direction::of(pose.turn(self.direction.offset()));
        if self.is_action { self } else { Self { direction, ..self } }
    }

    /// A step that pulls up to `pulls` blocks. 255 pulls as many as the rules allow.
    #[inline]
    pub fn pulling(direction: Direction, pulls: u8) -> Self {
        Self { direction, pulls, is_action: false }
    }

    /// The step's letter, a capital if it moves a block.
    #[inline]
    pub(crate) fn letter(self, moves_block: bool) -> char {
        (if moves_block { b"LURDx" } else { b"lurdx" })[Key::from(self) as usize].into()
    }

    /// The step in LURD. A pull of a chosen number of blocks has a `'` for each.
    pub fn write(self, moves_block: bool) -> String {
        format!("{}{}", "'".repeat(self.marks()), self.letter(moves_block))
    }

    #[inline]
    pub(crate) fn marks(self) -> usize {
        usize::from(self.pulls) % 255
    }
}

impl From<Direction> for Move {
    fn from(direction: Direction) -> Self {
        Self::pulling(direction, 0)
    }
}

impl From<Key> for Move {
    fn from(key: Key) -> Self {
        Direction::ALL.get(key as usize).map_or(Self::ACTION, |&direction| direction.into())
    }
}

impl From<Move> for Key {
    #[inline]
    fn from(step: Move) -> Self {
        if step.is_action { Self::Action } else { Self::ALL[step.direction as usize] }
    }
}

/// Turns what takes single moves into what takes a move and how often it is made.
pub fn singly(mut play: impl FnMut(Move) -> Result<()>) -> impl FnMut(Move, u64) -> Result<()> {
    move |step, count| (0..count).try_for_each(|_| play(step))
}
