//! Whether a level of Push-1 or Sokoban fits a [`Room`](crate::explore::Room), and where.

use super::puzzle::Puzzle;
use crate::Level;
use crate::explore::Ground;
use std::collections::BTreeSet;

/// A state is its blocks, with the agent's cell from this bit of the last word on.
pub(super) const AGENT: usize = 54;
const MAX_CELLS: usize = 15 * 64 + AGENT;

/// The part of a puzzle that the agent could reach if there were no blocks, in a rectangle.
pub(super) struct Frame<'a> {
    pub(super) puzzle: &'a Puzzle<'a>,
    /// In order, as the puzzle numbers them.
    pub(super) cells: Vec<usize>,
    corner: [i64; 2],
    /// The bits of a row, and of all rows.
    pub(super) stride: usize,
    pub(super) size: usize,
}

impl<'a> Frame<'a> {
    /// `None` under other rules, or for a larger level.
    pub(super) fn new(level: &Level, puzzle: &'a Puzzle<'a>) -> Option<Self> {
        let rules = level.rules();
        if !rules.freezes_squares() || rules.slides() || level.thin_walls().next().is_some() {
            return None;
        }
        let (mut cells, mut pending) = (BTreeSet::new(), vec![puzzle.start]);
        while let Some(cell) = pending.pop().filter(|_| cells.len() <= MAX_CELLS) {
            if cells.insert(cell) {
                pending.extend((0..4).filter_map(|way| puzzle.maze.next(cell, way)));
            }
        }
        let along = |axis: usize| cells.iter().map(move |&cell| puzzle.cells.point(cell)[axis]);
        let corner = [along(0).min()?, along(1).min()?];
        let stride = (along(0).max()? - corner[0]) as usize + 2;
        let size = stride * ((along(1).max()? - corner[1]) as usize + 1) - 1;
        let cells = cells.into_iter().collect();
        (stride < 64 && size <= MAX_CELLS).then_some(Self { puzzle, cells, corner, stride, size })
    }

    /// The bit of one of the puzzle's cells.
    pub(super) fn place(&self, cell: usize) -> usize {
        let [x, y] = self.puzzle.cells.point(cell);
        (y - self.corner[1]) as usize * self.stride + (x - self.corner[0]) as usize
    }

    /// The puzzle's cell at a bit.
    pub(super) fn cell(&self, place: usize) -> Option<usize> {
        let [x, y] = [place % self.stride, place / self.stride].map(|v| v as i64);
        self.puzzle.cells.cell([self.corner[0] + x, self.corner[1] + y])
    }
}
