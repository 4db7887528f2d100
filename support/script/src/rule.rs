//! Rules as the engine applies them: in one direction, and with nothing left to choose.

use crate::{Key, Object};
use std::ops::{BitOr, Range};

/// What a pattern asks of one layer of a cell.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Need {
    pub(crate) layer: usize,
    /// One of these must be there.
    pub(crate) objects: Vec<Object>,
    pub(crate) motion: Motion,
}

/// How an object is about to move, as a rule asks for it or sets it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Motion {
    /// The rule does not say.
    Unsaid,
    Stationary,
    Towards(Key),
}

/// What a cell must be.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Pattern {
    pub(crate) needs: Vec<Need>,
    pub(crate) lacks: Vec<Object>,
}

/// What becomes of the object on one layer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Fate {
    Kept,
    Removed,
    Replaced(Object),
}

/// What a rule does to one layer of a cell.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Edit {
    pub(crate) layer: usize,
    pub(crate) fate: Fate,
    pub(crate) motion: Motion,
    /// Whether a rigid rule answers for the motion. One that is only taken away is not its own.
    pub(crate) is_own: bool,
}

/// What a rule does to a cell.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Change {
    pub(crate) removes: Vec<Object>,
    pub(crate) edits: Vec<Edit>,
    /// For a rigid rule, the number of its group among the rigid ones, counted from 1.
    pub(crate) rigid: u8,
}

/// One cell of a bracket, as positions in [`Program::patterns`] and [`Program::changes`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Site {
    pub(crate) pattern: usize,
    pub(crate) change: Option<usize>,
}

/// Cells in a line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Bracket {
    pub(crate) direction: Key,
    /// The stretches between its ellipses, of which it has at most two.
    pub(crate) stretches: Vec<Vec<Site>>,
}

/// A set of the commands that bear on play.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Commands(u8);

impl Commands {
    pub(crate) const NONE: Self = Self(0);
    pub(crate) const CANCEL: Self = Self(1);
    pub(crate) const RESTART: Self = Self(2);
    pub(crate) const WIN: Self = Self(4);
    pub(crate) const AGAIN: Self = Self(8);
    pub(crate) const CHECKPOINT: Self = Self(16);
    /// It only shows a text.
    pub(crate) const MESSAGE: Self = Self(32);
    pub(crate) const ALL_BUT_MESSAGE: Self = Self(31);

    pub(crate) fn has(self, any: Self) -> bool {
        self.0 & any.0 != 0
    }
}

impl BitOr for Commands {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Rule {
    /// Its place in [`Program::brackets`].
    pub(crate) brackets: Range<usize>,
    pub(crate) commands: Commands,
}

/// Rules that are applied in turn until none changes anything.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Group {
    /// Its place in [`Program::rules`].
    pub(crate) rules: Range<usize>,
    /// Its number among the groups with a rigid rule, or 0.
    pub(crate) rigid: u8,
}

/// Groups that are applied in turn, once or until none changes anything.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Block {
    pub(crate) groups: Vec<Group>,
    pub(crate) is_loop: bool,
}

/// A name in a win condition, or `Player`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Selector {
    pub(crate) objects: Vec<Object>,
    /// Whether a cell must have all of them, and not just one.
    pub(crate) needs_all: bool,
}

impl Selector {
    pub(crate) fn selects(&self, has: impl Fn(Object) -> bool) -> bool {
        let mut objects = self.objects.iter().copied();
        if self.needs_all { objects.all(has) } else { objects.any(has) }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Quantifier {
    No,
    Some,
    All,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct WinCondition {
    pub(crate) quantifier: Quantifier,
    pub(crate) subject: Selector,
    pub(crate) on: Selector,
}

impl WinCondition {
    /// Whether a cell counts: as an example for `some`, or else as a counterexample.
    pub(crate) fn counts(&self, has: impl Fn(Object) -> bool) -> bool {
        self.subject.selects(&has) && self.on.selects(&has) != (self.quantifier == Quantifier::All)
    }

    /// Whether it holds when so many cells count.
    pub(crate) fn holds(&self, count: i64) -> bool {
        (count > 0) == (self.quantifier == Quantifier::Some)
    }
}

/// All of a game that bears on play. It has no line numbers, so equal programs play alike.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Program {
    /// The layer of each object.
    pub(crate) layers: Vec<usize>,
    pub(crate) player: Selector,
    pub(crate) patterns: Vec<Pattern>,
    pub(crate) changes: Vec<Change>,
    pub(crate) brackets: Vec<Bracket>,
    pub(crate) rules: Vec<Rule>,
    /// Those before the objects move, and those after.
    pub(crate) early: Vec<Block>,
    pub(crate) late: Vec<Block>,
    pub(crate) wins: Vec<WinCondition>,
    pub(crate) runs_on_start: bool,
    pub(crate) needs_player_to_move: bool,
    pub(crate) has_action: bool,
}

impl Program {
    pub(crate) fn brackets_of(&self, rule: &Rule) -> &[Bracket] {
        &self.brackets[rule.brackets.clone()]
    }

    pub(crate) fn sites(&self, rule: &Rule) -> impl Iterator<Item = &Site> {
        self.brackets_of(rule).iter().flat_map(|bracket| bracket.stretches.iter().flatten())
    }
}
