//! The plain form of a move, which alone defines a solution.

use crate::{Cell, Direction, Move, Rules};
use push1_planar::Point;

/// The blocks and walls that a move acts on.
pub trait Scene {
    /// What a step from a cell meets, which is a wall if a thin wall stops it.
    fn beyond(&self, at: Point, direction: Direction) -> Cell;

    /// Takes a block to a cell of floor.
    fn carry(&mut self, from: Point, to: Point);
}

/// Why a move is illegal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Obstacle {
    /// A block, under rules with no pushing.
    Block,
    /// More blocks than the agent can push.
    LongRow,
    /// A wall beyond this many blocks.
    Wall(usize),
    /// The move is the action key.
    NoAction,
}

/// The blocks that a move shifts, which stand in a row.
struct Row {
    /// The cell of the hindmost block.
    last: Point,
    count: usize,
    /// How far each goes.
    distance: usize,
}

/// How many cells of a kind lie in a line beyond `from`, up to `most`.
fn run(scene: &impl Scene, from: Point, way: Direction, kind: Cell, most: usize) -> usize {
    (0..most).take_while(|&steps| scene.beyond(way.from(from, steps as i64), way) == kind).count()
}

/// Drops the block at a cell if there is one, and each that stood on it. None falls onto the agent.
fn drop_pile(scene: &mut impl Scene, mut at: Point, agent: Point) {
    let down = Direction::Down;
    while scene.beyond(down.from(at, 1), Direction::Up) == Cell::Block {
        let free =
            (1..=run(scene, at, down, Cell::Floor, usize::MAX)).map(|k| down.from(at, k as i64));
        let Some(to) = free.take_while(|&cell| cell != agent).last() else { break };
        scene.carry(at, to);
        at = down.from(at, -1);
    }
}

impl Rules {
    fn row(self, scene: &impl Scene, agent: Point, step: Move) -> Result<Row, Obstacle> {
        let Move { direction, pulls, .. } = step;
        let count = run(scene, agent, direction, Cell::Block, self.strength().saturating_add(1));
        let front = direction.from(agent, count as i64);
        if step.is_action() {
            Err(Obstacle::NoAction)
        } else if count > 0 && !self.pushes() {
            Err(Obstacle::Block)
        } else if count > self.strength() {
            Err(Obstacle::LongRow)
        } else if scene.beyond(front, direction) == Cell::Wall {
            Err(Obstacle::Wall(count))
        } else if count > 0 {
            let most = if self.slides() { usize::MAX } else { 1 };
            let distance = run(scene, front, direction, Cell::Floor, most);
            Ok(Row { last: direction.from(agent, 1), count, distance })
        } else {
            let wanted =
                if self.must_pull() || pulls == u8::MAX { usize::MAX } else { pulls.into() };
            let most = if self.pulls() { wanted.min(self.strength()) } else { 0 };
            let count = run(scene, agent, direction.opposite(), Cell::Block, most);
            Ok(Row { last: direction.from(agent, -(count as i64)), count, distance: 1 })
        }
    }

    /// Moves the blocks for a move from the cell `agent`, who then goes one step. Returns whether it
    /// pushed or pulled any. An illegal move changes nothing.
    pub fn play(self, scene: &mut impl Scene, agent: Point, step: Move) -> Result<bool, Obstacle> {
        let Row { last, count, distance } = self.row(scene, agent, step)?;
        let at = |steps: usize| step.direction.from(last, steps as i64);
        (0..count).rev().for_each(|block| scene.carry(at(block), at(block + distance)));
        if self.has_gravity() {
            let moved = (0..count).map(|block| at(block + distance));
            let above = (0..count).map(at).chain([agent]).map(|cell| Direction::Up.from(cell, 1));
            let mut loose: Vec<_> = moved.chain(above).collect();
            loose.sort_unstable_by_key(|&[_, row]| -row);
            loose
                .into_iter()
                .for_each(|cell| drop_pile(scene, cell, step.direction.from(agent, 1)));
        }
        Ok(count > 0)
    }
}
