//! The plain form of a move, which alone defines a solution.

use crate::{Cell, Direction, Move, Rules};

/// The blocks that a move shifts, which stand in a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Row {
    /// The cell of the hindmost block.
    last: [i64; 2],
    direction: Direction,
    count: usize,
    /// How far each goes.
    distance: usize,
}

impl Row {
    /// Where each block starts and ends, the foremost first.
    pub fn blocks(self) -> impl Iterator<Item = [[i64; 2]; 2]> {
        let at = move |steps: usize| self.direction.from(self.last, steps as i64);
        (0..self.count).rev().map(move |block| [at(block), at(block + self.distance)])
    }

    /// Whether the move shifts no block.
    pub fn is_empty(self) -> bool {
        self.count == 0
    }
}

/// Why a move is illegal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Obstacle {
    /// A block, under rules with no pushing.
    Block,
    /// More blocks than the agent can push.
    LongRow,
    /// A wall beyond this many blocks.
    Wall(usize),
}

impl Rules {
    /// What a move from the cell `agent` does to the blocks. The agent goes one step. `beyond` tells
    /// what a step from a cell meets, which is a wall if a thin wall stops it.
    pub fn shift(
        self,
        beyond: impl Fn([i64; 2], Direction) -> Cell,
        agent: [i64; 2],
        Move { direction, pulls }: Move,
    ) -> Result<Row, Obstacle> {
        // How many cells of a kind lie in a line beyond `from`, up to `most`.
        let run = |from, way: Direction, kind: Cell, most: usize| {
            (0..most).take_while(|&steps| beyond(way.from(from, steps as i64), way) == kind).count()
        };
        let count = run(agent, direction, Cell::Block, self.strength().saturating_add(1));
        let front = direction.from(agent, count as i64);
        if count > 0 && !self.pushes() {
            Err(Obstacle::Block)
        } else if count > self.strength() {
            Err(Obstacle::LongRow)
        } else if beyond(front, direction) == Cell::Wall {
            Err(Obstacle::Wall(count))
        } else if count > 0 {
            let distance =
                if self.slides() { run(front, direction, Cell::Floor, usize::MAX) } else { 1 };
            Ok(Row { last: direction.from(agent, 1), direction, count, distance })
        } else {
            let wanted =
                if self.must_pull() || pulls == u8::MAX { usize::MAX } else { pulls.into() };
            let most = if self.pulls() { wanted.min(self.strength()) } else { 0 };
            let count = run(agent, direction.opposite(), Cell::Block, most);
            Ok(Row { last: direction.from(agent, -(count as i64)), direction, count, distance: 1 })
        }
    }
}
