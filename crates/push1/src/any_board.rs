//! What a layout and a kit ask of a board, whatever its game.

use crate::frame::Plot;
use crate::{Board, Move, Ruleset, ScriptedBoard};
use push1_gizmo::{Atom, Budget, Definition, Traversal};
use push1_text::Result;
use std::sync::Arc;

/// A board of any game.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs)]
pub enum AnyBoard<'a> {
    Blocks(&'a Board),
    Script(&'a ScriptedBoard),
}

impl<'a> AnyBoard<'a> {
    /// The board that a definition is, if it is one.
    pub fn of(definition: &'a Definition) -> Option<Self> {
        Board::of(definition)
            .map(Self::Blocks)
            .or_else(|| ScriptedBoard::of(definition).map(Self::Script))
    }

    /// The game.
    pub fn rules(self) -> Ruleset {
        match self {
            Self::Blocks(board) => board.rules().into(),
            Self::Script(board) => board.game().clone().into(),
        }
    }

    /// The moves of each traversal in a sequence that the board accepts.
    pub fn realize(self, sequence: &[Traversal]) -> Result<Vec<Vec<Move>>> {
        match self {
            Self::Blocks(board) => board.realize(sequence),
            Self::Script(board) => board.realize(sequence),
        }
    }

    /// The same board without the moves by which it would not act alone.
    pub fn lenient(self) -> Arc<dyn Atom> {
        match self {
            Self::Blocks(board) => Arc::new(board.keeping_its_blocks()),
            Self::Script(board) => Arc::new(board.lenient()),
        }
    }

    /// Checks that the ports leave room for walls between their corridors.
    pub fn check_ports(self) -> Result<()> {
        match self {
            Self::Blocks(board) => board.check_ports(),
            Self::Script(board) => board.check_ports(),
        }
    }

    /// The room that it takes in a level, and the poses that it may have there.
    pub(crate) fn plot(self, budget: Budget) -> Result<Plot> {
        match self {
            Self::Blocks(board) => board.plot(),
            Self::Script(board) => board.plot(budget),
        }
    }
}
