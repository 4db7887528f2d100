//! A level being played under the plain rules.

use crate::{Cell, Direction, Level, Move, Obstacle, Scene};
use fixedbitset::FixedBitSet;
use push1_text::{Error, Result};

/// A level being played.
#[derive(Clone, Debug)]
pub struct Game<'a> {
    level: &'a Level,
    agent: [i64; 2],
    moves: u64,
    /// Whether a step onto floor is all there is to check, unless it might pull.
    is_simple: bool,
    /// The cells that are floor now.
    floor: FixedBitSet,
}

impl<'a> Game<'a> {
    /// The level before the first move.
    pub fn new(level: &'a Level) -> Self {
        let is_simple = !level.rules().has_gravity() && level.notes.walls.is_empty();
        let (agent, floor) = (level.agent().map(|v| v as i64), level.floor.clone());
        Self { level, agent, moves: 0, is_simple, floor }
    }

    /// Beyond the rectangle is wall.
    #[inline]
    fn cell(&self, at: [i64; 2]) -> Cell {
        match self.level.index(at) {
            Some(index) if self.floor[index] => Cell::Floor,
            Some(index) if !self.level.walls[index] => Cell::Block,
            _ => Cell::Wall,
        }
    }

    /// Makes a move up to `most` times, while it is a plain step onto floor. Returns how often.
    #[inline(always)]
    pub(crate) fn walk(&mut self, step: Move, most: u64) -> u64 {
        self.walk_where(step, most, |_| true)
    }

    /// The same, onto those cells that are wanted. They are numbered row by row.
    #[inline(always)]
    pub(crate) fn walk_where(
        &mut self,
        step: Move,
        most: u64,
        is_wanted: impl Fn(usize) -> bool,
    ) -> u64 {
        let direction = step.direction;
        let might_pull =
            self.level.rules().pulls() && self.cell(direction.from(self.agent, -1)) == Cell::Block;
        if !self.is_simple || step.is_action() || might_pull {
            return 0;
        }
        let size = [self.level.width(), self.level.height()];
        let steps = direction.cells_from(self.agent(), size, most);
        let steps = steps.take_while(|&index| self.floor[index] && is_wanted(index)).count();
        self.agent = direction.from(self.agent, steps as i64);
        self.moves += steps as u64;
        steps as u64
    }

    /// Makes a move, and returns whether it pushed or pulled a block. An illegal move changes nothing.
    #[inline(always)]
    pub fn step(&mut self, step: impl Into<Move>) -> Result<bool> {
        let step = step.into();
        if self.walk(step, 1) == 1 { Ok(false) } else { self.move_blocks(step) }
    }

    /// Out of line, so that a plain step stays small enough to inline.
    #[inline(never)]
    fn move_blocks(&mut self, step: Move) -> Result<bool> {
        let moved = self.level.rules().play(self, self.agent, step);
        let moved = moved.map_err(|obstacle| self.refusal(step, obstacle))?;
        (self.agent, self.moves) = (step.direction.from(self.agent, 1), self.moves + 1);
        Ok(moved)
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
    #[inline]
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
            self.floor.toggle(index);
        }
    }
}

fn place([x, y]: [i64; 2]) -> String {
    format!("row {}, column {}", y + 1, x + 1)
}
