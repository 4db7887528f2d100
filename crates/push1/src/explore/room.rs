//! A floor of about a thousand cells at most, on which every block is looked at at once.

use super::{Cells, Ground};
use crate::Rules;

/// A rectangle in `N` words, with no thin walls.
#[derive(Clone, Copy)]
pub(crate) struct Room<const N: usize> {
    pub(crate) rules: Rules,
    /// The bits of a row, fewer than 64. The last is never floor.
    pub(crate) stride: usize,
    pub(crate) floor: Cells<N>,
}

/// The cells of all four ways.
#[inline]
pub(crate) fn union<const N: usize>(cells: impl Fn(usize) -> Cells<N>) -> Cells<N> {
    cells(0) | cells(1) | cells(2) | cells(3)
}

impl<const N: usize> Room<N> {
    /// The cells one step on, walls or not.
    #[inline]
    pub(crate) fn on(&self, cells: Cells<N>, way: usize) -> Cells<N> {
        let by = if way.is_multiple_of(2) { 1 } else { self.stride };
        if way < 2 { cells.earlier(by) } else { cells.later(by) }
    }

    /// The cells one step back.
    #[inline]
    pub(crate) fn back(&self, cells: Cells<N>, way: usize) -> Cells<N> {
        self.on(cells, way ^ 2)
    }

    #[inline]
    pub(crate) fn around(&self, cells: Cells<N>) -> Cells<N> {
        union(|way| self.on(cells, way))
    }

    /// All of `free` that is joined to some cells.
    #[inline]
    pub(crate) fn flood(&self, mut region: Cells<N>, free: Cells<N>) -> Cells<N> {
        loop {
            let wider = self.around(region) & free | region;
            if !(wider ^ region).any() {
                return region;
            }
            region = wider.rightwards(free);
        }
    }
}

impl<const N: usize> Ground for Room<N> {
    type Cells = Cells<N>;

    #[inline]
    fn rules(&self) -> Rules {
        self.rules
    }

    fn empty(&self) -> Cells<N> {
        Cells::NONE
    }

    #[inline]
    fn next(&self, cell: usize, way: usize) -> Option<usize> {
        let by = if way.is_multiple_of(2) { 1 } else { self.stride };
        let next = if way < 2 { cell.wrapping_sub(by) } else { cell + by };
        (next < 64 * N && self.floor.has(next)).then_some(next)
    }

    #[inline]
    fn region(&self, &blocks: &Cells<N>, agent: usize) -> Cells<N> {
        let (mut region, free) = (Cells::one(agent), self.floor & !blocks);
        if self.bears(&blocks, agent) {
            return region;
        }
        if !self.rules.must_pull() {
            return self.flood(region, free);
        }
        loop {
            let wider = union(|way| self.on(region & !self.on(blocks, way), way)) & free | region;
            if wider == region {
                return region;
            }
            region = wider;
        }
    }

    #[inline]
    fn facing(
        &self,
        blocks: &Cells<N>,
        region: &Cells<N>,
        way: usize,
    ) -> impl Iterator<Item = usize> {
        (*region & self.back(*blocks, way)).iter()
    }
}
