//! What a search for a proof has done, as it is stored.

use crate::Gadget;
use push1_text::{Error, Result};
use serde::{Deserialize, Serialize};
use std::collections::{BTreeMap, BTreeSet};

const VERSION: u64 = 1;

/// A gizmo for a gadget. Of two, the lesser is kept.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct Find {
    pub(crate) round: u32,
    /// Its definition, after those that it uses.
    pub(crate) text: String,
}

/// The work of a [`Prover`](crate::Prover). As JSON, this is its checkpoint.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Record {
    version: u64,
    /// The checksum of the rules.
    game: u32,
    /// Whether it has used no stored board.
    pub(crate) is_fresh: bool,
    /// The rounds that are done, by their seed.
    pub(crate) rounds: BTreeMap<u32, BTreeSet<u32>>,
    pub(crate) finds: BTreeMap<Gadget, Find>,
    /// Whether any board so far could return to a state, and whether any had a way that is one-way.
    pub(crate) can_undo: bool,
    pub(crate) is_one_way: bool,
}

impl Record {
    pub(crate) fn new(rules: &str, is_fresh: bool) -> Self {
        let (game, (rounds, finds)) = (crc32fast::hash(rules.as_bytes()), Default::default());
        Self { version: VERSION, game, is_fresh, rounds, finds, can_undo: false, is_one_way: false }
    }

    /// Reads a checkpoint.
    pub fn from_json(text: &str) -> Result<Self> {
        #[derive(Deserialize)]
        struct Head {
            version: u64,
        }
        let bad = |error: serde_json::Error| {
            Error::input(format!("this is no checkpoint of a proof: {error}")).at_line(error.line())
        };
        match serde_json::from_str(text).map_err(bad)? {
            Head { version: VERSION } => serde_json::from_str(text).map_err(bad),
            Head { version } => Err(Error::input(format!(
                "this checkpoint has version {version}; push1 reads {VERSION}"
            ))),
        }
    }

    /// Writes a checkpoint.
    pub fn to_json(&self) -> Result<String> {
        serde_json::to_string_pretty(self).map(|text| text + "\n").map_err(Error::internal)
    }

    /// How many rounds are done.
    pub fn rounds(&self) -> usize {
        self.rounds.values().map(BTreeSet::len).sum()
    }

    pub(crate) fn offer(&mut self, gadget: Gadget, find: Find) {
        let best = self.finds.remove(&gadget).into_iter().chain([find]).min();
        self.finds.extend(best.map(|best| (gadget, best)));
    }

    /// Adds the work of another search for the same game.
    pub(crate) fn merge(&mut self, other: Self) -> Result<()> {
        if self.game != other.game {
            return Err(Error::input("this checkpoint is of other rules"));
        } else if self.is_fresh && !other.is_fresh {
            return Err(Error::input("this checkpoint may hold stored boards, so it is not fresh"));
        }
        for (seed, rounds) in other.rounds {
            self.rounds.entry(seed).or_default().extend(rounds);
        }
        other.finds.into_iter().for_each(|(gadget, find)| self.offer(gadget, find));
        self.can_undo |= other.can_undo;
        self.is_one_way |= other.is_one_way;
        Ok(())
    }
}
