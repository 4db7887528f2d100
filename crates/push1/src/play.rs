//! A level of any game, being played.

use crate::{Game, Level, Move, Ruleset};
use push1_planar::Point;
use push1_script::Engine;
use push1_text::{Error, Result};
use std::fmt::Debug;

/// A level of any game.
pub trait Playable: Debug {
    /// The game.
    fn ruleset(&self) -> Ruleset;

    /// The columns and rows.
    fn size(&self) -> [usize; 2];

    /// The level before the first move.
    fn start(&self) -> Result<Play<'_>>;
}

impl Playable for Level {
    fn ruleset(&self) -> Ruleset {
        self.rules().into()
    }

    fn size(&self) -> [usize; 2] {
        [self.width(), self.height()]
    }

    fn start(&self) -> Result<Play<'_>> {
        Ok(Play::Blocks(Game::new(self)))
    }
}

/// A level of any game, being played under the plain rules.
#[derive(Clone, Debug)]
#[allow(missing_docs)]
pub enum Play<'a> {
    Blocks(Game<'a>),
    Script(Box<ScriptedPlay>),
}

/// A level of a file of rules, being played. Every key is legal, and the game ends at its first win.
#[derive(Clone, Debug)]
pub struct ScriptedPlay {
    pub(crate) engine: Engine,
    pub(crate) has_action: bool,
    pub(crate) moves: u64,
    /// Whether the last move restarted the level.
    pub(crate) is_restarted: bool,
}

impl ScriptedPlay {
    /// The game as it stands.
    pub fn engine(&self) -> &Engine {
        &self.engine
    }

    fn step(&mut self, step: Move) -> Result<()> {
        if step.is_action() && !self.has_action {
            return Err(Error::refuted("`x` is the action key, which `noaction` takes away")
                .at_step(self.moves));
        }
        if !self.engine.is_won() {
            let turn = self.engine.press(step.into()).map_err(|error| self.of_rules(error))?;
            (self.moves, self.is_restarted) = (self.moves + 1, turn.is_restarted);
        }
        Ok(())
    }

    /// The line of such an error is in the game, and not among the moves.
    fn of_rules(&self, error: Error) -> Error {
        Error::input(format!("move {}: in the game, {error}", self.moves + 1))
    }
}

impl Play<'_> {
    /// Makes a move, and returns whether it pushed or pulled a block under built-in rules.
    #[inline(always)]
    pub fn step(&mut self, step: Move) -> Result<bool> {
        match self {
            Self::Blocks(game) => game.step(step),
            Self::Script(play) => play.step(step).map(|()| false),
        }
    }

    /// Makes a move up to `most` times, while it is known to be a plain step. Returns how often.
    #[inline(always)]
    pub(crate) fn walk(&mut self, step: Move, most: u64) -> u64 {
        if let Self::Blocks(game) = self { game.walk(step, most) } else { 0 }
    }

    /// Makes a move `count` times. `made` is told how many in a row moved a block, or did not.
    #[inline(always)]
    pub fn run(
        &mut self,
        step: Move,
        mut count: u64,
        mut made: impl FnMut(bool, u64) -> Result<()>,
    ) -> Result<()> {
        while count > 0 {
            let (moves_block, steps) = match self.walk(step, count) {
                0 => (self.step(step)?, 1),
                steps => (false, steps),
            };
            made(moves_block, steps)?;
            count -= steps;
        }
        Ok(())
    }

    /// The agent's column and row, if there is just one.
    #[inline]
    pub fn agent(&mut self) -> Option<Point> {
        match self {
            Self::Blocks(game) => Some(game.agent().map(|v| v as i64)),
            Self::Script(play) => play.engine.player(),
        }
    }

    /// Checks that the level is won, and returns the number of moves that it took.
    pub fn finish(&self) -> Result<u64> {
        match self {
            Self::Blocks(game) => game.finish(),
            Self::Script(play) if play.engine.is_won() => Ok(play.moves),
            Self::Script(play) => {
                Err(Error::refuted(format!("the level is not won after {} moves", play.moves)))
            }
        }
    }
}
