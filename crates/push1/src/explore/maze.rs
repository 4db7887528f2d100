//! A floor of any size and with any thin walls, as a list of cells.

use super::{CellSet, Ground};
use crate::{Direction, Move, Rules};
use hashbrown::HashMap;
use std::collections::VecDeque;

const SOLID: u32 = u32::MAX;

/// Numbered cells, each with its neighbours.
#[derive(Clone, Debug)]
pub(crate) struct Maze {
    rules: Rules,
    near: Vec<[u32; 4]>,
}

impl Maze {
    /// `next` gives the cell one step on from each of `count` cells, unless a wall is in the way.
    pub(crate) fn new(
        rules: Rules,
        count: usize,
        next: impl Fn(usize, Direction) -> Option<usize>,
    ) -> Self {
        let near =
            |cell| Direction::ALL.map(|way| next(cell, way).map_or(SOLID, |next| next as u32));
        Self { rules, near: (0..count).map(near).collect() }
    }

    /// The steps of a shortest walk that moves no block, if there is one.
    pub(crate) fn path(&self, blocks: &Vec<u64>, from: usize, to: usize) -> Option<Vec<Move>> {
        let (mut came_by, mut queue) = (HashMap::new(), VecDeque::from([from]));
        while to != from && !came_by.contains_key(&to) {
            let cell = queue.pop_front()?;
            for (way, next) in (0..4).filter_map(|way| Some((way, self.walk(blocks, cell, way)?))) {
                if next != from && came_by.try_insert(next, (cell, way)).is_ok() {
                    queue.push_back(next);
                }
            }
        }
        let back = std::iter::successors(came_by.get(&to), |(before, _)| came_by.get(before));
        let mut path: Vec<_> = back.map(|&(_, way)| Move::from(Direction::ALL[way])).collect();
        path.reverse();
        Some(path)
    }
}

impl Ground for Maze {
    type Cells = Vec<u64>;

    #[inline]
    fn rules(&self) -> Rules {
        self.rules
    }

    fn empty(&self) -> Vec<u64> {
        vec![0; self.near.len().div_ceil(64)]
    }

    #[inline]
    fn next(&self, cell: usize, way: usize) -> Option<usize> {
        Some(self.near[cell][way]).filter(|&next| next != SOLID).map(|next| next as usize)
    }

    fn region(&self, blocks: &Vec<u64>, agent: usize) -> Vec<u64> {
        let (mut region, mut pending) = (self.set_of([agent]), Vec::with_capacity(32));
        pending.push(agent);
        while let Some(cell) = pending.pop() {
            for next in (0..4).filter_map(|way| self.walk(blocks, cell, way)) {
                if !region.holds(next) {
                    region.toggle(next);
                    pending.push(next);
                }
            }
        }
        region
    }

    #[inline]
    fn facing(
        &self,
        blocks: &Vec<u64>,
        region: &Vec<u64>,
        way: usize,
    ) -> impl Iterator<Item = usize> {
        region
            .members()
            .filter(move |&cell| self.next(cell, way).is_some_and(|next| blocks.holds(next)))
    }
}
