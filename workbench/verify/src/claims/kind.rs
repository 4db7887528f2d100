//! The kinds of claim. Each is written as its name in lower case, with dashes between the words.

use push1_checkable::Checkability;
use push1_checkable::single_use::Piece;
use strum::EnumString;

/// A kind of claim, grouped by what it is about.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Theorem,
    Graph(OfGraph),
    Language(OfLanguage),
    Role(OfRole),
    Histories(OfHistories),
    Board(OfBoard),
    Wrapper(Checkability),
    Piece(Piece),
}

#[derive(Clone, Copy, PartialEq, EnumString)]
#[strum(serialize_all = "kebab-case")]
pub(super) enum OfGraph {
    Gadget,
    Returns,
    Locks,
    Marks,
}

#[derive(Clone, Copy, PartialEq, EnumString)]
#[strum(serialize_all = "kebab-case")]
pub(super) enum OfLanguage {
    Equal,
    Includes,
    StateOf,
    States,
    Planar,
    PrefixClosed,
    Wrappers,
}

#[derive(Clone, Copy, PartialEq, EnumString)]
#[strum(serialize_all = "kebab-case")]
pub(super) enum OfRole {
    Corresponds,
    Tile,
    Crossover,
}

#[derive(Clone, Copy, PartialEq, EnumString)]
#[strum(serialize_all = "kebab-case")]
pub(super) enum OfHistories {
    Sound,
    SoundAsPrinted,
    Complete,
    Closed,
    ClosedAsPrinted,
}

#[derive(Clone, Copy, PartialEq, EnumString)]
#[strum(serialize_all = "kebab-case")]
pub(super) enum OfBoard {
    WallsHold,
    KeepsBlocks,
    ActsAlone,
    OpenIsWalkable,
    Placements,
    Useful,
    Dominant,
    Implies,
    Impossible,
}

impl Kind {
    pub(super) fn read(word: &str) -> Option<Self> {
        match word {
            "theorem" => Some(Self::Theorem),
            "checkable" => Some(Self::Wrapper(Checkability::Strict)),
            "checkable-as-printed" => Some(Self::Wrapper(Checkability::StrictAsPrinted)),
            "leakily-checkable" => Some(Self::Wrapper(Checkability::Leaky)),
            "leakily-checkable-with-prefixes" => {
                Some(Self::Wrapper(Checkability::LeakyWithPrefixes))
            }
            "leakily-checkable-as-printed" => Some(Self::Wrapper(Checkability::LeakyAsPrinted)),
            _ => (word.strip_prefix("ncl-").and_then(|rest| rest.parse().ok()).map(Self::Graph))
                .or(word.parse().ok().map(Self::Language))
                .or(word.parse().ok().map(Self::Role))
                .or(word.parse().ok().map(Self::Histories))
                .or(word.parse().ok().map(Self::Board))
                .or(Piece::named(word).map(Self::Piece)),
        }
    }

    /// How many of the first words after it name what the claim is about.
    pub(super) fn subjects(self) -> usize {
        match self {
            Self::Theorem => 0,
            Self::Language(OfLanguage::Equal | OfLanguage::Includes | OfLanguage::StateOf)
            | Self::Wrapper(_) => 2,
            _ => 1,
        }
    }
}
