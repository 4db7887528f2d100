//! Searches the moves of blocks instead of steps: the agent's place matters only up to where it can
//! walk. Where it must pull, a step away from a block is such a move, and no part of a walk.
//!
//! Any level is a [`Puzzle`]. A small one of Push-1 or Sokoban also fits a [`Frame`], whose search
//! is faster and can tell how far a solution is.

mod frame;
mod goal;
mod matching;
mod pushes;
mod puzzle;
mod storage;
#[cfg(test)]
mod tests;

use crate::{Game, Level, Move};
use frame::{AGENT, Frame};
use push1_explore::{Answer, Budget, Method, Outcome, bit, search};
use push1_text::{Error, Result};
use pushes::Pushes;
use puzzle::{Action, Puzzle};

impl Frame<'_> {
    fn solve(&self, method: Method, budget: Budget) -> Result<Outcome<Vec<Action>>> {
        let Puzzle { blocks, goal, storage, .. } = self.puzzle;
        let is_beyond = |cell: &usize| self.cells.binary_search(cell).is_err();
        let is_bare = |cell: &&usize| !bit(blocks, **cell);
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
        let outside = || Error::internal("a push starts outside the level");
        let action = |(from, step)| Ok((self.cell(from).ok_or_else(outside)?, step));
        found.then(|pushes| pushes.into_iter().map(action).collect())
    }
}

impl Level {
    /// Finds a solution in which blocks move the fewest times, and replays it.
    pub fn solve(&self, budget: Budget) -> Result<Outcome<Vec<Move>>> {
        self.solve_by(Method::Shortest, budget)
    }

    /// As [`solve`](Self::solve), by a chosen method other than decision diagrams.
    pub fn solve_by(&self, method: Method, budget: Budget) -> Result<Outcome<Vec<Move>>> {
        if method == Method::Diagrams {
            return Err(Error::input("decision diagrams solve only constraint graphs"));
        }
        let Some(puzzle) = Puzzle::new(self, budget) else {
            return Ok(Outcome::new(Answer::Unknown, 0));
        };
        let found = match Frame::new(self, &puzzle) {
            Some(frame) => frame.solve(method, budget)?,
            None => match search(&puzzle, budget) {
                found if puzzle.stamina.get() == 0 => Outcome::new(Answer::Unknown, found.states),
                found => found,
            },
        };
        found.then(|actions| {
            let (moves, mut game) = (puzzle.walk(actions)?, Game::new(self));
            moves.iter().try_for_each(|&step| game.step(step).map(drop))?;
            game.finish().map(|_| moves)
        })
    }
}
