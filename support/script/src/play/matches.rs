//! Where one bracket matches. That is kept from turn to turn, and only cells that have changed are
//! looked at again.

use super::grid::{Grid, Index};
use super::kinds::OUTSIDE;
use crate::rule::{Bracket, Site};

/// The first cell of each stretch of a bracket.
pub(super) type Match = [Index; 3];

#[derive(Clone, Debug, Default)]
pub(super) struct Matches {
    /// In the order in which they are applied: along each row for a rule that looks sideways, and
    /// otherwise along each column.
    pub(super) list: Vec<Match>,
    /// How much of the grid's log they take in. With none, every cell must be looked at.
    pub(super) seen: Option<usize>,
}

impl Grid {
    /// Whether cells match from `first` on.
    #[inline]
    fn fits<'a>(
        &mut self,
        mut sites: impl Iterator<Item = &'a Site>,
        first: Index,
        step: i32,
    ) -> bool {
        let mut index = first;
        sites.all(|site| {
            let kind = self.get(index);
            index = index.wrapping_add_signed(step);
            self.kinds.matches(kind, site.pattern)
        })
    }

    pub(super) fn still_matches(&mut self, bracket: &Bracket, found: &Match) -> bool {
        let step = self.step(bracket.direction);
        bracket
            .stretches
            .iter()
            .zip(found)
            .all(|(sites, &first)| self.fits(sites.iter(), first, step))
    }

    /// Adds each match in which the stretch numbered `stretch` starts at `first`, and the earlier ones
    /// as in `found`.
    fn add_from(
        &mut self,
        bracket: &Bracket,
        stretch: usize,
        first: Index,
        mut found: Match,
        all: &mut Vec<Match>,
    ) {
        let (sites, step) = (&bracket.stretches[stretch], self.step(bracket.direction));
        if !self.fits(sites.iter(), first, step) {
            return;
        }
        found[stretch] = first;
        if stretch + 1 == bracket.stretches.len() {
            return all.push(found);
        }
        let mut next = first.wrapping_add_signed(step * sites.len() as i32);
        while self.get(next) != OUTSIDE {
            self.add_from(bracket, stretch + 1, next, found, all);
            next = next.wrapping_add_signed(step);
        }
    }

    /// Adds each match that holds a cell, and perhaps others.
    #[inline]
    fn add_through(&mut self, bracket: &Bracket, index: Index, all: &mut Vec<Match>) {
        let (kind, step) = (self.get(index), self.step(bracket.direction));
        let [behind, ahead] = [-step, step].map(|step| index.wrapping_add_signed(step));
        if let [sites] = &bracket.stretches[..] {
            for (place, site) in sites.iter().enumerate() {
                if self.kinds.matches(kind, site.pattern)
                    && self.fits(sites[..place].iter().rev(), behind, -step)
                    && self.fits(sites[place + 1..].iter(), ahead, step)
                {
                    all.push([index.wrapping_add_signed(-step * place as i32), 0, 0]);
                }
            }
        } else if bracket
            .stretches
            .iter()
            .flatten()
            .any(|site| self.kinds.matches(kind, site.pattern))
        {
            let mut first = index;
            while self.get(first) != OUTSIDE {
                self.add_from(bracket, 0, first, [0; 3], all);
                first = first.wrapping_add_signed(-step);
            }
        }
    }
}

impl Matches {
    /// Brings the matches up to date, and returns whether there are any.
    #[inline]
    pub(super) fn update(&mut self, bracket: &Bracket, grid: &mut Grid) -> bool {
        match self.seen.replace(grid.log.len()) {
            Some(seen) if seen == grid.log.len() => return !self.list.is_empty(),
            Some(seen) => {
                self.list.retain(|found| grid.still_matches(bracket, found));
                let mut last = None;
                for entry in seen..grid.log.len() {
                    let index = grid.log[entry];
                    if last.replace(index) != Some(index) {
                        grid.add_through(bracket, index, &mut self.list);
                    }
                }
            }
            None => {
                self.list.clear();
                let pattern = bracket.stretches[0][0].pattern;
                for first in 0..grid.cells.len() {
                    if grid.kinds.matches(grid.cells[first], pattern) {
                        grid.add_from(bracket, 0, first as Index, [0; 3], &mut self.list);
                    }
                }
            }
        }
        if self.list.len() > 1 {
            let is_by_rows = bracket.direction.is_horizontal();
            let key = |found: &Match| {
                (grid.rank(found[0], is_by_rows), found.map(|at| at.abs_diff(found[0])))
            };
            self.list.sort_by_key(key);
            self.list.dedup();
        }
        !self.list.is_empty()
    }
}
