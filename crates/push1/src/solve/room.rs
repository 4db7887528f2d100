//! Push-1 and Sokoban on about a thousand cells at most, where every block is looked at at once.

use super::maze::{Action, Maze, SOLID};
use super::pushes::{AGENT, Pushes};
use crate::{Direction, Effect};
use push1_explore::{Answer, Budget, Method, Outcome, bit};
use push1_text::Result;

const MAX_CELLS: usize = 15 * 64 + AGENT;

/// The part of a maze that the agent could reach if there were no blocks, in a rectangle.
pub(super) struct Room<'a> {
    pub(super) maze: &'a Maze<'a>,
    /// In order, as the maze numbers them.
    pub(super) cells: Vec<u32>,
    corner: [i64; 2],
    /// The bits of a row, and of all rows.
    pub(super) stride: usize,
    pub(super) size: usize,
}

impl<'a> Room<'a> {
    /// `None` under other rules, or for a larger level.
    pub(super) fn new(maze: &'a Maze<'a>) -> Option<Self> {
        let rules = maze.level.rules();
        if !rules.freezes_squares() || rules.slides() || maze.level.thin_walls().next().is_some() {
            return None;
        }
        let (mut cells, mut pending) = (std::collections::BTreeSet::new(), vec![maze.start]);
        while let Some(cell) = pending.pop().filter(|_| cells.len() <= MAX_CELLS) {
            if cell != SOLID && cells.insert(cell) {
                pending.extend(maze.near[cell as usize]);
            }
        }
        let along = |axis: usize| cells.iter().map(move |&cell| maze.point(cell)[axis]);
        let corner = [along(0).min()?, along(1).min()?];
        let stride = (along(0).max()? - corner[0]) as usize + 2;
        let size = stride * ((along(1).max()? - corner[1]) as usize + 1) - 1;
        let cells = cells.into_iter().collect();
        (stride < 64 && size <= MAX_CELLS).then_some(Self { maze, cells, corner, stride, size })
    }

    pub(super) fn solve(&self, method: Method, budget: Budget) -> Result<Outcome<Vec<Action>>> {
        let Maze { blocks, goal, storage, .. } = self.maze;
        let is_beyond = |cell: &u32| self.cells.binary_search(cell).is_err();
        let is_bare = |cell: &&u32| !bit(blocks, **cell as usize);
        if goal.iter().chain(storage.iter().filter(is_bare)).any(is_beyond) {
            return Ok(Outcome::new(Answer::No, 1));
        }
        let found = match (self.size + 64 - AGENT).div_ceil(64) {
            1 => Pushes::<1>::new(self).solve(method, budget),
            2 => Pushes::<2>::new(self).solve(method, budget),
            3 => Pushes::<3>::new(self).solve(method, budget),
            4 => Pushes::<4>::new(self).solve(method, budget),
            5..=7 => Pushes::<7>::new(self).solve(method, budget),
            _ => Pushes::<16>::new(self).solve(method, budget),
        };
        let action = |(block, direction): (usize, Direction)| {
            let [x, y] = [block % self.stride, block / self.stride].map(|v| v as i64);
            let at = [self.corner[0] + x, self.corner[1] + y];
            let effect = Effect::new(at, vec![[at, direction.from(at, 1)]]);
            (self.maze.number(direction.from(at, -1)), direction.into(), effect)
        };
        found.then(|pushes| Ok(pushes.into_iter().map(action).collect()))
    }

    pub(super) fn place(&self, cell: u32) -> usize {
        let [x, y] = self.maze.point(cell);
        (y - self.corner[1]) as usize * self.stride + (x - self.corner[0]) as usize
    }
}
