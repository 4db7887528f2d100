//! The quick form of a move, which the solver, the gizmo of a board and every search share.
//!
//! It works on sets of cells, and moves whole *regions*: all that the agent can walk to without
//! moving a block. A small floor is a [`Room`], in a few words. Any other is a [`Maze`]. A *way* is
//! the number of a direction in LURD.

mod cells;
mod maze;
mod room;
mod survey;

pub(crate) use cells::{CellSet, Cells};
pub(crate) use maze::Maze;
pub(crate) use room::{Room, union};
pub use survey::{Floorplan, Survey};

use crate::{Direction, Move, Rules};

const UP: usize = Direction::Up as usize;
const DOWN: usize = Direction::Down as usize;

/// A move that shifts blocks.
#[derive(Clone)]
pub(crate) struct Shift<C> {
    /// The agent's cell before and after.
    pub(crate) from: usize,
    pub(crate) agent: usize,
    pub(crate) step: Move,
    /// Where the foremost block that moves comes to rest, before any fall.
    pub(crate) front: usize,
    /// All blocks afterwards.
    pub(crate) blocks: C,
}

impl<C: CellSet> Shift<C> {
    /// The position of a port at which it leaves a block.
    #[inline]
    pub(crate) fn escape(
        &self,
        rules: Rules,
        mut ports: impl Iterator<Item = usize>,
    ) -> Option<usize> {
        ports.position(|port| {
            if rules.has_gravity() { self.blocks.holds(port) } else { port == self.front }
        })
    }
}

/// A floor and its rules.
pub(crate) trait Ground {
    type Cells: CellSet;

    fn rules(&self) -> Rules;

    /// The set of no cells.
    fn empty(&self) -> Self::Cells;

    /// The cell one step on, unless a wall is in the way.
    fn next(&self, cell: usize, way: usize) -> Option<usize>;

    /// All that the agent can walk to.
    fn region(&self, blocks: &Self::Cells, agent: usize) -> Self::Cells;

    /// The cells of `region` that have a block one step on.
    fn facing(
        &self,
        blocks: &Self::Cells,
        region: &Self::Cells,
        way: usize,
    ) -> impl Iterator<Item = usize>;

    fn set_of(&self, cells: impl IntoIterator<Item = usize>) -> Self::Cells {
        let mut set = self.empty();
        cells.into_iter().for_each(|cell| set.toggle(cell));
        set
    }

    /// Whether an agent here bears a block, which falls when it leaves.
    #[inline]
    fn bears(&self, blocks: &Self::Cells, agent: usize) -> bool {
        self.rules().has_gravity() && self.next(agent, UP).is_some_and(|above| blocks.holds(above))
    }

    /// The cell one step on, if the agent can step there and move no block.
    #[inline]
    fn walk(&self, blocks: &Self::Cells, from: usize, way: usize) -> Option<usize> {
        self.step(blocks, from, way).filter(|_| !self.bears(blocks, from))
    }

    /// The cell one step on, if the agent can step there and neither push nor pull.
    #[inline]
    fn step(&self, blocks: &Self::Cells, from: usize, way: usize) -> Option<usize> {
        let is_followed = || self.next(from, way ^ 2).is_some_and(|behind| blocks.holds(behind));
        let to = self.next(from, way).filter(|&to| !blocks.holds(to))?;
        (!(self.rules().must_pull() && is_followed())).then_some(to)
    }

    /// The push of the block one step on from `from`, if it can be made.
    #[inline]
    fn push(&self, blocks: &Self::Cells, from: usize, way: usize) -> Option<Shift<Self::Cells>> {
        let agent = self.next(from, way)?;
        let (mut front, mut row) = (self.next(agent, way)?, 1);
        while blocks.holds(front) {
            (front, row) =
                (self.next(front, way).filter(|_| row < self.rules().strength())?, row + 1);
        }
        // The row moves on by one when its last block goes to the front.
        let (mut after, mut last) = (blocks.clone(), agent);
        loop {
            after.toggle(last);
            after.toggle(front);
            let onward = self.rules().slides().then(|| self.next(front, way)).flatten();
            match onward.filter(|&cell| !after.holds(cell)) {
                Some(cell) => (front, last) = (cell, self.next(last, way)?),
                None => break,
            }
        }
        Some(Shift { from, agent, step: Direction::ALL[way].into(), front, blocks: after })
    }

    /// Visits each pull of the blocks behind an agent who steps from `from`, the shortest row first.
    #[inline]
    fn pulls(
        &self,
        blocks: &Self::Cells,
        from: usize,
        way: usize,
        visit: &mut impl FnMut(Shift<Self::Cells>),
    ) {
        let Some(agent) = self.next(from, way).filter(|&to| !blocks.holds(to)) else { return };
        let behind = |&cell: &usize| self.next(cell, way ^ 2).filter(|&next| blocks.holds(next));
        let row = std::iter::successors(behind(&from), behind).take(self.rules().strength());
        let mut row = (1_usize..).zip(row).peekable();
        while let Some((count, last)) = row.next() {
            let is_all = row.peek().is_none();
            if is_all || !self.rules().must_pull() {
                let mut after = blocks.clone();
                after.toggle(last);
                after.toggle(from);
                let pulls = if is_all { u8::MAX } else { count.min(254) as u8 };
                let step = Move::pulling(Direction::ALL[way], pulls);
                visit(Shift { from, agent, step, front: from, blocks: after });
            }
        }
    }

    /// Lets each block fall as far as it can.
    fn settle(&self, shift: &mut Shift<Self::Cells>) {
        let Shift { blocks, agent, .. } = shift;
        loop {
            let below = |cell| Some([cell, self.next(cell, DOWN)?]);
            let is_free = |&[_, to]: &[usize; 2]| to != *agent && !blocks.holds(to);
            let Some(fall) = blocks.members().filter_map(below).find(is_free) else { return };
            fall.into_iter().for_each(|cell| blocks.toggle(cell));
        }
    }

    /// Visits each move of blocks that an agent within `region` can make.
    #[inline]
    fn shifts(
        &self,
        blocks: &Self::Cells,
        region: &Self::Cells,
        visit: &mut impl FnMut(Shift<Self::Cells>),
    ) {
        if !self.rules().has_gravity() {
            return self.pushes_and_pulls(blocks, region, visit);
        }
        let mut settle = |mut shift| {
            self.settle(&mut shift);
            visit(shift);
        };
        self.pushes_and_pulls(blocks, region, &mut settle);
        for from in self.facing(blocks, region, UP) {
            for (way, direction) in Direction::ALL.into_iter().enumerate() {
                if let Some(agent) = self.step(blocks, from, way) {
                    settle(Shift {
                        from,
                        agent,
                        step: direction.into(),
                        front: from,
                        blocks: blocks.clone(),
                    });
                }
            }
        }
    }

    #[inline]
    fn pushes_and_pulls(
        &self,
        blocks: &Self::Cells,
        region: &Self::Cells,
        visit: &mut impl FnMut(Shift<Self::Cells>),
    ) {
        for way in 0..4 {
            if self.rules().pushes() {
                let pushers = self.facing(blocks, region, way);
                pushers.filter_map(|from| self.push(blocks, from, way)).for_each(&mut *visit);
            }
            if self.rules().pulls() {
                self.facing(blocks, region, way ^ 2)
                    .for_each(|from| self.pulls(blocks, from, way, visit));
            }
        }
    }
}
