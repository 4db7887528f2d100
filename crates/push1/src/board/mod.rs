//! A gadget drawn on the grid, and its gizmo (§5).

mod floor;
mod redraw;
mod walls;

use crate::{Move, Reading, Rules};
use floor::{Confined, Floor};
use push1_gizmo::{Atom, Automaton, Body, Budget, Definition, Explored, Library, Traversal};
use push1_text::{Error, Result};
use std::any::Any;
use std::fmt;
use std::str::FromStr;
use std::sync::{Arc, OnceLock};

/// A rectangle of walls `#`, blocks `$` and floor `-`, with letters on its rim for ports.
///
/// Outside is wall, but for one corridor leaving each port. Under rules with storage, `.` and `*`
/// mark it, and the gizmo accepts when it is covered.
#[derive(Debug)]
pub struct Board {
    floor: Floor,
    /// With whether the agent can be stranded on covered storage.
    explored: OnceLock<(Explored<Floor>, bool)>,
}

/// The rules are those that a comment names, or else `push-1`.
impl FromStr for Board {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::read(text, None)
    }
}

impl fmt::Display for Board {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.floor.rows.iter().try_for_each(|row| writeln!(f, "{}", String::from_iter(row)))?;
        self.floor.notes.fmt(f)
    }
}

impl Atom for Board {
    fn locations(&self) -> &[String] {
        &self.floor.ports
    }

    fn automaton(&self, budget: Budget) -> Result<&Automaton> {
        self.explored(budget).map(Explored::automaton)
    }

    fn in_state(&self, state: usize, budget: Budget) -> Result<Option<Arc<dyn Atom>>> {
        Ok(Some(Arc::new(self.with_blocks(&self.blocks(state, budget)?)?)))
    }
}

impl Board {
    /// Reads a board. Any rules that are given take the place of those that it names.
    pub fn read(text: &str, reading: impl Into<Reading>) -> Result<Self> {
        Ok(Self { floor: Floor::read(text, &reading.into())?, explored: OnceLock::new() })
    }

    /// An empty library that reads `board` blocks.
    pub fn library() -> Library {
        Self::library_under(None)
    }

    /// As [`library`](Self::library), where each board is read as by [`read`](Self::read).
    pub fn library_under(reading: impl Into<Reading>) -> Library {
        reading.into().library()
    }

    /// The board that a definition is, if it is one.
    pub fn of(definition: &Definition) -> Option<&Self> {
        let Body::Atom(atom) = definition.body() else { return None };
        (&**atom as &dyn Any).downcast_ref()
    }

    /// The game.
    pub fn rules(&self) -> Rules {
        self.floor.rules
    }

    /// The drawing: the column, row and letter of each cell that is not wall.
    pub fn cells(&self) -> impl Iterator<Item = ([i64; 2], char)> + Clone {
        self.floor.cells.iter().map(|&at| (at, self.floor.letter(at)))
    }

    /// The two cells beside each thin wall.
    pub fn thin_walls(&self) -> impl Iterator<Item = [[i64; 2]; 2]> {
        self.floor.notes.walls.iter().copied()
    }

    /// The same board without the moves that would take a block out of it. Its gizmo is then only
    /// part of what the board does.
    pub fn keeping_its_blocks(&self) -> Self {
        Self { floor: self.floor.keeping_its_blocks(), explored: OnceLock::new() }
    }

    fn survey(&self, budget: Budget) -> Result<&(Explored<Floor>, bool)> {
        let explore =
            || self.floor.explore(budget).map(|found| self.explored.get_or_init(|| found));
        self.explored.get().map_or_else(explore, Ok)
    }

    fn explored(&self, budget: Budget) -> Result<&Explored<Floor>> {
        Ok(&self.survey(budget)?.0)
    }

    /// Checks that an agent who has covered the storage can leave with it covered. A game with
    /// storage may end anywhere, and a gizmo cannot tell what happens inside it.
    pub fn check_way_out(&self, budget: Budget) -> Result<()> {
        match self.rules().has_storage() && self.survey(budget)?.1 {
            true => Err(Error::input(
                "the agent can cover the storage and then be unable to leave it so",
            )),
            false => Ok(()),
        }
    }

    /// The moves of each traversal in a sequence that the board accepts.
    pub fn realize(&self, sequence: &[Traversal]) -> Result<Vec<Vec<Move>>> {
        self.explored(Budget::default())?.realize(sequence)
    }

    /// The fewest moves of one transition of the board's gizmo, between the states it has there.
    pub fn moves(&self, state: usize, traversal: Traversal, next: usize) -> Result<Vec<Move>> {
        self.explored(Budget::default())?.moves(state, traversal, next)
    }

    /// The column and row of each block in a state of the board's gizmo, counted from 0.
    pub fn blocks(&self, state: usize, budget: Budget) -> Result<Vec<[usize; 2]>> {
        let config = self.explored(budget)?.config(state);
        Ok(self.floor.places(config.ok_or_else(|| Error::input("the board has no such state"))?))
    }

    /// The board's gizmo when no move may lead to a placement of blocks that `allows` refuses.
    #[doc(hidden)]
    pub fn confined(
        &self,
        allows: impl Fn(&[[usize; 2]]) -> bool,
        budget: Budget,
    ) -> Result<Automaton> {
        Ok(Explored::new(Confined(&self.floor, allows), budget)?.automaton().clone())
    }
}
