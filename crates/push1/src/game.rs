//! A level being played under the plain rules.

use crate::{Cell, Direction, Level, Move, Obstacle, Scene};
use fixedbitset::FixedBitSet;
use hashbrown::HashSet;
use push1_text::{Error, Result};

/// A level being played. It records what has changed, and does not copy the grid.
#[derive(Clone, Debug)]
pub struct Game<'a> {
    level: &'a Level,
    agent: [i64; 2],
    moves: u64,
    /// Whether a step onto floor is all there is to check.
    is_simple: bool,
    /// The cells that have gained or lost a block, and the stretches of 64 cells that may hold one.
    changed: HashSet<usize>,
    touched: FixedBitSet,
}

impl<'a> Game<'a> {
    /// The level before the first move.
    pub fn new(level: &'a Level) -> Self {
        let touched = FixedBitSet::with_capacity((level.width() * level.height()).div_ceil(64));
        let is_simple =
            !level.rules().pulls() && !level.rules().has_gravity() && level.notes.walls.is_empty();
        Self {
            level,
            agent: level.agent().map(|v| v as i64),
            moves: 0,
            is_simple,
            changed: HashSet::new(),
            touched,
        }
    }

    /// Beyond the rectangle is wall.
    #[inline]
    fn cell(&self, at: [i64; 2]) -> Cell {
        let Some(index) = self.level.index(at) else { return Cell::Wall };
        match (self.level.cell_at(index), self.touched[index / 64] && self.changed.contains(&index))
        {
            (Cell::Floor, true) => Cell::Block,
            (Cell::Block, true) => Cell::Floor,
            (cell, _) => cell,
        }
    }

    /// Makes a move, and returns whether it pushed or pulled a block. An illegal move changes nothing.
    #[inline(always)]
    pub fn step(&mut self, step: impl Into<Move>) -> Result<bool> {
        let step = step.into();
        // Scalar sums: a vector load of the position would wait for the last step's two stores.
        let ([x, y], k) = (self.agent, step.direction as usize);
        let next = [x + [-1, 0, 1, 0][k], y + i64::from(k == 3) - i64::from(k == 1)];
        let is_free = self.is_simple
            && !step.is_action()
            && self.level.index(next).is_some_and(|index| {
                self.level.floor[index]
                    != (self.touched[index / 64] && self.changed.contains(&index))
            });
        let moves_block = !is_free && self.move_blocks(step)?;
        (self.agent, self.moves) = (next, self.moves + 1);
        Ok(moves_block)
    }

    /// Out of line, so that a plain step stays small enough to inline.
    #[inline(never)]
    fn move_blocks(&mut self, step: Move) -> Result<bool> {
        let moved = self.level.rules().play(self, self.agent, step);
        moved.map_err(|obstacle| self.refusal(step, obstacle))
    }

    fn refusal(&self, step: Move, obstacle: Obstacle) -> Error {
        let direction = step.direction;
        let is_rim = |blocks: usize| {
            self.level.index(direction.from(self.agent, blocks as i64 + 1)).is_none()
        };
        let fault = match obstacle {
            Obstacle::NoAction => "is an action, which these rules lack",
            Obstacle::Block => "walks into a block",
            Obstacle::LongRow if self.level.rules().strength() == 1 => {
                "pushes a block into another block"
            }
            Obstacle::LongRow => "pushes too many blocks",
            Obstacle::Wall(0) if is_rim(0) => "walks off the level",
            Obstacle::Wall(0) => "walks into a wall",
            Obstacle::Wall(blocks) if is_rim(blocks) => "pushes a block off the level",
            Obstacle::Wall(_) => "pushes a block into a wall",
        };
        let letter = step.letter(false);
        Error::refuted(format!("`{letter}` from {} {fault}", place(self.agent))).at_step(self.moves)
    }

    /// Whether a block is now at a column and row.
    pub fn has_block(&self, at: [usize; 2]) -> bool {
        self.cell(at.map(|v| v as i64)) == Cell::Block
    }

    /// The agent's column and row, counted from 0.
    pub fn agent(&self) -> [usize; 2] {
        self.agent.map(|v| v as usize)
    }

    /// Checks that the agent is on the goal or the storage is covered, and returns the number of
    /// moves made.
    pub fn finish(&self) -> Result<u64> {
        let bare = self
            .level
            .storage()
            .map(|at| at.map(|v| v as i64))
            .find(|&at| self.cell(at) != Cell::Block);
        let fault = match (self.level.goal(), bare) {
            (Some(goal), _) if goal != self.agent() => {
                format!("the agent ends off the goal, at {}", place(self.agent))
            }
            (_, Some(at)) => format!("the storage at {} has no block", place(at)),
            _ => return Ok(self.moves),
        };
        Err(Error::refuted(format!("every move is legal, but {fault}")))
    }
}

impl Scene for Game<'_> {
    fn beyond(&self, at: [i64; 2], direction: Direction) -> Cell {
        if self.level.notes.blocks(at, direction) {
            Cell::Wall
        } else {
            self.cell(direction.from(at, 1))
        }
    }

    fn carry(&mut self, from: [i64; 2], to: [i64; 2]) {
        for index in [from, to].into_iter().filter_map(|at| self.level.index(at)) {
            self.touched.insert(index / 64);
            _ = self.changed.remove(&index) || self.changed.insert(index);
        }
    }
}

fn place([x, y]: [i64; 2]) -> String {
    format!("row {}, column {}", y + 1, x + 1)
}
