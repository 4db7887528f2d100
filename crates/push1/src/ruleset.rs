//! A game, whether it is built in or a file.

use crate::{Board, Rules, Scripted, ScriptedBoard};
use push1_gizmo::{Atom, Library, ReadBoard};
use push1_text::{Error, Result};
use std::fmt;
use std::sync::Arc;

/// Which game is played. Its text is its name.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Ruleset {
    /// One of the built-in games of blocks.
    Blocks(Rules),
    /// A file in PuzzleScript.
    Script(Scripted),
}

impl From<Rules> for Ruleset {
    fn from(rules: Rules) -> Self {
        Self::Blocks(rules)
    }
}

impl From<Scripted> for Ruleset {
    fn from(game: Scripted) -> Self {
        Self::Script(game)
    }
}

impl fmt::Display for Ruleset {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Blocks(rules) => rules.fmt(f),
            Self::Script(game) => f.write_str(game.name()),
        }
    }
}

impl Ruleset {
    /// The built-in rules, or else an error that says that `what` needs such rules.
    pub fn blocks(&self, what: &str) -> Result<Rules> {
        match self {
            Self::Blocks(rules) => Ok(*rules),
            Self::Script(_) => {
                Err(Error::input(format!("{what} needs built-in rules, and `{self}` is a file")))
            }
        }
    }

    /// The game's name as a paper would print it.
    pub fn title(&self) -> String {
        match self {
            Self::Blocks(rules) => rules.title(),
            Self::Script(game) => format!("the PuzzleScript game `{}`", game.name()),
        }
    }

    /// The rules as a clause.
    pub fn in_words(&self) -> String {
        match self {
            Self::Blocks(rules) => rules.in_words(),
            Self::Script(_) => "the aim is to win a given level".to_owned(),
        }
    }

    /// The lines by which a `kit.net` names the game.
    pub fn kit_lines(&self) -> Vec<String> {
        match self {
            Self::Script(game) => game.kit_lines(),
            _ => vec![format!("rules {self}")],
        }
    }

    /// Whether the aim is to cover storage, and not to reach a goal.
    pub fn has_storage(&self) -> bool {
        matches!(self, Self::Blocks(rules) if rules.has_storage())
    }
}

/// Which game a drawing is read under.
#[derive(Clone, Debug, PartialEq)]
pub enum Reading {
    /// This, in place of any that it names.
    Under(Ruleset),
    /// The one that it names, or else this.
    ByDefault(Ruleset),
}

/// With no rules, a drawing has those that it names, or else `push-1`.
impl From<Option<Rules>> for Reading {
    fn from(rules: Option<Rules>) -> Self {
        rules.map_or(Self::ByDefault(Rules::PUSH_1.into()), |rules| Self::Under(rules.into()))
    }
}

impl Reading {
    /// The game of a drawing that names this one.
    pub fn rules(&self, named: Option<Ruleset>) -> Ruleset {
        match self {
            Self::Under(rules) => rules.clone(),
            Self::ByDefault(rules) => named.unwrap_or_else(|| rules.clone()),
        }
    }

    /// Reads a board in the letters of its game.
    pub fn board(&self, text: &str) -> Result<Arc<dyn Atom>> {
        match self {
            // Only a board of blocks names its rules in a comment.
            Self::ByDefault(Ruleset::Script(_)) if text.contains("; rules:") => {
                Ok(Arc::new(Board::read(text, None)?))
            }
            Self::Under(Ruleset::Script(game)) | Self::ByDefault(Ruleset::Script(game)) => {
                Ok(Arc::new(ScriptedBoard::new(game, &game.script().read_map(text)?)?))
            }
            _ => Ok(Arc::new(Board::read(text, self.clone())?)),
        }
    }

    /// An empty library that reads `board` and `game` blocks.
    pub fn library(self) -> Library {
        let reading = self.clone();
        let read_game = move |name: &str, text: &str| {
            let own = Self::Under(reading.rules(Some(Scripted::from_block(name, text)?.into())));
            Ok(Arc::new(move |text: &str| own.board(text)) as ReadBoard)
        };
        Library::with_boards(move |text| self.board(text)).with_games(read_game)
    }
}
